//! What JavaScript means: constant values, types, side effects and the known built-ins.
//!
//! Rewrites ask the [`Oracle`] whether code can be dropped, moved or folded, and never guess. The assumptions behind
//! its answers are listed in `docs/compress.md`.

pub mod access;
pub mod builtin_calls;
pub mod builtins;
pub mod constant;
mod effects;
mod engines;
pub mod equality;
mod evaluate;
pub mod facts;
pub mod flow;
pub mod frames;
mod shape;
pub mod stores;
mod types;

pub use constant::Constant;
pub use evaluate::is_cheap_to_join;
pub use shape::is_identifier_name;
pub use types::Type;

use crate::options::CompressOptions;
use crate::scope::Bindings;

/// What could notice that an error is no longer thrown.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Errors {
    /// No `try` of the program can be running, so the error would have ended it.
    Uncaught,
    /// In a function, which some `try` of the program may call.
    MayBeCaught,
    InTry,
}

#[derive(Clone, Copy)]
pub struct Oracle<'a> {
    pub bindings: &'a Bindings,
    pub facts: &'a facts::Facts,
    pub options: &'a CompressOptions,
    pub errors: Errors,
    /// Whether to trust the user's hints that code has no effects: `@__PURE__`, `pure_funcs`, `pure_getters` and the like.
    pub trusts_hints: bool,
    /// The code in question is part of a declaration that nothing needs.
    pub drops_declaration: bool,
}

impl Oracle<'_> {
    pub fn with_errors(self, errors: Errors) -> Self {
        Self { errors, ..self }
    }

    /// For rewrites that terser lacks. The user's hints were written with terser's rewrites in mind.
    pub fn without_hints(self) -> Self {
        Self { trusts_hints: false, ..self }
    }

    /// For code that an option or an annotation asks to drop. Its errors count only if it stands directly in a `try`.
    pub fn on_request(self) -> Self {
        if self.errors == Errors::InTry { self } else { self.with_errors(Errors::Uncaught) }
    }

    pub fn keeps_errors(&self) -> bool {
        self.errors > Errors::Uncaught
    }
}
