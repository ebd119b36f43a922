//! The shortest way to write the opposite of a test.

use super::build;
use super::context::Context;
use super::edit::put;
use crate::ast::*;
use crate::compress::analysis::size;

/// How far into `&&` and `||` a negation is pushed.
pub const DEEPEST_NEGATION: u32 = 10;

/// A longer right side keeps its parentheses, so that adding to the front of a chain takes constant time.
const LONGEST_REGROUPED: usize = 32;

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
    precedence: Precedence,
    /// It is made by changing the expression, not by putting `!` before it.
    in_place: bool,
}

impl Negation {
    fn cost_within(self, original: &Expr, needed_before: Precedence, needed_after: Precedence) -> i32 {
        self.cost - size::parentheses(original, needed_before) + size::wrapping(self.precedence, needed_after)
    }
}

impl Context<'_> {
    /// How many bytes longer the test gets when it is negated; less than 0 if shorter.
    pub fn negation_cost(&self, test: &Expr) -> i32 {
        self.plan_negation(test, DEEPEST_NEGATION).cost
    }

    /// The same for a test that must bind at least as tightly as `before`, and once negated as `after`.
    pub fn negation_cost_within(&self, test: &Expr, before: Precedence, after: Precedence) -> i32 {
        self.plan_negation(test, DEEPEST_NEGATION).cost_within(test, before, after)
    }

    /// Its shortest negation has no `!` before the whole.
    pub fn negates_in_place(&self, test: &Expr) -> bool {
        self.plan_negation(test, DEEPEST_NEGATION).in_place
    }

    fn plan_negation(&self, test: &Expr, depth: u32) -> Negation {
        let prefixed = Negation {
            cost: 1 + size::parentheses(test, Precedence::Tight),
            precedence: Precedence::Tight,
            in_place: false,
        };
        let in_place = |cost, precedence| Negation { cost, precedence, in_place: true };
        let changed = match &test.kind {
            ExprKind::Unary(UnaryOp::Not, operand) => {
                in_place(-1 - size::parentheses(operand, Precedence::Tight), operand.precedence())
            }
            ExprKind::Bool(_) => in_place(0, Precedence::Tight),
            ExprKind::Binary(binary) if binary.op.is_equality() => in_place(0, Precedence::Equality),
            // With NaN, both a comparison and its opposite are false.
            ExprKind::Binary(binary) if binary.op.is_relational() && test.is_opted_in() && self.options.comparisons => {
                in_place(if matches!(binary.op, BinaryOp::Lt | BinaryOp::Gt) { 1 } else { -1 }, Precedence::Relational)
            }
            ExprKind::Binary(binary) if matches!(binary.op, BinaryOp::And | BinaryOp::Or) && depth > 0 => {
                let (before, after) = (binary.op.precedence(), opposite(binary.op).unwrap_or(binary.op).precedence());
                let side = |side| self.plan_negation(side, depth - 1).cost_within(side, before, after);
                in_place(side(&binary.left) + side(&binary.right), after)
            }
            ExprKind::Conditional(e) if depth > 0 => in_place(
                self.plan_negation(&e.yes, depth - 1).cost + self.plan_negation(&e.no, depth - 1).cost,
                Precedence::Conditional,
            ),
            ExprKind::Sequence(_) if depth > 0 => {
                in_place(self.plan_negation(test.last(), depth - 1).cost, Precedence::Sequence)
            }
            _ => return prefixed,
        };
        if changed.cost < prefixed.cost { changed } else { prefixed }
    }

    /// `a && !b` → `!a || b`. The result is truthy exactly when the test was falsy, but need not be a boolean.
    pub fn negate(&mut self, test: &mut Expr) {
        self.negate_within(test, DEEPEST_NEGATION);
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
                lean_left(test);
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
}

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
    put(right, expr);
    true
}
