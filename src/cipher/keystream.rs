//! The keystream, and whole messages.

use super::{Card, Conventions, Deck, Direction, Letter, Rules};

/// A deck that gives this many jokers in a row is taken to give nothing else.
pub(crate) const MOST_JOKERS_IN_A_ROW: usize = 10_000;
/// How far a small deck is followed in search of its cycle.
const UPDATES_FOLLOWED: usize = 300_000;

/// A deck that falls into a cycle in which every output is a joker.
#[derive(Debug, thiserror::Error)]
#[error("under these rules this deck soon repeats itself and gives only jokers; use more cards, or another key")]
pub(crate) struct RunsDry;

/// The key numbers that a deck gives. They end only if a very small deck comes to give nothing but jokers.
#[derive(Clone, Debug)]
pub struct Keystream {
    deck: Deck,
    rules: Rules,
}

impl Keystream {
    /// Starts from a keyed deck.
    pub fn new(deck: Deck, conventions: Conventions) -> Self {
        Self::under(deck, Rules::of(deck.size(), conventions))
    }

    pub(crate) fn under(deck: Deck, rules: Rules) -> Self {
        Self { deck, rules: rules.for_deck(&deck) }
    }

    /// The deck as it now stands.
    pub fn deck(&self) -> Deck {
        self.deck
    }

    /// Plays one round and returns its output card, a joker too.
    pub fn next_card(&mut self) -> Card {
        self.deck = self.rules.after_round(self.deck);
        self.rules.output(&self.deck)
    }

    /// Plays one round and returns its key number, if it gives one.
    fn next_round(&mut self) -> Option<Letter> {
        let card = self.next_card();
        self.rules.key(card)
    }

    /// Combines each letter of a text with the next key number.
    pub(crate) fn combined(self, direction: Direction, text: &[Letter]) -> Vec<Letter> {
        let alphabet = self.rules.alphabet;
        text.iter()
            .zip(self)
            .map(|(&letter, key)| alphabet.combine(direction, letter, key))
            .collect()
    }

    /// Refuses a deck that falls into a cycle in which every output is a joker.
    ///
    /// The cycle is sought by Brent's method: a landmark is set after rounds 1, 2, 4, 8 and so on, and a deck that
    /// comes back to the landmark has gone once round its cycle. A deck passes if no cycle is found in time. One of 28
    /// or 54 cards passes without a search.
    pub(crate) fn check_supply(mut self) -> Result<(), RunsDry> {
        if self.deck.size().is_usual() {
            return Ok(());
        }
        let mut landmark = self.deck;
        let mut has_given_letter = false;
        for round in 1..=UPDATES_FOLLOWED / usize::from(self.rules.updates.get()) {
            has_given_letter |= self.next_round().is_some();
            if self.deck == landmark {
                return if has_given_letter { Ok(()) } else { Err(RunsDry) };
            }
            if round.is_power_of_two() {
                landmark = self.deck;
                has_given_letter = false;
            }
        }
        Ok(())
    }
}

impl Rules {
    /// The letters as they are, encrypted from a keyed deck.
    pub fn encrypted(self, deck: Deck, plaintext: &[Letter]) -> Vec<Letter> {
        Keystream::under(deck, self).combined(Direction::Encrypt, plaintext)
    }
}

impl Iterator for Keystream {
    type Item = Letter;

    fn next(&mut self) -> Option<Letter> {
        (0..MOST_JOKERS_IN_A_ROW).find_map(|_| self.next_round())
    }
}
