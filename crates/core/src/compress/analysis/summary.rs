//! What a function looks like from outside, and whether that is up to date.

use super::findings::Findings;
use super::locals::Locals;
use crate::ast::*;
use crate::scope::BindingKind;
use crate::semantics::Oracle;

pub fn summarise(function: &mut Function, found: &Findings, oracle: Oracle, locals: &Locals) {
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
            .filter(|local| local.value.definitions == 1)
            .and_then(|local| local.uses.reads.try_into().ok())
            .unwrap_or(u8::MAX);
    }
    summary.captures.clear();
    if summary.captures.capacity() == 0 {
        summary.captures.reserve_exact(locals.all().iter().filter(|local| !local.is_own()).count());
    }
    (summary.shares_locals, summary.shares_data) = (false, false);
    for local in locals.all() {
        if local.is_own() {
            summary.shares_locals |= local.closures.use_it;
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
    summary.makes_calls = found.makes_calls;
    summary.is_tied_to_place = found.is_tied_to_place;
    summary.current = true;
    if function.is_verbatim() {
        function.summary.captures.iter().for_each(|capture| oracle.facts[capture.id].make_opaque());
    }
}

/// Whether a fact that the function relies on has changed since it was last compressed.
pub fn is_stale(function: &Function, oracle: Oracle) -> bool {
    !function.summary.current || function.summary.seen != Some(facts_version(function, oracle))
}

pub fn facts_version(function: &Function, oracle: Oracle) -> u64 {
    function.summary.captures.iter().map(|capture| u64::from(oracle.facts[capture.id].version())).sum()
}

/// The value of a function that only returns one, or does nothing.
pub fn returned_value(function: &Function) -> Option<Option<&Expr>> {
    match &function.body[..] {
        [] => Some(None),
        [Stmt { kind: StmtKind::Return(value), .. }] => Some(value.as_ref()),
        _ => None,
    }
}
