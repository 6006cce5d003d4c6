//! What it takes to put wrong work right.

use super::comparison::Comparison;
use super::finding::Finding;
use super::restart::Restart;
use super::right_work::RightWork;
use crate::cipher::{Letter, RightRound, Round};
use crate::diagnosis::evidence::Evidence;
use crate::diagnosis::problem::Problem;
use crate::diagnosis::story::Story;
use crate::slips::Slip;
use crate::work::Work;

#[derive(Clone, Debug)]
pub enum Remedy {
    /// The cards are right, and only what was written has to change. The list is empty if no letter is wrong, or if
    /// letters were lost or added, so that they do not line up with the right ones.
    Rewrite(Vec<Correction>),
    /// The deck is a right one, after so many letters.
    GoOnFrom(usize),
    LayOut(Box<Restart>),
}

#[derive(Clone, Copy, Debug)]
pub struct Correction {
    /// Counted from 1.
    pub letter: usize,
    pub written: Letter,
    pub right: Letter,
}

/// What is known of some work once it has been checked.
pub(super) struct CheckedWork<'a> {
    pub problem: &'a Problem<'a, Work>,
    pub right: &'a RightWork,
    pub comparison: &'a Comparison,
    pub finding: &'a Finding,
}

impl CheckedWork<'_> {
    /// `story` is the one that accounts for all of the work, if one does.
    pub fn remedy(&self, story: Option<&Story>) -> Option<Remedy> {
        if matches!(self.finding, Finding::Right | Finding::Interrupted) {
            return None;
        }
        if let Some(elsewhere) = self.comparison.deck_out_of_step() {
            return Some(Remedy::GoOnFrom(elsewhere.letters));
        }
        if let Some(story) = story.filter(|story| self.leaves_the_right_deck(story)) {
            return Some(Remedy::Rewrite(self.corrections(story)));
        }
        let last_right = self.right.round_of_letter(self.letters_that_stand());
        let next = self.right.round(Round::message(last_right.number + 1))?;
        Some(Remedy::LayOut(Box::new(Restart::at(self.problem, next))))
    }

    /// The round to practise: that of the first slip, or else the first that is known to be wrong.
    pub fn practice(&self) -> Option<Restart> {
        if matches!(self.finding, Finding::Right | Finding::Interrupted | Finding::OutOfStep { .. }) {
            return None;
        }
        let of_slips = self.finding.slips().iter().map(|slip| slip.round);
        let of_letter = self
            .comparison
            .first_wrong_letter()
            .map(|letter| self.right.round_of_letter(letter));
        let of_deck = self.comparison.wrong_deck().and_then(|wrong| wrong.round);
        let earliest = of_slips.chain(of_letter).chain(of_deck).min().unwrap_or(Round::LAYOUT);
        // Laying out and the pause after keying have no moves to practise, so the round after them is taken.
        let round = Round { number: earliest.number.max(1), ..earliest };
        // The right work may have no such round of keying, as when the key is a deck or a habit adds a round.
        let right = self.right.round(round).or_else(|| self.right.round(Round::message(1)))?;
        Some(Restart::at(self.problem, right))
    }

    fn leaves_the_right_deck(&self, story: &Story) -> bool {
        let end = self.problem.run(story).end;
        let deck = self.problem.walker(&story.habits).player.deck_as_given(end.deck);
        let letters = self.problem.evidence.letters_done(end.cursor);
        self.right.has_deck_after(deck, letters)
    }

    fn corrections(&self, story: &Story) -> Vec<Correction> {
        let work = self.problem.evidence;
        let shifts = [Slip::LetterDropped, Slip::LetterDoubled, Slip::LetterAdded];
        if story.slips.iter().any(|placed| shifts.contains(&placed.slip)) {
            return Vec::new();
        }
        let mut corrections = Vec::new();
        let pairs = work.written().iter().zip(&self.comparison.right_letters);
        // Letters past the end of the text are padding, which needs no correction.
        for (index, (&written, &right)) in pairs.take(work.text().len()).enumerate() {
            if written != right {
                corrections.push(Correction { letter: index + 1, written, right });
            }
        }
        corrections
    }

    /// How many letters are known to be right, so that the work can go on after them from the right deck.
    fn letters_that_stand(&self) -> usize {
        if let Some(first_wrong) = self.comparison.first_wrong_letter() {
            return first_wrong - 1;
        }
        // Letters that were not given are known to be right only up to the first round in which a slip could lie.
        let suspected = self.first_suspected_round().and_then(|round| self.right.round(round));
        let before_slips = suspected.map_or(0, RightRound::letters_before);
        before_slips.max(self.problem.evidence.letters_given())
    }

    /// The first round in which any story that explains the work has a slip.
    fn first_suspected_round(&self) -> Option<Round> {
        let Finding::Explained { slips, alternatives, .. } = self.finding else {
            return None;
        };
        let all_slips = slips.iter().chain(alternatives.iter().flatten());
        all_slips.map(|slip| slip.stretch.first()).min()
    }
}
