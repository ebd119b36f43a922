//! Early exits: `if (…) return`, `continue` and `break`, merged with what follows them.

use super::ifs::{merge_jumps, rewrite_if};
use crate::ast::*;
use crate::compress::analysis::place::{Tail, Use};
use crate::compress::analysis::size;
use crate::compress::tools::build;
use crate::compress::tools::context::Context;
use crate::compress::tools::edit::put;

fn guard(stmt: &Stmt) -> Option<&If> {
    let StmtKind::If(s) = &stmt.kind else { return None };
    (s.no.is_none() && s.yes.as_list().last().is_some_and(Stmt::is_jump)).then_some(s)
}

fn returns_value(stmt: &Stmt) -> bool {
    guard(stmt).is_some_and(|s| matches!(s.yes.kind, StmtKind::Return(Some(_))))
}

/// Returns whether the list may have changed.
pub fn merge_exits(cx: &mut Context, list: &mut Vec<Stmt>, tail: Tail) -> bool {
    if !cx.options.if_return {
        return false;
    }
    drop_final_jump(cx, list, tail);
    let Some(first) = list.iter().position(|stmt| guard(stmt).is_some()) else { return false };
    // Function declarations count for the whole scope, so they step aside and come back at the end.
    let mut functions = Vec::new();
    if list[first..].iter().any(Stmt::is_function) {
        if !functions_can_move(cx, &list[first..]) {
            return false;
        }
        functions = list.extract_if(first.., |stmt| stmt.is_function()).collect();
    }
    // What follows the statement in hand, last first.
    let mut rest: Vec<Stmt> = Vec::new();
    let mut may_nest = true;
    while list.len() > first
        && let Some(mut stmt) = list.pop()
    {
        if guard(&stmt).is_some() {
            // Two returns in a row pay for writing out the `return` that the end of the function implies.
            let ends_a_series = rest.is_empty() && returns_value(&stmt) && list.last().is_some_and(returns_value);
            if ends_a_series && tail.returns && !cx.host.is_async_generator && cx.options.conditionals {
                rest.push(Stmt::new(StmtKind::Return(None), NO_POS));
            }
            let is_merged = merge_same_guards(cx, &mut stmt, &mut rest)
                || may_nest && nest_rest(cx, &mut stmt, &mut rest, tail, !functions.is_empty(), &mut may_nest);
            if !is_merged {
                merge_with_next_jump(cx, &mut stmt, &mut rest);
            }
        }
        rest.push(stmt);
    }
    list.extend(rest.into_iter().rev());
    list.extend(functions);
    true
}

/// In sloppy code, a function in a block is copied to its `var` where it stands.
fn functions_can_move(cx: &Context, list: &[Stmt]) -> bool {
    cx.place.functions_are_inert() || !list.iter().any(Stmt::is_function)
}

fn is_implied(cx: &Context, jump: &Stmt, tail: Tail) -> bool {
    match &jump.kind {
        StmtKind::Return(None) => tail.returns,
        StmtKind::Continue(None) => tail.continues,
        StmtKind::Break(None) => tail.breaks,
        StmtKind::Break(Some(label)) => tail.label.is_some_and(|index| cx.labels[index].name == label.name),
        _ => false,
    }
}

/// `a(); return` → `a()`, and `return void a()` → `a()`, where running off the end does the same.
fn drop_final_jump(cx: &mut Context, list: &mut Vec<Stmt>, tail: Tail) {
    let Some(at) = list.iter().rposition(|stmt| !stmt.is_function()) else { return };
    // A block-level function after the jump would now be reached.
    if !functions_can_move(cx, &list[at..]) {
        return;
    }
    if is_implied(cx, &list[at], tail) {
        list.remove(at);
    } else if let StmtKind::Return(Some(value)) = &mut list[at].kind
        && tail.returns
        && !cx.host.is_async_generator
        && drop_undefined_result(value)
    {
        put(build::expr_stmt(value.take()), &mut list[at]);
        cx.record_change();
    }
}

