//! A table of working, cell by cell.
//!
//! A sum is judged by the key number that its writer had, so that one slip with the cards is not told again in every
//! row. For the same reason only the first wrong card is named.

use super::extent::{is_padding, text_letter};
use crate::cipher::{Card, Deck, Keystream, Letter};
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

/// A round of the right work.
struct RightRound {
    deck: Deck,
    output: Card,
}

struct Judge<'a> {
    paper: &'a Paper,
    written_keys: Vec<Letter>,
    /// For each letter, its rounds. All but the last gave a joker.
    rounds: Vec<Vec<RightRound>>,
    /// What A counts.
    first_value: i32,
}

enum Judgment {
    Right,
    Wrong(Figure),
    Unknown,
}

impl CellCheck {
    pub(super) fn of(paper: &Paper) -> Self {
        let written_keys = paper.work.outputs.iter().filter_map(|output| output.key()).collect();
        let mut judge = Judge {
            paper,
            written_keys,
            rounds: right_rounds(paper),
            first_value: 1,
        };
        let from_one = judge.all();
        judge.first_value = 0;
        let from_zero = judge.all();
        // One value that is one short is a slip. A way of counting shows in most rows.
        let letters = paper.cells.iter().map(|cell| cell.letter + 1).max().unwrap_or(0);
        let is_from_zero = from_zero.wrong.len() + letters / 2 + 1 < from_one.wrong.len();
        if is_from_zero {
            Self { counts_from_zero: true, ..from_zero }
        } else {
            from_one
        }
    }
}

fn right_rounds(paper: &Paper) -> Vec<Vec<RightRound>> {
    let Some((key, last)) = paper.key.as_ref().zip(paper.cells.last()) else {
        return Vec::new();
    };
    let mut stream = Keystream::new(key.deck(paper.rules), paper.rules);
    let mut rounds_of_letter = || {
        let mut rounds: Vec<RightRound> = Vec::new();
        while rounds.last().is_none_or(|round| round.output.key().is_none()) {
            let output = stream.next_card();
            rounds.push(RightRound { deck: stream.deck(), output });
        }
        rounds
    };
    (0..=last.letter).map(|_| rounds_of_letter()).collect()
}

impl Judge<'_> {
    fn all(&self) -> CellCheck {
        let mut check = CellCheck::default();
        let mut has_wrong_card = false;
        for cell in &self.paper.cells {
            let is_of_the_deck = self.is_of_the_deck(cell);
            match self.judge(cell) {
                Judgment::Right => check.right += usize::from(cell.is_working()),
                Judgment::Wrong(_) if is_of_the_deck && has_wrong_card => {}
                Judgment::Wrong(right) => {
                    has_wrong_card |= is_of_the_deck;
                    check.wrong.push(WrongCell { cell: cell.clone(), right });
                }
                Judgment::Unknown => check.unchecked.push(cell.clone()),
            }
        }
        check
    }

    fn is_of_the_deck(&self, cell: &Cell) -> bool {
        match cell.quantity {
            Quantity::TopCard | Quantity::BottomCard => true,
            Quantity::Key => self.paper.key.is_some() && !matches!(cell.figure, Figure::Letter(_)),
            _ => false,
        }
    }

    fn judge(&self, cell: &Cell) -> Judgment {
        let work = &self.paper.work;
        let spelling = work.plaintext.spelling();
        let text = text_letter(work, spelling, cell.letter).filter(|_| !work.text().is_empty());
        let keys = self.keys(cell.letter, text);
        let shift = if matches!(cell.figure, Figure::Number(_)) {
            self.first_value - 1
        } else {
            0
        };
        let texts = Vec::from_iter(text.map(|text| i32::from(text.value()) + shift));
        let totals = Vec::from_iter(
            text.iter()
                .flat_map(|&text| keys.iter().map(move |&key| work.direction.unwrapped(text, key) + shift)),
        );
        let keys = Vec::from_iter(keys.iter().map(|key| i32::from(key.value())));
        let in_range = |total: &i32| i32::from(Letter::wrapping(total - shift).value()) + shift;

        let right = match cell.quantity {
            Quantity::TopCard => return self.judge_card(cell, |round| round.deck.top()),
            Quantity::BottomCard => return self.judge_card(cell, |round| round.deck.bottom()),
            Quantity::Key if self.is_of_the_deck(cell) => return self.judge_card(cell, |round| round.output),
            Quantity::Key => keys,
            Quantity::Text => texts,
            Quantity::Operand if totals.is_empty() => Vec::new(),
            Quantity::Operand => [texts, keys, totals, vec![26]].concat(),
            Quantity::Sum => totals,
            Quantity::Result => totals.iter().map(in_range).collect(),
        };
        match judge_number(cell.figure, &right) {
            Judgment::Wrong(_) if cell.quantity != Quantity::Key && is_padding(work, spelling, cell.letter) => {
                Judgment::Unknown
            }
            judgment => judgment,
        }
    }

    /// The key number that was written. Failing that, the right one, and the one that the written result implies.
    fn keys(&self, letter: usize, text: Option<Letter>) -> Vec<Letter> {
        if let Some(&written) = self.written_keys.get(letter) {
            return vec![written];
        }
        let work = &self.paper.work;
        let right = self.rounds.get(letter).and_then(|rounds| rounds.last()?.output.key());
        let implied = text
            .zip(work.written().get(letter))
            .map(|(text, &result)| work.direction.key_between(text, result));
        right.into_iter().chain(implied).collect()
    }

    fn judge_card(&self, cell: &Cell, card_in: fn(&RightRound) -> Card) -> Judgment {
        let Some(rounds) = self.rounds.get(cell.letter) else {
            return Judgment::Unknown;
        };
        let size = rounds[0].deck.size();
        let fits = |card: Card| match (cell.figure, cell.quantity) {
            (figure, Quantity::Key) => figure.output(size).is_some_and(|output| output.is_from(card)),
            (Figure::Number(number), _) => [card.count(size), card.number(size)].contains(&(number as usize)),
            (Figure::Card(own), _) => own == card,
            (Figure::Joker | Figure::Letter(_), _) => card.joker().is_some(),
        };
        if rounds.iter().map(card_in).any(fits) {
            return Judgment::Right;
        }
        let right = card_in(&rounds[rounds.len() - 1]);
        let is_by_number = matches!(cell.figure, Figure::Number(_));
        Judgment::Wrong(if is_by_number {
            Figure::Number(right.count(size) as i32)
        } else {
            Figure::Card(right)
        })
    }
}

/// A figure is right if it differs by 26s from any of these. The first is the one that is told.
fn judge_number(figure: Figure, right: &[i32]) -> Judgment {
    let (Some(letter), Some(&first)) = (figure.letter(), right.first()) else {
        return Judgment::Unknown;
    };
    match figure {
        _ if right.iter().any(|&number| Letter::wrapping(number) == letter) => Judgment::Right,
        Figure::Letter(_) => Judgment::Wrong(Figure::Letter(Letter::wrapping(first))),
        _ => Judgment::Wrong(Figure::Number(first)),
    }
}
