//! The first facts about each binding.

use std::cell::LazyCell;
use std::sync::LazyLock;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::ast::*;
use crate::options::NameFilter;
use crate::options::mangle::MangleOptions;
use crate::scope::{Binding, BindingKind, Flags, known};
use crate::semantics::facts::Status;
use crate::semantics::{Oracle, builtins};

/// What makes a variable opaque, whatever the options.
const UNFOLLOWED: Flags = Flags::EVAL
    .union(Flags::WITH)
    .union(Flags::ENTANGLED)
    .union(Flags::VERBATIM)
    .union(Flags::DELETED)
    .union(Flags::DISTANT);

/// How the output will be named, which tells the compressor which of the source's names will last.
#[derive(Clone, Copy)]
pub struct Naming<'a> {
    pub mangle: Option<&'a MangleOptions>,
    /// Other files get the same top-level names from a name cache.
    pub has_cache: bool,
}

pub fn prepare(root: &Function, oracle: Oracle, naming: Naming) {
    let mangle = naming.mangle;
    mark_bindings(oracle);
    mark_standard_globals(oracle);
    mark_lasting_names(mangle, oracle);
    mark_preset_variables(naming, oracle);
    mark_shared_names(naming, oracle);
    keep_names_of_namesakes(mangle, oracle);
    root.body.iter().for_each(|stmt| mark_declared_pure(stmt, oracle));
}

fn mark_bindings(oracle: Oracle) {
    let Oracle { bindings, facts, options, .. } = oracle;
    // These mean something else in strict code, or in another function, so their uses must stay where they are.
    static WORDS: LazyLock<Vec<Atom>> = LazyLock::new(|| {
        let words = "arguments eval implements interface let package private protected public static";
        words.split(' ').map(Atom::from).collect()
    });
    let mut is_bound_to_place = vec![false; bindings.count()];
    WORDS.iter().filter_map(|word| bindings.find_global(word)).for_each(|id| is_bound_to_place[id.index()] = true);
    let declares_arguments = |binding: &Binding| binding.name_id == known::ARGUMENTS && binding.has(Flags::ENTANGLED);
    let is_arguments_hidden = LazyCell::new(|| bindings.iter().any(|(_, binding)| declares_arguments(binding)));
    for (id, binding) in bindings.iter() {
        let (flags, fact) = (binding.flags(), &facts[id]);
        if is_bound_to_place[binding.name_id.index()]
            && (binding.kind != BindingKind::Arguments || *is_arguments_hidden)
        {
            fact.set(Status::NAME_TAKEN);
        }
        if binding.kind == BindingKind::Global {
            fact.set(if flags.intersects(Flags::WITH) { Status::GLOBAL | Status::OPAQUE } else { Status::GLOBAL });
            continue;
        }
        if !flags.intersects(UNFOLLOWED | Flags::TOP_LEVEL) {
            continue;
        }
        let may_touch_top = if matches!(binding.kind, BindingKind::Function | BindingKind::Class) {
            options.toplevel_funcs
        } else {
            options.toplevel_vars
        };
        if flags.intersects(UNFOLLOWED) {
            fact.set(Status::OPAQUE);
        } else if flags.intersects(Flags::TOP_LEVEL) && (!may_touch_top || options.top_retain.matches(&binding.name)) {
            // Other scripts can read it, but cannot change a constant.
            fact.set(if binding.kind == BindingKind::Const { Status::RETAINED } else { Status::OPAQUE });
        }
        // In an import cycle the other module may not have run yet.
        if binding.kind == BindingKind::Import {
            fact.set(Status::DEAD_ZONE);
        }
        if flags.intersects(Flags::EXPORTED) {
            fact.set(Status::RETAINED);
        }
    }
}

fn mark_standard_globals(oracle: Oracle) {
    let Oracle { bindings, facts, options, .. } = oracle;
    static ALWAYS_PRESENT: LazyLock<Vec<Atom>> = LazyLock::new(|| builtins::ALWAYS_PRESENT.map(Atom::from).into());
    let mark = |id: Option<BindingId>, bits: Status| {
        if let Some(id) = id.filter(|id| !facts[*id].has(Status::OPAQUE)) {
            facts[id].set(if bindings[id].has(Flags::ASSIGNED_GLOBAL) { bits - Status::BUILTIN } else { bits });
        }
    };
    [known::UNDEFINED, known::NAN, known::INFINITY].into_iter().for_each(|id| mark(Some(id), Status::STABLE));
    ALWAYS_PRESENT.iter().for_each(|name| mark(bindings.find_global(name), Status::PRESENT));
    if options.trusts_some_builtin() {
        let are_present = options.unsafe_builtins || options.builtins_pure;
        for name in builtins::globals(options.builtins_ecma) {
            let is_present = are_present && builtins::is_safe_to_read(name, options.builtins_ecma);
            mark(
                bindings.find_global(&name.into()),
                if is_present { Status::BUILTIN | Status::PRESENT } else { Status::BUILTIN },
            );
        }
    }
}

