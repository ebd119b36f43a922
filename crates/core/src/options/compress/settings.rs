//! Lays the `compress` options that a caller gave over the defaults.

use serde::Deserialize;
use serde_json::{Map, Value};

use super::CompressOptions;
use super::given::Given;
use crate::options::Callbacks;

#[derive(Deserialize)]
pub struct CompressSettings {
    defaults: bool,
    given: Map<String, Value>,
}

impl CompressSettings {
    pub fn into_options(self, callbacks: &Callbacks) -> Result<CompressOptions, String> {
        let mut options = CompressOptions::with_defaults(self.defaults);
        for (key, value) in self.given {
            options.set(Given { key: &key, value, callbacks })?;
        }
        Ok(options)
    }
}
