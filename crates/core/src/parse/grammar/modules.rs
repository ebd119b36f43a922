//! Imports and exports, and the top-level `await` that they allow.

use super::expressions::In;
use super::marks::{mark_declaration, mark_function};
use super::patterns::Declaring;
use super::statements::Position;
use super::{Await, Parser};
use crate::ast::*;
use crate::parse::comments::Ending;
use crate::parse::lexer::{Kind, Lexer, Token};

impl Parser<'_> {
    /// A statement of the top level.
    pub(super) fn module_item(&mut self) -> Stmt {
        let pos = self.pos();
        let decorators = self.decorators();
        let kind = if self.at_module_declaration() {
            self.context.awaits = Await::Either;
            self.nested(|this| this.module_declaration(decorators))
        } else if decorators.is_empty() {
            return self.statement(Position::InList);
        } else {
            StmtKind::Class(self.nested(|this| this.class(decorators, true)))
        };
        self.ends(|| Ending::Stmt(pos));
        Stmt::new(kind, pos)
    }

    pub(super) fn at_module_declaration(&mut self) -> bool {
        starts_module_declaration(self.kind(), || self.lexer.peek().kind)
    }

    /// Whether the current token, which is `await`, is the operator.
    pub(super) fn at_await_operator(&mut self) -> bool {
        if self.context.awaits == Await::Undecided {
            let is_module = self.context.is_strict && !self.in_class || self.lexer.look_ahead(finds_module_declaration);
            self.context.awaits = if is_module { Await::Either } else { Await::Name };
        }
        match self.context.awaits {
            Await::Operator => true,
            Await::Either => self.lexer.peek().starts_expression(),
            Await::Name | Await::Undecided => false,
        }
    }

    /// At `import` or `export`, which `decorators` stood before.
    pub(super) fn module_declaration(&mut self, mut decorators: Vec<Expr>) -> StmtKind {
        let (offset, annotations, is_import) = (self.offset(), self.lexer.token.annotations, self.at(Kind::Import));
        self.advance();
        let mut item = if is_import { ModuleItem::Import(self.import()) } else { self.export(&mut decorators) };
        if !decorators.is_empty() {
            self.fail_at(offset, "Decorators must stand before a class");
            self.discard(decorators);
        }
        match &mut item {
            ModuleItem::ExportDeclaration(stmt) | ModuleItem::ExportDefaultDeclaration(stmt) => {
                mark_declaration(&mut stmt.kind, annotations);
            }
            ModuleItem::ExportDefault(Expr { kind: ExprKind::Function(function), .. }) => {
                mark_function(function, annotations);
            }
            _ => {}
        }
        StmtKind::Module(Box::new(item))
    }

    /// The phase that the current token names.
    pub(super) fn import_phase(&self) -> Option<ImportPhase> {
        let phases = [("source", ImportPhase::Source), ("defer", ImportPhase::Defer)];
        phases.into_iter().find_map(|(word, phase)| self.at_word(word).then_some(phase))
    }

    fn import(&mut self) -> Import {
        let phase =
            self.import_phase().filter(|_| !self.lexer.look_ahead(is_default_import)).inspect(|_| self.advance());
        let (mut default, mut namespace, mut names) = (None, None, None);
        if !self.at(Kind::String) || phase.is_some() {
            default = self.kind().is_name().then(|| self.binding_name(Declaring::Name));
            if default.is_none() || self.eat(Kind::Comma) {
                if self.eat(Kind::Star) {
                    self.expect_word("as");
                    namespace = Some(self.binding_name(Declaring::Name));
                } else if self.at(Kind::OpenBrace) {
                    names = Some(self.braced_list(Self::import_specifier));
                } else if default.is_none() {
                    self.unexpected();
                }
            }
            self.expect_word("from");
        }
        Import { phase: phase.unwrap_or_default(), default, namespace, names, source: self.module_source() }
    }

    fn braced_list<T>(&mut self, item: fn(&mut Self) -> T) -> Vec<T> {
        let mut items = Vec::new();
        self.advance();
        while !self.closes(Kind::CloseBrace) {
            items.push(item(self));
            self.separator(Kind::CloseBrace);
        }
        self.advance();
        items
    }

    fn import_specifier(&mut self) -> (ModuleName, Ident) {
        let token = self.token();
        let imported = self.module_name();
        if !self.eat_word("as") {
            return (imported, self.local_name(token));
        }
        if !self.kind().is_name() {
            self.unexpected();
        }
        (imported, self.binding_name(Declaring::Name))
    }

    /// The variable that a name in braces, which has been taken, stands for.
    fn local_name(&mut self, token: Token) -> Ident {
        if !token.kind.is_name() {
            self.defer_fault(token.start, "Name expected");
            return self.missing_name();
        }
        Ident { id: self.lexer.words.binding(token.value, self.bindings), pos: self.pos_at(token.start) }
    }

    fn module_name(&mut self) -> ModuleName {
        let pos = self.pos();
        let (name, quote) = if self.at(Kind::String) { self.string() } else { (self.property_name(), Quote::None) };
        ModuleName { name, quote, pos }
    }

    /// Takes the rest of the declaration, from the module's name on.
    fn module_source(&mut self) -> ModuleSource {
        let pos = self.pos();
        if !self.at(Kind::String) {
            self.unexpected();
            return ModuleSource { path: Text::default(), quote: Quote::None, pos, attributes: None };
        }
        let (path, quote) = self.string();
        let has_attributes = self.at(Kind::With) || self.at_word("assert") && !self.lexer.token.after_line_break;
        let attributes = has_attributes.then(|| self.attributes());
        self.semicolon();
        ModuleSource { path, quote, pos, attributes }
    }

    fn attributes(&mut self) -> Vec<(Key, Expr)> {
        self.advance();
        let (offset, mut pairs) = (self.offset(), Vec::new());
        for prop in self.object().props {
            match prop {
                Prop::Value(
                    key @ Key { kind: KeyKind::Name(..), .. },
                    value @ Expr { kind: ExprKind::String(..), .. },
                ) => {
                    pairs.push((key, value));
                }
                misfit => {
                    self.defer_fault(offset, "An import attribute must be a string");
                    self.discard(misfit);
                }
            }
        }
        pairs
    }

    /// After `export`. A class takes the decorators.
    fn export(&mut self, decorators: &mut Vec<Expr>) -> ModuleItem {
        match self.kind() {
            Kind::Star => {
                self.advance();
                let name = self.eat_word("as").then(|| self.module_name());
                self.expect_word("from");
                ModuleItem::ExportAll(name, self.module_source())
            }
            Kind::OpenBrace => self.export_list(),
            Kind::Default => self.export_default(decorators),
            Kind::Class | Kind::At => {
                let class = self.exported_class(decorators, true);
                self.ends(|| Ending::Stmt(class.pos));
                ModuleItem::ExportDeclaration(class)
            }
            _ => {
                let declares_variable =
                    matches!(self.declaration_here(true), Some(VarKind::Var | VarKind::Let | VarKind::Const));
                if !declares_variable && !self.at(Kind::Function) && !self.at_async_function() {
                    self.defer_unexpected();
                }
                ModuleItem::ExportDeclaration(self.statement(Position::InList))
            }
        }
    }

    fn exported_class(&mut self, earlier: &mut Vec<Expr>, needs_name: bool) -> Stmt {
        let pos = self.pos();
        let decorators = if earlier.is_empty() { self.decorators() } else { std::mem::take(earlier) };
        Stmt::new(StmtKind::Class(self.class(decorators, needs_name)), pos)
    }

    fn export_default(&mut self, decorators: &mut Vec<Expr>) -> ModuleItem {
        self.advance();
        let pos = self.pos();
        if matches!(self.kind(), Kind::Class | Kind::At) {
            return ModuleItem::ExportDefaultDeclaration(self.exported_class(decorators, false));
        }
        if self.at(Kind::Function) || self.at_async_function() {
            let function = StmtKind::Function(self.function_declaration(false));
            return ModuleItem::ExportDefaultDeclaration(Stmt::new(function, pos));
        }
        // The grammar has no sequence here, but terser takes one.
        let value = self.expression(In::Allowed);
        self.semicolon();
        ModuleItem::ExportDefault(value)
    }

    fn export_list(&mut self) -> ModuleItem {
        let list = self.braced_list(|this| {
            let (token, original) = (this.token(), this.module_name());
            let public = if this.eat_word("as") { this.module_name() } else { original.clone() };
            (token, original, public)
        });
        if self.eat_word("from") {
            let names = list.into_iter().map(|(_, original, public)| (original, public)).collect();
            return ModuleItem::ExportFrom(names, self.module_source());
        }
        // terser needs nothing between this and the next statement.
        self.eat(Kind::Semicolon);
        ModuleItem::ExportLocal(list.into_iter().map(|(token, _, public)| (self.local_name(token), public)).collect())
    }
}

fn starts_module_declaration(first: Kind, second: impl FnOnce() -> Kind) -> bool {
    first == Kind::Export || first == Kind::Import && !matches!(second(), Kind::OpenParen | Kind::Dot)
}

/// Whether the current word, which could name a phase, is the variable of `import source from "a"`.
fn is_default_import(lexer: &mut Lexer) -> bool {
    let next = lexer.next_token();
    next.kind == Kind::Comma || lexer.text_of(&next) == "from" && lexer.next_token().kind == Kind::String
}

/// Skims the rest of the file. The current token may be inside brackets, and then a key can look like a declaration.
fn finds_module_declaration(lexer: &mut Lexer) -> bool {
    let mut kinds = lexer.skim().map(|skimmed| (skimmed.token.kind, skimmed.depth)).peekable();
    while let Some((kind, depth)) = kinds.next() {
        let next = kinds.peek().map_or(Kind::Eof, |&(next, _)| next);
        if depth == 0 && starts_module_declaration(kind, || next) && !matches!(next, Kind::Colon | Kind::OpenParen) {
            return true;
        }
    }
    false
}
