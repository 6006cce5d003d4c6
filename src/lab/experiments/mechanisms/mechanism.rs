//! The classes that a pair of letters can fall in, as conditions on the deck.

use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

use crate::cipher::{Deck, DeckSize, Rules, Wrap};
use crate::kernel::ORDINARY;

/// Neighbouring letters fall in one of the first five classes, and letters three apart in one of the last four.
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
pub struct OutputReading {
    pub top: u8,
    pub bottom: u8,
    pub output: u8,
}

impl OutputReading {
    fn of(deck: &Deck) -> Self {
        let size = deck.size();
        Self {
            top: deck.top().number(size) as u8,
            bottom: deck.bottom().number(size) as u8,
            output: Rules::default().output(deck).number(size) as u8,
        }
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

    /// The distances that have classes.
    pub(super) const DISTANCES: [usize; 2] = [1, 3];

    /// How many letters apart the pair is.
    pub fn distance(self) -> usize {
        match self {
            Self::TopBackCardInPlace
            | Self::TopBackCardMoved
            | Self::NewTop
            | Self::JokerOnTop
            | Self::JokerBetween => 1,
            Self::TopCutsAndReturns | Self::TopReturns | Self::TopCutsThenJoker | Self::AllElse => 3,
        }
    }

    pub(super) fn at_distance(distance: usize) -> impl Iterator<Item = Self> {
        Self::ALL.into_iter().filter(move |class| class.distance() == distance)
    }

    /// The class of the letters from two rounds running.
    pub(super) fn of_neighbours(first: OutputReading, second: OutputReading) -> Self {
        if first.top.max(second.top) > ORDINARY {
            Self::JokerOnTop
        } else if first.top != second.top {
            Self::NewTop
        } else if first.output == second.output {
            Self::TopBackCardInPlace
        } else {
            Self::TopBackCardMoved
        }
    }

    /// The class of the first and last letters from four rounds running. The first reading is from before the three
    /// rounds that lie between the letters, so the third is from after the second of them.
    pub(super) fn of_three_apart([first, _, after_second_round, last]: &[OutputReading; 4]) -> Self {
        if first.top > ORDINARY {
            return Self::AllElse;
        }
        // The card that gave a round's count cut is still at the bottom afterwards.
        let top_cuts = after_second_round.bottom == first.top;
        let top_returns = last.top == first.top;
        if top_cuts && top_returns {
            Self::TopCutsAndReturns
        } else if top_returns {
            Self::TopReturns
        } else if top_cuts && last.top > ORDINARY {
            Self::TopCutsThenJoker
        } else {
            Self::AllElse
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

    /// A deck whose output has just been read, and which goes on to show this class at its plainest. It is meant for
    /// [`Self::WATCHABLE`]: no deck is found for `JokerBetween`, and the search would never end.
    pub fn example(self) -> Deck {
        let mut rng = ChaCha8Rng::seed_from_u64(1);
        loop {
            let deck = Deck::shuffled(DeckSize::Full, &mut rng);
            if self.is_shown_by(deck) {
                return deck;
            }
        }
    }

    fn is_shown_by(self, mut deck: Deck) -> bool {
        let mut readings = [OutputReading::default(); 4];
        for reading in &mut readings {
            *reading = OutputReading::of(&deck);
            deck = deck.updated(Wrap::Standard);
        }
        let class = if self.distance() == 1 {
            Self::of_neighbours(readings[0], readings[1])
        } else {
            Self::of_three_apart(&readings)
        };
        let is_read_again = readings[0].output == readings[self.distance()].output;
        let are_letters = readings.iter().all(|reading| reading.output <= ORDINARY);
        // An example has to end in a repeat, except in the one class where the card cannot be read again.
        class == self && are_letters && (is_read_again || self == Self::TopBackCardMoved)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::cipher::Keystream;

    #[test]
    fn each_example_repeats_its_letter_but_the_one_that_cannot() {
        let rules = Rules::default();
        for mechanism in Mechanism::WATCHABLE {
            let deck = mechanism.example();
            let later = Keystream::under(deck, rules).nth(mechanism.distance() - 1);
            assert_eq!(
                later == rules.output(&deck).key(),
                mechanism != Mechanism::TopBackCardMoved,
                "{mechanism:?}"
            );
        }
    }
}
