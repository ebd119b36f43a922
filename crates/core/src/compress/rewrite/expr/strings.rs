//! String concatenation and templates.

use crate::ast::*;
use crate::compress::analysis::place::Use;
use crate::compress::tools::build;
use crate::compress::tools::context::Context;
use crate::compress::tools::edit::put;
use crate::semantics::constant::concat;
use crate::semantics::{Type, is_cheap_to_join};

fn untagged(expr: &mut Expr) -> Option<&mut Template> {
    if let ExprKind::Template(template) = &mut expr.kind {
        Some(&mut **template).filter(|t| t.tag.is_none())
    } else {
        None
    }
}

/// A literal's text when it is added to a string.
fn literal_text(cx: &Context, expr: &Expr) -> Option<Text> {
    expr.is_literal().then(|| cx.oracle.constant(expr))?.map(|value| value.to_text())
}

pub fn rewrite_concatenation(cx: &mut Context, expr: &mut Expr) -> bool {
    let Some(sum) = expr.binary_mut(BinaryOp::Add).filter(|_| cx.options.evaluate) else { return false };
    let is_string = |operand: &Expr| cx.oracle.type_of(operand) == Type::String;
    let is_blank = |operand: &Expr| operand.string().is_some_and(|text| text.is_empty());
    // `"" + typeof a` → `typeof a`: it is a string already.
    let kept = if is_blank(&sum.left) && is_string(&sum.right) {
        sum.right.take()
    } else if is_blank(&sum.right) && is_string(&sum.left) || append_literal(cx, sum) || join_templates(sum) {
        sum.left.take()
    } else if let (Some(text), Some(template)) = (literal_text(cx, &sum.left), untagged(&mut sum.right)) {
        // "a" + `b${c}` → `ab${c}`: both sides are strings.
        template.parts[0].cooked = concat(&text, &template.parts[0].cooked);
        sum.right.take()
    } else {
        return regroup_concatenation(cx, sum);
    };
    cx.replace(expr, kept);
    true
}

/// `a + "b" + "c"` → `a + "bc"`, and `` `${a}b` + "c" `` → `` `${a}bc` ``. The left side ends in a string, so the
/// literal is appended to that either way.
fn append_literal(cx: &Context, sum: &mut Binary) -> bool {
    let Some(text) = literal_text(cx, &sum.right) else { return false };
    let end = match &mut sum.left.kind {
        ExprKind::Binary(inner) if inner.op == BinaryOp::Add => &mut inner.right,
        _ => &mut sum.left,
    };
    let is_key = end.annotations.contains(Annotations::KEY);
    let last = match &mut end.kind {
        ExprKind::String(last, _) if !is_key => Some(last),
        ExprKind::Template(template) if template.tag.is_none() => {
            template.parts.last_mut().map(|part| &mut part.cooked)
        }
        _ => None,
    };
    let Some(last) = last.filter(|last| is_cheap_to_join(last, text.len())) else { return false };
    *last = concat(last, &text);
    true
}

/// `a + ("b" + c)` → `a + "b" + c`, and `"" + a + "b"` → `a + "b"`. Every step still has a string on one side.
fn regroup_concatenation(cx: &mut Context, sum: &mut Binary) -> bool {
    if let Some(inner) = sum.right.binary_mut(BinaryOp::Add)
            && cx.oracle.type_of(&inner.left) == Type::String
            // The left side is now turned into a string before the rest runs, which must not matter.
            && (cx.oracle.type_of(&sum.left).is_primitive() || !cx.oracle.has_effects(&inner.right))
    {
        let (middle, last) = (inner.left.take(), inner.right.take());
        let first = Binary {
            op: BinaryOp::Add,
            op_pos: std::mem::replace(&mut sum.op_pos, inner.op_pos),
            left: sum.left.take(),
            right: middle,
        };
        let pos = first.left.pos;
        put(cx.simplified(Expr::new(ExprKind::Binary(Box::new(first)), pos), Use::Value), &mut sum.left);
        put(last, &mut sum.right);
        return true;
    }
    if sum.right.string().is_some()
        && let Some(inner) = sum.left.binary_mut(BinaryOp::Add)
        && inner.left.string().is_some_and(|text| text.is_empty())
    {
        put(inner.right.take(), &mut sum.left);
        return true;
    }
    false
}

/// `` `a${1}b` `` → `"a1b"`. A constant is turned into text the same way at run time.
pub fn rewrite_template(cx: &mut Context, expr: &mut Expr) -> bool {
    let Some(template) = untagged(expr).filter(|_| cx.options.evaluate) else { return false };
    if template
        .exprs
        .iter()
        .any(|part| part.is_literal() || matches!(&part.kind, ExprKind::Template(t) if t.tag.is_none()))
    {
        absorb_parts(cx, template);
    }
    match (&template.parts[..], &mut template.exprs[..]) {
        // A line break is shorter in a template than as an escape.
        ([only], []) if !only.cooked.as_bytes().contains(&b'\n') => {
            put(build::string(only.cooked.clone()).kind, &mut expr.kind)
        }
        ([before, after], [only])
            if before.cooked.is_empty() && after.cooked.is_empty() && cx.oracle.type_of(only) == Type::String =>
        {
            put(only.take(), expr);
        }
        _ => return false,
    }
    true
}

fn absorb_parts(cx: &Context, template: &mut Template) {
    let mut parts = std::mem::take(&mut template.parts).into_iter();
    let exprs = std::mem::take(&mut template.exprs);
    template.parts.extend(parts.next());
    for (mut value, following) in exprs.into_iter().zip(parts) {
        let end = template.parts.len() - 1;
        let text = literal_text(cx, &value).filter(|text| is_cheap_to_join(&template.parts[end].cooked, text.len()));
        if let Some(text) = text {
            append_text(template, &text);
        } else if let Some(inner) = untagged(&mut value) {
            append_template(template, inner);
        } else {
            template.exprs.push(value);
            template.parts.push(following);
            continue;
        }
        append_text(template, &following.cooked);
    }
}

fn append_text(template: &mut Template, text: &Text) {
    if let Some(last) = template.parts.last_mut() {
        last.cooked = concat(&last.cooked, text);
    }
}

fn append_template(template: &mut Template, other: &mut Template) {
    append_text(template, &other.parts[0].cooked);
    template.parts.extend(other.parts.drain(1..));
    template.exprs.append(&mut other.exprs);
}

/// `` `a${b}` + `${c}d` `` → `` `a${b}${c}d` ``: the parts are turned into strings in the same order.
fn join_templates(sum: &mut Binary) -> bool {
    let (Some(left), Some(right)) = (untagged(&mut sum.left), untagged(&mut sum.right)) else { return false };
    let is_cheap = left.parts.last().is_some_and(|last| is_cheap_to_join(&last.cooked, right.parts[0].cooked.len()));
    if is_cheap {
        append_template(left, right);
    }
    is_cheap
}
