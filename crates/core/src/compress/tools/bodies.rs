//! Takes the parameters and statements of a called function into its caller.

use super::build;
use super::context::Context;
use crate::ast::visit::Visit;
use crate::ast::*;
use crate::compress::analysis::size::MAX_HEIGHT;

/// Variables that closures use need names that those closures leave free. In a scope with more than this, they would
/// get long ones.
const MOST_SHARED_NAMES: usize = 12;

/// A larger frame lets a function recurse less deeply, and recursion through a method or a callback cannot be seen.
pub const MOST_MERGED_VARIABLES: u32 = 8;

impl Context<'_> {
    /// Each call gets new variables, and the caller's would be shared between the turns of a loop. That shows only if
    /// a closure keeps one, or one is read before it is set.
    pub fn can_take_variables_of(&self, function: &Function) -> bool {
        let summary = &function.summary;
        let level = if summary.variables.count as usize > function.params.len() {
            3
        } else {
            1 + u8::from(summary.variables.count > 0)
        };
        let takes_variables = self.host.takes_variables && !self.place.detached;
        let crowds_names = summary.shares_locals && self.host.bindings_used > MOST_SHARED_NAMES;
        let needs_fresh_variables = self.place.in_loop && (summary.shares_locals || summary.variables.reads_unset);
        let variables_fit =
            takes_variables && !crowds_names && !needs_fresh_variables && !self.would_cost_at_run_time(function);
        self.options.inline >= level && summary.height < MAX_HEIGHT && (summary.variables.count == 0 || variables_fit)
    }

    /// As the host's own, the function's variables would take more stack, live longer, or be slower to reach.
    fn would_cost_at_run_time(&self, function: &Function) -> bool {
        let (summary, host) = (&function.summary, &self.host);
        if host.is_program {
            return summary.shares_locals;
        }
        host.calls_itself
            || summary.variables.count > host.allowance.variables
            || host.suspends
            || summary.shares_data && host.has_several_closures
    }

    /// The calls marked `@__INLINE__` in a function that is being inlined bring along what they may still copy.
    pub fn inherit_allowance(&mut self, function: &Function) {
        let inherited = self.schedule.of(function).allowance.map_or(0, |allowance| allowance.copied_nodes);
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
        struct Forget<'a, 'b>(&'a Context<'b>);

        impl Visit for Forget<'_, '_> {
            fn var(&mut self, var: &Var) {
                var.each_name(&mut |name| self.0.oracle.facts[name.id].reset());
            }

            fn function(&mut self, function: &Function) {
                function.name.into_iter().for_each(|name| self.0.oracle.facts[name.id].reset());
            }

            fn expr(&mut self, _: &Expr) {}
        }

        // The uses are no longer inside a closure, but they are not the ones that the analysis placed either.
        for capture in std::mem::take(&mut function.summary.captures) {
            self.anchor(capture.id);
        }
        Forget(self).stmts(&function.body);
        self.inherit_allowance(function);
        self.host.allowance.variables = self.host.allowance.variables.saturating_sub(function.summary.variables.count);
        self.host.has_several_closures |= function.summary.has_functions;
        std::mem::take(&mut function.body).into_inner()
    }
}
