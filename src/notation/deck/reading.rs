//! One attempt at a deck's text, in one style.

use super::line::{DeckLine, MOST_CARDS_IN_A_TITLE};
use super::options::DeckOptions;
use super::style::DeckStyle;
use crate::cipher::{Card, Deck, Joker};
use crate::notation::Colour;
use crate::notation::card::{JokerMark, WrittenCard, next_cards};

/// A longer number, such as a year, is taken for a word and not for a mistyped card.
const LARGEST_CARD_LIKE_NUMBER: usize = 99;

/// In ranking readings, a card that is found outweighs this many that are missing or spare.
const WEIGHT_OF_A_FOUND_CARD: isize = 8;

/// A card, or a word that should have been one.
pub struct DeckEntry {
    pub line: usize,
    pub text: String,
    /// None for a word that does not even look like a card in this style.
    pub written: Option<WrittenCard>,
    /// None if it is no card of this deck, or is a joker that could be either.
    pub card: Option<Card>,
}

impl DeckEntry {
    pub fn joker_mark(&self) -> Option<JokerMark> {
        match self.written {
            Some(WrittenCard::Joker(mark)) => Some(mark),
            _ => None,
        }
    }
}

/// A line that was passed over, since too little of it is cards.
pub struct TitleLine {
    /// Its first word that is no card.
    pub word: DeckEntry,
    pub entries_before: usize,
}

pub struct DeckReading {
    pub style: DeckStyle,
    pub options: DeckOptions,
    pub entries: Vec<DeckEntry>,
    pub titles: Vec<TitleLine>,
}

impl DeckReading {
    pub fn new(lines: &[DeckLine], style: DeckStyle, options: DeckOptions) -> Self {
        let mut reading = Self { style, options, entries: Vec::new(), titles: Vec::new() };
        reading.take_lines(lines);
        reading.take_black_joker_beside_red();
        reading.name_cards();
        reading.fill_runs();
        reading
    }

    fn take_lines(&mut self, lines: &[DeckLine]) {
        let mut rows = 0;
        let mut odd_digit = String::new();
        for line in lines {
            let mut entries = if self.style.notation.is_digit_pairs() {
                self.entries_of(&line.in_digit_pairs(&mut odd_digit), rows)
            } else {
                self.entries_of(line, rows)
            };
            if let Some(index) = non_card_of_title(&entries) {
                let word = entries.swap_remove(index);
                self.titles.push(TitleLine { word, entries_before: self.entries.len() });
            } else if !entries.is_empty() {
                rows += 1;
                self.entries.append(&mut entries);
            }
        }
        // A digit with no partner is kept as a word that is no card, so that this reading cannot be whole.
        if !odd_digit.is_empty()
            && let Some(line) = lines.last()
        {
            self.entries.push(DeckEntry {
                line: line.number,
                text: odd_digit,
                written: None,
                card: None,
            });
        }
    }

    /// The entries of a line that has `rows_before` rows of cards above it. Their cards are still to be named.
    fn entries_of(&self, line: &DeckLine, rows_before: usize) -> Vec<DeckEntry> {
        let mut entries = Vec::new();
        let mut at = 0;
        while let Some(word) = line.words.get(at) {
            let Some((cards, used)) = next_cards(&line.words[at..], self.style.notation.name_order()) else {
                entries.push(DeckEntry {
                    line: line.number,
                    text: word.clone(),
                    written: None,
                    card: None,
                });
                at += 1;
                continue;
            };
            let cards_before = self.entries.len() + entries.len();
            // A number at the start of a line may count the cards or the rows.
            let could_be_position = if at == 0 {
                self.is_position(word, cards_before) || self.is_position(word, rows_before)
            } else {
                // Within a line of numbers, a position could not be told from a card.
                self.style.notation.name_order().is_some() && self.is_position(word, cards_before)
            };
            // The 10 of "10 of clubs" is no position, wherever it stands.
            let is_position = could_be_position && used == 1;
            let is_ornament = cards == [WrittenCard::Ellipsis] && !self.style.has_runs;
            if !is_position && !is_ornament {
                let text = line.words[at..at + used].join(" ");
                entries.extend(cards.into_iter().map(|written| DeckEntry {
                    line: line.number,
                    text: text.clone(),
                    written: self.fits_notation(written).then_some(written),
                    card: None,
                }));
            }
            at += used;
        }
        entries
    }

    /// Whether the word is the number that this style gives to a card or a row with so many before it.
    fn is_position(&self, word: &str, before: usize) -> bool {
        self.style.positions_from.is_some_and(|from| word.parse() == Ok(before + from))
    }

    /// Whether it looks like a card in this style. Among names, a bare number does not.
    fn fits_notation(&self, written: WrittenCard) -> bool {
        let WrittenCard::Number(number) = written else {
            return true;
        };
        self.style.notation.name_order().is_none() && number <= LARGEST_CARD_LIKE_NUMBER
    }

