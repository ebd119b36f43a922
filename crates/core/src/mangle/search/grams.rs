//! A model of what deflate pays for a text: how many different runs of a few lengths its window holds.
//!
//! A letter that breaks a repeat makes new runs of each length, and one that mends it takes them away. Unlike a real
//! deflate, this sees what a name does for the text after it too, and is cheap to keep up to date.

use std::ops::Range;

use crate::mangle::sketch::MIX;

/// No run is longer.
const LONGEST: usize = 16;

/// Several times the runs in a window, so that few share a counter.
const MOST_COUNTERS: usize = 1 << 20;

/// One kind of run.
#[derive(Clone, Copy)]
struct Kind {
    length: usize,
    /// What a new run costs, in about half bits.
    weight: i32,
    /// A run counts as new in each stretch of 2 to this power bytes, since a far repeat costs more than a near one.
    zone_bits: u32,
}

const WHOLE_WINDOW: u32 = 30;

/// Found by trial on libraries and applications.
const KINDS: [Kind; 5] = [
    Kind { length: 4, weight: 4, zone_bits: WHOLE_WINDOW },
    Kind { length: 4, weight: 2, zone_bits: 12 },
    Kind { length: 4, weight: 1, zone_bits: 9 },
    Kind { length: 7, weight: 3, zone_bits: WHOLE_WINDOW },
    Kind { length: 12, weight: 1, zone_bits: WHOLE_WINDOW },
];

pub struct Grams {
    /// With [`LONGEST`] spare bytes at the end.
    text: Vec<u8>,
    counts: Vec<u16>,
    /// The starts of the runs that are counted.
    window: Range<usize>,
}

impl Grams {
    pub fn new(text: &[u8]) -> Self {
        let counts = vec![0; (text.len() * 32).next_power_of_two().min(MOST_COUNTERS)];
        Self { text: [text, &[0; LONGEST]].concat(), counts, window: 0..0 }
    }

    #[inline(always)]
    fn counter(&self, start: usize, kind: Kind) -> usize {
        let bytes = self.text[start..].first_chunk().map_or(0, |bytes| u128::from_le_bytes(*bytes))
            << (8 * (LONGEST - kind.length));
        let salt = ((start as u64 >> kind.zone_bits) << 16) | u64::from(kind.zone_bits) << 8 | kind.length as u64;
        let hash = ((bytes as u64 ^ salt).wrapping_mul(MIX).rotate_left(29) ^ (bytes >> 64) as u64).wrapping_mul(MIX);
        (hash >> 40) as usize & (self.counts.len() - 1)
    }

    /// Returns whether the run is new.
    #[inline(always)]
    fn add(&mut self, start: usize, kind: Kind) -> bool {
        let counter = self.counter(start, kind);
        self.counts[counter] = self.counts[counter].wrapping_add(1);
        self.counts[counter] == 1
    }

    /// Returns whether the run is gone.
    #[inline(always)]
    fn remove(&mut self, start: usize, kind: Kind) -> bool {
        let counter = self.counter(start, kind);
        self.counts[counter] = self.counts[counter].wrapping_sub(1);
        self.counts[counter] == 0
    }

    pub fn clear(&mut self) {
        self.counts.fill(0);
        self.window = 0..0;
    }

    /// The window only moves forwards.
    pub fn slide(&mut self, wanted: Range<usize>) {
        let end = wanted.end.min(self.text.len() - LONGEST).max(self.window.end);
        let start = wanted.start.max(self.window.start);
        for kind in KINDS {
            (self.window.end..end).for_each(|at| _ = self.add(at, kind));
            (self.window.start..start).for_each(|at| _ = self.remove(at, kind));
        }
        self.window = start..end;
    }

    /// Adds up the weights of the runs over `places`, which are in order, for which `counts` holds.
    #[inline(always)]
    fn weigh(&mut self, places: &[usize], mut counts: impl FnMut(&mut Self, usize, Kind) -> bool) -> i32 {
        let mut sum = 0;
        for kind in KINDS {
            let mut next = 0;
            for &place in places {
                for start in (place + 1).saturating_sub(kind.length).max(next)..=place {
                    sum += kind.weight * i32::from(counts(self, start, kind));
                }
                next = place + 1;
            }
        }
        sum
    }

    /// Stops counting the runs over `places`, and gives what they cost.
    pub fn lift(&mut self, places: &[usize]) -> i32 {
        self.weigh(places, Self::remove)
    }

    /// Counts them again, and gives what they cost.
    pub fn lower(&mut self, places: &[usize]) -> i32 {
        self.weigh(places, Self::add)
    }

    /// About what [`Self::lower`] would give.
    pub fn estimate(&mut self, places: &[usize]) -> i32 {
        self.weigh(places, |this, start, kind| this.counts[this.counter(start, kind)] == 0)
    }

    /// For places that are lifted.
    pub fn write(&mut self, places: &[usize], letter: impl Fn(u8) -> u8) {
        places.iter().for_each(|&place| self.text[place] = letter(self.text[place]));
    }
}
