//! What counting a function finds about its code as a whole.

use crate::ast::*;
use crate::compress::analysis::local::{Span, Time};

/// A use by a function that cannot run before the binding that holds it is used.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct DeferredUse {
    pub id: BindingId,
    pub is_read: bool,
}

/// A hoisted function that no single binding holds: its name is declared twice, or it has none.
#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Unheld {
    /// Of [`Survey::deferred`].
    pub uses: Span,
    /// When it is declared.
    pub at: Time,
    pub is_exported: bool,
}

#[derive(Debug, Default, PartialEq)]
pub struct Survey {
    pub deferred: Vec<DeferredUse>,
    pub unheld: Vec<Unheld>,
    /// The `export { … }` names, which are read once the module has run.
    pub exported: Vec<BindingId>,
    /// The stretches of time in which control can go backwards, inner ones first.
    pub unordered: Vec<(Time, Time)>,
    /// For each `let` that gets its value in a block, in the order of the locals: when that block ends.
    pub block_ends: Vec<(BindingId, Time)>,
    /// Each `new` that is sure to be the first use of a constructor which the function declares, by the address of its node.
    pub first_constructions: Vec<(BindingId, usize)>,
    /// The nodes of its own code.
    pub own_size: u32,
    /// How many outer bindings it uses.
    pub captures: u32,
    pub var_statements: u32,
    /// Until this moment the function has only given literals and functions to names, so no other code can have run.
    pub quiet_until: Time,
    /// Some `var` is used before its declaration.
    pub has_early_reads: bool,
    pub has_imports: bool,
    /// When it has its last `await` or `yield`.
    pub last_suspension: Option<Time>,
    pub closures: u32,
    /// The calls marked `@__INLINE__`.
    pub inline_requests: u32,
}
