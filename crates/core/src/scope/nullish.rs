//! The one conditional for which terser writes `??`.

use super::{BindingKind, Bindings, known};
use crate::ast::*;

/// `a == null ? b : a` or `a === null || a === undefined ? b : a`, for a declared variable or `this`. terser writes
/// `a ?? b` for these on the word of `ecma` alone.
pub(super) fn spells_out_nullish(Conditional { test, no, .. }: &Conditional, bindings: &Bindings) -> bool {
    let is_subject = |side: &Expr| match (&side.kind, &no.kind) {
        (ExprKind::Ident(first), ExprKind::Ident(second)) => {
            first == second && bindings[*first].kind != BindingKind::Global
        }
        (first, second) => matches!((first, second), (ExprKind::This, ExprKind::This)),
    };
    let is_nullish = |side: &Expr| {
        matches!(side.kind, ExprKind::Null)
            || side.ident() == Some(known::UNDEFINED)
            || side.unary(UnaryOp::Void).is_some_and(Expr::is_literal)
    };
    let compares = |test: &Expr, op| {
        test.binary(op).is_some_and(|Binary { left, right, .. }| {
            is_subject(left) && is_nullish(right) || is_nullish(left) && is_subject(right)
        })
    };
    let is_either = |or: &Binary| compares(&or.left, BinaryOp::StrictEq) && compares(&or.right, BinaryOp::StrictEq);
    compares(test, BinaryOp::Eq) || test.binary(BinaryOp::Or).is_some_and(is_either)
}
