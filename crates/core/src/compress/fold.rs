//! Constant folding, and arithmetic identities.

use super::edit::{Rewriter, Use};
use super::{build, size};
use crate::ast::*;
use crate::semantics::{Constant, Type};

impl Rewriter<'_> {
    /// `2 * 3` → `6`. Safe because the operands are primitives. `1 / 3` stays, being shorter than its value.
    pub fn fold_operator(&mut self, expr: &mut Expr) -> bool {
        // Most operands are plainly not constants.
        let last = match &expr.kind {
            ExprKind::Binary(binary) => &binary.right,
            ExprKind::Unary(_, operand) => operand,
            _ => return false,
        };
        if !self.options.evaluate || matches!(last.kind, ExprKind::Member(_) | ExprKind::Call(_)) {
            return false;
        }
        let Some(value) = self.oracle.constant(expr) else { return false };
        if !matches!(value, Constant::Bool(_))
            && size::of_constant(&value) > size::of_expr(expr, self.oracle) + self.slack(expr)
        {
            return false;
        }
        // `!0` and `-1` are how constants are written, so reading them is no change that needs another round.
        if matches!(&expr.kind, ExprKind::Unary(_, operand) if operand.is_literal()) {
            expr.kind = value.into_kind();
        } else {
            self.replace_kind(expr, value.into_kind());
        }
        true
    }

    /// Folding the last use of a variable also saves its declaration.
    fn slack(&self, expr: &Expr) -> usize {
        match &expr.kind {
            ExprKind::Binary(binary) => self.slack(&binary.left) + self.slack(&binary.right),
            ExprKind::Ident(id) if self.locals.own(*id).is_some_and(|local| local.uses.reads == 1) => {
                self.oracle.constant(expr).map_or(0, |value| size::of_constant(&value))
            }
            _ => 0,
        }
    }

    pub fn rewrite_unary(&mut self, expr: &mut Expr, usage: Use) -> bool {
        let ExprKind::Unary(op, operand) = &mut expr.kind else { return false };
        match op {
            UnaryOp::Not => self.rewrite_not(expr, usage),
            // `void (a, 0)` → `void a`: only the operand's effects count.
            UnaryOp::Void if self.options.side_effects => {
                let is_gone = !self.keep_effects(operand);
                if is_gone {
                    expr.kind = ExprKind::Undefined;
                }
                is_gone
            }
            // `typeof []` → `"object"`: the type is certain.
            UnaryOp::Typeof if self.options.typeofs && self.options.evaluate => {
                let Some(name) = self.oracle.type_of(operand).name() else { return false };
                if self.oracle.has_effects(operand) {
                    return false;
                }
                self.replace(expr, build::string(name));
                true
            }
            // `+(a * 2)` → `a * 2`: it is a number already.
            UnaryOp::Plus if self.options.evaluate && self.oracle.type_of(operand) == Type::Number => {
                *expr = operand.take();
                true
            }
            _ => false,
        }
    }

    pub fn rewrite_arithmetic(&mut self, expr: &mut Expr) -> bool {
        use BinaryOp::*;
        let may_round = self.options.unsafe_math && expr.is_opted_in();
        let ExprKind::Binary(binary) = &mut expr.kind else { return false };
        if !self.options.evaluate {
            return false;
        }
        let Some(right) = binary.right.number() else { return may_round && self.regroup(expr) };
        // `(a | b) | 0` → `a | b`, and `(a - 1) * 1` → `a - 1`: the left side is already such a number.
        let is_identity = match binary.op {
            BitOr => right == 0.0 && is_int32(&binary.left) && self.oracle.type_of(&binary.left) == Type::Number,
            Mul | Div => right == 1.0 && self.oracle.type_of(&binary.left) == Type::Number,
            _ => false,
        };
        if is_identity {
            *expr = binary.left.take();
            return true;
        }
        // `a - 1 + -2` → `a - 1 - 2`: on numbers, adding a negative is subtracting.
        if binary.op == Add && right < 0.0 && self.oracle.type_of(&binary.left) == Type::Number {
            (binary.op, binary.right.kind) = (Sub, ExprKind::Number(-right));
            return true;
        }
        (may_round || matches!(binary.op, BitAnd | BitOr | BitXor)) && self.regroup(expr)
    }

    /// `a & 6 & 3` → `a & 2`, which is exact. With `unsafe_math` also `2 * a * 3` → `6 * a`, which may round otherwise.
    fn regroup(&mut self, expr: &mut Expr) -> bool {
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
        let (known, other) = if inner.left.number().is_some() {
            (&mut inner.left, &inner.right)
        } else {
            (&mut inner.right, &inner.left)
        };
        let Some(first) = known.number().filter(|_| op != Add || self.oracle.type_of(other) == Type::Number) else {
            return false;
        };
        let Some(joined) = Constant::Number(first).binary(op, &Constant::Number(constant)) else { return false };
        if size::of_constant(&joined) > size::of_number(first) + size::of_number(constant) + 1 {
            return false;
        }
        known.kind = joined.into_kind();
        let group = group.take();
        self.replace(expr, group);
        true
    }
}

fn is_int32(expr: &Expr) -> bool {
    use BinaryOp::*;
    expr.unary(UnaryOp::BitNot).is_some()
        || matches!(&expr.kind, ExprKind::Binary(binary) if matches!(binary.op, BitOr | BitXor | BitAnd | Shl | Shr))
}
