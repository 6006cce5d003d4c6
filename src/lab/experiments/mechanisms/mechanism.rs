//! The classes that a pair of letters can fall in, as conditions on the deck.

use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

use crate::cipher::{Conventions, Deck, DeckSize, Wrap};
use crate::kernel::ORDINARY;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Mechanism {
    TopBackCardInPlace,
    TopBackCardMoved,
    NewTop,
    JokerOnTop,
    JokerBetween,
    TopCutsAndReturns,
    TopReturns,
    TopCutsThenJoker,
    AllElse,
}

/// The numbers of three cards, as they lie when an output is read.
#[derive(Clone, Copy, Debug, Default)]
pub struct Reading {
    pub top: u8,
    pub bottom: u8,
    pub output: u8,
}

impl Reading {
    fn of(deck: &Deck) -> Self {
        let [top, bottom, output] =
            [deck.top(), deck.bottom(), deck.output(Conventions::default())].map(|card| card.number(deck.size()) as u8);
        Self { top, bottom, output }
    }
}

impl Mechanism {
    pub const ALL: [Self; 9] = [
        Self::TopBackCardInPlace,
        Self::TopBackCardMoved,
        Self::NewTop,
        Self::JokerOnTop,
        Self::JokerBetween,
        Self::TopCutsAndReturns,
        Self::TopReturns,
        Self::TopCutsThenJoker,
        Self::AllElse,
    ];

    /// Those that can be shown on a deck, beside the paper's own story.
    pub const WATCHABLE: [Self; 5] = [
        Self::TopBackCardMoved,
        Self::NewTop,
        Self::TopCutsAndReturns,
        Self::TopCutsThenJoker,
        Self::TopReturns,
    ];

    /// How many letters apart the pair is.
    pub fn distance(self) -> usize {
        if self < Self::TopCutsAndReturns { 1 } else { 3 }
    }

    pub(super) fn of_neighbours(first: Reading, second: Reading) -> Self {
        match (first.top == second.top, first.output == second.output) {
            _ if first.top.max(second.top) > ORDINARY => Self::JokerOnTop,
            (true, true) => Self::TopBackCardInPlace,
            (true, false) => Self::TopBackCardMoved,
            (false, _) => Self::NewTop,
        }
    }

    pub(super) fn of_three_apart([first, _, second_round, last]: &[Reading; 4]) -> Self {
        match (second_round.bottom == first.top, last.top == first.top) {
            _ if first.top > ORDINARY => Self::AllElse,
            (true, true) => Self::TopCutsAndReturns,
            (false, true) => Self::TopReturns,
            (true, false) if last.top > ORDINARY => Self::TopCutsThenJoker,
            (_, false) => Self::AllElse,
        }
    }

    pub fn label(self) -> &'static str {
        match self {
            Self::TopBackCardInPlace => "top back, its card in place",
            Self::TopBackCardMoved => "top back, its card moved",
            Self::NewTop => "a new top card",
            Self::JokerOnTop => "a joker on top",
            Self::JokerBetween => "a joker output between",
            Self::TopCutsAndReturns => "top cuts, then comes back",
            Self::TopReturns => "top comes back otherwise",
            Self::TopCutsThenJoker => "top cuts, then a joker",
            Self::AllElse => "all else",
        }
    }

    /// The conditions, and why they change the odds.
    pub fn reason(self) -> &'static str {
        match self {
            Self::TopBackCardInPlace => {
                "The top card comes back, and the card that it points to is where it was. The letter must repeat. The \
                 paper's story is most of this class."
            }
            Self::TopBackCardMoved => {
                "The top card comes back, but the card that it pointed to has moved. That card cannot be read again, so only \
                 its twin, 26 higher or lower, gives the letter: 1 chance in 51, where there would be 2 in 52."
            }
            Self::NewTop => {
                "The same card is read again if the new top card counts to its new place. That top card is one of only 50, \
                 as it is neither the old top nor the count card. And the old top's value is seldom the one needed, as \
                 the cuts seldom leave a card where it was. So the chance is a little over 1 in 52."
            }
            Self::JokerOnTop => "A joker is on top at either reading, and points to the bottom card.",
            Self::JokerBetween => {
                "A round between the two letters gave a joker. The count takes this class to match by chance."
            }
            Self::TopCutsAndReturns => {
                "Round 1 leaves the top card under a joker. When that joker passes it in round 2, it can go to the \
                 bottom and cut the deck by its own value, which is also its distance from the output. If round 3 \
                 brings it back on top, the output is that far below it again 1 time in 10."
            }
            Self::TopReturns => {
                "The top card comes back after three rounds without having cut the second. The cuts move whole packets, \
                 so the output is the same distance below it 1 time in 31, where chance would give 1 in 52."
            }
            Self::TopCutsThenJoker => {
                "The top card cuts round 2 by its own value, which is its distance from the output. Round 3 leaves a \
                 joker on top, so the bottom card is read. After that cut, it is the old output 1 time in 31."
            }
            Self::AllElse => "Any other three rounds, and pairs with a joker output between them.",
        }
    }

    pub(super) fn note(self) -> String {
        format!("Distance {}, {}. {}", self.distance(), self.label(), self.reason())
    }

    /// A deck whose output has just been read, and which goes on to show this class at its plainest.
    pub fn example(self) -> Deck {
        let mut rng = ChaCha8Rng::seed_from_u64(1);
        let mut decks = std::iter::repeat_with(|| Deck::shuffled(DeckSize::Full, &mut rng));
        decks.find(|&deck| self.is_shown_by(deck)).expect("the decks never end")
    }

    fn is_shown_by(self, mut deck: Deck) -> bool {
        let readings: [Reading; 4] = std::array::from_fn(|_| {
            let reading = Reading::of(&deck);
            deck = deck.updated(Wrap::Standard);
            reading
        });
        let class = if self.distance() == 1 {
            Self::of_neighbours(readings[0], readings[1])
        } else {
            Self::of_three_apart(&readings)
        };
        let is_read_again = readings[0].output == readings[self.distance()].output;
        let are_letters = readings.iter().all(|reading| reading.output <= ORDINARY);
        class == self && are_letters && (is_read_again || self == Self::TopBackCardMoved)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::cipher::Keystream;

    #[test]
    fn each_example_repeats_its_letter_but_the_one_that_cannot() {
        let rules = Conventions::default();
        for mechanism in Mechanism::WATCHABLE {
            let deck = mechanism.example();
            let later = Keystream::new(deck, rules).nth(mechanism.distance() - 1);
            assert_eq!(
                later == deck.output(rules).key(),
                mechanism != Mechanism::TopBackCardMoved,
                "{mechanism:?}"
            );
        }
    }
}
