//! What a property access or a comparison names, by its syntax alone.

use super::constant::number_to_string;
use crate::ast::*;

/// The number whose text is exactly `name`, if that is a small integer.
pub fn as_index(name: &Text) -> Option<f64> {
    let index = f64::from(name.as_str()?.parse::<u32>().ok()?);
    (name == number_to_string(index).as_str()).then_some(index)
}

/// The name that a member access reads, if it is fixed.
pub fn fixed_name(prop: &MemberProp) -> Option<Text> {
    match prop {
        MemberProp::Name(name, _) => Some(name.clone()),
        MemberProp::Computed(key) => {
            key.string().cloned().or_else(|| Some(number_to_string(key.number()?).as_str().into()))
        }
        MemberProp::Private(..) => None,
    }
}

pub fn fixed_member(expr: &Expr) -> Option<Text> {
    if let ExprKind::Member(member) = &expr.kind { fixed_name(&member.prop) } else { None }
}

/// Some link of this path is optional, so the rest of its chain may not run.
pub fn skips_ahead(link: &Expr) -> bool {
    match &link.kind {
        ExprKind::Member(member) => member.optional || skips_ahead(&member.object),
        ExprKind::Call(call) => call.optional || skips_ahead(&call.callee),
        _ => false,
    }
}

/// For a comparison with `null` or `undefined`: the other operand, and whether it is `null` that it is compared with.
pub fn compared_with_nullish(test: &Binary) -> Option<(&Expr, bool)> {
    match (&test.left.kind, &test.right.kind) {
        (_, ExprKind::Null) => Some((&test.left, true)),
        (_, ExprKind::Undefined) => Some((&test.left, false)),
        _ if test.right.is_literal() => None,
        (ExprKind::Null, _) => Some((&test.right, true)),
        (ExprKind::Undefined, _) => Some((&test.right, false)),
        _ => None,
    }
}

/// Storing this property of a plain object, array or function calls no built-in setter and changes nothing else.
pub fn is_ordinary_name(name: &Text) -> bool {
    !matches!(name.as_bytes(), b"__proto__" | b"length" | b"name" | b"prototype" | b"caller" | b"arguments")
}

/// The key is plainly a number, or is such a name and does not hide an array's `push`.
#[inline]
pub fn is_ordinary_key(prop: &MemberProp) -> bool {
    match prop {
        MemberProp::Name(name, _) | MemberProp::Computed(Expr { kind: ExprKind::String(name, _), .. }) => {
            is_ordinary_name(name) && name.as_bytes() != b"push"
        }
        MemberProp::Computed(key) => matches!(key.kind, ExprKind::Number(_) | ExprKind::Update(_)),
        MemberProp::Private(..) => false,
    }
}

/// `name.push(a, b)`.
pub fn is_push(call: &Call) -> bool {
    call.callee.named_member().is_some_and(|(object, name)| object.ident().is_some() && name == "push")
        && !call.args.iter().any(Expr::is_spread)
}
