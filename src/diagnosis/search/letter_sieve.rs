//! Sifting guesses by the letters that they lead to.

use arrayvec::ArrayVec;

use super::searchable::Searchable;
use super::sweep::{Launch, Sieve};
use crate::cipher::{Card, DeckStep, Phase, Round};
use crate::diagnosis::evidence::Drawn;
use crate::diagnosis::story::{PlacedSlip, Story};
use crate::diagnosis::walker::{State, Walker};
use crate::kernel::{LANES, Trials};
use crate::slips::Bits;

/// Keeps a guess that lasts to the horizon or to the last letter, or that does better than the bar on the way.
pub struct LetterSieve<'a, E> {
    walker: &'a Walker<'a, E>,
    horizon: Round,
    /// What the evidence must gain, less the odds against the guess.
    bar: Bits,
    slack: Bits,
    /// By number, less one.
    cards: Vec<Card>,
    /// Every step up to the first output of the message, so that the kernel can make them without a stop.
    opening_steps: Vec<DeckStep>,
    /// Where each round of keying ends among those steps.
    keying_ends: Vec<usize>,
}

/// All the lanes at one place start alike, so what each card would do as their first output is worked out once.
pub struct FirstOutput<C> {
    launch: Launch<C>,
    round: Round,
    /// By number, less one. None for a card that rules a guess out.
    by_card: Vec<Option<Guess<C>>>,
}

/// A lane that is still being played.
#[derive(Clone, Copy)]
struct Guess<C> {
    lane: u8,
    cursor: C,
    prospect: Prospect,
}

/// How one guess is doing.
#[derive(Clone, Copy)]
pub struct Prospect {
    gain: Bits,
    pub peak: Bits,
    /// How much further it may fall behind the pace of a right guess.
    reserve: Bits,
}

impl Prospect {
    fn new(gain: Bits, slack: Bits) -> Self {
        Self { gain, peak: gain, reserve: slack }
    }

    #[inline]
    fn add_round<E: Searchable>(&mut self, gained: Bits, slack: Bits) {
        self.gain += gained;
        self.peak = self.peak.max(self.gain);
        self.reserve = (self.reserve + gained - E::TUNING.pace).min(slack);
    }

    pub fn is_alive(&self) -> bool {
        self.reserve >= 0
    }

    fn rule_out(&mut self) {
        self.reserve = -1;
    }

    /// Plays a story on, without the kernel, until it looks wrong or has played the round `horizon`.
    pub fn of<E: Searchable>(walker: &Walker<E>, mut state: State<E::Cursor>, story: &Story, horizon: Round) -> Self {
        let mut prospect = Self::new(state.gain, E::TUNING.slack);
        while prospect.is_alive() && state.round <= horizon && walker.goes_on(&state) {
            let slips = story.slips_in(state.round);
            match walker.play(&mut state, slips) {
                Err(_) => prospect.rule_out(),
                Ok(None) if state.gain == prospect.gain => {}
                Ok(_) => prospect.add_round::<E>(state.gain - prospect.gain, E::TUNING.slack),
            }
        }
        prospect
    }
}

impl<'a, E: Searchable> LetterSieve<'a, E> {
    pub fn new(walker: &'a Walker<'a, E>, horizon: Round, bar: Bits) -> Self {
        let manner = &walker.manner;
        let size = manner.start.size();
        let cards = (1..=size.cards())
            .filter_map(|number| Card::from_number(number, size))
            .collect();
        let mut opening_steps = Vec::new();
        let mut keying_ends = Vec::new();
        for number in 0..=manner.keying_rounds() {
            opening_steps.extend(manner.steps(Round::keying(number)));
            keying_ends.push(opening_steps.len());
        }
        opening_steps.extend(manner.steps(Round::message(1)));
        Self {
            walker,
            horizon,
            bar,
            slack: E::TUNING.slack,
            cards,
            opening_steps,
            keying_ends,
        }
    }

