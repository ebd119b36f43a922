//! Variables that hold a function, and moving a function to its only use.

use super::objects::learn_constructor;
use crate::ast::*;
use crate::compress::analysis::local::Local;
use crate::compress::analysis::size;
use crate::compress::rewrite::calls::arguments::drop_unused_params;
use crate::compress::rewrite::calls::parameters::tell_what_is_passed;
use crate::compress::rewrite::calls::templates::offer_template;
use crate::compress::tools::build;
use crate::compress::tools::context::Context;
use crate::semantics::Type;
use crate::semantics::facts::Status;

pub fn learn_function(cx: &mut Context, id: BindingId, function: &Function) {
    if function.is_verbatim() {
        return;
    }
    let fact = &cx.oracle.facts[id];
    fact.set_value_type(Type::Function);
    if function.summary.is_pure || function.annotations.contains(Annotations::NO_SIDE_EFFECTS) {
        fact.set(Status::PURE_CALLS | Status::HAD_PURE_CALLS);
    }
    if let Ok(count) = u8::try_from(function.summary.used_params) {
        let unread = function
            .summary
            .param_reads
            .iter()
            .zip(&function.params)
            .enumerate()
            .filter(|(_, (reads, _))| **reads == 0);
        fact.set_used_params(count, unread.fold(0, |bits, (index, _)| bits | 1 << index));
    }
    if function.kind == FunctionKind::Arrow || !function.summary.uses_this {
        fact.set(Status::IGNORES_THIS);
    }
    cx.local(id).into_iter().for_each(|local| learn_constructor(cx, local, function));
    if !can_move(cx, id, function) {
        offer_template(cx, id, function);
    }
}

/// Function declarations hold from the start of their list.
pub fn learn_declared_functions(cx: &mut Context, list: &mut [Stmt]) {
    for stmt in list {
        let declaration = match &mut stmt.kind {
            StmtKind::Module(item) => match &mut **item {
                ModuleItem::ExportDeclaration(inner) => &mut inner.kind,
                _ => continue,
            },
            other => other,
        };
        let StmtKind::Function(function) = declaration else { continue };
        let Some(id) = function.name.map(|name| name.id) else { continue };
        let Some(local) = cx.local(id).filter(|local| local.is_live_single_assignment() && cx.options.reduce_vars)
        else {
            continue;
        };
        if local.verdict.only_called {
            tell_what_is_passed(cx, local, function);
            drop_unused_params(cx, function);
        }
        learn_function(cx, id, function);
        if can_move(cx, id, function) {
            let StmtKind::Function(function) = stmt.take().kind else { unreachable!("an export is retained") };
            cx.publish_moved(id, build::function(function));
        }
    }
}

/// `var f = function () {}; g(f)` → `g(function () {})`.
pub fn move_to_only_use(cx: &mut Context, id: BindingId, value: &mut Expr) -> bool {
    let ExprKind::Function(function) = &mut value.kind else { return false };
    if let Some(local) = cx.local(id).filter(|local| local.is_live_single_assignment() && local.verdict.only_called)
        && !function.summary.is_recursive
    {
        tell_what_is_passed(cx, local, function);
        drop_unused_params(cx, function);
        function.place_name = PlaceName::Unseen;
    }
    let moves = can_move(cx, id, function) && self_references(id, function) == 0;
    if moves {
        cx.publish_moved(id, value.take());
    }
    moves
}

/// A function that is used once can be created where it is used: it sees the same bindings there.
fn can_move(cx: &Context, id: BindingId, function: &Function) -> bool {
    cx.local(id).is_some_and(|local| {
        has_one_use(local, function)
            && may_give_up_value(cx, local, function)
            && keeps_its_identity(cx, local, function)
            && !would_be_made_each_turn(local, function)
            && keeps_its_meaning(cx, local, function)
            && function.summary.height < size::MAX_HEIGHT
    })
}

/// Apart from its calls of itself. The use is the one that the analysis placed.
fn has_one_use(local: &Local, function: &Function) -> bool {
    local.reads.at_start == self_references(local.id, function) + 1 && local.uses.reads == local.reads.at_start
}

/// Nothing needs the variable itself: no option, no other code, no mark, and no function's `name`.
fn may_give_up_value(cx: &Context, local: &Local, function: &Function) -> bool {
    let is_marked = local.uses.has(UseKinds::NO_INLINE)
        || function.annotations.contains(Annotations::NO_SIDE_EFFECTS)
        || function.is_verbatim();
    let is_free = local.is_live_single_assignment() && local.is_ours_to_change() && !local.verdict.anchored;
    // Its closures would keep alive the variables of the function that it moves into. terser leaves such a one too.
    let would_leak = function.summary.has_functions && local.closures.stand_before_it && !local.declaration.is_function;
    cx.options.reduce_vars
        && cx.options.drops_unused()
        && is_free
        && !is_marked
        && !would_leak
        && cx.may_lose_name(local)
}

/// Making the function anew at each use shows only if something keeps it, so a use that is not a call must run once
/// for each definition.
fn keeps_its_identity(cx: &Context, local: &Local, function: &Function) -> bool {
    is_used_once_per_definition(local)
        || local.verdict.only_called && cx.options.reduce_funcs && !function.summary.is_recursive
}

fn is_used_once_per_definition(local: &Local) -> bool {
    local.reads.own == 1 && local.reads.last_loop == local.value.in_loop
}

/// A closure for each turn slows a loop. A function that only returns a value is most often inlined, and makes none.
fn would_be_made_each_turn(local: &Local, function: &Function) -> bool {
    local.uses.has(UseKinds::IN_LOOP)
        && !is_used_once_per_definition(local)
        && (function.returned_value().is_none() || function.summary.has_functions)
}

/// At its use it has the same `this`, mode and variables.
fn keeps_its_meaning(cx: &Context, local: &Local, function: &Function) -> bool {
    let borrows_this = function.kind == FunctionKind::Arrow && function.summary.uses_this;
    let keeps_this = local.reads.own == 1 || !borrows_this;
    let keeps_mode = function.strict || !local.uses.has(UseKinds::IN_STRICT_CODE);
    let keeps_variables = !local.declaration.is_per_turn && !function.has_eval && cx.can_change_scope(function);
    keeps_this && keeps_mode && keeps_variables
}

fn self_references(id: BindingId, function: &Function) -> u32 {
    function.summary.captures.iter().find(|capture| capture.id == id).map_or(0, |capture| capture.uses.reads)
}
