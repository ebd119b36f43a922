//! Which names a pattern or a statement declares.

use super::BindingKind;
use crate::ast::*;

/// Calls `found` with each name that `pattern` binds, in source order.
#[inline(always)]
pub fn pattern_names(pattern: &mut Pattern, found: &mut impl FnMut(&mut Ident)) {
    if let Pattern::Ident(ident) = pattern { found(ident) } else { nested_names(pattern, found) }
}

fn nested_names(pattern: &mut Pattern, found: &mut impl FnMut(&mut Ident)) {
    match pattern {
        Pattern::Ident(_) | Pattern::Expr(_) => {}
        Pattern::Array(array) => {
            let items = array.items.iter_mut().flatten().map(|item| &mut item.target);
            items.chain(&mut array.rest).for_each(|part| pattern_names(part, found));
        }
        Pattern::Object(object) => {
            let props = object.props.iter_mut().map(|(_, item)| &mut item.target);
            props.chain(&mut object.rest).for_each(|part| pattern_names(part, found));
        }
    }
}

/// Whether binding the element runs code of the program: a default or a computed key.
pub fn has_expression(element: &Element) -> bool {
    element.default.is_some() || pattern_has_expression(&element.target)
}

pub fn pattern_has_expression(pattern: &Pattern) -> bool {
    match pattern {
        Pattern::Ident(_) => false,
        Pattern::Expr(_) => true,
        Pattern::Array(array) => {
            array.items.iter().flatten().any(has_expression) || array.rest.iter().any(pattern_has_expression)
        }
        Pattern::Object(object) => {
            object.props.iter().any(|(key, item)| matches!(key.kind, KeyKind::Computed(_)) || has_expression(item))
        }
    }
}

/// How a statement declares a name in the list that it stands in.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Declared {
    /// Neither async nor a generator: the only kind that sloppy code hoists out of a block.
    PlainFunction,
    Other(BindingKind),
}

impl Declared {
    pub fn kind(self) -> BindingKind {
        match self {
            Self::PlainFunction => BindingKind::Function,
            Self::Other(kind) => kind,
        }
    }
}

/// Calls `found` with each name that `var` declares, unless it is a `var`.
pub fn lexical_names(var: &mut Var, found: &mut impl FnMut(&mut Ident, Declared)) {
    let kind = match var.kind {
        VarKind::Var => return,
        VarKind::Let => BindingKind::Let,
        VarKind::Const | VarKind::Using | VarKind::AwaitUsing => BindingKind::Const,
    };
    for decl in &mut var.decls {
        pattern_names(&mut decl.target, &mut |ident| found(ident, Declared::Other(kind)));
    }
}

/// Calls `found` with each name that `stmt` declares in the list that it stands in, which leaves out `var`.
pub fn statement_names(stmt: &mut Stmt, found: &mut impl FnMut(&mut Ident, Declared)) {
    match &mut stmt.kind {
        StmtKind::Var(var) => lexical_names(var, found),
        StmtKind::Function(function) => {
            let plain = !function.is_async && !function.is_generator;
            let declared = if plain { Declared::PlainFunction } else { Declared::Other(BindingKind::Function) };
            function.name.iter_mut().for_each(|name| found(name, declared));
        }
        StmtKind::Class(class) => {
            class.name.iter_mut().for_each(|name| found(name, Declared::Other(BindingKind::Class)));
        }
        StmtKind::Labeled(labeled) if matches!(labeled.body.kind, StmtKind::Function(_) | StmtKind::Labeled(_)) => {
            statement_names(&mut labeled.body, found);
        }
        StmtKind::Module(item) => match &mut **item {
            ModuleItem::Import(import) => {
                let named = import.names.iter_mut().flatten().map(|(_, local)| local);
                for local in import.default.iter_mut().chain(&mut import.namespace).chain(named) {
                    found(local, Declared::Other(BindingKind::Import));
                }
            }
            ModuleItem::ExportDeclaration(inner) | ModuleItem::ExportDefaultDeclaration(inner) => {
                statement_names(inner, found);
            }
            _ => {}
        },
        _ => {}
    }
}

pub fn has_use_strict(directives: &[Directive]) -> bool {
    directives.iter().any(|directive| directive.raw.as_bytes() == b"use strict")
}
