//! The walker plays a story one round at a time, as the person would have worked it.
//!
//! It is given a [`State`], which has the deck and the story's place in the evidence, and the slips that the story puts
//! in the next round. At each spot in the round it makes the slip that is placed there. Failing that it keeps the
//! person's habit for that spot, and failing that it follows the rules. It shows the output and the decks to the
//! [`Evidence`], which either adds to the story's gain or rules the story out.
//!
//! A state is small and is copied freely. That lets a search stop before a round and try it in many ways, without
//! playing the earlier rounds again.
//!
//! The walker has the last word on what a story does. The faster methods only suggest stories, and whatever they
//! suggest is played here against all of the evidence before it is believed.

use super::evidence::{Drawn, Evidence};
use super::manner::{Manner, keying_steps, placing_steps};
use super::story::{PlacedSlip, slip_at};
use crate::cipher::{Deck, DeckStep, Phase, Round, Step};
use crate::slips::{Bits, Misreading, Slip, Spot};

/// Where a story stands between rounds. Its deck is numbered as its [`Manner`] numbers it.
#[derive(Clone, Copy, Debug)]
pub struct State<C> {
    /// The round to be played next.
    pub round: Round,
    pub deck: Deck,
    pub cursor: C,
    /// What the evidence has gained up to here.
    pub gain: Bits,
}

/// A slip cannot be made where it is placed, or the evidence contradicts the round.
#[derive(Clone, Copy, Debug)]
pub struct RuledOut;

/// Plays rounds with one set of habits, against one body of evidence.
pub struct Walker<'a, E> {
    pub manner: Manner<'a>,
    pub evidence: &'a E,
    /// No evidence is looked for past this round.
    pub last_round: Round,
}

impl<E: Evidence> Walker<'_, E> {
    pub fn start(&self) -> State<E::Cursor> {
        State {
            round: Round::LAYOUT,
            deck: self.manner.start,
            cursor: self.evidence.start(&self.manner),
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
        let evidence_awaits_deck = self.evidence.awaits_a_deck(state.cursor, round);
        let mut play = RoundInPlay {
            manner: &self.manner,
            evidence: self.evidence,
            evidence_awaits_deck,
            round,
            slips,
            state,
            observe,
        };
        let mut drawn = None;
        if round.number == 0 {
            // Laying out and the pause after keying have no steps.
            play.disturb(slip_at(slips, Spot::Layout))?;
        } else if round.phase == Phase::Keying {
            play.play_keying_round()?;
        } else {
            drawn = Some(play.play_message_round()?);
        }
        play.show(None);
        if self.evidence.is_overdue(state.cursor, state.round) {
            return Err(RuledOut);
        }
        state.round = self.manner.round_after(state.round);
        Ok(drawn)
    }
}

/// What the parts of one round share while it is being played.
struct RoundInPlay<'a, E: Evidence, F> {
    manner: &'a Manner<'a>,
    evidence: &'a E,
    /// Whether the evidence is to be shown the deck.
    evidence_awaits_deck: bool,
    round: Round,
    slips: &'a [PlacedSlip],
    state: &'a mut State<E::Cursor>,
    observe: F,
}

