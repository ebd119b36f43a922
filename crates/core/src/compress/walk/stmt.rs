//! The walk over statements and their lists: parts first, then the rewrites for the whole.

use super::declarations::{walk_class_declaration, walk_declaration, walk_declarators, walk_each_head};
use super::expr::{walk_class, walk_element, walk_expr, walk_pattern};
use crate::ast::*;
use crate::compress::analysis::place::{Place, Tail, Use};
use crate::compress::rewrite::calls::merge::append_inlining_calls;
use crate::compress::rewrite::calls::parameters::learn_parameters;
use crate::compress::rewrite::stmt::blocks::{needs_no_braces, unbraced};
use crate::compress::rewrite::stmt::if_return::merge_exits;
use crate::compress::rewrite::stmt::ifs::{rewrite_if, take_certain_branch, take_needless_else};
use crate::compress::rewrite::stmt::join::join_statements;
use crate::compress::rewrite::stmt::labels::shorten_jump;
use crate::compress::rewrite::stmt::loops::{rewrite_do_while, rewrite_for, while_as_for};
use crate::compress::rewrite::stmt::switches::rewrite_switch;
use crate::compress::rewrite::stmt::tries::rewrite_try;
use crate::compress::rewrite::stmt::unreachable::keep_only_declarations;
use crate::compress::rewrite::vars::assignments::drop_final_store;
use crate::compress::rewrite::vars::collapse::{sweep_backwards, sweep_loop_start};
use crate::compress::rewrite::vars::declarations::declare_undeclared;
use crate::compress::rewrite::vars::functions::learn_declared_functions;
use crate::compress::rewrite::vars::unused::{drop_unused_catch_param, tidy_head};
use crate::compress::rewrite::vars::values::learn_unassigned;
use crate::compress::tools::build;
use crate::compress::tools::context::{Context, LabelUse};
use crate::compress::tools::edit::put;
use crate::semantics::flow::always_jumps;

pub fn walk_function(cx: &mut Context, function: &mut Function) {
    learn_unassigned(cx);
    learn_parameters(cx, function);
    cx.within(Place { detached: true, ..cx.place }, |cx| {
        function.params.iter_mut().for_each(|param| walk_element(cx, param));
        function.rest.iter_mut().for_each(|rest| walk_pattern(cx, rest));
    });
    walk_list(cx, &mut function.body, Tail { returns: true, ..Tail::default() });
    declare_undeclared(cx, &mut function.body);
    tidy_head(cx, function);
}

pub fn walk_stmt(cx: &mut Context, stmt: &mut Stmt, tail: Tail) {
    match &mut stmt.kind {
        StmtKind::Empty | StmtKind::Function(_) | StmtKind::Return(None) => {}
        StmtKind::Debugger => {
            if cx.options.drop_debugger {
                put(StmtKind::Empty, &mut stmt.kind);
            }
        }
        StmtKind::Expr(expr) => {
            if !walk_unused_expr(cx, expr) {
                put(StmtKind::Empty, &mut stmt.kind);
            }
        }
        StmtKind::Block(block) => walk_nested_list(cx, &mut block.body, tail),
        StmtKind::Var(_) => walk_declaration(cx, stmt),
        StmtKind::Class(class) => walk_class_declaration(cx, class),
        StmtKind::Return(Some(value)) => {
            walk_expr(cx, value, Use::Value);
            drop_final_store(cx, value);
            // `return undefined` → `return`.
            if value.is_undefined() && !cx.host.is_async_generator {
                put(StmtKind::Return(None), &mut stmt.kind);
            }
        }
        StmtKind::Throw(value) => {
            walk_expr(cx, value, Use::Value);
            drop_final_store(cx, value);
        }
        StmtKind::Break(label) => shorten_jump(cx, label, cx.place.break_label),
        StmtKind::Continue(label) => shorten_jump(cx, label, cx.place.continue_label),
        StmtKind::If(s) if s.is_long_chain() => {
            let count = s.links().count();
            walk_long_chain(cx, stmt, count - SHORT_CHAIN, tail)
        }
        StmtKind::If(s) => {
            walk_expr(cx, &mut s.test, Use::Test);
            if take_certain_branch(cx, stmt) {
                return walk_stmt(cx, stmt, tail);
            }
            let StmtKind::If(s) = &mut stmt.kind else { return };
            walk_branch(cx, &mut s.yes, tail);
            s.no.iter_mut().for_each(|no| walk_branch(cx, no, tail));
            rewrite_if(cx, stmt);
        }
        StmtKind::For(_) | StmtKind::ForEach(_) | StmtKind::While(_) | StmtKind::DoWhile(_) => {
            walk_loop(cx, stmt, tail)
        }
        StmtKind::Switch(_) => walk_switch(cx, stmt, tail),
        StmtKind::Try(_) => walk_try(cx, stmt, tail),
        StmtKind::Labeled(_) => walk_labeled(cx, stmt, tail),
        StmtKind::With(s) => {
            walk_expr(cx, &mut s.object, Use::Value);
            cx.within(Place { detached: true, ..cx.place }, |cx| walk_branch(cx, &mut s.body, tail));
        }
        StmtKind::Module(item) => walk_module_item(cx, item),
    }
}

