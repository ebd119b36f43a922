//! Code that gives names to values, and runs nothing else.

use crate::ast::*;

pub fn only_names_values(stmt: &Stmt) -> bool {
    let is_plain = |value: &Expr| match &value.kind {
        ExprKind::Unary(_, operand) => operand.is_literal(),
        ExprKind::Array(array) => array.items.iter().all(Expr::is_literal),
        _ => value.is_literal() || only_holds_functions(value),
    };
    match &stmt.kind {
        StmtKind::Var(var) => {
            var.decls.iter().all(|decl| decl.target.ident().is_some() && decl.init.as_ref().is_none_or(is_plain))
        }
        StmtKind::Module(item) => match &**item {
            ModuleItem::ExportDeclaration(inner) | ModuleItem::ExportDefaultDeclaration(inner) => {
                only_names_values(inner)
            }
            other => !matches!(other, ModuleItem::ExportDefault(_)),
        },
        _ => stmt.is_function(),
    }
}

/// A function, or an object literal that runs nothing and so can hand its functions to no one.
pub fn only_holds_functions(value: &Expr) -> bool {
    let ExprKind::Object(object) = &value.kind else { return matches!(value.kind, ExprKind::Function(_)) };
    object.props.iter().all(|prop| match prop {
        Prop::Value(key, value) => {
            key.name().is_some() && (value.is_literal() || matches!(value.kind, ExprKind::Function(_)))
        }
        Prop::Method(key, ..) => key.name().is_some(),
        Prop::Spread(_) => false,
    })
}

/// No code in the class can run, or get hold of the class, while it is being defined.
pub fn runs_nothing_when_defined(class: &Class) -> bool {
    let is_plain = |key: &Key| match &key.kind {
        KeyKind::Computed(key) => key.named_member().is_some_and(|(object, _)| object.ident().is_some()),
        _ => true,
    };
    !class.is_decorated()
        && class.extends.as_ref().is_none_or(|parent| parent.ident().is_some())
        && class.members.iter().all(|member| match &member.kind {
            ClassMemberKind::Method(key, ..) => is_plain(key),
            ClassMemberKind::Field(key, value) => is_plain(key) && value.as_ref().is_none_or(Expr::is_literal),
            ClassMemberKind::StaticBlock(_) => false,
        })
}
