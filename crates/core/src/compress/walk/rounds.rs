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
use crate::compress::analysis::conclusions::analyse;
use crate::compress::analysis::locals::Locals;
use crate::compress::analysis::summary::{facts_version, is_stale, returned_value};
use crate::compress::analysis::usage::recount;
use crate::compress::rewrite::calls::templates::{COPIED_NODES_PER_REQUEST, LARGEST_TEMPLATE};
use crate::compress::rewrite::vars::dead_stores::drop_dead_stores;
use crate::compress::rewrite::whole::enums::open_enums;
use crate::compress::rewrite::whole::hoist::hoist_declarations;
use crate::compress::rewrite::whole::hoist_props::split_objects;
use crate::compress::rewrite::whole::sweep::sweep_unreachable;
use crate::compress::stack::with_stack_for;
use crate::compress::tools::bodies::MOST_MERGED_VARIABLES;
use crate::compress::tools::context::{Context, Progress, Setting, Walk};
use crate::compress::tools::inner_functions::{Threads, each_inner_function, for_inner_functions};
use crate::compress::tools::verify;
use crate::semantics::{Errors, Oracle};

pub const DEEPEST_PARALLEL_TREE: u32 = 2000;

/// Few functions need more than four rounds. `passes` raises the bound.
const ROUNDS: u32 = 12;

/// More passes than this are never of use, and would let a function that never settles run for hours.
const MOST_PASSES: u32 = 30;

/// A function's allowance is the rounds of this many whole visits.
const FULL_VISITS: u32 = 4;

/// A round costs as much as the function's own code is large. One edit that may have left a detail pays for this many nodes.
const NODES_PER_DETAIL: u32 = 30;

pub fn compress_program(root: &mut Function, source_bytes: u32, oracle: Oracle, threads: Threads) {
    if threads == Threads::Many {
        summarise_inner_functions(root, source_bytes, oracle);
    }
    compress_function(root, oracle, Setting { is_program: true, outer_strict: oracle.options.module, threads });
}

/// Counting a function summarises those inside it on the way, on one thread. For a large one, this shares that out.
fn summarise_inner_functions(function: &mut Function, source_bytes: u32, oracle: Oracle) {
    // Until the nodes have been counted, the length of the source stands in.
    const BYTES_PER_NODE: u32 = 12;
    let span = |function: &Function| function.end.saturating_sub(function.pos);
    function.summary.size = source_bytes / BYTES_PER_NODE;
    if !Threads::Many.can_share(function.summary.size) {
        return;
    }
    each_inner_function(function, |inner, _| inner.summary.size = span(inner) / BYTES_PER_NODE);
    for_inner_functions(
        function,
        Threads::Many,
        |_| true,
        |inner, _| {
            summarise_inner_functions(inner, span(inner), oracle);
            Locals::with(|locals| recount(inner, oracle, locals));
            false
        },
    );
}

/// Returns whether anything changed that the function's parent could use.
fn compress_function(function: &mut Function, oracle: Oracle, setting: Setting) -> bool {
    let first_visit = function.summary.seen.is_none();
    if function.is_verbatim() && !setting.is_program {
        function.summary.seen = Some(facts_version(function, oracle));
        return false;
    }
    if first_visit {
        hoist_declarations(function, oracle);
    }
    let (look_before, captures_before) = (outward_look(function), function.summary.captures.clone());
    let options = oracle.options;
    let most_rounds = rounds_under_test().unwrap_or(ROUNDS + options.passes.min(MOST_PASSES));
    for round in 1.. {
        let progress = Locals::with(|locals| rewrite_once(function, oracle, locals, setting, most_rounds));
        // A function may have moved in, and others may be waiting to move into that one.
        function.summary.has_functions |= progress.has_new_function;
        let inner_changed = compress_inner_functions(function, oracle, setting.threads);
        let goes_on = progress.needs_round || progress.details > 0 || inner_changed;
        function.summary.current = !goes_on && !progress.needs_recount;
        if !goes_on {
            break;
        }
        if round >= most_rounds || !spend_round(function) {
            // The last edits may have overtaken any fact, and the parent reads those too.
            Locals::with(|locals| analyse(function, oracle, locals));
            break;
        }
    }
    if !function.summary.current {
        Locals::with(|locals| recount(function, oracle, locals));
    }

    function.summary.is_pure = !setting.is_program && oracle.is_pure_function(function);
    function.summary.seen = Some(facts_version(function, oracle));
    outward_look(function) != look_before || function.summary.captures != captures_before
}

/// The output must be right at whatever round the compressor stops. Only a development build can be told to stop early.
fn rounds_under_test() -> Option<u32> {
    static ROUNDS: LazyLock<Option<u32>> = LazyLock::new(|| std::env::var("TERSEST_ROUNDS").ok()?.parse().ok());
    if cfg!(debug_assertions) { ROUNDS.filter(|rounds| *rounds > 0) } else { None }
}

fn spend_round(function: &mut Function) -> bool {
    let Some(allowance) = function.summary.allowance.as_mut().filter(|left| left.rounds > 0) else { return false };
    allowance.rounds -= 1;
    true
}

/// What the rewrites in a function's parent can tell about it, beside its captures.
fn outward_look(function: &Function) -> impl PartialEq + use<> {
    let summary = &function.summary;
    let small_size = returned_value(function).map(|_| summary.size.min(LARGEST_TEMPLATE + 1));
    (small_size, summary.used_params, summary.uses_this, summary.is_pure)
}

fn rewrite_once(
    function: &mut Function,
    oracle: Oracle,
    locals: &mut Locals,
    setting: Setting,
    most_rounds: u32,
) -> Progress {
    let mut found = analyse(function, oracle, locals);
    let own = if setting.is_program { oracle.with_errors(Errors::Uncaught) } else { oracle };
    for reshape in [open_enums, sweep_unreachable, split_objects] {
        if reshape(function, own, locals) {
            locals.clear();
            found = analyse(function, oracle, locals);
        }
    }
    let allowance = function.summary.allowance.unwrap_or(Allowance {
        rounds: most_rounds * FULL_VISITS,
        copied_nodes: found.inline_requests.saturating_mul(COPIED_NODES_PER_REQUEST),
        variables: MOST_MERGED_VARIABLES,
    });
    let mut cx =
        Context::new(function, oracle, locals, setting, &found, allowance, Walk { whole: walk_expr, top: simplify });
    drop_dead_stores(&mut cx, function);
    walk_function(&mut cx, function);
    let mut progress = cx.progress();
    if oracle.options.passes == 1 && progress.details * NODES_PER_DETAIL < found.size - found.nested_size {
        progress.needs_recount |= std::mem::take(&mut progress.details) > 0;
    }
    function.summary.allowance = Some(cx.host.allowance);
    if cfg!(debug_assertions) {
        verify::assert_counts(function, oracle, locals);
    }
    progress
}

fn compress_inner_functions(function: &mut Function, oracle: Oracle, threads: Threads) -> bool {
    if !function.summary.has_functions {
        return false;
    }
    let compress = |inner: &mut Function, outer_strict| {
        let setting = Setting { is_program: false, outer_strict, threads };
        with_stack_for(inner.summary.height, || compress_function(inner, oracle, setting))
    };
    for_inner_functions(function, threads, |inner| is_stale(inner, oracle), compress)
}
