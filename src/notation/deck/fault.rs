//! Why a text is not a deck: the cause, the place and the remedy.

use super::reading::{DeckEntry, DeckReading};
use crate::cipher::{Card, Deck, DeckSize, Face, Suit};
use crate::notation::card::{JokerMark, WrittenCard};
use crate::notation::{counted, listed, shortened_word};

/// With more cards missing than this, they are no hint at what a strange word was meant to be.
const MOST_MISSING_AS_A_HINT: usize = 3;
/// Any further cards that are repeated are only counted.
const MOST_REPEATS_NAMED: usize = 4;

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
        "line {line}: {face} is a card, but a deck of {size} has only {lowest} to {highest} and the jokers; write the \
         cards as numbers from 1 to {size}, in their order of value"
    )]
    NotInDeck {
        line: usize,
        face: Face,
        size: DeckSize,
        lowest: Face,
        highest: Face,
    },
    #[error("it has positions and no cards; write each card beside its position")]
    OnlyPositions,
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
    /// No size was given, and the text is a whole deck of an unusual size. It may also be a usual deck with cards
    /// missing.
    #[error("if this is a whole deck of {found} cards, say so with --cards {found}; if not, {if_not}")]
    Short { found: DeckSize, if_not: Box<Self> },
}

impl DeckError {
    pub(super) fn found_no_card(&self) -> bool {
        matches!(self, Self::Empty | Self::NoCards { .. })
    }
}

impl DeckEntry {
    fn quoted(&self) -> String {
        shortened_word(&self.text)
    }

    /// Whether it is no card of the deck, and not even a joker that could be either.
    fn is_strange(&self) -> bool {
        let is_vague_joker =
            matches!(self.joker_mark(), Some(JokerMark::Coloured(_) | JokerMark::Glyph | JokerMark::Unmarked));
        self.card.is_none() && !is_vague_joker
    }
}

impl DeckReading {
    /// The first thing that keeps this reading from being a deck.
    pub fn fault(&self) -> DeckError {
        let missing = self.missing();
        if missing.len() == self.style.size.cards() {
            return self.no_cards();
        }
        if let Some(entry) = self.entries.iter().find(|entry| entry.written == Some(WrittenCard::Negative)) {
            return DeckError::Negative { line: entry.line, number: entry.quoted() };
        }
        if let Some(suits) = self.other_classroom_suits() {
            return DeckError::OtherSuits(listed(suits.iter().map(|suit| suit.name())));
        }
        if let Some(entry) = self.first_strange_word(missing.len()) {
            return self.not_a_card(entry, &missing);
        }
        // No word is strange, so an entry without a card is a joker.
        if let Some(joker) = self.entries.iter().find(|entry| entry.card.is_none()) {
            if matches!(joker.joker_mark(), Some(JokerMark::Coloured(_))) {
                return DeckError::JokersByColour;
            }
            return DeckError::JokersAlike(format!("line {} does not say which joker it means", joker.line));
        }
        self.repeated_and_missing(&missing)
    }

    fn no_cards(&self) -> DeckError {
        let first_title = self.titles.first().map(|title| &title.word);
        match first_title.or(self.entries.first()) {
            Some(entry) => DeckError::NoCards { line: entry.line, word: entry.quoted() },
            None => DeckError::Empty,
        }
    }

    fn not_a_card(&self, entry: &DeckEntry, missing: &[Card]) -> DeckError {
        if let Some(WrittenCard::Suited(rank, suit)) = entry.written {
            return self.not_in_deck(entry.line, Face::Suited(rank, suit));
        }
        let hint = if (1..=MOST_MISSING_AS_A_HINT).contains(&missing.len()) {
            format!(" ({})", self.describe_missing(missing))
        } else {
            String::new()
        };
        DeckError::NotACard { line: entry.line, word: entry.quoted(), missing: hint }
    }

    fn not_in_deck(&self, line: usize, face: Face) -> DeckError {
        let size = self.style.size;
        let ordered = Deck::ordered(size);
        let order = self.options.suit_order;
        DeckError::NotInDeck {
            line,
            face,
            size,
            lowest: order.face(ordered.top()),
            highest: order.face(ordered.at(size.cards() - 2)),
        }
    }

