//! The syntax tree that every stage after parsing works on.
//!
//! It holds what a program means and where each part came from, and nothing else: no parentheses, no types, no
//! comments. Identifiers are numbers into the table of bindings.

mod arguments;
mod chains;
mod expr;
mod function;
mod module;
mod operator;
mod stmt;
mod summary;
mod text;
mod tracked;
mod uses;
pub mod visit;

pub use arguments::*;
pub use chains::SHORT_CHAIN;
pub use expr::*;
pub use function::*;
pub use module::*;
pub use operator::*;
pub use stmt::*;
pub use summary::*;
pub use text::*;
pub use tracked::Tracked;
pub use uses::*;

/// An entry in the table of bindings.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct BindingId(pub u32);

impl BindingId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// One more than a byte offset into the inputs laid end to end.
pub type Pos = u32;

/// The position of a node that no source text stands behind.
pub const NO_POS: Pos = 0;

/// All inputs of one call, joined.
#[derive(Debug, Clone, Default)]
pub struct Program {
    pub directives: Vec<Directive>,
    pub body: Vec<Stmt>,
    /// The scope holds a direct `eval`, at any depth. Set by the binder.
    pub has_eval: bool,
    /// It holds a `try`, at any depth. Set by the binder.
    pub has_try: bool,
    /// Some class has a private member. Set by the binder.
    pub has_private_members: bool,
    /// Some function has the directive `"use no minify"`. Set by the binder.
    pub has_no_minify_directive: bool,
    /// A function marked `@__NO_MINIFY__` spells a private name, so none of those may change or go.
    pub pins_private_names: bool,
    /// One more than the highest [`FunctionId`]. Set by the binder.
    pub functions: u32,
    /// An upper bound on the tree's height, which decides how much stack a walk needs.
    pub depth: u32,
    /// The length of the inputs, which decides whether work is worth sharing between threads.
    pub source_bytes: u32,
    /// Parsed under `parse.expression`: a lone expression statement is printed as a bare expression.
    pub is_expression: bool,
}

/// A string in a directive prologue, such as `"use strict"`.
#[derive(Debug, Clone)]
pub struct Directive {
    /// The source text between the quotes, since escapes change a directive's meaning.
    pub raw: Text,
    pub quote: Quote,
    pub pos: Pos,
}

/// How a string was quoted in the source.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub enum Quote {
    #[default]
    None,
    Single,
    Double,
}

/// A declared or assigned name.
#[derive(Debug, Clone, Copy)]
pub struct Ident {
    pub id: BindingId,
    pub pos: Pos,
}

bitflags::bitflags! {
    /// The annotation comments that stood before a node, and the marks that hold back rewrites of it.
    #[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
    pub struct Annotations: u16 {
        const PURE = 1 << 0;
        const INLINE = 1 << 1;
        const NOINLINE = 1 << 2;
        const NO_SIDE_EFFECTS = 1 << 3;
        const KEY = 1 << 4;
        const MANGLE_PROP = 1 << 5;
        /// Another tool reads this node in the output. It may move whole, or go as dead code, but it is never merged with
        /// its like, copied, inlined, replaced by its value or given a shorter spelling. Its operands are not covered.
        const PINNED = 1 << 6;
        /// A `this` or `super` that may be reached before `super()` has returned.
        const EARLY_THIS = 1 << 7;
        /// A call that `pure_funcs` lists.
        const LISTED_PURE = 1 << 8;
        /// The source has the very form that an option such as `unsafe` or `ecma` rewrites here. A form that other rewrites bring about is
        /// not covered, since terser may never come to see it.
        const OPTED_IN = 1 << 9;
        /// A `new` that is the first use of a constructor which its own function declares.
        const FIRST_NEW = 1 << 10;
        /// The constructor of a class that extends another.
        const DERIVED = 1 << 11;
        /// A property read that the source makes only to declare something. `pure_getters` lets it go with that.
        const FOR_DECLARATION = 1 << 12;
        /// On the key of a class field whose value the compressor has looked at.
        const FIELD_SEEN = 1 << 13;
        /// That value needed no parentheses in the source.
        const FIELD_WAS_BARE = 1 << 14;
        /// On a function, and on each one inside it.
        const NO_MINIFY = 1 << 15;
    }
}
