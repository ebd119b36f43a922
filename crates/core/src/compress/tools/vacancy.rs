//! Declarators that are gone but for their effects, and the names that the others declare.

use crate::ast::visit::{Visit, walk};
use crate::ast::*;
use crate::scope::{BindingKind, Flags, known};
use crate::semantics::Oracle;

/// Marks a declarator as gone without shifting the list. A value that it still has is kept for its effects.
pub(super) fn vacate(decl: &mut Declarator) {
    decl.target = Pattern::Ident(Ident { id: known::UNDEFINED, pos: NO_POS });
}

pub fn is_vacant(decl: &Declarator) -> bool {
    is_vacant_target(&decl.target)
}

pub fn is_vacant_target(target: &Pattern) -> bool {
    target.ident().is_some_and(|name| name.id == known::UNDEFINED)
}

/// Calls `found` for each name that the statement declares for its whole function.
pub fn each_hoisted_name(stmt: &Stmt, oracle: Oracle, found: &mut dyn FnMut(Ident)) {
    struct Names<'a>(Oracle<'a>, &'a mut dyn FnMut(Ident));

    impl Visit for Names<'_> {
        fn var(&mut self, var: &Var) {
            let declared = var.decls.iter().filter(|decl| var.kind == VarKind::Var && !is_vacant(decl));
            declared.for_each(|decl| decl.target.each_name(&mut self.1));
        }

        /// In sloppy code a function in a block is a `var` too, unless a `let` or the like has its name.
        fn function(&mut self, function: &Function) {
            let Some(name) = function.name else { return };
            let binding = &self.0.bindings[name.id];
            if binding.has(Flags::ENTANGLED)
                && matches!(binding.kind, BindingKind::Var | BindingKind::Function | BindingKind::Arguments)
            {
                self.1(name);
            }
        }

        fn expr(&mut self, _: &Expr) {}
        fn class(&mut self, _: &Class) {}
    }

    walk::stmt(&mut Names(oracle, found), stmt);
}
