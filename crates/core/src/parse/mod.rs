//! Source text to tree.

pub mod comments;
mod grammar;
mod lexer;
mod sources;
mod surrogates;
mod typescript;
mod window;
mod wrappers;

pub use comments::{Comments, skip_gap};
pub use lexer::{is_identifier, is_identifier_part};
pub use sources::{Location, Locator, Source, Sources};
pub use typescript::{DeclaredNames, parse_declarations};
pub use wrappers::{enclose, wrap};

use self::grammar::{Fault, Input, drop_tall, parse_input};
use self::lexer::Words;
use crate::ast::{Expr, ExprKind, NO_POS, Pos, Program, Stmt, StmtKind, Text};
use crate::options::parse::ParseOptions;
use crate::scope::Bindings;

/// Positions are 32 bits wide.
pub const MAX_INPUT_BYTES: usize = 1 << 31;

/// The stack that a recursive walk may use for each unit of [`Program::depth`].
pub const STACK_PER_LEVEL: usize = 1024;

/// A fault in the code, in terser's shape.
#[derive(Debug, Clone, thiserror::Error)]
#[error("{message}")]
pub struct SyntaxError {
    pub message: String,
    pub filename: String,
    /// From 1.
    pub line: u32,
    /// From 0, in UTF-16 units.
    pub col: u32,
    /// From the start of the file, in UTF-16 units.
    pub pos: u32,
}

impl SyntaxError {
    /// Bytes that are not text are harmless in a comment that is dropped, and nowhere else.
    pub(crate) fn of_bad_bytes(pos: Pos, sources: &Sources) -> Self {
        Self::at("the file's encoding is not UTF-8; save it as UTF-8", pos, sources)
    }

    pub(crate) fn at(message: impl Into<String>, pos: Pos, sources: &Sources) -> Self {
        let at = sources.locate(pos).unwrap_or(Location { file: u32::MAX, line: 1, col: 0, pos: 0 });
        let filename = sources.files().get(at.file as usize).map_or_else(String::new, |file| file.name.clone());
        Self { message: message.into(), filename, line: at.line, col: at.col, pos: at.pos }
    }
}

#[derive(Debug, Default)]
pub struct Parsed {
    pub program: Program,
    pub bindings: Bindings,
    pub sources: Sources,
    pub comments: Comments,
}

/// Parses the inputs and joins them into one program.
pub fn parse(inputs: Vec<Source>, options: &ParseOptions) -> Result<Parsed, SyntaxError> {
    let Parsed { mut program, mut bindings, mut sources, mut comments } = Parsed::default();
    program.is_expression = options.expression;
    let mut words = Words::for_source(inputs.iter().map(|input| input.text().len()).sum());
    for input in inputs {
        let filename = input.name.clone();
        let Some(source) = sources.push(input) else {
            let message = format!("The input is too large: the limit is {} GB in one call", MAX_INPUT_BYTES >> 30);
            return Err(SyntaxError { message, filename, line: 1, col: 0, pos: 0 });
        };
        program.source_bytes += source.text().len() as u32;
        bindings.reserve_for(source.text().len());
        let whole = source.start()..source.start() + source.text().len() as u32;
        let (part, found) = parse_file(source, options, &mut words, &mut bindings).map_err(|fault| {
            match sources.bad_bytes_in(fault.pos..fault.pos + 1).next() {
                Some(pos) => SyntaxError::of_bad_bytes(pos, &sources),
                None => {
                    let pos = sources.locate(fault.reached).map_or(0, |at| at.pos);
                    SyntaxError { pos, ..SyntaxError::at(fault.message, fault.pos, &sources) }
                }
            }
        })?;
        if let Some(pos) = sources.bad_bytes_in(whole).find(|&pos| !found.covers(pos)) {
            drop_tall(part.depth, part);
            return Err(SyntaxError::of_bad_bytes(pos, &sources));
        }
        join(&mut program, part);
        comments.append(found, sources.files().len() == 1);
    }
    Ok(Parsed { program, bindings, sources, comments })
}

fn parse_file(
    source: &Source,
    options: &ParseOptions,
    words: &mut Words,
    bindings: &mut Bindings,
) -> Result<(Program, Comments), Fault> {
    let input = Input { source, text: source.text(), asserted: &[], is_option: false };
    if !options.experimental_typescript {
        return parse_input(input, options, words, bindings);
    }
    let erased = typescript::erase_types(source, options.expression)?;
    parse_input(Input { text: &erased.text, asserted: &erased.asserted, ..input }, options, words, bindings)
}

/// The value of a valid string literal, from the text between its quotes.
pub fn string_value(raw: &str) -> Option<Text> {
    lexer::unescape(raw, lexer::Escapes::Sloppy).ok().map(Text::from)
}

fn join(program: &mut Program, mut part: Program) {
    program.depth = program.depth.max(part.depth);
    if program.body.is_empty() {
        program.directives.append(&mut part.directives);
        program.body = part.body;
    } else {
        // After a statement, a prologue is only strings.
        program.body.extend(part.directives.into_iter().map(|directive| {
            let string = Expr::new(ExprKind::String(directive.raw, directive.quote), directive.pos);
            Stmt::new(StmtKind::Expr(string), directive.pos)
        }));
        program.body.append(&mut part.body);
    }
}

/// Parses one expression that no input stands behind. Its names are globals, so call this before the compressor adds
/// bindings.
pub fn parse_expression(text: &str, bindings: &mut Bindings) -> Result<Expr, SyntaxError> {
    parse_expression_with_depth(text, bindings).map(|(expr, _)| expr)
}

/// Also gives the expression's height, which is at most [`grammar::MAX_OPTION_DEPTH`].
fn parse_expression_with_depth(text: &str, bindings: &mut Bindings) -> Result<(Expr, u32), SyntaxError> {
    let mut sources = Sources::default();
    let options = ParseOptions { expression: true, ..ParseOptions::default() };
    let Some(source) = sources.push(Source::new(String::new(), text.to_owned())) else {
        return Err(SyntaxError::at("The expression is too large", NO_POS, &sources));
    };
    let input = Input { source, text: source.text(), asserted: &[], is_option: true };
    let (mut program, _) = parse_input(input, &options, &mut Words::for_source(text.len()), bindings)
        .map_err(|fault| SyntaxError::at(fault.message, fault.pos, &sources))?;
    match program.body.pop().map(|stmt| stmt.kind) {
        Some(StmtKind::Expr(expr)) => Ok((expr, program.depth)),
        _ => Err(SyntaxError::at("Expression expected", NO_POS, &sources)),
    }
}
