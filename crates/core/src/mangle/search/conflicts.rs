//! Which one-letter variables must not share their letter.

use std::ops::Range;
use std::sync::atomic::AtomicU8;

use crate::ast::{Atom, BindingId};
use crate::mangle::kept::Claim;
use crate::mangle::outline::{Outline, PROGRAM, ScopeId};
use crate::mangle::variables::homes;

/// A variable whose scope is longer than this keeps its name, since the model sees only so far.
pub const LONGEST_SCOPE: u32 = 12 << 10;

pub struct Variable {
    pub id: BindingId,
    /// The part of the sketch in which its name matters.
    pub span: Range<u32>,
    pub places: Vec<u32>,
    pub rivals: Vec<BindingId>,
}

pub struct Conflicts {
    /// By binding: its name if that is one letter, or 0.
    pub letters: Vec<AtomicU8>,
    /// In the order of their spans.
    pub movable: Vec<Variable>,
}

/// The one-letter names that a scope declares, and those from outside that are used in it.
#[derive(Default, Clone)]
struct Names {
    own: Vec<BindingId>,
    outer: Vec<BindingId>,
}

impl Conflicts {
    pub fn new(outline: &Outline, claims: &[Claim], names: &[Atom]) -> Self {
        let letter = |id: BindingId| if let [letter] = names[id.index()].as_bytes() { *letter } else { 0 };
        let mut scopes = vec![Names::default(); outline.scopes.len()];
        // A name that stays counts as the program's, so every scope around it avoids it.
        let mut home_of = vec![PROGRAM; names.len()];
        let mut movable = Vec::new();
        for (scope, id) in homes(outline, claims).into_iter().filter(|(_, id)| letter(*id) != 0) {
            home_of[id.index()] = scope;
            scopes[scope as usize].own.push(id);
            let times = &outline.scopes[outline.scopes[scope as usize].guard as usize].span;
            let span = outline.sketch.place(times.start)..outline.sketch.place(times.end - 1) + 1;
            // Other files may know the program's own names from a cache.
            if scope != PROGRAM && span.len() <= LONGEST_SCOPE as usize {
                movable.push(Variable { id, span, places: Vec::new(), rivals: Vec::new() });
            }
        }
        movable.sort_by_key(|variable| variable.span.start);
        let mut index_of = vec![usize::MAX; names.len()];
        movable.iter().enumerate().for_each(|(index, variable)| index_of[variable.id.index()] = index);

        each_occurrence(outline, |time, mut scope, id| {
            if let Some(variable) = movable.get_mut(index_of[id.index()]) {
                variable.places.push(outline.sketch.place(time));
            }
            while letter(id) != 0 && scope > home_of[id.index()] && !scopes[scope as usize].outer.contains(&id) {
                scopes[scope as usize].outer.push(id);
                scope = outline.scopes[scope as usize].parent;
            }
        });
        for (names, scope) in scopes.iter().zip(&outline.scopes) {
            let guard = Some(&scopes[scope.guard as usize]).filter(|guard| !std::ptr::eq(*guard, names));
            let rivals = || std::iter::once(names).chain(guard).flat_map(|names| names.own.iter().chain(&names.outer));
            for (&id, &rival) in
                names.own.iter().flat_map(|id| rivals().map(move |rival| (id, rival))).filter(|(a, b)| a != b)
            {
                for (one, other) in [(id, rival), (rival, id)] {
                    movable.get_mut(index_of[one.index()]).into_iter().for_each(|variable| variable.rivals.push(other));
                }
            }
        }
        for variable in &mut movable {
            variable.places.dedup();
            variable.rivals.sort_unstable_by_key(|id| id.0);
            variable.rivals.dedup();
        }
        Self { letters: (0..names.len() as u32).map(|id| letter(BindingId(id)).into()).collect(), movable }
    }
}

/// With its time and its innermost scope.
fn each_occurrence(outline: &Outline, mut found: impl FnMut(u32, ScopeId, BindingId)) {
    let (mut current, mut next) = (PROGRAM, 1);
    for (time, &id) in (0..).zip(&outline.occurrences) {
        while outline.scopes.get(next).is_some_and(|scope| scope.span.start <= time) {
            current = next as ScopeId;
            next += 1;
        }
        while outline.scopes[current as usize].span.end <= time {
            current = outline.scopes[current as usize].parent;
        }
        found(time, current, id);
    }
}
