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

/// How many lists, one inside the other, a value is followed through.
const DEEPEST_LIST: u8 = 2;

#[derive(Clone, Copy)]
struct Vertex {
    last_in: u32,
    last_out: u32,
    /// The first of its [`PARTS`], which is the result.
    parts: Node,
    /// For a part: how many calls away from a plain value it is.
    depth: u8,
    is_called: bool,
}

/// An edge, as a link in the lists of both its ends.
#[derive(Clone, Copy)]
struct Link {
    from: Node,
    to: Node,
    edge: Edge,
    next_in: u32,
    next_out: u32,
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
        let vertex = Vertex { last_in: NONE, last_out: NONE, parts: NONE, depth, is_called: false };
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
        let next_out = std::mem::replace(&mut self.vertices[from as usize].last_out, index);
        self.links.push(Link { from, to, edge, next_in, next_out });
    }

    fn links_into(&self, node: Node) -> impl Iterator<Item = &Link> {
        let first = self.links.get(self.vertices[node as usize].last_in as usize);
        std::iter::successors(first, |link| self.links.get(link.next_in as usize))
    }

    fn links_from(&self, node: Node) -> impl Iterator<Item = &Link> {
        let first = self.links.get(self.vertices[node as usize].last_out as usize);
        std::iter::successors(first, |link| self.links.get(link.next_out as usize))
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

    /// Marks the nodes that the seeds' values can flow to, along edges of at least this kind.
    pub fn spread<T: Copy>(&self, weakest: Edge, seeds: impl IntoIterator<Item = (Node, T)>) -> Marks<T> {
        let mut marks = Marks::new(self.vertices.len());
        let mut pending = Vec::new();
        for (seed, mark) in seeds {
            marks.start(mark);
            pending.extend(marks.visit(seed, 0).then_some(seed));
            while let Some(node) = pending.pop() {
                let targets = self.links_from(node).filter(|link| link.edge >= weakest).map(|link| link.to);
                pending.extend(targets.filter(|target| marks.visit(*target, 0)));
            }
        }
        marks
    }

    /// Marks the nodes whose values can reach a sink. They may pass through lists on the way, if they are taken out of as many
    /// as they are put into.
    pub fn reaching(&self, sinks: impl IntoIterator<Item = (Node, Reason)>) -> Marks<Reason> {
        let mut marks = Marks::new(self.vertices.len());
        let mut pending = Vec::new();
        for (sink, mark) in sinks {
            marks.start(mark);
            // Whoever gets a list or a table gets what is in it.
            let deepest = if mark.0 == Doubt::Exported { DEEPEST_LIST } else { 0 };
            pending.extend((0..=deepest).filter(|lists| marks.visit(sink, *lists)).map(|lists| (sink, lists)));
            while let Some((node, lists)) = pending.pop() {
                for link in self.links_into(node) {
                    let lists = match link.edge {
                        Edge::Derives => None,
                        Edge::Holds | Edge::Stores => lists.checked_sub(1),
                        Edge::Loads => (lists < DEEPEST_LIST).then_some(lists + 1),
                        Edge::ThroughProperty | Edge::Passes => Some(lists),
                    };
                    pending
                        .extend(lists.filter(|lists| marks.visit(link.from, *lists)).map(|lists| (link.from, lists)));
                }
            }
        }
        marks
    }
}

/// What a search has reached, each node with the mark of the first seed that led there.
pub struct Marks<T> {
    /// By node: a bit for each number of lists inside which it was reached.
    visits: Vec<u8>,
    /// By node: an index into `marks`.
    seeds: Vec<u32>,
    marks: Vec<T>,
}

impl<T: Copy> Marks<T> {
    fn new(nodes: usize) -> Self {
        Self { visits: vec![0; nodes], seeds: vec![0; nodes], marks: Vec::new() }
    }

    fn start(&mut self, mark: T) {
        self.marks.push(mark);
    }

    /// Returns whether that is new.
    #[inline]
    fn visit(&mut self, node: Node, lists: u8) -> bool {
        let visits = &mut self.visits[node as usize];
        let is_new = *visits & 1 << lists == 0;
        *visits |= 1 << lists;
        if is_new && lists == 0 {
            self.seeds[node as usize] = self.marks.len() as u32 - 1;
        }
        is_new
    }

    pub fn has(&self, node: Node) -> bool {
        self.visits[node as usize] & 1 != 0
    }

    pub fn get(&self, node: Node) -> Option<T> {
        self.has(node).then(|| self.marks[self.seeds[node as usize] as usize])
    }
}

pub type Reason = (Doubt, Site);
