//! `&&`, `||` and `??`.

use super::chains::optional_chain;
use super::not::factor_out_not;
use crate::ast::*;
use crate::compress::analysis::place::Use;
use crate::compress::analysis::size;
use crate::compress::tools::build;
use crate::compress::tools::context::Context;
use crate::compress::tools::edit::put;
use crate::compress::tools::negation::lean_left;
use crate::scope::Syntax;
use crate::semantics::Type;
use crate::semantics::access::compared_with_nullish;
use crate::semantics::equality::same_expr;

pub fn rewrite_logical(cx: &mut Context, expr: &mut Expr, usage: Use) -> bool {
    short_circuit(cx, expr, usage)
        || drop_neutral_operand(cx, expr, usage)
        || merge_nullish_tests(cx, expr)
        || shorten_object_test(cx, expr, usage)
        || (cx.options.conditionals || cx.options.booleans) && lean_left(expr)
        || shorten_guard(cx, expr, usage)
        || factor_out_not(cx, expr, usage)
}

/// `1 && a` → `a`, and `0 && a` → `0`. The left side decides the same way every time.
fn short_circuit(cx: &mut Context, expr: &mut Expr, usage: Use) -> bool {
    let ExprKind::Binary(binary) = &mut expr.kind else { return false };
    if !cx.options.evaluate {
        return false;
    }
    let runs_right = match binary.op {
        BinaryOp::Nullish => match cx.oracle.type_of(&binary.left) {
            Type::Unknown => None,
            known => Some(known.is_nullish()),
        },
        op => cx.oracle.truthiness(&binary.left).map(|truthy| truthy == (op == BinaryOp::And)),
    };
    let result = match runs_right {
        Some(true) => {
            let effects = cx.effects_of(binary.left.take());
            cx.simplified(build::after(effects, binary.right.take()), usage)
        }
        Some(false) => binary.left.take(),
        None => return false,
    };
    cx.replace(expr, result);
    true
}

/// In a test, `a && 1` → `a` and `a && 0` → `a, 0`. Anywhere, `a < b && true` → `a < b`, and `a || a` → `a`.
fn drop_neutral_operand(cx: &mut Context, expr: &mut Expr, usage: Use) -> bool {
    let ExprKind::Binary(binary) = &mut expr.kind else { return false };
    if !cx.options.booleans || binary.op == BinaryOp::Nullish {
        return false;
    }
    let is_repeat =
        binary.right.ident().is_some_and(|id| !cx.oracle.read_may_throw(id)) && same_expr(&binary.left, &binary.right);
    let result = match cx.oracle.truthiness(&binary.right) {
        _ if is_repeat => binary.left.take(),
        Some(truthy)
            if usage == Use::Test
                || binary.right.boolean().is_some() && cx.oracle.type_of(&binary.left) == Type::Boolean =>
        {
            if cx.oracle.has_effects(&binary.right) {
                return false;
            }
            let left = binary.left.take();
            if truthy == (binary.op == BinaryOp::And) {
                left
            } else {
                build::after(cx.effects_of(left), ExprKind::Bool(truthy).into())
            }
        }
        _ => return false,
    };
    cx.replace(expr, result);
    true
}

/// `a === null || a === undefined` → `a == null`, and the same with `!==` and `&&`. Only `document.all` differs.
fn merge_nullish_tests(cx: &mut Context, expr: &mut Expr) -> bool {
    let ExprKind::Binary(binary) = &mut expr.kind else { return false };
    let (strict, loose) = match binary.op {
        BinaryOp::Or if cx.options.comparisons => (BinaryOp::StrictEq, BinaryOp::Eq),
        BinaryOp::And if cx.options.comparisons => (BinaryOp::StrictNotEq, BinaryOp::NotEq),
        _ => return false,
    };
    let Some((second, second_null)) = binary.right.binary(strict).and_then(compared_with_nullish) else {
        return false;
    };
    let previous = match &mut binary.left.kind {
        ExprKind::Binary(inner) if inner.op == binary.op => &mut inner.right,
        _ => &mut binary.left,
    };
    let Some((first, first_null)) = previous.binary(strict).and_then(compared_with_nullish) else { return false };
    if first_null == second_null || !cx.repeats_value(first, second) {
        return false;
    }
    let Some(test) = previous.binary_mut(strict) else { return false };
    test.op = loose;
    put(ExprKind::Null, &mut test.literal_last().1.kind);
    let kept = binary.left.take();
    cx.replace(expr, kept);
    true
}

