//! The table of bindings.
//!
//! Each distinct name gets one global binding, whose number also stands for the name. A freshly parsed tree refers
//! only to those, and the binder points identifiers at declarations. From then on an identifier means its binding
//! wherever it is moved: the mangler works out scopes from the final tree and picks names that do not collide.
//!
//! Threads number names and add bindings in any order, so no output may depend on a binding's number.

use std::sync::atomic::{AtomicU32, Ordering::Relaxed};
use std::sync::{LazyLock, Mutex, MutexGuard, PoisonError};

use rustc_hash::{FxBuildHasher, FxHashMap};

use super::traits::Traits;
use crate::ast::{Atom, BindingId};
use crate::options::Bugs;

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

bitflags::bitflags! {
    /// What the source shows about a binding.
    #[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
    pub struct Flags: u32 {
        /// Declared in the program's outermost scope.
        const TOP_LEVEL = 1 << 0;
        /// Declared by `export var`, `export function` and the like, so its name is public.
        const EXPORTED = 1 << 1;
        /// A direct `eval` can see it.
        const EVAL = 1 << 2;
        /// Named inside a `with` that stands between the use and the declaration.
        const WITH = 1 << 3;
        /// One number stands for several variables that must keep one name: a sloppy block-level function and the `var`
        /// it makes or the declaration that stops it from making one, a catch parameter and a `var` in its block, a `var`
        /// and a parameter in a list with expressions, a repeated parameter, a declaration called `arguments`. No rewrite
        /// reasons about its value or drops it. A decorated class, and a variable in a decorator, are treated the same.
        const ENTANGLED = 1 << 4;
        /// The compressor must keep its name, and so must the mangler.
        const KEEP_NAME = 1 << 5;
        /// A function takes its `name` from it.
        const NAMES_FUNCTION = 1 << 6;
        const NAMES_CLASS = 1 << 7;
        /// One of those two, whose name mangling will leave alone, so that the program can read it.
        const NAME_SHOWS = 1 << 8;
        /// The own name of a function or class expression whose place would give it the same one.
        const REPEATS_PLACE = 1 << 9;
        /// Some of its uses stand where the source has another name, so a source map must look there.
        const STANDS_IN = 1 << 10;
        /// A function inside its own uses it. For a global, any code does.
        const CAPTURED = 1 << 11;
        /// A read that rewrites may drop could be there to keep its value alive, in a closure or past an `await`.
        const HELD = 1 << 12;
        /// A function marked `@__NO_MINIFY__` spells it, or takes its name from it.
        const VERBATIM = 1 << 13;
        /// `delete name` asks about its declaration, which must therefore stay as it is.
        const DELETED = 1 << 14;
        /// A global that the program assigns.
        const ASSIGNED_GLOBAL = 1 << 15;
        /// A function uses it from so many scopes further in that the compressor does not follow its uses. Each function
        /// on the way would have to list it, and a nest of them would take memory by the square of its depth.
        const DISTANT = 1 << 16;
        /// Its scope holds a `with`, at any depth. terser renames nothing in such a scope.
        const AROUND_WITH = 1 << 17;
        /// The binding numbered before it was declared in another scope.
        const STARTS_RUN = 1 << 18;
        /// It stands for a property of an object that was split.
        const WAS_PROPERTY = 1 << 19;
        /// The source declares it as a function in a block. terser leaves such a one its name.
        const BLOCK_FUNCTION = 1 << 20;
    }
}

#[derive(Debug)]
pub struct Binding {
    /// The name in the source.
    pub name: Atom,
    /// The global binding of the same name.
    pub name_id: BindingId,
    pub kind: BindingKind,
    flags: AtomicU32,
}

impl Binding {
    pub fn flags(&self) -> Flags {
        Flags::from_bits_retain(self.flags.load(Relaxed))
    }

    pub fn has(&self, any: Flags) -> bool {
        self.flags().intersects(any)
    }

