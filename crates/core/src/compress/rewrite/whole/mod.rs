//! Rewrites of a whole function that come before it is counted, and so have no counts to keep.

pub mod enums;
pub mod hoist;
pub mod hoist_props;
pub mod sweep;
mod units;
