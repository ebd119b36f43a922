//! terser's options as Rust types.

mod callbacks;
pub mod compress;
mod compress_settings;
pub mod format;
pub mod mangle;
mod minify;
mod name_filter;
pub mod parse;
mod settings;

pub use callbacks::Callbacks;
pub use compress::{CompressOptions, PureGetters, Unused};
pub use minify::{MinifyOptions, SourceMapOptions};
pub use name_filter::NameFilter;
pub use settings::Settings;
