//! Reads a TypeScript declaration file.

use swc_core::ecma::parser::TsSyntax;

use super::declared_types::DeclaredNames;
use super::reader::{describe, with_parser};
use crate::ast::NO_POS;
use crate::parse::grammar::Fault;
use crate::parse::{Source, Sources, SyntaxError};

/// Adds what the file declares and imports to `names`.
pub fn parse_declarations(source: Source, names: &mut DeclaredNames) -> Result<(), SyntaxError> {
    let mut sources = Sources::default();
    let outcome = match sources.push(source) {
        Some(source) => read(source, names),
        None => Err(Fault::new("The file is too large", NO_POS)),
    };
    outcome.map_err(|fault| SyntaxError::at(fault.message, fault.pos, &sources))
}

fn read(source: &Source, names: &mut DeclaredNames) -> Result<(), Fault> {
    with_parser(source, TsSyntax { dts: true, no_early_errors: true, ..TsSyntax::default() }, |parser| {
        let outcome =
            parser.parse_typescript_module().map(|module| module.body.iter().for_each(|item| names.read(item)));
        let faults = parser.take_errors().into_iter().chain(outcome.err()).map(|error| describe(&error, source));
        faults.min_by_key(|fault| fault.pos).map_or(Ok(()), Err)
    })
}
