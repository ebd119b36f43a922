//! Works out which units can run, and from that what becomes of each name.

use rustc_hash::{FxHashMap, FxHashSet};

use super::chunks::Site;
use super::doubts::Doubts;
use super::export_sets::ExportId;
use super::flow_graph::Doubt;
use super::platform;
use super::reach::{Mention, ROOT, Trigger, UnitId, Units};
use super::strings::{Names, Spelling};
use crate::ast::Text;

/// Why a method keeps its name.
#[derive(Debug, Clone)]
pub enum Keep {
    Reserved,
    Platform,
    /// A direct `eval` or a `with` could name anything.
    Eval,
    Class(Doubt, Site),
    Mentioned(Mention, Site),
    Spelled(Spelling, Site),
    OutsideCall(Site),
}

#[derive(Default)]
pub struct Fate {
    /// Code that can run may reach the methods of this name.
    pub is_needed: bool,
    pub keep: Option<Keep>,
    /// How often the name is written, in code that can run.
    pub count: u32,
}

pub struct Outcome {
    /// For each name that some method has.
    pub fates: FxHashMap<Text, Fate>,
    pub live_units: Vec<bool>,
    pub live_exports: FxHashSet<ExportId>,
    /// All that strings could make, which a new name must avoid.
    pub spellings: FxHashSet<Spelling>,
}

struct Solver<'a> {
    units: &'a Units,
    doubts: &'a Doubts,
    outcome: Outcome,
    triggered: FxHashSet<Trigger>,
    /// The units whose parent can run, by what they still wait for.
    waiting: FxHashMap<Trigger, Vec<UnitId>>,
    children: Vec<Vec<UnitId>>,
    /// The method that each unit is, if it is one.
    methods: FxHashMap<UnitId, usize>,
    /// Those of the methods.
    names: Names,
    pending: Vec<UnitId>,
}

pub fn decide(units: &Units, doubts: &Doubts, kept: impl Fn(&str) -> Option<Keep>) -> Outcome {
    let live_units = vec![false; units.all.len()];
    let outcome = Outcome {
        fates: FxHashMap::default(),
        live_units,
        live_exports: FxHashSet::default(),
        spellings: FxHashSet::default(),
    };
    let mut solver = Solver {
        units,
        doubts,
        outcome,
        triggered: FxHashSet::default(),
        waiting: FxHashMap::default(),
        children: vec![Vec::new(); units.all.len()],
        methods: units.methods.iter().enumerate().map(|(index, method)| (method.unit, index)).collect(),
        names: Names::new(units.methods.iter().map(|method| &method.name)),
        pending: vec![ROOT],
    };
    for (unit, id) in units.all.iter().zip(0..).skip(1) {
        solver.children[unit.parent as usize].push(id);
    }
    for method in &units.methods {
        solver.outcome.fates.entry(method.name.clone()).or_default();
        let name = method.name.as_str().unwrap_or("");
        // A getter may be read by any function of the platform that takes options.
        let is_reached = !crate::parse::is_identifier(name)
            || platform::is_called(name)
            || method.is_accessor && platform::is_known(name);
        if let Some(keep) = kept(name).or(is_reached.then_some(Keep::Platform)) {
            solver.need(&method.name, Some(keep));
        }
    }
    for store in &units.export_stores {
        if store.name.as_str().and_then(&kept).is_some() {
            solver.trigger(&Trigger::Export(store.id));
        }
    }
    while let Some(unit) = solver.pending.pop() {
        solver.run(unit);
    }
    for (name, fate) in solver.outcome.fates.iter_mut().filter(|(_, fate)| fate.keep.is_none()) {
        let is_known = name.as_str().is_some_and(platform::is_known);
        fate.keep =
            is_known.then_some(Keep::Platform).or(doubts.outside_calls.get(name).copied().map(Keep::OutsideCall));
    }
    solver.outcome
}

impl Solver<'_> {
    fn trigger(&mut self, trigger: &Trigger) {
        if !self.triggered.contains(trigger) {
            self.triggered.insert(trigger.clone());
            self.pending.extend(self.waiting.remove(trigger).into_iter().flatten());
            if let Trigger::Export(id) = trigger {
                self.outcome.live_exports.insert(*id);
            }
        }
    }

    fn need(&mut self, name: &Text, keep: Option<Keep>) {
        let Some(fate) = self.outcome.fates.get_mut(name) else { return };
        fate.count += 1;
        fate.keep = fate.keep.take().or(keep);
        if !std::mem::replace(&mut fate.is_needed, true) {
            self.trigger(&Trigger::Property(name.clone()));
        }
    }

    fn spell(&mut self, spelling: &Spelling, site: Site) {
        if !self.outcome.spellings.insert(spelling.clone()) {
            return;
        }
        let names = self.names.made_by(spelling);
        names.iter().for_each(|name| self.need(name, Some(Keep::Spelled(spelling.clone(), site))));
    }

    fn run(&mut self, id: UnitId) {
        self.outcome.live_units[id as usize] = true;
        let units = self.units;
        let unit = &units.all[id as usize];
        unit.uses.iter().for_each(|trigger| self.trigger(trigger));
        for (name, mention, site) in &unit.mentions {
            self.need(name, (*mention != Mention::OfMethod).then_some(Keep::Mentioned(*mention, *site)));
        }
        unit.spellings.iter().for_each(|(spelling, site)| self.spell(spelling, *site));
        for child in std::mem::take(&mut self.children[id as usize]) {
            if let Some(method) = self.methods.get(&child).map(|&index| &units.methods[index])
                && let Some(&(doubt, site)) = self.doubts.methods.get(&method.site)
            {
                self.need(&method.name, Some(Keep::Class(doubt, site)));
            }
            match &units.all[child as usize].trigger {
                Some(trigger) if !self.triggered.contains(trigger) => {
                    self.waiting.entry(trigger.clone()).or_default().push(child)
                }
                _ => self.pending.push(child),
            }
        }
    }
}
