//! Statements that declare variables, functions and classes.

use super::Parser;
use super::expressions::In;
use super::patterns::Declaring;
use super::statements::Position;
use crate::ast::*;
use crate::parse::lexer::{Kind, Lexer};

impl Parser<'_> {
    /// The kind of declaration that starts at the current token, if one does. Where none may stand, a `let` at the end of a
    /// line is a name.
    pub(super) fn declaration_here(&mut self, is_allowed: bool) -> Option<VarKind> {
        let name_follows = |lexer: &mut Lexer| lexer.next_token().kind.is_name() && !lexer.token.after_line_break;
        match self.kind() {
            Kind::Var => Some(VarKind::Var),
            Kind::Const => Some(VarKind::Const),
            Kind::Let if self.context.is_strict => Some(VarKind::Let),
            Kind::Let => {
                let next = self.lexer.peek();
                let starts_pattern =
                    next.kind.is_word() && !next.kind.is_binary_operator() || next.kind == Kind::OpenBrace;
                let is_apart =
                    next.after_line_break && !(is_allowed && (next.kind.is_name() || next.kind == Kind::OpenBrace));
                (next.kind == Kind::OpenBracket || starts_pattern && !is_apart).then_some(VarKind::Let)
            }
            Kind::Using => self.lexer.look_ahead(name_follows).then_some(VarKind::Using),
            Kind::Await if self.at_await_operator() => {
                let is_using =
                    |lexer: &mut Lexer| name_follows(lexer) && lexer.token.kind == Kind::Using && name_follows(lexer);
                self.lexer.look_ahead(is_using).then_some(VarKind::AwaitUsing)
            }
            _ => None,
        }
    }

    #[inline(never)]
    pub(super) fn variable_statement(&mut self, kind: VarKind, position: Position) -> StmtKind {
        if kind != VarKind::Var && position != Position::InList {
            self.defer_fault(self.offset(), "A declaration cannot be the body of a statement");
        }
        let var = self.variables(kind, In::Allowed);
        self.semicolon();
        StmtKind::Var(var)
    }

    /// At the keyword. In a loop's head, it is for the caller to check the values.
    pub(super) fn variables(&mut self, kind: VarKind, with_in: In) -> Var {
        if kind == VarKind::AwaitUsing {
            self.advance();
        }
        self.advance();
        let mark = self.lists.decls.len();
        loop {
            let decl = self.declarator(kind, with_in);
            self.lists.decls.push(decl);
            if !self.eat(Kind::Comma) {
                return Var { kind, decls: self.lists.decls.split_off(mark) };
            }
        }
    }

    #[inline(always)]
    fn declarator(&mut self, kind: VarKind, with_in: In) -> Declarator {
        if !self.at(Kind::Name) {
            self.check_declared_token(kind);
        }
        let target = self.binding_pattern(Declaring::Name);
        let decl = Declarator { target, init: self.eat(Kind::Assign).then(|| self.assignment(with_in)) };
        if with_in == In::Allowed
            && let Some(message) = missing_value(kind, &decl)
        {
            match decl.target {
                Pattern::Ident(_) => self.fail(message),
                _ => self.defer_fault(self.offset(), message),
            }
        }
        decl
    }

    fn check_declared_token(&mut self, kind: VarKind) {
        match (kind, self.kind()) {
            (VarKind::Var, _) => {}
            (_, Kind::Let) => self.fail("Name expected"),
            (VarKind::Using | VarKind::AwaitUsing, Kind::OpenBrace | Kind::OpenBracket) => self.defer_unexpected(),
            _ => {}
        }
    }

    #[inline(never)]
    pub(super) fn function_statement(&mut self, position: Position) -> StmtKind {
        if position == Position::LoopBody {
            self.eat(Kind::Async);
            self.advance();
            self.fail("functions are not allowed as the body of a loop");
        }
        StmtKind::Function(self.function_declaration(true))
    }

    pub(super) fn class_statement(&mut self, position: Position) -> StmtKind {
        let decorators = self.decorators();
        match position {
            Position::InList => {}
            Position::OtherBody => self.defer_fault(self.offset(), "A declaration cannot be the body of a statement"),
            Position::Branch | Position::LoopBody => {
                self.advance();
                let statement = if position == Position::Branch { "an if" } else { "a loop" };
                self.fail(format!("classes are not allowed as the body of {statement}"));
            }
        }
        StmtKind::Class(self.class(decorators, true))
    }
}

/// The message, if the declarator needs a value and has none.
#[inline]
pub(super) fn missing_value(kind: VarKind, decl: &Declarator) -> Option<&'static str> {
    match (kind, &decl.target) {
        _ if decl.init.is_some() => None,
        (VarKind::Const, _) => Some("Missing initializer in const declaration"),
        (VarKind::Using, _) => Some("Missing initializer in using declaration"),
        (VarKind::AwaitUsing, _) => Some("Missing initializer in await using declaration"),
        (_, Pattern::Ident(_)) => None,
        _ => Some("Missing initializer in destructuring declaration"),
    }
}
