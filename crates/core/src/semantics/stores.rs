//! Which values take a new property without anything noticing, and which constructors do nothing else.

use super::access::fixed_name;
use super::{Errors, Oracle, builtins};
use crate::ast::*;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Side {
    Static,
    Instance,
}

impl Class {
    /// A decorator runs when the class is defined, and may change or replace what it stands before.
    pub fn is_decorated(&self) -> bool {
        !self.decorators.is_empty() || self.members.iter().any(|member| !member.decorators.is_empty())
    }

    /// It has, or may have, a getter or a setter on that side. Its parent is not asked.
    pub fn has_accessors(&self, side: Side) -> bool {
        let is_accessor = |member: &ClassMember| match &member.kind {
            ClassMemberKind::Method(key, MethodKind::Get | MethodKind::Set, _) => {
                !matches!(key.kind, KeyKind::Private(_))
            }
            _ => member.is_auto_accessor,
        };
        self.is_decorated()
            || self.members.iter().any(|member| member.is_static == (side == Side::Static) && is_accessor(member))
    }

    pub fn has_static(&self, name: &Text) -> bool {
        self.members.iter().filter(|member| member.is_static).any(|member| match &member.kind {
            ClassMemberKind::Method(key, ..) | ClassMemberKind::Field(key, _) => key.name() == Some(name),
            ClassMemberKind::StaticBlock(_) => false,
        })
    }

    fn constructor(&self) -> Option<&Function> {
        self.members.iter().find_map(|member| match &member.kind {
            ClassMemberKind::Method(key, _, function) if !member.is_static && key.is_named("constructor") => {
                Some(&**function)
            }
            _ => None,
        })
    }
}

/// The object, name and value of `object.name = value`.
pub fn as_store(expr: &Expr) -> Option<(&Expr, Text, &Expr)> {
    let ExprKind::Assign(assign) = &expr.kind else { return None };
    let Assign { op: None, target: Pattern::Expr(target), value, .. } = &**assign else { return None };
    let ExprKind::Member(member) = &target.kind else { return None };
    Some((&member.object, fixed_name(&member.prop)?, value)).filter(|_| !expr.is_pinned())
}

/// What constructing something does, beyond making the object.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Construction {
    Nothing,
    /// It assigns properties of `this`, which a setter that was added to the prototype would see.
    Stores,
}

impl Oracle<'_> {
    /// The literal in `Object.freeze({ … })`, if an option trusts that to be the standard function.
    pub fn frozen_literal<'e>(&self, expr: &'e Expr) -> Option<&'e Expr> {
        let ExprKind::Call(call) = &expr.kind else { return None };
        let (owner, name) = call.callee.named_member().filter(|_| expr.is_opted_in() && self.trusts_builtins())?;
        let [literal @ Expr { kind: ExprKind::Object(_) | ExprKind::Array(_), .. }] = &call.args[..] else {
            return None;
        };
        (name == "freeze" && self.builtin_name(owner) == Some("Object")).then_some(literal)
    }

    /// The statements only store quiet values in objects for which `is_owner` holds.
    pub fn only_stores(
        &self,
        body: &[Stmt],
        is_owner: impl Fn(&Expr, &Text) -> bool,
        is_quiet: impl Fn(&Expr) -> bool,
    ) -> bool {
        body.iter().all(|stmt| {
            let StmtKind::Expr(expr) = &stmt.kind else { return false };
            expr.parts().iter().all(|part| {
                self.inherits_no_accessors()
                    && as_store(part).is_some_and(|(object, name, value)| is_owner(object, &name) && is_quiet(value))
            })
        })
    }

    /// None if `new` of the function may do more.
    pub fn construction_by(&self, function: &Function) -> Option<Construction> {
        let strict = self.with_errors(Errors::InTry).without_hints();
        let is_own = |object: &Expr, name: &Text| {
            matches!(object.kind, ExprKind::This) && !name.as_str().is_none_or(builtins::is_on_object_prototype)
        };
        let binds_quietly =
            |param: &Element| param.target.ident().is_some() && param.default.as_deref().is_none_or(Expr::is_literal);
        let is_plain = function.is_ordinary() && function.rest.is_none() && function.params.iter().all(binds_quietly);
        (is_plain && strict.only_stores(&function.body, is_own, |value| !strict.has_effects(value)))
            .then_some(if function.body.is_empty() { Construction::Nothing } else { Construction::Stores })
    }

    /// None if `new` of the class may do more.
    pub fn construction_of(&self, class: &Class) -> Option<Construction> {
        let strict = self.with_errors(Errors::InTry).without_hints();
        let is_quiet = |member: &ClassMember| match &member.kind {
            ClassMemberKind::Field(_, Some(value)) => member.is_static || !strict.has_effects(value),
            _ => true,
        };
        if class.extends.is_some() || class.is_decorated() || !class.members.iter().all(is_quiet) {
            return None;
        }
        let construction = class.constructor().map_or(Some(Construction::Nothing), |it| self.construction_by(it))?;
        (construction == Construction::Nothing || !class.has_accessors(Side::Instance)).then_some(construction)
    }
}
