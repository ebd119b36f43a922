//! Faults in the code, in terser's words and at its places.

use super::Parser;
use crate::ast::{NO_POS, Pos};
use crate::parse::Source;
use crate::parse::lexer::{Escapes, Flaw, Kind, Lexer, Words, number_value, unescape};

#[derive(Debug)]
pub struct Fault {
    pub message: String,
    /// Gives the error's line and column.
    pub pos: Pos,
    /// Gives its `pos`. For some faults terser has there the token that it had reached.
    pub reached: Pos,
}

impl Fault {
    pub fn new(message: impl Into<String>, pos: Pos) -> Self {
        Self { message: message.into(), pos, reached: pos }
    }
}

impl Parser<'_> {
    /// Reports a fault at the current token, and stops.
    #[cold]
    pub(super) fn fail(&mut self, message: impl Into<String>) {
        self.fail_at(self.offset(), message);
    }

    /// If the current token is invalid, that is reported instead, since terser has stopped there by now.
    #[cold]
    pub(super) fn fail_at(&mut self, offset: u32, message: impl Into<String>) {
        if self.fault.is_none() {
            self.fault = Some(match self.kind() {
                Kind::Invalid => Fault::new(describe_flaw(&self.lexer), self.base + self.offset()),
                _ => Fault::new(message, self.base + offset),
            });
        }
        self.lexer.stop();
    }

    /// The same for an earlier token, where terser's `pos` is still that of the current one.
    #[cold]
    pub(super) fn fail_behind(&mut self, offset: u32, message: impl Into<String>) {
        let (is_first, reached) = (self.fault.is_none(), self.base + self.offset());
        self.fail_at(offset, message);
        if let Some(fault) = self.fault.as_mut().filter(|_| is_first) {
            fault.reached = reached;
        }
    }

    /// Notes a fault that terser lets pass, and goes on. It is reported unless there is one that terser reports too.
    #[cold]
    pub(super) fn defer_fault(&mut self, offset: u32, message: impl Into<String>) {
        self.deferred_fault.get_or_insert_with(|| Fault::new(message, self.base + offset));
    }

    #[cold]
    pub(super) fn defer_unexpected(&mut self) {
        let message = unexpected(&mut self.lexer);
        self.defer_fault(self.offset(), message);
    }

    pub(super) fn take_fault(&mut self) -> Option<Fault> {
        if let Some(offset) = self.stray_default {
            self.defer_fault(offset, "Unexpected token: operator (=)");
        }
        self.fault.take().or(self.deferred_fault.take())
    }

    /// The offset of a node's position.
    pub(super) fn offset_of(&self, pos: Pos) -> u32 {
        if pos == NO_POS { self.offset() } else { pos - self.base }
    }

    #[cold]
    pub(super) fn unexpected(&mut self) {
        let message = unexpected(&mut self.lexer);
        self.fail(message);
    }

    #[cold]
    pub(super) fn expected(&mut self, kind: Kind) {
        self.expected_text(match kind {
            Kind::OpenParen => "punc «(»",
            Kind::CloseParen => "punc «)»",
            Kind::OpenBrace => "punc «{»",
            Kind::CloseBracket => "punc «]»",
            Kind::Comma => "punc «,»",
            Kind::Colon => "punc «:»",
            Kind::Semicolon => "punc «;»",
            Kind::Dot => "punc «.»",
            Kind::While => "keyword «while»",
            Kind::In => "operator «in»",
            _ => return self.unexpected(),
        });
    }

    pub(super) fn expect_word(&mut self, word: &str) {
        if !self.eat_word(word) {
            self.expected_text(&format!("name «{word}»"));
        }
    }

    #[cold]
    fn expected_text(&mut self, wanted: &str) {
        let (kind, value) = describe_token(&mut self.lexer);
        self.fail(format!("Unexpected token {kind} «{value}», expected {wanted}"));
    }
}

/// The message for a token that another parser did not expect.
pub fn unexpected_at(source: &Source, pos: Pos) -> String {
    let rest = source.text().get(pos.saturating_sub(source.start()) as usize..).unwrap_or("");
    let mut words = Words::for_source(0);
    let mut lexer = Lexer::new(rest, pos, &mut words, false);
    match lexer.next_token().kind {
        Kind::Invalid => describe_flaw(&lexer),
        _ => unexpected(&mut lexer),
    }
}

fn unexpected(lexer: &mut Lexer) -> String {
    match describe_token(lexer) {
        ("character", value) => format!("Unexpected character '{value}'"),
        (_, _) if lexer.token.kind == Kind::EscapedKeyword => "Escaped characters are not allowed in keywords".into(),
        (kind, value) => format!("Unexpected token: {kind} ({value})"),
    }
}

/// terser's name for the kind of the current token, and its value.
fn describe_token(lexer: &mut Lexer) -> (&'static str, String) {
    use Kind::*;
    let text = lexer.text_of(&lexer.token);
    let value_of =
        |raw: &str| unescape(raw, Escapes::Sloppy).map_or_else(|_| raw.into(), |value| value.to_string_lossy().into());
    let kind = match lexer.token.kind {
        Eof | Failed => return ("eof", "undefined".into()),
        Number => return ("num", ryu_js::Buffer::new().format(number_value(text)).into()),
        BigInt => return ("big_int", text.replace(['_', 'n'], "")),
        String => return ("string", value_of(&text[1..text.len() - 1])),
        Backtick => return ("template_head", value_of(lexer.look_ahead(Lexer::template_part).unwrap_or_default().0)),
        PrivateName => return ("privatename", text[1..].into()),
        Name | Await | Yield => return ("name", lexer.words.atom(lexer.token.value).to_string()),
        Async | Using | Enum | Import | Super | This => "name",
        Null | True | False => "atom",
        Delete | New | Typeof | Void | In | Instanceof => "operator",
        kind if kind.is_word() => "keyword",
        Arrow => "arrow",
        Ellipsis => "expand",
        At | Invalid => "character",
        Dot | QuestionDot | Comma | Colon | Semicolon => "punc",
        OpenParen | CloseParen | OpenBracket | CloseBracket | OpenBrace | CloseBrace => "punc",
        _ => "operator",
    };
    (kind, text.into())
}

fn describe_flaw(lexer: &Lexer) -> String {
    let text = lexer.text.get(lexer.token.start as usize..lexer.token.end as usize).unwrap_or("");
    match lexer.flaw {
        Flaw::Character => return format!("Unexpected character '{text}'"),
        Flaw::Number => return format!("Invalid syntax: {text}"),
        Flaw::UnterminatedComment => "Unterminated multiline comment",
        Flaw::UnterminatedString => "Unterminated string constant",
        Flaw::TrailingSeparator => "Numeric separators are not allowed at the end of numeric literals",
        Flaw::DoubleSeparator => "Only one underscore is allowed as numeric separator",
        Flaw::FractionalBigInt => "Invalid or unexpected token",
        Flaw::EscapeInName => "Expecting UnicodeEscapeSequence -- uXXXX or u{XXXX}",
        Flaw::EscapedNameStart => "First identifier char is an invalid identifier char",
        Flaw::EscapedNamePart => "Invalid escaped identifier char",
    }
    .into()
}
