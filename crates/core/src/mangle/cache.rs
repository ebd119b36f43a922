//! Names that must come out the same in several calls.

use rustc_hash::{FxHashMap, FxHashSet};
use serde::{Deserialize, Serialize};

/// Longer names are handed out only after thousands of others, and listing them all would bloat the cache.
const LONGEST_AVOIDED: usize = 2;

/// What a caller stores of a table, or what one call adds to it.
#[derive(Debug, Clone, Default, Deserialize, Serialize)]
pub struct StoredNames {
    /// Source names and what they became, in the order in which they were added. Keys have no `$` in front.
    entries: Vec<(String, String)>,
    /// Short names that some file uses as they are, so that no later one may hand them out.
    unchanged: Vec<String>,
    #[serde(default)]
    warnings: Vec<String>,
}

#[derive(Debug, Clone, Default)]
pub struct NameTable {
    names: StoredNames,
    places: FxHashMap<String, usize>,
    unchanged: FxHashSet<String>,
    given_entries: usize,
    given_unchanged: usize,
}

impl NameTable {
    pub fn get(&self, name: &str) -> Option<&str> {
        self.places.get(name).map(|&place| self.names.entries[place].1.as_str())
    }

    pub fn insert(&mut self, name: String, mangled: String) {
        if let Some(&place) = self.places.get(&name) {
            self.names.entries[place].1 = mangled;
        } else {
            self.places.insert(name.clone(), self.names.entries.len());
            self.names.entries.push((name, mangled));
        }
    }

    /// The names that may not be handed out.
    pub fn taken(&self) -> impl Iterator<Item = &str> {
        self.names.entries.iter().map(|(_, mangled)| mangled).chain(&self.names.unchanged).map(String::as_str)
    }

    pub fn avoid(&mut self, name: &str) {
        if name.len() <= LONGEST_AVOIDED && self.unchanged.insert(name.to_owned()) {
            self.names.unchanged.push(name.to_owned());
        }
    }

    /// Whether the two of a name ever meet depends on files that this call cannot see, so it is no error.
    pub fn warn_of_namesakes(&mut self, kind: &str, staying: &[&str]) {
        let staying: FxHashSet<&str> = staying.iter().copied().collect();
        let StoredNames { entries, warnings, .. } = &mut self.names;
        let namesakes = entries.iter().filter(|(name, mangled)| name != mangled && staying.contains(mangled.as_str()));
        warnings.extend(namesakes.map(|(name, mangled)| {
            format!(
                "The name cache renames the {kind} `{name}` to `{mangled}`, which is also the name of another {kind}"
            )
        }));
    }

    /// Mangling only appends, so what a call added is whatever follows what it was given.
    pub fn into_additions(mut self) -> StoredNames {
        self.names.entries.drain(..self.given_entries);
        self.names.unchanged.drain(..self.given_unchanged);
        self.names
    }
}

impl From<StoredNames> for NameTable {
    fn from(stored: StoredNames) -> Self {
        let mut table = Self::default();
        stored.entries.into_iter().for_each(|(name, mangled)| table.insert(name, mangled));
        stored.unchanged.iter().for_each(|name| table.avoid(name));
        Self { given_entries: table.names.entries.len(), given_unchanged: table.names.unchanged.len(), ..table }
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
