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
    /// Those that have been given a built-in constructor.
    aliases: FxHashSet<BindingId>,
    /// Those that have been given to `defineProperty` and its like, which may stand before their declarations.
    receivers: Vec<BindingId>,
    is_exposed: bool,
}

impl PrototypeWatch {
    /// A built-in prototype has been handed to code that could change it.
    pub fn is_exposed(&self) -> bool {
        self.is_exposed || self.receivers.iter().any(|id| self.holders.contains(id))
    }

    /// For a call whose names are bound.
    #[inline]
    pub fn note_call(&mut self, call: &Call, bindings: &Bindings) {
        let method = call.callee.named_member();
        // Further on, a constructor is mostly a function to convert with, as in `map(list, Object)`.
        let mut args = call.args.iter();
        self.is_exposed |= (args.next().is_some_and(|arg| self.leads_to_prototype(arg, bindings))
            || args.any(|arg| {
                self.is_builtin_prototype(arg, bindings) || global_name(arg, bindings) == Some(b"Function")
            }))
            && !method.is_some_and(|(_, name)| READERS.iter().any(|reader| name == *reader));
        if let Some((Expr { kind: ExprKind::Array(array), .. }, _)) = method {
            self.is_exposed |= array.items.iter().any(|item| self.leads_to_prototype(item, bindings));
        }
        let changed = match method {
            Some((receiver, name)) if name.as_bytes().starts_with(b"__define") => Some(receiver),
            Some((_, name)) if name.as_bytes().starts_with(b"definePropert") => call.args.first(),
            _ => None,
        };
        if let Some(changed) = changed {
            self.is_exposed |= self.is_builtin_prototype(changed, bindings);
            self.receivers.extend(changed.ident());
        }
    }

    /// `[Object.prototype, Array.prototype].forEach(extend)`.
    pub fn note_array(&mut self, array: &Array, bindings: &Bindings) {
        self.is_exposed |= array.items.iter().any(|item| self.is_builtin_prototype(item, bindings));
    }

    /// For `target = value`, as a declaration or an assignment.
    #[inline]
    pub fn note_definition(&mut self, target: &Pattern, value: &Expr, bindings: &Bindings) {
        match target {
            Pattern::Ident(name) if self.is_builtin_prototype(value, bindings) => _ = self.holders.insert(name.id),
            Pattern::Ident(name) if self.is_builtin_constructor(value, bindings) => _ = self.aliases.insert(name.id),
            // `const { prototype } = Function`.
            Pattern::Object(pattern) if self.is_builtin_constructor(value, bindings) => {
                let taken = pattern.props.iter().filter(|(key, _)| key.is_named("prototype"));
                self.holders.extend(taken.filter_map(|(_, item)| Some(item.target.ident()?.id)));
            }
            Pattern::Expr(target) => {
                self.is_exposed |= target
                    .named_member()
                    .is_some_and(|(owner, name)| name == "__proto__" && self.is_builtin_prototype(owner, bindings));
            }
            _ => {}
        }
    }

    #[inline]
    fn leads_to_prototype(&self, expr: &Expr, bindings: &Bindings) -> bool {
        // The other constructors are mostly handed on to convert a value, as in `filter(Boolean)`.
        let is_extensible = || matches!(global_name(expr, bindings), Some(b"Object" | b"Array" | b"Function"));
        self.is_builtin_prototype(expr, bindings) || is_extensible()
    }

    /// One of those whose instances a literal makes.
    fn is_builtin_constructor(&self, expr: &Expr, bindings: &Bindings) -> bool {
        let name = global_name(expr, bindings);
        matches!(name, Some(b"Object" | b"Array" | b"Function" | b"String" | b"Number" | b"Boolean" | b"RegExp"))
            || !self.aliases.is_empty() && expr.ident().is_some_and(|id| self.aliases.contains(&id))
    }

    #[inline]
    fn is_builtin_prototype(&self, expr: &Expr, bindings: &Bindings) -> bool {
        let is_builtin_value = |value: &Expr| {
            use ExprKind::*;
            value.is_literal() || matches!(value.kind, Object(_) | Array(_) | Function(_) | RegExp(_))
        };
        match &expr.kind {
            ExprKind::Ident(id) => !self.holders.is_empty() && self.holders.contains(id),
            ExprKind::Member(member) => {
                let name = match &member.prop {
                    MemberProp::Name(name, _) | MemberProp::Computed(Expr { kind: ExprKind::String(name, _), .. }) => {
                        name
                    }
                    _ => return false,
                };
                name == "prototype" && self.is_builtin_constructor(&member.object, bindings)
                    || name == "__proto__" && is_builtin_value(&member.object)
            }
            ExprKind::Call(call) => {
                call.args.first().is_some_and(is_builtin_value)
                    && call.callee.named_member().is_some_and(|(_, name)| name == "getPrototypeOf")
            }
            _ => false,
        }
    }
}

/// For `Array`, or `window.Array`.
#[inline]
fn global_name<'a>(expr: &'a Expr, bindings: &'a Bindings) -> Option<&'a [u8]> {
    match expr.ident() {
        Some(id) => Some(&bindings[id]).filter(|it| it.kind == BindingKind::Global).map(|it| it.name.as_bytes()),
        None => expr.named_member().map(|(_, name)| name.as_bytes()),
    }
}