/// `@__NO_SIDE_EFFECTS__` holds for a top-level function too, though another script could replace it.
fn mark_declared_pure(stmt: &Stmt, oracle: Oracle) {
    let mark = |name: Option<Ident>, function: &Function| {
        if let Some(name) = name.filter(|_| function.annotations.contains(Annotations::NO_SIDE_EFFECTS)) {
            oracle.facts[name.id].set(Status::DECLARED_PURE);
        }
    };
    match &stmt.kind {
        StmtKind::Function(function) => mark(function.name, function),
        StmtKind::Var(var) if var.kind == VarKind::Const => {
            for decl in &var.decls {
                if let Some(ExprKind::Function(function)) = decl.init.as_ref().map(|init| &init.kind) {
                    mark(decl.target.ident(), function);
                }
            }
        }
        StmtKind::Module(item) => {
            if let ModuleItem::ExportDeclaration(inner) | ModuleItem::ExportDefaultDeclaration(inner) = &**item {
                mark_declared_pure(inner, oracle);
            }
        }
        _ => {}
    }
}

/// Finds the names that will stand in the output. They must not come to hide each other, and a function that takes its
/// `name` from one must keep it.
fn mark_lasting_names(mangle: Option<&MangleOptions>, oracle: Oracle) {
    let reserved: FxHashSet<&str> = mangle.iter().flat_map(|mangle| &mangle.reserved).map(String::as_str).collect();
    let is_reserved = |binding: &Binding| {
        binding.has(Flags::VERBATIM) || !reserved.is_empty() && reserved.contains(binding.name.as_str())
    };
    let mut holders: FxHashMap<BindingId, (u32, BindingId)> = FxHashMap::default();
    let telling = Flags::VERBATIM | Flags::WITH | Flags::NAMES_FUNCTION | Flags::NAMES_CLASS;
    let any_may_last = mangle.is_none() || !reserved.is_empty();
    let may_last =
        |(_, binding): &(_, &Binding)| any_may_last || binding.has(telling) || binding.name_id == known::EVAL;
    for (id, binding) in oracle.bindings.iter().filter(may_last) {
        let is_local = binding.kind != BindingKind::Global;
        if is_local && (is_reserved(binding) || binding.name_id == known::EVAL) {
            oracle.facts[id].set(Status::NAME_PINNED);
        }
        if binding.has(Flags::NAMES_FUNCTION | Flags::NAMES_CLASS) {
            let options = oracle.options;
            let is_spared_by_terser = binding.has(Flags::AROUND_WITH) && mangle.is_some_and(|mangle| !mangle.eval);
            if is_spared_by_terser || is_picked(binding, &options.keep_fnames, &options.keep_classnames) {
                binding.add_flags(Flags::KEEP_NAME | Flags::NAME_SHOWS);
            } else if !is_local || is_reserved(binding) || mangle.is_none_or(|mangle| is_spared(binding, mangle)) {
                binding.add_flags(Flags::NAME_SHOWS);
            }
        }
        let flags = binding.flags();
        // Some frameworks read the names of parameters, which is why people reserve names or turn mangling off.
        let is_relied_on = is_reserved(binding) || mangle.is_none() && binding.kind == BindingKind::Param;
        // Nothing moves out to where a top-level name would hide it.
        let shows_inside = flags.intersects(Flags::NAME_SHOWS) && !flags.intersects(Flags::TOP_LEVEL);
        if is_local && (is_relied_on || shows_inside || flags.intersects(Flags::WITH)) {
            holders.entry(binding.name_id).or_insert((0, id)).0 += 1;
        }
    }
    for (id, binding) in oracle.bindings.iter().filter(|_| !holders.is_empty()) {
        let has_rival = |&(count, first): &(u32, BindingId)| count > 1 || first != id;
        if holders.get(&binding.name_id).is_some_and(has_rival)
            || binding.has(Flags::WITH) && binding.kind != BindingKind::Global
        {
            oracle.facts[id].set(Status::NAME_TAKEN);
        }
    }
}

