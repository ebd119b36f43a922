//! Optional chains.

use crate::ast::*;
use crate::compress::tools::build;
use crate::compress::tools::context::Context;
use crate::compress::tools::edit::put;
use crate::options::Bugs;
use crate::scope::{Syntax, known};
use crate::semantics::access::skips_ahead;

/// `null?.a.b` → `undefined`, and `[]?.a` → `[].a`: the base decides the same way every time.
pub fn rewrite_chain(cx: &mut Context, expr: &mut Expr) -> bool {
    let ExprKind::Chain(inner) = &mut expr.kind else { return false };
    if cx.options.evaluate && settle_links(cx, inner) {
        cx.replace(expr, build::undefined());
        return true;
    }
    let is_plain = !skips_ahead(inner);
    if is_plain {
        put(inner.take(), expr);
    }
    is_plain
}

/// Returns whether the chain always stops, with no effects on the way.
fn settle_links(cx: &mut Context, link: &mut Expr) -> bool {
    let (base, optional) = match &mut link.kind {
        ExprKind::Member(member) => (&mut member.object, &mut member.optional),
        ExprKind::Call(call) if call.callee.ident() != Some(known::EVAL) => (&mut call.callee, &mut call.optional),
        _ => return false,
    };
    if *optional {
        let base_type = cx.oracle.type_of(base);
        if base_type.is_nullish() {
            return !cx.oracle.has_effects(base);
        }
        *optional = !base_type.is_never_nullish();
    }
    settle_links(cx, base)
}

/// `subject?.…`, if `path` starts by repeating `subject`.
pub fn optional_chain(cx: &mut Context, subject: &mut Expr, path: &mut Expr) -> Option<Expr> {
    if !cx.oracle.may_write(Syntax::OPTIONAL_CHAIN)
        || cx.oracle.must_avoid(Bugs::OPTIONAL_SPREAD_CALL) && has_early_spread(path)
    {
        return None;
    }
    let pos = subject.pos;
    let links = if let ExprKind::Chain(inner) = &mut path.kind { &mut **inner } else { path };
    make_optional(cx, links, subject).then(|| Expr::new(ExprKind::Chain(Box::new(links.take())), pos))
}

/// Finds the link that starts at `subject` and makes it optional.
fn make_optional(cx: &mut Context, link: &mut Expr, subject: &mut Expr) -> bool {
    let (base, optional) = match &mut link.kind {
        ExprKind::Member(member) => (&mut member.object, &mut member.optional),
        ExprKind::Call(call) if call.callee.ident() != Some(known::EVAL) => (&mut call.callee, &mut call.optional),
        _ => return false,
    };
    if !cx.repeats_value(subject, base) {
        return make_optional(cx, base, subject);
    }
    cx.replace(base, subject.take());
    *optional = true;
    true
}

/// Some call on the path has an argument after a spread.
fn has_early_spread(link: &Expr) -> bool {
    match &link.kind {
        ExprKind::Chain(inner) => has_early_spread(inner),
        ExprKind::Member(member) => has_early_spread(&member.object),
        ExprKind::Call(call) => call.args.iter().rev().skip(1).any(Expr::is_spread) || has_early_spread(&call.callee),
        _ => false,
    }
}
