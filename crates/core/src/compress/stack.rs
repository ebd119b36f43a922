//! Stack for a walk over a tree that rewrites may have made taller than its source.

use crate::parse::STACK_PER_LEVEL;
use crate::stack;

/// For what one round adds to a function's height, and for rewrites that call each other.
const MARGIN: usize = 8 << 20;

pub fn with_stack_for<T>(height: u32, walk: impl FnOnce() -> T) -> T {
    let needed = height as usize * STACK_PER_LEVEL + MARGIN;
    stack::maybe_grow(needed, needed * 2, walk)
}
