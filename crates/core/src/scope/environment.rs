//! The names in scope at the binder's place in the tree.

use super::{BindingKind, Bindings, Flags, known};
use crate::ast::BindingId;
use crate::ast::{Ident, NO_POS, Pos};

/// The depth of the program's own scope. Globals are at 0.
pub const PROGRAM_DEPTH: u32 = 1;

/// What a name means here.
#[derive(Clone, Copy)]
pub struct Meaning {
    pub id: BindingId,
    pub depth: u32,
    pos: Pos,
}

pub struct Environment<'a> {
    pub bindings: &'a mut Bindings,
    pub depth: u32,
    /// The first redeclaration in the source.
    pub error: Option<(String, Pos)>,
    /// By name.
    meanings: Vec<Meaning>,
    /// Each name declared in an open scope, with the meaning that it hides.
    hidden: Vec<(BindingId, Meaning)>,
    /// How many of `hidden` an `eval` has already marked.
    seen_by_eval: usize,
    /// The same for a `with`.
    seen_by_with: usize,
    /// [`Flags::STARTS_RUN`], if a scope has been opened or closed since the last declaration.
    next_flags: Flags,
}

impl<'a> Environment<'a> {
    pub fn new(bindings: &'a mut Bindings) -> Self {
        let global = |index| Meaning { id: BindingId(index), depth: 0, pos: NO_POS };
        let meanings = (0..bindings.count() as u32).map(global).collect();
        Self {
            bindings,
            depth: 0,
            error: None,
            meanings,
            hidden: Vec::new(),
            seen_by_eval: 0,
            seen_by_with: 0,
            next_flags: Flags::STARTS_RUN,
        }
    }

    /// Returns what [`Self::close`] needs.
    pub fn open(&mut self) -> usize {
        self.depth += 1;
        self.next_flags = Flags::STARTS_RUN;
        self.hidden.len()
    }

    pub fn close(&mut self, opened: usize) {
        self.depth -= 1;
        self.next_flags = Flags::STARTS_RUN;
        for (name, meaning) in self.hidden.drain(opened..).rev() {
            self.meanings[name.index()] = meaning;
        }
        self.seen_by_eval = self.seen_by_eval.min(opened);
        self.seen_by_with = self.seen_by_with.min(opened);
    }

    pub fn meaning(&self, name: BindingId) -> Meaning {
        self.meanings[name.index()]
    }

    /// The binding of this name in the innermost scope.
    pub fn local(&self, name: BindingId) -> Option<(BindingId, BindingKind)> {
        let meaning = self.meaning(name);
        (meaning.depth == self.depth).then(|| (meaning.id, self.bindings[meaning.id].kind))
    }

    /// The name of an identifier, whether or not it has been bound yet.
    pub fn name_of(&self, ident: Ident) -> BindingId {
        self.bindings[ident.id].name_id
    }

    /// Makes a binding for the identifier's name in the innermost scope.
    pub fn declare(&mut self, ident: Ident, kind: BindingKind) -> BindingId {
        let name = self.name_of(ident);
        let mut flags = std::mem::take(&mut self.next_flags);
        flags.set(Flags::TOP_LEVEL, self.depth == PROGRAM_DEPTH);
        if name == known::ARGUMENTS {
            flags |= Flags::ENTANGLED;
        }
        let id = self.bindings.declare(name, kind, flags);
        self.admit(Ident { id, pos: ident.pos });
        id
    }

    /// Puts a binding that exists into the innermost scope.
    pub fn admit(&mut self, ident: Ident) {
        let name = self.name_of(ident);
        let meaning = Meaning { id: ident.id, depth: self.depth, pos: ident.pos };
        self.hidden.push((name, std::mem::replace(&mut self.meanings[name.index()], meaning)));
    }

    pub fn entangle(&self, id: BindingId) {
        self.bindings[id].add_flags(Flags::ENTANGLED);
    }

    pub fn expose_to_eval(&mut self) {
        self.mark_open_scopes(self.seen_by_eval, Flags::EVAL);
        self.seen_by_eval = self.hidden.len();
    }

    pub fn note_with(&mut self) {
        self.mark_open_scopes(self.seen_by_with, Flags::AROUND_WITH);
        self.seen_by_with = self.hidden.len();
    }

    /// Marks what the open scopes declare, past the first `marked` declarations.
    fn mark_open_scopes(&self, marked: usize, flags: Flags) {
        for &(name, hidden) in &self.hidden[marked..] {
            self.bindings[self.meanings[name.index()].id].add_flags(flags);
            // A hidden binding is marked too, so that the next call need not look at it again.
            if hidden.depth > 0 {
                self.bindings[hidden.id].add_flags(flags);
            }
        }
    }

    /// Reports that `ident` clashes with what its name means here, at the later of the two.
    pub fn redeclared(&mut self, ident: Ident) {
        let pos = ident.pos.max(self.meaning(self.name_of(ident)).pos);
        if self.error.as_ref().is_none_or(|(_, first)| pos < *first) {
            self.error = Some((format!("\"{}\" is redeclared", self.bindings[ident.id].name), pos));
        }
    }
}
