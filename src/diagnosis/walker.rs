//! One round as it goes with given habits and slips.
//!
//! This is the only place where a slip is actually made. The faster searches merely suggest stories, and whatever they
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
        let is_watched = self.evidence.awaits_a_deck(state.cursor, round);
        let mut play = RoundInPlay {
            manner: &self.manner,
            evidence: self.evidence,
            is_watched,
            round,
            slips,
            state,
            observe,
        };
        let mut drawn = None;
        match (round.phase, round.number) {
            (_, 0) => play.disturb(slip_at(slips, Spot::Layout))?,
            (Phase::Keying, _) => play.key()?,
            (Phase::Message, _) => drawn = Some(play.work_message()?),
        }
        play.show(None);
        if self.evidence.is_overdue(state.cursor, state.round) {
            return Err(RuledOut);
        }
        state.round = self.manner.round_after(state.round);
        Ok(drawn)
    }
}

struct RoundInPlay<'a, E: Evidence, F> {
    manner: &'a Manner<'a>,
    evidence: &'a E,
    /// Whether the evidence is to be shown the deck.
    is_watched: bool,
    round: Round,
    slips: &'a [PlacedSlip],
    state: &'a mut State<E::Cursor>,
    observe: F,
}

impl<E: Evidence, F: FnMut(Step, &Deck)> RoundInPlay<'_, E, F> {
    #[inline]
    fn slip_or_habit(&self, spot: Spot) -> Option<Slip> {
        slip_at(self.slips, spot).or_else(|| self.manner.habit(self.round.phase, spot))
    }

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
        if self.is_watched {
            *gain += self.evidence.see(cursor, self.round, step, &self.manner.deck_as_given(*deck));
        }
    }

    #[inline]
    fn disturb(&mut self, slip: Option<Slip>) -> Result<(), RuledOut> {
        if let Some(slip) = slip {
            self.state.deck = slip.disturb(self.state.deck, self.manner.rules).ok_or(RuledOut)?;
        }
        Ok(())
    }

    #[inline]
    fn key(&mut self) -> Result<(), RuledOut> {
        let passphrase = self.manner.passphrase;
        let index = self.round.number - 1;
        let slip = self
            .slip_or_habit(Spot::Passphrase)
            .filter(|_| index < passphrase.letters.len());
        let is_once = slip_at(self.slips, Spot::Passphrase).is_some();
        match slip.and_then(|slip| slip.misreading(passphrase, index)) {
            Some(misreading) if is_once => self.key_misread_once(index, misreading),
            Some(misreading) => self.key_misread(&misreading),
            None if is_once => Err(RuledOut),
            None => self.manner.with_steps(self.round, |steps| self.move_cards(steps)).map(drop),
        }
    }

    fn key_misread(&mut self, misreading: &Misreading) -> Result<(), RuledOut> {
        if let Some(cut) = misreading.space_cut {
            self.move_cards(&DeckStep::UPDATE)?;
            self.state.deck = self.state.deck.cut(cut);
        }
        for &letter in &misreading.keyed {
            self.move_cards(&keying_steps(letter))?;
        }
        // It takes the place of the rounds for all of the letters that it concerns.
        self.state.round.number += misreading.replaced - 1;
        Ok(())
    }

    /// A passphrase that is misread near its end also places the jokers otherwise, so that is played here too.
    fn key_misread_once(&mut self, index: usize, mut misreading: Misreading) -> Result<(), RuledOut> {
        let letters = &self.manner.passphrase.letters;
        let rest = &letters[index + misreading.replaced..];
        if rest.len() >= 2 || self.manner.keying_rounds() == letters.len() {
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
    fn work_message(&mut self) -> Result<Drawn, RuledOut> {
        let key_slip = self.slip_or_habit(Spot::Key);
        let is_left_alone = matches!(key_slip, Some(Slip::OneKeyForAll | Slip::FixedKey(_)))
            && self.evidence.letters_done(self.state.cursor) > 0;
        let mut read_early = None;
        if !is_left_alone {
            read_early = self.manner.with_steps(self.round, |steps| self.move_cards(steps))?;
        }

        let drawn = self.draw(read_early.as_ref().unwrap_or(&self.state.deck), key_slip);
        let uses = if key_slip == Some(Slip::KeyUsedTwice) { 2 } else { 1 };
        for _ in 0..uses {
            let gain = self.evidence.take(&mut self.state.cursor, drawn, self.slips, self.manner);
            self.state.gain += gain.ok_or(RuledOut)?;
        }
        self.disturb(self.slip_or_habit(Spot::After(Step::Output)))?;
        Ok(drawn)
    }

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

    #[inline]
    fn end_step(&mut self, step: DeckStep, index: u16) -> Result<(), RuledOut> {
        self.disturb(self.slip_in_step(Spot::After(step.step()), index))?;
        self.show(Some(step.step()));
        Ok(())
    }
}
