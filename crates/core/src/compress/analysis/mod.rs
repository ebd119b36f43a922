//! Finds facts about a function's code. Nothing here edits the tree.

pub mod arguments;
pub mod conclusions;
mod counter;
mod deferred;
pub mod findings;
pub mod inert;
pub mod liveness;
pub mod local;
pub mod locals;
pub mod motion;
pub mod operands;
pub mod place;
pub mod size;
pub mod summary;
pub mod usage;
