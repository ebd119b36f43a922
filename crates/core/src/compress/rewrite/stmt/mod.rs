//! Rewrites of statements and their lists.

pub mod blocks;
pub mod if_return;
pub mod ifs;
pub mod join;
pub mod labels;
pub mod loops;
pub mod switches;
pub mod tries;
pub mod unreachable;
