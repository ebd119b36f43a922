//! The walk over expressions: operands first, then the rewrites for the node itself.

use super::order::simplify;
use crate::ast::*;
use crate::compress::analysis::place::{Place, Use};
use crate::compress::rewrite::expr::objects::{KeyOwner, drop_undefined_default, tidy_class, use_plain_key};
use crate::compress::rewrite::expr::properties::{is_final_access, rewrite_member, use_dot};
use crate::compress::rewrite::vars::values::{may_be_substituted, substitute_variable};
use crate::compress::tools::build;
use crate::compress::tools::context::Context;
use crate::compress::tools::edit::put;
use crate::compress::tools::fields::note_field_parentheses;
use crate::semantics::facts::Status;

#[inline(always)]
pub fn walk_expr(cx: &mut Context, expr: &mut Expr, usage: Use) {
    match expr.kind {
        ExprKind::Ident(id) => substitute_variable(cx, expr, id),
        ExprKind::Number(_) | ExprKind::Bool(_) => {}
        _ if expr.is_plain_leaf() || is_final_access(cx, expr) => {}
        _ => walk_compound(cx, expr, usage),
    }
}

#[inline(never)]
fn walk_compound(cx: &mut Context, expr: &mut Expr, usage: Use) {
    match &mut expr.kind {
        ExprKind::Ident(_)
        | ExprKind::Hole
        | ExprKind::This
        | ExprKind::Super
        | ExprKind::NewTarget
        | ExprKind::ImportMeta
        | ExprKind::Null
        | ExprKind::Undefined
        | ExprKind::Bool(_)
        | ExprKind::Number(_)
        | ExprKind::BigInt(_)
        | ExprKind::String(..)
        | ExprKind::RegExp(_)
        | ExprKind::Yield(None) => return,
        ExprKind::Function(_) => {}
        ExprKind::Member(member) => {
            walk_member_parts(cx, member);
            if !expr.is_pinned() && rewrite_member(cx, expr) {
                simplify(cx, expr, usage);
            }
            return;
        }
        ExprKind::Call(call) => {
            walk_callee(cx, &mut call.callee);
            walk_values(cx, &mut call.args);
        }
        ExprKind::New(call) => {
            walk_expr(cx, &mut call.callee, Use::Value);
            walk_values(cx, &mut call.args);
        }
        ExprKind::Binary(binary) if binary.is_long_sum() => walk_long_sum(cx, binary),
        ExprKind::Binary(binary) => {
            let (left, right) = match (binary.op, usage) {
                (BinaryOp::And | BinaryOp::Or, Use::Test | Use::Nothing) => (Use::Test, usage),
                (BinaryOp::Nullish, _) => (Use::Value, usage),
                _ => (Use::Value, Use::Value),
            };
            walk_expr(cx, &mut binary.left, left);
            walk_expr(cx, &mut binary.right, right);
        }
        ExprKind::Unary(UnaryOp::Not, operand) => walk_expr(cx, operand, Use::Test),
        ExprKind::Unary(UnaryOp::Void, operand) => walk_expr(cx, operand, Use::Nothing),
        ExprKind::Unary(UnaryOp::Typeof, operand) => {
            let facts = cx.oracle.facts;
            walk_reference(cx, operand, |operand| operand.ident().is_some_and(|id| facts[id].has(Status::GLOBAL)));
        }
        ExprKind::Unary(UnaryOp::Delete, operand) if operand.ident().is_some() => {}
        ExprKind::Unary(UnaryOp::Delete, operand) => {
            walk_reference(cx, operand, Expr::is_reference);
        }
        ExprKind::Unary(_, inner)
        | ExprKind::Chain(inner)
        | ExprKind::Spread(inner)
        | ExprKind::Await(inner)
        | ExprKind::Yield(Some(inner))
        | ExprKind::YieldAll(inner) => walk_expr(cx, inner, Use::Value),
        ExprKind::Assign(assign) => {
            walk_pattern(cx, &mut assign.target);
            walk_expr(cx, &mut assign.value, Use::Value);
        }
        ExprKind::Update(update) => walk_pattern(cx, &mut update.target),
        ExprKind::Conditional(e) => {
            walk_expr(cx, &mut e.test, Use::Test);
            walk_expr(cx, &mut e.yes, usage);
            walk_expr(cx, &mut e.no, usage);
        }
        ExprKind::Sequence(sequence) => {
            let last = sequence.exprs.len() - 1;
            for (index, part) in sequence.exprs.iter_mut().enumerate() {
                walk_expr(cx, part, if index == last { usage } else { Use::Nothing });
            }
        }
        ExprKind::Template(template) => {
            if let Some(tag) = &mut template.tag {
                walk_callee(cx, tag);
            }
            walk_values(cx, &mut template.exprs);
        }
        ExprKind::Array(array) => walk_values(cx, &mut array.items),
        ExprKind::Object(object) => {
            for prop in &mut object.props {
                match prop {
                    Prop::Value(key, value) => {
                        walk_computed_key(cx, key);
                        walk_property_value(cx, key, value);
                        value.take_name_from(key, |own| &cx.oracle.bindings[own.id].name);
                    }
                    Prop::Method(key, ..) => walk_computed_key(cx, key),
                    Prop::Spread(value) => walk_expr(cx, value, Use::Value),
                }
            }
        }
        ExprKind::Class(class) => walk_class(cx, class),
        ExprKind::Import(import) => walk_values(cx, &mut import.args),
        ExprKind::PrivateIn(e) => walk_expr(cx, &mut e.object, Use::Value),
    }
    simplify(cx, expr, usage);
}

