//! The names that a variable from the cache could collide with: those that stay as they are.

use rustc_hash::FxHashMap;

use super::kept::Claim;
use super::outline::{Outline, PROGRAM, ScopeId};
use crate::ast::{Atom, BindingId};
use crate::scope::{BindingKind, Bindings};

/// The globals and top-level bindings, some more than once.
pub fn outer_bindings<'a>(outline: &'a Outline, bindings: &'a Bindings) -> impl Iterator<Item = BindingId> {
    let declared = outline.declarations.iter().filter(|(scope, _)| *scope == PROGRAM).map(|(_, id)| id);
    let globals = outline.occurrences.iter().filter(|&&id| bindings[id].kind == BindingKind::Global);
    declared.chain(globals).copied()
}

/// Who has which name already.
pub struct Holders<'a> {
    outline: &'a Outline,
    outer: FxHashMap<Atom, BindingId>,
    inner: FxHashMap<Atom, Vec<(BindingId, ScopeId)>>,
    /// Of the bindings that may move. Empty if no inner name stays.
    occurrences: FxHashMap<BindingId, Vec<u32>>,
}

impl<'a> Holders<'a> {
    /// `moving` are the bindings that are about to get a name from the cache.
    pub fn new(outline: &'a Outline, bindings: &Bindings, claims: &[Claim], moving: &[BindingId]) -> Self {
        let mut occurrences: FxHashMap<BindingId, Vec<u32>> = moving.iter().map(|&id| (id, Vec::new())).collect();
        let stays = |id: BindingId| claims[id.index()] != Claim::None && !occurrences.contains_key(&id);
        let outer = outer_bindings(outline, bindings).filter(|&id| stays(id));
        let outer = outer.map(|id| (bindings[id].name.clone(), id)).collect();
        let mut inner: FxHashMap<Atom, Vec<_>> = FxHashMap::default();
        for &(scope, id) in outline.declarations.iter().filter(|&&(scope, id)| scope != PROGRAM && stays(id)) {
            inner.entry(bindings[id].name.clone()).or_default().push((id, scope));
        }
        if !inner.is_empty() {
            for (time, id) in (0..).zip(&outline.occurrences) {
                occurrences.get_mut(id).into_iter().for_each(|times| times.push(time));
            }
        }
        Self { outline, outer, inner, occurrences }
    }

    /// The bindings that `id` would be confused with under this name.
    pub fn rivals(&self, id: BindingId, name: &Atom) -> impl Iterator<Item = BindingId> {
        let times = self.occurrences.get(&id).map_or(&[][..], Vec::as_slice);
        let hiding = self.inner.get(name).into_iter().flatten().filter(move |(_, scope)| {
            let span = &self.outline.scopes[*scope as usize].span;
            times.get(times.partition_point(|&time| time < span.start)).is_some_and(|&time| time < span.end)
        });
        self.outer.get(name).copied().into_iter().chain(hiding.map(|&(rival, _)| rival))
    }

    pub fn give(&mut self, name: Atom, id: BindingId) {
        self.outer.insert(name, id);
    }
}
