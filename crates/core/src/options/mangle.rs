//! The `mangle` options, with terser's names.

use std::path::PathBuf;
use std::sync::Arc;

use serde::Deserialize;

use super::NameFilter;

/// A caller's `nth_identifier`. An error is the message of what the caller's code threw.
pub trait NameSource: Send + Sync {
    /// The answers of `get(n)` for up to `count` numbers from `start`. More are asked for than may be needed, so the
    /// list ends before the first call that throws or gives no string; that is an error only if it is the first.
    fn names(&self, start: usize, count: usize) -> Result<Vec<String>, String>;

    /// If the object has `reset` and `sort`: calls `reset()`, `consider(character, count)` for each entry, `sort()`.
    fn weigh(&self, counts: &[(char, u32)]) -> Result<(), String>;
}

#[derive(Clone, Default, Deserialize)]
#[serde(default)]
pub struct MangleOptions {
    pub eval: bool,
    pub ie8: bool,
    #[serde(skip)]
    pub keep_classnames: NameFilter,
    #[serde(skip)]
    pub keep_fnames: NameFilter,
    /// Implies `toplevel`.
    pub module: bool,
    #[serde(skip)]
    pub nth_identifier: Option<Arc<dyn NameSource>>,
    #[serde(skip)]
    pub properties: Option<PropertyOptions>,
    pub reserved: Vec<String>,
    pub safari10: bool,
    /// An edit inside a function changes as few names outside it as can be.
    pub stable: bool,
    pub toplevel: bool,
}

/// In JSON: `"off"`, `"everywhere"` or `"strict"`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum KeepQuoted {
    /// terser's `false`.
    #[default]
    Off,
    /// terser's `true`: a name that is quoted anywhere is kept everywhere.
    Everywhere,
    /// A name is kept where it is quoted, and mangled where it is not.
    Strict,
}

/// `mangle.properties`.
#[derive(Clone, Default, Deserialize)]
#[serde(default)]
pub struct PropertyOptions {
    pub builtins: bool,
    /// The suffix of debug names; terser's `true` is the empty one.
    pub debug: Option<String>,
    pub keep_quoted: KeepQuoted,
    #[serde(skip)]
    pub nth_identifier: Option<Arc<dyn NameSource>>,
    pub only_annotated: bool,
    pub only_cache: bool,
    /// [`NameFilter::None`] stands for no `regex`, which lets every name through.
    #[serde(skip)]
    pub regex: NameFilter,
    pub reserved: Vec<String>,
    /// Declaration files whose property names are reserved.
    pub reserved_from: Vec<PathBuf>,
    pub undeclared: bool,
}
