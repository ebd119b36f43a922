//! Copies of code, which share no binding with their original.

use rustc_hash::FxHashMap;

use super::build;
use crate::ast::visit::{Visit, VisitMut, walk, walk_mut};
use crate::ast::*;
use crate::scope::Flags;
use crate::semantics::Oracle;

/// Makes everything that a copied expression declares a new binding, and gives each function in it `allowance`.
pub fn with_fresh_names(mut copy: Expr, oracle: Oracle, allowance: Option<Allowance>) -> Expr {
    struct Declared<'a>(Oracle<'a>, FxHashMap<BindingId, BindingId>, Option<Allowance>);

    impl Declared<'_> {
        fn rename_place(&self, place: &mut PlaceName) {
            if let PlaceName::Variable(id) = place {
                *id = *self.1.get(id).unwrap_or(id);
            }
        }

        fn add(&mut self, id: BindingId) {
            let Oracle { bindings, facts, .. } = self.0;
            self.1.entry(id).or_insert_with(|| {
                let fresh = bindings.add(bindings[id].name.clone(), bindings[id].kind);
                bindings[fresh].add_flags(bindings[id].flags());
                facts[fresh].inherit(&facts[id]);
                fresh
            });
        }
    }

    impl Visit for Declared<'_> {
        fn var(&mut self, var: &Var) {
            var.decls.iter().for_each(|decl| decl.target.each_name(&mut |name| self.add(name.id)));
            walk::var(self, var);
        }

        fn stmt(&mut self, stmt: &Stmt) {
            if let StmtKind::Try(s) = &stmt.kind {
                s.catch
                    .iter()
                    .flat_map(|catch| &catch.param)
                    .for_each(|param| param.each_name(&mut |name| self.add(name.id)));
            }
            walk::stmt(self, stmt);
        }

        fn function(&mut self, function: &Function) {
            function.name.map(|name| name.id).into_iter().chain(function.arguments).for_each(|id| self.add(id));
            let params = function.params.iter().map(|param| &param.target).chain(&function.rest);
            params.for_each(|param| param.each_name(&mut |name| self.add(name.id)));
            walk::function(self, function);
        }

        fn class(&mut self, class: &Class) {
            class.name.into_iter().for_each(|name| self.add(name.id));
            walk::class(self, class);
        }
    }

    impl VisitMut for Declared<'_> {
        fn expr(&mut self, expr: &mut Expr) {
            if let ExprKind::Ident(id) = &mut expr.kind {
                *id = *self.1.get(id).unwrap_or(id);
            }
            walk_mut::expr(self, expr);
        }

        fn ident(&mut self, ident: &mut Ident) {
            ident.id = *self.1.get(&ident.id).unwrap_or(&ident.id);
        }

        fn function(&mut self, function: &mut Function) {
            function.arguments = function.arguments.map(|id| *self.1.get(&id).unwrap_or(&id));
            function
                .summary
                .captures
                .iter_mut()
                .for_each(|capture| capture.id = *self.1.get(&capture.id).unwrap_or(&capture.id));
            (function.summary.seen, function.summary.allowance) = (None, self.2);
            self.rename_place(&mut function.place_name);
            walk_mut::function(self, function);
        }

        fn class(&mut self, class: &mut Class) {
            self.rename_place(&mut class.place_name);
            walk_mut::class(self, class);
        }
    }

    let mut declared = Declared(oracle, FxHashMap::default(), allowance);
    Visit::expr(&mut declared, &copy);
    VisitMut::expr(&mut declared, &mut copy);
    copy
}

/// Puts a copy of `value` in place of each read of `id`, in code whose uses are not counted yet.
pub fn substitute(code: &mut Expr, id: BindingId, value: &Expr, oracle: Oracle) {
    value.ident().into_iter().for_each(|id| oracle.bindings[id].add_flags(Flags::STANDS_IN));
    Substitute(id, value).expr(code);
}

struct Substitute<'a>(BindingId, &'a Expr);

impl VisitMut for Substitute<'_> {
    fn expr(&mut self, expr: &mut Expr) {
        if expr.ident() == Some(self.0) {
            // What is done with a variable is reported at its token, so that keeps its place in the function.
            let pos = if self.1.ident().is_some() { expr.pos } else { self.1.pos };
            *expr = Expr { pos, ..self.1.clone() };
        } else {
            walk_mut::expr(self, expr);
        }
    }

    fn key(&mut self, key: &mut Key) {
        if matches!(key.kind, KeyKind::ProtoShorthand) {
            key.kind = KeyKind::Computed(build::string("__proto__"));
        }
        walk_mut::key(self, key);
    }
}
