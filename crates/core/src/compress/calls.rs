//! Calls and `new`.

use super::edit::{Rewriter, Use};
use super::objects::flatten_spreads;
use crate::ast::*;
use crate::options::Unused;

impl Rewriter<'_> {
    pub fn rewrite_call(&mut self, expr: &mut Expr, usage: Use) -> bool {
        let is_new = matches!(expr.kind, ExprKind::New(_));
        let (ExprKind::Call(call) | ExprKind::New(call)) = &mut expr.kind else { return false };
        if self.options.evaluate {
            flatten_spreads(&mut call.args);
        }
        self.drop_unseen_arguments(call, is_new);
        self.inline_call(expr, usage) || self.rewrite_builtin_call(expr, usage)
    }

    /// `f(a, 1)` → `f(a)`, where `f` is known and never looks at its second argument.
    fn drop_unseen_arguments(&mut self, call: &mut Call, is_new: bool) {
        let seen = match &call.callee.kind {
            _ if self.options.unused == Unused::Keep => None,
            ExprKind::Ident(id) => self.oracle.facts[*id].used_params(),
            ExprKind::Function(function) if function.summary.current => Some(function.summary.used_params as usize),
            _ => None,
        };
        let Some(seen) = seen else { return };
        // A missing argument is `undefined` too, to a function that does not count them.
        let counts_arguments = seen == u32::MAX as usize;
        while let Some(last) = call.args.last()
            && !counts_arguments
            && (call.args.len() > seen || last.is_undefined())
            && !self.oracle.has_effects(last)
            && !call.args.iter().any(Expr::is_spread)
        {
            let dropped = call.args.pop().unwrap_or_default();
            self.discard(dropped);
        }
        if let ExprKind::Function(function) = &mut call.callee.kind
            && !function.summary.is_recursive
            && !is_new
        {
            self.drop_unused_params(function);
        }
    }

    /// `function (a, b) { use(a) }` → `function (a) { use(a) }`, where nothing can read the function's `length`.
    pub fn drop_unused_params(&mut self, function: &mut Function) {
        let used = function.summary.used_params as usize;
        if self.options.unused != Unused::Keep && function.summary.current && function.params.len() > used {
            function.params.truncate(used);
        }
    }
}
