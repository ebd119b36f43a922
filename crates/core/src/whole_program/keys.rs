//! Which computed keys cannot name a method without a string of the program spelling it.

use rustc_hash::{FxHashMap, FxHashSet};

use super::chunks::Chunk;
use crate::ast::visit::{Visit, walk};
use crate::ast::*;
use crate::scope::{BindingKind, known};

/// The variables that only ever hold numbers, symbols and whole strings of the source.
pub struct KnownKeys(FxHashSet<BindingId>);

impl KnownKeys {
    pub fn of(chunk: &Chunk) -> Self {
        let mut values = Values::default();
        values.stmts(&chunk.program.body);
        let Values { mut plain, mut open, needed_by } = values;
        let is_declared = |id: &BindingId| {
            matches!(chunk.binding(*id).kind, BindingKind::Var | BindingKind::Let | BindingKind::Const)
        };
        plain.retain(is_declared);
        open.extend(needed_by.keys().filter(|id| !plain.contains(id)));
        let mut seen = FxHashSet::default();
        while let Some(id) = open.pop() {
            if seen.insert(id) {
                plain.remove(&id);
                open.extend(needed_by.get(&id).into_iter().flatten());
            }
        }
        Self(plain)
    }

    pub fn is_no_method(&self, key: &Expr) -> bool {
        is_plain(key, &mut |id| self.0.contains(&id))
    }
}

/// `variable` judges the variables that the answer depends on.
fn is_plain(value: &Expr, variable: &mut impl FnMut(BindingId) -> bool) -> bool {
    let is_symbol = |path: &Expr| super::definitions::path_root(path) == Some(known::SYMBOL);
    match &value.last().kind {
        ExprKind::Ident(id) => *id == known::UNDEFINED || variable(*id),
        ExprKind::Unary(..) | ExprKind::Update(_) => true,
        // A sum with a number in it ends in a digit, or is a number. One with a string is kept by its prefix or suffix.
        ExprKind::Binary(sum) if sum.op == BinaryOp::Add => {
            let is_told = |side: &Expr| {
                side.number().is_some() || side.string().is_some_and(crate::semantics::is_identifier_name)
            };
            is_told(&sum.left)
                || is_told(&sum.right)
                || !sum.is_long_sum() && is_plain(&sum.right, variable) && is_plain(&sum.left, variable)
        }
        ExprKind::Binary(binary) if binary.op.is_logical() => {
            is_plain(&binary.left, variable) && is_plain(&binary.right, variable)
        }
        ExprKind::Binary(_) => true,
        ExprKind::Conditional(choice) => is_plain(&choice.yes, variable) && is_plain(&choice.no, variable),
        ExprKind::Call(call) => is_symbol(&call.callee),
        ExprKind::Member(_) => {
            is_symbol(value.last()) || value.last().named_member().is_some_and(|(_, name)| name == "length")
        }
        _ => value.last().is_literal(),
    }
}

#[derive(Default)]
struct Values {
    plain: FxHashSet<BindingId>,
    /// Some value of these may be anything.
    open: Vec<BindingId>,
    /// For a variable, those that take their value from it.
    needed_by: FxHashMap<BindingId, Vec<BindingId>>,
}

impl Values {
    fn define(&mut self, id: BindingId, value: &Expr) {
        let mut needs = |other| {
            self.needed_by.entry(other).or_default().push(id);
            true
        };
        if is_plain(value, &mut needs) {
            self.plain.insert(id);
        } else {
            self.open.push(id);
        }
        self.expr(value);
    }
}

impl Visit for Values {
    fn stmt(&mut self, stmt: &Stmt) {
        if let StmtKind::ForEach(each) = &stmt.kind
            && let ForEachHead::Var(var, _) = &each.head
        {
            var.each_name(&mut |name| self.open.push(name.id));
        }
        walk::stmt(self, stmt);
    }

    fn var(&mut self, var: &Var) {
        for decl in &var.decls {
            match (decl.target.ident(), &decl.init) {
                (Some(name), Some(init)) => self.define(name.id, init),
                (Some(_), None) => {}
                (None, init) => {
                    self.pattern(&decl.target);
                    init.iter().for_each(|init| self.expr(init));
                }
            }
        }
    }

    fn expr(&mut self, expr: &Expr) {
        match &expr.kind {
            ExprKind::Update(update) if update.target.ident().is_some() => {}
            ExprKind::Assign(assign) => match (assign.target.ident(), assign.op) {
                (Some(name), None | Some(BinaryOp::Add | BinaryOp::And | BinaryOp::Or | BinaryOp::Nullish)) => {
                    self.define(name.id, &assign.value);
                }
                (Some(_), _) => self.expr(&assign.value),
                (None, _) => walk::expr(self, expr),
            },
            _ => walk::expr(self, expr),
        }
    }

    fn ident(&mut self, ident: &Ident) {
        self.open.push(ident.id);
    }
}
