//! Remembers which names lately stood in which surroundings.
//!
//! gzip and brotli pay for a run of bytes once and then point back to it. A variable that takes the name last seen in
//! the same surroundings joins two such runs into one.

use std::hint::select_unpredictable;

use super::sketch::{MIX, Sketch};

/// How many of the first names are remembered.
pub const NAMES: usize = 24;

/// What one sighting adds to a name's score, at a weight of one.
pub const SIGHTING: i32 = 128;

/// The kinds of surroundings that are remembered. See [`Contexts::keys`].
const SHAPES: usize = 4;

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
    strengths: [u8; NAMES],
    /// More bits of the hash, to tell apart surroundings that share the row.
    check: u16,
    /// When it was last seen, in units of 256 bytes.
    seen: u16,
    /// The ballot that it last counted in. A binding's repeats match each other under any name, so they count once.
    ballot: u32,
}

impl Row {
    #[inline(always)]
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
        let rows = (occurrences * SHAPES).next_power_of_two().min(MOST_ROWS);
        Self { sketch, rows: vec![Row::default(); rows], ballots: 0 }
    }

    /// A hash for each shape: one byte before and five after, five and one, two and two, and eight and eight.
    #[inline(always)]
    fn keys(&self, occurrence: u32) -> [u64; SHAPES] {
        let (before, after) = self.sketch.surroundings(occurrence);

        [
            (after << 24 >> 8 | before >> 56).wrapping_mul(MIX),
            (u64::from(after as u8) << 40 | before >> 24).wrapping_mul(MIX),
            (u64::from(after as u16) << 16 | before >> 48).wrapping_mul(MIX),
            (before.wrapping_mul(MIX).rotate_left(29) ^ after).wrapping_mul(MIX),
        ]
    }

    /// The row for a hash, and the check that it must have.
    #[inline(always)]
    fn row(&mut self, hash: u64) -> (&mut Row, u16) {
        let index = (hash >> 48) as usize & (self.rows.len() - 1);
        (&mut self.rows[index], (hash >> 32) as u16)
    }

    fn clock(&self, occurrence: u32) -> u16 {
        (self.sketch.place(occurrence) >> 8) as u16
    }

    /// Notes that the name with this index stands at `occurrence`.
    #[inline]
    pub fn record(&mut self, occurrence: u32, name: usize) {
        let now = self.clock(occurrence);
        let [first, second, third, fourth] = self.keys(occurrence);
        self.strengthen(first, name, now);
        self.strengthen(second, name, now);
        self.strengthen(third, name, now);
        self.strengthen(fourth, name, now);
    }

    /// Each name loses an eighth, and this one then gains half of what it lacks.
    #[inline(always)]
    fn strengthen(&mut self, hash: u64, name: usize, now: u16) {
        let (row, check) = self.row(hash);
        let kept = select_unpredictable(row.is_about(check, now), u8::MAX, 0);
        row.strengths.iter_mut().for_each(|strength| *strength = (*strength - (*strength >> 3)) & kept);
        row.strengths[name] += !row.strengths[name] >> 1;
        (row.check, row.seen) = (check, now);
    }

    /// For each name, how well it would fit these occurrences, going by what was recorded up to occurrence `now`.
    #[inline]
    pub fn votes(&mut self, occurrences: impl Iterator<Item = u32>, now: u32) -> [u16; NAMES] {
        let now = self.clock(now);
        let mut sums = [0; NAMES];
        self.ballots += 1;
        for occurrence in occurrences.take(MOST_VOTES) {
            let [first, second, third, widest] = self.keys(occurrence);
            self.vote(first, 1, now, &mut sums);
            self.vote(second, 1, now, &mut sums);
            self.vote(third, 1, now, &mut sums);
            self.vote(widest, 2, now, &mut sums);
        }
        sums
    }

    #[inline(always)]
    fn vote(&mut self, hash: u64, weight: u16, now: u16, sums: &mut [u16; NAMES]) {
        let ballot = self.ballots;
        let (row, check) = self.row(hash);
        let is_new = std::mem::replace(&mut row.ballot, ballot) != ballot;
        let strengths = select_unpredictable(is_new & row.is_about(check, now), &row.strengths, &[0; NAMES]);
        sums.iter_mut().zip(strengths).for_each(|(sum, strength)| *sum += u16::from(*strength) * weight);
    }
}
