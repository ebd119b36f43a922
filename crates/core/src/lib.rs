//! A JavaScript minifier with terser's options. It knows nothing of Node.
//!
//! ```
//! use tersest_core::{MinifyOptions, Source, minify};
//!
//! let source = Source::new("area.js", "function area(radius) { return 2 * 1.5 * radius * radius; }");
//! let output = minify(vec![source], &MinifyOptions::default())?;
//! assert_eq!(output.code.as_deref(), Some("function area(e){return 3*e*e}"));
//! # Ok::<(), tersest_core::Error>(())
//! ```
//!
//! [`minify`] is the entry for Rust, and [`call`] the one for a binding to JavaScript. `pipeline.rs` runs the stages in
//! order, and `docs/architecture.md` gives the reasons for their design.
//!
//! # Threads
//!
//! A large input is shared among the threads of the current rayon pool, or of the one given to [`use_pool`]. The output is
//! the same for any number of them. On a thread with less than 16 MB of stack, each call maps a stack of its own, which is slower.

mod ast;
pub mod call;
mod compress;
mod estree;
mod mangle;
pub mod options;
mod parse;
mod pipeline;
mod print;
mod readers;
mod scope;
mod semantics;
mod source_map;
mod stack;
mod system;
mod threads;
mod whole_program;

pub use mangle::MangleError;
pub use options::MinifyOptions;
pub use parse::{Source, SyntaxError};
pub use pipeline::{Error, Output, minify};
pub use source_map::InputMapError;
pub use system::{System, use_system};
pub use threads::use_pool;
