//! Array, object, function and class literals.

use rustc_hash::FxHashSet;

use crate::ast::*;
use crate::options::Bugs;
use crate::semantics::access::skips_ahead;

use crate::compress::tools::context::Context;
use crate::compress::tools::edit::{put, swap_method_and_value};
use crate::scope::Flags;
use crate::semantics::constant::number_to_string;

/// Engines refuse a call that is written with more than about 65,000 arguments, and some run out of stack far sooner.
const MOST_ARGUMENTS: usize = 1000;

/// The items of `...[a, b]`. A hole would read what arrays inherit.
fn spread_items(item: &Expr) -> Option<&[Expr]> {
    let ExprKind::Spread(inner) = &item.kind else { return None };
    let ExprKind::Array(array) = &inner.kind else { return None };
    (!array.has_holes()).then_some(&array.items)
}

/// `[...[a, b]]` → `[a, b]`. An array literal iterates its own items.
fn flatten_spreads(items: &mut Vec<Expr>) {
    if !items.iter().any(|item| spread_items(item).is_some()) {
        return;
    }
    for mut item in std::mem::take(items) {
        if spread_items(&item).is_some()
            && let ExprKind::Spread(inner) = &mut item.kind
            && let ExprKind::Array(array) = &mut inner.kind
        {
            items.append(&mut array.items);
        } else {
            items.push(item);
        }
    }
}

/// `f(...[a, b])` → `f(a, b)`, likewise.
pub fn flatten_arguments(cx: &Context, call: &mut Call) {
    if !call.args.iter().any(Expr::is_spread) {
        return;
    }
    let flat = || call.args.iter().flat_map(|arg| spread_items(arg).unwrap_or(std::slice::from_ref(arg)));
    let trips_v8 = cx.oracle.must_avoid(Bugs::OPTIONAL_SPREAD_CALL)
        && (call.optional || skips_ahead(&call.callee))
        && flat().rev().skip(1).any(Expr::is_spread);
    if !trips_v8 && flat().count() <= MOST_ARGUMENTS {
        flatten_spreads(&mut call.args);
    }
}

/// The array's items can be written as the arguments of a call.
pub fn fits_in_call(array: &Array) -> bool {
    array.items.len() < MOST_ARGUMENTS && !array.has_holes()
}

/// Some key may stand twice.
fn repeats_key<'a>(props: &'a [Prop], seen: &mut FxHashSet<&'a Text>) -> bool {
    props.iter().any(|prop| match prop {
        Prop::Value(key, _) | Prop::Method(key, ..) => key.name().is_none_or(|name| !seen.insert(name)),
        Prop::Spread(Expr { kind: ExprKind::Object(inner), .. }) => repeats_key(&inner.props, seen),
        Prop::Spread(_) => false,
    })
}

fn is_one_return(function: &Function) -> bool {
    function.directives.is_empty() && matches!(&function.body[..], [Stmt { kind: StmtKind::Return(Some(_)), .. }])
}

/// It means the same as an arrow, but for having no `prototype`.
fn could_be_arrow(function: &Function) -> bool {
    let summary = &function.summary;
    summary.is_current
        && !summary.uses_this
        && !function.is_generator
        && function.name.is_none()
        && !function.is_verbatim()
}

pub fn rewrite_literal(cx: &mut Context, expr: &mut Expr) {
    let wants_arrow = expr.is_opted_in() && cx.options.unsafe_arrows && cx.options.ecma >= 2015;
    match &mut expr.kind {
        ExprKind::Array(array) if cx.options.evaluate => flatten_spreads(&mut array.items),
        ExprKind::Object(object) => {
            use_plain_keys(cx, object);
            flatten_object_spreads(cx, object);
            object.props.iter_mut().for_each(|prop| shorten_method(cx, prop));
        }
        // `function () { return a }` → `() => a`, for `unsafe_arrows`: it can no longer be constructed.
        ExprKind::Function(function)
            if wants_arrow
                && function.kind == FunctionKind::Normal
                && could_be_arrow(function)
                && has_distinct_params(cx, function) =>
        {
            function.kind = FunctionKind::Arrow;
        }
        ExprKind::Class(class) => drop_unused_name(cx, &mut class.name),
        _ => {}
    }
}

/// `function f() {}` → `function () {}` for an expression that never uses its name.
pub fn drop_unused_name(cx: &mut Context, name: &mut Option<Ident>) {
    let Some(Ident { id, .. }) = *name else { return };
    if cx.options.drops_unused()
        && cx.local(id).is_some_and(|local| local.is_unused())
        && !cx.oracle.bindings[id].has(Flags::KEEP_NAME)
    {
        name.take();
    }
}

/// `{ ...{ a: 1 }, ...null }` → `{ a: 1 }`. Plain values are copied as they are, and these primitives have none.
fn flatten_object_spreads(cx: &mut Context, object: &mut Object) {
    let is_flat = |prop: &Prop| match prop {
        Prop::Spread(Expr { kind: ExprKind::Object(inner), .. }) => inner.props.iter().all(|prop| match prop {
            Prop::Value(key, _) => !key.is_named("__proto__"),
            Prop::Spread(_) => true,
            Prop::Method(..) => false,
        }),
        Prop::Spread(value) => value.is_literal() && value.string().is_none(),
        _ => false,
    };
    if !cx.options.evaluate
        || !object.props.iter().any(is_flat)
        || cx.oracle.must_avoid(Bugs::KEY_AFTER_SPREAD) && repeats_key(&object.props, &mut FxHashSet::default())
    {
        return;
    }
    for prop in std::mem::take(&mut object.props) {
        match prop {
            _ if !is_flat(&prop) => object.props.push(prop),
            Prop::Spread(Expr { kind: ExprKind::Object(inner), .. }) => object.props.extend(inner.props),
            _ => {}
        }
    }
}

