//! Whether a stack trace can point into some code, because that throws or runs other code.

use super::facts::Status;
use super::{Errors, Oracle};
use crate::ast::visit::{Visit, walk};
use crate::ast::*;
use crate::scope::known;

impl Oracle<'_> {
    pub fn expr_may_be_on_stack(&self, expr: &Expr) -> bool {
        let mut search = Search::new(*self);
        search.expr(expr);
        search.is_found
    }

    pub fn stmts_may_be_on_stack(&self, list: &[Stmt]) -> bool {
        let mut search = Search::new(*self);
        search.stmts(list);
        search.is_found
    }
}

impl Expr {
    /// In V8, the read in `a.p += b` or `a.p++`, and a spread that starts a literal, have no position of their own.
    pub fn starts_with_unplaced_step(&self) -> bool {
        match &self.kind {
            ExprKind::Update(update) => update.target.ident().is_none(),
            ExprKind::Assign(assign) => assign.op.is_some() && assign.target.ident().is_none(),
            ExprKind::Object(object) => matches!(object.props.first(), Some(Prop::Spread(_))),
            _ => false,
        }
    }

    /// Where the first step under its operators stood, if that has no position in V8.
    pub fn unplaced_step(&self) -> Option<Pos> {
        let steps = std::iter::successors(Some(self), |expr| match &expr.kind {
            ExprKind::Binary(binary) => Some(if binary.left.is_literal() { &binary.right } else { &binary.left }),
            ExprKind::Conditional(choice) => Some(&choice.test),
            ExprKind::Unary(_, operand) => Some(operand),
            _ => None,
        });
        // The bound keeps a long chain of operators linear.
        let step = steps.take(8).find(|step| step.starts_with_unplaced_step())?;
        (step.pos != NO_POS).then_some(step.pos)
    }

    /// The same, if it has come from an earlier statement.
    pub fn moved_unplaced_step(&self) -> Option<Pos> {
        self.unplaced_step().filter(|step| *step < self.pos)
    }
}

/// Whether `holds` is true of a part that may run last and give the whole its value.
pub fn any_tail(expr: &Expr, holds: &impl Fn(&Expr) -> bool) -> bool {
    let last = expr.last();
    match &last.kind {
        ExprKind::Conditional(e) => any_tail(&e.yes, holds) || any_tail(&e.no, holds),
        ExprKind::Binary(e) if e.op.is_logical() => any_tail(&e.right, holds),
        _ => holds(last),
    }
}

/// Whether the first step can fail. V8 reports that at the position of the statement, or part of a sequence, around it.
pub fn first_step_may_fail(expr: &Expr, oracle: Oracle) -> bool {
    let may_be_missing = |id: BindingId| {
        let fact = &oracle.facts[id];
        fact.has(Status::GLOBAL) && !fact.has(Status::PRESENT) && id != known::CONSOLE
    };
    match &expr.kind {
        ExprKind::Ident(id) => may_be_missing(*id),
        ExprKind::Member(member) => first_step_may_fail(&member.object, oracle),
        ExprKind::Call(call) | ExprKind::New(call) => first_step_may_fail(&call.callee, oracle),
        ExprKind::Binary(binary) => first_step_may_fail(&binary.left, oracle),
        ExprKind::Conditional(choice) => first_step_may_fail(&choice.test, oracle),
        ExprKind::Chain(operand) => first_step_may_fail(operand, oracle),
        ExprKind::Unary(op, operand) if *op != UnaryOp::Typeof => first_step_may_fail(operand, oracle),
        _ if expr.starts_with_unplaced_step() => true,
        ExprKind::Assign(assign) => match &assign.target {
            Pattern::Expr(target) => first_step_may_fail(target, oracle),
            Pattern::Ident(name) if assign.op.is_some() => may_be_missing(name.id),
            _ => first_step_may_fail(&assign.value, oracle),
        },
        ExprKind::Update(update) => update.target.ident().is_some_and(|name| may_be_missing(name.id)),
        _ => false,
    }
}

/// After a comma, V8 gives the first step of an optional chain the position of the file's first character. It reports the
/// read in `a.p++ < b` at the operator.
pub fn loses_position_after_comma(expr: &Expr, oracle: Oracle) -> bool {
    let start = &expr.parts()[0];
    match start.kind {
        ExprKind::Chain(_) => first_step_may_fail(start, oracle),
        ExprKind::Binary(_) => start.moved_unplaced_step().is_some(),
        _ => false,
    }
}

struct Search<'a> {
    oracle: Oracle<'a>,
    is_found: bool,
}

impl<'a> Search<'a> {
    /// Code that the user calls pure can still throw, and so be in a stack trace.
    fn new(oracle: Oracle<'a>) -> Self {
        Self { oracle: oracle.with_errors(Errors::InTry).without_hints(), is_found: false }
    }

    /// The node itself, apart from its operands.
    fn may_fail(&self, expr: &Expr) -> bool {
        use ExprKind::*;
        let oracle = self.oracle;
        match &expr.kind {
            Hole | NewTarget | ImportMeta | Null | Undefined | Bool(_) | Number(_) | BigInt(_) | String(..)
            | RegExp(_) | Array(_) | Function(_) | Conditional(_) | Sequence(_) | Chain(_) => false,
            This | Super | Ident(_) => oracle.has_effects(expr),
            Object(object) => object.props.iter().any(|prop| match prop {
                Prop::Value(key, _) | Prop::Method(key, ..) => oracle.key_has_effects(key),
                Prop::Spread(_) => true,
            }),
            Template(template) => {
                template.tag.is_some() || !template.exprs.iter().all(|part| oracle.converts_quietly(part))
            }
            Unary(op, operand) => oracle.unary_has_effects(*op, operand),
            Binary(binary) => oracle.operator_has_effects(binary),
            Assign(assign) => assign.op.is_some_and(|op| !op.is_logical()),
            _ => true,
        }
    }
}

impl Visit for Search<'_> {
    fn expr(&mut self, expr: &Expr) {
        self.is_found = self.is_found || self.may_fail(expr);
        let is_typeof_global = expr.unary(UnaryOp::Typeof).is_some_and(|operand| self.oracle.is_plain_global(operand));
        if !self.is_found && !is_typeof_global {
            walk::expr(self, expr);
        }
    }

    fn stmt(&mut self, stmt: &Stmt) {
        self.is_found |= matches!(stmt.kind, StmtKind::ForEach(_) | StmtKind::With(_) | StmtKind::Class(_));
        if !self.is_found {
            walk::stmt(self, stmt);
        }
    }

    fn pattern(&mut self, pattern: &Pattern) {
        self.is_found |= pattern.ident().is_none_or(|name| self.oracle.read_may_throw(name.id));
    }

    fn function(&mut self, _: &Function) {}
}
