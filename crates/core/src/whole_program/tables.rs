//! For `mangle.properties.reserved_from`: the property names that a program may reach without writing them after a dot.

use rustc_hash::FxHashSet;

use super::chunks::{Chunk, Links};
use super::export_sets::Exports;
use super::flow::{Flows, Literals, follow};
use super::flow_graph::{Doubt, Edge};
use super::reach::find_units;
use super::strings::{Spelling, loose};
use crate::ast::Text;

/// The names that strings hold or could build, and the keys of objects that are indexed or listed.
pub fn names_in_doubt(chunk: Chunk) -> FxHashSet<Text> {
    let chunks = [chunk];
    let mut doubted = keys_of_tables(follow(&chunks, &Links::of(&chunks), Literals::Followed));
    let units = find_units(&chunks, &Exports::default());
    let spellings: FxHashSet<&Spelling> =
        units.all.iter().flat_map(|unit| &unit.spellings).map(|(spelling, _)| spelling).collect();
    let affixes: Vec<_> = spellings.iter().filter(|it| !matches!(it, Spelling::Word(_) | Spelling::Loose(_))).collect();
    let mentions = units.all.iter().flat_map(|unit| &unit.mentions).map(|(name, ..)| name);
    let names: FxHashSet<&Text> = mentions.chain(units.methods.iter().map(|method| &method.name)).collect();
    let is_spelled = |name: &&Text| {
        let text = name.to_string_lossy();
        spellings.contains(&Spelling::Word((*name).clone()))
            || spellings.contains(&Spelling::Loose(loose(&text)))
            || affixes.iter().any(|affix| affix.could_make(&text))
    };
    doubted.extend(names.into_iter().filter(is_spelled).cloned());
    doubted
}

fn keys_of_tables(Flows { graph, sinks, keys, nested, .. }: Flows) -> FxHashSet<Text> {
    let sinks = sinks
        .into_iter()
        .filter(|(_, (doubt, _))| matches!(doubt, Doubt::Indexed | Doubt::Keyed | Doubt::Listed | Doubt::Enumerated));
    let mut is_table = graph.reaching(sinks.map(|(node, _)| (node, ())));
    // A table's rows may be indexed too. Inner literals are listed first.
    for &(outer, inner) in nested.iter().rev() {
        is_table[inner as usize] = is_table[inner as usize].or(is_table[outer as usize]);
    }
    // A key may be stored through any other name of the table.
    let origins = keys.iter().filter(|key| key.is_declared && is_table[key.object as usize].is_some());
    let aliases = graph.forwards(Edge::ThroughProperty).spread(origins.map(|key| (key.object, ())));
    let is_doubted = |object: u32| is_table[object as usize].or(aliases[object as usize]).is_some();
    keys.into_iter().filter(|key| is_doubted(key.object)).filter_map(|key| key.name).collect()
}
