//! Names, parentheses, `new` and `import`, and the accesses and calls that follow an operand.

use super::expressions::{Head, In};
use super::marks::annotate;
use super::{Await, Parser, Start};
use crate::ast::*;
use crate::parse::comments::Ending;
use crate::parse::lexer::Kind;

const UNEXPECTED_DOTS: &str = "Unexpected token: expand (...)";

impl Parser<'_> {
    pub(super) fn primary(&mut self) -> Expr {
        let start = self.start();
        let kind = match self.kind() {
            Kind::Name => {
                let Ident { id, pos } = self.take_name();
                return Expr::new(ExprKind::Ident(id), pos);
            }
            Kind::This => self.keyword(ExprKind::This),
            Kind::Null => self.keyword(ExprKind::Null),
            Kind::True => self.keyword(ExprKind::Bool(true)),
            Kind::False => self.keyword(ExprKind::Bool(false)),
            Kind::Number => ExprKind::Number(self.number()),
            Kind::String => {
                let (text, quote) = self.string();
                ExprKind::String(text, quote)
            }
            Kind::OpenParen => {
                let items = self.parenthesized();
                return self.group(items, start);
            }
            Kind::OpenBracket => self.array(),
            Kind::OpenBrace => ExprKind::Object(Box::new(self.object())),
            Kind::Function => ExprKind::Function(self.function_expression()),
            Kind::New => self.new_expression(),
            _ => return self.rare_primary(),
        };
        self.finish(kind, start)
    }

    #[inline(never)]
    fn rare_primary(&mut self) -> Expr {
        let start = self.start();
        let kind = match self.kind() {
            Kind::Backtick => self.template(None),
            Kind::BigInt => {
                let digits = self.lexer.text_of(&self.lexer.token).replace(['_', 'n'], "");
                self.keyword(ExprKind::BigInt(digits.into()))
            }
            Kind::Class | Kind::At => {
                let decorators = self.decorators();
                ExprKind::Class(self.class(decorators, false))
            }
            Kind::Async if self.at_async_function() => ExprKind::Function(self.function_expression()),
            Kind::Import => self.import_expression(),
            Kind::Super => {
                self.advance();
                if !matches!(self.kind(), Kind::Dot | Kind::OpenBracket | Kind::OpenParen) {
                    self.defer_unexpected();
                }
                return Expr::new(ExprKind::Super, start.pos);
            }
            kind if kind.is_name() => ExprKind::Ident(self.reference().id),
            _ if self.lexer.token.may_start_regexp() => self.regexp(),
            _ => {
                self.unexpected();
                ExprKind::Null
            }
        };
        self.finish(kind, start)
    }

    /// Takes the one token that spells `kind`.
    #[inline(always)]
    fn keyword(&mut self, kind: ExprKind) -> ExprKind {
        self.advance();
        kind
    }

    /// Takes the current token, which is a name, as that of a variable.
    #[inline(always)]
    pub(super) fn take_name(&mut self) -> Ident {
        let (id, pos) = (self.lexer.words.binding(self.lexer.token.value, self.bindings), self.pos());
        self.advance();
        self.ends(|| Ending::Primary(pos));
        Ident { id, pos }
    }

    /// The same for a name that some code reserves.
    pub(super) fn reference(&mut self) -> Ident {
        let token = self.token();
        if token.kind == Kind::Let && self.context.is_strict {
            self.unexpected();
            return self.missing_name();
        }
        let name = self.take_name();
        if token.kind == Kind::Yield && self.context.is_strict && !self.context.is_generator {
            self.fail_behind(token.start, "Unexpected yield identifier inside strict mode");
        }
        self.refuse_reserved(token.kind, token.start);
        name
    }

    /// For a name at a place where terser does not look whether it is reserved.
    pub(super) fn refuse_reserved(&mut self, kind: Kind, offset: u32) {
        let word = match kind {
            Kind::Let if self.context.is_strict => "let",
            Kind::Yield if self.context.is_strict || self.context.is_generator => "yield",
            Kind::Await if self.context.awaits == Await::Operator => "await",
            _ => return,
        };
        self.defer_fault(offset, format!("`{word}` cannot be used as a name here"));
    }

    /// Stands for a name after a fault.
    pub(super) fn missing_name(&self) -> Ident {
        Ident { id: crate::scope::known::UNDEFINED, pos: NO_POS }
    }

    /// Takes any word, as the name of a property.
    #[inline(always)]
    pub(super) fn property_name(&mut self) -> Text {
        if !self.kind().is_word() {
            self.unexpected();
            return Text::default();
        }
        self.take_word()
    }

    #[inline(always)]
    pub(super) fn take_word(&mut self) -> Text {
        let word = self.lexer.words.atom(self.lexer.token.value).clone();
        self.advance();
        word.into()
    }

    pub(super) fn private_name(&mut self) -> Text {
        if !self.in_class {
            self.fail("Private field must be used in an enclosing class");
            return Text::default();
        }
        self.take_word()
    }

    /// Reads `(a, b, ...c)`, which may be an expression or the parameters of an arrow.
    fn parenthesized(&mut self) -> Parenthesized {
        let (offset, mark) = (self.offset(), self.lists.exprs.len());
        self.advance();
        let (pos, mut misfit) = (self.pos(), None);
        while !self.closes(Kind::CloseParen) {
            let dots = self.at(Kind::Ellipsis).then(|| self.offset());
            let item = self.list_item();
            self.lists.exprs.push(item);
            let comma = self.at(Kind::Comma).then(|| self.offset());
            self.separator(Kind::CloseParen);
            if let Some(offset) = dots {
                misfit = Some((offset, UNEXPECTED_DOTS));
                comma.inspect(|_| self.fail_behind(offset, UNEXPECTED_DOTS));
            } else if self.at(Kind::CloseParen) {
                misfit = comma.map(|offset| (offset, "Unexpected token: punc (,)"));
            }
        }
        self.advance();
        Parenthesized { offset, mark, pos, misfit }
    }

    pub(super) fn group_or_arrow(&mut self, with_in: In) -> Head {
        let start = self.start();
        let items = self.parenthesized();
        if !self.at(Kind::Arrow) {
            return Head::Operand(self.group(items, start));
        }
        let params = self.lists.exprs.split_off(items.mark);
        Head::Whole(self.arrow_of_list(params, items.offset, start, false, with_in))
    }

    #[inline]
    fn group(&mut self, Parenthesized { mark, pos, misfit, .. }: Parenthesized, start: Start) -> Expr {
        if let Some((offset, message)) = misfit {
            self.fail_behind(offset, message);
        }
        let mut expr = match self.lists.exprs.len() - mark {
            0 => {
                self.fail("Invalid parenthesized expression");
                Expr::default()
            }
            1 => self.lists.exprs.pop().unwrap_or_default(),
            _ => Expr::new(ExprKind::Sequence(Box::new(Sequence { exprs: self.lists.exprs.split_off(mark) })), pos),
        };
        if !start.annotations.is_empty() {
            annotate(&mut expr, start.annotations);
        }
        self.ends(|| Ending::of(&expr));
        expr
    }

    /// An argument or an array's element.
    #[inline(always)]
    pub(super) fn list_item(&mut self) -> Expr {
        if self.at(Kind::Ellipsis) { self.spread() } else { self.assignment(In::Allowed) }
    }

    #[inline(never)]
    fn spread(&mut self) -> Expr {
        let pos = self.pos();
        self.advance();
        Expr::new(ExprKind::Spread(Box::new(self.nested(|this| this.assignment(In::Allowed)))), pos)
    }

    pub(super) fn arguments(&mut self) -> Vec<Expr> {
        let mark = self.lists.exprs.len();
        self.expect(Kind::OpenParen);
        while !self.closes(Kind::CloseParen) {
            let item = self.list_item();
            self.lists.exprs.push(item);
            self.separator(Kind::CloseParen);
        }
        self.advance();
        self.lists.exprs.split_off(mark)
    }

    /// Takes a whole chain such as `.a[b](c)?.d`.
    pub(super) fn accesses_and_calls(&mut self, mut expr: Expr, start: Start) -> Expr {
        let mut is_optional_chain = false;
        while self.kind().extends_operand() {
            let (op_pos, optional) = (self.pos(), self.at(Kind::QuestionDot));
            self.link_above();
            let link = match self.kind() {
                Kind::OpenParen => self.call(expr, op_pos, false),
                Kind::Backtick => {
                    if is_optional_chain {
                        self.unexpected();
                    }
                    self.template(Some(expr))
                }
                Kind::QuestionDot => self.optional_link(expr, op_pos),
                _ => self.member(expr, op_pos),
            };
            is_optional_chain |= optional;
            expr = self.finish(link, start);
        }
        if is_optional_chain {
            self.link_above();
            return Expr::new(ExprKind::Chain(Box::new(expr)), start.pos);
        }
        expr
    }

    #[inline(always)]
    pub(super) fn call(&mut self, callee: Expr, op_pos: Pos, optional: bool) -> ExprKind {
        let args = self.arguments();
        ExprKind::Call(Box::new(Call { callee, op_pos, args, optional }))
    }

    /// At a `.` or `[`.
    #[inline(always)]
    pub(super) fn member(&mut self, object: Expr, op_pos: Pos) -> ExprKind {
        let prop = if self.eat(Kind::Dot) { self.named_property() } else { self.computed_property() };
        ExprKind::Member(Box::new(Member { object, prop, op_pos, optional: false }))
    }

    #[inline(never)]
    fn optional_link(&mut self, object: Expr, op_pos: Pos) -> ExprKind {
        self.advance();
        let prop = match self.kind() {
            Kind::OpenParen => return self.call(object, op_pos, true),
            Kind::OpenBracket => self.computed_property(),
            _ => self.named_property(),
        };
        ExprKind::Member(Box::new(Member { object, prop, op_pos, optional: true }))
    }

    #[inline(always)]
    fn named_property(&mut self) -> MemberProp {
        let pos = self.pos();
        if self.at(Kind::PrivateName) {
            return MemberProp::Private(self.private_name(), pos);
        }
        MemberProp::Name(self.property_name(), pos)
    }

    fn computed_property(&mut self) -> MemberProp {
        self.advance();
        let key = self.expression(In::Allowed);
        self.expect(Kind::CloseBracket);
        MemberProp::Computed(key)
    }

    #[inline(never)]
    fn new_expression(&mut self) -> ExprKind {
        self.advance();
        if self.eat(Kind::Dot) {
            self.expect_word("target");
            return ExprKind::NewTarget;
        }
        let callee = self.nested(Self::constructor);
        let args = if self.at(Kind::OpenParen) { self.arguments() } else { Vec::new() };
        ExprKind::New(Box::new(Call { callee, op_pos: NO_POS, args, optional: false }))
    }

    /// What follows `new`, up to the first arguments.
    fn constructor(&mut self) -> Expr {
        let start = self.start();
        let mut expr = self.primary();
        loop {
            let link = match self.kind() {
                Kind::Dot | Kind::OpenBracket => self.member(expr, self.pos()),
                Kind::Backtick => self.template(Some(expr)),
                Kind::QuestionDot => {
                    self.defer_unexpected();
                    return expr;
                }
                _ => return expr,
            };
            self.link_above();
            expr = self.finish(link, start);
        }
    }

    /// `import.meta`, or a call of `import`.
    fn import_expression(&mut self) -> ExprKind {
        self.advance();
        let mut phase = ImportPhase::Evaluation;
        if self.eat(Kind::Dot) {
            let Some(named) = self.import_phase() else {
                self.expect_word("meta");
                return ExprKind::ImportMeta;
            };
            phase = named;
            self.advance();
        }
        let offset = self.offset();
        let args = self.arguments();
        if !(1..=2).contains(&args.len()) {
            self.defer_fault(offset, "`import()` takes one or two arguments");
        }
        ExprKind::Import(Box::new(ImportCall { phase, args }))
    }
}

/// The items are the last ones in the parser's list of expressions.
struct Parenthesized {
    /// Of the `(`.
    offset: u32,
    /// The index of the first item, and its position.
    mark: usize,
    pos: Pos,
    /// The offset of a token that only a list of parameters may have, and the message for it.
    misfit: Option<(u32, &'static str)>,
}
