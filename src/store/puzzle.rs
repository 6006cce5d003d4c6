//! A puzzle in a session file.

use serde::{Deserialize, Serialize};

use super::error::Damage;
use super::fields::deck_from;
use crate::cipher::{Card, Conventions, DeckSize, Letter};
use crate::engine::Puzzle;

#[derive(Serialize, Deserialize)]
pub struct PuzzleRecord {
    /// Before the round, and after each of its four steps.
    decks: [Vec<usize>; 5],
    output: usize,
    text: char,
    written: char,
    options: Vec<String>,
    right_option: usize,
}

impl PuzzleRecord {
    pub fn of(puzzle: &Puzzle) -> Self {
        let [a, b, triple, count] = puzzle.decks;
        Self {
            decks: [puzzle.start, a, b, triple, count].map(|deck| deck.numbers()),
            output: puzzle.output.number(puzzle.start.size()),
            text: puzzle.text.to_char(),
            written: puzzle.written.to_char(),
            options: puzzle.options.clone(),
            right_option: puzzle.right_option,
        }
    }

    pub fn puzzle(&self, size: DeckSize, rules: Conventions) -> Result<Puzzle, Damage> {
        let puzzle = self.unchecked(size).ok_or(Damage::Puzzle)?;
        let has_right_option = (1..=puzzle.options.len()).contains(&puzzle.right_option);
        if !has_right_option || puzzle.wrong_step(rules).is_none() {
            return Err(Damage::Puzzle);
        }
        Ok(puzzle)
    }

    fn unchecked(&self, size: DeckSize) -> Option<Puzzle> {
        let [start, a, b, triple, count] = self
            .decks
            .each_ref()
            .map(|numbers| deck_from(numbers).ok().filter(|deck| deck.size() == size));
        Some(Puzzle {
            start: start?,
            decks: [a?, b?, triple?, count?],
            output: Card::from_number(self.output, size)?,
            text: Letter::from_char(self.text)?,
            written: Letter::from_char(self.written)?,
            options: self.options.clone(),
            right_option: self.right_option,
        })
    }
}
