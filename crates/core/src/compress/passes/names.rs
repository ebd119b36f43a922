//! Gives back its `name` to a function or class that rewrites have moved.
//!
//! Rewrites leave most of them in place, as that is shorter. This is what holds for the rest.

use crate::ast::*;
use crate::compress::tools::build;
use crate::semantics::Oracle;

/// `a = function () {}` → `a = (0, function () {})` if it had no name, and `f(() => {})` → `f({ k: () => {} }.k)` if it
/// was called `k`. `place` is the name that it takes where it now stands.
pub fn restore_name(value: &mut Expr, place: &PlaceName, oracle: Oracle) {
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
        value.forget_place_name();
        *value = under_key(name, value.take());
    }
}

fn under_key(name: Text, value: Expr) -> Expr {
    let pos = value.pos;
    let (kind, prop) = if name == "__proto__" {
        (KeyKind::Computed(build::string(name.clone())), MemberProp::Name(name, NO_POS))
    } else {
        (KeyKind::Name(name.clone(), Quote::None), MemberProp::Name(name, NO_POS))
    };
    let props = vec![Prop::Value(Key { kind, pos: NO_POS, annotations: Annotations::empty() }, value)];
    let object = ExprKind::Object(Box::new(Object { props })).into();
    Expr::new(ExprKind::Member(Box::new(Member { object, prop, optional: false })), pos)
}
