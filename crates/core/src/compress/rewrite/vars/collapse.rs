//! The backward sweep over a list: unused declarations go, and values move into the read that follows them. Going
//! backwards lets one removal clear the way for the one before it.

use super::unused::{drop_unused_declaration, drop_unused_declarator};
use crate::ast::*;

use crate::compress::tools::build;
use crate::compress::tools::context::Context;
use crate::compress::tools::edit::put;
use crate::compress::tools::sink::{Search, Sinker};
use crate::compress::tools::vacancy::is_vacant;
use crate::options::Unused;
use crate::semantics::facts::{Known, Spelling};

pub fn sweep_backwards(cx: &mut Context, list: &mut Vec<Stmt>) {
    let mut has_gaps = false;
    for index in (0..list.len()).rev() {
        let (stmt, rest) = list[index..].split_first_mut().expect("the index is in the list");
        match &mut stmt.kind {
            StmtKind::Var(var) => has_gaps |= sweep_declarators(cx, var, rest),
            StmtKind::Expr(expr) => collapse_last_assignment(cx, expr, rest),
            StmtKind::Class(_) => {
                drop_unused_declaration(cx, stmt);
                collapse_class(cx, stmt, rest);
            }
            _ => drop_unused_declaration(cx, stmt),
        }
        if let StmtKind::Expr(Expr { kind: ExprKind::Hole, .. }) = stmt.kind {
            put(StmtKind::Empty, &mut stmt.kind);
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
pub fn sweep_loop_start(cx: &mut Context, init: &mut Stmt) {
    let StmtKind::Var(var) = &mut init.kind else { return };
    for decl in var.decls.iter_mut().rev() {
        if !decl.init.as_ref().is_some_and(|value| cx.oracle.has_effects(value)) && decl.target.ident().is_some() {
            drop_unused_declarator(cx, decl, var.kind);
        }
    }
    for index in (0..var.decls.len()).rev() {
        let (decl, following) = var.decls[index..].split_first_mut().expect("the index is in the list");
        collapse_declarator(cx, decl, var.kind, following, &mut []);
    }
    var.decls.retain(|decl| !is_vacant(decl));
    if var.decls.is_empty() {
        put(StmtKind::Empty, &mut init.kind);
    }
}

/// Returns whether a declarator is now vacant.
fn sweep_declarators(cx: &mut Context, var: &mut Var, rest: &mut [Stmt]) -> bool {
    for index in (0..var.decls.len()).rev() {
        let (decl, following) = var.decls[index..].split_first_mut().expect("the index is in the list");
        drop_unused_declarator(cx, decl, var.kind);
        collapse_declarator(cx, decl, var.kind, following, rest);
    }
    var.decls.iter().any(is_vacant)
}

/// The variable has one read, in this function's own code, and may lose its value.
fn has_one_read(cx: &Context, id: BindingId) -> bool {
    cx.options.collapse_vars
        && cx.local(id).is_some_and(|local| {
            local.uses.reads == 1 && local.is_private() && !local.verdict.dead && cx.may_lose_name(local)
        })
}

/// `var a = f(); g(a)` → `g(f())`. Sinks an initialiser to its only use, if nothing between them can observe the change
/// of order.
fn collapse_declarator(
    cx: &mut Context,
    decl: &mut Declarator,
    kind: VarKind,
    following: &mut [Declarator],
    rest: &mut [Stmt],
) {
    let (Some(name), Some(value)) = (decl.target.ident(), &decl.init) else { return };
    if !has_one_read(cx, name.id)
        || cx.must_hold(name.id, value)
        || !cx.options.drops_unused() && kind == VarKind::Const
    {
        return;
    }
    // No rewrite looks inside these, so they give the code around them nothing new.
    let is_opaque =
        matches!(value.kind, ExprKind::Call(_) | ExprKind::Member(_) | ExprKind::New(_) | ExprKind::Await(_));
    let search = |sinker: &mut Sinker| sinker.declarators(following).and_then(|()| sinker.stmts(rest));
    if !cx.sink_initialiser(decl, search) {
        return;
    }
    if !is_opaque || !is_vacant(decl) || cx.place.depth > 0 {
        cx.record_minor_edit();
    }
}

/// `class A {} f(A)` → `f(class {})`.
fn collapse_class(cx: &mut Context, stmt: &mut Stmt, rest: &mut [Stmt]) {
    let StmtKind::Class(class) = &stmt.kind else { return };
    let Some(name) = class.name.filter(|name| has_one_read(cx, name.id) && cx.options.reduce_vars) else {
        return;
    };
    let StmtKind::Class(mut class) = stmt.take().kind else { return };
    let pos = class.pos;
    class.name = None;
    let mut value = Expr::new(ExprKind::Class(class), pos);
    if !cx.sink(name.id, &mut value, |sinker| sinker.stmts(rest))
        && let ExprKind::Class(mut class) = value.kind
    {
        class.name = Some(name);
        put(Stmt::new(StmtKind::Class(class), pos), stmt);
    }
}

/// Leaves a hole if nothing remains of the statement.
fn collapse_last_assignment(cx: &mut Context, expr: &mut Expr, rest: &mut [Stmt]) {
    let ExprKind::Sequence(sequence) = &mut expr.kind else {
        collapse_assignment(cx, expr, |sinker| sinker.stmts(rest));
        return;
    };
    let parts = &mut sequence.exprs;
    while parts.last_mut().is_some_and(|last| collapse_assignment(cx, last, |sinker| sinker.stmts(rest))) {
        parts.pop();
    }
    if parts.len() < 2 {
        put(parts.pop().unwrap_or_default(), expr);
    }
}

pub fn collapse_in_sequence(cx: &mut Context, parts: &mut Vec<Expr>) {
    let mut has_gaps = false;
    for index in (0..parts.len().saturating_sub(1)).rev() {
        let (part, following) = parts[index..].split_first_mut().expect("the index is in the list");
        has_gaps |= collapse_assignment(cx, part, |sinker| sinker.exprs(following));
    }
    if has_gaps {
        parts.retain(|part| !matches!(part.kind, ExprKind::Hole));
    }
}

/// `a = f(), g(a)` → `g(a = f())`, or `g(f())` if that is the only read. The read gives what was just stored.
fn collapse_assignment(cx: &mut Context, expr: &mut Expr, search: impl FnOnce(&mut Sinker) -> Search) -> bool {
    let name = match &expr.kind {
        ExprKind::Assign(assign) => assign.target.ident(),
        ExprKind::Update(update) if update.prefix => update.target.ident(),
        _ => None,
    };
    let Some(Ident { id, .. }) = name.filter(|_| cx.options.collapse_vars) else { return false };
    if let ExprKind::Assign(assign) = &mut expr.kind
        && assign.op.is_none()
        && has_one_read(cx, id)
        && cx.local(id).is_some_and(|local| !local.verdict.releases && !local.verdict.holds_object)
        && !cx.must_hold(id, &assign.value)
        && cx.options.unused == Unused::Drop
    {
        let is_moved = cx.sink(id, &mut assign.value, search);
        if is_moved {
            cx.replace(expr, Expr::default());
        }
        return is_moved;
    }

    let is_on_its_way =
        cx.oracle.facts[id].is_known(|known| matches!(known, Known::Alias(_) | Known::Constant(_, Spelling::Value)));
    let is_release = matches!(&expr.kind, ExprKind::Assign(assign)
        if assign.op.is_none_or(BinaryOp::is_logical) && cx.is_release(id, &assign.value));
    let search = |sinker: &mut Sinker| {
        if is_release {
            sinker.stay_before_calls();
        }
        search(sinker)
    };
    // In place of the last read, the store would be dropped, and the name that it gives.
    let would_lose_name = expr.plain_assignment().is_some_and(|(_, value)| value.takes_name_from_place())
        && cx.local(id).is_some_and(|local| local.uses.reads == 1 && !cx.may_lose_name(local));
    cx.oracle.keeps_what_is_stored(id) && !is_on_its_way && !would_lose_name && cx.sink(id, expr, search)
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
                    put(build::then(before, init.take()), init)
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
