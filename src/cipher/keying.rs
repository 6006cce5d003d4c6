//! Keying the deck with a passphrase.

use super::{Conventions, Deck, DeckSize, DeckStep, Joker, Letter};

/// The steps that key an ordered deck, round by round: steps 1–4 and a letter cut for each letter.
///
/// With [`Conventions::place_jokers`] and at least two letters, a last round places joker A by the
/// last letter but one and joker B by the last.
pub fn keying_rounds(passphrase: &[Letter], conventions: Conventions) -> Vec<Vec<DeckStep>> {
    let mut rounds = Vec::new();
    for &letter in passphrase {
        rounds.push([&DeckStep::UPDATE[..], &[DeckStep::LetterCut(letter)]].concat());
    }
    if conventions.place_jokers
        && let &[.., for_a, for_b] = passphrase
    {
        rounds.push(vec![DeckStep::Place(Joker::A, for_a), DeckStep::Place(Joker::B, for_b)]);
    }
    rounds
}

impl Deck {
    /// The deck that a passphrase gives.
    pub fn keyed(size: DeckSize, passphrase: &[Letter], conventions: Conventions) -> Self {
        Self::ordered(size).keyed_with(passphrase, conventions)
    }

    /// This deck, after the passphrase has been keyed into it.
    #[must_use]
    pub fn keyed_with(self, passphrase: &[Letter], conventions: Conventions) -> Self {
        self.after_steps(&keying_rounds(passphrase, conventions).concat(), conventions.wrap)
    }
}
