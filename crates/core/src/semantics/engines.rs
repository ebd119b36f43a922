//! What the engines that will run the output are known to have.

use super::Oracle;
use crate::options::Bugs;
use crate::scope::Syntax;

impl Oracle<'_> {
    pub fn must_avoid(&self, bug: Bugs) -> bool {
        self.bindings.must_avoid(bug)
    }
    /// Whether a rewrite may write this syntax. `ecma` has to allow it, but is no evidence: bundlers pass the edition of
    /// a browser's newest feature. The evidence is the source's own use of it, or `target`.
    pub fn may_write(&self, syntax: Syntax) -> bool {
        let edition = match syntax {
            Syntax::LET => 2015,
            Syntax::OPTIONAL_CATCH => 2019,
            Syntax::NULLISH | Syntax::OPTIONAL_CHAIN => 2020,
            _ => 2021,
        };
        let is_in_source = self.bindings.traits.syntax.contains(syntax);
        let is_allowed = self.options.ecma >= edition;
        // Like terser's arrows for methods, one more `let` beside those of the source needs no `ecma`.
        is_in_source && (is_allowed || syntax == Syntax::LET)
            || is_allowed && self.bindings.traits.target.ecma >= edition
    }
}
