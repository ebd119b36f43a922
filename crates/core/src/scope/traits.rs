//! What a program's source shows about the engine and the page that it runs in.

use crate::options::{Bugs, Target};

bitflags::bitflags! {
    /// Syntax that a rewrite could bring into a program.
    #[derive(Debug, Clone, Copy, PartialEq, Eq, Default)]
    pub struct Syntax: u8 {
        const LET = 1 << 0;
        /// `catch {}`.
        const OPTIONAL_CATCH = 1 << 1;
        /// `??`.
        const NULLISH = 1 << 2;
        /// `?.`.
        const OPTIONAL_CHAIN = 1 << 3;
        /// `||=`, `&&=` and `??=`.
        const LOGICAL_ASSIGNMENT = 1 << 4;
    }
}

/// Gathered by the binder.
#[derive(Debug, Default)]
pub struct Traits {
    /// What the source uses, and so its engine has.
    pub syntax: Syntax,
    /// The `target` option, without the bugs of engines that could not parse the source.
    pub target: Target,
    /// It has an `import` or an `export`, so it cannot be run as a script.
    pub has_module_syntax: bool,
    /// It names the global `Symbol`, so it may replace the iterator of arrays.
    pub names_symbol: bool,
    /// Some variable is [distant](super::Flags::DISTANT).
    pub has_distant_uses: bool,
    /// It hands a built-in prototype to code that could put a getter or a setter on it.
    pub may_add_builtin_accessors: bool,
}

impl Traits {
    /// Once the whole source has been seen.
    pub(super) fn aim_at(&mut self, target: Target) {
        self.target = target;
        if self.syntax.intersects(Syntax::NULLISH | Syntax::OPTIONAL_CHAIN | Syntax::LOGICAL_ASSIGNMENT) {
            self.target.bugs -= Bugs::BEFORE_2020;
        } else if self.syntax.contains(Syntax::OPTIONAL_CATCH) {
            self.target.bugs -= Bugs::BEFORE_2019;
        }
        // Every engine that loads modules has `let`.
        if self.has_module_syntax {
            self.syntax |= Syntax::LET;
        }
    }
}
