//! Statements, but for declarations and loops.

use std::mem::replace;

use super::expressions::In;
use super::marks::mark_declaration;
use super::patterns::Declaring;
use super::{Await, Parser};
use crate::ast::*;
use crate::parse::comments::Ending;
use crate::parse::lexer::Kind;

/// Where a statement stands, which decides what it may declare.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Position {
    InList,
    /// A branch of an `if`.
    Branch,
    /// The body of a `for` or `while`.
    LoopBody,
    /// The body of a label, a `do` or a `with`.
    OtherBody,
}

impl Parser<'_> {
    pub(super) fn statement(&mut self, position: Position) -> Stmt {
        let start = self.start();
        let mut kind = self.nested_statement(|this| this.statement_kind(position));
        if !start.annotations.is_empty() {
            mark_declaration(&mut kind, start.annotations);
        }
        if !matches!(kind, StmtKind::Empty) {
            self.ends(|| Ending::Stmt(start.pos));
        }
        Stmt::new(kind, start.pos)
    }

    #[inline(always)]
    fn statement_kind(&mut self, position: Position) -> StmtKind {
        match self.kind() {
            Kind::Name if self.lexer.next_is_colon() => self.labeled(),
            Kind::Name | Kind::This => self.expression_statement(),
            Kind::Var => self.variable_statement(VarKind::Var, position),
            Kind::Const => self.variable_statement(VarKind::Const, position),
            Kind::If => self.if_statement(),
            Kind::Return => self.return_statement(),
            _ if self.is_asserted() => self.expression_statement(),
            Kind::OpenBrace => StmtKind::Block(self.block()),
            Kind::For => self.for_statement(),
            Kind::Function => self.function_statement(position),
            _ => self.rare_statement(position),
        }
    }

    #[inline(never)]
    fn rare_statement(&mut self, position: Position) -> StmtKind {
        if let Some(kind) = self.declaration_here(position == Position::InList) {
            return self.variable_statement(kind, position);
        }
        match self.kind() {
            Kind::Semicolon => {
                self.advance();
                StmtKind::Empty
            }
            Kind::Debugger => {
                self.advance();
                self.semicolon();
                StmtKind::Debugger
            }
            Kind::Async if self.at_async_function() => self.function_statement(position),
            Kind::Class | Kind::At => self.class_statement(position),
            Kind::While => self.while_statement(),
            Kind::Do => self.do_statement(),
            Kind::Break | Kind::Continue => self.jump(),
            Kind::Throw => self.throw_statement(),
            Kind::Switch => self.switch_statement(),
            Kind::Try => self.try_statement(),
            Kind::With => self.with_statement(),
            Kind::Import | Kind::Export if self.at_module_declaration() => {
                self.defer_fault(self.offset(), "Import and export statements may only appear at the top level");
                self.module_declaration(Vec::new())
            }
            kind if kind.is_name() && self.lexer.next_is_colon() => self.labeled(),
            _ => self.expression_statement(),
        }
    }

    #[inline(always)]
    fn expression_statement(&mut self) -> StmtKind {
        let expr = self.expression(In::Allowed);
        self.semicolon();
        StmtKind::Expr(expr)
    }

    #[inline(always)]
    pub(super) fn semicolon(&mut self) {
        if !self.eat(Kind::Semicolon) && (self.options.strict || !self.may_insert_semicolon()) {
            self.unexpected();
        }
    }

    #[inline]
    fn may_insert_semicolon(&self) -> bool {
        self.lexer.token.after_line_break || matches!(self.kind(), Kind::CloseBrace | Kind::Eof)
    }

    pub(super) fn block(&mut self) -> Block {
        let mark = self.open_block();
        self.close_block(mark)
    }

    /// Takes a `{`, and gives what [`Self::close_block`] needs.
    #[inline]
    pub(super) fn open_block(&mut self) -> usize {
        self.expect(Kind::OpenBrace);
        if self.at(Kind::CloseBrace) {
            let end = self.pos();
            self.ends(|| Ending::Inside(end));
        }
        self.lists.stmts.len()
    }

    /// Takes the rest of the statements, and the `}`.
    pub(super) fn close_block(&mut self, mark: usize) -> Block {
        while !self.closes(Kind::CloseBrace) {
            let stmt = self.statement(Position::InList);
            self.lists.stmts.push(stmt);
        }
        Block { body: self.lists.stmts.split_off(mark), end: self.close_brace() }
    }

    /// `if (a) function f() {}` means the same as with braces, and no later stage need know the short form.
    pub(super) fn body(&mut self, position: Position) -> Stmt {
        let stmt = self.statement(position);
        if !matches!(stmt.kind, StmtKind::Function(_)) {
            return stmt;
        }
        Stmt::new(StmtKind::Block(Block { body: vec![stmt], end: NO_POS }), NO_POS)
    }

    /// Takes a keyword, and the expression in parentheses after it.
    pub(super) fn keyword_and_condition(&mut self) -> Expr {
        self.advance();
        self.expect(Kind::OpenParen);
        let expr = self.expression(In::Allowed);
        self.expect(Kind::CloseParen);
        expr
    }

    #[inline(never)]
    fn if_statement(&mut self) -> StmtKind {
        let (mut pos, mut first) = (self.pos(), self.if_without_else());
        let mut last = &mut first;
        while self.eat(Kind::Else) {
            if !self.at(Kind::If) {
                last.no = Some(self.body(Position::Branch));
                break;
            }
            self.link_below();
            pos = self.pos();
            let link = last.no.insert(Stmt::new(StmtKind::If(self.if_without_else()), pos));
            let StmtKind::If(next) = &mut link.kind else { break };
            last = next;
        }
        self.ends(|| Ending::Stmt(pos));
        StmtKind::If(first)
    }

    fn if_without_else(&mut self) -> Box<If> {
        let test = self.keyword_and_condition();
        Box::new(If { test, yes: self.body(Position::Branch), no: None })
    }

    #[inline(never)]
    fn return_statement(&mut self) -> StmtKind {
        if !self.context.may_return {
            self.fail("'return' outside of function");
        }
        self.advance();
        let has_value = !self.at(Kind::Semicolon) && !self.may_insert_semicolon();
        let value = has_value.then(|| self.expression(In::Allowed));
        self.semicolon();
        StmtKind::Return(value)
    }

    fn throw_statement(&mut self) -> StmtKind {
        self.advance();
        if self.lexer.token.after_line_break {
            self.fail("Illegal newline after 'throw'");
        }
        let value = self.expression(In::Allowed);
        self.semicolon();
        StmtKind::Throw(value)
    }

    #[inline(never)]
    fn labeled(&mut self) -> StmtKind {
        let token = self.token();
        let label = self.label();
        match token.kind {
            Kind::Yield if self.context.is_generator => {
                self.fail_behind(token.start, "Yield cannot be used as identifier inside generators")
            }
            Kind::Await if self.context.awaits == Await::Operator => {
                self.fail_behind(token.start, "await cannot be used as label inside async function");
            }
            kind => self.refuse_reserved(kind, token.start),
        }
        if self.labels.insert(token.value, None).is_some() {
            self.fail(format!("Label {} defined twice", label.name.to_string_lossy()));
        }
        self.advance();
        let body = self.statement(Position::OtherBody);
        if let Some(offset) = self.labels.remove(&token.value).flatten().filter(|_| !is_loop(&body)) {
            let name = label.name.to_string_lossy();
            self.fail_at(offset, format!("Continue label `{name}` refers to non-IterationStatement."));
        }
        StmtKind::Labeled(Box::new(Labeled { label, body }))
    }

    fn label(&mut self) -> Label {
        Label { pos: self.pos(), name: self.take_word() }
    }

    /// `break` or `continue`.
    fn jump(&mut self) -> StmtKind {
        let is_break = self.at(Kind::Break);
        self.advance();
        let token = self.token();
        let label = (token.kind.is_name() && !token.after_line_break).then(|| self.label());
        let message =
            if is_break { "Break not inside a loop or switch" } else { "Continue not inside a loop or switch" };
        match (&label, self.labels.get_mut(&token.value)) {
            (Some(label), None) => self.fail(format!("Undefined label {}", label.name.to_string_lossy())),
            (Some(_), Some(continued)) if !is_break => _ = continued.get_or_insert(token.start),
            (None, _) if !self.context.in_loop && !self.context.in_switch => self.fail(message),
            (None, _) if !self.context.in_loop && !is_break => self.defer_fault(token.start, message),
            _ => {}
        }
        self.semicolon();
        if is_break { StmtKind::Break(label) } else { StmtKind::Continue(label) }
    }

    fn switch_statement(&mut self) -> StmtKind {
        let value = self.keyword_and_condition();
        self.expect(Kind::OpenBrace);
        let was_in_switch = replace(&mut self.context.in_switch, true);
        let (mut cases, mut has_default) = (Vec::new(), false);
        while !self.closes(Kind::CloseBrace) {
            if self.at(Kind::Default) && replace(&mut has_default, true) {
                self.defer_fault(self.offset(), "A switch cannot have two default clauses");
            }
            cases.push(self.case());
        }
        self.context.in_switch = was_in_switch;
        StmtKind::Switch(Box::new(Switch { value, cases, end: self.close_brace() }))
    }

    fn case(&mut self) -> Case {
        let (pos, mark) = (self.pos(), self.lists.stmts.len());
        let test = (!self.eat(Kind::Default)).then(|| {
            self.expect(Kind::Case);
            self.expression(In::Allowed)
        });
        self.expect(Kind::Colon);
        while !self.closes(Kind::CloseBrace) && !matches!(self.kind(), Kind::Case | Kind::Default) {
            let stmt = self.statement(Position::InList);
            self.lists.stmts.push(stmt);
        }
        self.ends(|| Ending::Stmt(pos));
        Case { test, body: self.lists.stmts.split_off(mark), pos }
    }

    fn try_statement(&mut self) -> StmtKind {
        self.advance();
        let block = self.block();
        let catch = self.at(Kind::Catch).then(|| self.catch());
        let finally = self.eat(Kind::Finally).then(|| self.block());
        if catch.is_none() && finally.is_none() {
            self.fail("Missing catch/finally blocks");
        }
        StmtKind::Try(Box::new(Try { block, catch, finally }))
    }

    fn catch(&mut self) -> Catch {
        let pos = self.pos();
        self.advance();
        let param = (!self.at(Kind::OpenBrace)).then(|| {
            self.expect(Kind::OpenParen);
            let param = self.binding_pattern(Declaring::Element);
            self.expect(Kind::CloseParen);
            param
        });
        Catch { param, block: self.block(), pos }
    }

    fn with_statement(&mut self) -> StmtKind {
        if self.context.is_strict {
            self.fail("Strict mode may not include a with statement");
        }
        let object = self.keyword_and_condition();
        StmtKind::With(Box::new(With { object, body: self.body(Position::OtherBody) }))
    }
}

/// Whether it is a loop, under any number of labels.
fn is_loop(mut stmt: &Stmt) -> bool {
    while let StmtKind::Labeled(labeled) = &stmt.kind {
        stmt = &labeled.body;
    }
    matches!(stmt.kind, StmtKind::For(_) | StmtKind::ForEach(_) | StmtKind::While(_) | StmtKind::DoWhile(_))
}
