//! Numbers the words of one call. One look-up tells whether a word is a keyword, and gives its text and its binding.

use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

use super::token::Kind;
use crate::ast::{Atom, BindingId, Interner};
use crate::parse::window::{WIDTH, padded};
use crate::scope::Bindings;

struct Word {
    /// The first sixteen bytes, padded with zeros. They are all of a shorter word.
    head: u128,
    atom: Atom,
    /// The global binding of that name, once the word has been used as a variable.
    binding: u32,
    kind: Kind,
}

const NONE: u32 = u32::MAX;

/// A hash table with open addressing, at most half full.
pub struct Words {
    slots: Vec<u32>,
    words: Vec<Word>,
    pub interner: Interner,
}

impl Words {
    /// With capacity for as many words as this much source is likely to have.
    pub fn for_source(bytes: usize) -> Self {
        let expected = (bytes / 8).min(96 + bytes / 128).clamp(4, 1 << 14);
        let slots = vec![NONE; (2 * expected).next_power_of_two()];
        Self { slots, words: Vec::with_capacity(expected), interner: Interner::default() }
    }

    /// The number and kind of a word of fewer than sixteen bytes, which `head` holds.
    #[inline(always)]
    pub(super) fn find_short<'a>(&mut self, head: u128, word: impl FnOnce() -> &'a str) -> (u32, Kind) {
        match self.search(hash_of_short(head), |known| known.head == head) {
            Ok(found) => found,
            Err(slot) => self.insert(slot, head, word()),
        }
    }

    /// The number and kind of any word.
    pub(super) fn find(&mut self, word: &str) -> (u32, Kind) {
        let head = u128::from_le_bytes(padded(word.as_bytes()));
        let found = self.search(hash_of(head, word), |known| known.head == head && known.atom == word);
        found.unwrap_or_else(|slot| self.insert(slot, head, word))
    }

    /// Gives the free slot if there is no such word.
    #[inline(always)]
    fn search(&self, hash: usize, is_it: impl Fn(&Word) -> bool) -> Result<(u32, Kind), usize> {
        let mask = self.slots.len() - 1;
        let mut slot = hash & mask;
        loop {
            let number = self.slots[slot];
            let word = self.words.get(number as usize).ok_or(slot)?;
            if is_it(word) {
                return Ok((number, word.kind));
            }
            slot = (slot + 1) & mask;
        }
    }

    #[inline(never)]
    fn insert(&mut self, slot: usize, head: u128, word: &str) -> (u32, Kind) {
        let (number, kind) = (self.words.len() as u32, Kind::of_word(word.as_bytes()));
        self.slots[slot] = number;
        self.words.push(Word { head, atom: self.interner.atom(word), binding: NONE, kind });
        if 2 * self.words.len() > self.slots.len() {
            self.grow();
        }
        (number, kind)
    }

    #[cold]
    fn grow(&mut self) {
        self.slots = vec![NONE; 4 * self.slots.len()];
        for (number, word) in self.words.iter().enumerate() {
            if let Err(slot) = self.search(hash_of(word.head, &word.atom), |_| false) {
                self.slots[slot] = number as u32;
            }
        }
    }

    #[inline]
    pub fn atom(&self, number: u32) -> &Atom {
        &self.words[number as usize].atom
    }

    #[inline]
    pub fn binding(&mut self, number: u32, bindings: &mut Bindings) -> BindingId {
        let word = &mut self.words[number as usize];
        if word.binding == NONE {
            word.binding = bindings.global(&word.atom).0;
        }
        BindingId(word.binding)
    }
}

fn hash_of(head: u128, word: &str) -> usize {
    if word.len() < WIDTH { hash_of_short(head) } else { FxBuildHasher.hash_one(word.as_bytes()) as usize }
}

/// Multiplying mixes each byte into the bits above it, and folding brings those down.
#[inline(always)]
fn hash_of_short(head: u128) -> usize {
    let product =
        u128::from(head as u64 ^ 0x243f_6a88_85a3_08d3) * u128::from((head >> 64) as u64 ^ 0x9e37_79b9_7f4a_7c15);
    (product as u64 ^ (product >> 64) as u64) as usize
}
