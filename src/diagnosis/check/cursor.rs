//! How much of the user's work a story has accounted for.

use crate::cipher::Deck;
use crate::work::{LetterDeck, Output, RoundDeck, RoundOutput, Work};

/// A place in each of the work's lists. The search holds a great many of these, so the counts are small integers.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct WorkCursor {
    /// How many letters of the text have been worked.
    pub text: u16,
    /// How many letters of the result are accounted for.
    pub written: u16,
    /// How many letters were written, which depends on the spelling if they are a plaintext.
    pub written_in_all: u16,
    /// This and the next four count what is accounted for in the list of [`Work`] that has the same name.
    pub outputs: u16,
    pub round_outputs: u16,
    pub round_decks: u16,
    pub letter_decks: u16,
    pub other_decks: u16,
    pub has_met_deck_now: bool,
}

impl WorkCursor {
    #[inline]
    pub fn next_output(self, work: &Work) -> Option<Output> {
        work.outputs.get(usize::from(self.outputs)).copied()
    }

    #[inline]
    pub fn next_round_output(self, work: &Work) -> Option<&RoundOutput> {
        work.round_outputs.get(usize::from(self.round_outputs))
    }

    #[inline]
    pub fn next_round_deck(self, work: &Work) -> Option<&RoundDeck> {
        work.round_decks.get(usize::from(self.round_decks))
    }

    #[inline]
    pub fn next_letter_deck(self, work: &Work) -> Option<&LetterDeck> {
        work.letter_decks.get(usize::from(self.letter_decks))
    }

    #[inline]
    pub fn next_other_deck(self, work: &Work) -> Option<&Deck> {
        work.other_decks.get(usize::from(self.other_decks))
    }

    /// How many written letters, key numbers or outputs are still to be accounted for.
    #[inline]
    pub fn letters_left(self, work: &Work) -> usize {
        let outputs = work.outputs.len() - usize::from(self.outputs);
        let round_outputs = work.round_outputs.len() - usize::from(self.round_outputs);
        let written = usize::from(self.written_in_all.saturating_sub(self.written));
        outputs.max(round_outputs).max(written)
    }

    /// How many of the written letters or key numbers are accounted for.
    pub fn letters_followed(self, work: &Work) -> usize {
        if self.written_in_all > 0 {
            self.written.into()
        } else {
            work.letters_given().min(self.text.into())
        }
    }

    #[inline]
    pub fn decks_met(self) -> u16 {
        self.round_decks + self.letter_decks + self.other_decks + u16::from(self.has_met_deck_now)
    }

    #[inline]
    pub fn decks_left(self, work: &Work) -> usize {
        let noted = work.round_decks.len() + work.letter_decks.len() + work.other_decks.len();
        noted + usize::from(work.deck_now.is_some()) - usize::from(self.decks_met())
    }
}
