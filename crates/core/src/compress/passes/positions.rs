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
    let target = |pattern: &Pattern| matches!(pattern, Pattern::Expr(target) if first_step_may_fail(target, oracle));
    match &expr.kind {
        ExprKind::Ident(id) => {
            let fact = &oracle.facts[*id];
            fact.has(Status::GLOBAL) && !fact.has(Status::PRESENT) && *id != known::CONSOLE
        }
        ExprKind::Member(member) => first_step_may_fail(&member.object, oracle),
        ExprKind::Call(call) => first_step_may_fail(&call.callee, oracle),
        ExprKind::Binary(binary) => first_step_may_fail(&binary.left, oracle),
        ExprKind::Conditional(choice) => first_step_may_fail(&choice.test, oracle),
        ExprKind::Assign(assign) => target(&assign.target),
        ExprKind::Update(update) => update.target.ident().is_none(),
        _ => false,
    }
}
