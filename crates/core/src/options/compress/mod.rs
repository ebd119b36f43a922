//! The `compress` options, with terser's names. scripts/options/table.js lists them.

mod generated;
mod given;
mod settings;

use serde::Deserialize;

pub use generated::CompressOptions;
pub(super) use settings::CompressSettings;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum PureGetters {
    Never,
    /// Only where the object cannot be `null` or `undefined`.
    Strict,
    Always,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Unused {
    Keep,
    /// An assignment counts as a use.
    KeepAssigned,
    Drop,
}

impl CompressOptions {
    pub fn drops_unused(&self) -> bool {
        self.unused != Unused::Keep
    }

    /// Some option takes a standard global to be the standard one.
    pub(crate) fn trusts_some_builtin(&self) -> bool {
        self.unsafe_builtins || self.builtins_pure || self.unsafe_proto
    }
}

impl Default for CompressOptions {
    fn default() -> Self {
        Self::with_defaults(true)
    }
}
