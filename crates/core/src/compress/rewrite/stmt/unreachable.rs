//! Code after a jump.

use crate::ast::*;
use crate::compress::tools::build;
use crate::compress::tools::context::Context;

/// `return; a(); var b = 1` → `return; var b`. The code never runs, but its declarations count for the whole scope.
pub fn keep_only_declarations(cx: &mut Context, stmt: Stmt, list: &mut Vec<Stmt>) {
    let mut names = Vec::new();
    match &stmt.kind {
        StmtKind::Module(_) | StmtKind::Function(_) => return list.push(stmt),
        StmtKind::Labeled(labeled) if labeled.body.is_lexical() => return list.push(stmt),
        StmtKind::Var(var) if var.kind == VarKind::Let && var.decls.iter().all(|decl| decl.init.is_none()) => {
            return list.push(stmt);
        }
        _ => stmt.each_lexical_name(&mut |name| names.push(name)),
    }
    if !names.is_empty() {
        list.push(build::var_stmt(
            VarKind::Let,
            names.into_iter().map(|name| build::declarator(name, None)).collect(),
            stmt.pos,
        ));
    }
    cx.discard_stmt(stmt);
}
