//! Rewrites a program into a smaller one that does the same.

use crate::ast::{Expr, Program};
use crate::options::CompressOptions;
use crate::scope::Bindings;

/// Compresses a bound program. `definitions` holds each `global_defs` name with its parsed and bound value.
pub fn compress(
    _program: &mut Program,
    _bindings: &Bindings,
    _options: &CompressOptions,
    _definitions: &[(String, Expr)],
) {
}
