//! What someone with real cards types: a group of letters, and answers about their deck.

use super::deck::DeckError;
use super::{CardError, DeckOptions, printable, read_card, read_deck};
use crate::cipher::{Alphabet, Card, Deck, DeckSize, Letter, Rules};

/// Letters and spaces, and nothing else. The spaces count only if a space is one of the symbols.
pub fn read_group(text: &str, alphabet: Alphabet) -> Option<Vec<Letter>> {
    let letters: Option<Vec<_>> = text
        .chars()
        .filter(|&c| !c.is_whitespace() || alphabet.has(c))
        .map(|c| alphabet.letter(c))
        .collect();
    letters.filter(|letters| !letters.is_empty())
}

/// Why a text is not the deck in hand.
#[derive(Debug, thiserror::Error)]
pub enum HeldDeckError {
    #[error("that is a deck of {found} cards, but {size} are in play")]
    OtherSize { found: DeckSize, size: DeckSize },
    #[error("cannot read the deck: {0}")]
    Unreadable(DeckError),
}

/// A deck of the size that is in play.
pub fn read_whole_deck(text: &str, rules: Rules) -> Result<Deck, HeldDeckError> {
    let Rules { size, suit_order, .. } = rules;
    match read_deck(text, DeckOptions { suit_order, size: Some(size), ..DeckOptions::default() }) {
        Ok(read) => Ok(read.value),
        Err(DeckError::OtherSize { found, .. }) => Err(HeldDeckError::OtherSize { found, size }),
        Err(error) => Err(HeldDeckError::Unreadable(error)),
    }
}

/// Where a card lies in the hand, told by the deck that is shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Location {
    Position(usize),
    InPlaceOf(Card),
    Under(Card),
}

/// An answer from someone who is going through their deck beside one that is shown.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum DeckAnswer {
    /// Every card matches.
    Same,
    /// Take the last answer back.
    Back,
    /// The first card that differs, and perhaps some that follow it.
    Differs(Location, Vec<Card>),
    /// The cards of such an answer, without their place.
    Cards(Vec<Card>),
    /// The place of such an answer, without its cards.
    Position(usize),
    /// The whole deck in hand.
    Whole(Deck),
}

