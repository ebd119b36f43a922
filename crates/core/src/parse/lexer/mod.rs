//! Cuts the text into tokens, one at a time, and collects the comments between them.
//!
//! It knows no context. The parser tells it where a `/` starts a regular expression and where a template goes on, and
//! asks for a literal's value when it takes the token. Text that is no token becomes [`Kind::Invalid`].

mod escapes;
mod names;
mod numbers;
mod skim;
mod strings;
mod token;
mod words;

pub use escapes::{Escapes, unescape};
pub use names::{is_identifier, is_identifier_part};
pub use numbers::{bigint_digits, is_legacy_octal, number_value};
pub use token::{Flaw, Kind, Token};
pub use words::Words;

use super::comments::{Comment, is_white_space, line_length, scan_gap};
use super::window::{Bytes, WIDTH, first_bytes, matching, padded_tail, padded_window_at};
use crate::ast::{Annotations, BinaryOp, Pos};

pub struct Lexer<'a> {
    pub text: &'a str,
    pub token: Token,
    pub words: &'a mut Words,
    pub comments: Vec<Comment>,
    /// What is wrong with the last invalid token.
    pub flaw: Flaw,
    /// The position of the text's first byte.
    base: Pos,
    /// The offset after any byte-order mark.
    first: u32,
    html_comments: bool,
    /// The token at the end of the text.
    last: Kind,
}

impl<'a> Lexer<'a> {
    /// It stands before the first token, after any byte-order mark.
    pub fn new(text: &'a str, base: Pos, words: &'a mut Words, html_comments: bool) -> Self {
        let first = (text.len() - text.strip_prefix('\u{feff}').unwrap_or(text).len()) as u32;
        let token = Token {
            kind: Kind::Semicolon,
            op: BinaryOp::Add,
            after_line_break: false,
            after_comments: false,
            annotations: Annotations::empty(),
            start: first,
            end: first,
            value: 0,
        };
        Self {
            text,
            token,
            words,
            comments: Vec::new(),
            flaw: Flaw::Character,
            base,
            first,
            html_comments,
            last: Kind::Eof,
        }
    }

