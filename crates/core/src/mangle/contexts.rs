//! Remembers which names lately stood in which surroundings.
//!
//! gzip and brotli pay for a run of bytes once and then point back to it. A variable that takes the name last seen in
//! the same surroundings joins two such runs into one.

use std::hint::select_unpredictable;

use wide::{u8x16, u16x8};

use super::sketch::{MIX, Sketch};

/// How many of the first names are remembered.
pub const NAMES: usize = 24;

/// What one sighting adds to a name's score, at a weight of one.
pub const SIGHTING: i32 = 128;

/// The kinds of surroundings that are remembered. See [`keys`].
const SHAPES: usize = 4;

/// gzip's window, in units of 256 bytes.
const WINDOW: u32 = 128;

/// More than the distinct surroundings in one window.
const MOST_ROWS: usize = 1 << 14;

/// How many of a binding's occurrences have a say. It keeps a sum of sightings within 16 bits.
pub const MOST_VOTES: usize = 48;

#[derive(Clone, Copy, Default)]
#[repr(C, align(32))]
struct Row {
    /// A byte for each name, which rises with each sighting and fades as other names are seen.
    strengths: [u8; NAMES],
    /// More bits of the hash, to tell apart surroundings that share the row, and below them when it was last seen.
    stamp: u32,
    /// The ballot that it last counted in. A binding's repeats match each other under any name, so they count once.
    ballot: u32,
}

impl Row {
    #[inline(always)]
    fn is_about(&self, stamp: u32) -> bool {
        stamp.wrapping_sub(self.stamp) < WINDOW
    }

    /// Each name loses an eighth, and this one then gains half of what it lacks.
    #[inline(always)]
    fn strengthen(&mut self, stamp: u32, name: usize) {
        let mut strengths = *select_unpredictable(self.is_about(stamp), &self.strengths, &[0; NAMES]);
        strengths.iter_mut().for_each(|strength| *strength -= *strength >> 3);
        (self.strengths, self.stamp) = (strengths, stamp);
        self.strengths[name] += !self.strengths[name] >> 1;
    }

    #[inline(always)]
    fn vote(&mut self, stamp: u32, ballot: u32) -> [u16x8; NAMES / 8] {
        let is_new = std::mem::replace(&mut self.ballot, ballot) != ballot;
        let strengths = select_unpredictable(is_new & self.is_about(stamp), &self.strengths, &[0; NAMES]);
        let sixteen_from = |start| u8x16::from_array(std::array::from_fn(|index| strengths[start + index]));
        let (first, last) = (sixteen_from(0), sixteen_from(NAMES - 16));
        [u16x8::from_u8x16_low(first), u16x8::from_u8x16_high(first), u16x8::from_u8x16_high(last)]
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

    /// In units of 256 bytes.
    fn clock(&self, occurrence: u32) -> u16 {
        (self.sketch.place(occurrence) >> 8) as u16
    }

    /// Notes that the name with this index stands at `occurrence`.
    #[inline]
    pub fn record(&mut self, occurrence: u32, name: usize) {
        let (now, rows) = (self.clock(occurrence), &mut self.rows[..]);
        for key in keys(self.sketch, occurrence) {
            row(rows, key).strengthen(stamp(key, now), name);
        }
    }

    /// For each name, how well it would fit these occurrences, going by what was recorded up to occurrence `now`.
    #[inline(never)]
    pub fn votes(&mut self, occurrences: impl Iterator<Item = u32>, now: u32) -> [u16; NAMES] {
        self.ballots += 1;
        let (now, ballot, sketch, rows) = (self.clock(now), self.ballots, self.sketch, &mut self.rows[..]);
        let mut sums = [u16x8::splat(0); NAMES / 8];
        for occurrence in occurrences.take(MOST_VOTES) {
            let [first, second, third, widest] = keys(sketch, occurrence);
            for (key, weight) in [(first, 1), (second, 1), (third, 1), (widest, 2)] {
                let votes = row(rows, key).vote(stamp(key, now), ballot);
                sums = std::array::from_fn(|part| sums[part] + votes[part] * u16x8::splat(weight));
            }
        }
        std::array::from_fn(|name| sums[name / 8].to_array()[name % 8])
    }
}

/// A hash for each shape: one byte before and five after, five and one, two and two, and eight and eight.
#[inline(always)]
fn keys(sketch: &Sketch, occurrence: u32) -> [u64; SHAPES] {
    let (before, after) = sketch.surroundings(occurrence);
    [
        (after << 24 >> 8 | before >> 56).wrapping_mul(MIX),
        (u64::from(after as u8) << 40 | before >> 24).wrapping_mul(MIX),
        (u64::from(after as u16) << 16 | before >> 48).wrapping_mul(MIX),
        (before.wrapping_mul(MIX).rotate_left(29) ^ after).wrapping_mul(MIX),
    ]
}

#[inline(always)]
fn row(rows: &mut [Row], key: u64) -> &mut Row {
    // Once this is checked, no index needs to be.
    let last = rows.len().checked_sub(1).expect("there are rows");
    &mut rows[(key >> 48) as usize & last]
}

#[inline(always)]
fn stamp(key: u64, now: u16) -> u32 {
    (key >> 16) as u32 & 0xffff_0000 | u32::from(now)
}
