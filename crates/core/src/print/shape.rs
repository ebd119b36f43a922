//! Which parts of a node are printed, and which comes first. The printer and the search for comments must agree on it.

use crate::ast::*;

/// The child that an expression's text starts with.
pub(super) fn first_child(expr: &Expr) -> Option<&Expr> {
    fn target(pattern: &Pattern) -> Option<&Expr> {
        if let Pattern::Expr(target) = pattern { Some(target) } else { None }
    }
    match &expr.kind {
        ExprKind::Binary(binary) => Some(&binary.left),
        ExprKind::Conditional(conditional) => Some(&conditional.test),
        ExprKind::Sequence(sequence) => sequence.exprs.first(),
        ExprKind::Member(member) => Some(&member.object),
        ExprKind::Call(call) => Some(&call.callee),
        ExprKind::Chain(inner) => Some(inner),
        ExprKind::Template(template) => template.tag.as_ref(),
        ExprKind::Assign(assign) => target(&assign.target),
        ExprKind::Update(update) if !update.prefix => target(&update.target),
        _ => None,
    }
}

/// As [`first_child`], but past a literal, which takes no step: `b` in `"u" < b`.
pub(super) fn first_evaluated_child(expr: &Expr) -> Option<&Expr> {
    match &expr.kind {
        ExprKind::Binary(binary) if binary.left.is_literal() && !binary.right.is_literal() => Some(&binary.right),
        _ => first_child(expr),
    }
}

pub(super) fn leftmost(mut expr: &Expr) -> &Expr {
    while let Some(child) = first_child(expr) {
        expr = child;
    }
    expr
}

/// The one `return` of an arrow that is printed without braces, and its value.
pub(super) fn concise_body(function: &Function) -> Option<(&Stmt, &Expr)> {
    match &function.body[..] {
        [stmt @ Stmt { kind: StmtKind::Return(Some(value)), .. }]
            if function.kind == FunctionKind::Arrow && function.directives.is_empty() =>
        {
            Some((stmt, value))
        }
        _ => None,
    }
}

/// The statements that are printed: an arrow's lone `return;` is not.
pub(super) fn printed_body(function: &Function) -> &[Stmt] {
    match &function.body[..] {
        [Stmt { kind: StmtKind::Return(None), .. }]
            if function.kind == FunctionKind::Arrow && function.directives.is_empty() =>
        {
            &[]
        }
        body => body,
    }
}
