//! Strings, templates, regular expressions and names: everything that may need escapes.

use std::io::Write;

use super::bytes::is_plain_word_byte;
use super::old_letters;
use super::writer::Printer;
use crate::ast::{Quote, RegExp, Text};
use crate::options::Bugs;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum PropertySite {
    Key,
    Access,
}

/// The bytes of a string that may not be copied as they are.
const fn special_bytes(ascii_only: bool) -> [bool; 256] {
    let mut table = [false; 256];
    let mut byte = 0;
    while byte < 256 {
        table[byte] = match byte as u8 {
            ..0x20 | b'"' | b'\'' | b'`' | b'$' | b'\\' | b'<' | b'>' => true,
            // These start the line separators, the surrogates and the byte order mark.
            0xe2 | 0xed | 0xef => true,
            0x7f.. => ascii_only,
            _ => false,
        };
        byte += 1;
    }
    table
}

/// The first code point of WTF-8 text, and its length.
fn decode(bytes: &[u8]) -> (u32, usize) {
    let len = (bytes[0].leading_ones() as usize).max(1);
    let first = u32::from(bytes[0]) & if len == 1 { 0x7f } else { 0x7f >> len };
    (bytes[1..len].iter().fold(first, |point, &byte| point << 6 | u32::from(byte & 0x3f)), len)
}

pub(super) fn starts_with_script(bytes: &[u8]) -> bool {
    bytes.get(..6).is_some_and(|word| word.eq_ignore_ascii_case(b"script"))
}

/// After `<!--` and then `<script`, an HTML parser no longer ends the script at its closing tag.
pub(super) fn hides_script_end(code: &[u8]) -> bool {
    memchr::memmem::find(code, b"<!--").is_some_and(|opener| {
        let rest = &code[opener..];
        memchr::memchr_iter(b'<', rest).any(|at| starts_with_script(&rest[at + 1..]))
    })
}

fn is_surrogate(point: u32) -> bool {
    (0xd800..0xe000).contains(&point)
}

