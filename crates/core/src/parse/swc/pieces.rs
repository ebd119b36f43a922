//! Parses the function bodies of a large input apart from the rest, and on other threads.
//!
//! The first parser skips each small body, leaving an outline of the file. The bodies are parsed in batches as it goes,
//! and put back afterwards. Any error or wrong guess gives the whole input to one parser instead, so the
//! result and the error messages are always that parser's.

use std::sync::{Mutex, PoisonError};

use rustc_hash::FxHashMap;

use super::attempt::{Attempt, Batch, drop_tall};
use super::collector::{Collector, Piece};
use super::errors::Fault;
use super::names::Names;
use super::nesting::SURELY_SHALLOW_BYTES;
use crate::ast::visit::{VisitMut, walk_mut};
use crate::ast::*;
use crate::parse::Comments;
use crate::scope::Bindings;
use crate::threads;

const SMALLEST_SPLIT_INPUT: usize = 24 << 10;

/// A very large input gains even on one thread, since swc's tree for all of it would not fit the processor's cache.
pub(super) fn is_worth_splitting(bytes: usize) -> bool {
    bytes > SURELY_SHALLOW_BYTES || bytes >= SMALLEST_SPLIT_INPUT && threads::any_is_spare()
}

/// Putting the bodies back is a recursive walk, on a stack that is not sized for a tall tree.
const TALLEST_PART: u32 = 1000;

/// None if the input must be parsed whole.
pub(super) fn parse_in_pieces(attempt: Attempt, bindings: &mut Bindings) -> Option<Result<(Program, Comments), Fault>> {
    let (parsed, shared) = (Mutex::new(Vec::new()), Mutex::new(std::mem::take(bindings)));
    let outline = rayon::in_place_scope(|scope| {
        let (parsed, shared) = (&parsed, &shared);
        let send = |pieces: Vec<Piece>| {
            scope.spawn(move |_| {
                let batch = attempt
                    .parse_pieces(&pieces, &mut Names::shared(shared))
                    .filter(|batch| batch.height < TALLEST_PART);
                parsed.lock().unwrap_or_else(PoisonError::into_inner).push((pieces[0].open, batch));
            });
        };
        let collector = Collector::new(&send, attempt.source.text().len());
        let outline = attempt.run(&mut Names::shared(shared), Some(&collector));
        collector.flush();
        outline
    });

    *bindings = shared.into_inner().unwrap_or_else(PoisonError::into_inner);
    let mut parsed = parsed.into_inner().unwrap_or_else(PoisonError::into_inner);
    if parsed.is_empty() {
        return Some(outline);
    }
    let (mut program, mut comments) = outline.ok()?;
    // The comments are then nearly in order.
    parsed.sort_by_key(|(start, _)| *start);
    let batches: Option<Vec<Batch>> = parsed.into_iter().map(|(_, batch)| batch).collect();
    let is_whole =
        batches.is_some_and(|batches| program.depth < TALLEST_PART && assemble(&mut program, &mut comments, batches));
    if !is_whole {
        drop_tall(program);
        return None;
    }
    Some(Ok((program, comments)))
}

/// Returns whether each body found its function.
fn assemble(program: &mut Program, comments: &mut Comments, batches: Vec<Batch>) -> bool {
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
