//! What a function looks like from outside, so that work on its parent need not walk it.

use super::{Arguments, BindingId};

/// How often a binding is used, by kind of use.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub struct Uses {
    pub reads: u32,
    /// Assignments; a declaration's value is not one.
    pub writes: u32,
    /// The reads that are the callee of a plain call.
    pub calls: u32,
    /// The reads that are the object of a member access.
    pub members: u32,
    /// The reads that only feed the binding's own update, as in the statement `n++`.
    pub updates: u32,
    /// The reads that only store a property in it, as in `o.p = 1`.
    pub stores: u32,
    pub arguments: Arguments,
    /// Some of the stores are calls of `push`.
    pub pushes: bool,
    /// Some assignment or store may put an object in it.
    pub takes_object: bool,
    /// Some read is turned into text, or is the whole value that a variable is given.
    pub shows_function: bool,
    /// Some use is in strict code.
    pub in_strict: bool,
    /// Some use is in a loop.
    pub in_loop: bool,
    /// Some use is pinned, or is a call marked `@__NOINLINE__`.
    pub no_inline: bool,
    /// Some use is a call marked `@__INLINE__`.
    pub wants_inline: bool,
    /// Some use calls, assigns or deletes a member of it.
    pub member_changed: bool,
}

impl Uses {
    pub fn add(&mut self, other: &Self) {
        self.reads += other.reads;
        self.writes += other.writes;
        self.calls += other.calls;
        self.members += other.members;
        self.updates += other.updates;
        self.stores += other.stores;
        self.arguments.add(other.arguments);
        self.pushes |= other.pushes;
        self.takes_object |= other.takes_object;
        self.shows_function |= other.shows_function;
        self.in_strict |= other.in_strict;
        self.in_loop |= other.in_loop;
        self.wants_inline |= other.wants_inline;
        self.no_inline |= other.no_inline;
        self.member_changed |= other.member_changed;
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Capture {
    pub id: BindingId,
    pub uses: Uses,
}

/// What a function may still spend. No rewrite adds to the program's total, so compression ends.
#[derive(Debug, Clone, Copy, Default)]
pub struct Allowance {
    /// The rounds after the first of each visit.
    pub rounds: u32,
    /// The nodes that `@__INLINE__` may copy into it.
    pub copied_nodes: u32,
    /// The variables that may come in with the statements of another function. Each makes its stack frame larger.
    pub variables: u32,
}

#[derive(Debug, Clone, Default)]
pub struct Summary {
    /// None until its first round.
    pub allowance: Option<Allowance>,
    /// The other fields describe the function as it stands. The counts may be too high, never too low.
    pub current: bool,
    /// The outer bindings that it and the functions in it use, globals aside.
    pub captures: Vec<Capture>,
    /// The sum of the captures' fact versions when the function was last compressed.
    pub seen: Option<u64>,
    /// Nodes, with those of nested functions.
    pub size: u32,
    /// The height of its tree.
    pub height: u32,
    /// It stands for the program's top level.
    pub is_program: bool,
    /// Its name belongs to the scope around it.
    pub is_declaration: bool,
    /// Uses `this`, `super`, `new.target` or `arguments`, itself or through an arrow.
    pub uses_this: bool,
    /// A function or class field in it uses one of its variables.
    pub shares_locals: bool,
    /// One of those may hold data, and not only code.
    pub shares_data: bool,
    /// How many names it declares, parameters included.
    pub declared: u32,
    /// How many of those could share a name with another.
    pub sharers: u32,
    /// One of those could not be merged into another function.
    pub has_fixed_locals: bool,
    /// One of its variables may be read before it is given a value.
    pub reads_unset: bool,
    pub has_functions: bool,
    pub has_labels: bool,
    /// Its own code has a call or a `new`.
    pub makes_calls: bool,
    /// Uses a private name, which another class could hide, or a tagged template, whose identity is its place.
    pub is_tied_to_place: bool,
    /// An expression that refers to itself by its name.
    pub is_recursive: bool,
    /// The parameters from this one on are never used.
    pub used_params: u32,
    /// How often each of the first parameters is read, or `u8::MAX` if it is more than that or assigned.
    pub param_reads: [u8; 8],
    /// What all its calls pass, if the function around it sees them all.
    pub passed: Arguments,
    /// Each variable that goes by the name of another, with that other. Set last of all.
    pub shared_names: Vec<(BindingId, BindingId)>,
    /// Calling it does nothing but return a value.
    pub is_pure: bool,
}
