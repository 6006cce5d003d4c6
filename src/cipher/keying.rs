//! Keying the deck with a passphrase.

use super::{Conventions, Deck, DeckSize, DeckStep, Joker, Letter};

/// The steps that key an ordered deck, round by round: steps 1–4 and a letter cut for each letter.
///
/// With [`Conventions::place_jokers`] and at least two letters, a last round places joker A by the
/// last letter but one and joker B by the last.
pub fn keying_rounds(passphrase: &[Letter], conventions: Conventions) -> Vec<Vec<DeckStep>> {
    let round = |&letter| DeckStep::UPDATE.into_iter().chain([DeckStep::LetterCut(letter)]).collect();
    let mut rounds: Vec<Vec<_>> = passphrase.iter().map(round).collect();
    if let (true, &[.., for_a, for_b]) = (conventions.place_jokers, passphrase) {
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
        let steps = keying_rounds(passphrase, conventions).into_iter().flatten();
        steps.fold(self, |deck, step| step.apply(deck, conventions.wrap))
    }
}
