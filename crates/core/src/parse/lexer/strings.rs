//! Strings, the parts of templates, and regular expressions.

use super::names::is_identifier_part;
use super::{Flaw, Kind, Lexer, Token};
use crate::parse::comments::is_line_break;
use crate::parse::window::find;

impl<'a> Lexer<'a> {
    #[inline(never)]
    pub(super) fn string(&mut self, start: usize, quote: u8) -> (Kind, usize) {
        let (bytes, mut at) = (self.text.as_bytes(), start + 1);
        self.token.value = 0;
        while let Some(found) = find(bytes, at, &[quote, b'\\', b'\n', b'\r']) {
            match bytes[found..] {
                [b'\\', b'\r', b'\n', ..] => at = found + 3,
                [b'\\', ..] => at = found + 2,
                [b'\n' | b'\r', ..] => break,
                _ => return (Kind::String, found + 1 - start),
            }
            self.token.value = Token::UNREAD;
        }
        self.invalid(Flaw::UnterminatedString, 1)
    }

    /// Lengthens the current token, a backtick or a `}`, up to the next `${` or the end of the template. Gives the text
    /// between them, and whether a substitution follows.
    pub fn template_part(&mut self) -> Option<(&'a str, bool)> {
        let (bytes, start) = (self.text.as_bytes(), self.token.end as usize);
        let mut at = start;
        loop {
            at = find(bytes, at, b"`\\$")?;
            match bytes[at..] {
                [b'`', ..] | [b'$', b'{', ..] => break,
                [b'\\', ..] => at += 2,
                _ => at += 1,
            }
        }
        let has_substitution = bytes[at] == b'$';
        self.token.end = at as u32 + 1 + u32::from(has_substitution);
        Some((&self.text[start..at], has_substitution))
    }

    /// Lengthens the current token, a `/` or `/=`, to a regular expression. Gives its source and its flags.
    pub fn regexp(&mut self) -> Result<(&'a str, &'a str), &'static str> {
        let rest = &self.text[self.token.start as usize + 1..];
        let (mut in_class, mut is_escaped) = (false, false);
        let end = rest.find(|c| {
            let was_escaped = std::mem::take(&mut is_escaped);
            match c {
                _ if is_line_break(c) => return true,
                _ if was_escaped => {}
                '\\' => is_escaped = true,
                '[' | ']' => in_class = c == '[',
                '/' => return !in_class,
                _ => {}
            }
            false
        });
        let (source, rest) = rest.split_at(end.ok_or("Unterminated regular expression")?);
        let rest = rest.strip_prefix('/').ok_or("Unexpected line terminator")?;
        let flags = &rest[..rest.find(|c| !is_identifier_part(c)).unwrap_or(rest.len())];
        self.token.end = self.token.start + (source.len() + flags.len()) as u32 + 2;
        Ok((source, flags))
    }
}
