//! The places where JavaScriptCore reads a local variable later than it should: it does not copy the operand, so it sees
//! what the code after that has assigned.

use crate::ast::*;

/// The variable whose register holds the value of `operand`.
pub fn variable_behind(operand: &Expr) -> Option<BindingId> {
    match &operand.last().kind {
        ExprKind::Ident(id) => Some(*id),
        ExprKind::Assign(assign) => assign.target.ident().map(|name| name.id),
        ExprKind::Update(update) if update.prefix => update.target.ident().map(|name| name.id),
        _ => None,
    }
}

/// For `f.apply(a, …)` and `a.call(…, ...b)`: the `a`, and the arguments that run before it is used.
#[inline]
pub fn reread_operand_of_call(call: &Call) -> Option<(&Expr, &[Expr])> {
    let ExprKind::Member(member) = &call.callee.kind else { return None };
    let MemberProp::Name(name, _) = &member.prop else { return None };
    match name.as_bytes() {
        b"apply" => call.args.split_first(),
        b"call" if call.args.iter().any(Expr::is_spread) => Some((&member.object, &call.args)),
        _ => None,
    }
}

/// For the operand of `delete a[…]`: the `a`, and the key.
pub fn reread_operand_of_delete(operand: &Expr) -> Option<(&Expr, &[Expr])> {
    match &operand.kind {
        ExprKind::Chain(inner) => reread_operand_of_delete(inner),
        ExprKind::Member(member) => match &**member {
            Member { object, prop: MemberProp::Computed(key), .. } => Some((object, std::slice::from_ref(key))),
            _ => None,
        },
        _ => None,
    }
}

/// For the value of `b = a[k] += c`: the `a` and the `k`, which are used after `b` has its new value.
#[inline]
pub fn each_reread_operand_of_update(value: &Expr, visit: &mut impl FnMut(&Expr)) {
    match &value.last().kind {
        ExprKind::Conditional(e) => [&e.yes, &e.no].into_iter().for_each(|it| each_reread_operand_of_update(it, visit)),
        ExprKind::Binary(e) if e.op.is_logical() => each_reread_operand_of_update(&e.right, visit),
        ExprKind::Assign(assign) if assign.op.is_some_and(|op| !op.is_logical()) => {
            if let Pattern::Expr(target) = &assign.target
                && let ExprKind::Member(member) = &target.kind
            {
                visit(&member.object);
                if let MemberProp::Computed(key) = &member.prop {
                    visit(key);
                }
            }
        }
        _ => {}
    }
}
