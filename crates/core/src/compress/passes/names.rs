//! Gives back its `name` to a function or class that rewrites have moved.
//!
//! Rewrites leave most of them in place, as that is shorter. This is what holds for the rest.

use crate::ast::*;
use crate::compress::tools::build;
use crate::scope::BindingKind;
use crate::semantics::Oracle;

/// `a = function () {}` → `a = (0, function () {})` if it had no name, and `f(() => {})` → `f({ k: () => {} }.k)` if it
/// was called `k`. `place` is the name that it takes where it now stands.
pub fn restore_name(value: &mut Expr, place: &PlaceName, oracle: Oracle) {
    restore_shown_name(value, place, oracle);
    if let ExprKind::Class(class) = &mut value.kind {
        name_moved_class(class, place, oracle);
    }
}

/// `f(class {})` → `f(class A {})`, for a class that has left its declaration or its variable. The name is mangled, but
/// frameworks refuse a class with none, and tell classes apart by theirs.
fn name_moved_class(class: &mut Class, place: &PlaceName, oracle: Oracle) {
    let Some(source) = class.source_name.filter(|_| class.name.is_none()) else { return };
    let is_named_in_place = match place {
        PlaceName::Empty => false,
        // A class whose own name was dropped takes that of the variable or key which the source gave it to.
        _ => *place == class.place_name || oracle.bindings[source].kind == BindingKind::ExpressionName,
    };
    if !is_named_in_place && !matches!(class.place_name, PlaceName::Key(_) if *place != PlaceName::Empty) {
        let id = oracle.bindings.add(oracle.bindings[source].name.clone(), BindingKind::Class);
        class.name = Some(Ident { id, pos: class.pos });
    }
}

fn restore_shown_name(value: &mut Expr, place: &PlaceName, oracle: Oracle) {
    let shown = |name: &PlaceName| match name {
        PlaceName::Key(key) => Some(key.clone()),
        PlaceName::Variable(id) if oracle.name_shows(*id) => Some(oracle.bindings[*id].name.clone().into()),
        _ => None,
    };
    let Some(original) = value.place_name().filter(|original| *original != place) else { return };
    if *original == PlaceName::Empty {
        value.forget_place_name();
        *value = build::unbound(value.take());
    } else if let Some(name) = shown(original).filter(|name| shown(place).as_ref() != Some(name)) {
        // The name of a variable is no property, so `mangle.properties` must pass it over.
        let annotations =
            if matches!(original, PlaceName::Key(_)) { Annotations::empty() } else { Annotations::PINNED };
        value.forget_place_name();
        *value = under_key(name, annotations, value.take());
    }
}

fn under_key(name: Text, annotations: Annotations, value: Expr) -> Expr {
    let pos = value.pos;
    let (kind, prop) = if name == "__proto__" {
        (KeyKind::Computed(build::string(name.clone())), MemberProp::Name(name, NO_POS))
    } else {
        (KeyKind::Name(name.clone(), Quote::None), MemberProp::Name(name, NO_POS))
    };
    let props = vec![Prop::Value(Key { kind, pos: NO_POS, annotations }, value)];
    let object = ExprKind::Object(Box::new(Object { props })).into();
    let member = ExprKind::Member(Box::new(Member { object, prop, op_pos: NO_POS, optional: false }));
    Expr { annotations, ..Expr::new(member, pos) }
}
