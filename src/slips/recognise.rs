//! From a wrong result back to the slip that gives it.

use super::{Miscount, Slip};
use crate::cipher::{Card, Deck, DeckStep, Joker, Letter, Rules};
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
///
/// The attempt may be the previous step made again, a later step made too early, or the task itself made wrongly. Only
/// a step made again is explained against another task, which is that step.
pub fn recognise(
    task: Task,
    attempt: Attempt,
    deck: &Deck,
    neighbours: Neighbours,
    rules: Rules,
) -> Option<(Slip, Task)> {
    let own_slip = within_step(task, attempt, deck, rules);
    if let Some(previous) = neighbours.previous
        && is_step_made(attempt, previous, deck, rules)
    {
        // Joker A's step again looks the same as joker B's step made with the wrong joker, the likelier slip.
        let is_wrong_joker = task == Task::Deck(DeckStep::Joker(Joker::B)) && own_slip.is_some();
        if !is_wrong_joker {
            return Some((Slip::DoneTwice, Task::Deck(previous)));
        }
    }
    let too_early = neighbours.later.iter().find(|&&step| is_step_made(attempt, step, deck, rules));
    // Two steps made too early have names of their own. For the rest, a slip within the task is the better explanation.
    let slip = match (task, too_early) {
        (Task::Deck(DeckStep::Joker(Joker::A)), Some(DeckStep::Joker(Joker::B))) => Slip::BBeforeA,
        (Task::Deck(DeckStep::CountCut), Some(DeckStep::LetterCut(_))) => Slip::LetterCutReplacesCountCut,
        (_, Some(_)) => own_slip.unwrap_or(Slip::OutOfOrder),
        (_, None) => own_slip?,
    };
    Some((slip, task))
}

/// Whether the attempt is this step, rightly made. One that moves no card could be any step, so it does not count.
fn is_step_made(attempt: Attempt, step: DeckStep, deck: &Deck, rules: Rules) -> bool {
    attempt == Attempt::Deck(step.apply(*deck, rules.wrap)) && attempt != Attempt::Deck(*deck)
}

/// The slip that explains the attempt, if it was an attempt at this task and not at another.
fn within_step(task: Task, attempt: Attempt, deck: &Deck, rules: Rules) -> Option<Slip> {
    let letter_of = |number: usize| rules.alphabet.wrapping(number as i32);
    match (task, attempt) {
        (Task::Deck(step), Attempt::Deck(made)) => {
            let named = [Slip::of_step(step), Slip::of_any_count(step, deck.size())].concat();
            let mut slips = named.into_iter().chain(Slip::exchanges(deck.size()));
            slips.find(|slip| slip.deck_after(step, *deck, rules) == Some(made))
        }
        (Task::Output, Attempt::Output(card)) => Slip::that_reads(Output::Card(card), deck, rules),
        (Task::Value(card), Attempt::Value(said)) => misvaluing(card, deck, rules, |number| number == said),
        (Task::Key(card), Attempt::Key(_) | Attempt::Letter(_)) if rules.key(card).is_none() => {
            Some(Slip::JokerAsLetter)
        }
        // The number stands for the right letter, but was not brought into the range of the letters.
        (Task::Key(card), Attempt::Key(said)) if rules.key(card) == Some(letter_of(said)) => Some(Slip::NoWrap),
        (Task::Key(card), Attempt::Key(said)) => {
            misvaluing(card, deck, rules, |number| letter_of(number) == letter_of(said))
        }
        (Task::Key(card), Attempt::Letter(said)) => misvaluing(card, deck, rules, |number| letter_of(number) == said),
        (Task::Sum { text, key, direction }, Attempt::Letter(written)) => {
            let named = Slip::ARITHMETIC
                .into_iter()
                .find(|slip| slip.letter(text, key, direction, rules.alphabet) == Some(written));
            Some(named.unwrap_or(Slip::WrongSum))
        }
        // A result from later in the round means that the task was left out.
        (Task::Deck(_), Attempt::Output(_) | Attempt::Key(_) | Attempt::Letter(_))
        | (Task::Output, Attempt::Key(_) | Attempt::Letter(_)) => Some(Slip::Skipped),
        // Starting the next round with the letter still unwritten loses its key number.
        (Task::Sum { .. }, Attempt::Deck(made)) => {
            let starts_next_round = made == DeckStep::Joker(Joker::A).apply(*deck, rules.wrap);
            starts_next_round.then_some(Slip::KeyDropped)
        }
        _ => None,
    }
}

/// The first slip in valuing the card that gives a number which `fits`.
fn misvaluing(card: Card, deck: &Deck, rules: Rules, fits: impl Fn(usize) -> bool) -> Option<Slip> {
    let right = card.count(deck.size());
    Miscount::ALL
        .into_iter()
        .find(|miscount| miscount.number(right, Some(card), deck, rules).is_some_and(&fits))
        .map(Slip::Count)
}

impl Slip {
    /// The slip in finding the output card by which this would be read from the deck.
    pub fn that_reads(output: Output, deck: &Deck, rules: Rules) -> Option<Self> {
        Self::of_output()
            .into_iter()
            .find(|slip| slip.output(deck, rules).is_some_and(|card| output.is_from(card, rules)))
    }

    /// Whether making this slip at `task` would give a wrong result.
    pub fn gives_wrong_result(self, task: Task, deck: &Deck, rules: Rules) -> bool {
        match (task, self) {
            (Task::Deck(step), _) => self
                .deck_after(step, *deck, rules)
                .is_some_and(|made| made != step.apply(*deck, rules.wrap)),
            (Task::Output, Self::JokerAsLetter) => rules.key(rules.output(deck)).is_none(),
            (Task::Output, _) => self.output(deck, rules).is_some_and(|card| card != rules.output(deck)),
            (Task::Value(card) | Task::Key(card), Self::Count(miscount)) => {
                miscount.number(card.count(deck.size()), Some(card), deck, rules).is_some()
            }
            (Task::Key(card), Self::NoWrap) => rules.count(card) > rules.alphabet.len(),
            (Task::Value(_) | Task::Key(_), _) => false,
            (Task::Sum { text, key, direction }, _) => self
                .letter(text, key, direction, rules.alphabet)
                .is_some_and(|letter| letter != rules.alphabet.combine(direction, text, key)),
        }
    }
}
