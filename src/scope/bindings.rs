//! The table of bindings.
//!
//! Each distinct name gets one global binding, whose number also stands for the name. A freshly parsed tree refers
//! only to those, and the binder points identifiers at declarations. From then on an identifier means its binding
//! wherever it is moved: the mangler works out scopes from the final tree and picks names that do not collide.

use std::sync::atomic::{AtomicU16, Ordering::Relaxed};

use rustc_hash::FxHashMap;
use swc_atoms::Atom;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct BindingId(pub u32);

impl BindingId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// How the source first declared a binding. After compression only the tree says where and how it is declared.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum BindingKind {
    Global,
    Var,
    Let,
    /// Also `using`.
    Const,
    Param,
    /// A function declaration.
    Function,
    /// A class declaration.
    Class,
    /// The name of a function or class expression.
    ExpressionName,
    CatchParam,
    Import,
    Arguments,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub struct Flags(u16);

impl Flags {
    pub const NONE: Self = Self(0);
    /// Declared in the program's outermost scope.
    pub const TOP_LEVEL: Self = Self(1);
    /// Declared by `export var`, `export function` and the like, so its name is public.
    pub const EXPORTED: Self = Self(2);
    /// A direct `eval` can see it.
    pub const EVAL: Self = Self(4);
    /// Named inside a `with` that stands between the use and the declaration.
    pub const WITH: Self = Self(8);
    /// One number stands for several variables that must keep one name: a sloppy block-level function and the `var`
    /// it makes or the declaration that stops it from making one, a catch parameter and a `var` in its block, a `var`
    /// and a parameter in a list with expressions, a repeated parameter, a declaration called `arguments`. No rewrite
    /// reasons about its value or drops it.
    pub const ENTANGLED: Self = Self(16);
    /// The compressor must keep its name, and so must the mangler.
    pub const KEEP_NAME: Self = Self(32);
    /// A function takes its `name` from it.
    pub const NAMES_FUNCTION: Self = Self(1 << 6);
    pub const NAMES_CLASS: Self = Self(1 << 7);
    /// One of those two, whose name mangling will leave alone, so that the program can read it.
    pub const NAME_SHOWS: Self = Self(1 << 8);
    /// The own name of a function or class expression whose place would give it the same one.
    pub const REPEATS_PLACE: Self = Self(1 << 9);

    pub const fn with(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub fn has(self, any: Self) -> bool {
        self.0 & any.0 != 0
    }
}

#[derive(Debug)]
pub struct Binding {
    /// The name in the source.
    pub name: Atom,
    /// The global binding of the same name.
    pub name_id: BindingId,
    pub kind: BindingKind,
    flags: AtomicU16,
}

impl Binding {
    pub fn flags(&self) -> Flags {
        Flags(self.flags.load(Relaxed))
    }

    pub fn add_flags(&self, flags: Flags) {
        self.flags.fetch_or(flags.0, Relaxed);
    }
}

macro_rules! known_names {
    ($($constant:ident $text:literal)*) => {
        /// The global bindings that stages look for.
        pub mod known {
            use super::BindingId;

            #[allow(non_camel_case_types, clippy::upper_case_acronyms)]
            enum Index { $($constant,)* }
            $(pub const $constant: BindingId = BindingId(Index::$constant as u32);)*
            pub(super) const NAMES: &[&str] = &[$($text,)*];
        }
    };
}

known_names! {
    UNDEFINED "undefined" NAN "NaN" INFINITY "Infinity" EVAL "eval" ARGUMENTS "arguments" CONSOLE "console"
    OBJECT "Object" ARRAY "Array" STRING "String" NUMBER "Number" BOOLEAN "Boolean" SYMBOL "Symbol" MATH "Math"
    REGEXP "RegExp" FUNCTION "Function" ERROR "Error"
}

#[derive(Debug)]
pub struct Bindings {
    table: Vec<Binding>,
    /// Made by the compressor, from any thread. Their order varies, so no output may depend on a binding's number.
    added: boxcar::Vec<Binding>,
    globals: FxHashMap<Atom, BindingId>,
    /// The program is a module, by option or by holding an import or export, so all of it is strict. Set by the binder.
    pub is_module: bool,
}

impl Default for Bindings {
    fn default() -> Self {
        let mut bindings =
            Self { table: Vec::new(), added: boxcar::Vec::new(), globals: FxHashMap::default(), is_module: false };
        for name in known::NAMES {
            bindings.global(&Atom::from(*name));
        }
        bindings
    }
}

impl Bindings {
    /// The global binding called `name`, made on first use. Not for use after [`Self::add`].
    pub fn global(&mut self, name: &Atom) -> BindingId {
        if let Some(&id) = self.globals.get(name) {
            return id;
        }
        let id = BindingId(self.table.len() as u32);
        self.table.push(Binding { name: name.clone(), name_id: id, kind: BindingKind::Global, flags: 0.into() });
        self.globals.insert(name.clone(), id);
        id
    }

    pub fn find_global(&self, name: &Atom) -> Option<BindingId> {
        self.globals.get(name).copied()
    }

    /// A new binding with the name of the global `name_id`. Not for use after [`Self::add`].
    pub fn declare(&mut self, name_id: BindingId, kind: BindingKind, flags: Flags) -> BindingId {
        let name = self[name_id].name.clone();
        self.table.push(Binding { name, name_id, kind, flags: flags.0.into() });
        BindingId(self.table.len() as u32 - 1)
    }

    /// A variable that the compressor made up. If no identifier in the source has its name, its `name_id` is that of
    /// `arguments`, which no made-up variable is called.
    pub fn add(&self, name: Atom, kind: BindingKind) -> BindingId {
        let name_id = self.find_global(&name).unwrap_or(known::ARGUMENTS);
        let index = self.added.push(Binding { name, name_id, kind, flags: 0.into() });
        BindingId((self.table.len() + index) as u32)
    }

    /// One more than the highest number in use.
    pub fn count(&self) -> usize {
        self.table.len() + self.added.count()
    }
}

impl std::ops::Index<BindingId> for Bindings {
    type Output = Binding;

    #[inline]
    fn index(&self, id: BindingId) -> &Binding {
        self.table.get(id.index()).unwrap_or_else(|| &self.added[id.index() - self.table.len()])
    }
}