/// Why a line is no answer about a deck.
#[derive(Debug, thiserror::Error)]
pub enum AnswerError {
    #[error("type the first card that differs, like \"9S for KD\" or \"17 9S\"; or \"yes\" if none does")]
    NotUnderstood,
    #[error("\"{}\" is not a position; expected 1 to {size}", printable(.word))]
    NotAPosition { word: String, size: DeckSize },
    #[error(transparent)]
    Card(#[from] CardError),
    #[error(transparent)]
    Deck(#[from] HeldDeckError),
}

pub fn read_deck_answer(line: &str, rules: Rules) -> Result<DeckAnswer, AnswerError> {
    let lower = line.to_lowercase();
    let words: Vec<_> = lower
        .split([' ', '\t', '\n', ',', ':'])
        .filter(|word| !word.is_empty())
        .collect();
    let reader = AnswerReader { rules };
    match words[..] {
        ["y" | "yes" | "same" | "ok"] => Ok(DeckAnswer::Same),
        ["back" | "undo" | "<"] => Ok(DeckAnswer::Back),
        [] | ["n" | "no"] => Err(AnswerError::NotUnderstood),
        // The case of its letters can tell a deck's jokers apart, so it is read as it was typed.
        ["held", ..] => reader.whole_deck(&line.trim_start()["held".len()..]),
        _ => {
            if words.len() >= rules.size.cards() {
                return reader.whole_deck(line);
            }
            reader.difference(&words)
        }
    }
}

struct AnswerReader {
    rules: Rules,
}

impl AnswerReader {
    fn whole_deck(&self, text: &str) -> Result<DeckAnswer, AnswerError> {
        Ok(DeckAnswer::Whole(read_whole_deck(text, self.rules)?))
    }

    /// `9S for KD`, `9S under KD`, `9S at 17`, `17 9S`, or a half of one of those.
    fn difference(&self, words: &[&str]) -> Result<DeckAnswer, AnswerError> {
        const LINKS: [&str; 7] = ["for", "not", "under", "after", "below", "at", "on"];
        // The cards in hand come before the linking word, so it cannot be the first.
        if let Some(link) = words.iter().position(|word| LINKS.contains(word)).filter(|&link| link > 0) {
            let location = match (words[link], &words[link + 1..]) {
                ("on" | "at", ["top"]) => Location::Position(1),
                ("at", [position]) => Location::Position(self.position(position)?),
                ("for" | "not", shown @ [_, ..]) => Location::InPlaceOf(self.card(shown)?),
                ("under" | "after" | "below", shown @ [_, ..]) => Location::Under(self.card(shown)?),
                _ => return Err(AnswerError::NotUnderstood),
            };
            return Ok(DeckAnswer::Differs(location, self.cards(&words[..link])?));
        }
        let starts_with_number = words[0].bytes().all(|byte| byte.is_ascii_digit());
        match words {
            [position] if starts_with_number => self.position(position).map(DeckAnswer::Position),
            // "9 of spades" is a card. "53 JA" could name one twice over, but here its number is a position.
            [position, held @ ..] if starts_with_number && (self.card(held).is_ok() || self.card(words).is_err()) => {
                Ok(DeckAnswer::Differs(Location::Position(self.position(position)?), self.cards(held)?))
            }
            _ => self.cards(words).map(DeckAnswer::Cards),
        }
    }

    fn position(&self, word: &str) -> Result<usize, AnswerError> {
        match word.parse() {
            Ok(position) if (1..=self.rules.size.cards()).contains(&position) => Ok(position),
            _ => Err(AnswerError::NotAPosition { word: word.into(), size: self.rules.size }),
        }
    }

    fn card(&self, words: &[&str]) -> Result<Card, AnswerError> {
        Ok(read_card(&words.join(" "), self.rules)?)
    }

    /// One card in any number of words, or a card to a word.
    fn cards(&self, words: &[&str]) -> Result<Vec<Card>, AnswerError> {
        if let Ok(card) = self.card(words) {
            return Ok(vec![card]);
        }
        words.iter().map(|&word| self.card(&[word])).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(line: &str) -> Result<DeckAnswer, String> {
        read_deck_answer(line, Rules::default()).map_err(|error| error.to_string())
    }

    fn card(number: usize) -> Card {
        Card::from_number(number, DeckSize::Full).unwrap()
    }

    #[test]
    fn a_difference_can_be_placed_in_several_ways() {
        // The nine of spades is card 48, and the king of diamonds is card 26.
        for (typed, location) in [
            ("17 9S", Location::Position(17)),
            ("17: nine of spades", Location::Position(17)),
            ("17 48", Location::Position(17)),
            ("9♠ at 17", Location::Position(17)),
            ("9s on top", Location::Position(1)),
            ("9S for KD", Location::InPlaceOf(card(26))),
            ("9S, not KD", Location::InPlaceOf(card(26))),
            ("9 of spades under king of diamonds", Location::Under(card(26))),
        ] {
            assert_eq!(read(typed), Ok(DeckAnswer::Differs(location, vec![card(48)])), "{typed}");
        }
        assert_eq!(read("9 of spades"), Ok(DeckAnswer::Cards(vec![card(48)])));
        assert_eq!(read("9S KD"), Ok(DeckAnswer::Cards(vec![card(48), card(26)])));
        assert_eq!(read("17"), Ok(DeckAnswer::Position(17)));
    }

    #[test]
    fn a_position_is_one_even_where_it_is_the_number_of_its_card() {
        for (typed, number) in [("53 JA", 53), ("54 JB", 54), ("26 KD", 26), ("1 AC", 1), ("10 10C", 10)] {
            assert_eq!(
                read(typed),
                Ok(DeckAnswer::Differs(Location::Position(number), vec![card(number)])),
                "{typed}"
            );
        }
    }

    #[test]
    fn what_is_no_answer_is_told_what_was_expected() {
        for (typed, told) in [
            ("no", "the first card that differs"),
            ("55 9S", "expected 1 to 54"),
            ("17 9G", "is not a card"),
            ("9S for", "like \"9S for KD\""),
            ("held AC 2C", "cannot read the deck"),
        ] {
            let error = read(typed).unwrap_err();
            assert!(error.contains(told), "{error}");
        }
    }
}
