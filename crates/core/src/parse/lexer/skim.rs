//! Reads tokens without a parser, for questions that a good guess answers.

use super::{Kind, Lexer, Token};

/// Whether a `/` starts a regular expression is guessed from the token before it.
pub struct Skim<'a, 'b> {
    lexer: &'a mut Lexer<'b>,
    /// The brackets that are open. A substitution counts as a backtick, and the head of a statement as its keyword.
    open: Vec<Kind>,
    after_operand: bool,
}

/// A token with what the skim knows about its place.
#[derive(Clone, Copy)]
pub struct Skimmed {
    /// A regular expression counts as a string, and a word after a dot as a name.
    pub token: Token,
    /// The brackets that are open after it.
    pub depth: usize,
    pub ends_operand: bool,
}

impl<'b> Lexer<'b> {
    /// The tokens after the current one, which is taken to be no operand.
    pub fn skim(&mut self) -> Skim<'_, 'b> {
        Skim { lexer: self, open: Vec::new(), after_operand: false }
    }
}

impl Iterator for Skim<'_, '_> {
    type Item = Skimmed;

    fn next(&mut self) -> Option<Skimmed> {
        use Kind::*;
        let previous = self.lexer.token.kind;
        let mut token = self.lexer.next_token();
        if token.kind.is_word() && matches!(previous, Dot | QuestionDot) {
            (token.kind, self.lexer.token.kind) = (Name, Name);
        }
        self.after_operand = match token.kind {
            Eof | Failed => return None,
            OpenParen | OpenBracket | OpenBrace => {
                let is_head = token.kind == OpenParen && matches!(previous, If | While | For | With);
                self.open.push(if is_head { previous } else { token.kind });
                false
            }
            Backtick => self.template_part(),
            CloseParen | CloseBracket | CloseBrace => match self.open.pop() {
                Some(Backtick) => self.template_part(),
                opener => matches!(opener, None | Some(OpenParen | OpenBracket)),
            },
            _ if token.may_start_regexp() && !self.after_operand && self.lexer.regexp().is_ok() => {
                token.kind = String;
                true
            }
            Increment | Decrement | Bang => self.after_operand && !token.after_line_break,
            Name | Async | Using | Let | PrivateName | This | Super | Null | True | False => true,
            kind => matches!(kind, Number | BigInt | String),
        };
        Some(Skimmed { token, depth: self.open.len(), ends_operand: self.after_operand })
    }
}

impl Skim<'_, '_> {
    /// Whether that was the last part.
    fn template_part(&mut self) -> bool {
        let has_substitution = self.lexer.template_part().is_some_and(|(_, has_substitution)| has_substitution);
        self.open.extend(has_substitution.then_some(Kind::Backtick));
        !has_substitution
    }
}
