//! Counts the uses of each binding in one function's own code, and notes which definitions dominate which reads.
//!
//! Nested functions are not entered: their summaries stand in for them. So a count depends only on the function's own
//! code and on those summaries.

mod counter;
mod expr;
mod kept;
mod stmt;
mod summary;
mod survey;

pub use kept::KeptCount;
pub use survey::Survey;

use self::counter::Counter;
use super::local::Local;
use super::locals::Tables;
use crate::ast::*;
use crate::semantics::Oracle;

/// What one walk over a function's own code finds.
#[derive(Debug, PartialEq)]
pub struct Count {
    /// The bindings that the function declares, in the order in which they are first met.
    pub locals: Vec<Local>,
    pub survey: Survey,
}

/// Also gives the function's new summary. Those of the functions inside it must be current.
pub fn count(function: &Function, oracle: Oracle) -> (Count, Summary) {
    Tables::with(|tables| {
        let mut counter = Counter::new(oracle, tables, function.strict);
        counter.whole_function(function);
        summary::finish(counter, function)
    })
}
