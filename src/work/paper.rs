//! What someone wrote down while working by hand.

use super::{Spelling, Spellings};
use crate::cipher::{Card, Deck, Direction, Joker, Letter, Round, Rules, Step};

/// An output as it was written down.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Output {
    Key(Letter),
    Card(Card),
    /// Either joker.
    Joker,
}

impl Output {
    /// What a number in a written keystream stands for. Up to the alphabet's length it is a key number, and above that
    /// a card's number. The deck's two highest numbers are always jokers, however small the deck.
    pub fn of_number(number: usize, rules: Rules) -> Option<Self> {
        // Both jokers count this much, so it does not say which one was read.
        if number == rules.size.cards() - 1 {
            return Some(Self::Joker);
        }
        let is_joker_b = number == rules.size.cards();
        if number <= rules.alphabet.len() && !is_joker_b {
            // Those who count from 0 write 0 for the last key number.
            return Some(Self::Key(rules.alphabet.wrapping(number as i32)));
        }
        Card::from_number(number, rules.size).map(Self::Card)
    }

    pub fn is_joker(self) -> bool {
        match self {
            Self::Key(_) => false,
            Self::Card(card) => card.joker().is_some(),
            Self::Joker => true,
        }
    }

    /// Whether this is what would be written down for the card.
    pub fn is_from(self, card: Card, rules: Rules) -> bool {
        match self {
            Self::Key(key) => rules.key(card) == Some(key),
            Self::Card(own) => own == card,
            Self::Joker => card.joker().is_some(),
        }
    }

    /// The key number that it gives, if it gives one.
    pub fn key(self, rules: Rules) -> Option<Letter> {
        match self {
            Self::Key(key) => Some(key),
            Self::Card(card) => rules.key(card),
            // The two jokers count alike.
            Self::Joker => rules.key(Joker::A.card()),
        }
    }
}

/// The key numbers that these outputs give.
pub fn keys_of(outputs: &[Output], rules: Rules) -> Vec<Letter> {
    outputs.iter().filter_map(|output| output.key(rules)).collect()
}

/// An output that was noted under its round.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct RoundOutput {
    pub round: Round,
    pub output: Output,
}

/// A deck that was noted in a round: after a step, or with no step, at the round's end.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct RoundDeck {
    pub round: Round,
    pub step: Option<Step>,
    pub deck: Deck,
}

/// A deck that was noted after a number of letters.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct LetterDeck {
    pub letters: usize,
    pub deck: Deck,
}

/// The texts, the keystream and the decks of one message, as far as they were written down.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Work {
    /// The rules that it was meant to follow.
    pub rules: Rules,
    pub direction: Direction,
    /// Of the two texts, the one that was the result may be the shorter.
    pub plaintext: Spellings<Vec<Letter>>,
    pub ciphertext: Vec<Letter>,
    /// The keystream, in which jokers may be left out.
    pub outputs: Vec<Output>,
    /// This list and the next three are in the order of the work.
    pub round_outputs: Vec<RoundOutput>,
    pub round_decks: Vec<RoundDeck>,
    pub letter_decks: Vec<LetterDeck>,
    /// Decks that were noted at no stated place.
    pub other_decks: Vec<Deck>,
    /// The deck in hand, where it is not known how far that has got.
    pub deck_now: Option<Deck>,
}

impl Work {
    pub fn new(direction: Direction, rules: Rules) -> Self {
        Self {
            rules,
            direction,
            plaintext: Spellings::default(),
            ciphertext: Vec::new(),
            outputs: Vec::new(),
            round_outputs: Vec::new(),
            round_decks: Vec::new(),
            letter_decks: Vec::new(),
            other_decks: Vec::new(),
            deck_now: None,
        }
    }

    /// The letters that were worked from.
    pub fn text(&self) -> &[Letter] {
        self.text_in(self.plaintext.spelling())
    }

    pub fn text_in(&self, spelling: Spelling) -> &[Letter] {
        match self.direction {
            Direction::Encrypt => self.plaintext.spelled(spelling),
            Direction::Decrypt => &self.ciphertext,
        }
    }

    /// The letters that were the result.
    pub fn written(&self) -> &[Letter] {
        self.written_in(self.plaintext.spelling())
    }

    pub fn written_in(&self, spelling: Spelling) -> &[Letter] {
        match self.direction {
            Direction::Encrypt => &self.ciphertext,
            Direction::Decrypt => self.plaintext.spelled(spelling),
        }
    }

    /// What the text that was worked from is called.
    pub fn text_name(&self) -> &'static str {
        if self.direction == Direction::Encrypt {
            "plaintext"
        } else {
            "ciphertext"
        }
    }

    /// What the result is called.
    pub fn result_name(&self) -> &'static str {
        if self.direction == Direction::Encrypt {
            "ciphertext"
        } else {
            "plaintext"
        }
    }

    /// Takes the deck in hand, after a known number of letters or not.
    pub fn hold(&mut self, deck: Deck, letters_done: Option<usize>) {
        match letters_done {
            Some(letters) => {
                self.letter_decks.push(LetterDeck { letters, deck });
                self.letter_decks.sort_by_key(|noted| noted.letters);
            }
            None => self.deck_now = Some(deck),
        }
    }

    pub fn decks(&self) -> impl Iterator<Item = Deck> {
        let by_round = self.round_decks.iter().map(|noted| noted.deck);
        let by_letters = self.letter_decks.iter().map(|noted| noted.deck);
        by_round
            .chain(by_letters)
            .chain(self.other_decks.iter().copied())
            .chain(self.deck_now)
    }

    pub fn has_decks(&self) -> bool {
        self.decks().next().is_some()
    }

    /// Whether any key number or output card was written down.
    pub fn has_outputs(&self) -> bool {
        !self.outputs.is_empty() || !self.round_outputs.is_empty()
    }

    /// Whether it has nothing to check. The text that was worked from does not count.
    pub fn is_empty(&self) -> bool {
        self.written().is_empty() && !self.has_outputs() && !self.has_decks()
    }
}
