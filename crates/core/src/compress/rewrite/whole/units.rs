//! A function's declarations and expression statements, one at a time.

use crate::ast::*;
use crate::compress::tools::build;

#[derive(Clone, Copy)]
pub enum Unit<'a> {
    Declarator(&'a Declarator),
    Function(&'a Function),
    Class(&'a Class),
    /// A statement, or a part of a sequence that is one.
    Effect(&'a Expr),
}

/// Visits those that no loop, `try` or `with` stands around, in order.
pub fn each_unit<'a>(list: &'a [Stmt], found: &mut impl FnMut(Unit<'a>)) {
    for stmt in list {
        match &stmt.kind {
            StmtKind::Var(var) if is_plain(var) => var.decls.iter().for_each(|decl| found(Unit::Declarator(decl))),
            StmtKind::Function(function) => found(Unit::Function(function)),
            StmtKind::Class(class) => found(Unit::Class(class)),
            StmtKind::Expr(expr) => expr.parts().iter().for_each(|part| found(Unit::Effect(part))),
            StmtKind::Block(block) => each_unit(&block.body, found),
            StmtKind::If(s) => s.arms().for_each(|(_, branch)| each_unit(std::slice::from_ref(branch), found)),
            _ => {}
        }
    }
}

/// Asks `stays` once for each unit, in the order of [`each_unit`].
pub fn retain_units(list: &mut [Stmt], stays: &mut impl FnMut() -> bool) {
    for stmt in list {
        let is_left = match &mut stmt.kind {
            StmtKind::Var(var) if is_plain(var) => {
                var.decls.retain(|_| stays());
                !var.decls.is_empty()
            }
            StmtKind::Function(_) | StmtKind::Class(_) => stays(),
            StmtKind::Expr(expr) => {
                let ExprKind::Sequence(sequence) = &mut expr.kind else {
                    if !stays() {
                        stmt.kind = StmtKind::Empty;
                    }
                    continue;
                };
                sequence.exprs.retain(|_| stays());
                build::sequence(std::mem::take(&mut sequence.exprs)).map(|left| *expr = left).is_some()
            }
            StmtKind::Block(block) => {
                retain_units(&mut block.body, stays);
                true
            }
            StmtKind::If(s) => {
                s.arms_mut().for_each(|(_, branch)| retain_units(std::slice::from_mut(branch), stays));
                true
            }
            _ => true,
        };
        if !is_left {
            stmt.kind = StmtKind::Empty;
        }
    }
}

fn is_plain(var: &Var) -> bool {
    matches!(var.kind, VarKind::Var | VarKind::Let | VarKind::Const)
}
