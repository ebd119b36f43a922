//! Short names for variables, labels and properties.

mod alphabet;
mod availability;
mod cache;
mod contexts;
mod kept;
mod labels;
mod order;
mod outer_names;
mod outline;
mod properties;
mod property_collisions;
mod search;
mod sketch;
mod stable;
mod top_level;
mod variables;

pub use cache::{Additions, NameCache, NameIndex, NameTable, StoredNames};
pub use order::order_functions;
pub use properties::{declared_names, is_builtin_property, words_in};

use rustc_hash::FxHashSet;

use self::alphabet::Supply;
use self::kept::Claim;
use self::labels::LabelRenamer;
use self::properties::PropertyMangler;
use self::variables::Cached;
use crate::ast::Program;
use crate::ast::visit::VisitMut;
use crate::ast::{Atom, BindingId, Text};
use crate::options::mangle::MangleOptions;
use crate::options::{CompressOptions, Effort};
use crate::scope::{Bindings, Flags};

/// Why names could not be chosen.
#[derive(Debug, thiserror::Error)]
pub enum MangleError {
    /// What a caller's `nth_identifier` threw, or what is wrong with its answers.
    #[error("{0}")]
    NameSource(String),
    #[error("The name cache calls the variable `{name}` {mangled:?}, which cannot name a variable")]
    Cache { name: String, mangled: String },
    #[error(
        "The name cache makes the {kind} `{first}` and `{second}` collide: both would be called `{mangled}`. \
         Reserve that name, and minify all files again with an empty cache"
    )]
    Collision { kind: &'static str, first: String, second: String, mangled: String },
    #[error("{section}.reserved_from: {path}: {reason}")]
    Declarations { section: &'static str, path: String, reason: String },
}

/// What [`prepare`] leaves for after compression.
pub struct Prepared<'a> {
    properties: Option<PropertyMangler<'a>>,
}

/// Runs after binding and before compression, which loses quotes and annotations. `doubted` are properties that must not change.
pub fn prepare<'a>(
    program: &mut Program,
    bindings: &Bindings,
    options: &'a MangleOptions,
    compress: Option<&CompressOptions>,
    doubted: FxHashSet<Text>,
    cache: &mut NameCache,
) -> Result<Prepared<'a>, MangleError> {
    let Some(options) = &options.properties else { return Ok(Prepared { properties: None }) };
    let mut mangler = PropertyMangler::new(program, bindings, options, doubted)?;
    if compress.is_some() {
        mangler.note_source_keys(program, bindings);
    }
    if !mangler.needs_source_form() {
        return Ok(Prepared { properties: Some(mangler) });
    }
    compress.into_iter().for_each(|compress| mangler.spare_names_in(compress, cache.props.as_ref()));
    mangler.mangle(program, bindings, cache.props.as_mut())?;
    Ok(Prepared { properties: None })
}

/// Renames labels, private names and properties in the final tree, and returns each binding's name.
pub fn mangle(
    program: &mut Program,
    bindings: &Bindings,
    options: &MangleOptions,
    prepared: Prepared,
    cache: &mut NameCache,
) -> Result<Vec<Atom>, MangleError> {
    let names = mangle_variables(program, bindings, options, cache.vars.as_mut(), Effort::Default)?;
    if let Some(properties) = prepared.properties {
        properties.mangle(program, bindings, cache.props.as_mut())?;
    }
    Ok(names)
}

/// Names the variables. It may be run again on the same tree.
pub fn mangle_variables(
    program: &mut Program,
    bindings: &Bindings,
    options: &MangleOptions,
    cache: Option<&mut NameTable>,
    effort: Effort,
) -> Result<Vec<Atom>, MangleError> {
    let source = options.nth_identifier.as_deref();
    let renames_private = (options.eval || !program.has_eval) && !program.pins_private_names;
    let labels = || LabelRenamer::new(Some(Supply::new(source, &[])), renames_private);
    // Labels are renamed on the way, unless a caller's names must first be weighed.
    let outline = outline::outline(program, bindings, Some(options), source.is_none().then(labels));
    if let Some(source) = source {
        alphabet::weigh(source, (!options.stable).then(|| outline.sketch.text()))?;
        if outline.has_labels {
            let mut labels = labels();
            labels.stmts(&mut program.body);
            labels.error.map_or(Ok(()), Err)?;
        }
    }

    let mut fixed_by = Flags::EXPORTED | Flags::VERBATIM;
    if !options.eval {
        fixed_by |= Flags::EVAL | Flags::WITH;
    }
    let top_level_stays = !options.toplevel && !options.module;
    let all_fixed_by = if top_level_stays { fixed_by | Flags::TOP_LEVEL } else { fixed_by };
    let mut claims = kept::claims(&outline, bindings, all_fixed_by, Claim::None);
    let mut names = source_names(bindings);
    kept::reserve(&outline, &options.reserved, &names, &mut claims);

    let (mut shared, mut recalled) = (Vec::new(), Vec::new());
    if let Some(cache) = &cache {
        shared = top_level::shared_bindings(&outline, bindings, options, fixed_by);
        recalled = top_level::recall(cache, &mut shared, &outline, bindings, &mut claims, &mut names)?;
    }
    if cache.is_some() || claims.contains(&Claim::Asked) {
        kept::separate(&outline, bindings, &claims, &mut names);
    }
    let given = cache.as_deref().map(NameTable::given);
    let mut supply = Supply::new(source, &options.reserved).without_long_names(given.as_deref().map(NameIndex::taken));
    if options.stable {
        stable::shorten(&outline, bindings, &claims, cache.as_deref(), &mut supply, &mut names)?;
    } else {
        let cached = Cached { table: cache.as_deref(), recalled };
        variables::shorten(&outline, bindings, &claims, cached, &mut supply, &mut names)?;
    }
    if let Some(cache) = cache {
        top_level::note_staying(cache, &outline, bindings, &claims, &names);
        top_level::remember(cache, shared, &mut claims, &names);
    }
    if effort == Effort::Max {
        search::improve_names(&outline, &claims, &mut supply, &mut names)?;
    }
    for (id, owner) in bindings.shared_names().iter() {
        names[id.index()] = names[owner.index()].clone();
    }

    Ok(names)
}

/// For a compressed tree with `mangle` off: the source's names, with a suffix where they would now clash.
pub fn distinct_names(program: &mut Program, bindings: &Bindings) -> Vec<Atom> {
    let outline = outline::outline(program, bindings, None, Some(LabelRenamer::new(None, false)));
    let fixed_by = Flags::EXPORTED | Flags::EVAL | Flags::WITH | Flags::TOP_LEVEL;
    let claims = kept::claims(&outline, bindings, fixed_by, Claim::Habit);
    let mut names = source_names(bindings);
    kept::separate(&outline, bindings, &claims, &mut names);
    names
}

/// For a tree that was neither compressed nor mangled.
pub fn source_names(bindings: &Bindings) -> Vec<Atom> {
    (0..bindings.count()).map(|index| bindings[BindingId(index as u32)].name.clone()).collect()
}

/// The first `count` short names that are free, shortest first.
pub fn short_names(count: usize, is_free: impl Fn(&str) -> bool) -> Result<Vec<String>, MangleError> {
    let (mut supply, mut next) = (Supply::new(None, &[]), 0);
    (0..count).map(|_| supply.next_that(&mut next, &is_free)).collect()
}
