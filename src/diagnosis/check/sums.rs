//! The sums alone, for work whose key numbers are given and whose deck is not.

use super::extent::{is_padding, text_letter};
use crate::cipher::Letter;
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
        let direction = work.direction;
        let keys = (1..)
            .zip(&work.outputs)
            .filter_map(|(round, output)| Some((round, output.key()?)));
        let mut sums = Self { checked: 0, wrong: Vec::new(), other_padding: 0 };
        for (letter, ((round, key), &written)) in keys.zip(work.written()).enumerate() {
            let text = text_letter(work, spelling, letter);
            let is_right = text.is_some_and(|text| direction.apply(text, key) == written);
            if !is_right && is_padding(work, spelling, letter) {
                sums.other_padding += 1;
                continue;
            }
            sums.checked += 1;
            if !is_right {
                let gives_it = |slip: &Slip| text.and_then(|text| slip.letter(text, key, direction)) == Some(written);
                let slip = Slip::ARITHMETIC.into_iter().find(gives_it).unwrap_or(Slip::WrongSum);
                let task = text.map(|text| Task::Sum { text, key, direction });
                sums.wrong.push(WrongSum { letter, round, task, written, slip });
            }
        }
        sums
    }
}
