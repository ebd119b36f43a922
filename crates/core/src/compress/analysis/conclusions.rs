//! Turns one function's use counts into facts about the bindings that it declares.

use super::deferred::{allow_for_import_cycles, follow_deferred};
use super::findings::Findings;
use super::liveness::may_be_plain_variable;
use super::local::{Declared, Local};
use super::locals::Locals;
use super::usage::recount;
use crate::ast::*;
use crate::options::Unused;
use crate::scope::{BindingKind, Flags};
use crate::semantics::Oracle;
use crate::semantics::facts::Status;

/// Fills `locals`, brings the summary up to date, and publishes the facts for a round of rewriting.
pub fn analyse(function: &mut Function, oracle: Oracle, locals: &mut Locals) -> Findings {
    let found = recount(function, oracle, locals);
    classify(function, &found, oracle, locals);
    follow_deferred(&found, oracle, locals);
    if oracle.bindings.is_module {
        allow_for_import_cycles(&found, oracle, locals);
    }
    let is_fixed = |local: &Local| {
        // Only at the top of a function may a function declaration share its name.
        let is_redeclared = local.declaration.is_function && local.declaration.count > 1;
        local.verdict.opaque
            || is_redeclared
            || oracle.facts[local.id].has(Status::NAME_PINNED)
            || oracle.name_shows(local.id)
    };
    let (mut declared, mut sharers, mut has_fixed_locals, mut reads_unset) = (0, 0, false, false);
    for local in locals.all_mut().iter_mut().filter(|local| local.is_own()) {
        conclude(local, &found, oracle);
        declared += 1;
        sharers += u32::from(may_be_plain_variable(local, function));
        has_fixed_locals = has_fixed_locals || is_fixed(local);
        reads_unset |= local.reads.may_be_early && local.declaration.kind != Declared::Function;
    }
    let summary = &mut function.summary;
    (summary.declared, summary.sharers) = (declared, sharers);
    (summary.has_fixed_locals, summary.reads_unset) = (has_fixed_locals, reads_unset);
    found
}

/// Decides which bindings rewrites may reason about.
fn classify(function: &Function, found: &Findings, oracle: Oracle, locals: &mut Locals) {
    // In sloppy code `arguments` is a second way to reach the parameters. A module has no directive to keep it
    // strict, and tools do wrap one in a script.
    let may_be_sloppy = !function.strict || oracle.bindings.is_module;
    let arguments = function.arguments.and_then(|id| locals.own(id)).map(|local| local.uses);
    let arguments = arguments.filter(|uses| uses.reads > 0 && may_be_sloppy && function.has_plain_params());
    let has_globals = function.summary.is_program && !oracle.bindings.is_module;
    let is_suspended = found.last_suspension.is_some();
    let params_may_change = arguments.is_some_and(|uses| uses.reads != uses.members || uses.member_changed);
    for local in locals.all_mut().iter_mut().filter(|local| local.is_own()) {
        let fact = &oracle.facts[local.id];
        let is_aliased = arguments.is_some() && local.declaration.kind == Declared::Param;
        let is_assigned_constant = local.declaration.kind == Declared::Const && local.uses.writes > 0;
        let changes_unseen = is_aliased && (params_may_change || local.value.definitions > 1);
        local.verdict.opaque = fact.has(Status::OPAQUE)
            || local.declaration.kind == Declared::Special
            || is_assigned_constant
            || changes_unseen;
        // It builds on what another script left there, and the next may build on that.
        let is_handed_on = fact.has(Status::PRESET) && local.reads.may_be_early && local.uses.writes > 0;
        local.verdict.retained = fact.has(Status::RETAINED) || is_aliased || is_handed_on;
        local.verdict.outlives_call = local.closures.use_it || has_globals || is_suspended;
        local.verdict.releases = (is_suspended || has_globals) && local.value.definitions > 1;
        local.verdict.holds_object =
            local.verdict.outlives_call && (local.value.may_be_object || local.uses.takes_object);
        if is_suspended && local.uses.reads > 1 && local.value.may_be_object {
            oracle.bindings[local.id].add_flags(Flags::HELD);
        }
        local.declaration.is_exported = fact.has(Status::RETAINED) && oracle.bindings[local.id].has(Flags::EXPORTED);
    }
    for &id in &found.exported {
        if let Some(local) = locals.own_mut(id) {
            (local.verdict.retained, local.closures.use_it, local.declaration.is_exported) = (true, true, true);
        }
    }
}

