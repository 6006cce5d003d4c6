//! Why a text is not a deck: the cause, the place and the remedy.

use super::reading::{Entry, Reading};
use crate::cipher::{Card, DeckSize, Face, Suit};
use crate::notation::card::{JokerMark, WrittenCard};
use crate::notation::{counted, listed};

/// Why a text is not a deck.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum DeckError {
    #[error("there are no cards in it; write the deck top card first, like AC 10H JA or as numbers 1 to 54")]
    Empty,
    #[error("it is over {0} KiB, too long for a deck; check that it is the right file")]
    TooLong(usize),
    #[error("it says that the bottom card comes first; write the deck top card first")]
    BottomFirst,
    #[error("it can be read as more than one deck; write the cards by name, like AC 10H JA")]
    Ambiguous,
    #[error("line {line}: \"{word}\" is not a card{missing}; write cards like AC, 10H and JA, or as numbers")]
    NotACard { line: usize, word: String, missing: String },
    #[error(
        "the jokers are named by colour, and writers disagree on which is A; give --joker-a red or --joker-a black, or write JA and JB"
    )]
    JokersByColour,
    #[error(
        "{0}: the jokers must be told apart, as they move differently; write JA and JB, or the deck's last two numbers"
    )]
    JokersAlike(String),
    #[error("this 28-card deck is of {0}; give --suit-order with the lower of those suits first and the other second")]
    OtherSuits(String),
    #[error("{0}; a deck holds each card once")]
    NotWhole(String),
    #[error(
        "line {line}: \"{word}\" is not a card, and no other word is; write cards like AC, 10H and JA, or as numbers"
    )]
    NoCards { line: usize, word: String },
    #[error("line {line}: {number} is not a card; if it stands for a joker, write the jokers as JA and JB")]
    Negative { line: usize, number: String },
    #[error("it has {found} cards, but {expected} are in play; see that --cards and the key agree with it")]
    OtherSize { found: DeckSize, expected: DeckSize },
    #[error("if this is a whole deck of {found} cards, say so with --cards {found}; if not, {if_not}")]
    Short { found: DeckSize, if_not: Box<Self> },
}

impl DeckError {
    pub(super) fn found_no_card(&self) -> bool {
        matches!(self, Self::Empty | Self::NoCards { .. })
    }
}

impl Entry {
    fn shown(&self) -> String {
        self.text.chars().take(24).collect()
    }
}

impl Reading {
    /// The first thing that keeps this reading from being a deck.
    pub fn fault(&self) -> DeckError {
        let missing = self.missing();
        if missing.len() == self.size.cards() {
            let first = self.titles.first().map(|(title, _)| title).or(self.entries.first());
            return first
                .map_or(DeckError::Empty, |entry| DeckError::NoCards { line: entry.line, word: entry.shown() });
        }
        if let Some(entry) = self.entries.iter().find(|entry| entry.written == Some(WrittenCard::Negative)) {
            return DeckError::Negative { line: entry.line, number: entry.shown() };
        }
        if let Some(suits) = self.other_classroom_suits() {
            return DeckError::OtherSuits(listed(suits.iter().map(|suit| suit.name())));
        }
        if let Some(entry) = self.first_strange_word(missing.len()) {
            let missing = if (1..=3).contains(&missing.len()) {
                format!(" ({})", self.absent(&missing))
            } else {
                String::new()
            };
            return DeckError::NotACard { line: entry.line, word: entry.shown(), missing };
        }
        match self.entries.iter().find(|entry| entry.card.is_none()) {
            Some(Entry {
                written: Some(WrittenCard::Joker(JokerMark::Coloured(_))), ..
            }) => DeckError::JokersByColour,
            Some(entry) => DeckError::JokersAlike(format!("line {} does not say which joker it means", entry.line)),
            None => self.doubled_and_missing(&missing),
        }
    }

    /// A line that was taken as a title counts if cards are missing and it lies among them, or if most lines are like it.
    fn first_strange_word(&self, missing: usize) -> Option<&Entry> {
        let is_vague_joker = |entry: &Entry| {
            matches!(
                entry.written,
                Some(WrittenCard::Joker(JokerMark::Coloured(_) | JokerMark::Glyph | JokerMark::Unmarked))
            )
        };
        let among_cards = self.entries.iter().find(|entry| entry.card.is_none() && !is_vague_joker(entry));
        let is_mostly_strange = missing > self.entries.len();
        let suspect = |(_, before): &&(Entry, usize)| is_mostly_strange || (1..self.entries.len()).contains(before);
        let title = self.titles.iter().find(suspect).map(|(title, _)| title).filter(|_| missing > 0);
        among_cards.into_iter().chain(title).min_by_key(|entry| entry.line)
    }

    fn doubled_and_missing(&self, missing: &[Card]) -> DeckError {
        let places = |card| (1..).zip(&self.entries).filter(move |(_, entry)| entry.card == Some(card));
        let mut doubled: Vec<_> = self.entries.iter().filter_map(|entry| entry.card).collect();
        doubled.sort();
        doubled.dedup();
        doubled.retain(|&card| places(card).count() > 1);
        let mut faults: Vec<_> = (doubled.iter().take(4))
            .map(|&card| {
                let at: Vec<_> = places(card)
                    .map(|(at, entry)| format!("card {at} on line {}", entry.line))
                    .collect();
                let times = if at.len() == 2 {
                    "twice".into()
                } else {
                    format!("{} times", at.len())
                };
                format!("{} is there {times} ({})", self.name(card), listed(at))
            })
            .collect();
        if let ([twice], [absent]) = (&doubled[..], missing)
            && twice.joker().and(absent.joker()).is_some()
        {
            return DeckError::JokersAlike(faults.remove(0));
        }
        if doubled.len() > faults.len() {
            faults.push(format!("{} repeated too", counted(doubled.len() - faults.len(), "other card")));
        }
        if !missing.is_empty() {
            faults.push(self.absent(missing));
        }
        if self.entries.len() != self.size.cards() {
            faults.push(format!("that makes {} and not {}", counted(self.entries.len(), "card"), self.size));
        }
        if let (false, Some((title, _))) = (missing.is_empty(), self.titles.last()) {
            let word = title.shown();
            faults.push(format!("line {} was taken as a title, as \"{word}\" is not a card", title.line));
        }
        DeckError::NotWhole(faults.join("; "))
    }

    fn other_classroom_suits(&self) -> Option<Vec<Suit>> {
        let is_used = |suit: &Suit| {
            self.entries
                .iter()
                .any(|entry| matches!(entry.written, Some(WrittenCard::Suited(_, used)) if used == *suit))
        };
        let suits: Vec<_> = self.options.suit_order.suits().into_iter().filter(is_used).collect();
        let is_classroom = self.entries.len() == DeckSize::Classroom.cards() && suits.len() == 2;
        (is_classroom && suits != self.options.suit_order.suits()[..2]).then_some(suits)
    }

    fn absent(&self, cards: &[Card]) -> String {
        let names = listed(cards.iter().map(|&card| self.name(card)));
        format!("{names} {} missing", if cards.len() == 1 { "is" } else { "are" })
    }

    fn name(&self, card: Card) -> String {
        let by_number = self
            .entries
            .iter()
            .any(|entry| matches!(entry.written, Some(WrittenCard::Number(_))));
        match self.options.suit_order.face(card) {
            Face::Joker(joker) => format!("joker {joker}"),
            face if by_number => format!("{face} (value {})", card.number(self.size)),
            face => face.to_string(),
        }
    }
}
