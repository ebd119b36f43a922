//! What one function knows about one binding.

use crate::ast::{BindingId, UseKinds, Uses};
use crate::semantics::facts::Status;

/// A moment in a function's run, counted in source order.
pub type Time = u32;
pub const NEVER: Time = Time::MAX;

/// A stretch of code that may be skipped, such as a branch or a loop's body, by number.
pub type Region = u32;
pub const NO_REGION: Region = 0;
pub const FUNCTION_REGION: Region = 1;

/// The start and the end of a part of a list.
pub type Span = (u32, u32);

#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub enum Declared {
    /// It belongs to an outer function. Only the counter sees such a one.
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

impl Declared {
    /// Using it before its declaration has run throws.
    pub fn is_lexical(self) -> bool {
        matches!(self, Self::Let | Self::Const)
    }
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub struct Local {
    pub id: BindingId,
    /// The edit helpers keep `reads` and `writes` from falling below the truth. The rest is as the analysis found it.
    pub uses: Uses,
    pub declaration: Declaration,
    pub value: Value,
    pub reads: Reads,
    pub closures: Closures,
    pub verdict: Verdict,
}

/// How and where it is declared.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct Declaration {
    pub kind: Declared,
    pub count: u32,
    /// When it is first declared.
    pub at: Time,
    /// The region of the `case` that declares it, if it is lexical.
    pub case_region: Region,
    /// A `case` declares it for the whole `switch`.
    pub is_in_case: bool,
    /// A `var` with no value is among its declarations.
    pub is_bare: bool,
    /// A function is among its declarations.
    pub is_function: bool,
    /// In the head of a loop, which makes a copy for each turn.
    pub is_per_turn: bool,
    pub is_exported: bool,
    /// Some use in the function's own code comes first.
    pub follows_a_use: bool,
    /// The rewriting walk has passed a declaration of it.
    pub is_passed: bool,
}

/// Where it gets its value.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct Value {
    /// How many places give it one: declarations and assignments.
    pub definitions: u32,
    /// The region in which the first definition is sure to have run.
    pub region: Region,
    pub defined_at: Time,
    /// The loop around the first definition, if any.
    pub in_loop: Region,
    /// That definition comes before every use in its scope, whichever way control takes.
    pub covers_scope: bool,
    pub last_write: Time,
    /// A function, a class or a literal, which holds on to nothing large.
    pub is_code: bool,
    /// A declaration may give it an object, as a parameter or a pattern may.
    pub may_be_object: bool,
    /// A function or class takes its `name` from it.
    pub names_code: bool,
    /// An object or array literal.
    pub is_object: bool,
    pub is_class: bool,
}

/// When it is read.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct Reads {
    /// How many there were when the round began.
    pub at_start: u32,
    /// How many are not in a nested function or a class field.
    pub own: u32,
    /// The first moment at which code that has its value can run.
    pub first_use: Time,
    pub last: Time,
    /// The loop around the last, if any.
    pub last_loop: Region,
    /// One may come before the definition.
    pub may_be_early: bool,
}

/// What nested functions and class fields do with it.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct Closures {
    pub use_it: bool,
    pub write_it: bool,
    /// One that uses it stands before its declaration.
    pub stand_before_it: bool,
    /// One that uses it may run before its declaration has.
    pub run_before_it: bool,
    /// The captures of those that it holds, which cannot run before it is used: a part of `Survey::deferred`.
    pub held: Span,
}

/// What rewrites may do with it in this round.
#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub struct Verdict {
    /// Code that we cannot follow may read or write it.
    pub opaque: bool,
    /// Its declaration and its writes must stay.
    pub retained: bool,
    /// Only functions that never run use it.
    pub dead: bool,
    /// It has one definition, which dominates every read.
    pub is_single_assignment: bool,
    /// When the round began, no assignment to it was among its definitions.
    pub only_declared: bool,
    /// Every read is the callee of a call.
    pub only_called: bool,
    /// It lasts beyond the run of its function: a closure uses it, the function can be suspended, or it is a global.
    pub outlives_call: bool,
    /// A store to it may free what it held, which would otherwise stay while the function is suspended or the page lives.
    pub releases: bool,
    /// Its values decide how long an object lives, so they are stored even if nothing reads them.
    pub holds_object: bool,
    /// Its value must not move in this round, since it has or may get a use that the count did not place.
    pub anchored: bool,
    /// What is to be published about it.
    pub new_facts: Status,
    /// For [`Flags::HELD`](crate::scope::Flags::HELD).
    pub is_held: bool,
    /// For [`Flags::KEEP_NAME`](crate::scope::Flags::KEEP_NAME).
    pub keeps_name: bool,
}

impl Local {
    pub(super) fn new(id: BindingId) -> Self {
        Self {
            id,
            uses: Uses::default(),
            declaration: Declaration { at: NEVER, ..Declaration::default() },
            value: Value { defined_at: NEVER, ..Value::default() },
            reads: Reads { first_use: NEVER, ..Reads::default() },
            closures: Closures::default(),
            verdict: Verdict::default(),
        }
    }

    pub(super) fn is_own(&self) -> bool {
        self.declaration.kind != Declared::Outside
    }

    /// Rewrites may drop its declaration and change its writes.
    pub fn is_ours_to_change(&self) -> bool {
        !self.verdict.opaque && !self.verdict.retained
    }

    /// Only the function's own code can see it, so no call reads or writes it.
    pub fn is_private(&self) -> bool {
        self.is_ours_to_change() && !self.closures.use_it
    }

    /// Code that can run reads it, and always gets the value of its one definition.
    pub fn is_live_single_assignment(&self) -> bool {
        self.verdict.is_single_assignment && !self.verdict.dead
    }

    /// Nothing but a member access reads it, so nothing else gets hold of its value.
    pub fn is_only_accessed(&self) -> bool {
        self.uses.reads_only(UseKinds::ANY_MEMBER)
    }

    /// Nothing ever looks at its value, or at a property of that.
    pub fn is_only_stored_into(&self) -> bool {
        self.uses.reads_only(UseKinds::ANY_STORE) && self.is_ours_to_change()
    }

    pub fn is_never_read(&self) -> bool {
        self.is_ours_to_change() && self.uses.reads == 0
    }

    pub fn is_unused(&self) -> bool {
        self.is_ours_to_change() && (self.verdict.dead || self.uses.reads == 0 && self.uses.writes == 0)
    }

    /// Closures keep its value alive, and that may be large.
    pub fn shares_data(&self) -> bool {
        let Value { definitions, is_code, .. } = self.value;
        self.closures.use_it && definitions > 0 && !(is_code && definitions == 1)
    }

    /// A `var` that is defined in a block and read outside it.
    pub fn outlives_its_block(&self) -> bool {
        self.declaration.kind == Declared::Var
            && !self.value.covers_scope
            && (self.reads.may_be_early || self.closures.use_it)
    }
}
