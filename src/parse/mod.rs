//! Source text to tree.

mod sources;
mod surrogates;

pub use sources::{Location, Locator, Source, Sources};

use crate::ast::{Expr, Pos, Program};
use crate::options::parse::ParseOptions;
use crate::scope::Bindings;

/// Positions are 32 bits wide.
pub const MAX_INPUT_BYTES: usize = 1 << 31;

/// The stack that a recursive walk may use for each unit of [`Program::depth`].
pub const STACK_PER_LEVEL: usize = 1024;

/// In terser's shape.
#[derive(Debug, Clone, thiserror::Error)]
#[error("{message}")]
pub struct SyntaxError {
    pub message: String,
    pub filename: String,
    pub line: u32,
    pub col: u32,
    pub pos: u32,
}

impl SyntaxError {
    pub fn at(message: impl Into<String>, pos: Pos, sources: &Sources) -> Self {
        let at = sources.locate(pos).unwrap_or(Location { file: u32::MAX, line: 1, col: 0, pos: 0 });
        let filename = sources.files().get(at.file as usize).map_or_else(String::new, |file| file.name.clone());
        Self { message: message.into(), filename, line: at.line, col: at.col, pos: at.pos }
    }
}

/// The comments of all inputs, in source order.
#[derive(Debug, Default)]
pub struct Comments {}

#[derive(Debug, Default)]
pub struct Parsed {
    pub program: Program,
    pub bindings: Bindings,
    pub sources: Sources,
    pub comments: Comments,
}

/// Parses the inputs and joins them into one program.
pub fn parse(_inputs: Vec<Source>, _options: &ParseOptions) -> Result<Parsed, SyntaxError> {
    Err(SyntaxError::at("The parser is not built yet", 0, &Sources::default()))
}

/// Parses one expression that no input stands behind. Its names are globals, so call this before the compressor adds
/// bindings.
pub fn parse_expression(_text: &str, _bindings: &mut Bindings) -> Result<Expr, SyntaxError> {
    Err(SyntaxError::at("The parser is not built yet", 0, &Sources::default()))
}

/// terser's `wrap`: the program becomes a function that fills the global `name` through `exports`.
pub fn wrap(_program: &mut Program, _bindings: &mut Bindings, _name: &str) -> Result<(), SyntaxError> {
    Err(SyntaxError::at("The parser is not built yet", 0, &Sources::default()))
}

/// terser's `enclose`: `spec` is `parameters:arguments`, and empty for `true`.
pub fn enclose(_program: &mut Program, _bindings: &mut Bindings, _spec: &str) -> Result<(), SyntaxError> {
    Err(SyntaxError::at("The parser is not built yet", 0, &Sources::default()))
}
