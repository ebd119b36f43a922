//! The `expression` option: keeps the value that `eval` or a bookmarklet would get from the program.
//!
//! Each statement that can give that value is wrapped in a call to a made-up function, which no rewrite can see
//! through, and unwrapped at the end.

use crate::ast::visit::{VisitMut, walk_mut};
use crate::ast::*;
use crate::compress::tools::build;
use crate::scope::BindingKind;
use crate::semantics::Oracle;
use crate::semantics::facts::Status;

pub fn protect(body: &mut [Stmt], oracle: Oracle) -> BindingId {
    let marker = oracle.bindings.add("completion".into(), BindingKind::Global);
    oracle.facts[marker].set(Status::GLOBAL);
    protect_list(body, marker);
    marker
}

fn wrap(value: Expr, marker: BindingId) -> Expr {
    let pos = value.pos;
    let call = Call { callee: ExprKind::Ident(marker).into(), op_pos: NO_POS, args: vec![value], optional: false };
    Expr::new(ExprKind::Call(Box::new(call)), pos)
}

/// Returns whether the list gives a value.
fn protect_list(list: &mut [Stmt], marker: BindingId) -> bool {
    list.iter_mut().rev().any(|stmt| protect_stmt(stmt, marker))
}

fn protect_stmt(stmt: &mut Stmt, marker: BindingId) -> bool {
    let branch = |stmt: &mut Stmt| {
        if !protect_stmt(stmt, marker) {
            *stmt = build::block(vec![build::expr_stmt(wrap(build::undefined(), marker)), stmt.take()]);
        }
    };
    match &mut stmt.kind {
        StmtKind::Expr(expr) => *expr = wrap(expr.take(), marker),
        StmtKind::Block(block) => return protect_list(&mut block.body, marker),
        StmtKind::Labeled(s) => return protect_stmt(&mut s.body, marker),
        StmtKind::If(s) => {
            s.last_link().no.get_or_insert_default();
            s.arms_mut().for_each(|(_, body)| branch(body));
        }
        StmtKind::For(s) => _ = protect_stmt(&mut s.body, marker),
        StmtKind::ForEach(s) => _ = protect_stmt(&mut s.body, marker),
        StmtKind::While(s) | StmtKind::DoWhile(s) => _ = protect_stmt(&mut s.body, marker),
        StmtKind::With(s) => branch(&mut s.body),
        StmtKind::Switch(s) => s.cases.iter_mut().for_each(|case| _ = protect_list(&mut case.body, marker)),
        StmtKind::Try(s) => {
            protect_list(&mut s.block.body, marker);
            s.catch.iter_mut().for_each(|catch| _ = protect_list(&mut catch.block.body, marker));
        }
        _ => return false,
    }
    true
}

pub fn release(body: &mut [Stmt], marker: BindingId) {
    struct Unwrap(BindingId);

    impl VisitMut for Unwrap {
        fn expr(&mut self, expr: &mut Expr) {
            walk_mut::expr(self, expr);
            if let ExprKind::Call(call) = &mut expr.kind
                && call.callee.ident() == Some(self.0)
            {
                *expr = call.args.pop().unwrap_or_else(build::undefined);
            }
        }

        fn function(&mut self, _: &mut Function) {}
    }

    Unwrap(marker).stmts(body);
}
