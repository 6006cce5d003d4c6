//! What a typed line means, where that depends on the session.
//!
//! Nothing here looks at a task that the learner has not been told, but for whether a letter is due. So the way that
//! a line is read, or previewed, gives no step away.

use super::report::bare_report;
use crate::cipher::{Deck, DeckStep, Joker, Letter};
use crate::engine::{Puzzle, Question, Stage, Trainer};
use crate::notation::{Command, read_card, read_command};
use crate::work::{Move, Place, Task};

/// A lone number for a joker's move is a distance up to this, and a position beyond it.
const LONGEST_DISTANCE: isize = 3;

/// Who is typing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Typist {
    /// A person may think that a letter is due when it is not, so `f` and `s` are not taken for `finish` and `show`.
    Person,
    Script,
}

/// The moves of a line. The name of a file, or a deck, may have semicolons of its own.
pub fn moves_of(line: &str) -> Vec<&str> {
    let first = line.split_whitespace().next().unwrap_or_default().to_lowercase();
    let parts: Vec<_> = line.split(';').filter(|part| !part.trim().is_empty()).collect();
    if ["sa", "sav", "save", "held"].contains(&first.as_str()) || parts.is_empty() {
        vec![line]
    } else {
        parts
    }
}

/// The error says what was expected.
pub fn interpret(trainer: &Trainer, line: &str, typist: Typist) -> Result<Command, String> {
    let line = line.trim();
    let deck = trainer.deck();
    let command = read_command(line, deck.size(), trainer.setup().rules.suit_order);
    if trainer.has_real_cards() {
        return bare_report(trainer, line, command.as_ref().ok()).map_or(command, Ok);
    }
    if trainer.setup().puzzle_at(&trainer.position()).is_some() {
        let by_name = Puzzle::STEPS
            .iter()
            .position(|step| [step.name(), step.title()].iter().any(|name| name.eq_ignore_ascii_case(line)));
        let is_for_a_step = trainer.position().stage == Stage::Puzzle(Question::WhichStep);
        let choice = line.parse().ok().or(by_name.filter(|_| is_for_a_step).map(|index| index + 1));
        return choice
            .map(Command::Answer)
            .or(command.ok())
            .ok_or_else(|| "answer with the number of your choice".into());
    }
    if let Some(letter) = line.parse().ok().and_then(Letter::from_char) {
        return lone_letter(trainer, letter, command, typist);
    }
    match command {
        Ok(Command::Down(joker, places)) => joker_moved(&deck, joker, places).map(Command::Move),
        Ok(command) => Ok(command),
        Err(expected) => without_a_verb(trainer, line).unwrap_or(Err(expected)).map(Command::Move),
    }
}

fn lone_letter(
    trainer: &Trainer,
    letter: Letter,
    command: Result<Command, String>,
    typist: Typist,
) -> Result<Command, String> {
    if matches!(trainer.task(), Some(Task::Sum { .. } | Task::Key(_))) {
        return Ok(Command::Move(Move::Letter(letter)));
    }
    match command {
        Ok(Command::Finish) if typist == Typist::Person => Err("no letter is due; to end here, type \"finish\"".into()),
        Ok(Command::Show) if typist == Typist::Person => Err("no letter is due; to see the move, type \"show\"".into()),
        Ok(command) => Ok(command),
        Err(_) => Err(format!("no letter is due, and \"{letter}\" alone is no move; \"help\" lists the moves")),
    }
}

fn joker_moved(deck: &Deck, joker: Joker, places: isize) -> Result<Move, String> {
    let to = deck
        .joker_position(joker)
        .checked_add_signed(places)
        .filter(|to| (1..=deck.len()).contains(to));
    let end = if places < 0 { "top" } else { "bottom" };
    let past_the_end =
        format!("that takes joker {joker} past the {end}; say where it goes, as \"move J{joker}\" and a position");
    Ok(Move::Card(joker.card(), Place::At(to.ok_or(past_the_end)?)))
}

/// A card or some numbers alone. None if the line is neither.
fn without_a_verb(trainer: &Trainer, line: &str) -> Option<Result<Move, String>> {
    let size = trainer.deck().size();
    let order = trainer.setup().rules.suit_order;
    let task = trainer.announced_task();
    let are_numbers = !line.is_empty()
        && line
            .split([' ', ','])
            .all(|word| word.bytes().all(|byte| byte.is_ascii_digit()));
    if !are_numbers {
        // A card alone can only be the output, so it needs no announcement.
        let card = read_card(line, size, order)
            .ok()
            .filter(|_| matches!(task, None | Some(Task::Output)))?;
        return Some(Ok(Move::Output(card)));
    }
    let verb = match task {
        Some(Task::Deck(DeckStep::Joker(joker))) => {
            match line.parse().ok().filter(|&places| places <= LONGEST_DISTANCE) {
                Some(places) => return Some(joker_moved(&trainer.deck(), joker, places)),
                None => format!("move J{joker}"),
            }
        }
        Some(Task::Deck(DeckStep::Place(joker, _))) => format!("move J{joker}"),
        Some(Task::Deck(DeckStep::TripleCut)) => "triple".into(),
        Some(Task::Deck(DeckStep::CountCut | DeckStep::LetterCut(_))) => "cut".into(),
        Some(Task::Output) => "output".into(),
        Some(Task::Value(_)) => "value".into(),
        Some(Task::Key(_)) => "key".into(),
        Some(Task::Sum { .. }) => return Some(Err("type the letter that this gives, and not its number".into())),
        None => {
            return Some(Err("say what the number is for, like \"c14\" to cut, \"t8 21\" for a triple cut or \"k3\" for a key number".into()));
        }
    };
    match read_command(&format!("{verb} {line}"), size, order) {
        Ok(Command::Move(made)) => Some(Ok(made)),
        Ok(_) => None,
        Err(expected) => Some(Err(expected)),
    }
}
