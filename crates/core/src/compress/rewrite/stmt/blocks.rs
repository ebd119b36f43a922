//! Braces that are not needed.

use crate::ast::*;
use crate::compress::analysis::local::Local;
use crate::compress::tools::build;
use crate::compress::tools::context::Context;

pub fn unbraced(cx: &Context, stmt: Stmt) -> Vec<Stmt> {
    if needs_no_braces(cx, stmt.as_list()) { build::into_list(stmt) } else { vec![stmt] }
}

/// `{ a(); let b = c() }` → `a(); let b = c()`. An identifier keeps its binding wherever that is declared, so only a
/// name that others can see needs its block, or data that would live on with the closures outside it.
pub fn needs_no_braces(cx: &Context, body: &[Stmt]) -> bool {
    let may_widen = cx.options.join_vars && !cx.host.has_eval && !(cx.host.is_program && cx.place.depth == 0);
    let would_live_on = |id| cx.host.has_several_closures && cx.local(id).is_some_and(Local::shares_data);
    body.iter().filter(|stmt| stmt.is_lexical()).all(|stmt| match &stmt.kind {
        StmtKind::Var(var) if may_widen && matches!(var.kind, VarKind::Let | VarKind::Const) => {
            var.all_names(|id| !cx.oracle.is_lasting_name(id) && !would_live_on(id))
        }
        _ => false,
    })
}
