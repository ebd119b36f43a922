//! Finds the classes whose methods may be reached without their names, and the calls that may be of another party's method.

use std::cell::LazyCell;

use rustc_hash::FxHashMap;

use super::chunks::{Chunk, Links, Site};
use super::flow::{Flows, Form, Literals, follow};
use super::flow_graph::{Doubt, Edge, Node, Reason};
use super::flow_search::Paths;
use crate::ast::Text;

#[derive(Default)]
pub struct Doubts {
    /// By where the method's name is.
    pub methods: FxHashMap<Site, Reason>,
    /// The names that are called on what may come from a global or an import, each with the first such call.
    pub outside_calls: FxHashMap<Text, Site>,
}

pub fn find_doubts(chunks: &[Chunk], links: &Links) -> Doubts {
    let Flows { graph, methods, mut sinks, stores, global_objects, parents, calls, third_party, platform, .. } =
        follow(chunks, links, Literals::Ignored);
    let paths = Paths::of(&graph);
    let is_third_party = paths.spread(Edge::Derives, [(third_party, ())]);
    let is_outside = paths.spread(Edge::Passes, [(third_party, ()), (platform, ())]);
    // A UMD wrapper passes `exports` or the global object in as an argument.
    let is_shared = paths.spread(Edge::Passes, global_objects.into_iter().chain([third_party]).map(|node| (node, ())));
    let handed_out = stores.into_iter().filter(|(object, ..)| is_shared.has(*object));
    sinks.extend(handed_out.map(|(_, value, site)| (value, (Doubt::Exported, site))));

    let mut doubts = Doubts::default();
    for (receiver, name, site) in calls {
        if is_third_party.has(receiver) || is_outside.has(receiver) {
            doubts.outside_calls.entry(name).or_insert(site);
        }
    }

    // What reaches a sink is doubted with its parents, which flow into it. A sink on `this` concerns the subclasses too.
    let doubted = |is_wanted: fn(Doubt) -> bool, seeds: Vec<_>| {
        let reached = paths.reaching(sinks.iter().copied().filter(|(_, (doubt, _))| is_wanted(*doubt)));
        let on_this = methods.iter().map(|method| method.class).chain(parents.iter().map(|parent| parent.class));
        let classes = parents.iter().filter_map(|parent| parent.value).chain(on_this);
        let on_this = classes.filter_map(|class| Some((class, reached.get(graph.this_of(class)?)?)));
        let inherited = paths.spread(Edge::Passes, on_this.chain(seeds));
        move |class: Node| -> Option<Reason> { reached.get(class).or_else(|| inherited.get(class)) }
    };
    let outside = parents.iter().filter(|parent| parent.value.is_some_and(|value| is_outside.has(value)));
    let outside = outside.map(|parent| (parent.class, (Doubt::ExtendsOutside, parent.site))).collect();
    let of_any = doubted(|doubt| !matches!(doubt, Doubt::Enumerated | Doubt::Keyed), outside);
    let of_enumerable = LazyCell::new(|| doubted(|doubt| doubt == Doubt::Enumerated, Vec::new()));
    let of_setter = LazyCell::new(|| doubted(|doubt| doubt == Doubt::Keyed, Vec::new()));
    for method in &methods {
        let reason = of_any(method.class).or_else(|| match method.form {
            Form::Assigned => of_enumerable(method.class),
            Form::Accessor => of_setter(method.class),
            Form::Declared => None,
        });
        doubts.methods.extend(reason.map(|reason| (method.site, reason)));
    }
    doubts
}
