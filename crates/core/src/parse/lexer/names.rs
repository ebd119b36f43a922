//! The characters of identifiers, and the words that are long, escaped or not ASCII.

use unicode_id_start::{is_id_continue, is_id_start};

use super::escapes::unicode_escape;
use super::{Flaw, Kind, Lexer};
use crate::parse::window::{Bytes, WIDTH, matching, padded_window_at};

#[inline]
pub fn is_identifier_start(c: char) -> bool {
    matches!(c, '$' | '_') || is_id_start(c)
}

#[inline]
pub fn is_identifier_part(c: char) -> bool {
    matches!(c, '$' | '\u{200c}' | '\u{200d}') || is_id_continue(c)
}

/// Keywords count as identifiers.
#[inline]
pub fn is_identifier(name: &str) -> bool {
    let mut chars = name.chars();
    chars.next().is_some_and(is_identifier_start) && chars.all(is_identifier_part)
}

/// How many bytes at the start are ASCII parts of an identifier.
#[inline(always)]
pub(super) fn ascii_length(window: &Bytes) -> usize {
    matching(window, b"_$", [*b"az", *b"AZ", *b"09"]).trailing_ones() as usize
}

impl Lexer<'_> {
    /// Reads any word. A character that starts none is an invalid token.
    #[inline(never)]
    pub(super) fn unusual_word(&mut self, start: usize) -> (Kind, usize) {
        let text = self.text;
        match text[start..].chars().next() {
            Some(c) if c == '\\' || is_identifier_start(c) => {}
            other => return self.invalid(Flaw::Character, other.map_or(0, char::len_utf8)),
        }
        let mut end = start;
        loop {
            let length = ascii_length(&padded_window_at(text.as_bytes(), end));
            end += length;
            if length == WIDTH {
                continue;
            }
            match text[end..].chars().next() {
                Some('\\') => return self.escaped_word(start),
                Some(c) if !c.is_ascii() && is_identifier_part(c) => end += c.len_utf8(),
                _ => break,
            }
        }
        let (number, kind) = self.words.find(&text[start..end]);
        self.token.value = number;
        (kind, end - start)
    }

    #[cold]
    fn escaped_word(&mut self, start: usize) -> (Kind, usize) {
        let (mut word, mut rest) = (String::new(), &self.text[start..]);
        let length_before = |rest: &str| self.text.len() - start - rest.len();
        let flaw = loop {
            let (c, after) = match rest.chars().next() {
                Some('\\') => {
                    let Some(Ok((code, after))) = rest.strip_prefix("\\u").map(unicode_escape) else {
                        break Some(Flaw::EscapeInName);
                    };
                    match char::from_u32(code) {
                        Some(c) if is_identifier_start(c) || !word.is_empty() && is_identifier_part(c) => (c, after),
                        _ => break Some(if word.is_empty() { Flaw::EscapedNameStart } else { Flaw::EscapedNamePart }),
                    }
                }
                Some(c) if is_identifier_part(c) => (c, &rest[c.len_utf8()..]),
                _ => break None,
            };
            word.push(c);
            rest = after;
        };
        let length = length_before(rest);
        if let Some(flaw) = flaw {
            return self.invalid(flaw, length + "\\".len());
        }
        let (number, kind) = self.words.find(&word);
        self.token.value = number;
        // With an escape a word is never a keyword. `await` and `yield` stay reserved where they would be operators.
        match kind {
            Kind::Await | Kind::Yield => (kind, length),
            _ if kind.is_name() => (Kind::Name, length),
            _ => (Kind::EscapedKeyword, length),
        }
    }

    pub(super) fn private_name(&mut self, at: usize) -> (Kind, usize) {
        match self.unusual_word(at + 1) {
            (Kind::Invalid, _) if self.flaw == Flaw::Character => (Kind::Invalid, 1),
            (Kind::Invalid, length) => (Kind::Invalid, 1 + length),
            (_, length) => (Kind::PrivateName, 1 + length),
        }
    }
}
