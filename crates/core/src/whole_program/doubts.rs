//! Finds the classes whose methods may be reached without their names, and the calls that may be of another party's method.

use rustc_hash::FxHashMap;

use super::chunks::{Chunk, Links, Site};
use super::flow::{Flows, Form, Literals, follow};
use super::flow_graph::{Doubt, Edge, Key, Reason};
use crate::ast::Text;

#[derive(Default)]
pub struct Doubts {
    /// By where the method's name is.
    pub methods: FxHashMap<Site, Reason>,
    /// The names that are called on what may come from a global or an import, each with the first such call.
    pub outside_calls: FxHashMap<Text, Site>,
}

pub fn find_doubts(chunks: &[Chunk], links: &Links) -> Doubts {
    let Flows { graph, methods, sinks, parents, calls, third_party, platform, .. } =
        follow(chunks, links, Literals::Ignored);
    let forwards = graph.forwards(Edge::Passes);
    let is_third_party = graph.forwards(Edge::Derives).spread([(third_party, ())]);
    let is_outside = forwards.spread([(third_party, ()), (platform, ())]);

    let mut doubts = Doubts::default();
    for (receiver, name, site) in calls {
        if is_third_party[receiver as usize].is_some() || is_outside[receiver as usize].is_some() {
            doubts.outside_calls.entry(name).or_insert(site);
        }
    }

    // What reaches a sink is doubted with its parents, which flow into it. A sink on `this` concerns the subclasses too.
    let doubted = |sinks: Vec<_>, seeds: Vec<_>| {
        let reached = graph.reaching(sinks);
        let on_this = methods.iter().map(|method| method.class).chain(parents.iter().map(|parent| parent.class));
        let classes = parents.iter().filter_map(|parent| parent.value).chain(on_this);
        let on_this = classes.filter_map(|class| Some((class, reached[graph.find(&Key::This(class))? as usize]?)));
        let inherited = forwards.spread(on_this.chain(seeds));
        move |class: u32| -> Option<Reason> { reached[class as usize].or(inherited[class as usize]) }
    };
    let outside =
        parents.iter().filter(|parent| parent.value.is_some_and(|value| is_outside[value as usize].is_some()));
    let outside = outside.map(|parent| (parent.class, (Doubt::ExtendsOutside, parent.site))).collect();
    let only =
        |wanted: Doubt| doubted(sinks.iter().filter(|(_, (doubt, _))| *doubt == wanted).copied().collect(), Vec::new());
    let others =
        sinks.iter().filter(|(_, (doubt, _))| !matches!(doubt, Doubt::Enumerated | Doubt::Keyed)).copied().collect();
    let (of_any, of_enumerable, of_setter) = (doubted(others, outside), only(Doubt::Enumerated), only(Doubt::Keyed));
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
