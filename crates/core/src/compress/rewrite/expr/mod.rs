//! Rewrites of one expression.

pub mod chains;
pub mod comparisons;
pub mod conditionals;
pub mod fold;
pub mod logical;
pub mod not;
pub mod objects;
pub mod properties;
pub mod sequences;
pub mod strings;
