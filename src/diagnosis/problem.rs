//! A key and some evidence, and whole stories played against them.
//!
//! There are three ways to play a story. [`Problem::run`] says only how well it does. [`Problem::follow`] records each
//! round that fits, for describing the story. [`Problem::reach`] also records the round that does not fit, since that
//! is one of the places in which to look for a further slip.

use super::evidence::Evidence;
use super::story::Story;
use super::walker::{State, Walker};
use crate::cipher::{Deck, Round, Rules, StepDeck};
use crate::slips::{Bits, Drawn, Habit, Pause, Player};
use crate::work::Key;

/// What a search is given: the key and rules that should have been used, and the evidence of what came out.
pub struct Problem<'a, E> {
    pub key: &'a Key,
    pub rules: Rules,
    pub evidence: &'a E,
}

/// How far a story gets.
#[derive(Clone, Debug)]
pub struct Outcome<C> {
    pub story: Story,
    /// Whether it accounts for all of the evidence.
    pub is_done: bool,
    /// The state after the last round that the evidence allows.
    pub end: State<C>,
    /// The state with the highest gain. It can come before the end, since unlikely letters of a language lose gain.
    pub peak: State<C>,
    /// How far the latest rounds have fallen short of [`Evidence::USUAL_GAIN`]. Better rounds pay it off, down to 0.
    pub shortfall: Bits,
}

impl<C> Outcome<C> {
    /// The round in which the story stops fitting. A language rules no letter out, so for a story that gets through
    /// all of the evidence this is the round after its gain peaks.
    pub fn trouble(&self) -> Round {
        if self.is_done { self.peak.round } else { self.end.round }
    }

    /// What the evidence has gained at its best, less the odds against the story.
    pub fn merit(&self) -> Bits {
        self.peak.gain - self.story.cost()
    }
}

/// One round of a story, which the evidence allows.
#[derive(Clone, Debug)]
pub struct Played<C> {
    pub before: State<C>,
    pub steps: Vec<StepDeck>,
    pub drawn: Option<Drawn>,
    pub after: State<C>,
}

impl<C> Played<C> {
    pub fn round(&self) -> Round {
        self.before.round
    }
}

/// A round that a story reaches, whether or not the evidence then allows it. A further slip may be made in it.
#[derive(Clone, Debug)]
pub struct Reached<C> {
    pub before: State<C>,
    pub steps: Vec<StepDeck>,
}

impl<C> Reached<C> {
    /// The deck at a pause in this round. A habit that leaves steps out leaves some pauses without one.
    pub fn deck_at(&self, pause: Pause) -> Option<Deck> {
        match pause.steps_made.checked_sub(1) {
            Some(index) => self.steps.get(index).map(|made| made.deck),
            None => Some(self.before.deck),
        }
    }

    pub fn round(&self) -> Round {
        self.before.round
    }
}

impl<'a, E: Evidence> Problem<'a, E> {
    /// Plays rounds against the evidence as someone with these habits would.
    pub fn walker(&self, habits: &[Habit]) -> Walker<'a, E> {
        let player = Player::new(self.key, self.rules, self.evidence.spelling(), habits);
        let last_round = player.last_round_for(self.evidence.letters());
        Walker { player, evidence: self.evidence, last_round }
    }

    /// The same key against other evidence.
    pub fn against<F>(&self, evidence: &'a F) -> Problem<'a, F> {
        Problem { key: self.key, rules: self.rules, evidence }
    }

    /// Plays a whole story from the key.
    pub fn run(&self, story: &Story) -> Outcome<E::Cursor> {
        let walker = self.walker(&story.habits);
        walker.run_from(walker.start(), story.clone())
    }

    /// The story's rounds, up to the end of the evidence or the last round that fits it.
    pub fn follow(&self, story: &Story) -> Vec<Played<E::Cursor>> {
        let walker = self.walker(&story.habits);
        let mut before = walker.start();
        let mut played = Vec::new();
        while walker.goes_on(&before) {
            let mut after = before;
            let mut steps = Vec::new();
            let slips = story.slips_in(before.round);
            let Ok(drawn) = walker.play_observed(&mut after, slips, |step, &deck| steps.push(StepDeck { step, deck }))
            else {
                break;
            };
            played.push(Played { before, steps, drawn, after });
            before = after;
        }
        played
    }

    /// As [`Problem::follow`], with the round in which the story is ruled out.
    pub fn reach(&self, story: &Story) -> Vec<Reached<E::Cursor>> {
        let walker = self.walker(&story.habits);
        let mut state = walker.start();
        let mut reached = Vec::new();
        let mut is_allowed = true;
        while is_allowed && walker.goes_on(&state) {
            let before = state;
            let mut steps = Vec::new();
            let slips = story.slips_in(before.round);
            is_allowed = walker
                .play_observed(&mut state, slips, |step, &deck| steps.push(StepDeck { step, deck }))
                .is_ok();
            reached.push(Reached { before, steps });
        }
        reached
    }
}

impl<E: Evidence> Walker<'_, E> {
    /// Whether there is another round to play.
    ///
    /// Keying is always played to its end. A habit can leave every round without a letter, so the rounds are limited.
    #[inline]
    pub fn goes_on(&self, state: &State<E::Cursor>) -> bool {
        state.round <= Round::KEYED || (!self.evidence.is_done(state.cursor) && state.round <= self.last_round)
    }

    /// Plays the rest of a story whose habits are this walker's.
    pub fn run_from(&self, mut end: State<E::Cursor>, story: Story) -> Outcome<E::Cursor> {
        let mut peak = end;
        let mut shortfall = 0;
        while self.goes_on(&end) {
            let mut next = end;
            if self.play(&mut next, story.slips_in(end.round)).is_err() {
                return Outcome { story, is_done: false, end, peak, shortfall };
            }
            if end.round > Round::KEYED {
                let gained = next.gain - end.gain;
                shortfall = (shortfall + E::USUAL_GAIN - gained).max(0);
            }
            end = next;
            // The peak is never earlier than the start of the message, even if keying has gained nothing.
            if end.gain > peak.gain || end.round <= Round::message(1) {
                peak = end;
            }
        }
        Outcome {
            story,
            is_done: self.evidence.is_done(end.cursor),
            end,
            peak,
            shortfall,
        }
    }
}
