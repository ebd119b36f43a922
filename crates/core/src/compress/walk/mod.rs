//! The rounds, and the order in which rewrites are tried.

mod declarations;
mod expr;
mod order;
pub mod rounds;
mod stmt;
