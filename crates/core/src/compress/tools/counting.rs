//! Counts each version of a function once.
//!
//! A count that is made for a summary is kept for whoever needs one next. A round uses its count up: it adjusts the
//! numbers as it edits, and those are too rough to start from again.

use super::inner_functions::{Threads, for_inner_functions};
use super::schedule::{Entry, Schedule};
use crate::ast::*;
use crate::compress::analysis::count::{Count, KeptCount, count};
use crate::compress::stack::with_stack_for;
use crate::semantics::Oracle;

/// Counts the function and brings its summary up to date. Returns the captures that the summary had before, too.
fn count_anew(function: &mut Function, oracle: Oracle) -> (Count, Vec<Capture>) {
    let (count, summary) = count(function, oracle);
    let summary = Summary { variables: function.summary.variables, is_pure: function.summary.is_pure, ..summary };
    (count, std::mem::replace(&mut function.summary, summary).captures)
}

/// Takes the count that was kept for this version of the function, or makes one. In that case it also returns the
/// captures that the summary had before.
pub fn take_count(function: &mut Function, entry: &mut Entry, oracle: Oracle) -> (Count, Option<Vec<Capture>>) {
    if let Some(kept) = entry.count.take().and_then(|kept| kept.into_count_of(function)) {
        debug_assert_eq!(kept, count(function, oracle).0, "a count was kept past an edit");
        return (kept, None);
    }
    let (count, captures) = count_anew(function, oracle);
    (count, Some(captures))
}

/// Brings the summary up to date, and keeps the count. Returns the captures that the summary had before.
pub fn summarise(function: &mut Function, entry: &mut Entry, oracle: Oracle) -> Vec<Capture> {
    let (count, captures) = count_anew(function, oracle);
    function.params.mark_unedited();
    function.body.mark_unedited();
    entry.count = Some(Box::new(KeptCount::new(count, function)));
    captures
}

/// Summarises each function inside this one that has no summary or has been edited, innermost first. Each is then due
/// to be compressed.
pub fn summarise_inner_functions(function: &mut Function, oracle: Oracle, schedule: &Schedule, threads: Threads) {
    let work = |inner: &mut Function, _| {
        if inner.summary.has_functions {
            with_stack_for(inner.summary.height, || summarise_inner_functions(inner, oracle, schedule, threads));
        }
        if inner.id == FunctionId::default() {
            schedule.add(inner, Entry::default());
        }
        let mut entry = schedule.of(inner);
        summarise(inner, &mut entry, oracle);
        entry.facts_seen = None;
        false
    };
    for_inner_functions(function, threads, |inner| !inner.summary.is_current, work);
}
