//! One attempt at a deck's text, in one notation.

use super::DeckOptions;
use crate::cipher::{Card, Deck, DeckSize, Joker};
use crate::notation::Colour;
use crate::notation::card::{ELLIPSIS, JokerMark, NameOrder, WrittenCard, next_cards, words};

pub const COMMENT_MARKS: [&str; 3] = ["#", "//", "/*"];

/// A line of the text, without its comment or label.
pub struct Line {
    number: usize,
    words: Vec<String>,
}

impl Line {
    pub fn split(text: &str) -> Vec<Self> {
        let text = text.replace("\r\n", "\n");
        let lines = text
            .split(['\n', '\r'])
            .zip(1..)
            .map(|(line, number)| Self { number, words: content(line) });
        lines.filter(|line| !line.words.is_empty()).collect()
    }
}

fn content(line: &str) -> Vec<String> {
    let line = COMMENT_MARKS
        .iter()
        .fold(line, |line, mark| line.split(mark).next().unwrap_or(line));
    let is_label = |label: &str| {
        let words = words(label);
        !words.is_empty() && next_cards(&words, Some(NameOrder::RankFirst)).is_none()
    };
    // "Deck:", "Row 2:" or `deck =` before the cards; a title with a colon in it keeps its words.
    let mut words = match line.split_once([':', '=']) {
        Some((label, rest)) if is_label(label) && words(rest).len() > 3 => words(rest),
        _ => words(line),
    };
    // A list's bullets.
    words.retain(|word| word != "*");
    words
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Notation {
    Names(NameOrder),
    Numbers {
        from: usize,
    },
    /// Two digits to a card, however the digits are spaced.
    DigitPairs {
        from: usize,
    },
}

/// Everything that is decided for the deck as a whole.
#[derive(Clone, Copy, Debug)]
pub struct Style {
    notation: Notation,
    size: DeckSize,
    /// Lines or cards carry their position, counted from this.
    positions_from: Option<usize>,
    /// Whether an ellipsis stands for a run of cards, or is only an ornament.
    has_runs: bool,
}

impl Style {
    pub fn all(size: DeckSize, lines: &[Line]) -> impl Iterator<Item = Self> {
        let notations = [
            Notation::Names(NameOrder::RankFirst),
            Notation::Names(NameOrder::SuitFirst),
            Notation::Numbers { from: 1 },
            Notation::Numbers { from: 0 },
            Notation::DigitPairs { from: 1 },
            Notation::DigitPairs { from: 0 },
        ];
        let has_ellipsis = lines.iter().flat_map(|line| &line.words).any(|word| word == ELLIPSIS);
        let mut styles = Vec::new();
        for has_runs in [true, false].into_iter().filter(|&has_runs| has_ellipsis || !has_runs) {
            for notation in notations {
                styles.extend([None, Some(1), Some(0)].map(|positions_from| Self {
                    notation,
                    size,
                    positions_from,
                    has_runs,
                }));
            }
        }
        styles.into_iter()
    }
}

/// A card, or a word that should have been one.
pub struct Entry {
    pub line: usize,
    pub text: String,
    pub written: Option<WrittenCard>,
    pub card: Option<Card>,
}

pub struct Reading {
    pub size: DeckSize,
    notation: Notation,
    pub options: DeckOptions,
    pub entries: Vec<Entry>,
    /// For each line taken as a title, its first word that is no card, and how many entries came before.
    pub titles: Vec<(Entry, usize)>,
}

impl Reading {
    pub fn new(lines: &[Line], style: Style, options: DeckOptions) -> Self {
        let mut reading = Self {
            size: style.size,
            notation: style.notation,
            options,
            entries: Vec::new(),
            titles: Vec::new(),
        };
        let (mut rows, mut odd_digit) = (0, String::new());
        for line in lines {
            let mut entries = match style.notation {
                Notation::DigitPairs { .. } => reading.entries_of(&in_pairs(line, &mut odd_digit), rows, style),
                _ => reading.entries_of(line, rows, style),
            };
            let strange = entries.iter().filter(|entry| entry.written.is_none()).count();
            match entries.iter().position(|entry| entry.written.is_none()) {
                Some(first) if entries.len() - strange <= strange.max(3) => {
                    reading.titles.push((entries.swap_remove(first), reading.entries.len()));
                }
                _ => {
                    rows += usize::from(!entries.is_empty());
                    reading.entries.append(&mut entries);
                }
            }
        }
        if let (false, Some(line)) = (odd_digit.is_empty(), lines.last()) {
            reading.entries.push(Entry {
                line: line.number,
                text: odd_digit,
                written: None,
                card: None,
            });
        }
        reading.name_cards();
        reading.fill_runs();
        reading
    }

    fn entries_of(&self, line: &Line, row: usize, style: Style) -> Vec<Entry> {
        let order = if let Notation::Names(order) = style.notation {
            Some(order)
        } else {
            None
        };
        let (mut entries, mut rest) = (Vec::new(), &line.words[..]);
        while let Some(word) = rest.first() {
            let starts_line = rest.len() == line.words.len();
            let is_position = |from| {
                let number = word.parse().ok();
                let of_card = number == Some(self.entries.len() + entries.len() + from);
                if starts_line {
                    of_card || number == Some(row + from)
                } else {
                    of_card && order.is_some()
                }
            };
            let (cards, used) = match next_cards(rest, order) {
                // A position, unless it is the rank of "10 of clubs".
                Some((_, 1)) if style.positions_from.is_some_and(is_position) => (vec![], 1),
                Some((cards, used)) if cards == [WrittenCard::Ellipsis] && !style.has_runs => (vec![], used),
                Some((cards, used)) => (cards.into_iter().map(Some).collect(), used),
                None => (vec![None], 1),
            };
            let is_card =
                |written: &WrittenCard| !matches!(*written, WrittenCard::Number(n) if order.is_some() || n > 99);
            let text = rest[..used].join(" ");
            entries.extend(cards.into_iter().map(|written| Entry {
                line: line.number,
                text: text.clone(),
                written: written.filter(is_card),
                card: None,
            }));
            rest = &rest[used..];
        }
        entries
    }

    fn name_cards(&mut self) {
        let red = Some(WrittenCard::Joker(JokerMark::Coloured(Colour::Red)));
        let beside = |written| self.entries.iter().any(|entry| entry.written == written);
        let (beside_red, glyphs) = (beside(red), beside(Some(WrittenCard::Joker(JokerMark::Named(Joker::B)))));
        for entry in &mut self.entries {
            if let (true, Some(WrittenCard::Joker(mark @ (JokerMark::LetterB | JokerMark::Glyph)))) =
                (beside_red, &mut entry.written)
            {
                *mark = JokerMark::Coloured(Colour::Black);
            }
            let card = match (entry.written, self.notation) {
                (Some(WrittenCard::Number(number)), Notation::Numbers { from } | Notation::DigitPairs { from }) => {
                    Card::from_number(number + 1 - from, self.size)
                }
                (Some(WrittenCard::Joker(JokerMark::Glyph)), _) => glyphs.then_some(Joker::A.card()),
                (Some(WrittenCard::Joker(JokerMark::Coloured(colour))), _) => self
                    .options
                    .joker_a
                    .map(|of_a| if colour == of_a { Joker::A } else { Joker::B }.card()),
                (written, _) => written.and_then(|written| written.card(self.size, self.options.suit_order)),
            };
            entry.card = card.filter(|&card| Deck::ordered(self.size).position(card).is_some());
        }
    }

    /// Puts in the place of each ellipsis the cards whose numbers lie between those of its neighbours.
    fn fill_runs(&mut self) {
        let mut entries = std::mem::take(&mut self.entries).into_iter().peekable();
        while let Some(entry) = entries.next() {
            let number = |entry: Option<&Entry>| Some(entry?.card?.number(self.size));
            let ends = number(self.entries.last()).zip(number(entries.peek()));
            let Some((from, to)) = ends.filter(|_| entry.written == Some(WrittenCard::Ellipsis)) else {
                self.entries.push(entry);
                continue;
            };
            let between: Vec<_> = if from < to {
                (from + 1..to).collect()
            } else {
                (to + 1..from).rev().collect()
            };
            let card = |number| Entry {
                card: Card::from_number(number, self.size),
                text: entry.text.clone(),
                ..entry
            };
            self.entries.extend(between.into_iter().map(card));
        }
    }

    /// What was taken for granted in reading it.
    pub fn assumptions(&self) -> Vec<String> {
        let mut assumptions = Vec::new();
        if matches!(self.notation, Notation::Numbers { from: 0 } | Notation::DigitPairs { from: 0 }) {
            let lowest = self.options.suit_order.face(Deck::ordered(self.size).top());
            assumptions.push(format!("the numbers start at 0, so each was read as one more, and 0 as {lowest}"));
        }
        if matches!(self.notation, Notation::DigitPairs { .. }) {
            assumptions.push("the digits were read two to a card".into());
        }
        if self
            .entries
            .iter()
            .any(|entry| matches!(entry.written, Some(WrittenCard::Joker(JokerMark::BySize(_)))))
        {
            assumptions.push("the little joker was read as A and the big one as B".into());
        }
        assumptions
    }

    pub fn deck(&self) -> Option<Deck> {
        let cards: Option<Vec<_>> = self.entries.iter().map(|entry| entry.card).collect();
        Deck::sized_from_cards(self.size, &cards?).ok()
    }

    pub fn missing(&self) -> Vec<Card> {
        let is_missing = |card: &Card| self.entries.iter().all(|entry| entry.card != Some(*card));
        Deck::ordered(self.size).cards().iter().copied().filter(is_missing).collect()
    }

    /// How far from a whole deck this reading is: readings that find more of it come first.
    pub fn distance(&self) -> isize {
        let missing = self.missing().len();
        let found = self.size.cards() - missing;
        let spare = self.entries.len() - found;
        (missing + spare) as isize - 8 * found as isize
    }
}

/// The line with its digits regrouped in twos. An odd one is carried to the next line.
fn in_pairs(line: &Line, carried: &mut String) -> Line {
    let mut words = line.words.clone();
    if words.iter().all(|word| word.bytes().all(|byte| byte.is_ascii_digit())) {
        let mut digits = std::mem::take(carried) + &words.concat();
        *carried = digits.split_off(digits.len() & !1);
        words = (0..digits.len()).step_by(2).map(|at| digits[at..at + 2].to_owned()).collect();
    }
    Line { number: line.number, words }
}
