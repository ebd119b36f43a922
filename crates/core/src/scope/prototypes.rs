//! Notices a program that could put a getter or a setter on a built-in prototype.

use rustc_hash::FxHashSet;

use super::{BindingKind, Bindings};
use crate::ast::*;

/// The methods of `Object`, `Reflect` and functions that leave their first argument as it is.
const READERS: [&str; 11] = [
    "call",
    "create",
    "getOwnPropertyDescriptor",
    "getOwnPropertyDescriptors",
    "getOwnPropertyNames",
    "getOwnPropertySymbols",
    "getPrototypeOf",
    "hasOwn",
    "isPrototypeOf",
    "keys",
    "ownKeys",
];

#[derive(Default)]
pub(super) struct PrototypeWatch {
    /// The variables that have been given a built-in prototype.
    holders: FxHashSet<BindingId>,
    /// One has been handed to code that could change it.
    pub is_exposed: bool,
}

impl PrototypeWatch {
    /// For a call whose names are bound.
    #[inline]
    pub fn note_call(&mut self, call: &Call, bindings: &Bindings) {
        let method = call.callee.named_member();
        let changes_argument = call.args.first().is_some_and(|first| self.is_builtin_prototype(first, bindings))
            && !method.is_some_and(|(_, name)| READERS.iter().any(|reader| name == *reader));
        let changes_receiver = method.is_some_and(|(receiver, name)| {
            name.as_bytes().starts_with(b"__define") && self.is_builtin_prototype(receiver, bindings)
        });
        self.is_exposed |= changes_argument || changes_receiver;
    }

    /// `[Object.prototype, Array.prototype].forEach(extend)`.
    pub fn note_array(&mut self, array: &Array, bindings: &Bindings) {
        self.is_exposed |= array.items.iter().any(|item| self.is_builtin_prototype(item, bindings));
    }

    /// For `target = value`, as a declaration or an assignment.
    #[inline]
    pub fn note_definition(&mut self, target: &Pattern, value: &Expr, bindings: &Bindings) {
        match target {
            Pattern::Ident(name) if self.is_builtin_prototype(value, bindings) => {
                self.holders.insert(name.id);
            }
            // `const { prototype } = Function`.
            Pattern::Object(pattern) if is_builtin_constructor(value, bindings) => {
                let taken = pattern.props.iter().filter(|(key, _)| key.is_named("prototype"));
                self.holders.extend(taken.filter_map(|(_, item)| Some(item.target.ident()?.id)));
            }
            _ => {}
        }
    }

    #[inline]
    fn is_builtin_prototype(&self, expr: &Expr, bindings: &Bindings) -> bool {
        let is_builtin_value = |value: &Expr| {
            use ExprKind::*;
            value.is_literal() || matches!(value.kind, Object(_) | Array(_) | Function(_) | RegExp(_))
        };
        match &expr.kind {
            ExprKind::Ident(id) => !self.holders.is_empty() && self.holders.contains(id),
            ExprKind::Member(_) => expr.named_member().is_some_and(|(owner, name)| match name.as_bytes() {
                b"prototype" => is_builtin_constructor(owner, bindings),
                b"__proto__" => is_builtin_value(owner),
                _ => false,
            }),
            ExprKind::Call(call) => {
                call.args.first().is_some_and(is_builtin_value)
                    && call.callee.named_member().is_some_and(|(_, name)| name == "getPrototypeOf")
            }
            _ => false,
        }
    }
}

/// `Array`, or `window.Array`: one of those whose instances a literal makes.
fn is_builtin_constructor(expr: &Expr, bindings: &Bindings) -> bool {
    let name = match expr.ident() {
        Some(id) => Some(&bindings[id]).filter(|it| it.kind == BindingKind::Global).map(|it| it.name.as_bytes()),
        None => expr.named_member().map(|(_, name)| name.as_bytes()),
    };
    matches!(name, Some(b"Object" | b"Array" | b"Function" | b"String" | b"Number" | b"Boolean" | b"RegExp"))
}
