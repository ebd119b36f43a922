//! Loops.

use std::mem::replace;

use super::declarations::missing_value;
use super::expressions::In;
use super::statements::Position;
use super::{Await, Parser};
use crate::ast::*;
use crate::parse::lexer::Kind;

const INVALID_TARGET: &str = "Invalid left-hand side in for..in loop";

impl Parser<'_> {
    fn loop_body(&mut self, position: Position) -> Stmt {
        let was_in_loop = replace(&mut self.context.in_loop, true);
        let body = self.body(position);
        self.context.in_loop = was_in_loop;
        body
    }

    pub(super) fn while_statement(&mut self) -> StmtKind {
        let test = self.keyword_and_condition();
        StmtKind::While(Box::new(While { test, body: self.loop_body(Position::LoopBody) }))
    }

    pub(super) fn do_statement(&mut self) -> StmtKind {
        self.advance();
        let body = self.loop_body(Position::OtherBody);
        if !self.at(Kind::While) {
            self.expected(Kind::While);
        }
        let test = self.keyword_and_condition();
        self.eat(Kind::Semicolon);
        StmtKind::DoWhile(Box::new(While { test, body }))
    }

    #[inline(never)]
    pub(super) fn for_statement(&mut self) -> StmtKind {
        const INVALID_AWAIT: &str = "`for await` invalid in this context";
        self.advance();
        let await_offset = self.at(Kind::Await).then(|| self.offset());
        if await_offset.is_some() {
            if self.context.awaits == Await::Name && self.context.may_return {
                self.fail(INVALID_AWAIT);
            }
            self.advance();
        }
        self.expect(Kind::OpenParen);
        let offset = self.offset();
        let init = self.for_initializer();
        let kind = match await_offset {
            Some(_) if self.at_word("of") => Some(ForEachKind::AwaitOf),
            Some(offset) => {
                self.fail_at(offset, INVALID_AWAIT);
                None
            }
            None if self.at(Kind::In) => Some(ForEachKind::In),
            None => self.at_word("of").then_some(ForEachKind::Of),
        };
        match kind {
            Some(kind) => self.for_each(kind, init, offset),
            None => self.counting_loop(init),
        }
    }

    fn for_initializer(&mut self) -> Stmt {
        if self.at(Kind::Semicolon) {
            return Stmt::default();
        }
        let pos = self.pos();
        match self.declaration_here(true).filter(|&kind| kind != VarKind::Using || !self.at_using_of()) {
            Some(kind) => Stmt::new(StmtKind::Var(self.variables(kind, In::Excluded)), pos),
            None => Stmt::new(StmtKind::Expr(self.expression(In::Excluded)), pos),
        }
    }

    /// In `for (using of a)`, `using` is the variable.
    fn at_using_of(&mut self) -> bool {
        self.lexer.look_ahead(|lexer| {
            let next = lexer.next_token();
            lexer.text_of(&next) == "of" && lexer.next_token().kind != Kind::Assign
        })
    }

    /// After the first part of the head.
    fn counting_loop(&mut self, init: Stmt) -> StmtKind {
        if let StmtKind::Var(var) = &init.kind
            && let Some(message) = var.decls.iter().find_map(|decl| missing_value(var.kind, decl))
        {
            self.defer_fault(self.offset(), message);
        }
        self.expect(Kind::Semicolon);
        let test = (!self.at(Kind::Semicolon)).then(|| self.expression(In::Allowed));
        self.expect(Kind::Semicolon);
        let update = (!self.at(Kind::CloseParen)).then(|| self.expression(In::Allowed));
        self.expect(Kind::CloseParen);
        StmtKind::For(Box::new(For { init, test, update, body: self.loop_body(Position::LoopBody) }))
    }

    /// At the `in` or `of` after `init`, which starts at `offset`.
    fn for_each(&mut self, kind: ForEachKind, init: Stmt, offset: u32) -> StmtKind {
        let head = match init.kind {
            StmtKind::Var(var) => {
                self.check_loop_variable(kind, &var, offset);
                ForEachHead::Var(var, init.pos)
            }
            StmtKind::Expr(literal @ Expr { kind: ExprKind::Array(_) | ExprKind::Object(_), .. }) => {
                ForEachHead::Pattern(self.assignment_pattern(literal, offset))
            }
            StmtKind::Expr(expr) => {
                if !matches!(expr.kind, ExprKind::Ident(_) | ExprKind::Member(_)) {
                    self.fail_behind(offset, INVALID_TARGET);
                }
                ForEachHead::Pattern(self.simple_target(expr, offset, INVALID_TARGET))
            }
            _ => unreachable!("a loop's head starts with a declaration, an expression or a semicolon"),
        };
        self.advance();
        // The grammar has no sequence after `of`, but terser takes one.
        let object = self.expression(In::Allowed);
        self.expect(Kind::CloseParen);
        StmtKind::ForEach(Box::new(ForEach { kind, head, object, body: self.loop_body(Position::LoopBody) }))
    }

    fn check_loop_variable(&mut self, kind: ForEachKind, var: &Var, offset: u32) {
        if var.decls.len() > 1 {
            self.fail_behind(offset, "Only one variable declaration allowed in for..in loop");
        } else if kind == ForEachKind::In && matches!(var.kind, VarKind::Using | VarKind::AwaitUsing) {
            self.fail_behind(offset, "Invalid using declaration in for..in loop");
        }
    }
}
