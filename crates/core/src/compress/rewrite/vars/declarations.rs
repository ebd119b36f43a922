//! The keyword and the place of a declaration.

use crate::ast::visit::{VisitMut, walk_mut};
use crate::ast::*;
use crate::compress::analysis::local::Declared;
use crate::compress::tools::build;
use crate::compress::tools::context::Context;
use crate::compress::tools::edit::put;
use crate::scope::Syntax;
use crate::semantics::facts::Status;

/// `const a = 1` → `let a = 1`, which joins with its neighbours. Nothing assigns it, so nothing can tell. At the top
/// level V8 could: there it folds only a `const` into the code that reads it.
pub fn loosen_const(cx: &mut Context, var: &mut Var) {
    let is_top_level = cx.host.is_program && cx.place.depth == 0 && !cx.place.in_loop;
    if var.kind != VarKind::Const || !cx.options.join_vars || is_top_level || !cx.oracle.may_write(Syntax::LET) {
        return;
    }
    if var.all_names(|id| cx.is_ours(id)) {
        var.kind = VarKind::Let;
    }
}

fn drops_repeats(cx: &Context, id: BindingId) -> bool {
    cx.options.drops_unused()
        && cx.local(id).is_some_and(|local| local.declaration.count > 1 && !local.verdict.retained)
        && cx.is_one_variable(id)
}

pub fn is_declared_already(cx: &Context, target: &Pattern) -> bool {
    let is_seen =
        |id| cx.local(id).is_some_and(|local| local.declaration.is_passed || local.declaration.kind == Declared::Param);
    target.ident().is_some_and(|name| is_seen(name.id) && drops_repeats(cx, name.id))
}

/// `let a = undefined` → `let a`, which is what that means.
pub fn drop_undefined_value(cx: &mut Context, decl: &mut Declarator, kind: VarKind) {
    if kind == VarKind::Let && cx.options.evaluate && decl.init.take_if(|init| init.is_undefined()).is_some() {
        cx.record_change();
    }
}

/// `var a; var a = 1` → `var a = 1`: one declaration is enough.
pub fn drop_repeated_declarator(cx: &mut Context, decl: &mut Declarator, kind: VarKind) {
    let Some(name) = decl.target.ident() else { return };
    if decl.init.is_none() && kind == VarKind::Var && drops_repeats(cx, name.id) {
        cx.forget_repeated_declarator(decl);
    } else {
        cx.pass_declaration(name.id);
    }
}

/// `var k; for (var k in a)` → `var k; for (k in a)`: likewise.
pub fn drop_repeated_head(cx: &mut Context, head: &mut ForEachHead) {
    let ForEachHead::Var(Var { kind: VarKind::Var, decls }, _) = head else { return };
    let [Declarator { target: target @ Pattern::Ident(name), init: None }] = &decls[..] else { return };
    // `for (async of a)` and `for (let in a)` do not parse as they read.
    if is_declared_already(cx, target) && !matches!(cx.oracle.bindings[name.id].name.as_str(), "async" | "let") {
        cx.undeclare_head(*name, head);
    } else {
        cx.pass_declaration(name.id);
    }
}

/// `var a = 1; var a = 2` → `var a = 1; a = 2`.
pub fn declaration_as_assignments(cx: &mut Context, stmt: &mut Stmt) {
    let StmtKind::Var(var) = &mut stmt.kind else { return };
    let mut parts = Vec::new();
    for decl in std::mem::take(&mut var.decls) {
        if let (Some(name), Some(init)) = (decl.target.ident(), decl.init) {
            cx.undeclare(name.id);
            parts.push(build::assign(name, init));
        }
    }
    put(build::sequence(parts).map(build::expr_stmt).unwrap_or_default(), stmt);
}

/// Adds declarators to the first `var` statement that it finds.
struct FirstVar(Vec<Declarator>);

impl VisitMut for FirstVar {
    fn stmt(&mut self, stmt: &mut Stmt) {
        match &mut stmt.kind {
            _ if self.0.is_empty() => {}
            StmtKind::Var(var @ Var { kind: VarKind::Var, .. }) => {
                var.decls.splice(..0, self.0.drain(..));
            }
            StmtKind::Module(_) | StmtKind::With(_) => {}
            // A catch parameter may share a `var`'s name, and then stands in its way.
            StmtKind::Try(s) => self.stmts(&mut s.block.body),
            _ => walk_mut::stmt(self, stmt),
        }
    }

    fn expr(&mut self, _: &mut Expr) {}
    fn function(&mut self, _: &mut Function) {}
    fn class(&mut self, _: &mut Class) {}
}

/// Gives a `var` to each name that has lost its own, or has come in with an inlined function.
pub fn declare_undeclared(cx: &mut Context, body: &mut Vec<Stmt>) {
    if cx.undeclared.is_empty() {
        return;
    }
    let mut seen = rustc_hash::FxHashSet::default();
    let is_param =
        |id| cx.local(id).is_some_and(|local| local.declaration.kind == Declared::Param && !local.verdict.opaque);
    let needed =
        cx.undeclared.iter().filter(|name| !cx.is_unused(name.id) && !is_param(name.id) && seen.insert(name.id));
    let mut first = FirstVar(needed.map(|name| build::declarator(*name, None)).collect());
    // Where names are fixed, a block on the way to a nested `var` may hold the same one.
    let may_nest = cx.host.takes_variables
        && !cx
            .undeclared
            .iter()
            .any(|name| cx.oracle.facts[name.id].has(Status::OPAQUE) || cx.oracle.name_shows(name.id));
    if cx.options.join_vars {
        body.iter_mut()
            .filter(|stmt| may_nest || matches!(stmt.kind, StmtKind::Var(_)))
            .for_each(|stmt| first.stmt(stmt));
    }
    if !first.0.is_empty() {
        body.insert(0, build::var_stmt(VarKind::Var, first.0, NO_POS));
    }
}
