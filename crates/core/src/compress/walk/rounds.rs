//! Compresses each function in rounds: count its own code, rewrite that, then compress the functions inside it.
//!
//! Facts about bindings flow inwards and summaries flow outwards. An inner function is visited again only when a
//! fact about something that it uses has changed. Inner functions share nothing that they write, so they run in
//! parallel and give the same result in any order.
//!
//! It ends because each function has an [`Allowance`] of rounds for all its visits together, a round tries a bounded
//! number of rewrites on each node, and only `@__INLINE__` copies functions, out of the same allowance.

use std::sync::LazyLock;

use super::expr::walk_expr;
use super::order::simplify;
use super::stmt::walk_function;
use crate::ast::*;
use crate::compress::analysis::count::{Count, Survey};
use crate::compress::analysis::locals::{Locals, Tables};
use crate::compress::analysis::verdicts::judge;
use crate::compress::rewrite::calls::templates::{COPIED_NODES_PER_REQUEST, LARGEST_TEMPLATE};
use crate::compress::rewrite::vars::dead_stores::drop_dead_stores;
use crate::compress::rewrite::vars::objects::mark_first_constructions;
use crate::compress::rewrite::whole::enums::open_enums;
use crate::compress::rewrite::whole::hoist::hoist_declarations;
use crate::compress::rewrite::whole::hoist_props::split_objects;
use crate::compress::rewrite::whole::sweep::sweep_unreachable;
use crate::compress::rewrite::whole::trim_objects::{trim_and_rename_objects, trim_objects};
use crate::compress::stack::with_stack_for;
use crate::compress::tools::bodies::MOST_MERGED_VARIABLES;
use crate::compress::tools::context::{Context, Host, Progress, Walk};
use crate::compress::tools::counting::{summarise, summarise_inner_functions, take_count};
use crate::compress::tools::inner_functions::{Threads, for_inner_functions};
use crate::compress::tools::publish::publish_verdicts;
use crate::compress::tools::schedule::{Allowance, Entry, Schedule, facts_version};
use crate::compress::tools::verify;
use crate::options::mangle::MangleOptions;
use crate::semantics::{Errors, Oracle};

pub const DEEPEST_PARALLEL_TREE: u32 = 2000;

/// Few functions need more than four rounds. `passes` raises the bound.
const ROUNDS: u32 = 12;

/// More passes than this are never of use, and would let a function that never stops changing run for hours.
const MOST_PASSES: u32 = 30;

/// A function's allowance is the rounds of this many whole visits.
const FULL_VISITS: u32 = 4;

/// If a round made only minor edits, another runs only if there was at least one for every this many nodes.
const NODES_PER_MINOR_EDIT: u32 = 30;

/// What all rounds of one program share.
#[derive(Clone, Copy)]
pub struct Rounds<'a> {
    oracle: Oracle<'a>,
    schedule: &'a Schedule,
    threads: Threads,
    /// In one visit.
    most_rounds: u32,
    whole_rewrites: [WholeRewrite; 4],
}

impl<'a> Rounds<'a> {
    pub fn new(oracle: Oracle<'a>, schedule: &'a Schedule, threads: Threads, mangle: Option<&MangleOptions>) -> Self {
        let most_rounds = rounds_under_test().unwrap_or(ROUNDS + oracle.options.passes.min(MOST_PASSES));
        // Those two options have their own rules for which keys change, and to what.
        let renames_keys = mangle.is_some_and(|mangle| mangle.properties.is_none() && !mangle.stable);
        let trim = if renames_keys { trim_and_rename_objects } else { trim_objects };
        Self {
            oracle,
            schedule,
            threads,
            most_rounds,
            whole_rewrites: [open_enums, sweep_unreachable, split_objects, trim],
        }
    }

    pub fn compress_program(&self, root: &mut Function) {
        summarise_inner_functions(root, self.oracle, self.schedule, self.threads);
        self.compress(root, self.oracle.options.module);
    }

    /// Returns whether anything changed that the function's parent could use.
    fn compress(&self, function: &mut Function, outer_strict: bool) -> bool {
        let mut entry = self.schedule.of(function);
        let has_changed = (function.is_program() || !function.is_verbatim())
            && FunctionVisit { rounds: self, entry: &mut entry, outer_strict, old_captures: None }.run(function);
        entry.facts_seen = Some(facts_version(function, self.oracle));
        has_changed
    }

    fn compress_inner_functions(&self, function: &mut Function) -> bool {
        let compress = |inner: &mut Function, outer_strict| {
            with_stack_for(inner.summary.height, || self.compress(inner, outer_strict))
        };
        function.summary.has_functions
            && for_inner_functions(function, self.threads, |inner| self.schedule.is_due(inner, self.oracle), compress)
    }
}

/// The output must be right at whatever round the compressor stops. Only a development build can be told to stop early.
fn rounds_under_test() -> Option<u32> {
    static ROUNDS: LazyLock<Option<u32>> = LazyLock::new(|| std::env::var("TERSEST_ROUNDS").ok()?.parse().ok());
    if cfg!(debug_assertions) { ROUNDS.filter(|rounds| *rounds > 0) } else { None }
}

