//! Tables of locals, with look-up by a binding's number and no hashing.

use std::cell::Cell;

use super::local::{Local, Time};
use crate::ast::*;

/// A sparse set: `slots` says where a binding's entry would be, and the entry there says whether it is. So the slots are
/// never cleared, and one list of them serves each function in turn.
#[derive(Default)]
pub struct Tables {
    slots: Vec<u32>,
    /// While a function is counted: every binding that it uses.
    pub(super) entries: Vec<Local>,
    /// While a function is counted: when the walk left each region, or [`NEVER`](super::local::NEVER).
    pub(super) region_ends: Vec<Time>,
}

thread_local! {
    static SPARE: Cell<Option<Box<Tables>>> = const { Cell::new(None) };
}

pub fn forget_spare_tables() {
    SPARE.take();
}

impl Tables {
    /// Lends the thread's tables.
    #[inline]
    pub fn with<T>(work: impl FnOnce(&mut Self) -> T) -> T {
        SPARE.with(|spare| {
            let mut tables = spare.take().unwrap_or_default();
            let result = work(&mut tables);
            spare.set(Some(tables));
            result
        })
    }

    #[inline(always)]
    pub(super) fn position(&self, id: BindingId) -> Option<usize> {
        position(&self.slots, &self.entries, id)
    }

    #[inline(always)]
    pub(super) fn position_or_new(&mut self, id: BindingId) -> usize {
        self.position(id).unwrap_or_else(|| self.insert(id))
    }

    #[inline]
    pub(super) fn insert(&mut self, id: BindingId) -> usize {
        let position = self.entries.len();
        self.point(id, position);
        self.entries.push(Local::new(id));
        position
    }

    #[inline(always)]
    fn point(&mut self, id: BindingId, position: usize) {
        if self.slots.len() <= id.index() {
            self.slots.resize((id.index() + 1).next_power_of_two(), 0);
        }
        self.slots[id.index()] = position as u32;
    }

    pub fn index<'a>(&'a mut self, entries: &'a mut [Local]) -> Locals<'a> {
        entries.iter().enumerate().for_each(|(position, local)| self.point(local.id, position));
        Locals { slots: &mut self.slots, entries }
    }
}

#[inline(always)]
fn position(slots: &[u32], entries: &[Local], id: BindingId) -> Option<usize> {
    let position = *slots.get(id.index())? as usize;
    (entries.get(position)?.id == id).then_some(position)
}

/// The bindings that one function declares.
pub struct Locals<'a> {
    slots: &'a mut [u32],
    entries: &'a mut [Local],
}

impl Locals<'_> {
    /// Where the binding is in [`Self::all`].
    #[inline]
    pub fn index_of(&self, id: BindingId) -> Option<usize> {
        position(self.slots, self.entries, id)
    }

    #[inline]
    pub fn get(&self, id: BindingId) -> Option<&Local> {
        self.index_of(id).map(|at| &self.entries[at])
    }

    #[inline]
    pub fn get_mut(&mut self, id: BindingId) -> Option<&mut Local> {
        self.index_of(id).map(|at| &mut self.entries[at])
    }

    /// For a binding whose declaration has moved into another function. It stays in [`Self::all`].
    pub fn remove(&mut self, id: BindingId) {
        self.slots[id.index()] = u32::MAX;
    }

    pub fn all(&self) -> &[Local] {
        self.entries
    }

    pub fn all_mut(&mut self) -> &mut [Local] {
        self.entries
    }
}
