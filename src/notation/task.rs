//! A task in words, as session files and lessons write it.

use super::{letter_word, read_card, read_letter};
use crate::cipher::{Alphabet, DeckStep, Direction, Joker, Rules};
use crate::work::Task;

/// `count-cut`, `key 7H` or `add S 18`.
pub fn task_words(task: Task, rules: Rules) -> String {
    let symbol = |letter| letter_word(letter, rules.alphabet);
    match task {
        Task::Deck(DeckStep::LetterCut(letter)) => format!("letter-cut {}", symbol(letter)),
        Task::Deck(DeckStep::Place(Joker::A, letter)) => format!("place-a {}", symbol(letter)),
        Task::Deck(DeckStep::Place(Joker::B, letter)) => format!("place-b {}", symbol(letter)),
        Task::Deck(_) | Task::Output => task.step().to_string(),
        Task::Value(card) => format!("value {:#}", rules.face(card)),
        Task::Key(card) => format!("key {:#}", rules.face(card)),
        Task::Sum { text, key, direction: Direction::Encrypt } => format!("add {} {}", symbol(text), key.value()),
        Task::Sum { text, key, direction: Direction::Decrypt } => format!("subtract {} {}", symbol(text), key.value()),
    }
}

/// The reverse of [`task_words`].
pub fn read_task(text: &str, rules: Rules) -> Option<Task> {
    let alphabet = rules.alphabet;
    match text.split_whitespace().collect::<Vec<_>>()[..] {
        ["output"] => Some(Task::Output),
        [name] => DeckStep::UPDATE
            .into_iter()
            .find(|step| step.step().name() == name)
            .map(Task::Deck),
        ["letter-cut", by] => Some(Task::Deck(DeckStep::LetterCut(read_letter(by, alphabet)?))),
        ["place-a", by] => Some(Task::Deck(DeckStep::Place(Joker::A, read_letter(by, alphabet)?))),
        ["place-b", by] => Some(Task::Deck(DeckStep::Place(Joker::B, read_letter(by, alphabet)?))),
        ["value", card] => read_card(card, rules).ok().map(Task::Value),
        ["key", card] => read_card(card, rules)
            .ok()
            .filter(|card| rules.key(*card).is_some())
            .map(Task::Key),
        ["add", text, key] => read_sum(text, key, Direction::Encrypt, alphabet),
        ["subtract", text, key] => read_sum(text, key, Direction::Decrypt, alphabet),
        _ => None,
    }
}

fn read_sum(text: &str, key: &str, direction: Direction, alphabet: Alphabet) -> Option<Task> {
    let key = alphabet.letters().find(|letter| Ok(letter.value()) == key.parse())?;
    Some(Task::Sum { text: read_letter(text, alphabet)?, key, direction })
}
