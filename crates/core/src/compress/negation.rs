//! The shortest way to write the opposite of a test.

use super::edit::{Rewriter, Use};
use super::{build, size};
use crate::ast::*;
use crate::semantics::Type;

/// How far into `&&` and `||` a negation is pushed.
const MAX_DEPTH: u32 = 10;

const TIGHT: i32 = 20;

fn opposite(op: BinaryOp) -> Option<BinaryOp> {
    use BinaryOp::*;
    Some(match op {
        Eq => NotEq,
        NotEq => Eq,
        StrictEq => StrictNotEq,
        StrictNotEq => StrictEq,
        Lt => GtEq,
        GtEq => Lt,
        Gt => LtEq,
        LtEq => Gt,
        And => Or,
        Or => And,
        _ => return None,
    })
}

/// The bytes that a negation adds, and how tightly the result binds.
#[derive(Clone, Copy)]
struct Negation {
    cost: i32,
    precedence: i32,
    /// It is made by changing the expression, not by putting `!` before it.
    in_place: bool,
}

impl Negation {
    fn cost_within(self, original: &Expr, needed_before: i32, needed_after: i32) -> i32 {
        self.cost - size::parentheses(original, needed_before) + if self.precedence < needed_after { 2 } else { 0 }
    }
}

impl Rewriter<'_> {
    /// How many bytes longer the test gets when it is negated; less than 0 if shorter.
    pub fn negation_cost(&self, test: &Expr) -> i32 {
        self.plan_negation(test, MAX_DEPTH).cost
    }

    /// The same for a test that must bind at least as tightly as `before`, and once negated as `after`.
    pub fn negation_cost_within(&self, test: &Expr, before: i32, after: i32) -> i32 {
        self.plan_negation(test, MAX_DEPTH).cost_within(test, before, after)
    }

    fn plan_negation(&self, test: &Expr, depth: u32) -> Negation {
        let prefixed = Negation { cost: 1 + size::parentheses(test, TIGHT), precedence: TIGHT, in_place: false };
        let in_place = |cost, precedence| Negation { cost, precedence, in_place: true };
        let changed = match &test.kind {
            ExprKind::Unary(UnaryOp::Not, operand) => {
                in_place(-1 - size::parentheses(operand, TIGHT), size::precedence(operand))
            }
            ExprKind::Bool(_) => in_place(0, TIGHT),
            ExprKind::Binary(binary) if binary.op.is_equality() => in_place(0, 7),
            // With NaN, both a comparison and its opposite are false.
            ExprKind::Binary(binary) if binary.op.is_relational() && test.is_opted_in() && self.options.comparisons => {
                in_place(if matches!(binary.op, BinaryOp::Lt | BinaryOp::Gt) { 1 } else { -1 }, 8)
            }
            ExprKind::Binary(binary) if matches!(binary.op, BinaryOp::And | BinaryOp::Or) && depth > 0 => {
                let (before, after) = if binary.op == BinaryOp::And { (3, 2) } else { (2, 3) };
                let side = |side| self.plan_negation(side, depth - 1).cost_within(side, before, after);
                in_place(side(&binary.left) + side(&binary.right), after)
            }
            ExprKind::Conditional(e) if depth > 0 => {
                in_place(self.plan_negation(&e.yes, depth - 1).cost + self.plan_negation(&e.no, depth - 1).cost, 0)
            }
            ExprKind::Sequence(_) if depth > 0 => in_place(self.plan_negation(test.last(), depth - 1).cost, -2),
            _ => return prefixed,
        };
        if changed.cost < prefixed.cost { changed } else { prefixed }
    }

    /// `a && !b` → `!a || b`. The result is truthy exactly when the test was falsy, but need not be a boolean.
    pub fn negate(&mut self, test: &mut Expr) {
        self.negate_within(test, MAX_DEPTH);
    }

    pub fn negated(&mut self, mut test: Expr) -> Expr {
        self.negate(&mut test);
        test
    }

    fn negate_within(&mut self, test: &mut Expr, depth: u32) {
        if !self.plan_negation(test, depth).in_place {
            *test = build::not(test.take());
            return;
        }
        match &mut test.kind {
            ExprKind::Unary(_, operand) => *test = operand.take(),
            ExprKind::Bool(value) => *value = !*value,
            ExprKind::Binary(binary) => {
                if binary.op.is_logical() {
                    self.negate_within(&mut binary.left, depth - 1);
                    self.negate_within(&mut binary.right, depth - 1);
                }
                binary.op = opposite(binary.op).unwrap_or(binary.op);
                super::logical::lean_left(test);
            }
            ExprKind::Conditional(e) => {
                self.negate_within(&mut e.yes, depth - 1);
                self.negate_within(&mut e.no, depth - 1);
            }
            ExprKind::Sequence(sequence) => {
                sequence.exprs.last_mut().into_iter().for_each(|last| self.negate_within(last, depth - 1));
            }
            _ => {}
        }
    }

    /// Whether [`Self::negate`] gives a boolean, so that it can stand for `!test` anywhere.
    fn negates_to_boolean(&self, test: &Expr, depth: u32) -> bool {
        match &test.kind {
            ExprKind::Unary(UnaryOp::Not, operand) => self.oracle.type_of(operand) == Type::Boolean,
            ExprKind::Binary(binary) if matches!(binary.op, BinaryOp::And | BinaryOp::Or) && depth > 0 => {
                self.negates_to_boolean(&binary.left, depth - 1) && self.negates_to_boolean(&binary.right, depth - 1)
            }
            ExprKind::Conditional(e) if depth > 0 => {
                self.negates_to_boolean(&e.yes, depth - 1) && self.negates_to_boolean(&e.no, depth - 1)
            }
            ExprKind::Sequence(_) if depth > 0 => self.negates_to_boolean(test.last(), depth - 1),
            _ => true,
        }
    }

    /// `!(a == b)` → `a != b`, `!![]` → `true`, and in a test `!!a` → `a`.
    pub fn rewrite_not(&mut self, expr: &mut Expr, usage: Use) -> bool {
        let ExprKind::Unary(_, operand) = &mut expr.kind else { return false };
        if !self.options.booleans {
            return false;
        }
        if let Some(truthy) = self.oracle.truthiness(operand).filter(|_| !self.oracle.has_effects(operand)) {
            self.replace_kind(expr, ExprKind::Bool(!truthy));
            return true;
        }
        let may_change = self.options.comparisons || operand.unary(UnaryOp::Not).is_some();
        if may_change
            && self.plan_negation(operand, MAX_DEPTH).in_place
            && (usage != Use::Value || self.negates_to_boolean(operand, MAX_DEPTH))
        {
            *expr = self.negated(operand.take());
            return true;
        }
        false
    }

    /// `!a && !b && !c && !d` → `!(a || b || c || d)`, by De Morgan's law.
    pub fn factor_out_not(&mut self, expr: &mut Expr, usage: Use) -> bool {
        let pays = self.options.comparisons
            && usage != Use::Nothing
            && self.negation_cost(expr) < -3
            && (usage == Use::Test || self.oracle.type_of(expr) == Type::Boolean);
        if pays {
            *expr = build::not(self.negated(expr.take()));
        }
        pays
    }
}
