//! What a function uses from outside itself.

use super::BindingId;

/// How often a binding is used, by kind of use.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub struct Uses {
    pub reads: u32,
    pub writes: u32,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Capture {
    pub id: BindingId,
    pub uses: Uses,
}

#[derive(Debug, Clone, Default)]
pub struct Summary {
    pub captures: Vec<Capture>,
}
