//! Source maps.

mod chain;
mod chain_input;
mod encode;

pub use chain::InputMaps;
pub use chain_input::{InputMap, InputMapError};

/// In [`Segment::name`]: the segment has none.
pub const NO_NAME: u32 = u32::MAX;

/// In [`Segment::source`]: the output from here on stands for no source.
pub const NO_SOURCE: u32 = u32::MAX;

/// Lines count from 0, and columns from 0 in UTF-16 units.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Segment {
    pub line: u32,
    pub column: u32,
    pub source: u32,
    pub source_line: u32,
    pub source_column: u32,
    pub name: u32,
}

/// What the printer records. `source` numbers the inputs until chaining rewrites it.
#[derive(Debug, Default)]
pub struct Mappings {
    /// In output order.
    pub segments: Vec<Segment>,
    /// In order of first use.
    pub names: Vec<String>,
}

#[derive(Debug, Default)]
pub struct SourceMap<'a> {
    pub file: Option<&'a str>,
    pub root: Option<&'a str>,
    /// None for a source that has no URL.
    pub sources: Vec<Option<&'a str>>,
    /// One for each source. None leaves the key out.
    pub sources_content: Option<Vec<Option<&'a str>>>,
    pub ignore_list: Vec<u32>,
    pub mappings: Mappings,
}
