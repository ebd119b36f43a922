//! The one guard on depth. It bounds the tree's height, and gives the parser's recursion the stack that it needs.

use super::Parser;
use crate::parse::STACK_PER_LEVEL;
use crate::stack;

/// The most levels that a tree may have.
pub const MAX_DEPTH: u32 = 400_000;

/// The same for code from an option. It is small, since the program's depth does not count it.
pub const MAX_OPTION_DEPTH: u32 = 2000;

/// A statement counts as this many levels, since the compressor needs that much more stack for one than for an expression.
const STATEMENT_LEVELS: u32 = 3;

/// How many levels pass between two looks at the stack.
const STACK_CHECK_INTERVAL: u32 = 64;

pub fn too_deep(limit: u32, levels: &str) -> String {
    format!("Nesting is too deep: the limit is {limit} {levels}")
}

/// Freeing recurses too.
pub fn drop_tall<T>(height: u32, tree: T) {
    let needed = height as usize * STACK_PER_LEVEL / 4;
    stack::maybe_grow(needed, needed, || drop(tree));
}

pub(super) struct Depth {
    /// The levels above the node that is being read.
    current: u32,
    /// How many of those are calls of [`Parser::nested`], and so take stack.
    frames: u32,
    /// The deepest level within the innermost node that [`Parser::nested`] is reading.
    deepest: u32,
    limit: u32,
}

impl Depth {
    pub fn new(limit: u32) -> Self {
        Self { current: 0, frames: 0, deepest: 0, limit }
    }

    /// An upper bound, once the whole input has been read. Leaves are not counted on the way.
    pub fn height(&self) -> u32 {
        self.deepest + 1
    }
}

impl Parser<'_> {
    /// Reads a node one level down.
    #[inline(always)]
    pub(super) fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> T) -> T {
        let Depth { current, frames, deepest, .. } = self.depth;
        (self.depth.current, self.depth.frames, self.depth.deepest) = (current + 1, frames + 1, current + 1);
        let node = if frames.is_multiple_of(STACK_CHECK_INTERVAL) { self.with_stack(read) } else { read(self) };
        (self.depth.current, self.depth.frames, self.depth.deepest) =
            (current, frames, self.depth.deepest.max(deepest));
        node
    }

    /// The same for a statement.
    #[inline(always)]
    pub(super) fn nested_statement<T>(&mut self, read: impl FnOnce(&mut Self) -> T) -> T {
        self.depth.current += STATEMENT_LEVELS - 1;
        let node = self.nested(read);
        self.depth.current -= STATEMENT_LEVELS - 1;
        node
    }

    #[cold]
    #[inline(never)]
    fn with_stack<T>(&mut self, read: impl FnOnce(&mut Self) -> T) -> T {
        self.check_depth();
        stack::maybe_grow(512 << 10, 16 << 20, || read(self))
    }

    /// Counts a link of a chain such as `a + b + c`, which pushes all that came before it one level down.
    #[inline(always)]
    pub(super) fn link_above(&mut self) {
        self.depth.deepest += 1;
        self.check_depth();
    }

    /// Counts a link of a chain such as `else if`, under which all the rest of the current node lies.
    pub(super) fn link_below(&mut self) {
        self.depth.current += 1;
        self.depth.deepest = self.depth.deepest.max(self.depth.current);
        self.check_depth();
    }

    #[inline(always)]
    fn check_depth(&mut self) {
        if self.depth.deepest > self.depth.limit {
            self.refuse_depth();
        }
    }

    #[cold]
    fn refuse_depth(&mut self) {
        self.fail(too_deep(self.depth.limit, if self.input.is_option { "levels in an option" } else { "levels" }));
    }

    /// Frees a node that has no place in the tree.
    #[cold]
    pub(super) fn discard<T>(&self, node: T) {
        drop_tall(self.depth.deepest, node);
    }
}
