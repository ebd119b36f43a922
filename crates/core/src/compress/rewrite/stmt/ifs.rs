//! `if` statements.

use crate::ast::*;
use crate::compress::analysis::place::Use;
use crate::compress::analysis::size;
use crate::compress::tools::build;
use crate::compress::tools::context::Context;
use crate::semantics::flow::always_jumps;

/// `if (a) return; else b()` → `if (a) return; b()`, and the same with the branches swapped. What follows the `if`
/// only ever ran after the branch that does not jump.
pub fn take_needless_else(cx: &mut Context, stmt: &mut Stmt) -> Option<Stmt> {
    let StmtKind::If(s) = &mut stmt.kind else { return None };
    let no = s.no.as_mut().filter(|_| cx.options.conditionals)?;
    let swaps = always_jumps(no)
        && (!always_jumps(&s.yes) || no.is_jump() && !s.yes.is_jump() && cx.negation_cost(&s.test) < 2);
    if swaps {
        cx.negate(&mut s.test);
        std::mem::swap(&mut s.yes, no);
    } else if !always_jumps(&s.yes) {
        return None;
    }
    s.no.take()
}

/// `if (1) a(); else b()` → `a()`. The test still runs.
pub fn take_certain_branch(cx: &mut Context, stmt: &mut Stmt) -> bool {
    let StmtKind::If(s) = &mut stmt.kind else { return false };
    if !cx.options.conditionals || !cx.options.dead_code {
        return false;
    }
    let Some(truthy) = cx.oracle.truthiness(&s.test) else { return false };
    let mut kept = Vec::new();
    kept.extend(cx.effects_of(s.test.take()).map(build::expr_stmt));
    kept.extend(if truthy { Some(s.yes.take()) } else { s.no.take() });
    cx.replace_stmt(stmt, build::block(kept));
    true
}

pub fn rewrite_if(cx: &mut Context, stmt: &mut Stmt) {
    while cx.options.conditionals
        && let StmtKind::If(s) = &mut stmt.kind
    {
        order_branches(cx, s);
        let result = match s.no {
            None => rewrite_single_branch(cx, s),
            Some(_) => merge_branches(cx, s).or_else(|| share_last_statement(cx, s)),
        };
        let Some(result) = result else { return };
        cx.reshape_stmt(stmt, result);
    }
}

/// `if (a); else b()` → `if (!a) b()`, and `if (!a) b(); else c()` → `if (a) c(); else b()`.
fn order_branches(cx: &mut Context, s: &mut If) {
    s.no.take_if(|no| no.is_empty());
    let Some(no) = &mut s.no else { return };
    // An `if` with no `else` needs braces before an `else`.
    let cost = cx.negation_cost(&s.test) + 2 * (i32::from(ends_in_open_if(no)) - i32::from(ends_in_open_if(&s.yes)));
    if s.yes.is_empty() || cost < 0 {
        cx.negate(&mut s.test);
        std::mem::swap(&mut s.yes, no);
        s.no.take_if(|no| no.is_empty());
    }
}

/// `if (a) b()` → `a && b()`, and `if (a) if (b) c` → `if (a && b) c`.
fn rewrite_single_branch(cx: &mut Context, s: &mut If) -> Option<Stmt> {
    if size::chain_is_too_long(&s.yes) {
        return None;
    }
    Some(match &mut s.yes.kind {
        StmtKind::Empty => cx.effects_of(s.test.take()).map(build::expr_stmt).unwrap_or_default(),
        StmtKind::Expr(action) => {
            build::expr_stmt(cx.logical(BinaryOp::And, s.test.take(), action.take(), Use::Nothing))
        }
        StmtKind::If(inner) if inner.no.is_none() => {
            let test = cx.logical(BinaryOp::And, s.test.take(), inner.test.take(), Use::Test);
            build::if_stmt(test, inner.yes.take(), None, NO_POS)
        }
        _ => return None,
    })
}

/// `if (a) b(); else c()` → `a ? b() : c()`, and `if (a) x; else if (b) x; else y` → `if (a || b) x; else y`.
fn merge_branches(cx: &mut Context, s: &mut If) -> Option<Stmt> {
    let no = s.no.as_mut()?;
    if let StmtKind::If(inner) = &mut no.kind
        && cx.oracle.can_merge_stmt(&s.yes, &inner.yes)
    {
        let test = cx.logical(BinaryOp::Or, s.test.take(), inner.test.take(), Use::Test);
        return Some(build::if_stmt(test, s.yes.take(), inner.no.take(), NO_POS));
    }
    if size::chain_is_too_long(no) || size::chain_is_too_long(&s.yes) {
        return None;
    }
    if let (StmtKind::Expr(yes), StmtKind::Expr(no)) = (&mut s.yes.kind, &mut no.kind) {
        return Some(build::expr_stmt(cx.conditional(s.test.take(), yes.take(), no.take(), Use::Nothing)));
    }
    merge_jumps(cx, &mut s.test, &mut s.yes, no)
}

/// `return b` if `a`, else `return c` → `return a ? b : c`, and the same for `throw`.
pub fn merge_jumps(cx: &mut Context, test: &mut Expr, yes: &mut Stmt, no: &mut Stmt) -> Option<Stmt> {
    let kind = match (&mut yes.kind, &mut no.kind) {
        (StmtKind::Throw(yes), StmtKind::Throw(no)) => {
            StmtKind::Throw(cx.conditional(test.take(), yes.take(), no.take(), Use::Value))
        }
        (StmtKind::Return(yes), StmtKind::Return(no)) => {
            if yes.is_none() && no.is_none() || cx.host.is_async_generator && yes.is_some() != no.is_some() {
                return None;
            }
            let [yes, no] = [yes, no].map(|value| value.take().unwrap_or_else(build::undefined));
            StmtKind::Return(Some(cx.conditional(test.take(), yes, no, Use::Value)))
        }
        _ => return None,
    };
    Some(Stmt::new(kind, yes.pos))
}

/// `if (a) { b(); z } else { c(); z }` → `if (a) b(); else c(); z`. Both branches end by running `z`.
fn share_last_statement(cx: &mut Context, s: &mut If) -> Option<Stmt> {
    let (yes, no) = (s.yes.as_list(), s.no.as_ref()?.as_list());
    if !cx.oracle.can_merge_stmt(yes.last()?, no.last()?) || yes.iter().chain(no).any(Stmt::is_lexical) {
        return None;
    }
    let (mut yes, mut no) = (build::into_list(s.yes.take()), build::into_list(s.no.take()?));
    let shared = yes.pop()?;
    cx.discard_stmt(no.pop()?);
    let mut shorter = build::if_stmt(s.test.take(), build::block(yes), Some(build::block(no)), NO_POS);
    rewrite_if(cx, &mut shorter);
    Some(build::block(vec![shorter, shared]))
}

fn ends_in_open_if(stmt: &Stmt) -> bool {
    let mut last = stmt;
    for _ in 0..size::MAX_HEIGHT {
        last = match &last.kind {
            StmtKind::If(s) => match &s.no {
                Some(no) => no,
                None => return true,
            },
            StmtKind::For(s) => &s.body,
            StmtKind::ForEach(s) => &s.body,
            _ => return false,
        };
    }
    true
}
