//! Equality and order.

use crate::ast::*;
use crate::compress::analysis::place::Use;
use crate::compress::tools::build;
use crate::compress::tools::context::Context;
use crate::compress::tools::edit::put;
use crate::semantics::Type;
use crate::semantics::facts::Status;

fn is_positive(op: BinaryOp) -> bool {
    matches!(op, BinaryOp::Eq | BinaryOp::StrictEq)
}

/// The two sides. If the left is a literal, they are swapped.
fn subject_first(binary: &mut Binary) -> (&mut Expr, &mut Expr) {
    if binary.left.is_literal() { (&mut binary.right, &mut binary.left) } else { (&mut binary.left, &mut binary.right) }
}

pub fn rewrite_comparison(cx: &mut Context, expr: &mut Expr, usage: Use) -> bool {
    let ExprKind::Binary(binary) = &mut expr.kind else { return false };
    if !cx.options.comparisons || !binary.op.is_equality() {
        return false;
    }
    let (left, right) = (cx.oracle.type_of(&binary.left), cx.oracle.type_of(&binary.right));
    if let Some(equal) = decide_by_type(cx, binary, left, right) {
        let result = ExprKind::Bool(equal == is_positive(binary.op));
        cx.replace_kind(expr, result);
        return true;
    }
    // `typeof a === "x"` → `typeof a == "x"`: with one type on both sides, nothing is converted.
    if left == right && matches!(left, Type::String | Type::Number | Type::Boolean) {
        binary.op = if is_positive(binary.op) { BinaryOp::Eq } else { BinaryOp::NotEq };
    }
    let op = binary.op;
    let is_loose = matches!(op, BinaryOp::Eq | BinaryOp::NotEq);
    let (subject, literal) = subject_first(binary);
    match &literal.kind {
        // `a == undefined` → `a == null`: loose equality does not tell them apart.
        ExprKind::Undefined if is_loose => put(ExprKind::Null, &mut literal.kind),
        // `typeof a == "undefined"` → `a === undefined`, if reading `a` cannot throw for being undeclared.
        ExprKind::String(text, _) if text == "undefined" && cx.options.typeofs => {
            if let ExprKind::Unary(UnaryOp::Typeof, operand) = &mut subject.kind
                && operand.ident().map_or(!cx.options.ie8, |id| !cx.oracle.facts[id].has(Status::GLOBAL))
            {
                put(operand.take(), subject);
                put(ExprKind::Undefined, &mut literal.kind);
                binary.op = if is_positive(op) { BinaryOp::StrictEq } else { BinaryOp::StrictNotEq };
                return true;
            }
        }
        // `(a < b) == true` → `a < b`: the left side is a boolean already.
        ExprKind::Bool(value) if left == right => {
            let result = if *value == is_positive(op) { subject.take() } else { build::not(subject.take()) };
            cx.replace(expr, result);
            return true;
        }
        // `(a & 1) != 0` → `a & 1` in a test, and `(a & 1) == 0` → `!(a & 1)`: such a number is never NaN.
        ExprKind::Number(zero) if *zero == 0.0 && left == right && is_bitwise(subject) => {
            let result = match (is_positive(op), usage) {
                (true, _) => build::not(subject.take()),
                (false, Use::Value) => build::not(build::not(subject.take())),
                (false, _) => subject.take(),
            };
            cx.replace(expr, result);
            return true;
        }
        _ => {}
    }
    false
}

/// `[] === 1` → `false`, and `f === f` → `true`: the types alone settle it.
fn decide_by_type(cx: &Context, binary: &Binary, left: Type, right: Type) -> Option<bool> {
    if left == Type::Unknown || right == Type::Unknown || !cx.options.evaluate {
        return None;
    }
    let is_strict = matches!(binary.op, BinaryOp::StrictEq | BinaryOp::StrictNotEq);
    let equal = if left.is_nullish() != right.is_nullish() {
        false
    } else if left.is_object() && binary.left.ident().is_some_and(|id| binary.right.ident() == Some(id)) {
        true
    } else if is_strict && left.name().zip(right.name()).is_some_and(|(a, b)| a != b) {
        false
    } else {
        return None;
    };
    (!cx.oracle.has_effects(&binary.left) && !cx.oracle.has_effects(&binary.right)).then_some(equal)
}

fn is_bitwise(expr: &Expr) -> bool {
    use BinaryOp::*;
    matches!(&expr.kind, ExprKind::Binary(binary) if matches!(binary.op, BitAnd | BitOr | BitXor | Shl | Shr | UShr))
}
