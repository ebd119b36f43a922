//! Number and BigInt literals.

use super::{Flaw, Kind, Lexer, Token};

/// More digits than this may not fit a token's value.
const MOST_DIGITS: usize = 9;

impl Lexer<'_> {
    #[inline]
    pub(super) fn number(&mut self, start: usize) -> (Kind, usize) {
        let (mut value, mut length) = (0, 0);
        loop {
            match self.byte(start + length) {
                digit @ b'0'..=b'9' if length == 0 || value > 0 && length < MOST_DIGITS => {
                    (value, length) = (value * 10 + u32::from(digit - b'0'), length + 1);
                }
                b'0'..=b'9' | b'a'..=b'z' | b'A'..=b'Z' | b'_' | b'$' | b'.' | b'\\' | 0x80.. => {
                    return self.any_number(start);
                }
                _ => {
                    self.token.value = value;
                    return (Kind::Number, length);
                }
            }
        }
    }

    #[inline(never)]
    fn any_number(&mut self, start: usize) -> (Kind, usize) {
        self.token.value = Token::UNREAD;
        let mut reader = Reader { text: &self.text.as_bytes()[start..], at: 0 };
        let outcome = reader.literal();
        // No engine takes a word right after a number, as in `3in a`. terser does, unless it could be more of the number.
        let may_go_on =
            |byte: &&u8| outcome != Ok(Kind::BigInt) && (byte.is_ascii_hexdigit() || b"xXoO_".contains(byte));
        let stuck_to_it = reader.text[reader.at..].iter().take_while(may_go_on).count();
        match outcome {
            Ok(kind) if stuck_to_it == 0 => (kind, reader.at),
            _ => self.invalid(outcome.err().unwrap_or(Flaw::Number), reader.at + stuck_to_it),
        }
    }
}

struct Reader<'a> {
    text: &'a [u8],
    at: usize,
}

impl Reader<'_> {
    fn literal(&mut self) -> Result<Kind, Flaw> {
        if let Some(radix) = prefixed_radix(self.text) {
            self.at = 2;
            self.digits(radix)?;
            return Ok(if self.eat(b"n") { Kind::BigInt } else { Kind::Number });
        }
        let has_leading_zero = matches!(self.text, [b'0', b'0'..=b'9' | b'_', ..]);
        if has_leading_zero {
            self.at = self.text.iter().take_while(|byte| byte.is_ascii_digit()).count();
            if is_legacy_octal(&self.text[..self.at]) {
                return Ok(Kind::Number);
            }
        } else if self.is_at_digit(10) {
            self.digits(10)?;
        }
        let whole = self.at;
        if self.eat(b".") && self.is_at_digit(10) {
            self.digits(10)?;
        }
        if self.eat(b"eE") {
            self.eat(b"+-");
            self.digits(10)?;
        }
        let is_whole = self.at == whole && !has_leading_zero;
        match self.eat(b"n") {
            true if is_whole => Ok(Kind::BigInt),
            true => Err(Flaw::FractionalBigInt),
            false => Ok(Kind::Number),
        }
    }

    /// At least one digit, with single separators between digits.
    fn digits(&mut self, radix: u32) -> Result<(), Flaw> {
        let mut flaw = Flaw::Number;
        while self.is_at_digit(radix) {
            self.at += 1;
            if self.eat(b"_") {
                flaw =
                    if self.text.get(self.at) == Some(&b'_') { Flaw::DoubleSeparator } else { Flaw::TrailingSeparator };
            } else if !self.is_at_digit(radix) {
                return Ok(());
            }
        }
        Err(flaw)
    }

    fn is_at_digit(&self, radix: u32) -> bool {
        self.text.get(self.at).is_some_and(|&byte| char::from(byte).is_digit(radix))
    }

    fn eat(&mut self, any_of: &[u8]) -> bool {
        let is_there = self.text.get(self.at).is_some_and(|byte| any_of.contains(byte));
        self.at += usize::from(is_there);
        is_there
    }
}

fn prefixed_radix(literal: &[u8]) -> Option<u32> {
    match literal {
        [b'0', b'x' | b'X', ..] => Some(16),
        [b'0', b'o' | b'O', ..] => Some(8),
        [b'0', b'b' | b'B', ..] => Some(2),
        _ => None,
    }
}

/// Such as `017`. With an 8 or a 9 among them, the digits are decimal.
pub fn is_legacy_octal(literal: &[u8]) -> bool {
    matches!(literal, [b'0', _, ..]) && literal.iter().all(|digit| matches!(digit, b'0'..=b'7'))
}

/// The value of a valid number literal.
pub fn number_value(literal: &str) -> f64 {
    match prefixed_radix(literal.as_bytes()) {
        Some(radix) => value_in_radix(&literal[2..], radix),
        None if is_legacy_octal(literal.as_bytes()) => value_in_radix(literal, 8),
        None => literal.parse().or_else(|_| literal.replace('_', "").parse()).unwrap_or(f64::NAN),
    }
}

/// The decimal digits of a valid BigInt literal.
pub fn bigint_digits(literal: &str) -> String {
    let literal = literal.trim_end_matches('n').as_bytes();
    let (digits, radix) = prefixed_radix(literal).map_or((literal, 10), |radix| (&literal[2..], radix));
    num_bigint::BigUint::parse_bytes(digits, radix).unwrap_or_default().to_string()
}

/// For a radix that is a power of two. It rounds only once: of the digits past those that a double could hold, it keeps
/// only whether any was not zero.
fn value_in_radix(digits: &str, radix: u32) -> f64 {
    let (mut kept, mut scale) = (0u128, 1.0);
    for digit in digits.chars().filter_map(|c| c.to_digit(radix)) {
        if kept >> 120 == 0 {
            kept = kept * u128::from(radix) + u128::from(digit);
        } else {
            kept |= u128::from(digit != 0);
            scale *= f64::from(radix);
        }
    }
    kept as f64 * scale
}