    pub fn add_flags(&self, flags: Flags) {
        self.flags.fetch_or(flags.bits(), Relaxed);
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
            pub const COUNT: usize = NAMES.len();
            pub(super) const NAMES: &[&str] = &[$($text,)*];
        }
    };
}

known_names! {
    UNDEFINED "undefined" NAN "NaN" INFINITY "Infinity" EVAL "eval" ARGUMENTS "arguments" CONSOLE "console"
    OBJECT "Object" SYMBOL "Symbol" FUNCTION "Function" STRING "String"
}

#[derive(Debug)]
pub struct Bindings {
    table: Vec<Binding>,
    /// Made by the compressor, from any thread.
    added: boxcar::Vec<Binding>,
    globals: FxHashMap<Atom, BindingId>,
    shared_names: Mutex<Vec<(BindingId, BindingId)>>,
    /// The program is a module, by option or by holding an import or export, so all of it is strict. Set by the binder.
    pub is_module: bool,
    /// Set by the binder.
    pub traits: Traits,
}

/// About as many as a small module has.
const FEW_NAMES: usize = 56;

impl Default for Bindings {
    fn default() -> Self {
        static KNOWN: LazyLock<Vec<Atom>> = LazyLock::new(|| known::NAMES.iter().map(|&name| name.into()).collect());
        let mut bindings = Self {
            table: Vec::with_capacity(2 * FEW_NAMES),
            added: boxcar::Vec::new(),
            globals: FxHashMap::with_capacity_and_hasher(FEW_NAMES, FxBuildHasher),
            shared_names: Mutex::default(),
            is_module: false,
            traits: Traits::default(),
        };
        for name in &*KNOWN {
            bindings.global(name);
        }
        bindings
    }
}

impl Bindings {
    /// The global binding called `name`, made on first use. Not for use after [`Self::add`].
    pub fn global(&mut self, name: &Atom) -> BindingId {
        *self.globals.entry(name.clone()).or_insert_with(|| {
            let id = BindingId(self.table.len() as u32);
            self.table.push(Binding { name: name.clone(), name_id: id, kind: BindingKind::Global, flags: 0.into() });
            id
        })
    }

    pub fn find_global(&self, name: &Atom) -> Option<BindingId> {
        self.globals.get(name).copied()
    }

    /// A new binding with the name of the global `name_id`. Not for use after [`Self::add`].
    pub fn declare(&mut self, name_id: BindingId, kind: BindingKind, flags: Flags) -> BindingId {
        let name = self[name_id].name.clone();
        self.table.push(Binding { name, name_id, kind, flags: flags.bits().into() });
        BindingId(self.table.len() as u32 - 1)
    }

    /// A variable that the compressor made up. If no identifier in the source has its name, its `name_id` is that of
    /// `arguments`, which no made-up variable is called.
    pub fn add(&self, name: Atom, kind: BindingKind) -> BindingId {
        let name_id = self.find_global(&name).unwrap_or(known::ARGUMENTS);
        let index = self.added.push(Binding { name, name_id, kind, flags: Flags::STARTS_RUN.bits().into() });
        BindingId((self.table.len() + index) as u32)
    }

    /// Each variable that is to go by the name of another, with that other. The compressor adds them from any thread.
    pub fn shared_names(&self) -> MutexGuard<'_, Vec<(BindingId, BindingId)>> {
        self.shared_names.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Those of the source, without any that the compressor has added.
    pub fn iter(&self) -> impl Iterator<Item = (BindingId, &Binding)> + Clone {
        self.table.iter().enumerate().map(|(index, binding)| (BindingId(index as u32), binding))
    }

    /// Reserves space for the names that this much source is likely to have.
    pub fn reserve_for(&mut self, source_bytes: usize) {
        const BYTES_PER_NAME: usize = 200;
        self.globals.reserve(source_bytes / BYTES_PER_NAME / 2);
        self.table.reserve(source_bytes / BYTES_PER_NAME);
    }

    /// Some engine that may run the output has this bug.
    #[inline]
    pub fn must_avoid(&self, bug: Bugs) -> bool {
        self.traits.target.bugs.contains(bug)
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
