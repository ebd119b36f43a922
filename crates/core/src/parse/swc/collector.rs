//! Which function bodies are parsed apart from the rest of a large input.

use std::cell::{Cell, RefCell};

use crate::ast::Pos;
use crate::parse::skim::{closing_brace, depends_on_its_head};

/// A shorter body costs more to hand over than to parse. A longer one is split in its turn.
const PIECE_BYTES: std::ops::Range<usize> = 64..12 << 10;
const BATCH_BYTES: u32 = 12 << 10;

/// A function's body, by the positions of its braces.
#[derive(Clone, Copy)]
pub(super) struct Piece {
    pub open: Pos,
    pub close: Pos,
    pub is_strict: bool,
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

impl<'a> Collector<'a> {
    pub fn new(send: &'a dyn Fn(Vec<Piece>), input_bytes: usize) -> Self {
        Self {
            send,
            waiting: RefCell::default(),
            waiting_bytes: Cell::new(0),
            has_pieces: Cell::new(false),
            patience: Cell::new(input_bytes * 2),
        }
    }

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

    pub fn flush(&self) {
        if self.waiting_bytes.take() > 0 {
            (self.send)(self.waiting.take());
        }
    }
}
