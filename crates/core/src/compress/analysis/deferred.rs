//! Functions that cannot run before the binding that holds them is used: how early each can, and which never do.

use rustc_hash::FxHashSet;

use super::count::Survey;
use super::local::{Declared, Local, NEVER, Span, Time};
use super::locals::Locals;
use crate::ast::*;
use crate::scope::Flags;
use crate::semantics::Oracle;

/// In a chain of functions that each call the next once, each would move into its caller. One in every this many stays
/// where it is, so that the tree does not grow too deep.
const LONGEST_MOVE_CHAIN: u32 = 8;

/// When other modules are taken to call what this one exports.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Exports {
    UsedAnyTime,
    /// Only once its own code has ended.
    UsedAfterwards,
}

/// Works out how early each deferred function can run, and so which of its reads may come before a definition, and
/// which functions never run at all.
pub fn follow_deferred(function: &Function, survey: &Survey, oracle: Oracle, locals: &mut Locals) {
    if survey.deferred.is_empty() {
        return;
    }
    if !oracle.bindings.is_module || !function.is_program() {
        return follow(survey, oracle, Exports::UsedAnyTime, locals);
    }
    // Even a module that imports nothing can be called early, by way of a cycle among its importers. Where that could only
    // throw, and neither this module nor one in a cycle with it may catch the error, it counts for nothing.
    let mut never_read_early = Vec::new();
    let may_be_spared = |local: &Local| throws_if_read_early(local, oracle);
    if !survey.has_imports && !oracle.keeps_errors() && locals.all().iter().any(may_be_spared) {
        follow(survey, oracle, Exports::UsedAfterwards, locals);
        let is_spared =
            |local: &&Local| !local.reads.may_be_early && !local.closures.run_before_it && may_be_spared(local);
        never_read_early.extend(locals.all().iter().filter(is_spared).map(|local| local.id));
    }
    follow(survey, oracle, Exports::UsedAnyTime, locals);
    allow_for_import_cycles(survey, oracle, locals);
    for id in never_read_early {
        let local = locals.get_mut(id).expect("it is one of the locals");
        (local.reads.may_be_early, local.closures.run_before_it) = (false, false);
    }
}

/// `var E = { A: 1 }; export function k() { return E.A }`: until it is defined, `E` is `undefined`, which has no members.
fn throws_if_read_early(local: &Local, oracle: Oracle) -> bool {
    let is_only_dereferenced = local.is_only_accessed() && !local.uses.has(UseKinds::OPTIONAL);
    let is_never_seen_unset = is_only_dereferenced || oracle.bindings[local.id].has(Flags::WAS_PROPERTY);
    local.uses.writes == 0 && !local.verdict.retained && is_never_seen_unset
}

fn follow(survey: &Survey, oracle: Oracle, exports: Exports, locals: &mut Locals) {
    let drops_unused = oracle.options.drops_unused();
    let mut roots: Vec<(Time, BindingId)> = Vec::new();
    for local in locals.all_mut().iter_mut().filter(|local| local.closures.held.0 != local.closures.held.1) {
        let is_unknown = local.verdict.opaque || local.value.definitions > 1;
        let start = if local.declaration.is_exported && exports == Exports::UsedAfterwards && !is_unknown {
            local.reads.first_use.min(NEVER - 1)
        } else if is_unknown || local.verdict.retained {
            // Code elsewhere may hold it, and so run it at any call.
            survey.quiet_until
        } else if oracle.keeps_errors() && local.outlives_its_block() {
            // A jump or a throw may leave the block before the variables that it uses are initialised.
            local.reads.first_use.min(local.value.defined_at)
        } else if !drops_unused {
            local.reads.first_use.min(NEVER - 1)
        } else {
            local.reads.first_use
        };
        local.verdict.dead = true;
        if start != NEVER {
            roots.push((start, local.id));
        }
    }
    let mut pending: Vec<(BindingId, u32)> = Vec::new();
    for function in &survey.unheld {
        let start =
            if function.is_exported && exports == Exports::UsedAfterwards { NEVER - 1 } else { survey.quiet_until };
        run_deferred(survey, function.uses, None, start, locals, |id| roots.push((start, id)));
    }
    roots.sort_by_key(|(time, _)| *time);
    for (time, root) in roots {
        pending.push((root, 0));
        while let Some((id, distance)) = pending.pop() {
            let Some(holder) = locals.get_mut(id).filter(|holder| holder.verdict.dead) else { continue };
            holder.verdict.dead = false;
            holder.verdict.anchored = distance % LONGEST_MOVE_CHAIN == LONGEST_MOVE_CHAIN - 1;
            // A function that is not hoisted cannot run before it is created.
            let time = if holder.declaration.kind == Declared::Function || holder.value.definitions > 1 {
                time
            } else {
                time.max(holder.value.defined_at - 1)
            };
            let range = holder.closures.held;
            run_deferred(survey, range, Some(id), time, locals, |reached| pending.push((reached, distance + 1)));
        }
    }
}

/// Notes that the functions of `holder` can run from `time` on, and reports those that they in turn make reachable.
fn run_deferred(
    survey: &Survey,
    (start, end): Span,
    holder: Option<BindingId>,
    time: Time,
    locals: &mut Locals,
    mut reach: impl FnMut(BindingId),
) {
    for capture in &survey.deferred[start as usize..end as usize] {
        let Some(local) = locals.get_mut(capture.id) else { continue };
        let is_other = Some(capture.id) != holder;
        let is_before = is_other && time < local.value.defined_at;
        local.reads.may_be_early |= capture.is_read && (is_before || !local.value.covers_scope);
        local.closures.run_before_it |= is_other && time < local.declaration.at;
        if local.verdict.dead {
            reach(capture.id);
        }
    }
}

/// A module earlier in an import cycle can call an exported function before this module's own code has begun.
fn allow_for_import_cycles(survey: &Survey, oracle: Oracle, locals: &mut Locals) {
    let is_hoisted = |local: &Local| local.declaration.kind == Declared::Function;
    let exported = || locals.all().iter().filter(|local| is_hoisted(local) && local.declaration.is_exported);
    let mut reached: FxHashSet<_> = exported().map(|local| local.id).collect();
    let unnamed = || survey.unheld.iter().filter(|function| function.is_exported);
    let named = exported().map(|local| (local.closures.held, local.declaration.at));
    let mut pending: Vec<_> = named.chain(unnamed().map(|function| (function.uses, function.at))).collect();
    let (mut first_function, mut used) = (NEVER, Vec::new());
    while let Some(((start, end), at)) = pending.pop() {
        first_function = first_function.min(at);
        for capture in &survey.deferred[start as usize..end as usize] {
            let Some(local) = locals.get(capture.id) else { continue };
            used.push(local.id);
            if is_hoisted(local) && reached.insert(local.id) {
                pending.push((local.closures.held, local.declaration.at));
            }
        }
    }
    for id in used {
        let local = locals.get_mut(id).expect("it is one of the locals");
        // An early read of a `var` gives `undefined`. That of any other kind throws, which matters if this module or another
        // in the cycle may catch the error. terser keeps the error too where the declaration comes after the function.
        let follows_function = !is_hoisted(local) && first_function < local.declaration.at;
        local.reads.may_be_early |=
            local.declaration.kind == Declared::Var || oracle.keeps_errors() || survey.has_imports || follows_function;
        local.closures.run_before_it = true;
    }
}
