//! Compresses each function in rounds: count its own code, rewrite that, then compress the functions inside it.
//!
//! Facts about bindings flow inwards and summaries flow outwards. An inner function is visited again only when a
//! fact about something that it uses has changed. Inner functions share nothing that they write, so they run in
//! parallel and give the same result in any order.
//!
//! It ends because each function has an [`Allowance`] of rounds for all its visits together, a round tries a bounded
//! number of rewrites on each node, and only `@__INLINE__` copies functions, out of the same allowance.

use super::analysis::analyse;
use super::edit::{Progress, Rewriter};
use super::inline::{COPIED_NODES_PER_REQUEST, LARGEST_TEMPLATE, returned_value};
use super::inline_body::MOST_MERGED_VARIABLES;
use super::locals::Locals;
use super::{dead_stores, hoist, hoist_props, room, verify};
use crate::ast::visit::{VisitMut, walk_mut};
use crate::ast::*;
use crate::semantics::Oracle;

pub const DEEPEST_PARALLEL_TREE: u32 = 2000;

/// Few functions need more than four rounds. `passes` raises the bound.
const ROUNDS: u32 = 12;

/// More passes than this are never of use, and would let a function that never settles run for hours.
const MOST_PASSES: u32 = 30;

/// A function's allowance is the rounds of this many whole visits.
const FULL_VISITS: u32 = 4;

/// Fewer nodes than this are not worth handing to another thread.
const SMALLEST_TASK: u32 = 1500;

/// Where a function stands.
#[derive(Clone, Copy)]
pub struct Setting {
    pub is_program: bool,
    /// The code around it is strict.
    pub outer_strict: bool,
    parallel: bool,
}

pub fn compress_program(root: &mut Function, source_bytes: u32, oracle: Oracle, parallel: bool) {
    if parallel {
        summarise_inner_functions(root, source_bytes, oracle);
    }
    compress_function(root, oracle, Setting { is_program: true, outer_strict: oracle.options.module, parallel });
}

/// Counting a function summarises those inside it on the way, on one thread. For a large one, this shares that out.
fn summarise_inner_functions(function: &mut Function, source_bytes: u32, oracle: Oracle) {
    // Until the nodes have been counted, the length of the source stands in.
    const BYTES_PER_NODE: u32 = 12;
    let span = |function: &Function| function.end.saturating_sub(function.pos);
    function.summary.size = source_bytes / BYTES_PER_NODE;
    if function.summary.size < SMALLEST_TASK * 2 {
        return;
    }
    each_inner_function(function, |inner, _| inner.summary.size = span(inner) / BYTES_PER_NODE);
    for_inner_functions(
        function,
        true,
        |_| true,
        |inner, _| {
            summarise_inner_functions(inner, span(inner), oracle);
            Locals::with(|locals| analyse(inner, oracle, locals, false));
            false
        },
    );
}

/// Whether a fact that the function relies on has changed since it was last compressed.
pub fn is_stale(function: &Function, oracle: Oracle) -> bool {
    !function.summary.current || function.summary.seen != Some(facts_version(function, oracle))
}

fn facts_version(function: &Function, oracle: Oracle) -> u64 {
    function.summary.captures.iter().map(|capture| u64::from(oracle.facts[capture.id].version())).sum()
}

/// Returns whether anything changed that the function's parent could use.
fn compress_function(function: &mut Function, oracle: Oracle, setting: Setting) -> bool {
    let first_visit = function.summary.seen.is_none();
    if function.is_asm() && !setting.is_program {
        function.summary.seen = Some(facts_version(function, oracle));
        return false;
    }
    if first_visit {
        hoist::hoist_declarations(function, oracle);
    }
    let before = outward_look(function);
    let options = oracle.options;
    let most_rounds = options.most_rounds.unwrap_or(ROUNDS + options.passes.min(MOST_PASSES));
    for round in 1.. {
        let progress = Locals::with(|locals| rewrite_once(function, oracle, locals, setting, most_rounds));
        // A function may have moved in, and others may be waiting to move into that one.
        function.summary.has_functions |= progress == Progress::AnotherRound;
        let inner_changed = compress_inner_functions(function, oracle, setting.parallel);
        function.summary.current = progress == Progress::Nothing && !inner_changed;
        if progress != Progress::AnotherRound && !inner_changed {
            break;
        }
        if round >= most_rounds || !spend_round(function) {
            // The last edits may have overtaken any fact, and the parent reads those too.
            Locals::with(|locals| analyse(function, oracle, locals, true));
            break;
        }
    }
    if !function.summary.current {
        Locals::with(|locals| analyse(function, oracle, locals, false));
    }

    function.summary.is_pure = !setting.is_program && oracle.is_pure_function(function);
    function.summary.seen = Some(facts_version(function, oracle));
    outward_look(function) != before
}

