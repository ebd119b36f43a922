//! The only ways to put a node into the tree, or to take one out for good.
//!
//! A rewrite takes the parts that it keeps with `take`, and builds new nodes of them. If nothing is left of the old node
//! that uses a variable, [`put`] sets the new one in its place. Otherwise a method of the context does, which notes the
//! change and keeps the counts from falling below the truth.

use super::build;
use super::context::{Context, Progress};
use super::vacancy::each_hoisted_name;
use super::verify::{Node, assert_emptied};
use crate::ast::visit::{Visit, walk};
use crate::ast::*;
use crate::compress::analysis::locals::Locals;

/// Sets `new` in the place of a node that has been emptied of all uses of variables, which debug builds check.
#[inline]
#[track_caller]
pub fn put<T: Node>(new: T, slot: &mut T) {
    if cfg!(debug_assertions) {
        assert_emptied(slot);
    }
    *slot = new;
}

/// `{ m() {} }` ↔ `{ m: function }`, for a function that has been given its new kind.
pub fn swap_method_and_value(prop: &mut Prop) {
    *prop = match std::mem::replace(prop, Prop::Spread(Expr::default())) {
        Prop::Method(key, _, function) => Prop::Value(key, build::function(function)),
        Prop::Value(key, Expr { kind: ExprKind::Function(function), .. }) => {
            Prop::Method(key, MethodKind::Method, function)
        }
        other => other,
    };
}

impl<'a> Context<'a> {
    fn adjust(&mut self, by: i32) -> Adjustment<'_, 'a> {
        Adjustment { locals: &mut self.locals, progress: &mut self.progress, by }
    }

    /// Puts `new` in the slot, and discards whatever is left of the old expression.
    pub fn replace(&mut self, slot: &mut Expr, mut new: Expr) {
        if new.pos == NO_POS {
            new.pos = slot.pos;
        }
        let old = std::mem::replace(slot, new);
        self.discard(old);
    }

    /// Like [`Self::replace`], with the old expression's position.
    pub fn replace_kind(&mut self, slot: &mut Expr, kind: ExprKind) {
        self.replace(slot, kind.into());
    }

    /// Takes the uses in an expression off the counts. If that leaves a variable with no read or no write, it asks for another
    /// round. Leaving it with one read, or with a write less, is a minor edit.
    pub fn discard(&mut self, expr: Expr) {
        self.adjust(-1).expr(&expr);
    }

    /// Puts `new` in the slot, and discards whatever is left of the old statement.
    pub fn replace_stmt(&mut self, slot: &mut Stmt, new: Stmt) {
        self.record_change();
        self.reshape_stmt(slot, new);
    }

    /// Like [`Self::replace_stmt`], for a new statement that has been through the rewrites already.
    pub fn reshape_stmt(&mut self, slot: &mut Stmt, mut new: Stmt) {
        if new.pos == NO_POS {
            new.pos = slot.pos;
        }
        let old = std::mem::replace(slot, new);
        self.discard_stmt(old);
    }

    /// The variables that the statement declared for the whole function stay declared.
    pub fn discard_stmt(&mut self, stmt: Stmt) {
        self.adjust(-1).stmt(&stmt);
        each_hoisted_name(&stmt, self.oracle, &mut |name| {
            self.undeclared.push(name);
            self.progress.needs_round = true;
        });
    }

    /// Discards a declaration that nothing needs, name and all.
    pub fn discard_declaration(&mut self, stmt: Stmt) {
        self.record_change();
        self.adjust(-1).stmt(&stmt);
    }

    /// Notes that an assignment to `id` is gone.
    pub fn discard_write(&mut self, id: BindingId) {
        self.adjust(-1).count(id, 0, 1);
    }

    /// `a = b` → `b`, and `a += b` → `a + b`, for a variable.
    pub fn drop_store(&mut self, expr: &mut Expr) {
        let ExprKind::Assign(assign) = &mut expr.kind else { return };
        let Some(name) = assign.target.ident() else { return };
        let value = assign.value.take();
        *expr = match assign.op {
            Some(op) => {
                let binary = Binary { op, op_pos: assign.op_pos, left: build::ident(name), right: value };
                Expr::new(ExprKind::Binary(Box::new(binary)), name.pos)
            }
            None => value,
        };
        self.discard_write(name.id);
    }

    /// Gives an assignment its operator. `read` is the target as it was read before: for a variable the target now does
    /// that, so its count stays.
    pub fn make_compound(&mut self, assign: &mut Assign, op: BinaryOp, read: Expr) {
        assign.op = Some(op);
        if read.ident().is_none() {
            self.discard(read);
        }
    }

    /// Counts the uses in an expression that is new to the tree.
    pub fn adopt(&mut self, expr: &Expr) {
        self.record_change();
        self.add_uses(expr);
    }

    pub(super) fn add_uses(&mut self, expr: &Expr) {
        self.adjust(1).expr(expr);
    }

    /// Notes an assignment to `id` that stands where a declaration of it gave it a value.
    pub fn adopt_write(&mut self, id: BindingId) {
        self.adjust(1).count(id, 0, 1);
    }
}

/// Adds the uses in a tree to the counts, or takes them off.
struct Adjustment<'a, 'b> {
    locals: &'a mut Locals<'b>,
    progress: &'a mut Progress,
    by: i32,
}

impl Adjustment<'_, '_> {
    fn count(&mut self, id: BindingId, reads: u32, writes: u32) {
        self.progress.has_changed_uses = true;
        if let Some(local) = self.locals.get_mut(id) {
            local.uses.reads = local.uses.reads.saturating_add_signed(self.by * reads as i32);
            local.uses.writes = local.uses.writes.saturating_add_signed(self.by * writes as i32);
            // A new use is not among those that the analysis judged.
            local.verdict.anchored |= self.by > 0;
            let is_freed = local.uses.reads == 0 || writes > 0 && local.uses.writes <= u32::from(self.by > 0);
            self.progress.needs_round |= is_freed;
            self.progress.minor_edits += u32::from(writes > 0 || local.uses.reads == 1);
        }
    }

    fn assigned(&mut self, target: &Pattern, reads: u32) {
        target.each_name(&mut |name| self.count(name.id, reads, 1));
    }
}

impl Visit for Adjustment<'_, '_> {
    fn expr(&mut self, expr: &Expr) {
        match &expr.kind {
            ExprKind::Ident(id) => self.count(*id, 1, 0),
            ExprKind::Assign(assign) => self.assigned(&assign.target, u32::from(assign.op.is_some())),
            ExprKind::Update(update) => self.assigned(&update.target, 1),
            ExprKind::This => self.progress.has_changed_uses = true,
            _ => {}
        }
        walk::expr(self, expr);
    }

    fn function(&mut self, function: &Function) {
        self.progress.has_new_function |= self.by > 0;
        self.progress.needs_round = true;
        for capture in &function.summary.captures {
            self.count(capture.id, capture.uses.reads, capture.uses.writes);
        }
    }
}
