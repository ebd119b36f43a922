//! Which names a scope may use, as scopes are visited in order from the outside in.
//!
//! A name is out of bounds exactly where its innermost holder occurs, so each name keeps a place in the chain of that
//! holder's occurrences and only ever moves it forward. No scope needs a set of the names used in it.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::MangleError;
use super::alphabet::Supply;
use super::kept::Claim;
use super::outline::{Outline, ScopeId};
use crate::ast::{Atom, BindingId};

const NEVER: u32 = u32::MAX;

const USUAL_NAMES: usize = 32;

/// The occurrences of each binding, in order. Bindings that keep one and the same name share a chain.
pub struct Chains {
    /// By binding: its first occurrence, and how many it has.
    heads: Vec<(u32, u32)>,
    /// By occurrence.
    next: Vec<u32>,
    /// The binding that heads the chain of each kept name.
    kept: FxHashMap<Atom, BindingId>,
    /// The length of the shortest of those names.
    shortest_kept: usize,
}

impl Chains {
    pub fn new(outline: &Outline, claims: &[Claim], names: &[Atom]) -> Self {
        let mut heads = vec![(NEVER, 0); names.len()];
        let mut next = vec![NEVER; outline.occurrences.len()];
        let mut kept: FxHashMap<Atom, BindingId> = FxHashMap::default();
        for (time, &id) in outline.occurrences.iter().enumerate().rev() {
            let head = &mut heads[id.index()];
            let owner = match (claims[id.index()], *head) {
                (Claim::None, _) => id,
                // A binding that is on another's chain has no count, and that binding's number for a start.
                (_, (owner, 0)) if owner != NEVER => BindingId(owner),
                (_, (_, 0)) => {
                    let owner = *kept.entry(names[id.index()].clone()).or_insert(id);
                    head.0 = if owner == id { NEVER } else { owner.0 };
                    owner
                }
                _ => id,
            };
            let (first, count) = &mut heads[owner.index()];
            next[time] = std::mem::replace(first, time as u32);
            *count += 1;
        }
        let shortest_kept = kept.keys().map(|name| name.len()).min().unwrap_or(usize::MAX);
        Self { heads, next, kept, shortest_kept }
    }

    pub fn count(&self, id: BindingId) -> u32 {
        self.heads[id.index()].1
    }

    pub fn occurrences(&self, id: BindingId) -> impl Iterator<Item = u32> {
        let follow = |&time: &u32| Some(self.next[time as usize]).filter(|&next| next != NEVER);
        std::iter::successors(Some(self.heads[id.index()].0), follow)
    }
}

/// A place in a chain.
#[derive(Clone, Copy)]
struct Holder {
    next: u32,
    /// One more than the occurrence before `next`, or 0.
    passed: u32,
}

impl Holder {
    /// Moves on to `start`, and says whether the chain has no occurrence in `guard`.
    #[inline(always)]
    fn is_absent(&mut self, start: u32, guard: &Range<u32>, next: &[u32]) -> bool {
        while self.next < start {
            *self = Self { next: next[self.next as usize], passed: self.next + 1 };
        }
        (self.next >= guard.end) & (self.passed <= guard.start)
    }
}

/// Names are given by their index in the supply.
pub struct Availability<'a, 'b> {
    pub supply: &'a mut Supply<'b>,
    chains: &'a Chains,
    holders: Vec<Holder>,
    /// The holders that inner ones hide, each with the end of the scope that hides it.
    hidden: Vec<(u32, usize, Holder)>,
    span: Range<u32>,
    guard: Range<u32>,
}

impl<'a, 'b> Availability<'a, 'b> {
    pub fn new(chains: &'a Chains, supply: &'a mut Supply<'b>) -> Self {
        Self {
            supply,
            chains,
            holders: Vec::with_capacity(USUAL_NAMES),
            hidden: Vec::with_capacity(USUAL_NAMES),
            span: 0..0,
            guard: 0..0,
        }
    }

    pub fn enter(&mut self, outline: &Outline, scope: ScopeId) {
        let scope = &outline.scopes[scope as usize];
        self.span = scope.span.clone();
        self.guard = outline.scopes[scope.guard as usize].span.clone();
        while let Some((_, name, holder)) = self.hidden.pop_if(|(end, ..)| *end <= scope.span.start) {
            self.holders[name] = holder;
        }
    }

    /// Makes sure that [`Self::is_free`] can be asked about this name and those before it.
    #[inline]
    pub fn reach(&mut self, name: usize) -> Result<(), MangleError> {
        while self.holders.len() <= name {
            let name = self.supply.get(self.holders.len())?;
            let kept = if name.len() < self.chains.shortest_kept { None } else { self.chains.kept.get(name) };
            self.holders.push(Holder { next: kept.map_or(NEVER, |id| self.chains.heads[id.index()].0), passed: 0 });
        }
        Ok(())
    }

    #[inline]
    pub fn is_free(&mut self, name: usize) -> bool {
        self.holders[name].is_absent(self.span.start, &self.guard, &self.chains.next)
    }

    /// Lists those of `names` that are free, and returns the first name after them.
    #[inline(never)]
    pub fn find_free(&mut self, names: Range<usize>, free: &mut Vec<usize>) -> Result<usize, MangleError> {
        let Some(last) = names.clone().next_back() else { return Ok(names.start) };
        self.reach(last)?;
        let (start, guard, next) = (self.span.start, self.guard.clone(), &self.chains.next[..]);
        free.resize(names.len(), 0);
        let (slots, mut count) = (&mut free[..], 0);
        for (holder, name) in self.holders[names.clone()].iter_mut().zip(names) {
            slots[count] = name;
            count += usize::from(holder.is_absent(start, &guard, next));
        }
        free.truncate(count);
        Ok(last + 1)
    }

    pub fn take(&mut self, name: usize, id: BindingId) {
        let holder = Holder { next: self.chains.heads[id.index()].0, passed: 0 };
        self.hidden.push((self.span.end, name, std::mem::replace(&mut self.holders[name], holder)));
    }
}
