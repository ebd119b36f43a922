//! Operators, from the comma down to the unary ones.

use super::{Parser, Start};
use crate::ast::*;
use crate::parse::lexer::Kind;

/// Whether `in` is an operator. It is not at the start of a `for` loop's head.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum In {
    Allowed,
    Excluded,
}

/// What the first tokens of an assignment expression turned out to be.
pub(super) enum Head {
    Operand(Expr),
    /// An arrow function or a `yield`, which no operator can follow.
    Whole(Expr),
}

impl Parser<'_> {
    #[inline]
    pub(super) fn expression(&mut self, with_in: In) -> Expr {
        let pos = self.pos();
        let first = self.assignment(with_in);
        if self.at(Kind::Comma) { self.sequence(first, pos, with_in) } else { first }
    }

    #[inline(never)]
    fn sequence(&mut self, first: Expr, pos: Pos, with_in: In) -> Expr {
        let mark = self.lists.exprs.len();
        self.lists.exprs.push(first);
        while self.eat(Kind::Comma) {
            let item = self.assignment(with_in);
            self.lists.exprs.push(item);
        }
        self.link_above();
        Expr::new(ExprKind::Sequence(Box::new(Sequence { exprs: self.lists.exprs.split_off(mark) })), pos)
    }

    /// Any expression but a sequence.
    pub(super) fn assignment(&mut self, with_in: In) -> Expr {
        self.nested(|this| this.assignment_here(with_in))
    }

    #[inline(always)]
    fn assignment_here(&mut self, with_in: In) -> Expr {
        let (start, offset) = (self.start(), self.offset());
        let head = match self.kind() {
            Kind::Name => {
                let name = self.take_name();
                self.name_or_arrow(name, start, with_in)
            }
            Kind::OpenParen => self.group_or_arrow(with_in),
            kind if kind.is_name() => self.contextual_head(with_in),
            _ => {
                let operand = self.unary();
                return self.operators_after(operand, start, offset, with_in);
            }
        };
        match head {
            Head::Whole(expr) => expr,
            Head::Operand(operand) if self.kind().ends_expression() => operand,
            Head::Operand(operand) => {
                let operand = self.postfix(operand, start);
                self.operators_after(operand, start, offset, with_in)
            }
        }
    }

    #[inline(always)]
    fn name_or_arrow(&mut self, name: Ident, start: Start, with_in: In) -> Head {
        if self.at(Kind::Arrow) {
            return Head::Whole(self.arrow_of_one(name, start, false, with_in));
        }
        Head::Operand(Expr::new(ExprKind::Ident(name.id), name.pos))
    }

    /// At a word that is a keyword in some places and a name in others.
    #[inline(never)]
    fn contextual_head(&mut self, with_in: In) -> Head {
        let start = self.start();
        match self.kind() {
            Kind::Async => self.async_head(with_in),
            Kind::Yield if self.context.is_generator => Head::Whole(self.yield_expression(with_in)),
            Kind::Await if self.at_await_operator() => Head::Operand(self.unary()),
            _ => {
                let name = self.reference();
                self.name_or_arrow(name, start, with_in)
            }
        }
    }

    #[inline(always)]
    fn operators_after(&mut self, mut left: Expr, start: Start, offset: u32, with_in: In) -> Expr {
        if self.kind().is_binary_operator() {
            left = self.binary_chain(left, start.pos, Precedence::Conditional, with_in);
        }
        match self.kind() {
            Kind::Question => self.conditional(left, start.pos, with_in),
            Kind::Assign | Kind::AssignWith => self.assign(left, start.pos, offset, with_in),
            _ => left,
        }
    }

    #[inline(never)]
    fn assign(&mut self, left: Expr, pos: Pos, offset: u32, with_in: In) -> Expr {
        let (op, op_pos) = (self.at(Kind::AssignWith).then_some(self.lexer.token.op), self.pos());
        let target = match left.kind {
            ExprKind::Array(_) | ExprKind::Object(_) => {
                if op.is_some() {
                    self.defer_fault(self.offset(), "Invalid assignment");
                }
                self.assignment_pattern(left, offset)
            }
            _ => self.simple_target(left, self.offset(), "Invalid assignment"),
        };
        self.link_above();
        self.advance();
        let value = self.assignment(with_in);
        Expr::new(ExprKind::Assign(Box::new(Assign { op, op_pos, target, value })), pos)
    }

    #[inline(never)]
    fn conditional(&mut self, test: Expr, pos: Pos, with_in: In) -> Expr {
        self.link_above();
        self.advance();
        let yes = self.assignment(In::Allowed);
        self.expect(Kind::Colon);
        let no = self.assignment(with_in);
        Expr::new(ExprKind::Conditional(Box::new(Conditional { test, yes, no })), pos)
    }

    /// Takes the operators after `left` that bind more tightly than `floor`.
    fn binary_chain(&mut self, mut left: Expr, pos: Pos, floor: Precedence, with_in: In) -> Expr {
        while let Some(op) = self.operator_above(floor, with_in) {
            let op_pos = self.pos();
            self.link_above();
            self.advance();
            // `**` groups to the right.
            let floor = if op == BinaryOp::Pow { Precedence::Multiplicative } else { binding_power(op) };
            let right = self.right_operand(floor, with_in);
            left = Expr::new(ExprKind::Binary(Box::new(Binary { op, op_pos, left, right })), pos);
        }
        left
    }

    #[inline(always)]
    fn operator_above(&self, floor: Precedence, with_in: In) -> Option<BinaryOp> {
        let is_operator = self.kind().is_binary_operator() && (with_in == In::Allowed || !self.at(Kind::In));
        is_operator.then(|| self.lexer.token.binary_op()).filter(|&op| binding_power(op) > floor)
    }

    #[inline(always)]
    fn right_operand(&mut self, floor: Precedence, with_in: In) -> Expr {
        if self.at(Kind::PrivateName) && floor >= Precedence::Relational {
            self.unexpected();
        }
        self.nested(|this| {
            let pos = this.pos();
            let operand = this.unary();
            if this.kind().is_binary_operator() { this.binary_chain(operand, pos, floor, with_in) } else { operand }
        })
    }

    pub(super) fn unary(&mut self) -> Expr {
        let op = match self.kind() {
            Kind::Bang => UnaryOp::Not,
            Kind::Minus => UnaryOp::Minus,
            Kind::Plus => UnaryOp::Plus,
            Kind::Tilde => UnaryOp::BitNot,
            Kind::Typeof => UnaryOp::Typeof,
            Kind::Void => UnaryOp::Void,
            Kind::Delete => UnaryOp::Delete,
            Kind::Increment | Kind::Decrement => return self.prefix_update(),
            Kind::Await if self.at_await_operator() => return self.await_expression(),
            Kind::PrivateName => return self.private_in(),
            _ => {
                let start = self.start();
                let operand = self.primary();
                return if self.kind().ends_expression() { operand } else { self.postfix(operand, start) };
            }
        };
        self.unary_operation(op)
    }

    #[inline(never)]
    fn unary_operation(&mut self, op: UnaryOp) -> Expr {
        let (pos, op_offset) = (self.pos(), self.offset());
        self.advance();
        let offset = self.offset();
        let operand = self.unary_operand();
        if op == UnaryOp::Delete && self.context.is_strict && matches!(operand.kind, ExprKind::Ident(_)) {
            self.fail_at(offset, "Calling delete on expression not allowed in strict mode");
        }
        if self.at_power() {
            self.fail_behind(op_offset, format!("Unexpected token: operator ({})", op.as_str()));
        }
        Expr::new(ExprKind::Unary(op, Box::new(operand)), pos)
    }

    fn unary_operand(&mut self) -> Expr {
        if self.at(Kind::PrivateName) {
            self.unexpected();
        }
        self.nested(Self::unary)
    }

    /// `-a ** b` needs parentheses.
    fn at_power(&self) -> bool {
        self.at(Kind::OtherBinary) && self.lexer.token.op == BinaryOp::Pow
    }

    #[inline(never)]
    fn await_expression(&mut self) -> Expr {
        let pos = self.pos();
        self.keyword_operator();
        let operand = self.unary_operand();
        if self.at_power() {
            self.defer_unexpected();
        }
        Expr::new(ExprKind::Await(Box::new(operand)), pos)
    }

    fn yield_expression(&mut self, with_in: In) -> Expr {
        let start = self.start();
        self.keyword_operator();
        let next = self.token();
        let kind = if next.after_line_break || !next.starts_expression() && next.kind != Kind::Star {
            ExprKind::Yield(None)
        } else if self.eat(Kind::Star) {
            ExprKind::YieldAll(Box::new(self.assignment(with_in)))
        } else {
            ExprKind::Yield(Some(Box::new(self.assignment(with_in))))
        };
        self.finish(kind, start)
    }

    /// Takes `await` or `yield`.
    fn keyword_operator(&mut self) {
        if self.lexer.text_of(&self.lexer.token).contains('\\') {
            self.defer_fault(self.offset(), "Escaped characters are not allowed in keywords");
        }
        self.advance();
    }

    /// `#name in object`.
    #[inline(never)]
    fn private_in(&mut self) -> Expr {
        let pos = self.pos();
        let name = self.private_name();
        self.expect(Kind::In);
        let object = self.right_operand(Precedence::Relational, In::Allowed);
        Expr::new(ExprKind::PrivateIn(Box::new(PrivateIn { name, object })), pos)
    }

    #[inline(never)]
    fn prefix_update(&mut self) -> Expr {
        let (start, offset, increment) = (self.start(), self.offset(), self.at(Kind::Increment));
        self.advance();
        let operand = self.unary_operand();
        let target = self.simple_target(operand, offset, invalid_update(increment));
        self.finish(ExprKind::Update(Box::new(Update { increment, prefix: true, target })), start)
    }

    /// Takes the accesses, calls and update that follow an operand.
    #[inline]
    pub(super) fn postfix(&mut self, mut operand: Expr, start: Start) -> Expr {
        if self.kind().extends_operand() {
            operand = self.accesses_and_calls(operand, start);
        }
        if matches!(self.kind(), Kind::Increment | Kind::Decrement) && !self.lexer.token.after_line_break {
            return self.postfix_update(operand, start);
        }
        operand
    }

    #[inline(never)]
    fn postfix_update(&mut self, operand: Expr, start: Start) -> Expr {
        let increment = self.at(Kind::Increment);
        let target = self.simple_target(operand, self.offset(), invalid_update(increment));
        self.link_above();
        self.advance();
        self.finish(ExprKind::Update(Box::new(Update { increment, prefix: false, target })), start)
    }
}

fn invalid_update(increment: bool) -> &'static str {
    if increment { "Invalid use of ++ operator" } else { "Invalid use of -- operator" }
}

/// No engine takes `a ?? b || c`. terser does, and joins `??` first.
#[inline]
fn binding_power(op: BinaryOp) -> Precedence {
    match op {
        BinaryOp::Or => Precedence::Nullish,
        BinaryOp::Nullish => Precedence::Or,
        _ => op.precedence(),
    }
}
