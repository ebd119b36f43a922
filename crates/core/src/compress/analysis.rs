//! Turns one function's use counts into its summary, and into facts about the bindings that it declares.

use rustc_hash::FxHashSet;

use super::locals::{Declared, Local, Locals, NEVER, Time};
use super::usage::{Counter, Findings};
use crate::ast::Capture;
use crate::ast::{BindingId, Function, FunctionKind};
use crate::options::Unused;
use crate::scope::{BindingKind, Flags};
use crate::semantics::Oracle;
use crate::semantics::facts::Status;

/// Of the functions that each call the next, every one at this distance stays put, so that none nests too deep.
const LONGEST_MOVE_CHAIN: u32 = 8;

/// Fills `locals` and brings the summary up to date. With `publish`, also writes the facts for a round of rewriting.
pub fn analyse(function: &mut Function, oracle: Oracle, locals: &mut Locals, publish: bool) -> Findings {
    let found = Counter::count(function, oracle, locals);
    summarise(function, &found, oracle, locals);
    if publish {
        classify(function, &found, oracle, locals);
        follow_deferred(&found, oracle, locals);
        if oracle.bindings.is_module {
            allow_for_import_cycles(&found, oracle, locals);
        }
        locals.all_mut().iter_mut().filter(|local| local.is_own()).for_each(|local| conclude(local, &found, oracle));
        let own = || locals.all().iter().filter(|local| local.is_own());
        let is_fixed = |local: &Local| {
            // Only at the top of a function may a function declaration share its name.
            let is_redeclared = local.declared_as_function && local.declarations > 1;
            local.opaque
                || is_redeclared
                || oracle.facts[local.id].has(Status::NAME_PINNED)
                || oracle.name_shows(local.id)
        };
        function.summary.declared = own().count() as u32;
        function.summary.has_fixed_locals = own().any(is_fixed);
        function.summary.reads_unset = own().any(|local| local.read_early && local.declared != Declared::Function);
    }
    found
}

fn summarise(function: &mut Function, found: &Findings, oracle: Oracle, locals: &Locals) {
    let is_used = |id: BindingId| locals.own(id).is_some_and(|local| local.uses.reads + local.uses.writes > 0);
    let sees_all_arguments = function.arguments.is_some_and(is_used) || function.has_eval;
    let used_params = if sees_all_arguments || !function.has_plain_params() {
        u32::MAX
    } else {
        let last = function.params.iter().rposition(|param| param.target.ident().is_some_and(|name| is_used(name.id)));
        last.map_or(0, |index| index as u32 + 1)
    };
    let summary = &mut function.summary;
    for (reads, param) in summary.param_reads.iter_mut().zip(&function.params) {
        let local = param.target.ident().and_then(|name| locals.own(name.id));
        *reads = local
            .filter(|local| local.definitions == 1)
            .and_then(|local| local.uses.reads.try_into().ok())
            .unwrap_or(u8::MAX);
    }
    summary.captures.clear();
    (summary.shares_locals, summary.shares_data) = (false, false);
    for local in locals.all() {
        if local.is_own() {
            summary.shares_locals |= local.captured;
            summary.shares_data |= local.shares_data();
        } else {
            summary.captures.push(Capture { id: local.id, uses: local.uses });
        }
    }
    let borrows_arguments = function.kind == FunctionKind::Arrow
        && summary.captures.iter().any(|capture| oracle.bindings[capture.id].kind == BindingKind::Arguments);
    summary.uses_this = found.uses_this || sees_all_arguments || borrows_arguments;
    summary.is_recursive = !summary.is_declaration && function.name.is_some_and(|name| is_used(name.id));
    summary.used_params = used_params;
    (summary.size, summary.height) = (found.size + 1, found.height + 1);
    (summary.has_functions, summary.has_labels) = (found.has_functions, found.has_labels);
    summary.is_tied_to_place = found.is_tied_to_place;
    summary.current = true;
    if function.is_asm() {
        function.summary.captures.iter().for_each(|capture| oracle.facts[capture.id].make_opaque());
    }
}

