//! The weighted vote by which candidate decks predict the cards that are not yet known.

use foldhash::HashMap;

use super::candidates::Candidate;
use crate::cipher::{Card, Deck};
use crate::slips::{BIT, Bits};

/// What a candidate is charged for each card that it guesses wrongly: the odds against a break that it lacks.
const WRONG_GUESS: Bits = 9 * BIT;
/// How many candidates have a say in the unknown cards. The rest weigh too little to change the vote.
const MOST_VOTERS: usize = 4000;
/// One more than the highest card number.
const CARD_NUMBERS: usize = 55;

/// The decks that someone may be holding, weighted by how likely they are.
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

    /// A forecast from these candidates. The first is passed apart so that there is at least one.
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
        let mut voters = self.voters.clone();
        let mut dealt = Dealt::new(voters[0].deck);
        for &card in known {
            deal(card, &mut dealt, &mut voters);
        }
        voters.sort_by(|one, other| other.weight.total_cmp(&one.weight));
        voters.truncate(MOST_VOTERS);

        // Each elected card is then taken as known, so that the voters who agree with it decide the next.
        while dealt.cards.len() < dealt.deck.len() {
            let card = elected(&voters, &dealt);
            deal(card, &mut dealt, &mut voters);
        }
        Deck::sized_from_cards(dealt.deck.size(), &dealt.cards).expect("no card is dealt twice")
    }
}

/// The probability that these odds stand for.
fn weight_of(cost: Bits) -> f64 {
    (-f64::from(cost) / f64::from(BIT)).exp2()
}

/// Deals the next card, and takes weight from each voter that would have guessed another.
fn deal(card: Card, dealt: &mut Dealt, voters: &mut [Voter]) {
    let penalty = weight_of(WRONG_GUESS);
    for voter in voters {
        if voter.guess(dealt) != card {
            voter.weight *= penalty;
        }
    }
    dealt.push(card);
}

/// The next card, by a weighted vote.
fn elected(voters: &[Voter], dealt: &Dealt) -> Card {
    let mut votes = [0.0; CARD_NUMBERS];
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
    is_dealt: [bool; CARD_NUMBERS],
}

impl Dealt {
    fn new(deck: Deck) -> Self {
        Self { deck, cards: Vec::new(), is_dealt: [false; CARD_NUMBERS] }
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

/// A candidate deck, and how much its guesses count.
#[derive(Clone, Debug)]
struct Voter {
    deck: Deck,
    /// Where each card lies, by its number, counting from 0.
    indices: [u8; CARD_NUMBERS],
    weight: f64,
}

impl Voter {
    fn new(deck: Deck, weight: f64) -> Self {
        let mut indices = [0; CARD_NUMBERS];
        for (index, card) in (0..).zip(deck.cards()) {
            indices[card.number(deck.size())] = index;
        }
        Self { deck, indices, weight }
    }

    fn index(&self, card: Card) -> usize {
        self.indices[card.number(self.deck.size())].into()
    }

    /// The next card in this deck after the last one dealt, passing over those that are dealt already.
    /// If the last two cards came in reverse order, it goes on backwards.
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
}
