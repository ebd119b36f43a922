//! Numbers, in their shortest spelling.

use super::writer::Printer;
use crate::ast::Pos;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Next {
    Dot,
    Other,
}

/// For a finite number that is not negative. Of two equally short spellings, the plainer wins.
pub(super) fn shortest(value: f64) -> String {
    let mut buffer = ryu_js::Buffer::new();
    let printed = buffer.format(value);
    let plain = printed.strip_prefix('0').filter(|rest| rest.starts_with('.')).unwrap_or(printed).replace("e+", "e");
    let hex = (value.fract() == 0.0 && (1e9..1e30).contains(&value)).then(|| format!("{:#x}", value as u128));
    let exponential = if let Some(fraction) = plain.strip_prefix('.').filter(|digits| digits.starts_with('0')) {
        Some(format!("{}e-{}", fraction.trim_start_matches('0'), fraction.len()))
    } else if let Some((mantissa, exponent)) = plain.split_once('e') {
        // terser leaves these alone if the exponent ends in 0.
        let parts = mantissa.split_once('.').zip(exponent.parse::<i32>().ok().filter(|power| power % 10 != 0));
        parts.map(|((whole, fraction), exponent)| format!("{whole}{fraction}e{}", exponent - fraction.len() as i32))
    } else {
        let digits = plain.trim_end_matches('0');
        (!digits.is_empty() && digits.len() < plain.len()).then(|| format!("{digits}e{}", plain.len() - digits.len()))
    };
    [hex, exponential]
        .into_iter()
        .flatten()
        .fold(plain, |best, other| if other.len() < best.len() { other } else { best })
}

/// The numeric literal that `text` starts with, if it has this value.
fn spelling(text: &str, value: f64) -> Option<&str> {
    let bytes = text.as_bytes();
    let radix = match bytes {
        [b'0', b'x' | b'X', ..] => 16,
        [b'0', b'o' | b'O', ..] => 8,
        [b'0', b'b' | b'B', ..] => 2,
        _ => 10,
    };
    let digits = |from: usize| {
        from + bytes[from..].iter().take_while(|&&byte| char::from(byte).is_digit(radix) || byte == b'_').count()
    };
    let in_radix = |digits: &str, radix| {
        digits
            .chars()
            .filter(|&c| c != '_')
            .try_fold(0.0, |sum, c| Some(sum * f64::from(radix) + f64::from(c.to_digit(radix)?)))
    };
    if radix != 10 {
        let end = digits(2);
        return (in_radix(&text[2..end], radix) == Some(value)).then(|| &text[..end]);
    }
    let mut end = digits(0);
    if end > 1
        && bytes[0] == b'0'
        && let Some(octal) = in_radix(&text[..end], 8)
    {
        return (octal == value).then(|| &text[..end]);
    }
    if bytes.get(end) == Some(&b'.') {
        end = digits(end + 1);
    }
    if matches!(bytes.get(end), Some(b'e' | b'E')) {
        end = digits(end + 1 + usize::from(matches!(bytes.get(end + 1), Some(b'+' | b'-'))));
    }
    (text[..end].replace('_', "").parse() == Ok(value)).then(|| &text[..end])
}

impl<'a> Printer<'a> {
    pub fn source_spelling(&self, value: f64, pos: Pos) -> Option<&'a str> {
        if !self.keep_numbers {
            return None;
        }
        let text = self.input.sources.text_from(pos);
        // A negation that the compressor folded keeps the position of its sign.
        spelling(text.strip_prefix('-').unwrap_or(text).trim_start(), value.abs())
    }

    /// `before_dot` is for the object of a `.` access, where `1.a` would be a fraction.
    pub fn number(&mut self, value: f64, pos: Pos, next: Next) {
        if value.is_sign_negative() && !value.is_nan() {
            self.sign("-");
        }
        let (size, start) = (value.abs(), self.out.len());
        let whole = size as u32;
        if let Some(text) = self.source_spelling(value, pos) {
            self.number_text(text);
        } else if f64::from(whole) == size && (whole < 1000 || !whole.is_multiple_of(1000)) {
            self.begin_word();
            self.digits(whole);
        } else if size.is_finite() {
            self.number_text(&shortest(size));
        } else {
            self.word(if value.is_nan() { "0" } else { "1" });
            self.spaced("/");
            self.word("0");
        }
        if next == Next::Dot {
            let written = self.out[start..].rsplit(|byte| b" ;\n".contains(byte)).next().unwrap_or_default();
            let is_octal =
                written.len() > 1 && written[0] == b'0' && written.iter().all(|byte| (b'0'..b'8').contains(byte));
            if !is_octal && written.iter().all(|&byte| byte.is_ascii_digit() || byte == b'_') {
                self.out.push(b'.');
            }
        }
    }

    pub fn number_text(&mut self, text: &str) {
        if text.starts_with('.') {
            self.puncts(text);
        } else {
            self.word(text);
        }
        self.open_end = self.out.len();
    }

    fn digits(&mut self, value: u32) {
        if value >= 10 {
            self.digits(value / 10);
        }
        self.out.push(b'0' + (value % 10) as u8);
    }
}
