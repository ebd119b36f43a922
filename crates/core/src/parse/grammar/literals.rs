//! Numbers, strings, templates, regular expressions and arrays.

use std::borrow::Cow;

use super::Parser;
use super::expressions::In;
use crate::ast::*;
use crate::parse::lexer::{Escapes, Kind, Token, is_legacy_octal, number_value, unescape};

impl Parser<'_> {
    #[inline]
    pub(super) fn number(&mut self) -> f64 {
        let value = match self.lexer.token.value {
            Token::UNREAD => self.long_number(),
            value => value.into(),
        };
        self.advance();
        value
    }

    #[inline(never)]
    fn long_number(&mut self) -> f64 {
        const MESSAGE: &str = "Legacy octal literals are not allowed in strict mode";
        let literal = self.lexer.text_of(&self.lexer.token);
        if self.context.is_strict && is_legacy_octal(literal.as_bytes()) {
            self.fail(MESSAGE);
        } else if self.context.is_strict && matches!(literal.as_bytes(), [b'0', b'0'..=b'9', ..]) {
            self.defer_fault(self.offset(), MESSAGE);
        }
        number_value(literal)
    }

    pub(super) fn string(&mut self) -> (Text, Quote) {
        let (raw, quote) = self.inside_quotes(&self.lexer.token);
        let text = match self.lexer.token.value {
            Token::UNREAD => self.cook(raw, if self.context.is_strict { Escapes::Strict } else { Escapes::Sloppy }),
            _ => Ok(self.intern(raw)),
        };
        let text = self.value_or_fail(text);
        self.advance();
        (text, quote)
    }

    fn value_or_fail<T: Default>(&mut self, value: Result<T, &'static str>) -> T {
        value.unwrap_or_else(|message| {
            self.fail(message);
            T::default()
        })
    }

    #[inline]
    pub(super) fn intern(&mut self, text: &str) -> Text {
        self.input.source.stand_ins.restore(self.lexer.words.interner.atom(text).into())
    }

    fn cook(&mut self, raw: &str, escapes: Escapes) -> Result<Text, &'static str> {
        let value = unescape(raw, escapes)?;
        Ok(self.input.source.stand_ins.restore(self.lexer.words.interner.text(&value)))
    }

    #[inline(never)]
    pub(super) fn template(&mut self, tag: Option<Expr>) -> ExprKind {
        let (mut parts, mark) = (Vec::with_capacity(2), self.lists.exprs.len());
        while self.template_part(&mut parts, tag.is_some()) {
            let expr = self.expression(In::Allowed);
            self.lists.exprs.push(expr);
            if !self.at(Kind::CloseBrace) {
                self.unexpected();
            }
        }
        ExprKind::Template(Box::new(Template { tag, parts, exprs: self.lists.exprs.split_off(mark) }))
    }

    /// Takes the text after the current token, a backtick or a `}`, and says whether a substitution follows.
    fn template_part(&mut self, parts: &mut Vec<TemplatePart>, is_tagged: bool) -> bool {
        let pos = self.pos_at(self.lexer.token.end);
        let part = self.lexer.template_part().ok_or("Unterminated template");
        let (raw, has_substitution) = self.value_or_fail(part);
        let raw =
            if raw.contains('\r') { raw.replace("\r\n", "\n").replace('\r', "\n").into() } else { Cow::from(raw) };
        let raw_text = self.intern(&raw);
        let cooked = if raw.contains('\\') { self.cook(&raw, Escapes::Template) } else { Ok(raw_text.clone()) };
        let cooked = if is_tagged { cooked.unwrap_or_default() } else { self.value_or_fail(cooked) };
        parts.push(TemplatePart { cooked, raw: raw_text, pos });
        self.advance();
        has_substitution
    }

    pub(super) fn regexp(&mut self) -> ExprKind {
        let literal = self.lexer.regexp();
        let (source, flags) = self.value_or_fail(literal);
        if !flags.is_ascii() {
            self.defer_fault(self.lexer.token.end - flags.len() as u32, "Invalid regular expression flags");
        }
        self.advance();
        ExprKind::RegExp(Box::new(RegExp { source: self.intern(source), flags: flags.into() }))
    }

    #[inline(never)]
    pub(super) fn array(&mut self) -> ExprKind {
        let mark = self.lists.exprs.len();
        self.advance();
        while !self.closes(Kind::CloseBracket) {
            let item = if self.at(Kind::Comma) { Expr::default() } else { self.list_item() };
            self.lists.exprs.push(item);
            self.literal_separator(Kind::CloseBracket);
        }
        self.advance();
        ExprKind::Array(Box::new(Array { items: self.lists.exprs.split_off(mark) }))
    }

    /// The `strict` option refuses a comma at the end of an array or object.
    #[inline(always)]
    pub(super) fn literal_separator(&mut self, closer: Kind) {
        if !self.at(closer) {
            self.expect(Kind::Comma);
            if self.options.strict && self.at(closer) {
                self.unexpected();
            }
        }
    }
}

impl<'a> Parser<'a> {
    /// The source text of a string token.
    #[inline]
    pub(super) fn inside_quotes(&self, string: &Token) -> (&'a str, Quote) {
        let literal = self.lexer.text_of(string);
        (&literal[1..literal.len() - 1], if literal.starts_with('\'') { Quote::Single } else { Quote::Double })
    }
}
