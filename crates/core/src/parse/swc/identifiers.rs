//! The characters of identifiers, by the Unicode tables that the parser uses.

use swc_core::ecma::ast::Ident;

#[inline]
pub fn is_identifier_part(c: char) -> bool {
    Ident::is_valid_continue(c)
}

/// Keywords count as identifiers.
#[inline]
pub fn is_identifier(name: &str) -> bool {
    let mut chars = name.chars();
    chars.next().is_some_and(Ident::is_valid_start) && chars.all(Ident::is_valid_continue)
}
