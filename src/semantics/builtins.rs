//! The standard globals, and which uses of them do nothing.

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

/// Functions that change nothing, by the edition that added them. They may still throw on a bad argument, which is
/// why calls to them are dropped only on request.
const PURE_FUNCTIONS: &[(u32, &str, &str)] = &[
    (5, "", "Array Boolean Date Error EvalError Number Object RangeError ReferenceError RegExp String SyntaxError"),
    (5, "", "TypeError URIError decodeURI decodeURIComponent encodeURI encodeURIComponent escape isFinite isNaN"),
    (5, "", "parseFloat parseInt unescape"),
    (5, "Array", "isArray"),
    (5, "Date", "now parse UTC"),
    (5, "Math", "abs acos asin atan atan2 ceil cos exp floor log max min pow round sin sqrt tan"),
    (
        5,
        "Object",
        "create getOwnPropertyDescriptor getOwnPropertyNames getPrototypeOf isExtensible isFrozen isSealed keys",
    ),
    (5, "String", "fromCharCode"),
    (2015, "", "Symbol"),
    (2015, "Array", "of"),
    (2015, "ArrayBuffer", "isView"),
    (2015, "Math", "acosh asinh atanh cbrt clz32 cosh expm1 fround hypot imul log10 log1p log2 sign sinh tanh trunc"),
    (2015, "Number", "isFinite isInteger isNaN isSafeInteger parseFloat parseInt"),
    (2015, "Object", "getOwnPropertySymbols is"),
    (2015, "String", "fromCodePoint"),
    (2017, "Object", "entries getOwnPropertyDescriptors values"),
    (2020, "", "BigInt"),
    (2020, "BigInt", "asIntN asUintN"),
    (2022, "Object", "hasOwn"),
];

fn lists(words: &str, name: &str) -> bool {
    words.split(' ').any(|word| word == name)
}

/// The globals that every engine of edition `ecma` has.
pub fn globals(ecma: u32) -> impl Iterator<Item = &'static str> {
    GLOBALS.iter().filter(move |(since, _)| *since <= ecma).flat_map(|(_, words)| words.split(' '))
}

/// `owner` is empty for a global function.
pub fn is_pure_function(owner: &str, name: &str, ecma: u32) -> bool {
    PURE_FUNCTIONS.iter().any(|&(since, object, words)| since <= ecma && object == owner && lists(words, name))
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
