//! A run: a deck, a series of figures or a stretch of text, with its place and the words beside it.

use std::ops::Range;

use super::hints::Hint;
use super::label::Label;
use super::odds::{OPENING, Opening};
use crate::cipher::{Deck, DeckSize, GROUP, Letter, Rules};
use crate::work::Figure;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Shape {
    Words,
    /// Capitals, or groups of random letters.
    Groups,
    /// Single letters, in a row or down a column.
    Letters,
    /// Numbers or cards, in a row or down a column.
    Numbers,
    Deck(Deck),
    /// Nearly a deck, and what is wrong with it.
    BrokenDeck(String),
}

/// One figure of a series, or one letter of a text.
#[derive(Clone, Copy, Debug)]
pub struct Item {
    pub token: usize,
    /// The index of the letter that it is for. A gap in a table leaves one out, and a joker shares that of the next.
    pub letter: usize,
    pub figure: Figure,
    /// The letter that it comes to, if any.
    pub value: Option<Letter>,
}

#[derive(Clone, Debug)]
pub struct Run {
    /// Its index among the file's runs, and the line that it starts on. These are set once all runs are found.
    pub id: usize,
    pub line: usize,
    pub shape: Shape,
    /// In order, and never empty.
    pub tokens: Vec<usize>,
    pub items: Vec<Item>,
    pub label: Label,
    /// For a column, the first token of its table, which its neighbours share. None for a run along a line.
    pub table: Option<usize>,
    /// The figures in a row of totals under it, which are no part of it.
    pub totals: Vec<usize>,
    /// The next run that is set out as this one is, and so may go on from it.
    pub again: Option<usize>,
    /// One like it on the next line, with no label, in which a long row may be carried on.
    pub below: Option<usize>,
}

/// Whether it stands for a joker, under rules by which that gives no letter.
pub fn is_skipped_joker(figure: Figure, rules: Rules) -> bool {
    figure.output(rules).is_some_and(|output| output.key(rules).is_none())
}

impl Item {
    pub fn new(token: usize, letter: usize, figure: Figure, rules: Rules) -> Self {
        // No sum is more than a letter and a card, and no difference is less than a card or a letter below nothing.
        let highest_card = DeckSize::Full.ordinary_cards() as i32;
        let letters = rules.alphabet.len() as i32;
        let possible = -highest_card.max(letters)..=highest_card + letters;
        let value = match figure {
            Figure::Number(number) if !possible.contains(&number) => None,
            figure => figure.letter(rules),
        };
        Self { token, letter, figure, value }
    }
}

impl Run {
    pub fn new(shape: Shape, tokens: Vec<usize>, items: Vec<Item>, label: Label) -> Self {
        Self {
            id: 0,
            line: 0,
            shape,
            tokens,
            items,
            label,
            table: None,
            totals: Vec::new(),
            again: None,
            below: None,
        }
    }

    pub fn first(&self) -> usize {
        self.tokens[0]
    }

    /// From its first token to its last.
    pub fn span(&self) -> Range<usize> {
        self.first()..self.tokens[self.tokens.len() - 1] + 1
    }

    pub fn is_text(&self) -> bool {
        matches!(self.shape, Shape::Words | Shape::Groups)
    }

    pub fn is_series(&self) -> bool {
        matches!(self.shape, Shape::Letters | Shape::Numbers)
    }

    pub fn is_column(&self) -> bool {
        self.table.is_some()
    }

    /// Whether it is groups of five letters.
    pub fn is_in_fives(&self) -> bool {
        self.shape == Shape::Groups && words_of(&self.items).all(|word| word.len() == GROUP)
    }

    pub fn deck(&self) -> Option<Deck> {
        match self.shape {
            Shape::Deck(deck) => Some(deck),
            _ => None,
        }
    }

    pub fn letters(&self) -> Vec<Letter> {
        self.items.iter().filter_map(|item| item.value).collect()
    }

    pub fn opening(&self) -> Opening {
        let mut opening = Opening::default();
        for item in self.items.iter().take_while(|item| item.letter < OPENING) {
            opening.0[item.letter] = item.value;
        }
        opening
    }

    /// Its key numbers, if it is a keystream.
    pub fn keys(&self, rules: Rules) -> impl Iterator<Item = Letter> {
        self.items
            .iter()
            .filter(move |item| !is_skipped_joker(item.figure, rules))
            .filter_map(|item| item.value)
    }

    pub fn opening_keys(&self, rules: Rules) -> Opening {
        Opening::of(&Vec::from_iter(self.keys(rules).take(OPENING)))
    }

    /// Whether it is no work, though it has figures: a numbering, the alphabet, or names that come round down a log.
    pub fn only_counts(&self) -> bool {
        let is_labelled = !self.is_column() && self.label.says(&[Hint::Key, Hint::Keystream, Hint::Sum, Hint::Result]);
        if self.label.binds() || is_labelled || (!self.is_series() && self.items.len() <= 2 * GROUP) {
            return false;
        }
        let numbers: Vec<_> = self.items.iter().map(|item| ordinal(item.figure)).collect();
        let mut periods = 1..=numbers.len().min(12) / 2;
        is_numbering(&numbers) || (self.is_column() && periods.any(|period| numbers.starts_with(&numbers[period..])))
    }
}

/// Whether each number is the last, or the next, or the first again. Every fifth letter may be numbered too.
fn is_numbering(numbers: &[i32]) -> bool {
    let Some(stride @ (1 | 5)) = numbers.windows(2).map(|two| two[1] - two[0]).find(|&rise| rise != 0) else {
        return false;
    };
    numbers
        .windows(2)
        .all(|two| [two[0], two[0] + stride, numbers[0], numbers[0].min(1)].contains(&two[1]))
}

fn ordinal(figure: Figure) -> i32 {
    match figure {
        Figure::Number(number) => number,
        Figure::Letter(letter) => letter.value().into(),
        Figure::Card(card) => card.number(DeckSize::Full) as i32,
        Figure::Joker => 0,
    }
}

/// The letters of a text, word by word.
pub fn words_of(items: &[Item]) -> impl Iterator<Item = &[Item]> + Clone {
    items.chunk_by(|one, next| one.token == next.token)
}

/// The items with one to each letter.
pub fn closed_up(items: &[Item]) -> Vec<Item> {
    items.iter().zip(0..).map(|(&item, letter)| Item { letter, ..item }).collect()
}

/// The items of a keystream, where a joker that has a place to itself gives that place up to the next output.
pub fn without_joker_places(items: &[Item], rules: Rules) -> Vec<Item> {
    let mut places = 0;
    let mut moved_up = Vec::new();
    for (index, item) in items.iter().enumerate() {
        moved_up.push(Item { letter: item.letter - places, ..*item });
        let has_own_place = items.get(index + 1).is_some_and(|next| next.letter > item.letter);
        places += usize::from(is_skipped_joker(item.figure, rules) && has_own_place);
    }
    moved_up
}
