//! `test ? yes : no`.

use super::build;
use super::edit::{Rewriter, Use};
use super::logical::compared_with_nullish;
use crate::ast::*;
use crate::scope::known;
use crate::semantics::Type;
use crate::semantics::equality::{same_expr, same_target};
use crate::semantics::facts::Status;

impl Rewriter<'_> {
    pub fn conditional(&mut self, test: Expr, yes: Expr, no: Expr, usage: Use) -> Expr {
        self.simplified(build::conditional(test, yes, no), usage)
    }

    pub fn rewrite_conditional(&mut self, expr: &mut Expr, usage: Use) -> bool {
        let ExprKind::Conditional(e) = &mut expr.kind else { return false };
        if !self.options.conditionals {
            return false;
        }
        // `!a ? b : c` → `a ? c : b`: a test is only read for truthiness.
        if self.negation_cost_within(&e.test, 1, 1) < 0 {
            self.negate(&mut e.test);
            std::mem::swap(&mut e.yes, &mut e.no);
        }
        let result = self
            .pick_branch(e)
            .or_else(|| self.reuse_test(e))
            .or_else(|| self.use_booleans(e, usage))
            .or_else(|| self.merge_shared_branch(e))
            .or_else(|| self.merge_assignments(e))
            .or_else(|| self.merge_calls(e))
            .or_else(|| self.use_nullish_operators(e));
        let Some(result) = result else { return false };
        self.replace(expr, result);
        true
    }

    /// `1 ? a : b` → `a`, and `f() ? a : a` → `f(), a`. The test still runs.
    fn pick_branch(&mut self, e: &mut Conditional) -> Option<Expr> {
        let picks_yes = self.oracle.truthiness(&e.test).or_else(|| same_expr(&e.yes, &e.no).then_some(true))?;
        let effects = self.effects_of(e.test.take());
        Some(build::after(effects, if picks_yes { e.yes.take() } else { e.no.take() }))
    }

    /// `a ? a : b` → `a || b`, and `a ? b : a` → `a && b`. Nothing runs between the two reads.
    fn reuse_test(&mut self, e: &mut Conditional) -> Option<Expr> {
        if self.repeats_value(&e.test, &e.yes) {
            return Some(build::binary(BinaryOp::Or, e.test.take(), e.no.take()));
        }
        self.repeats_value(&e.test, &e.no).then(|| build::binary(BinaryOp::And, e.test.take(), e.yes.take()))
    }

    /// `a ? true : b` → `!!a || b`, `a ? b : false` → `!!a && b`, and their opposites. The test becomes the very
    /// boolean that the branch held.
    fn use_booleans(&mut self, e: &mut Conditional, usage: Use) -> Option<Expr> {
        let known = |branch: &Expr| match usage {
            Use::Test if branch.is_literal() => self.oracle.truthiness(branch),
            _ => branch.boolean(),
        };
        let (op, negate, other) = match (known(&e.yes), known(&e.no)) {
            (Some(yes), Some(no)) if yes != no => return Some(self.as_boolean(e.test.take(), no, usage)),
            (Some(yes), _) => (if yes { BinaryOp::Or } else { BinaryOp::And }, !yes, &mut e.no),
            (_, Some(no)) => (if no { BinaryOp::Or } else { BinaryOp::And }, no, &mut e.yes),
            _ => return None,
        };
        let other = other.take();
        let test = self.as_boolean(e.test.take(), negate, usage);
        Some(build::binary(op, test, other))
    }

    fn as_boolean(&mut self, test: Expr, negate: bool, usage: Use) -> Expr {
        let usage = if usage == Use::Value { Use::Value } else { Use::Test };
        if negate {
            self.simplified(build::not(test), usage)
        } else if usage == Use::Test || self.oracle.type_of(&test) == Type::Boolean {
            test
        } else {
            build::not(self.negated(test))
        }
    }

    /// Two ways to the same expression become one. In each, the tests run as before and decide the same.
    fn merge_shared_branch(&mut self, e: &mut Conditional) -> Option<Expr> {
        use BinaryOp::{And, Or};
        let Conditional { test, yes, no } = e;
        // `a ? (b ? c : d) : d` → `a && b ? c : d`, and `a ? d : (b ? d : c)` → `a || b ? d : c`.
        if let Some(merged) = self.merge_nested(And, test, yes, no).or_else(|| self.merge_nested(Or, test, no, yes)) {
            return Some(merged);
        }
        // `a ? b || c : c` → `a && b || c`.
        if let Some(inner) = yes.binary_mut(Or).filter(|inner| same_expr(&inner.right, no)) {
            let left = self.logical(And, test.take(), inner.left.take(), Use::Value);
            return Some(build::binary(Or, left, no.take()));
        }
        // `a ? (b, c) : (d, c)` → `a ? b : d, c`.
        let is_sequence = |branch: &Expr| matches!(branch.kind, ExprKind::Sequence(_));
        if !(is_sequence(yes) || is_sequence(no)) || !same_expr(yes.last(), no.last()) {
            return None;
        }
        let before = match (build::take_leading(yes), build::take_leading(no)) {
            (Some(first), Some(second)) => self.conditional(test.take(), first, second, Use::Nothing),
            (Some(first), None) => self.logical(And, test.take(), first, Use::Nothing),
            (None, second) => self.logical(Or, test.take(), second?, Use::Nothing),
        };
        Some(build::then(before, yes.take()))
    }

    /// `shared` is the `no` branch for `&&`, and the `yes` branch for `||`.
    fn merge_nested(&mut self, op: BinaryOp, test: &mut Expr, nested: &mut Expr, shared: &mut Expr) -> Option<Expr> {
        let ExprKind::Conditional(inner) = &mut nested.kind else { return None };
        let (same_side, other_side) =
            if op == BinaryOp::And { (&mut inner.no, &mut inner.yes) } else { (&mut inner.yes, &mut inner.no) };
        let (second, other) = if same_expr(same_side, shared) {
            (inner.test.take(), other_side.take())
        } else if same_expr(other_side, shared) {
            (self.negated(inner.test.take()), same_side.take())
        } else {
            return None;
        };
        let test = self.logical(op, test.take(), second, Use::Test);
        Some(if op == BinaryOp::And {
            build::conditional(test, other, shared.take())
        } else {
            build::conditional(test, shared.take(), other)
        })
    }

    /// `a ? x = 1 : x = 2` → `x = a ? 1 : 2`, if the test cannot change what the target is or holds.
    fn merge_assignments(&mut self, e: &mut Conditional) -> Option<Expr> {
        let is_pinned = e.yes.is_pinned() || e.no.is_pinned();
        let (ExprKind::Assign(yes), ExprKind::Assign(no)) = (&mut e.yes.kind, &mut e.no.kind) else { return None };
        if is_pinned || self.oracle.is_named_by_place(&yes.value) || self.oracle.is_named_by_place(&no.value) {
            return None;
        }
        if yes.op != no.op || yes.op.is_some_and(BinaryOp::is_logical) || !same_target(&yes.target, &no.target) {
            return None;
        }
        let may_go_first = match &yes.target {
            Pattern::Ident(name) if yes.op.is_none() => !self.oracle.is_under_with(name.id),
            Pattern::Ident(name) => self.commute(&build::ident(*name), &e.test),
            Pattern::Expr(target) => match &target.kind {
                ExprKind::Member(member) if yes.op.is_none() => {
                    self.commute(&member.object, &e.test)
                        && !matches!(&member.prop, MemberProp::Computed(key) if !self.commute(key, &e.test))
                }
                _ => self.commute(target, &e.test),
            },
            _ => false,
        };
        if !may_go_first {
            return None;
        }
        yes.value = self.conditional(e.test.take(), yes.value.take(), no.value.take(), Use::Value);
        Some(e.yes.take())
    }

    /// `a ? f(x, 1) : f(x, 2)` → `f(x, a ? 1 : 2)`, if the test may run after the callee and the arguments before.
    /// Two of `new` stay two, since a stack trace or a bundler may point at either.
    fn merge_calls(&mut self, e: &mut Conditional) -> Option<Expr> {
        let (ExprKind::Call(yes), ExprKind::Call(no)) = (&mut e.yes.kind, &mut e.no.kind) else { return None };
        if e.yes.annotations != e.no.annotations
            || e.yes.annotations.contains(Annotations::PINNED)
            || self.may_be_read_by_tools(&yes.callee)
            || yes.args.len() != no.args.len()
            || !same_expr(&yes.callee, &no.callee)
        {
            return None;
        }
        let differs = |(a, b): (&Expr, &Expr)| !same_expr(a, b);
        let at = yes.args.iter().zip(&no.args).position(differs)?;
        if yes.args.iter().zip(&no.args).skip(at + 1).any(differs)
            || yes.args[at].is_spread()
            || no.args[at].is_spread()
            || !std::iter::once(&yes.callee).chain(&yes.args[..at]).all(|before| self.commute(before, &e.test))
        {
            return None;
        }
        yes.args[at] = self.conditional(e.test.take(), yes.args[at].take(), no.args[at].take(), Use::Value);
        Some(e.yes.take())
    }

    /// Bundlers look for the literal in `require("a")`, and extractors for that in a global's call such as `__("a")`.
    fn may_be_read_by_tools(&self, callee: &Expr) -> bool {
        let start = callee.named_member().map_or(callee, |(object, _)| object);
        match start.kind {
            ExprKind::Ident(id) => {
                self.oracle.facts[id].has(Status::GLOBAL) || self.oracle.bindings[id].name == "require"
            }
            _ => matches!(start.kind, ExprKind::ImportMeta),
        }
    }

    /// `a == null ? b : a` → `a ?? b`, and `a == null ? undefined : a.b` → `a?.b`, which is what those operators mean.
    fn use_nullish_operators(&mut self, e: &mut Conditional) -> Option<Expr> {
        let ExprKind::Binary(test) = &mut e.test.kind else { return None };
        let (absent, present) = match test.op {
            BinaryOp::Eq if self.options.ecma >= 2020 => (&mut e.yes, &mut e.no),
            BinaryOp::NotEq if self.options.ecma >= 2020 => (&mut e.no, &mut e.yes),
            _ => return None,
        };
        compared_with_nullish(test)?;
        let subject = if test.right.is_literal() { &mut test.left } else { &mut test.right };
        if self.repeats_value(subject, present) {
            return Some(build::binary(BinaryOp::Nullish, subject.take(), absent.take()));
        }
        if !absent.is_undefined() {
            return None;
        }
        self.optional_chain(subject, present)
    }

    /// `subject?.…`, if `path` starts by repeating `subject`.
    pub fn optional_chain(&mut self, subject: &mut Expr, path: &mut Expr) -> Option<Expr> {
        let pos = subject.pos;
        let links = if let ExprKind::Chain(inner) = &mut path.kind { &mut **inner } else { path };
        self.make_optional(links, subject).then(|| Expr::new(ExprKind::Chain(Box::new(links.take())), pos))
    }

    /// Finds the link that starts at `subject` and makes it optional.
    fn make_optional(&mut self, link: &mut Expr, subject: &mut Expr) -> bool {
        let (base, optional) = match &mut link.kind {
            ExprKind::Member(member) => (&mut member.object, &mut member.optional),
            ExprKind::Call(call) if call.callee.ident() != Some(known::EVAL) => (&mut call.callee, &mut call.optional),
            _ => return false,
        };
        if !self.repeats_value(subject, base) {
            return self.make_optional(base, subject);
        }
        self.replace(base, subject.take());
        *optional = true;
        true
    }
}
