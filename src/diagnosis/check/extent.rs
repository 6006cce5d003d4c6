//! How far a piece of work reaches, and where its plaintext gives way to padding.

use crate::cipher::{Direction, GROUP, Letter, Round, Step};
use crate::work::{Spelling, Work};

/// How many letters past the rest of the work a deck at no stated place is sought.
const PAST_THE_REST: usize = 20;
/// How many letters in it is sought when there is nothing else to go by.
const FOR_A_LONE_DECK: usize = 250;

/// The letter that was worked from, by its index. A plaintext goes on in padding.
#[inline]
pub fn text_letter(work: &Work, spelling: Spelling, index: usize) -> Option<Letter> {
    let padding = || (work.direction == Direction::Encrypt).then(|| work.rules.alphabet.padding());
    work.text_in(spelling).get(index).copied().or_else(padding)
}

/// Whether the letter with this index only fills out the plaintext's last group.
#[inline]
pub fn is_padding(work: &Work, spelling: Spelling, index: usize) -> bool {
    let letters = work.text_in(spelling).len();
    work.direction == Direction::Encrypt && (letters..letters.next_multiple_of(GROUP)).contains(&index)
}

impl Work {
    pub(super) fn noted_rounds(&self) -> impl Iterator<Item = Round> {
        let of_decks = self.round_decks.iter().map(|noted| noted.round);
        of_decks.chain(self.round_outputs.iter().map(|noted| noted.round))
    }

    /// The key numbers in the keystream that was written down.
    pub fn noted_keys(&self) -> impl Iterator<Item = Letter> {
        self.outputs.iter().filter_map(|output| output.key(self.rules))
    }

    /// How many letters the result or the keystream has.
    pub fn letters_given(&self) -> usize {
        self.written().len().max(self.noted_keys().count())
    }

    /// How many letters the work reaches to, leaving aside decks at no stated place. A round counts as a letter.
    pub(super) fn reach(&self) -> usize {
        let last_deck = self.round_decks.last().map(|noted| noted.round);
        let last_output = self.round_outputs.last().map(|noted| noted.round);
        let by_round = last_deck.max(last_output).map_or(0, Round::in_message);
        let by_letters = self.letter_decks.last().map_or(0, |noted| noted.letters);
        self.letters_given().max(by_round).max(by_letters)
    }

    pub(super) fn has_unplaced_decks(&self) -> bool {
        self.deck_now.is_some() || !self.other_decks.is_empty()
    }

    /// Whether a deck was given from the end of the work, when the cards had made their last move. An earlier deck says
    /// nothing of a slip that came after it. `last_letter_round` is the round of the last letter that was given.
    pub(super) fn has_final_deck(&self, last_letter_round: Round) -> bool {
        let letters = self.letters_given();
        if self.deck_now.is_some() || self.letter_decks.last().is_some_and(|noted| noted.letters >= letters) {
            return true;
        }
        let Some(noted) = self.round_decks.last() else {
            return false;
        };
        let of_letters = (letters > 0).then_some(last_letter_round);
        let of_outputs = self.round_outputs.last().map(|noted| noted.round);
        match of_letters.max(of_outputs) {
            // The count cut is the last step that moves cards.
            Some(last) if noted.round == last => matches!(noted.step, None | Some(Step::CountCut)),
            Some(last) => noted.round > last,
            None => true,
        }
    }

    /// How many letters a story is followed for.
    pub(super) fn horizon(&self) -> usize {
        let reach = self.reach();
        if !self.has_unplaced_decks() {
            return reach;
        }
        if reach == 0 {
            FOR_A_LONE_DECK
        } else {
            reach + PAST_THE_REST
        }
    }

    /// The most letters in a row of which nothing was written down.
    pub(super) fn longest_gap(&self) -> usize {
        let mut known = vec![self.horizon()];
        known.extend(0..=self.letters_given());
        known.extend(self.noted_rounds().map(Round::in_message));
        known.extend(self.letter_decks.iter().map(|noted| noted.letters));
        known.sort_unstable();
        known.windows(2).map(|pair| pair[1] - pair[0]).max().unwrap_or(0)
    }
}
