//! The comma operator.

use crate::ast::*;
use crate::compress::analysis::place::Use;
use crate::compress::rewrite::vars::collapse::collapse_in_sequence;
use crate::compress::tools::build;
use crate::compress::tools::context::Context;
use crate::compress::tools::edit::put;

/// `1, (a(), b), c` → `a(), c`. Only the last part's value is used.
pub fn rewrite_sequence(cx: &mut Context, expr: &mut Expr) -> bool {
    let ExprKind::Sequence(sequence) = &mut expr.kind else { return false };
    let parts = &mut sequence.exprs;
    if cx.options.side_effects {
        let mut left = parts.len();
        parts.retain_mut(|part| {
            left -= 1;
            left == 0 || cx.keep_effects(part)
        });
    }
    if parts.iter().any(|part| matches!(part.kind, ExprKind::Sequence(_))) {
        std::mem::take(parts).into_iter().for_each(|part| build::push_flat(parts, part));
    }
    collapse_in_sequence(cx, parts);
    // `a(), undefined` → `void a()`.
    if let [.., before, last] = &mut parts[..]
        && last.is_undefined()
        && cx.options.side_effects
    {
        put(build::unary(UnaryOp::Void, before.take()), before);
        parts.pop();
    }
    if parts.len() > 1 {
        return false;
    }
    put(parts.pop().unwrap_or_default(), expr);
    true
}

/// `(a, b) + c` → `a, b + c`. The first operand runs first either way.
pub fn lift_sequence(cx: &mut Context, expr: &mut Expr, usage: Use) -> bool {
    let first = match &mut expr.kind {
        ExprKind::Binary(binary) => &mut binary.left,
        ExprKind::Conditional(e) => &mut e.test,
        ExprKind::Unary(UnaryOp::Typeof | UnaryOp::Delete | UnaryOp::Void, _) => return false,
        ExprKind::Unary(_, operand) => operand,
        ExprKind::Assign(assign) => &mut assign.value,
        _ => return false,
    };
    if cx.options.sequences == 0 {
        return false;
    }
    let Some(leading) = build::take_leading(first) else { return false };
    let last = cx.simplified(expr.take(), usage);
    put(build::then(leading, last), expr);
    true
}
