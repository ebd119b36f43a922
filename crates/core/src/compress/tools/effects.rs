//! Cuts an expression whose value is unused down to its effects.

use super::build;
use super::context::Context;
use super::edit::put;
use crate::ast::*;
use crate::compress::analysis::place::Use;
use crate::scope::Flags;
use crate::semantics::access::skips_ahead;

impl Context<'_> {
    /// What must still run of an expression whose value is not needed.
    pub fn effects_of(&mut self, mut expr: Expr) -> Option<Expr> {
        self.keep_effects(&mut expr).then_some(expr)
    }

    /// `[f(), 1 + a]` → `f()`. Only parts that the oracle calls quiet go, and the rest keep their order. Returns
    /// false if nothing is left.
    pub fn keep_effects(&mut self, expr: &mut Expr) -> bool {
        let oracle = self.oracle;
        if let Some(id) = expr.ident().filter(|id| self.host.suspends || self.local(*id).is_none()) {
            oracle.bindings[id].add_flags(Flags::HELD);
        }
        let is_pure_call = oracle.is_pure_call(expr);
        let for_parts = if is_pure_call { oracle.for_parts_of_call(expr) } else { oracle };
        let parts = match &mut expr.kind {
            ExprKind::Assign(_) | ExprKind::Update(_) => return true,
            ExprKind::Call(call) | ExprKind::New(call) => {
                if !is_pure_call || call.optional || skips_ahead(&call.callee) {
                    return true;
                }
                let mut parts = Vec::new();
                if for_parts.callee_has_effects(&call.callee) {
                    parts.push(base_of(&mut call.callee).take());
                }
                parts.extend(std::mem::take(&mut call.args));
                parts
            }
            ExprKind::Binary(binary) if binary.op.is_logical() => {
                if self.keep_effects(&mut binary.right) {
                    return true;
                }
                vec![binary.left.take()]
            }
            ExprKind::Conditional(e) => {
                let guarded = match (self.keep_effects(&mut e.yes), self.keep_effects(&mut e.no)) {
                    (true, true) => return true,
                    (true, false) => self.logical(BinaryOp::And, e.test.take(), e.yes.take(), Use::Nothing),
                    (false, true) => self.logical(BinaryOp::Or, e.test.take(), e.no.take(), Use::Nothing),
                    (false, false) => e.test.take(),
                };
                vec![guarded]
            }
            ExprKind::Sequence(sequence) => {
                // The parts before the last have been through this already.
                if sequence.exprs.last_mut().is_some_and(|last| self.keep_effects(last)) {
                    return true;
                }
                sequence.exprs.pop();
                put(build::sequence(std::mem::take(&mut sequence.exprs)).unwrap_or_default(), expr);
                return self.keep_effects(expr);
            }
            ExprKind::Unary(UnaryOp::Typeof, operand) if oracle.is_plain_global(operand) => Vec::new(),
            ExprKind::Unary(UnaryOp::Typeof, operand)
                if operand.ident().is_some_and(|id| oracle.read_may_throw(id)) =>
            {
                return true;
            }
            ExprKind::Unary(op, operand) if !oracle.unary_has_effects(*op, operand) => vec![operand.take()],
            ExprKind::Binary(binary) if binary.is_long_sum() => {
                if binary.additions().any(|link| oracle.operator_has_effects(link)) {
                    return true;
                }
                binary.terms_mut().into_iter().map(Expr::take).collect()
            }
            ExprKind::Binary(binary) if !oracle.operator_has_effects(binary) => {
                vec![binary.left.take(), binary.right.take()]
            }
            ExprKind::Member(member)
                if oracle.access_is_quiet(member, expr.annotations)
                    && !matches!(member.object.kind, ExprKind::Super) =>
            {
                let mut parts = vec![member.object.take()];
                if let MemberProp::Computed(key) = &mut member.prop {
                    parts.push(key.take());
                }
                parts
            }
            ExprKind::Template(template)
                if template.tag.is_none() && template.exprs.iter().all(|e| oracle.converts_quietly(e)) =>
            {
                std::mem::take(&mut template.exprs)
            }
            ExprKind::Array(array) if !array.items.iter().any(Expr::is_spread) => std::mem::take(&mut array.items),
            ExprKind::Object(object) if object.props.iter().all(|prop| self.is_quiet_shell(prop)) => {
                let values = object.props.iter_mut().filter_map(|prop| match prop {
                    Prop::Value(_, value) | Prop::Spread(value) => Some(value.take()),
                    Prop::Method(..) => None,
                });
                values.collect()
            }

            _ => {
                if oracle.has_effects(expr) {
                    return true;
                }
                Vec::new()
            }
        };
        let mut kept = Vec::new();
        for part in parts {
            // Spreading runs an iterator, which an array literal goes on doing.
            let part = if part.is_spread() { build::array(vec![part]) } else { part };
            if let Some(effects) = self.asking(for_parts, |this| this.effects_of(part)) {
                build::push_flat(&mut kept, effects);
            }
        }
        let is_left = !kept.is_empty();
        self.replace(expr, build::sequence(kept).unwrap_or_default());
        is_left
    }

    fn is_quiet_shell(&self, prop: &Prop) -> bool {
        match prop {
            Prop::Value(key, _) | Prop::Method(key, ..) => !self.oracle.key_has_effects(key),
            Prop::Spread(value) => self.oracle.copies_quietly(value),
        }
    }
}

/// The start of a dotted path.
fn base_of(callee: &mut Expr) -> &mut Expr {
    if callee.named_member().is_none() {
        return callee;
    }
    let ExprKind::Member(member) = &mut callee.kind else { unreachable!("a named member is a member") };
    base_of(&mut member.object)
}
