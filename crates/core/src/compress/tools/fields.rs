//! Parentheses in the value of a class field, which make Safari 15 lose the variables that the value names.

use crate::ast::*;
use crate::options::Bugs;
use crate::print::has_parentheses;
use crate::semantics::Oracle;

/// Before a field's value is first rewritten: notes on its key whether the source has it without parentheses.
pub fn note_field_parentheses(key: &mut Key, value: &Expr, oracle: Oracle) {
    if oracle.must_avoid(Bugs::FIELD_PARENTHESES) && !key.annotations.contains(Annotations::FIELD_SEEN) {
        key.annotations.insert(Annotations::FIELD_SEEN);
        key.annotations.set(Annotations::FIELD_WAS_BARE, !has_parentheses(value, oracle.bindings));
    }
}

/// The rewrites have given the value parentheses that the source did without.
pub fn has_gained_parentheses(key: &Key, value: &Expr, oracle: Oracle) -> bool {
    key.annotations.contains(Annotations::FIELD_WAS_BARE) && has_parentheses(value, oracle.bindings)
}
