//! The options of a whole call.

use serde::Deserialize;

use super::format::FormatOptions;
use super::mangle::MangleOptions;
use super::parse::ParseOptions;
use super::{CompressOptions, Target, WholeProgramOptions};

/// Top-level options such as `toplevel` and `ecma` are already spread into the sections.
///
/// The default compresses, mangles and prints, as terser does.
#[derive(Clone)]
pub struct MinifyOptions {
    pub parse: ParseOptions,
    pub wrap: Option<String>,
    /// Empty for terser's `true`.
    pub enclose: Option<String>,
    pub compress: Option<CompressOptions>,
    pub mangle: Option<MangleOptions>,
    pub whole_program: Option<WholeProgramOptions>,
    pub effort: Effort,
    pub target: Target,
    /// None if no code is wanted.
    pub format: Option<FormatOptions>,
    pub source_map: Option<SourceMapOptions>,
    /// `format.spidermonkey`.
    pub estree: bool,
    /// `format.ast`.
    pub snapshot: bool,
}

/// How much time is spent on a smaller output.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Effort {
    #[default]
    Default,
    /// Searches for the names and the order of functions that compress best.
    Max,
}

impl Default for MinifyOptions {
    fn default() -> Self {
        Self {
            parse: ParseOptions::default(),
            wrap: None,
            enclose: None,
            compress: Some(CompressOptions::default()),
            mangle: Some(MangleOptions::default()),
            format: Some(FormatOptions::default()),
            whole_program: None,
            effort: Effort::Default,
            target: Target::default(),
            source_map: None,
            estree: false,
            snapshot: false,
        }
    }
}

#[derive(Debug, Clone, Default, Deserialize)]
#[serde(default)]
pub struct SourceMapOptions {
    pub filename: Option<String>,
    pub root: Option<String>,
    pub include_sources: bool,
    /// The map is wanted in base 64, for a comment.
    pub inline: bool,
    /// `mappings` is left empty in the JSON and given beside it, which spares a reader the parsing of most of a map.
    pub mappings_apart: bool,
}
