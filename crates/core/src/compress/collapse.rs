//! The backward sweep over a list: unused declarations go, and values move into the read that follows them. Going
//! backwards lets one removal clear the way for the one before it.

use super::build;
use super::declarations::is_vacant;
use super::edit::Rewriter;
use super::motion::{Courier, Search, Stop};
use crate::ast::*;
use crate::semantics::facts::{Known, Status};

impl Rewriter<'_> {
    pub fn sweep_backwards(&mut self, list: &mut Vec<Stmt>) {
        let mut has_gaps = false;
        for index in (0..list.len()).rev() {
            let (stmt, rest) = list[index..].split_first_mut().expect("the index is in the list");
            match &mut stmt.kind {
                StmtKind::Var(var) => has_gaps |= self.sweep_declarators(var, rest),
                StmtKind::Expr(expr) => self.collapse_last_assignment(expr, rest),
                StmtKind::Class(_) => {
                    self.drop_unused_declaration(stmt);
                    self.collapse_class(stmt, rest);
                }
                _ => self.drop_unused_declaration(stmt),
            }
            if let StmtKind::Expr(Expr { kind: ExprKind::Hole, .. }) = stmt.kind {
                stmt.kind = StmtKind::Empty;
            }
            has_gaps |= stmt.is_empty();
        }
        if has_gaps {
            for stmt in std::mem::replace(list, Vec::with_capacity(list.len())) {
                match stmt.kind {
                    StmtKind::Empty => {}
                    StmtKind::Var(var) => close_gaps(var, stmt.pos, list),
                    _ => list.push(stmt),
                }
            }
        }
    }

    /// The head of a `for` has room for one statement, so a value that is needed only for its effects keeps its name.
    pub fn sweep_loop_start(&mut self, init: &mut Stmt) {
        let StmtKind::Var(var) = &mut init.kind else { return };
        for decl in var.decls.iter_mut().rev() {
            if !decl.init.as_ref().is_some_and(|value| self.oracle.has_effects(value)) && decl.target.ident().is_some()
            {
                self.drop_unused_declarator(decl, var.kind);
            }
        }
        for index in (0..var.decls.len()).rev() {
            let (decl, following) = var.decls[index..].split_first_mut().expect("the index is in the list");
            self.collapse_declarator(decl, var.kind, following, &mut []);
        }
        var.decls.retain(|decl| !is_vacant(decl));
        if var.decls.is_empty() {
            init.kind = StmtKind::Empty;
        }
    }

    /// Returns whether a declarator is now vacant.
    fn sweep_declarators(&mut self, var: &mut Var, rest: &mut [Stmt]) -> bool {
        for index in (0..var.decls.len()).rev() {
            let (decl, following) = var.decls[index..].split_first_mut().expect("the index is in the list");
            self.drop_unused_declarator(decl, var.kind);
            self.collapse_declarator(decl, var.kind, following, rest);
        }
        var.decls.iter().any(is_vacant)
    }

    /// The variable has one read, in this function's own code, and may lose its value.
    fn has_one_read(&self, id: BindingId) -> bool {
        self.options.collapse_vars
            && self.locals.own(id).is_some_and(|local| {
                local.uses.reads == 1
                    && local.is_ours_to_change()
                    && !local.captured
                    && !local.dead
                    && self.may_lose_name(local)
            })
    }

    /// Returns whether the value has moved.
    fn carry(&mut self, id: BindingId, value: &mut Expr, search: impl FnOnce(&mut Courier) -> Search) -> bool {
        let is_delivered =
            Courier::new(self, id, value).is_some_and(|mut courier| search(&mut courier) == Err(Stop::Delivered));
        if is_delivered {
            self.discard(ExprKind::Ident(id).into());
        }
        is_delivered
    }

    /// `var a = f(); g(a)` → `g(f())`. The one read takes this very value, and the courier keeps the order of effects.
    fn collapse_declarator(
        &mut self,
        decl: &mut Declarator,
        kind: VarKind,
        following: &mut [Declarator],
        rest: &mut [Stmt],
    ) {
        let (Some(name), Some(value)) = (decl.target.ident(), &mut decl.init) else { return };
        if !self.has_one_read(name.id) || self.options.unused == crate::options::Unused::Keep && kind == VarKind::Const
        {
            return;
        }
        // No rewrite looks inside these, so they give the code around them nothing new.
        let is_opaque =
            matches!(value.kind, ExprKind::Call(_) | ExprKind::Member(_) | ExprKind::New(_) | ExprKind::Await(_));
        let search = |courier: &mut Courier| courier.declarators(following).and_then(|()| courier.stmts(rest));
        if !self.settling(|this| this.carry(name.id, value, search)) {
            return;
        }
        decl.init = None;
        if self.is_unused(name.id) {
            self.settling(|this| this.forget_declarator(decl));
        }
        if !is_opaque || !is_vacant(decl) || self.place.depth > 0 {
            self.record_change();
        }
    }

    /// `class A {} f(A)` → `f(class {})`.
    fn collapse_class(&mut self, stmt: &mut Stmt, rest: &mut [Stmt]) {
        let StmtKind::Class(class) = &stmt.kind else { return };
        let Some(name) = class.name.filter(|name| self.has_one_read(name.id) && self.options.reduce_vars) else {
            return;
        };
        let StmtKind::Class(mut class) = stmt.take().kind else { return };
        let pos = class.pos;
        class.name = None;
        let mut value = Expr::new(ExprKind::Class(class), pos);
        if !self.carry(name.id, &mut value, |courier| courier.stmts(rest))
            && let ExprKind::Class(mut class) = value.kind
        {
            class.name = Some(name);
            *stmt = Stmt::new(StmtKind::Class(class), pos);
        }
    }

    /// Leaves a hole if nothing remains of the statement.
    fn collapse_last_assignment(&mut self, expr: &mut Expr, rest: &mut [Stmt]) {
        let ExprKind::Sequence(sequence) = &mut expr.kind else {
            self.collapse_assignment(expr, |courier| courier.stmts(rest));
            return;
        };
        let parts = &mut sequence.exprs;
        while parts.last_mut().is_some_and(|last| self.collapse_assignment(last, |courier| courier.stmts(rest))) {
            parts.pop();
        }
        if parts.len() < 2 {
            *expr = parts.pop().unwrap_or_default();
        }
    }

    pub fn collapse_in_sequence(&mut self, parts: &mut Vec<Expr>) {
        let mut has_gaps = false;
        for index in (0..parts.len().saturating_sub(1)).rev() {
            let (part, following) = parts[index..].split_first_mut().expect("the index is in the list");
            has_gaps |= self.collapse_assignment(part, |courier| courier.exprs(following));
        }
        if has_gaps {
            parts.retain(|part| !matches!(part.kind, ExprKind::Hole));
        }
    }

    /// `a = f(), g(a)` → `g(a = f())`, or `g(f())` if that is the only read. The read gives what was just stored.
    fn collapse_assignment(&mut self, expr: &mut Expr, search: impl FnOnce(&mut Courier) -> Search) -> bool {
        let name = match &expr.kind {
            ExprKind::Assign(assign) => assign.target.ident(),
            ExprKind::Update(update) if update.prefix => update.target.ident(),
            _ => None,
        };
        let Some(Ident { id, .. }) = name.filter(|_| self.options.collapse_vars) else { return false };
        if let ExprKind::Assign(assign) = &mut expr.kind
            && assign.op.is_none()
            && self.has_one_read(id)
            && self.options.unused == crate::options::Unused::Drop
        {
            let is_moved = self.carry(id, &mut assign.value, search);
            if is_moved {
                self.replace(expr, Expr::default());
            }
            return is_moved;
        }

        let fact = &self.oracle.facts[id];

        let is_on_its_way = fact.has(Status::HAS_VALUE)
            && matches!(fact.value().as_deref(), Some(Known::Alias(_) | Known::Constant(_, true)));
        self.oracle.keeps_what_is_stored(id) && !is_on_its_way && self.carry(id, expr, search)
    }
}

/// Puts a declaration into the list without its vacant declarators. Their effects run where they did.
fn close_gaps(var: Var, pos: Pos, list: &mut Vec<Stmt>) {
    let mut kept: Vec<Declarator> = Vec::with_capacity(var.decls.len());
    let mut effects = Vec::new();
    for mut decl in var.decls {
        if is_vacant(&decl) {
            decl.init.into_iter().for_each(|init| build::push_flat(&mut effects, init));
            continue;
        }
        if let Some(before) = build::sequence(std::mem::take(&mut effects)) {
            match &mut decl.init {
                Some(init) if kept.iter().any(|earlier| earlier.init.is_some()) => {
                    *init = build::then(before, init.take())
                }
                _ => {
                    if !kept.is_empty() {
                        list.push(build::var_stmt(var.kind, std::mem::take(&mut kept), pos));
                    }
                    list.push(build::expr_stmt(before));
                }
            }
        }
        kept.push(decl);
    }
    if !kept.is_empty() {
        list.push(build::var_stmt(var.kind, kept, pos));
    }
    list.extend(build::sequence(effects).map(build::expr_stmt));
}
