//! What is known about each binding.
//!
//! A binding's facts have one writer at a time, and no reader on another thread meanwhile:
//!
//! - The function that declares the binding writes them, during its own rounds. The functions inside it run only between
//!   those, so they read the same facts on any thread and in any order.
//! - A function that merges a callee into itself takes over the callee's variables, and with them their facts.
//! - The one read of a [moved](Known::Moved) value takes it out of the fact. No other code uses that binding.

use std::sync::atomic::{AtomicU8, AtomicU32, Ordering::Relaxed};
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};

use rustc_hash::FxHashMap;

use super::{Constant, Type};
use crate::ast::{BindingId, Expr, Function, Text};

bitflags::bitflags! {
    #[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
    pub struct Status: u32 {
        /// Not declared in the program.
        const GLOBAL = 1 << 0;
        /// Code that we cannot see may read or write it.
        const OPAQUE = 1 << 1;
        /// Its declaration must stay, though its value is known.
        const RETAINED = 1 << 2;
        /// A standard global that the program never assigns by name. Only the `unsafe` options trust it to be the standard one.
        const BUILTIN = 1 << 3;
        /// A binding that cannot be renamed has the same name, so moving a use under it would capture the use.
        const NAME_TAKEN = 1 << 4;
        /// An object whose uses do not allow splitting it into variables.
        const KEEP_WHOLE = 1 << 5;
        /// Every read gives the same value.
        const STABLE = 1 << 6;
        /// Nothing reads it, so assignments to it can go.
        const UNREAD = 1 << 7;
        /// A lexical binding that its own function uses in its temporal dead zone, which throws.
        const USED_IN_DEAD_ZONE = 1 << 8;
        /// A function whose calls have no side effects.
        const PURE_CALLS = 1 << 9;
        /// [`Fact::value`] holds something.
        const HAS_VALUE = 1 << 10;
        /// [`Fact::used_params`] holds something.
        const HAS_ARITY = 1 << 11;
        /// Marked `@__NO_SIDE_EFFECTS__`.
        const DECLARED_PURE = 1 << 12;

        /// The user has reserved its name, so it must not meet another of that name in one scope.
        const NAME_PINNED = 1 << 13;

        /// A global that is taken to exist.
        const PRESENT = 1 << 14;
        /// A lexical binding that a nested function may reach in its temporal dead zone.
        const DEAD_ZONE = 1 << 15;
        /// A literal that is only stored into, so the stores can go.
        const WRITE_ONLY = 1 << 16;
        /// A class whose `new` has no side effects.
        const PURE_NEW = 1 << 17;
        /// A constructor that no closure uses, and whose `new` has none while its prototype is as it was declared.
        const PURE_FIRST_NEW = 1 << 18;
        /// A function that does not care what it is called on.
        const IGNORES_THIS = 1 << 19;
        /// A parameter that every call gives a falsy value.
        const FALSY = 1 << 20;
        const TRUTHY = 1 << 21;
        /// The same in a module that imports, so that another module in an import cycle may catch the error.
        const DEAD_ZONE_IN_CYCLE = 1 << 22;
        /// A top-level `var` to which the host or an earlier script may have given a value.
        const PRESET = 1 << 23;
        /// The source reads it only in declarations and nested functions, so `pure_getters` covers its own declaration.
        const ONLY_DECLARES = 1 << 24;
        /// A function whose uses in the source could see its name or its text, which it has from this variable.
        const KEEPS_VARIABLE = 1 << 25;
        /// A top-level name that other scripts reach, through a name cache or because it is reserved. It may go only if
        /// this script has no use for it.
        const SHARED_NAME = 1 << 26;
        /// Of the `new`s of it, just the first is marked `FIRST_NEW`. Otherwise such a mark is left from an earlier round.
        const HAS_FIRST_NEW = 1 << 27;
        /// It has been [`Self::PURE_CALLS`] in some round. Unlike a new version, this has only those functions compressed
        /// again to which it matters.
        const HAD_PURE_CALLS = 1 << 28;
        /// Its properties have been looked at for dropping and renaming.
        const TRIMMED = 1 << 29;
    }
}

impl Status {
    /// What holds for one round only.
    const PASSING: Self = Self::STABLE
        .union(Self::UNREAD)
        .union(Self::USED_IN_DEAD_ZONE)
        .union(Self::PURE_CALLS)
        .union(Self::HAS_VALUE)
        .union(Self::HAS_ARITY)
        .union(Self::WRITE_ONLY)
        .union(Self::PURE_NEW)
        .union(Self::PURE_FIRST_NEW)
        .union(Self::HAS_FIRST_NEW)
        .union(Self::IGNORES_THIS)
        .union(Self::FALSY)
        .union(Self::TRUTHY);
}

/// The shorter way to write the reads of a constant.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Spelling {
    Name,
    Value,
}

impl Spelling {
    pub fn value_if(is_shorter: bool) -> Self {
        if is_shorter { Self::Value } else { Self::Name }
    }
}

