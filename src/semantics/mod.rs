//! What JavaScript means: constant values, types, side effects and the known built-ins.
//!
//! Rewrites ask the [`Oracle`] whether code can be dropped, moved or folded, and never guess. The assumptions behind
//! its answers are listed in `docs/compress.md`.

pub mod builtin_calls;
pub mod builtins;
pub mod constant;
mod effects;
pub mod equality;
mod evaluate;
pub mod facts;
pub mod flow;
mod shape;
mod types;

pub use constant::Constant;
pub use evaluate::is_cheap_to_join;
pub use shape::is_identifier_name;
pub use types::Type;

use crate::ast::Expr;
use crate::options::CompressOptions;
use crate::scope::Bindings;

/// Prints a callee, so that it can be matched against `pure_funcs`.
pub type PrintCallee = fn(&Expr, &Bindings) -> String;

#[derive(Clone, Copy)]
pub struct Oracle<'a> {
    pub bindings: &'a Bindings,
    pub facts: &'a facts::Facts,
    pub options: &'a CompressOptions,
    pub print_callee: PrintCallee,
}
