//! `global_defs`. Values go in while names are bound, so that a name in one means what it does at the place of use.

use crate::ast::*;

/// Each dotted path, with the parsed value that stands for it.
pub type Definitions = [(String, Expr)];

/// The value for an expression that is not bound yet. `name_of` gives None for a name that a local variable hides.
pub fn value_for<'a, 'n>(
    expr: &Expr,
    definitions: &'a Definitions,
    name_of: &impl Fn(BindingId) -> Option<&'n str>,
) -> Option<&'a Expr> {
    definitions.iter().find(|(path, _)| spells(expr, path, name_of)).map(|(_, value)| value)
}

fn spells<'n>(expr: &Expr, path: &str, name_of: &impl Fn(BindingId) -> Option<&'n str>) -> bool {
    match &expr.kind {
        ExprKind::Ident(name) => name_of(*name) == Some(path),
        ExprKind::Chain(inner) => spells(inner, path, name_of),
        ExprKind::ImportMeta => path == "import.meta",
        _ => expr.named_member().is_some_and(|(object, name)| {
            path.rsplit_once('.').is_some_and(|(start, last)| name == last && spells(object, start, name_of))
        }),
    }
}
