//! Imports and exports.

use swc_core::common::{Span, Spanned};
use swc_core::ecma::ast as swc;

use super::Lowering;
use super::function::{mark_declaration, mark_function};
use crate::ast::*;
use crate::parse::comments::{Ending, skip_gap};

pub(super) fn import_phase(phase: swc::ImportPhase) -> ImportPhase {
    match phase {
        swc::ImportPhase::Evaluation => ImportPhase::Evaluation,
        swc::ImportPhase::Source => ImportPhase::Source,
        swc::ImportPhase::Defer => ImportPhase::Defer,
    }
}

impl Lowering<'_> {
    /// None for what only imports or exports types.
    pub fn module_item(&mut self, item: swc::ModuleItem) -> Option<Stmt> {
        let decl = match item {
            swc::ModuleItem::Stmt(stmt) => return Some(self.stmt(stmt)),
            swc::ModuleItem::ModuleDecl(decl) => decl,
        };
        let (span, pos) = (decl.span(), self.pos(decl.span_lo()));
        let mut item = self.nested(|| span.lo, |this| this.module_decl(decl, span))?;
        match &mut item {
            ModuleItem::ExportDeclaration(stmt) | ModuleItem::ExportDefaultDeclaration(stmt) => {
                mark_declaration(&mut stmt.kind, self.annotations_at(span.lo));
            }
            ModuleItem::ExportDefault(Expr { kind: ExprKind::Function(function), .. }) => {
                mark_function(function, self.annotations_at(span.lo));
            }
            _ => {}
        }
        self.ends(span.hi, || Ending::Stmt(pos));
        Some(Stmt::new(StmtKind::Module(Box::new(item)), pos))
    }

    fn module_decl(&mut self, decl: swc::ModuleDecl, span: Span) -> Option<ModuleItem> {
        Some(match decl {
            swc::ModuleDecl::Import(swc::ImportDecl { type_only: true, .. })
            | swc::ModuleDecl::ExportNamed(swc::NamedExport { type_only: true, .. })
            | swc::ModuleDecl::ExportAll(swc::ExportAll { type_only: true, .. }) => return None,
            swc::ModuleDecl::Import(import) => ModuleItem::Import(self.import(import)),
            swc::ModuleDecl::ExportDecl(export) => {
                let stmt = self.stmt(swc::Stmt::Decl(export.decl));
                if matches!(stmt.kind, StmtKind::Empty) {
                    return None;
                }
                ModuleItem::ExportDeclaration(stmt)
            }
            swc::ModuleDecl::ExportDefaultDecl(export) => {
                let lo = export.decl.span_lo();
                let kind = match export.decl {
                    swc::DefaultDecl::Class(class) => StmtKind::Class(self.class(class.ident, class.class)),
                    swc::DefaultDecl::Fn(decl) if decl.function.body.is_some() => {
                        StmtKind::Function(self.function(decl.ident, decl.function, FunctionKind::Normal, lo))
                    }
                    _ => return None,
                };
                ModuleItem::ExportDefaultDeclaration(Stmt::new(kind, self.pos(lo)))
            }
            swc::ModuleDecl::ExportDefaultExpr(export) => ModuleItem::ExportDefault(self.expr(export.expr)),
            swc::ModuleDecl::ExportAll(export) => {
                ModuleItem::ExportAll(None, self.module_source(export.src, export.with))
            }
            swc::ModuleDecl::ExportNamed(export) => self.named_export(export),
            _ => {
                self.unsupported(span);
                return None;
            }
        })
    }

    fn import(&mut self, import: swc::ImportDecl) -> Import {
        // swc's tree does not tell `import {} from "a"` from `import "a"`.
        let from = import.specifiers.last().map_or(import.span.lo.0 + "import".len() as u32, |last| last.span_hi().0);
        let rest = self.text_of(import.span.with_lo(swc_core::common::BytePos(from)));
        let rest = rest[skip_gap(rest)..].trim_start_matches(',');
        let mut names = rest[skip_gap(rest)..].starts_with(['{', '}']).then(Vec::new);
        let (mut default, mut namespace) = (None, None);
        for specifier in import.specifiers {
            match specifier {
                swc::ImportSpecifier::Default(name) => default = Some(self.ident(&name.local)),
                swc::ImportSpecifier::Namespace(name) => namespace = Some(self.ident(&name.local)),
                swc::ImportSpecifier::Named(name) if name.is_type_only => {}
                swc::ImportSpecifier::Named(name) => {
                    let imported = self.module_name(name.imported.unwrap_or_else(|| name.local.clone().into()));
                    names.get_or_insert_default().push((imported, self.ident(&name.local)));
                }
            }
        }
        let source = self.module_source(import.src, import.with);
        Import { phase: import_phase(import.phase), default, namespace, names, source }
    }

    fn named_export(&mut self, export: swc::NamedExport) -> ModuleItem {
        let source = export.src.map(|path| self.module_source(path, export.with));
        let (mut locals, mut names) = (Vec::new(), Vec::new());
        let mut namespace = None;
        for specifier in export.specifiers {
            match specifier {
                swc::ExportSpecifier::Named(name) if name.is_type_only => {}
                swc::ExportSpecifier::Named(name) => {
                    let public = self.module_name(name.exported.unwrap_or_else(|| name.orig.clone()));
                    match name.orig {
                        original if source.is_some() => names.push((self.module_name(original), public)),
                        swc::ModuleExportName::Ident(local) => locals.push((self.ident(&local), public)),
                        swc::ModuleExportName::Str(string) => self.unsupported(string.span),
                    }
                }
                swc::ExportSpecifier::Namespace(all) => namespace = Some(self.module_name(all.name)),
                swc::ExportSpecifier::Default(name) => self.unsupported(name.exported.span),
            }
        }
        if namespace.is_some() && !names.is_empty() {
            self.unsupported(export.span);
        }
        match source {
            Some(source) if namespace.is_some() => ModuleItem::ExportAll(namespace, source),
            Some(source) => ModuleItem::ExportFrom(names, source),
            None => ModuleItem::ExportLocal(locals),
        }
    }

    fn module_name(&self, name: swc::ModuleExportName) -> ModuleName {
        let pos = self.pos(name.span_lo());
        let (name, quote) = match name {
            swc::ModuleExportName::Ident(name) => (name.sym.into(), Quote::None),
            swc::ModuleExportName::Str(string) => self.string(string),
        };
        ModuleName { name, quote, pos }
    }

    fn module_source(&mut self, path: Box<swc::Str>, with: Option<Box<swc::ObjectLit>>) -> ModuleSource {
        let pos = self.pos(path.span.lo);
        let (path, quote) = self.string(*path);
        let attributes = with.map(|object| {
            let span = object.span;
            let mut pairs = Vec::new();
            for prop in self.object(*object).props {
                match prop {
                    Prop::Value(key, value @ Expr { kind: ExprKind::String(..), .. }) => pairs.push((key, value)),
                    _ => self.fail("An import attribute must be a string", span.lo.0),
                }
            }
            pairs
        });
        ModuleSource { path, quote, pos, attributes }
    }
}