    fn has_joker_marked(&self, mark: JokerMark) -> bool {
        self.entries.iter().any(|entry| entry.joker_mark() == Some(mark))
    }

    /// Beside a red joker, `B` and 🃏 stand for the black one.
    fn take_black_joker_beside_red(&mut self) {
        if !self.has_joker_marked(JokerMark::Coloured(Colour::Red)) {
            return;
        }
        for entry in &mut self.entries {
            if matches!(entry.joker_mark(), Some(JokerMark::LetterB | JokerMark::Glyph)) {
                entry.written = Some(WrittenCard::Joker(JokerMark::Coloured(Colour::Black)));
            }
        }
    }

    fn name_cards(&mut self) {
        let ordered = Deck::ordered(self.style.size);
        // The character 🃏 is joker A only if the other joker is known to be B.
        let has_joker_b = self.has_joker_marked(JokerMark::Named(Joker::B));
        let glyph_card = has_joker_b.then_some(Joker::A.card());
        for index in 0..self.entries.len() {
            let card = self.entries[index]
                .written
                .and_then(|written| self.card_of(written, glyph_card));
            self.entries[index].card = card.filter(|&card| ordered.position(card).is_some());
        }
    }

    fn card_of(&self, written: WrittenCard, glyph_card: Option<Card>) -> Option<Card> {
        if let WrittenCard::Number(number) = written
            && let Some(from) = self.style.notation.first_number()
        {
            return Card::from_number(number + 1 - from, self.style.size);
        }
        match written {
            WrittenCard::Joker(JokerMark::Glyph) => glyph_card,
            WrittenCard::Joker(JokerMark::Coloured(colour)) => {
                let joker = if colour == self.options.joker_a? {
                    Joker::A
                } else {
                    Joker::B
                };
                Some(joker.card())
            }
            _ => written.card(self.style.size, self.options.suit_order),
        }
    }

    /// Puts in the place of each ellipsis the cards whose numbers lie between those of its neighbours.
    fn fill_runs(&mut self) {
        let size = self.style.size;
        let mut entries = std::mem::take(&mut self.entries).into_iter().peekable();
        while let Some(entry) = entries.next() {
            if entry.written == Some(WrittenCard::Ellipsis)
                && let Some(before) = self.entries.last().and_then(|before| before.card)
                && let Some(after) = entries.peek().and_then(|after| after.card)
            {
                for number in numbers_between(before.number(size), after.number(size)) {
                    let card = Card::from_number(number, size);
                    self.entries.push(DeckEntry { card, text: entry.text.clone(), ..entry });
                }
            } else {
                self.entries.push(entry);
            }
        }
    }

    /// What was taken for granted in reading it.
    pub fn assumptions(&self) -> Vec<String> {
        let mut assumptions = Vec::new();
        if self.style.notation.first_number() == Some(0) {
            let lowest = self.options.suit_order.face(Deck::ordered(self.style.size).top());
            assumptions.push(format!("the numbers start at 0, so each was read as one more, and 0 as {lowest}"));
        }
        if self.style.notation.is_digit_pairs() {
            assumptions.push("the digits were read two to a card".into());
        }
        let mut marks = self.entries.iter().filter_map(DeckEntry::joker_mark);
        if marks.any(|mark| matches!(mark, JokerMark::BySize(_))) {
            assumptions.push("the little joker was read as A and the big one as B".into());
        }
        assumptions
    }

    /// The deck, if this reading is a whole one.
    pub fn deck(&self) -> Option<Deck> {
        let cards: Option<Vec<_>> = self.entries.iter().map(|entry| entry.card).collect();
        Deck::sized_from_cards(self.style.size, &cards?).ok()
    }

    pub fn missing(&self) -> Vec<Card> {
        let mut cards = Deck::ordered(self.style.size).cards().to_vec();
        cards.retain(|&card| self.entries.iter().all(|entry| entry.card != Some(card)));
        cards
    }

    /// How far from a whole deck this reading is: readings that find more of it come first.
    pub fn distance(&self) -> isize {
        let missing = self.missing().len();
        let found = self.style.size.cards() - missing;
        let spare = self.entries.len() - found;
        (missing + spare) as isize - WEIGHT_OF_A_FOUND_CARD * found as isize
    }
}

/// If the line is a title, the index of its first word that is no card.
///
/// `A deck for 18 May` is a title, though `A` and `18` pass for cards. A row with one card mistyped is not.
fn non_card_of_title(entries: &[DeckEntry]) -> Option<usize> {
    let first = entries.iter().position(|entry| entry.written.is_none())?;
    let cards = entries.iter().filter(|entry| entry.written.is_some()).count();
    let other_words = entries.len() - cards;
    (cards <= other_words.max(MOST_CARDS_IN_A_TITLE)).then_some(first)
}

/// Counting up or down, without either end.
fn numbers_between(from: usize, to: usize) -> Vec<usize> {
    if from < to {
        (from + 1..to).collect()
    } else {
        (to + 1..from).rev().collect()
    }
}
