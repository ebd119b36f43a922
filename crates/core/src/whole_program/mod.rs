//! `whole_program`: drops the methods and bundled exports that nothing names, and renames methods that only the program calls.
//!
//! All chunks are looked at together, and each gets a [`Plan`]. A chunk is then minified by itself, starting with its plan.
//!
//! 1. `commonjs` finds the exports of the CommonJS modules inside the bundle.
//! 2. `reach` cuts the code into units, and lists the names that each uses.
//! 3. `doubts` finds where a method may be reached without its name, or a name may mean another party's method.
//! 4. `decide` works out which units can run, and what becomes of each name.

mod apply;
mod chunks;
mod commonjs;
mod decide;
mod definitions;
mod doubts;
mod flow;
mod flow_graph;
mod keys;
mod plan;
mod platform;
mod reach;
mod report;
mod strings;
mod traps;
mod wrappers;

use std::cmp::Reverse;

use rustc_hash::{FxHashMap, FxHashSet};

pub use self::chunks::Chunk;
use self::chunks::{Links, Site};
use self::decide::{Keep, Outcome};
pub use self::plan::Plan;
use self::plan::Trap;
use self::reach::{Method, Units};
use self::report::{Entry, LARGE_METHOD_BYTES};
pub use self::report::{Position, Report};
use self::strings::Spelling;
use crate::ast::{NO_POS, Pos, Program, Text};
use crate::mangle::{MangleError, short_names};
use crate::parse::{Sources, SyntaxError};
use crate::scope::{Bindings, Flags};

/// What may be done, and to which names.
pub struct Rules {
    pub reserved: FxHashSet<String>,
    pub drops: bool,
    pub renames: bool,
    pub sets_traps: bool,
}

/// Gives a plan for each chunk. `locate` finds a position of the chunk with that index.
pub fn make_plans(chunks: &[Chunk], rules: &Rules, locate: &dyn Fn(usize, Pos) -> Position) -> Result<(Vec<Plan>, Report), MangleError> {
    let links = Links::of(chunks);
    let units = reach::find_units(chunks, &commonjs::find_exports(chunks, &links));
    let doubts = doubts::find_doubts(chunks, &links);
    let has_with = |chunk: &Chunk| chunk.bindings.iter().any(|(_, binding)| binding.has(Flags::WITH));
    let is_open = chunks.iter().any(|chunk| chunk.program.has_eval || has_with(chunk));
    let kept = |name: &str| if is_open { Some(Keep::Eval) } else { rules.reserved.contains(name).then_some(Keep::Reserved) };
    let mut outcome = decide::decide(&units, &doubts, kept);
    if !rules.drops {
        // Code that cannot run may still spell a name in any way, but nothing depends on what it does.
        outcome.fates.values_mut().for_each(|fate| fate.is_needed = true);
    }
    let new_names = if rules.renames { choose_names(&units, &outcome, rules)? } else { FxHashMap::default() };
    let mut writer = Writer { plans: vec![Plan::default(); chunks.len()], report: Report::default(), locate };
    writer.write(&units, &outcome, &new_names, rules);
    Ok((writer.plans, writer.report))
}

/// Carries out a plan. The program's names must not have been bound yet.
pub fn carry_out(plan: &Plan, program: &mut Program, bindings: &mut Bindings, sources: &Sources) -> Result<(), SyntaxError> {
    match &plan.traps {
        Some(traps) => traps::set_traps(plan, traps, program, bindings, sources),
        None => Ok(apply::apply(plan, program)),
    }
}

/// The most used get the shortest.
fn choose_names(units: &Units, outcome: &Outcome, rules: &Rules) -> Result<FxHashMap<Text, String>, MangleError> {
    let mut seen = FxHashSet::default();
    let may_change = |name: &&Text| outcome.fates[*name].is_needed && outcome.fates[*name].keep.is_none();
    let mut names: Vec<&Text> = units.methods.iter().map(|method| &method.name).filter(may_change).filter(|name| seen.insert(*name)).collect();
    names.sort_by_key(|name| Reverse(outcome.fates[*name].count));
    let used: FxHashSet<&Text> = units.all.iter().flat_map(|unit| &unit.mentions).map(|(name, ..)| name).chain(outcome.fates.keys()).collect();
    let affixes: Vec<_> = outcome.spellings.iter().filter(|it| matches!(it, Spelling::Prefix(_) | Spelling::Suffix(_))).collect();
    let is_free = |name: &str| {
        let text = Text::from(name);
        // Data that is copied into an instance often has keys such as `t` or `v`.
        let is_likely_key = name.len() == 1 && name.bytes().all(|byte| byte.is_ascii_lowercase());
        let is_spelled = outcome.spellings.contains(&Spelling::Word(text.clone())) || name.len() < 3 && affixes.iter().any(|it| it.could_make(name));
        !is_likely_key && !is_spelled && !used.contains(&text) && !platform::is_known(name) && !rules.reserved.contains(name)
    };
    let short = short_names(names.len(), is_free)?;
    Ok(names.into_iter().cloned().zip(short).filter(|(old, new)| new.len() < old.len()).collect())
}

