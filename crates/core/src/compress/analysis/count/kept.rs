//! A count that waits for its use, and whether it still holds.

use super::Count;
use crate::ast::*;

/// What a count depends on besides the parameters and the body.
#[derive(PartialEq)]
struct Head {
    name: Option<BindingId>,
    kind: FunctionKind,
    is_declaration: bool,
    strict: bool,
    has_rest: bool,
}

impl Head {
    fn of(function: &Function) -> Self {
        let Function { kind, is_declaration, strict, .. } = *function;
        Self {
            name: function.name.map(|name| name.id),
            kind,
            is_declaration,
            strict,
            has_rest: function.rest.is_some(),
        }
    }
}

/// The count can be had only by showing that the function is as it was.
pub struct KeptCount {
    count: Count,
    head: Head,
}

impl KeptCount {
    /// For a function whose parameters and body have just been marked as unedited.
    pub fn new(count: Count, function: &Function) -> Self {
        Self { count, head: Head::of(function) }
    }

    /// None if something has borrowed the function's parameters or body mutably since. Any edit of a nested function
    /// must do that on its way in, so the summaries that the count has used are the same too.
    pub fn into_count_of(self, function: &Function) -> Option<Count> {
        let is_unedited = function.params.is_unedited() && function.body.is_unedited();
        (is_unedited && function.summary.is_current && self.head == Head::of(function)).then_some(self.count)
    }
}
