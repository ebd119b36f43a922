//! The checks that debug builds make on the compressor's bookkeeping.

use rustc_hash::{FxHashMap, FxHashSet};

use super::locals::Locals;
use crate::ast::visit::{Visit, walk};
use crate::ast::*;
use crate::semantics::Oracle;
use crate::semantics::facts::{Known, Status};

/// Recounts a function after a round. A count that is too low would let a rewrite drop something in use.
pub fn assert_counts(function: &Function, oracle: Oracle, locals: &Locals) {
    #[derive(Default)]
    struct Reads(FxHashMap<BindingId, u32>);

    impl Visit for Reads {
        fn expr(&mut self, expr: &Expr) {
            if let Some(id) = expr.ident() {
                *self.0.entry(id).or_default() += 1;
            }
            walk::expr(self, expr);
        }

        fn function(&mut self, function: &Function) {
            for capture in &function.summary.captures {
                *self.0.entry(capture.id).or_default() += capture.uses.reads;
            }
        }
    }

    let mut reads = Reads::default();
    walk::function(&mut reads, function);
    for (id, actual) in reads.0 {
        let counted = locals.own(id).map_or(u32::MAX, |local| local.uses.reads);
        assert!(actual <= counted, "`{}` is read {actual} times, but counted {counted}", oracle.bindings[id].name);
    }
}

/// Every binding that the finished program uses is still declared, and no moved value was left on its way.
pub fn assert_declared(root: &Function, oracle: Oracle) {
    #[derive(Default)]
    struct Names {
        used: FxHashSet<BindingId>,
        declared: FxHashSet<BindingId>,
    }

    impl Visit for Names {
        fn expr(&mut self, expr: &Expr) {
            let target = match &expr.kind {
                ExprKind::Assign(assign) => assign.target.ident().map(|name| (name, Some(&assign.value))),
                ExprKind::Update(update) => update.target.ident().map(|name| (name, None)),
                _ => None,
            };
            self.used.extend(expr.ident().or(target.map(|(name, _)| name.id)));
            match target {
                Some((_, value)) => value.into_iter().for_each(|value| self.expr(value)),
                None => walk::expr(self, expr),
            }
        }

        fn function(&mut self, function: &Function) {
            self.declared.extend(function.arguments);
            walk::function(self, function);
        }

        fn ident(&mut self, ident: &Ident) {
            self.declared.insert(ident.id);
        }
    }

    let mut names = Names::default();
    names.function(root);
    for &id in &names.used {
        let fact = &oracle.facts[id];
        let is_stranded = fact.has(Status::HAS_VALUE) && matches!(fact.value().as_deref(), Some(Known::Moved(_)));
        let is_declared = fact.has(Status::GLOBAL) || names.declared.contains(&id);
        assert!(is_declared && !is_stranded, "`{}` is used, but its declaration is gone", oracle.bindings[id].name);
    }
}