/// Takes the inner links off, and puts each back once the one below it is done.
#[cold]
fn walk_long_sum(cx: &mut Context, sum: &mut Binary) {
    let (count, mut links, mut done) = (sum.additions().count() - 1, Vec::new(), sum.left.take());
    while let ExprKind::Binary(link) = &mut done.kind
        && links.len() < count
    {
        let below = link.left.take();
        links.push(std::mem::replace(&mut done, below));
    }
    walk_expr(cx, &mut done, Use::Value);
    for mut link in links.into_iter().rev() {
        if let ExprKind::Binary(binary) = &mut link.kind {
            put(done, &mut binary.left);
            walk_expr(cx, &mut binary.right, Use::Value);
        }
        simplify(cx, &mut link, Use::Value);
        done = link;
    }
    put(done, &mut sum.left);
    walk_expr(cx, &mut sum.right, Use::Value);
}

fn walk_values(cx: &mut Context, list: &mut [Expr]) {
    list.iter_mut().for_each(|item| walk_expr(cx, item, Use::Value));
}

/// `{ __proto__ }` has no long form that means the same, so its value stays a name.
fn walk_property_value(cx: &mut Context, key: &mut Key, value: &mut Expr) {
    let before = value.ident();
    walk_expr(cx, value, Use::Value);
    if matches!(key.kind, KeyKind::ProtoShorthand) && value.ident() != before {
        put(KeyKind::Computed(build::string("__proto__")), &mut key.kind);
    }
}

fn walk_member_parts(cx: &mut Context, member: &mut Member) {
    walk_expr(cx, &mut member.object, Use::Value);
    if let MemberProp::Computed(key) = &mut member.prop {
        walk_expr(cx, key, Use::Value);
        use_dot(cx, member);
    }
}

fn walk_callee(cx: &mut Context, callee: &mut Expr) {
    if is_final_access(cx, callee) || callee.ident().is_some_and(|id| !may_be_substituted(cx, id)) {
        return;
    }
    let oracle = cx.oracle;
    walk_reference(cx, callee, |callee| oracle.binds_callee(callee));
}

