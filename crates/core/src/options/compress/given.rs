//! One `compress` option that a caller gave.

use serde::de::DeserializeOwned;
use serde_json::Value;

use crate::options::filter::Filter;
use crate::options::{Callbacks, NameFilter};

pub(super) struct Given<'a> {
    pub key: &'a str,
    pub value: Value,
    pub callbacks: &'a Callbacks,
}

impl Given<'_> {
    pub fn plain<T: DeserializeOwned>(self) -> Result<T, String> {
        serde_json::from_value(self.value).map_err(|error| format!("compress.{}: {error}", self.key))
    }

    pub fn names(self) -> Result<NameFilter, String> {
        let (option, callbacks) = (format!("compress.{}", self.key), self.callbacks);
        self.plain::<Filter>()?.for_names(&option, callbacks)
    }
}
