//! The walk over statements: parts first, then the rewrites for the statement itself.

use super::build;
use super::edit::{Place, Rewriter, Use};
use crate::ast::*;

/// The jumps that would do the same as running off the end of a statement.
#[derive(Clone, Copy, Default)]
pub struct Tail {
    pub returns: bool,
    pub continues: bool,
    pub breaks: bool,
    /// `break label`, by the label's index.
    pub label: Option<usize>,
}

impl Rewriter<'_> {
    pub fn function_body(&mut self, function: &mut Function) {
        self.learn_unassigned();
        self.within(Place { detached: true, ..self.place }, |this| {
            function.params.iter_mut().for_each(|param| this.element(param));
            function.rest.iter_mut().for_each(|rest| this.pattern(rest));
        });
        self.stmts(&mut function.body, Tail { returns: true, ..Tail::default() });
        self.declare_undeclared(&mut function.body);
        self.tidy_head(function);
    }

    pub fn stmt(&mut self, stmt: &mut Stmt, tail: Tail) {
        match &mut stmt.kind {
            StmtKind::Empty | StmtKind::Function(_) | StmtKind::Return(None) => {}
            StmtKind::Debugger => {
                if self.options.drop_debugger {
                    stmt.kind = StmtKind::Empty;
                }
            }
            StmtKind::Expr(expr) => {
                if !self.unused_expr(expr) {
                    stmt.kind = StmtKind::Empty;
                }
            }
            StmtKind::Block(block) => self.nested_list(&mut block.body, tail),
            StmtKind::Var(_) => self.declaration(stmt),
            StmtKind::Class(class) => self.class_declaration(class),
            StmtKind::Return(Some(value)) => {
                self.expr(value, Use::Value);
                self.drop_final_store(value);
                // `return undefined` → `return`.
                if value.is_undefined() && !self.host.is_async_generator {
                    stmt.kind = StmtKind::Return(None);
                }
            }
            StmtKind::Throw(value) => {
                self.expr(value, Use::Value);
                self.drop_final_store(value);
            }
            StmtKind::Break(label) => self.jump(label, self.place.break_label),
            StmtKind::Continue(label) => self.jump(label, self.place.continue_label),
            StmtKind::If(s) => {
                self.expr(&mut s.test, Use::Test);
                if self.take_certain_branch(stmt) {
                    return self.stmt(stmt, tail);
                }
                let StmtKind::If(s) = &mut stmt.kind else { return };
                self.branch(&mut s.yes, tail);
                s.no.iter_mut().for_each(|no| self.branch(no, tail));
                self.rewrite_if(stmt);
            }
            StmtKind::For(_) | StmtKind::ForEach(_) | StmtKind::While(_) | StmtKind::DoWhile(_) => {
                self.loop_stmt(stmt, tail)
            }
            StmtKind::Switch(_) => self.switch(stmt, tail),
            StmtKind::Try(_) => self.try_stmt(stmt, tail),
            StmtKind::Labeled(_) => self.labeled(stmt, tail),
            StmtKind::With(s) => {
                self.expr(&mut s.object, Use::Value);
                self.within(Place { detached: true, ..self.place }, |this| this.branch(&mut s.body, tail));
            }
            StmtKind::Module(item) => self.module_item(item),
        }
    }

    /// Rewrites an expression whose value is not needed. Returns false if nothing is left of it.
    pub fn unused_expr(&mut self, expr: &mut Expr) -> bool {
        self.expr(expr, Use::Nothing);
        !self.options.side_effects || self.keep_effects(expr)
    }

    pub fn nested_list(&mut self, list: &mut Vec<Stmt>, tail: Tail) {
        self.place.depth += 1;
        self.stmts(list, tail);
        self.place.depth -= 1;
    }

    /// The body of an `if`, a loop or a label, which gets braces only if it needs them.
    pub fn branch(&mut self, body: &mut Stmt, tail: Tail) {
        if let StmtKind::Block(block) = &mut body.kind {
            self.nested_list(&mut block.body, tail);
            if block.body.len() < 2 && !block.body.iter().any(Stmt::is_lexical) {
                *body = block.body.pop().unwrap_or_default();
            }
        } else {
            let mut list = vec![body.take()];
            self.nested_list(&mut list, tail);
            *body = build::block(list);
        }
    }

    fn try_stmt(&mut self, stmt: &mut Stmt, tail: Tail) {
        let StmtKind::Try(s) = &mut stmt.kind else { return };
        self.within(Place { in_try: true, ..self.place }, |this| this.nested_list(&mut s.block.body, tail));
        if let Some(catch) = &mut s.catch {
            let in_try = self.place.in_try || s.finally.is_some();
            self.within(Place { in_try, ..self.place }, |this| {
                catch.param.iter_mut().for_each(|param| this.pattern(param));
                this.nested_list(&mut catch.block.body, tail);
            });
            self.drop_unused_catch_param(catch);
        }
        // A jump out of `finally` cancels whatever was under way, so none of them is redundant.
        s.finally.iter_mut().for_each(|finally| self.nested_list(&mut finally.body, Tail::default()));
        if !self.options.dead_code {
            return;
        }
        s.finally.take_if(|finally| finally.body.is_empty());
        // `try {} catch (e) { a() } finally { b() }` → `b()`, and `try { a() } finally {}` → `a()`.
        let kept = if s.block.body.is_empty() {
            s.finally.take().unwrap_or_default()
        } else if s.catch.is_none() && s.finally.is_none() {
            std::mem::take(&mut s.block)
        } else {
            return;
        };
        self.replace_stmt(stmt, Stmt::new(StmtKind::Block(kept), NO_POS));
    }

    fn module_item(&mut self, item: &mut ModuleItem) {
        match item {
            ModuleItem::ExportDeclaration(inner) | ModuleItem::ExportDefaultDeclaration(inner) => match &mut inner.kind
            {
                StmtKind::Var(var) => self.declarators(var),
                StmtKind::Class(class) => self.class(class),
                _ => {}
            },
            ModuleItem::ExportDefault(value) => self.expr(value, Use::Value),
            _ => {}
        }
    }
}
