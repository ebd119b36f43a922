//! Property access and optional chains.

use super::build;
use super::edit::Rewriter;
use super::locals::Locals;
use crate::ast::*;
use crate::semantics::constant::number_to_string;
use crate::semantics::facts::{Known, Status};
use crate::semantics::{Oracle, builtin_calls, builtins, is_identifier_name};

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

/// For the `arguments` option: the parameters, if they and `arguments` always hold the same values.
pub fn parameters_behind_arguments(
    function: &Function,
    oracle: Oracle,
    locals: &Locals,
) -> Option<(BindingId, Vec<BindingId>)> {
    let arguments = locals.own(function.arguments.filter(|_| oracle.options.arguments)?)?;
    let uses = arguments.uses;
    if uses.reads != uses.members
        || uses.member_changed
        || arguments.definitions > 1
        || function.has_eval
        || function.has_with
        || !function.has_plain_params()
    {
        return None;
    }
    let unchanged = |param: &Element| {
        let local = locals.own(param.target.ident()?.id)?;
        (local.definitions == 1 && !local.opaque).then_some(local.id)
    };
    Some((arguments.id, function.params.iter().map_while(unchanged).collect()))
}

impl Rewriter<'_> {
    /// `a["b"]` → `a.b`, and `a["1"]` → `a[1]`: the same key.
    pub fn use_dot(&mut self, member: &mut Member) {
        let MemberProp::Computed(key) = &mut member.prop else { return };
        let Some(name) = key.string().filter(|_| self.options.properties) else { return };
        if is_identifier_name(name) {
            member.prop = MemberProp::Name(name.clone(), key.pos);
        } else if let Some(index) = as_index(name) {
            key.kind = ExprKind::Number(index);
        }
    }

    pub fn rewrite_member(&mut self, expr: &mut Expr) -> bool {
        let ExprKind::Member(member) = &mut expr.kind else { return false };
        let result = match &member.object.kind {
            ExprKind::Ident(id) if self.options.unsafe_builtins || self.options.arguments => {
                self.read_through_variable(*id, member)
            }
            ExprKind::String(..) | ExprKind::Array(_) | ExprKind::Object(_) if self.options.properties => {
                self.read_literal(member)
            }
            _ => None,
        };
        let Some(result) = result else { return false };
        self.replace(expr, result);
        true
    }

    /// `"abc".length` → `3`, `[a, b][1]` → `b`, `({ k: a }).k` → `a`. The property is the literal's own, and what
    /// goes has no effects.
    fn read_literal(&mut self, member: &mut Member) -> Option<Expr> {
        let name = fixed_name(&member.prop)?;
        let oracle = self.oracle;
        if let Some(text) = member.object.string().filter(|_| self.options.evaluate) {
            let units = builtin_calls::units(text);
            if name == "length" {
                return Some(build::number(units.len() as f64));
            }
            let unit = *units.get(as_index(&name)? as usize)?;
            return Some(build::string(char::from_u32(u32::from(unit))?.to_string().as_str()));
        }
        let (mut values, at) = literal_values(&mut member.object, &name)?;
        if values.iter().enumerate().any(|(index, value)| Some(index) != at && oracle.has_effects(value)) {
            return None;
        }
        Some(match at {
            Some(at) if oracle.is_named_by_place(values[at]) => return None,
            Some(at) => values[at].take(),
            None => build::number(values.len() as f64),
        })
    }

    fn read_through_variable(&mut self, id: BindingId, member: &Member) -> Option<Expr> {
        let name = fixed_name(&member.prop)?;
        // `arguments[0]` → `a`: neither has been changed.
        if let Some((arguments, params)) = &self.host.arguments
            && *arguments == id
        {
            let param = ExprKind::Ident(*params.get(as_index(&name)? as usize)?).into();
            self.adopt(&param);
            return Some(param);
        }
        let owner = self.oracle.builtin_name(&member.object);
        if !self.options.unsafe_builtins || !self.options.evaluate {
            return None;
        }
        // `Number.NaN` → `NaN`, where the value is no longer than the name.
        if let Some((owner, name)) = owner.zip(name.as_str()) {
            let value = builtin_calls::static_value(owner, name)?;
            return (super::size::of_number(value) <= owner.len() + name.len() + 1).then(|| build::number(value));
        }
        // `o.k` → `1`, where `o` is a literal that is only ever read from.
        let fact = &self.oracle.facts[id];
        let value = fact.has(Status::HAS_VALUE).then(|| fact.value())?;
        let Some(Known::Literal(literal)) = value.as_deref() else { return None };
        let mut literal = Expr::clone(literal);
        let (mut values, at) = literal_values(&mut literal, &name)?;
        at.map_or(Some(build::number(values.len() as f64)), |at| Some(values[at].take()).filter(Expr::is_literal))
    }

    /// `null?.a.b` → `undefined`, and `[]?.a` → `[].a`: the base decides the same way every time.
    pub fn rewrite_chain(&mut self, expr: &mut Expr) -> bool {
        let ExprKind::Chain(inner) = &mut expr.kind else { return false };
        if self.options.evaluate && self.settle_links(inner) {
            self.replace(expr, build::undefined());
            return true;
        }
        let is_plain = !skips_ahead(inner);
        if is_plain {
            *expr = inner.take();
        }
        is_plain
    }

    /// Returns whether the chain always stops, with no effects on the way.
    fn settle_links(&mut self, link: &mut Expr) -> bool {
        let (base, optional) = match &mut link.kind {
            ExprKind::Member(member) => (&mut member.object, &mut member.optional),
            ExprKind::Call(call) if call.callee.ident() != Some(crate::scope::known::EVAL) => {
                (&mut call.callee, &mut call.optional)
            }
            _ => return false,
        };
        if *optional {
            let base_type = self.oracle.type_of(base);
            if base_type.is_nullish() {
                return !self.oracle.has_effects(base);
            }
            *optional = !base_type.is_never_nullish();
        }
        self.settle_links(base)
    }
}

/// The values in an array or object literal, and which of them is its property `name`: None for an array's length.
fn literal_values<'a>(literal: &'a mut Expr, name: &Text) -> Option<(Vec<&'a mut Expr>, Option<usize>)> {
    match &mut literal.kind {
        ExprKind::Array(array) if !array.items.iter().any(Expr::is_spread) => {
            if name == "length" {
                return Some((array.items.iter_mut().collect(), None));
            }
            let at = as_index(name)? as usize;
            (!matches!(array.items.get(at)?.kind, ExprKind::Hole)).then(|| (array.items.iter_mut().collect(), Some(at)))
        }
        ExprKind::Object(object) if !builtins::is_on_object_prototype(name.as_str()?) => {
            let (mut values, mut at) = (Vec::new(), None);
            for prop in &mut object.props {
                let Prop::Value(key, value) = prop else { return None };
                if key.name()? == name {
                    at = Some(values.len());
                }
                values.push(value);
            }
            at.map(|at| (values, Some(at)))
        }
        _ => None,
    }
}
