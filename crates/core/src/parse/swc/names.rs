//! Gives each name in the source its number.

use std::sync::{Mutex, PoisonError};

use rustc_hash::FxHashMap;
use swc_core::atoms::Atom;

use crate::ast::BindingId;
use crate::scope::Bindings;

pub(super) enum Names<'a> {
    Alone(&'a mut Bindings),
    /// Other threads number names too, in any order. What this one has seen needs no lock.
    Shared {
        all: &'a Mutex<Bindings>,
        seen: FxHashMap<Atom, BindingId>,
    },
}

impl<'a> Names<'a> {
    pub fn shared(all: &'a Mutex<Bindings>) -> Self {
        /// About as many as a batch of bodies has.
        const ROOM: usize = 200;
        Self::Shared { all, seen: FxHashMap::with_capacity_and_hasher(ROOM, Default::default()) }
    }

    /// For one attempt at parsing.
    pub fn lend(&mut self) -> Names<'_> {
        match self {
            Self::Alone(bindings) => Names::Alone(bindings),
            Self::Shared { all, seen } => Names::Shared { all, seen: std::mem::take(seen) },
        }
    }

    #[inline]
    pub fn number(&mut self, name: &Atom) -> BindingId {
        match self {
            Self::Alone(bindings) => bindings.global(name),
            Self::Shared { all, seen } => seen.get(name).copied().unwrap_or_else(|| {
                let id = all.lock().unwrap_or_else(PoisonError::into_inner).global(name);
                seen.insert(name.clone(), id);
                id
            }),
        }
    }
}
