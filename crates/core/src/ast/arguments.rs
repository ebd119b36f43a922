//! What the calls of one function pass, in a form that is cheap to merge.

bitflags::bitflags! {
    /// The values that one argument takes.
    #[derive(Debug, Clone, Copy, PartialEq, Eq)]
    pub struct Passed: u8 {
        const UNDEFINED = 1 << 0;
        const NULL = 1 << 1;
        const FALSE = 1 << 2;
        const ZERO = 1 << 3;
        const TRUE = 1 << 4;
        const ONE = 1 << 5;
        const OTHER_TRUTHY = 1 << 6;
        const UNKNOWN = 1 << 7;
    }
}

impl Passed {
    pub const FALSY: Self = Self::UNDEFINED.union(Self::NULL).union(Self::FALSE).union(Self::ZERO);
    pub const TRUTHY: Self = Self::TRUE.union(Self::ONE).union(Self::OTHER_TRUTHY);
}

/// A [`Passed`] for each of the first arguments. It is empty while no call has been seen.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
pub struct Arguments([u8; Self::COUNT]);

impl Arguments {
    pub const COUNT: usize = 8;
    pub const UNKNOWN: Self = Self([Passed::UNKNOWN.bits(); Self::COUNT]);

    /// Those that are missing are `undefined`.
    #[inline]
    pub fn of(values: impl Iterator<Item = Passed>) -> Self {
        let mut all = [Passed::UNDEFINED.bits(); Self::COUNT];
        all.iter_mut().zip(values).for_each(|(slot, value)| *slot = value.bits());
        Self(all)
    }

    #[inline]
    pub fn add(&mut self, other: Self) {
        self.0 = (u64::from_ne_bytes(self.0) | u64::from_ne_bytes(other.0)).to_ne_bytes();
    }

    pub fn get(self, index: usize) -> Passed {
        self.0.get(index).filter(|bits| **bits != 0).map_or(Passed::UNKNOWN, |bits| Passed::from_bits_retain(*bits))
    }
}
