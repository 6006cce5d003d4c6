//! A task in words, as session files and lessons write it.

use super::{read_card, read_letter};
use crate::cipher::{DeckSize, DeckStep, Direction, Joker, Letter, SuitOrder};
use crate::work::Task;

/// `count-cut`, `key 7H` or `add S 18`.
pub fn task_words(task: Task, order: SuitOrder) -> String {
    match task {
        Task::Deck(DeckStep::LetterCut(letter)) => format!("letter-cut {letter}"),
        Task::Deck(DeckStep::Place(Joker::A, letter)) => format!("place-a {letter}"),
        Task::Deck(DeckStep::Place(Joker::B, letter)) => format!("place-b {letter}"),
        Task::Deck(_) | Task::Output => task.step().to_string(),
        Task::Value(card) => format!("value {:#}", order.face(card)),
        Task::Key(card) => format!("key {:#}", order.face(card)),
        Task::Sum { text, key, direction: Direction::Encrypt } => format!("add {text} {}", key.value()),
        Task::Sum { text, key, direction: Direction::Decrypt } => format!("subtract {text} {}", key.value()),
    }
}

/// The reverse of [`task_words`].
pub fn read_task(text: &str, size: DeckSize, order: SuitOrder) -> Option<Task> {
    match text.split_whitespace().collect::<Vec<_>>()[..] {
        ["output"] => Some(Task::Output),
        [name] => DeckStep::UPDATE
            .into_iter()
            .find(|step| step.step().name() == name)
            .map(Task::Deck),
        ["letter-cut", by] => Some(Task::Deck(DeckStep::LetterCut(read_letter(by)?))),
        ["place-a", by] => Some(Task::Deck(DeckStep::Place(Joker::A, read_letter(by)?))),
        ["place-b", by] => Some(Task::Deck(DeckStep::Place(Joker::B, read_letter(by)?))),
        ["value", card] => read_card(card, size, order).ok().map(Task::Value),
        ["key", card] => read_card(card, size, order)
            .ok()
            .filter(|card| card.joker().is_none())
            .map(Task::Key),
        ["add", text, key] => read_sum(text, key, Direction::Encrypt),
        ["subtract", text, key] => read_sum(text, key, Direction::Decrypt),
        _ => None,
    }
}

fn read_sum(text: &str, key: &str, direction: Direction) -> Option<Task> {
    let key = Letter::alphabet().find(|letter| Ok(letter.value()) == key.parse())?;
    Some(Task::Sum { text: read_letter(text)?, key, direction })
}
