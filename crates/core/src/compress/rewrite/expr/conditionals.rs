//! `test ? yes : no`.

use super::chains::optional_chain;
use crate::ast::*;
use crate::compress::analysis::place::Use;
use crate::compress::tools::build;
use crate::compress::tools::context::Context;
use crate::compress::tools::edit::put;
use crate::scope::Syntax;
use crate::semantics::Type;
use crate::semantics::access::compared_with_nullish;
use crate::semantics::equality::{same_expr, same_target};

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
        .or_else(|| merge_calls(cx, e))
        .or_else(|| may_write_nullish.then(|| use_nullish_operator(cx, e))?)
        .or_else(|| use_optional_chain(cx, e));
    let Some(result) = result else { return false };
    cx.replace(expr, result);
    true
}

/// `1 ? a : b` → `a`, and `f() ? a : a` → `f(), a`. The test still runs.
fn pick_branch(cx: &mut Context, e: &mut Conditional) -> Option<Expr> {
    let picks_yes = cx.oracle.truthiness(&e.test).or_else(|| same_expr(&e.yes, &e.no).then_some(true))?;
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
    if let Some(inner) = yes.binary_mut(Or).filter(|inner| same_expr(&inner.right, no)) {
        let left = cx.logical(And, test.take(), inner.left.take(), Use::Value);
        return Some(build::binary(Or, left, no.take()));
    }
    // `a ? (b, c) : (d, c)` → `a ? b : d, c`.
    let is_sequence = |branch: &Expr| matches!(branch.kind, ExprKind::Sequence(_));
    if !(is_sequence(yes) || is_sequence(no)) || !same_expr(yes.last(), no.last()) {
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
    let (second, other) = if same_expr(same_side, shared) {
        (inner.test.take(), other_side.take())
    } else if same_expr(other_side, shared) {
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

/// `a ? x = 1 : x = 2` → `x = a ? 1 : 2`, if the test cannot change what the target is or holds.
fn merge_assignments(cx: &mut Context, e: &mut Conditional) -> Option<Expr> {
    let is_pinned = e.yes.is_pinned() || e.no.is_pinned();
    let (ExprKind::Assign(yes), ExprKind::Assign(no)) = (&mut e.yes.kind, &mut e.no.kind) else { return None };
    if is_pinned || cx.oracle.is_named_by_place(&yes.value) || cx.oracle.is_named_by_place(&no.value) {
        return None;
    }
    if yes.op != no.op || yes.op.is_some_and(BinaryOp::is_logical) || !same_target(&yes.target, &no.target) {
        return None;
    }
    let may_go_first = match &yes.target {
        Pattern::Ident(name) if yes.op.is_none() => !cx.oracle.is_under_with(name.id),
        Pattern::Ident(name) => cx.motion().commute(&build::ident(*name), &e.test),
        Pattern::Expr(target) => match &target.kind {
            ExprKind::Member(member) if yes.op.is_none() => {
                cx.motion().commute(&member.object, &e.test)
                    && !matches!(&member.prop, MemberProp::Computed(key) if !cx.motion().commute(key, &e.test))
            }
            _ => cx.motion().commute(target, &e.test),
        },
        _ => false,
    };
    if !may_go_first {
        return None;
    }
    put(cx.conditional(e.test.take(), yes.value.take(), no.value.take(), Use::Value), &mut yes.value);
    Some(e.yes.take())
}

/// `a ? f(x, 1) : f(x, 2)` → `f(x, a ? 1 : 2)`, if the test may run after the callee and the arguments before.
/// Two of `new` stay two, since a stack trace or a bundler may point at either.
fn merge_calls(cx: &mut Context, e: &mut Conditional) -> Option<Expr> {
    let (ExprKind::Call(yes), ExprKind::Call(no)) = (&mut e.yes.kind, &mut e.no.kind) else { return None };
    let is_read_by_tools = e.yes.annotations.contains(Annotations::PINNED) || cx.may_be_read_by_tools(&yes.callee);
    let are_alike =
        e.yes.annotations == e.no.annotations && yes.args.len() == no.args.len() && same_expr(&yes.callee, &no.callee);
    if !are_alike || is_read_by_tools {
        return None;
    }
    let differs = |(a, b): (&Expr, &Expr)| !same_expr(a, b);
    let at = yes.args.iter().zip(&no.args).position(differs)?;
    if yes.args.iter().zip(&no.args).skip(at + 1).any(differs)
        || yes.args[at].is_spread()
        || no.args[at].is_spread()
        || !std::iter::once(&yes.callee).chain(&yes.args[..at]).all(|before| cx.motion().commute(before, &e.test))
    {
        return None;
    }
    put(cx.conditional(e.test.take(), yes.args[at].take(), no.args[at].take(), Use::Value), &mut yes.args[at]);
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
