//! The sieve that judges a sweep's guesses by the letters that they lead to.
//!
//! It plays a batch of guesses on together, and compares each one's output with the evidence in every round. A guess is
//! dropped as soon as its [`Prospect`] says that it looks wrong, and the batch ends when none is left.
//!
//! Against exact evidence nearly every guess fails at its first output, so that step is made as cheap as it can be. All
//! the guesses from one place stand at the same point in the evidence, and their first output can only be one of the
//! deck's cards. What each card would do is worked out once, and judging a lane is then one look in a table.

use arrayvec::ArrayVec;

use super::prospect::Prospect;
use super::searchable::Searchable;
use super::sweep::{Launch, Sieve};
use crate::cipher::{Card, DeckStep, Phase, Round};
use crate::diagnosis::story::Story;
use crate::diagnosis::walker::{State, Walker};
use crate::kernel::{LANES, Trials};
use crate::slips::{Bits, Drawn, PlacedSlip};

/// Keeps a guess that lasts to the horizon or to the last letter, or that does better than the bar on the way.
pub struct LetterSieve<'a, E> {
    walker: &'a Walker<'a, E>,
    /// The last round that a guess is followed to.
    horizon: Round,
    /// A guess that is given up is still a lead, if its merit at its peak was more than this.
    bar: Bits,
    /// How far a guess may fall behind the pace of a right one.
    slack: Bits,
    /// The card for each number that the kernel gives, with number 1 at index 0.
    cards: Vec<Card>,
    /// Every step up to the first output of the message, so that the kernel can make them without a stop.
    opening_steps: Vec<DeckStep>,
    /// Where each round of keying ends among those steps.
    keying_ends: Vec<usize>,
}

/// All the lanes at one place start alike, so what each card would do as their first output is worked out once.
pub struct FirstOutput<C> {
    launch: Launch<C>,
    /// The round that gives that output.
    round: Round,
    /// The guess after each output, with card 1 at index 0. None for a card that rules a guess out.
    by_card: Vec<Option<Guess<C>>>,
}

/// A lane that is still being played.
#[derive(Clone, Copy)]
struct Guess<C> {
    lane: u8,
    cursor: C,
    prospect: Prospect,
}

impl<'a, E: Searchable> LetterSieve<'a, E> {
    pub fn new(walker: &'a Walker<'a, E>, horizon: Round, bar: Bits) -> Self {
        let player = &walker.player;
        let size = player.start.size();
        let cards = (1..=size.cards())
            .filter_map(|number| Card::from_number(number, size))
            .collect();
        let mut opening_steps = Vec::new();
        let mut keying_ends = Vec::new();
        for number in 0..=player.keying_rounds() {
            opening_steps.extend_from_slice(&player.steps(Round::keying(number)));
            keying_ends.push(opening_steps.len());
        }
        opening_steps.extend_from_slice(&player.steps(Round::message(1)));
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

    /// The merit of a guess that is followed no further. None if it is not worth keeping.
    #[inline]
    fn merit(&self, prospect: Prospect, cost: Bits) -> Option<Bits> {
        let merit = prospect.peak - cost;
        (prospect.is_alive() || merit > self.bar).then_some(merit)
    }

    /// Compares a guess's output with the evidence.
    #[inline]
    fn read(&self, guess: &mut Guess<E::Cursor>, round: Round, card: Card) {
        let Walker { player, evidence, .. } = self.walker;
        let drawn = Drawn {
            round,
            card: player.card_as_given(card),
            key: player.rules.key(card),
        };
        match evidence.take(&mut guess.cursor, drawn, &[], player) {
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
        if launched_in.phase == Phase::Keying {
            let steps_made = self.keying_ends[launched_in.number];
            trials.make(&self.opening_steps[steps_made..]);
        } else if !first.launch.is_output_unread {
            trials.make(&self.walker.player.steps(first.round));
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
            // The guesses that end here are handed over if they are good enough, and the rest play another round.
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
            trials.make(&self.walker.player.steps(round));
            let outputs = trials.outputs();
            for guess in &mut guesses {
                let number = outputs[usize::from(guess.lane)];
                self.read(guess, round, self.cards[usize::from(number) - 1]);
            }
        }
    }

    fn sift_one(&self, mut state: State<E::Cursor>, slip: PlacedSlip) -> Option<Bits> {
        self.walker.play(&mut state, &[slip]).ok()?;
        let prospect = Prospect::of(self.walker, state, &Story::default(), self.horizon);
        self.merit(prospect, slip.cost())
    }
}
