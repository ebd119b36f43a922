//! Notes each use and definition in the table, with the time and the region of code in which the walk meets it.
//!
//! A region is code that may be skipped, such as a branch or the body of a loop. A definition dominates a read if it
//! comes first, and the walk is still inside its region.

use super::survey::{DeferredUse, Survey};
use crate::ast::*;
use crate::compress::analysis::local::{Declared, FUNCTION_REGION, Local, NEVER, NO_REGION, Region, Span, Time};
use crate::compress::analysis::locals::Tables;
use crate::semantics::Oracle;
use crate::semantics::facts::Status;

pub struct Counter<'a> {
    pub oracle: Oracle<'a>,
    pub tables: &'a mut Tables,
    pub survey: Survey,
    pub summary: Summary,
    /// The part of the summary's size that is in nested functions.
    pub nested_size: u32,
    /// How many of the table's bindings the function declares.
    pub declared: u32,
    pub time: Time,
    pub region: Region,
    /// The innermost loop's region, or [`NO_REGION`].
    pub current_loop: Region,
    pub depth: u32,
    /// What holds for every use here: that it is in strict code, or in a loop.
    pub surroundings: UseKinds,
    /// In a class field's value, which runs later and with its own `this`.
    pub in_field: bool,
    /// Directly in a `case`, which a jump can enter halfway through the scope.
    pub in_case: bool,
    pub in_try: bool,
    /// The functions met now belong to a binding, and cannot run before it is used.
    deferring: bool,
}

impl<'a> Counter<'a> {
    pub fn new(oracle: Oracle<'a>, tables: &'a mut Tables, strict: bool) -> Self {
        tables.entries.clear();
        tables.region_ends.clear();
        tables.region_ends.extend([0, NEVER]);
        Self {
            oracle,
            tables,
            survey: Survey::default(),
            summary: Summary::default(),
            nested_size: 0,
            declared: 0,
            time: 1,
            region: FUNCTION_REGION,
            current_loop: NO_REGION,
            depth: 0,
            surroundings: UseKinds::IN_STRICT_CODE.only_if(strict),
            in_field: false,
            in_case: false,
            in_try: false,
            deferring: false,
        }
    }

    #[inline]
    pub fn own_mut(&mut self, id: BindingId) -> Option<&mut Local> {
        self.tables.position(id).map(|at| &mut self.tables.entries[at]).filter(|local| local.is_own())
    }

    pub fn tick(&mut self) -> Time {
        self.time += 1;
        self.time
    }

    /// Visits code that may be skipped.
    #[inline(always)]
    pub fn maybe(&mut self, visit: impl FnOnce(&mut Self)) {
        let (outer, inner) = ((self.region, self.in_case), self.tables.region_ends.len());
        self.tables.region_ends.push(NEVER);
        (self.region, self.in_case) = (inner as Region, false);
        visit(self);
        self.tables.region_ends[inner] = self.time;
        (self.region, self.in_case) = outer;
    }

    /// Visits code that may run any number of times.
    pub fn repeatedly(&mut self, visit: impl FnOnce(&mut Self)) {
        let (outer, start) = ((self.current_loop, self.surroundings), self.tick());
        self.surroundings |= UseKinds::IN_LOOP;
        self.maybe(|this| {
            this.current_loop = this.region;
            visit(this);
        });
        (self.current_loop, self.surroundings) = outer;
        self.end_unordered(start);
    }

    /// The code met since `start` does not run in the order in which it was met.
    pub fn end_unordered(&mut self, start: Time) {
        let end = self.tick();
        self.survey.unordered.push((start, end));
    }

    #[inline(always)]
    fn define(&mut self, position: usize) -> &mut Local {
        let time = self.tick();
        let value = &mut self.tables.entries[position].value;
        value.definitions += 1;
        value.last_write = time;
        if value.region == NO_REGION {
            (value.region, value.defined_at, value.in_loop) = (self.region, time, self.current_loop);
            value.covers_scope = self.region == FUNCTION_REGION;
        }
        &mut self.tables.entries[position]
    }

    #[inline]
    pub fn declare_with_value(&mut self, id: BindingId, declared: Declared) -> &mut Local {
        let (covers_scope, position) = (declared.is_lexical() && !self.in_case, self.tables.position_or_new(id));
        self.declare_at(position, declared);
        let local = self.define(position);
        local.value.covers_scope |= covers_scope;
        local.value.may_be_object = true;
        local
    }

    pub fn declare(&mut self, id: BindingId, declared: Declared) -> &mut Local {
        let position = self.tables.position_or_new(id);
        self.declare_at(position, declared)
    }

