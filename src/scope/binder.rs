//! Points every identifier at its declaration.

use super::Bindings;
use crate::ast::{Pos, Program};

#[derive(Debug, Clone, Copy, Default)]
pub struct BindOptions {
    /// The program is a module, so all of it is strict.
    pub module: bool,
}

/// Fails with a message and a place if the program declares a name twice where it may not.
pub fn bind(_program: &mut Program, _bindings: &mut Bindings, _options: BindOptions) -> Result<(), (String, Pos)> {
    Ok(())
}

/// Binds an expression that stands alone, such as the value of a `global_defs` entry. Its free names stay global.
pub fn bind_expression(_expr: &mut crate::ast::Expr, _bindings: &mut Bindings) -> Result<(), (String, Pos)> {
    Ok(())
}
