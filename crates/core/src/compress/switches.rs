//! `switch` statements.

use super::build;
use super::edit::{Place, Rewriter, Use};
use super::statement::Tail;
use crate::ast::*;
use crate::semantics::equality::same_stmts;
use crate::semantics::flow::{Exits, list_always_jumps};

fn ends_in_break(body: &[Stmt]) -> bool {
    matches!(body.last(), Some(Stmt { kind: StmtKind::Break(None), .. }))
}

fn without_break(body: &[Stmt]) -> &[Stmt] {
    &body[..body.len() - usize::from(ends_in_break(body))]
}

impl Rewriter<'_> {
    pub fn switch(&mut self, stmt: &mut Stmt, tail: Tail) {
        let StmtKind::Switch(s) = &mut stmt.kind else { return };
        self.expr(&mut s.value, Use::Value);
        // One case can use what another declares, which the rewrites of a single list do not expect.
        let shares_scope = s.cases.iter().flat_map(|case| &case.body).any(Stmt::is_lexical);
        if shares_scope {
            self.pin_case_declarations(&s.cases);
        }
        let last = s.cases.len().saturating_sub(1);
        self.within(Place { break_label: tail.label, ..self.place }, |this| {
            for (index, case) in s.cases.iter_mut().enumerate() {
                case.test.iter_mut().for_each(|test| this.expr(test, Use::Value));
                this.nested_list(
                    &mut case.body,
                    if index == last { Tail { breaks: true, ..tail } } else { Tail::default() },
                );
            }
        });
        if !self.options.switches
            || !self.options.dead_code
            || s.cases.iter().flat_map(|case| &case.body).any(Stmt::is_lexical)
        {
            return;
        }
        self.drop_unreachable_cases(s);
        self.merge_same_cases(s);
        self.drop_idle_cases(s);
        if let Some(result) = self.switch_as_if(s) {
            self.replace_stmt(stmt, result);
        }
    }

    fn pin_case_declarations(&mut self, cases: &[Case]) {
        let mut pin = |name: Ident| self.locals.own_mut(name.id).into_iter().for_each(|local| local.anchored = true);
        for stmt in cases.iter().flat_map(|case| &case.body) {
            match &stmt.kind {
                StmtKind::Var(var) if var.kind != VarKind::Var => {
                    var.decls.iter().for_each(|decl| decl.target.each_name(&mut pin))
                }
                StmtKind::Function(function) => function.name.into_iter().for_each(&mut pin),
                StmtKind::Class(class) => class.name.into_iter().for_each(&mut pin),
                _ => {}
            }
        }
    }

    fn discard_case(&mut self, case: Case) {
        case.test.into_iter().for_each(|test| self.discard(test));
        case.body.into_iter().for_each(|stmt| self.discard_stmt(stmt));
        self.record_change();
    }

    /// `switch (2) { case 1: a(); case 2: b(); case 3: c() }` → `switch (2) { default: b(); c() }`. With a constant on
    /// both sides of every test up to the match, the way in is certain.
    fn drop_unreachable_cases(&mut self, s: &mut Switch) {
        let Some(value) = self.oracle.constant(&s.value) else { return };
        let mut entry = s.cases.iter().position(|case| case.test.is_none());
        for (index, test) in s.cases.iter().enumerate().filter_map(|(index, case)| Some((index, case.test.as_ref()?))) {
            let Some(test) = self.oracle.constant(test) else { return };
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
            self.discard_case(case);
        }
        s.cases.push(Case { test: None, body, pos: NO_POS });
    }

    /// `case 1: a(); break; case 2: a(); break` → `case 1: case 2: a(); break`. Falling through runs the same code.
    fn merge_same_cases(&mut self, s: &mut Switch) {
        let last = s.cases.len().saturating_sub(1);
        let mut next = last;
        for index in (0..last).rev() {
            let (body, following) = (&s.cases[index].body, &s.cases[next].body);
            if body.is_empty() {
                continue;
            }
            let is_same = list_always_jumps(body)
                && (same_stmts(body, following)
                    || next == last && ends_in_break(body) && same_stmts(without_break(body), following));
            if is_same {
                std::mem::take(&mut s.cases[index].body).into_iter().for_each(|stmt| self.discard_stmt(stmt));
            } else {
                next = index;
            }
        }
    }

    /// Drops the tests that lead where `default` does, when that is the end of the switch or the last group. No later
    /// test could match in their place, and they have no effects.
    fn drop_idle_cases(&mut self, s: &mut Switch) {
        let group = s.cases.iter().rev().skip(1).take_while(|case| case.body.is_empty()).count() + 1;
        let Some(start) = s.cases.len().checked_sub(group) else { return };
        let default = s.cases.iter().position(|case| case.test.is_none());
        let does_nothing = s.cases.last().is_some_and(|case| case.body.is_empty());
        let is_quiet = |case: &Case| case.test.as_ref().is_none_or(|test| !self.oracle.has_effects(test));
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
        dropped.into_iter().for_each(|case| self.discard_case(case));
    }

    /// `switch (a) { case 1: b(); break; default: c() }` → `if (a === 1) b(); else c()`, if no other `break` needs it.
    fn switch_as_if(&mut self, s: &mut Switch) -> Option<Stmt> {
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
}
