//! Imports and exports.

use super::Writer;
use crate::ast::*;

impl Writer<'_> {
    pub(super) fn module_item(&mut self, item: &ModuleItem, pos: Pos) {
        match item {
            ModuleItem::Import(import) => self.node("ImportDeclaration", pos, |w| {
                w.field("specifiers").array(|w| w.import_specifiers(import));
                w.source(Some(&import.source));
                w.phase(import.phase);
            }),
            ModuleItem::ExportDeclaration(stmt) => self.node("ExportNamedDeclaration", pos, |w| {
                w.field("declaration").stmt(stmt);
                w.field("specifiers").raw("[]");
                w.source(None);
            }),
            ModuleItem::ExportDefaultDeclaration(stmt) => {
                self.node("ExportDefaultDeclaration", pos, |w| w.field("declaration").stmt(stmt));
            }
            ModuleItem::ExportDefault(e) => {
                self.node("ExportDefaultDeclaration", pos, |w| w.field("declaration").expr(e));
            }
            ModuleItem::ExportLocal(names) => self.node("ExportNamedDeclaration", pos, |w| {
                w.field("declaration").raw("null");
                w.field("specifiers").list(names, |w, (local, exported)| {
                    w.node("ExportSpecifier", local.pos, |w| {
                        w.field("local").ident(local);
                        w.field("exported").module_name(exported);
                    });
                });
                w.source(None);
            }),
            ModuleItem::ExportFrom(names, source) => self.node("ExportNamedDeclaration", pos, |w| {
                w.field("declaration").raw("null");
                w.field("specifiers").list(names, |w, (local, exported)| {
                    w.node("ExportSpecifier", local.pos, |w| {
                        w.field("local").module_name(local);
                        w.field("exported").module_name(exported);
                    });
                });
                w.source(Some(source));
            }),
            ModuleItem::ExportAll(name, source) => self.node("ExportAllDeclaration", pos, |w| {
                w.field("exported").optional(name.as_ref(), Self::module_name);
                w.source(Some(source));
            }),
        }
    }

    fn import_specifiers(&mut self, import: &Import) {
        let whole = [("ImportDefaultSpecifier", &import.default), ("ImportNamespaceSpecifier", &import.namespace)];
        for (kind, local) in whole {
            self.items(local, |w, local| w.node(kind, local.pos, |w| w.field("local").ident(local)));
        }
        self.items(import.names.iter().flatten(), |w, (imported, local)| {
            w.node("ImportSpecifier", imported.pos, |w| {
                w.field("imported").module_name(imported);
                w.field("local").ident(local);
            });
        });
    }

    pub(super) fn phase(&mut self, phase: ImportPhase) {
        match phase {
            ImportPhase::Evaluation => {}
            ImportPhase::Source => self.field("phase").string("source"),
            ImportPhase::Defer => self.field("phase").string("defer"),
        }
    }

    fn source(&mut self, source: Option<&ModuleSource>) {
        self.field("source").optional(source, |w, source| w.string_literal(&source.path, source.pos));
        let attributes = source.and_then(|source| source.attributes.as_ref());
        self.field("attributes").list(attributes.into_iter().flatten(), |w, (key, value)| {
            w.node("ImportAttribute", key.pos, |w| {
                w.field("key").key(key);
                w.field("value").expr(value);
            });
        });
    }

    fn module_name(&mut self, name: &ModuleName) {
        self.name_or_string(&name.name, name.quote, name.pos);
    }
}
