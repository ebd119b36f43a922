//! The table of the bindings that one function uses.

use std::cell::Cell;

use crate::ast::BindingId;
use crate::ast::Uses;

/// A moment in a function's run, counted in source order.
pub type Time = u32;
pub const NEVER: Time = Time::MAX;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub enum Declared {
    /// It belongs to an outer function.
    #[default]
    Outside,
    Var,
    /// `let`, or a catch parameter.
    Let,
    /// `const`, a class, or the name of a function or class expression: assigning it is no plain write.
    Const,
    Param,
    Function,
    /// An import, `using` or `arguments`: its value or its declaration means more than we track.
    Special,
}

#[derive(Debug, Clone)]
pub struct Local {
    pub id: BindingId,
    /// The edit helpers keep `reads` and `writes` from falling below the truth. The rest is as the analysis found it.
    pub uses: Uses,
    pub declared: Declared,
    pub declarations: u32,
    /// How many places give it a value: declarations and assignments.
    pub definitions: u32,
    /// The region in which its first definition is sure to have run.
    pub region: Option<u32>,
    pub defined_at: Time,
    /// That definition comes before every use in its scope, whichever way control takes.
    pub defined_for_scope: bool,
    /// The loops, by number, around its first definition and its last read.
    pub definition_loop: u32,
    pub read_loop: u32,
    /// Some read may come before the definition.
    pub read_early: bool,
    /// Some use in the function's own code comes before the declaration.
    pub used_before_declaration: bool,
    /// A closure that uses it stands before its declaration.
    pub captured_before_declaration: bool,
    /// When it is first declared.
    pub declared_at: Time,
    /// A closure that uses it may run before the declaration has.
    pub reached_before_declaration: bool,
    pub exported: bool,
    /// Its value is a function, a class or a literal, which holds on to nothing large.
    pub holds_code: bool,
    /// A `var` with no value declares it.
    pub declared_bare: bool,
    /// The reads that are not in a nested function or a class field.
    pub own_reads: u32,
    pub declared_as_function: bool,
    /// The region of the `case` that declares it, or 0.
    pub case_region: u32,
    pub last_read: Time,
    pub last_write: Time,
    /// The first moment at which code that has its value can run.
    pub first_use: Time,
    /// The functions that cannot run before it is used, as a range of the analysis's list.
    pub deferred: (u32, u32),
    /// A nested function or class field reads or writes it.
    pub captured: bool,
    pub written_by_closure: bool,
    /// Declared in the head of a loop, which makes a copy for each turn.
    pub per_iteration: bool,
    /// Its value is an object literal.
    pub holds_object: bool,
    /// Code that we cannot follow may read or write it.
    pub opaque: bool,
    /// Its declaration and its writes must stay.
    pub retained: bool,
    /// Only functions that never run use it.
    pub dead: bool,
    /// It has one definition, which comes before every read.
    pub settled: bool,
    /// Every read is the callee of a call.
    pub only_called: bool,
    /// The number of reads when the round began.
    pub first_count: u32,
    /// Its value must not move to its use in this round.
    pub anchored: bool,
    /// The rewriting walk has passed a declaration of it.
    pub seen_declared: bool,
    previous_slot: u32,
}

impl Local {
    pub fn is_own(&self) -> bool {
        self.declared != Declared::Outside
    }

    /// Rewrites may drop its declaration and change its writes.
    pub fn is_ours_to_change(&self) -> bool {
        self.is_own() && !self.opaque && !self.retained
    }

    /// Closures keep its value alive, and that may be large.
    pub fn shares_data(&self) -> bool {
        self.captured && self.definitions > 0 && !(self.holds_code && self.definitions == 1)
    }

    /// A `var` that is defined in a block and read outside it.
    pub fn outlives_its_block(&self) -> bool {
        self.declared == Declared::Var && !self.defined_for_scope && (self.read_early || self.captured)
    }

    pub fn is_unused(&self) -> bool {
        self.is_ours_to_change() && (self.dead || self.uses.reads == 0 && self.uses.writes == 0)
    }
}

/// A stack of tables, one for each function being analysed, with lookup by binding number and no hashing.
#[derive(Default)]
pub struct Locals {
    /// One more than a binding's index in `entries`.
    slots: Vec<u32>,
    entries: Vec<Local>,
    base: usize,
}

thread_local! {
    static SPARE: Cell<Locals> = Cell::default();
}

impl Locals {
    /// Lends the thread's table, which is empty between uses.
    pub fn with<T>(work: impl FnOnce(&mut Self) -> T) -> T {
        let mut locals = SPARE.take();
        let result = work(&mut locals);
        locals.clear();
        SPARE.set(locals);
        result
    }

    /// Starts a nested function's table. Pass the result to [`Self::close`].
    pub fn open(&mut self) -> usize {
        std::mem::replace(&mut self.base, self.entries.len())
    }

    pub fn close(&mut self, outer_base: usize) {
        self.clear();
        self.base = outer_base;
    }

    pub fn clear(&mut self) {
        for local in self.entries.drain(self.base..) {
            self.slots[local.id.index()] = local.previous_slot;
        }
    }

    #[inline]
    fn position(&self, id: BindingId) -> Option<usize> {
        let slot = *self.slots.get(id.index())? as usize;
        (slot > self.base).then(|| slot - 1)
    }

    /// The entry of a binding that the function itself declares.
    #[inline]
    pub fn own(&self, id: BindingId) -> Option<&Local> {
        self.position(id).map(|at| &self.entries[at]).filter(|local| local.is_own())
    }

    pub fn is_called(&self, id: BindingId) -> bool {
        self.position(id).is_some_and(|at| self.entries[at].uses.calls > 0)
    }

    #[inline]
    pub fn own_mut(&mut self, id: BindingId) -> Option<&mut Local> {
        self.position(id).map(|at| &mut self.entries[at]).filter(|local| local.is_own())
    }

    #[inline]
    pub fn entry(&mut self, id: BindingId) -> &mut Local {
        let at = self.position(id).unwrap_or_else(|| self.insert(id));
        &mut self.entries[at]
    }

    fn insert(&mut self, id: BindingId) -> usize {
        if self.slots.len() <= id.index() {
            self.slots.resize((id.index() + 1).next_power_of_two(), 0);
        }
        let previous_slot = std::mem::replace(&mut self.slots[id.index()], self.entries.len() as u32 + 1);
        self.entries.push(Local {
            id,
            uses: Uses::default(),
            declared: Declared::Outside,
            declarations: 0,
            definitions: 0,
            region: None,
            defined_at: NEVER,
            defined_for_scope: false,
            definition_loop: 0,
            read_loop: 0,
            read_early: false,
            used_before_declaration: false,
            captured_before_declaration: false,
            declared_at: NEVER,
            reached_before_declaration: false,
            exported: false,
            holds_code: false,
            declared_bare: false,
            own_reads: 0,
            declared_as_function: false,
            case_region: 0,
            last_read: 0,
            last_write: 0,
            first_use: NEVER,
            deferred: (0, 0),
            captured: false,
            written_by_closure: false,
            per_iteration: false,
            holds_object: false,
            opaque: false,
            retained: false,
            dead: false,
            settled: false,
            only_called: false,
            first_count: 0,
            anchored: false,
            seen_declared: false,
            previous_slot,
        });
        self.entries.len() - 1
    }

    pub fn all(&self) -> &[Local] {
        &self.entries[self.base..]
    }

    pub fn all_mut(&mut self) -> &mut [Local] {
        &mut self.entries[self.base..]
    }
}
