//! Assignments and updates.

use super::build;
use super::edit::{Rewriter, Use};
use crate::ast::*;
use crate::options::Unused;
use crate::semantics::equality::same_expr;
use crate::semantics::facts::Status;

impl Rewriter<'_> {
    pub fn rewrite_assignment(&mut self, expr: &mut Expr, usage: Use) -> bool {
        if self.drop_unread_write(expr, usage) {
            return true;
        }
        if expr.is_pinned() {
            return false;
        }
        let ExprKind::Assign(assign) = &mut expr.kind else { return false };
        if let (None, Some(name)) = (assign.op, assign.target.ident()) {
            // `a = a` → `a`, for a variable that is ours to see.
            if assign.value.ident() == Some(name.id)
                && self.options.unused != Unused::Keep
                && self.locals.own(name.id).is_some_and(|local| !local.opaque)
            {
                *expr = assign.value.take();
                self.discard_write(name.id);
                return true;
            }
            // `x = (a, b)` → `a, x = b`: a plain variable is the same target before and after.
            if !self.oracle.facts[name.id].has(Status::GLOBAL | Status::OPAQUE) && self.lift_sequence(expr, usage) {
                return true;
            }
        }
        if let Some((name, value)) = expr.plain_assignment() {
            self.learn_value(name.id, value);
        }
        self.drop_write_to_literal(expr) || self.options.evaluate && self.use_compound_operator(expr)
    }

    /// `a = f()` → `f()`, and `a++` → nothing, where nothing reads `a`.
    fn drop_unread_write(&mut self, expr: &mut Expr, usage: Use) -> bool {
        let (target, value) = match &mut expr.kind {
            ExprKind::Assign(assign) if usage == Use::Value && self.oracle.is_named_by_place(&assign.value) => {
                return false;
            }
            ExprKind::Assign(assign) => (&assign.target, Some(&mut assign.value)),
            ExprKind::Update(update) => (&update.target, None),
            _ => return false,
        };
        if !target.ident().is_some_and(|name| self.oracle.facts[name.id].has(Status::UNREAD)) {
            return false;
        }
        let value = value.map_or_else(build::undefined, Expr::take);
        self.replace(expr, value);
        true
    }

    /// `(function () {}).prototype.m = a` → `a`. Nothing else has the function, and its properties have no setters.
    fn drop_write_to_literal(&mut self, expr: &mut Expr) -> bool {
        let ExprKind::Assign(assign) = &mut expr.kind else { return false };
        let Assign { op: None, target: Pattern::Expr(target), value } = &mut **assign else { return false };
        let Some((object, name)) = target.named_member().filter(|_| self.options.side_effects) else { return false };
        let owner = object.named_member().filter(|(_, name)| *name == "prototype").map_or(object, |(owner, _)| owner);
        let is_lost = matches!(&owner.kind, ExprKind::Function(function) if function.kind == FunctionKind::Normal && !function.is_async)
            && !matches!(name.as_str(), None | Some("__proto__" | "name" | "length" | "caller" | "arguments"));
        if is_lost {
            let value = value.take();
            self.replace(expr, value);
        }
        is_lost
    }

    /// `a = a + b` → `a += b`. Both read the target first, and it is the same target both times.
    fn use_compound_operator(&mut self, expr: &mut Expr) -> bool {
        use BinaryOp::*;
        let ExprKind::Assign(assign) = &mut expr.kind else { return false };
        let ExprKind::Binary(value) = &mut assign.value.kind else { return false };
        let has_compound_form =
            matches!(value.op, Add | Sub | Mul | Div | Rem | Pow | Shl | Shr | UShr | BitOr | BitXor | BitAnd);
        if assign.op.is_some() || !has_compound_form {
            return false;
        }
        let is_plain = |part: &Expr| {
            matches!(part.kind, ExprKind::This) || part.ident().is_some_and(|id| !self.oracle.read_may_throw(id))
        };
        let is_target = |operand: &Expr| match &assign.target {
            Pattern::Ident(name) => operand.ident() == Some(name.id) && !self.oracle.is_under_with(name.id),
            Pattern::Expr(target) => {
                target.named_member().is_some_and(|(object, _)| is_plain(object)) && same_expr(target, operand)
            }
            _ => false,
        };
        // `a = 2 * a` → `a *= 2`: these operators commute, and a literal does nothing.
        if matches!(value.op, Mul | BitOr | BitXor | BitAnd) && value.left.is_literal() && is_target(&value.right) {
            std::mem::swap(&mut value.left, &mut value.right);
        }
        if !is_target(&value.left) {
            return false;
        }
        assign.op = Some(value.op);
        // The read on the right now happens through the target, so a variable's count stays as it is.
        let (read, operand) = (value.left.take(), value.right.take());
        assign.value = operand;
        if read.ident().is_none() {
            self.discard(read);
        }
        true
    }

    /// `return a = f()` → `return f()`. The function is over, and no closure or `finally` can see the variable.
    pub fn drop_final_store(&mut self, value: &mut Expr) {
        match &mut value.kind {
            ExprKind::Sequence(sequence) => {
                sequence.exprs.last_mut().into_iter().for_each(|last| self.drop_final_store(last))
            }
            ExprKind::Assign(assign) if self.options.dead_code && !self.place.in_try => {
                let Some(name) = assign.target.ident().filter(|_| !self.oracle.is_named_by_place(&assign.value)) else {
                    return;
                };
                if self.locals.own(name.id).is_some_and(|local| local.is_ours_to_change() && !local.captured) {
                    let stored = assign.value.take();
                    *value = match assign.op {
                        Some(op) => build::binary(op, build::ident(name), stored),
                        None => stored,
                    };
                    self.discard_write(name.id);
                }
            }
            _ => {}
        }
    }
}
