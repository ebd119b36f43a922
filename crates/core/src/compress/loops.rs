//! Loops and labels.

use super::build;
use super::edit::{Place, Rewriter, Use};
use super::statement::Tail;
use crate::ast::*;
use crate::semantics::flow::Exits;

pub struct LabelUse {
    pub name: Text,
    is_used: bool,
}

impl Rewriter<'_> {
    /// `a: for (;;) break a` → `for (;;) break`. A label that no jump names goes.
    pub fn labeled(&mut self, stmt: &mut Stmt, tail: Tail) {
        let StmtKind::Labeled(s) = &mut stmt.kind else { return };
        if s.body.is_lexical() {
            return;
        }
        self.labels.push(LabelUse { name: s.label.name.clone(), is_used: false });
        let tail = Tail { label: Some(self.labels.len() - 1), ..tail };
        match s.body.kind {
            StmtKind::Block(_) | StmtKind::If(_) | StmtKind::Break(_) => self.branch(&mut s.body, tail),
            // A loop must stay directly under the label that `continue` names.
            _ => self.stmt(&mut s.body, tail),
        }
        if self.labels.pop().is_some_and(|label| !label.is_used) && self.options.dead_code {
            *stmt = s.body.take();
            self.record_change();
        }
    }

    /// `innermost` is the label that the jump would go to without one.
    pub fn jump(&mut self, label: &mut Option<Label>, innermost: Option<usize>) {
        let Some(name) = label.as_ref().map(|label| &label.name) else { return };
        let Some(index) = self.labels.iter().rposition(|label| label.name == *name) else { return };
        if innermost == Some(index) && self.options.dead_code {
            *label = None;
        } else {
            self.labels[index].is_used = true;
        }
    }

    pub fn loop_stmt(&mut self, stmt: &mut Stmt, tail: Tail) {
        // `while (a) b` → `for (; a;) b`, which is no longer and can take in the statement before it.
        if self.options.loops
            && let StmtKind::While(s) = &mut stmt.kind
        {
            stmt.kind = StmtKind::For(Box::new(For {
                init: Stmt::default(),
                test: Some(s.test.take()),
                update: None,
                body: s.body.take(),
            }));
        }
        let inside = Place { in_loop: true, break_label: tail.label, continue_label: tail.label, ..self.place };
        let turn = Tail { continues: true, ..Tail::default() };
        match &mut stmt.kind {
            StmtKind::For(s) => {
                self.loop_start(&mut s.init);
                self.within(inside, |this| {
                    s.test.iter_mut().for_each(|test| this.expr(test, Use::Test));
                    s.update.take_if(|update| !this.unused_expr(update));
                    this.branch(&mut s.body, turn);
                });
            }
            StmtKind::ForEach(s) => {
                self.expr(&mut s.object, Use::Value);
                self.within(inside, |this| {
                    this.each_head(&mut s.head);
                    this.branch(&mut s.body, turn);
                });
            }
            StmtKind::While(s) => self.within(inside, |this| {
                this.expr(&mut s.test, Use::Test);
                this.branch(&mut s.body, turn);
            }),
            StmtKind::DoWhile(s) => self.within(inside, |this| {
                this.branch(&mut s.body, turn);
                this.expr(&mut s.test, Use::Test);
            }),
            _ => {}
        }
        if self.options.loops {
            self.rewrite_do_while(stmt);
            self.rewrite_for(stmt);
        }
    }

    fn loop_start(&mut self, init: &mut Stmt) {
        // A closure here keeps the variables of the first turn, so nothing may be inlined as if it did not.
        let detached = self.place.detached || init.is_lexical();
        self.within(Place { detached, ..self.place }, |this| this.stmt(init, Tail::default()));
        self.sweep_loop_start(init);
    }

    /// `do a(); while (0)` → `a()` if nothing jumps out of it, and `do a(); while (1)` → `for (;;) a()`.
    fn rewrite_do_while(&mut self, stmt: &mut Stmt) {
        let StmtKind::DoWhile(s) = &mut stmt.kind else { return };
        let result = match self.oracle.truthiness(&s.test).filter(|_| !self.oracle.has_effects(&s.test)) {
            Some(true) => {
                let endless = For { init: Stmt::default(), test: None, update: None, body: s.body.take() };
                Stmt::new(StmtKind::For(Box::new(endless)), NO_POS)
            }
            Some(false) if stays_inside(s.body.as_list()) => s.body.take(),
            _ => return,
        };
        self.replace_stmt(stmt, result);
    }

    fn rewrite_for(&mut self, stmt: &mut Stmt) {
        let StmtKind::For(s) = &mut stmt.kind else { return };
        self.move_break_into_test(s);
        let truthy = s.test.as_ref().and_then(|test| self.oracle.truthiness(test));
        // `for (; 1;)` → `for (;;)`.
        if let Some(test) = s.test.take_if(|test| truthy == Some(true) && !self.oracle.has_effects(test)) {
            self.discard(test);
        }
        if !self.options.dead_code {
            return;
        }
        // `for (a; 0;) b()` → `a`, and `for (a; b;) { c(); break }` → `a; if (b) c()`: there is no second turn.
        let runs_once =
            matches!(s.body.as_list(), [before @ .., Stmt { kind: StmtKind::Break(None), .. }] if stays_inside(before));
        let mut kept = Vec::new();
        if truthy == Some(false) {
            kept.push(s.init.take());
            kept.extend(s.test.take().and_then(|test| self.effects_of(test)).map(build::expr_stmt));
        } else if runs_once && !self.is_copied_for_closures(&s.init) {
            let mut body = build::into_list(s.body.take());
            body.pop();
            let test = s.test.take().unwrap_or_else(|| ExprKind::Bool(true).into());
            kept = vec![s.init.take(), build::if_stmt(test, build::block(body), None, NO_POS)];
        } else {
            return;
        }
        self.replace_stmt(stmt, build::block(kept));
    }

    /// A closure in the head of a loop keeps variables other than those of the first turn.
    fn is_copied_for_closures(&self, init: &Stmt) -> bool {
        let StmtKind::Var(var) = &init.kind else { return false };
        let mut is_captured = false;
        for decl in var.decls.iter().filter(|_| var.kind != VarKind::Var) {
            decl.target.each_name(&mut |name| {
                is_captured |= self.locals.own(name.id).is_none_or(|local| local.captured || local.opaque)
            });
        }
        is_captured
    }

    /// `for (; a;) { if (b) break; c() }` → `for (; a && !b;) c()`. The test is what runs just before the body.
    fn move_break_into_test(&mut self, s: &mut For) {
        let body = s.body.as_list();
        let Some(Stmt { kind: StmtKind::If(first), .. }) = body.first() else { return };
        if first.no.is_some() || !matches!(first.yes.kind, StmtKind::Break(None)) {
            return;
        }
        // The test must not use what the body declares.
        let is_apart = |stmt: &Stmt| match &stmt.kind {
            StmtKind::Var(var) => var.decls.iter().all(|decl| {
                let mut is_apart = true;
                decl.target.each_name(&mut |name| {
                    is_apart &= self
                        .locals
                        .own(name.id)
                        .is_some_and(|local| !local.opaque && !local.captured_before_declaration);
                });
                is_apart
            }),
            _ => false,
        };
        if !body.iter().filter(|stmt| stmt.is_lexical()).all(is_apart) {
            return;
        }
        let mut body = build::into_list(s.body.take());
        let StmtKind::If(mut first) = body.remove(0).kind else { unreachable!("the first statement was just matched") };
        let goes_on = self.negated(first.test.take());
        s.test = Some(match s.test.take() {
            Some(test) => self.logical(BinaryOp::And, test, goes_on, Use::Test),
            None => goes_on,
        });
        s.body = build::block(body);
        self.record_change();
    }
}

fn stays_inside(body: &[Stmt]) -> bool {
    let exits = Exits::of(body);
    !exits.breaks && !exits.continues && !exits.labeled
}
