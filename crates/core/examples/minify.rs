//! Minifies files into one program, and prints it.
//!
//! Usage: cargo run -p tersest-core --example minify -- FILE...

use std::process::ExitCode;

use tersest_core::{Error, MinifyOptions, Source, minify};

fn minify_files(paths: impl Iterator<Item = String>) -> Result<String, String> {
    let read = |path: String| match std::fs::read_to_string(&path) {
        Ok(text) => Ok(Source::new(path, text)),
        Err(error) => Err(format!("{path}: {error}")),
    };
    let sources: Vec<Source> = paths.map(read).collect::<Result<_, _>>()?;
    if sources.is_empty() {
        return Err("Usage: minify FILE...".to_owned());
    }
    match minify(sources, &MinifyOptions::default()) {
        Ok(output) => Ok(output.code.unwrap_or_default()),
        Err(Error::Syntax(error)) => Err(format!("{}:{}:{}: {error}", error.filename, error.line, error.col)),
        Err(error) => Err(error.to_string()),
    }
}

fn main() -> ExitCode {
    match minify_files(std::env::args().skip(1)) {
        Ok(code) => {
            println!("{code}");
            ExitCode::SUCCESS
        }
        Err(message) => {
            eprintln!("{message}");
            ExitCode::FAILURE
        }
    }
}
