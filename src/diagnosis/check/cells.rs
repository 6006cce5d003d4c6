//! A table of working, cell by cell.
//!
//! A sum is judged by the key number that its writer had, so that one slip with the cards is not told again in every
//! row. For the same reason only the first wrong card is named.

use super::extent::{is_padding, text_letter};
use crate::cipher::{Card, Joker, Letter, RightRound, Rules};
use crate::work::{Cell, Figure, Paper, Quantity};

#[derive(Clone, Debug, Default)]
pub struct CellCheck {
    pub right: usize,
    pub wrong: Vec<WrongCell>,
    /// Those that there is nothing to hold against, such as a card when there is no key.
    pub unchecked: Vec<Cell>,
    /// Whether the letters' values run from A = 0, which gives the same result.
    pub counts_from_zero: bool,
}

#[derive(Clone, Debug)]
pub struct WrongCell {
    pub cell: Cell,
    pub right: Figure,
}

struct CellJudge<'a> {
    paper: &'a Paper,
    written_keys: Vec<Letter>,
    /// For each letter, its rounds. All but the last gave a joker.
    rounds: Vec<Vec<RightRound>>,
    /// The number that the letter A is taken to have: 1 or 0.
    value_of_a: i32,
}

/// The numbers that would be right in each part of one letter's sum. A list is empty if that part is not known.
struct RightNumbers {
    texts: Vec<i32>,
    keys: Vec<i32>,
    /// Before they are brought into the range of the letters.
    totals: Vec<i32>,
    results: Vec<i32>,
}

enum CellVerdict {
    Right,
    Wrong(Figure),
    Unknown,
}

impl CellCheck {
    pub(super) fn of(paper: &Paper) -> Self {
        let mut judge = CellJudge {
            paper,
            written_keys: paper.work.noted_keys().collect(),
            rounds: right_rounds(paper),
            value_of_a: 1,
        };
        let from_one = judge.check_all();
        judge.value_of_a = 0;
        let from_zero = judge.check_all();
        // A value that is one short may be just a slip. So A = 0 is taken to be the writer's way of counting only if
        // it clears more wrong cells than half the number of letters, plus one.
        let letters = paper.cells.iter().map(|cell| cell.letter + 1).max().unwrap_or(0);
        let is_from_zero = from_zero.wrong.len() + letters / 2 + 1 < from_one.wrong.len();
        if is_from_zero {
            Self { counts_from_zero: true, ..from_zero }
        } else {
            from_one
        }
    }
}

/// The rounds of each letter, as far as the table goes.
fn right_rounds(paper: &Paper) -> Vec<Vec<RightRound>> {
    let Some(key) = &paper.key else { return Vec::new() };
    let Some(last) = paper.cells.last() else {
        return Vec::new();
    };
    let rules = paper.work.rules;
    let rounds: Vec<_> = rules.message_rounds(key.deck(rules), last.letter + 1).collect();
    rounds.split_inclusive(|right| right.key.is_some()).map(<[_]>::to_vec).collect()
}

