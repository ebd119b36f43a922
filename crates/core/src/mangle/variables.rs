//! Deals out short names, scope by scope from the outside in.

use std::cmp::Reverse;

use wide::f32x4;

use super::alphabet::Supply;
use super::availability::{Availability, Chains};
use super::contexts::{self, Contexts, SIGHTING};
use super::kept::Claim;
use super::outline::{Outline, PROGRAM, ScopeId};
use super::{MangleError, NameTable};
use crate::ast::{Atom, BindingId};
use crate::scope::{BindingKind, Bindings};

/// A scope with more bindings than there are letters leaves this many to the functions inside it.
const LEFT_TO_INNER: usize = 6;

/// What speaks for naming parameters in the usual order, which makes the heads of functions alike.
const PARAMETER_BONUS: i32 = 2 * SIGHTING;

/// What each step down the alphabet costs at each occurrence, since rare letters take more bits.
const RARITY: i32 = 3;

const UNNAMED: u32 = u32::MAX;

/// What a name cache has decided.
pub struct Cached<'a> {
    /// No binding of the program's own scope may be given a name that is taken there.
    pub table: Option<&'a NameTable>,
    /// The bindings that have their name from the cache.
    pub recalled: Vec<BindingId>,
}

/// Names every binding without a claim.
pub fn shorten(
    outline: &Outline,
    bindings: &Bindings,
    claims: &[Claim],
    cached: Cached,
    supply: &mut Supply,
    names: &mut [Atom],
) -> Result<(), MangleError> {
    let chains = Chains::new(outline, claims, names);
    let letters = supply.letters();
    let mut dealer = Dealer {
        outline,
        bindings,
        chains: &chains,
        available: Availability::new(&chains, supply),
        contexts: Contexts::new(&outline.sketch, outline.occurrences.len()),
        letters,
        recorded: 0,
        dealt: vec![UNNAMED; names.len()],
        free: Vec::with_capacity(letters),
        members: Vec::with_capacity(letters),
        ranks: Vec::with_capacity(contexts::NAMES),
        bests: Vec::with_capacity(letters),
    };
    // A recalled letter guides the choice of other names as it did when it was first dealt, so two builds agree.
    for name in (0..letters).filter(|_| !cached.recalled.is_empty()) {
        let letter = dealer.available.supply.get(name)?;
        let holders = cached.recalled.iter().filter(|id| names[id.index()] == *letter);
        holders.for_each(|id| dealer.dealt[id.index()] = name as u32);
    }
    let homes = homes(outline, claims);
    for members in homes.chunk_by(|a, b| a.0 == b.0) {
        let scope = members[0].0;
        dealer.members.clear();
        dealer.members.extend(members.iter().map(|&(_, id)| id));
        dealer.deal(scope, cached.table.filter(|_| scope == PROGRAM))?;
    }
    let dealt = dealer.dealt;
    for (name, index) in names.iter_mut().zip(dealt).filter(|&(_, index)| index != UNNAMED) {
        *name = supply.get(index as usize)?.clone();
    }
    Ok(())
}

/// Each binding to be named with the innermost scope that holds all its declarations, by scope and then as declared.
pub fn homes(outline: &Outline, claims: &[Claim]) -> Vec<(ScopeId, BindingId)> {
    let mut places = vec![u32::MAX; claims.len()];
    let mut homes: Vec<(ScopeId, BindingId)> = Vec::with_capacity(outline.declarations.len());
    for &(scope, id) in outline.declarations.iter().filter(|(_, id)| claims[id.index()] == Claim::None) {
        if let Some((home, _)) = homes.get_mut(places[id.index()] as usize) {
            *home = common_scope(outline, *home, scope);
        } else {
            places[id.index()] = homes.len() as u32;
            homes.push((scope, id));
        }
    }
    by_scope(homes, outline.scopes.len())
}

