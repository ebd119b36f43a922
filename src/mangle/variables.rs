//! Deals out short names, scope by scope from the outside in.

use rustc_hash::{FxHashMap, FxHashSet};
use swc_atoms::Atom;

use super::MangleError;
use super::alphabet::Supply;
use super::kept::Claim;
use super::outline::{Outline, PROGRAM, ScopeId};
use crate::scope::BindingId;

const NEVER: u32 = u32::MAX;

/// Whatever has a name at the moment, as a place in the chain of its occurrences.
#[derive(Clone, Copy)]
struct Holder {
    next: u32,
    /// One more than the occurrence before `next`, or 0.
    passed: u32,
}

/// Names every binding without a claim. No binding of the program's own scope gets a name in `taken_at_top`.
pub fn shorten(
    outline: &Outline,
    claims: &[Claim],
    taken_at_top: &FxHashSet<&str>,
    supply: &mut Supply,
    names: &mut [Atom],
) -> Result<(), MangleError> {
    let mut first = vec![NEVER; names.len()];
    let mut chain = vec![NEVER; outline.occurrences.len()];
    let mut kept: FxHashMap<Atom, BindingId> = FxHashMap::default();
    let mut owner = vec![NEVER; names.len()];
    for (time, id) in outline.occurrences.iter().enumerate().rev() {
        if owner[id.index()] == NEVER {
            owner[id.index()] = match claims[id.index()] {
                Claim::None => id.0,
                _ => kept.entry(names[id.index()].clone()).or_insert(*id).0,
            };
        }
        chain[time] = std::mem::replace(&mut first[owner[id.index()] as usize], time as u32);
    }
    let mut home = vec![NEVER; names.len()];
    let mut order = Vec::new();
    for &(scope, id) in outline.declarations.iter().filter(|(_, id)| claims[id.index()] == Claim::None) {
        let home = &mut home[id.index()];
        if *home == NEVER {
            order.push(id);
            *home = scope;
        }
        *home = common_scope(outline, *home, scope);
    }
    order.sort_by_key(|id| home[id.index()]);
    let mut holders: Vec<Holder> = Vec::new();
    let mut hidden: Vec<(u32, usize, Holder)> = Vec::new();
    for members in order.chunk_by(|a, b| home[a.index()] == home[b.index()]) {
        let scope_id = home[members[0].index()];
        let scope = &outline.scopes[scope_id as usize];
        let guard = &outline.scopes[scope.guard as usize].span;
        while let Some((_, slot, holder)) = hidden.pop_if(|(end, ..)| *end <= scope.span.start) {
            holders[slot] = holder;
        }
        let mut slot = 0;
        for id in members {
            loop {
                if slot == holders.len() {
                    let next = kept.get(supply.get(slot)?).map_or(NEVER, |id| first[id.index()]);
                    holders.push(Holder { next, passed: 0 });
                }
                let holder = &mut holders[slot];
                while holder.next < scope.span.start {
                    *holder = Holder { next: chain[holder.next as usize], passed: holder.next + 1 };
                }
                let is_used = holder.next < guard.end || holder.passed > guard.start;
                if !is_used && !(scope_id == PROGRAM && taken_at_top.contains(supply.get(slot)?.as_str())) {
                    break;
                }
                slot += 1;
            }
            let holder = Holder { next: first[id.index()], passed: 0 };
            hidden.push((scope.span.end, slot, std::mem::replace(&mut holders[slot], holder)));
            names[id.index()] = supply.get(slot)?.clone();
            slot += 1;
        }
    }
    Ok(())
}

fn common_scope(outline: &Outline, mut first: ScopeId, mut second: ScopeId) -> ScopeId {
    while first != second {
        let inner = if first > second { &mut first } else { &mut second };
        *inner = outline.scopes[*inner as usize].parent;
    }
    first
}
