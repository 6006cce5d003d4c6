//! What someone wrote down while working by hand.

use super::{LETTER_LIMIT, Read, counted, printable, read_card, read_letters};
use crate::cipher::{Card, Deck, DeckSize, Direction, GROUP, Letter, PADDING, Round, Step, SuitOrder};

/// How far slips in copying can leave a result longer than the text that it was worked from.
const SPARE_LETTERS: usize = 3;

/// An output as it was written down.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Output {
    Key(Letter),
    Card(Card),
    /// Either joker.
    Joker,
}

impl Output {
    pub fn is_joker(self) -> bool {
        self.key().is_none()
    }

    pub fn key(self) -> Option<Letter> {
        match self {
            Self::Key(key) => Some(key),
            Self::Card(card) => card.key(),
            Self::Joker => None,
        }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Work {
    pub direction: Direction,
    /// The letters worked from, and the result. There may be fewer of the second.
    pub text: Vec<Letter>,
    pub written: Vec<Letter>,
    /// The keystream, in which jokers may be left out.
    pub outputs: Vec<Output>,
    /// Outputs noted under their rounds, in order.
    pub round_outputs: Vec<(Round, Output)>,
    /// Decks noted after a step, or with no step at the end of a round, in order.
    pub round_decks: Vec<(Round, Option<Step>, Deck)>,
    /// Decks noted after a number of letters, in order.
    pub letter_decks: Vec<(usize, Deck)>,
    /// Decks noted at no stated place, in order.
    pub other_decks: Vec<Deck>,
    /// The deck after all of the rest.
    pub deck_now: Option<Deck>,
}

impl Work {
    pub fn new(direction: Direction) -> Self {
        let (text, written, outputs, round_outputs, round_decks, letter_decks, other_decks) = Default::default();
        Self {
            direction,
            text,
            written,
            outputs,
            round_outputs,
            round_decks,
            letter_decks,
            other_decks,
            deck_now: None,
        }
    }

    /// What the text worked from and the result are called.
    pub fn names(&self) -> [&'static str; 2] {
        if self.direction == Direction::Encrypt { ["plaintext", "ciphertext"] } else { ["ciphertext", "plaintext"] }
    }

    /// Takes the two texts, either of which may be blank, and returns notices.
    pub fn read_message(&mut self, plaintext: &str, ciphertext: &str) -> Result<Vec<String>, String> {
        let texts =
            if self.direction == Direction::Encrypt { [plaintext, ciphertext] } else { [ciphertext, plaintext] };
        let ([from, result], mut notices) = (self.names(), Vec::new());
        for (letters, (text, name)) in
            [&mut self.text, &mut self.written].into_iter().zip(texts.into_iter().zip([from, result]))
        {
            let Read { value, notices: own } =
                read_letters(text).map_err(|error| format!("the {name} is too long: {error}"))?;
            if value.is_empty() && text.contains(char::is_alphanumeric) {
                return Err(format!("the {name} has no letters; write it in A to Z"));
            }
            notices.extend(own.iter().map(|notice| format!("in the {name}, {notice}")));
            *letters = value;
        }
        let (had, room) = (self.text.len(), self.text.len().next_multiple_of(GROUP) + SPARE_LETTERS);
        match self.written.len() {
            1.. if had == 0 => Err(format!("the {result} can be checked only against the {from}; give that too")),
            count if count > room => Err(format!(
                "the {result} has {count} letters, but the {from} only {had}; give the whole {from}, or less of the {result}"
            )),
            _ => Ok(notices),
        }
    }

    /// The letter worked from after this many. A plaintext goes on in padding.
    pub fn text_letter(&self, done: usize) -> Option<Letter> {
        self.text.get(done).copied().or((self.direction == Direction::Encrypt).then_some(PADDING))
    }

    /// The deck in hand, after a known number of letters or not.
    pub fn hold(&mut self, deck: Deck, letters_done: Option<usize>) {
        match letters_done {
            Some(letters) => {
                self.letter_decks.push((letters, deck));
                self.letter_decks.sort_by_key(|noted| noted.0);
            }
            None => self.deck_now = Some(deck),
        }
    }

    pub fn decks(&self) -> impl Iterator<Item = Deck> {
        let placed = self.round_decks.iter().map(|noted| noted.2).chain(self.letter_decks.iter().map(|noted| noted.1));
        placed.chain(self.other_decks.iter().copied()).chain(self.deck_now)
    }

    pub fn is_empty(&self) -> bool {
        self.written.is_empty()
            && self.outputs.is_empty()
            && self.round_outputs.is_empty()
            && self.decks().next().is_none()
    }
}

/// A keystream as letters, numbers or cards. One notation holds for all of it, so `AC` is a card only among cards.
pub fn read_outputs(text: &str, size: DeckSize, order: SuitOrder) -> Result<Vec<Output>, String> {
    let is_separator = |c: char| c.is_whitespace() || (c.is_ascii_punctuation() && c != '*');
    let words: Vec<_> = text.split(is_separator).filter(|word| !word.is_empty()).collect();
    let one = |word: &str| match (word.parse::<usize>(), word.to_lowercase().as_str()) {
        // Those who count from 0 write it for 26.
        (Ok(key @ 0..=26), _) => Ok(Output::Key(Letter::wrapping(key as i32))),
        (Ok(count), _) if count == size.cards() - 1 => Ok(Output::Joker),
        (_, "joker" | "jk" | "*") => Ok(Output::Joker),
        (Err(_), lower) if lower.len() == 1 && word.is_ascii() => Err(format!("\"{word}\" is a letter")),
        _ => read_card(word, size, order).map(Output::Card),
    };
    let as_cards: Result<Vec<_>, _> = words.iter().map(|word| one(word).map_err(|_| *word)).collect();
    let outputs = match as_cards {
        Ok(outputs) => outputs,
        Err(_) if words.iter().all(|word| word.bytes().all(|byte| byte.is_ascii_alphabetic())) => {
            text.chars().filter_map(Letter::from_char).map(Output::Key).collect()
        }
        Err(word) => {
            let word: String = printable(word).chars().take(24).collect();
            return Err(format!(
                "\"{word}\" is not a number or a card; write a keystream all in letters (DWJXH), \
                 or in numbers up to {size} and cards (4 49 10C JA)"
            ));
        }
    };
    match outputs.len() {
        count if count > LETTER_LIMIT => {
            Err(format!("it has {}, and the limit is {LETTER_LIMIT}", counted(count, "key")))
        }
        _ => Ok(outputs),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn keys(text: &str) -> Result<String, String> {
        let outputs = read_outputs(text, DeckSize::Full, SuitOrder::default())?;
        Ok(outputs.iter().map(|output| output.key().map_or('*', Letter::to_char)).collect())
    }

    #[test]
    fn schneiers_first_keystream_reads_the_same_in_each_notation() {
        for text in ["4 49 10 (53) 24 8", "4,23,10,joker,24,8", "4C 10♠ tc JA JD 8c", "[04, 49, 10, 54, 24, 08]"] {
            assert_eq!(keys(text).unwrap(), "DWJ*XH", "{text}");
        }
        for text in ["DWJXH", "d w j x h", "DW-JXH"] {
            assert_eq!(keys(text).unwrap(), "DWJXH", "{text}");
        }
    }

    #[test]
    fn what_is_no_output_is_named() {
        for (text, word) in [("4 55 10", "55"), ("4 W 10", "W"), ("4C 9G", "9G")] {
            assert!(keys(text).unwrap_err().starts_with(&format!("\"{word}\" is not")));
        }
    }
}
