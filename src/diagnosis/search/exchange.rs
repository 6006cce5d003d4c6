//! The other rounds in which the same two cards could have been exchanged.
//!
//! Two cards that have changed places stay just that, through every move, until one of them is counted by or read. So
//! an exchange can be placed only to the stretch of rounds in which neither card mattered, which is often twenty long.

use crate::cipher::{Card, Deck};
use crate::diagnosis::evidence::Evidence;
use crate::diagnosis::problem::Reached;
use crate::diagnosis::story::Story;
use crate::diagnosis::walker::{State, Walker};
use crate::slips::{PlacedSlip, Rearrangement, Shape, Slip};

/// The exchange as it would be made at the end of each such round. `rounds` are those of `base`, which lacks it.
pub fn same_exchange_in_other_rounds<E: Evidence>(
    walker: &Walker<E>,
    base: &Story,
    rounds: &[Reached<E::Cursor>],
    slip: PlacedSlip,
) -> Vec<PlacedSlip> {
    let own = rounds.partition_point(|reached| reached.round() < slip.round);
    let Some(exchange) = rounds.get(own).and_then(|reached| Exchanges::of(walker, base, reached, slip)) else {
        return Vec::new();
    };
    let before = rounds[own].before;
    let Some(result) = exchange.after_round(before, &base.with_slip(slip)) else {
        return Vec::new();
    };

    // The indices of the rounds that could have been the first to start with the two cards exchanged.
    let mut starts = Vec::new();
    // The exchange can be moved out of its round only if that round then ends as it does with the slip in it.
    let could_precede_round = exchange.after_round(exchange.made_on(before), base) == Some(result);
    if could_precede_round {
        starts.push(own);
        starts.extend((0..own).rev().take_while(|&index| exchange.passes_unseen(&rounds[index])));
    }
    let could_follow_round = exchange
        .after_round(before, base)
        .is_some_and(|right| exchange.made(right.deck) == result.deck);
    if could_follow_round {
        let later = (own + 1..rounds.len()).take_while(|&index| exchange.passes_unseen(&rounds[index]));
        starts.extend(later.map(|index| index + 1));
    }

    let mut slips = Vec::new();
    for start in starts {
        // The slip goes at the end of the round before, and is read off the deck that this one starts with.
        if (1..rounds.len()).contains(&start) {
            slips.extend(exchange.at_end_of(&rounds[start - 1], &rounds[start]));
        }
    }
    slips
}

/// Pairs of cards that change places one after another, wherever they lie.
pub struct Exchanges<'a, E> {
    pub pairs: Vec<[Card; 2]>,
    pub walker: &'a Walker<'a, E>,
    pub base: &'a Story,
}

/// All that a round's future depends on.
#[derive(Clone, Copy, PartialEq, Eq)]
struct RoundResult<C> {
    deck: Deck,
    cursor: C,
}

impl<'a, E: Evidence> Exchanges<'a, E> {
    /// The two cards that a slip exchanges. None if it is any other kind of slip.
    fn of(
        walker: &'a Walker<'a, E>,
        base: &'a Story,
        reached: &Reached<E::Cursor>,
        placed: PlacedSlip,
    ) -> Option<Self> {
        let Slip::Rearranged(rearrangement) = placed.slip else {
            return None;
        };
        let Shape::Exchanged { upper, lower } = rearrangement.shape() else {
            return None;
        };
        let pause = walker
            .player
            .pauses(placed.round)
            .into_iter()
            .find(|pause| pause.place(placed.slip) == placed)?;
        let deck = reached.deck_at(pause)?;
        Some(Self {
            pairs: vec![[upper, lower].map(|index| deck.cards()[usize::from(index)])],
            walker,
            base,
        })
    }

    /// These exchanges, and then one more.
    pub fn with_pair(&self, pair: [Card; 2]) -> Self {
        Self { pairs: [&self.pairs[..], &[pair]].concat(), ..*self }
    }

    /// The deck with the cards exchanged.
    fn made(&self, mut deck: Deck) -> Deck {
        for pair in &self.pairs {
            // A card that has been lost changes places with none.
            if let [Some(one), Some(other)] = pair.map(|card| deck.position(card)) {
                deck = deck.exchanged(one, other);
            }
        }
        deck
    }

    pub fn made_on(&self, state: State<E::Cursor>) -> State<E::Cursor> {
        State { deck: self.made(state.deck), ..state }
    }

    fn after_round(&self, mut state: State<E::Cursor>, story: &Story) -> Option<RoundResult<E::Cursor>> {
        let slips = story.slips_in(state.round);
        self.walker.play(&mut state, slips).ok()?;
        Some(RoundResult { deck: state.deck, cursor: state.cursor })
    }

    /// Whether a round goes the same way with the cards exchanged, and leaves them exchanged.
    pub fn passes_unseen(&self, reached: &Reached<E::Cursor>) -> bool {
        let Some(right) = self.after_round(reached.before, self.base) else {
            return false;
        };
        let expected = RoundResult { deck: self.made(right.deck), ..right };
        self.after_round(self.made_on(reached.before), self.base) == Some(expected)
    }

    /// The exchange as a slip at the last pause of `reached`. `next` is the round after it.
    fn at_end_of(&self, reached: &Reached<E::Cursor>, next: &Reached<E::Cursor>) -> Option<PlacedSlip> {
        let pause = self.walker.player.pauses(reached.round()).pop()?;
        let deck = next.before.deck;
        let rearrangement = Rearrangement::between(&deck, &self.made(deck))?;
        Some(pause.place(Slip::Rearranged(rearrangement)))
    }
}
