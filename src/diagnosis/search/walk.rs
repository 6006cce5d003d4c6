//! One round as it goes with a given slip, and a whole story played through.

use super::{Bits, Drawn, Evidence, Fault, Manner, Story};
use crate::cipher::{Conventions, Deck, DeckStep, Phase, Round, Step, keying_rounds};
use crate::slips::{Habit, Slip, Spot};
use crate::work::Key;

/// The rounds that a key calls for.
pub struct Walk<'a> {
    pub key: &'a Key,
    pub rules: Conventions,
    keying: Vec<Vec<DeckStep>>,
    update: Vec<DeckStep>,
}

/// Where a story stands between rounds.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct State<C> {
    pub deck: Deck,
    pub cursor: C,
}

/// One round of a story. Its decks are numbered as its [`Manner`] numbers them.
#[derive(Clone, Debug)]
pub struct Played<C> {
    pub round: Round,
    pub before: State<C>,
    /// The deck after each step.
    pub steps: Vec<(Step, Deck)>,
    pub drawn: Option<Drawn>,
    pub after: State<C>,
    /// What the evidence has gained up to here.
    pub gain: Bits,
}

impl<'a> Walk<'a> {
    pub fn new(key: &'a Key, rules: Conventions) -> Self {
        // The round that places the jokers is always there, for those whose habit it is.
        let keying = keying_rounds(key.letters(), Conventions { place_jokers: true, ..rules });
        Self { key, rules, keying, update: rules.round_steps().collect() }
    }

    pub fn manner(&self, habits: &[Habit]) -> Manner {
        Manner::new(self.key.start(), self.rules, habits)
    }

    /// Every round that could be needed for this many letters, jokers allowed for.
    pub fn rounds(&self, letters: usize) -> impl Iterator<Item = Round> + use<> {
        (1..=self.keying.len()).map(Round::keying).chain((0..=letters + letters / 4 + 8).map(Round::message))
    }

    pub fn steps(&self, round: Round) -> &[DeckStep] {
        match round.phase {
            Phase::Keying => &self.keying[round.number - 1],
            Phase::Message if round == Round::KEYED => &[],
            Phase::Message => &self.update,
        }
    }

    /// Every slip that can be made before the output in this round.
    pub fn faults(&self, round: Round) -> Vec<Fault> {
        let of_passphrase = [Slip::KeyLetterSkipped, Slip::KeyLetterRepeated, Slip::SpacesKeyed];
        let of_passphrase = of_passphrase.map(|slip| Fault::new(Spot::Passphrase, slip));
        let of_step = |(index, &step): (u16, &DeckStep)| {
            let turned_over = (index == 0).then_some(Slip::ReadBottomFirst);
            let slips =
                [Slip::of_order(step, round.phase), Slip::of_step(step)].concat().into_iter().chain(turned_over);
            let fault = move |slip| Fault { index, ..Fault::new(Spot::Cards(step.step()), slip) };
            slips.chain(Slip::exchanges(self.key.start().len())).map(fault)
        };
        let of_cards = (0..).zip(self.steps(round)).flat_map(of_step);
        of_passphrase.into_iter().filter(|_| round.phase == Phase::Keying).chain(of_cards).collect()
    }

    /// Plays a round. None if its slip cannot happen there, or the evidence rules it out.
    #[inline]
    pub fn advance<E: Evidence>(
        &self,
        evidence: &E,
        manner: &Manner,
        (round, fault): (Round, Option<Fault>),
        State { deck, cursor }: &mut State<E::Cursor>,
        mut observe: impl FnMut(Step, &Deck),
    ) -> Option<(Bits, Option<Drawn>)> {
        let (mut gain, mut drawn) = (0, None);
        let mut see = |step, deck: &Deck| {
            observe(step, deck);
            gain += evidence.see(cursor, round, Some(step), || manner.deck_as_given(*deck));
        };
        let mut read_early = None;
        for _ in 0..self.passes(manner, round, fault, deck)? {
            read_early = self.move_cards(manner, round, fault, deck, &mut see)?;
        }
        if round > Round::KEYED {
            let (output, uses) = draw(manner, fault, read_early.as_ref().unwrap_or(deck));
            for _ in 0..uses {
                gain += evidence.take(cursor, round, output, fault, manner)?;
            }
            drawn = Some(output);
        }
        gain += evidence.see(cursor, round, None, || manner.deck_as_given(*deck));
        (!evidence.is_overdue(*cursor, round)).then_some((gain, drawn))
    }

