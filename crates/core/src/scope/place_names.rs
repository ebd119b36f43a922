//! Notes the `name` that each function and class has in the source, so that the compressor can keep it.

use super::{Bindings, Flags};
use crate::ast::*;

/// Notes that `value` stands where a function or class with no name of its own is given `place`, a name that the
/// source has at `pos`.
#[inline]
pub fn name_by_place(value: &mut Expr, bindings: &Bindings, pos: Pos, place: impl FnOnce() -> PlaceName) {
    if let ExprKind::Function(function) = &mut value.kind
        && function.name.is_none()
    {
        function.name_pos = pos;
    }
    if matches!(value.kind, ExprKind::Function(_) | ExprKind::Class(_)) {
        give_name(value, bindings, place());
    } else if let Some(inner) = named_result(value) {
        give_name(inner, bindings, place());
    }
}

/// The function or class with a name of its own that `value` hands on, as `(() => class A {})()` does. Where terser
/// drops that name, it has often put the class in `value`'s place first.
fn named_result(value: &mut Expr) -> Option<&mut Expr> {
    let inner = match &mut value.kind {
        ExprKind::Sequence(sequence) => sequence.exprs.last_mut()?,
        ExprKind::Binary(binary) if binary.op.is_logical() => &mut binary.right,
        ExprKind::Conditional(choice) => return named(&mut choice.yes).or(named(&mut choice.no)),
        ExprKind::Call(call) => match &mut call.callee.kind {
            ExprKind::Function(function) => match &mut function.body.last_mut()?.kind {
                StmtKind::Return(Some(returned)) => returned,
                _ => return None,
            },
            _ => return None,
        },
        _ => return None,
    };
    named(inner)
}

fn named(value: &mut Expr) -> Option<&mut Expr> {
    match &value.kind {
        ExprKind::Function(function) => function.name.map(|_| value),
        ExprKind::Class(class) => class.name.map(|_| value),
        _ => None,
    }
}

fn give_name(value: &mut Expr, bindings: &Bindings, place: PlaceName) {
    if let ExprKind::Class(class) = &mut value.kind {
        let variable = if let PlaceName::Variable(id) = place { Some(id) } else { None };
        class.source_name = class.name.map(|own| own.id).or(variable);
    }
    let (own, slot, flag) = match &mut value.kind {
        ExprKind::Function(function) => (function.name, &mut function.place_name, Flags::NAMES_FUNCTION),
        ExprKind::Class(class) => (class.name, &mut class.place_name, Flags::NAMES_CLASS),
        _ => return,
    };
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
        own.iter().for_each(|own| bindings[own.id].add_flags(Flags::REPEATS_PLACE));
        *slot = place;
    }
}

/// For `target = value`, as a declaration, an assignment or a default.
#[inline]
pub fn name_by_target(target: &Pattern, value: &mut Expr, bindings: &Bindings) {
    if let Pattern::Ident(name) = target {
        name_by_place(value, bindings, name.pos, || PlaceName::Variable(name.id));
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
                name_by_place(value, bindings, key.name_pos(), || key.place_name())
            }
            Prop::Method(key, _, function) => function.name_pos = key.name_pos(),
            _ => {}
        }
    }
}

pub fn name_by_fields(class: &mut Class, bindings: &Bindings) {
    for member in &mut class.members {
        if let ClassMemberKind::Field(key, Some(value)) = &mut member.kind {
            name_by_place(value, bindings, key.name_pos(), || key.place_name());
        }
    }
}
