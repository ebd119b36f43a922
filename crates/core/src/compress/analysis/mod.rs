//! Finds facts about a function's code. Nothing here edits the tree, a fact or a binding.

pub mod arguments;
pub mod closed_objects;
pub mod count;
mod deferred;
pub mod inert;
pub mod liveness;
pub mod local;
pub mod locals;
pub mod motion;
pub mod operands;
pub mod place;
pub mod size;
pub mod verdicts;
