//! Classes and decorators.

use std::mem::replace;

use super::expressions::In;
use super::objects::Modifiers;
use super::{Await, Context, Parser};
use crate::ast::*;
use crate::parse::lexer::Kind;

impl Parser<'_> {
    /// At `class`, which `decorators` stood before.
    #[inline(never)]
    pub(super) fn class(&mut self, decorators: Vec<Expr>, needs_name: bool) -> Box<Class> {
        let pos = self.pos();
        self.expect(Kind::Class);
        let was_strict = replace(&mut self.context.is_strict, true);
        let name = self.declared_name(needs_name);
        let extends = self.eat(Kind::Extends).then(|| self.nested(Self::heritage));
        let was_in_class = replace(&mut self.in_class, true);
        self.expect(Kind::OpenBrace);
        let mut members = Vec::new();
        while !self.closes(Kind::CloseBrace) {
            if !self.eat(Kind::Semicolon) {
                members.push(self.nested(Self::class_member));
            }
        }
        (self.context.is_strict, self.in_class) = (was_strict, was_in_class);
        let end = self.close_brace();
        Box::new(Class {
            decorators,
            name,
            place_name: PlaceName::Unseen,
            source_name: None,
            extends,
            members,
            pos,
            end,
        })
    }

    /// The grammar has only an operand here, but terser takes any expression.
    fn heritage(&mut self) -> Expr {
        self.expression(In::Allowed)
    }

    fn class_member(&mut self) -> ClassMember {
        let decorators = self.decorators();
        let (start, mut modifiers) = (self.start(), Modifiers::default());
        let (mut key, token) = self.modified_key(&mut modifiers, true);
        let is_bare = !modifiers.is_static && !modifiers.need_method() && !modifiers.is_auto_accessor;
        let kind = if is_bare && self.at(Kind::OpenBrace) && self.lexer.text_of(&token) == "static" {
            if !decorators.is_empty() {
                self.fail("A static block cannot have decorators");
            }
            modifiers.is_static = true;
            let mut function = self.new_function(FunctionKind::StaticBlock, start);
            self.in_function(&mut function, |this, function| {
                Block { body: *function.body, end: function.end } = this.block()
            });
            ClassMemberKind::StaticBlock(function)
        } else if modifiers.need_method() || self.at(Kind::OpenParen) && !modifiers.is_auto_accessor {
            let (key, kind, function) = self.method(key, modifiers, start);
            ClassMemberKind::Method(key, kind, function)
        } else {
            key.annotations |= start.annotations;
            ClassMemberKind::Field(key, self.field_value())
        };
        ClassMember {
            kind,
            decorators,
            is_static: modifiers.is_static,
            is_auto_accessor: modifiers.is_auto_accessor,
            pos: start.pos,
        }
    }

    fn field_value(&mut self) -> Option<Expr> {
        let outer = self.context;
        self.context = Context { is_generator: false, awaits: Await::Name, ..outer };
        let value = self.eat(Kind::Assign).then(|| self.assignment(In::Allowed));
        self.context = outer;
        // terser needs nothing between a field and the next member.
        if !self.eat(Kind::Semicolon) && !self.at(Kind::CloseBrace) && !self.lexer.token.after_line_break {
            self.defer_unexpected();
        }
        value
    }

    pub(super) fn decorators(&mut self) -> Vec<Expr> {
        let mut decorators = Vec::new();
        while self.at(Kind::At) {
            decorators.push(self.nested(Self::decorator));
        }
        decorators
    }

    /// `@(any)`, `@a.b.c` or `@a.b.c(d)`.
    fn decorator(&mut self) -> Expr {
        let offset = self.offset();
        self.advance();
        if self.at(Kind::OpenParen) {
            return self.primary();
        }
        if !self.kind().is_name() {
            self.fail_at(offset, "Unexpected character '@'");
            return Expr::default();
        }
        let (start, name) = (self.start(), self.reference());
        let mut expr = Expr::new(ExprKind::Ident(name.id), name.pos);
        while self.at(Kind::Dot) {
            self.link_above();
            let link = self.member(expr, self.pos());
            expr = self.finish(link, start);
        }
        if self.at(Kind::OpenParen) {
            let call = self.call(expr, self.pos(), false);
            expr = self.finish(call, start);
        }
        expr
    }
}
