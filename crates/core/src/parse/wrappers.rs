//! The `wrap` and `enclose` options.

use std::mem::take;

use super::{Sources, SyntaxError, parse_expression_with_depth};
use crate::ast::{ExprKind, NO_POS, Program, Stmt, StmtKind};
use crate::scope::Bindings;

/// terser's `wrap`: the program becomes a function that fills the global `name` through `exports`.
pub fn wrap(program: &mut Program, bindings: &mut Bindings, name: &str) -> Result<(), SyntaxError> {
    call_as_function(program, bindings, "exports", &format!("typeof {name}=='undefined'?({name}={{}}):{name}"))
}

/// terser's `enclose`: `spec` is `parameters:arguments`, and empty for `true`.
pub fn enclose(program: &mut Program, bindings: &mut Bindings, spec: &str) -> Result<(), SyntaxError> {
    let (params, args) = spec.split_once(':').unwrap_or((spec, ""));
    call_as_function(program, bindings, params, args)
}

fn call_as_function(
    program: &mut Program,
    bindings: &mut Bindings,
    params: &str,
    args: &str,
) -> Result<(), SyntaxError> {
    let (mut wrapper, depth) = parse_expression_with_depth(&format!("(function({params}){{}})({args})"), bindings)?;
    if let ExprKind::Call(call) = &mut wrapper.kind
        && let ExprKind::Function(function) = &mut call.callee.kind
        && function.body.is_empty()
    {
        function.directives = take(&mut program.directives);
        *function.body = take(&mut program.body);
        program.body.push(Stmt::new(StmtKind::Expr(wrapper), NO_POS));
        program.depth += depth;
        program.is_expression = false;
        return Ok(());
    }
    Err(SyntaxError::at(
        "The wrapper takes only a list of parameters and one of arguments",
        NO_POS,
        &Sources::default(),
    ))
}
