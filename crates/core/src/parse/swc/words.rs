//! Turns the scanner's words into tokens and atoms, and remembers those that it has met lately.

use swc_core::atoms::{Atom, AtomStore, Wtf8Atom};
use swc_core::ecma::parser::unstable::Token;
use tersest_alloc::{Life, with_life};
use wide::u8x16;

use super::keywords::keyword;

const RECENT: usize = 256;

/// An atom of no more bytes than this has no block of memory.
const LONGEST_INLINE: usize = 7;

/// A token, its name unless it is a keyword, and its length.
type Word = (Token, Option<Atom>, usize);

#[derive(Clone)]
struct Recent {
    /// Padded with zeros.
    spelling: [u8; 16],
    token: Token,
    name: Option<Atom>,
}

pub(super) struct Words {
    atoms: AtomStore,
    recent: Box<[Recent; RECENT]>,
}

impl Default for Words {
    fn default() -> Self {
        const NONE: Recent = Recent { spelling: [0; 16], token: Token::Ident, name: None };
        Self { atoms: AtomStore::default(), recent: Box::new([NONE; RECENT]) }
    }
}

/// swc wants tokens that can be cloned. Equal atoms need not come from one store.
impl Clone for Words {
    fn clone(&self) -> Self {
        Self::default()
    }
}

impl Words {
    /// The word in the first `length` bytes, which are ASCII.
    #[inline(always)]
    pub fn short(&mut self, bytes: &[u8; 16], length: usize) -> Word {
        let kept = u8x16::from_array(std::array::from_fn(|index| index as u8)).simd_lt(u8x16::splat(length as u8));
        let spelling = (u8x16::from_array(*bytes) & kept).to_array();
        let number = u128::from_le_bytes(spelling);
        let hash = (number as u64 ^ (number >> 64) as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        let place = (hash >> (u64::BITS - RECENT.ilog2())) as usize;
        if self.recent[place].spelling != spelling {
            self.remember(place, spelling, length);
        }
        (self.recent[place].token, self.recent[place].name.clone(), length)
    }

    #[inline(never)]
    fn remember(&mut self, place: usize, spelling: [u8; 16], length: usize) {
        // SAFETY: the word is ASCII.
        let word = unsafe { str::from_utf8_unchecked(&spelling[..length]) };
        debug_assert!(word.is_ascii());
        let token = keyword(word.as_bytes());
        let name = token.is_none().then(|| self.atom(word));
        self.recent[place] = Recent { spelling, token: token.unwrap_or(Token::Ident), name };
    }

    /// No keyword is this long.
    #[inline(never)]
    pub fn long(&mut self, word: &str) -> Word {
        (Token::Ident, Some(self.atom(word)), word.len())
    }

    #[inline(never)]
    pub fn string(&mut self, text: &str) -> Wtf8Atom {
        self.atom(text).into()
    }

    /// It outlives swc's tree.
    #[inline]
    fn atom(&mut self, text: &str) -> Atom {
        if text.len() <= LONGEST_INLINE {
            self.atoms.atom(text)
        } else {
            with_life(Life::Long, || self.atoms.atom(text))
        }
    }
}
