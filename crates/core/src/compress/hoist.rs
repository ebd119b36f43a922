//! Where `var` and function declarations stand, which does not change what they mean.

use super::build;
use super::edit::Rewriter;
use super::locals::Declared;
use crate::ast::visit::{Visit, VisitMut, walk, walk_mut};
use crate::ast::*;
use crate::scope::Flags;
use crate::semantics::Oracle;
use crate::semantics::facts::Status;

/// Calls `found` for each name that the statement declares for its whole function.
pub fn each_hoisted_name(stmt: &Stmt, oracle: Oracle, found: &mut dyn FnMut(Ident)) {
    struct Names<'a>(Oracle<'a>, &'a mut dyn FnMut(Ident));

    impl Visit for Names<'_> {
        fn var(&mut self, var: &Var) {
            let declared =
                var.decls.iter().filter(|decl| var.kind == VarKind::Var && !super::declarations::is_vacant(decl));
            declared.for_each(|decl| decl.target.each_name(&mut self.1));
        }

        /// In sloppy code a function in a block is a `var` too.
        fn function(&mut self, function: &Function) {
            function
                .name
                .filter(|name| self.0.bindings[name.id].has(Flags::ENTANGLED))
                .into_iter()
                .for_each(&mut *self.1);
        }

        fn expr(&mut self, _: &Expr) {}
        fn class(&mut self, _: &Class) {}
    }

    walk::stmt(&mut Names(oracle, found), stmt);
}

/// Adds declarators to the first `var` statement that it finds.
struct FirstVar(Vec<Declarator>);

impl VisitMut for FirstVar {
    fn stmt(&mut self, stmt: &mut Stmt) {
        match &mut stmt.kind {
            _ if self.0.is_empty() => {}
            StmtKind::Var(var @ Var { kind: VarKind::Var, .. }) => {
                self.0.append(&mut var.decls);
                var.decls = std::mem::take(&mut self.0);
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

impl Rewriter<'_> {
    /// Gives a `var` to each name that has lost its own, or has come in with an inlined function.
    pub fn declare_undeclared(&mut self, body: &mut Vec<Stmt>) {
        if self.undeclared.is_empty() {
            return;
        }
        let mut seen = rustc_hash::FxHashSet::default();
        let is_param = |id| self.locals.own(id).is_some_and(|local| local.declared == Declared::Param && !local.opaque);
        let needed = self
            .undeclared
            .iter()
            .filter(|name| !self.is_unused(name.id) && !is_param(name.id) && seen.insert(name.id));
        let mut first = FirstVar(needed.map(|name| build::declarator(*name, None)).collect());
        // Where names are fixed, a block on the way to a nested `var` may hold the same one.
        let may_nest = self.host.takes_variables
            && !self
                .undeclared
                .iter()
                .any(|name| self.oracle.facts[name.id].has(Status::OPAQUE) || self.oracle.name_shows(name.id));
        if self.options.join_vars {
            body.iter_mut()
                .filter(|stmt| may_nest || matches!(stmt.kind, StmtKind::Var(_)))
                .for_each(|stmt| first.stmt(stmt));
        }
        if !first.0.is_empty() {
            body.insert(0, build::var_stmt(VarKind::Var, first.0, NO_POS));
        }
    }
}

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
                    Some(Expr::new(ExprKind::Assign(Box::new(Assign { op: None, target, value })), pos))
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
