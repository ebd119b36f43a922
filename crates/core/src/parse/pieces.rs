//! Parses the function bodies of a large input apart from the rest, and on other threads.
//!
//! The first parser skips each small body, leaving an outline of the file. The bodies are parsed in batches as it goes,
//! and put back afterwards. That is faster on one thread too, since swc's tree for a body is lowered and freed while it
//! is still in the processor's cache. Any error or wrong guess gives the whole input to one parser instead, so the
//! result and the error messages are always that parser's.

use std::cell::{Cell, RefCell};
use std::sync::{Mutex, PoisonError};

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::Comments;
use super::comments::Comment;
use super::errors::Fault;
use super::file::{Attempt, drop_tall};
use super::skim::{closing_brace, depends_on_its_head};
use crate::ast::visit::{VisitMut, walk_mut};
use crate::ast::*;
use crate::scope::Bindings;

pub(super) const SMALLEST_SPLIT_INPUT: usize = 24 << 10;

/// A shorter body costs more to hand over than to parse. A longer one is split in its turn.
const PIECE_BYTES: std::ops::Range<usize> = 64..12 << 10;
const BATCH_BYTES: u32 = 12 << 10;

/// Putting the bodies back is a recursive walk, on a stack that is not sized for a tall tree.
const TALLEST_PART: u32 = 1000;

/// A function's body, by the positions of its braces.
#[derive(Clone, Copy)]
pub(super) struct Piece {
    pub open: Pos,
    pub close: Pos,
    pub is_strict: bool,
}

/// The bodies of some pieces, whose identifiers are numbered in a table of their own.
pub(super) struct Batch {
    pub bodies: Vec<(Pos, Vec<Stmt>)>,
    pub names: Bindings,
    pub comments: Vec<Comment>,
    pub height: u32,
}

/// Chooses the bodies to skip, and sends them off in batches.
pub(super) struct Collector<'a> {
    send: &'a dyn Fn(Vec<Piece>),
    waiting: RefCell<Vec<Piece>>,
    waiting_bytes: Cell<u32>,
    has_pieces: Cell<bool>,
    /// How many more bytes may be skimmed in vain. Without a limit, deep nesting would be skimmed at every level.
    patience: Cell<usize>,
}

impl Collector<'_> {
    /// `rest` is the text after the opening brace. Returns where the closing one is, if the body is to be skipped.
    pub fn offer(&self, open: Pos, rest: &str, is_strict: bool) -> Option<Pos> {
        let skimmed = &rest.as_bytes()[..rest.len().min(PIECE_BYTES.end).min(self.patience.get())];
        let length = closing_brace(skimmed);
        let Some(length) =
            length.filter(|length| PIECE_BYTES.contains(length) && !depends_on_its_head(&rest[..*length]))
        else {
            self.patience.update(|left| left - length.unwrap_or(skimmed.len()));
            return None;
        };
        self.has_pieces.set(true);
        let close = open + 1 + length as u32;
        self.waiting.borrow_mut().push(Piece { open, close, is_strict });
        self.waiting_bytes.update(|bytes| bytes + length as u32);
        if self.waiting_bytes.get() >= BATCH_BYTES {
            self.flush();
        }
        Some(close)
    }

    pub fn has_pieces(&self) -> bool {
        self.has_pieces.get()
    }

    fn flush(&self) {
        if self.waiting_bytes.take() > 0 {
            (self.send)(self.waiting.take());
        }
    }
}

/// None if the input must be parsed whole.
pub(super) fn parse_in_pieces(attempt: Attempt, bindings: &mut Bindings) -> Option<Result<(Program, Comments), Fault>> {
    let parsed = Mutex::new(Vec::new());
    let outline = rayon::in_place_scope(|scope| {
        let parsed = &parsed;
        let send = |pieces: Vec<Piece>| {
            scope.spawn(move |_| {
                let batch = attempt.parse_pieces(&pieces).filter(|batch| batch.height < TALLEST_PART);
                parsed.lock().unwrap_or_else(PoisonError::into_inner).push((pieces[0].open, batch));
            });
        };
        let patience = Cell::new(attempt.source.text().len() * 2);
        let collector = Collector {
            send: &send,
            waiting: RefCell::default(),
            waiting_bytes: Cell::new(0),
            has_pieces: Cell::new(false),
            patience,
        };
        let outline = attempt.run(bindings, Some(&collector));
        collector.flush();
        outline
    });

    let mut parsed = parsed.into_inner().unwrap_or_else(PoisonError::into_inner);
    if parsed.is_empty() {
        return Some(outline);
    }
    let (mut program, mut comments) = outline.ok()?;
    // Names are numbered in source order, whichever thread finished first.
    parsed.sort_by_key(|(start, _)| *start);
    let batches: Option<Vec<Batch>> = parsed.into_iter().map(|(_, batch)| batch).collect();
    let is_whole = batches.is_some_and(|batches| {
        program.depth < TALLEST_PART && assemble(&mut program, &mut comments, batches, bindings)
    });
    if !is_whole {
        drop_tall(program);
        return None;
    }
    Some(Ok((program, comments)))
}

/// Returns whether each body found its function.
fn assemble(program: &mut Program, comments: &mut Comments, mut batches: Vec<Batch>, bindings: &mut Bindings) -> bool {
    let renumber = |batch: &Batch| {
        let names = (0..batch.names.count() as u32).map(|id| bindings.global(&batch.names[BindingId(id)].name));
        Renumber(names.collect())
    };
    let numbers: Vec<Renumber> = batches.iter().map(renumber).collect();
    batches.par_iter_mut().zip(numbers).for_each(|(batch, mut numbers)| {
        batch.bodies.iter_mut().for_each(|(_, body)| numbers.stmts(body));
    });
    program.depth += batches.iter().map(|batch| batch.height).max().unwrap_or(0);
    let count = batches.iter().map(|batch| batch.bodies.len()).sum();
    let mut bodies = PutBack(FxHashMap::with_capacity_and_hasher(count, Default::default()));
    for batch in batches {
        bodies.0.extend(batch.bodies);
        comments.list.extend(batch.comments);
    }
    comments.list.sort_by_key(|comment| comment.pos);
    // The parser may go back and skip a body twice.
    let is_each_once = bodies.0.len() == count;
    bodies.stmts(&mut program.body);
    is_each_once && bodies.0.is_empty()
}

struct Renumber(Vec<BindingId>);

impl VisitMut for Renumber {
    fn expr(&mut self, expr: &mut Expr) {
        match &mut expr.kind {
            ExprKind::Ident(id) => *id = self.0[id.index()],
            _ => walk_mut::expr(self, expr),
        }
    }

    fn ident(&mut self, ident: &mut Ident) {
        ident.id = self.0[ident.id.index()];
    }
}

/// Bodies by the position of their closing brace.
struct PutBack(FxHashMap<Pos, Vec<Stmt>>);

impl VisitMut for PutBack {
    fn function(&mut self, function: &mut Function) {
        walk_mut::function(self, function);
        if let Some(body) = self.0.remove(&function.end) {
            function.body = body;
        }
    }
}
