//! What counting a function finds besides the table of its bindings.

use super::local::Time;
use crate::ast::*;

/// What the walk finds besides the table.
#[derive(Default)]
pub struct Findings {
    /// The captures of functions that cannot run before the binding that holds them is used.
    pub deferred: Vec<Capture>,
    /// The ranges of `deferred` for hoisted functions that no binding stands for, and whether each is exported.
    pub loose: Vec<((u32, u32), bool)>,
    /// The `export { … }` names, which are read once the module has run.
    pub exported: Vec<BindingId>,
    /// The stretches of time in which control can go backwards, inner ones first.
    pub unordered: Vec<(Time, Time)>,
    /// When the walk left each region, or [`NEVER`](super::local::NEVER).
    pub region_ends: Vec<Time>,
    pub size: u32,
    /// The part of `size` that is in nested functions.
    pub nested_size: u32,
    pub height: u32,
    pub var_statements: u32,
    /// Until this moment the function has only given literals and functions to names, so no other code can have run.
    pub quiet_until: Time,
    pub uses_this: bool,
    pub has_functions: bool,
    pub has_labels: bool,
    pub makes_calls: bool,
    /// Some `var` is used before its declaration.
    pub has_early_reads: bool,
    pub has_imports: bool,
    /// When it has its last `await` or `yield`.
    pub last_suspension: Option<Time>,
    pub closures: u32,
    /// The calls marked `@__INLINE__`.
    pub inline_requests: u32,
    pub is_tied_to_place: bool,
}
