//! The search in one piece of the text: each variable in turn tries the letters that suit its surroundings best.

use std::sync::atomic::Ordering::Relaxed;

use rustc_hash::FxHashMap;

use super::conflicts::{Conflicts, LONGEST_SCOPE, Variable};
use super::grams::Grams;
use crate::ast::BindingId;

/// How far the model looks on each side. It covers the longest scope and the runs at its ends.
const REACH: usize = 24 << 10;

const PASSES: usize = 4;

/// How many of the letters that look best are really tried for one variable.
const MOST_TRIES: usize = 6;

/// A swap that would draw in more variables than this is given up.
const MOST_SWAPPED: usize = 20;

pub fn improve(text: &[u8], variables: Vec<&Variable>, conflicts: &Conflicts, letters: &[u8]) {
    let (Some(first), Some(last)) = (variables.first(), variables.last()) else { return };
    let offset = (first.span.start as usize).saturating_sub(REACH);
    let grams = Grams::new(&text[offset..text.len().min(last.span.start as usize + REACH)]);
    let by_id = variables.iter().map(|variable| (variable.id, *variable)).collect();
    let mut piece = Piece { grams, offset, by_id, conflicts, letters };
    for _ in 0..PASSES {
        piece.grams.clear();
        variables.iter().for_each(|variable| piece.improve(variable));
    }
}

struct Piece<'a> {
    grams: Grams,
    /// Where its text starts in the sketch.
    offset: usize,
    /// The variables that may change.
    by_id: FxHashMap<BindingId, &'a Variable>,
    conflicts: &'a Conflicts,
    /// Those that may be handed out, the commonest first.
    letters: &'a [u8],
}

impl<'a> Piece<'a> {
    fn letter(&self, id: BindingId) -> u8 {
        self.conflicts.letters[id.index()].load(Relaxed)
    }

    /// What a letter costs for being a rare one.
    fn rarity(&self, letter: u8) -> i32 {
        self.letters.iter().position(|it| *it == letter).unwrap_or(self.letters.len()) as i32
    }

    fn places(&self, variables: &[&Variable]) -> Vec<usize> {
        let mut places: Vec<_> =
            variables.iter().flat_map(|it| &it.places).map(|place| *place as usize - self.offset).collect();
        places.sort_unstable();
        places
    }

    fn improve(&mut self, variable: &'a Variable) {
        let start = variable.span.start as usize - self.offset;
        self.grams.slide(start.saturating_sub(REACH)..start + REACH);
        let (places, old) = (self.places(&[variable]), self.letter(variable.id));
        self.grams.lift(&places);
        let cost = self.grams.estimate(&places) + self.rarity(old);
        let mut wishes = Vec::new();
        for &letter in self.letters.iter().filter(|letter| **letter != old && cost > 0) {
            self.grams.write(&places, |_| letter);
            wishes.push((self.grams.estimate(&places) + self.rarity(letter), letter));
        }
        self.grams.write(&places, |_| old);
        self.grams.lower(&places);
        wishes.retain(|(estimate, _)| *estimate < cost);
        wishes.sort_unstable();
        let mut tries = MOST_TRIES;
        for (_, letter) in wishes {
            let Some(group) = self.swapped_with(variable, letter) else { continue };
            tries -= 1;
            if self.swap_if_better(&group, old, letter) || tries == 0 {
                return;
            }
        }
    }

    /// The variables that must trade their two letters if this one is to get `letter`. None if one of them cannot change.
    fn swapped_with(&self, variable: &'a Variable, letter: u8) -> Option<Vec<&'a Variable>> {
        let pair = [self.letter(variable.id), letter];
        let here = variable.span.start;
        let is_in_sight =
            |other: &Variable| here <= other.span.start + LONGEST_SCOPE && other.span.end <= here + LONGEST_SCOPE;
        let (mut group, mut done) = (vec![variable], 0);
        while let Some(&member) = group.get(done) {
            done += 1;
            for rival in member.rivals.iter().filter(|rival| pair.contains(&self.letter(**rival))) {
                let rival = *self.by_id.get(rival).filter(|rival| is_in_sight(rival))?;
                if !group.iter().any(|known| known.id == rival.id) {
                    group.push(rival);
                }
            }
            (group.len() <= MOST_SWAPPED).then_some(())?;
        }
        Some(group)
    }

    fn swap_if_better(&mut self, group: &[&Variable], one: u8, other: u8) -> bool {
        let swap = |letter| if letter == one { other } else { one };
        let places = self.places(group);
        let rarity: i32 =
            group.iter().map(|it| self.letter(it.id)).map(|old| self.rarity(swap(old)) - self.rarity(old)).sum();
        let before = self.grams.lift(&places);
        self.grams.write(&places, swap);
        let is_better = self.grams.lower(&places) + rarity < before;
        if is_better {
            group.iter().for_each(|it| self.conflicts.letters[it.id.index()].store(swap(self.letter(it.id)), Relaxed));
        } else {
            self.grams.lift(&places);
            self.grams.write(&places, swap);
            self.grams.lower(&places);
        }
        is_better
    }
}
