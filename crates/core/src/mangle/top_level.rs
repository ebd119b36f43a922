//! The variables that scripts share through the global scope, and so through the name cache.

use std::hash::BuildHasher;

use rustc_hash::{FxBuildHasher, FxHashSet};

use super::alphabet::is_keyword;
use super::kept::Claim;
use super::outer_names::{Holders, outer_bindings};
use super::outline::Outline;
use super::{MangleError, NameTable};
use crate::ast::{Atom, BindingId};
use crate::options::mangle::MangleOptions;
use crate::parse::is_identifier;
use crate::scope::{BindingKind, Bindings, Flags};

/// A global or top-level binding that may take a name from the cache.
pub struct Shared {
    id: BindingId,
    key: String,
    /// Other files can name it, so it must be called what they call it.
    is_public: bool,
}

fn is_from_source(id: BindingId, bindings: &Bindings) -> bool {
    bindings[id].kind == BindingKind::Global || bindings[id].has(Flags::TOP_LEVEL)
}

fn is_public(id: BindingId, bindings: &Bindings) -> bool {
    bindings[id].kind == BindingKind::Global || !bindings.is_module && is_from_source(id, bindings)
}

pub fn shared_bindings(
    outline: &Outline,
    bindings: &Bindings,
    options: &MangleOptions,
    fixed_by: Flags,
) -> Vec<Shared> {
    let mut seen: FxHashSet<BindingId> = FxHashSet::default();
    let mut shared: Vec<_> = outer_bindings(outline, bindings).filter(|&id| seen.insert(id)).collect();
    // A variable that the compressor brought to the top yields its key to the source's.
    shared.sort_by_key(|&id| !is_from_source(id, bindings));

    let reserved: FxHashSet<&str> = options.reserved.iter().map(String::as_str).collect();
    let kept: FxHashSet<&BindingId> = outline.kept.iter().collect();
    let mut keys: FxHashSet<String> = FxHashSet::default();
    // Such a variable must not meet another script's, so its key holds a fingerprint of this one.
    let script = if bindings.is_module { 0 } else { FxBuildHasher.hash_one(outline.sketch.text()) as u32 };
    let keyed = shared.into_iter().enumerate().filter_map(|(place, id)| {
        let (name, flags) = (bindings[id].name.as_str(), bindings[id].flags());
        let is_own = keys.insert(name.to_owned()) && is_from_source(id, bindings);
        let is_public = is_own && is_public(id, bindings);
        // Once other files use the cached name, `eval`, `with` and the `keep_` options come too late to keep the old one.
        let is_kept = !is_public && (flags.intersects(fixed_by | Flags::KEEP_NAME) || kept.contains(&id));
        let key = if is_own { name.to_owned() } else { format!("{name} {script:x} {place}") };
        (!is_kept && !flags.intersects(Flags::EXPORTED) && !reserved.contains(name)).then_some(Shared {
            id,
            key,
            is_public,
        })
    });
    keyed.collect()
}

/// Hands out the cache's names. Where one collides, a variable that no other file can name gets a new key instead.
/// Returns the bindings that got one.
pub fn recall(
    cache: &NameTable,
    shared: &mut [Shared],
    outline: &Outline,
    bindings: &Bindings,
    claims: &mut [Claim],
    names: &mut [Atom],
) -> Result<Vec<BindingId>, MangleError> {
    let mut recalled = Vec::new();
    let mut cached: Vec<&mut Shared> = shared.iter_mut().filter(|one| cache.get(&one.key).is_some()).collect();
    cached.sort_by_key(|one| !one.is_public);
    let mut holders = Holders::new(outline, bindings, claims, &cached.iter().map(|one| one.id).collect::<Vec<_>>());
    for Shared { id, key, is_public: must_agree } in cached {
        while let Some(name) = cache.get(key).map(Atom::from) {
            if name != **key && (!is_identifier(&name) || is_keyword(&name)) {
                return Err(MangleError::Cache { name: key.clone(), mangled: name.to_string() });
            }
            // The others can be given a suffix.
            let cannot_yield = |&rival: &BindingId| claims[rival.index()] == Claim::Fixed || is_public(rival, bindings);
            let rival = holders.rivals(*id, &name).find(|rival| !*must_agree || name != **key && cannot_yield(rival));
            match rival {
                None => {
                    (claims[id.index()], names[id.index()]) = (Claim::Fixed, name.clone());
                    holders.give(name, *id);
                    recalled.push(*id);
                    break;
                }
                Some(rival) if *must_agree => {
                    let (first, second, mangled) = (key.clone(), bindings[rival].name.to_string(), name.to_string());
                    return Err(MangleError::Collision { kind: "variables", first, second, mangled });
                }
                Some(_) => key.push_str(" again"),
            }
        }
    }
    Ok(recalled)
}

/// Tells the cache which public names this program leaves as they are, and warns of those that it has given out.
pub fn note_staying(cache: &mut NameTable, outline: &Outline, bindings: &Bindings, claims: &[Claim], names: &[Atom]) {
    let mut seen: FxHashSet<BindingId> = FxHashSet::default();
    let stays = |&id: &BindingId| claims[id.index()] != Claim::None && names[id.index()] == bindings[id].name;
    let staying = outer_bindings(outline, bindings).filter(|&id| is_public(id, bindings) && seen.insert(id));
    let staying: Vec<&str> = staying.filter(stays).map(|id| bindings[id].name.as_str()).collect();
    // The variables in a cache that modules filled are no globals.
    if !bindings.is_module {
        cache.find_namesakes(&staying);
    }
    cache.avoid(&staying);
}

/// Stores the new names, which from here on are as fixed as they will be in the next call.
pub fn remember(cache: &mut NameTable, shared: Vec<Shared>, claims: &mut [Claim], names: &[Atom]) {
    for Shared { id, key, .. } in shared {
        if claims[id.index()] == Claim::None {
            cache.insert(key, names[id.index()].to_string());
            claims[id.index()] = Claim::Fixed;
        }
    }
}
