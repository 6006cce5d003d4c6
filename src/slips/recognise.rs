//! From a wrong result back to the slip that gives it.

use super::Slip;
use crate::cipher::{Card, Conventions, Deck, DeckStep, Joker, Letter};
use crate::work::{Output, Task};

/// What a move produced.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Attempt {
    Deck(Deck),
    Output(Card),
    Value(usize),
    Key(usize),
    Letter(Letter),
}

/// The steps around a task, for telling a repeated step from one made too early.
#[derive(Clone, Copy, Debug, Default)]
pub struct Neighbours<'a> {
    pub previous: Option<DeckStep>,
    /// The steps that move cards still to come in this round, after the task.
    pub later: &'a [DeckStep],
}

/// The slip that explains a wrong attempt at `task`, and the task to explain it against.
pub fn recognise(
    task: Task,
    attempt: Attempt,
    deck: &Deck,
    around: Neighbours,
    rules: Conventions,
) -> Option<(Slip, Task)> {
    let gives = |step: DeckStep| attempt == Attempt::Deck(step.apply(*deck, rules.wrap));
    if let Some(previous) = around.previous.filter(|&step| gives(step) && attempt != Attempt::Deck(*deck)) {
        // Joker A's step again looks the same as joker B's step made with the wrong joker, the likelier slip.
        let wrong_joker = task == Task::Deck(DeckStep::Joker(Joker::B));
        if !wrong_joker || within_step(task, attempt, deck, rules).is_none() {
            return Some((Slip::DoneTwice, Task::Deck(previous)));
        }
    }
    let too_early = around
        .later
        .iter()
        .find(|&&step| gives(step) && attempt != Attempt::Deck(*deck));
    let slip = match (task, too_early) {
        (Task::Deck(DeckStep::Joker(Joker::A)), Some(DeckStep::Joker(Joker::B))) => Slip::BBeforeA,
        (Task::Deck(DeckStep::CountCut), Some(DeckStep::LetterCut(_))) => Slip::LetterCutReplacesCountCut,
        (Task::Deck(DeckStep::Joker(_) | DeckStep::TripleCut), Some(DeckStep::CountCut | DeckStep::TripleCut)) => {
            within_step(task, attempt, deck, rules).unwrap_or(Slip::OutOfOrder)
        }
        _ => within_step(task, attempt, deck, rules).or(too_early.map(|_| Slip::OutOfOrder))?,
    };
    Some((slip, task))
}

fn within_step(task: Task, attempt: Attempt, deck: &Deck, rules: Conventions) -> Option<Slip> {
    let valuing = |card: Card, matches: &dyn Fn(usize) -> bool| {
        Slip::of_value().into_iter().find(|slip| match slip {
            Slip::Count(miscount) => miscount
                .number(card.count(deck.size()), Some(card), deck, rules)
                .is_some_and(matches),
            _ => false,
        })
    };
    match (task, attempt) {
        (Task::Deck(step), Attempt::Deck(made)) => {
            let named = [Slip::of_step(step), Slip::of_any_count(step, deck.size())].concat();
            let mut slips = named.into_iter().chain(Slip::exchanges(deck.size()));
            slips.find(|slip| slip.deck_after(step, *deck, rules) == Some(made))
        }
        (Task::Output, Attempt::Output(card)) => Slip::that_reads(Output::Card(card), deck, rules),
        (Task::Value(card), Attempt::Value(said)) => valuing(card, &|number| number == said),
        (Task::Key(card), Attempt::Key(_) | Attempt::Letter(_)) if card.joker().is_some() => Some(Slip::JokerAsLetter),
        (Task::Key(card), Attempt::Key(said)) if said % 26 == card.count(deck.size()) % 26 => Some(Slip::NoWrapAt26),
        (Task::Key(card), Attempt::Key(said)) => valuing(card, &|number| number % 26 == said % 26),
        (Task::Key(card), Attempt::Letter(said)) => {
            valuing(card, &|number| number % 26 == usize::from(said.value()) % 26)
        }
        (Task::Sum { text, key, direction }, Attempt::Letter(written)) => {
            let named = Slip::ARITHMETIC
                .into_iter()
                .find(|slip| slip.letter(text, key, direction) == Some(written));
            Some(named.unwrap_or(Slip::WrongSum))
        }
        (Task::Deck(_), Attempt::Output(_) | Attempt::Key(_) | Attempt::Letter(_))
        | (Task::Output, Attempt::Key(_) | Attempt::Letter(_)) => Some(Slip::Skipped),
        (Task::Sum { .. }, Attempt::Deck(made)) => {
            (made == DeckStep::Joker(Joker::A).apply(*deck, rules.wrap)).then_some(Slip::KeyDropped)
        }
        _ => None,
    }
}

impl Slip {
    /// The slip in finding the output card by which this would be read from the deck.
    pub fn that_reads(output: Output, deck: &Deck, rules: Conventions) -> Option<Self> {
        Self::of_output()
            .into_iter()
            .find(|slip| slip.output(deck, rules).is_some_and(|card| output.is_from(card)))
    }

    /// Whether making this slip at `task` would give a wrong result.
    pub fn bites(self, task: Task, deck: &Deck, rules: Conventions) -> bool {
        match (task, self) {
            (Task::Deck(step), _) => self
                .deck_after(step, *deck, rules)
                .is_some_and(|made| made != step.apply(*deck, rules.wrap)),
            (Task::Output, Self::JokerAsLetter) => deck.output(rules).joker().is_some(),
            (Task::Output, _) => self.output(deck, rules).is_some_and(|card| card != deck.output(rules)),
            (Task::Value(card) | Task::Key(card), Self::Count(miscount)) => {
                miscount.number(card.count(deck.size()), Some(card), deck, rules).is_some()
            }
            (Task::Key(card), Self::NoWrapAt26) => card.count(deck.size()) > 26,
            (Task::Value(_) | Task::Key(_), _) => false,
            (Task::Sum { text, key, direction }, _) => self
                .letter(text, key, direction)
                .is_some_and(|letter| letter != direction.apply(text, key)),
        }
    }
}
