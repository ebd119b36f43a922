//! Property access.

use crate::ast::*;
use crate::compress::analysis::size;
use crate::compress::rewrite::vars::objects::read_known_member;
use crate::compress::rewrite::vars::values::may_be_substituted;
use crate::compress::tools::build;
use crate::compress::tools::context::Context;
use crate::compress::tools::edit::put;
use crate::semantics::access::{as_index, fixed_name};
use crate::semantics::facts::Status;
use crate::semantics::{builtin_calls, builtins, is_identifier_name};

/// `a["b"]` → `a.b`, and `a["1"]` → `a[1]`: the same key.
pub fn use_dot(cx: &mut Context, member: &mut Member) {
    let MemberProp::Computed(key) = &mut member.prop else { return };
    let Some(name) = key.string().filter(|_| cx.options.properties) else { return };
    if is_identifier_name(name) {
        put(MemberProp::Name(name.clone(), key.pos), &mut member.prop);
    } else if let Some(index) = as_index(name) {
        put(ExprKind::Number(index), &mut key.kind);
    }
}

/// Most accesses are `name.p` or `this.p` with nothing known of the object, which no rewrite changes.
#[inline(always)]
pub fn is_final_access(cx: &Context, expr: &Expr) -> bool {
    let reads_through_variables = || cx.options.unsafe_builtins || cx.options.arguments;
    expr.plainly_accessed()
        .is_some_and(|object| object.ident().is_none_or(|id| !may_be_substituted(cx, id) && !reads_through_variables()))
}

pub fn rewrite_member(cx: &mut Context, expr: &mut Expr) -> bool {
    let ExprKind::Member(member) = &mut expr.kind else { return false };
    let result = match &member.object.kind {
        ExprKind::Ident(id) if cx.oracle.facts[*id].has(Status::HAS_VALUE) && !member.object.is_pinned() => {
            read_known_member(cx, *id, &member.prop)
        }
        ExprKind::Ident(id) if cx.options.unsafe_builtins || cx.options.arguments => {
            read_through_variable(cx, *id, member)
        }
        ExprKind::String(..) | ExprKind::Array(_) | ExprKind::Object(_) if cx.options.properties => {
            read_literal(cx, member)
        }
        _ => None,
    };
    let Some(result) = result else { return false };
    cx.replace(expr, result);
    true
}

/// `"abc".length` → `3`, `[a, b][1]` → `b`, `({ k: a }).k` → `a`. The property is the literal's own, and what
/// goes has no effects.
fn read_literal(cx: &mut Context, member: &mut Member) -> Option<Expr> {
    let name = fixed_name(&member.prop)?;
    let oracle = cx.oracle;
    if let Some(text) = member.object.string().filter(|_| cx.options.evaluate) {
        let units = builtin_calls::units(text);
        if name == "length" {
            return Some(build::number(units.len() as f64));
        }
        let unit = *units.get(as_index(&name)? as usize)?;
        return Some(build::string(char::from_u32(u32::from(unit))?.to_string().as_str()));
    }
    let (mut values, at) = literal_values(&mut member.object, &name)?;
    if values.iter().enumerate().any(|(index, value)| Some(index) != at && oracle.has_effects(value)) {
        return None;
    }
    Some(match at {
        Some(at) if oracle.is_named_by_place(values[at]) => return None,
        Some(at) => values[at].take(),
        None => build::number(values.len() as f64),
    })
}

fn read_through_variable(cx: &mut Context, id: BindingId, member: &Member) -> Option<Expr> {
    let name = fixed_name(&member.prop)?;
    // `arguments[0]` → `a`: neither has been changed.
    if let Some((arguments, params)) = &cx.host.arguments
        && *arguments == id
    {
        let param = ExprKind::Ident(*params.get(as_index(&name)? as usize)?).into();
        cx.adopt(&param);
        return Some(param);
    }
    let owner = cx.oracle.builtin_name(&member.object);
    if !cx.options.unsafe_builtins || !cx.options.evaluate {
        return None;
    }
    // `Number.NaN` → `NaN`, where the value is no longer than the name.
    let (owner, name) = owner.zip(name.as_str())?;
    let value = builtin_calls::static_value(owner, name)?;
    (size::of_number(value) <= owner.len() + name.len() + 1).then(|| build::number(value))
}

/// The values in an array or object literal, and which of them is its property `name`: None for an array's length.
fn literal_values<'a>(literal: &'a mut Expr, name: &Text) -> Option<(Vec<&'a mut Expr>, Option<usize>)> {
    match &mut literal.kind {
        ExprKind::Array(array) if !array.items.iter().any(Expr::is_spread) => {
            if name == "length" {
                return Some((array.items.iter_mut().collect(), None));
            }
            let at = as_index(name)? as usize;
            (!matches!(array.items.get(at)?.kind, ExprKind::Hole)).then(|| (array.items.iter_mut().collect(), Some(at)))
        }
        ExprKind::Object(object) if !builtins::is_on_object_prototype(name.as_str()?) => {
            let (mut values, mut at) = (Vec::new(), None);
            for prop in &mut object.props {
                let Prop::Value(key, value) = prop else { return None };
                if key.name()? == name {
                    at = Some(values.len());
                }
                values.push(value);
            }
            at.map(|at| (values, Some(at)))
        }
        _ => None,
    }
}
