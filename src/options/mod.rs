//! terser's options as Rust types.

pub mod compress;
pub mod format;
pub mod mangle;
mod name_filter;
pub mod parse;

pub use compress::{CompressOptions, PureGetters, Unused};
pub use name_filter::NameFilter;
