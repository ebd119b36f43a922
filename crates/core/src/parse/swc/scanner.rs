//! Reads the plainest tokens, which are nineteen in twenty, in half the time that swc's lexer takes.
//!
//! It never judges the code. Escapes, errors, the last few bytes and all else that is rare are left to that lexer, and debug builds
//! check each token against it.

use swc_core::ecma::parser::unstable::{Token, TokenValue};

use super::words::Words;
use crate::parse::window::{Bytes, WIDTH, find, matching, window_at};

/// More digits than this may not fit a `u32`.
const MOST_DIGITS: usize = 9;

/// A token, by offsets into the text.
pub(super) struct Scanned {
    pub token: Token,
    pub start: usize,
    pub end: usize,
    pub had_line_break: bool,
}

/// The first token from offset `start` on. `set_value` is called for a word or a literal.
#[inline(always)]
pub(super) fn scan(
    text: &str,
    start: u32,
    words: &mut Words,
    set_value: impl FnOnce(Option<TokenValue>),
) -> Option<Scanned> {
    let (bytes, mut start, mut had_line_break) = (text.as_bytes(), start as usize, false);
    let mut window = window_at(bytes, start)?;
    if window[0] <= b' ' {
        if let [b' ', b'!'..=u8::MAX, ..] = window {
            start += 1;
        } else {
            (start, had_line_break) = skip_blanks(bytes, start)?;
        }
        window = window_at(bytes, start)?;
    }
    let (token, length) = match STARTS[usize::from(window[0])] {
        Start::Single(token) => (token, 1),
        Start::Word => {
            let length = word_length(window);
            let (token, name, length) = match window.get(length) {
                Some(b'\\' | 0x80..) => return None,
                Some(_) => words.short(window, length),
                None => words.long(long_word_at(text, start)?),
            };
            set_value(name.map(TokenValue::Word));
            (token, length)
        }
        Start::Other => match window[0] {
            quote @ (b'"' | b'\'') => {
                let string = plain_string_at(text, start + 1, quote)?;
                set_value(Some(TokenValue::Str(words.string(string))));
                (Token::Str, string.len() + 2)
            }
            b'0'..=b'9' => {
                let (value, length) = whole_number(window)?;
                set_value(Some(TokenValue::Num(value.into())));
                (Token::Num, length)
            }
            _ => operator(window)?,
        },
    };
    Some(Scanned { token, start, end: start + length, had_line_break })
}

/// The token at `offset`, if it is one byte that tells all. A third of all tokens are such.
#[inline(always)]
pub(super) fn single(text: &str, offset: u32) -> Option<Token> {
    let &[first, second] = text.as_bytes().get(offset as usize..offset as usize + 2)? else { return None };
    match STARTS[usize::from(first)] {
        Start::Single(token) => Some(token),
        _ => (first == b'.' && second >= b'A').then_some(Token::Dot),
    }
}

/// What a token's first byte says of it.
#[derive(Clone, Copy)]
enum Start {
    Single(Token),
    Word,
    Other,
}

const STARTS: [Start; 256] = {
    let (mut starts, mut byte) = ([Start::Other; 256], 0);
    while byte < 128 {
        starts[byte as usize] = match byte {
            b'(' => Start::Single(Token::LParen),
            b')' => Start::Single(Token::RParen),
            b'{' => Start::Single(Token::LBrace),
            b'}' => Start::Single(Token::RBrace),
            b'[' => Start::Single(Token::LBracket),
            b']' => Start::Single(Token::RBracket),
            b';' => Start::Single(Token::Semi),
            b',' => Start::Single(Token::Comma),
            b':' => Start::Single(Token::Colon),
            b'a'..=b'z' | b'A'..=b'Z' | b'_' | b'$' => Start::Word,
            _ => Start::Other,
        };
        byte += 1;
    }
    starts
};