fn spend_round(function: &mut Function) -> bool {
    let Some(allowance) = function.summary.allowance.as_mut().filter(|left| left.rounds > 0) else { return false };
    allowance.rounds -= 1;
    true
}

/// What the rewrites in a function's parent can tell about it.
fn outward_look(function: &Function) -> impl PartialEq + use<> {
    let summary = &function.summary;
    let captures: Vec<Capture> = summary.captures.clone();
    let small_size = returned_value(function).map(|_| summary.size.min(LARGEST_TEMPLATE + 1));
    (captures, small_size, summary.used_params, summary.uses_this, summary.is_pure)
}

fn rewrite_once(
    function: &mut Function,
    oracle: Oracle,
    locals: &mut Locals,
    setting: Setting,
    most_rounds: u32,
) -> Progress {
    let mut found = analyse(function, oracle, locals, true);
    let split = hoist_props::split_objects(function, oracle, locals);
    if split {
        locals.clear();
        found = analyse(function, oracle, locals, true);
    }
    let allowance = function.summary.allowance.unwrap_or(Allowance {
        rounds: most_rounds * FULL_VISITS,
        copied_nodes: found.inline_requests.saturating_mul(COPIED_NODES_PER_REQUEST),
        variables: MOST_MERGED_VARIABLES,
    });
    let mut rewriter = Rewriter::new(function, oracle, locals, setting, &found, allowance);
    dead_stores::drop_dead_stores(function, &mut rewriter);
    rewriter.function_body(function);
    let progress = rewriter.progress();
    function.summary.allowance = Some(rewriter.host.allowance);
    if cfg!(debug_assertions) {
        verify::assert_counts(function, oracle, locals);
    }
    progress
}

fn compress_inner_functions(function: &mut Function, oracle: Oracle, parallel: bool) -> bool {
    if !function.summary.has_functions {
        return false;
    }
    let compress = |inner: &mut Function, outer_strict| {
        let setting = Setting { is_program: false, outer_strict, parallel };
        room::with_room_for(inner.summary.height, || compress_function(inner, oracle, setting))
    };
    for_inner_functions(function, parallel, |inner| is_stale(inner, oracle), compress)
}

/// Runs `work` on each wanted function directly inside `function`, telling it whether the code around is strict.
/// Returns whether any run returned true.
pub fn for_inner_functions(
    function: &mut Function,
    parallel: bool,
    wanted: impl Fn(&Function) -> bool,
    work: impl Fn(&mut Function, bool) -> bool + Sync,
) -> bool {
    let mut any = false;
    if !parallel || function.summary.size < SMALLEST_TASK * 2 {
        each_inner_function(function, |inner, strict| any |= wanted(inner) && work(inner, strict));
        return any;
    }
    // The functions leave the tree while they are worked on, since a walk cannot lend out many of them at once.
    let (mut tasks, mut taken) = (Vec::new(), Vec::new());
    each_inner_function(function, |inner, strict| {
        taken.push(wanted(inner));
        if taken.last() == Some(&true) {
            tasks.push((std::mem::take(inner), strict));
        }
    });
    if tasks.is_empty() {
        return false;
    }
    any = run_tasks(&mut tasks, &work);
    let (mut tasks, mut taken) = (tasks.into_iter(), taken.into_iter());
    each_inner_function(function, |slot, _| {
        if taken.next() == Some(true)
            && let Some((inner, _)) = tasks.next()
        {
            *slot = inner;
        }
    });
    any
}

fn run_tasks(tasks: &mut [(Function, bool)], work: &(impl Fn(&mut Function, bool) -> bool + Sync)) -> bool {
    let size: u32 = tasks.iter().map(|(function, _)| function.summary.size).sum();
    if tasks.len() == 1 || size < SMALLEST_TASK * 2 {
        return tasks.iter_mut().fold(false, |any, (function, strict)| work(function, *strict) | any);
    }
    let (left, right) = tasks.split_at_mut(tasks.len() / 2);
    let (left, right) = rayon::join(|| run_tasks(left, work), || run_tasks(right, work));
    left | right
}

fn each_inner_function(function: &mut Function, found: impl FnMut(&mut Function, bool)) {
    struct Finder<F> {
        found: F,
        strict: bool,
    }

    impl<F: FnMut(&mut Function, bool)> VisitMut for Finder<F> {
        fn stmt(&mut self, stmt: &mut Stmt) {
            if let StmtKind::Function(function) = &mut stmt.kind {
                function.summary.is_declaration = true;
            }
            walk_mut::stmt(self, stmt);
        }

        fn function(&mut self, function: &mut Function) {
            (self.found)(function, self.strict);
        }

        fn class(&mut self, class: &mut Class) {
            let outer = std::mem::replace(&mut self.strict, true);
            walk_mut::class(self, class);
            self.strict = outer;
        }
    }

    walk_mut::function(&mut Finder { found, strict: function.strict }, function);
}
