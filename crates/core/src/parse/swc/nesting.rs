//! Bounds the depth of swc's tree from the tokens alone, before that tree exists.
//!
//! swc parses `a + b + …`, `a.b().c()…` and `else if` in loops, so its stack stays flat while its tree grows deep, and
//! it frees that tree recursively.

use swc_core::ecma::parser::unstable::Token;

/// The most levels that a tree may have.
pub(super) const MAX_DEPTH: u32 = 400_000;

/// No shorter JavaScript can pass that limit, since each link of a chain takes two bytes.
pub(super) const SURELY_SHALLOW_BYTES: usize = 2 * MAX_DEPTH as usize;

/// swc walks an `else if` chain from its start to add each link. Cutting it into runs of this length keeps that linear.
const ELSE_IF_RUN: u32 = 64;

pub(super) fn too_deep() -> String {
    format!("Nesting is too deep: the limit is {MAX_DEPTH} levels in a chain, or {} MB of stack", MAX_STACK >> 20)
}

/// The most stack that swc's recursion may use.
pub(super) const MAX_STACK: usize = 192 << 20;

/// What freeing a chain of the greatest depth needs.
pub(super) const DROP_STACK: usize = 40 << 20;

#[inline(always)]
pub(super) fn stack_pointer() -> usize {
    let marker = 0u8;
    std::ptr::from_ref(&marker).addr()
}

/// Upper bounds on heights, within one pair of brackets.
#[derive(Clone, Copy, Default)]
struct Level {
    /// Of the current operand, with its accesses and calls.
    operand: u32,
    /// Of the current run of binary operators.
    run: u32,
    /// Of all that is finished.
    peak: u32,
    else_ifs: u32,
    /// The links in the current `else if` chain, and the stack pointer at its last cut.
    chain: (u32, usize),
}

impl Level {
    fn height(&self) -> u32 {
        self.peak.max(self.run).max(self.operand)
    }

    fn finish_expression(&mut self) {
        (self.peak, self.run, self.operand) = (self.height(), 0, 0);
    }
}

#[derive(Clone, Copy, Default)]
pub(super) struct NestingState {
    level: Level,
    open: usize,
}

#[derive(Clone, Default)]
pub(super) struct Nesting {
    pub state: NestingState,
    /// Never shortened, so that going back to a saved state finds its outer levels.
    outer: Vec<Level>,
}

impl Nesting {
    /// False once the tree would be too deep.
    #[inline(always)]
    pub fn accept(&mut self, previous: Token, token: Token) -> bool {
        use Token::*;
        let level = &mut self.state.level;
        match token {
            Dot | NoSubstitutionTemplateLiteral | Bang | As | Satisfies => {
                level.operand += 1;
                level.operand <= MAX_DEPTH
            }
            LParen | LBracket | LBrace | TemplateHead | TemplateMiddle => {
                let outer = std::mem::take(level);
                match self.outer.get_mut(self.state.open) {
                    Some(slot) => *slot = outer,
                    None => self.outer.push(outer),
                }
                self.state.open += 1;
                true
            }
            RParen | RBracket | RBrace if self.state.open > 0 => {
                let inner = level.height() + level.chain.0;
                self.state.open -= 1;
                *level = self.outer[self.state.open];
                level.operand = level.operand.max(inner) + 1;
                level.operand <= MAX_DEPTH
            }
            Comma | Semi => {
                level.finish_expression();
                true
            }
            _ if token.is_bin_op() || matches!(token, In | InstanceOf) => {
                (level.run, level.operand) = (level.run.max(level.operand) + 1, 0);
                level.run <= MAX_DEPTH
            }
            _ => {
                // A word straight after an operand starts a statement, where semicolons are left out.
                if matches!(previous, Ident | Str | Num | RParen | RBracket | RBrace)
                    && token.is_word()
                    && !matches!(token, Extends | Implements)
                {
                    level.finish_expression();
                }
                true
            }
        }
    }

    /// Counts an `else if`. Some(true) asks for a cut, and None means that the chain is too long.
    #[inline(never)]
    pub fn else_if(&mut self) -> Option<bool> {
        let level = &mut self.state.level;
        level.else_ifs += 1;
        if !level.else_ifs.is_multiple_of(ELSE_IF_RUN) {
            return Some(false);
        }
        // Each cut makes swc recurse, so a deeper stack shows that the same chain goes on.
        let (links, here) = (level.chain.0, stack_pointer());
        level.chain = (if here < level.chain.1 { links + ELSE_IF_RUN } else { ELSE_IF_RUN }, here);
        (level.chain.0 <= MAX_DEPTH).then_some(true)
    }
}
