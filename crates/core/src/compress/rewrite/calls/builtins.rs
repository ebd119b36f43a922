//! Calls of standard functions. These rewrites trust that those have not been replaced, and so need an `unsafe`
//! option.

use crate::ast::*;
use crate::compress::analysis::place::Use;
use crate::compress::analysis::size;
use crate::compress::rewrite::expr::objects::fits_in_call;
use crate::compress::tools::build;
use crate::compress::tools::context::Context;
use crate::compress::tools::edit::put;
use crate::semantics::access::skips_ahead;
use crate::semantics::{Constant, Type, builtin_calls};

pub fn rewrite_builtin_call(cx: &mut Context, expr: &mut Expr, usage: Use) -> bool {
    let options = cx.options;
    if !options.unsafe_builtins || !expr.is_opted_in() || expr.is_pinned() {
        return false;
    }
    let is_new = matches!(expr.kind, ExprKind::New(_));
    let (ExprKind::Call(call) | ExprKind::New(call)) = &mut expr.kind else { return false };
    let name = cx.oracle.builtin_name(&call.callee);
    if call.optional || call.args.iter().any(Expr::is_spread) || skips_ahead(&call.callee) {
        return false;
    }
    let result = match name {
        Some(name) if is_new => {
            // `new Error(a)` → `Error(a)`: these construct when they are called too.
            let copies_pattern =
                name == "RegExp" && call.args.len() == 1 && cx.oracle.type_of(&call.args[0]) != Type::String;
            let wraps_alike = matches!(name, "Object" | "Array" | "Function" | "RegExp" | "Error");
            (wraps_alike && !copies_pattern).then(|| build::call(call.callee.take(), std::mem::take(&mut call.args)))
        }
        None if is_new => None,
        _ => evaluate_call(cx, call).or_else(|| match name {
            Some(name) => rewrite_constructor_call(cx, name, &mut call.args, usage),
            None => rewrite_method_call(cx, call),
        }),
    };
    let Some(result) = result else { return false };
    if is_new {
        put(result.kind, &mut expr.kind);
    } else {
        cx.replace(expr, result);
    }
    true
}

/// `Math.abs(-1)` → `1`, and `"abc".substr(1)` → `"bc"`.
fn evaluate_call(cx: &Context, call: &Call) -> Option<Expr> {
    let args: Vec<Constant> = call.args.iter().map(|arg| cx.oracle.constant(arg)).collect::<Option<_>>()?;
    let value = match call.callee.named_member() {
        _ if !cx.options.evaluate => return None,
        None => builtin_calls::static_call("", cx.oracle.builtin_name(&call.callee)?, &args)?,
        Some((object, name)) => match cx.oracle.constant(object) {
            Some(receiver) => builtin_calls::method_call(&receiver, name.as_str()?, &args)?,
            None => builtin_calls::static_call(cx.oracle.builtin_name(object)?, name.as_str()?, &args)?,
        },
    };
    let before = size::of_expr(&call.callee, cx.oracle)
        + call.args.iter().map(|arg| size::of_expr(arg, cx.oracle)).sum::<usize>()
        + 2;
    (size::of_constant(&value) <= before).then(|| value.into_kind().into())
}

/// `Array(1, 2)` → `[1, 2]`, `Object()` → `{}`, `String(a)` → `a + ""`, `Boolean(a)` → `!!a`, `Number(a)` → `+a`.
fn rewrite_constructor_call(cx: &mut Context, name: &str, args: &mut Vec<Expr>, usage: Use) -> Option<Expr> {
    Some(match (name, &mut args[..]) {
        ("Array", [only]) => match only.number() {
            Some(length) if length.fract() == 0.0 && (0.0..=6.0).contains(&length) => {
                build::array(vec![Expr::default(); length as usize])
            }
            _ if matches!(cx.oracle.type_of(only), Type::Unknown | Type::Number | Type::Numeric) => return None,
            _ => build::array(std::mem::take(args)),
        },
        ("Array", _) => build::array(std::mem::take(args)),
        ("Object", []) => ExprKind::Object(Box::default()).into(),
        ("String", []) => build::string(""),
        // `a + ""` throws for a symbol, and would have to stay where its value turns out to be unused.
        ("String", [only]) if cx.oracle.keeps_errors() && cx.oracle.conversion_may_throw(only) => return None,
        ("String", [only]) => build::binary(BinaryOp::Add, only.take(), build::string("")),
        ("Number", []) => build::number(0.0),
        ("Number", [only]) if cx.options.unsafe_math => build::unary(UnaryOp::Plus, only.take()),
        ("Boolean", []) => ExprKind::Bool(false).into(),
        ("Boolean", [only]) => cx.simplified(build::not(build::not(only.take())), usage),
        ("RegExp", [source, flags @ ..]) if flags.len() < 2 => {
            regexp_literal(source.string()?, flags.first().map_or(Some(&Text::from("")), Expr::string)?)?
        }
        _ => return None,
    })
}

