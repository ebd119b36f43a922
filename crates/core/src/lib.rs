//! A JavaScript minifier with terser's API.

pub mod ast;
pub mod compress;
pub mod estree;
pub mod mangle;
pub mod options;
pub mod parse;
pub mod pipeline;
pub mod print;
pub mod readers;
pub mod scope;
pub mod semantics;
pub mod source_map;
