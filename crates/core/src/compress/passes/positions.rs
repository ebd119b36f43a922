//! Undoes a join after which V8 would report a failure at another statement's token.

use crate::ast::*;
use crate::compress::tools::build;
use crate::scope::known;
use crate::semantics::Oracle;
use crate::semantics::facts::Status;

/// `() => (window.f(), a)` → `() => { window.f(); return a }`. V8 gives the first step of an arrow without braces the
/// position of the sequence's last part.
pub fn split_concise_body(function: &mut Function, oracle: Oracle) {
    let [Stmt { kind: StmtKind::Return(Some(value)), pos }] = &mut function.body[..] else { return };
    let was_joined = function.kind == FunctionKind::Arrow && function.end != NO_POS;
    let ExprKind::Sequence(sequence) = &mut value.kind else { return };
    if was_joined && first_step_may_fail(&sequence.exprs[0], oracle) {
        let last = Stmt::new(StmtKind::Return(sequence.exprs.pop()), *pos);
        let first = build::sequence(std::mem::take(&mut sequence.exprs)).map(build::expr_stmt);
        function.body = first.into_iter().chain([last]).collect();
    }
}

fn first_step_may_fail(expr: &Expr, oracle: Oracle) -> bool {
    let may_be_missing = |id: BindingId| {
        let fact = &oracle.facts[id];
        fact.has(Status::GLOBAL) && !fact.has(Status::PRESENT) && id != known::CONSOLE
    };
    match &expr.kind {
        ExprKind::Ident(id) => may_be_missing(*id),
        ExprKind::Member(member) => first_step_may_fail(&member.object, oracle),
        ExprKind::Call(call) | ExprKind::New(call) => first_step_may_fail(&call.callee, oracle),
        ExprKind::Binary(binary) => first_step_may_fail(&binary.left, oracle),
        ExprKind::Conditional(choice) => first_step_may_fail(&choice.test, oracle),
        ExprKind::Chain(operand) => first_step_may_fail(operand, oracle),
        ExprKind::Unary(op, operand) if *op != UnaryOp::Typeof => first_step_may_fail(operand, oracle),
        // The read in `a.p += b` or `a.p++`, and a spread that starts a literal, have no position of their own.
        ExprKind::Assign(assign) => match &assign.target {
            Pattern::Expr(target) => assign.op.is_some() || first_step_may_fail(target, oracle),
            Pattern::Ident(name) if assign.op.is_some() => may_be_missing(name.id),
            _ => first_step_may_fail(&assign.value, oracle),
        },
        ExprKind::Update(update) => update.target.ident().is_none_or(|name| may_be_missing(name.id)),
        ExprKind::Object(object) => matches!(object.props.first(), Some(Prop::Spread(_))),
        _ => false,
    }
}
