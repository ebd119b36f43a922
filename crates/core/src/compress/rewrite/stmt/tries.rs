//! `try` statements.

use crate::ast::*;
use crate::compress::tools::context::Context;

pub fn rewrite_try(cx: &mut Context, stmt: &mut Stmt) {
    let StmtKind::Try(s) = &mut stmt.kind else { return };
    if !cx.options.dead_code {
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
    cx.replace_stmt(stmt, Stmt::new(StmtKind::Block(kept), NO_POS));
}
