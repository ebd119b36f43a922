//! Rewrites of calls.

pub mod arguments;
pub mod builtins;
pub mod inline;
pub mod merge;
pub mod parameters;
pub mod templates;
