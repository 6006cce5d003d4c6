//! Figures that tell something of the decks, such as where joker A lay or how many cards were cut.
//!
//! A report has nothing to say of these, but they look like work. So a column of them is accounted for if it tells one
//! and the same fact of each deck, and is right in all. If it is not, it is left to be asked about.

use super::hints::Hint;
use super::run::{Run, Shape};
use super::scan::Scan;
use crate::cipher::{Deck, DeckStep, Joker};
use crate::work::Figure;

/// The first facts are about the output. Then come those about cards, and last the positions.
const OF_THE_OUTPUT: usize = 2;
const OF_CARDS: usize = 6;
const FACTS: usize = 12;

/// `rounds` has the deck that each round of the right work starts from.
pub fn tells_one_fact(scan: &Scan, run: &Run, mut rounds: impl Iterator<Item = Deck>) -> bool {
    if run.shape != Shape::Numbers || !run.is_column() || run.label.binds() {
        return false;
    }
    // What is called an output can be nothing else.
    let facts = if run.label.says(&[Hint::Output, Hint::Key, Hint::Keystream]) {
        OF_THE_OUTPUT
    } else {
        FACTS
    };
    // Each guess is which deck, which fact, and whether it is counted from 0.
    let mut guesses = Vec::new();
    for fact in 0..facts {
        let shifts = 0..=usize::from(fact >= OF_CARDS || scan.counts_from_zero);
        // One figure fits something by chance, so it needs a deck of its own beside it.
        let decks = if run.items.len() == 1 {
            2
        } else {
            3 + DeckStep::UPDATE.len()
        };
        guesses.extend(shifts.flat_map(|shift| (0..decks).map(move |deck| (deck, fact, shift))));
    }
    for item in &run.items {
        let mut decks = scan.decks_around(item.token).to_vec();
        decks.push(rounds.next());
        for step in DeckStep::UPDATE {
            decks.push(decks[decks.len() - 1].map(|deck| step.apply(deck, scan.setting.rules.wrap)));
        }
        let written = match item.figure {
            Figure::Number(number) => number.unsigned_abs() as usize,
            Figure::Card(card) => card.number(scan.rules().size),
            Figure::Letter(_) | Figure::Joker => continue,
        };
        guesses.retain(|&(deck, fact, shift)| {
            decks[deck].is_some_and(|deck| facts_of(&deck, scan)[fact] == written + shift)
        });
    }
    !guesses.is_empty()
}

fn facts_of(deck: &Deck, scan: &Scan) -> [usize; FACTS] {
    let size = deck.size();
    let output = scan.setting.rules.output(deck);
    let (above, below) = deck.outer_packets();
    [
        output.number(size),
        scan.rules().key(output).map_or(output.count(size), |key| key.value().into()),
        deck.top().number(size),
        deck.top().count(size),
        deck.bottom().number(size),
        deck.bottom().count(size),
        deck.joker_position(Joker::A),
        deck.joker_position(Joker::B),
        above + 1,
        deck.len() - below,
        below,
        scan.setting.rules.extraction.position(deck),
    ]
}
