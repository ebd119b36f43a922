//! Takes apart the forms that an engine gets wrong, where many rewrites together can bring them about. Each of these is
//! rare, so what matters is that the longer spelling means the same everywhere.

use crate::ast::visit::{Visit, VisitMut, walk, walk_mut};
use crate::ast::*;
use crate::compress::analysis::operands::{
    each_reread_operand_of_update, reread_operand_of_call, reread_operand_of_delete, variable_behind,
};
use crate::compress::tools::build;
use crate::compress::tools::fields::has_gained_parentheses;
use crate::options::Bugs;
use crate::scope::{BindingKind, Flags};
use crate::semantics::Oracle;

/// `f.apply(a, (a = b))` → `f.apply([a][0], (a = b))`, and the same for `call` and `delete`. The array holds a copy.
#[inline]
pub fn copy_reread_operand(expr: &mut Expr, oracle: Oracle) {
    let found = match &expr.kind {
        ExprKind::Call(call) => reread_operand_of_call(call),
        ExprKind::Unary(UnaryOp::Delete, operand) => reread_operand_of_delete(operand),
        _ => None,
    };
    if let Some((operand, later)) = found
        && is_assigned_in(operand, later.iter(), oracle)
    {
        let operand = std::ptr::from_ref(operand);
        walk_mut::expr(&mut CopyOperand(operand), expr);
    }
}

/// Finds an operand again, now to change it.
struct CopyOperand(*const Expr);

impl VisitMut for CopyOperand {
    fn expr(&mut self, expr: &mut Expr) {
        if std::ptr::eq(expr, self.0) { copy_through_array(expr) } else { walk_mut::expr(self, expr) }
    }

    fn function(&mut self, _: &mut Function) {}
}

/// `switch (a) { case a = b: }` → `switch ([a][0]) { case a = b: }`, likewise. The engine copies a variable that a closure
/// uses. Where the source has the form without one, it stays, and so does what it does there.
pub fn copy_discriminant(switch: &mut Switch, oracle: Oracle) {
    let is_as_written = switch.value.is_opted_in()
        && switch.value.ident().is_some_and(|id| !oracle.bindings[id].has(Flags::CAPTURED | Flags::TOP_LEVEL));
    if !is_as_written
        && is_assigned_in(&switch.value, switch.cases.iter().filter_map(|case| case.test.as_ref()), oracle)
    {
        copy_through_array(&mut switch.value);
    }
}

fn is_assigned_in<'a>(operand: &Expr, later: impl Iterator<Item = &'a Expr>, oracle: Oracle) -> bool {
    let Some(id) = variable_behind(operand).filter(|_| oracle.must_avoid(Bugs::OPERAND_REASSIGNED)) else {
        return false;
    };
    let mut search = Search { finds: |found, is_write| is_write && found == id, is_found: false };
    later.for_each(|expr| search.expr(expr));
    search.is_found
}

/// `a = a.p += b` → `a = [a.p += b][0]`. The sum then has a place of its own until it has been stored.
#[inline]
pub fn copy_result_of_update(target: &Pattern, value: &mut Expr, oracle: Oracle) {
    let Some(name) = target.ident() else { return };
    let mut is_overwritten = false;
    each_reread_operand_of_update(value, &mut |operand| is_overwritten |= variable_behind(operand) == Some(name.id));
    if is_overwritten && oracle.must_avoid(Bugs::OPERAND_REASSIGNED) {
        copy_through_array(value);
    }
}

fn copy_through_array(value: &mut Expr) {
    let pos = value.pos;
    let object = build::array(vec![value.take()]);
    let member = Member { object, prop: MemberProp::Computed(build::number(0.0)), op_pos: NO_POS, optional: false };
    *value = Expr::new(ExprKind::Member(Box::new(member)), pos);
}

