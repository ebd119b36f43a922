//! `test ? yes : no`.

use super::chains::optional_chain;
use crate::ast::*;
use crate::compress::analysis::place::Use;
use crate::compress::tools::build;
use crate::compress::tools::context::Context;
use crate::compress::tools::edit::put;
use crate::scope::Syntax;
use crate::semantics::access::compared_with_nullish;
use crate::semantics::facts::Status;
use crate::semantics::{Errors, Type};

pub fn rewrite_conditional(cx: &mut Context, expr: &mut Expr, usage: Use) -> bool {
    let may_write_nullish = cx.oracle.may_write(Syntax::NULLISH) || expr.is_opted_in() && cx.options.ecma >= 2020;
    let ExprKind::Conditional(e) = &mut expr.kind else { return false };
    if !cx.options.conditionals {
        return false;
    }
    // `!a ? b : c` → `a ? c : b`: a test is only read for truthiness.
    if cx.negation_cost_within(&e.test, Precedence::TEST, Precedence::TEST) < 0 {
        cx.negate(&mut e.test);
        std::mem::swap(&mut e.yes, &mut e.no);
    }
    let result = pick_branch(cx, e)
        .or_else(|| reuse_test(cx, e))
        .or_else(|| use_booleans(cx, e, usage))
        .or_else(|| merge_shared_branch(cx, e))
        .or_else(|| merge_assignments(cx, e))
        .or_else(|| may_write_nullish.then(|| use_nullish_operator(cx, e))?)
        .or_else(|| use_optional_chain(cx, e));
    let Some(result) = result else { return false };
    cx.replace(expr, result);
    true
}

/// `1 ? a : b` → `a`, and `f() ? a : a` → `f(), a`. The test still runs.
fn pick_branch(cx: &mut Context, e: &mut Conditional) -> Option<Expr> {
    let picks_yes =
        cx.oracle.truthiness(&e.test).or_else(|| cx.oracle.can_merge_exprs(&e.yes, &e.no).then_some(true))?;
    let effects = cx.effects_of(e.test.take());
    Some(build::after(effects, if picks_yes { e.yes.take() } else { e.no.take() }))
}

/// `a ? a : b` → `a || b`, and `a ? b : a` → `a && b`. Nothing runs between the two reads.
fn reuse_test(cx: &mut Context, e: &mut Conditional) -> Option<Expr> {
    if cx.repeats_value(&e.test, &e.yes) {
        return Some(build::binary(BinaryOp::Or, e.test.take(), e.no.take()));
    }
    cx.repeats_value(&e.test, &e.no).then(|| build::binary(BinaryOp::And, e.test.take(), e.yes.take()))
}

/// `a ? true : b` → `!!a || b`, `a ? b : false` → `!!a && b`, and their opposites. The test becomes the very
/// boolean that the branch held.
fn use_booleans(cx: &mut Context, e: &mut Conditional, usage: Use) -> Option<Expr> {
    let known = |branch: &Expr| match usage {
        Use::Test if branch.is_literal() => cx.oracle.truthiness(branch),
        _ => branch.boolean(),
    };
    let (op, negate, other) = match (known(&e.yes), known(&e.no)) {
        (Some(yes), Some(no)) if yes != no => return Some(as_boolean(cx, e.test.take(), no, usage)),
        (Some(yes), _) => (if yes { BinaryOp::Or } else { BinaryOp::And }, !yes, &mut e.no),
        (_, Some(no)) => (if no { BinaryOp::Or } else { BinaryOp::And }, no, &mut e.yes),
        _ => return None,
    };
    let other = other.take();
    let test = as_boolean(cx, e.test.take(), negate, usage);
    Some(build::binary(op, test, other))
}

fn as_boolean(cx: &mut Context, test: Expr, negate: bool, usage: Use) -> Expr {
    let usage = if usage == Use::Value { Use::Value } else { Use::Test };
    if negate {
        cx.simplified(build::not(test), usage)
    } else if usage == Use::Test || cx.oracle.type_of(&test) == Type::Boolean {
        test
    } else {
        build::not(cx.negated(test))
    }
}