/// Takes the first `count` links off an `else if` chain, and puts each back once the rest is done.
#[cold]
fn walk_long_chain(cx: &mut Context, rest: &mut Stmt, count: usize, tail: Tail) {
    let mut links = Vec::new();
    for _ in 0..count {
        let StmtKind::If(s) = &mut rest.kind else { break };
        walk_expr(cx, &mut s.test, Use::Test);
        if !take_certain_branch(cx, rest)
            && let StmtKind::If(s) = &mut rest.kind
        {
            walk_branch(cx, &mut s.yes, tail);
            let next = s.no.as_mut().map(Stmt::take).unwrap_or_default();
            links.push(std::mem::replace(rest, next));
        }
    }
    walk_branch(cx, rest, tail);
    for mut link in links.into_iter().rev() {
        if let StmtKind::If(s) = &mut link.kind {
            put(rest.take(), s.no.get_or_insert_default());
        }
        rewrite_if(cx, &mut link);
        put(link, rest);
    }
}

/// Rewrites an expression whose value is not needed. Returns false if nothing is left of it.
pub fn walk_unused_expr(cx: &mut Context, expr: &mut Expr) -> bool {
    walk_expr(cx, expr, Use::Nothing);
    !cx.options.side_effects || cx.keep_effects(expr)
}

pub fn walk_nested_list(cx: &mut Context, list: &mut Vec<Stmt>, tail: Tail) {
    cx.place.depth += 1;
    walk_list(cx, list, tail);
    cx.place.depth -= 1;
}

/// The body of an `if`, a loop or a label, which gets braces only if it needs them.
pub fn walk_branch(cx: &mut Context, body: &mut Stmt, tail: Tail) {
    if let StmtKind::Block(block) = &mut body.kind {
        walk_nested_list(cx, &mut block.body, tail);
        if block.body.len() < 2 && !block.body.iter().any(Stmt::is_lexical) {
            put(block.body.pop().unwrap_or_default(), body);
        }
    } else {
        let mut list = vec![body.take()];
        walk_nested_list(cx, &mut list, tail);
        put(build::block(list), body);
    }
}

fn walk_try(cx: &mut Context, stmt: &mut Stmt, tail: Tail) {
    let StmtKind::Try(s) = &mut stmt.kind else { return };
    let tried = Tail { returns: tail.returns && !cx.host.is_derived_constructor, ..tail };
    cx.within(Place { in_try: true, ..cx.place }, |cx| walk_nested_list(cx, &mut s.block.body, tried));
    if let Some(catch) = &mut s.catch {
        let in_try = cx.place.in_try || s.finally.is_some();
        cx.within(Place { in_try, ..cx.place }, |cx| {
            catch.param.iter_mut().for_each(|param| walk_pattern(cx, param));
            walk_nested_list(cx, &mut catch.block.body, tail);
        });
        drop_unused_catch_param(cx, catch);
    }
    // A jump out of `finally` cancels whatever was under way, so none of them is redundant.
    s.finally.iter_mut().for_each(|finally| walk_nested_list(cx, &mut finally.body, Tail::default()));
    rewrite_try(cx, stmt);
}

fn walk_module_item(cx: &mut Context, item: &mut ModuleItem) {
    match item {
        ModuleItem::ExportDeclaration(inner) | ModuleItem::ExportDefaultDeclaration(inner) => match &mut inner.kind {
            StmtKind::Var(var) => walk_declarators(cx, var),
            StmtKind::Class(class) => walk_class(cx, class),
            _ => {}
        },
        ModuleItem::ExportDefault(value) => walk_expr(cx, value, Use::Value),
        _ => {}
    }
}

pub fn walk_list(cx: &mut Context, list: &mut Vec<Stmt>, tail: Tail) {
    learn_declared_functions(cx, list);
    walk_each(cx, list, tail);
    sweep_backwards(cx, list);
    join_statements(cx, list);
    if merge_exits(cx, list, tail) {
        join_statements(cx, list);
    }
}

