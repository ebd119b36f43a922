//! Assignments and updates.

use super::objects::drop_unread_store;
use super::values::learn_value;
use crate::ast::*;
use crate::compress::analysis::place::Use;
use crate::compress::rewrite::expr::sequences::lift_sequence;
use crate::compress::tools::build;
use crate::compress::tools::context::Context;
use crate::compress::tools::edit::put;
use crate::semantics::access::{fixed_name, is_ordinary_name};
use crate::semantics::equality::same_expr;
use crate::semantics::facts::Status;

pub fn rewrite_assignment(cx: &mut Context, expr: &mut Expr, usage: Use) -> bool {
    if drop_unread_write(cx, expr, usage) {
        return true;
    }
    if expr.is_pinned() {
        return false;
    }
    let ExprKind::Assign(assign) = &mut expr.kind else { return false };
    if let (None, Some(name)) = (assign.op, assign.target.ident()) {
        // `a = a` → `a`, for a variable that is ours to see.
        if assign.value.ident() == Some(name.id)
            && cx.options.drops_unused()
            && cx.local(name.id).is_some_and(|local| !local.verdict.opaque)
        {
            cx.drop_store(expr);
            return true;
        }
        // `x = (a, b)` → `a, x = b`: a plain variable is the same target before and after.
        if !cx.oracle.facts[name.id].has(Status::GLOBAL | Status::OPAQUE) && lift_sequence(cx, expr, usage) {
            return true;
        }
    }
    if let Some((name, value)) = expr.plain_assignment() {
        learn_value(cx, name.id, value, usage);
    }
    drop_unread_store(cx, expr)
        || cx.oracle.inherits_no_accessors() && (drop_write_to_literal(cx, expr) || drop_write_to_data(cx, expr))
        || cx.options.evaluate && use_compound_operator(cx, expr)
}

/// `a = f()` → `f()`, and `a++` → nothing, where nothing reads `a`.
fn drop_unread_write(cx: &mut Context, expr: &mut Expr, usage: Use) -> bool {
    let (target, value) = match &mut expr.kind {
        ExprKind::Assign(assign) if usage == Use::Value && cx.oracle.is_named_by_store(&assign.value) => {
            return false;
        }
        ExprKind::Assign(assign) => (&assign.target, Some(&mut assign.value)),
        ExprKind::Update(update) => (&update.target, None),
        _ => return false,
    };
    if !target.ident().is_some_and(|name| cx.oracle.facts[name.id].has(Status::UNREAD)) {
        return false;
    }
    let value = value.map_or_else(build::undefined, Expr::take);
    cx.replace(expr, value);
    true
}

/// `(function () {}).prototype.m = a` → `a`. Nothing else has the function, and its properties have no setters.
fn drop_write_to_literal(cx: &mut Context, expr: &mut Expr) -> bool {
    let ExprKind::Assign(assign) = &mut expr.kind else { return false };
    let Assign { op: None, target: Pattern::Expr(target), value, .. } = &mut **assign else { return false };
    let Some((object, name)) = target.named_member().filter(|_| cx.options.side_effects) else { return false };
    let owner = object.named_member().filter(|(_, name)| *name == "prototype").map_or(object, |(owner, _)| owner);
    let is_lost = matches!(&owner.kind, ExprKind::Function(function) if function.kind == FunctionKind::Normal && !function.is_async)
        && !matches!(name.as_str(), None | Some("__proto__" | "name" | "length" | "caller" | "arguments"));
    if is_lost {
        let value = value.take();
        cx.replace(expr, value);
    }
    is_lost
}

/// `({ k: f() }).m = a` → `f(), a`. Nothing else has the object, and it has no setters.
fn drop_write_to_data(cx: &mut Context, expr: &mut Expr) -> bool {
    let ExprKind::Assign(assign) = &mut expr.kind else { return false };
    let Assign { op: None, target: Pattern::Expr(target), value, .. } = &mut **assign else { return false };
    let ExprKind::Member(member) = &mut target.kind else { return false };
    if !matches!(member.object.kind, ExprKind::Object(_) | ExprKind::Array(_))
        || !member.object.has_only_data()
        || !cx.options.side_effects
        || !fixed_name(&member.prop).is_some_and(|name| is_ordinary_name(&name))
    {
        return false;
    }
    let kept = build::after(cx.effects_of(member.object.take()), value.take());
    cx.replace(expr, kept);
    true
}

/// `a = a + b` → `a += b`. Both read the target first, and it is the same target both times.
fn use_compound_operator(cx: &mut Context, expr: &mut Expr) -> bool {
    use BinaryOp::*;
    let ExprKind::Assign(assign) = &mut expr.kind else { return false };
    let ExprKind::Binary(value) = &mut assign.value.kind else { return false };
    let has_compound_form =
        matches!(value.op, Add | Sub | Mul | Div | Rem | Pow | Shl | Shr | UShr | BitOr | BitXor | BitAnd);
    if assign.op.is_some() || !has_compound_form {
        return false;
    }
    let is_plain = |part: &Expr| {
        matches!(part.kind, ExprKind::This) || part.ident().is_some_and(|id| !cx.oracle.read_may_throw(id))
    };
    let is_target = |operand: &Expr| match &assign.target {
        Pattern::Ident(name) => operand.ident() == Some(name.id) && !cx.oracle.is_under_with(name.id),
        Pattern::Expr(target) => {
            target.named_member().is_some_and(|(object, _)| is_plain(object)) && same_expr(target, operand)
        }
        _ => false,
    };
    // `a = 2 * a` → `a *= 2`: these operators commute, and a literal does nothing.
    if matches!(value.op, Mul | BitOr | BitXor | BitAnd) && value.left.is_literal() && is_target(&value.right) {
        std::mem::swap(&mut value.left, &mut value.right);
    }
    if !is_target(&value.left) {
        return false;
    }
    let (op, mut read, operand) = (value.op, value.left.take(), value.right.take());
    // The read and the operator fail before the store can, so theirs are the positions to keep.
    assign.op_pos = value.op_pos;
    if let Pattern::Expr(target) = &mut assign.target {
        std::mem::swap(&mut **target, &mut read);
    }
    put(operand, &mut assign.value);
    cx.make_compound(assign, op, read);
    true
}

/// `return a = f()` → `return f()`. The function is over, and no closure or `finally` can see the variable.
pub fn drop_final_store(cx: &mut Context, value: &mut Expr) {
    match &mut value.kind {
        ExprKind::Sequence(sequence) => {
            sequence.exprs.last_mut().into_iter().for_each(|last| drop_final_store(cx, last))
        }
        ExprKind::Assign(assign) if cx.options.dead_code => {
            let is_unseen =
                assign.target.ident().is_some_and(|name| cx.stores_are_unseen(name.id) && !cx.host.is_program);
            if is_unseen && !cx.oracle.is_named_by_place(&assign.value) {
                cx.drop_store(value);
            }
        }
        _ => {}
    }
}
