//! Foretelling a real deck from its first cards, so that its owner has to type only a few of them.
//!
//! A forecast holds many *candidates*: decks that the hands may have ended with, each with the odds against it.
//! [`history`] makes them by playing the recent rounds again with slips in them.
//!
//! Each candidate is asked for one card at a time: which comes after the last one that is known? A candidate that
//! would have guessed the known cards wrongly loses weight, but it is never thrown out. So if the true deck is among
//! the candidates it soon wins, and if it is not, the nearest ones still foretell each unbroken run from its first
//! card. A forecast is only ever a guess. Nothing is concluded from one until the learner has confirmed it.

mod history;
#[cfg(test)]
mod tests;

use foldhash::HashMap;
pub use history::{History, Observation, SeenSlip, Stint};

use crate::cipher::{Card, Deck};
use crate::slips::{BIT, Bits};

/// The odds against a break in the deck that a candidate does not have.
const SURPRISE: Bits = 9 * BIT;
/// How many candidates have a say in the unknown cards. The rest weigh too little to change the vote.
const MOST_VOTERS: usize = 4000;
/// One more than the highest card number.
const NUMBERS: usize = 55;

/// A deck that someone may be holding, and the odds against it.
#[derive(Clone, Copy, Debug)]
pub struct Candidate {
    pub deck: Deck,
    pub cost: Bits,
}

#[derive(Clone, Debug)]
pub struct Forecast {
    /// Never empty.
    voters: Vec<Voter>,
}

impl Forecast {
    /// A forecast that expects this deck, or failing that its unbroken runs.
    pub fn expecting(deck: Deck) -> Self {
        Self::of(Candidate { deck, cost: 0 }, [])
    }

    pub fn of(first: Candidate, others: impl IntoIterator<Item = Candidate>) -> Self {
        let mut voters: Vec<Voter> = Vec::new();
        let mut index_of = HashMap::default();
        // A deck that many slips lead to is the likelier for it.
        for Candidate { deck, cost } in std::iter::once(first).chain(others) {
            let index = *index_of.entry(deck).or_insert(voters.len());
            match voters.get_mut(index) {
                Some(voter) => voter.weight += weight_of(cost),
                None => voters.push(Voter::new(deck, weight_of(cost))),
            }
        }
        Self { voters }
    }

    /// Makes a deck likelier than all of the others together.
    pub fn favour(&mut self, deck: Deck) {
        let total: f64 = self.voters.iter().map(|voter| voter.weight).sum();
        self.voters.push(Voter::new(deck, 2.0 * total));
    }

    /// The likeliest deck that starts with these cards, which must be different cards of the deck.
    pub fn deck_starting(&self, known: &[Card]) -> Deck {
        let surprise = weight_of(SURPRISE);
        let mut voters = self.voters.clone();
        let mut dealt = Dealt::new(voters[0].deck);
        for &card in known {
            for voter in &mut voters {
                voter.learn(card, &dealt, surprise);
            }
            dealt.push(card);
        }
        voters.sort_by(|one, other| other.weight.total_cmp(&one.weight));
        voters.truncate(MOST_VOTERS);

        while dealt.cards.len() < dealt.deck.len() {
            let card = elected(&voters, &dealt);
            for voter in &mut voters {
                voter.learn(card, &dealt, surprise);
            }
            dealt.push(card);
        }
        Deck::sized_from_cards(dealt.deck.size(), &dealt.cards).expect("no card is dealt twice")
    }
}

fn weight_of(cost: Bits) -> f64 {
    (-f64::from(cost) / f64::from(BIT)).exp2()
}

/// The next card, by a weighted vote.
fn elected(voters: &[Voter], dealt: &Dealt) -> Card {
    let mut votes = [0.0; NUMBERS];
    let mut leader = voters[0].guess(dealt);
    for voter in voters {
        let card = voter.guess(dealt);
        votes[dealt.number(card)] += voter.weight;
        if votes[dealt.number(card)] > votes[dealt.number(leader)] {
            leader = card;
        }
    }
    leader
}

/// The first cards of a deck.
struct Dealt {
    /// Any deck of the same cards.
    deck: Deck,
    cards: Vec<Card>,
    is_dealt: [bool; NUMBERS],
}

impl Dealt {
    fn new(deck: Deck) -> Self {
        Self { deck, cards: Vec::new(), is_dealt: [false; NUMBERS] }
    }

    fn number(&self, card: Card) -> usize {
        card.number(self.deck.size())
    }

    fn has(&self, card: Card) -> bool {
        self.is_dealt[self.number(card)]
    }

    fn push(&mut self, card: Card) {
        self.is_dealt[self.number(card)] = true;
        self.cards.push(card);
    }
}

#[derive(Clone, Debug)]
struct Voter {
    deck: Deck,
    /// Where each card lies, by its number, counting from 0.
    indices: [u8; NUMBERS],
    weight: f64,
}

impl Voter {
    fn new(deck: Deck, weight: f64) -> Self {
        let mut indices = [0; NUMBERS];
        for (index, card) in (0..).zip(deck.cards()) {
            indices[card.number(deck.size())] = index;
        }
        Self { deck, indices, weight }
    }

    fn index(&self, card: Card) -> usize {
        self.indices[card.number(self.deck.size())].into()
    }

    /// The card that goes on with the run that was being dealt.
    fn guess(&self, dealt: &Dealt) -> Card {
        let cards = self.deck.cards();
        let Some((&last, earlier)) = dealt.cards.split_last() else {
            return cards[0];
        };
        let index = self.index(last);
        let runs_backwards = earlier.last().is_some_and(|&card| self.index(card) == index + 1);
        if runs_backwards && index > 0 && !dealt.has(cards[index - 1]) {
            return cards[index - 1];
        }
        let mut onwards = cards[index..].iter().chain(&cards[..index]).copied();
        onwards.find(|&card| !dealt.has(card)).unwrap_or(last)
    }

    fn learn(&mut self, card: Card, dealt: &Dealt, surprise: f64) {
        if self.guess(dealt) != card {
            self.weight *= surprise;
        }
    }
}
