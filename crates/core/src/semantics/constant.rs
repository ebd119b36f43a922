//! Primitive values, and the language's conversions and operators on them. BigInt is never folded.

use std::cmp::Ordering;

use crate::ast::{BinaryOp, ExprKind, Quote, Text, UnaryOp, Wtf8Buf};

#[derive(Debug, Clone)]
pub enum Constant {
    Undefined,
    Null,
    Bool(bool),
    Number(f64),
    String(Text),
}

pub fn number_to_string(number: f64) -> String {
    let whole = number as i32;
    if f64::from(whole) == number { whole.to_string() } else { ryu_js::Buffer::new().format(number).to_owned() }
}

pub fn is_js_space(c: char) -> bool {
    c == '\u{feff}' || (c != '\u{85}' && c.is_whitespace())
}

pub fn concat(left: &Text, right: &Text) -> Text {
    let mut joined = Wtf8Buf::with_capacity(left.len() + right.len());
    joined.push_wtf8(left);
    joined.push_wtf8(right);
    joined.into()
}

pub fn to_int32(number: f64) -> i32 {
    if number.is_finite() { number.trunc().rem_euclid(4_294_967_296.0) as u32 as i32 } else { 0 }
}

/// None where the answer would need more care than it is worth: long literals in another radix.
fn string_to_number(text: &Text) -> Option<f64> {
    let Some(text) = text.as_str().map(|text| text.trim_matches(is_js_space)) else { return Some(f64::NAN) };
    let radix = match text.as_bytes() {
        [] => return Some(0.0),
        [b'0', b'x' | b'X', ..] => 16,
        [b'0', b'o' | b'O', ..] => 8,
        [b'0', b'b' | b'B', ..] => 2,
        _ => {
            let digits = text.strip_prefix(['+', '-']).unwrap_or(text);
            let is_decimal = digits == "Infinity" || digits.bytes().all(|b| b"0123456789.eE+-".contains(&b));
            return Some(if is_decimal { text.parse().unwrap_or(f64::NAN) } else { f64::NAN });
        }
    };
    let digits = &text[2..];
    if digits.is_empty() || !digits.chars().all(|c| c.is_digit(radix)) {
        return Some(f64::NAN);
    }
    u64::from_str_radix(digits, radix).ok().map(|value| value as f64)
}

/// Engines round `**` differently, so only exact integer results are given.
pub fn exact_power(base: f64, exponent: f64) -> Option<f64> {
    if base.fract() != 0.0 || base == 0.0 || exponent.fract() != 0.0 || !(0.0..=64.0).contains(&exponent) {
        return None;
    }
    let power = (base as i64).checked_pow(exponent as u32)?;
    (power.unsigned_abs() <= 1 << 53).then_some(power as f64)
}

impl Constant {
    pub fn string(text: &str) -> Self {
        Self::String(text.into())
    }

    pub fn into_kind(self) -> ExprKind {
        match self {
            Self::Undefined => ExprKind::Undefined,
            Self::Null => ExprKind::Null,
            Self::Bool(value) => ExprKind::Bool(value),
            Self::Number(value) => ExprKind::Number(value),
            Self::String(value) => ExprKind::String(value, Quote::None),
        }
    }

    pub fn is_truthy(&self) -> bool {
        match self {
            Self::Undefined | Self::Null => false,
            Self::Bool(value) => *value,
            Self::Number(value) => *value != 0.0 && !value.is_nan(),
            Self::String(value) => !value.is_empty(),
        }
    }

    pub fn is_nullish(&self) -> bool {
        matches!(self, Self::Undefined | Self::Null)
    }

    pub fn to_number(&self) -> Option<f64> {
        match self {
            Self::Undefined => Some(f64::NAN),
            Self::Null => Some(0.0),
            Self::Bool(value) => Some(f64::from(*value)),
            Self::Number(value) => Some(*value),
            Self::String(value) => string_to_number(value),
        }
    }

    pub fn to_text(&self) -> Text {
        match self {
            Self::Undefined => "undefined".into(),
            Self::Null => "null".into(),
            Self::Bool(value) => if *value { "true" } else { "false" }.into(),
            Self::Number(value) => number_to_string(*value).as_str().into(),
            Self::String(value) => value.clone(),
        }
    }

