//! Imports and exports.

use super::mappings::MarkName;
use super::parens::Slot;
use super::shape::leftmost;
use super::writer::Printer;
use crate::ast::*;

impl Printer<'_> {
    #[inline(never)]
    pub fn module_item(&mut self, item: &ModuleItem) {
        self.keyword(if matches!(item, ModuleItem::Import(_)) { "import" } else { "export" });
        match item {
            ModuleItem::Import(import) => self.import(import),
            ModuleItem::ExportDeclaration(stmt) => return self.stmt(stmt),
            ModuleItem::ExportDefaultDeclaration(stmt) => {
                self.keyword("default");
                return self.stmt(stmt);
            }
            ModuleItem::ExportDefault(value) => {
                self.keyword("default");
                // These would be read as a declaration. Without a name, that means the same.
                let (starts_declaration, has_name) = match &leftmost(value).kind {
                    ExprKind::Function(function) => (function.kind != FunctionKind::Arrow, function.name.is_some()),
                    ExprKind::Class(class) => (true, class.name.is_some()),
                    _ => (false, false),
                };
                if starts_declaration && !has_name && std::ptr::eq(leftmost(value), value) {
                    return self.expr(value, Slot::ITEM);
                }
                self.wrapped_if(starts_declaration, value, Slot::ITEM);
            }
            ModuleItem::ExportLocal(names) => self.specifiers(names, |this, (local, public)| {
                this.ident(local);
                if !this.is_called(local, public) {
                    this.spaced_word("as");
                    this.module_name(public);
                }
            }),
            ModuleItem::ExportFrom(names, source) => {
                self.specifiers(names, |this, (original, public)| {
                    this.module_name(original);
                    if original.name != public.name {
                        this.spaced_word("as");
                        this.module_name(public);
                    }
                });
                self.spaced_word("from");
                self.module_source(source);
            }
            ModuleItem::ExportAll(name, source) => {
                self.punct(b'*');
                if let Some(name) = name {
                    self.spaced_word("as");
                    self.module_name(name);
                }
                self.spaced_word("from");
                self.module_source(source);
            }
        }
        self.semicolon();
    }

    fn import(&mut self, import: &Import) {
        match import.phase {
            ImportPhase::Evaluation => {}
            ImportPhase::Source => self.keyword("source"),
            ImportPhase::Defer => self.keyword("defer"),
        }
        let has_more = import.namespace.is_some() || import.names.is_some();
        if let Some(name) = &import.default {
            self.ident(name);
            if has_more {
                self.comma();
            }
        }
        if let Some(name) = &import.namespace {
            self.punct(b'*');
            self.spaced_word("as");
            self.ident(name);
        } else if let Some(names) = &import.names {
            self.specifiers(names, |this, (public, local)| {
                if !this.is_called(local, public) {
                    this.module_name(public);
                    this.spaced_word("as");
                }
                this.ident(local);
            });
        }
        if has_more || import.default.is_some() {
            self.spaced_word("from");
        }
        self.module_source(&import.source);
    }

    fn is_called(&self, local: &Ident, public: &ModuleName) -> bool {
        self.name_of(local.id).as_bytes() == public.name.as_bytes()
    }

    fn spaced_word(&mut self, word: &str) {
        self.space();
        self.keyword(word);
    }

    fn specifiers<T>(&mut self, list: &[T], print: impl Fn(&mut Self, &T)) {
        self.punct(b'{');
        for (index, specifier) in list.iter().enumerate() {
            if index > 0 {
                self.punct(b',');
            }
            self.space();
            print(self, specifier);
        }
        self.space();
        self.punct(b'}');
    }

    fn module_name(&mut self, name: &ModuleName) {
        self.mark_name(name.pos, MarkName::IN_SOURCE);
        if name.quote == Quote::None {
            self.name(name.name.as_bytes());
        } else {
            self.string(name.name.as_bytes(), name.quote);
        }
    }

    fn module_source(&mut self, source: &ModuleSource) {
        self.mark(source.pos);
        self.string(source.path.as_bytes(), source.quote);
        if let Some(attributes) = &source.attributes {
            let props = attributes.iter().map(|(key, value)| Prop::Value(key.clone(), value.clone()));
            self.word("with");
            self.object(&Object { props: props.collect() }, &NO_POS);
        }
    }
}
