//! Prints long lists on several threads. The pieces join into exactly what one thread would have written.

use rayon::prelude::*;

use super::bytes::is_word_byte;
use super::lines::Break;
use super::mappings::Mark;
use super::writer::{MARK, Printer};
use crate::ast::{NO_POS, Pos};
use crate::threads;

/// The least source text, in bytes, that is worth a task.
const PIECE_BYTES: usize = 48 << 10;
const MAX_PIECES: usize = 32;

/// Each split copies its text once more.
const MAX_NESTED_SPLITS: u8 = 4;

/// Other threads have only their own stacks, which a deeper tree might outgrow.
const MAX_PARALLEL_DEPTH: u32 = 4000;

/// Stands for the mark that the piece before may have left for the next token. No input is so long as to have this position.
const INHERITED: Pos = Pos::MAX;

impl<'a> Printer<'a> {
    pub fn allow_splitting(&mut self, depth: u32) {
        // Without semicolons, or with indentation, what is written depends on the line so far.
        let is_context_free = !self.beautify && self.options.semicolons;
        let is_large = self.out.capacity() >= PIECE_BYTES;
        if is_context_free && is_large && depth <= MAX_PARALLEL_DEPTH && threads::any_is_spare() {
            self.splits_left = MAX_NESTED_SPLITS;
        }
    }

    /// Calls `print` with each item and its index. `pos` gives an item's position, from which the size is judged.
    #[inline(always)]
    pub fn each<T: Sync>(&mut self, items: &[T], pos: impl Fn(&T) -> Pos, print: impl Fn(&mut Self, usize, &T) + Sync) {
        if items.len() >= 4 && self.splits_left > 0 {
            let mut known = items.iter().map(pos).filter(|&pos| pos != NO_POS);
            let bytes = known.next().zip(known.next_back()).map_or(0, |(first, last)| first.abs_diff(last)) as usize;
            if bytes >= 2 * PIECE_BYTES {
                return self.split(items.len(), bytes, &|printer, index| print(printer, index, &items[index]));
            }
        }
        for (index, item) in items.iter().enumerate() {
            print(self, index, item);
        }
    }

    #[inline(never)]
    fn split(&mut self, len: usize, bytes: usize, print: &(dyn Fn(&mut Self, usize) + Sync)) {
        let count = (bytes / PIECE_BYTES).min(MAX_PIECES).min(len / 2);
        let range = |piece: usize| piece * len / count..(piece + 1) * len / count;
        self.splits_left -= 1;
        let (input, placement, keep_numbers, splits_left) =
            (self.input, self.placement, self.keep_numbers, self.splits_left);
        let (escapes_html_comments, in_fragile_field) = (self.escapes_html_comments, self.in_fragile_field);
        let print_piece = |piece| {
            let mut printer = Self::new(input, placement);
            (printer.escapes_html_comments, printer.in_fragile_field) = (escapes_html_comments, in_fragile_field);
            (printer.keep_numbers, printer.splits_left, printer.is_continuation) = (keep_numbers, splits_left, true);
            printer.mark(INHERITED);
            range(piece).for_each(|index| print(&mut printer, index));
            printer
        };
        let ((), pieces) = threads::join(
            || range(0).for_each(|index| print(self, index)),
            || (1..count).into_par_iter().map(print_piece).collect::<Vec<_>>(),
        );
        pieces.into_iter().for_each(|piece| self.append(piece));
        self.splits_left += 1;
    }

    fn append(&mut self, piece: Self) {
        let is_mark_waiting = self.pending & MARK != 0;
        self.pending &= !MARK;
        // A piece starts a statement or follows a separator, so only a word or a slash can collide.
        match piece.out.first() {
            Some(&first) if is_word_byte(first) => self.begin_word(),
            Some(&first) => self.begin(first, |this| first == b'/' && this.last() == b'/'),
            None => {}
        }
        let start = self.out.len();
        self.out.extend_from_slice(&piece.out);
        let (pos, name) = self.mark;
        self.marks.extend(piece.marks.iter().filter_map(|mark| {
            let offset = mark.offset + start as u32;
            match mark.pos {
                INHERITED => is_mark_waiting.then_some(Mark { offset, pos, name }),
                _ => Some(Mark { offset, ..*mark }),
            }
        }));
        self.breaks.extend(piece.breaks.iter().map(|at| Break { offset: at.offset + start, ..*at }));
        self.pending |= piece.pending;
        if piece.mark.0 != INHERITED {
            self.mark = piece.mark;
        } else if !is_mark_waiting {
            self.pending &= !MARK;
        }
        self.open_end = piece.open_end.saturating_add(start);
    }
}