/// Rewrites an operand whose form matters beyond its value: a callee, or that of `typeof` or `delete`. It neither
/// loses nor gains the form that `is_reference` picks out.
fn walk_reference(cx: &mut Context, expr: &mut Expr, is_reference: impl Fn(&Expr) -> bool) {
    if is_reference(expr) {
        return match &mut expr.kind {
            ExprKind::Member(member) => walk_member_parts(cx, member),
            ExprKind::Chain(inner) => match &mut inner.kind {
                ExprKind::Member(member) => walk_member_parts(cx, member),
                _ => walk_expr(cx, inner, Use::Value),
            },
            _ => walk_expr(cx, expr, Use::Value),
        };
    }
    if let ExprKind::Sequence(sequence) = &mut expr.kind
        && let [first, last] = &mut sequence.exprs[..]
        && first.number().is_some()
    {
        walk_expr(cx, last, Use::Value);
        if !is_reference(last) && cx.options.side_effects {
            put(last.take(), expr);
            cx.record_change();
        }
        return;
    }
    walk_expr(cx, expr, Use::Value);
    if is_reference(expr) {
        put(build::unbound(expr.take()), expr);
    }
}

pub fn walk_pattern(cx: &mut Context, pattern: &mut Pattern) {
    let rest = match pattern {
        Pattern::Ident(_) => return,
        Pattern::Expr(target) => {
            if let ExprKind::Member(member) = &mut target.kind {
                walk_member_parts(cx, member);
            } else if let ExprKind::Call(call) = &mut target.kind {
                walk_callee(cx, &mut call.callee);
                walk_values(cx, &mut call.args);
            }
            return;
        }
        Pattern::Array(array) => {
            array.items.iter_mut().flatten().for_each(|item| walk_element(cx, item));
            &mut array.rest
        }
        Pattern::Object(object) => {
            for (key, item) in &mut object.props {
                walk_key(cx, key, KeyOwner::Object);
                walk_element(cx, item);
                drop_undefined_default(cx, item);
            }
            &mut object.rest
        }
    };
    if let Some(rest) = rest {
        walk_pattern(cx, rest);
    }
}

pub fn walk_element(cx: &mut Context, element: &mut Element) {
    walk_pattern(cx, &mut element.target);
    if let Some(default) = &mut element.default {
        walk_expr(cx, default, Use::Value);
    }
}

fn walk_computed_key(cx: &mut Context, key: &mut Key) {
    if let KeyKind::Computed(computed) = &mut key.kind {
        walk_expr(cx, computed, Use::Value);
    }
}

fn walk_key(cx: &mut Context, key: &mut Key, owner: KeyOwner) {
    if matches!(key.kind, KeyKind::Computed(_)) {
        let in_class_key = cx.place.in_class_key || owner == KeyOwner::Class;
        cx.within(Place { in_class_key, ..cx.place }, |cx| walk_computed_key(cx, key));
        use_plain_key(cx, key, owner);
    }
}

/// Decorators are not rewritten. The binder has made sure that they need not be.
pub fn walk_class(cx: &mut Context, class: &mut Class) {
    cx.within(Place { detached: true, strict: true, ..cx.place }, |cx| {
        if let Some(parent) = &mut class.extends {
            walk_expr(cx, parent, Use::Value);
        }
        for member in &mut class.members {
            match &mut member.kind {
                ClassMemberKind::Method(key, ..) => walk_key(cx, key, KeyOwner::Class),
                ClassMemberKind::Field(key, value) => {
                    walk_key(cx, key, KeyOwner::Class);
                    if let Some(value) = value {
                        note_field_parentheses(key, value, cx.oracle);
                        walk_field_value(cx, value);
                    }
                }
                ClassMemberKind::StaticBlock(_) => {}
            }
        }
    });
    tidy_class(cx, class);
}

/// A field's value runs at some later time, when the function's variables are as good as shared.
fn walk_field_value(cx: &mut Context, value: &mut Expr) {
    cx.within(Place { in_loop: true, in_try: true, in_field: true, ..cx.place }, |cx| walk_expr(cx, value, Use::Value));
}