/// What the rewrites in a function's parent can tell about it, beside its captures.
fn outward_look(function: &Function) -> impl PartialEq + use<> {
    let summary = &function.summary;
    let small_size = function.returned_value().map(|_| summary.size.min(LARGEST_TEMPLATE + 1));
    (small_size, summary.used_params, summary.uses_this, summary.is_pure)
}

/// A rewrite that runs before the walk, and after which the function is counted again. Returns whether it has edited.
type WholeRewrite = fn(&mut Function, Oracle, &Locals) -> bool;

/// The rounds that one function has in a row.
struct FunctionVisit<'a> {
    rounds: &'a Rounds<'a>,
    entry: &'a mut Entry,
    outer_strict: bool,
    /// The captures that the parent has seen, once a new summary has replaced them.
    old_captures: Option<Vec<Capture>>,
}

impl FunctionVisit<'_> {
    fn run(mut self, function: &mut Function) -> bool {
        let oracle = self.rounds.oracle;
        if self.entry.facts_seen.is_none() {
            hoist_declarations(function, oracle);
        }
        let look_before = outward_look(function);
        for round in 1.. {
            let progress = self.round(function);
            // A function may have moved in, and others may be waiting to move into that one.
            function.summary.has_functions |= progress.has_new_function;
            let inner_changed = self.rounds.compress_inner_functions(function);
            let goes_on = progress.needs_round || progress.minor_edits > 0 || inner_changed;
            function.summary.is_current = !goes_on && !progress.has_changed_uses;
            if !goes_on {
                break;
            }
            if round >= self.rounds.most_rounds || !self.spend_round() {
                // The last edits may have overtaken any fact, and the parent reads those too.
                self.with_facts(function, |_, _, _, _| {});
                break;
            }
        }
        if !function.summary.is_current {
            let captures = summarise(function, self.entry, oracle);
            self.old_captures.get_or_insert(captures);
        }
        function.summary.is_pure = !function.is_program() && oracle.is_pure_function(function);
        outward_look(function) != look_before || self.old_captures.is_some_and(|old| old != function.summary.captures)
    }

    fn spend_round(&mut self) -> bool {
        let Some(allowance) = self.entry.allowance.as_mut().filter(|left| left.rounds > 0) else { return false };
        allowance.rounds -= 1;
        true
    }

    /// Publishes the facts about the function as it stands, and runs `work` with the count that they come from.
    #[inline(always)]
    fn with_facts<T>(
        &mut self,
        function: &mut Function,
        work: impl FnOnce(&mut Self, &mut Function, &Survey, Locals) -> T,
    ) -> T {
        let oracle = self.rounds.oracle;
        let (Count { mut locals, survey }, captures) = take_count(function, self.entry, oracle);
        self.old_captures = self.old_captures.take().or(captures);
        Tables::with(|tables| {
            let mut locals = tables.index(&mut locals);
            function.summary.variables = judge(function, &survey, oracle, &mut locals);
            publish_verdicts(locals.all(), oracle);
            work(self, function, &survey, locals)
        })
    }

    fn round(&mut self, function: &mut Function) -> Progress {
        let Rounds { oracle, schedule, .. } = *self.rounds;
        let own = if function.is_program() { oracle.with_errors(Errors::Uncaught) } else { oracle };
        let mut untried = self.rounds.whole_rewrites.iter();
        loop {
            let progress = self.with_facts(function, |this, function, survey, locals| {
                let has_edited = !locals.all().is_empty() && untried.any(|rewrite| rewrite(function, own, &locals));
                (!has_edited).then(|| this.walk(function, survey, own, locals))
            });
            match progress {
                Some(progress) => return progress,
                None => summarise_inner_functions(function, oracle, schedule, Threads::One),
            }
        }
    }

    fn walk(&mut self, function: &mut Function, survey: &Survey, oracle: Oracle, locals: Locals) -> Progress {
        let allowance = self.entry.allowance.unwrap_or(Allowance {
            rounds: self.rounds.most_rounds * FULL_VISITS,
            copied_nodes: survey.inline_requests.saturating_mul(COPIED_NODES_PER_REQUEST),
            variables: MOST_MERGED_VARIABLES,
        });
        let host = Host {
            allowance,
            passed: self.entry.passed,
            outer_strict: self.outer_strict,
            ..Host::of(function, survey, oracle, &locals)
        };
        let walk = Walk { whole: walk_expr, top: simplify };
        let mut cx = Context::new(oracle, self.rounds.schedule, locals, host, function.strict, walk);
        mark_first_constructions(&cx, function, survey);
        drop_dead_stores(&mut cx, function);
        walk_function(&mut cx, function);
        let mut progress = cx.progress();
        if oracle.options.passes == 1 && progress.minor_edits * NODES_PER_MINOR_EDIT < survey.own_size {
            progress.has_changed_uses |= std::mem::take(&mut progress.minor_edits) > 0;
        }
        self.entry.allowance = Some(cx.host.allowance);
        if cfg!(debug_assertions) {
            verify::assert_counts(function, oracle, cx.locals());
        }
        progress
    }
}
