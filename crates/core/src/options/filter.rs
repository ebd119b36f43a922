//! An option that picks names or comments, as it arrives in JSON.

use std::sync::Arc;

use serde::Deserialize;

use super::format::CommentFilter;
use super::{Callbacks, NameFilter};

#[derive(Deserialize)]
#[serde(untagged)]
pub(super) enum Filter {
    Flag(bool),
    List(Vec<String>),
    Pattern { source: String, flags: String },
    Callback { callback: String },
}

impl Default for Filter {
    fn default() -> Self {
        Self::Flag(false)
    }
}

impl Filter {
    pub(super) fn for_names(self, option: &str, callbacks: &Callbacks) -> Result<NameFilter, String> {
        Ok(match self {
            Self::Flag(false) => NameFilter::None,
            Self::Flag(true) => NameFilter::All,
            Self::List(names) => NameFilter::List(names.into_iter().collect()),
            Self::Pattern { source, flags } => NameFilter::Pattern(compile(option, &source, &flags)?),
            Self::Callback { callback } => callbacks.name_filter(callback),
        })
    }

    pub(super) fn for_comments(self, callbacks: &Callbacks) -> Result<CommentFilter, String> {
        Ok(match self {
            Self::Flag(false) => CommentFilter::None,
            Self::Flag(true) | Self::List(_) => CommentFilter::All,
            Self::Pattern { source, flags } => CommentFilter::Pattern(compile("format.comments", &source, &flags)?),
            Self::Callback { callback } => callbacks.comment_filter(callback),
        })
    }
}

fn compile(option: &str, source: &str, flags: &str) -> Result<Arc<regress::Regex>, String> {
    // regress has no sticky flag. The look-behind holds only at the start, whatever `m` says.
    let anchored = if flags.contains('y') { format!(r"(?<![\s\S])(?:{source})") } else { source.to_owned() };
    let compiled = regress::Regex::with_flags(&anchored, flags);
    compiled.map(Arc::new).map_err(|error| format!("{option}: cannot use /{source}/{flags}: {error}"))
}