impl<E: Evidence, F: FnMut(Step, &Deck)> RoundInPlay<'_, E, F> {
    /// A slip that is made once takes the place of any habit at its spot.
    #[inline]
    fn slip_or_habit(&self, spot: Spot) -> Option<Slip> {
        slip_at(self.slips, spot).or_else(|| self.manner.habit(self.round.phase, spot))
    }

    /// A round can make the same step more than once, so a slip of the cards is also placed by the step's index.
    #[inline]
    fn slip_in_step(&self, spot: Spot, index: u16) -> Option<Slip> {
        self.slips
            .iter()
            .find(|placed| placed.spot == spot && placed.index == index)
            .map(|placed| placed.slip)
    }

    /// Shows the deck to the evidence after a step, or with no step, at the end of the round.
    #[inline(always)]
    fn show(&mut self, step: Option<Step>) {
        let State { deck, cursor, gain, .. } = &mut *self.state;
        if let Some(step) = step {
            (self.observe)(step, deck);
        }
        if self.evidence_awaits_deck {
            *gain += self.evidence.see(cursor, self.round, step, &self.manner.deck_as_given(*deck));
        }
    }

    /// Makes a slip that rearranges the deck between steps, if there is one.
    #[inline]
    fn disturb(&mut self, slip: Option<Slip>) -> Result<(), RuledOut> {
        if let Some(slip) = slip {
            self.state.deck = slip.disturb(self.state.deck, self.manner.rules).ok_or(RuledOut)?;
        }
        Ok(())
    }

    #[inline]
    fn play_keying_round(&mut self) -> Result<(), RuledOut> {
        let index = self.round.number - 1;
        let is_made_once = slip_at(self.slips, Spot::Passphrase).is_some();
        match self.misreading_of(index) {
            Some(misreading) if is_made_once => self.key_misread_once(index, misreading),
            Some(misreading) => self.key_misread(&misreading),
            // A slip that cannot be made at this letter rules the story out. A habit is kept only where it can be.
            None if is_made_once => Err(RuledOut),
            None => {
                self.manner.with_steps(self.round, |steps| self.move_cards(steps))?;
                Ok(())
            }
        }
    }

    /// How the passphrase is misread from the letter with this index, if it is.
    #[inline]
    fn misreading_of(&self, index: usize) -> Option<Misreading> {
        let passphrase = self.manner.passphrase;
        let slip = self.slip_or_habit(Spot::Passphrase)?;
        // The round that places the jokers has no letter of its own.
        if index >= passphrase.letters.len() {
            return None;
        }
        slip.misreading(passphrase, index)
    }

    /// Keys the letters that were read, in place of those that the passphrase has.
    fn key_misread(&mut self, misreading: &Misreading) -> Result<(), RuledOut> {
        if let Some(cut) = misreading.space_cut {
            self.move_cards(&DeckStep::UPDATE)?;
            self.state.deck = self.state.deck.cut(cut);
        }
        for &letter in &misreading.keyed {
            self.move_cards(&keying_steps(letter))?;
        }
        // The misreading may cover several letters of the passphrase, whose rounds are then skipped.
        self.state.round.number += misreading.replaced - 1;
        Ok(())
    }

    /// As [`Self::key_misread`], for a slip that is not a habit.
    ///
    /// The jokers are placed by the last two letters as they were read. So if the misreading reaches those letters, the
    /// rest of keying is played here too.
    fn key_misread_once(&mut self, index: usize, mut misreading: Misreading) -> Result<(), RuledOut> {
        let letters = &self.manner.passphrase.letters;
        let rest = &letters[index + misreading.replaced..];
        let places_jokers = self.manner.keying_rounds() != letters.len();
        if rest.len() >= 2 || !places_jokers {
            return self.key_misread(&misreading);
        }
        misreading.keyed.extend(rest);
        self.key_misread(&misreading)?;
        let as_read = [&letters[..index], &misreading.keyed].concat();
        self.move_cards(&placing_steps(&as_read).ok_or(RuledOut)?)?;
        self.state.round.number = self.manner.keying_rounds();
        Ok(())
    }

    #[inline]
    fn play_message_round(&mut self) -> Result<Drawn, RuledOut> {
        let key_slip = self.slip_or_habit(Spot::Key);
        // Someone who uses one key number throughout stops moving the cards after the first letter.
        let is_left_alone = matches!(key_slip, Some(Slip::OneKeyForAll | Slip::FixedKey(_)))
            && self.evidence.letters_done(self.state.cursor) > 0;
        let mut read_early = None;
        if !is_left_alone {
            read_early = self.manner.with_steps(self.round, |steps| self.move_cards(steps))?;
        }

        let read_from = read_early.as_ref().unwrap_or(&self.state.deck);
        let drawn = self.draw(read_from, key_slip);
        let uses = if key_slip == Some(Slip::KeyUsedTwice) { 2 } else { 1 };
        for _ in 0..uses {
            let gain = self.evidence.take(&mut self.state.cursor, drawn, self.slips, self.manner);
            self.state.gain += gain.ok_or(RuledOut)?;
        }
        self.disturb(self.slip_or_habit(Spot::After(Step::Output)))?;
        Ok(drawn)
    }

    /// Finds the output card, and takes a key number from it.
    #[inline]
    fn draw(&self, deck: &Deck, key_slip: Option<Slip>) -> Drawn {
        let rules = self.manner.rules;
        let misread = self.slip_or_habit(Spot::Output).and_then(|slip| slip.output(deck, rules));
        let card = misread.unwrap_or_else(|| deck.output(rules));
        let key = match key_slip {
            None => card.key(),
            Some(Slip::KeyDropped) => None,
            Some(slip) => slip.key(card, deck, rules).or(card.key()),
        };
        Drawn {
            round: self.round,
            card: self.manner.card_as_given(card),
            key,
        }
    }

    /// Makes the steps. Gives the deck that the output was read from, if that was read too early.
    #[inline]
    fn move_cards(&mut self, steps: &[DeckStep]) -> Result<Option<Deck>, RuledOut> {
        // Nearly every round that a search plays has nothing amiss in it.
        if !self.slips.is_empty() || self.manner.mishandles_cards_in(self.round.phase) {
            return self.move_cards_with_slips(steps);
        }
        for step in steps {
            step.make(&mut self.state.deck, self.manner.rules.wrap);
            self.show(Some(step.step()));
        }
        Ok(None)
    }

    fn move_cards_with_slips(&mut self, steps: &[DeckStep]) -> Result<Option<Deck>, RuledOut> {
        let rules = self.manner.rules;
        let mut read_early = None;
        let mut steps = (0..).zip(steps);
        while let Some((index, &step)) = steps.next() {
            let spot = Spot::Cards(step.step());
            let once = self.slip_in_step(spot, index);
            match once.or_else(|| self.manner.habit(self.round.phase, spot)) {
                None => step.make(&mut self.state.deck, rules.wrap),
                Some(Slip::OutOfOrder | Slip::BBeforeA) => {
                    // What comes next is done first. After the last step, that is reading the output.
                    match steps.next() {
                        Some((next_index, &next)) => self.make_early(next, next_index)?,
                        None => read_early = Some(self.state.deck),
                    }
                    step.make(&mut self.state.deck, rules.wrap);
                }
                Some(slip) => match slip.deck_after(step, self.state.deck, rules) {
                    Some(deck) => self.state.deck = deck,
                    None if once.is_some() => return Err(RuledOut),
                    // A habit is kept only where it can be.
                    None => step.make(&mut self.state.deck, rules.wrap),
                },
            }
            self.end_step(step, index)?;
        }
        Ok(read_early)
    }

    /// Makes a step before its turn, with whatever habit goes with it.
    fn make_early(&mut self, step: DeckStep, index: u16) -> Result<(), RuledOut> {
        let rules = self.manner.rules;
        let deck = self.state.deck;
        let habit = self.manner.habit(self.round.phase, Spot::Cards(step.step()));
        let by_habit = habit.and_then(|slip| slip.deck_after(step, deck, rules));
        self.state.deck = by_habit.unwrap_or_else(|| step.apply(deck, rules.wrap));
        self.end_step(step, index)
    }

    /// Makes any slip that comes just after a step, and shows the deck.
    #[inline]
    fn end_step(&mut self, step: DeckStep, index: u16) -> Result<(), RuledOut> {
        self.disturb(self.slip_in_step(Spot::After(step.step()), index))?;
        self.show(Some(step.step()));
        Ok(())
    }
}
