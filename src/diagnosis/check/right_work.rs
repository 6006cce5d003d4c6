//! Finding things in the right rounds: a letter's round, and when the cards lie in some order.

use crate::cipher::{Deck, Letter, RightRound, Round, Step, StepDeck};
use crate::notation::LETTER_LIMIT;
use crate::work::{Key, Work};

/// How many letters past the end of the work are played, so that a deck that is a little ahead is recognised.
const SPARE_LETTERS: usize = 20;
/// Every step's deck is kept, so this limits how far on a deck at no stated place is recognised.
const MOST_UPDATES: usize = 280_000;

pub struct RightWork {
    /// In order, with the pause after keying among them.
    rounds: Vec<SteppedRound>,
}

struct SteppedRound {
    right: RightRound,
    steps: Vec<StepDeck>,
}

/// A moment of the right work.
#[derive(Clone, Copy, Debug)]
pub struct Whereabouts {
    pub round: Round,
    /// None at the end of the round.
    pub step: Option<Step>,
    /// How many letters are done by then.
    pub letters: usize,
}

impl RightWork {
    pub fn new(key: &Key, work: &Work) -> Self {
        let rules = work.rules;
        // A keystream with its jokers in it takes more rounds than it has letters.
        let placed = work.reach().max(work.text().len()).max(work.outputs.len()) + SPARE_LETTERS;
        let furthest = LETTER_LIMIT.min(MOST_UPDATES / usize::from(rules.updates.get()));
        let letters = if work.has_unplaced_decks() {
            furthest.max(placed)
        } else {
            placed
        };
        let mut rounds = Vec::new();
        let needed = rules
            .right_rounds(key.start(), key.letters())
            .take_while(|right| right.letters_before() < letters);
        for right in needed {
            rounds.push(SteppedRound { right, steps: rules.step_decks(&right, key.letters()) });
            // Work may note a deck under the pause after keying, so that is made a round with no steps.
            if right.round == rules.end_of_keying(key.letters()) {
                let keyed = RightRound { round: Round::KEYED, before: right.deck, ..right };
                rounds.push(SteppedRound { right: keyed, steps: Vec::new() });
            }
        }
        Self { rounds }
    }

    pub fn rounds(&self) -> impl Iterator<Item = &RightRound> {
        self.rounds.iter().map(|stepped| &stepped.right)
    }

    pub fn keys(&self) -> impl Iterator<Item = Letter> {
        self.rounds().filter_map(|right| right.key)
    }

    /// The round that gives a letter, counted from 1. For 0, that is the end of keying.
    pub fn round_of_letter(&self, letter: usize) -> Round {
        let right = self.rounds().find(|right| right.key.is_some() && right.letters == letter);
        right.map_or(Round::KEYED, |right| right.round)
    }

    pub fn round(&self, round: Round) -> Option<&RightRound> {
        self.stepped(round).map(|stepped| &stepped.right)
    }

    fn stepped(&self, round: Round) -> Option<&SteppedRound> {
        let index = self.rounds.binary_search_by_key(&round, |stepped| stepped.right.round).ok()?;
        Some(&self.rounds[index])
    }

    /// The decks after a step of this round, or with no step, at its end. With several updates, a round has each step
    /// more than once.
    pub fn decks_at(&self, round: Round, step: Option<Step>) -> Vec<Deck> {
        let Some(stepped) = self.stepped(round) else {
            return Vec::new();
        };
        match step {
            Some(step) => stepped
                .steps
                .iter()
                .filter(|made| made.step == step)
                .map(|made| made.deck)
                .collect(),
            None => vec![stepped.right.deck],
        }
    }

    /// Whether the cards lie like this at some moment after keying when just so many letters are done.
    pub fn has_deck_after(&self, deck: Deck, letters: usize) -> bool {
        self.moments(deck)
            .any(|moment| moment.letters == letters && moment.round >= Round::KEYED)
    }

    /// The best name for when the cards lie like this, if they ever do: the start of the message if that is such a
    /// moment, and otherwise the earliest.
    pub fn whereabouts(&self, deck: Deck) -> Option<Whereabouts> {
        self.moments(deck).min_by_key(|moment| moment.round != Round::KEYED)
    }

    /// Each moment at which the cards lie like this.
    fn moments(&self, deck: Deck) -> impl Iterator<Item = Whereabouts> {
        self.rounds.iter().flat_map(move |stepped| moments_in(stepped, deck))
    }
}

/// The moments of one round at which the cards lie like this. A deck that the round ends with goes by its end alone.
fn moments_in(SteppedRound { right, steps }: &SteppedRound, deck: Deck) -> Vec<Whereabouts> {
    let round = right.round;
    if right.deck == deck {
        return vec![Whereabouts { round, step: None, letters: right.letters }];
    }
    let steps = steps.iter().filter(|made| made.deck == deck);
    steps
        .map(|made| Whereabouts {
            round,
            step: Some(made.step),
            letters: right.letters_before(),
        })
        .collect()
}