/// `typeof a == "object" && a !== null` → `typeof a == "object" && !!a`, and the same for the opposite. Of the values
/// with that type, only `null` is falsy.
fn shorten_object_test(cx: &mut Context, expr: &mut Expr, usage: Use) -> bool {
    use BinaryOp::*;
    let ExprKind::Binary(binary) = &mut expr.kind else { return false };
    let (same_type, null_tests) = match binary.op {
        And if cx.options.comparisons => (Eq, [NotEq, StrictNotEq]),
        Or if cx.options.comparisons => (NotEq, [Eq, StrictEq]),
        _ => return false,
    };
    let null_test = binary.right.binary(null_tests[0]).or(binary.right.binary(null_tests[1]));
    let Some((subject, true)) = null_test.and_then(compared_with_nullish) else { return false };
    let previous = binary.left.binary(binary.op).map_or(&binary.left, |inner| &inner.right);
    let tests_type = |operand: &Expr, name: &Expr| {
        name.string().is_some_and(|name| name == "object")
            && operand
                .unary(UnaryOp::Typeof)
                .is_some_and(|first| subject.ident().is_some() && cx.repeats_value(first, subject))
    };
    if !previous
        .binary(same_type)
        .is_some_and(|test| tests_type(&test.left, &test.right) || tests_type(&test.right, &test.left))
    {
        return false;
    }
    let ExprKind::Binary(null_test) = &mut binary.right.kind else { return false };
    let subject = null_test.literal_last().0.take();
    put(
        match (binary.op, usage) {
            (Or, _) => build::not(subject),
            (_, Use::Value) => build::not(build::not(subject)),
            _ => subject,
        },
        &mut binary.right,
    );
    true
}

/// With the value unused, `!a && b` → `a || b`; and where the engine has them, `a == null && b` → `a ?? b`. Wherever it is,
/// `a || (a = b)` → `a ||= b` for a variable.
fn shorten_guard(cx: &mut Context, expr: &mut Expr, usage: Use) -> bool {
    let ExprKind::Binary(binary) = &mut expr.kind else { return false };
    if !cx.options.conditionals {
        return false;
    }
    if cx.oracle.may_write(Syntax::LOGICAL_ASSIGNMENT)
        && let Some((name, _)) = binary.right.plain_assignment()
        && binary.left.ident() == Some(name.id)
        && !cx.oracle.is_under_with(name.id)
        && let ExprKind::Assign(assign) = &mut binary.right.kind
    {
        cx.make_compound(assign, binary.op, binary.left.take());
        put(binary.right.take(), expr);
        return true;
    }
    if usage != Use::Nothing || binary.op == BinaryOp::Nullish {
        return false;
    }
    let (loose, flipped) =
        if binary.op == BinaryOp::And { (BinaryOp::Eq, BinaryOp::Or) } else { (BinaryOp::NotEq, BinaryOp::And) };
    if cx.oracle.may_write(Syntax::NULLISH)
        && let Some(test) = binary.left.binary_mut(loose).filter(|test| compared_with_nullish(test).is_some())
    {
        put(test.literal_last().0.take(), &mut binary.left);
        binary.op = BinaryOp::Nullish;
        return true;
    }
    // `a != null && a.b()` → `a?.b()`.
    let present = if binary.op == BinaryOp::And { BinaryOp::NotEq } else { BinaryOp::Eq };
    if let Some(test) = binary.left.binary_mut(present).filter(|test| compared_with_nullish(test).is_some())
        && let Some(chain) = optional_chain(cx, test.literal_last().0, &mut binary.right)
    {
        cx.replace(expr, chain);
        return true;
    }
    let (before, after) = (binary.op.precedence(), flipped.precedence());
    let right_cost = size::parentheses(&binary.right, after) - size::parentheses(&binary.right, before);
    if cx.negation_cost_within(&binary.left, before, after) + right_cost >= 0 {
        return false;
    }
    cx.negate(&mut binary.left);
    binary.op = flipped;
    true
}
