//! Token swaps that get valid code past swc's parser. They are tried only on an input that it has refused, and the
//! lowering undoes them from the source text.

use swc_core::ecma::parser::unstable::Token;

use crate::parse::comments::{is_line_break, skip_gap};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Head {
    Start,
    Var,
    /// A `var` with a value, which only sloppy `for (var a = 1 in b)` may follow with `in`.
    VarWithValue,
    /// What follows that `in`. It is put in parentheses, since `of` takes no sequence.
    Object,
    Other,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Patches {
    recent: [Option<Token>; 2],
    open: u32,
    /// The first clause of the innermost `for`, and how many brackets are open in it.
    head: Option<(Head, u32)>,
    /// Those of the nearest loops in whose first clauses this one stands, innermost first.
    outer_heads: [Option<(Head, u32)>; 3],
}

pub(super) enum Patch {
    Token(Token),
    /// A plain identifier stands for the keyword.
    Name(&'static str),
    /// The token stands for this one and the next.
    Pair(Token),
    /// Two tokens stand for this one.
    Split(Token, Token),
}

/// The text after the word that `text` starts with, comments aside.
fn after_word(text: &str) -> Option<&str> {
    let text = &text[skip_gap(text)..];
    let rest = text.trim_start_matches(swc_core::ecma::ast::Ident::is_valid_continue);
    (rest.len() < text.len()).then(|| &rest[skip_gap(rest)..])
}

fn starts_declarator(text: &str) -> bool {
    after_word(text).is_some_and(|rest| rest.starts_with('='))
}

/// Whether a `using` that `rest` follows may declare something.
fn starts_with_binding(rest: &str) -> bool {
    let (gap, next) = rest.split_at(skip_gap(rest));
    let word =
        &next[..next.find(|c| c != '\\' && !swc_core::ecma::ast::Ident::is_valid_continue(c)).unwrap_or(next.len())];
    !gap.contains(is_line_break) && !matches!(word, "" | "in" | "instanceof")
}

impl Patches {
    /// Whether the last token was the keyword `await`, and no property of that name.
    pub fn follows_await(&self) -> bool {
        matches!(self.recent, [before, Some(Token::Await)] if !matches!(before, Some(Token::Dot | Token::Hash)))
    }

    /// The `}` that was just seen turns out to start the middle of a template, which opens another `${`.
    pub fn reopen_template(&mut self) {
        self.open += 1;
    }

    /// `rest` is the text after the token.
    pub fn patch(&mut self, token: Token, rest: &str) -> Patch {
        use Token::*;
        let [before_previous, previous] = self.recent;
        self.recent = [previous, Some(token)];
        let head = self.head.filter(|&(_, open)| open == self.open).map(|(head, _)| head);
        if let Some(head) = head {
            self.head = match (head, token) {
                (Head::Object, RParen) => None,
                (Head::Object, _) => self.head,
                (Head::VarWithValue, In) if previous != Some(Dot) => Some((Head::Object, self.open)),
                (_, Semi | RParen | In | Of) if previous != Some(Dot) => None,
                (Head::Start, Var) => Some((Head::Var, self.open)),
                (Head::Var, Eq) => Some((Head::VarWithValue, self.open)),
                (Head::Start, _) | (_, QuestionMark) => Some((Head::Other, self.open)),
                _ => self.head,
            };
            if self.head.is_none() {
                self.head = self.outer_heads[0].take();
                self.outer_heads.rotate_left(1);
            }
        }
        match token {
            LParen | LBracket | LBrace | TemplateHead => self.open += 1,
            RParen | RBracket | RBrace => self.open = self.open.saturating_sub(1),
            _ => {}
        }
        if token == LParen && (previous == Some(For) || [before_previous, previous] == [Some(For), Some(Await)]) {
            self.outer_heads.rotate_right(1);
            self.outer_heads[0] = self.head.replace((Head::Start, self.open));
        }
        Patch::Token(match (token, head) {
            (In, _) if previous == Some(Dot) || before_previous == Some(Hash) => In,
            // Inside a function, swc reads this `in` as an operator.
            (In, Some(Head::VarWithValue)) => return Patch::Split(Of, LParen),
            (RParen, Some(Head::Object)) => return Patch::Split(RParen, RParen),
            // It refuses the operator in a lone expression and in a statement that starts with `import`.
            (In, None) => InstanceOf,
            // After `await` and in a loop's head, it mistakes a variable of this name for a declaration.
            (Using, _) if !starts_with_binding(rest) => return Patch::Name("using"),
            (Of, _) if before_previous == Some(Using) && matches!(previous, Some(In | Semi)) => {
                return Patch::Name("of");
            }
            // It knows `using` only before `of`.
            (Using, Some(Head::Start)) if starts_declarator(rest) => Const,
            (Await, Some(Head::Start))
                if rest.trim_start().starts_with("using") && after_word(rest).is_some_and(starts_declarator) =>
            {
                return Patch::Pair(Const);
            }
            _ => token,
        })
    }
}
