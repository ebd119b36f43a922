//! No text may make the parser panic, and what it accepts must be printed as text that it accepts too.

#![no_main]

use tersest_core::{MinifyOptions, Source, minify};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let mut options = MinifyOptions { compress: None, mangle: None, ..MinifyOptions::default() };
    // The length stands in for a choice of options, so that a file of code can serve as a seed.
    options.parse.module = text.len() % 4 == 1;
    options.parse.experimental_typescript = text.len() % 16 == 2;
    let Ok(output) = minify(vec![Source::new("input", text)], &options) else { return };
    let code = output.code.expect("code was asked for");
    options.parse.experimental_typescript = false;
    if let Err(error) = minify(vec![Source::new("output", code.as_str())], &options) {
        panic!("{error}, in the output: {code}");
    }
});
