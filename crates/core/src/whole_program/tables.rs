//! For `mangle.properties.reserved_from`: the property names that a program may reach without writing them after a dot.

use rustc_hash::FxHashSet;

use super::chunks::{Chunk, Links};
use super::export_sets::Exports;
use super::flow::{Flows, Literals, follow};
use super::flow_graph::{Doubt, Edge};
use super::flow_search::Paths;
use super::reach::find_units;
use super::strings::{Names, Spelling};
use crate::ast::Text;

/// The names that strings hold or could build, and the keys of objects that are indexed or listed.
pub fn names_in_doubt(chunk: Chunk) -> FxHashSet<Text> {
    let chunks = [chunk];
    let mut doubted = keys_of_tables(follow(&chunks, &Links::of(&chunks), Literals::Followed));
    let units = find_units(&chunks, &Exports::default());
    let spellings: FxHashSet<&Spelling> =
        units.all.iter().flat_map(|unit| &unit.spellings).map(|(spelling, _)| spelling).collect();
    let mentions = units.all.iter().flat_map(|unit| &unit.mentions).map(|(name, ..)| name);
    let names = Names::new(mentions.chain(units.methods.iter().map(|method| &method.name)));
    doubted.extend(spellings.into_iter().flat_map(|spelling| names.made_by(spelling)));
    doubted
}

fn keys_of_tables(Flows { graph, sinks, keys, nested, .. }: Flows) -> FxHashSet<Text> {
    let sinks = sinks
        .into_iter()
        .filter(|(_, (doubt, _))| matches!(doubt, Doubt::Indexed | Doubt::Keyed | Doubt::Listed | Doubt::Enumerated));
    let paths = Paths::of(&graph);
    let reached = paths.reaching(sinks);
    // A table's rows may be indexed too. Inner literals are listed first.
    let mut rows = FxHashSet::default();
    for &(outer, inner) in nested.iter().rev() {
        rows.extend((reached.has(outer) || rows.contains(&outer)).then_some(inner));
    }
    let is_table = |object| reached.has(object) || rows.contains(&object);
    // A key may be used through any other name of the table.
    let origins = keys.iter().filter(|key| key.is_declared && is_table(key.object));
    let aliases = paths.spread(Edge::ThroughProperty, origins.map(|key| (key.object, ())));
    let is_doubted = |object| is_table(object) || aliases.has(object);
    keys.into_iter().filter(|key| is_doubted(key.object)).filter_map(|key| key.name).collect()
}