/// `[a, ...b] = [c, d]` → `[a, ...b] = [c, ...[d]]`. The array is the same, and Safari no longer pairs the two off.
#[inline]
pub fn hide_length_from_rest(target: &Pattern, value: &mut Expr, oracle: Oracle) {
    let (Pattern::Array(pattern), ExprKind::Array(array)) = (target, &mut value.kind) else { return };
    let pairs_off = pattern.rest.is_some()
        && array.items.len() == pattern.items.len() + 1
        && !array.has_holes()
        && !array.items.iter().any(Expr::is_spread);
    if let Some(last) = array.items.last_mut().filter(|_| pairs_off && oracle.must_avoid(Bugs::REST_OF_LITERAL)) {
        *last = ExprKind::Spread(Box::new(build::array(vec![last.take()]))).into();
    }
}

/// `[1].m([a] = b)` → `[1].m((0, [a] = b))`, for each direct part of a call, literal, key or template. In parentheses of its
/// own, V8 does not blame the pattern for an earlier literal that could not be one.
#[cold]
pub fn shield_destructuring(expr: &mut Expr, oracle: Oracle) {
    fn shield(part: &mut Expr) {
        match &mut part.kind {
            ExprKind::Spread(inner) => shield(inner),
            ExprKind::Assign(assign) if matches!(assign.target, Pattern::Array(_) | Pattern::Object(_)) => {
                *part = build::then(build::number(0.0), part.take());
            }
            _ => {}
        }
    }
    match &mut expr.kind {
        _ if !oracle.must_avoid(Bugs::DESTRUCTURING_IN_LIST) => {}
        ExprKind::Call(call) | ExprKind::New(call) => call.args.iter_mut().for_each(shield),
        ExprKind::Array(array) => array.items.iter_mut().for_each(shield),
        ExprKind::Template(template) => template.exprs.iter_mut().for_each(shield),
        ExprKind::Member(member) => {
            if let MemberProp::Computed(key) = &mut member.prop {
                shield(key);
            }
        }
        ExprKind::Object(object) => {
            for prop in &mut object.props {
                if let Prop::Value(Key { kind: KeyKind::Computed(key), .. }, _)
                | Prop::Method(Key { kind: KeyKind::Computed(key), .. }, ..) = prop
                {
                    shield(key);
                }
                if let Prop::Value(_, value) | Prop::Spread(value) = prop {
                    shield(value);
                }
            }
        }
        _ => {}
    }
}

/// `f = a * (b + c)` → `f = (() => a * (b + c))()`, for a field whose value had no parentheses in the source. The arrow
/// has the field's `this`, and a scope that Safari gets right.
pub fn shield_field_value(key: &Key, value: &mut Expr, oracle: Oracle) {
    if value.takes_name_from_place() || !has_gained_parentheses(key, value, oracle) {
        return;
    }
    let mut search = Search { finds: |id, _| oracle.bindings[id].kind != BindingKind::Global, is_found: false };
    search.expr(value);
    if search.is_found {
        let (pos, body) = (value.pos, vec![Stmt::new(StmtKind::Return(Some(value.take())), NO_POS)]);
        let arrow = Function { kind: FunctionKind::Arrow, strict: true, body: body.into(), ..Function::default() };
        *value = Expr { pos, ..build::call(build::function(Box::new(arrow)), Vec::new()) };
    }
}

/// Looks for a use of a variable outside nested functions. `finds` is also told whether the use is a write.
struct Search<F> {
    finds: F,
    is_found: bool,
}

impl<F: Fn(BindingId, bool) -> bool> Visit for Search<F> {
    fn expr(&mut self, expr: &Expr) {
        self.is_found |= expr.ident().is_some_and(|id| (self.finds)(id, false));
        if !self.is_found {
            walk::expr(self, expr);
        }
    }

    fn ident(&mut self, ident: &Ident) {
        self.is_found |= (self.finds)(ident.id, true);
    }

    fn function(&mut self, _: &Function) {}
}
