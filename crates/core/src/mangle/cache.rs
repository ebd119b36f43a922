//! Names that must come out the same in several calls.
//!
//! A cache can be far larger than the file in hand, so a call only looks things up in it and never goes through it.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};
use serde::{Deserialize, Serialize};
use smallvec::SmallVec;

use super::alphabet::TakenNames;

/// Longer names are handed out only after thousands of others, and listing them all would bloat the cache.
const LONGEST_AVOIDED: usize = 2;

/// What a caller stores of a table, or what one call adds to it.
#[derive(Debug, Clone, Default, Deserialize, Serialize)]
pub struct StoredNames {
    /// Source names and what they became, in the order in which they were added. Keys have no `$` in front.
    entries: Vec<(String, String)>,
    /// Short names that some file uses as they are, so that no later one may hand them out.
    unchanged: Vec<String>,
}

/// Stored names, ready to be looked up either way.
#[derive(Debug, Clone, Default)]
pub struct NameIndex {
    entries: Vec<(String, String)>,
    /// Where each source name is in `entries`, and where each result is.
    by_name: FxHashMap<String, usize>,
    by_result: FxHashMap<String, SmallVec<[usize; 1]>>,
    unchanged: FxHashSet<String>,
    taken: TakenNames,
}

impl NameIndex {
    fn get(&self, name: &str) -> Option<&str> {
        self.by_name.get(name).map(|&place| self.entries[place].1.as_str())
    }

    fn insert(&mut self, name: String, mangled: String) {
        self.taken.insert(&mangled);
        self.by_name.insert(name.clone(), self.entries.len());
        self.by_result.entry(mangled.clone()).or_default().push(self.entries.len());
        self.entries.push((name, mangled));
    }

    fn is_taken(&self, name: &str) -> bool {
        self.by_result.contains_key(name) || self.unchanged.contains(name)
    }

    /// The entries that give one of these names to something else, in their order.
    fn renamed_to(&self, results: &[&str]) -> impl Iterator<Item = &(String, String)> + use<'_> {
        let mut places: Vec<usize> =
            results.iter().filter_map(|&name| self.by_result.get(name)).flatten().copied().collect();
        places.sort_unstable();
        places.into_iter().map(|place| &self.entries[place]).filter(|(name, mangled)| name != mangled)
    }

    /// Its results, in a form that a supply of names can skip at once.
    pub fn taken(&self) -> &TakenNames {
        &self.taken
    }

    pub fn extend(&mut self, StoredNames { entries, unchanged }: StoredNames) {
        entries.into_iter().for_each(|(name, mangled)| self.insert(name, mangled));
        self.unchanged.extend(unchanged.into_iter().filter(|name| name.len() <= LONGEST_AVOIDED));
    }
}

/// What one call has to report about a table.
#[derive(Debug, Default, Serialize)]
pub struct Additions {
    #[serde(flatten)]
    pub names: StoredNames,
    /// The entries whose result is also the name of something that the program leaves as it is. Whether the two ever meet
    /// depends on files that this call cannot see, so it is no error.
    pub namesakes: Vec<(String, String)>,
}

/// The names that a call was given, and those that it adds.
#[derive(Debug, Clone, Default)]
pub struct NameTable {
    given: Arc<NameIndex>,
    added: NameIndex,
    /// The added ones that are `unchanged`, in their order.
    avoided: Vec<String>,
    namesakes: Vec<(String, String)>,
}

impl NameTable {
    pub fn new(given: Arc<NameIndex>) -> Self {
        Self { given, ..Self::default() }
    }

    pub fn get(&self, name: &str) -> Option<&str> {
        self.added.get(name).or_else(|| self.given.get(name))
    }

    pub fn insert(&mut self, name: String, mangled: String) {
        self.added.insert(name, mangled);
    }

    /// It may not be handed out.
    pub fn is_taken(&self, name: &str) -> bool {
        self.given.is_taken(name) || self.added.is_taken(name)
    }

    pub fn given(&self) -> Arc<NameIndex> {
        self.given.clone()
    }

    /// Notes the names that this program leaves as they are, so that no later one is given them.
    pub fn avoid(&mut self, staying: &[&str]) {
        for &name in staying.iter().filter(|name| name.len() <= LONGEST_AVOIDED) {
            if !self.given.unchanged.contains(name) && self.added.unchanged.insert(name.to_owned()) {
                self.avoided.push(name.to_owned());
            }
        }
    }

    /// Notes those of the names which this program leaves as they are that have been given out already.
    pub fn find_namesakes(&mut self, staying: &[&str]) {
        self.namesakes.extend(self.given.renamed_to(staying).chain(self.added.renamed_to(staying)).cloned());
    }

    /// Also gives back what the call was given.
    pub fn into_additions(self) -> (Additions, Arc<NameIndex>) {
        let names = StoredNames { entries: self.added.entries, unchanged: self.avoided };
        (Additions { names, namesakes: self.namesakes }, self.given)
    }
}

/// A table is absent if the caller gave no cache for it.
#[derive(Debug, Clone, Default)]
pub struct NameCache {
    /// Top-level variables: `mangle.cache`, or else `nameCache.vars`.
    pub vars: Option<NameTable>,
    /// Properties: `mangle.properties.cache`, or else `nameCache.props`.
    pub props: Option<NameTable>,
}