/// What a read of a binding stands for.
pub enum Known {
    Constant(Constant, Spelling),
    Alias(BindingId),
    /// Arithmetic that is shorter than its value, or a regular expression that `unsafe_regexp` lets each use have a copy of.
    Copied(Expr),
    /// The value itself, on its way to the only use.
    Moved(Expr),
    /// A function small enough to copy into its calls.
    Template(Arc<Function>),
    /// A literal that nothing changes, by those of its properties that are constants.
    Members(FxHashMap<Text, Constant>),
}

#[derive(Default)]
pub struct Fact {
    bits: AtomicU32,
    /// The bits that the functions which use the binding have already been revisited for.
    announced: AtomicU32,
    version: AtomicU32,
    value_type: AtomicU8,
    used_params: AtomicU8,
    unread_params: AtomicU8,
    value: Mutex<Option<Box<Known>>>,
}

impl Fact {
    #[inline]
    pub fn status(&self) -> Status {
        Status::from_bits_retain(self.bits.load(Relaxed))
    }

    #[inline]
    pub fn has(&self, any: Status) -> bool {
        self.bits.load(Relaxed) & any.bits() != 0
    }

    pub fn set(&self, status: Status) {
        self.bits.store(self.bits.load(Relaxed) | status.bits(), Relaxed);
    }

    pub fn unset(&self, status: Status) {
        self.bits.store(self.bits.load(Relaxed) & !status.bits(), Relaxed);
    }

    /// Sets bits that give the binding's users something new to do, the first time.
    pub fn announce(&self, status: Status) {
        self.set(status);
        let announced = self.announced.load(Relaxed);
        if status.bits() & !announced != 0 {
            self.announced.store(announced | status.bits(), Relaxed);
            self.touch();
        }
    }

    /// Has every function that uses the binding compressed again.
    pub fn touch(&self) {
        self.version.store(self.version() + 1, Relaxed);
    }

    pub fn version(&self) -> u32 {
        self.version.load(Relaxed)
    }

    /// Takes over what always holds for the binding that this one is a copy of.
    pub fn inherit(&self, original: &Self) {
        self.set(original.status() & (Status::OPAQUE | Status::NAME_TAKEN | Status::NAME_PINNED));
    }

    /// Forgets what held for one round only.
    pub fn reset(&self) {
        self.start_round(Status::empty(), Status::empty());
    }

    /// Forgets `outdated` too, and then sets `new`.
    #[inline]
    pub fn start_round(&self, outdated: Status, new: Status) {
        let old = self.status();
        if old.contains(Status::HAS_VALUE) {
            *self.value() = None;
        }
        self.bits.store(((old - Status::PASSING - outdated) | new).bits(), Relaxed);
        self.value_type.store(Type::Unknown as u8, Relaxed);
    }

    pub fn value(&self) -> MutexGuard<'_, Option<Box<Known>>> {
        self.value.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Whether its value is known, and passes `test`.
    #[inline]
    pub fn is_known(&self, test: impl FnOnce(&Known) -> bool) -> bool {
        self.has(Status::HAS_VALUE) && self.value().as_deref().is_some_and(test)
    }

    /// Its value is on its way to its one use, and must not be asked for twice.
    pub fn is_moving(&self) -> bool {
        self.is_known(|known| matches!(known, Known::Moved(_)))
    }

    pub fn set_value(&self, value: Known) {
        if matches!(value, Known::Moved(_) | Known::Alias(_) | Known::Copied(_) | Known::Constant(_, Spelling::Value)) {
            self.touch();
        }
        *self.value() = Some(Box::new(value));
        self.announce(Status::HAS_VALUE);
    }

    pub fn value_type(&self) -> Type {
        Type::ALL[usize::from(self.value_type.load(Relaxed))]
    }

    pub fn set_value_type(&self, value_type: Type) {
        self.value_type.store(value_type as u8, Relaxed);
    }

    /// For a function, how many arguments it can see.
    pub fn used_params(&self) -> Option<usize> {
        self.has(Status::HAS_ARITY).then(|| usize::from(self.used_params.load(Relaxed)))
    }

    /// For a function, a bit for each of its first parameters that it never looks at.
    pub fn unread_params(&self) -> u8 {
        if self.has(Status::HAS_ARITY) { self.unread_params.load(Relaxed) } else { 0 }
    }

    pub fn set_used_params(&self, count: u8, unread: u8) {
        self.used_params.store(count, Relaxed);
        self.unread_params.store(unread, Relaxed);
        self.set(Status::HAS_ARITY);
    }
}

pub struct Facts {
    table: Vec<Fact>,
    /// For the bindings made while compressing. Bucket `n` holds 2ⁿ of them.
    added: [OnceLock<Box<[Fact]>>; 32],
}

impl Facts {
    pub fn new(count: usize) -> Self {
        Self { table: (0..count).map(|_| Fact::default()).collect(), added: Default::default() }
    }

    #[cold]
    fn added(&self, index: usize) -> &Fact {
        let place = index - self.table.len() + 1;
        let bucket = place.ilog2() as usize;
        &self.added[bucket].get_or_init(|| (0..1usize << bucket).map(|_| Fact::default()).collect())
            [place - (1 << bucket)]
    }
}

impl std::ops::Index<BindingId> for Facts {
    type Output = Fact;

    #[inline]
    fn index(&self, id: BindingId) -> &Fact {
        self.table.get(id.index()).unwrap_or_else(|| self.added(id.index()))
    }
}
