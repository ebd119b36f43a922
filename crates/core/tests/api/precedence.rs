//! The printer writes the parentheses that the grammar needs. The tree holds none.

use crate::{code, print_only};

/// From the language's grammar, loosest first. `??` does not mix with `||` and `&&`, and is tested apart.
const LEVELS: [&[&str]; 11] = [
    &["||"],
    &["&&"],
    &["|"],
    &["^"],
    &["&"],
    &["==", "!=", "===", "!=="],
    &["<", ">", "<=", ">=", "in", "instanceof"],
    &["<<", ">>", ">>>"],
    &["+", "-"],
    &["*", "/", "%"],
    &["**"],
];

fn keeps_parentheses(text: &str) -> bool {
    code(text, &print_only()).contains('(')
}

#[test]
fn each_pair_of_binary_operators() {
    let operators =
        || LEVELS.iter().enumerate().flat_map(|(level, names)| names.iter().map(move |name| (level, *name)));
    for (outer_level, outer) in operators() {
        for (inner_level, inner) in operators() {
            // `**` groups to the right, but terser writes its parentheses on both sides.
            let on_left = inner_level < outer_level || (inner, outer) == ("**", "**");
            let (left, right) = (format!("(a {inner} b) {outer} c"), format!("a {outer} (b {inner} c)"));
            assert_eq!(keeps_parentheses(&left), on_left, "{left}");
            assert_eq!(keeps_parentheses(&right), inner_level <= outer_level, "{right}");
        }
    }
}

#[test]
fn parentheses_that_carry_meaning_stay() {
    let programs = [
        "(a||b)??c",
        "a??(b&&c)",
        "(a??b)||c",
        "(-a)**b",
        "-(a**b)",
        "(a?b:c)?d:e",
        "(a=b)+c",
        "f((a,b))",
        "(a?.b).c",
        "new(a())",
        "new(a().b)",
        "(new a).b",
        "(()=>a)()",
        "x=()=>({})",
        "({}).a",
        "(function(){})()",
        "for(var a=(b in c);;){f();g()}",
        "function*f(){(yield a)+b}",
        "async function f(){(await a)()}",
    ];
    for text in programs {
        assert_eq!(code(text, &print_only()), text);
    }
}

#[test]
fn other_parentheses_go() {
    let cases = [
        ("a ? (b = c) : (d ? e : f)", "a?b=c:d?e:f"),
        ("a = (b = c)", "a=b=c"),
        ("a ** (-b)", "a**-b"),
        ("a - (-b)", "a- -b"),
        ("(a.b)()", "a.b()"),
        ("a[(b, c)]", "a[b,c]"),
        ("(1).a", "1..a"),
    ];
    for (text, expected) in cases {
        assert_eq!(code(text, &print_only()), expected);
    }
}