/// Decides which bindings rewrites may reason about.
fn classify(function: &Function, found: &Findings, oracle: Oracle, locals: &mut Locals) {
    // In sloppy code `arguments` is a second way to reach the parameters.
    let arguments = function.arguments.and_then(|id| locals.own(id)).map(|local| local.uses);
    let arguments = arguments.filter(|uses| uses.reads > 0 && !function.strict && function.has_plain_params());
    let params_may_change = arguments.is_some_and(|uses| uses.reads != uses.members || uses.member_changed);
    for local in locals.all_mut().iter_mut().filter(|local| local.is_own()) {
        let fact = &oracle.facts[local.id];
        let is_aliased = arguments.is_some() && local.declared == Declared::Param;
        local.opaque = fact.has(Status::OPAQUE)
            || local.declared == Declared::Special
            || local.declared == Declared::Const && local.uses.writes > 0
            || is_aliased && (params_may_change || local.definitions > 1);
        local.retained = fact.has(Status::RETAINED) || is_aliased;
        local.exported = fact.has(Status::RETAINED) && oracle.bindings[local.id].has(Flags::EXPORTED);
    }
    for &id in &found.exported {
        if let Some(local) = locals.own_mut(id) {
            (local.retained, local.captured, local.exported) = (true, true, true);
        }
    }
}

/// Works out how early each deferred function can run, and so which of its reads may come before a definition, and
/// which functions never run at all.
fn follow_deferred(found: &Findings, oracle: Oracle, locals: &mut Locals) {
    if found.deferred.is_empty() {
        return;
    }
    let drops_unused = oracle.options.unused != Unused::Keep;
    let mut roots: Vec<(Time, BindingId)> = Vec::new();
    for local in locals.all_mut().iter_mut().filter(|local| local.deferred.0 != local.deferred.1) {
        // Code elsewhere may hold it, and so run it at any call.
        let start = if local.opaque || local.retained || local.definitions > 1 {
            found.quiet_until
        } else if oracle.keeps_errors() && local.outlives_its_block() {
            // A jump or a throw may leave the block before the variables that it uses are initialised.
            local.first_use.min(local.defined_at)
        } else if !drops_unused {
            local.first_use.min(NEVER - 1)
        } else {
            local.first_use
        };
        local.dead = true;
        if start != NEVER {
            roots.push((start, local.id));
        }
    }
    let mut pending: Vec<(BindingId, u32)> = Vec::new();
    for (range, _) in &found.loose {
        run_deferred(found, *range, None, found.quiet_until, locals, |id| roots.push((found.quiet_until, id)));
    }
    roots.sort_by_key(|(time, _)| *time);
    for (time, root) in roots {
        pending.push((root, 0));
        while let Some((id, distance)) = pending.pop() {
            let holder = locals.entry(id);
            if !std::mem::take(&mut holder.dead) {
                continue;
            }
            holder.anchored = distance % LONGEST_MOVE_CHAIN == LONGEST_MOVE_CHAIN - 1;
            // A function that is not hoisted cannot run before it is created.
            let time = if holder.declared == Declared::Function || holder.definitions > 1 {
                time
            } else {
                time.max(holder.defined_at - 1)
            };
            let range = holder.deferred;
            run_deferred(found, range, Some(id), time, locals, |reached| pending.push((reached, distance + 1)));
        }
    }
}

