//! Constant folding, and arithmetic identities.

use super::not::rewrite_not;
use crate::ast::*;
use crate::compress::analysis::place::Use;
use crate::compress::analysis::size;
use crate::compress::tools::build;
use crate::compress::tools::context::Context;
use crate::compress::tools::edit::put;
use crate::semantics::{Constant, Type};

/// `2 * 3` → `6`. Safe because the operands are primitives. `1 / 3` stays, being shorter than its value.
pub fn fold_operator(cx: &mut Context, expr: &mut Expr) -> bool {
    if !cx.options.evaluate || !matches!(expr.kind, ExprKind::Binary(_) | ExprKind::Unary(..)) {
        return false;
    }
    let Some(value) = cx.oracle.constant(expr) else { return false };
    if !matches!(value, Constant::Bool(_))
        && size::of_constant(&value) > size::of_expr(expr, cx.oracle) + slack(cx, expr)
    {
        return false;
    }
    // `!DEBUG` must equal the booleans of the source, which `booleans_as_integers` has made numbers.
    if let Constant::Bool(truth) = value
        && cx.options.booleans_as_integers
        && expr.unary(UnaryOp::Not).is_some()
    {
        cx.replace(expr, Expr { annotations: Annotations::OPTED_IN, ..build::number(f64::from(truth)) });
        return true;
    }
    // `!0` and `-1` are how constants are written, so reading them is no change that needs another round.
    if matches!(&expr.kind, ExprKind::Unary(_, operand) if operand.is_literal()) {
        put(value.into_kind(), &mut expr.kind);
    } else {
        cx.replace_kind(expr, value.into_kind());
    }
    true
}

/// Folding the last use of a variable also saves its declaration.
fn slack(cx: &Context, expr: &Expr) -> usize {
    match &expr.kind {
        ExprKind::Binary(binary) => slack(cx, &binary.left) + slack(cx, &binary.right),
        ExprKind::Ident(id)
            if cx.local(*id).is_some_and(|local| local.uses.reads == 1 && local.is_ours_to_change()) =>
        {
            cx.oracle.constant(expr).map_or(0, |value| size::of_constant(&value))
        }
        _ => 0,
    }
}

pub fn rewrite_unary(cx: &mut Context, expr: &mut Expr, usage: Use) -> bool {
    let ExprKind::Unary(op, operand) = &mut expr.kind else { return false };
    match op {
        UnaryOp::Not => rewrite_not(cx, expr, usage),
        // `void (a, 0)` → `void a`: only the operand's effects count.
        UnaryOp::Void if cx.options.side_effects => {
            let is_gone = !cx.keep_effects(operand);
            if is_gone {
                put(ExprKind::Undefined, &mut expr.kind);
            }
            is_gone
        }
        // `typeof []` → `"object"`: the type is certain.
        UnaryOp::Typeof if cx.options.typeofs && cx.options.evaluate => {
            let Some(name) = cx.oracle.type_of(operand).name() else { return false };
            if cx.oracle.has_effects(operand) {
                return false;
            }
            cx.replace(expr, build::string(name));
            true
        }
        // `+(a * 2)` → `a * 2`: it is a number already.
        UnaryOp::Plus if cx.options.evaluate && cx.oracle.type_of(operand) == Type::Number => {
            put(operand.take(), expr);
            true
        }
        _ => false,
    }
}

pub fn rewrite_arithmetic(cx: &mut Context, expr: &mut Expr) -> bool {
    use BinaryOp::*;
    let may_round = cx.options.unsafe_math && expr.is_opted_in();
    let ExprKind::Binary(binary) = &mut expr.kind else { return false };
    if !cx.options.evaluate {
        return false;
    }
    let Some(right) = binary.right.number() else { return may_round && regroup(cx, expr) };
    // `(a | b) | 0` → `a | b`, and `(a - 1) * 1` → `a - 1`: the left side is already such a number.
    let is_identity = match binary.op {
        BitOr => right == 0.0 && is_int32(&binary.left) && cx.oracle.type_of(&binary.left) == Type::Number,
        Mul | Div => right == 1.0 && cx.oracle.type_of(&binary.left) == Type::Number,
        _ => false,
    };
    if is_identity {
        put(binary.left.take(), expr);
        return true;
    }
    // `a - 1 + -2` → `a - 1 - 2`: on numbers, adding a negative is subtracting.
    if binary.op == Add && right < 0.0 && cx.oracle.type_of(&binary.left) == Type::Number {
        binary.op = Sub;
        put(ExprKind::Number(-right), &mut binary.right.kind);
        return true;
    }
    (may_round || matches!(binary.op, BitAnd | BitOr | BitXor)) && regroup(cx, expr)
}

/// `a & 6 & 3` → `a & 2`, which is exact. With `unsafe_math` also `2 * a * 3` → `6 * a`, which may round otherwise.
fn regroup(cx: &mut Context, expr: &mut Expr) -> bool {
    use BinaryOp::*;
    let ExprKind::Binary(outer) = &mut expr.kind else { return false };
    let op = outer.op;
    let (group, constant) = match (outer.left.number(), outer.right.number()) {
        (None, Some(constant)) => (&mut outer.left, constant),
        (Some(constant), None) => (&mut outer.right, constant),
        _ => return false,
    };
    let Some(inner) = group.binary_mut(op).filter(|_| matches!(op, Add | Mul | BitAnd | BitOr | BitXor)) else {
        return false;
    };
    let (known, other) =
        if inner.left.number().is_some() { (&mut inner.left, &inner.right) } else { (&mut inner.right, &inner.left) };
    let Some(first) = known.number().filter(|_| op != Add || cx.oracle.type_of(other) == Type::Number) else {
        return false;
    };
    let Some(joined) = Constant::Number(first).binary(op, &Constant::Number(constant)) else { return false };
    if size::of_constant(&joined) > size::of_number(first) + size::of_number(constant) + 1 {
        return false;
    }
    put(joined.into_kind(), &mut known.kind);
    let group = group.take();
    cx.replace(expr, group);
    true
}

fn is_int32(expr: &Expr) -> bool {
    use BinaryOp::*;
    expr.unary(UnaryOp::BitNot).is_some()
        || matches!(&expr.kind, ExprKind::Binary(binary) if matches!(binary.op, BitOr | BitXor | BitAnd | Shl | Shr))
}
