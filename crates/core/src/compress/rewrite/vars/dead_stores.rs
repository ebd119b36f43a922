//! Values that are stored and never read again.

use rustc_hash::FxHashMap;

use crate::ast::visit::{VisitMut, walk_mut};
use crate::ast::*;
use crate::compress::analysis::local::Declared;
use crate::compress::tools::build;
use crate::compress::tools::context::Context;
use crate::compress::tools::edit::put;
use crate::options::Unused;

/// `g(a), a = f()` → `g(a), f()`. Outside a loop control only moves forwards, so after the last read in the source no
/// read follows, and no closure can see the variable. A store that frees memory is not dead.
pub fn drop_dead_stores(cx: &mut Context, function: &mut Function) {
    if cx.options.unused != Unused::Drop {
        return;
    }
    let candidates = cx.locals().all().iter().filter(|local| {
        let has_final_write =
            local.uses.writes > 0 && local.uses.reads > 0 && local.value.last_write > local.reads.last;
        // `f.arguments` shows a sloppy function's parameters.
        let may_be_seen = local.declaration.kind == Declared::Param && !function.strict;
        has_final_write
            && !may_be_seen
            && !local.verdict.releases
            && local.is_private()
            && local.declaration.kind != Declared::Function
    });
    let reads_left: FxHashMap<_, _> = candidates.map(|local| (local.id, local.uses.reads)).collect();
    if !reads_left.is_empty() {
        // A default runs before the pattern that stands to its left.
        let mut stores = DeadStores { cx, reads_left, out_of_order: true };
        function.params.iter_mut().for_each(|param| walk_mut::element(&mut stores, param));
        function.rest.iter_mut().for_each(|rest| stores.pattern(rest));
        stores.out_of_order = false;
        stores.stmts(&mut function.body);
    }
}

struct DeadStores<'a, 'b> {
    cx: &'a mut Context<'b>,
    reads_left: FxHashMap<BindingId, u32>,
    out_of_order: bool,
}

impl DeadStores<'_, '_> {
    fn pass_read(&mut self, id: BindingId) {
        self.reads_left.entry(id).and_modify(|left| *left -= 1);
    }
}

impl VisitMut for DeadStores<'_, '_> {
    fn stmt(&mut self, stmt: &mut Stmt) {
        let outer = self.out_of_order;
        // A `switch` tries its later tests before it runs an earlier `default`, so it too is out of order.
        self.out_of_order |= matches!(
            stmt.kind,
            StmtKind::For(_) | StmtKind::ForEach(_) | StmtKind::While(_) | StmtKind::DoWhile(_) | StmtKind::Switch(_)
        );
        walk_mut::stmt(self, stmt);
        self.out_of_order = outer;
    }

    /// A pattern's defaults run after the value that stands to their right.
    fn var(&mut self, var: &mut Var) {
        for decl in &mut var.decls {
            decl.init.iter_mut().for_each(|init| self.expr(init));
            self.pattern(&mut decl.target);
        }
    }

    fn pattern(&mut self, pattern: &mut Pattern) {
        let outer = self.out_of_order;
        self.out_of_order |= matches!(pattern, Pattern::Array(_) | Pattern::Object(_));
        walk_mut::pattern(self, pattern);
        self.out_of_order = outer;
    }

    fn expr(&mut self, expr: &mut Expr) {
        let outer = self.out_of_order;
        self.out_of_order |= match &expr.kind {
            ExprKind::Assign(assign) => matches!(assign.target, Pattern::Array(_) | Pattern::Object(_)),
            _ => false,
        };
        walk_mut::expr(self, expr);
        self.out_of_order = outer;
        match &mut expr.kind {
            ExprKind::Ident(id) => self.pass_read(*id),
            ExprKind::Update(update) => update.target.ident().into_iter().for_each(|name| self.pass_read(name.id)),
            ExprKind::Assign(assign) => {
                let Some(name) = assign.target.ident() else { return };
                if assign.op.is_some() {
                    self.pass_read(name.id);
                }
                if self.out_of_order || self.reads_left.get(&name.id) != Some(&0) {
                    return;
                }
                if self.cx.oracle.is_named_by_store(&assign.value) || self.cx.is_release(name.id, &assign.value) {
                    return;
                }
                // The sequence keeps a callee from gaining a `this`; where it is not needed, the next walk removes it.
                if assign.value.is_reference() {
                    put(build::unbound(assign.value.take()), &mut assign.value);
                }
                self.cx.drop_store(expr);
            }
            _ => {}
        }
    }

    fn function(&mut self, _: &mut Function) {}
}
