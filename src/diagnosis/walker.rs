//! The walker takes a story through the evidence, one round at a time.
//!
//! It is given a [`State`], which has the deck and the story's place in the evidence, and the slips that the story puts
//! in the next round. The [`Player`] works that round, and the walker shows its output and its decks to the
//! [`Evidence`], which either adds to the story's gain or rules the story out.
//!
//! A state is small and is copied freely. That lets a search stop before a round and try it in many ways, without
//! playing the earlier rounds again.
//!
//! The walker has the last word on what a story does. The faster methods only suggest stories, and whatever they
//! suggest is played here against all of the evidence before it is believed.

use super::evidence::Evidence;
use crate::cipher::{Deck, Round, Step};
use crate::slips::{Bits, Drawn, Observer, PlacedSlip, Player, RuledOut};

/// Where a story stands between rounds. Its deck is numbered as its [`Player`] numbers it.
#[derive(Clone, Copy, Debug)]
pub struct State<C> {
    /// The round to be played next.
    pub round: Round,
    pub deck: Deck,
    pub cursor: C,
    /// What the evidence has gained up to here.
    pub gain: Bits,
}

/// Plays rounds with one set of habits, against one body of evidence.
pub struct Walker<'a, E> {
    pub player: Player<'a>,
    pub evidence: &'a E,
    /// No evidence is looked for past this round.
    pub last_round: Round,
}

impl<E: Evidence> Walker<'_, E> {
    pub fn start(&self) -> State<E::Cursor> {
        State {
            round: Round::LAYOUT,
            deck: self.player.start,
            cursor: self.evidence.start(&self.player),
            gain: 0,
        }
    }

    /// Plays the next round with these slips in it, and gives its output if it has one.
    #[inline]
    pub fn play(&self, state: &mut State<E::Cursor>, slips: &[PlacedSlip]) -> Result<Option<Drawn>, RuledOut> {
        self.play_observed(state, slips, |_, _| {})
    }

    /// As [`Walker::play`], showing `observe` the deck after each step.
    #[inline]
    pub fn play_observed(
        &self,
        state: &mut State<E::Cursor>,
        slips: &[PlacedSlip],
        observe: impl FnMut(Step, &Deck),
    ) -> Result<Option<Drawn>, RuledOut> {
        let round = state.round;
        let mut scorer = Scorer {
            walker: self,
            evidence_awaits_deck: self.evidence.awaits_a_deck(state.cursor, round),
            round,
            slips,
            cursor: &mut state.cursor,
            gain: &mut state.gain,
            observe,
        };
        let end = self.player.play(round, &mut state.deck, slips, &mut scorer)?;
        scorer.show(None, &state.deck);
        if self.evidence.is_overdue(state.cursor, end.round) {
            return Err(RuledOut);
        }
        state.round = self.player.round_after(end.round);
        Ok(end.drawn)
    }
}

/// Holds one round against the evidence as it is played.
struct Scorer<'a, E: Evidence, F> {
    walker: &'a Walker<'a, E>,
    /// Whether the evidence is to be shown the deck.
    evidence_awaits_deck: bool,
    round: Round,
    slips: &'a [PlacedSlip],
    cursor: &'a mut E::Cursor,
    gain: &'a mut Bits,
    observe: F,
}

impl<E: Evidence, F> Scorer<'_, E, F> {
    /// Shows the deck to the evidence after a step, or with no step, at the end of the round.
    #[inline(always)]
    fn show(&mut self, step: Option<Step>, deck: &Deck) {
        if self.evidence_awaits_deck {
            let Walker { player, evidence, .. } = self.walker;
            *self.gain += evidence.see(self.cursor, self.round, step, &player.deck_as_given(*deck));
        }
    }
}

impl<E: Evidence, F: FnMut(Step, &Deck)> Observer for Scorer<'_, E, F> {
    #[inline(always)]
    fn see_step(&mut self, step: Step, deck: &Deck) {
        (self.observe)(step, deck);
        self.show(Some(step), deck);
    }

    #[inline]
    fn take_output(&mut self, drawn: Drawn) -> Result<(), RuledOut> {
        let Walker { player, evidence, .. } = self.walker;
        *self.gain += evidence.take(self.cursor, drawn, self.slips, player).ok_or(RuledOut)?;
        Ok(())
    }

    fn has_done_a_letter(&self) -> bool {
        self.walker.evidence.letters_done(*self.cursor) > 0
    }
}
