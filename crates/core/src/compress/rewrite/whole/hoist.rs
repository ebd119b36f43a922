//! The `hoist_funs` and `hoist_vars` options.

use crate::ast::visit::{Visit, VisitMut, walk_mut};
use crate::ast::*;
use crate::compress::tools::build;
use crate::semantics::Oracle;

/// The `hoist_funs` and `hoist_vars` options: `a(); var b = 1; function f() {}` → `function f() {} var b; a(); b = 1`.
pub fn hoist_declarations(function: &mut Function, oracle: Oracle) {
    if oracle.options.hoist_vars {
        let mut count = VarCount(0);
        count.stmts(&function.body);
        if count.0 > 1 {
            let mut lifter = VarLifter(Vec::new());
            lifter.stmts(&mut function.body);
            let mut seen = rustc_hash::FxHashSet::default();
            let decls: Vec<_> = lifter
                .0
                .into_iter()
                .filter(|name| seen.insert(name.id))
                .map(|name| build::declarator(name, None))
                .collect();
            if !decls.is_empty() {
                function.body.insert(0, build::var_stmt(VarKind::Var, decls, NO_POS));
            }
        }
    }
    if oracle.options.hoist_funs {
        function.body.sort_by_key(|stmt| !stmt.is_function());
    }
}

struct VarCount(u32);

impl Visit for VarCount {
    fn var(&mut self, var: &Var) {
        self.0 += u32::from(var.kind == VarKind::Var);
    }

    fn expr(&mut self, _: &Expr) {}
    fn function(&mut self, _: &Function) {}
    fn class(&mut self, _: &Class) {}
}

struct VarLifter(Vec<Ident>);

impl VisitMut for VarLifter {
    fn stmt(&mut self, stmt: &mut Stmt) {
        match &mut stmt.kind {
            StmtKind::Var(Var { kind: VarKind::Var, decls }) => {
                decls.iter().for_each(|decl| decl.target.each_name(&mut |name| self.0.push(name)));
                let assignments = std::mem::take(decls).into_iter().filter_map(|Declarator { target, init }| {
                    let value = init?;
                    let pos = target.ident().map_or(value.pos, |name| name.pos);
                    Some(Expr::new(ExprKind::Assign(Box::new(Assign { op: None, op_pos: NO_POS, target, value })), pos))
                });
                *stmt = build::sequence(assignments.collect()).map(build::expr_stmt).unwrap_or_default();
            }
            StmtKind::Module(_) => {}
            _ => walk_mut::stmt(self, stmt),
        }
    }

    fn expr(&mut self, _: &mut Expr) {}
    fn function(&mut self, _: &mut Function) {}
    fn class(&mut self, _: &mut Class) {}
}
