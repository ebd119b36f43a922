//! Undoes a join after which V8 would report a failure at another statement's token.

use crate::ast::*;
use crate::compress::tools::build;
use crate::semantics::Oracle;
use crate::semantics::frames::first_step_may_fail;

/// `() => (window.f(), a)` → `() => { window.f(); return a }`. V8 gives the first step of an arrow without braces the
/// position of the sequence's last part.
pub fn split_concise_body(function: &mut Function, oracle: Oracle) {
    let was_joined = function.kind == FunctionKind::Arrow && function.end != NO_POS;
    let [Stmt { kind: StmtKind::Return(Some(value)), pos }] = &mut function.body[..] else { return };
    let ExprKind::Sequence(sequence) = &mut value.kind else { return };
    if was_joined && first_step_may_fail(&sequence.exprs[0], oracle) {
        let last = Stmt::new(StmtKind::Return(sequence.exprs.pop()), *pos);
        let first = build::sequence(std::mem::take(&mut sequence.exprs)).map(build::expr_stmt);
        function.body = first.into_iter().chain([last]).collect::<Vec<_>>().into();
    }
}
