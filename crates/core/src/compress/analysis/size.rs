//! Estimates of how long code will print, and of how deep it nests.

use crate::ast::visit::{Visit, walk};
use crate::ast::*;
use crate::semantics::constant::number_to_string;
use crate::semantics::facts::Status;
use crate::semantics::{Constant, Oracle};

/// No rewrite builds a tree much higher than this, since engines parse by recursion.
pub const MAX_HEIGHT: u32 = 60;

pub fn of_number(value: f64) -> usize {
    if !value.is_finite() {
        return 3 + usize::from(value == f64::NEG_INFINITY);
    }
    let sign = usize::from(value.is_sign_negative());
    if value.fract() == 0.0 && value.abs() < 1000.0 {
        return sign + (value.abs() as u32).max(1).ilog10() as usize + 1;
    }
    let text = number_to_string(value.abs());
    let plain = text.strip_prefix('0').unwrap_or(&text);
    let digits = plain.trim_end_matches('0').trim_start_matches(['.', '0']).len();
    let with_exponent = if plain.starts_with('.') { digits + 3 } else { digits + 2 };
    sign + plain.len().min(with_exponent)
}

pub fn of_constant(constant: &Constant) -> usize {
    match constant {
        Constant::Undefined => 6,
        Constant::Null => 4,
        Constant::Bool(_) => 2,
        Constant::Number(value) => of_number(*value),
        Constant::String(text) => text.len() + 2,
    }
}

const PARENTHESES: i32 = 2;

/// What parentheses add to something that binds as `actual`, and must bind at least as tightly as `needed`.
pub fn wrapping(actual: Precedence, needed: Precedence) -> i32 {
    if actual < needed { PARENTHESES } else { 0 }
}

pub fn parentheses(expr: &Expr, needed: Precedence) -> i32 {
    wrapping(expr.precedence(), needed)
}

/// For small expressions. What is not measured counts as long.
pub fn of_expr(expr: &Expr, oracle: Oracle) -> usize {
    let of = |inner| of_expr(inner, oracle);
    let within = |inner, needed| of(inner) + parentheses(inner, needed) as usize;
    let list = |items: &[Expr]| items.iter().map(|item| of_expr(item, oracle) + 1).sum::<usize>().max(1) + 1;
    match &expr.kind {
        ExprKind::Hole => 0,
        ExprKind::Ident(id) if oracle.facts[*id].has(Status::GLOBAL | Status::OPAQUE) => {
            oracle.bindings[*id].name.len()
        }
        ExprKind::Ident(_) => 1,
        ExprKind::This | ExprKind::Null => 4,
        ExprKind::Undefined => 6,
        ExprKind::Bool(_) => 2,
        ExprKind::Number(value) => of_number(*value),
        ExprKind::String(text, _) | ExprKind::BigInt(text) => text.len() + 2,
        ExprKind::RegExp(regexp) => regexp.source.len() + regexp.flags.len() + 2,
        ExprKind::Template(template) if template.tag.is_none() => {
            template.parts.iter().map(|part| part.cooked.len() + 2).sum::<usize>() + list(&template.exprs)
        }
        ExprKind::Array(array) => list(&array.items),
        ExprKind::Object(object) => {
            let prop = |prop: &Prop| match prop {
                Prop::Value(key, value) => key.name().map_or(100, |name| name.len()) + 2 + of_expr(value, oracle),
                _ => 100,
            };
            object.props.iter().map(prop).sum::<usize>().max(1) + 1
        }
        ExprKind::Unary(op, operand) => {
            op.as_str().len() + usize::from(op.as_str().len() > 1) + within(operand, Precedence::Tight)
        }
        ExprKind::Binary(binary) if !binary.is_long_sum() => {
            let strength = binary.op.precedence();
            let right =
                of(&binary.right) + if binary.right.precedence() <= strength { PARENTHESES as usize } else { 0 };
            within(&binary.left, strength) + binary.op.as_str().len() + right
        }
        ExprKind::Conditional(e) => {
            within(&e.test, Precedence::TEST)
                + within(&e.yes, Precedence::Assignment)
                + within(&e.no, Precedence::Assignment)
                + 2
        }
        ExprKind::Sequence(sequence) => list(&sequence.exprs) - 2,
        ExprKind::Member(member) => {
            within(&member.object, Precedence::Tight)
                + match &member.prop {
                    MemberProp::Name(name, _) | MemberProp::Private(name, _) => name.len() + 1,
                    MemberProp::Computed(key) => of(key) + 2,
                }
        }
        ExprKind::Call(call) => within(&call.callee, Precedence::Tight) + list(&call.args),
        ExprKind::New(call) => 4 + of(&call.callee) + list(&call.args),
        ExprKind::Chain(inner) => of(inner) + 1,
        ExprKind::Spread(inner) => of(inner) + 3,
        _ => 1000,
    }
}

/// Measures a tree, giving up on the parts that are past [`MAX_HEIGHT`].
#[derive(Default)]
struct Height {
    depth: u32,
    highest: u32,
}

impl Height {
    fn descend(&mut self, visit: impl FnOnce(&mut Self)) {
        self.depth += 1;
        self.highest = self.highest.max(self.depth);
        if self.highest <= MAX_HEIGHT {
            visit(self);
        }
        self.depth -= 1;
    }
}

impl Visit for Height {
    fn expr(&mut self, expr: &Expr) {
        match &expr.kind {
            ExprKind::Binary(binary) if binary.is_long_sum() => self.highest = MAX_HEIGHT + 1,
            _ => self.descend(|this| walk::expr(this, expr)),
        }
    }

    fn function(&mut self, function: &Function) {
        self.highest = self.highest.max(self.depth + function.summary.height);
    }
}

pub fn is_too_high(expr: &Expr) -> bool {
    let mut height = Height::default();
    height.expr(expr);
    height.highest > MAX_HEIGHT
}

/// Whether `if` statements and conditionals already chain or nest too far at the end of this statement.
pub fn chain_is_too_long(stmt: &Stmt) -> bool {
    fn stmt_length(stmt: &Stmt, left: u32) -> bool {
        let Some(left) = left.checked_sub(1) else { return true };
        match &stmt.kind {
            StmtKind::Expr(expr) | StmtKind::Return(Some(expr)) | StmtKind::Throw(expr) => expr_length(expr, left),
            StmtKind::Block(block) => block.body.last().is_some_and(|last| stmt_length(last, left)),
            StmtKind::If(s) => stmt_length(s.no.as_ref().unwrap_or(&s.yes), left),
            _ => false,
        }
    }
    stmt_length(stmt, MAX_HEIGHT)
}

fn expr_length(expr: &Expr, left: u32) -> bool {
    let Some(left) = left.checked_sub(1) else { return true };
    match &expr.last().kind {
        ExprKind::Conditional(e) => expr_length(&e.no, left) || expr_length(&e.yes, left),
        ExprKind::Binary(binary) if binary.op.is_logical() => expr_length(&binary.right, left),
        ExprKind::Unary(_, operand) => expr_length(operand, left),
        _ => false,
    }
}
