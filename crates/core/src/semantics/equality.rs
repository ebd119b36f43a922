//! Whether two pieces of code are the same. Functions, classes and declarations never are, and neither is code whose
//! place matters: a tagged template, or a pinned node.

use super::Oracle;
use crate::ast::*;

fn same_lists<T>(a: &[T], b: &[T], same: impl Fn(&T, &T) -> bool) -> bool {
    a.len() == b.len() && a.iter().zip(b).all(|(a, b)| same(a, b))
}

fn same_options<T>(a: Option<&T>, b: Option<&T>, same: impl Fn(&T, &T) -> bool) -> bool {
    match (a, b) {
        (Some(a), Some(b)) => same(a, b),
        _ => a.is_none() && b.is_none(),
    }
}

pub fn same_expr(a: &Expr, b: &Expr) -> bool {
    use ExprKind::*;
    a.annotations == b.annotations
        && !a.is_pinned()
        && match (&a.kind, &b.kind) {
            (Hole, Hole) | (This, This) | (Super, Super) | (Null, Null) | (Undefined, Undefined) => true,
            (Ident(a), Ident(b)) => a == b,
            (Bool(a), Bool(b)) => a == b,
            (Number(a), Number(b)) => a.to_bits() == b.to_bits(),
            (String(a, _), String(b, _)) | (BigInt(a), BigInt(b)) => a == b,
            (RegExp(a), RegExp(b)) => a.source == b.source && a.flags == b.flags,
            (Template(a), Template(b)) => {
                a.tag.is_none()
                    && b.tag.is_none()
                    && same_lists(&a.parts, &b.parts, |a, b| a.cooked == b.cooked)
                    && same_lists(&a.exprs, &b.exprs, same_expr)
            }
            (Array(a), Array(b)) => same_lists(&a.items, &b.items, same_expr),
            (Object(a), Object(b)) => same_lists(&a.props, &b.props, same_prop),
            (Unary(a_op, a), Unary(b_op, b)) => a_op == b_op && same_expr(a, b),
            (Update(a), Update(b)) => {
                a.increment == b.increment && a.prefix == b.prefix && same_target(&a.target, &b.target)
            }
            (Binary(a), Binary(b)) => a.op == b.op && same_expr(&a.right, &b.right) && same_expr(&a.left, &b.left),
            (Assign(a), Assign(b)) => {
                a.op == b.op && same_target(&a.target, &b.target) && same_expr(&a.value, &b.value)
            }
            (Conditional(a), Conditional(b)) => {
                same_expr(&a.test, &b.test) && same_expr(&a.yes, &b.yes) && same_expr(&a.no, &b.no)
            }
            (Sequence(a), Sequence(b)) => same_lists(&a.exprs, &b.exprs, same_expr),
            (Member(a), Member(b)) => {
                a.optional == b.optional && same_member_prop(&a.prop, &b.prop) && same_expr(&a.object, &b.object)
            }
            (Call(a), Call(b)) | (New(a), New(b)) => {
                a.optional == b.optional && same_lists(&a.args, &b.args, same_expr) && same_expr(&a.callee, &b.callee)
            }
            (Chain(a), Chain(b)) | (Spread(a), Spread(b)) | (Await(a), Await(b)) => same_expr(a, b),
            _ => false,
        }
}

fn same_member_prop(a: &MemberProp, b: &MemberProp) -> bool {
    use MemberProp::*;
    match (a, b) {
        (Name(a, _), Name(b, _)) | (Private(a, _), Private(b, _)) => a == b,
        (Computed(a), Computed(b)) => same_expr(a, b),
        _ => false,
    }
}

fn same_prop(a: &Prop, b: &Prop) -> bool {
    match (a, b) {
        (Prop::Value(a_key, a), Prop::Value(b_key, b)) => {
            a_key.name().is_some() && a_key.name() == b_key.name() && same_expr(a, b)
        }
        (Prop::Spread(a), Prop::Spread(b)) => same_expr(a, b),
        _ => false,
    }
}

fn same_target(a: &Pattern, b: &Pattern) -> bool {
    match (a, b) {
        (Pattern::Ident(a), Pattern::Ident(b)) => a.id == b.id,
        (Pattern::Expr(a), Pattern::Expr(b)) => same_expr(a, b),
        _ => false,
    }
}

fn same_stmts(a: &[Stmt], b: &[Stmt]) -> bool {
    same_lists(a, b, same_stmt)
}

fn same_stmt(a: &Stmt, b: &Stmt) -> bool {
    use StmtKind::*;
    match (&a.kind, &b.kind) {
        (Empty, Empty) => true,
        (Expr(a), Expr(b)) | (Throw(a), Throw(b)) => same_expr(a, b),
        (Return(a), Return(b)) => same_options(a.as_ref(), b.as_ref(), same_expr),
        (Break(a), Break(b)) | (Continue(a), Continue(b)) => {
            same_options(a.as_ref(), b.as_ref(), |a, b| a.name == b.name)
        }
        (Block(a), Block(b)) => same_stmts(&a.body, &b.body),
        (If(a), If(b)) => {
            same_expr(&a.test, &b.test)
                && same_stmt(&a.yes, &b.yes)
                && same_options(a.no.as_ref(), b.no.as_ref(), same_stmt)
        }
        _ => false,
    }
}

/// Two copies of some code can become one only if no stack trace can point into them: it could not tell which had run.
impl Oracle<'_> {
    pub fn can_merge_exprs(&self, a: &Expr, b: &Expr) -> bool {
        same_expr(a, b) && !self.expr_may_be_on_stack(a)
    }

    pub fn can_merge_stmts(&self, a: &[Stmt], b: &[Stmt]) -> bool {
        same_stmts(a, b) && !self.stmts_may_be_on_stack(a)
    }

    pub fn can_merge_stmt(&self, a: &Stmt, b: &Stmt) -> bool {
        self.can_merge_stmts(std::slice::from_ref(a), std::slice::from_ref(b))
    }
}