impl Printer<'_> {
    fn special_bytes(&self) -> &'static [bool; 256] {
        if self.options.ascii_only { &const { special_bytes(true) } } else { &const { special_bytes(false) } }
    }

    pub fn string(&mut self, text: &[u8], original: Quote) {
        let special = self.special_bytes();
        let plain = text.iter().position(|&byte| special[byte as usize]).unwrap_or(text.len());
        let (plain, rest) = text.split_at(plain);
        let count = |quote| rest.iter().filter(|&&byte| byte == quote).count();
        let is_single = match if self.is_verbatim { 3 } else { self.options.quote_style } {
            1 => true,
            2 => false,
            3 => original == Quote::Single,
            _ => !rest.is_empty() && count(b'"') > count(b'\''),
        };
        let quote = if is_single { b'\'' } else { b'"' };
        self.punct(quote);
        self.out.extend_from_slice(plain);
        if !rest.is_empty() {
            self.escaped(text, plain.len(), quote);
        }
        self.out.push(quote);
    }

    /// Writes `text[from..]` as the inside of a string or template.
    pub fn escaped(&mut self, text: &[u8], from: usize, quote: u8) {
        let (options, mut at) = (self.options, from);
        let special = self.special_bytes();
        loop {
            let plain = text[at..].iter().position(|&byte| special[byte as usize]).unwrap_or(text.len() - at);
            self.out.extend_from_slice(&text[at..at + plain]);
            at += plain;
            if at == text.len() {
                return;
            }
            let (point, len) = decode(&text[at..]);
            let after = &text[at + len..];
            let escape: &[u8] = match char::from_u32(point).unwrap_or_default() {
                _ if is_surrogate(point) => b"",
                '\\' => b"\\\\",
                '\n' => b"\\n",
                '\r' => b"\\r",
                '\t' => b"\\t",
                '\u{8}' => b"\\b",
                '\u{c}' => b"\\f",
                '\u{b}' if options.ie8 => b"\\x0B",
                '\u{b}' => b"\\v",
                '\0' if after.first().is_some_and(u8::is_ascii_digit) => b"\\x00",
                '\0' => b"\\0",
                '\u{2028}' => b"\\u2028",
                '\u{2029}' => b"\\u2029",
                '\u{feff}' => b"\\ufeff",
                _ if point == u32::from(quote) => &[b'\\', quote],
                '$' if quote == b'`' && after.starts_with(b"{") => b"\\$",
                '<' if options.inline_script && after.starts_with(b"!--") => b"\\x3c",
                '<' if options.inline_script && closes_script(after) => b"<\\",
                '>' if options.inline_script && text[..at].ends_with(b"--") => b"\\x3e",
                _ => b"",
            };
            if escape.is_empty() {
                self.character(&text[at..at + len], point, Spelling::String);
            } else {
                self.out.extend_from_slice(escape);
            }
            at += len;
        }
    }

    /// Writes one character, as an escape if it is a lone surrogate or `ascii_only` rules it out.
    fn character(&mut self, bytes: &[u8], point: u32, spelling: Spelling) {
        let options = self.options;
        if !is_surrogate(point) && (!options.ascii_only || (0x20..0x7f).contains(&point)) {
            return self.out.extend_from_slice(bytes);
        }
        let has_braces = match spelling {
            Spelling::String => options.ecma >= 2015 && !options.safari10,
            // Surrogates are not valid in a name.
            Spelling::Name => true,
            Spelling::RegExp | Spelling::GroupName => false,
        };
        let written = match point {
            ..0x100 if matches!(spelling, Spelling::String | Spelling::RegExp) => write!(self.out, "\\x{point:02x}"),
            ..0x10000 => write!(self.out, "\\u{point:04x}"),
            _ if has_braces => write!(self.out, "\\u{{{point:x}}}"),
            _ => write!(self.out, "\\u{:04x}\\u{:04x}", 0xd7c0 + (point >> 10), 0xdc00 + (point & 0x3ff)),
        };
        debug_assert!(written.is_ok());
    }

    fn characters(&mut self, mut text: &[u8], spelling: Spelling) {
        while !text.is_empty() {
            let (point, len) = decode(text);
            self.character(&text[..len], point, spelling);
            text = &text[len..];
        }
    }

    /// Source text that must stay as it is: a tagged template's, or a directive's with escapes.
    pub fn verbatim(&mut self, text: &Text) {
        self.out.extend_from_slice(text.as_bytes());
    }

    /// The text of an identifier, after [`Self::begin_word`] or a `.` or `#`.
    #[inline(always)]
    pub fn name_text(&mut self, name: &[u8]) {
        if self.options.ascii_only && !name.is_ascii() {
            self.characters(name, Spelling::Name);
            self.open_end = self.out.len();
        } else if let [letter] = name {
            self.out.push(*letter);
        } else {
            self.out.extend_from_slice(name);
        }
    }

    #[inline(always)]
    pub fn name(&mut self, name: &[u8]) {
        self.begin_word();
        self.name_text(name);
    }

    /// Whether a property of this name may be written without quotes.
    #[inline]
    pub fn is_bare_property(&self, name: &Text, site: PropertySite) -> bool {
        let bytes = name.as_bytes();
        let is_identifier = if bytes.iter().all(|&byte| is_plain_word_byte(byte)) {
            bytes.first().is_some_and(|first| !first.is_ascii_digit())
        } else {
            self.is_bare_unicode(name, site == PropertySite::Key)
        };
        is_identifier && !(self.options.ie8 && is_reserved(bytes))
    }

    #[inline(never)]
    fn is_bare_unicode(&self, name: &Text, is_key: bool) -> bool {
        let is_modern = self.options.ecma >= 2015 && !self.options.safari10;
        let Some(name) = name.as_str().filter(|_| is_modern || !is_key) else { return false };
        let takes_astral = is_modern && !(is_key && self.must_avoid(Bugs::ASTRAL_KEY));
        old_letters::is_name(name) && (takes_astral || name.chars().all(|c| c.len_utf16() == 1))
    }

    pub fn regexp(&mut self, regexp: &RegExp) {
        let source = regexp.source.as_bytes();
        self.begin(b'/', |this| this.last() == b'/' || (this.last() == b'<' && starts_with_script(source)));
        self.out.push(b'/');
        let (mut at, mut is_escaped, mut spelling) = (0, false, Spelling::RegExp);
        let is_plain = |byte: &u8| matches!(byte, b' '..=b'~') && *byte != b'<';
        if source.iter().all(is_plain) {
            self.out.extend_from_slice(source);
            at = source.len();
        }
        while at < source.len() {
            let (point, len) = decode(&source[at..]);
            let (before, after) = (&source[..at], &source[at + len..]);
            let line_break = ["n", "r", "u2028", "u2029"]
                .iter()
                .zip([0xa, 0xd, 0x2028, 0x2029])
                .find_map(|(name, code)| (code == point).then_some(name));
            let needs_hex = !(0x20..0x7f).contains(&point) && (self.options.ascii_only || is_surrogate(point));
            // An escape of our own replaces the one that stood before such a character.
            if is_escaped && (point >= 0x80 || needs_hex || line_break.is_some()) {
                self.out.pop();
            }
            if let Some(name) = line_break {
                self.out.push(b'\\');
                self.out.extend_from_slice(name.as_bytes());
            } else if source[at] == b'/' && before.ends_with(b"<") && starts_with_script(after) {
                self.out.extend_from_slice(b"\\/");
            } else if source[at] == b'-' && before.ends_with(b"<!-") && self.escapes_html_comments {
                // The last dash, since `<!` may belong to a lookbehind and `!-` to a range.
                self.out.extend_from_slice(b"\\x2d");
            } else {
                self.character(&source[at..at + len], point, spelling);
            }
            match source[at] {
                b'<' if opens_group_name(before, after) => spelling = Spelling::GroupName,
                b'>' => spelling = Spelling::RegExp,
                _ => {}
            }
            is_escaped = source[at] == b'\\' && !is_escaped;
            at += len;
        }
        if source.is_empty() {
            self.out.extend_from_slice(b"(?:)");
        }
        self.out.push(b'/');
        let mut flags = regexp.flags.as_bytes().to_vec();
        flags.sort_by_key(|&flag| b"dgimsuyv".iter().position(|&known| known == flag).unwrap_or(usize::MAX));
        flags.dedup();
        self.out.extend_from_slice(&flags);
        self.open_end = self.out.len();
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Spelling {
    String,
    Name,
    RegExp,
    /// In `(?<…>` or `\k<…>`, where `\x` is not valid.
    GroupName,
}

/// For a `<` between these two parts of a regular expression. A wrong yes only makes an escape longer.
fn opens_group_name(before: &[u8], after: &[u8]) -> bool {
    before.ends_with(b"\\k") || before.ends_with(b"(?") && !matches!(after, [b'=' | b'!', ..])
}

/// Whether this text, after a `<`, would end an inline script.
fn closes_script(after: &[u8]) -> bool {
    matches!(after, [b'/', rest @ ..] if starts_with_script(rest) && matches!(rest.get(6), Some(b'>' | b'/' | b' ')))
}

/// The words that Internet Explorer 8 refuses as property names, and that strict code refuses as shorthands.
pub(super) fn is_reserved(name: &[u8]) -> bool {
    const WORDS: &str = "break case catch class const continue debugger default delete do else enum export extends \
        false finally for function if implements import in instanceof interface let new null package private \
        protected public return static super switch this throw true try typeof var void while with";
    WORDS.split(' ').any(|word| word.as_bytes() == name)
}
