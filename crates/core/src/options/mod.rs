//! terser's options as Rust types. `docs/options.md` describes each.

mod callbacks;
mod compress;
mod filter;
pub mod format;
pub mod mangle;
mod minify;
mod name_filter;
pub mod parse;
mod settings;
mod target;
mod whole_program;

pub(crate) use callbacks::Callbacks;
pub use compress::{CompressOptions, PureGetters, Unused};
pub use minify::{Effort, MinifyOptions, SourceMapOptions};
pub use name_filter::NameFilter;
pub(crate) use settings::Settings;
pub use target::{Bugs, Target};
pub use whole_program::WholeProgramOptions;