    /// How many times the round's steps are made. A space that is given a round has it first.
    #[inline]
    fn passes(&self, manner: &Manner, round: Round, fault: Option<Fault>, deck: &mut Deck) -> Option<usize> {
        let Key::Passphrase(passphrase, _) = self.key else { return Some(1) };
        let (once, letters) = (Fault::slip_at(fault, Spot::Passphrase), passphrase.agreed().letters.len());
        Some(match once.or_else(|| manner.habit(round.phase, Spot::Passphrase)) {
            _ if round.phase == Phase::Message => 1,
            _ if round.number > letters => once.is_none().then_some(manner.rules.place_jokers.into())?,
            Some(Slip::KeyLetterSkipped) => 0,
            Some(Slip::LastTwoLeftOut) if round.number + 2 > letters => 0,
            Some(Slip::KeyLetterRepeated) => 2,
            Some(Slip::SpacesKeyed) if passphrase.agreed().has_gap_before(round.number - 1) => {
                *deck = deck.updated(manner.rules.wrap);
                1
            }
            _ => 1,
        })
    }

    /// Makes the round's steps. Gives the deck that the output was read from, if that was read too early.
    #[inline]
    fn move_cards(
        &self,
        manner: &Manner,
        round: Round,
        fault: Option<Fault>,
        deck: &mut Deck,
        see: &mut impl FnMut(Step, &Deck),
    ) -> Option<Option<Deck>> {
        let (rules, mut read_early) = (manner.rules, None);
        let mut steps = (0..).zip(self.steps(round));
        while let Some((index, &step)) = steps.next() {
            let spot = Spot::Cards(step.step());
            let once = Fault::slip_at(fault.filter(|fault| fault.index == index), spot);
            match once.or_else(|| manner.habit(round.phase, spot)) {
                None => step.make(deck, rules.wrap),
                Some(Slip::OutOfOrder | Slip::BBeforeA) => {
                    match steps.next() {
                        Some((_, next)) => {
                            next.make(deck, rules.wrap);
                            see(next.step(), deck);
                        }
                        None => read_early = Some(*deck),
                    }
                    step.make(deck, rules.wrap);
                }
                Some(slip) => {
                    let as_usual = || once.is_none().then(|| step.apply(*deck, rules.wrap));
                    *deck = slip.deck_after(step, *deck, rules).or_else(as_usual)?;
                }
            }
            see(step.step(), deck);
        }
        Some(read_early)
    }

    /// The story's rounds, for as long as the evidence bears it out and has more to say.
    pub fn follow<E: Evidence>(&self, evidence: &E, story: &Story, letters: usize) -> Vec<Played<E::Cursor>> {
        let manner = self.manner(&story.habits);
        let (mut before, mut gain) = (State { deck: manner.start, cursor: E::Cursor::default() }, 0);
        let (mut faults, mut played) = (story.faults.iter().peekable(), Vec::new());
        for round in self.rounds(letters) {
            let (fault, mut steps) = (faults.next_if(|(at, _)| *at == round).map(|(_, fault)| *fault), Vec::new());
            let mut after = before;
            let next =
                self.advance(evidence, &manner, (round, fault), &mut after, |step, deck| steps.push((step, *deck)));
            let Some((gained, drawn)) = next else { break };
            gain += gained;
            played.push(Played { round, before, steps, drawn, after, gain });
            before = after;
            if evidence.is_done(after.cursor) {
                break;
            }
        }
        played
    }
}

/// The output, and how many letters it is put to.
#[inline]
fn draw(manner: &Manner, fault: Option<Fault>, deck: &Deck) -> (Drawn, usize) {
    let slip_at = |spot| Fault::slip_at(fault, spot).or_else(|| manner.habit(Phase::Message, spot));
    let misread = slip_at(Spot::Output).and_then(|slip| slip.output(deck, manner.rules));
    let card = misread.unwrap_or_else(|| deck.output(manner.rules));
    let (key, uses) = match slip_at(Spot::Key) {
        None => (card.key(), 1),
        Some(Slip::KeyDropped) => (None, 1),
        Some(Slip::KeyUsedTwice) => (card.key(), 2),
        Some(slip) => (slip.key(card, deck, manner.rules).or(card.key()), 1),
    };
    (Drawn { card: manner.card_as_given(card), key }, uses)
}