    /// Steps over a `#!` line, before the first token, and gives the rest of that line.
    pub fn shebang(&mut self) -> Option<&'a str> {
        let rest = self.text[self.first as usize..].strip_prefix("#!")?;
        let line = &rest[..line_length(rest)];
        self.token.end += 2 + line.len() as u32;
        Some(line)
    }

    /// Every token from now on is [`Kind::Failed`].
    pub fn stop(&mut self) {
        (self.last, self.token.end) = (Kind::Failed, self.text.len() as u32);
        self.advance();
    }

    #[inline]
    pub fn text_of(&self, token: &Token) -> &'a str {
        &self.text[token.start as usize..token.end as usize]
    }

    /// Runs `look`, which may advance, and then goes back to the current token.
    pub fn look_ahead<T>(&mut self, look: impl FnOnce(&mut Self) -> T) -> T {
        let (token, comments, flaw) = (self.token, self.comments.len(), self.flaw);
        let seen = look(self);
        (self.token, self.flaw) = (token, flaw);
        self.comments.truncate(comments);
        seen
    }

    /// The token after the current one.
    pub fn peek(&mut self) -> Token {
        self.look_ahead(Self::next_token)
    }

    pub fn next_token(&mut self) -> Token {
        self.advance();
        self.token
    }

    /// Quicker than [`Self::peek`], which it needs only if a comment may come first.
    #[inline]
    pub fn next_is_colon(&mut self) -> bool {
        let end = self.token.end as usize;
        match self.byte(end + usize::from(self.byte(end) == b' ')) {
            b':' => true,
            b'.' | b'(' | b'=' | b'[' | b'+' | b';' => false,
            _ => self.peek().kind == Kind::Colon,
        }
    }

    /// Zero past the end.
    #[inline(always)]
    fn byte(&self, at: usize) -> u8 {
        self.text.as_bytes().get(at).copied().unwrap_or(0)
    }

    /// Moves to the next token.
    pub fn advance(&mut self) {
        use Kind::*;
        let (bytes, gap) = (self.text.as_bytes(), self.token.end as usize);
        let mut at = gap;
        (self.token.after_line_break, self.token.after_comments) = (false, false);
        self.token.annotations = Annotations::empty();
        let (kind, length) = loop {
            // One check of the bounds serves for a space, a word of fifteen bytes and the byte after it.
            let near_end;
            let ahead: &[u8; WIDTH + 2] = match bytes.get(at..at + WIDTH + 2).and_then(<[u8]>::first_chunk) {
                Some(ahead) => ahead,
                None => {
                    near_end = padded_tail(bytes, at);
                    &near_end
                }
            };
            let space = usize::from(ahead[0] == b' ');
            let window: &Bytes = ahead[space..].first_chunk().expect("a space leaves enough");
            at += space;
            break match window[0] {
                b'a'..=b'z' | b'A'..=b'Z' | b'_' | b'$' => self.word(at, window),
                b'(' => (OpenParen, 1),
                b')' => (CloseParen, 1),
                b'{' => (OpenBrace, 1),
                b'}' => (CloseBrace, 1),
                b'[' => (OpenBracket, 1),
                b']' => (CloseBracket, 1),
                b';' => (Semicolon, 1),
                b',' => (Comma, 1),
                b':' => (Colon, 1),
                b' ' | b'\t' | b'\n' | b'\r' => {
                    at += self.blanks_in(window);
                    continue;
                }
                b'.' => match window[1] {
                    b'0'..=b'9' => self.number(at),
                    b'.' if window[2] == b'.' => (Ellipsis, 3),
                    _ => (Dot, 1),
                },
                b'=' => match (window[1], window[2]) {
                    (b'=', b'=') => self.binary(BinaryOp::StrictEq, 3),
                    (b'=', _) => self.binary(BinaryOp::Eq, 2),
                    (b'>', _) => (Arrow, 2),
                    _ => (Assign, 1),
                },
                quote @ (b'"' | b'\'') => self.string(at, quote),
                b'0'..=b'9' => self.number(at),
                _ => match self.other_token(at) {
                    Some(token) => token,
                    None => match self.skip_gap(gap) {
                        Ok(end) => {
                            at = end;
                            continue;
                        }
                        Err(comment) => {
                            at = comment;
                            self.invalid(Flaw::UnterminatedComment, self.text.len() - at)
                        }
                    },
                },
            };
        };
        (self.token.kind, self.token.start, self.token.end) = (kind, at as u32, (at + length) as u32);
    }

    /// The kind and length of a less common token. None at a comment or at unusual white space.
    #[inline(never)]
    fn other_token(&mut self, at: usize) -> Option<(Kind, usize)> {
        use {BinaryOp::*, Kind::*};
        let starts_line = self.token.after_line_break || self.token.end == self.first;
        Some(match padded_window_at(self.text.as_bytes(), at) {
            [b'/', b'/' | b'*', ..] => return None,
            [b'<', b'!', b'-', b'-', ..] if self.html_comments => return None,
            [b'-', b'-', b'>', ..] if self.html_comments && starts_line => return None,
            [b'!', b'=', b'=', ..] => self.binary(StrictNotEq, 3),
            [b'!', b'=', ..] => self.binary(NotEq, 2),
            [b'!', ..] => (Bang, 1),
            [b'+', b'+', ..] => (Increment, 2),
            [b'+', ..] => self.binary_or_assignment(Plus, Add, at, 1),
            [b'-', b'-', ..] => (Decrement, 2),
            [b'-', ..] => self.binary_or_assignment(Minus, Sub, at, 1),
            [b'*', b'*', ..] => self.binary_or_assignment(OtherBinary, Pow, at, 2),
            [b'*', ..] => self.binary_or_assignment(Star, Mul, at, 1),
            [b'/', ..] => self.binary_or_assignment(Slash, Div, at, 1),
            [b'%', ..] => self.binary_or_assignment(OtherBinary, Rem, at, 1),
            [b'&', b'&', ..] => self.binary_or_assignment(OtherBinary, And, at, 2),
            [b'&', ..] => self.binary_or_assignment(OtherBinary, BitAnd, at, 1),
            [b'|', b'|', ..] => self.binary_or_assignment(OtherBinary, Or, at, 2),
            [b'|', ..] => self.binary_or_assignment(OtherBinary, BitOr, at, 1),
            [b'^', ..] => self.binary_or_assignment(OtherBinary, BitXor, at, 1),
            [b'<', b'<', ..] => self.binary_or_assignment(OtherBinary, Shl, at, 2),
            [b'<', b'=', ..] => self.binary(LtEq, 2),
            [b'<', ..] => self.binary(Lt, 1),
            [b'>', b'>', b'>', ..] => self.binary_or_assignment(OtherBinary, UShr, at, 3),
            [b'>', b'>', ..] => self.binary_or_assignment(OtherBinary, Shr, at, 2),
            [b'>', b'=', ..] => self.binary(GtEq, 2),
            [b'>', ..] => self.binary(Gt, 1),
            [b'?', b'?', ..] => self.binary_or_assignment(OtherBinary, Nullish, at, 2),
            [b'?', b'.', next, ..] if !next.is_ascii_digit() => (QuestionDot, 2),
            [b'?', ..] => (Question, 1),
            [b'`', ..] => (Backtick, 1),
            [b'~', ..] => (Tilde, 1),
            [b'@', ..] => (At, 1),
            [b'#', ..] => self.private_name(at),
            _ => match self.text[at..].chars().next() {
                None => (self.last, 0),
                Some(c) if is_white_space(c) => return None,
                Some(_) => self.unusual_word(at),
            },
        })
    }

    #[inline(always)]
    fn binary(&mut self, op: BinaryOp, length: usize) -> (Kind, usize) {
        self.token.op = op;
        (Kind::OtherBinary, length)
    }

    #[inline(always)]
    fn binary_or_assignment(&mut self, kind: Kind, op: BinaryOp, at: usize, length: usize) -> (Kind, usize) {
        self.token.op = op;
        if self.byte(at + length) == b'=' { (Kind::AssignWith, length + 1) } else { (kind, length) }
    }

    #[cold]
    fn invalid(&mut self, flaw: Flaw, length: usize) -> (Kind, usize) {
        self.flaw = flaw;
        (Kind::Invalid, length)
    }

    /// How many spaces, tabs and line breaks the window starts with.
    #[inline(always)]
    fn blanks_in(&mut self, window: &Bytes) -> usize {
        let breaks = matching(window, b"\n\r", []);
        let length = (breaks | matching(window, b" \t", [])).trailing_ones();
        self.token.after_line_break |= breaks.trailing_zeros() < length;
        length as usize
    }

    /// Where the white space and comments from `start` on end, or else where a comment starts that has no end.
    #[inline(never)]
    fn skip_gap(&mut self, start: usize) -> Result<usize, usize> {
        let (known, starts_file) = (self.comments.len(), start == self.first as usize);
        let gap = scan_gap(
            &self.text[start..],
            self.base + start as u32,
            starts_file,
            self.html_comments,
            &mut self.comments,
        );
        self.token.after_line_break = gap.has_line_break;
        self.token.after_comments = self.comments.len() > known;
        self.token.annotations = self.comments[known..].iter().map(|comment| comment.annotations).collect();
        if gap.is_unterminated { Err(start + gap.length) } else { Ok(start + gap.length) }
    }

    /// A word that starts with an ASCII character.
    #[inline(always)]
    fn word(&mut self, at: usize, window: &Bytes) -> (Kind, usize) {
        let (text, length) = (self.text, names::ascii_length(window));
        if !window.get(length).is_some_and(|&next| next != b'\\' && next.is_ascii()) {
            return self.unusual_word(at);
        }
        let (number, kind) = self.words.find_short(first_bytes(window, length), || &text[at..at + length]);
        self.token.value = number;
        (kind, length)
    }
}
