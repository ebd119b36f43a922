//! Tests through the public API. They are one program, since each would link the whole crate.

mod call;
mod precedence;
mod semantics;
mod source_map;

use tersest_core::{Error, MinifyOptions, Source, minify};

fn code(text: &str, options: &MinifyOptions) -> String {
    let output = minify(vec![Source::new("test.js", text)], options).unwrap_or_else(|error| panic!("{text}: {error}"));
    output.code.expect("code was asked for").trim_end_matches(';').to_owned()
}

/// Neither compresses nor mangles.
fn print_only() -> MinifyOptions {
    MinifyOptions { compress: None, mangle: None, ..MinifyOptions::default() }
}

#[test]
fn a_syntax_error_names_its_file_and_counts_in_utf16() {
    let sources = vec![Source::new("a.js", "f()"), Source::new("b.js", "g()\n'😀' + ;")];
    let Err(Error::Syntax(error)) = minify(sources, &print_only()) else { panic!("the code was accepted") };
    assert_eq!((error.filename.as_str(), error.line, error.col, error.pos), ("b.js", 2, 7, 11));
}