/// A counting sort, which keeps the order within each scope.
fn by_scope(homes: Vec<(ScopeId, BindingId)>, scopes: usize) -> Vec<(ScopeId, BindingId)> {
    let mut ends = vec![0u32; scopes];
    homes.iter().for_each(|&(scope, _)| ends[scope as usize] += 1);
    let mut total = 0;
    for end in &mut ends {
        total += *end;
        *end = total;
    }
    let mut sorted = homes.clone();
    for &home in homes.iter().rev() {
        ends[home.0 as usize] -= 1;
        sorted[ends[home.0 as usize] as usize] = home;
    }
    sorted
}

fn common_scope(outline: &Outline, mut first: ScopeId, mut second: ScopeId) -> ScopeId {
    while first != second {
        let inner = if first > second { &mut first } else { &mut second };
        *inner = outline.scopes[*inner as usize].parent;
    }
    first
}

/// How well a name suits a binding. The name rides in the five low bits, so that one maximum finds both. It is a whole
/// number, held in the one type whose maximum every vector unit can find.
type Rank = f32;

/// One for each of the names that context chooses between.
type Ranks = [Rank; contexts::NAMES];

/// Below every rank.
const MET: Rank = Rank::NEG_INFINITY;

/// Names are given by their index in the supply.
struct Dealer<'a, 'b> {
    outline: &'a Outline,
    bindings: &'a Bindings,
    chains: &'a Chains,
    available: Availability<'a, 'b>,
    contexts: Contexts<'a>,
    /// How many names are single letters. With a caller's names none are taken to be, and all go out in order.
    letters: usize,
    /// How many occurrences `contexts` has been told of.
    recorded: u32,
    /// By binding.
    dealt: Vec<u32>,
    /// The names that the current scope may use, best first, and its bindings that have no name yet.
    free: Vec<usize>,
    members: Vec<BindingId>,
    /// For each member: how well each name suits it, and the best of those that were free when it was last looked at.
    ranks: Vec<Ranks>,
    bests: Vec<Rank>,
}

impl Dealer<'_, '_> {
    fn deal(&mut self, scope: ScopeId, cache: Option<&NameTable>) -> Result<(), MangleError> {
        self.available.enter(self.outline, scope);
        self.find_free_names(cache)?;
        if self.letters > 0 {
            self.deal_long_names();
            self.deal_by_context(self.outline.scopes[scope as usize].span.start);
        }
        for place in 0..self.members.len() {
            self.give(self.free[place], self.members[place]);
        }
        Ok(())
    }

    fn give(&mut self, name: usize, id: BindingId) {
        self.available.take(name, id);
        self.dealt[id.index()] = name as u32;
    }

    /// Finds a name for each member, and at least all those that context can choose between.
    fn find_free_names(&mut self, cache: Option<&NameTable>) -> Result<(), MangleError> {
        let is_crowded = self.members.len() > self.letters;
        let mut name = if is_crowded { LEFT_TO_INNER.min(self.letters) } else { 0 };
        self.free.clear();
        if cache.is_none() {
            name = self.available.find_free(name..contexts::NAMES.min(self.letters), &mut self.free)?;
        }
        while self.free.len() < self.members.len() || name < contexts::NAMES.min(self.letters) {
            self.available.reach(name)?;
            let is_taken = match cache {
                Some(cache) => cache.is_taken(self.available.supply.get(name)?),
                None => false,
            };
            if self.available.is_free(name) && !is_taken {
                self.free.push(name);
            }
            name += 1;
        }
        Ok(())
    }

