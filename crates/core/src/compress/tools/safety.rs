//! The conditions that several rewrites share. Each name says what it protects.

use super::context::Context;
use crate::ast::visit::{Visit, walk};
use crate::ast::*;
use crate::compress::analysis::local::Local;
use crate::scope::{BindingKind, Flags, known};
use crate::semantics::equality::same_expr;
use crate::semantics::facts::Status;

impl Context<'_> {
    /// Rewrites may drop its declaration and change its writes.
    pub fn is_ours(&self, id: BindingId) -> bool {
        self.local(id).is_some_and(Local::is_ours_to_change)
    }

    /// No other code can see a store to it here: no closure, and no `catch` or `finally` after a throw.
    pub fn stores_are_unseen(&self, id: BindingId) -> bool {
        self.motion().stores_are_unseen(id)
    }

    /// A read of it gives the same value at any later time, and can be spelled in any function inside this one.
    pub fn can_be_read_anywhere(&self, id: BindingId) -> bool {
        let fact = &self.oracle.facts[id];
        fact.has(Status::STABLE)
            && !fact.has(Status::NAME_TAKEN)
            && self.oracle.bindings[id].kind != BindingKind::Arguments
    }

    /// The function can stand in another scope: no name that it uses would be hidden there, and neither a private name
    /// nor a tagged template ties it to its place.
    pub fn can_change_scope(&self, function: &Function) -> bool {
        let summary = &function.summary;
        !summary.is_tied_to_place
            && !summary.captures.iter().any(|capture| self.oracle.facts[capture.id].has(Status::NAME_TAKEN))
    }

    /// The expression is a plain call, and neither the user nor another tool needs it to stay one.
    pub fn may_inline(&self, expr: &Expr) -> bool {
        let ExprKind::Call(call) = &expr.kind else { return false };
        let is_held =
            expr.annotations.intersects(Annotations::NOINLINE | Annotations::PINNED) || call.callee.is_pinned();
        self.options.inline > 0 && !is_held && !call.optional && !call.args.iter().any(Expr::is_spread)
    }

    /// Its body may run without a frame of its own, at a call with these annotations. A stack trace shows a function
    /// for as long as one that it calls runs, and that is worth more than the few bytes that inlining it saves.
    pub fn may_lose_frame(&self, function: &Function, annotations: Annotations) -> bool {
        let is_expendable = annotations.contains(Annotations::INLINE)
            || function.name_pos == NO_POS
            || !function.summary.makes_calls && function.returned_value().is_some()
            // Its one statement is about as short as the function's own syntax, so inlining saves much.
            || function.summary.variables.count == 0 && function.body.len() == 1;
        is_expendable && !self.options.keep_frames
            || !function.summary.makes_calls && !self.oracle.stmts_may_be_on_stack(&function.body)
    }

    /// It is one `var` with one name, which no `with` object, catch parameter or block function shares.
    pub fn is_one_variable(&self, id: BindingId) -> bool {
        !self.oracle.bindings[id].has(Flags::ENTANGLED | Flags::WITH)
    }

    /// `second`, run straight after `first`, gives the same value and does nothing.
    pub fn repeats_value(&self, first: &Expr, second: &Expr) -> bool {
        match second.ident() {
            Some(id) => {
                !self.oracle.is_under_with(id)
                    && (first.ident() == Some(id)
                        || self.oracle.keeps_what_is_stored(id)
                            && first.plain_assignment().is_some_and(|(name, _)| name.id == id))
            }
            None => {
                matches!(second.kind, ExprKind::This | ExprKind::Member(_))
                    && same_expr(first, second)
                    && !self.oracle.without_hints().has_effects(second)
            }
        }
    }

    /// The body means the same outside the function: it has no `this`, `arguments` or name of its own, and nothing
    /// in it depends on the names around it.
    pub fn is_separable(&self, function: &Function) -> bool {
        let Summary { uses_this, is_recursive, .. } = &function.summary;
        let has_own_this = *uses_this && function.kind != FunctionKind::Arrow;
        let looks_up_names = function.has_eval || function.has_with;
        let needs_its_head =
            *is_recursive || !function.has_plain_params() || function.has_foreign_directive() || function.is_verbatim();
        function.is_ordinary() && !has_own_this && !looks_up_names && !needs_its_head
    }

    /// Running `value` cannot reach the variable.
    pub fn is_out_of_sight(&self, id: BindingId, value: &Expr) -> bool {
        (self.stores_are_unseen(id) || self.motion().runs_no_code(value)) && !mentions(value, id)
    }

    /// `a = null`, written to free what `a` held before the code that follows has run.
    pub fn is_release(&self, id: BindingId, value: &Expr) -> bool {
        let is_nullish = matches!(value.kind, ExprKind::Null | ExprKind::Undefined)
            || value.ident() == Some(known::UNDEFINED)
            || value.unary(UnaryOp::Void).is_some();
        self.local(id).is_some_and(|local| local.verdict.releases || is_nullish && local.value.definitions > 1)
    }

    /// The source used the variable only to keep this value alive, or may have.
    pub fn must_hold(&self, id: BindingId, value: &Expr) -> bool {
        self.oracle.bindings[id].has(Flags::HELD) && value.may_hold_object() && self.oracle.has_effects(value)
    }

    /// Once a closure uses the variable, every closure of this call keeps its value alive.
    pub fn would_be_kept_alive(&self, id: BindingId) -> bool {
        self.local(id).is_some_and(|local| !local.closures.use_it && !local.value.is_code)
    }

    pub fn is_unused(&self, id: BindingId) -> bool {
        self.options.drops_unused() && self.local(id).is_some_and(Local::is_unused)
    }

    /// No function or class takes a `name` from the variable that anyone could miss.
    pub fn may_lose_name(&self, local: &Local) -> bool {
        let flags = self.oracle.bindings[local.id].flags();
        // Once moved, the function's text would no longer be a declaration, or it would take its `name` from a variable
        // that also holds other functions.
        let would_show = flags.intersects(Flags::NAMES_FUNCTION)
            && !local.verdict.only_called
            && (flags.intersects(Flags::BLOCK_FUNCTION)
                || local.uses.has(UseKinds::SHOWS_FUNCTION)
                || self.oracle.facts[local.id].has(Status::KEEPS_VARIABLE));
        !flags.intersects(Flags::KEEP_NAME)
            && !would_show
            && (!flags.intersects(Flags::NAME_SHOWS) || local.verdict.only_called && !local.verdict.anchored)
    }
}

/// Whether the expression names the binding, outside nested functions.
fn mentions(expr: &Expr, id: BindingId) -> bool {
    struct Search(BindingId, bool);

    impl Visit for Search {
        fn expr(&mut self, expr: &Expr) {
            self.1 |= expr.ident() == Some(self.0);
            walk::expr(self, expr);
        }

        fn ident(&mut self, ident: &Ident) {
            self.1 |= ident.id == self.0;
        }

        fn function(&mut self, _: &Function) {}
    }

    let mut search = Search(id, false);
    search.expr(expr);
    search.1
}
