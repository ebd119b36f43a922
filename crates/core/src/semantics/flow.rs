//! Where control goes after a statement.

use crate::ast::visit::{Visit, walk};
use crate::ast::*;

/// Keeps a question about each level of a deep nest from walking the whole nest.
const MAX_DEPTH: u32 = 16;

/// The same for [`Exits`]. It is more than a chain of `else if` that is walked by recursion.
const DEEPEST_SEARCH: u32 = 2 * SHORT_CHAIN as u32;

/// Control never reaches the statement after this one.
pub fn always_jumps(stmt: &Stmt) -> bool {
    jumps_within(stmt, MAX_DEPTH)
}

pub fn list_always_jumps(list: &[Stmt]) -> bool {
    list_jumps_within(list, MAX_DEPTH)
}

fn list_jumps_within(list: &[Stmt], depth: u32) -> bool {
    list.iter().rfind(|stmt| !stmt.is_function()).is_some_and(|stmt| jumps_within(stmt, depth))
}

fn jumps_within(stmt: &Stmt, depth: u32) -> bool {
    let Some(depth) = depth.checked_sub(1) else { return false };
    match &stmt.kind {
        StmtKind::Block(block) => list_jumps_within(&block.body, depth),
        StmtKind::If(s) => s.no.as_ref().is_some_and(|no| jumps_within(&s.yes, depth) && jumps_within(no, depth)),
        StmtKind::Try(s) => {
            list_jumps_within(&s.block.body, depth)
                && s.catch.as_ref().is_none_or(|catch| list_jumps_within(&catch.block.body, depth))
        }
        _ => stmt.is_jump(),
    }
}

/// The jumps that leave some statements. Labelled ones are counted wherever they go, and a very deep nest is taken to
/// have every kind.
#[derive(Default)]
pub struct Exits {
    pub breaks: bool,
    pub continues: bool,
    pub returns: bool,
    pub labeled: bool,
    depth: u32,
}

impl Exits {
    pub fn of(list: &[Stmt]) -> Self {
        let mut exits = Self::default();
        exits.stmts(list);
        exits
    }
}

impl Visit for Exits {
    fn stmt(&mut self, stmt: &Stmt) {
        let (breaks, continues) = (self.breaks, self.continues);
        if self.depth == DEEPEST_SEARCH {
            (self.breaks, self.continues, self.returns, self.labeled) = (true, true, true, true);
            return;
        }
        self.depth += 1;
        walk::stmt(self, stmt);
        self.depth -= 1;
        match &stmt.kind {
            StmtKind::Break(None) => self.breaks = true,
            StmtKind::Continue(None) => self.continues = true,
            StmtKind::Break(_) | StmtKind::Continue(_) => self.labeled = true,
            StmtKind::Return(_) => self.returns = true,
            StmtKind::Switch(_) => self.breaks = breaks,
            StmtKind::For(_) | StmtKind::ForEach(_) | StmtKind::While(_) | StmtKind::DoWhile(_) => {
                (self.breaks, self.continues) = (breaks, continues);
            }
            _ => {}
        }
    }

    fn expr(&mut self, _: &Expr) {}
    fn function(&mut self, _: &Function) {}
    fn class(&mut self, _: &Class) {}
}