    fn first_strange_word(&self, missing: usize) -> Option<&DeckEntry> {
        let among_cards = self.entries.iter().find(|entry| entry.is_strange());
        let in_title = self.first_doubtful_title(missing);
        [among_cards, in_title].into_iter().flatten().min_by_key(|entry| entry.line)
    }

    /// If cards are missing, a title may be a mistyped card: one that lies among the cards, or any if most are missing.
    fn first_doubtful_title(&self, missing: usize) -> Option<&DeckEntry> {
        if missing == 0 {
            return None;
        }
        let is_mostly_missing = missing > self.entries.len();
        let among_cards = 1..self.entries.len();
        self.titles
            .iter()
            .find(|title| is_mostly_missing || among_cards.contains(&title.entries_before))
            .map(|title| &title.word)
    }

    fn repeated_and_missing(&self, missing: &[Card]) -> DeckError {
        let repeated = self.repeated();
        // One joker written twice, with the other missing, means that the writer did not tell them apart.
        if let [repeated] = repeated[..]
            && let [missing] = missing
            && repeated.joker().is_some()
            && missing.joker().is_some()
        {
            return DeckError::JokersAlike(self.describe_repeat(repeated));
        }

        let mut faults = Vec::new();
        for &card in repeated.iter().take(MOST_REPEATS_NAMED) {
            faults.push(self.describe_repeat(card));
        }
        if repeated.len() > MOST_REPEATS_NAMED {
            let others = counted(repeated.len() - MOST_REPEATS_NAMED, "other card");
            faults.push(format!("{others} repeated too"));
        }
        if !missing.is_empty() {
            faults.push(self.describe_missing(missing));
        }
        let size = self.style.size;
        if self.entries.len() != size.cards() {
            faults.push(format!("that makes {} and not {size}", counted(self.entries.len(), "card")));
        }
        if !missing.is_empty()
            && let Some(title) = self.titles.last()
        {
            let word = title.word.quoted();
            faults.push(format!("line {} was taken as a title, as \"{word}\" is not a card", title.word.line));
        }
        DeckError::NotWhole(faults.join("; "))
    }

    /// The cards that are there more than once, in order.
    fn repeated(&self) -> Vec<Card> {
        let mut cards: Vec<_> = self.entries.iter().filter_map(|entry| entry.card).collect();
        cards.sort();
        cards.dedup();
        cards.retain(|&card| self.entries.iter().filter(|entry| entry.card == Some(card)).count() > 1);
        cards
    }

    /// The two suits of a 28-card deck, if they are not the two that the suit order puts first.
    fn other_classroom_suits(&self) -> Option<Vec<Suit>> {
        let in_order = self.options.suit_order.suits();
        let used: Vec<_> = in_order.into_iter().filter(|&suit| self.has_suit(suit)).collect();
        let is_classroom = self.entries.len() == DeckSize::Classroom.cards() && used.len() == 2;
        (is_classroom && used != in_order[..2]).then_some(used)
    }

    fn has_suit(&self, suit: Suit) -> bool {
        self.entries
            .iter()
            .any(|entry| matches!(entry.written, Some(WrittenCard::Suited(_, written)) if written == suit))
    }

    /// `7♦ is there twice (card 14 on line 2 and card 24 on line 3)`.
    fn describe_repeat(&self, card: Card) -> String {
        let mut places = Vec::new();
        for (position, entry) in (1..).zip(&self.entries) {
            if entry.card == Some(card) {
                places.push(format!("card {position} on line {}", entry.line));
            }
        }
        let times = match places.len() {
            2 => "twice".into(),
            count => format!("{count} times"),
        };
        format!("{} is there {times} ({})", self.name(card), listed(places))
    }

    /// `7♥ is missing`.
    fn describe_missing(&self, cards: &[Card]) -> String {
        let names = listed(cards.iter().map(|&card| self.name(card)));
        let verb = if cards.len() == 1 { "is" } else { "are" };
        format!("{names} {verb} missing")
    }

    /// With its value too, for someone who wrote numbers.
    fn name(&self, card: Card) -> String {
        let has_numbers = self
            .entries
            .iter()
            .any(|entry| matches!(entry.written, Some(WrittenCard::Number(_))));
        match self.options.suit_order.face(card) {
            Face::Joker(joker) => format!("joker {joker}"),
            face if has_numbers => format!("{face} (value {})", card.number(self.style.size)),
            face => face.to_string(),
        }
    }
}