    pub fn strictly_equals(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Undefined, Self::Undefined) | (Self::Null, Self::Null) => true,
            (Self::Bool(a), Self::Bool(b)) => a == b,
            (Self::Number(a), Self::Number(b)) => a == b,
            (Self::String(a), Self::String(b)) => a == b,
            _ => false,
        }
    }

    fn loosely_equals(&self, other: &Self) -> Option<bool> {
        Some(match (self, other) {
            _ if self.is_nullish() || other.is_nullish() => self.is_nullish() && other.is_nullish(),
            (Self::String(a), Self::String(b)) => a == b,
            _ => self.to_number()? == other.to_number()?,
        })
    }

    pub fn unary(&self, op: UnaryOp) -> Option<Self> {
        Some(match op {
            UnaryOp::Not => Self::Bool(!self.is_truthy()),
            UnaryOp::Minus => Self::Number(-self.to_number()?),
            UnaryOp::Plus => Self::Number(self.to_number()?),
            UnaryOp::BitNot => Self::Number(f64::from(!to_int32(self.to_number()?))),
            UnaryOp::Void => Self::Undefined,
            UnaryOp::Typeof | UnaryOp::Delete => return None,
        })
    }

    pub fn binary(&self, op: BinaryOp, right: &Self) -> Option<Self> {
        use BinaryOp::*;
        let is_string = |value: &Self| matches!(value, Self::String(_));
        Some(match op {
            And => if self.is_truthy() { right } else { self }.clone(),
            Or => if self.is_truthy() { self } else { right }.clone(),
            Nullish => if self.is_nullish() { right } else { self }.clone(),
            StrictEq | StrictNotEq => Self::Bool(self.strictly_equals(right) == (op == StrictEq)),
            Eq | NotEq => Self::Bool(self.loosely_equals(right)? == (op == Eq)),
            Lt | LtEq | Gt | GtEq => {
                let order = match (self, right) {
                    (Self::String(a), Self::String(b)) => Some(a.to_ill_formed_utf16().cmp(b.to_ill_formed_utf16())),
                    _ => self.to_number()?.partial_cmp(&right.to_number()?),
                };
                Self::Bool(match order {
                    Some(Ordering::Less) => matches!(op, Lt | LtEq),
                    Some(Ordering::Equal) => matches!(op, LtEq | GtEq),
                    Some(Ordering::Greater) => matches!(op, Gt | GtEq),
                    None => false,
                })
            }
            Add if is_string(self) || is_string(right) => Self::String(concat(&self.to_text(), &right.to_text())),
            _ => Self::Number(arithmetic(op, self.to_number()?, right.to_number()?)?),
        })
    }
}

fn arithmetic(op: BinaryOp, a: f64, b: f64) -> Option<f64> {
    use BinaryOp::*;
    let shift = || to_int32(b) as u32 & 31;
    Some(match op {
        Add => a + b,
        Sub => a - b,
        Mul => a * b,
        Div => a / b,
        Rem => a % b,
        Pow => exact_power(a, b)?,
        BitOr => f64::from(to_int32(a) | to_int32(b)),
        BitXor => f64::from(to_int32(a) ^ to_int32(b)),
        BitAnd => f64::from(to_int32(a) & to_int32(b)),
        Shl => f64::from(to_int32(a) << shift()),
        Shr => f64::from(to_int32(a) >> shift()),
        UShr => f64::from(to_int32(a) as u32 >> shift()),
        _ => return None,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn strings_convert_as_in_javascript() {
        let number = |text| Constant::string(text).to_number();
        for (text, value) in
            [(" \u{feff}", 0.0), ("0x1F", 31.0), ("1e3", 1000.0), (".5", 0.5), ("-Infinity", f64::NEG_INFINITY)]
        {
            assert_eq!(number(text), Some(value), "{text}");
        }
        for text in ["inf", "nan", "-0x1", "0x", "1_0", "1e", "\u{85}"] {
            assert!(number(text).is_some_and(f64::is_nan), "{text}");
        }
    }

    #[test]
    fn integers_wrap_at_32_bits() {
        assert_eq!(
            [4_294_967_297.0, 2_147_483_648.0, -1.9, f64::NAN, 1e21].map(to_int32),
            [1, i32::MIN, -1, 0, -559_939_584]
        );
    }

    #[test]
    fn only_exact_powers_are_given() {
        assert_eq!(exact_power(2.0, 53.0), Some(9_007_199_254_740_992.0));
        assert_eq!([(3.0, 40.0), (2.0, -1.0), (2.0, 0.5), (-0.0, 1.0)].map(|(a, b)| exact_power(a, b)), [None; 4]);
    }
}
