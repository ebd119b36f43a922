//! Notes each use and definition in the table, with the time and the region of code in which the walk meets it.

use super::findings::Findings;
use super::local::{Declared, Local, NEVER, Time};
use super::locals::Locals;
use crate::ast::*;
use crate::semantics::Oracle;
use crate::semantics::facts::{Fact, Status};

/// Whose code makes a use.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum User {
    Own,
    Closure,
}

pub struct Counter<'a> {
    pub oracle: Oracle<'a>,
    pub locals: &'a mut Locals,
    pub found: Findings,
    pub time: Time,
    pub region: u32,
    /// The innermost loop's region, or 0.
    pub current_loop: u32,
    pub depth: u32,
    pub strict: bool,
    /// In a class field's value, which runs later and with its own `this`.
    pub in_field: bool,
    /// Directly in a `case`, which a jump can enter halfway through the scope.
    pub in_case: bool,
    pub in_try: bool,
    /// The functions met now belong to a binding, and cannot run before it is used.
    pub deferring: bool,
}

impl<'a> Counter<'a> {
    pub fn tick(&mut self) -> Time {
        self.time += 1;
        self.time
    }

    pub fn maybe(&mut self, visit: impl FnOnce(&mut Self)) {
        let outer = (self.region, self.in_case);
        self.region = self.found.region_ends.len() as u32;
        self.found.region_ends.push(NEVER);
        self.in_case = false;
        visit(self);
        self.found.region_ends[self.region as usize] = self.time;
        (self.region, self.in_case) = outer;
    }

    pub fn repeatedly(&mut self, visit: impl FnOnce(&mut Self)) {
        let (outer, start) = (self.current_loop, self.tick());
        self.maybe(|this| {
            this.current_loop = this.region;
            visit(this);
        });
        self.current_loop = outer;
        self.end_unordered(start);
    }

    /// The code met since `start` does not run in the order in which it was met.
    pub fn end_unordered(&mut self, start: Time) {
        let end = self.tick();
        self.found.unordered.push((start, end));
    }

    #[inline(always)]
    fn define(&mut self, position: usize) -> &mut Local {
        let time = self.tick();
        let local = self.locals.at_mut(position);
        local.value.definitions += 1;
        local.value.last_write = time;
        if local.value.region.is_none() {
            (local.value.region, local.value.defined_at, local.value.in_loop) =
                (Some(self.region), time, self.current_loop);
            local.value.covers_scope = self.region == 0;
        }
        local
    }

    pub fn declare_with_value(&mut self, id: BindingId, declared: Declared) -> &mut Local {
        let (covers_scope, position) = (declared.is_lexical() && !self.in_case, self.locals.position_or_new(id));
        self.declare_at(position, declared);
        let local = self.define(position);
        local.value.covers_scope |= covers_scope;
        local.value.may_be_object = true;
        local
    }

    pub fn declare(&mut self, id: BindingId, declared: Declared) -> &mut Local {
        let position = self.locals.position_or_new(id);
        self.declare_at(position, declared)
    }

    #[inline(always)]
    fn declare_at(&mut self, position: usize, declared: Declared) -> &mut Local {
        let is_lexical = declared.is_lexical();
        let (in_case, region, time) = (self.in_case, self.region, self.tick());
        let local = self.locals.at_mut(position);
        local.declaration.count += 1;
        self.found.has_early_reads |= declared == Declared::Var && local.declaration.follows_a_use;
        local.declaration.at = local.declaration.at.min(time);
        if in_case && is_lexical {
            local.declaration.case_region = region;
        }
        local.declaration.is_function |= declared == Declared::Function;
        local.value.is_code |= declared == Declared::Function;
        if local.declaration.kind == Declared::Outside
            || declared == Declared::Function && local.declaration.kind == Declared::Var
        {
            local.declaration.kind = declared;
        }
        local
    }

