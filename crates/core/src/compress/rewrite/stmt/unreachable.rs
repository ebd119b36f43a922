//! Code after a jump.

use crate::ast::*;
use crate::compress::tools::build;
use crate::compress::tools::context::Context;
use crate::scope::Syntax;

/// `return; a(); var b = 1` → `return; var b`. The code never runs, but its declarations count for the whole scope.
pub fn keep_only_declarations(cx: &mut Context, stmt: Stmt, list: &mut Vec<Stmt>) {
    let mut names = Vec::new();
    match &stmt.kind {
        StmtKind::Module(_) | StmtKind::Function(_) => return list.push(stmt),
        StmtKind::Labeled(labeled) if labeled.body.is_lexical() => return list.push(stmt),
        StmtKind::Var(var) if is_placeholder(var) => {
            return list.push(stmt);
        }
        _ => stmt.each_lexical_name(&mut |name| names.push(name)),
    }
    if !names.is_empty() {
        let kind = if cx.oracle.may_write(Syntax::LET) { VarKind::Let } else { VarKind::Const };
        let value = || (kind == VarKind::Const).then(|| build::number(0.0));
        list.push(build::var_stmt(
            kind,
            names.into_iter().map(|name| build::declarator(name, value())).collect(),
            stmt.pos,
        ));
    }
    cx.discard_stmt(stmt);
}

/// It is already as short as a declaration of its names can be.
fn is_placeholder(var: &Var) -> bool {
    let has_least_value = |decl: &Declarator| decl.init.as_ref().is_none_or(|init| init.number() == Some(0.0));
    matches!(var.kind, VarKind::Let | VarKind::Const)
        && var.decls.iter().all(|decl| decl.target.ident().is_some() && has_least_value(decl))
}
