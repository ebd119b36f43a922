//! Imports and exports.

use super::{Expr, Ident, Key, Pos, Quote, Stmt, Text};

#[derive(Debug, Clone)]
pub enum ModuleItem {
    Import(Import),
    /// `export` before a variable, function or class declaration.
    ExportDeclaration(Stmt),
    /// `export default` before a function or class declaration, which may have no name.
    ExportDefaultDeclaration(Stmt),
    ExportDefault(Expr),
    /// `export { local as name }`.
    ExportLocal(Vec<(Ident, ModuleName)>),
    /// `export { name as other } from "…"`.
    ExportFrom(Vec<(ModuleName, ModuleName)>, ModuleSource),
    /// `export * from "…"` or `export * as name from "…"`.
    ExportAll(Option<ModuleName>, ModuleSource),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub enum ImportPhase {
    #[default]
    Evaluation,
    Source,
    Defer,
}

#[derive(Debug, Clone)]
pub struct Import {
    pub phase: ImportPhase,
    pub default: Option<Ident>,
    pub namespace: Option<Ident>,
    /// None if there are no braces.
    pub names: Option<Vec<(ModuleName, Ident)>>,
    pub source: ModuleSource,
}

/// An identifier or a string that names an export.
#[derive(Debug, Clone)]
pub struct ModuleName {
    pub name: Text,
    pub quote: Quote,
    pub pos: Pos,
}

#[derive(Debug, Clone)]
pub struct ModuleSource {
    pub path: Text,
    pub quote: Quote,
    pub pos: Pos,
    /// The `with { … }` clause. No stage rewrites it.
    pub attributes: Option<Vec<(Key, Expr)>>,
}
