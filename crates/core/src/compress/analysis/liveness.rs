//! Liveness: when each of a function's variables holds a value that is still needed.

use super::count::Survey;
use super::local::{Declared, Local, NEVER, Time};
use crate::ast::*;
use crate::scope::{Flags, known};
use crate::semantics::Oracle;

/// Each variable is compared with each loop and each other variable, so a larger function is left alone.
const MOST_RANGES: usize = 256;

pub struct LiveRange {
    pub id: BindingId,
    /// When it gets its value, or 0 if it may be read as it was when the function began.
    pub start: Time,
    pub end: Time,
    /// When its block ends, or [`NEVER`] for one that belongs to the whole function.
    pub scope_end: Time,
    pub is_lexical: bool,
    pub is_param: bool,
    /// A function or class takes its `name` from it.
    pub names_code: bool,
}

/// The live ranges, in the order of their starts, of the variables that no closure uses and that may be renamed freely.
pub fn live_ranges(function: &Function, survey: &Survey, oracle: Oracle, locals: &[Local]) -> Vec<LiveRange> {
    let is_candidate = |local: &&Local| {
        let has_free_name = || !oracle.is_lasting_name(local.id) && !oracle.bindings[local.id].has(Flags::KEEP_NAME);
        // `unsafe_undefined` reads it in place of `void 0`.
        let is_undefined = oracle.bindings[local.id].name_id == known::UNDEFINED;
        is_plain_variable(local, function) && !is_undefined && has_free_name()
    };
    let mut block_ends = survey.block_ends.iter().peekable();
    let mut ranges = Vec::with_capacity(locals.len());
    for local in locals {
        let scope_end = block_ends.next_if(|(id, _)| *id == local.id).map_or(NEVER, |(_, end)| *end);
        ranges.extend(is_candidate(&local).then(|| range_of(local, scope_end, survey)));
    }
    if ranges.len().max(survey.unordered.len()) > MOST_RANGES {
        return Vec::new();
    }
    for range in &mut ranges {
        // A value from before a loop is needed for as long as the loop may come back to its last use.
        for &(start, end) in &survey.unordered {
            if range.start <= start && (start..end).contains(&range.end) {
                range.end = end;
            }
        }
    }
    ranges.sort_by_key(|range| range.start);
    ranges
}

/// Whether [`is_plain_variable`] may hold after this round, which can turn a `const` into a `let`.
pub fn may_be_plain_variable(local: &Local, function: &Function) -> bool {
    is_plain_variable(local, function) || !local.closures.use_it && local.declaration.kind.is_lexical()
}

fn is_plain_variable(local: &Local, function: &Function) -> bool {
    match local.declaration.kind {
        _ if local.closures.use_it => false,
        Declared::Var => true,
        Declared::Let => local.value.covers_scope && !local.declaration.follows_a_use && !local.reads.may_be_early,
        // A sloppy function's `f.arguments` would show the new value. So would `arguments`, if a module is run sloppy.
        Declared::Param => {
            !local.declaration.follows_a_use
                && function.arguments.is_none()
                && (function.strict || function.kind != FunctionKind::Normal)
        }
        _ => false,
    }
}

fn range_of(local: &Local, scope_end: Time, survey: &Survey) -> LiveRange {
    // While the function waits, the variable may be all that keeps an object alive.
    let held_until = survey.last_suspension.filter(|_| local.value.may_be_object).map_or(0, |time| time + 1);
    let is_lexical = local.declaration.kind == Declared::Let;
    let has_first_value =
        local.declaration.kind == Declared::Param || local.reads.may_be_early || local.value.definitions == 0;
    let last_use = local.reads.last.max(local.value.last_write).max(if is_lexical { local.declaration.at } else { 0 });
    LiveRange {
        id: local.id,
        start: if has_first_value { 0 } else { local.value.defined_at },
        end: last_use.max(held_until),
        scope_end,
        is_lexical,
        is_param: local.declaration.kind == Declared::Param,
        names_code: local.value.names_code,
    }
}