/// `if (a) return x; if (b) return x` → `if (a || b) return x`.
fn merge_same_guards(cx: &mut Context, stmt: &mut Stmt, rest: &mut Vec<Stmt>) -> bool {
    let (StmtKind::If(s), Some(Stmt { kind: StmtKind::If(next), .. })) = (&mut stmt.kind, rest.last_mut()) else {
        return false;
    };
    if next.no.is_some()
        || !cx.options.conditionals
        || !cx.oracle.can_merge_stmt(&s.yes, &next.yes)
        || size::is_too_high(&next.test)
    {
        return false;
    }
    put(cx.logical(BinaryOp::Or, s.test.take(), next.test.take(), Use::Test), &mut s.test);
    cx.discard_stmt(rest.pop().unwrap_or_default());
    true
}

/// `if (a) return b; return c` → `return a ? b : c`.
fn merge_with_next_jump(cx: &mut Context, stmt: &mut Stmt, rest: &mut Vec<Stmt>) {
    let (StmtKind::If(s), Some(next)) = (&mut stmt.kind, rest.last_mut()) else { return };
    if !cx.options.conditionals || size::chain_is_too_long(next) {
        return;
    }
    let Some(merged) = merge_jumps(cx, &mut s.test, &mut s.yes, next) else { return };
    put(merged, stmt);
    rest.pop();
}

/// `if (a) { b(); return } c()` → `if (a) b(); else c()`, where the list ends in that very jump or implies it. Both
/// ways then leave by the one at the end.
fn nest_rest(
    cx: &mut Context,
    stmt: &mut Stmt,
    rest: &mut Vec<Stmt>,
    tail: Tail,
    has_functions: bool,
    may_nest: &mut bool,
) -> bool {
    let StmtKind::If(s) = &mut stmt.kind else { return false };
    let Some(jump) = s.yes.as_list().last() else { return false };
    let kept = if is_implied(cx, jump, tail) {
        0
    } else if rest.first().is_some_and(|last| cx.oracle.can_merge_stmt(jump, last))
        && !s.yes.as_list().iter().any(Stmt::is_lexical)
    {
        1
    } else {
        return false;
    };
    // Whatever stops this guard stops every one before it.
    *may_nest =
        !rest.iter().any(size::chain_is_too_long) && rest.iter().all(|later| can_enter_block(cx, later, has_functions));
    if !*may_nest {
        return false;
    }
    let mut yes = build::into_list(s.yes.take());
    cx.discard_stmt(yes.pop().unwrap_or_default());
    put(build::block(yes), &mut s.yes);
    put(Some(build::block(rest.drain(kept..).rev().collect())), &mut s.no);
    rewrite_if(cx, stmt);
    true
}

/// Whether all uses of what the statement declares would move into a new block with it.
fn can_enter_block(cx: &Context, stmt: &Stmt, has_functions: bool) -> bool {
    let mut stays_inside = true;
    let mut check = |name: Ident| {
        stays_inside &= cx.local(name.id).is_some_and(|local| {
            let is_used_outside = local.closures.stand_before_it || local.closures.use_it && has_functions;
            // In a block of its own, a function or class could be given the name of one before it.
            let name_may_show = local.value.names_code && !local.verdict.only_called;
            local.is_ours_to_change() && !is_used_outside && !name_may_show && !local.verdict.anchored
        });
    };
    match &stmt.kind {
        _ if !stmt.is_lexical() => return true,
        StmtKind::Var(var) => var.decls.iter().for_each(|decl| decl.target.each_name(&mut check)),
        StmtKind::Class(class) => class.name.into_iter().for_each(check),
        _ => return false,
    }
    stays_inside
}

/// Takes the `void` off an expression whose value is `undefined`.
fn drop_undefined_result(value: &mut Expr) -> bool {
    match &mut value.kind {
        ExprKind::Unary(UnaryOp::Void, operand) => put(operand.take(), value),
        ExprKind::Sequence(sequence) => return sequence.exprs.last_mut().is_some_and(drop_undefined_result),
        ExprKind::Conditional(e) => {
            let is_void = |branch: &Expr| branch.is_undefined() || branch.last().unary(UnaryOp::Void).is_some();
            return is_void(&e.yes) && is_void(&e.no);
        }
        _ => return false,
    }
    true
}
