//! For `effort: "max"`: looks for one-letter names under which the text repeats itself more.
//!
//! It works on the sketch, in pieces of a fixed length that share no variable which may change. So the result is the same
//! on any number of threads, and the work is in step with the text.

mod conflicts;
mod grams;
mod piece;

use std::sync::atomic::Ordering::Relaxed;

use rayon::prelude::*;

use self::conflicts::Conflicts;
use super::MangleError;
use super::alphabet::Supply;
use super::kept::Claim;
use super::outline::Outline;
use super::sketch::BLANK;
use crate::ast::Atom;
use crate::threads;

const PIECE_BYTES: u32 = 96 << 10;

/// Rarer letters are not tried.
const MOST_LETTERS: usize = 18;

pub fn improve_names(
    outline: &Outline,
    claims: &[Claim],
    supply: &mut Supply,
    names: &mut [Atom],
) -> Result<(), MangleError> {
    let letters = (0..supply.letters().min(MOST_LETTERS)).map(|index| Ok(supply.get(index)?.as_bytes()[0]));
    let letters = letters.collect::<Result<Vec<u8>, MangleError>>()?;
    let conflicts = Conflicts::new(outline, claims, names);
    let text = fill_in(outline, names);
    let pieces: Vec<_> =
        conflicts.movable.chunk_by(|a, b| a.span.start / PIECE_BYTES == b.span.start / PIECE_BYTES).collect();
    threads::share(|| {
        pieces.into_par_iter().for_each(|variables| {
            let end = (variables[0].span.start / PIECE_BYTES + 1) * PIECE_BYTES;
            piece::improve(&text, variables.iter().filter(|it| it.span.end <= end).collect(), &conflicts, &letters);
        })
    });
    for variable in &conflicts.movable {
        let letter = char::from(conflicts.letters[variable.id.index()].load(Relaxed));
        names[variable.id.index()] = Atom::from(&*letter.encode_utf8(&mut [0; 4]));
    }
    Ok(())
}

/// The sketch with each one-letter name in its blank. A byte that is no letter stands for a longer name.
fn fill_in(outline: &Outline, names: &[Atom]) -> Vec<u8> {
    let mut text = outline.sketch.text().to_vec();
    for (time, id) in (0..).zip(&outline.occurrences) {
        let slot = &mut text[outline.sketch.place(time) as usize];
        match names[id.index()].as_bytes() {
            _ if *slot != BLANK => {}
            [letter] => *slot = *letter,
            name => *slot = 0x80 | name.iter().fold(0u8, |hash, byte| hash.wrapping_mul(37).wrapping_add(*byte)),
        }
    }
    text
}
