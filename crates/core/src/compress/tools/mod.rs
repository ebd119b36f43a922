//! What rewrites are made of: their context, the only ways to edit the tree and its counts, and shared conditions.

pub mod bodies;
pub mod build;
pub mod context;
pub mod copy;
pub mod counting;
mod declarators;
pub mod edit;
mod effects;
pub mod fields;
pub mod inner_functions;
pub mod negation;
mod propagate;
pub mod publish;
mod safety;
pub mod schedule;
pub mod sink;
pub mod vacancy;
pub mod verify;
