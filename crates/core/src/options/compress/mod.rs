//! The `compress` options, with terser's names. scripts/options/table.js lists them.

mod generated;
mod given;
mod settings;

use serde::Deserialize;

use super::NameFilter;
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

    /// The words that the compressor will look for in the code, or put into it.
    pub(crate) fn words(&self) -> impl Iterator<Item = &str> {
        let mut texts: Vec<&String> = self.global_defs.iter().flat_map(|(name, value)| [name, value]).collect();
        if let NameFilter::List(callees) = &self.pure_funcs {
            texts.extend(callees);
        }
        texts.into_iter().flat_map(|text| text.split(|c| !crate::parse::is_identifier_part(c)))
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