/// Notes that the functions of `holder` can run from `time` on, and reports those that they in turn make reachable.
fn run_deferred(
    found: &Findings,
    (start, end): (u32, u32),
    holder: Option<BindingId>,
    time: Time,
    locals: &mut Locals,
    mut reach: impl FnMut(BindingId),
) {
    for capture in &found.deferred[start as usize..end as usize] {
        let Some(local) = locals.own_mut(capture.id) else { continue };
        let is_other = Some(capture.id) != holder;
        let is_before = is_other && time < local.defined_at;
        local.read_early |= capture.uses.reads > 0 && (is_before || !local.defined_for_scope);
        local.reached_before_declaration |= is_other && time < local.declared_at;
        if local.dead {
            reach(capture.id);
        }
    }
}

/// A module earlier in an import cycle can call an exported function before this module's own code has begun.
fn allow_for_import_cycles(found: &Findings, oracle: Oracle, locals: &mut Locals) {
    let is_hoisted = |local: &Local| local.declared == Declared::Function;
    let exported = || locals.all().iter().filter(|local| is_hoisted(local) && local.exported);
    let mut reached: FxHashSet<_> = exported().map(|local| local.id).collect();
    let unnamed = found.loose.iter().filter(|(_, is_exported)| *is_exported).map(|(range, _)| *range);
    let mut pending: Vec<_> = exported().map(|local| local.deferred).chain(unnamed).collect();
    while let Some((start, end)) = pending.pop() {
        for capture in &found.deferred[start as usize..end as usize] {
            let Some(local) = locals.own_mut(capture.id) else { continue };
            // Reading any other kind throws, so its one value holds unless this module or one in the cycle catches that.
            local.read_early |= local.declared == Declared::Var || oracle.keeps_errors() || found.has_imports;
            local.reached_before_declaration = true;
            if is_hoisted(local) && reached.insert(local.id) {
                pending.push(local.deferred);
            }
        }
    }
}

fn conclude(local: &mut Local, found: &Findings, oracle: Oracle) {
    let fact = &oracle.facts[local.id];
    fact.reset();
    local.first_count = local.uses.reads;
    local.only_called = local.uses.reads == local.uses.calls && !local.retained;
    let is_lexical = matches!(local.declared, Declared::Let | Declared::Const);
    // A jump to a later `case` skips a declaration altogether.
    let is_late = is_lexical && (local.reached_before_declaration || local.captured && local.case_region != 0);
    if is_late {
        fact.set(Status::LATE);
    } else if is_lexical {
        fact.unset(Status::LATE);
    }
    // terser drops the name of an expression only if the source does not use it.
    let binding = &oracle.bindings[local.id];
    if local.declared == Declared::Const
        && local.uses.reads > 0
        && binding.kind == BindingKind::ExpressionName
        && oracle.name_shows(local.id)
    {
        binding.add_flags(Flags::KEEP_NAME);
    }
    if (is_lexical || local.declared == Declared::Param) && local.used_before_declaration {
        // Using it throws, and every rewrite that removed a use would hide that.
        fact.set(Status::EARLY);
        local.opaque = true;
    }
    if local.opaque {
        local.dead = false;
        return;
    }
    // A loop defines a `var` again on each turn, and a closure from an earlier turn sees that.
    let outlives_turn = local.declared == Declared::Var || local.uses.writes > 0;
    let is_redefined = local.definition_loop != 0 && local.captured && outlives_turn;
    local.settled =
        local.definitions == 1 && !is_redefined && (local.declared == Declared::Function || !local.read_early);
    let is_constant = local.declared == Declared::Const;
    if !is_late && (is_constant || local.settled && (local.uses.writes == 0 || local.definition_loop == 0)) {
        fact.set(Status::STABLE);
    }
    let is_unread = local.uses.reads == local.uses.updates && local.uses.writes > 0;
    // An update converts the value, which may throw.
    let may_throw = is_late || local.uses.updates > 0;
    // A module in an import cycle may catch the error.
    let keeps_errors = oracle.keeps_errors() || is_late && found.has_imports;
    if is_unread && !local.retained && !(may_throw && keeps_errors) && oracle.options.unused == Unused::Drop {
        fact.announce(Status::UNREAD);
    }
}
