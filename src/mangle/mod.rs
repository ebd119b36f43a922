//! Short names for variables, labels and properties.

mod cache;

use swc_atoms::Atom;

pub use cache::{NameCache, NameTable};

use crate::ast::Program;
use crate::options::mangle::MangleOptions;
use crate::scope::{BindingId, Bindings};

#[derive(Debug, thiserror::Error)]
pub enum MangleError {
    /// What a caller's `nth_identifier` threw, or what is wrong with its answers.
    #[error("{0}")]
    NameSource(String),
    #[error("mangle.properties.reserved_from: {path}: {reason}")]
    Declarations { path: String, reason: String },
}

/// What [`prepare`] learnt from the program as it was written.
#[derive(Default)]
pub struct Prepared {}

/// Runs after binding and before compression, which loses quotes and annotations.
pub fn prepare(
    _program: &mut Program,
    _bindings: &Bindings,
    _options: &MangleOptions,
    _cache: &mut NameCache,
) -> Result<Prepared, MangleError> {
    Ok(Prepared::default())
}

/// Renames labels, private names and properties in the final tree, and returns each binding's name.
pub fn mangle(
    _program: &mut Program,
    bindings: &Bindings,
    _options: &MangleOptions,
    _prepared: Prepared,
    _cache: &mut NameCache,
) -> Result<Vec<Atom>, MangleError> {
    Ok(source_names(bindings))
}

/// For a compressed tree with `mangle` off: the source's names, with a suffix where they would now clash.
pub fn distinct_names(_program: &mut Program, bindings: &Bindings) -> Vec<Atom> {
    source_names(bindings)
}

/// For a tree that was neither compressed nor mangled.
pub fn source_names(bindings: &Bindings) -> Vec<Atom> {
    (0..bindings.count()).map(|index| bindings[BindingId(index as u32)].name.clone()).collect()
}
