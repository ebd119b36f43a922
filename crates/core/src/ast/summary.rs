//! What a function looks like from outside, so that work on its parent need not walk it.

use super::{BindingId, Uses};

/// How a function, with those inside it, uses one outer binding.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Capture {
    pub id: BindingId,
    pub uses: Uses,
}

#[derive(Debug, Clone, Default)]
pub struct Summary {
    /// The other fields describe the function as it stands. Its numbers may be too high, but never too low.
    pub is_current: bool,
    /// Globals are left out, and so are the variables that are declared too far out to be followed.
    pub captures: Vec<Capture>,
    /// Nodes, with those of nested functions.
    pub size: u32,
    /// The height of its tree.
    pub height: u32,
    /// Uses `this`, `super`, `new.target` or `arguments`, itself or through an arrow.
    pub uses_this: bool,
    /// A function or class field in it uses one of its variables.
    pub shares_locals: bool,
    /// One of those variables may hold data, and not only code.
    pub shares_data: bool,
    pub has_functions: bool,
    pub has_labels: bool,
    /// Its own code has a call or a `new`.
    pub makes_calls: bool,
    /// Uses a private name, which another class could hide, or a tagged template, whose identity is its place.
    pub is_tied_to_place: bool,
    /// An expression that refers to itself by its name.
    pub is_recursive: bool,
    /// It calls the binding that is its name.
    pub calls_itself: bool,
    /// The parameters from this one on are never used. `u32::MAX` if it can see all its arguments.
    pub used_params: u32,
    /// How often each of the first parameters is read, or `u8::MAX` if it is more than that or assigned.
    pub param_reads: [u8; 8],
    /// Known once it has had a round.
    pub variables: Variables,
    /// Calling it does nothing but return a value. Known once it has been compressed.
    pub is_pure: bool,
}

/// What a function declares, parameters included.
#[derive(Debug, Clone, Copy, Default)]
pub struct Variables {
    pub count: u32,
    /// How many of them could share a name with another.
    pub shareable: u32,
    /// One of them could not be merged into another function.
    pub has_fixed: bool,
    /// One of them may be read before it is given a value.
    pub reads_unset: bool,
}
