//! Constructors for the nodes that rewrites make. Each takes its position from its first part.

use crate::ast::*;

pub fn ident(name: Ident) -> Expr {
    Expr::new(ExprKind::Ident(name.id), name.pos)
}

pub fn undefined() -> Expr {
    ExprKind::Undefined.into()
}

pub fn number(value: f64) -> Expr {
    ExprKind::Number(value).into()
}

pub fn string(value: impl Into<Text>) -> Expr {
    ExprKind::String(value.into(), Quote::None).into()
}

pub fn array(items: Vec<Expr>) -> Expr {
    ExprKind::Array(Box::new(Array { items })).into()
}

pub fn function(function: Box<Function>) -> Expr {
    let pos = function.pos;
    Expr::new(ExprKind::Function(function), pos)
}

/// With no position, so that it takes that of the node it replaces.
pub fn call(callee: Expr, args: Vec<Expr>) -> Expr {
    ExprKind::Call(Box::new(Call { op_pos: callee.pos, callee, args, optional: false })).into()
}

pub fn unary(op: UnaryOp, operand: Expr) -> Expr {
    let pos = operand.pos;
    Expr::new(ExprKind::Unary(op, Box::new(operand)), pos)
}

pub fn not(operand: Expr) -> Expr {
    unary(UnaryOp::Not, operand)
}

pub fn binary(op: BinaryOp, left: Expr, right: Expr) -> Expr {
    let pos = left.pos;
    Expr::new(ExprKind::Binary(Box::new(Binary { op, op_pos: NO_POS, left, right })), pos)
}

pub fn conditional(test: Expr, yes: Expr, no: Expr) -> Expr {
    let pos = test.pos;
    Expr::new(ExprKind::Conditional(Box::new(Conditional { test, yes, no })), pos)
}

pub fn assign(name: Ident, value: Expr) -> Expr {
    Expr::new(
        ExprKind::Assign(Box::new(Assign { op: None, op_pos: NO_POS, target: Pattern::Ident(name), value })),
        name.pos,
    )
}

/// Adds an expression to a sequence's parts, flattened.
pub fn push_flat(parts: &mut Vec<Expr>, expr: Expr) {
    match expr.kind {
        ExprKind::Sequence(sequence) if parts.is_empty() => *parts = sequence.exprs,
        ExprKind::Sequence(sequence) => parts.extend(sequence.exprs),
        _ => parts.push(expr),
    }
}

/// None if there are no parts.
pub fn sequence(mut exprs: Vec<Expr>) -> Option<Expr> {
    if exprs.len() < 2 {
        return exprs.pop();
    }
    let pos = exprs[0].pos;
    Some(Expr::new(ExprKind::Sequence(Box::new(Sequence { exprs })), pos))
}

/// `first, second`.
pub fn then(mut first: Expr, second: Expr) -> Expr {
    if let ExprKind::Sequence(sequence) = &mut first.kind {
        push_flat(&mut sequence.exprs, second);
        return first;
    }
    let mut parts = Vec::with_capacity(4);
    parts.push(first);
    push_flat(&mut parts, second);
    sequence(parts).unwrap_or_default()
}

/// `first, second`, or `second` alone.
pub fn after(first: Option<Expr>, second: Expr) -> Expr {
    match first {
        Some(first) => then(first, second),
        None => second,
    }
}

/// Takes all but the last part off a sequence, leaving that part in its place.
pub fn take_leading(expr: &mut Expr) -> Option<Expr> {
    let ExprKind::Sequence(parts) = &mut expr.kind else { return None };
    let last = parts.exprs.pop()?;
    let leading = sequence(std::mem::take(&mut parts.exprs));
    *expr = last;
    leading
}

/// `(0, callee)`, which is called with no `this`.
pub fn unbound(callee: Expr) -> Expr {
    then(Expr::new(ExprKind::Number(0.0), callee.pos), callee)
}

pub fn expr_stmt(expr: Expr) -> Stmt {
    let pos = expr.pos;
    Stmt::new(StmtKind::Expr(expr), pos)
}

pub fn var_stmt(kind: VarKind, decls: Vec<Declarator>, pos: Pos) -> Stmt {
    Stmt::new(StmtKind::Var(Var { kind, decls }), pos)
}

pub fn declarator(name: Ident, init: Option<Expr>) -> Declarator {
    Declarator { target: Pattern::Ident(name), init }
}

pub fn if_stmt(test: Expr, yes: Stmt, no: Option<Stmt>, pos: Pos) -> Stmt {
    Stmt::new(StmtKind::If(Box::new(If { test, yes, no })), pos)
}

/// The statements as one, in braces only if they need them.
pub fn block(mut body: Vec<Stmt>) -> Stmt {
    match &body[..] {
        [] => Stmt::default(),
        [only] if !only.is_lexical() => body.swap_remove(0),
        [first, ..] => {
            let pos = first.pos;
            Stmt::new(StmtKind::Block(Block { body, end: NO_POS }), pos)
        }
    }
}

/// A block's statements, or else the statement alone. The reverse of [`block`].
pub fn into_list(stmt: Stmt) -> Vec<Stmt> {
    match stmt.kind {
        StmtKind::Block(block) => block.body,
        StmtKind::Empty => Vec::new(),
        _ => vec![stmt],
    }
}
