//! Decides from one function's count what rewrites may do with each binding that it declares.

use super::count::Survey;
use super::deferred::follow_deferred;
use super::liveness::may_be_plain_variable;
use super::local::{Declared, Local, NO_REGION};
use super::locals::Locals;
use crate::ast::*;
use crate::options::Unused;
use crate::scope::{BindingKind, Flags};
use crate::semantics::Oracle;
use crate::semantics::facts::Status;

/// Fills in each local's verdict, and sums the variables up for the function's parent.
pub fn judge(function: &Function, survey: &Survey, oracle: Oracle, locals: &mut Locals) -> Variables {
    classify(function, survey, oracle, locals);
    follow_deferred(function, survey, oracle, locals);
    let mut variables = Variables { count: locals.all().len() as u32, ..Variables::default() };
    for local in locals.all_mut() {
        conclude(local, survey, oracle);
        variables.shareable += u32::from(may_be_plain_variable(local, function));
        variables.has_fixed = variables.has_fixed || is_fixed(local, oracle);
        variables.reads_unset |= local.reads.may_be_early && local.declaration.kind != Declared::Function;
    }
    variables
}

fn is_fixed(local: &Local, oracle: Oracle) -> bool {
    // Only at the top of a function may a function declaration share its name.
    let is_redeclared = local.declaration.is_function && local.declaration.count > 1;
    local.verdict.opaque
        || is_redeclared
        || oracle.facts[local.id].has(Status::NAME_PINNED)
        || oracle.name_shows(local.id)
}

/// Decides which bindings rewrites may reason about, and how long each lives.
fn classify(function: &Function, survey: &Survey, oracle: Oracle, locals: &mut Locals) {
    // In sloppy code `arguments` is a second way to reach the parameters. A module has no directive to keep it
    // strict, and tools do wrap one in a script.
    let may_be_sloppy = !function.strict || oracle.bindings.is_module;
    let arguments = function.arguments.and_then(|id| locals.get(id)).map(|local| local.uses);
    let arguments = arguments.filter(|uses| uses.reads > 0 && may_be_sloppy && function.has_plain_params());
    let has_globals = function.is_program() && !oracle.bindings.is_module;
    let is_suspended = survey.last_suspension.is_some();
    let params_may_change = arguments.is_some_and(|uses| !uses.reads_only(UseKinds::MEMBER_READ));
    for local in locals.all_mut() {
        let (status, kind, verdict) = (oracle.facts[local.id].status(), local.declaration.kind, &mut local.verdict);
        verdict.opaque = status.contains(Status::OPAQUE)
            || kind == Declared::Special
            || kind == Declared::Const && local.uses.writes > 0;
        verdict.outlives_call = local.closures.use_it | has_globals | is_suspended;
        verdict.holds_object =
            verdict.outlives_call & (local.value.may_be_object | local.uses.has(UseKinds::TAKES_OBJECT));
        if arguments.is_some() && local.declaration.kind == Declared::Param {
            verdict.opaque |= params_may_change || local.value.definitions > 1;
            verdict.retained = true;
        }
        if is_suspended || has_globals {
            verdict.releases = local.value.definitions > 1;
            verdict.is_held = is_suspended && local.uses.reads > 1 && local.value.may_be_object;
        }
        if status.intersects(Status::RETAINED | Status::PRESET) {
            // It builds on what another script left there, and the next may build on that.
            let is_handed_on = local.reads.may_be_early && local.uses.writes > 0;
            let is_retained = status.contains(Status::RETAINED);
            verdict.retained |= is_retained || is_handed_on;
            local.declaration.is_exported = is_retained && oracle.bindings[local.id].has(Flags::EXPORTED);
        }
    }
    for &id in &survey.exported {
        if let Some(local) = locals.get_mut(id) {
            (local.verdict.retained, local.closures.use_it, local.declaration.is_exported) = (true, true, true);
        }
    }
}

#[inline]
fn conclude(local: &mut Local, survey: &Survey, oracle: Oracle) {
    let (status, kind, uses) = (oracle.facts[local.id].status(), local.declaration.kind, local.uses);
    let mut facts = Status::empty();
    local.reads.at_start = uses.reads;
    local.verdict.only_declared = uses.writes == 0;
    local.verdict.only_called = uses.reads_only(UseKinds::CALL) && !local.verdict.retained;
    local.verdict.anchored |= local.declaration.is_in_case;
    // A jump to a later `case` skips a declaration altogether.
    let has_dead_zone = kind.is_lexical()
        && (local.closures.run_before_it || local.closures.use_it && local.declaration.case_region != NO_REGION);
    if has_dead_zone {
        facts |= if survey.has_imports { Status::DEAD_ZONE | Status::DEAD_ZONE_IN_CYCLE } else { Status::DEAD_ZONE };
    }
    // terser drops the name of an expression only if the source does not use it.
    if kind == Declared::Const
        && uses.reads > 0
        && oracle.bindings[local.id].kind == BindingKind::ExpressionName
        && oracle.name_shows(local.id)
    {
        local.verdict.keeps_name = true;
    }
    if local.declaration.follows_a_use && (kind.is_lexical() || kind == Declared::Param) {
        // Using it throws, and every rewrite that removed a use would hide that.
        facts |= Status::USED_IN_DEAD_ZONE;
        local.verdict.opaque = true;
    }
    if status.intersects(Status::PRESET | Status::SHARED_NAME) {
        // terser leaves `var a; a = 1; f(a, a)` and `var a = 1; f(a); a = 2` as they are, so a later script finds the value.
        let terser_keeps = uses.writes > 0 && uses.reads > u32::from(local.value.definitions == 1);
        if status.contains(Status::SHARED_NAME) || terser_keeps {
            facts |= Status::SHARED_NAME;
            local.verdict.opaque |= !local.is_unused();
        }
    }
    if local.verdict.opaque {
        (local.verdict.dead, local.verdict.new_facts) = (false, facts);
        return;
    }
    // A loop defines a `var` again on each turn, and a closure from an earlier turn sees that.
    let is_in_loop = local.value.in_loop != NO_REGION;
    let is_redefined = is_in_loop && local.closures.use_it && (kind == Declared::Var || uses.writes > 0);
    let is_single_assignment =
        local.value.definitions == 1 && !is_redefined && (kind == Declared::Function || !local.reads.may_be_early);
    local.verdict.is_single_assignment = is_single_assignment;
    if !has_dead_zone && (kind == Declared::Const || is_single_assignment && (uses.writes == 0 || !is_in_loop)) {
        facts |= Status::STABLE;
    }
    // terser moves a function out of its variable only for its one use, and seldom out of one that is assigned or
    // has an alias.
    if kind == Declared::Function || local.value.names_code {
        let is_shared = uses.reads > 1 && !uses.reads_only(UseKinds::CALL) || uses.has(UseKinds::SHOWS_FUNCTION);
        facts.set(Status::KEEPS_VARIABLE, is_shared || uses.writes > 0);
    }
    if uses.writes > 0 && uses.reads_only(UseKinds::UPDATE) && !local.verdict.holds_object && !local.verdict.retained {
        // An update converts the value, which may throw.
        let may_throw = has_dead_zone || uses.has(UseKinds::UPDATE);
        let keeps_errors = oracle.keeps_errors() || facts.contains(Status::DEAD_ZONE_IN_CYCLE);
        facts.set(Status::UNREAD, !(may_throw && keeps_errors) && oracle.options.unused == Unused::Drop);
    }
    local.verdict.new_facts = facts;
}