/// `(a | b).toString()` → `(a | b) + ""`, `Array.from([a])` → `[a]`, `["a", "b"].join("")` → `"ab"`,
/// `f.apply(a, [b])` → `f.call(a, b)`.
fn rewrite_method_call(cx: &mut Context, call: &mut Call) -> Option<Expr> {
    let ExprKind::Member(member) = &mut call.callee.kind else { return None };
    let Member { object, prop: MemberProp::Name(name, _), .. } = &mut **member else { return None };
    if matches!(object.kind, ExprKind::Super) {
        return None;
    }
    match (name.as_str()?, &mut call.args[..]) {
        // An object would be asked for its `valueOf` first.
        ("toString", [])
            if cx.oracle.type_of(object).is_primitive() && cx.oracle.type_of(object).is_never_nullish() =>
        {
            Some(build::binary(BinaryOp::Add, object.take(), build::string("")))
        }
        ("from", [Expr { kind: ExprKind::Array(array), .. }]) if cx.oracle.builtin_name(object) == Some("Array") => {
            (!array.has_holes()).then(|| call.args[0].take())
        }
        ("join", [] | [_]) => {
            let ExprKind::Array(array) = &object.kind else { return None };
            let separator = match call.args.first().map(|arg| cx.oracle.constant(arg)) {
                None | Some(Some(Constant::Undefined)) => ",".into(),
                Some(value) => value?.to_text(),
            };
            let item_text = |item| {
                cx.oracle.constant(item).map(|value| if value.is_nullish() { "".into() } else { value.to_text() })
            };
            let longest =
                size::of_expr(object, cx.oracle) + call.args.first().map_or(0, |arg| size::of_expr(arg, cx.oracle)) + 6;
            let mut joined = crate::ast::Wtf8Buf::new();
            for (index, item) in array.items.iter().enumerate() {
                if index > 0 {
                    joined.push_wtf8(&separator);
                }
                joined.push_wtf8(&item_text(item)?);
                if joined.len() > longest {
                    return None;
                }
            }
            Some(build::string(joined))
        }
        ("apply", [_, Expr { kind: ExprKind::Array(list), .. }]) if fits_in_call(list) => {
            *name = "call".into();
            let items = std::mem::take(&mut list.items);
            call.args.splice(1.., items);
            Some(build::call(call.callee.take(), std::mem::take(&mut call.args)))
        }
        _ => None,
    }
}

/// Only for a valid pattern that can be written between slashes as it is.
fn regexp_literal(source: &Text, flags: &Text) -> Option<Expr> {
    let (pattern, letters) = (source.as_str()?, flags.as_str()?);
    let is_writable =
        !pattern.is_empty() && !pattern.contains(['/', '\n', '\r', '\u{2028}', '\u{2029}']) && pattern.is_ascii();
    let has_old_flags = letters.char_indices().all(|(at, c)| "gim".contains(c) && !letters[..at].contains(c));
    let has_old_groups = pattern.match_indices("(?").all(|(at, _)| pattern[at + 2..].starts_with([':', '=', '!']));
    // Engines refuse a repeated word boundary, and read `\u{1}` as a repeat. `regress` does neither.
    let repeats_boundary =
        pattern.as_bytes().windows(3).any(|w| matches!(w, [b'\\', b'b' | b'B', b'*' | b'+' | b'?' | b'{']));
    let is_judged_wrongly = repeats_boundary || pattern.contains("\\u{");
    // Other groups are newer than the engine may be, and a literal that it cannot read stops the whole script.
    let suits_old_engines = has_old_flags && has_old_groups && pattern.len() < 200;
    let is_valid =
        is_writable && suits_old_engines && !is_judged_wrongly && regress::Regex::with_flags(pattern, letters).is_ok();
    is_valid.then(|| ExprKind::RegExp(Box::new(RegExp { source: source.clone(), flags: flags.clone() })).into())
}
