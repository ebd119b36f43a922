//! Patterns that take a literal apart.

use crate::ast::*;
use crate::compress::tools::build;
use crate::compress::tools::context::Context;
use crate::semantics::{Type, builtins};

/// Each value is checked against each name before it.
const MOST_PARTS: usize = 16;

/// A name of the pattern, and the place of its value in the literal if it has one.
type Pairing<'a> = (&'a Element, Option<usize>);

/// `var [a, b] = [1, f()]` → `var a = 1, b = f()`, and likewise for an object. The values run in the same order, and
/// none can see a name that now gets its value before it.
pub fn split_patterns(cx: &mut Context, var: &mut Var) {
    if !cx.options.evaluate || !cx.options.reduce_vars || !var.decls.iter().any(|decl| places(cx, decl).is_some()) {
        return;
    }
    for decl in std::mem::take(&mut var.decls) {
        let Some(places) = places(cx, &decl) else {
            var.decls.push(decl);
            continue;
        };
        let mut values = into_values(decl.init.unwrap_or_default());
        for (element, place) in into_elements(decl.target).into_iter().zip(places) {
            let default = element.default.map(|default| *default);
            let value = place.map(|place| values[place].take()).filter(|value| !value.is_undefined());
            let init = value.or(default).unwrap_or_else(build::undefined);
            var.decls.push(Declarator { target: element.target, init: Some(init) });
        }
        values.into_iter().for_each(|unused| cx.discard(unused));
    }
    cx.record_change();
}

/// For each name, where its value is. None if the declarator cannot be split.
fn places(cx: &Context, decl: &Declarator) -> Option<Vec<Option<usize>>> {
    let (parts, values) = match (&decl.target, &decl.init.as_ref().filter(|init| !init.is_pinned())?.kind) {
        (Pattern::Array(pattern), ExprKind::Array(array)) if !cx.oracle.bindings.traits.names_symbol => {
            match_items(pattern, array)?
        }
        (Pattern::Object(pattern), ExprKind::Object(object)) => match_props(pattern, object)?,
        _ => return None,
    };
    let places: Vec<_> = parts.iter().map(|(_, place)| *place).collect();
    let keeps_order =
        places.iter().flatten().is_sorted_by(|a, b| a < b) || values.iter().all(|value| value.is_literal());
    let is_taken_once = |place: &usize| places.iter().flatten().filter(|other| *other == place).count() == 1;
    let rest_is_idle = (0..values.len()).all(|at| places.contains(&Some(at)) || !cx.oracle.has_effects(values[at]));
    if parts.is_empty() || !keeps_order || !places.iter().flatten().all(is_taken_once) || !rest_is_idle {
        return None;
    }
    for (index, (element, place)) in parts.iter().enumerate() {
        let name = element.target.ident().filter(|name| !cx.oracle.is_under_with(name.id))?;
        let later = parts[index + 1..].iter().filter_map(|(_, place)| Some(values[(*place)?]));
        let is_unseen = later.into_iter().all(|value| cx.is_out_of_sight(name.id, value));
        let value = place.map(|place| values[place]);
        // A function would take its name from the variable.
        let keeps_name = value.is_none_or(|value| value.place_name().is_none());
        (is_unseen && keeps_name && settles_default(cx, element, value)).then_some(())?;
    }
    Some(places)
}

/// It is certain whether the default is used, and using or dropping it does nothing else.
fn settles_default(cx: &Context, element: &Element, value: Option<&Expr>) -> bool {
    let is_certain =
        |value: &Expr| value.is_undefined() || !matches!(cx.oracle.type_of(value), Type::Unknown | Type::Undefined);
    element.default.as_deref().is_none_or(|default| default.is_literal() && value.is_none_or(is_certain))
}

fn match_items<'a>(pattern: &'a ArrayPattern, array: &'a Array) -> Option<(Vec<Pairing<'a>>, Vec<&'a Expr>)> {
    let is_plain = |item: &Expr| !matches!(item.kind, ExprKind::Hole | ExprKind::Spread(_));
    if pattern.rest.is_some()
        || pattern.items.len().max(array.items.len()) > MOST_PARTS
        || !array.items.iter().all(is_plain)
    {
        return None;
    }
    let parts = pattern
        .items
        .iter()
        .enumerate()
        .filter_map(|(at, item)| Some((item.as_ref()?, (at < array.items.len()).then_some(at))));
    Some((parts.collect(), array.items.iter().collect()))
}

fn match_props<'a>(pattern: &'a ObjectPattern, object: &'a Object) -> Option<(Vec<Pairing<'a>>, Vec<&'a Expr>)> {
    if pattern.rest.is_some() || pattern.props.len().max(object.props.len()) > MOST_PARTS {
        return None;
    }
    let entries = object.props.iter().map(|prop| match prop {
        Prop::Value(key, value) if !key.is_named("__proto__") => Some((key.name()?, value)),
        _ => None,
    });
    let (names, values): (Vec<_>, Vec<_>) = entries.collect::<Option<_>>()?;
    let parts = pattern.props.iter().map(|(key, element)| {
        let name = key.name().filter(|name| !name.as_str().is_none_or(builtins::is_on_object_prototype))?;
        // A key that the literal lacks may be inherited.
        Some((element, Some(names.iter().rposition(|other| *other == name)?)))
    });
    Some((parts.collect::<Option<_>>()?, values))
}

fn into_elements(pattern: Pattern) -> Vec<Element> {
    match pattern {
        Pattern::Array(array) => array.items.into_iter().flatten().collect(),
        Pattern::Object(object) => object.props.into_iter().map(|(_, element)| element).collect(),
        Pattern::Ident(_) | Pattern::Expr(_) => Vec::new(),
    }
}

fn into_values(literal: Expr) -> Vec<Expr> {
    match literal.kind {
        ExprKind::Array(array) => array.items,
        ExprKind::Object(object) => object
            .props
            .into_iter()
            .filter_map(|prop| if let Prop::Value(_, value) = prop { Some(value) } else { None })
            .collect(),
        _ => Vec::new(),
    }
}
