//! What each class should give, by going through the cases and playing no keystream.
//!
//! A round's effect on the cards' places depends only on where the jokers lie and on what the bottom card counts. So
//! the cards of one deck are used as labels for places, and a card is given a value, each in turn, only when it is
//! counted. A label that is never counted can have any value that is left.

use std::sync::LazyLock;

use rayon::prelude::*;

use super::Mechanism;
use crate::cipher::{Card, Deck, DeckSize, DeckStep, Joker, Wrap};
use crate::lab::experiments::CHANCE;

const CARDS: usize = 54;
const ORDINARY: usize = 52;
/// The bottom card's index, which is also what a joker counts.
const BOTTOM: usize = 53;
/// How often an output is a letter.
const LETTER_RATE: f64 = 52.0 / 54.0;
/// Two different cards give the same letter if they are twins.
const TWIN_RATE: f64 = 1.0 / 51.0;
/// After this many rounds, the odds of the jokers' placings have settled to far more digits than are shown.
const ROUNDS_TO_SETTLE: usize = 60;

#[derive(Clone, Copy, Debug)]
pub struct Counted {
    /// Its share of the pairs at its distance.
    pub frequency: f64,
    pub match_rate: f64,
}

/// None for a class that is only measured.
pub fn counted(mechanism: Mechanism) -> Option<Counted> {
    static ODDS: LazyLock<Odds> = LazyLock::new(count_all);
    let Share { letters, same_card } = ODDS.0[mechanism as usize];
    let no_joker_between = LETTER_RATE.powi(mechanism.distance() as i32 - 1);
    match mechanism {
        Mechanism::AllElse => None,
        Mechanism::JokerBetween => Some(Counted {
            frequency: 1.0 - ODDS.neighbours() / LETTER_RATE,
            match_rate: CHANCE,
        }),
        _ => Some(Counted {
            frequency: letters / LETTER_RATE * no_joker_between,
            match_rate: (same_card + (letters - same_card) * TWIN_RATE) / letters,
        }),
    }
}

/// The chance that a class comes up and both outputs are letters, and that they are the same card too.
#[derive(Clone, Copy, Default)]
struct Share {
    letters: f64,
    same_card: f64,
}

#[derive(Clone, Copy, Default)]
struct Odds([Share; Mechanism::ALL.len()]);

impl Odds {
    fn add(&mut self, class: Mechanism, letters: f64, same_card: f64) {
        self.0[class as usize].letters += letters;
        self.0[class as usize].same_card += same_card;
    }

    fn add_outputs(&mut self, class: Mechanism, first: Card, second: Card, chance: f64) {
        if first.joker().is_none() && second.joker().is_none() {
            self.add(class, chance, if first == second { chance } else { 0.0 });
        }
    }

    /// The chance that two rounds running both give a letter.
    fn neighbours(&self) -> f64 {
        self.0[..Mechanism::JokerBetween as usize]
            .iter()
            .map(|share| share.letters)
            .sum()
    }
}

fn count_all() -> Odds {
    let of_placing = |&(start, chance): &(Deck, f64)| {
        let mut odds = Odds::default();
        let case = Case {
            start,
            deck: start,
            chance,
            valued: Valued::default(),
            top_has_cut: false,
        };
        case.each_next_round(|case| {
            case.count_neighbours(&mut odds);
            case.each_next_round(|case| {
                Case { top_has_cut: case.deck.bottom() == start.top(), ..case }.count_third_round(&mut odds)
            });
        });
        odds
    };
    // They are added in order, so that threads cannot change the sum.
    let by_placing: Vec<_> = placings().par_iter().map(of_placing).collect();
    let mut total = Odds::default();
    for (class, share) in by_placing.iter().flat_map(|odds| Mechanism::ALL.into_iter().zip(odds.0)) {
        total.add(class, share.letters, share.same_card);
    }
    total
}

/// A deck for each placing of the jokers, with how often a long keystream has them there.
fn placings() -> Vec<(Deck, f64)> {
    let ordered = Deck::ordered(DeckSize::Full);
    let decks =
        (1..CARDS).flat_map(|a| (1..=CARDS).map(move |b| ordered.card_moved(CARDS - 1, a).card_moved(CARDS, b)));
    let decks: Vec<_> = decks.collect();
    let place = |deck: &Deck| (deck.joker_position(Joker::A) - 1) * CARDS + deck.joker_position(Joker::B) - 1;
    let mut moves = Vec::new();
    for &start in &decks {
        let case = Case {
            start,
            deck: start,
            chance: 1.0,
            valued: Valued::default(),
            top_has_cut: false,
        };
        case.each_next_round(|next| moves.push((place(&start), place(&next.deck), next.chance)));
    }
    let mut chances = vec![1.0 / decks.len() as f64; CARDS * CARDS];
    for _ in 0..ROUNDS_TO_SETTLE {
        let mut next = vec![0.0; CARDS * CARDS];
        moves.iter().for_each(|&(from, to, chance)| next[to] += chances[from] * chance);
        chances = next;
    }
    decks.into_iter().map(|deck| (deck, chances[place(&deck)])).collect()
}

