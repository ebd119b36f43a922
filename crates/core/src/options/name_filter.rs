//! Options that pick names: a boolean, a list, a regular expression or a function.

use std::sync::Arc;

use rustc_hash::FxHashSet;

#[derive(Clone, Default)]
pub enum NameFilter {
    #[default]
    None,
    All,
    List(FxHashSet<String>),
    Pattern(Arc<regress::Regex>),
    Callback(Arc<dyn Fn(&str) -> bool + Send + Sync>),
}

impl NameFilter {
    pub fn matches(&self, name: &str) -> bool {
        match self {
            Self::None => false,
            Self::All => true,
            Self::List(names) => names.contains(name),
            Self::Pattern(pattern) => pattern.find(name).is_some(),
            Self::Callback(ask) => ask(name),
        }
    }

    pub fn is_none(&self) -> bool {
        matches!(self, Self::None)
    }
}
