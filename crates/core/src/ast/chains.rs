//! Long chains of `+` and of `else if`, which generated code has by the thousand. Walks go along them in a loop, since the
//! stack of WebAssembly cannot grow. A short chain is walked like any other node.

use std::iter::successors;

use super::expr::{Binary, Expr, ExprKind};
use super::operator::BinaryOp;
use super::stmt::{If, Stmt, StmtKind};

/// A chain with more links than this is long.
pub const SHORT_CHAIN: usize = 128;

impl Binary {
    /// It, and each `+` that is the left operand of the one before. Empty for another operator.
    #[inline]
    pub fn additions(&self) -> impl Iterator<Item = &Self> {
        successors(Some(self), |link| link.left.as_binary()).take_while(|link| link.op == BinaryOp::Add)
    }

    #[inline]
    pub fn is_long_sum(&self) -> bool {
        self.additions().nth(SHORT_CHAIN).is_some()
    }

    /// `a`, `b` and `c` of `a + b + c`.
    #[cold]
    pub fn terms(&self) -> Vec<&Expr> {
        let links: Vec<&Self> = self.additions().collect();
        let first = links.last().map(|link| &link.left);
        first.into_iter().chain(links.iter().rev().map(|link| &link.right)).collect()
    }

    #[cold]
    pub fn terms_mut(&mut self) -> Vec<&mut Expr> {
        let (mut terms, mut left) = (vec![&mut self.right], &mut self.left);
        while left.as_binary().is_some_and(|link| link.op == BinaryOp::Add) {
            let ExprKind::Binary(link) = &mut left.kind else { unreachable!("it was just seen to be a sum") };
            terms.push(&mut link.right);
            left = &mut link.left;
        }
        terms.push(left);
        terms.reverse();
        terms
    }
}

impl Expr {
    #[inline]
    fn as_binary(&self) -> Option<&Binary> {
        if let ExprKind::Binary(binary) = &self.kind { Some(binary) } else { None }
    }
}

impl If {
    /// It, and each `if` that is the `else` of the one before.
    #[inline]
    pub fn links(&self) -> impl Iterator<Item = &Self> {
        successors(Some(self), |link| match link.no.as_ref().map(|no| &no.kind) {
            Some(StmtKind::If(next)) => Some(&**next),
            _ => None,
        })
    }

    #[inline]
    pub fn is_long_chain(&self) -> bool {
        self.links().nth(SHORT_CHAIN).is_some()
    }

    pub fn last_link(&mut self) -> &mut Self {
        let mut link = self;
        while link.links().nth(1).is_some() {
            let Some(Stmt { kind: StmtKind::If(next), .. }) = &mut link.no else {
                unreachable!("a link was just seen")
            };
            link = next;
        }
        link
    }

    /// The branches of the whole chain in order, each with its test. The last `else` has none.
    #[inline]
    pub fn arms(&self) -> impl Iterator<Item = (Option<&Expr>, &Stmt)> {
        self.links().flat_map(|link| {
            let last = link.no.as_ref().filter(|no| !matches!(no.kind, StmtKind::If(_)));
            std::iter::once((Some(&link.test), &link.yes)).chain(last.map(|no| (None, no)))
        })
    }

    #[inline]
    pub fn arms_mut(&mut self) -> impl Iterator<Item = (Option<&mut Expr>, &mut Stmt)> {
        let (mut first, mut rest) = (Some(self), None::<&mut Stmt>);
        std::iter::from_fn(move || {
            let link = match (first.take(), rest.take()) {
                (Some(link), _) => link,
                (_, Some(Stmt { kind: StmtKind::If(link), .. })) => link,
                (_, last) => return last.map(|no| (None, no)),
            };
            rest = link.no.as_mut();
            Some((Some(&mut link.test), &mut link.yes))
        })
    }
}

impl Drop for Binary {
    #[inline]
    fn drop(&mut self) {
        while let ExprKind::Binary(inner) = &mut self.left.kind {
            self.left = inner.left.take();
        }
    }
}

impl Drop for If {
    #[inline]
    fn drop(&mut self) {
        while let Some(Stmt { kind: StmtKind::If(inner), .. }) = &mut self.no {
            self.no = inner.no.take();
        }
    }
}
