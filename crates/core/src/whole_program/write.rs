//! Turns what was decided for the program into each chunk's plan and report.

use std::cmp::Reverse;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Rules;
use super::chunks::{Chunk, Site};
use super::decide::Outcome;
use super::plan::{Decision, Plan, Trap};
use super::reach::{Method, Units};
use super::report::{Entry, LARGE_METHOD_BYTES, Position};
use crate::ast::{NO_POS, Pos, Text};

pub fn decisions(
    chunks: &[Chunk],
    units: &Units,
    outcome: &Outcome,
    new_names: &FxHashMap<Text, String>,
    rules: &Rules,
    locate: &dyn Fn(usize, Pos) -> Position,
) -> Vec<Decision> {
    let blank = |chunk: &Chunk| {
        let plan = Plan {
            source_bytes: chunk.program.source_bytes,
            traps: rules.sets_traps.then(Vec::new),
            ..Plan::default()
        };
        Decision { plan, report: Default::default() }
    };
    let mut writer = Writer { decisions: chunks.iter().map(blank).collect(), units, outcome, new_names, locate };
    units.methods.iter().for_each(|method| writer.method(method));
    if rules.drops {
        writer.exports();
    }
    writer.renamings();
    for Decision { plan, report } in &mut writer.decisions {
        plan.dropped.sort_unstable();
        report.kept.sort_by_key(|entry| Reverse(entry.bytes));
    }
    writer.decisions
}

struct Writer<'a> {
    decisions: Vec<Decision>,
    units: &'a Units,
    outcome: &'a Outcome,
    new_names: &'a FxHashMap<Text, String>,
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
        let (class, bytes) =
            (method.owner.as_ref().map(|name| name.to_string()), Some(method.bytes).filter(|bytes| *bytes > 0));
        Entry { class, bytes, ..self.entry(&method.name, "method", method.site) }
    }

    fn method(&mut self, method: &Method) {
        let (fate, new_name) = (&self.outcome.fates[&method.name], self.new_names.get(&method.name));
        // The methods of a class that goes whole are not reported one by one.
        let is_defined = self.outcome.live_units[self.units.all[method.unit as usize].parent as usize];
        let Site { chunk, pos } = method.site;
        if !fate.is_needed || new_name.is_some() {
            let entry = Entry { to: new_name.cloned(), ..self.method_entry(method) };
            let Decision { plan, report } = &mut self.decisions[chunk as usize];
            plan.dropped.extend((!fate.is_needed).then_some(pos));
            let trap = || Trap {
                pos,
                is_dropped: !fate.is_needed,
                class: entry.class.clone(),
                position: entry.position.clone(),
            };
            plan.traps.iter_mut().for_each(|traps| traps.push(trap()));
            let list = if fate.is_needed { &mut report.renamed } else { &mut report.dropped };
            list.extend(is_defined.then_some(entry));
        } else if let Some(keep) = fate.keep.as_ref().filter(|_| is_defined && method.bytes >= LARGE_METHOD_BYTES) {
            let because_of = keep.site().filter(|site| site.pos != NO_POS).map(|site| self.position(site));
            let entry = Entry { reason: Some(keep.describe()), because_of, ..self.method_entry(method) };
            self.decisions[chunk as usize].report.kept.push(entry);
        }
    }

    fn exports(&mut self) {
        let mut reported = FxHashSet::default();
        for store in self.units.export_stores.iter().filter(|store| !self.outcome.live_exports.contains(&store.id)) {
            let entry = reported.insert(store.id).then(|| self.entry(&store.name, "export", store.site));
            let Decision { plan, report } = &mut self.decisions[store.site.chunk as usize];
            plan.dropped.push(store.site.pos);
            report.dropped.extend(entry);
        }
    }

    /// Tells each chunk the new names of those that it spells.
    fn renamings(&mut self) {
        let mentions = self.units.all.iter().flat_map(|unit| &unit.mentions).map(|(name, _, site)| (name, site));
        let mut listed = FxHashSet::default();
        for (name, site) in mentions.chain(self.units.methods.iter().map(|method| (&method.name, &method.site))) {
            if let Some(new) = self.new_names.get(name).filter(|_| listed.insert((name, site.chunk))) {
                self.decisions[site.chunk as usize]
                    .plan
                    .renamed
                    .push((name.to_string_lossy().into_owned(), new.clone()));
            }
        }
    }
}
