//! What each class should give, by going through the cases and playing no keystream.
//!
//! A round's effect on the cards' places depends only on where the jokers lie and on what the bottom card counts. So
//! the cards of one deck are used as labels for places, and a card is given a value, each in turn, only when it is
//! counted. A label that is never counted can have any value that is left.
//!
//! The count starts from each placing of the jokers, weighted by how often a long keystream has it. Each round then
//! splits a [`RoundsCase`] into one case for each value of the count card. Pairs of neighbouring letters are classed
//! after one round, and pairs three apart after three.

use std::sync::LazyLock;

use rayon::iter::{IntoParallelRefIterator, ParallelIterator};

use super::mechanism::Mechanism;
use crate::cipher::{Card, Deck, DeckSize, DeckStep, Joker, Wrap};
use crate::lab::backwards::joker_placings;
use crate::lab::letters::CHANCE;

const CARDS: usize = 54;
const ORDINARY: usize = 52;
/// The bottom card's index, which is also what a joker counts.
const BOTTOM: usize = 53;
/// How often an output is a letter.
const LETTER_RATE: f64 = 52.0 / 54.0;
/// How often two different ordinary cards give the same letter. Each has one twin, 26 away, among the other 51.
const TWIN_RATE: f64 = 1.0 / 51.0;
/// After this many rounds, the odds of the jokers' placings have settled to far more digits than are shown.
const ROUNDS_TO_SETTLE: usize = 60;

#[derive(Clone, Copy, Debug)]
pub struct CountedClass {
    /// Its share of the pairs at its distance.
    pub frequency: f64,
    pub match_rate: f64,
}

/// None for a class that is only measured.
pub fn counted(mechanism: Mechanism) -> Option<CountedClass> {
    static ODDS: LazyLock<OddsByClass> = LazyLock::new(count_all);
    match mechanism {
        Mechanism::AllElse => None,
        // These are the letters that the next round does not follow with another. They are taken to match by chance.
        Mechanism::JokerBetween => Some(CountedClass {
            frequency: 1.0 - ODDS.neighbours() / LETTER_RATE,
            match_rate: CHANCE,
        }),
        Mechanism::TopBackCardInPlace
        | Mechanism::TopBackCardMoved
        | Mechanism::NewTop
        | Mechanism::JokerOnTop
        | Mechanism::TopCutsAndReturns
        | Mechanism::TopReturns
        | Mechanism::TopCutsThenJoker => {
            let ClassOdds { letters, same_card } = ODDS.of(mechanism);
            // The odds are per round, and dividing by `LETTER_RATE` makes them per letter. The count has not looked at
            // the outputs between the pair, so each is taken to be a letter at the usual rate.
            let no_joker_between = LETTER_RATE.powi(mechanism.distance() as i32 - 1);
            Some(CountedClass {
                frequency: letters / LETTER_RATE * no_joker_between,
                match_rate: (same_card + (letters - same_card) * TWIN_RATE) / letters,
            })
        }
    }
}

#[derive(Clone, Copy, Default)]
struct ClassOdds {
    /// The chance that the class comes up and both outputs are letters.
    letters: f64,
    /// The chance of that, and that they are the same card too.
    same_card: f64,
}

#[derive(Clone, Copy, Default)]
struct OddsByClass([ClassOdds; Mechanism::ALL.len()]);

impl OddsByClass {
    fn of(&self, class: Mechanism) -> ClassOdds {
        self.0[class as usize]
    }

    fn add(&mut self, class: Mechanism, odds: ClassOdds) {
        self.0[class as usize].letters += odds.letters;
        self.0[class as usize].same_card += odds.same_card;
    }

    fn add_outputs(&mut self, class: Mechanism, first: Card, second: Card, chance: f64) {
        if first.joker().is_none() && second.joker().is_none() {
            let same_card = if first == second { chance } else { 0.0 };
            self.add(class, ClassOdds { letters: chance, same_card });
        }
    }

    /// The chance that two rounds running both give a letter. Those are the classes listed before `JokerBetween`.
    fn neighbours(&self) -> f64 {
        self.0[..Mechanism::JokerBetween as usize].iter().map(|odds| odds.letters).sum()
    }
}

