//! Merging a function that is called where it is written into its caller, variables and all.

use super::build;
use super::driver::is_stale;
use super::edit::Rewriter;
use super::size::MAX_HEIGHT;
use crate::ast::visit::Visit;
use crate::ast::*;
use crate::options::Unused;
use crate::scope::BindingKind;
use crate::semantics::facts::Status;
use crate::semantics::flow::Exits;

/// Variables that closures use need names that those closures leave free. In a scope with more than this, they would
/// get long ones.
const MOST_SHARED_NAMES: usize = 12;

/// A larger frame lets a function recurse less deeply, and recursion through a method or a callback cannot be seen.
pub const MOST_MERGED_VARIABLES: u32 = 8;

/// What a statement does with the value of a call.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Outcome {
    Dropped,
    Returned,
    Stored,
}

impl Rewriter<'_> {
    /// Each call gets new variables, and the caller's would be shared between the turns of a loop. That shows only if
    /// a closure keeps one, or one is read before it is set.
    pub fn can_take_variables_of(&self, function: &Function) -> bool {
        let summary = &function.summary;
        let level =
            if summary.declared as usize > function.params.len() { 3 } else { 1 + u8::from(summary.declared > 0) };
        let crowds_names = summary.shares_locals && self.locals.all().len() > MOST_SHARED_NAMES;
        self.options.inline >= level
            && summary.height < MAX_HEIGHT
            && (summary.declared == 0
                || self.host.takes_variables
                    && !self.place.detached
                    && !crowds_names
                    && !self.would_cost_at_run_time(function)
                    && !(self.place.in_loop && (summary.shares_locals || summary.reads_unset)))
    }

    /// As the host's own, the function's variables would take more stack, live longer, or be slower to reach.
    fn would_cost_at_run_time(&self, function: &Function) -> bool {
        let (summary, host) = (&function.summary, &self.host);
        if host.setting.is_program {
            return summary.shares_locals;
        }
        host.calls_itself
            || summary.declared > host.allowance.variables
            || host.suspends
            || summary.shares_data && host.has_several_closures
    }

    /// The calls marked `@__INLINE__` in a function that is being inlined bring along what they may still copy.
    pub fn inherit_allowance(&mut self, function: &Function) {
        let inherited = function.summary.allowance.map_or(0, |allowance| allowance.copied_nodes);
        self.host.allowance.copied_nodes = self.host.allowance.copied_nodes.saturating_add(inherited);
    }

    /// The parameters as declarators, and the arguments that are left over.
    pub fn bind_arguments(&mut self, function: &mut Function, args: Vec<Expr>) -> (Vec<Declarator>, Option<Expr>) {
        let mut args = args.into_iter();
        let decls = function
            .params
            .drain(..)
            .map(|param| Declarator { target: param.target, init: args.next().or_else(|| Some(build::undefined())) });
        let decls: Vec<_> = decls.collect();
        decls.iter().filter_map(|decl| decl.target.ident()).for_each(|name| self.oracle.facts[name.id].reset());
        (decls, build::sequence(args.collect()))
    }

    /// Takes the statements out of a function that is about to be discarded. Their uses stay counted, and what was
    /// known about their variables is forgotten until the next round.
    pub fn take_body(&mut self, function: &mut Function) -> Vec<Stmt> {
        struct Forget<'a, 'b>(&'a Rewriter<'b>);

        impl Visit for Forget<'_, '_> {
            fn var(&mut self, var: &Var) {
                var.decls
                    .iter()
                    .for_each(|decl| decl.target.each_name(&mut |name| self.0.oracle.facts[name.id].reset()));
            }

            fn function(&mut self, function: &Function) {
                function.name.into_iter().for_each(|name| self.0.oracle.facts[name.id].reset());
            }

            fn expr(&mut self, _: &Expr) {}
        }

        // The uses are no longer inside a closure, but they are not the ones that the analysis placed either.
        for capture in std::mem::take(&mut function.summary.captures) {
            self.locals.own_mut(capture.id).into_iter().for_each(|local| local.anchored = true);
        }
        Forget(self).stmts(&function.body);
        self.inherit_allowance(function);
        self.host.allowance.variables = self.host.allowance.variables.saturating_sub(function.summary.declared);
        self.host.has_several_closures |= function.summary.has_functions;
        std::mem::take(&mut function.body)
    }

    /// `(function (a, b) { … })(1, c)` → `(function (b) { var a = 1; … })(c)`, so that the function can fold it in. A
    /// parameter that is never used goes too, with an argument that has no effects.
    pub fn pass_fixed_arguments(&mut self, call: &mut Call) {
        let ExprKind::Function(function) = &mut call.callee.kind else { return };
        if function.summary.used_params == u32::MAX
            || function.summary.is_recursive
            || function.summary.has_fixed_locals
            || !self.options.reduce_vars
            || self.options.unused == Unused::Keep
            || self.options.inline < 2
            || function.is_asm()
        {
            return;
        }
        let mut moved = Vec::new();
        for index in (0..function.params.len()).rev() {
            let Some(name) = function.params[index].target.ident() else { continue };
            let Some(reads) = function.summary.param_reads.get(index).copied().filter(|reads| *reads != u8::MAX) else {
                continue;
            };
            let is_fixed = |value: &Expr| match value.ident() {
                _ if value.is_pinned() => false,
                Some(id) => {
                    let may_be_redefined =
                        self.locals.own(id).is_none_or(|local| local.definition_loop != 0) && self.place.in_loop;
                    self.oracle.facts[id].has(Status::STABLE)
                        && !self.oracle.facts[id].has(Status::NAME_TAKEN)
                        && self.oracle.bindings[id].kind != BindingKind::Arguments
                        && !may_be_redefined
                }
                None => {
                    value.is_literal()
                        && super::size::of_expr(value, self.oracle) * (reads as usize - 1) <= reads as usize + 2
                }
            };
            let goes = match call.args.get(index) {
                None => reads < 3 && (reads == 0 || self.oracle.facts[name.id].has(Status::STABLE)),
                Some(value) if reads == 0 => !self.oracle.has_effects(value),
                Some(value) => self.oracle.facts[name.id].has(Status::STABLE) && is_fixed(value),
            };
            if !goes {
                continue;
            }
            function.params.remove(index);
            let value = if index < call.args.len() { call.args.remove(index) } else { build::undefined() };
            if reads == 0 {
                self.discard(value);
                moved.push(build::declarator(name, None));
                continue;
            }
            if let Some(id) = value.ident() {
                function.summary.captures.push(Capture { id, uses: Uses { reads: 1, ..Default::default() } });
                self.locals.own_mut(id).into_iter().for_each(|local| (local.captured, local.anchored) = (true, true));
            }
            moved.push(build::declarator(name, Some(value)));
        }
        if !moved.is_empty() {
            function.body.insert(0, build::var_stmt(VarKind::Var, moved, NO_POS));
            function.summary.used_params = function.params.len() as u32;
            function.summary.param_reads.fill(u8::MAX);
            function.summary.seen = None;
            self.record_change();
        }
    }

    fn can_merge(&self, expr: &Expr, outcome: Outcome) -> bool {
        let ExprKind::Call(call) = &expr.kind else { return false };
        let ExprKind::Function(function) = &call.callee.kind else { return false };
        if call.optional
            || expr.annotations.contains(Annotations::NOINLINE)
            || expr.is_pinned()
            || call.callee.is_pinned()
            || expr.is_marked_pure() && outcome != Outcome::Returned
            || call.args.iter().any(Expr::is_spread)
            || is_stale(function, self.oracle)
            || function.strict != self.place.strict
            || function.summary.has_labels
            || function.summary.has_fixed_locals
            || self.place.depth > MAX_HEIGHT
            || !self.is_separable(function)
            || !self.can_take_variables_of(function)
        {
            return false;
        }
        // In a block, sloppy code would give a function declaration a `var` as well.
        let takes_functions = (self.place.depth == 0 || self.place.strict)
            && (!self.host.setting.is_program || self.options.toplevel_funcs);
        let functions_stay_alike = takes_functions || !function.body.iter().any(Stmt::is_function);
        let last = function.body.iter().rposition(|stmt| !stmt.is_function());
        let before_return =
            last.filter(|at| matches!(function.body[*at].kind, StmtKind::Return(_))).unwrap_or(function.body.len());
        functions_stay_alike
            && match outcome {
                Outcome::Returned => !self.host.is_async_generator,
                _ => !Exits::of(&function.body[..before_return]).returns,
            }
    }

    /// Appends the call's arguments and body, and gives the value that it ends with.
    fn merge(&mut self, list: &mut Vec<Stmt>, expr: Expr, outcome: Outcome) -> Option<Expr> {
        let ExprKind::Call(mut call) = expr.kind else { return None };
        let ExprKind::Function(function) = &mut call.callee.kind else { return None };
        self.record_change();
        let (decls, extra) = self.bind_arguments(function, call.args);
        if !decls.is_empty() {
            list.push(build::var_stmt(VarKind::Var, decls, expr.pos));
        }
        list.extend(extra.map(build::expr_stmt));
        let mut body = self.take_body(function);
        let last = body
            .iter()
            .rposition(|stmt| !stmt.is_function())
            .filter(|at| matches!(body[*at].kind, StmtKind::Return(_)));
        let value = last.and_then(|at| if let StmtKind::Return(value) = body.remove(at).kind { value } else { None });
        list.append(&mut body);
        if outcome == Outcome::Dropped { value } else { value.or_else(|| Some(build::undefined())) }
    }

    /// `(function (a) { for (;;) f(a) })(b)` → `var a = b; for (;;) f(a)`, and the same where the call's value is
    /// returned or declared. The body runs at the same moment, with the same values, and ends the same way.
    pub fn append_inlining_calls(&mut self, list: &mut Vec<Stmt>, mut stmt: Stmt) {
        match &mut stmt.kind {
            _ if self.options.inline == 0 => {}
            StmtKind::Expr(expr) => {
                self.merge_leading(list, expr);
                if self.can_merge(expr.last(), Outcome::Dropped) {
                    list.extend(build::take_leading(expr).map(build::expr_stmt));
                    let value = self.merge(list, expr.take(), Outcome::Dropped);
                    return list.extend(value.map(build::expr_stmt));
                }
            }
            StmtKind::Return(Some(value)) => {
                self.merge_leading(list, value);
                if self.can_merge(value.last(), Outcome::Returned) {
                    list.extend(build::take_leading(value).map(build::expr_stmt));
                    stmt.kind = StmtKind::Return(self.merge(list, value.take(), Outcome::Returned));
                }
            }
            StmtKind::If(s) => self.merge_leading(list, &mut s.test),
            StmtKind::Var(var)
                if var.decls.iter().flat_map(|decl| &decl.init).any(|init| self.can_merge(init, Outcome::Stored)) =>
            {
                for mut decl in std::mem::take(&mut var.decls) {
                    if let Some(call) = decl.init.take_if(|init| self.can_merge(init, Outcome::Stored)) {
                        if !var.decls.is_empty() {
                            list.push(build::var_stmt(var.kind, std::mem::take(&mut var.decls), stmt.pos));
                        }
                        decl.init = self.merge(list, call, Outcome::Stored);
                    }
                    var.decls.push(decl);
                }
            }
            _ => {}
        }
        list.push(stmt);
    }

    /// Merges the calls among the leading parts of a sequence, leaving the parts after the last of them.
    fn merge_leading(&mut self, list: &mut Vec<Stmt>, expr: &mut Expr) {
        let ExprKind::Sequence(sequence) = &mut expr.kind else { return };
        let leading = &sequence.exprs[..sequence.exprs.len() - 1];
        let Some(last) = leading.iter().rposition(|part| self.can_merge(part, Outcome::Dropped)) else { return };
        for part in sequence.exprs.drain(..=last) {
            let value = if self.can_merge(&part, Outcome::Dropped) {
                self.merge(list, part, Outcome::Dropped)
            } else {
                Some(part)
            };
            list.extend(value.map(build::expr_stmt));
        }
        *expr = build::sequence(std::mem::take(&mut sequence.exprs)).unwrap_or_default();
    }
}
