//! Loops.

use crate::ast::*;
use crate::compress::analysis::place::Use;
use crate::compress::tools::build;
use crate::compress::tools::context::Context;
use crate::compress::tools::edit::put;
use crate::semantics::flow::Exits;

/// `while (a) b` → `for (; a;) b`, which is no longer and can take in the statement before it.
pub fn while_as_for(cx: &Context, stmt: &mut Stmt) {
    if cx.options.loops
        && let StmtKind::While(s) = &mut stmt.kind
    {
        let each = For { init: Stmt::default(), test: Some(s.test.take()), update: None, body: s.body.take() };
        put(StmtKind::For(Box::new(each)), &mut stmt.kind);
    }
}

/// `do a(); while (0)` → `a()` if nothing jumps out of it, and `do a(); while (1)` → `for (;;) a()`.
pub fn rewrite_do_while(cx: &mut Context, stmt: &mut Stmt) {
    let StmtKind::DoWhile(s) = &mut stmt.kind else { return };
    let result = match cx.oracle.truthiness(&s.test).filter(|_| !cx.oracle.has_effects(&s.test)) {
        Some(true) => {
            let endless = For { init: Stmt::default(), test: None, update: None, body: s.body.take() };
            Stmt::new(StmtKind::For(Box::new(endless)), NO_POS)
        }
        Some(false) if stays_inside(s.body.as_list()) => s.body.take(),
        _ => return,
    };
    cx.replace_stmt(stmt, result);
}

pub fn rewrite_for(cx: &mut Context, stmt: &mut Stmt) {
    let StmtKind::For(s) = &mut stmt.kind else { return };
    move_break_into_test(cx, s);
    let truthy = s.test.as_ref().and_then(|test| cx.oracle.truthiness(test));
    // `for (; 1;)` → `for (;;)`.
    if let Some(test) = s.test.take_if(|test| truthy == Some(true) && !cx.oracle.has_effects(test)) {
        cx.discard(test);
    }
    if !cx.options.dead_code {
        return;
    }
    // `for (a; 0;) b()` → `a`, and `for (a; b;) { c(); break }` → `a; if (b) c()`: there is no second turn.
    let runs_once =
        matches!(s.body.as_list(), [before @ .., Stmt { kind: StmtKind::Break(None), .. }] if stays_inside(before));
    let mut kept = Vec::new();
    if truthy == Some(false) {
        kept.push(s.init.take());
        kept.extend(s.test.take().and_then(|test| cx.effects_of(test)).map(build::expr_stmt));
    } else if runs_once && !is_copied_for_closures(cx, &s.init) {
        let mut body = build::into_list(s.body.take());
        body.pop();
        let test = s.test.take().unwrap_or_else(|| ExprKind::Bool(true).into());
        kept = vec![s.init.take(), build::if_stmt(test, build::block(body), None, NO_POS)];
    } else {
        return;
    }
    cx.replace_stmt(stmt, build::block(kept));
}

/// A closure in the head of a loop keeps variables other than those of the first turn.
fn is_copied_for_closures(cx: &Context, init: &Stmt) -> bool {
    let StmtKind::Var(var) = &init.kind else { return false };
    var.kind != VarKind::Var
        && !var.all_names(|id| cx.local(id).is_some_and(|local| !local.closures.use_it && !local.verdict.opaque))
}

/// `for (; a;) { if (b) break; c() }` → `for (; a && !b;) c()`. The test is what runs just before the body.
fn move_break_into_test(cx: &mut Context, s: &mut For) {
    let body = s.body.as_list();
    let Some(Stmt { kind: StmtKind::If(first), .. }) = body.first() else { return };
    if first.no.is_some() || !matches!(first.yes.kind, StmtKind::Break(None)) {
        return;
    }
    // The test must not use what the body declares.
    let is_apart = |stmt: &Stmt| match &stmt.kind {
        StmtKind::Var(var) => var
            .all_names(|id| cx.local(id).is_some_and(|local| !local.verdict.opaque && !local.closures.stand_before_it)),
        _ => false,
    };
    if !body.iter().filter(|stmt| stmt.is_lexical()).all(is_apart) {
        return;
    }
    let mut body = build::into_list(s.body.take());
    let StmtKind::If(mut first) = body.remove(0).kind else { unreachable!("the first statement was just matched") };
    let goes_on = cx.negated(first.test.take());
    put(
        Some(match s.test.take() {
            Some(test) => cx.logical(BinaryOp::And, test, goes_on, Use::Test),
            None => goes_on,
        }),
        &mut s.test,
    );
    put(build::block(body), &mut s.body);
    cx.record_minor_edit();
}

fn stays_inside(body: &[Stmt]) -> bool {
    let exits = Exits::of(body);
    !exits.breaks && !exits.continues && !exits.labeled
}