fn count_all() -> OddsByClass {
    // They are added in order, so that threads cannot change the sum.
    let by_placing: Vec<OddsByClass> = starting_cases().par_iter().map(count_from).collect();
    let mut total = OddsByClass::default();
    for odds in by_placing {
        for class in Mechanism::ALL {
            total.add(class, odds.of(class));
        }
    }
    total
}

fn count_from(start: &RoundsCase) -> OddsByClass {
    let mut odds = OddsByClass::default();
    start.each_next_round(|after_one| {
        after_one.count_neighbours(&mut odds);
        after_one.each_next_round(|after_two| after_two.count_third_round(&mut odds));
    });
    odds
}

/// A case for each placing of the jokers, whose chance is how often a long keystream has them there.
fn starting_cases() -> Vec<RoundsCase> {
    let decks = joker_placings(Deck::ordered(DeckSize::Full));
    let chances = settled_chances(&decks);
    decks
        .into_iter()
        .map(|deck| RoundsCase::new(deck, chances[placing_index(&deck)]))
        .collect()
}

fn placing_index(deck: &Deck) -> usize {
    (deck.joker_position(Joker::A) - 1) * CARDS + deck.joker_position(Joker::B) - 1
}

/// One way for a round to take the jokers from one placing to another.
struct PlacingChange {
    from: usize,
    to: usize,
    chance: f64,
}

/// The chance of each placing, by its index, after many rounds from an even start.
fn settled_chances(decks: &[Deck]) -> Vec<f64> {
    let mut changes = Vec::new();
    for deck in decks {
        let from = placing_index(deck);
        RoundsCase::new(*deck, 1.0).each_next_round(|next| {
            changes.push(PlacingChange { from, to: placing_index(&next.deck), chance: next.chance });
        });
    }
    // The indices that would put both jokers in one place are never read.
    let mut chances = vec![1.0 / decks.len() as f64; CARDS * CARDS];
    for _ in 0..ROUNDS_TO_SETTLE {
        let mut next = vec![0.0; CARDS * CARDS];
        for change in &changes {
            next[change.to] += chances[change.from] * change.chance;
        }
        chances = next;
    }
    chances
}

/// The labels that have been given values, the latest first. No case needs more than three: the count card of each
/// round, or one count card and the first top card.
#[derive(Clone, Copy, Default)]
struct LabelValues([Option<(Card, usize)>; 4]);

impl LabelValues {
    /// What a label counts, if that is settled. A joker's count always is.
    fn of(&self, label: Card) -> Option<usize> {
        if label.joker().is_some() {
            return Some(BOTTOM);
        }
        self.0.iter().flatten().find(|(own, _)| *own == label).map(|&(_, value)| value)
    }

    fn is_free(&self, value: usize) -> bool {
        (1..=ORDINARY).contains(&value) && self.0.iter().flatten().all(|&(_, taken)| taken != value)
    }

    fn free_count(&self) -> f64 {
        (ORDINARY - self.0.iter().flatten().count()) as f64
    }

    fn with(mut self, label: Card, value: usize) -> Self {
        self.0.rotate_right(1);
        self.0[0] = Some((label, value));
        self
    }
}

/// One way that the rounds so far can have gone.
#[derive(Clone, Copy)]
struct RoundsCase {
    /// The deck when the first output was read.
    start: Deck,
    deck: Deck,
    chance: f64,
    values: LabelValues,
}

impl RoundsCase {
    fn new(start: Deck, chance: f64) -> Self {
        Self { start, deck: start, chance, values: LabelValues::default() }
    }

    /// The case in which this label counts `value`, if it can.
    fn given(&self, label: Card, value: usize) -> Option<Self> {
        if let Some(known) = self.values.of(label) {
            return (known == value).then_some(*self);
        }
        if !self.values.is_free(value) {
            return None;
        }
        Some(Self {
            chance: self.chance / self.values.free_count(),
            values: self.values.with(label, value),
            ..*self
        })
    }

    fn before_count_cut(&self) -> Self {
        let mut deck = self.deck;
        for step in [DeckStep::Joker(Joker::A), DeckStep::Joker(Joker::B), DeckStep::TripleCut] {
            deck = step.apply(deck, Wrap::Standard);
        }
        Self { deck, ..*self }
    }

    /// The case in which the count cut takes so many cards, if the bottom card can count that.
    fn cut_by(&self, count: usize) -> Option<Self> {
        let case = self.given(self.deck.bottom(), count)?;
        Some(Self { deck: case.deck.cut(count), ..case })
    }

