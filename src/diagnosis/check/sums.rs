//! The sums alone, for work whose key numbers are given and whose deck is not.

use super::extent::{is_padding, text_letter};
use crate::cipher::{Alphabet, Direction, Letter};
use crate::slips::Slip;
use crate::work::{Task, Work};

#[derive(Clone, Debug)]
pub struct Sums {
    pub checked: usize,
    pub wrong: Vec<WrongSum>,
    /// How many letters fill out the last group with something other than X, and so could not be checked.
    pub other_padding: usize,
}

#[derive(Clone, Copy, Debug)]
pub struct WrongSum {
    /// The letter's index.
    pub letter: usize,
    /// From 1, counting the jokers that were written down.
    pub round: usize,
    /// None for a letter past the end of the text.
    pub task: Option<Task>,
    pub written: Letter,
    pub slip: Slip,
}

impl Sums {
    pub(super) fn of(work: &Work) -> Self {
        let spelling = work.plaintext.spelling();
        let alphabet = work.rules.alphabet;
        let direction = work.direction;
        let mut sums = Self { checked: 0, wrong: Vec::new(), other_padding: 0 };
        let mut written_letters = work.written().iter().enumerate();
        for (round, output) in (1..).zip(&work.outputs) {
            let Some(key) = output.key(work.rules) else { continue };
            let Some((letter, &written)) = written_letters.next() else {
                break;
            };
            let text = text_letter(work, spelling, letter);
            if text.is_some_and(|text| alphabet.combine(direction, text, key) == written) {
                sums.checked += 1;
            } else if is_padding(work, spelling, letter) {
                sums.other_padding += 1;
            } else {
                sums.checked += 1;
                let named = text.and_then(|text| slip_that_gives(written, text, key, direction, alphabet));
                sums.wrong.push(WrongSum {
                    letter,
                    round,
                    task: text.map(|text| Task::Sum { text, key, direction }),
                    written,
                    slip: named.unwrap_or(Slip::WrongSum),
                });
            }
        }
        sums
    }
}

/// The first slip in arithmetic by which this sum comes to the letter that was written.
fn slip_that_gives(
    written: Letter,
    text: Letter,
    key: Letter,
    direction: Direction,
    alphabet: Alphabet,
) -> Option<Slip> {
    Slip::ARITHMETIC
        .into_iter()
        .find(|slip| slip.letter(text, key, direction, alphabet) == Some(written))
}
