//! What compilers write for `export * from "path"`. Node reads it only outside all braces and parentheses.

use rustc_hash::FxHashMap;

use super::forms::{Globals, getter_result, is_variable, object_call, object_of, plain_call, string};
use super::reading::Reading;
use crate::ast::*;
use crate::scope::{BindingKind, Bindings};

const HELPERS: [&str; 2] = ["__export", "__exportStar"];

pub(super) struct Stars<'a> {
    bindings: &'a Bindings,
    globals: Globals,
    reading: Reading<'a>,
    /// The path that each variable was loaded from.
    loaded: FxHashMap<BindingId, Text>,
}

impl<'a> Stars<'a> {
    pub fn new(bindings: &'a Bindings, globals: Globals, reading: Reading<'a>) -> Self {
        Self { bindings, globals, reading, loaded: FxHashMap::default() }
    }

    /// Adds the paths that a top-level statement re-exports.
    pub fn stmt(&mut self, stmt: &Stmt, paths: &mut Vec<Text>) {
        match &stmt.kind {
            StmtKind::Var(var) => self.loaded.extend(var.decls.first().and_then(|first| self.load(first))),
            StmtKind::Expr(Expr { kind: ExprKind::Sequence(sequence), .. }) => {
                sequence.exprs.iter().for_each(|expr| self.expr(expr, paths));
            }
            StmtKind::Expr(expr) => self.expr(expr, paths),
            StmtKind::If(branches) if self.reading.is_source() => {
                std::iter::once(&branches.yes).chain(&branches.no).for_each(|branch| self.stmt(branch, paths));
            }
            _ => {}
        }
    }

    fn expr(&self, expr: &Expr, paths: &mut Vec<Text>) {
        match &expr.kind {
            ExprKind::Binary(binary) if matches!(binary.op, BinaryOp::And | BinaryOp::Or) => {
                if matches!(&binary.left.kind, ExprKind::Binary(left) if left.op == binary.op) {
                    self.expr(&binary.left, paths);
                } else {
                    paths.extend(self.path(&binary.left).cloned());
                }
                paths.extend(self.path(&binary.right).cloned());
            }
            _ => paths.extend(self.path(expr).cloned()),
        }
    }

    fn path<'b>(&'b self, expr: &'b Expr) -> Option<&'b Text> {
        let (callee, [first, ..]) = plain_call(expr)? else { return None };
        if HELPERS.into_iter().any(|name| self.is_called(callee, name)) {
            return self.globals.required(first);
        }
        let [Expr { kind: ExprKind::Ident(module), .. }] = object_call(object_of(callee, "forEach")?, "keys")? else {
            return None;
        };
        // The compressor's changes to such a loop are too many to tell apart from those that Node allows.
        self.loaded.get(module).filter(|_| !self.reading.is_compressed() && self.copies_keys(first, *module))
    }

    /// Whether the callee ends in this name, and still will after mangling.
    fn is_called(&self, callee: &Expr, name: &str) -> bool {
        let mangle = self.reading.mangling();
        if let ExprKind::Ident(id) = callee.kind {
            let binding = &self.bindings[id];
            let may_change = mangle.is_some_and(|mangle| {
                binding.kind != BindingKind::Global
                    && (mangle.toplevel || mangle.module)
                    && !mangle.reserved.iter().any(|reserved| reserved == name)
            });
            return binding.name == name && !may_change;
        }
        object_of(callee, name).is_some() && mangle.is_none_or(|mangle| mangle.properties.is_none())
    }

    /// `var name = require("path")`, which Babel may put a helper around.
    fn load(&self, decl: &Declarator) -> Option<(BindingId, Text)> {
        let (Pattern::Ident(name), Some(value)) = (&decl.target, &decl.init) else { return None };
        let call = match plain_call(value)? {
            (callee, [inner, ..]) if self.is_called(callee, "_interopRequireWildcard") => inner,
            _ => value,
        };
        Some((name.id, self.globals.required(call)?.clone()))
    }

    /// Babel's and Rollup's `function (key) { … exports[key] = module[key] }`, which passes over `default`.
    fn copies_keys(&self, callback: &Expr, module: BindingId) -> bool {
        let ExprKind::Function(function) = &callback.kind else { return false };
        let [Element { target: Pattern::Ident(key), default: None }] = &function.params[..] else { return false };
        let Some(StmtKind::If(first)) = function.body.first().map(|stmt| &stmt.kind) else { return false };
        let compares_default = |test: &Expr, op: BinaryOp| {
            let first_test = match &test.kind {
                ExprKind::Binary(binary) if matches!(binary.op, BinaryOp::And | BinaryOp::Or) => &binary.left,
                _ => test,
            };
            matches!(&first_test.kind, ExprKind::Binary(it) if it.op == op && is_variable(&it.left, key.id)
                && string(&it.right).is_some_and(|text| text == "default"))
        };
        let is_guard =
            |stmt: &Stmt| matches!(&stmt.kind, StmtKind::If(it) if matches!(it.yes.kind, StmtKind::Return(None)));
        let copy = match &function.body[..] {
            [_] if compares_default(&first.test, BinaryOp::StrictNotEq) => &first.yes,
            [guards @ .., copy] if compares_default(&first.test, BinaryOp::StrictEq) && guards.iter().all(is_guard) => {
                copy
            }
            _ => return false,
        };
        let StmtKind::Expr(copy) = &copy.kind else { return false };
        let value = match &copy.kind {
            ExprKind::Assign(assign) => match &assign.target {
                Pattern::Expr(target) if indexed(target, key.id).is_some_and(|it| self.globals.is_exports(it)) => {
                    Some(&assign.value)
                }
                _ => None,
            },
            _ => self.globals.definition(copy).and_then(|(_, descriptor)| getter_result(descriptor)),
        };
        function.kind == FunctionKind::Normal
            && value.and_then(|value| indexed(value, key.id)).is_some_and(|object| is_variable(object, module))
    }
}

/// The object in `object[key]`.
fn indexed(expr: &Expr, key: BindingId) -> Option<&Expr> {
    let ExprKind::Member(member) = &expr.kind else { return None };
    matches!(&member.prop, MemberProp::Computed(index) if is_variable(index, key)).then_some(&member.object)
}
