//! The `format` options.

use std::borrow::Cow;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

#[derive(Clone, Deserialize)]
#[serde(default)]
pub struct FormatOptions {
    pub ascii_only: bool,
    pub beautify: bool,
    pub braces: bool,
    #[serde(skip)]
    pub comments: CommentFilter,
    /// 5, or a year.
    pub ecma: u32,
    pub ie8: bool,
    pub indent_level: u32,
    pub indent_start: u32,
    pub inline_script: bool,
    pub keep_numbers: bool,
    pub keep_quoted_props: bool,
    /// 0 sets no limit.
    pub max_line_len: u32,
    pub preamble: Option<String>,
    pub preserve_annotations: bool,
    /// A licence comment that is repeated is printed only where it first stands.
    pub dedupe_licenses: bool,
    pub quote_keys: bool,
    /// 0 picks the shorter, 1 is single, 2 is double, 3 is the source's.
    pub quote_style: u8,
    pub safari10: bool,
    pub semicolons: bool,
    pub shebang: bool,
    /// None leaves it to `ecma`.
    pub shorthand: Option<bool>,
    pub webkit: bool,
    pub width: u32,
    pub wrap_func_args: bool,
    pub wrap_iife: bool,
}

impl Default for FormatOptions {
    fn default() -> Self {
        Self {
            ascii_only: false,
            beautify: false,
            braces: false,
            comments: CommentFilter::default(),
            ecma: 5,
            ie8: false,
            indent_level: 4,
            indent_start: 0,
            inline_script: true,
            keep_numbers: false,
            keep_quoted_props: false,
            max_line_len: 0,
            preamble: None,
            preserve_annotations: false,
            dedupe_licenses: false,
            quote_keys: false,
            quote_style: 0,
            safari10: false,
            semicolons: true,
            shebang: true,
            shorthand: None,
            webkit: false,
            width: 80,
            wrap_func_args: false,
            wrap_iife: false,
        }
    }
}

/// Answers for all of a call's comments at once, so the JavaScript thread is visited once. A missing answer is no.
pub type CommentCallback = Arc<dyn Fn(&[OfferedComment]) -> Vec<bool> + Send + Sync>;

#[derive(Clone, Default)]
pub enum CommentFilter {
    None,
    /// terser's `"some"`.
    #[default]
    Licences,
    All,
    Pattern(Arc<regress::Regex>),
    Callback(CommentCallback),
}

/// What a `comments` function is told, under terser's names.
#[derive(Debug, Clone, Serialize)]
pub struct OfferedComment<'a> {
    /// The `TYPE` of terser's node at that place.
    pub node: &'static str,
    #[serde(rename = "type")]
    pub kind: &'static str,
    pub value: Cow<'a, str>,
    pub line: u32,
    pub col: u32,
    pub pos: u32,
    pub nlb: bool,
    pub file: &'a str,
}