/// `m() { return a }` → `m: () => a`. Neither form can be constructed, and neither uses `this`. With `unsafe_methods`,
/// also `m: function () {}` → `m() {}`, whose text is no longer an expression.
fn shorten_method(cx: &mut Context, prop: &mut Prop) {
    let options = cx.options;
    match prop {
        Prop::Method(key, MethodKind::Method, function)
            if options.arrows
                && is_one_return(function)
                && could_be_arrow(function)
                && !key.is_named("__proto__")
                && !trips_old_edge(cx, function) =>
        {
            (function.kind, function.place_name) = (FunctionKind::Arrow, key.place_name());
            swap_method_and_value(prop);
        }
        Prop::Value(key, Expr { kind: ExprKind::Function(function), annotations, .. })
            if key.annotations.contains(Annotations::OPTED_IN)
                && !annotations.contains(Annotations::PINNED)
                && options.ecma >= 2015
                && function.name.is_none()
                && !function.is_verbatim() =>
        {
            let is_shorter = match function.kind {
                FunctionKind::Arrow => {
                    !is_one_return(function) && could_be_arrow(function) && has_final_shape(cx, function)
                }
                _ => has_distinct_params(cx, function),
            };
            if is_shorter && !key.is_named("__proto__") {
                function.kind = FunctionKind::Method;
                swap_method_and_value(prop);
            }
        }
        _ => {}
    }
}

/// As an arrow's, a later parameter could be `{ a = 1 }`.
fn trips_old_edge(cx: &Context, function: &Function) -> bool {
    cx.oracle.must_avoid(Bugs::SHORTHAND_DEFAULT)
        && function.params.iter().skip(1).any(|param| param.target.ident().is_none())
}

/// Asks for another round if the function has yet to be compressed.
fn has_final_shape(cx: &mut Context, function: &Function) -> bool {
    let is_compressed = cx.has_compressed(function);
    if !is_compressed {
        cx.record_change();
    }
    is_compressed
}

fn has_distinct_params(cx: &Context, function: &Function) -> bool {
    let mut names = function.params.iter().filter_map(|param| param.target.ident());
    names.all(|name| !cx.oracle.bindings[name.id].has(Flags::ENTANGLED))
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum KeyOwner {
    Object,
    Class,
}

/// A computed key has V8 define the properties from there on one by one, which hides its fault with those after a spread.
fn use_plain_keys(cx: &mut Context, object: &mut Object) {
    if cx.oracle.must_avoid(Bugs::KEY_AFTER_SPREAD) && object.props.iter().any(|prop| matches!(prop, Prop::Spread(_))) {
        let mut seen = FxHashSet::default();
        let trips_v8 = |prop: &Prop| match prop {
            Prop::Value(key, _) | Prop::Method(key, MethodKind::Method, _) => {
                key.name().cloned().or_else(|| constant_key(key)).is_some_and(|name| !seen.insert(name))
            }
            Prop::Method(..) => true,
            Prop::Spread(_) => false,
        };
        if object.props.iter().any(trips_v8) {
            return;
        }
    }
    for prop in &mut object.props {
        if let Prop::Value(key, _) | Prop::Method(key, ..) = prop {
            use_plain_key(cx, key, KeyOwner::Object);
        }
    }
}

fn constant_key(key: &Key) -> Option<Text> {
    let KeyKind::Computed(computed) = &key.kind else { return None };
    computed.string().cloned().or_else(|| Some(number_to_string(computed.number()?).as_str().into()))
}

/// `{ ["a"]: 1 }` → `{ a: 1 }`, but for the names that mean more when they are written plainly.
pub fn use_plain_key(cx: &mut Context, key: &mut Key, owner: KeyOwner) {
    let KeyKind::Computed(computed) = &key.kind else { return };
    let Some(name) = constant_key(key) else { return };
    let is_special = name == "__proto__"
        || owner == KeyOwner::Class && (name == "constructor" || name == "prototype" || name == "#constructor");
    if cx.options.computed_props && !is_special {
        key.pos = computed.pos;
        put(KeyKind::Name(name, Quote::None), &mut key.kind);
    }
}

/// `{ a = undefined }` → `{ a }`: the default is the value that it would replace.
pub fn drop_undefined_default(cx: &mut Context, element: &mut Element) {
    if cx.options.evaluate {
        element.default.take_if(|default| default.is_undefined());
    }
}

/// `a = undefined` → `a` for a field, and an empty `static {}` goes: both do what their absence does.
pub fn tidy_class(cx: &mut Context, class: &mut Class) {
    if !cx.options.side_effects || class.is_decorated() {
        return;
    }
    class.members.retain_mut(|member| match &mut member.kind {
        ClassMemberKind::Field(_, value) => {
            value.take_if(|value| value.is_undefined());
            true
        }
        ClassMemberKind::StaticBlock(block) => !block.body.is_empty(),
        ClassMemberKind::Method(..) => true,
    });
}
