//! Options that are the caller's functions.

use std::sync::{Arc, Mutex, PoisonError};

use rustc_hash::FxHashMap;
use serde::Serialize;
use serde::de::DeserializeOwned;

use super::NameFilter;
use super::format::CommentFilter;
use super::mangle::NameSource;

/// Takes `[callback, argument]` and gives the answer, both as JSON. Unwinds if the caller's function throws.
#[derive(Clone)]
pub struct Callbacks(Arc<dyn Fn(String) -> String + Send + Sync>);

impl Callbacks {
    pub fn new(ask: impl Fn(String) -> String + Send + Sync + 'static) -> Self {
        Self(Arc::new(ask))
    }

    fn call<T: DeserializeOwned>(&self, callback: &str, argument: impl Serialize) -> T {
        let question = serde_json::to_string(&(callback, argument)).expect("a callback's argument is plain data");
        serde_json::from_str(&(self.0)(question)).expect("lib/options gives each answer its type")
    }

    /// Asks once for each name, so that all threads get the same answer.
    pub(super) fn name_filter(&self, callback: String) -> NameFilter {
        let (callbacks, answers) = (self.clone(), Mutex::new(FxHashMap::<String, bool>::default()));
        NameFilter::Callback(Arc::new(move |name| {
            let mut answers = answers.lock().unwrap_or_else(PoisonError::into_inner);
            *answers.entry(name.to_owned()).or_insert_with(|| callbacks.call(&callback, name))
        }))
    }

    pub(super) fn comment_filter(&self, callback: String) -> CommentFilter {
        let callbacks = self.clone();
        CommentFilter::Callback(Arc::new(move |comments| {
            // In batches, so that the event loop gets a turn.
            comments.chunks(1024).flat_map(|batch| callbacks.call::<Vec<bool>>(&callback, batch)).collect()
        }))
    }

    pub(super) fn name_source(&self, option: String) -> Arc<dyn NameSource> {
        Arc::new(CallerNames { callbacks: self.clone(), option })
    }
}

struct CallerNames {
    callbacks: Callbacks,
    option: String,
}

impl NameSource for CallerNames {
    fn names(&self, start: usize, count: usize) -> Result<Vec<String>, String> {
        Ok(self.callbacks.call(&format!("{}.names", self.option), (start, count)))
    }

    fn weigh(&self, counts: &[(char, u32)]) -> Result<(), String> {
        self.callbacks.call::<()>(&format!("{}.weigh", self.option), counts);
        Ok(())
    }
}
