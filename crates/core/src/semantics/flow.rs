//! Where control goes after a statement.

use crate::ast::visit::{Visit, walk};
use crate::ast::*;

/// Keeps a question about each level of a deep nest from walking the whole nest.
const MAX_DEPTH: u32 = 16;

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

/// The jumps that leave some statements. Labelled ones are counted wherever they go.
#[derive(Default)]
pub struct Exits {
    pub breaks: bool,
    pub continues: bool,
    pub returns: bool,
    pub labeled: bool,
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
        walk::stmt(self, stmt);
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
