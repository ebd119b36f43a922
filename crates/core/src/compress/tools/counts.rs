//! Reads the table of the function's bindings, and notes in it what an edit has brought about.

use super::context::Context;
use crate::ast::*;
use crate::compress::analysis::local::{Declared, Local};
use crate::compress::analysis::locals::Locals;
use crate::compress::analysis::motion::Motion;

impl Context<'_> {
    /// None for a binding that the function does not declare.
    #[inline]
    pub fn local(&self, id: BindingId) -> Option<&Local> {
        self.locals.own(id)
    }

    pub fn locals(&self) -> &Locals {
        self.locals
    }

    pub fn motion(&self) -> Motion<'_> {
        Motion { oracle: self.oracle, locals: self.locals, place: &self.place }
    }

    pub(super) fn note(&mut self, id: BindingId, change: impl FnMut(&mut Local)) {
        self.locals.own_mut(id).into_iter().for_each(change);
    }

    /// The binding has a use that the analysis did not place, so its value must not move in this round.
    pub fn anchor(&mut self, id: BindingId) {
        self.note(id, |local| local.verdict.anchored = true);
    }

    /// A read of the binding has moved into `function`.
    pub fn note_capture(&mut self, function: &mut Function, id: BindingId) {
        function.summary.captures.push(Capture { id, uses: Uses { reads: 1, ..Uses::default() } });
        self.note(id, |local| (local.closures.use_it, local.verdict.anchored) = (true, true));
    }

    /// The function is on its way to a place that may stand before the declarations which it needs.
    pub fn note_moving(&mut self, function: &Function) {
        for capture in &function.summary.captures {
            self.note(capture.id, |local| local.closures.stand_before_it = true);
        }
    }

    /// The reads of `alias` will become reads of `target` as they are met, so they are counted ahead.
    pub fn note_alias(&mut self, alias: BindingId, target: BindingId) {
        let Some((reads, is_captured)) = self.local(alias).map(|local| (local.uses.reads, local.closures.use_it))
        else {
            return;
        };
        self.note(target, |target| {
            target.uses.reads += reads;
            target.closures.use_it |= is_captured;
            target.closures.stand_before_it |= is_captured;
            target.verdict.anchored = true;
        });
    }

    /// A declared function has become an expression, and has taken its name along.
    pub fn disown(&mut self, id: BindingId) {
        self.note(id, |local| local.declaration.kind = Declared::Outside);
    }
}
