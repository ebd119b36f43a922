//! The rewrites, by subject. Each is a function of the context and a node, and edits only through `tools`.

pub mod calls;
pub mod expr;
pub mod stmt;
pub mod vars;
pub mod whole;
