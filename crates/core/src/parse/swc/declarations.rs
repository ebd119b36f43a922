//! Drives swc over a TypeScript declaration file, with the same guard against deep nesting as for a program.

use swc_core::common::BytePos;
use swc_core::ecma::ast::EsVersion;
use swc_core::ecma::parser::input::Tokens;
use swc_core::ecma::parser::unstable::Token;
use swc_core::ecma::parser::{Context, Lexer, Parser, StringInput, Syntax, TsSyntax};

use super::declared_types::DeclaredNames;
use super::errors::{self, Fault};
use super::nesting::{DROP_STACK, MAX_STACK, too_deep};
use super::tokens::{Findings, Guard, GuardedTokens, Part};
use crate::ast::NO_POS;
use crate::parse::{Source, Sources, SyntaxError};
use crate::stack;

/// Adds what the file declares and imports to `names`.
pub fn parse_declarations(source: Source, names: &mut DeclaredNames) -> Result<(), SyntaxError> {
    let mut sources = Sources::default();
    let outcome = match sources.push(source) {
        Some(source) => {
            stack::maybe_grow(MAX_STACK + DROP_STACK, MAX_STACK + DROP_STACK, || parse_items(source, names))
        }
        None => Err(Fault::new("The file is too large", NO_POS)),
    };
    outcome.map_err(|fault| SyntaxError::at(fault.message, fault.pos, &sources))
}

fn parse_items(source: &Source, names: &mut DeclaredNames) -> Result<(), Fault> {
    let whole = source.text();
    let text = whole.strip_prefix('\u{feff}').unwrap_or(whole);
    let end = source.start() + whole.len() as u32;
    let input = StringInput::new(text, BytePos(end - text.len() as u32), BytePos(end));
    let syntax = Syntax::Typescript(TsSyntax { dts: true, no_early_errors: true, ..TsSyntax::default() });
    let mut lexer = Lexer::new(syntax, EsVersion::latest(), input, None);
    lexer.ctx_mut().insert(Context::Module);
    let findings = Findings::default();
    let guard = Guard { stack: MAX_STACK, may_be_deep: true, html_comments: false };
    let mut parser = Parser::new_from(GuardedTokens::new(lexer, text, &findings, Part::Whole, guard));
    parser.allow_module_syntax();

    let mut outcome = parser.parse_shebang().map(drop);
    while outcome.is_ok() && parser.input().cur() != Token::Eof {
        outcome = parser.parse_module_item().map(|item| names.read(&item));
    }
    if let Some(pos) = findings.too_deep.get() {
        return Err(Fault::new(too_deep(), pos));
    }
    let faults = parser.take_errors().into_iter().chain(outcome.err()).map(|error| errors::describe(&error, source));
    faults.min_by_key(|fault| fault.pos).map_or(Ok(()), Err)
}
