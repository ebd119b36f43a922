//! Parses one input. Where swc refuses what terser accepts, it tries other ways of reading it.

use super::attempt::{Attempt, USUAL_STACK};
use super::errors::Fault;
use super::names::Names;
use super::pieces::{is_worth_splitting, parse_in_pieces};
use crate::ast::Program;
use crate::options::parse::ParseOptions;
use crate::parse::prologue::is_strict_file;
use crate::parse::{Comments, Source};
use crate::scope::Bindings;
use crate::threads;

pub fn parse_file(
    source: &Source,
    options: &ParseOptions,
    bindings: &mut Bindings,
    keep_positions: bool,
) -> Result<(Program, Comments), Fault> {
    if !options.shebang && source.text().starts_with("#!") {
        return Err(Fault::new("Unexpected character '#'", source.start()));
    }
    let is_strict = options.module || !options.expression && is_strict_file(source.text(), options);
    // terser allows a top-level `await` in all strict code.
    let module_goal = options.module || is_strict && source.text().contains("await");

    let attempt =
        Attempt { source, options, keep_positions, is_strict, module_goal, is_patched: false, stack: USUAL_STACK };
    let may_split = keep_positions && !options.experimental_typescript && is_worth_splitting(source.text().len());
    let in_pieces = may_split.then(|| threads::share(|| parse_in_pieces(attempt, bindings))).flatten();
    let fault = match in_pieces.unwrap_or_else(|| attempt.run(&mut Names::Alone(bindings), None)) {
        Err(fault) if !fault.is_limit => fault,
        outcome => return outcome,
    };
    let patched = Attempt { is_patched: true, ..attempt };
    let fault = match patched.run(&mut Names::Alone(bindings), None) {
        Err(later) if later.pos > fault.pos => later,
        Err(_) => fault,
        parsed => return parsed,
    };
    // terser still takes `await` as a name wherever it cannot be the operator.
    if module_goal && source.text().contains("await") {
        return Attempt { module_goal: false, ..patched }.run(&mut Names::Alone(bindings), None).map_err(|_| fault);
    }
    Err(fault)
}
