//! Undoing a step.
//!
//! A cut can always be undone in exactly one way. A joker's move may have no undoing or several. Under Schneier's
//! rule no move leaves a joker on top, and a joker that lies second may have come from the top or from the bottom.

use super::{Deck, DeckStep, Joker, Wrap};

impl DeckStep {
    /// Every deck that this step turns into `deck`.
    pub(crate) fn undo(self, deck: Deck, wrap: Wrap) -> Vec<Deck> {
        let above_bottom = deck.len() - 1;
        match self {
            Self::Joker(joker) => {
                let mut decks = vec![deck];
                for _ in 0..joker.places() {
                    decks = decks
                        .into_iter()
                        .flat_map(|deck| before_single_move(deck, joker, wrap))
                        .collect();
                }
                decks
            }
            Self::TripleCut => vec![self.apply(deck, wrap)],
            Self::CountCut => vec![deck.cut(above_bottom.saturating_sub(deck.bottom().count(deck.size())))],
            Self::LetterCut(letter) => vec![deck.cut(above_bottom.saturating_sub(deck.size().count_for(letter)))],
            Self::Place(joker, _) => {
                // Placing forgets where the joker came from.
                let at = deck.joker_position(joker);
                let origins = (1..=deck.len()).map(|from| deck.card_moved(at, from));
                origins.filter(|&origin| self.apply(origin, wrap) == deck).collect()
            }
        }
    }
}

fn before_single_move(deck: Deck, joker: Joker, wrap: Wrap) -> impl Iterator<Item = Deck> {
    let at = deck.joker_position(joker);
    let from_above = (at > 1).then(|| deck.card_moved(at, at - 1));
    let from_the_bottom = match wrap {
        Wrap::Standard => (at == 2).then(|| deck.card_moved(at, deck.len())),
        Wrap::Top => (at == 1).then(|| deck.card_moved(at, deck.len())),
        Wrap::Swap => (at == 1).then(|| deck.exchanged(at, deck.len())),
    };
    from_above.into_iter().chain(from_the_bottom)
}

#[cfg(all(test, feature = "cli"))]
mod tests {
    use super::*;
    use crate::cipher::testing::every_joker_placing;
    use crate::cipher::{DeckSize, Letter};

    #[test]
    fn undoing_any_step_finds_the_deck_and_only_decks_that_lead_here() {
        let letter = Letter::wrapping(26);
        let steps = [&DeckStep::UPDATE[..], &[DeckStep::LetterCut(letter), DeckStep::Place(Joker::B, letter)]].concat();
        for deck in every_joker_placing(DeckSize::Classroom) {
            for &wrap in Wrap::ALL {
                for step in &steps {
                    let after = step.apply(deck, wrap);
                    let before = step.undo(after, wrap);
                    assert!(before.contains(&deck), "{step:?} {wrap:?} {deck:?}");
                    assert!(before.iter().all(|&earlier| step.apply(earlier, wrap) == after));
                }
            }
        }
    }
}
