//! The variables that scripts share through the global scope, and so through the name cache.

use std::hash::BuildHasher;

use rustc_hash::{FxBuildHasher, FxHashSet};
use swc_atoms::Atom;

use super::alphabet::{is_identifier, is_keyword};
use super::kept::Claim;
use super::outline::{Outline, PROGRAM};
use super::{MangleError, NameTable};
use crate::options::mangle::MangleOptions;
use crate::scope::{BindingId, BindingKind, Bindings, Flags};

/// The globals and top-level bindings that may take a name from the cache, each with its key there.
pub fn shared_bindings(
    outline: &Outline,
    bindings: &Bindings,
    options: &MangleOptions,
    fixed_by: Flags,
) -> Vec<(BindingId, String)> {
    let mut seen: FxHashSet<BindingId> = FxHashSet::default();
    let is_from_source =
        |id: BindingId| bindings[id].kind == BindingKind::Global || bindings[id].flags().has(Flags::TOP_LEVEL);
    let declared = outline.declarations.iter().filter(|(scope, _)| *scope == PROGRAM).map(|(_, id)| id);
    let globals = outline.occurrences.iter().filter(|&&id| bindings[id].kind == BindingKind::Global);
    let mut shared: Vec<_> = declared.chain(globals).filter(|&&id| seen.insert(id)).copied().collect();
    // A variable that the compressor brought to the top yields its key to the source's.
    shared.sort_by_key(|&id| !is_from_source(id));

    let reserved: FxHashSet<&str> = options.reserved.iter().map(String::as_str).collect();
    let kept: FxHashSet<&BindingId> = outline.kept.iter().collect();
    let mut keys: FxHashSet<String> = FxHashSet::default();
    // Such a variable must not meet another script's, so its key holds a fingerprint of this one.
    let script = if bindings.is_module { 0 } else { FxBuildHasher.hash_one(outline.sketch.text()) as u32 };
    let keyed = shared.into_iter().enumerate().filter_map(|(place, id)| {
        let (name, flags) = (bindings[id].name.as_str(), bindings[id].flags());
        let is_own = keys.insert(name.to_owned()) && is_from_source(id);
        let stays = flags.has(fixed_by.with(Flags::KEEP_NAME)) || reserved.contains(name) || kept.contains(&id);
        (!stays).then(|| (id, if is_own { name.to_owned() } else { format!("{name} {script:x} {place}") }))
    });
    keyed.collect()
}

pub fn recall(
    cache: &NameTable,
    shared: &[(BindingId, String)],
    claims: &mut [Claim],
    names: &mut [Atom],
) -> Result<(), MangleError> {
    for (id, key) in shared {
        let Some(name) = cache.get(key) else { continue };
        if name != key && (!is_identifier(name) || is_keyword(name)) {
            return Err(MangleError::Cache { name: key.clone(), mangled: name.to_owned() });
        }
        (claims[id.index()], names[id.index()]) = (Claim::Fixed, name.into());
    }
    Ok(())
}

pub fn remember(cache: &mut NameTable, shared: Vec<(BindingId, String)>, claims: &[Claim], names: &[Atom]) {
    for (id, key) in shared.into_iter().filter(|(id, _)| claims[id.index()] == Claim::None) {
        cache.insert(key, names[id.index()].to_string());
    }
}
