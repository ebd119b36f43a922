//! Imports and exports, between chunks and to the outside.

use super::{Value, Walk};
use crate::ast::visit::walk;
use crate::ast::*;
use crate::whole_program::chunks::{each_exported_variable, imported_names};
use crate::whole_program::flow_graph::{Key, Node};

impl Walk<'_> {
    /// The chunk exports a value under this name.
    pub(super) fn export(&mut self, value: Value, name: Text, pos: Pos) {
        let Some(value) = value else { return };
        let (index, is_whole) = (self.index, self.links.is_taken_whole(self.index));
        let is_internal = !self.links.is_starred(index) && (is_whole || self.links.is_imported_by_name(index, &name));
        self.hand_out(Some(value).filter(|_| !is_internal), pos);
        if is_whole {
            let property = self.node(Key::Property(name.clone()));
            self.pass(Some(value), property);
        }
        let export = self.node(Key::ChunkExport(index, name));
        self.pass(Some(value), export);
    }

    pub(super) fn imported(&mut self, source: &ModuleSource, name: Text) -> Node {
        self.links
            .resolve(self.chunk, &source.path)
            .filter(|chunk| !self.links.is_starred(*chunk))
            .map_or(self.flows.third_party, |chunk| self.node(Key::ChunkExport(chunk, name)))
    }

    pub(super) fn import_or_export(&mut self, item: &ModuleItem) {
        match item {
            ModuleItem::Import(import) => {
                for (name, local) in imported_names(import) {
                    let (export, variable) = (self.imported(&import.source, name), self.variable(local.id));
                    self.pass(Some(export), variable);
                }
                if let Some(local) =
                    import.namespace.filter(|_| self.links.resolve(self.chunk, &import.source.path).is_none())
                {
                    let variable = self.variable(local.id);
                    self.pass(Some(self.flows.third_party), variable);
                }
            }
            ModuleItem::ExportFrom(names, source) => {
                for (name, other) in names {
                    let value = self.imported(source, name.name.clone());
                    self.export(Some(value), other.name.clone(), other.pos);
                }
            }
            ModuleItem::ExportDefault(value) => {
                let exported = self.value(value);
                self.export(exported, "default".into(), value.pos);
            }
            _ => walk::module_item(self, item),
        }
        each_exported_variable(item, self.chunk.bindings, |id, name| {
            let variable = self.variable(id);
            self.export(Some(variable), name, NO_POS);
        });
    }
}
