//! Takes declarations away, and keeps count of those that are left.

use super::context::Context;
use super::vacancy::vacate;
use crate::ast::*;

impl Context<'_> {
    /// Takes away the declaration of a name that may have no other.
    pub fn forget_declarator(&mut self, decl: &mut Declarator) {
        decl.target
            .ident()
            .into_iter()
            .for_each(|name| self.note(name.id, |local| local.declaration.is_passed = false));
        self.forget_repeated_declarator(decl);
    }

    /// The name is gone from a pattern that declared it.
    pub fn forget_part(&mut self, id: BindingId) {
        self.note(id, |local| {
            (local.declaration.count, local.declaration.is_passed) = (local.declaration.count - 1, false)
        });
    }

    /// Takes away one of several declarations of a name.
    pub fn forget_repeated_declarator(&mut self, decl: &mut Declarator) {
        decl.target.ident().into_iter().for_each(|name| self.note(name.id, |local| local.declaration.count -= 1));
        vacate(decl);
        self.record_minor_edit();
    }

    pub fn pass_declaration(&mut self, id: BindingId) {
        self.note(id, |local| local.declaration.is_passed = true);
    }

    /// An assignment has become the value of the name's bare declarator.
    pub fn note_filled_declarator(&mut self, id: BindingId) {
        self.note(id, |local| local.declaration.is_bare = false);
        self.discard_write(id);
    }

    /// An assignment has become one more declarator of the name.
    pub fn note_new_declarator(&mut self, id: BindingId) {
        self.note(id, |local| local.declaration.count += 1);
        self.discard_write(id);
    }

    /// `for (var a in b)` → `for (a in b)`.
    pub fn undeclare_head(&mut self, name: Ident, head: &mut ForEachHead) {
        self.undeclare(name.id);
        *head = ForEachHead::Pattern(Pattern::Ident(name));
    }

    /// A declarator of the name has become an assignment.
    pub fn undeclare(&mut self, id: BindingId) {
        self.note(id, |local| local.declaration.count -= 1);
        self.adopt_write(id);
    }
}
