//! What a typed line means, where that depends on the session.
//!
//! The way that a line is read, or previewed, must not give the next step away. So a task that has not been announced
//! to the learner is looked at for one thing only: whether a letter is due.

use super::error::LineError;
use crate::cipher::{Alphabet, Deck, DeckStep, Joker, Letter};
use crate::engine::{Goal, Puzzle, Question, Stage, Trainer};
use crate::notation::{Command, CommandError, read_card, read_command, read_group, read_letter};
use crate::work::{Move, Pace, Place, Task};

/// A lone number for a joker's move is a distance up to this, and a position beyond it.
const LONGEST_DISTANCE: isize = 3;

/// Who is typing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Typist {
    /// A person may think that a letter is due when it is not, so `f` and `s` are not taken for `finish` and `show`.
    Person,
    Script,
}

/// The moves of a line, which semicolons separate. A line that starts with `save`, a short form of it, or `held` is not
/// split, since the name of a file or a deck may have semicolons of its own. So may a line of letters, in some
/// alphabets.
pub fn moves_of(line: &str, alphabet: Alphabet) -> Vec<&str> {
    let first = line.split_whitespace().next().unwrap_or_default().to_lowercase();
    let parts: Vec<_> = line.split(';').filter(|part| !part.trim().is_empty()).collect();
    let has_it_as_letter = alphabet.has(';') && ["l", "l;", "letter", "letters"].contains(&first.as_str());
    if ["sa", "sav", "save", "held"].contains(&first.as_str()) || has_it_as_letter || parts.is_empty() {
        vec![line]
    } else {
        parts
    }
}

/// What the line means at this point of the session.
pub fn interpret(trainer: &Trainer, line: &str, typist: Typist) -> Result<Command, LineError> {
    let line = line.trim();
    let deck = trainer.deck();
    let command = read_command(line, trainer.setup().rules);
    if trainer.has_real_cards() {
        return with_real_cards(trainer, line, command);
    }
    if trainer.setup().puzzle_at(&trainer.position()).is_some() {
        return match choice(trainer, line) {
            Some(choice) => Ok(Command::Answer(choice)),
            None => command.map_err(|_| LineError::NotAChoice),
        };
    }
    if let Some(letter) = as_letter(trainer, line) {
        return lone_letter(trainer, letter, command.ok(), typist);
    }
    match command {
        Ok(Command::Down(joker, places)) => joker_moved(&deck, joker, places).map(Command::Move),
        Ok(command) => Ok(command),
        Err(_) if is_numbers(line) => lone_numbers(trainer, line),
        Err(expected) => lone_card(trainer, line).ok_or(expected.into()),
    }
}

/// What the line means from someone who holds real cards. `command` is how it reads as a command.
fn with_real_cards(
    trainer: &Trainer,
    line: &str,
    command: Result<Command, CommandError>,
) -> Result<Command, LineError> {
    if let Some(report) = bare_report(trainer, line, command.as_ref().ok()) {
        return Ok(report);
    }
    let may_be_letters =
        matches!(trainer.setup().goal, Goal::Message(..)) && read_group(line, trainer.setup().rules.alphabet).is_some();
    match command {
        Err(CommandError::Unknown { typed }) if may_be_letters => Err(LineError::LettersWithoutVerb(typed)),
        // A number that is no report is told what a key number may be.
        Err(_) if is_numbers(line) => Ok(as_key_number(trainer, line)?),
        command => Ok(command?),
    }
}

/// The letter that a line is. A digit that is one of the symbols is still a number, but where a sum's result is wanted.
fn as_letter(trainer: &Trainer, line: &str) -> Option<Letter> {
    let is_number = line.parse::<usize>().is_ok();
    read_letter(line, trainer.setup().rules.alphabet).filter(|_| !is_number || is_result_due(trainer))
}

/// Whether the next thing to be typed may be a letter of the message.
pub fn is_result_due(trainer: &Trainer) -> bool {
    if trainer.has_real_cards() {
        return matches!(trainer.setup().goal, Goal::Message(..)) && !trainer.is_finished();
    }
    matches!(trainer.announced_task().or(trainer.task()), Some(Task::Sum { .. }))
}

/// A puzzle's choice by its number, or a step by its name.
fn choice(trainer: &Trainer, line: &str) -> Option<usize> {
    if let Ok(number) = line.parse() {
        return Some(number);
    }
    if trainer.position().stage != Stage::Puzzle(Question::WhichStep) {
        return None;
    }
    let index = Puzzle::STEPS
        .iter()
        .position(|step| step.name().eq_ignore_ascii_case(line) || step.title().eq_ignore_ascii_case(line))?;
    Some(index + 1)
}

/// A letter alone is an answer where one is due, and otherwise the short form of a verb, which is given as `command`.
fn lone_letter(
    trainer: &Trainer,
    letter: Letter,
    command: Option<Command>,
    typist: Typist,
) -> Result<Command, LineError> {
    if matches!(trainer.task(), Some(Task::Sum { .. } | Task::Key(_))) {
        return Ok(Command::Move(Move::Letter(letter)));
    }
    match command {
        Some(Command::Finish) if typist == Typist::Person => Err(LineError::LetterOrFinish),
        Some(Command::Show) if typist == Typist::Person => Err(LineError::LetterOrShow),
        Some(command) => Ok(command),
        None => Err(LineError::NoLetterDue(trainer.setup().rules.shown(letter))),
    }
}

