//! What the trainer says under `--plain`, beyond what it shares with the screen.

use crate::cipher::{Deck, Rules};
use crate::course::Thumbing;
use crate::engine::{Hands, Marks, Puzzle, Question, Setup, Trainer};
use crate::notation::Command;
use crate::wording::course::title_of;
use crate::wording::reference;
use crate::wording::{Purpose, choices, step_as_done, thumbing_example, thumbing_title};
use crate::work::Task;

pub const HOW_TO_RETRY: &str = "Type retry to do just those that you missed again.";
pub const HOW_TO_TURN_THE_PAGE: &str = "(Enter to go on)";

const CARDS_PER_ROW: usize = 9;

pub fn greeting(setup: &Setup) -> String {
    format!("{}. Type help for the moves, deck to see the cards, or quit to stop.", title_of(setup))
}

/// What can be typed, and the cipher's rules.
pub fn help_lines(trainer: &Trainer) -> Vec<String> {
    let guide: &[_] = if trainer.has_real_cards() {
        &Command::REAL_CARDS_GUIDE
    } else {
        &Command::GUIDE
    };
    let deck = trainer.deck();
    let rules = trainer.setup().rules;
    let mut lines: Vec<_> = guide.iter().map(|(typed, does)| format!("  {typed:<18} {does}")).collect();
    lines.extend(reference::rules(rules));
    lines.push(Task::Value(deck.top()).rule(&deck, rules));
    lines
}

/// The line that asks for the next move.
pub fn move_prompt(trainer: &Trainer, step_name: Option<&str>, question: &str) -> String {
    let setup = trainer.setup();
    let mut line = format!("next ({}): ", trainer.progress());
    if let Some(name) = step_name {
        line += &format!("{name}. ");
    }
    line += question;

    let task = trainer.announced_task();
    if let Some(task) = task
        && setup.hands == Hands::Screen
    {
        if trainer.shows_values() && matches!(task, Task::Deck(_) | Task::Output) {
            line += &format!(" {}", task.clue(&trainer.deck(), setup.rules));
        }
        line += &format!(" Type {}.", trainer.how_to_type(task));
    }
    if task.is_none()
        && let Some(letter) = trainer.letter_in_hand()
    {
        line += &format!(" This round is for {}.", setup.rules.named(letter));
    }
    line
}

/// The line that asks how a real deck differs from the one shown.
pub fn thumbing_prompt(thumbing: &Thumbing, question: &str, rules: Rules) -> String {
    let mut line = format!("next (your deck): {question}");
    if thumbing.half_answer().is_none() {
        line += &format!(" {}", thumbing_example(thumbing, rules));
    }
    line.trim_end().to_owned()
}

/// The deck that a real one is to be compared with, under its title.
pub fn thumbed_deck(thumbing: &Thumbing, purpose: Purpose, rules: Rules) -> String {
    let rows = marked_deck_rows(&thumbing.shown(), &thumbing.marks(), rules);
    format!("{}:\n{rows}", thumbing_title(purpose))
}

/// A puzzle's deck before its round, and after each step.
pub fn puzzle_round(puzzle: &Puzzle, rules: Rules) -> String {
    let mut text = format!("\nBefore their round:\n{}", deck_rows(&puzzle.start, rules));
    for (index, deck) in puzzle.decks.iter().enumerate() {
        let step = step_as_done(puzzle, index, rules);
        text += &format!("\nAfter step {}, {step}:\n{}", index + 1, deck_rows(deck, rules));
    }
    text
}

pub fn numbered_choices(puzzle: &Puzzle, question: Question, rules: Rules) -> Vec<String> {
    (1..)
        .zip(choices(puzzle, question, rules))
        .map(|(number, choice)| format!("  {number}. {choice}"))
        .collect()
}

/// The deck in rows of nine, each led by its first position.
pub fn deck_rows(deck: &Deck, rules: Rules) -> String {
    marked_deck_rows(deck, &Marks::default(), rules)
}

/// As [`deck_rows`], with the marked cards starred.
pub fn marked_deck_rows(deck: &Deck, marks: &Marks, rules: Rules) -> String {
    let mut rows = Vec::new();
    for (index, cards) in deck.cards().chunks(CARDS_PER_ROW).enumerate() {
        let mut row = format!("{:>4}:", index * CARDS_PER_ROW + 1);
        for &card in cards {
            let mark = if marks.of(card).is_some() { '*' } else { ' ' };
            row += &format!("{:>4}{mark}", rules.face(card));
        }
        rows.push(row.trim_end().to_owned());
    }
    rows.join("\n")
}
