//! `whole_program`: drops the methods and bundled exports that nothing names, and renames methods that only the program calls.
//!
//! All chunks are looked at together, and each gets a [`Plan`]. A chunk is then minified by itself, starting with its plan.
//!
//! 1. `commonjs` finds the exports of the CommonJS modules inside the bundle.
//! 2. `reach` cuts the code into units, and lists the names that each uses.
//! 3. `flow` follows values roughly, and `doubts` finds from that where a method may be reached without its name, or a name
//!    may mean another party's method.
//! 4. `decide` works out which units can run, and what becomes of each name.

mod apply;
mod chunks;
mod commonjs;
mod decide;
mod definitions;
mod doubts;
mod export_sets;
mod flow;
mod flow_graph;
mod flow_search;
mod keys;
mod plan;
mod platform;
mod reach;
mod report;
mod strings;
mod tables;
mod traps;
mod wrappers;
mod write;

use std::cmp::Reverse;

use rustc_hash::{FxHashMap, FxHashSet};

pub use self::chunks::Chunk;
use self::chunks::Links;
use self::decide::{Keep, Outcome};
pub use self::plan::{Decision, Plan};
use self::reach::Units;
pub use self::report::Position;
use self::strings::Spelling;
pub use self::tables::names_in_doubt;
pub use self::traps::depth_with_traps;
use crate::ast::{NO_POS, Pos, Program, Text};
use crate::mangle::{MangleError, short_names};
use crate::options::NameFilter;
use crate::parse::{Sources, SyntaxError};
use crate::scope::{Bindings, Flags};
use crate::threads;

const DEEPEST_SHARED_TREE: u32 = 2000;

/// What may be done, and to which names.
pub struct Rules<'a> {
    pub reserved: FxHashSet<String>,
    /// The compressor will look for these words, or put them in.
    pub spelled_by_options: FxHashSet<String>,
    /// A method that it picks may go, but is not renamed.
    pub keep_fnames: Option<&'a NameFilter>,
    pub drops: bool,
    pub renames: bool,
    /// New names go out in the order of the source, whatever their counts.
    pub is_stable: bool,
    pub sets_traps: bool,
}

/// Gives a decision for each chunk. `locate` finds a position of the chunk with that index.
pub fn decide_for(
    chunks: &[Chunk],
    rules: &Rules,
    locate: &dyn Fn(usize, Pos) -> Position,
) -> Result<Vec<Decision>, MangleError> {
    let links = Links::of(chunks);
    // A pool thread's stack is not sized for a deep tree.
    let may_share = threads::any_is_spare() && chunks.iter().all(|chunk| chunk.program.depth < DEEPEST_SHARED_TREE);
    let find_units = || reach::find_units(chunks, &commonjs::find_exports(chunks, &links));
    let find_doubts = || doubts::find_doubts(chunks, &links);
    let (units, doubts) =
        if may_share { threads::join(find_units, find_doubts) } else { (find_units(), find_doubts()) };
    let has_with = |chunk: &Chunk| chunk.bindings.iter().any(|(_, binding)| binding.has(Flags::WITH));
    let is_open = chunks.iter().any(|chunk| chunk.program.has_eval || has_with(chunk));
    let is_reserved = |name: &str| rules.reserved.contains(name) || rules.spelled_by_options.contains(name);
    let kept = |name: &str| if is_open { Some(Keep::Eval) } else { is_reserved(name).then_some(Keep::Reserved) };
    let mut outcome = decide::decide(&units, &doubts, kept);
    for (name, fate) in &mut outcome.fates {
        // Code that cannot run may still spell a name in any way, but nothing depends on what it does.
        fate.is_needed |= !rules.drops;
        let is_picked = || rules.keep_fnames.zip(name.as_str()).is_some_and(|(filter, name)| filter.matches(name));
        if fate.keep.is_none() && is_picked() {
            fate.keep = Some(Keep::Reserved);
        }
    }
    let new_names =
        if rules.renames { choose_names(&units, &outcome, rules, &is_reserved)? } else { FxHashMap::default() };
    Ok(write::decisions(chunks, &units, &outcome, &new_names, rules, locate))
}

/// Carries out a plan. The program's names must not have been bound yet.
pub fn carry_out(
    plan: &Plan,
    program: &mut Program,
    bindings: &mut Bindings,
    sources: &Sources,
) -> Result<(), SyntaxError> {
    if plan.source_bytes != program.source_bytes {
        return Err(SyntaxError::at(
            "whole_program: the chunk has changed since all were read together",
            NO_POS,
            sources,
        ));
    }
    match &plan.traps {
        Some(traps) => traps::set_traps(plan, traps, program, bindings, sources)?,
        None => apply::apply(plan, program),
    }
    Ok(())
}

/// The most used get the shortest.
fn choose_names(
    units: &Units,
    outcome: &Outcome,
    rules: &Rules,
    is_reserved: &dyn Fn(&str) -> bool,
) -> Result<FxHashMap<Text, String>, MangleError> {
    let mut seen = FxHashSet::default();
    let may_change = |name: &&Text| outcome.fates[*name].is_needed && outcome.fates[*name].keep.is_none();
    let mut names: Vec<&Text> =
        units.methods.iter().map(|method| &method.name).filter(may_change).filter(|name| seen.insert(*name)).collect();
    if !rules.is_stable {
        names.sort_by_key(|name| Reverse(outcome.fates[*name].count));
    }
    let used: FxHashSet<&Text> =
        units.all.iter().flat_map(|unit| &unit.mentions).map(|(name, ..)| name).chain(outcome.fates.keys()).collect();
    let is_free = |name: &str| {
        let text = Text::from(name);
        // Data that is copied into an instance often has keys such as `t` or `v`.
        let is_likely_key = name.len() == 1 && name.bytes().all(|byte| byte.is_ascii_lowercase());
        let spellings = [Spelling::Word, Spelling::Prefix, Spelling::Suffix].map(|kind| kind(text.clone()));
        let ends = [Spelling::Prefix(name[..1].into()), Spelling::Suffix(name[name.len() - 1..].into())];
        // One letter may start or end every longer name, of which some must be left.
        let is_spelled =
            spellings.iter().chain(ends.iter().filter(|_| name.len() < 3)).any(|it| outcome.spellings.contains(it));
        !is_likely_key && !is_spelled && !used.contains(&text) && !platform::is_known(name) && !is_reserved(name)
    };
    let short = short_names(names.len(), is_free)?;
    Ok(names.into_iter().cloned().zip(short).filter(|(old, new)| new.len() < old.len()).collect())
}
