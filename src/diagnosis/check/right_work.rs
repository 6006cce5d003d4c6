//! The rounds as they should have gone.

use crate::cipher::{Deck, Letter, Round, Step};
use crate::diagnosis::evidence::{Drawn, NoEvidence};
use crate::diagnosis::problem::{Played, Problem};
use crate::diagnosis::story::Story;
use crate::notation::LETTER_LIMIT;
use crate::work::Work;

/// How many letters past the end of the work are played, so that a deck that is a little ahead is recognised.
const SPARE_LETTERS: usize = 20;
/// Every step's deck is kept, so this limits how far on a deck at no stated place is recognised.
const MOST_UPDATES: usize = 280_000;

pub struct RightWork {
    /// A round's cursor is the number of letters done.
    rounds: Vec<Played<usize>>,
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
        Self {
            rounds: problem.against(&NoEvidence(letters)).follow(&Story::default()),
        }
    }

    pub fn outputs(&self) -> impl Iterator<Item = Drawn> {
        self.rounds.iter().filter_map(|played| played.drawn)
    }

    pub fn keys(&self) -> impl Iterator<Item = Letter> {
        self.outputs().filter_map(|drawn| drawn.key)
    }

    /// The round that gives a letter, counted from 1. For 0, that is the end of keying.
    pub fn round_of_letter(&self, letter: usize) -> Round {
        if letter == 0 {
            return Round::KEYED;
        }
        let drawn = self.outputs().filter(|drawn| drawn.key.is_some()).nth(letter - 1);
        drawn.map_or(Round::KEYED, |drawn| drawn.round)
    }

    pub fn played(&self, round: Round) -> Option<&Played<usize>> {
        let index = self.rounds.binary_search_by_key(&round, Played::round).ok()?;
        Some(&self.rounds[index])
    }

    /// The decks after a step of this round, or with no step, at its end. With several updates, a round has each step
    /// more than once.
    pub fn decks_at(&self, round: Round, step: Option<Step>) -> Vec<Deck> {
        let Some(played) = self.played(round) else {
            return Vec::new();
        };
        match step {
            Some(step) => played
                .steps
                .iter()
                .filter(|made| made.step == step)
                .map(|made| made.deck)
                .collect(),
            None => vec![played.after.deck],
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
        self.rounds.iter().flat_map(move |played| moments_in(played, deck))
    }
}

/// The moments of one round at which the cards lie like this. A deck that the round ends with goes by its end alone.
fn moments_in(played: &Played<usize>, deck: Deck) -> Vec<Whereabouts> {
    let round = played.round();
    if played.after.deck == deck {
        return vec![Whereabouts { round, step: None, letters: played.after.cursor }];
    }
    let steps = played.steps.iter().filter(|made| made.deck == deck);
    steps
        .map(|made| Whereabouts { round, step: Some(made.step), letters: played.before.cursor })
        .collect()
}
