//! The bindings that keep their names, and what happens when compression has made two of them clash.

use rustc_hash::{FxHashMap, FxHashSet};

use super::outline::{Outline, ScopeId};
use crate::ast::{Atom, BindingId};
use crate::scope::{BindingKind, Bindings, Flags};

/// How strong a binding's hold on its name is. In a clash the weaker yields, or else the inner or later one.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Claim {
    /// It gets a short name.
    None,
    /// Nothing asks for a new name.
    Habit,
    /// An option asks for this name.
    Asked,
    /// The program could behave differently under another name.
    Fixed,
}

/// Each binding's claim. `fixed_by` are the flags that fix a name, and `otherwise` is the claim of an ordinary one.
pub fn claims(outline: &Outline, bindings: &Bindings, fixed_by: Flags, otherwise: Claim) -> Vec<Claim> {
    // What the tree does not declare is global.
    let mut claims = vec![Claim::Fixed; bindings.count()];
    for &(_, id) in &outline.declarations {
        let binding = &bindings[id];
        let flags = binding.flags();
        let is_special = binding.kind == BindingKind::Global || binding.name == "arguments" || binding.name == "eval";
        if !is_special && !flags.intersects(fixed_by) {
            claims[id.index()] =
                if flags.intersects(Flags::KEEP_NAME | Flags::NAME_SHOWS) { Claim::Asked } else { otherwise };
        }
    }
    for id in &outline.kept {
        claims[id.index()] = claims[id.index()].max(Claim::Asked);
    }
    claims
}

/// Lets the bindings that have one of the `reserved` names keep it.
pub fn reserve(outline: &Outline, reserved: &[String], names: &[Atom], claims: &mut [Claim]) {
    if reserved.is_empty() {
        return;
    }
    let reserved: FxHashSet<&str> = reserved.iter().map(String::as_str).collect();
    for (_, id) in outline.declarations.iter().filter(|(_, id)| reserved.contains(names[id.index()].as_str())) {
        claims[id.index()] = claims[id.index()].max(Claim::Asked);
    }
}

/// Resolves each occurrence by name, as an engine would, and adds a suffix to a name that makes one go astray.
pub fn separate(outline: &Outline, bindings: &Bindings, claims: &[Claim], names: &mut [Atom]) {
    let mut declarations = outline.declarations.clone();
    declarations.retain(|(_, id)| claims[id.index()] != Claim::None);
    declarations.sort_by_key(|&(scope, _)| scope);
    let mut declarations = declarations.into_iter().peekable();
    let mut resolver = Resolver::new(outline, bindings, claims, names);
    for (time, &id) in (0..).zip(&outline.occurrences) {
        while let Some((scope, id)) = declarations.next_if(|&(it, _)| outline.scopes[it as usize].span.start <= time) {
            resolver.declare(id, scope, time);
        }
        if claims[id.index()] != Claim::None {
            resolver.resolve(id, time);
        }
    }
}

/// Stands for the group of a binding that has none yet.
const UNSEEN: u32 = u32::MAX;
/// Stands for the group of a binding that got a suffix, and with it a name that nothing else has.
const RENAMED: u32 = u32::MAX - 1;

struct Resolver<'a> {
    outline: &'a Outline,
    bindings: &'a Bindings,
    claims: &'a [Claim],
    names: &'a mut [Atom],
    /// By binding: an index into `stacks`, the same for bindings of one name.
    groups: Vec<u32>,
    group_of_name: FxHashMap<Atom, u32>,
    /// The declarations of each name, innermost last. Those of closed scopes are dropped when they come to the top.
    stacks: Vec<Vec<(BindingId, ScopeId)>>,
    last_suffix: FxHashMap<Atom, u32>,
    /// The names that the tree's bindings came with, gathered at the first clash.
    taken: Option<FxHashSet<Atom>>,
}

impl<'a> Resolver<'a> {
    fn new(outline: &'a Outline, bindings: &'a Bindings, claims: &'a [Claim], names: &'a mut [Atom]) -> Self {
        let groups = vec![UNSEEN; names.len()];
        let (group_of_name, stacks, last_suffix) = Default::default();
        Self { outline, bindings, claims, names, groups, group_of_name, stacks, last_suffix, taken: None }
    }

    fn group(&mut self, id: BindingId) -> Option<usize> {
        if self.groups[id.index()] == UNSEEN {
            self.groups[id.index()] = *self.group_of_name.entry(self.names[id.index()].clone()).or_insert_with(|| {
                self.stacks.push(Vec::new());
                self.stacks.len() as u32 - 1
            });
        }
        Some(self.groups[id.index()]).filter(|&group| group != RENAMED).map(|group| group as usize)
    }

    fn innermost(&mut self, group: usize, time: u32) -> Option<(BindingId, ScopeId)> {
        let stack = &mut self.stacks[group];
        while let Some(&(id, scope)) = stack.last() {
            if self.groups[id.index()] != RENAMED && time < self.outline.scopes[scope as usize].span.end {
                return Some((id, scope));
            }
            stack.pop();
        }
        None
    }

    fn declare(&mut self, id: BindingId, scope: ScopeId, time: u32) {
        let Some(group) = self.group(id) else { return };
        match self.innermost(group, time) {
            Some(earlier) if earlier == (id, scope) => return,
            Some((earlier, its_scope)) if its_scope == scope => _ = self.resolve_clash(earlier, id),
            _ => {}
        }
        self.stacks[group].push((id, scope));
    }

    fn resolve(&mut self, id: BindingId, time: u32) {
        while let Some(group) = self.group(id)
            && let Some((found, _)) = self.innermost(group, time)
            && found != id
            && self.resolve_clash(id, found)
        {}
    }

    /// Renames one of the two, unless neither can be renamed.
    fn resolve_clash(&mut self, first: BindingId, second: BindingId) -> bool {
        let loser = if self.claims[first.index()] < self.claims[second.index()] { first } else { second };
        if self.claims[loser.index()] == Claim::Fixed {
            return false;
        }
        let all_names = || self.outline.occurrences.iter().map(|id| self.names[id.index()].clone()).collect();
        let taken = self.taken.get_or_insert_with(all_names);
        let old = &self.bindings[loser].name;
        let suffix = self.last_suffix.entry(old.clone()).or_default();
        self.names[loser.index()] = loop {
            *suffix += 1;
            let name = Atom::from(format!("{old}${suffix}"));
            if !taken.contains(&name) {
                break name;
            }
        };
        self.groups[loser.index()] = RENAMED;
        true
    }
}