    /// Gives guesses up sooner, for a search that has very many.
    #[must_use]
    pub fn hasty(self) -> Self {
        Self { slack: E::TUNING.hasty_slack, ..self }
    }

    #[inline]
    fn merit(&self, prospect: Prospect, cost: Bits) -> Option<Bits> {
        let merit = prospect.peak - cost;
        (prospect.is_alive() || merit > self.bar).then_some(merit)
    }

    /// Holds a guess's output against the evidence.
    #[inline]
    fn read(&self, guess: &mut Guess<E::Cursor>, round: Round, card: Card) {
        let Walker { manner, evidence, .. } = self.walker;
        let drawn = Drawn { round, card: manner.card_as_given(card), key: card.key() };
        match evidence.take(&mut guess.cursor, drawn, &[], manner) {
            Some(gained) => guess.prospect.add_round::<E>(gained, self.slack),
            None => guess.prospect.rule_out(),
        }
    }

    #[inline]
    fn goes_on(&self, guess: &Guess<E::Cursor>, round: Round) -> bool {
        guess.prospect.is_alive() && round < self.horizon && self.walker.evidence.letters_left(guess.cursor) > 0
    }

    fn play_to_first_output(&self, trials: &mut Trials, first: &FirstOutput<E::Cursor>) {
        let launched_in = first.launch.round;
        match launched_in.phase {
            Phase::Keying => trials.make(&self.opening_steps[self.keying_ends[launched_in.number]..]),
            Phase::Message if first.launch.is_output_unread => {}
            Phase::Message => self.walker.manner.with_steps(first.round, |steps| trials.make(steps)),
        }
    }
}

impl<E: Searchable> Sieve<E> for LetterSieve<'_, E> {
    type Place = FirstOutput<E::Cursor>;

    fn prepare(&self, launch: Launch<E::Cursor>) -> Option<Self::Place> {
        if self.walker.evidence.letters_left(launch.cursor) == 0 {
            return None;
        }
        let round = Round::message(launch.round.in_message() + usize::from(!launch.is_output_unread));
        let by_card = self.cards.iter().map(|&card| {
            let mut guess = Guess {
                lane: 0,
                cursor: launch.cursor,
                prospect: Prospect::new(launch.gain, self.slack),
            };
            self.read(&mut guess, round, card);
            guess.prospect.is_alive().then_some(guess)
        });
        Some(FirstOutput { launch, round, by_card: by_card.collect() })
    }

    fn sift(&self, trials: &mut Trials, first: &Self::Place, costs: &[Bits], mut keep: impl FnMut(usize, Bits)) {
        self.play_to_first_output(trials, first);
        let mut guesses = ArrayVec::<_, LANES>::new();
        for (lane, number) in (0..costs.len() as u8).zip(trials.outputs()) {
            if let Some(guess) = &first.by_card[usize::from(number) - 1] {
                guesses.push(Guess { lane, ..*guess });
            }
        }
        let mut round = first.round;
        loop {
            guesses.retain(|guess| {
                let goes_on = self.goes_on(guess, round);
                if !goes_on && let Some(merit) = self.merit(guess.prospect, costs[usize::from(guess.lane)]) {
                    keep(guess.lane.into(), merit);
                }
                goes_on
            });
            if guesses.is_empty() {
                return;
            }
            round.number += 1;
            self.walker.manner.with_steps(round, |steps| trials.make(steps));
            let outputs = trials.outputs();
            for guess in &mut guesses {
                self.read(guess, round, self.cards[usize::from(outputs[usize::from(guess.lane)]) - 1]);
            }
        }
    }

    fn sift_one(&self, mut state: State<E::Cursor>, slip: PlacedSlip) -> Option<Bits> {
        self.walker.play(&mut state, &[slip]).ok()?;
        self.merit(Prospect::of(self.walker, state, &Story::default(), self.horizon), slip.cost())
    }
}
