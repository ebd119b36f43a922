//! Turns a function's verdicts into facts, for its own rewrites and for the functions inside it.

use crate::compress::analysis::local::Local;
use crate::semantics::Oracle;
use crate::semantics::facts::Status;

pub fn publish_verdicts(locals: &[Local], oracle: Oracle) {
    for Local { id, declaration, verdict, .. } in locals {
        let fact = &oracle.facts[*id];
        fact.reset();
        if declaration.kind.is_lexical() {
            fact.unset(Status::DEAD_ZONE | Status::DEAD_ZONE_IN_CYCLE);
        }
        fact.set(verdict.new_facts);
        if verdict.new_facts.contains(Status::UNREAD) {
            fact.announce(Status::UNREAD);
        }
        if !verdict.new_flags.is_empty() {
            oracle.bindings[*id].add_flags(verdict.new_flags);
        }
    }
}
