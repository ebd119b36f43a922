//! One walk of the final tree that reduces it to what naming needs: scopes, declarations and occurrences.
//!
//! The identifiers are numbered in printing order, and a scope is a range of those numbers.

mod expressions;
mod statements;

use std::ops::Range;

use super::labels::LabelRenamer;
use super::sketch::Sketch;
use crate::ast::BindingId;
use crate::ast::Program;
use crate::options::Bugs;
use crate::options::mangle::MangleOptions;
use crate::scope::Flags;
use crate::scope::{BindingKind, Bindings, has_use_strict};

/// An index into [`Outline::scopes`]. A scope's number is higher than those of the scopes around it.
pub type ScopeId = u32;

pub const PROGRAM: ScopeId = 0;

pub struct Scope {
    pub parent: ScopeId,
    pub span: Range<u32>,
    /// The scope whose names this one's bindings must not hide: itself, unless an engine's fault asks for more.
    pub guard: ScopeId,
}

#[derive(Default)]
pub struct Outline {
    pub scopes: Vec<Scope>,
    pub occurrences: Vec<BindingId>,
    /// In printing order. A binding can be declared many times, and in several scopes.
    pub declarations: Vec<(ScopeId, BindingId)>,
    /// What `keep_fnames` and `keep_classnames` pick.
    pub kept: Vec<BindingId>,
    /// Where each function declaration is in the sketch.
    pub functions: Vec<(BindingId, Range<u32>)>,
    pub sketch: Sketch,
    pub has_labels: bool,
}

impl Outline {
    /// With capacity for what such a program usually has.
    fn for_source_of(bytes: usize, bindings: usize) -> Self {
        let occurrences = bindings * 3;
        Self {
            scopes: Vec::with_capacity(bindings / 2),
            occurrences: Vec::with_capacity(occurrences),
            declarations: Vec::with_capacity(bindings),
            sketch: Sketch::with_capacity(bytes / 3, occurrences),
            ..Self::default()
        }
    }
}

/// `options` is absent if names are only being kept apart. `labels` is run on the parts that concern it.
pub fn outline(
    program: &mut Program,
    bindings: &Bindings,
    options: Option<&MangleOptions>,
    labels: Option<LabelRenamer>,
) -> Outline {
    let strict = bindings.is_module || has_use_strict(&program.directives);
    let outline = Outline::for_source_of(program.source_bytes as usize, bindings.count());
    let mut owners: Vec<_> = (0..bindings.count() as u32).map(BindingId).collect();
    bindings.shared_names().iter().for_each(|&(id, owner)| owners[id.index()] = owner);
    let mut walk = Walk { outline, bindings, options, labels, scope: PROGRAM, function: PROGRAM, strict, owners };
    walk.scope(|walk| walk.stmts(&mut program.body));
    walk.outline.sketch.finish();
    walk.outline
}

struct Walk<'a, 'b> {
    outline: Outline,
    bindings: &'a Bindings,
    options: Option<&'a MangleOptions>,
    /// Absent inside a part that it has been run on.
    labels: Option<LabelRenamer<'b>>,
    scope: ScopeId,
    /// Where a `var` goes.
    function: ScopeId,
    strict: bool,
    /// By binding: the one whose name it goes by. That stands for both in the outline.
    owners: Vec<BindingId>,
}

impl Walk<'_, '_> {
    #[inline(always)]
    fn text(&mut self, text: &[u8]) {
        self.outline.sketch.write(text);
    }

    fn owner_of_name(&self, id: BindingId) -> BindingId {
        self.owners[id.index()]
    }

    #[inline]
    fn occur(&mut self, id: BindingId) {
        let id = self.owner_of_name(id);
        self.outline.occurrences.push(id);
        let binding = &self.bindings[id];
        self.outline.sketch.write_name((binding.kind == BindingKind::Global).then(|| binding.name.as_str()));
    }

    /// Writes a list with commas between its items.
    #[inline(always)]
    fn list<T>(&mut self, items: impl IntoIterator<Item = T>, mut each: impl FnMut(&mut Self, T)) {
        for (index, item) in items.into_iter().enumerate() {
            if index > 0 {
                self.text(b",");
            }
            each(self, item);
        }
    }

    fn declare(&mut self, id: BindingId, scope: ScopeId) {
        self.outline.declarations.push((scope, self.owner_of_name(id)));
        self.occur(id);
    }

    fn scope(&mut self, inside: impl FnOnce(&mut Self)) {
        let (id, start) = (self.outline.scopes.len() as ScopeId, self.outline.occurrences.len() as u32);
        let parent = std::mem::replace(&mut self.scope, id);
        self.outline.scopes.push(Scope { parent, span: start..start, guard: id });
        inside(self);
        self.outline.scopes[id as usize].span.end = self.outline.occurrences.len() as u32;
        self.scope = parent;
    }

    /// Old Safari refuses some variables of a loop or a catch clause that have the name of one of their function's. `bug` is
    /// the one that concerns this head, if any does.
    fn head_scope(&mut self, bug: Option<Bugs>, inside: impl FnOnce(&mut Self)) {
        let is_hit = bug.is_some_and(|bug| self.bindings.must_avoid(bug));
        self.scope(|this| {
            if this.function != PROGRAM && this.options.is_some_and(|options| options.safari10 || is_hit) {
                this.outline.scopes[this.scope as usize].guard = this.function;
            }
            inside(this);
        });
    }

    /// Declares a catch parameter or the name of a function expression. Internet Explorer 8 hoists both.
    fn declare_leaky(&mut self, id: BindingId) {
        let Some(options) = self.options.filter(|options| options.ie8) else { return self.declare(id, self.scope) };
        if self.function == PROGRAM && !options.toplevel && !options.module {
            self.outline.kept.push(id);
        }
        // A kept name is avoided by all the scopes around it anyway.
        self.declare(id, if self.outline.kept.last() == Some(&id) { self.scope } else { self.function });
    }

    /// The name of a function or class that the compressor has made an expression of, or that a registry may know it by.
    /// It must still differ from the names of those that were declared beside it.
    fn was_declared(&self, id: BindingId) -> bool {
        let (Some(options), binding) = (self.options, &self.bindings[id]) else { return false };
        let is_renamed = || {
            !binding.has(Flags::EVAL | Flags::WITH | Flags::KEEP_NAME)
                && self.outline.kept.last() != Some(&id)
                && !options.keep_classnames.matches(&binding.name)
                && !options.reserved.iter().any(|name| *name == *binding.name)
        };
        let renames_here = self.function != PROGRAM || options.toplevel || options.module;
        binding.kind != BindingKind::ExpressionName
            || renames_here && binding.has(Flags::REPEATS_PLACE | Flags::NAMES_CLASS) && is_renamed()
    }

    fn keep_function_name(&mut self, id: BindingId) {
        if self.options.is_some_and(|options| options.keep_fnames.matches(&self.bindings[id].name)) {
            self.outline.kept.push(id);
        }
    }

    fn keep_class_name(&mut self, id: BindingId) {
        if self.options.is_some_and(|options| options.keep_classnames.matches(&self.bindings[id].name)) {
            self.outline.kept.push(id);
        }
    }

    /// Renames the labels and private names of a whole part, then goes on into it.
    fn with_labels<T>(&mut self, part: &mut T, rename: fn(&mut LabelRenamer, &mut T), walk: fn(&mut Self, &mut T)) {
        self.outline.has_labels = true;
        let mut labels = self.labels.take();
        labels.iter_mut().for_each(|labels| rename(labels, part));
        walk(self, part);
        self.labels = labels;
    }
}