/// `var App = App || {}` picks up what the host or another script has stored under that name, if the name lasts.
fn mark_preset_variables(Naming { mangle, has_cache }: Naming, oracle: Oracle) {
    let Oracle { bindings, facts, .. } = oracle;
    if bindings.traits.has_module_syntax {
        return;
    }
    let is_renamed_alone = !has_cache && mangle.is_some_and(|mangle| mangle.toplevel || mangle.module);
    let all_are_shared = !bindings.is_module && !is_renamed_alone;
    for (id, binding) in bindings.iter().filter(|(_, it)| it.has(Flags::TOP_LEVEL) && it.kind == BindingKind::Var) {
        if all_are_shared || facts[id].has(Status::NAME_PINNED) || binding.has(Flags::KEEP_NAME) {
            facts[id].set(Status::PRESET);
        }
    }
}

/// Scripts find each other's top-level names if those are reserved or in a name cache. Modules of either kind have none
/// to find.
fn mark_shared_names(Naming { mangle, has_cache }: Naming, Oracle { bindings, facts, .. }: Oracle) {
    let is_commonjs = || {
        [Atom::from("exports"), Atom::from("module")]
            .iter()
            .any(|name| bindings.find_global(name).is_some_and(|id| bindings[id].has(Flags::CAPTURED)))
    };
    let has_reserved = mangle.is_some_and(|mangle| !mangle.reserved.is_empty());
    if !has_cache && !has_reserved || bindings.is_module || is_commonjs() {
        return;
    }
    for (id, _) in bindings.iter().filter(|(_, binding)| binding.has(Flags::TOP_LEVEL)) {
        if has_cache || facts[id].has(Status::NAME_PINNED) && !bindings.traits.has_module_syntax {
            facts[id].set(Status::SHARED_NAME);
        }
    }
}

/// terser drops an expression's unused name, but may then move it to a variable of that name, which gives it back.
fn keep_names_of_namesakes(mangle: Option<&MangleOptions>, oracle: Oracle) {
    let is_lasting_variable = |(id, binding): &(BindingId, &Binding)| {
        !matches!(binding.kind, BindingKind::Global | BindingKind::ExpressionName)
            && mangle.is_none_or(|mangle| {
                let would_be_picked =
                    mangle.keep_fnames.matches(&binding.name) || mangle.keep_classnames.matches(&binding.name);
                would_be_picked || is_spared(binding, mangle) || oracle.facts[*id].has(Status::NAME_PINNED)
            })
    };
    let expression_names = oracle
        .bindings
        .iter()
        .filter(|(_, binding)| binding.kind == BindingKind::ExpressionName && !binding.has(Flags::REPEATS_PLACE));
    let names: Vec<&Binding> = expression_names.map(|(_, binding)| binding).collect();
    if names.is_empty() {
        return;
    }
    // By name: whether it is still to be seen that a variable has it.
    let mut lacks_variable = vec![false; oracle.bindings.count()];
    names.iter().for_each(|binding| lacks_variable[binding.name_id.index()] = true);
    for variable in oracle.bindings.iter() {
        let lacks = &mut lacks_variable[variable.1.name_id.index()];
        *lacks = *lacks && !is_lasting_variable(&variable);
    }
    for binding in names.into_iter().filter(|binding| !lacks_variable[binding.name_id.index()]) {
        binding.add_flags(Flags::KEEP_NAME);
    }
}

/// By `keep_fnames` or `keep_classnames`.
fn is_picked(binding: &Binding, functions: &NameFilter, classes: &NameFilter) -> bool {
    let flags = binding.flags();
    flags.intersects(Flags::NAMES_FUNCTION) && functions.matches(&binding.name)
        || flags.intersects(Flags::NAMES_CLASS) && classes.matches(&binding.name)
}

/// The mangler will leave this function's or class's name alone.
fn is_spared(binding: &Binding, mangle: &MangleOptions) -> bool {
    let flags = binding.flags();
    let is_public =
        flags.contains(Flags::EXPORTED) || flags.contains(Flags::TOP_LEVEL) && !mangle.toplevel && !mangle.module;
    let is_looked_up = flags.intersects(Flags::EVAL | Flags::WITH) && !mangle.eval;
    is_public || is_looked_up || is_picked(binding, &mangle.keep_fnames, &mangle.keep_classnames)
}
