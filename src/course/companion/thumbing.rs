//! Going through a real deck beside a forecast of it, until the two match.

use crate::cipher::{Card, Deck};
use crate::diagnosis::forecast::Forecast;
use crate::engine::{Mark, Marks};
use crate::notation::{DeckAnswer, Location};

/// A deck that is shown, and how much of it the learner has vouched for.
#[derive(Clone, Debug)]
struct ShownDeck {
    deck: Deck,
    /// How many cards from the top were typed, or passed as matching.
    known: usize,
    typed: Vec<Card>,
}

/// One half of a correction, which waits for the other.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum HalfAnswer {
    Position(usize),
    Cards(Vec<Card>),
}

/// What an answer came to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Heard {
    Confirmed(Deck),
    /// This card is at this position, and the cards after it are foretold afresh.
    Corrected(usize, Card),
    TakenBack,
    /// The other half of the answer is wanted.
    Half,
}

/// Why an answer cannot be taken. Nothing has changed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Objection {
    /// The card is also at this earlier position, among those that the learner has passed.
    Twice(Card, usize),
    PastTheBottom,
    NothingToTakeBack,
    /// "Yes" was said while some cards still wait for their position.
    Unfinished,
}

#[derive(Clone, Debug)]
pub struct Thumbing {
    forecast: Forecast,
    current: ShownDeck,
    /// What was shown before each correction, so that it can be taken back.
    earlier: Vec<ShownDeck>,
    half: Option<HalfAnswer>,
}

impl Thumbing {
    pub fn new(forecast: Forecast) -> Self {
        let current = ShownDeck {
            deck: forecast.deck_starting(&[]),
            known: 0,
            typed: Vec::new(),
        };
        Self { forecast, current, earlier: Vec::new(), half: None }
    }

    /// The deck to show. It is a guess until it is confirmed.
    pub fn shown(&self) -> Deck {
        self.current.deck
    }

    /// How many cards from the top need no second look.
    pub fn known(&self) -> usize {
        self.current.known
    }

    pub fn half_answer(&self) -> Option<&HalfAnswer> {
        self.half.as_ref()
    }

    /// The cards that were typed.
    pub fn marks(&self) -> Marks {
        Marks::on(&self.current.typed, Mark::Clue)
    }

    pub fn hear(&mut self, answer: DeckAnswer) -> Result<Heard, Objection> {
        match (answer, self.half.clone()) {
            (DeckAnswer::Whole(deck), _) => Ok(Heard::Confirmed(deck)),
            (DeckAnswer::Same, Some(HalfAnswer::Cards(_))) => Err(Objection::Unfinished),
            // A position alone only points at a card, and does not say that it differs.
            (DeckAnswer::Same, _) => Ok(Heard::Confirmed(self.current.deck)),
            (DeckAnswer::Back, _) => self.take_back(),
            (DeckAnswer::Differs(location, cards), _) => self.correct(self.position_of(location), &cards),
            (DeckAnswer::Cards(cards), Some(HalfAnswer::Position(position)))
            | (DeckAnswer::Position(position), Some(HalfAnswer::Cards(cards))) => self.correct(position, &cards),
            // Asked where a card lies, the learner may name the one that is shown there.
            (DeckAnswer::Cards(shown), Some(HalfAnswer::Cards(cards))) if shown.len() == 1 => {
                self.correct(self.shown_at(shown[0]), &cards)
            }
            (DeckAnswer::Cards(cards), _) => Ok(self.wait_with(HalfAnswer::Cards(cards))),
            (DeckAnswer::Position(position), _) => Ok(self.wait_with(HalfAnswer::Position(position))),
        }
    }

    fn wait_with(&mut self, half: HalfAnswer) -> Heard {
        self.half = Some(half);
        Heard::Half
    }

    fn shown_at(&self, card: Card) -> usize {
        self.current.deck.position(card).expect("cards are read for this size of deck")
    }

    fn position_of(&self, location: Location) -> usize {
        match location {
            Location::Position(position) => position,
            Location::InPlaceOf(card) => self.shown_at(card),
            Location::Under(card) => self.shown_at(card) + 1,
        }
    }

    /// Takes back the cards that wait for their place, if there are any, and otherwise the last correction.
    fn take_back(&mut self) -> Result<Heard, Objection> {
        if !matches!(self.half, Some(HalfAnswer::Cards(_))) {
            self.current = self.earlier.pop().ok_or(Objection::NothingToTakeBack)?;
        }
        self.half = None;
        Ok(Heard::TakenBack)
    }

    /// Takes the cards above `position` to match, and `cards` to lie from there on.
    fn correct(&mut self, position: usize, cards: &[Card]) -> Result<Heard, Objection> {
        let shown = self.current.deck;
        if position - 1 + cards.len() > shown.len() {
            return Err(Objection::PastTheBottom);
        }
        let mut known = shown.cards()[..position - 1].to_vec();
        for &card in cards {
            if let Some(index) = known.iter().position(|&earlier| earlier == card) {
                return Err(Objection::Twice(card, index + 1));
            }
            known.push(card);
        }
        // Correcting a card among those already passed should not lose what has been said of the cards after it. So the
        // forecast is told to expect the deck that was shown, with just the wrong card and the right one exchanged.
        if position < self.current.known {
            self.forecast.favour(shown.exchanged(position, self.shown_at(cards[0])));
        }
        let mut typed = self.current.typed.clone();
        typed.retain(|card| known[..position - 1].contains(card));
        typed.extend(cards);
        let corrected = ShownDeck {
            deck: self.forecast.deck_starting(&known),
            known: known.len(),
            typed,
        };
        self.earlier.push(std::mem::replace(&mut self.current, corrected));
        self.half = None;
        Ok(Heard::Corrected(position, cards[0]))
    }
}
