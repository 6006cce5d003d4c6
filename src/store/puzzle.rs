//! A puzzle in a session file.

use serde::{Deserialize, Serialize};

use super::error::Damage;
use super::fields::deck_from;
use crate::cipher::{Card, Rules};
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
    pub fn of(puzzle: &Puzzle, rules: Rules) -> Self {
        let [a, b, triple, count] = puzzle.decks;
        Self {
            decks: [puzzle.start, a, b, triple, count].map(|deck| deck.numbers()),
            output: puzzle.output.number(puzzle.start.size()),
            text: rules.alphabet.symbol(puzzle.text),
            written: rules.alphabet.symbol(puzzle.written),
            options: puzzle.options.clone(),
            right_option: puzzle.right_option,
        }
    }

    pub fn puzzle(&self, rules: Rules) -> Result<Puzzle, Damage> {
        let puzzle = self.unchecked(rules).ok_or(Damage::Puzzle)?;
        let has_right_option = (1..=puzzle.options.len()).contains(&puzzle.right_option);
        if !has_right_option || puzzle.wrong_step(rules).is_none() {
            return Err(Damage::Puzzle);
        }
        Ok(puzzle)
    }

    fn unchecked(&self, rules: Rules) -> Option<Puzzle> {
        let [start, a, b, triple, count] = self
            .decks
            .each_ref()
            .map(|numbers| deck_from(numbers).ok().filter(|deck| deck.size() == rules.size));
        Some(Puzzle {
            start: start?,
            decks: [a?, b?, triple?, count?],
            output: Card::from_number(self.output, rules.size)?,
            text: rules.alphabet.letter(self.text)?,
            written: rules.alphabet.letter(self.written)?,
            options: self.options.clone(),
            right_option: self.right_option,
        })
    }
}