/// The labels that have been given values, one in each round at most.
#[derive(Clone, Copy, Default)]
struct Valued([Option<(Card, usize)>; 4]);

impl Valued {
    fn of(&self, label: Card) -> Option<usize> {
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
struct Case {
    start: Deck,
    deck: Deck,
    chance: f64,
    valued: Valued,
    top_has_cut: bool,
}

impl Case {
    /// The case in which this label counts `value`, if it can.
    fn given(&self, label: Card, value: usize) -> Option<Self> {
        match self.valued.of(label).or(label.joker().map(|_| BOTTOM)) {
            Some(known) => (known == value).then_some(*self),
            None if self.valued.is_free(value) => Some(Self {
                chance: self.chance / self.valued.free_count(),
                valued: self.valued.with(label, value),
                ..*self
            }),
            None => None,
        }
    }

    fn before_count_cut(&self) -> Self {
        Self {
            deck: DeckStep::UPDATE[..3]
                .iter()
                .fold(self.deck, |deck, step| step.apply(deck, Wrap::Standard)),
            ..*self
        }
    }

    fn cut_by(&self, count: usize) -> Option<Self> {
        self.given(self.deck.bottom(), count)
            .map(|case| Self { deck: case.deck.cut(count), ..case })
    }

    fn each_next_round(&self, visit: impl FnMut(Self)) {
        let uncut = self.before_count_cut();
        (1..=BOTTOM).filter_map(|count| uncut.cut_by(count)).for_each(visit);
    }

    /// Calls `visit` with each value that the first top card can have, and its chance.
    fn each_top_value(&self, mut visit: impl FnMut(usize, f64)) {
        let top = self.start.top();
        match self.valued.of(top).or(top.joker().map(|_| BOTTOM)) {
            Some(value) => visit(value, self.chance),
            None => {
                let chance = self.chance / self.valued.free_count();
                (1..=ORDINARY)
                    .filter(|&value| self.valued.is_free(value))
                    .for_each(|value| visit(value, chance));
            }
        }
    }

    fn count_neighbours(&self, odds: &mut Odds) {
        let (old_top, new_top) = (self.start.top(), self.deck.top());
        let has_joker_on_top = old_top.joker().or(new_top.joker()).is_some();
        self.each_top_value(|value, chance| {
            let first = self.start.cards()[value];
            match new_top.joker() {
                Some(_) => odds.add_outputs(Mechanism::JokerOnTop, first, self.deck.bottom(), chance),
                None if new_top == old_top => {
                    let second = self.deck.cards()[value];
                    let class = if first == second {
                        Mechanism::TopBackCardInPlace
                    } else {
                        Mechanism::TopBackCardMoved
                    };
                    odds.add_outputs(class, first, second, chance);
                }
                None if first.joker().is_none() => {
                    let is_new = old_top.joker().is_none() && self.valued.of(old_top).is_none();
                    let valued = if is_new {
                        self.valued.with(old_top, value)
                    } else {
                        self.valued
                    };
                    let points_to =
                        |card| f64::from(u8::from(self.deck.position(card).is_some_and(|at| valued.is_free(at - 1))));
                    let letters = valued.free_count() - points_to(Joker::A.card()) - points_to(Joker::B.card());
                    let each = chance / valued.free_count();
                    let class = if has_joker_on_top {
                        Mechanism::JokerOnTop
                    } else {
                        Mechanism::NewTop
                    };
                    odds.add(class, each * letters, each * points_to(first));
                }
                None => {}
            }
        });
    }

    /// Only the count cuts that bring the first top card, or a joker, to the top are followed.
    fn count_third_round(&self, odds: &mut Odds) {
        let top = self.start.top();
        if top.joker().is_some() {
            return;
        }
        let uncut = self.before_count_cut();
        let bringing = |card| match uncut.deck.position(card)? - 1 {
            0 => uncut.cut_by(BOTTOM),
            BOTTOM => None,
            index => uncut.cut_by(index),
        };
        if let Some(case) = bringing(top) {
            let class = if self.top_has_cut {
                Mechanism::TopCutsAndReturns
            } else {
                Mechanism::TopReturns
            };
            let (before, after) = (case.start.cards(), case.deck.cards());
            case.each_top_value(|value, chance| odds.add_outputs(class, before[value], after[value], chance));
        }
        if self.top_has_cut {
            for case in [Joker::A.card(), Joker::B.card()].into_iter().filter_map(bringing) {
                let class = Mechanism::TopCutsThenJoker;
                case.each_top_value(|value, chance| {
                    odds.add_outputs(class, case.start.cards()[value], case.deck.bottom(), chance)
                });
            }
        }
    }
}
