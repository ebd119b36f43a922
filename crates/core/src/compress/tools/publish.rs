//! Turns a function's verdicts into facts, for its own rewrites and for the functions inside it.

use crate::compress::analysis::local::Local;
use crate::scope::Flags;
use crate::semantics::Oracle;
use crate::semantics::facts::Status;

pub fn publish_verdicts(locals: &[Local], oracle: Oracle) {
    for Local { id, declaration, verdict, .. } in locals {
        let fact = &oracle.facts[*id];
        let dead_zone = Status::DEAD_ZONE | Status::DEAD_ZONE_IN_CYCLE;
        fact.start_round(if declaration.kind.is_lexical() { dead_zone } else { Status::empty() }, verdict.new_facts);
        if verdict.new_facts.contains(Status::UNREAD) {
            fact.announce(Status::UNREAD);
        }
        if verdict.is_held {
            oracle.bindings[*id].add_flags(Flags::HELD);
        }
        if verdict.keeps_name {
            oracle.bindings[*id].add_flags(Flags::KEEP_NAME);
        }
    }
}
