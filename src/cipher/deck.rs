//! The deck, and the ways that hands can rearrange it. Each of them keeps it a permutation.
//!
//! A *position* counts from 1 at the top of the deck, and an *index* from 0.

use std::fmt;
use std::hash::{Hash, Hasher};
use std::ops::RangeInclusive;

use super::{Card, DeckSize, Joker, SuitOrder};

/// Room for 54 cards, rounded up so that searching the deck vectorises.
const SLOTS: usize = 64;

/// A whole deck in some order.
// Inside the crate a deck may lack a card, which is how diagnosis plays the work of someone who has lost one. See
// `Deck::without`. No public function gives such a deck.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Deck {
    /// The cards, top first. The slots after them hold `Card(0)`, which is no card.
    slots: [Card; SLOTS],
    size: DeckSize,
    /// How many cards it holds.
    len: u8,
}

/// The cards given are not each card of a deck exactly once.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("a deck holds each of its cards exactly once")]
#[non_exhaustive]
pub struct NotADeck;

impl Deck {
    /// The unkeyed deck: lowest card on top, then jokers A and B at the bottom.
    pub fn ordered(size: DeckSize) -> Self {
        let slots = std::array::from_fn(|index| Card::from_number(index + 1, size).unwrap_or(Card(0)));
        Self { slots, size, len: size.cards() as u8 }
    }

    pub(crate) fn is_ordered(&self) -> bool {
        *self == Self::ordered(self.size)
    }

    /// The deck with these 54 or 28 cards, top first. Any other number may be a deck with cards missing.
    pub fn from_cards(cards: &[Card]) -> Result<Self, NotADeck> {
        Self::sized_from_cards(Self::usual_size(cards.len())?, cards)
    }

    /// The deck with these 54 or 28 card numbers, top first.
    pub fn from_numbers(numbers: &[usize]) -> Result<Self, NotADeck> {
        Self::sized_from_numbers(Self::usual_size(numbers.len())?, numbers)
    }

    /// The deck of this size with these cards, top first.
    pub fn sized_from_cards(size: DeckSize, cards: &[Card]) -> Result<Self, NotADeck> {
        let mut deck = Self::ordered(size);
        if cards.len() != size.cards() || !deck.cards().iter().all(|card| cards.contains(card)) {
            return Err(NotADeck);
        }
        deck.cards_mut().copy_from_slice(cards);
        Ok(deck)
    }

    /// The deck of this size with these card numbers, top first.
    pub fn sized_from_numbers(size: DeckSize, numbers: &[usize]) -> Result<Self, NotADeck> {
        let cards: Option<Vec<_>> = numbers.iter().map(|&number| Card::from_number(number, size)).collect();
        Self::sized_from_cards(size, &cards.ok_or(NotADeck)?)
    }

    fn usual_size(cards: usize) -> Result<DeckSize, NotADeck> {
        DeckSize::of(cards).filter(|size| size.is_usual()).ok_or(NotADeck)
    }

    #[cfg(feature = "cli")]
    pub(crate) fn shuffled(size: DeckSize, rng: &mut impl rand::Rng) -> Self {
        use rand::seq::SliceRandom;

        let mut deck = Self::ordered(size);
        deck.cards_mut().shuffle(rng);
        deck
    }

    /// The cards, top first.
    pub fn cards(&self) -> &[Card] {
        &self.slots[..self.len()]
    }

    pub(super) fn cards_mut(&mut self) -> &mut [Card] {
        &mut self.slots[..self.len.into()]
    }

    /// The card numbers, top first.
    pub fn numbers(&self) -> Vec<usize> {
        self.cards().iter().map(|card| card.number(self.size)).collect()
    }

