//! Searches through a finished flow graph.

use super::flow_graph::{Doubt, Edge, Graph, Node, Reason};

/// How many lists, one inside the other, a value is followed through.
const DEEPEST_LIST: u8 = 2;

/// An edge, and the node at its far end.
#[derive(Clone, Copy)]
struct Neighbour {
    node: Node,
    edge: Edge,
}

/// Each node's edges side by side (compressed sparse rows). Following linked lists instead would miss the cache at every edge.
struct Adjacency {
    starts: Vec<u32>,
    neighbours: Vec<Neighbour>,
}

impl Adjacency {
    fn new(nodes: usize, edges: impl Iterator<Item = (Node, Node, Edge)> + Clone) -> Self {
        let mut starts = vec![0; nodes + 1];
        edges.clone().for_each(|(near, ..)| starts[near as usize] += 1);
        let mut total = 0;
        for start in &mut starts {
            total += *start;
            *start = total;
        }
        // Each row is filled from its end, which leaves its start behind.
        let mut neighbours = vec![Neighbour { node: 0, edge: Edge::Holds }; total as usize];
        for (near, node, edge) in edges {
            starts[near as usize] -= 1;
            neighbours[starts[near as usize] as usize] = Neighbour { node, edge };
        }
        Self { starts, neighbours }
    }

    fn node_count(&self) -> usize {
        self.starts.len() - 1
    }

    fn of(&self, node: Node) -> &[Neighbour] {
        &self.neighbours[self.starts[node as usize] as usize..self.starts[node as usize + 1] as usize]
    }
}

pub struct Paths {
    incoming: Adjacency,
    outgoing: Adjacency,
}

impl Paths {
    pub fn of(graph: &Graph) -> Self {
        let nodes = graph.node_count();
        let reversed = graph.edges().map(|(from, to, edge)| (to, from, edge));
        Self { incoming: Adjacency::new(nodes, reversed), outgoing: Adjacency::new(nodes, graph.edges()) }
    }

    /// Marks the nodes that the seeds' values can flow to, along edges of at least this kind.
    pub fn spread<T: Copy>(&self, weakest: Edge, seeds: impl IntoIterator<Item = (Node, T)>) -> Marks<T> {
        let mut marks = Marks::new(self.incoming.node_count());
        let mut pending = Vec::new();
        for (seed, mark) in seeds {
            marks.start(mark);
            pending.extend(marks.visit(seed, 0).then_some(seed));
            while let Some(node) = pending.pop() {
                let targets = self.outgoing.of(node).iter().filter(|link| link.edge >= weakest).map(|link| link.node);
                pending.extend(targets.filter(|target| marks.visit(*target, 0)));
            }
        }
        marks
    }

    /// Marks the nodes whose values can reach a sink. They may pass through lists on the way, if they are taken out of as many
    /// as they are put into.
    pub fn reaching(&self, sinks: impl IntoIterator<Item = (Node, Reason)>) -> Marks<Reason> {
        let mut marks = Marks::new(self.incoming.node_count());
        let mut pending = Vec::new();
        for (sink, mark) in sinks {
            marks.start(mark);
            // Whoever gets a list or a table gets what is in it.
            let deepest = if mark.0 == Doubt::Exported { DEEPEST_LIST } else { 0 };
            pending.extend((0..=deepest).filter(|lists| marks.visit(sink, *lists)).map(|lists| (sink, lists)));
            while let Some((node, lists)) = pending.pop() {
                for link in self.incoming.of(node) {
                    let lists = match link.edge {
                        Edge::Derives => None,
                        Edge::Holds | Edge::Stores => lists.checked_sub(1),
                        Edge::Loads => (lists < DEEPEST_LIST).then_some(lists + 1),
                        Edge::ThroughProperty | Edge::Passes => Some(lists),
                    };
                    pending
                        .extend(lists.filter(|lists| marks.visit(link.node, *lists)).map(|lists| (link.node, lists)));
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
