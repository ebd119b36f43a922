//! Keeps the last few name caches between calls, so that a build does not send its whole cache with each file.
//!
//! The host's object is the truth. It names a kept table by a token, for as long as that object has not changed. A table
//! may be forgotten at any time, and the host then sends the names again.

use std::collections::VecDeque;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use serde::Deserialize;

use crate::mangle::{Additions, NameIndex, NameTable, StoredNames};

const MOST_KEPT: usize = 16;

/// The oldest first.
static KEPT: Mutex<VecDeque<(String, Arc<NameIndex>)>> = Mutex::new(VecDeque::new());

fn kept() -> MutexGuard<'static, VecDeque<(String, Arc<NameIndex>)>> {
    KEPT.lock().unwrap_or_else(PoisonError::into_inner)
}

pub fn forget_name_caches() {
    kept().clear();
}

/// One table of a request.
#[derive(Deserialize)]
pub struct GivenTable {
    #[serde(flatten)]
    source: TableSource,
    /// What to keep it under, with what this call adds.
    keep_as: String,
}

#[derive(Deserialize)]
#[serde(rename_all = "snake_case")]
enum TableSource {
    Names(StoredNames),
    Token(String),
}

/// The table that a token names is no longer kept.
pub struct Forgotten;

impl GivenTable {
    /// The table, and the token to keep it under.
    pub fn open(self) -> Result<(NameTable, String), Forgotten> {
        let index = match self.source {
            TableSource::Names(names) => {
                let mut index = NameIndex::default();
                index.extend(names);
                Arc::new(index)
            }
            TableSource::Token(token) => {
                let mut kept = kept();
                let place = kept.iter().position(|(known, _)| *known == token).ok_or(Forgotten)?;
                kept.remove(place).ok_or(Forgotten)?.1
            }
        };
        Ok((NameTable::new(index), self.keep_as))
    }
}

/// Keeps the table with the call's additions, and returns those.
pub fn keep(table: NameTable, token: String) -> Additions {
    let (additions, mut index) = table.into_additions();
    Arc::make_mut(&mut index).extend(additions.names.clone());
    let mut kept = kept();
    kept.push_back((token, index));
    if kept.len() > MOST_KEPT {
        kept.pop_front();
    }
    additions
}
