//! Takes a variable's value to its reads, which may be anywhere in the function or in those inside it.
//!
//! The declaring function publishes the value as a fact, and the walk puts it in as it meets each read. The helpers here
//! make the counts allow for reads that have not been rewritten yet.

use std::sync::Arc;

use super::build;
use super::context::Context;
use crate::ast::*;
use crate::scope::Flags;
use crate::semantics::facts::{Known, Spelling, Status};

impl Context<'_> {
    /// Each read of `alias` is to become a read of `target`.
    pub fn publish_alias(&mut self, alias: BindingId, target: BindingId) {
        let Some((reads, is_captured)) = self.local(alias).map(|local| (local.uses.reads, local.closures.use_it))
        else {
            return;
        };
        self.note(target, |target| {
            target.uses.reads += reads;
            target.closures.use_it |= is_captured;
            target.closures.stand_before_it |= is_captured;
            target.verdict.anchored = true;
        });
        self.oracle.bindings[target].add_flags(Flags::STANDS_IN);
        self.oracle.facts[alias].set_value(Known::Alias(target));
    }

    /// `value`, which has been taken out of the tree, is to stand in place of the one read of `id`.
    pub fn publish_moved(&mut self, id: BindingId, mut value: Expr) {
        if let ExprKind::Function(function) = &mut value.kind {
            // The read may stand before the declarations that the function needs.
            for capture in &function.summary.captures {
                self.note(capture.id, |local| local.closures.stand_before_it = true);
            }
            if std::mem::take(&mut function.is_declaration) {
                self.make_expression(id, function);
            }
        }
        self.oracle.facts[id].set_value(Known::Moved(value));
        self.record_change();
    }

    /// A declared function takes its name along only if it calls itself.
    fn make_expression(&mut self, id: BindingId, function: &mut Function) {
        if function.summary.captures.iter().any(|capture| capture.id == id) {
            self.locals.remove(id);
            self.schedule.revisit(function);
            (function.summary.is_recursive, function.summary.is_current) = (true, false);
        } else {
            function.name = None;
        }
    }

    /// Each call of `id` may have a copy of the function's body in its place.
    pub fn publish_template(&mut self, id: BindingId, function: &Function) {
        function.summary.captures.iter().for_each(|capture| self.anchor(capture.id));
        // The original may be compressed on another thread while the copy is in use, so they share no binding.
        let original = Box::new(Function { name: None, is_declaration: false, ..function.clone() });
        let ExprKind::Function(copy) = self.with_fresh_names(build::function(original), None).kind else { return };
        for name in copy.params.iter().filter_map(|param| param.target.ident()) {
            self.oracle.facts[name.id].set(Status::STABLE);
        }
        self.oracle.facts[id].set_value(Known::Template(Arc::from(copy)));
    }

    /// Replaces a read of `id` with what has been published for it, if that is to stand in its place.
    pub fn put_published_value(&mut self, read: &mut Expr, id: BindingId) {
        let fact = &self.oracle.facts[id];
        let mut value = fact.value();
        match value.as_deref_mut() {
            Some(Known::Constant(constant, Spelling::Value)) => self.replace_kind(read, constant.clone().into_kind()),
            Some(Known::Copied(literal)) => self.replace_kind(read, literal.kind.clone()),
            Some(&mut Known::Alias(target)) => {
                self.replace_kind(read, ExprKind::Ident(target));
                self.record_minor_edit();
                self.add_uses(read);
            }
            // Its uses have stayed in the counts. No other code reads this fact, so the reader may end it.
            Some(Known::Moved(moved)) => {
                let moved = moved.take();
                drop(value);
                fact.reset();
                self.replace(read, moved);
                (self.progress.needs_round, self.progress.has_new_function) = (true, true);
            }
            _ => {}
        }
    }

    /// Declares variables at the start of a nested function, in place of some of its parameters. Each value is a
    /// literal or a variable, and has been taken from this function's code.
    pub fn declare_inside(&mut self, function: &mut Function, declarators: Vec<Declarator>) {
        for id in declarators.iter().filter_map(|decl| decl.init.as_ref()?.ident()) {
            function.summary.captures.push(Capture { id, uses: Uses::one_read(UseKinds::VALUE) });
            self.note(id, |local| (local.closures.use_it, local.verdict.anchored) = (true, true));
        }
        function.body.insert(0, build::var_stmt(VarKind::Var, declarators, NO_POS));
        function.summary.used_params = function.params.len() as u32;
        function.summary.param_reads.fill(u8::MAX);
        let mut entry = self.schedule.of(function);
        (entry.passed, entry.facts_seen) = (Arguments::default(), None);
        self.record_change();
    }
}
