//! How some code uses one binding.

use super::Arguments;

bitflags::bitflags! {
    /// The ways in which a binding is used. Each read is exactly one of the first seven.
    ///
    /// These are flags and not counts. An edit that drops a use leaves its flag set, which can only hold a rewrite back.
    #[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
    pub struct UseKinds: u16 {
        /// A read whose value may go anywhere.
        const VALUE = 1 << 0;
        /// The callee of a plain call.
        const CALL = 1 << 1;
        /// A read that only feeds the binding's own update, as in the statement `n++`.
        const UPDATE = 1 << 2;
        /// The object of a member that is read.
        const MEMBER_READ = 1 << 3;
        /// The object of `o.p = 1`, for a property that nothing built in reacts to.
        const STORE = 1 << 4;
        /// The object of a call of `push` whose value is unused.
        const PUSH = 1 << 5;
        /// The object of any other member that is called, assigned or deleted.
        const MEMBER_CHANGE = 1 << 6;

        /// An assignment or a store may put an object in it.
        const TAKES_OBJECT = 1 << 7;
        /// A read is turned into text, or is the whole value that a variable is given. A function's name could show there.
        const SHOWS_FUNCTION = 1 << 8;
        const IN_STRICT_CODE = 1 << 9;
        const IN_LOOP = 1 << 10;
        /// A use is pinned, or is a call marked `@__NOINLINE__`.
        const NO_INLINE = 1 << 11;
        /// A call is marked `@__INLINE__`.
        const WANTS_INLINE = 1 << 12;
        /// More could go if calls of it were known to have no effects: the value of one is unused, or one is in a function so
        /// small that it may have no other effects.
        const PURITY_MATTERS = 1 << 13;
        /// A member is reached by `?.`.
        const OPTIONAL = 1 << 14;
    }
}

impl UseKinds {
    pub const ANY_STORE: Self = Self::STORE.union(Self::PUSH);
    pub const ANY_MEMBER_CHANGE: Self = Self::ANY_STORE.union(Self::MEMBER_CHANGE);
    pub const ANY_MEMBER: Self = Self::ANY_MEMBER_CHANGE.union(Self::MEMBER_READ);
    pub const ANY_READ: Self = Self::ANY_MEMBER.union(Self::VALUE).union(Self::CALL).union(Self::UPDATE);

    #[inline(always)]
    pub fn only_if(self, condition: bool) -> Self {
        if condition { self } else { Self::empty() }
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub struct Uses {
    pub reads: u32,
    /// Assignments. The value in a declaration is not one.
    pub writes: u32,
    pub kinds: UseKinds,
    /// What its calls pass.
    pub arguments: Arguments,
}

impl Uses {
    #[inline(always)]
    pub fn one_read(kinds: UseKinds) -> Self {
        Self { reads: 1, kinds, ..Self::default() }
    }

    #[inline(always)]
    pub fn add(&mut self, other: &Self) {
        self.reads += other.reads;
        self.writes += other.writes;
        self.kinds |= other.kinds;
        self.arguments.add(other.arguments);
    }

    pub fn has(&self, any: UseKinds) -> bool {
        self.kinds.intersects(any)
    }

    /// Every read, if there is any, is one of these kinds.
    pub fn reads_only(&self, kinds: UseKinds) -> bool {
        !self.has(UseKinds::ANY_READ - kinds)
    }
}
