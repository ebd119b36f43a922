//! The standard globals, and which uses of them do nothing.

use crate::ast::*;

/// Constructors and namespaces, by the edition that added them.
const GLOBALS: &[(u32, &str)] = &[
    (5, "Array Boolean Date Error EvalError Function Infinity JSON Math NaN Number Object RangeError ReferenceError"),
    (5, "RegExp String SyntaxError TypeError URIError decodeURI decodeURIComponent encodeURI encodeURIComponent"),
    (5, "escape isFinite isNaN parseFloat parseInt undefined unescape console"),
    (2015, "ArrayBuffer DataView Float32Array Float64Array Int16Array Int32Array Int8Array Map Promise Proxy Reflect"),
    (2015, "Set Symbol Uint16Array Uint32Array Uint8Array Uint8ClampedArray WeakMap WeakSet"),
    (2020, "BigInt BigInt64Array BigUint64Array globalThis"),
    (2021, "AggregateError FinalizationRegistry WeakRef"),
];

/// The globals that terser takes to exist whatever the options.
pub const ALWAYS_PRESENT: [&str; 6] = ["Array", "Function", "Number", "Object", "Promise", "String"];

/// When a standard function that changes nothing can throw.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Throws {
    Never,
    /// Only by turning an argument into a number or a string.
    OnConversion,
    OnBadArgument,
}

/// Functions that change nothing, by the edition from which they count as such.
const PURE_FUNCTIONS: &[(u32, Throws, &str, &str)] = {
    use Throws::*;
    &[
        (5, Never, "", "Boolean Object"),
        (5, Never, "Array", "isArray"),
        (5, Never, "Date", "now"),
        (5, Never, "Object", "isExtensible isFrozen isSealed"),
        (2015, Never, "Array", "of"),
        (2015, Never, "ArrayBuffer", "isView"),
        (2015, Never, "Number", "isFinite isInteger isNaN isSafeInteger"),
        (2015, Never, "Object", "is"),
        (5, OnConversion, "", "Date Error EvalError Number RangeError ReferenceError String SyntaxError TypeError"),
        (5, OnConversion, "", "URIError escape isFinite isNaN parseFloat parseInt unescape"),
        (5, OnConversion, "Date", "parse UTC"),
        (5, OnConversion, "Math", "abs acos asin atan atan2 ceil cos exp floor log max min pow round sin sqrt tan"),
        (5, OnConversion, "String", "fromCharCode"),
        (2015, OnConversion, "", "Symbol"),
        (2015, OnConversion, "Symbol", "for"),
        (2015, OnConversion, "Math", "acosh asinh atanh cbrt clz32 cosh expm1 fround hypot imul log10 log1p log2"),
        (2015, OnConversion, "Math", "sign sinh tanh trunc"),
        (2015, OnConversion, "Number", "parseFloat parseInt"),
        (5, OnBadArgument, "", "decodeURI decodeURIComponent encodeURI encodeURIComponent"),
        (5, OnBadArgument, "Object", "create getOwnPropertyDescriptor getOwnPropertyNames getPrototypeOf"),
        (2015, OnBadArgument, "Object", "getOwnPropertySymbols keys"),
        (2015, OnBadArgument, "String", "fromCodePoint"),
        (2017, OnBadArgument, "Object", "getOwnPropertyDescriptors"),
        (2020, OnBadArgument, "BigInt", "asIntN asUintN"),
        (2022, OnBadArgument, "Object", "hasOwn"),
    ]
};

fn lists(words: &str, name: &str) -> bool {
    words.split(' ').any(|word| word == name)
}

/// The globals that every engine of edition `ecma` has.
pub fn globals(ecma: u32) -> impl Iterator<Item = &'static str> {
    GLOBALS.iter().filter(move |(since, _)| *since <= ecma).flat_map(|(_, words)| words.split(' '))
}

/// None unless it is a function that changes nothing. `owner` is empty for a global one.
pub fn pure_function(owner: &str, name: &str, ecma: u32) -> Option<Throws> {
    let mut rows = PURE_FUNCTIONS.iter();
    rows.find(|&&(since, _, object, words)| since <= ecma && object == owner && lists(words, name)).map(|row| row.1)
}

/// `new Set([a, b])` and `new Map([[a, b]])` run no iterator but an array's.
pub fn fills_quietly(collection: &str, args: &[Expr]) -> bool {
    let is_array = |expr: &Expr| matches!(expr.kind, ExprKind::Array(_));
    match (collection, args) {
        (_, []) => true,
        ("Set", [items]) => is_array(items),
        ("Map", [Expr { kind: ExprKind::Array(entries), .. }]) => entries.items.iter().all(is_array),
        _ => false,
    }
}

/// `new Uint8Array(4)` or `new Float32Array([1, 2])`, which cannot fail.
pub fn makes_small_buffer(name: &str, args: &[Expr]) -> bool {
    const LONGEST: f64 = 65_536.0;
    let holds_numbers = name.ends_with("Array") && name != "Array" && !name.starts_with("Big");
    let is_small = |only: &Expr| match &only.kind {
        ExprKind::Number(length) => (0.0..=LONGEST).contains(length),
        ExprKind::Array(array) => holds_numbers && array.items.iter().all(|item| item.number().is_some()),
        _ => false,
    };
    (holds_numbers || name == "ArrayBuffer") && args.len() < 2 && args.iter().all(is_small)
}

/// A function of `Object` that looks at or changes only its arguments, which are literals that nothing else has.
pub fn takes_literals(function: &Text, args: &[Expr]) -> bool {
    match (function.as_str().unwrap_or(""), args) {
        ("freeze" | "seal" | "preventExtensions" | "keys", [only]) => {
            matches!(only.kind, ExprKind::Object(_) | ExprKind::Array(_) | ExprKind::Function(_))
        }
        ("create", [only]) => matches!(only.kind, ExprKind::Null | ExprKind::Object(_)),
        ("entries" | "values", [only]) => only.has_only_data(),
        ("assign", [Expr { kind: ExprKind::Object(first), .. }, rest @ ..]) => {
            // A key that is not known may be `__proto__`, which would bring in setters.
            let has_plain_keys = |props: &[Prop]| {
                props.iter().all(
                    |prop| matches!(prop, Prop::Value(key, _) if key.name().is_some_and(|name| name != "__proto__")),
                )
            };
            has_plain_keys(&first.props)
                && rest.iter().all(|it| matches!(&it.kind, ExprKind::Object(it) if has_plain_keys(&it.props)))
        }
        _ => false,
    }
}

/// Reading it does nothing and does not throw, if the engine has the standard globals of its edition.
pub fn is_safe_to_read(name: &str, ecma: u32) -> bool {
    name == "globalThis" && ecma >= 2020 || ALWAYS_PRESENT.contains(&name) || globals(5).any(|known| known == name)
}

/// A global whose own properties are plain values.
pub fn has_plain_properties(name: &str) -> bool {
    matches!(
        name,
        "Array" | "Boolean" | "Date" | "JSON" | "Math" | "Number" | "Object" | "String" | "Symbol" | "Reflect"
    )
}

/// A property that every object, array, string or function may inherit.
pub fn is_on_object_prototype(name: &str) -> bool {
    name.starts_with("__")
        || lists("constructor hasOwnProperty isPrototypeOf propertyIsEnumerable toLocaleString toString valueOf", name)
}

/// Every function inherits or has a property of this name.
pub fn is_on_function_prototype(name: &str) -> bool {
    is_on_object_prototype(name) || lists("apply arguments bind call caller length name prototype", name)
}
