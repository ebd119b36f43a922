//! Rewrites that follow variables.

pub mod assignments;
pub mod collapse;
pub mod dead_stores;
pub mod declarations;
pub mod functions;
pub mod objects;
pub mod patterns;
pub mod unused;
pub mod values;
