//! Remembers which names lately stood in which surroundings.
//!
//! gzip and brotli pay for a run of bytes once and then point back to it. A variable that takes the name last seen in
//! the same surroundings joins two such runs into one.

use std::hint::select_unpredictable;

use super::sketch::{MIX, Sketch};

/// How many of the first names are remembered.
pub const NAMES: usize = 24;

/// A row is worked on eight names at a time.
const WORDS: usize = NAMES / 8;
const EACH_BYTE: u64 = 0x0101_0101_0101_0101;
const EVEN_BYTES: u64 = 0x00ff_00ff_00ff_00ff;

/// What one sighting adds to a name's score, at a weight of one.
pub const SIGHTING: i32 = 128;

/// The kinds of surroundings: bytes before, bytes after, and weight.
const SHAPES: [(u32, u32, u64); 4] = [(1, 5, 1), (5, 1, 1), (2, 2, 1), (8, 8, 2)];

/// gzip's window, in units of 256 bytes.
const WINDOW: u16 = 128;

/// More than the distinct surroundings in one window.
const MOST_ROWS: usize = 1 << 14;

/// How many of a binding's occurrences have a say. It keeps a sum of sightings within 16 bits.
pub const MOST_VOTES: usize = 48;

#[derive(Clone, Copy, Default)]
#[repr(C, align(32))]
struct Row {
    /// A byte for each name, which rises with each sighting and fades as other names are seen.
    strengths: [u64; WORDS],
    /// More bits of the hash, to tell apart surroundings that share the row.
    check: u16,
    /// When it was last seen, in units of 256 bytes.
    seen: u16,
    /// The ballot that it last counted in. A binding's repeats match each other under any name, so they count once.
    ballot: u32,
}

impl Row {
    fn is_about(&self, check: u16, now: u16) -> bool {
        (self.check == check) & (now.wrapping_sub(self.seen) < WINDOW)
    }
}

pub struct Contexts<'a> {
    sketch: &'a Sketch,
    rows: Vec<Row>,
    ballots: u32,
}

impl<'a> Contexts<'a> {
    pub fn new(sketch: &'a Sketch, occurrences: usize) -> Self {
        let rows = (occurrences * SHAPES.len()).next_power_of_two().min(MOST_ROWS);
        Self { sketch, rows: vec![Row::default(); rows], ballots: 0 }
    }

    /// A row's index and check for each shape.
    #[inline(always)]
    fn keys(&self, occurrence: u32) -> [(usize, u16); SHAPES.len()] {
        let (before, after) = self.sketch.surroundings(occurrence);
        let nearest = |bytes: u64, count: u32| bytes & (u64::MAX >> (64 - 8 * count));
        SHAPES.map(|(left, right, _)| {
            let first = (nearest(before, left) + u64::from(left)).wrapping_mul(MIX).rotate_left(29);
            let hash = (first ^ nearest(after, right)).wrapping_mul(MIX);
            ((hash >> 48) as usize & (self.rows.len() - 1), (hash >> 32) as u16)
        })
    }

    fn clock(&self, occurrence: u32) -> u16 {
        (self.sketch.place(occurrence) >> 8) as u16
    }

    /// Notes that the name with this index stands at `occurrence`.
    #[inline]
    pub fn record(&mut self, occurrence: u32, name: usize) {
        let now = self.clock(occurrence);
        let marks: [u64; WORDS] = std::array::from_fn(|word| (0x7f * u64::from(word == name / 8)) << (name % 8 * 8));
        for (index, check) in self.keys(occurrence) {
            let row = &mut self.rows[index];
            let kept = select_unpredictable(row.is_about(check, now), u64::MAX, 0);
            // Each name loses an eighth, and this one then gains half of what it lacks.
            for (word, mark) in row.strengths.iter_mut().zip(marks) {
                let faded = (*word - ((*word >> 3) & (0x1f * EACH_BYTE))) & kept;
                *word = faded + ((!faded >> 1) & mark);
            }
            (row.check, row.seen) = (check, now);
        }
    }

    /// For each name, how well it would fit these occurrences, going by what was recorded up to occurrence `now`.
    #[inline]
    pub fn votes(&mut self, occurrences: impl Iterator<Item = u32>, now: u32) -> [u16; NAMES] {
        let now = self.clock(now);
        // Sums of 16 bits, for the even names of each word and for the odd ones.
        let mut sums = [[0u64; 2]; WORDS];
        self.ballots += 1;
        for occurrence in occurrences.take(MOST_VOTES) {
            for ((index, check), (.., weight)) in self.keys(occurrence).into_iter().zip(SHAPES) {
                let row = &mut self.rows[index];
                let is_new = std::mem::replace(&mut row.ballot, self.ballots) != self.ballots;
                let counted = select_unpredictable(is_new & row.is_about(check, now), EVEN_BYTES, 0);
                for ([even, odd], word) in sums.iter_mut().zip(row.strengths) {
                    *even += (word & counted) * weight;
                    *odd += ((word >> 8) & counted) * weight;
                }
            }
        }
        std::array::from_fn(|name| (sums[name / 8][name % 2] >> (name % 8 / 2 * 16)) as u16)
    }
}