    /// Records uses made now, or by a function created now.
    #[inline(always)]
    pub fn record(&mut self, id: BindingId, uses: &Uses, user: User) {
        let at = match self.locals.position(id) {
            Some(at) if uses.writes == 0 => at,
            _ if is_untracked_global(&self.oracle.facts[id], uses) => return,
            _ => self.locals.position_or_new(id),
        };
        self.record_at(at, uses, user);
    }

    #[inline(always)]
    fn record_at(&mut self, position: usize, uses: &Uses, user: User) {
        let local = self.locals.at_mut(position);
        let is_open = |region: u32| self.found.region_ends[region as usize] == NEVER;
        local.uses.add(uses);
        local.uses.in_strict |= self.strict;
        local.uses.in_loop |= self.current_loop != 0;
        if user == User::Closure {
            local.closures.use_it = true;
            local.closures.stand_before_it |= local.declaration.count == 0;
            local.closures.write_it |= uses.writes > 0;
            local.value.definitions += uses.writes * 2;
            if self.deferring {
                self.found.deferred.push(Capture { id: local.id, uses: *uses });
                return;
            }
            local.closures.run_before_it |= local.declaration.count == 0;
        } else {
            local.declaration.follows_a_use |= local.declaration.count == 0
                || local.declaration.case_region != 0 && !is_open(local.declaration.case_region);
            local.reads.own += uses.reads;
        }
        local.reads.first_use = local.reads.first_use.min(self.time);
        if uses.reads > 0 {
            local.reads.may_be_early |= !local.value.region.is_some_and(|region| region == 0 || is_open(region));
            local.reads.last_loop = self.current_loop;
            local.reads.last = self.time;
        }
    }

    pub fn user(&self) -> User {
        if self.in_field { User::Closure } else { User::Own }
    }

    #[inline(always)]
    pub fn read(&mut self, id: BindingId, uses: Uses) {
        if self.in_field {
            return self.record_in_closure(id, &Uses { reads: 1, ..uses });
        }
        self.record(id, &Uses { reads: 1, ..uses }, User::Own);
    }

    /// The same as [`Self::read`] for the commonest case, which makes no call and so saves no registers. Returns false in
    /// any other.
    #[inline(always)]
    pub fn read_again(&mut self, id: BindingId, uses: Uses) -> bool {
        let Some(at) = self.locals.position(id).filter(|_| !self.in_field) else { return false };
        self.record_at(at, &Uses { reads: 1, ..uses }, User::Own);
        true
    }

    pub fn record_in_closure(&mut self, id: BindingId, uses: &Uses) {
        self.record(id, uses, User::Closure);
    }

    /// `value` is None where a pattern or a loop gives it.
    pub fn write(&mut self, id: BindingId, value: Option<&Expr>) {
        let takes_object = value.is_none_or(Expr::may_hold_object);
        self.record(id, &Uses { writes: 1, takes_object, ..Uses::default() }, self.user());
        if !self.oracle.facts[id].has(Status::GLOBAL) {
            let position = self.locals.position_or_new(id);
            self.define(position).value.names_code |= value.is_some_and(Expr::takes_name_from_place);
        }
    }

    /// Visits code whose functions are held by `id` alone.
    pub fn defer(&mut self, id: BindingId, visit: impl FnOnce(&mut Self)) {
        if self.locals.entry(id).closures.held.1 != 0 {
            return visit(self);
        }
        let start = self.found.deferred.len() as u32;
        self.deferring = true;
        visit(self);
        self.deferring = false;
        self.locals.entry(id).closures.held = (start, self.found.deferred.len() as u32);
    }

    pub fn enter(&mut self) {
        self.found.size += 1;
        self.depth += 1;
        self.found.height = self.found.height.max(self.depth);
    }
}

/// Also notes a write to a standard global.
#[inline(always)]
fn is_untracked_global(fact: &Fact, uses: &Uses) -> bool {
    if !fact.has(Status::GLOBAL) {
        return false;
    }
    if uses.writes > 0 && fact.has(Status::BUILTIN) {
        fact.distrust();
    }
    !fact.has(Status::NAME_TAKEN)
}
