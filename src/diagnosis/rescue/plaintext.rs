//! The plaintext that one story gives, and which of its letters are in doubt.

use std::ops::RangeInclusive;

use super::evidence::{CiphertextCursor, CiphertextEvidence};
use super::language::Context;
use crate::cipher::{Alphabet, Letter};
use crate::diagnosis::problem::Problem;
use crate::diagnosis::story::Story;

#[derive(Clone, Debug)]
pub struct Plaintext {
    pub alphabet: Alphabet,
    pub letters: Vec<Letter>,
    /// For each letter, whether it is in doubt.
    pub is_unsure: Vec<bool>,
}

impl Plaintext {
    pub(super) fn of(problem: &Problem<CiphertextEvidence>, story: &Story) -> Self {
        let player = problem.walker(&story.habits).player;
        let mut plaintext = Self {
            alphabet: problem.rules.alphabet,
            letters: Vec::new(),
            is_unsure: Vec::new(),
        };
        let mut contexts = Vec::new();
        let mut at = CiphertextCursor::default();
        for played in problem.follow(story) {
            let Some(key) = played.drawn.and_then(|drawn| drawn.key) else {
                continue;
            };
            let slips = story.slips_in(played.round());
            // A key number may have been used for more than one letter.
            while at != played.after.cursor
                && let Some(decrypted) = problem.evidence.decrypt(&mut at, key, slips, &player)
            {
                plaintext.letters.push(decrypted.letter);
                plaintext.is_unsure.push(slips.iter().any(|placed| placed.guess.is_some()));
                contexts.push(at.context);
            }
        }
        plaintext.doubt_odd_stretches(&contexts);
        plaintext
    }

    /// Whether a letter is odd depends on those after it, so this goes backwards.
    fn doubt_odd_stretches(&mut self, contexts: &[Context]) {
        let mut next_is_odd = None;
        for (is_unsure, context) in self.is_unsure.iter_mut().zip(contexts).rev() {
            let is_odd = context.is_odd(next_is_odd);
            *is_unsure |= is_odd;
            next_is_odd = Some(is_odd);
        }
    }

    /// Doubts the letters in which a rival differs. If it is of another length, those are the letters between the start
    /// and the end that the two share, and there may be none.
    pub(super) fn doubt_where_unlike(&mut self, rival: &[Letter]) {
        let own = &self.letters;
        if rival.len() == own.len() {
            for (index, is_unsure) in self.is_unsure.iter_mut().enumerate() {
                *is_unsure |= own[index] != rival[index];
            }
            return;
        }
        let same_at_start = own.iter().zip(rival).take_while(|(own, other)| own == other).count();
        let same_at_end = own
            .iter()
            .rev()
            .zip(rival.iter().rev())
            .take_while(|(own, other)| own == other)
            .count();
        // The matching start and the matching end can overlap, where letters repeat.
        let end_of_difference = same_at_start.max(own.len() - same_at_end);
        self.is_unsure[same_at_start..end_of_difference].fill(true);
    }

    pub fn unsure_letters(&self) -> usize {
        self.is_unsure.iter().filter(|&&is_unsure| is_unsure).count()
    }

    /// How many letters at its end are in doubt.
    pub(super) fn unsure_tail(&self) -> usize {
        self.is_unsure.iter().rev().take_while(|&&is_unsure| is_unsure).count()
    }

    /// Each stretch in doubt, its letters counted from 1.
    pub fn unsure_stretches(&self) -> Vec<RangeInclusive<usize>> {
        let places: Vec<_> = (1..=self.letters.len()).filter(|place| self.is_unsure[place - 1]).collect();
        places
            .chunk_by(|one, next| one + 1 == *next)
            .map(|run| run[0]..=run[run.len() - 1])
            .collect()
    }
}
