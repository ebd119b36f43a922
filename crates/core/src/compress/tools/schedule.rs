//! What the compressor remembers of each function between its visits.

use std::sync::{Mutex, MutexGuard, PoisonError};

use crate::ast::*;
use crate::compress::analysis::count::KeptCount;
use crate::semantics::Oracle;
use crate::semantics::facts::Status;

/// What a function may still spend. No rewrite adds to the program's total, so compression ends.
#[derive(Debug, Clone, Copy, Default)]
pub struct Allowance {
    /// The rounds after the first of each visit.
    pub rounds: u32,
    /// The nodes that `@__INLINE__` may copy into it.
    pub copied_nodes: u32,
    /// The variables that may come in with the statements of another function. Each makes its stack frame larger.
    pub variables: u32,
}

#[derive(Default)]
pub struct Entry {
    /// None until its first round.
    pub allowance: Option<Allowance>,
    /// The [version of its captures' facts](facts_version) at the end of its last visit. None if it is due for one anyway.
    pub facts_seen: Option<u64>,
    /// What all its calls pass, if the function around it sees them all.
    pub passed: Arguments,
    pub count: Option<Box<KeptCount>>,
}

/// An entry for each [`FunctionId`]. Only the thread that works on a function or on its parent asks for its entry, so the
/// locks are for the compiler's sake.
pub struct Schedule {
    table: Vec<Mutex<Entry>>,
    /// For the copies that are made while compressing.
    added: boxcar::Vec<Mutex<Entry>>,
}

impl Schedule {
    pub fn new(functions: u32) -> Self {
        Self { table: (0..functions).map(|_| Mutex::default()).collect(), added: boxcar::Vec::new() }
    }

    #[inline]
    pub fn of(&self, function: &Function) -> MutexGuard<'_, Entry> {
        let index = function.id.0 as usize;
        let entry = self.table.get(index).unwrap_or_else(|| &self.added[index - self.table.len()]);
        entry.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Gives a copied function an entry of its own.
    pub fn add_copy(&self, copy: &mut Function, allowance: Option<Allowance>) {
        let entry = Entry { allowance, passed: self.of(copy).passed, ..Entry::default() };
        self.add(copy, entry);
    }

    /// For a function that the source does not have.
    pub fn add(&self, function: &mut Function, entry: Entry) {
        function.id = FunctionId((self.table.len() + self.added.push(Mutex::new(entry))) as u32);
    }

    /// Has the function compressed again.
    pub fn revisit(&self, function: &Function) {
        self.of(function).facts_seen = None;
    }

    /// It has yet to be compressed, or a fact that it relies on has changed since.
    pub fn is_due(&self, function: &Function, oracle: Oracle) -> bool {
        !function.summary.is_current
            || self.of(function).facts_seen.is_none_or(|seen| seen != facts_version(function, oracle))
    }
}

/// Each fact's version only rises, so the sum changes whenever one of them does.
pub fn facts_version(function: &Function, oracle: Oracle) -> u64 {
    let version = |Capture { id, uses }: &Capture| {
        let fact = &oracle.facts[*id];
        u64::from(fact.version()) + u64::from(uses.has(UseKinds::PURITY_MATTERS) && fact.has(Status::HAD_PURE_CALLS))
    };
    function.summary.captures.iter().map(version).sum()
}
