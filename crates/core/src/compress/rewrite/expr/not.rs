//! `!`.

use crate::ast::*;
use crate::compress::analysis::place::Use;
use crate::compress::tools::build;
use crate::compress::tools::context::Context;
use crate::compress::tools::edit::put;
use crate::compress::tools::negation::DEEPEST_NEGATION;
use crate::semantics::Type;

/// Whether [`Context::negate`] gives a boolean, so that it can stand for `!test` anywhere.
fn negates_to_boolean(cx: &Context, test: &Expr, depth: u32) -> bool {
    match &test.kind {
        ExprKind::Unary(UnaryOp::Not, operand) => cx.oracle.type_of(operand) == Type::Boolean,
        ExprKind::Binary(binary) if matches!(binary.op, BinaryOp::And | BinaryOp::Or) && depth > 0 => {
            negates_to_boolean(cx, &binary.left, depth - 1) && negates_to_boolean(cx, &binary.right, depth - 1)
        }
        ExprKind::Conditional(e) if depth > 0 => {
            negates_to_boolean(cx, &e.yes, depth - 1) && negates_to_boolean(cx, &e.no, depth - 1)
        }
        ExprKind::Sequence(_) if depth > 0 => negates_to_boolean(cx, test.last(), depth - 1),
        _ => true,
    }
}

/// `!(a == b)` → `a != b`, `!![]` → `true`, and in a test `!!a` → `a`.
pub fn rewrite_not(cx: &mut Context, expr: &mut Expr, usage: Use) -> bool {
    let ExprKind::Unary(_, operand) = &mut expr.kind else { return false };
    if !cx.options.booleans {
        return false;
    }
    if let Some(truthy) = cx.oracle.truthiness(operand).filter(|_| !cx.oracle.has_effects(operand)) {
        cx.replace_kind(expr, ExprKind::Bool(!truthy));
        return true;
    }
    let may_change = cx.options.comparisons || operand.unary(UnaryOp::Not).is_some();
    if may_change
        && cx.negates_in_place(operand)
        && (usage != Use::Value || negates_to_boolean(cx, operand, DEEPEST_NEGATION))
    {
        put(cx.negated(operand.take()), expr);
        return true;
    }
    false
}

/// `!a && !b && !c && !d` → `!(a || b || c || d)`, by De Morgan's law.
pub fn factor_out_not(cx: &mut Context, expr: &mut Expr, usage: Use) -> bool {
    let pays = cx.options.comparisons
        && usage != Use::Nothing
        && cx.negation_cost(expr) < -3
        && (usage == Use::Test || cx.oracle.type_of(expr) == Type::Boolean);
    if pays {
        put(build::not(cx.negated(expr.take())), expr);
    }
    pays
}
