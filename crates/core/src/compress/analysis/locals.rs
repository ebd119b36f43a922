//! The table of the bindings that one function uses.

use std::cell::Cell;

use super::local::Local;
use crate::ast::*;

/// A stack of tables, one for each function being analysed, with lookup by binding number and no hashing.
#[derive(Default)]
pub struct Locals {
    /// One more than a binding's index in `entries`.
    slots: Vec<u32>,
    entries: Vec<Local>,
    base: usize,
}

thread_local! {
    static SPARE: Cell<Option<Box<Locals>>> = const { Cell::new(None) };
}

pub fn forget_spare_tables() {
    SPARE.take();
}

impl Locals {
    /// Lends the thread's table, which is empty between uses.
    pub fn with<T>(work: impl FnOnce(&mut Self) -> T) -> T {
        let mut locals = SPARE.take().unwrap_or_default();
        let result = work(&mut locals);
        locals.clear();
        SPARE.set(Some(locals));
        result
    }

    /// Starts a nested function's table. Pass the result to [`Self::close`].
    pub fn open(&mut self) -> usize {
        std::mem::replace(&mut self.base, self.entries.len())
    }

    pub fn close(&mut self, outer_base: usize) {
        self.clear();
        self.base = outer_base;
    }

    pub fn clear(&mut self) {
        for local in self.entries.drain(self.base..) {
            self.slots[local.id.index()] = local.previous_slot;
        }
    }

    #[inline]
    pub(super) fn position(&self, id: BindingId) -> Option<usize> {
        let slot = *self.slots.get(id.index())? as usize;
        (slot > self.base).then(|| slot - 1)
    }

    #[inline]
    pub(super) fn at_mut(&mut self, position: usize) -> &mut Local {
        &mut self.entries[position]
    }

    /// The entry of a binding that the function itself declares.
    #[inline]
    pub fn own(&self, id: BindingId) -> Option<&Local> {
        self.position(id).map(|at| &self.entries[at]).filter(|local| local.is_own())
    }

    /// Where the binding's entry is in [`Self::all`].
    #[inline]
    pub fn index_of(&self, id: BindingId) -> Option<usize> {
        self.position(id).map(|at| at - self.base)
    }

    pub fn is_called(&self, id: BindingId) -> bool {
        self.position(id).is_some_and(|at| self.entries[at].uses.calls > 0)
    }

    #[inline]
    pub fn own_mut(&mut self, id: BindingId) -> Option<&mut Local> {
        self.position(id).map(|at| &mut self.entries[at]).filter(|local| local.is_own())
    }

    #[inline]
    pub fn entry(&mut self, id: BindingId) -> &mut Local {
        let at = self.position_or_new(id);
        &mut self.entries[at]
    }

    #[inline]
    pub(super) fn position_or_new(&mut self, id: BindingId) -> usize {
        self.position(id).unwrap_or_else(|| self.insert(id))
    }

    fn insert(&mut self, id: BindingId) -> usize {
        if self.slots.len() <= id.index() {
            self.slots.resize((id.index() + 1).next_power_of_two(), 0);
        }
        let previous_slot = std::mem::replace(&mut self.slots[id.index()], self.entries.len() as u32 + 1);
        self.entries.push(Local::new(id, previous_slot));
        self.entries.len() - 1
    }

    pub fn all(&self) -> &[Local] {
        &self.entries[self.base..]
    }

    pub fn all_mut(&mut self) -> &mut [Local] {
        &mut self.entries[self.base..]
    }
}
