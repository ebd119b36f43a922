//! `&&`, `||` and `??`.

use super::build;
use super::edit::{Rewriter, Use};
use crate::ast::*;
use crate::semantics::Type;
use crate::semantics::equality::same_expr;

/// A longer right side keeps its parentheses, so that adding to the front of a chain takes constant time.
const LONGEST_REGROUPED: usize = 32;

/// `a && (b && c)` → `a && b && c`. The same operands run, in the same order, with the same result.
pub fn lean_left(expr: &mut Expr) -> bool {
    let ExprKind::Binary(outer) = &mut expr.kind else { return false };
    let op = outer.op;
    let length =
        std::iter::successors(outer.right.binary(op), |link| link.left.binary(op)).take(LONGEST_REGROUPED).count();
    if !op.is_logical() || length == 0 || length == LONGEST_REGROUPED {
        return false;
    }
    let (left, mut right) = (outer.left.take(), outer.right.take());
    let mut first = &mut right;
    for _ in 0..length {
        first.pos = left.pos;
        let ExprKind::Binary(link) = &mut first.kind else { unreachable!("the chain was just measured") };
        first = &mut link.left;
    }
    *first = build::binary(op, left, first.take());
    *expr = right;
    true
}

impl Rewriter<'_> {
    pub fn logical(&mut self, op: BinaryOp, left: Expr, right: Expr, usage: Use) -> Expr {
        self.simplified(build::binary(op, left, right), usage)
    }

    pub fn rewrite_logical(&mut self, expr: &mut Expr, usage: Use) -> bool {
        self.short_circuit(expr, usage)
            || self.drop_neutral_operand(expr, usage)
            || self.merge_nullish_tests(expr)
            || self.shorten_object_test(expr, usage)
            || (self.options.conditionals || self.options.booleans) && lean_left(expr)
            || self.shorten_guard(expr, usage)
            || self.factor_out_not(expr, usage)
    }

    /// `1 && a` → `a`, and `0 && a` → `0`. The left side decides the same way every time.
    fn short_circuit(&mut self, expr: &mut Expr, usage: Use) -> bool {
        let ExprKind::Binary(binary) = &mut expr.kind else { return false };
        if !self.options.evaluate {
            return false;
        }
        let runs_right = match binary.op {
            BinaryOp::Nullish => match self.oracle.type_of(&binary.left) {
                Type::Unknown => None,
                known => Some(known.is_nullish()),
            },
            op => self.oracle.truthiness(&binary.left).map(|truthy| truthy == (op == BinaryOp::And)),
        };
        let result = match runs_right {
            Some(true) => {
                let effects = self.effects_of(binary.left.take());
                self.simplified(build::after(effects, binary.right.take()), usage)
            }
            Some(false) => binary.left.take(),
            None => return false,
        };
        self.replace(expr, result);
        true
    }

    /// In a test, `a && 1` → `a` and `a && 0` → `a, 0`. Anywhere, `a < b && true` → `a < b`, and `a || a` → `a`.
    fn drop_neutral_operand(&mut self, expr: &mut Expr, usage: Use) -> bool {
        let ExprKind::Binary(binary) = &mut expr.kind else { return false };
        if !self.options.booleans || binary.op == BinaryOp::Nullish {
            return false;
        }
        let is_repeat = binary.right.ident().is_some_and(|id| !self.oracle.read_may_throw(id))
            && same_expr(&binary.left, &binary.right);
        let result = match self.oracle.truthiness(&binary.right) {
            _ if is_repeat => binary.left.take(),
            Some(truthy)
                if usage == Use::Test
                    || binary.right.boolean().is_some() && self.oracle.type_of(&binary.left) == Type::Boolean =>
            {
                if self.oracle.has_effects(&binary.right) {
                    return false;
                }
                let left = binary.left.take();
                if truthy == (binary.op == BinaryOp::And) {
                    left
                } else {
                    build::after(self.effects_of(left), ExprKind::Bool(truthy).into())
                }
            }
            _ => return false,
        };
        self.replace(expr, result);
        true
    }

    /// `a === null || a === undefined` → `a == null`, and the same with `!==` and `&&`. Only `document.all` differs.
    fn merge_nullish_tests(&mut self, expr: &mut Expr) -> bool {
        let ExprKind::Binary(binary) = &mut expr.kind else { return false };
        let (strict, loose) = match binary.op {
            BinaryOp::Or if self.options.comparisons => (BinaryOp::StrictEq, BinaryOp::Eq),
            BinaryOp::And if self.options.comparisons => (BinaryOp::StrictNotEq, BinaryOp::NotEq),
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
        if first_null == second_null || !self.repeats_value(first, second) {
            return false;
        }
        let Some(test) = previous.binary_mut(strict) else { return false };
        test.op = loose;
        if test.right.is_literal() { &mut test.right } else { &mut test.left }.kind = ExprKind::Null;
        let kept = binary.left.take();
        self.replace(expr, kept);
        true
    }

    /// `typeof a == "object" && a !== null` → `typeof a == "object" && !!a`, and the same for the opposite. Of the values
    /// with that type, only `null` is falsy.
    fn shorten_object_test(&mut self, expr: &mut Expr, usage: Use) -> bool {
        use BinaryOp::*;
        let ExprKind::Binary(binary) = &mut expr.kind else { return false };
        let (same_type, null_tests) = match binary.op {
            And if self.options.comparisons => (Eq, [NotEq, StrictNotEq]),
            Or if self.options.comparisons => (NotEq, [Eq, StrictEq]),
            _ => return false,
        };
        let null_test = binary.right.binary(null_tests[0]).or(binary.right.binary(null_tests[1]));
        let Some((subject, true)) = null_test.and_then(compared_with_nullish) else { return false };
        let previous = binary.left.binary(binary.op).map_or(&binary.left, |inner| &inner.right);
        let tests_type = |operand: &Expr, name: &Expr| {
            name.string().is_some_and(|name| name == "object")
                && operand
                    .unary(UnaryOp::Typeof)
                    .is_some_and(|first| subject.ident().is_some() && self.repeats_value(first, subject))
        };
        if !previous
            .binary(same_type)
            .is_some_and(|test| tests_type(&test.left, &test.right) || tests_type(&test.right, &test.left))
        {
            return false;
        }
        let subject = subject.clone();
        binary.right = match (binary.op, usage) {
            (Or, _) => build::not(subject),
            (_, Use::Value) => build::not(build::not(subject)),
            _ => subject,
        };
        true
    }

    /// `second`, run straight after `first`, gives the same value and does nothing.
    pub fn repeats_value(&self, first: &Expr, second: &Expr) -> bool {
        match second.ident() {
            Some(id) => {
                !self.oracle.is_under_with(id)
                    && (first.ident() == Some(id)
                        || self.oracle.keeps_what_is_stored(id)
                            && first.plain_assignment().is_some_and(|(name, _)| name.id == id))
            }
            None => {
                matches!(second.kind, ExprKind::This | ExprKind::Member(_))
                    && same_expr(first, second)
                    && !self.oracle.without_promises().has_effects(second)
            }
        }
    }

    /// With the value unused, `!a && b` → `a || b`; and for newer `ecma`, `a == null && b` → `a ?? b`. Wherever it is,
    /// `a || (a = b)` → `a ||= b` for a variable.
    fn shorten_guard(&mut self, expr: &mut Expr, usage: Use) -> bool {
        let ExprKind::Binary(binary) = &mut expr.kind else { return false };
        if !self.options.conditionals {
            return false;
        }
        if self.options.ecma >= 2021
            && let Some((name, _)) = binary.right.plain_assignment()
            && binary.left.ident() == Some(name.id)
            && !self.oracle.is_under_with(name.id)
            && let ExprKind::Assign(assign) = &mut binary.right.kind
        {
            assign.op = Some(binary.op);
            *expr = binary.right.take();
            return true;
        }
        if usage != Use::Nothing || binary.op == BinaryOp::Nullish {
            return false;
        }
        let (loose, flipped) =
            if binary.op == BinaryOp::And { (BinaryOp::Eq, BinaryOp::Or) } else { (BinaryOp::NotEq, BinaryOp::And) };
        if self.options.ecma >= 2020
            && let Some(test) = binary.left.binary_mut(loose).filter(|test| compared_with_nullish(test).is_some())
        {
            binary.left = if test.right.is_literal() { test.left.take() } else { test.right.take() };
            binary.op = BinaryOp::Nullish;
            return true;
        }
        // `a != null && a.b()` → `a?.b()`.
        let present = if binary.op == BinaryOp::And { BinaryOp::NotEq } else { BinaryOp::Eq };
        if self.options.ecma >= 2020
            && let Some(test) = binary.left.binary_mut(present).filter(|test| compared_with_nullish(test).is_some())
            && let Some(chain) = self.optional_chain(
                if test.right.is_literal() { &mut test.left } else { &mut test.right },
                &mut binary.right,
            )
        {
            self.replace(expr, chain);
            return true;
        }
        let (before, after) = (i32::from(binary.op.precedence()), i32::from(flipped.precedence()));
        let right_cost =
            super::size::parentheses(&binary.right, after) - super::size::parentheses(&binary.right, before);
        if self.negation_cost_within(&binary.left, before, after) + right_cost >= 0 {
            return false;
        }
        self.negate(&mut binary.left);
        binary.op = flipped;
        true
    }
}

/// For a comparison with `null` or `undefined`: the other operand, and whether it is `null` that it is compared with.
pub fn compared_with_nullish(test: &Binary) -> Option<(&Expr, bool)> {
    match (&test.left.kind, &test.right.kind) {
        (_, ExprKind::Null) => Some((&test.left, true)),
        (_, ExprKind::Undefined) => Some((&test.left, false)),
        _ if test.right.is_literal() => None,
        (ExprKind::Null, _) => Some((&test.right, true)),
        (ExprKind::Undefined, _) => Some((&test.right, false)),
        _ => None,
    }
}
