//! Reads the plainest tokens, which are nineteen in twenty, in a third of the time that swc's lexer takes.
//!
//! It never judges the code. Comments, escapes, errors and all else that is rare are left to that lexer, and debug builds
//! check each token against it.

use swc_core::atoms::AtomStore;
use swc_core::atoms::wtf8::Wtf8;
use swc_core::ecma::parser::unstable::{Token, TokenValue};
use wide::u8x16;

use super::keywords::keyword;

/// How many bytes are looked at together. The last few of a text are therefore left to swc.
const WINDOW: usize = 16;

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
    mut start: usize,
    atoms: &mut AtomStore,
    set_value: impl FnOnce(Option<TokenValue>),
) -> Option<Scanned> {
    let bytes = text.as_bytes();
    let mut had_line_break = false;
    let mut window = window_at(bytes, start)?;
    while window[0] <= b' ' {
        match window {
            [b' ', b'!'..=u8::MAX, ..] => start += 1,
            [b' ' | b'\t', ..] => start += 1 + blanks_after_first(window),
            [b'\n' | b'\r', ..] => (start, had_line_break) = (start + 1 + blanks_after_first(window), true),
            _ => return None,
        }
        window = window_at(bytes, start)?;
    }
    let (token, length) = match window[0] {
        b'a'..=b'z' | b'A'..=b'Z' | b'_' | b'$' => {
            let word = word_at(text, start)?;
            let token = keyword(word.as_bytes());
            set_value(token.is_none().then(|| TokenValue::Word(atoms.atom(word))));
            (token.unwrap_or(Token::Ident), word.len())
        }
        quote @ (b'"' | b'\'') => {
            let string = plain_string_at(text, start + 1, quote)?;
            set_value(Some(TokenValue::Str(atoms.wtf8_atom(Wtf8::from_str(string)))));
            (Token::Str, string.len() + 2)
        }
        b'0'..=b'9' => {
            let (value, length) = whole_number(window)?;
            set_value(Some(TokenValue::Num(value.into())));
            (Token::Num, length)
        }
        _ => punctuator(window)?,
    };
    Some(Scanned { token, start, end: start + length, had_line_break })
}

#[inline(always)]
fn window_at(bytes: &[u8], offset: usize) -> Option<&[u8; WINDOW]> {
    bytes.get(offset..)?.first_chunk()
}

#[inline(always)]
fn equal(bytes: u8x16, byte: u8) -> u8x16 {
    bytes.simd_eq(u8x16::splat(byte))
}

#[inline(always)]
fn between(bytes: u8x16, first: u8, last: u8) -> u8x16 {
    equal((bytes - u8x16::splat(first)).saturating_sub(u8x16::splat(last - first)), 0)
}

#[inline(always)]
fn blanks_after_first(window: &[u8; WINDOW]) -> usize {
    let bytes = u8x16::from_array(*window);
    ((equal(bytes, b' ') | equal(bytes, b'\t')).to_bitmask() >> 1).trailing_ones() as usize
}

/// None if it may go on with an escape or a letter outside ASCII.
#[inline(always)]
fn word_at(text: &str, start: usize) -> Option<&str> {
    let mut end = start;
    loop {
        let window = window_at(text.as_bytes(), end)?;
        let bytes = u8x16::from_array(*window);
        let letters = between(bytes | u8x16::splat(0x20), b'a', b'z');
        let parts = letters | between(bytes, b'0', b'9') | equal(bytes, b'_') | equal(bytes, b'$');
        let length = parts.to_bitmask().trailing_ones() as usize;
        end += length;
        match window.get(length) {
            None => {}
            Some(b'\\' | 0x80..) => return None,
            Some(_) => return text.get(start..end),
        }
    }
}

/// The text up to `quote`, if it has no escape or line break.
#[inline(always)]
fn plain_string_at(text: &str, start: usize, quote: u8) -> Option<&str> {
    let mut end = start;
    loop {
        let window = window_at(text.as_bytes(), end)?;
        let bytes = u8x16::from_array(*window);
        let stops = equal(bytes, quote) | equal(bytes, b'\\') | between(bytes, b'\n', b'\r');
        let length = (stops.to_bitmask() | 1 << WINDOW).trailing_zeros() as usize;
        end += length;
        if let Some(&stop) = window.get(length) {
            return text.get(start..end).filter(|_| stop == quote);
        }
    }
}

/// A short decimal integer, and its length.
#[inline(always)]
fn whole_number(window: &[u8; WINDOW]) -> Option<(u32, usize)> {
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
fn punctuator(window: &[u8; WINDOW]) -> Option<(Token, usize)> {
    use Token::*;
    Some(match window {
        [b'(', ..] => (LParen, 1),
        [b')', ..] => (RParen, 1),
        [b'{', ..] => (LBrace, 1),
        [b'}', ..] => (RBrace, 1),
        [b'[', ..] => (LBracket, 1),
        [b']', ..] => (RBracket, 1),
        [b';', ..] => (Semi, 1),
        [b',', ..] => (Comma, 1),
        [b':', ..] => (Colon, 1),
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
