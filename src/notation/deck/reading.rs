//! One attempt at a deck's text, in one notation.

use super::DeckOptions;
use crate::cipher::{Card, Deck, DeckSize, Face, Joker};
use crate::notation::Colour;
use crate::notation::card::{JokerMark, NameOrder, Written, next_cards, words};

/// A line of the text, without its comment or label.
pub struct Line {
    number: usize,
    words: Vec<String>,
}

impl Line {
    pub fn split(text: &str) -> Vec<Self> {
        let text = text.replace("\r\n", "\n");
        let lines = text.split(['\n', '\r']).zip(1..).map(|(line, number)| Self { number, words: content(line) });
        lines.filter(|line| !line.words.is_empty()).collect()
    }
}

fn content(line: &str) -> Vec<String> {
    let line = ["#", "//", "/*"].iter().fold(line, |line, mark| line.split(mark).next().unwrap_or(line));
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
}

impl Style {
    pub fn all() -> impl Iterator<Item = Self> {
        let notations = [
            Notation::Names(NameOrder::RankFirst),
            Notation::Names(NameOrder::SuitFirst),
            Notation::Numbers { from: 1 },
            Notation::Numbers { from: 0 },
            Notation::DigitPairs { from: 1 },
            Notation::DigitPairs { from: 0 },
        ];
        notations.into_iter().flat_map(|notation| {
            DeckSize::ALL.iter().flat_map(move |&size| {
                [None, Some(1), Some(0)].map(|positions_from| Self { notation, size, positions_from })
            })
        })
    }
}

/// A card, or a word that should have been one.
pub struct Entry {
    pub line: usize,
    pub text: String,
    pub written: Option<Written>,
    pub card: Option<Card>,
}

pub struct Reading {
    pub size: DeckSize,
    pub options: DeckOptions,
    pub entries: Vec<Entry>,
    /// For each line taken as a title, its first word that is no card, and how many entries came before.
    pub titles: Vec<(Entry, usize)>,
}

impl Reading {
    pub fn new(lines: &[Line], style: Style, options: DeckOptions) -> Self {
        let mut reading = Self { size: style.size, options, entries: Vec::new(), titles: Vec::new() };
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
            reading.entries.push(Entry { line: line.number, text: odd_digit, written: None, card: None });
        }
        reading.name_cards(style.notation);
        reading
    }

    fn entries_of(&self, line: &Line, row: usize, style: Style) -> Vec<Entry> {
        let order = if let Notation::Names(order) = style.notation { Some(order) } else { None };
        let (mut entries, mut rest) = (Vec::new(), &line.words[..]);
        while let Some(word) = rest.first() {
            let starts_line = rest.len() == line.words.len();
            let is_position = |from| {
                let number = word.parse().ok();
                let of_card = number == Some(self.entries.len() + entries.len() + from);
                if starts_line { of_card || number == Some(row + from) } else { of_card && order.is_some() }
            };
            let (cards, used) = match next_cards(rest, order) {
                // A position, unless it is the rank of "10 of clubs".
                Some((_, 1)) if style.positions_from.is_some_and(is_position) => (vec![], 1),
                Some((cards, used)) => (cards.into_iter().map(Some).collect(), used),
                None => (vec![None], 1),
            };
            let is_card = |written: &Written| !matches!(*written, Written::Number(n) if order.is_some() || n > 99);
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

    fn name_cards(&mut self, notation: Notation) {
        let red = Some(Written::Joker(JokerMark::Coloured(Colour::Red)));
        let beside = |written| self.entries.iter().any(|entry| entry.written == written);
        let (beside_red, glyphs) = (beside(red), beside(Some(Written::Joker(JokerMark::Named(Joker::B)))));
        for entry in &mut self.entries {
            if let (true, Some(Written::Joker(mark @ (JokerMark::LetterB | JokerMark::Glyph)))) =
                (beside_red, &mut entry.written)
            {
                *mark = JokerMark::Coloured(Colour::Black);
            }
            let card = match (entry.written, notation) {
                (Some(Written::Suited(rank, suit)), _) => self.options.suit_order.card(Face::Suited(rank, suit)),
                (Some(Written::Number(number)), Notation::Numbers { from } | Notation::DigitPairs { from }) => {
                    Card::from_number(number + 1 - from, self.size)
                }
                (Some(Written::Joker(mark)), _) => match mark {
                    JokerMark::Named(joker) => Some(joker),
                    JokerMark::LetterB => Some(Joker::B),
                    JokerMark::Glyph => glyphs.then_some(Joker::A),
                    JokerMark::Coloured(colour) => {
                        self.options.joker_a.map(|of_a| if colour == of_a { Joker::A } else { Joker::B })
                    }
                    JokerMark::Unmarked => None,
                }
                .map(Joker::card),
                _ => None,
            };
            entry.card = card.filter(|&card| Deck::ordered(self.size).position(card).is_some());
        }
    }

    pub fn deck(&self) -> Option<Deck> {
        let cards: Option<Vec<_>> = self.entries.iter().map(|entry| entry.card).collect();
        Deck::from_cards(&cards?).ok().filter(|deck| deck.size() == self.size)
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