    /// How many cards it has.
    pub fn size(&self) -> DeckSize {
        self.size
    }

    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.len.into()
    }

    pub(crate) fn is_whole(&self) -> bool {
        self.len() == self.size.cards()
    }

    /// This whole deck, less one of its ordinary cards. The rest are worked as usual: a joker counts what it did, and a
    /// count that runs out of cards stops at the last one.
    pub(crate) fn without(self, card: Card) -> Option<Self> {
        let position = self.position(card).filter(|_| self.is_whole() && card.joker().is_none())?;
        let mut deck = self.card_moved(position, self.len());
        deck.len -= 1;
        deck.slots[deck.len()] = Card(0);
        Some(deck)
    }

    pub(crate) fn at(&self, position: usize) -> Card {
        self.cards()[position - 1]
    }

    /// The top card.
    pub fn top(&self) -> Card {
        self.at(1)
    }

    /// The bottom card.
    pub fn bottom(&self) -> Card {
        self.at(self.len())
    }

    /// Where a card lies, from 1 at the top, if it belongs to a deck of this size.
    pub fn position(&self, card: Card) -> Option<usize> {
        Some(self.position_or_zero(card)).filter(|&position| position > 0)
    }

    /// Where a joker lies, from 1 at the top.
    pub fn joker_position(&self, joker: Joker) -> usize {
        self.position_or_zero(joker.card())
    }

    #[inline]
    fn position_or_zero(&self, card: Card) -> usize {
        // No early exit, so the compiler compares many cards at once. At most one slot is a hit, and the rest give 0.
        let hits = (0..SLOTS).map(|index| if self.slots[index] == card { index as u8 + 1 } else { 0 });
        hits.fold(0, |found, hit| found | hit).into()
    }

    /// How many cards lie above the upper joker, and how many below the lower one.
    pub(crate) fn outer_packets(&self) -> (usize, usize) {
        let a = self.joker_position(Joker::A);
        let b = self.joker_position(Joker::B);
        (a.min(b) - 1, self.len() - a.max(b))
    }

    /// Takes out the card at `from` and puts it back as card `to`.
    #[must_use]
    pub(crate) fn card_moved(mut self, from: usize, to: usize) -> Self {
        let cards = self.cards_mut();
        if from.abs_diff(to) == 1 {
            cards.swap(from - 1, to - 1);
        } else if from < to {
            cards[from - 1..to].rotate_left(1);
        } else {
            cards[to - 1..from].rotate_right(1);
        }
        self
    }

    /// Trades the `top` cards with the `bottom` cards.
    #[must_use]
    pub(crate) fn ends_traded(mut self, top: usize, bottom: usize) -> Self {
        self.trade_ends(top, bottom);
        self
    }

    #[inline]
    pub(super) fn trade_ends(&mut self, top: usize, bottom: usize) {
        let old = self.slots;
        let len = self.len();
        self.slots[..bottom].copy_from_slice(&old[len - bottom..len]);
        self.slots[bottom..len - top].copy_from_slice(&old[top..len - bottom]);
        self.slots[len - top..len].copy_from_slice(&old[..top]);
    }

    /// Puts the top `count` cards just above the bottom card.
    #[must_use]
    pub(crate) fn cut(mut self, count: usize) -> Self {
        self.make_cut(count);
        self
    }

    #[inline]
    pub(super) fn make_cut(&mut self, count: usize) {
        let old = self.slots;
        let above_bottom = self.len() - 1;
        let count = count.min(above_bottom);
        self.slots[..above_bottom - count].copy_from_slice(&old[count..above_bottom]);
        self.slots[above_bottom - count..above_bottom].copy_from_slice(&old[..count]);
    }

    /// Trades the neighbouring packets `start..middle` and `middle..end`, whose indices count from 0.
    #[must_use]
    pub(crate) fn packets_traded(mut self, start: usize, middle: usize, end: usize) -> Self {
        self.cards_mut()[start..end].rotate_left(middle - start);
        self
    }

    /// Exchanges the cards at two positions.
    #[must_use]
    pub(crate) fn exchanged(mut self, first: usize, second: usize) -> Self {
        self.cards_mut().swap(first - 1, second - 1);
        self
    }

    /// Reverses the order of the cards at these positions.
    #[must_use]
    pub(crate) fn reversed(mut self, positions: RangeInclusive<usize>) -> Self {
        self.cards_mut()[positions.start() - 1..*positions.end()].reverse();
        self
    }

    /// The same faces in the same order, numbered by the suit order `to` instead of `from`.
    #[must_use]
    pub(crate) fn renumbered(mut self, from: SuitOrder, to: SuitOrder) -> Self {
        for card in self.cards_mut() {
            *card = card.renumbered(from, to);
        }
        self
    }

    /// The first position at which two decks hold different cards.
    pub(crate) fn first_difference(&self, other: &Self) -> Option<usize> {
        self.cards()
            .iter()
            .zip(other.cards())
            .position(|(ours, theirs)| ours != theirs)
            .map(|index| index + 1)
    }
}

impl Hash for Deck {
    fn hash<H: Hasher>(&self, state: &mut H) {
        // In one piece, as the search hashes millions of decks.
        state.write(&self.slots.map(|card| card.0));
    }
}

impl fmt::Debug for Deck {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Deck{:?}", self.numbers())
    }
}
