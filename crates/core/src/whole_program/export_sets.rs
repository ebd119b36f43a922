//! The sets of values that may be one `exports` object, which `commonjs` joins as it walks.

use rustc_hash::{FxHashMap, FxHashSet};

use super::chunks::Site;
use super::wrappers;
use crate::ast::{BindingId, Text};

/// Numbers one name of one module.
pub type ExportId = u32;

/// The uses of the exports that can be followed, each by where its name is.
#[derive(Default)]
pub struct Exports {
    pub stores: FxHashMap<Site, ExportId>,
    pub reads: FxHashMap<Site, ExportId>,
}

/// A set of values that may be the same.
pub type SetId = u32;

#[derive(Clone, Copy)]
pub enum Child {
    /// The value of its `exports` property.
    Exports,
    /// What a call of it returns.
    Result,
}

#[derive(Clone, Copy, Default)]
pub struct Set {
    parent: Option<SetId>,
    children: [Option<SetId>; 2],
    /// Code that is not followed may have one of its values, or may have made one.
    pub is_unknown: bool,
    pub is_exports: bool,
    /// An interop helper has made it its own `default`.
    pub is_own_default: bool,
}

#[derive(PartialEq, Eq, Hash)]
pub enum Key {
    Variable(u32, BindingId),
    ChunkExport(u32, Text),
    WebpackModule(Text),
}

pub struct Access {
    pub object: SetId,
    pub name: Text,
    pub site: Site,
}

#[derive(Default)]
pub struct Sets {
    all: Vec<Set>,
    by_key: FxHashMap<Key, SetId>,
    pub reads: Vec<Access>,
    pub stores: Vec<Access>,
    /// The stores of what may be a function that does more with `this` than to use a property by its name.
    pub leaky_stores: Vec<(SetId, Text)>,
    /// The calls that pass the object as `this`.
    pub method_calls: Vec<(SetId, Text)>,
    /// The object and the result of each read of `default`.
    pub defaults: Vec<(SetId, SetId)>,
    /// A function may be called as a method of its module, so `this.name` may read any module's export.
    pub read_on_this: FxHashSet<Text>,
    /// webpack is asked for a module whose id is not in plain sight.
    pub has_unknown_request: bool,
}

impl Sets {
    pub fn fresh(&mut self) -> SetId {
        self.all.push(Set::default());
        self.all.len() as SetId - 1
    }

    pub fn of(&mut self, key: Key) -> SetId {
        let next = self.all.len() as SetId;
        let set = *self.by_key.entry(key).or_insert(next);
        if set == next { self.fresh() } else { set }
    }

    fn root(&mut self, mut set: SetId) -> SetId {
        while let Some(parent) = self.all[set as usize].parent {
            self.all[set as usize].parent = self.all[parent as usize].parent.or(Some(parent));
            set = parent;
        }
        set
    }

    pub fn get(&mut self, set: SetId) -> &mut Set {
        let root = self.root(set);
        &mut self.all[root as usize]
    }

    pub fn child(&mut self, set: SetId, child: Child) -> SetId {
        self.get(set).children[child as usize].unwrap_or_else(|| {
            let new = self.fresh();
            self.all[new as usize].is_exports = matches!(child, Child::Exports);
            *self.get(set).children[child as usize].insert(new)
        })
    }

    pub fn unify(&mut self, first: SetId, second: SetId) {
        let mut pending = vec![(first, second)];
        while let Some((first, second)) = pending.pop() {
            let (first, second) = (self.root(first), self.root(second));
            if first == second {
                continue;
            }
            let merged =
                std::mem::replace(&mut self.all[second as usize], Set { parent: Some(first), ..Set::default() });
            let set = &mut self.all[first as usize];
            set.is_unknown |= merged.is_unknown;
            set.is_exports |= merged.is_exports;
            set.is_own_default |= merged.is_own_default;
            for (own, other) in set.children.iter_mut().zip(merged.children) {
                pending.extend(own.zip(other));
                *own = own.or(other);
            }
        }
    }

    pub fn finish(mut self) -> Exports {
        // Unifying one `default` with its object can give another such an object.
        let mut defaults = std::mem::take(&mut self.defaults);
        loop {
            let own: Vec<_> = defaults.extract_if(.., |(object, _)| self.get(*object).is_own_default).collect();
            if own.is_empty() {
                break;
            }
            own.into_iter().for_each(|(object, value)| self.unify(object, value));
        }
        let called: FxHashSet<(SetId, Text)> = std::mem::take(&mut self.method_calls)
            .into_iter()
            .map(|(object, name)| (self.root(object), name))
            .collect();
        for (object, name) in std::mem::take(&mut self.leaky_stores) {
            let root = self.root(object);
            self.all[root as usize].is_unknown |= self.read_on_this.contains(&name) || called.contains(&(root, name));
        }
        let modules =
            self.by_key.iter().filter(|(key, _)| self.has_unknown_request && matches!(key, Key::WebpackModule(_)));
        let mut unknown: Vec<SetId> =
            modules.map(|(_, set)| *set).chain(defaults.into_iter().map(|(_, value)| value)).collect();
        unknown.extend((0..self.all.len() as SetId).filter(|set| self.all[*set as usize].is_unknown));
        self.all.iter_mut().for_each(|set| set.is_unknown = false);
        while let Some(set) = unknown.pop() {
            let set = self.get(set);
            if !std::mem::replace(&mut set.is_unknown, true) {
                unknown.extend(set.children.into_iter().flatten());
            }
        }
        let (mut exports, mut ids) = (Exports::default(), FxHashMap::default());
        for (accesses, found) in [
            (std::mem::take(&mut self.stores), &mut exports.stores),
            (std::mem::take(&mut self.reads), &mut exports.reads),
        ] {
            for Access { object, name, site } in accesses {
                let (root, next) = (self.root(object), ids.len() as ExportId);
                let set = self.all[root as usize];
                if set.is_exports
                    && !set.is_unknown
                    && !wrappers::is_protocol(&name)
                    && !self.read_on_this.contains(&name)
                {
                    found.insert(site, *ids.entry((root, name)).or_insert(next));
                }
            }
        }
        exports
    }
}