fn joker_moved(deck: &Deck, joker: Joker, places: isize) -> Result<Move, LineError> {
    if let Some(to) = deck.joker_position(joker).checked_add_signed(places)
        && (1..=deck.len()).contains(&to)
    {
        return Ok(Move::Card(joker.card(), Place::At(to)));
    }
    let end = if places < 0 { "top" } else { "bottom" };
    Err(LineError::PastTheEnd { joker, end })
}

fn is_numbers(line: &str) -> bool {
    !line.is_empty() && line.chars().all(|c| c.is_ascii_digit() || c == ' ' || c == ',')
}

/// A card alone can only be the output, so it is taken for that unless another task is announced.
fn lone_card(trainer: &Trainer, line: &str) -> Option<Command> {
    if !matches!(trainer.announced_task(), None | Some(Task::Output)) {
        return None;
    }
    let card = read_card(line, trainer.setup().rules).ok()?;
    Some(Command::Move(Move::Output(card)))
}

/// Numbers alone are given the verb of the task that is announced.
fn lone_numbers(trainer: &Trainer, line: &str) -> Result<Command, LineError> {
    let task = trainer.announced_task().ok_or(LineError::NumberForWhat)?;
    if let Task::Deck(DeckStep::Joker(joker)) = task
        && let Ok(places @ ..=LONGEST_DISTANCE) = line.parse()
    {
        return joker_moved(&trainer.deck(), joker, places).map(Command::Move);
    }
    let verb = match task {
        Task::Deck(DeckStep::Joker(joker) | DeckStep::Place(joker, _)) => &format!("move J{joker}"),
        Task::Deck(DeckStep::TripleCut) => "triple",
        Task::Deck(DeckStep::CountCut | DeckStep::LetterCut(_)) => "cut",
        Task::Output => "output",
        Task::Value(_) => "value",
        Task::Key(_) => "key",
        Task::Sum { .. } => return Err(LineError::NumberForLetter),
    };
    Ok(read_command(&format!("{verb} {line}"), trainer.setup().rules)?)
}

fn as_key_number(trainer: &Trainer, number: &str) -> Result<Command, CommandError> {
    read_command(&format!("key {number}"), trainer.setup().rules)
}

/// A letter or a key number by itself.
pub fn lone_result(trainer: &Trainer, line: &str) -> Option<Command> {
    match as_letter(trainer, line.trim()) {
        Some(letter) => Some(Command::Move(Move::Letter(letter))),
        None => as_key_number(trainer, line).ok(),
    }
}

/// With cards in hand, typing should be brief, so a report needs no verb. This is the report that the line is, if it is
/// one. `command` is what the line would be otherwise.
pub fn bare_report(trainer: &Trainer, line: &str, command: Option<&Command>) -> Option<Command> {
    let line = line.trim();
    let setup = trainer.setup();
    let card = read_card(line, setup.rules).ok();
    let group = read_group(line, setup.rules.alphabet);
    // A last group of two digits would otherwise be a key number.
    let is_whole_group = group
        .as_ref()
        .is_some_and(|group| group.len() > 1 && group.len() == trainer.letters_in_hand().len());
    if let Some(result) = lone_result(trainer, line).filter(|_| !is_whole_group) {
        return Some(result);
    }
    if trainer.top_card_due().is_some() {
        return card.map(Command::Top);
    }
    // The right letters are taken as letters even if they happen to spell a card or a command.
    if group.as_ref().is_some_and(|group| are_the_next_letters(trainer, group)) {
        return group.map(Command::Letters);
    }
    if let Some(card) = card {
        return Some(Command::Move(Move::Output(card)));
    }
    // Other letters are a group only if one is due, they fit in it, and they are no command.
    let is_group_due = trainer.pace() == Pace::FiveLetters && command.is_none();
    group
        .filter(|group| is_group_due && group.len() <= trainer.letters_in_hand().len())
        .map(Command::Letters)
}

fn are_the_next_letters(trainer: &Trainer, group: &[Letter]) -> bool {
    let done = trainer.position().letters;
    let is_message = matches!(trainer.setup().goal, Goal::Message(..)) && !trainer.is_finished();
    is_message && trainer.right_letters(done + group.len()).get(done..) == Some(group)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::cipher::testing::letters;
    use crate::cipher::{DeckSize, Direction, Rules};
    use crate::engine::{Hands, Setup};

    #[test]
    fn a_wrong_group_from_real_cards_is_told_how_to_report_it() {
        let goal = Goal::Message(Direction::Encrypt, letters("AAAAA"));
        let setup = Setup::new(Deck::ordered(DeckSize::Full), Rules::default(), goal);
        let trainer = Trainer::new(Setup { hands: Hands::RealCards, ..setup });
        // Schneier's first example gives EXKYI.
        let right = interpret(&trainer, "EXKYI", Typist::Person);
        assert_eq!(right.unwrap(), Command::Letters(letters("EXKYI")));
        let wrong = interpret(&trainer, "EXKYJ", Typist::Person);
        assert!(wrong.unwrap_err().to_string().contains("type \"letters\" before them"));
    }
}