    /// Gives the names of two letters or more to the least used members. Within one length they go out in the order of
    /// declaration, so that neighbours share a letter.
    fn deal_long_names(&mut self) {
        let short = self.free.partition_point(|&name| name < self.letters);
        if self.members.len() <= short {
            return;
        }
        let mut ranked: Vec<_> = self.members.iter().copied().enumerate().collect();
        ranked.sort_by_key(|&(_, id)| Reverse(self.chains.count(id)));
        let (supply, mut start) = (&self.available.supply, 0);
        for run in self.free.chunk_by(|&a, &b| supply.length(a) == supply.length(b)) {
            ranked[start..start + run.len()].sort_unstable_by_key(|&(order, _)| order);
            start += run.len();
        }
        for (place, &(_, id)) in ranked.iter().enumerate().skip(short) {
            self.give(self.free[place], id);
        }
        self.members = ranked[..short].iter().map(|&(_, id)| id).collect();
        self.free.truncate(short);
    }

    /// Matches members with the commonest letters, the best fit first. `now` is the scope's first occurrence.
    fn deal_by_context(&mut self, now: u32) {
        for time in std::mem::replace(&mut self.recorded, now)..now {
            let name = self.dealt[self.outline.occurrences[time as usize].index()] as usize;
            if name < contexts::NAMES {
                self.contexts.record(time, name);
            }
        }
        let choices = self.free.partition_point(|&name| name < contexts::NAMES);
        // Adding this to ranks sinks those of the names that are not to be had.
        let mut handicaps = [MET; contexts::NAMES];
        self.free[..choices].iter().for_each(|name| handicaps[*name] = 0.0);
        let mut open = choices;
        self.ranks.clear();
        self.bests.clear();
        for place in 0..self.members.len() {
            let ranks = self.rank_names(place, now);
            self.bests.push(best_of(&ranks, &handicaps));
            self.ranks.push(ranks);
        }
        while open != 0 {
            let best = highest(&self.bests);
            let Some(place) = self.bests.iter().position(|rank| *rank == best).filter(|_| best != MET) else { break };
            let name = name_in(best);
            // A member whose name has gone can only sink, so it is looked at again only when it comes to the top.
            if handicaps[name] == MET {
                self.bests[place] = best_of(&self.ranks[place], &handicaps);
                continue;
            }
            (handicaps[name], self.bests[place], open) = (MET, MET, open - 1);
            self.give(name, self.members[place]);
        }
        self.members.retain(|id| self.dealt[id.index()] == UNNAMED);
        self.free.drain(..choices);
    }

    fn rank_names(&mut self, place: usize, now: u32) -> Ranks {
        let id = self.members[place];
        let votes = self.contexts.votes(self.chains.occurrences(id), now);
        let rarity = RARITY * self.chains.count(id).min(contexts::MOST_VOTES as u32) as i32;
        let step = (rarity * 32 + 1) as Rank;
        let rank = |name: usize| Rank::from(votes[name]) * 32.0 + 31.0 - step * name as Rank;
        let mut ranks = std::array::from_fn(rank);
        if self.bindings[id].kind == BindingKind::Param
            && let Some(usual) = ranks.get_mut(self.free[place])
        {
            *usual += (PARAMETER_BONUS * 32) as Rank;
        }
        ranks
    }
}

#[inline]
fn highest(ranks: &[Rank]) -> Rank {
    let higher = |best: Rank, rank: &Rank| if *rank > best { *rank } else { best };
    let (fours, rest) = ranks.as_chunks();
    let best = fours.iter().map(|four| f32x4::from_array(*four)).fold(f32x4::splat(MET), f32x4::fast_max);
    best.to_array().iter().chain(rest).fold(MET, higher)
}

fn name_in(rank: Rank) -> usize {
    31 - (rank as i32 & 31) as usize
}

fn best_of(ranks: &Ranks, handicaps: &Ranks) -> Rank {
    let fours = ranks.as_chunks().0.iter().zip(handicaps.as_chunks().0);
    let best = fours
        .map(|(ranks, handicaps)| f32x4::from_array(*ranks) + f32x4::from_array(*handicaps))
        .fold(f32x4::splat(MET), f32x4::fast_max);
    best.to_array().into_iter().fold(MET, |best, rank| if rank > best { rank } else { best })
}