/// Two ways to the same expression become one. In each, the tests run as before and decide the same.
fn merge_shared_branch(cx: &mut Context, e: &mut Conditional) -> Option<Expr> {
    use BinaryOp::{And, Or};
    let Conditional { test, yes, no } = e;
    // `a ? (b ? c : d) : d` → `a && b ? c : d`, and `a ? d : (b ? d : c)` → `a || b ? d : c`.
    if let Some(merged) = merge_nested(cx, And, test, yes, no).or_else(|| merge_nested(cx, Or, test, no, yes)) {
        return Some(merged);
    }
    // `a ? b || c : c` → `a && b || c`.
    if let Some(inner) = yes.binary_mut(Or).filter(|inner| cx.oracle.can_merge_exprs(&inner.right, no)) {
        let left = cx.logical(And, test.take(), inner.left.take(), Use::Value);
        return Some(build::binary(Or, left, no.take()));
    }
    // `a ? (b, c) : (d, c)` → `a ? b : d, c`.
    let is_sequence = |branch: &Expr| matches!(branch.kind, ExprKind::Sequence(_));
    if !(is_sequence(yes) || is_sequence(no)) || !cx.oracle.can_merge_exprs(yes.last(), no.last()) {
        return None;
    }
    let before = match (build::take_leading(yes), build::take_leading(no)) {
        (Some(first), Some(second)) => cx.conditional(test.take(), first, second, Use::Nothing),
        (Some(first), None) => cx.logical(And, test.take(), first, Use::Nothing),
        (None, second) => cx.logical(Or, test.take(), second?, Use::Nothing),
    };
    Some(build::then(before, yes.take()))
}

/// `shared` is the `no` branch for `&&`, and the `yes` branch for `||`.
fn merge_nested(cx: &mut Context, op: BinaryOp, test: &mut Expr, nested: &mut Expr, shared: &mut Expr) -> Option<Expr> {
    let ExprKind::Conditional(inner) = &mut nested.kind else { return None };
    let (same_side, other_side) =
        if op == BinaryOp::And { (&mut inner.no, &mut inner.yes) } else { (&mut inner.yes, &mut inner.no) };
    let (second, other) = if cx.oracle.can_merge_exprs(same_side, shared) {
        (inner.test.take(), other_side.take())
    } else if cx.oracle.can_merge_exprs(other_side, shared) {
        (cx.negated(inner.test.take()), same_side.take())
    } else {
        return None;
    };
    let test = cx.logical(op, test.take(), second, Use::Test);
    Some(if op == BinaryOp::And {
        build::conditional(test, other, shared.take())
    } else {
        build::conditional(test, shared.take(), other)
    })
}

/// `a ? x = 1 : x = 2` → `x = a ? 1 : 2`, for a variable. The test cannot change which that is, and the store cannot fail.
fn merge_assignments(cx: &mut Context, e: &mut Conditional) -> Option<Expr> {
    let ((first, yes), (second, no)) = (e.yes.plain_assignment()?, e.no.plain_assignment()?);
    let is_held =
        e.yes.is_pinned() || e.no.is_pinned() || cx.oracle.is_named_by_place(yes) || cx.oracle.is_named_by_place(no);
    let makes_global = !cx.place.strict && cx.oracle.facts[first.id].has(Status::GLOBAL);
    let may_fail = !makes_global && cx.oracle.with_errors(Errors::InTry).read_may_throw(first.id);
    if first.id != second.id || is_held || may_fail {
        return None;
    }
    let (ExprKind::Assign(yes), ExprKind::Assign(no)) = (&mut e.yes.kind, &mut e.no.kind) else { return None };
    put(cx.conditional(e.test.take(), yes.value.take(), no.value.take(), Use::Value), &mut yes.value);
    Some(e.yes.take())
}

/// For `a == null ? b : c` or `a != null ? c : b`: `a`, `b` and `c`.
fn split_by_nullish_test(e: &mut Conditional) -> Option<(&mut Expr, &mut Expr, &mut Expr)> {
    let ExprKind::Binary(test) = &mut e.test.kind else { return None };
    let (absent, present) = match test.op {
        BinaryOp::Eq => (&mut e.yes, &mut e.no),
        BinaryOp::NotEq => (&mut e.no, &mut e.yes),
        _ => return None,
    };
    compared_with_nullish(test)?;
    Some((test.literal_last().0, absent, present))
}

/// `a == null ? b : a` → `a ?? b`, which is what that operator means.
fn use_nullish_operator(cx: &mut Context, e: &mut Conditional) -> Option<Expr> {
    let (subject, absent, present) = split_by_nullish_test(e)?;
    cx.repeats_value(subject, present).then(|| build::binary(BinaryOp::Nullish, subject.take(), absent.take()))
}

/// `a == null ? undefined : a.b` → `a?.b`, which is what that operator means.
fn use_optional_chain(cx: &mut Context, e: &mut Conditional) -> Option<Expr> {
    let (subject, absent, present) = split_by_nullish_test(e)?;
    absent.is_undefined().then(|| optional_chain(cx, subject, present))?
}
