//! Guesses from the tokens which braces open a function's body. A guess is always checked.

use swc_core::ecma::parser::unstable::Token;

/// Follows the tokens closely enough to tell a function's body from a block or an object.
#[derive(Clone, Copy, Default)]
pub(super) struct BodySpotter {
    /// One bit for each open parenthesis, innermost lowest: it belongs to a statement such as `if`.
    parentheses: u64,
    closed_statement_head: bool,
    in_class_heritage: bool,
}

impl BodySpotter {
    #[inline(always)]
    pub fn opens_body(&mut self, previous: Token, token: Token) -> bool {
        use Token::*;
        match token {
            LParen => {
                let is_head = matches!(previous, If | For | While | Switch | Catch | With | Await);
                self.parentheses = self.parentheses << 1 | u64::from(is_head);
            }
            RParen => {
                (self.closed_statement_head, self.parentheses) = (self.parentheses & 1 == 1, self.parentheses >> 1)
            }
            Extends => self.in_class_heritage = true,
            LBrace => {
                let follows_parameters = previous == Arrow || previous == RParen && !self.closed_statement_head;
                return !std::mem::take(&mut self.in_class_heritage) && follows_parameters;
            }
            _ => {}
        }
        false
    }
}
