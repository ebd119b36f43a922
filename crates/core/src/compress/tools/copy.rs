//! Copies of code, which share no binding with their original.

use rustc_hash::FxHashMap;

use super::build;
use super::context::Context;
use super::schedule::{Allowance, Schedule};
use crate::ast::visit::{Visit, VisitMut, walk, walk_mut};
use crate::ast::*;
use crate::scope::Flags;
use crate::semantics::Oracle;

impl Context<'_> {
    /// Makes everything that a copied expression declares a new binding, and gives each function in it `allowance`.
    pub fn with_fresh_names(&self, mut copy: Expr, allowance: Option<Allowance>) -> Expr {
        let mut renamer =
            Renamer { oracle: self.oracle, schedule: self.schedule, allowance, fresh: FxHashMap::default() };
        Visit::expr(&mut renamer, &copy);
        VisitMut::expr(&mut renamer, &mut copy);
        copy
    }

    /// Gives a function that has just been copied what it may spend.
    pub fn set_allowance(&self, function: &Function, allowance: Allowance) {
        self.schedule.of(function).allowance = Some(allowance);
    }
}

/// As a [`Visit`] it makes a new binding for each declaration, and as a [`VisitMut`] it puts those in.
struct Renamer<'a> {
    oracle: Oracle<'a>,
    schedule: &'a Schedule,
    allowance: Option<Allowance>,
    fresh: FxHashMap<BindingId, BindingId>,
}

impl Renamer<'_> {
    fn rename_place(&self, place: &mut PlaceName) {
        if let PlaceName::Variable(id) = place {
            *id = *self.fresh.get(id).unwrap_or(id);
        }
    }

    fn add(&mut self, id: BindingId) {
        let Oracle { bindings, facts, .. } = self.oracle;
        self.fresh.entry(id).or_insert_with(|| {
            let fresh = bindings.add(bindings[id].name.clone(), bindings[id].kind);
            bindings[fresh].add_flags(bindings[id].flags());
            facts[fresh].inherit(&facts[id]);
            fresh
        });
    }
}

impl Visit for Renamer<'_> {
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

impl VisitMut for Renamer<'_> {
    fn expr(&mut self, expr: &mut Expr) {
        if let ExprKind::Ident(id) = &mut expr.kind {
            *id = *self.fresh.get(id).unwrap_or(id);
        }
        walk_mut::expr(self, expr);
    }

    fn ident(&mut self, ident: &mut Ident) {
        ident.id = *self.fresh.get(&ident.id).unwrap_or(&ident.id);
    }

    fn function(&mut self, function: &mut Function) {
        function.arguments = function.arguments.map(|id| *self.fresh.get(&id).unwrap_or(&id));
        function
            .summary
            .captures
            .iter_mut()
            .for_each(|capture| capture.id = *self.fresh.get(&capture.id).unwrap_or(&capture.id));
        self.schedule.add_copy(function, self.allowance);
        self.rename_place(&mut function.place_name);
        walk_mut::function(self, function);
    }

    fn class(&mut self, class: &mut Class) {
        self.rename_place(&mut class.place_name);
        walk_mut::class(self, class);
    }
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
            // V8 reports a failed use of a variable at the variable's token, so that keeps its position in the inlined function.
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
