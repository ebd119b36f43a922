//! Variables that are defined once: what their value is, and putting it where they are read.

use std::sync::Arc;

use super::edit::Rewriter;
use super::locals::{Declared, Local};
use super::{build, size};
use crate::ast::*;
use crate::options::Unused;
use crate::scope::{BindingKind, Flags, known};
use crate::semantics::facts::{Known, Status};
use crate::semantics::{Constant, Type};

impl Rewriter<'_> {
    /// `var a = 1; f(a)` → `f(1)`. The one definition comes before every read, so each read gives its value.
    pub fn substitute_variable(&mut self, expr: &mut Expr, id: BindingId) {
        let fact = &self.oracle.facts[id];
        if expr.is_pinned() {
            return;
        }
        if !fact.has(Status::HAS_VALUE) {
            match id {
                known::UNDEFINED if !fact.has(Status::OPAQUE) => expr.kind = ExprKind::Undefined,
                known::INFINITY if !fact.has(Status::OPAQUE) => expr.kind = ExprKind::Number(f64::INFINITY),
                _ => {}
            }
            return;
        }
        let mut value = fact.value();
        match value.as_deref_mut() {
            Some(Known::Constant(constant, true)) => self.replace_kind(expr, constant.clone().into_kind()),
            Some(Known::Copied(literal)) => self.replace_kind(expr, literal.kind.clone()),
            Some(&mut Known::Alias(target)) => {
                drop(value);
                self.replace_kind(expr, ExprKind::Ident(target));
                self.adopt(expr);
            }
            Some(Known::Moved(function)) => {
                let function = function.take();
                drop(value);
                fact.reset();
                self.replace(expr, function);
                self.record_change();
            }
            _ => {}
        }
    }

    /// `var a; f(a)` → `f(undefined)`: nothing ever assigns it.
    pub fn learn_unassigned(&mut self) {
        for local in self.locals.all().iter().filter(|_| self.options.reduce_vars) {
            if local.definitions == 0 && local.uses.reads > 0 && local.is_ours_to_change() {
                let fact = &self.oracle.facts[local.id];
                if fact.has(Status::LATE) {
                    continue;
                }
                fact.set(Status::STABLE);
                fact.set_value_type(Type::Undefined);
                fact.set_value(Known::Constant(
                    Constant::Undefined,
                    local.uses.reads < 3 && self.options.unused != Unused::Keep,
                ));
            }
        }
    }

    /// Notes what a definition tells about the reads that follow it.
    pub fn learn_value(&mut self, id: BindingId, value: &Expr) {
        let Some(local) = self.locals.own(id).filter(|local| local.settled && local.uses.reads > 0) else { return };
        let (fact, reads, retained) = (&self.oracle.facts[id], local.uses.reads as usize, local.retained);
        if !self.options.reduce_vars || fact.has(Status::HAS_VALUE) {
            return;
        }
        let is_only_read_from = local.holds_object
            && local.uses.reads == local.uses.members
            && !local.uses.member_changed
            && !local.anchored
            && !retained;
        fact.set_value_type(self.oracle.type_of(value));
        if let Some(target) = value.ident().filter(|target| self.can_alias(id, *target)) {
            return self.alias(id, target);
        }
        match &value.kind {
            ExprKind::Function(function) => self.learn_function(id, function),
            ExprKind::Array(_) | ExprKind::Object(_) if self.options.unsafe_builtins && is_only_read_from => {
                if size::of_expr(value, self.oracle) < 1000
                    && !self.oracle.has_effects(value)
                    && self.oracle.without_promises().copies_quietly(value)
                {
                    fact.set_value(Known::Literal(Arc::new(value.clone())));
                }
            }
            // Its own methods show the state that it keeps between uses.
            ExprKind::RegExp(_) if self.options.unsafe_regexp && !retained => {
                if local.first_count == 1 && local.uses.members == 0 {
                    fact.set_value(Known::Copied(value.clone()));
                }
            }
            _ => {
                let Some(constant) = self.oracle.constant(value).filter(|_| self.options.evaluate) else { return };
                // Written out, it must take no more room than the variable's uses and its declaration.
                let length = size::of_constant(&constant);
                let name = if retained {
                    self.oracle.bindings[id].name.len()
                } else if self.locals.all().len() > 100 {
                    2
                } else {
                    1
                };
                let declaration = if retained || self.options.unused == Unused::Keep { 0 } else { length + name + 2 };
                fact.set_value(Known::Constant(constant, length * reads <= name * reads + declaration));
            }
        }
    }

    fn can_alias(&self, id: BindingId, target: BindingId) -> bool {
        let Some(local) = self.locals.own(id) else { return false };
        // A `var` that a loop defines again holds its old value only for code that runs in the same turn.
        let may_be_redefined = self
            .locals
            .own(target)
            .is_some_and(|target| target.declared == Declared::Var && target.definition_loop != 0);
        self.oracle.facts[target].has(Status::STABLE)
            && !self.oracle.facts[target].has(Status::NAME_TAKEN)
            && self.oracle.bindings[target].kind != BindingKind::Arguments
            && target != id
            && !local.retained
            && !(local.captured && may_be_redefined)
            && self.options.unused != Unused::Keep
    }

    /// `var a = b; f(a, a)` → `f(b, b)`: neither ever changes.
    fn alias(&mut self, id: BindingId, target: BindingId) {
        let Some((reads, captured)) = self.locals.own(id).map(|local| (local.uses.reads, local.captured)) else {
            return;
        };
        if let Some(target) = self.locals.own_mut(target) {
            // The reads change hands only as they are met, so they are counted ahead.
            target.uses.reads += reads;
            target.captured |= captured;
            target.captured_before_declaration |= captured;
            target.anchored = true;
        }
        self.oracle.facts[id].set_value(Known::Alias(target));
    }

    fn learn_function(&mut self, id: BindingId, function: &Function) {
        let fact = &self.oracle.facts[id];
        fact.set_value_type(Type::Function);
        if function.summary.is_pure || function.annotations.contains(Annotations::NO_SIDE_EFFECTS) {
            fact.announce(Status::PURE_CALLS);
        }
        if let Ok(count) = u8::try_from(function.summary.used_params) {
            fact.set_used_params(count);
        }
        if !self.can_move(id, function) {
            self.offer_template(id, function);
        }
    }

    /// Function declarations hold from the start of their list.
    pub fn learn_declared_functions(&mut self, list: &mut [Stmt]) {
        for stmt in list {
            let declaration = match &mut stmt.kind {
                StmtKind::Module(item) => match &mut **item {
                    ModuleItem::ExportDeclaration(inner) => &mut inner.kind,
                    _ => continue,
                },
                other => other,
            };
            let StmtKind::Function(function) = declaration else { continue };
            let Some(id) = function.name.map(|name| name.id) else { continue };
            let Some(local) =
                self.locals.own(id).filter(|local| local.settled && !local.dead && self.options.reduce_vars)
            else {
                continue;
            };
            if local.only_called {
                self.drop_unused_params(function);
            }
            self.learn_function(id, function);
            if self.can_move(id, function) {
                let StmtKind::Function(mut function) = stmt.take().kind else { unreachable!("an export is retained") };
                if self_references(id, &function) == 0 {
                    function.name = None;
                } else {
                    // Its name now belongs to it.
                    self.locals.entry(id).declared = Declared::Outside;
                    function.summary.seen = None;
                    function.summary.is_recursive = true;
                }
                function.summary.is_declaration = false;
                function.summary.current = function.name.is_none();
                self.send(id, build::function(function));
            }
        }
    }

    /// `var f = function () {}; g(f)` → `g(function () {})`.
    pub fn move_to_only_use(&mut self, id: BindingId, value: &mut Expr) -> bool {
        let ExprKind::Function(function) = &mut value.kind else { return false };
        if self.locals.own(id).is_some_and(|local| local.settled && local.only_called && !local.dead)
            && !function.summary.is_recursive
        {
            self.drop_unused_params(function);
            function.place_name = PlaceName::Unseen;
        }
        let moves = self.can_move(id, function) && self_references(id, function) == 0;
        if moves {
            self.send(id, value.take());
        }
        moves
    }

    fn send(&mut self, id: BindingId, function: Expr) {
        // Its use may stand before the declarations that it needs.
        if let ExprKind::Function(moved) = &function.kind {
            for capture in &moved.summary.captures {
                self.locals.own_mut(capture.id).into_iter().for_each(|local| local.captured_before_declaration = true);
            }
        }
        self.oracle.facts[id].set_value(Known::Moved(function));
        self.record_change();
    }

    /// A function that is used once can be created where it is used: it sees the same bindings there. Making it anew
    /// for each call shows only if something keeps it, so a use that is not a call must run once per definition.
    fn can_move(&self, id: BindingId, function: &Function) -> bool {
        let Some(local) = self.locals.own(id) else { return false };
        let summary = &function.summary;
        if local.first_count != self_references(id, function) + 1 || local.uses.reads != local.first_count {
            return false;
        }
        let is_own_use = local.own_reads == 1;
        let runs_once = is_own_use && local.read_loop == local.definition_loop;
        let is_lexical_this = function.kind == FunctionKind::Arrow && summary.uses_this;
        self.options.reduce_vars
            && self.options.unused != Unused::Keep
            && local.settled
            && local.is_ours_to_change()
            && !(local.dead || local.anchored || local.per_iteration || local.uses.no_inline)
            && (runs_once || local.only_called && self.options.reduce_funcs && !summary.is_recursive)
            && (is_own_use || !is_lexical_this)
            && (function.strict || !local.uses.in_strict)
            && !summary.captures.iter().any(|capture| self.oracle.facts[capture.id].has(Status::NAME_TAKEN))
            && summary.height < size::MAX_HEIGHT
            && !function.has_eval
            && !summary.is_tied_to_place
            && !function.annotations.contains(Annotations::NO_SIDE_EFFECTS)
            && self.may_lose_name(local)
    }

    /// No function or class takes a `name` from the variable that anyone could miss.
    pub fn may_lose_name(&self, local: &Local) -> bool {
        let flags = self.oracle.bindings[local.id].flags();
        !flags.intersects(Flags::KEEP_NAME)
            && (!flags.intersects(Flags::NAME_SHOWS) || local.only_called && !local.anchored)
    }
}

fn self_references(id: BindingId, function: &Function) -> u32 {
    function.summary.captures.iter().find(|capture| capture.id == id).map_or(0, |capture| capture.uses.reads)
}
