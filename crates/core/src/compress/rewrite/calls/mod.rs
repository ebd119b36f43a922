//! Rewrites of calls.

pub mod arguments;
pub mod builtins;
pub mod inline;
pub mod merge;
pub mod templates;
