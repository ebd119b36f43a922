//! `mangle.stable`: names that depend neither on how often a variable is used, nor on the code of other functions.

use std::cmp::Reverse;
use std::ops::Range;

use rustc_hash::FxHashMap;

use super::alphabet::Supply;
use super::availability::{Availability, Chains};
use super::kept::Claim;
use super::outline::{Outline, PROGRAM};
use super::variables::homes;
use super::{MangleError, NameTable};
use crate::ast::{Atom, BindingId};
use crate::scope::{Bindings, Flags};

/// Names every binding without a claim. No binding of the program's own scope gets a name that `cache` has given out.
pub fn shorten(
    outline: &Outline,
    bindings: &Bindings,
    claims: &[Claim],
    cache: Option<&NameTable>,
    supply: &mut Supply,
    names: &mut [Atom],
) -> Result<(), MangleError> {
    let chains = Chains::new(outline, claims, names);
    let letters = supply.letters();
    let mut available = Availability::new(&chains, supply);
    let runs = source_runs(bindings);
    for members in homes(outline, claims).chunk_by(|a, b| a.0 == b.0) {
        let scope = members[0].0;
        available.enter(outline, scope);
        let ids: Vec<BindingId> = members.iter().map(|&(_, id)| id).collect();
        // A crowded scope leaves the letters to the functions inside it, whose names then do not depend on its own.
        let is_crowded = letters > 0 && ids.len() > letters;
        let (places, mut name) =
            if is_crowded { (source_places(&ids, &runs), letters) } else { ((0..).zip(ids).collect(), 0) };
        let mut free = Vec::new();
        for (place, id) in places {
            while free.len() <= place {
                available.reach(name)?;
                let text = available.supply.get(name)?;
                let is_given_out = scope == PROGRAM && cache.is_some_and(|cache| cache.is_taken(text));
                free.extend((!is_given_out && available.is_free(name)).then_some(name));
                name += 1;
            }
            available.take(free[place], id);
            names[id.index()] = available.supply.get(free[place])?.clone();
        }
    }
    Ok(())
}

/// The ranges of bindings that the source declares together, in order.
fn source_runs(bindings: &Bindings) -> Vec<Range<usize>> {
    let count = bindings.count();
    let starts: Vec<usize> =
        (0..count).filter(|&id| id == 0 || bindings[BindingId(id as u32)].has(Flags::STARTS_RUN)).collect();
    starts.iter().zip(starts.iter().skip(1).chain([&count])).map(|(&start, &end)| start..end).collect()
}

/// Numbers the bindings as the source declares them, with gaps for those that compression has removed. An edit may keep a
/// function from being inlined, and that must not shift the names of all that follow it.
fn source_places(ids: &[BindingId], runs: &[Range<usize>]) -> Vec<(usize, BindingId)> {
    let run_of = |id: &BindingId| &runs[runs.partition_point(|run| run.end <= id.index())];
    let mut by_size: Vec<&Range<usize>> = ids.iter().map(run_of).collect();
    by_size.sort_by_key(|run| Reverse(run.len()));
    let (mut offsets, mut total) = (FxHashMap::default(), 0);
    for run in by_size {
        offsets.entry(run.start).or_insert_with(|| {
            total += run.len();
            total - run.len()
        });
    }
    ids.iter().map(|id| (offsets[&run_of(id).start] + id.index() - run_of(id).start, *id)).collect()
}
