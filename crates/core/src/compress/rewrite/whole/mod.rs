//! Rewrites of a whole function that run before the walk. They edit freely, and the function is then counted again.

pub mod enums;
pub mod hoist;
pub mod hoist_props;
pub mod sweep;
pub mod trim_objects;
mod units;
