//! Where the program's values can flow, roughly. It ignores the order of statements, and takes all properties of one name
//! for one place.

use rustc_hash::{FxHashMap, FxHashSet};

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

#[derive(Default)]
pub struct Graph {
    nodes: u32,
    by_key: FxHashMap<Key, Node>,
    edges: Vec<(Node, Node, Edge)>,
    callees: Vec<Node>,
}

impl Graph {
    pub fn fresh(&mut self) -> Node {
        self.nodes += 1;
        self.nodes - 1
    }

    pub fn node(&mut self, key: Key) -> Node {
        *self.by_key.entry(key).or_insert_with(|| {
            self.nodes += 1;
            self.nodes - 1
        })
    }

    pub fn find(&self, key: &Key) -> Option<Node> {
        self.by_key.get(key).copied()
    }

    pub fn connect(&mut self, from: Option<Node>, to: Node, edge: Edge) {
        self.edges.extend(from.map(|from| (from, to, edge)));
    }

    pub fn note_call(&mut self, callee: Node) {
        self.callees.push(callee);
    }

    /// Lets each call reach the functions that can flow to its callee. That opens new ways for functions to flow, and so on.
    pub fn link_calls(&mut self) {
        let mut linker = Linker {
            sources: FxHashMap::default(),
            called: FxHashSet::default(),
            levels: FxHashMap::default(),
            pending: Vec::new(),
        };
        for &(from, to, _) in self.edges.iter().filter(|edge| edge.2 >= Edge::ThroughProperty) {
            linker.sources.entry(to).or_default().push(from);
        }
        std::mem::take(&mut self.callees).into_iter().for_each(|callee| linker.note_call(callee));
        while let Some((function, callee)) = linker.pending.pop() {
            let level = |node| linker.levels.get(&node).copied().unwrap_or(0) + 1;
            let levels = [level(function), level(callee)];
            if function == callee || levels.iter().any(|level| *level > DEEPEST_FOLLOWED_CALL) {
                continue;
            }
            linker.note_call(function);
            for key in FOLLOWED_PARTS {
                let (inner, outer) = (self.node(key(function)), self.node(key(callee)));
                linker.levels.extend([(inner, levels[0]), (outer, levels[1])]);
                let (from, to) = if matches!(key(callee), Key::Result(_)) { (inner, outer) } else { (outer, inner) };
                self.connect(Some(from), to, Edge::Passes);
                linker.sources.entry(to).or_default().push(from);
                linker.pending.extend(linker.called.contains(&to).then_some((from, to)));
            }
        }
    }

    /// The nodes that values of the seeds can flow to, along edges of at least this kind.
    pub fn forwards(&self, weakest: Edge) -> Paths {
        Paths::new(self.nodes, self.edges.iter().filter(|edge| edge.2 >= weakest).map(|&(from, to, _)| (from, to)))
    }

    /// For each node, the mark of the nearest sink that its value can reach. It may pass through lists on the way, if it is
    /// taken out of as many as it is put into.
    pub fn reaching<T: Copy>(&self, sinks: impl IntoIterator<Item = (Node, T)>) -> Vec<Option<T>> {
        /// Each node is there once for each number of lists that the value may be inside.
        const LEVELS: u32 = 3;
        let edges = self.edges.iter().flat_map(|&(from, to, edge)| {
            (0..LEVELS).filter_map(move |level| {
                let before = match edge {
                    Edge::Derives => None,
                    Edge::Holds | Edge::Stores => level.checked_sub(1),
                    Edge::Loads => Some(level + 1).filter(|level| *level < LEVELS),
                    Edge::ThroughProperty | Edge::Passes => Some(level),
                };
                Some((to * LEVELS + level, from * LEVELS + before?))
            })
        });
        let marks =
            Paths::new(self.nodes * LEVELS, edges).spread(sinks.into_iter().map(|(node, mark)| (node * LEVELS, mark)));
        marks.into_iter().step_by(LEVELS as usize).collect()
    }
}

/// What is followed between a call and a function that it does not name.
const FOLLOWED_PARTS: [fn(Node) -> Key; 5] = [
    Key::Result,
    Key::Receiver,
    |node| Key::Argument(node, 0),
    |node| Key::Argument(node, 1),
    |node| Key::Argument(node, 2),
];

/// A function that returns a function, which returns one in turn, would otherwise have no end of results.
const DEEPEST_FOLLOWED_CALL: u8 = 2;

struct Linker {
    /// By node: those that pass their value to it.
    sources: FxHashMap<Node, Vec<Node>>,
    called: FxHashSet<Node>,
    /// For an argument or a result: how many calls away from a plain value it is.
    levels: FxHashMap<Node, u8>,
    /// The first node's value passes to the second, which is called.
    pending: Vec<(Node, Node)>,
}

impl Linker {
    fn note_call(&mut self, callee: Node) {
        if self.called.insert(callee) {
            self.pending.extend(self.sources.get(&callee).into_iter().flatten().map(|source| (*source, callee)));
        }
    }
}

/// The edges, by the node that they start from.
pub struct Paths {
    starts: Vec<u32>,
    targets: Vec<Node>,
}

impl Paths {
    fn new(nodes: u32, edges: impl Iterator<Item = (Node, Node)> + Clone) -> Self {
        let mut starts = vec![0; nodes as usize + 1];
        edges.clone().for_each(|(from, _)| starts[from as usize] += 1);
        let mut total = 0;
        for start in &mut starts {
            total += *start;
            *start = total;
        }
        let mut targets = vec![0; total as usize];
        for (from, to) in edges {
            starts[from as usize] -= 1;
            targets[starts[from as usize] as usize] = to;
        }
        Self { starts, targets }
    }

    /// For each node, the mark of the nearest seed that reaches it.
    pub fn spread<T: Copy>(&self, seeds: impl IntoIterator<Item = (Node, T)>) -> Vec<Option<T>> {
        let mut marks = vec![None; self.starts.len() - 1];
        let mut pending: std::collections::VecDeque<(Node, T)> = seeds.into_iter().collect();
        while let Some((node, mark)) = pending.pop_front() {
            let node = node as usize;
            if marks[node].is_none() {
                marks[node] = Some(mark);
                let next = &self.targets[self.starts[node] as usize..self.starts[node + 1] as usize];
                pending.extend(next.iter().map(|next| (*next, mark)));
            }
        }
        marks
    }
}

pub type Reason = (Doubt, Site);
