//! What the compressor knows of JavaScript's values, types and side effects.

use tersest_core::MinifyOptions;

use crate::code;

fn compressed(text: &str) -> String {
    code(text, &MinifyOptions { mangle: None, ..MinifyOptions::default() })
}

#[track_caller]
fn assert_values(cases: &[(&str, &str)]) {
    for (expression, value) in cases {
        assert_eq!(compressed(&format!("f({expression})")), format!("f({value})"), "{expression}");
    }
}

#[test]
fn operators_convert_their_operands() {
    assert_values(&[
        ("'1' + 2", r#""12""#),
        ("1 + 2 + 'a'", r#""3a""#),
        ("'0x10' - 1", "15"),
        ("' ' * 5", "0"),
        ("null + 1", "1"),
        ("true + true", "2"),
        ("'' + 1e21", r#""1e+21""#),
        ("0 * -1", "-0"),
    ]);
}

#[test]
fn bit_operators_wrap_at_32_bits() {
    assert_values(&[("4294967297 | 0", "1"), ("1 << 33", "2"), ("-1 >>> 28", "15"), ("~~-1.9", "-1")]);
}

#[test]
fn comparisons_follow_the_language() {
    assert_values(&[
        ("null == 0", "!1"),
        ("null >= 0", "!0"),
        ("null == undefined", "!0"),
        ("NaN === NaN", "!1"),
        ("0 === -0", "!0"),
        ("'10' < '9'", "!0"),
        ("'10' < 9", "!1"),
        // By UTF-16 units, not by code points.
        (r"'\u{10000}' < '\uffff'", "!0"),
    ]);
}

#[test]
fn equality_is_loose_only_between_values_of_one_type() {
    assert_values(&[("!a === !b", "!a==!b"), ("a === b", "a===b"), ("a + b === c + d", "a+b===c+d")]);
}

#[test]
fn unused_code_goes_but_for_its_effects() {
    let cases = [("[1, {a: 2}, () => f()]", ""), ("typeof a", ""), ("[f(), 1, g()]", "f(),g()"), ("!f()", "f()")];
    for (text, expected) in cases {
        assert_eq!(compressed(text), expected, "{text}");
    }
}

#[test]
fn what_may_run_other_code_or_throw_stays() {
    for text in ["a", "a.b", "new A", "[...a]", "delete a.b", "a`b`", "Math.random()"] {
        assert_eq!(compressed(text), text);
    }
}