fn walk_each(cx: &mut Context, list: &mut Vec<Stmt>, tail: Tail) {
    // The statements still to do lie on a stack, last first, so that more can be put at the front cheaply.
    let base = cx.pending.len();
    let functions_are_inert = cx.place.functions_are_inert();
    let trailing_functions = list.iter().rev().take_while(|stmt| functions_are_inert && stmt.is_function()).count();
    cx.pending.extend(list.drain(..).rev());
    let mut is_reachable = true;
    while cx.pending.len() > base
        && let Some(mut stmt) = cx.pending.pop()
    {
        if !is_reachable {
            if matches!(stmt.kind, StmtKind::Module(_)) {
                walk_stmt(cx, &mut stmt, Tail::default());
            }
            keep_only_declarations(cx, stmt, list);
            continue;
        }
        if let Some(rest) = take_needless_else(cx, &mut stmt) {
            let rest = unbraced(cx, rest);
            cx.pending.extend(rest.into_iter().rev());
        }
        walk_stmt(cx, &mut stmt, if cx.pending.len() - base <= trailing_functions { tail } else { Tail::default() });
        append(cx, list, stmt);
        is_reachable = !cx.options.dead_code || !list.last().is_some_and(always_jumps);
    }
}

fn append(cx: &mut Context, list: &mut Vec<Stmt>, stmt: Stmt) {
    match &stmt.kind {
        StmtKind::Empty => {}
        StmtKind::Block(block) if needs_no_braces(cx, &block.body) => {
            list.extend(build::into_list(stmt));
        }
        _ => append_inlining_calls(cx, list, stmt),
    }
}

/// `a: for (;;) break a` → `for (;;) break`. A label that no jump names goes.
pub fn walk_labeled(cx: &mut Context, stmt: &mut Stmt, tail: Tail) {
    let StmtKind::Labeled(s) = &mut stmt.kind else { return };
    if s.body.is_lexical() {
        return;
    }
    cx.labels.push(LabelUse { name: s.label.name.clone(), is_used: false });
    let tail = Tail { label: Some(cx.labels.len() - 1), ..tail };
    match s.body.kind {
        StmtKind::Block(_) | StmtKind::If(_) | StmtKind::Break(_) => walk_branch(cx, &mut s.body, tail),
        // A loop must stay directly under the label that `continue` names.
        _ => walk_stmt(cx, &mut s.body, tail),
    }
    if cx.labels.pop().is_some_and(|label| !label.is_used) && cx.options.dead_code {
        put(s.body.take(), stmt);
        cx.record_change();
    }
}

pub fn walk_loop(cx: &mut Context, stmt: &mut Stmt, tail: Tail) {
    while_as_for(cx, stmt);
    let inside = Place { in_loop: true, break_label: tail.label, continue_label: tail.label, ..cx.place };
    let turn = Tail { continues: true, ..Tail::default() };
    match &mut stmt.kind {
        StmtKind::For(s) => {
            walk_loop_start(cx, &mut s.init);
            cx.within(inside, |cx| {
                s.test.iter_mut().for_each(|test| walk_expr(cx, test, Use::Test));
                s.update.take_if(|update| !walk_unused_expr(cx, update));
                walk_branch(cx, &mut s.body, turn);
            });
        }
        StmtKind::ForEach(s) => {
            walk_expr(cx, &mut s.object, Use::Value);
            cx.within(inside, |cx| {
                walk_each_head(cx, &mut s.head);
                walk_branch(cx, &mut s.body, turn);
            });
        }
        StmtKind::While(s) => cx.within(inside, |cx| {
            walk_expr(cx, &mut s.test, Use::Test);
            walk_branch(cx, &mut s.body, turn);
        }),
        StmtKind::DoWhile(s) => cx.within(inside, |cx| {
            walk_branch(cx, &mut s.body, turn);
            walk_expr(cx, &mut s.test, Use::Test);
        }),
        _ => {}
    }
    if cx.options.loops {
        rewrite_do_while(cx, stmt);
        rewrite_for(cx, stmt);
    }
}

fn walk_loop_start(cx: &mut Context, init: &mut Stmt) {
    // A closure here keeps the variables of the first turn, so nothing may be inlined as if it did not.
    let detached = cx.place.detached || init.is_lexical();
    cx.within(Place { detached, ..cx.place }, |cx| walk_stmt(cx, init, Tail::default()));
    sweep_loop_start(cx, init);
}

pub fn walk_switch(cx: &mut Context, stmt: &mut Stmt, tail: Tail) {
    let StmtKind::Switch(s) = &mut stmt.kind else { return };
    walk_expr(cx, &mut s.value, Use::Value);
    let last = s.cases.len().saturating_sub(1);
    cx.within(Place { break_label: tail.label, ..cx.place }, |cx| {
        for (index, case) in s.cases.iter_mut().enumerate() {
            case.test.iter_mut().for_each(|test| walk_expr(cx, test, Use::Value));
            walk_nested_list(
                cx,
                &mut case.body,
                if index == last { Tail { breaks: true, ..tail } } else { Tail::default() },
            );
        }
    });
    rewrite_switch(cx, stmt);
}