    #[inline(always)]
    fn declare_at(&mut self, position: usize, declared: Declared) -> &mut Local {
        let time = self.tick();
        let local = &mut self.tables.entries[position];
        let declaration = &mut local.declaration;
        if declaration.count == 0 {
            self.declared += 1;
            (declaration.kind, declaration.at) = (declared, time);
        }
        declaration.count += 1;
        self.survey.has_early_reads |= declared == Declared::Var && declaration.follows_a_use;
        if self.in_case && declared.is_lexical() {
            declaration.case_region = self.region;
        }
        if declared == Declared::Function {
            (declaration.is_function, local.value.is_code) = (true, true);
            if declaration.kind == Declared::Var {
                declaration.kind = declared;
            }
        }
        local
    }

    /// Where the binding is in the table. None for a global, unless its name ties its uses to their place.
    #[inline(always)]
    fn track(&mut self, id: BindingId) -> Option<usize> {
        self.tables.position(id).or_else(|| {
            let fact = &self.oracle.facts[id];
            (!fact.has(Status::GLOBAL) || fact.has(Status::NAME_TAKEN)).then(|| self.tables.insert(id))
        })
    }

    /// Records uses that the function's own code makes now.
    #[inline(always)]
    fn record_own(&mut self, position: usize, uses: &Uses) {
        let local = &mut self.tables.entries[position];
        local.uses.add(uses);
        local.uses.kinds |= self.surroundings;
        local.reads.own += uses.reads;
        let declaration = &mut local.declaration;
        if declaration.count == 0 {
            declaration.follows_a_use = true;
        } else if declaration.case_region != NO_REGION {
            declaration.follows_a_use |= self.tables.region_ends[declaration.case_region as usize] != NEVER;
        }
        self.record_time(position, uses);
    }

    #[inline(always)]
    fn record_time(&mut self, position: usize, uses: &Uses) {
        let local = &mut self.tables.entries[position];
        local.reads.first_use = local.reads.first_use.min(self.time);
        if uses.reads > 0 {
            local.reads.may_be_early |= self.tables.region_ends[local.value.region as usize] != NEVER;
            (local.reads.last, local.reads.last_loop) = (self.time, self.current_loop);
        }
    }

    /// Records the uses of a function or a class field that is created now.
    #[inline]
    pub fn record_in_closure(&mut self, id: BindingId, uses: &Uses) {
        let Some(position) = self.track(id) else { return };
        let local = &mut self.tables.entries[position];
        local.uses.add(uses);
        local.uses.kinds |= self.surroundings;
        local.closures.use_it = true;
        local.closures.stand_before_it |= local.declaration.count == 0;
        local.closures.write_it |= uses.writes > 0;
        local.value.definitions += uses.writes * 2;
        if self.deferring {
            return self.survey.deferred.push(DeferredUse { id, is_read: uses.reads > 0 });
        }
        local.closures.run_before_it |= local.declaration.count == 0;
        self.record_time(position, uses);
    }

    #[inline(always)]
    pub fn record(&mut self, id: BindingId, uses: &Uses) {
        if self.in_field {
            self.record_in_closure(id, uses);
        } else if let Some(position) = self.track(id) {
            self.record_own(position, uses);
        }
    }

    /// Most reads are of a binding that has been met already. That path makes no call, and so saves no registers.
    #[inline(never)]
    pub fn read(&mut self, id: BindingId, kinds: UseKinds) {
        match self.tables.position(id).filter(|_| !self.in_field) {
            Some(position) => self.record_own(position, &Uses::one_read(kinds)),
            None => self.first_read(id, kinds),
        }
    }

    #[inline(never)]
    fn first_read(&mut self, id: BindingId, kinds: UseKinds) {
        self.record(id, &Uses::one_read(kinds));
    }

    /// `value` is None where a pattern or a loop gives it.
    pub fn write(&mut self, id: BindingId, value: Option<&Expr>) {
        let kinds = UseKinds::TAKES_OBJECT.only_if(value.is_none_or(Expr::may_hold_object));
        self.record(id, &Uses { writes: 1, kinds, ..Uses::default() });
        if let Some(position) = self.tables.position(id) {
            self.define(position).value.names_code |= value.is_some_and(Expr::takes_name_from_place);
        }
    }

    /// Visits code whose functions are held by `id` alone.
    pub fn defer(&mut self, id: BindingId, visit: impl FnOnce(&mut Self)) {
        let position = self.tables.position_or_new(id);
        if self.tables.entries[position].closures.held.1 != 0 {
            return visit(self);
        }
        self.tables.entries[position].closures.held = self.deferred_uses(visit);
    }

    /// Visits code whose functions do not run yet, and returns where their uses are in [`Survey::deferred`].
    pub fn deferred_uses(&mut self, visit: impl FnOnce(&mut Self)) -> Span {
        let start = self.survey.deferred.len() as u32;
        self.deferring = true;
        visit(self);
        self.deferring = false;
        (start, self.survey.deferred.len() as u32)
    }

    /// Goes down one level of the tree.
    #[inline(always)]
    pub fn enter(&mut self) {
        self.summary.size += 1;
        self.depth += 1;
        self.summary.height = self.summary.height.max(self.depth);
    }
}
