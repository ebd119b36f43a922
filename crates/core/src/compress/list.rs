//! The walk over a list of statements, and unreachable code.

use super::build;
use super::edit::Rewriter;
use super::statement::Tail;
use crate::ast::*;
use crate::semantics::facts::Status;
use crate::semantics::flow::always_jumps;

impl Rewriter<'_> {
    pub fn stmts(&mut self, list: &mut Vec<Stmt>, tail: Tail) {
        self.learn_declared_functions(list);
        self.rewrite_each(list, tail);
        self.sweep_backwards(list);
        self.join_statements(list);
        if self.merge_exits(list, tail) {
            self.join_statements(list);
        }
    }

    fn rewrite_each(&mut self, list: &mut Vec<Stmt>, tail: Tail) {
        // The statements still to do lie on a stack, last first, so that more can be put at the front cheaply.
        let base = self.pending.len();
        // In sloppy code, reaching a function in a block assigns its `var`.
        let functions_are_inert = self.place.depth == 0 || self.place.strict;
        let trailing_functions = list.iter().rev().take_while(|stmt| functions_are_inert && stmt.is_function()).count();
        self.pending.extend(list.drain(..).rev());
        let mut is_reachable = true;
        while self.pending.len() > base
            && let Some(mut stmt) = self.pending.pop()
        {
            if !is_reachable {
                self.keep_only_declarations(stmt, list);
                continue;
            }
            if let Some(rest) = self.take_needless_else(&mut stmt) {
                let rest = self.unbraced(rest);
                self.pending.extend(rest.into_iter().rev());
            }
            self.stmt(&mut stmt, if self.pending.len() - base <= trailing_functions { tail } else { Tail::default() });
            self.append(list, stmt);
            is_reachable = !self.options.dead_code || !list.last().is_some_and(always_jumps);
        }
    }

    fn append(&mut self, list: &mut Vec<Stmt>, stmt: Stmt) {
        match &stmt.kind {
            StmtKind::Empty => {}
            StmtKind::Block(block) if self.needs_no_braces(&block.body) => {
                list.extend(build::into_list(stmt));
            }
            _ => self.append_inlining_calls(list, stmt),
        }
    }

    fn unbraced(&self, stmt: Stmt) -> Vec<Stmt> {
        if self.needs_no_braces(stmt.as_list()) { build::into_list(stmt) } else { vec![stmt] }
    }

    /// `{ a(); let b = c() }` → `a(); let b = c()`. An identifier keeps its binding wherever that is declared, so only a
    /// name that others can see needs its block, or data that would live on with the closures outside it.
    fn needs_no_braces(&self, body: &[Stmt]) -> bool {
        let may_widen =
            self.options.join_vars && !self.host.has_eval && !(self.host.setting.is_program && self.place.depth == 0);
        body.iter().filter(|stmt| stmt.is_lexical()).all(|stmt| match &stmt.kind {
            StmtKind::Var(var) if may_widen && matches!(var.kind, VarKind::Let | VarKind::Const) => {
                let mut may_leave = true;
                for decl in &var.decls {
                    decl.target.each_name(&mut |name| {
                        may_leave &= !self.is_lasting_name(name.id)
                            && !(self.host.has_several_closures
                                && self.locals.own(name.id).is_some_and(|local| local.shares_data()));
                    });
                }
                may_leave
            }
            _ => false,
        })
    }

    /// It stands in the output as it is, so it cannot give way to another of that name.
    pub fn is_lasting_name(&self, id: BindingId) -> bool {
        self.oracle.name_shows(id) || self.oracle.facts[id].has(Status::OPAQUE | Status::NAME_PINNED)
    }

    /// Code that moved into this block could meet a name that cannot give way.
    pub fn declares_lasting_name(&self, body: &[Stmt]) -> bool {
        let mut is_lasting = false;
        let mut check = |name: Ident| is_lasting |= self.is_lasting_name(name.id);
        for stmt in body {
            match &stmt.kind {
                StmtKind::Var(var) if var.kind != VarKind::Var => {
                    var.decls.iter().for_each(|decl| decl.target.each_name(&mut check))
                }
                StmtKind::Function(function) => function.name.into_iter().for_each(&mut check),
                StmtKind::Class(class) => class.name.into_iter().for_each(&mut check),
                _ => {}
            }
        }
        is_lasting
    }

    /// `return; a(); var b = 1` → `return; var b`. The code never runs, but its declarations count for the whole scope.
    pub fn keep_only_declarations(&mut self, mut stmt: Stmt, list: &mut Vec<Stmt>) {
        let mut names = Vec::new();
        match &mut stmt.kind {
            StmtKind::Module(_) => {
                self.stmt(&mut stmt, Tail::default());
                return list.push(stmt);
            }
            StmtKind::Function(_) => return list.push(stmt),
            StmtKind::Labeled(labeled) if labeled.body.is_lexical() => return list.push(stmt),
            StmtKind::Var(var) if var.kind == VarKind::Let && var.decls.iter().all(|decl| decl.init.is_none()) => {
                return list.push(stmt);
            }
            StmtKind::Var(var) if var.kind != VarKind::Var => {
                var.decls.iter().for_each(|decl| decl.target.each_name(&mut |name| names.push(name)));
            }
            StmtKind::Class(class) => names.extend(class.name),
            _ => {}
        }
        if !names.is_empty() {
            list.push(build::var_stmt(
                VarKind::Let,
                names.into_iter().map(|name| build::declarator(name, None)).collect(),
                stmt.pos,
            ));
        }
        self.discard_stmt(stmt);
    }
}
