//! Where the word `exports` stands in the source, so that a walk can pass over the functions without it.

use memchr::memmem;

use crate::ast::{Function, NO_POS, Pattern, Pos};
use crate::parse::Sources;
use crate::scope::Bindings;

#[derive(Default)]
pub(super) struct Mentions {
    alone: Vec<Pos>,
    /// As in `module.exports`.
    after_dot: Vec<Pos>,
}

impl Mentions {
    pub fn find(sources: &Sources) -> Self {
        let mut mentions = Self::default();
        for file in sources.files() {
            let text = file.text().as_bytes();
            for at in memmem::find_iter(text, b"exports") {
                match text[..at].last() {
                    Some(b'a'..=b'z' | b'A'..=b'Z' | b'_' | b'$') => {}
                    Some(b'.') => mentions.after_dot.push(file.start() + at as Pos),
                    _ => mentions.alone.push(file.start() + at as Pos),
                }
            }
        }
        mentions
    }

    /// False if the function cannot reach the file's own `exports`, as a bundle's factory and its modules cannot.
    pub fn are_in(&self, function: &Function, bindings: &Bindings) -> bool {
        let reaches = |positions: &[Pos], name: &str| {
            let first = positions.get(positions.partition_point(|&pos| pos < function.pos));
            let is_hidden = |target: &Pattern| matches!(target, Pattern::Ident(it) if bindings[it.id].name == name);
            first.is_some_and(|&pos| function.end == NO_POS || pos < function.end)
                && !function.params.iter().any(|param| is_hidden(&param.target))
        };
        reaches(&self.alone, "exports") || reaches(&self.after_dot, "module")
    }
}
