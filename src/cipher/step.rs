//! The steps of a round, each on its own.

use super::{Deck, Joker, Letter, Wrap, named};

/// The name of a step.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Step {
    /// Joker A goes down one place.
    JokerA,
    /// Joker B goes down two places.
    JokerB,
    /// The packets outside the jokers trade places.
    TripleCut,
    /// The deck is cut by the bottom card's count.
    CountCut,
    /// In keying, the deck is cut by a letter's value.
    LetterCut,
    /// In keying, optionally, a letter's value places a joker.
    PlaceJokers,
    /// The output card is read.
    Output,
    /// The key number is added or subtracted.
    Arithmetic,
}
named!(Step {
    JokerA = "joker-a",
    JokerB = "joker-b",
    TripleCut = "triple-cut",
    CountCut = "count-cut",
    LetterCut = "letter-cut",
    PlaceJokers = "place-jokers",
    Output = "output",
    Arithmetic = "arithmetic",
});

impl Step {
    /// The step as it is called in a sentence.
    pub(crate) fn noun(self) -> &'static str {
        match self {
            Self::JokerA => "joker A's move",
            Self::JokerB => "joker B's move",
            Self::TripleCut => "the triple cut",
            Self::CountCut => "the count cut",
            Self::LetterCut => "the letter cut",
            Self::PlaceJokers => "placing a joker",
            Self::Output => "the output card",
            Self::Arithmetic => "the letter",
        }
    }

    /// The step as it is called in a heading.
    pub(crate) fn title(self) -> &'static str {
        match self {
            Self::JokerA => "Joker A",
            Self::JokerB => "Joker B",
            Self::TripleCut => "Triple cut",
            Self::CountCut => "Count cut",
            Self::LetterCut => "Letter cut",
            Self::PlaceJokers => "Place joker",
            Self::Output => "Output",
            Self::Arithmetic => "Letter",
        }
    }
}

/// A step that moves cards.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum DeckStep {
    /// A joker makes its one or two single moves down.
    Joker(Joker),
    /// The cards above the upper joker trade places with those below the lower one.
    TripleCut,
    /// As many top cards as the bottom card counts go just above the bottom card.
    CountCut,
    /// A count cut by a letter's value.
    LetterCut(Letter),
    /// A joker is taken out and put under the nth remaining card, n being a letter's value.
    Place(Joker, Letter),
}

impl DeckStep {
    /// Steps 1–4: the update that Shiu's paper calls U.
    pub const UPDATE: [Self; 4] = [Self::Joker(Joker::A), Self::Joker(Joker::B), Self::TripleCut, Self::CountCut];

    /// The deck after this step.
    #[must_use]
    pub fn apply(self, mut deck: Deck, wrap: Wrap) -> Deck {
        self.make(&mut deck, wrap);
        deck
    }

    #[inline]
    pub(crate) fn make(self, deck: &mut Deck, wrap: Wrap) {
        match self {
            Self::Joker(joker) => deck.move_joker_down(joker, joker.places(), wrap),
            Self::TripleCut => {
                let (above, below) = deck.outer_packets();
                deck.trade_ends(above, below);
            }
            Self::CountCut => deck.make_cut(deck.bottom().count(deck.size())),
            Self::LetterCut(letter) => deck.make_cut(deck.size().count_for(letter)),
            Self::Place(joker, letter) => {
                *deck = deck.card_moved(deck.joker_position(joker), deck.len().min(deck.size().count_for(letter) + 1));
            }
        }
    }

    /// Which step this is.
    pub fn step(self) -> Step {
        match self {
            Self::Joker(Joker::A) => Step::JokerA,
            Self::Joker(Joker::B) => Step::JokerB,
            Self::TripleCut => Step::TripleCut,
            Self::CountCut => Step::CountCut,
            Self::LetterCut(_) => Step::LetterCut,
            Self::Place(..) => Step::PlaceJokers,
        }
    }
}

impl Deck {
    /// The deck after a joker has made this many single moves.
    #[must_use]
    pub(crate) fn joker_moved_down(mut self, joker: Joker, places: usize, wrap: Wrap) -> Self {
        self.move_joker_down(joker, places, wrap);
        self
    }

    #[inline]
    fn move_joker_down(&mut self, joker: Joker, places: usize, wrap: Wrap) {
        let mut index = self.joker_position(joker) - 1;
        let cards = self.cards_mut();
        let bottom = cards.len() - 1;
        for _ in 0..places {
            if index < bottom {
                cards.swap(index, index + 1);
                index += 1;
                continue;
            }
            // The joker is at the bottom, so this move wraps.
            index = match wrap {
                Wrap::Standard => 1,
                Wrap::Swap | Wrap::Top => 0,
            };
            match wrap {
                Wrap::Standard | Wrap::Top => cards[index..].rotate_right(1),
                Wrap::Swap => cards.swap(bottom, index),
            }
        }
    }

    /// The deck after these steps, one after another.
    #[must_use]
    pub(crate) fn after_steps(mut self, steps: &[DeckStep], wrap: Wrap) -> Self {
        for step in steps {
            step.make(&mut self, wrap);
        }
        self
    }

    /// The deck after steps 1–4.
    #[must_use]
    pub fn updated(self, wrap: Wrap) -> Self {
        DeckStep::UPDATE.into_iter().fold(self, |deck, step| step.apply(deck, wrap))
    }
}
