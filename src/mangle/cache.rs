//! Names that must come out the same in several calls.

use rustc_hash::FxHashMap;

/// Source names and what they became, in the order in which they were added. Keys have no `$` in front.
#[derive(Debug, Clone, Default)]
pub struct NameTable {
    entries: Vec<(String, String)>,
    places: FxHashMap<String, usize>,
}

impl NameTable {
    pub fn get(&self, name: &str) -> Option<&str> {
        self.places.get(name).map(|&place| self.entries[place].1.as_str())
    }

    pub fn insert(&mut self, name: String, mangled: String) {
        if let Some(&place) = self.places.get(&name) {
            self.entries[place].1 = mangled;
        } else {
            self.places.insert(name.clone(), self.entries.len());
            self.entries.push((name, mangled));
        }
    }

    /// Mangling only appends, so what a call added is whatever follows the entries that it was given.
    pub fn entries(&self) -> &[(String, String)] {
        &self.entries
    }
}

impl FromIterator<(String, String)> for NameTable {
    fn from_iter<I: IntoIterator<Item = (String, String)>>(entries: I) -> Self {
        let mut table = Self::default();
        for (name, mangled) in entries {
            table.insert(name, mangled);
        }
        table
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