/// Where the white space ends, and whether it has a line break.
#[inline(always)]
fn skip_blanks(bytes: &[u8], mut offset: usize) -> Option<(usize, bool)> {
    let mut had_line_break = false;
    loop {
        let window = window_at(bytes, offset)?;
        let breaks = matching(window, b"\n\r", []);
        let length = (breaks | matching(window, b" \t", [])).trailing_ones();
        had_line_break |= breaks.trailing_zeros() < length;
        offset += length as usize;
        if length < WIDTH as u32 {
            return Some((offset, had_line_break));
        }
    }
}

#[inline(always)]
fn word_length(window: &Bytes) -> usize {
    matching(window, b"_$", [*b"az", *b"AZ", *b"09"]).trailing_ones() as usize
}

/// None if it may go on with an escape or a letter outside ASCII.
#[inline(never)]
fn long_word_at(text: &str, start: usize) -> Option<&str> {
    let mut end = start;
    loop {
        let window = window_at(text.as_bytes(), end)?;
        let length = word_length(window);
        end += length;
        if let Some(&next) = window.get(length) {
            return text.get(start..end).filter(|_| next != b'\\' && next.is_ascii());
        }
    }
}

/// The text up to `quote`, if it has no escape or line break.
#[inline(never)]
fn plain_string_at(text: &str, start: usize, quote: u8) -> Option<&str> {
    let end = find(text.as_bytes(), start, &[quote, b'\\', b'\n', b'\r'])?;
    text.get(start..end).filter(|_| text.as_bytes()[end] == quote)
}

/// A short decimal integer, and its length.
#[inline(always)]
fn whole_number(window: &Bytes) -> Option<(u32, usize)> {
    let mut value = 0;
    for (length, &byte) in window.iter().enumerate() {
        match byte {
            b'0'..=b'9' if length == 0 || value > 0 && length < MOST_DIGITS => {
                value = value * 10 + u32::from(byte - b'0')
            }
            b'0'..=b'9' | b'a'..=b'z' | b'A'..=b'Z' | b'_' | b'$' | b'.' | b'\\' | 0x80.. => return None,
            _ => return Some((value, length)),
        }
    }
    None
}

/// Not those that may start a comment, a number, a regular expression or the marker of a merge conflict.
#[inline(always)]
fn operator(window: &Bytes) -> Option<(Token, usize)> {
    use Token::*;
    Some(match window {
        [b'.', b'.' | b'0'..=b'9', ..] | [b'=', b'=', b'=', b'=', ..] => return None,
        [b'.', ..] => (Dot, 1),
        [b'=', b'=', b'=', ..] => (EqEqEq, 3),
        [b'=', b'=', ..] => (EqEq, 2),
        [b'=', b'>', ..] => (Arrow, 2),
        [b'=', ..] => (Eq, 1),
        [b'!', b'=', b'=', ..] => (NotEqEq, 3),
        [b'!', b'=', ..] => (NotEq, 2),
        [b'!', ..] => (Bang, 1),
        [b'&', b'&', next, ..] if *next != b'=' => (LogicalAnd, 2),
        [b'|', b'|', next, ..] if !matches!(next, b'=' | b'|') => (LogicalOr, 2),
        [b'+', b'+', ..] => (PlusPlus, 2),
        [b'+', b'=', ..] => (PlusEq, 2),
        [b'+', ..] => (Plus, 1),
        [b'-', next, ..] if !matches!(next, b'-' | b'=') => (Minus, 1),
        [b'*', next, ..] if !matches!(next, b'*' | b'=') => (Asterisk, 1),
        [b'?', next, ..] if !matches!(next, b'?' | b'.') => (QuestionMark, 1),
        [b'<', next, ..] if !matches!(next, b'<' | b'=' | b'!') => (Lt, 1),
        [b'>', next, ..] if !matches!(next, b'>' | b'=') => (Gt, 1),
        _ => return None,
    })
}
