//! Short names for variables, labels and properties.

mod alphabet;
mod cache;
mod kept;
mod labels;
mod outline;
mod variables;

use swc_atoms::Atom;

pub use cache::{NameCache, NameTable};

use self::alphabet::{Frequencies, Supply};
use self::kept::Claim;
use self::labels::LabelRenamer;
use crate::ast::Program;
use crate::ast::visit::VisitMut;
use crate::options::mangle::MangleOptions;
use crate::scope::{BindingId, Bindings, Flags};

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
    program: &mut Program,
    bindings: &Bindings,
    options: &MangleOptions,
    _prepared: Prepared,
    _cache: &mut NameCache,
) -> Result<Vec<Atom>, MangleError> {
    let renames_private = options.eval || !program.has_eval;
    let source = options.nth_identifier.as_deref();
    // Labels are few, so they take the usual letters on the way and save a walk. A caller's names must wait.
    let usual = || LabelRenamer::new(Some(Supply::from_letters(&Frequencies::default(), &[])), renames_private);
    let outline = outline::outline(program, bindings, Some(options), source.is_none().then(usual));

    let mut fixed_by = Flags::EXPORTED;
    if !options.eval {
        fixed_by = fixed_by.with(Flags::EVAL).with(Flags::WITH);
    }
    if !options.toplevel && !options.module {
        fixed_by = fixed_by.with(Flags::TOP_LEVEL);
    }
    let mut claims = kept::claims(&outline, bindings, fixed_by, Claim::None);
    let mut names = source_names(bindings);
    kept::reserve(&outline, &options.reserved, &names, &mut claims);
    if claims.contains(&Claim::Asked) {
        kept::separate(&outline, bindings, &claims, &mut names);
    }
    let mut supply = Supply::new(source, &outline.frequencies, &options.reserved)?;
    variables::shorten(&outline, &claims, &Default::default(), &mut supply, &mut names)?;

    if source.is_some() && outline.has_labels {
        let mut labels = LabelRenamer::new(Some(supply.unreserved()), renames_private);
        labels.stmts(&mut program.body);
        labels.error.map_or(Ok(()), Err)?;
    }
    Ok(names)
}

/// For a compressed tree with `mangle` off: the source's names, with a suffix where they would now clash.
pub fn distinct_names(program: &mut Program, bindings: &Bindings) -> Vec<Atom> {
    let outline = outline::outline(program, bindings, None, Some(LabelRenamer::new(None, false)));
    let fixed_by = Flags::EXPORTED.with(Flags::EVAL).with(Flags::WITH).with(Flags::TOP_LEVEL);
    let claims = kept::claims(&outline, bindings, fixed_by, Claim::Habit);
    let mut names = source_names(bindings);
    kept::separate(&outline, bindings, &claims, &mut names);
    names
}

/// For a tree that was neither compressed nor mangled.
pub fn source_names(bindings: &Bindings) -> Vec<Atom> {
    (0..bindings.count()).map(|index| bindings[BindingId(index as u32)].name.clone()).collect()
}
