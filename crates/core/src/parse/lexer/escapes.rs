//! What the escapes in strings, templates and names stand for.

use crate::ast::{CodePoint, Wtf8Buf};
use crate::parse::comments::is_line_break;

/// What is wrong with an escape.
type Message = &'static str;

/// Where escapes stand, which decides whether octal ones are allowed.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Escapes {
    Sloppy,
    Strict,
    Template,
}

/// The value of the text between the delimiters of a string or template part.
pub fn unescape(mut raw: &str, escapes: Escapes) -> Result<Wtf8Buf, Message> {
    let mut value = Wtf8Buf::with_capacity(raw.len());
    while let Some((plain, escape)) = raw.split_once('\\') {
        value.push_str(plain);
        let mut chars = escape.chars();
        let first = chars.next().unwrap_or('\\');
        let rest = chars.as_str();
        let code;
        (code, raw) = match first {
            'b' => (0x8, rest),
            't' => (0x9, rest),
            'n' => (0xa, rest),
            'v' => (0xb, rest),
            'f' => (0xc, rest),
            'r' => (0xd, rest),
            'x' => hex_digits(rest, 2)?,
            'u' => unicode_escape(rest)?,
            '0' if !rest.starts_with(|c: char| c.is_ascii_digit()) => (0, rest),
            '0'..='7' => octal_escape(escape, escapes)?,
            _ if is_line_break(first) => {
                raw = escape.strip_prefix("\r\n").unwrap_or(rest);
                continue;
            }
            _ => (first.into(), rest),
        };
        value.push(CodePoint::from_u32(code).ok_or("Unicode reference out of bounds")?);
    }
    value.push_str(raw);
    Ok(value)
}

/// Takes the text after `\u`, and gives the number and the text after the escape.
pub(super) fn unicode_escape(text: &str) -> Result<(u32, &str), Message> {
    let Some(inside) = text.strip_prefix('{') else { return hex_digits(text, 4) };
    let count = inside.bytes().take_while(u8::is_ascii_hexdigit).count();
    match inside[count..].strip_prefix('}') {
        Some(_) if count == 0 => Err("Expecting hex-character between {}"),
        Some(rest) => Ok((u32::from_str_radix(&inside[..count], 16).unwrap_or(u32::MAX), rest)),
        None => Err(BAD_HEX),
    }
}

const BAD_HEX: Message = "Invalid hex-character pattern in string";

fn hex_digits(text: &str, count: usize) -> Result<(u32, &str), Message> {
    let (digits, rest) = text.split_at_checked(count).ok_or(BAD_HEX)?;
    let code = digits.chars().try_fold(0, |code, digit| Some(code * 16 + digit.to_digit(16)?));
    Ok((code.ok_or(BAD_HEX)?, rest))
}

fn octal_escape(text: &str, escapes: Escapes) -> Result<(u32, &str), Message> {
    let longest = if text.starts_with(['0', '1', '2', '3']) { 3 } else { 2 };
    let (digits, rest) =
        text.split_at(text.bytes().take(longest).take_while(|digit| matches!(digit, b'0'..=b'7')).count());
    match escapes {
        // No engine takes `\08` in strict code, but terser does.
        _ if digits == "0" => Ok((0, rest)),
        Escapes::Sloppy => Ok((digits.bytes().fold(0, |code, digit| code * 8 + u32::from(digit - b'0')), rest)),
        Escapes::Strict => Err("Legacy octal escape sequences are not allowed in strict mode"),
        Escapes::Template => Err("Octal escape sequences are not allowed in template strings"),
    }
}
