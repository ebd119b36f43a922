//! The constant value of an expression.

use super::facts::{Known, Status};
use super::{Constant, Oracle};
use crate::ast::*;
use crate::scope::known;

/// Operands are folded before their parents, so only what was too long to fold is left to look through.
const LOOK_THROUGH: u32 = 4;

/// Joining is copying, so a chain of many short strings is folded in pieces of this length.
const LONG_STRING: usize = 8192;

/// A sum of variables can double a string at each step, so its value is worked out only up to this length.
const LONGEST_SUM_OF_VARIABLES: usize = 256;

pub fn is_cheap_to_join(left: &Text, right_length: usize) -> bool {
    left.len() < LONG_STRING || right_length * 16 > left.len()
}

impl Oracle<'_> {
    /// The value, if the expression always has the same primitive one and no side effects.
    #[inline]
    pub fn constant(&self, expr: &Expr) -> Option<Constant> {
        self.constant_within(expr, LOOK_THROUGH)
    }

    #[inline(always)]
    fn constant_within(&self, expr: &Expr, depth: u32) -> Option<Constant> {
        match expr.kind {
            _ if self.is_plainly_variable(expr) => None,
            ExprKind::Binary(ref binary) if self.is_plainly_variable(&binary.left) => None,
            _ => self.work_out(expr, depth),
        }
    }

    #[inline(always)]
    fn is_plainly_variable(&self, expr: &Expr) -> bool {
        match expr.kind {
            ExprKind::Member(_) | ExprKind::Call(_) | ExprKind::Assign(_) => true,
            ExprKind::Ident(id) => id.index() >= known::COUNT && !self.facts[id].has(Status::HAS_VALUE),
            _ => false,
        }
    }

    fn work_out(&self, expr: &Expr, depth: u32) -> Option<Constant> {
        match &expr.kind {
            ExprKind::Undefined => Some(Constant::Undefined),
            ExprKind::Null => Some(Constant::Null),
            ExprKind::Bool(value) => Some(Constant::Bool(*value)),
            ExprKind::Number(value) => Some(Constant::Number(*value)),
            ExprKind::String(value, _) if !expr.annotations.contains(Annotations::KEY) => {
                Some(Constant::String(value.clone()))
            }
            ExprKind::Ident(id) if !expr.is_pinned() => self.constant_of_binding(*id),
            ExprKind::Unary(op, operand) => self.constant_within(operand, depth.checked_sub(1)?)?.unary(*op),
            ExprKind::Binary(binary) => {
                let depth = depth.checked_sub(1)?;
                let right = self.constant_within(&binary.right, depth)?;
                let left = self.constant_within(&binary.left, depth)?;
                let length = |value: &Constant| if let Constant::String(text) = value { text.len() } else { 0 };
                let copies_too_much = if binary.left.is_literal() && binary.right.is_literal() {
                    matches!(&left, Constant::String(text) if !is_cheap_to_join(text, length(&right)))
                } else {
                    length(&left) + length(&right) > LONGEST_SUM_OF_VARIABLES
                };
                if binary.op == BinaryOp::Add && copies_too_much {
                    return None;
                }
                left.binary(binary.op, &right)
            }
            _ => None,
        }
    }

    fn constant_of_binding(&self, id: BindingId) -> Option<Constant> {
        let fact = &self.facts[id];
        if fact.has(Status::HAS_VALUE) {
            let value = fact.value();
            return if let Some(Known::Constant(constant, _)) = value.as_deref() {
                Some(constant.clone())
            } else {
                None
            };
        }
        match id {
            _ if fact.has(Status::OPAQUE) => None,
            known::UNDEFINED => Some(Constant::Undefined),
            known::NAN => Some(Constant::Number(f64::NAN)),
            known::INFINITY => Some(Constant::Number(f64::INFINITY)),
            _ => None,
        }
    }

    /// Whether the value is always truthy or always falsy. The expression may have side effects.
    pub fn truthiness(&self, expr: &Expr) -> Option<bool> {
        self.truthiness_within(expr, LOOK_THROUGH)
    }

    fn truthiness_within(&self, expr: &Expr, depth: u32) -> Option<bool> {
        let inner = |operand| self.truthiness_within(operand, depth.checked_sub(1)?);
        match &expr.kind {
            ExprKind::Call(_) | ExprKind::Member(_) => None,
            ExprKind::Ident(id) if self.facts[*id].has(Status::FALSY | Status::TRUTHY) => {
                Some(self.facts[*id].has(Status::TRUTHY))
            }
            ExprKind::Ident(id) if !self.facts[*id].has(Status::HAS_VALUE | Status::GLOBAL) => {
                self.facts[*id].value_type().is_object().then_some(true)
            }
            ExprKind::Unary(UnaryOp::Not, operand) => inner(operand).map(|truthy| !truthy),
            ExprKind::Unary(UnaryOp::Void, _) => Some(false),
            ExprKind::Unary(UnaryOp::Typeof, _) => Some(true),
            ExprKind::Sequence(sequence) => inner(sequence.exprs.last()?),
            ExprKind::Assign(assign) if assign.op.is_none() => inner(&assign.value),
            ExprKind::Binary(binary) if binary.op == BinaryOp::Or => inner(&binary.right).filter(|truthy| *truthy),
            ExprKind::Binary(binary) if binary.op == BinaryOp::And => inner(&binary.right).filter(|truthy| !truthy),
            ExprKind::Binary(_) => self.constant(expr).map(|value| value.is_truthy()),
            _ if self.type_of(expr).is_object() => Some(true),
            _ => self.constant(expr).map(|value| value.is_truthy()),
        }
    }
}
