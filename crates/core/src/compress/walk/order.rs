//! The order in which rewrites are tried on one expression.

use crate::ast::*;
use crate::compress::analysis::place::Use;
use crate::compress::rewrite::calls::arguments::drop_unseen_arguments;
use crate::compress::rewrite::calls::builtins::rewrite_builtin_call;
use crate::compress::rewrite::calls::inline::{drop_unused_result, inline_call};
use crate::compress::rewrite::expr::chains::rewrite_chain;
use crate::compress::rewrite::expr::comparisons::rewrite_comparison;
use crate::compress::rewrite::expr::conditionals::rewrite_conditional;
use crate::compress::rewrite::expr::fold::{fold_operator, rewrite_arithmetic, rewrite_unary};
use crate::compress::rewrite::expr::logical::rewrite_logical;
use crate::compress::rewrite::expr::objects::{flatten_arguments, rewrite_literal};
use crate::compress::rewrite::expr::properties::rewrite_member;
use crate::compress::rewrite::expr::sequences::{lift_sequence, rewrite_sequence};
use crate::compress::rewrite::expr::strings::{rewrite_concatenation, rewrite_template};
use crate::compress::rewrite::vars::assignments::rewrite_assignment;
use crate::compress::rewrite::vars::objects::drop_unread_push;
use crate::compress::tools::context::Context;
use crate::compress::tools::edit::put;

/// Rewrites call each other on what they make, and an inlined call may give another. This bounds both the work on one
/// node and the depth of that recursion.
const ATTEMPTS_PER_NODE: u32 = 1000;

/// Tries the rewrites for the node itself, whose operands are already done.
pub fn simplify(cx: &mut Context, expr: &mut Expr, usage: Use) {
    let is_outermost = cx.attempts.is_none();
    if is_outermost {
        cx.attempts = Some(ATTEMPTS_PER_NODE);
    }
    while cx.spend_attempts(1) && rewrite_node(cx, expr, usage) {}
    if is_outermost {
        cx.attempts = None;
    }
}

/// Returns whether a rewrite fired, after which others may.
fn rewrite_node(cx: &mut Context, expr: &mut Expr, usage: Use) -> bool {
    match &expr.kind {
        ExprKind::Call(_) | ExprKind::New(_) => rewrite_call(cx, expr, usage),
        ExprKind::Assign(_) | ExprKind::Update(_) => rewrite_assignment(cx, expr, usage),
        _ if expr.is_pinned() => false,
        ExprKind::Member(_) => rewrite_member(cx, expr),
        ExprKind::Binary(binary) if binary.op.is_logical() => {
            lift_sequence(cx, expr, usage) || rewrite_logical(cx, expr, usage)
        }
        ExprKind::Binary(binary) if binary.op.is_equality() || binary.op.is_relational() => {
            fold_operator(cx, expr) || lift_sequence(cx, expr, usage) || rewrite_comparison(cx, expr, usage)
        }
        ExprKind::Binary(_) => {
            fold_operator(cx, expr)
                || lift_sequence(cx, expr, usage)
                || rewrite_concatenation(cx, expr)
                || rewrite_arithmetic(cx, expr)
        }
        ExprKind::Unary(..) => {
            fold_operator(cx, expr) || lift_sequence(cx, expr, usage) || rewrite_unary(cx, expr, usage)
        }
        ExprKind::Conditional(_) => lift_sequence(cx, expr, usage) || rewrite_conditional(cx, expr, usage),
        ExprKind::Sequence(_) => rewrite_sequence(cx, expr),
        ExprKind::Template(_) => rewrite_template(cx, expr),
        ExprKind::Chain(_) => rewrite_chain(cx, expr),
        ExprKind::Array(_) | ExprKind::Object(_) | ExprKind::Function(_) | ExprKind::Class(_) => {
            rewrite_literal(cx, expr);
            false
        }
        ExprKind::Yield(Some(value)) if value.is_undefined() && cx.options.evaluate => {
            put(ExprKind::Yield(None), &mut expr.kind);
            false
        }
        _ => false,
    }
}

pub fn rewrite_call(cx: &mut Context, expr: &mut Expr, usage: Use) -> bool {
    let is_new = matches!(expr.kind, ExprKind::New(_));
    let (ExprKind::Call(call) | ExprKind::New(call)) = &mut expr.kind else { return false };
    if cx.options.evaluate {
        flatten_arguments(cx, call);
    }
    drop_unseen_arguments(cx, call, is_new);
    if !is_new {
        drop_unused_result(cx, call, usage);
    }
    inline_call(cx, expr, usage) || drop_unread_push(cx, expr, usage) || rewrite_builtin_call(cx, expr, usage)
}
