//! Notes the `name` that each function and class has in the source, so that the compressor can keep it.

use super::{Bindings, Flags};
use crate::ast::*;

/// Notes that `value` stands where a function or class with no name of its own is given `place`.
#[inline]
pub fn name_by_place(value: &mut Expr, bindings: &Bindings, place: impl FnOnce() -> PlaceName) {
    let (own, slot, flag) = match &mut value.kind {
        ExprKind::Function(function) => (function.name, &mut function.place_name, Flags::NAMES_FUNCTION),
        ExprKind::Class(class) => (class.name, &mut class.place_name, Flags::NAMES_CLASS),
        _ => return,
    };
    let place = place();
    // An own name that is dropped lives on if the place gives the same one.
    let is_given = own.is_none_or(|own| match &place {
        PlaceName::Key(key) => key.as_bytes() == bindings[own.id].name.as_bytes(),
        PlaceName::Variable(id) => bindings[*id].name_id == bindings[own.id].name_id,
        PlaceName::Unseen | PlaceName::Empty => false,
    });
    if is_given {
        if let PlaceName::Variable(id) = place {
            bindings[id].add_flags(flag);
        }
        *slot = place;
    }
}

/// For `target = value`, as a declaration, an assignment or a default.
#[inline]
pub fn name_by_target(target: &Pattern, value: &mut Expr, bindings: &Bindings) {
    if let Pattern::Ident(name) = target {
        name_by_place(value, bindings, || PlaceName::Variable(name.id));
    }
}

pub fn name_by_default(element: &mut Element, bindings: &Bindings) {
    if let Some(default) = &mut element.default {
        name_by_target(&element.target, default, bindings);
    }
}

pub fn name_by_defaults(pattern: &mut Pattern, bindings: &Bindings) {
    match pattern {
        Pattern::Array(array) => array.items.iter_mut().flatten().for_each(|item| name_by_default(item, bindings)),
        Pattern::Object(object) => object.props.iter_mut().for_each(|(_, item)| name_by_default(item, bindings)),
        Pattern::Ident(_) | Pattern::Expr(_) => {}
    }
}

pub fn name_by_keys(object: &mut Object, bindings: &Bindings) {
    for prop in &mut object.props {
        match prop {
            Prop::Value(key, value) if !key.is_named("__proto__") => {
                name_by_place(value, bindings, || key.place_name())
            }
            _ => {}
        }
    }
}

pub fn name_by_fields(class: &mut Class, bindings: &Bindings) {
    for member in &mut class.members {
        if let ClassMemberKind::Field(key, Some(value)) = &mut member.kind {
            name_by_place(value, bindings, || key.place_name());
        }
    }
}
