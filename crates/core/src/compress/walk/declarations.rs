//! The walk over declarations.

use super::expr::{walk_class, walk_expr, walk_pattern};
use crate::ast::*;
use crate::compress::analysis::place::Use;
use crate::compress::rewrite::vars::declarations::{
    declaration_as_assignments, drop_repeated_declarator, drop_repeated_head, drop_undefined_value,
    is_declared_already, loosen_const,
};
use crate::compress::rewrite::vars::functions::move_to_only_use;
use crate::compress::rewrite::vars::patterns::split_patterns;
use crate::compress::rewrite::vars::values::{learn_class, learn_value};
use crate::compress::tools::context::Context;
use crate::compress::tools::edit::put;

pub fn walk_declaration(cx: &mut Context, stmt: &mut Stmt) {
    let StmtKind::Var(var) = &mut stmt.kind else { return };
    let repeats = var.kind == VarKind::Var && var.decls.iter().all(|decl| is_declared_already(cx, &decl.target));
    walk_declarators(cx, var);
    if repeats {
        return declaration_as_assignments(cx, stmt);
    }
    split_patterns(cx, var);
    loosen_const(cx, var);
}

pub fn walk_declarators(cx: &mut Context, var: &mut Var) {
    for decl in &mut var.decls {
        decl.init.iter_mut().for_each(|init| walk_expr(cx, init, Use::Value));
        let Some(name) = decl.target.ident() else {
            decl.target.each_name(&mut |name| cx.pass_declaration(name.id));
            walk_pattern(cx, &mut decl.target);
            continue;
        };
        if let Some(init) = &mut decl.init {
            learn_value(cx, name.id, init, Use::Nothing);
            if move_to_only_use(cx, name.id, init) {
                put(None, &mut decl.init);
                cx.forget_declarator(decl);
                continue;
            }
            drop_undefined_value(cx, decl, var.kind);
        }
        drop_repeated_declarator(cx, decl, var.kind);
    }
}

pub fn walk_each_head(cx: &mut Context, head: &mut ForEachHead) {
    let var = match head {
        ForEachHead::Pattern(pattern) => return walk_pattern(cx, pattern),
        ForEachHead::Var(var, _) => var,
    };
    let Some(decl) = var.decls.first_mut() else { return };
    decl.init.iter_mut().for_each(|init| walk_expr(cx, init, Use::Value));
    if decl.init.is_some() || decl.target.ident().is_none() {
        decl.target.each_name(&mut |name| cx.pass_declaration(name.id));
    }
    walk_pattern(cx, &mut decl.target);
    loosen_const(cx, var);
    drop_repeated_head(cx, head);
}

pub fn walk_class_declaration(cx: &mut Context, class: &mut Class) {
    walk_class(cx, class);
    learn_class(cx, class);
}