struct Writer<'a> {
    plans: Vec<Plan>,
    report: Report,
    locate: &'a dyn Fn(usize, Pos) -> Position,
}

impl Writer<'_> {
    fn position(&self, site: Site) -> Position {
        (self.locate)(site.chunk as usize, site.pos)
    }

    fn entry(&self, name: &Text, kind: &'static str, site: Site) -> Entry {
        let (name, position) = (name.to_string_lossy().into_owned(), self.position(site));
        Entry { name, kind, class: None, position, bytes: None, to: None, reason: None, because_of: None }
    }

    fn method_entry(&self, method: &Method) -> Entry {
        let (class, bytes) = (method.owner.as_ref().map(|name| name.to_string()), Some(method.bytes).filter(|bytes| *bytes > 0));
        Entry { class, bytes, ..self.entry(&method.name, "method", method.site) }
    }

    fn write(&mut self, units: &Units, outcome: &Outcome, new_names: &FxHashMap<Text, String>, rules: &Rules) {
        self.plans.iter_mut().for_each(|plan| plan.traps = rules.sets_traps.then(Vec::new));
        for method in &units.methods {
            let (fate, new_name) = (&outcome.fates[&method.name], new_names.get(&method.name));
            let is_defined = outcome.live_units[units.all[method.unit as usize].parent as usize];
            if !fate.is_needed || new_name.is_some() {
                let entry = Entry { to: new_name.cloned(), ..self.method_entry(method) };
                self.plan_method(method, &entry);
                let list = if fate.is_needed { &mut self.report.renamed } else { &mut self.report.dropped };
                list.extend(is_defined.then_some(entry));
            } else if let Some(keep) = fate.keep.as_ref().filter(|_| is_defined && method.bytes >= LARGE_METHOD_BYTES) {
                let because_of = keep.site().filter(|site| site.pos != NO_POS).map(|site| self.position(site));
                self.report.kept.push(Entry { reason: Some(keep.describe()), because_of, ..self.method_entry(method) });
            }
        }
        self.report.kept.sort_by_key(|entry| Reverse(entry.bytes));
        let mut reported = FxHashSet::default();
        for store in units.export_stores.iter().filter(|store| rules.drops && !outcome.live_exports.contains(&store.id)) {
            self.plans[store.site.chunk as usize].dropped.push(store.site.pos);
            if reported.insert(store.id) {
                self.report.dropped.push(self.entry(&store.name, "export", store.site));
            }
        }
        let mentions = units.all.iter().flat_map(|unit| &unit.mentions).map(|(name, _, site)| (name, site));
        let mut listed = FxHashSet::default();
        for (name, site) in mentions.chain(units.methods.iter().map(|method| (&method.name, &method.site))) {
            if let Some(new) = new_names.get(name).filter(|_| listed.insert((name, site.chunk))) {
                self.plans[site.chunk as usize].renamed.push((name.to_string_lossy().into_owned(), new.clone()));
            }
        }
        self.plans.iter_mut().for_each(|plan| plan.dropped.sort_unstable());
    }

    fn plan_method(&mut self, method: &Method, Entry { name, class, position, to, .. }: &Entry) {
        let (plan, pos, is_dropped) = (&mut self.plans[method.site.chunk as usize], method.site.pos, to.is_none());
        plan.dropped.extend(is_dropped.then_some(pos));
        if let Some(traps) = &mut plan.traps {
            let class = class.as_ref().map_or_else(String::new, |class| format!("{class}."));
            let description = format!("`{class}{name}` ({}:{}:{})", position.file, position.line, position.column + 1);
            traps.push(Trap { pos, is_dropped, description });
        }
    }
}
