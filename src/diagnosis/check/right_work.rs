//! The rounds as they should have gone.

use crate::cipher::{Deck, Letter, Round, Step};
use crate::diagnosis::evidence::{Drawn, Unseen};
use crate::diagnosis::problem::{Played, Problem};
use crate::diagnosis::story::Story;
use crate::notation::LETTER_LIMIT;
use crate::work::Work;

/// How many letters past the end of the work are played, so that a deck that is a little ahead is recognised.
const SPARE_LETTERS: usize = 20;
/// Every step's deck is kept, so this limits how far on a deck at no stated place is recognised.
const MOST_UPDATES: usize = 280_000;

/// A round's cursor is the number of letters done.
pub struct RightWork(Vec<Played<usize>>);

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
    pub fn new(problem: &Problem<Work>) -> Self {
        let work = problem.evidence;
        // A keystream with its jokers in it takes more rounds than it has letters.
        let placed = work.reach().max(work.text().len()).max(work.outputs.len()) + SPARE_LETTERS;
        let furthest = LETTER_LIMIT.min(MOST_UPDATES / usize::from(problem.rules.updates.get()));
        let letters = if work.has_unplaced_decks() {
            furthest.max(placed)
        } else {
            placed
        };
        Self(problem.against(&Unseen(letters)).follow(&Story::default()))
    }

    pub fn outputs(&self) -> impl Iterator<Item = Drawn> {
        self.0.iter().filter_map(|played| played.drawn)
    }

    pub fn keys(&self) -> impl Iterator<Item = Letter> {
        self.outputs().filter_map(|drawn| drawn.key)
    }

    /// The round that gives a letter, counted from 1. For 0, that is the end of keying.
    pub fn round_of_letter(&self, letter: usize) -> Round {
        let mut rounds = self.outputs().filter(|drawn| drawn.key.is_some()).map(|drawn| drawn.round);
        letter
            .checked_sub(1)
            .and_then(|index| rounds.nth(index))
            .unwrap_or(Round::KEYED)
    }

    pub fn played(&self, round: Round) -> Option<&Played<usize>> {
        let index = self.0.binary_search_by_key(&round, Played::round).ok()?;
        Some(&self.0[index])
    }

    /// Each moment at which the cards lie like this.
    pub fn moments(&self, deck: Deck) -> impl Iterator<Item = Whereabouts> {
        self.0.iter().flat_map(move |played| {
            let round = played.round();
            let within = played
                .steps
                .iter()
                .filter(move |made| made.deck == deck && deck != played.after.deck);
            let within =
                within.map(move |made| Whereabouts { round, step: Some(made.step), letters: played.before.cursor });
            let at_end = Whereabouts { round, step: None, letters: played.after.cursor };
            within.chain((played.after.deck == deck).then_some(at_end))
        })
    }

    /// The best name for when the cards lie like this, if they ever do.
    pub fn whereabouts(&self, deck: Deck) -> Option<Whereabouts> {
        self.moments(deck).min_by_key(|moment| moment.round != Round::KEYED)
    }
}
