//! The engines that the output must run on.

use serde::Deserialize;

bitflags::bitflags! {
    /// Forms of valid code that some engine refuses or runs wrongly. None is created while its flag is set.
    ///
    /// `lib/options/engines.js` has the table of their forms, versions and reports.
    #[derive(Debug, Clone, Copy, PartialEq, Eq, Deserialize)]
    #[serde(transparent)]
    pub struct Bugs: u32 {
        const REDECLARED_PARAMETER = 1 << 0;
        const OPERAND_REASSIGNED = 1 << 1;
        const FIELD_PARENTHESES = 1 << 2;
        const BARE_TARGET = 1 << 3;
        const REST_OF_LITERAL = 1 << 4;
        const VALUE_BEFORE_KEY = 1 << 5;
        const IN_WITHIN_LOOP_HEAD = 1 << 6;
        const MODIFIER_AS_LAST_FIELD = 1 << 7;
        const ASTRAL_KEY = 1 << 8;
        const SHADOWING_LOOP_VARIABLE = 1 << 9;
        const SHADOWING_CATCH_PATTERN = 1 << 10;
        const HOISTED_GENERATOR = 1 << 11;
        const AWAIT_AS_OPERAND = 1 << 12;
        const OPTIONAL_SPREAD_CALL = 1 << 13;
        const KEY_AFTER_SPREAD = 1 << 14;
        const CLASS_IN_CLASS_KEY = 1 << 15;
        const SHORTHAND_DEFAULT = 1 << 16;
        const DESTRUCTURING_IN_LIST = 1 << 17;
    }
}

impl Bugs {
    /// Those of engines that cannot parse `catch {}`, or anything newer.
    pub(crate) const BEFORE_2019: Self = Self::SHADOWING_LOOP_VARIABLE.union(Self::SHORTHAND_DEFAULT);
    /// Those of engines that cannot parse `??` or `?.`.
    pub(crate) const BEFORE_2020: Self = Self::BEFORE_2019.union(Self::AWAIT_AS_OPERAND);
}

/// What is known of the engines. By default that is nothing: they may be as old as ES5, and have every bug.
#[derive(Debug, Clone, Copy, Deserialize)]
pub struct Target {
    /// The edition that all of them have: 5, or a year.
    pub ecma: u32,
    /// Those that any of them may have.
    pub bugs: Bugs,
}

impl Default for Target {
    fn default() -> Self {
        Self { ecma: 5, bugs: Bugs::all() }
    }
}