    /// The case in which the count cut leaves this card on top, if it can.
    fn cut_to(&self, card: Card) -> Option<Self> {
        match self.deck.position(card)? - 1 {
            // Only a joker's count leaves the deck as it is.
            0 => self.cut_by(BOTTOM),
            // The bottom card stays where it is.
            BOTTOM => None,
            index => self.cut_by(index),
        }
    }

    fn each_next_round(&self, mut visit: impl FnMut(Self)) {
        let uncut = self.before_count_cut();
        for count in 1..=BOTTOM {
            if let Some(case) = uncut.cut_by(count) {
                visit(case);
            }
        }
    }

    /// Calls `visit` with each value that the first top card can have, and its chance.
    fn each_top_value(&self, mut visit: impl FnMut(usize, f64)) {
        if let Some(value) = self.values.of(self.start.top()) {
            visit(value, self.chance);
            return;
        }
        let chance = self.chance / self.values.free_count();
        for value in 1..=ORDINARY {
            if self.values.is_free(value) {
                visit(value, chance);
            }
        }
    }

    /// For a case after one round.
    fn count_neighbours(&self, odds: &mut OddsByClass) {
        let old_top = self.start.top();
        let new_top = self.deck.top();
        self.each_top_value(|value, chance| {
            let first = self.start.cards()[value];
            if new_top.joker().is_some() {
                odds.add_outputs(Mechanism::JokerOnTop, first, self.deck.bottom(), chance);
            } else if new_top == old_top {
                let second = self.deck.cards()[value];
                let class = if first == second {
                    Mechanism::TopBackCardInPlace
                } else {
                    Mechanism::TopBackCardMoved
                };
                odds.add_outputs(class, first, second, chance);
            } else if first.joker().is_none() {
                // The new top card has no value yet, so the second output is known only by its odds.
                let class = if old_top.joker().is_some() {
                    Mechanism::JokerOnTop
                } else {
                    Mechanism::NewTop
                };
                odds.add(class, self.odds_under_new_top(value, chance));
            }
        });
    }

    /// The odds when the old top card counted `old_value`, and the new one is as likely to have any value that is left.
    fn odds_under_new_top(&self, old_value: usize, chance: f64) -> ClassOdds {
        let old_top = self.start.top();
        let values = match self.values.of(old_top) {
            Some(_) => self.values,
            None => self.values.with(old_top, old_value),
        };
        let chance_of_each = chance / values.free_count();
        let to_letters = values.free_count()
            - self.values_pointing_to(Joker::A.card(), &values)
            - self.values_pointing_to(Joker::B.card(), &values);
        let to_first_output = self.values_pointing_to(self.start.cards()[old_value], &values);
        ClassOdds {
            letters: chance_of_each * to_letters,
            same_card: chance_of_each * to_first_output,
        }
    }

    /// How many of the free values would count down to this card, which is one or none.
    fn values_pointing_to(&self, card: Card, values: &LabelValues) -> f64 {
        let is_reached = self.deck.position(card).is_some_and(|position| values.is_free(position - 1));
        if is_reached { 1.0 } else { 0.0 }
    }

    /// For a case after two rounds. Only the count cuts that bring the first top card, or a joker, to the top are
    /// followed.
    fn count_third_round(&self, odds: &mut OddsByClass) {
        let top = self.start.top();
        if top.joker().is_some() {
            return;
        }
        // The card that gave the second round's count is still at the bottom.
        let top_has_cut = self.deck.bottom() == top;
        let uncut = self.before_count_cut();
        let before = self.start.cards();
        if let Some(case) = uncut.cut_to(top) {
            let class = if top_has_cut {
                Mechanism::TopCutsAndReturns
            } else {
                Mechanism::TopReturns
            };
            let after = case.deck.cards();
            case.each_top_value(|value, chance| odds.add_outputs(class, before[value], after[value], chance));
        }
        if !top_has_cut {
            return;
        }
        for joker in [Joker::A, Joker::B] {
            if let Some(case) = uncut.cut_to(joker.card()) {
                case.each_top_value(|value, chance| {
                    odds.add_outputs(Mechanism::TopCutsThenJoker, before[value], case.deck.bottom(), chance);
                });
            }
        }
    }
}
