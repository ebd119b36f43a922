//! Parts the counter's table into the function's own bindings and its captures, and sums up the rest for its parent.

use super::Count;
use super::counter::Counter;
use crate::ast::*;
use crate::compress::analysis::local::{Declared, FUNCTION_REGION, Local, NEVER};
use crate::scope::{BindingKind, Flags};
use crate::semantics::facts::Status;

/// A function with more nodes than this is seldom free of effects.
const LARGEST_LIKELY_PURE: u32 = 32;

pub fn finish(mut counter: Counter, function: &Function) -> (Count, Summary) {
    if counter.oracle.bindings.traits.has_distant_uses {
        allow_for_distant_uses(&mut counter);
    }
    let Counter { oracle, tables, mut survey, mut summary, .. } = counter;
    let entry = |id: BindingId| tables.position(id).map(|at| &tables.entries[at]);
    let own = |id: BindingId| entry(id).filter(|local| local.is_own());
    let is_used = |id: BindingId| own(id).is_some_and(|local| local.uses.reads + local.uses.writes > 0);

    let sees_all_arguments = function.arguments.is_some_and(is_used) || function.has_eval;
    summary.used_params = if sees_all_arguments || !function.has_plain_params() {
        u32::MAX
    } else {
        let last = function.params.iter().rposition(|param| param.target.ident().is_some_and(|name| is_used(name.id)));
        last.map_or(0, |index| index as u32 + 1)
    };
    for (reads, param) in summary.param_reads.iter_mut().zip(&function.params) {
        let local = param.target.ident().and_then(|name| own(name.id)).filter(|local| local.value.definitions == 1);
        *reads = local.and_then(|local| local.uses.reads.try_into().ok()).unwrap_or(u8::MAX);
    }
    if let Some(name) = function.name {
        summary.is_recursive = !function.is_declaration && is_used(name.id);
        summary.calls_itself = entry(name.id).is_some_and(|local| local.uses.has(UseKinds::CALL));
    }

    let mut locals: Vec<Local> = Vec::with_capacity(counter.declared as usize);
    summary.captures.reserve_exact(tables.entries.len() - locals.capacity());
    for local in &tables.entries {
        if local.is_own() {
            summary.shares_locals |= local.closures.use_it;
            summary.shares_data |= local.shares_data();
            if local.declaration.kind == Declared::Let && local.value.region > FUNCTION_REGION {
                survey.block_ends.push((local.id, tables.region_ends[local.value.region as usize]));
            }
            locals.push(*local);
        } else if !counter.oracle.bindings.traits.has_distant_uses || !oracle.bindings[local.id].has(Flags::DISTANT) {
            summary.captures.push(Capture { id: local.id, uses: local.uses });
        } else {
            summary.is_tied_to_place |= oracle.facts[local.id].has(Status::NAME_TAKEN);
        }
    }
    if summary.size <= LARGEST_LIKELY_PURE {
        let called = summary.captures.iter_mut().filter(|capture| capture.uses.has(UseKinds::CALL));
        called.for_each(|capture| capture.uses.kinds |= UseKinds::PURITY_MATTERS);
    }
    let borrows_arguments = function.kind == FunctionKind::Arrow
        && summary.captures.iter().any(|capture| oracle.bindings[capture.id].kind == BindingKind::Arguments);
    summary.uses_this |= sees_all_arguments || borrows_arguments;
    survey.captures = summary.captures.len() as u32;
    survey.own_size = summary.size - counter.nested_size;
    summary.size += 1;
    summary.height += 1;
    summary.is_current = true;
    (Count { locals, survey }, summary)
}

/// Summaries leave out the uses of a [distant](Flags::DISTANT) variable, so it is taken to have every kind, at any time.
#[cold]
fn allow_for_distant_uses(counter: &mut Counter) {
    let bindings = counter.oracle.bindings;
    let is_distant = |local: &&mut Local| local.is_own() && bindings[local.id].has(Flags::DISTANT);
    for local in counter.tables.entries.iter_mut().filter(is_distant) {
        let kinds = UseKinds::all() - UseKinds::WANTS_INLINE;
        local.uses.add(&Uses { reads: 2, writes: 1, kinds, arguments: Arguments::UNKNOWN });
        local.value.definitions += 2;
        (local.reads.first_use, local.reads.last, local.reads.may_be_early) = (0, NEVER - 1, true);
        let closures = &mut local.closures;
        (closures.use_it, closures.write_it, closures.stand_before_it, closures.run_before_it) =
            (true, true, true, true);
    }
}