impl CellJudge<'_> {
    fn check_all(&self) -> CellCheck {
        let mut check = CellCheck::default();
        let mut has_wrong_card = false;
        for cell in &self.paper.cells {
            let is_of_the_deck = self.is_of_the_deck(cell);
            match self.judge(cell) {
                // A mere copy of the text's letter is not counted as working that is right.
                CellVerdict::Right => check.right += usize::from(cell.is_working()),
                CellVerdict::Wrong(_) if is_of_the_deck && has_wrong_card => {}
                CellVerdict::Wrong(right) => {
                    has_wrong_card |= is_of_the_deck;
                    check.wrong.push(WrongCell { cell: cell.clone(), right });
                }
                CellVerdict::Unknown => check.unchecked.push(cell.clone()),
            }
        }
        check
    }

    /// Whether the cell is judged by the cards, so that one slip with them would spoil all that follow.
    fn is_of_the_deck(&self, cell: &Cell) -> bool {
        match cell.quantity {
            Quantity::TopCard | Quantity::BottomCard => true,
            // A number or a card there may be the output card. A letter can only be the key number.
            Quantity::Key => self.paper.key.is_some() && !matches!(cell.figure, Figure::Letter(_)),
            Quantity::Text | Quantity::Sum | Quantity::Result => false,
        }
    }

    fn judge(&self, cell: &Cell) -> CellVerdict {
        let RightNumbers { texts, keys, totals, results } = self.right_numbers(cell);
        let right = match cell.quantity {
            Quantity::TopCard => return self.judge_card(cell, |round| Some(round.deck.top())),
            Quantity::BottomCard => return self.judge_card(cell, |round| Some(round.deck.bottom())),
            Quantity::Key if self.is_of_the_deck(cell) => return self.judge_card(cell, |round| round.output),
            Quantity::Key => keys,
            Quantity::Text => texts,
            Quantity::Sum => totals,
            Quantity::Result => results,
        };
        let judgment = judge_number(cell.figure, &right, self.paper.work.rules);
        // Any letter will do as padding, so there only the key number can be wrong.
        let work = &self.paper.work;
        let is_free = cell.quantity != Quantity::Key && is_padding(work, work.plaintext.spelling(), cell.letter);
        if is_free && matches!(judgment, CellVerdict::Wrong(_)) {
            return CellVerdict::Unknown;
        }
        judgment
    }

    fn right_numbers(&self, cell: &Cell) -> RightNumbers {
        let work = &self.paper.work;
        let text = if work.text().is_empty() {
            None
        } else {
            text_letter(work, work.plaintext.spelling(), cell.letter)
        };
        let keys = self.keys(cell.letter, text);
        let mut numbers = RightNumbers {
            texts: Vec::new(),
            keys: keys.iter().map(|key| i32::from(key.value())).collect(),
            totals: Vec::new(),
            results: Vec::new(),
        };
        let Some(text) = text else { return numbers };

        // Counting from A = 0 changes the numbers that are written for letters, but not the letters themselves.
        let shift = if matches!(cell.figure, Figure::Number(_)) {
            self.value_of_a - 1
        } else {
            0
        };
        numbers.texts.push(i32::from(text.value()) + shift);
        for key in keys {
            let total = work.direction.unwrapped(text, key);
            numbers.totals.push(total + shift);
            numbers
                .results
                .push(i32::from(work.rules.alphabet.wrapping(total).value()) + shift);
        }
        numbers
    }

    /// The key number that was written. Failing that, the right one, and the one that the written result implies.
    fn keys(&self, letter: usize, text: Option<Letter>) -> Vec<Letter> {
        if let Some(&written) = self.written_keys.get(letter) {
            return vec![written];
        }
        let work = &self.paper.work;
        let right = self.rounds.get(letter).and_then(|rounds| rounds.last()?.key);
        let implied = text
            .zip(work.written().get(letter))
            .map(|(text, &result)| work.rules.alphabet.key_between(work.direction, text, result));
        right.into_iter().chain(implied).collect()
    }

    /// A card is right if it is that of any of the letter's rounds. `card_in` picks the card out of a round.
    fn judge_card(&self, cell: &Cell, card_in: fn(&RightRound) -> Option<Card>) -> CellVerdict {
        let Some(rounds) = self.rounds.get(cell.letter) else {
            return CellVerdict::Unknown;
        };
        let rules = self.paper.work.rules;
        let mut cards = rounds.iter().filter_map(card_in);
        if cards.clone().any(|card| stands_for(cell, card, rules)) {
            return CellVerdict::Right;
        }
        let Some(right) = cards.next_back() else {
            return CellVerdict::Unknown;
        };
        let is_by_number = matches!(cell.figure, Figure::Number(_));
        CellVerdict::Wrong(if is_by_number {
            Figure::Number(rules.count(right) as i32)
        } else {
            Figure::Card(right)
        })
    }
}

/// Whether the cell's figure is a way to write this card.
fn stands_for(cell: &Cell, card: Card, rules: Rules) -> bool {
    if cell.quantity == Quantity::Key {
        return cell.figure.output(rules).is_some_and(|output| output.is_from(card, rules));
    }
    match cell.figure {
        Figure::Number(number) => [rules.count(card), card.number(rules.size)].contains(&(number as usize)),
        Figure::Card(written) => written == card,
        Figure::Joker => card.joker().is_some(),
        // A joker may be written as its own letter, or as J.
        Figure::Letter(letter) => match card.joker() {
            Some(Joker::A) => matches!(rules.alphabet.symbol(letter), 'A' | 'J'),
            Some(Joker::B) => matches!(rules.alphabet.symbol(letter), 'B' | 'J'),
            None => false,
        },
    }
}

/// A figure is right if it differs by the alphabet's length, any number of times, from any of these. The first is the
/// one that is told.
fn judge_number(figure: Figure, right: &[i32], rules: Rules) -> CellVerdict {
    let Some(letter) = figure.letter(rules) else {
        return CellVerdict::Unknown;
    };
    let Some(&first) = right.first() else {
        return CellVerdict::Unknown;
    };
    if right.iter().any(|&number| rules.alphabet.wrapping(number) == letter) {
        return CellVerdict::Right;
    }
    match figure {
        Figure::Letter(_) => CellVerdict::Wrong(Figure::Letter(rules.alphabet.wrapping(first))),
        Figure::Number(_) | Figure::Card(_) | Figure::Joker => CellVerdict::Wrong(Figure::Number(first)),
    }
}
