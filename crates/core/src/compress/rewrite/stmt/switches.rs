//! `switch` statements.

use crate::ast::*;
use crate::compress::tools::build;
use crate::compress::tools::context::Context;
use crate::semantics::flow::{Exits, list_always_jumps};

fn ends_in_break(body: &[Stmt]) -> bool {
    matches!(body.last(), Some(Stmt { kind: StmtKind::Break(None), .. }))
}

fn without_break(body: &[Stmt]) -> &[Stmt] {
    &body[..body.len() - usize::from(ends_in_break(body))]
}

fn discard_case(cx: &mut Context, case: Case) {
    case.test.into_iter().for_each(|test| cx.discard(test));
    case.body.into_iter().for_each(|stmt| cx.discard_stmt(stmt));
    cx.record_change();
}

pub fn rewrite_switch(cx: &mut Context, stmt: &mut Stmt) {
    let StmtKind::Switch(s) = &mut stmt.kind else { return };
    let shares_scope = s.cases.iter().flat_map(|case| &case.body).any(Stmt::is_lexical);
    if !cx.options.switches || !cx.options.dead_code || shares_scope {
        return;
    }
    drop_unreachable_cases(cx, s);
    merge_same_cases(cx, s);
    drop_idle_cases(cx, s);
    if let Some(result) = switch_as_if(s) {
        cx.replace_stmt(stmt, result);
    }
}

/// `switch (2) { case 1: a(); case 2: b(); case 3: c() }` → `switch (2) { default: b(); c() }`. With a constant on
/// both sides of every test up to the match, the way in is certain.
fn drop_unreachable_cases(cx: &mut Context, s: &mut Switch) {
    let Some(value) = cx.oracle.constant(&s.value) else { return };
    let mut entry = s.cases.iter().position(|case| case.test.is_none());
    for (index, test) in s.cases.iter().enumerate().filter_map(|(index, case)| Some((index, case.test.as_ref()?))) {
        let Some(test) = cx.oracle.constant(test) else { return };
        if value.strictly_equals(&test) {
            entry = Some(index);
            break;
        }
    }
    if matches!(&s.cases[..], [Case { test: None, .. }]) {
        return;
    }
    let mut body = Vec::new();
    for (index, mut case) in std::mem::take(&mut s.cases).into_iter().enumerate() {
        if entry.is_some_and(|entry| index >= entry) && !list_always_jumps(&body) {
            body.append(&mut case.body);
        }
        discard_case(cx, case);
    }
    s.cases.push(Case { test: None, body, pos: NO_POS });
}

/// `case 1: a(); break; case 2: a(); break` → `case 1: case 2: a(); break`. Falling through runs the same code.
fn merge_same_cases(cx: &mut Context, s: &mut Switch) {
    let last = s.cases.len().saturating_sub(1);
    let mut next = last;
    for index in (0..last).rev() {
        let (body, following) = (&s.cases[index].body, &s.cases[next].body);
        if body.is_empty() {
            continue;
        }
        let is_same = list_always_jumps(body)
            && (cx.oracle.can_merge_stmts(body, following)
                || next == last && ends_in_break(body) && cx.oracle.can_merge_stmts(without_break(body), following));
        if is_same {
            std::mem::take(&mut s.cases[index].body).into_iter().for_each(|stmt| cx.discard_stmt(stmt));
        } else {
            next = index;
        }
    }
}

/// Drops the tests that lead where `default` does, when that is the end of the switch or the last group. No later
/// test could match in their place, and they have no effects.
fn drop_idle_cases(cx: &mut Context, s: &mut Switch) {
    let group = s.cases.iter().rev().skip(1).take_while(|case| case.body.is_empty()).count() + 1;
    let Some(start) = s.cases.len().checked_sub(group) else { return };
    let default = s.cases.iter().position(|case| case.test.is_none());
    let does_nothing = s.cases.last().is_some_and(|case| case.body.is_empty());
    let is_quiet = |case: &Case| case.test.as_ref().is_none_or(|test| !cx.oracle.has_effects(test));
    if !default.map_or(does_nothing, |at| at >= start)
        || !s.cases[start..].iter().all(is_quiet)
        || group == 1 && !does_nothing
    {
        return;
    }
    let mut dropped = s.cases.split_off(start);
    if let Some(last) = dropped.last_mut().filter(|_| !does_nothing) {
        s.cases.push(Case { test: None, body: std::mem::take(&mut last.body), pos: last.pos });
    }
    dropped.into_iter().for_each(|case| discard_case(cx, case));
}

/// `switch (a) { case 1: b(); break; default: c() }` → `if (a === 1) b(); else c()`, if no other `break` needs it.
fn switch_as_if(s: &mut Switch) -> Option<Stmt> {
    if s.cases.len() > 2 || s.cases.iter().any(|case| Exits::of(without_break(&case.body)).breaks) {
        return None;
    }
    let take_body = |case: &mut Case| {
        case.body.pop_if(|last| matches!(last.kind, StmtKind::Break(None)));
        build::block(std::mem::take(&mut case.body))
    };
    let (case, no, after) = match &mut s.cases[..] {
        [] => return Some(build::expr_stmt(s.value.take())),
        [only @ Case { test: None, .. }] => {
            return Some(build::block(vec![build::expr_stmt(s.value.take()), take_body(only)]));
        }
        [only] => (only, None, None),
        [case, default @ Case { test: None, .. }] if list_always_jumps(&case.body) => {
            (case, Some(take_body(default)), None)
        }
        [case, default @ Case { test: None, .. }] => (case, None, Some(take_body(default))),
        [default @ Case { test: None, .. }, case] if list_always_jumps(&default.body) => {
            (case, Some(take_body(default)), None)
        }
        _ => return None,
    };
    let test = build::binary(BinaryOp::StrictEq, s.value.take(), case.test.take()?);
    let mut stmts = vec![build::if_stmt(test, take_body(case), no, NO_POS)];
    stmts.extend(after);
    Some(build::block(stmts))
}
