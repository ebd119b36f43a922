//! Merging a function that is called where it is written into its caller, variables and all.

use crate::ast::*;
use crate::compress::analysis::size::MAX_HEIGHT;
use crate::compress::tools::build;
use crate::compress::tools::context::Context;
use crate::compress::tools::edit::put;
use crate::semantics::flow::Exits;

/// What a statement does with the value of a call.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Outcome {
    Dropped,
    Returned,
    Stored,
}

/// Its statements mean the same among the caller's, and bring no label or name that could clash there.
fn body_fits_here(cx: &Context, function: &Function) -> bool {
    let may_clash = function.summary.has_labels || function.summary.variables.has_fixed;
    let keeps_meaning = function.strict == cx.place.strict && cx.is_separable(function);
    keeps_meaning && !may_clash && cx.place.depth <= MAX_HEIGHT && cx.can_take_variables_of(function)
}

fn can_merge(cx: &Context, expr: &Expr, outcome: Outcome) -> bool {
    let ExprKind::Call(call) = &expr.kind else { return false };
    let ExprKind::Function(function) = &call.callee.kind else { return false };
    // With `@__PURE__` the whole call can be dropped once its value is unused. The merged body could not.
    let would_lose_mark = expr.is_marked_pure() && outcome != Outcome::Returned;
    if !cx.may_inline(expr) || would_lose_mark || cx.is_due(function) || !body_fits_here(cx, function) {
        return false;
    }
    if !cx.may_lose_frame(function, expr.annotations) {
        return false;
    }
    // In a block, sloppy code would give a function declaration a `var` as well.
    let takes_functions = cx.place.functions_are_inert() && (!cx.host.is_program || cx.options.toplevel_funcs);
    let functions_stay_alike = takes_functions || !function.body.iter().any(Stmt::is_function);
    let last = function.body.iter().rposition(|stmt| !stmt.is_function());
    let before_return =
        last.filter(|at| matches!(function.body[*at].kind, StmtKind::Return(_))).unwrap_or(function.body.len());
    functions_stay_alike
        && match outcome {
            Outcome::Returned => !cx.host.is_async_generator,
            _ => !Exits::of(&function.body[..before_return]).returns,
        }
}

/// Appends the call's arguments and body, and gives the value that it ends with.
fn merge(cx: &mut Context, list: &mut Vec<Stmt>, expr: Expr, outcome: Outcome) -> Option<Expr> {
    let ExprKind::Call(mut call) = expr.kind else { return None };
    let ExprKind::Function(function) = &mut call.callee.kind else { return None };
    cx.record_change();
    let (decls, extra) = cx.bind_arguments(function, call.args);
    if !decls.is_empty() {
        list.push(build::var_stmt(VarKind::Var, decls, expr.pos));
    }
    list.extend(extra.map(build::expr_stmt));
    let mut body = cx.take_body(function);
    let last =
        body.iter().rposition(|stmt| !stmt.is_function()).filter(|at| matches!(body[*at].kind, StmtKind::Return(_)));
    let value = last.and_then(|at| if let StmtKind::Return(value) = body.remove(at).kind { value } else { None });
    list.append(&mut body);
    if outcome == Outcome::Dropped { value } else { value.or_else(|| Some(build::undefined())) }
}

/// `(function (a) { for (;;) f(a) })(b)` → `var a = b; for (;;) f(a)`, and the same where the call's value is
/// returned or declared. The body runs at the same moment, with the same values, and ends the same way.
pub fn append_inlining_calls(cx: &mut Context, list: &mut Vec<Stmt>, mut stmt: Stmt) {
    match &mut stmt.kind {
        _ if cx.options.inline == 0 => {}
        StmtKind::Expr(expr) => {
            merge_leading(cx, list, expr);
            if can_merge(cx, expr.last(), Outcome::Dropped) {
                list.extend(build::take_leading(expr).map(build::expr_stmt));
                let value = merge(cx, list, expr.take(), Outcome::Dropped);
                return list.extend(value.map(build::expr_stmt));
            }
        }
        StmtKind::Return(Some(value)) => {
            merge_leading(cx, list, value);
            if can_merge(cx, value.last(), Outcome::Returned) {
                list.extend(build::take_leading(value).map(build::expr_stmt));
                put(StmtKind::Return(merge(cx, list, value.take(), Outcome::Returned)), &mut stmt.kind);
            }
        }
        StmtKind::If(s) => merge_leading(cx, list, &mut s.test),
        StmtKind::Var(var)
            if var.decls.iter().flat_map(|decl| &decl.init).any(|init| can_merge(cx, init, Outcome::Stored)) =>
        {
            for mut decl in std::mem::take(&mut var.decls) {
                if let Some(call) = decl.init.take_if(|init| can_merge(cx, init, Outcome::Stored)) {
                    if !var.decls.is_empty() {
                        list.push(build::var_stmt(var.kind, std::mem::take(&mut var.decls), stmt.pos));
                    }
                    put(merge(cx, list, call, Outcome::Stored), &mut decl.init);
                }
                var.decls.push(decl);
            }
        }
        _ => {}
    }
    list.push(stmt);
}

/// Merges the calls among the leading parts of a sequence, leaving the parts after the last of them.
fn merge_leading(cx: &mut Context, list: &mut Vec<Stmt>, expr: &mut Expr) {
    let ExprKind::Sequence(sequence) = &mut expr.kind else { return };
    let leading = &sequence.exprs[..sequence.exprs.len() - 1];
    let Some(last) = leading.iter().rposition(|part| can_merge(cx, part, Outcome::Dropped)) else { return };
    for part in sequence.exprs.drain(..=last) {
        let value =
            if can_merge(cx, &part, Outcome::Dropped) { merge(cx, list, part, Outcome::Dropped) } else { Some(part) };
        list.extend(value.map(build::expr_stmt));
    }
    put(build::sequence(std::mem::take(&mut sequence.exprs)).unwrap_or_default(), expr);
}