fn conclude(local: &mut Local, found: &Findings, oracle: Oracle) {
    let fact = &oracle.facts[local.id];
    fact.reset();
    local.reads.at_start = local.uses.reads;
    local.verdict.only_declared = local.uses.writes == 0;
    local.verdict.only_called = local.uses.reads == local.uses.calls && !local.verdict.retained;
    let is_lexical = local.declaration.kind.is_lexical();
    // A jump to a later `case` skips a declaration altogether.
    let is_late =
        is_lexical && (local.closures.run_before_it || local.closures.use_it && local.declaration.case_region != 0);
    if is_late {
        fact.set(if found.has_imports { Status::DEAD_ZONE | Status::DEAD_ZONE_IN_CYCLE } else { Status::DEAD_ZONE });
    } else if is_lexical {
        fact.unset(Status::DEAD_ZONE | Status::DEAD_ZONE_IN_CYCLE);
    }
    // terser drops the name of an expression only if the source does not use it.
    if local.declaration.kind == Declared::Const
        && local.uses.reads > 0
        && let binding = &oracle.bindings[local.id]
        && binding.kind == BindingKind::ExpressionName
        && oracle.name_shows(local.id)
    {
        binding.add_flags(Flags::KEEP_NAME);
    }
    if (is_lexical || local.declaration.kind == Declared::Param) && local.declaration.follows_a_use {
        // Using it throws, and every rewrite that removed a use would hide that.
        fact.set(Status::USED_IN_DEAD_ZONE);
        local.verdict.opaque = true;
    }
    // terser leaves `var a; a = 1; f(a, a)` as it is, so a later script finds the value.
    let is_assigned_once = local.uses.writes == 1 && local.value.definitions == 1;
    if fact.has(Status::PRESET) && is_assigned_once && local.uses.reads > 1 {
        fact.set(Status::SHARED_NAME);
    }
    local.verdict.opaque |= fact.has(Status::SHARED_NAME) && !local.is_unused();
    if local.verdict.opaque {
        local.verdict.dead = false;
        return;
    }
    // A loop defines a `var` again on each turn, and a closure from an earlier turn sees that.
    let outlives_turn = local.declaration.kind == Declared::Var || local.uses.writes > 0;
    let is_redefined = local.value.in_loop != 0 && local.closures.use_it && outlives_turn;
    local.verdict.is_single_assignment = local.value.definitions == 1
        && !is_redefined
        && (local.declaration.kind == Declared::Function || !local.reads.may_be_early);
    let is_constant = local.declaration.kind == Declared::Const;
    if !is_late
        && (is_constant || local.verdict.is_single_assignment && (local.uses.writes == 0 || local.value.in_loop == 0))
    {
        fact.set(Status::STABLE);
    }
    // terser moves a function out of its variable only for its one use, and seldom out of one that is assigned or
    // has an alias.
    let holds_function = local.declaration.kind == Declared::Function || local.value.names_code;
    let is_shared = local.uses.reads > local.uses.calls.max(1) || local.uses.shows_function;
    if holds_function && (is_shared || local.uses.writes > 0) {
        fact.set(Status::KEEPS_VARIABLE);
    }
    let is_unread = local.uses.reads == local.uses.updates && local.uses.writes > 0 && !local.verdict.holds_object;
    // An update converts the value, which may throw.
    let may_throw = is_late || local.uses.updates > 0;
    let keeps_errors = oracle.keeps_errors() || fact.has(Status::DEAD_ZONE_IN_CYCLE);
    if is_unread && !local.verdict.retained && !(may_throw && keeps_errors) && oracle.options.unused == Unused::Drop {
        fact.announce(Status::UNREAD);
    }
}
