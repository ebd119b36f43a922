//! Where the program's values can flow, roughly. It ignores the order of statements, and takes all properties of one name
//! for one place.

use rustc_hash::FxHashMap;

use super::chunks::Site;
use crate::ast::Text;

pub type Node = u32;

#[derive(PartialEq, Eq, Hash)]
pub enum Key {
    /// A global that the program may set, or a script's top-level variable.
    Global(Text),
    Property(Text),
    ChunkExport(u32, Text),
    /// What calls of the function in this node pass in that place.
    Argument(Node, u8),
    /// What they pass as `this`.
    Receiver(Node),
    /// What the function in this node returns.
    Result(Node),
    /// `this` in the methods of the class in this node.
    This(Node),
}

/// Why the methods of a class must keep their names.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Doubt {
    Exported,
    Indexed,
    Listed,
    /// Its instances are listed, which shows only the methods that are assigned to a prototype.
    Enumerated,
    /// Its own properties are written or tested by a computed key, which can run a setter.
    Keyed,
    ExtendsOutside,
    Decorated,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Edge {
    /// The value is put into a literal under a name. A computed key may take it out again.
    Holds,
    /// The one value is a part or a result of the other, so it comes from outside if that does.
    Derives,
    /// The value is put into a list or a table.
    Stores,
    /// The value is taken out of one.
    Loads,
    /// The value itself is stored in a property, or read from one.
    ThroughProperty,
    /// The value itself is passed on. A class and its instances count as one value.
    Passes,
}

/// No node, or the end of a list of edges.
const NONE: u32 = u32::MAX;

/// A function's result, its receiver and its first three arguments are followed between it and a call that does not name it.
const PARTS: u32 = 5;

/// A function that returns a function, which returns one in turn, would otherwise have no end of results.
const DEEPEST_PART: u8 = 2;

#[derive(Clone, Copy)]
struct Vertex {
    last_in: u32,
    /// The first of its [`PARTS`], which is the result.
    parts: Node,
    /// For a part: how many calls away from a plain value it is.
    depth: u8,
    is_called: bool,
}

/// An edge, as a link in the list of those that lead to one node.
#[derive(Clone, Copy)]
struct Link {
    from: Node,
    to: Node,
    edge: Edge,
    next_in: u32,
}

#[derive(Default)]
pub struct Graph {
    vertices: Vec<Vertex>,
    links: Vec<Link>,
    by_key: FxHashMap<Key, Node>,
    callees: Vec<Node>,
}

impl Graph {
    pub fn fresh(&mut self) -> Node {
        self.add_nodes(1, 0)
    }

    fn add_nodes(&mut self, count: u32, depth: u8) -> Node {
        let first = self.vertices.len();
        let vertex = Vertex { last_in: NONE, parts: NONE, depth, is_called: false };
        self.vertices.resize(first + count as usize, vertex);
        first as Node
    }

    fn parts(&mut self, node: Node) -> Node {
        let Vertex { parts, depth, .. } = self.vertices[node as usize];
        if parts == NONE {
            self.vertices[node as usize].parts = self.add_nodes(PARTS, depth.saturating_add(1));
        }
        self.vertices[node as usize].parts
    }

    pub fn node(&mut self, key: Key) -> Node {
        match key {
            Key::Result(function) => self.parts(function),
            Key::Receiver(function) => self.parts(function) + 1,
            Key::Argument(function, place) if u32::from(place) + 2 < PARTS => {
                self.parts(function) + 2 + u32::from(place)
            }
            _ => {
                let next = self.vertices.len() as Node;
                let node = *self.by_key.entry(key).or_insert(next);
                if node == next { self.fresh() } else { node }
            }
        }
    }

    pub fn this_of(&self, class: Node) -> Option<Node> {
        self.by_key.get(&Key::This(class)).copied()
    }

    pub fn connect(&mut self, from: Option<Node>, to: Node, edge: Edge) {
        let Some(from) = from else { return };
        let index = self.links.len() as u32;
        let next_in = std::mem::replace(&mut self.vertices[to as usize].last_in, index);
        self.links.push(Link { from, to, edge, next_in });
    }

    fn links_into(&self, node: Node) -> impl Iterator<Item = &Link> {
        let first = self.links.get(self.vertices[node as usize].last_in as usize);
        std::iter::successors(first, |link| self.links.get(link.next_in as usize))
    }

    pub fn note_call(&mut self, callee: Node) {
        self.callees.push(callee);
    }

    /// Lets each call reach the functions that can flow to its callee. That opens new ways for functions to flow, and so on.
    pub fn link_calls(&mut self) {
        // In each pair, the first node's value passes to the second, which is called.
        let mut pending = Vec::new();
        std::mem::take(&mut self.callees).into_iter().for_each(|callee| self.mark_called(callee, &mut pending));
        while let Some((function, callee)) = pending.pop() {
            if function == callee
                || [function, callee].iter().any(|node| self.vertices[*node as usize].depth >= DEEPEST_PART)
            {
                continue;
            }
            self.mark_called(function, &mut pending);
            let (inner, outer) = (self.parts(function), self.parts(callee));
            for part in 0..PARTS {
                let (from, to) = if part == 0 { (inner, outer) } else { (outer + part, inner + part) };
                self.connect(Some(from), to, Edge::Passes);
                pending.extend(self.vertices[to as usize].is_called.then_some((from, to)));
            }
        }
    }

    fn mark_called(&mut self, callee: Node, pending: &mut Vec<(Node, Node)>) {
        if !std::mem::replace(&mut self.vertices[callee as usize].is_called, true) {
            pending.extend(
                self.links_into(callee)
                    .filter(|link| link.edge >= Edge::ThroughProperty)
                    .map(|link| (link.from, callee)),
            );
        }
    }

    pub fn node_count(&self) -> usize {
        self.vertices.len()
    }

    /// Each edge, after the node that it leads from and the one that it leads to.
    pub fn edges(&self) -> impl Iterator<Item = (Node, Node, Edge)> + Clone {
        self.links.iter().map(|link| (link.from, link.to, link.edge))
    }
}

pub type Reason = (Doubt, Site);
