//! The results of standard functions on constants. Only the `unsafe` option trusts that they are still the standard
//! ones. A function whose result differs between engines is left out.

use super::Constant;
use super::constant::{exact_power, is_js_space, to_int32};
use crate::ast::{Text, Wtf8Buf};

fn from_units(units: &[u16]) -> Constant {
    Constant::String(Wtf8Buf::from_ill_formed_utf16(units).into())
}

pub fn units(text: &Text) -> Vec<u16> {
    text.to_ill_formed_utf16().collect()
}

/// `owner.name`.
pub fn static_value(owner: &str, name: &str) -> Option<f64> {
    use std::f64::consts;
    Some(match (owner, name) {
        ("Math", "E") => consts::E,
        ("Math", "LN10") => consts::LN_10,
        ("Math", "LN2") => consts::LN_2,
        ("Math", "LOG10E") => consts::LOG10_E,
        ("Math", "LOG2E") => consts::LOG2_E,
        ("Math", "PI") => consts::PI,
        ("Math", "SQRT1_2") => consts::FRAC_1_SQRT_2,
        ("Math", "SQRT2") => consts::SQRT_2,
        ("Number", "MAX_VALUE") => f64::MAX,
        ("Number", "MIN_VALUE") => f64::from_bits(1),
        ("Number", "NaN") => f64::NAN,
        ("Number", "NEGATIVE_INFINITY") => f64::NEG_INFINITY,
        ("Number", "POSITIVE_INFINITY") => f64::INFINITY,
        _ => return None,
    })
}

/// `owner.name(args)`, or `name(args)` if `owner` is empty.
pub fn static_call(owner: &str, name: &str, args: &[Constant]) -> Option<Constant> {
    let numbers = args.iter().map(Constant::to_number).collect::<Option<Vec<f64>>>()?;
    Some(match (owner, name, &numbers[..]) {
        ("", "String", [_]) => Constant::String(args[0].to_text()),
        ("", "Boolean", [_]) => Constant::Bool(args[0].is_truthy()),
        ("Array", "isArray", _) => Constant::Bool(false),
        ("String", "fromCharCode", _) => from_units(&numbers.iter().map(|n| to_int32(*n) as u16).collect::<Vec<_>>()),
        ("Math", ..) => Constant::Number(math(name, &numbers)?),
        _ => return None,
    })
}

fn math(name: &str, args: &[f64]) -> Option<f64> {
    Some(match (name, args) {
        ("abs", [x]) => x.abs(),
        ("ceil", [x]) => x.ceil(),
        ("floor", [x]) => x.floor(),
        ("sqrt", [x]) => x.sqrt(),
        ("round", [x]) => if x - x.floor() >= 0.5 { x.ceil() } else { x.floor() }.copysign(*x),
        ("pow", [x, y]) => exact_power(*x, *y)?,
        ("min" | "max", _) if args.iter().any(|x| x.is_nan()) => f64::NAN,
        ("min", _) => args.iter().copied().min_by(f64::total_cmp)?,
        ("max", _) => args.iter().copied().max_by(f64::total_cmp)?,
        _ => return None,
    })
}

/// `receiver.name(args)`.
pub fn method_call(receiver: &Constant, name: &str, args: &[Constant]) -> Option<Constant> {
    match (receiver, name, args) {
        (Constant::Undefined | Constant::Null, ..) => None,
        (_, "toString", []) => Some(Constant::String(receiver.to_text())),
        (_, "valueOf", []) => Some(receiver.clone()),
        (Constant::String(text), ..) => string_method(text, name, args),
        _ => None,
    }
}

fn string_method(text: &Text, name: &str, args: &[Constant]) -> Option<Constant> {
    let all = units(text);
    let length = all.len() as f64;
    let integer = |index: usize, default: f64| match args.get(index) {
        None | Some(Constant::Undefined) => Some(default),
        Some(arg) => arg.to_number().map(|n| if n.is_nan() { 0.0 } else { n.trunc() }),
    };
    let clamp = |n: f64| n.clamp(0.0, length) as usize;
    let relative = |n: f64| clamp(if n < 0.0 { n + length } else { n });
    let unit_at = |n: f64| all.get(n as usize).filter(|_| n >= 0.0).copied();
    let slice = |from: usize, to: usize| from_units(&all[from..to.max(from)]);
    Some(match (name, args) {
        ("charAt", _) => from_units(unit_at(integer(0, 0.0)?).as_slice()),
        ("charCodeAt", _) => Constant::Number(unit_at(integer(0, 0.0)?).map_or(f64::NAN, f64::from)),
        ("slice", _) => slice(relative(integer(0, 0.0)?), relative(integer(1, length)?)),
        ("substring", _) => {
            let (a, b) = (clamp(integer(0, 0.0)?), clamp(integer(1, length)?));
            slice(a.min(b), a.max(b))
        }
        ("substr", _) => {
            let from = relative(integer(0, 0.0)?);
            slice(from, clamp(from as f64 + integer(1, length)?))
        }
        ("indexOf", [Constant::String(needle)]) => {
            let needle = units(needle);
            Constant::Number((0..=all.len()).find(|&at| all[at..].starts_with(&needle)).map_or(-1.0, |at| at as f64))
        }
        ("trim", []) => Constant::string(text.as_str()?.trim_matches(is_js_space)),
        ("toLowerCase", []) if text.is_ascii() => Constant::string(&text.as_str()?.to_ascii_lowercase()),
        ("toUpperCase", []) if text.is_ascii() => Constant::string(&text.as_str()?.to_ascii_uppercase()),
        _ => return None,
    })
}
