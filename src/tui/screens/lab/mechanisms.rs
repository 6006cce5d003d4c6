//! The mechanisms that the paper does not have, each on a deck of its own, a cut to a page.

use crate::cipher::{Card, Conventions, Deck, DeckStep};
use crate::course::Slide;
use crate::engine::{Mark, Marks};
use crate::lab::Mechanism;
use crate::tui::screens::slides::Slides;

pub const TITLE: &str = "Watch the rest of the bias";
pub const EXPLANATION: &str =
    "Five more ways in which a round changes the odds of a match, each on a deck where it happens.";

pub fn slides() -> Slides {
    let pages = Mechanism::WATCHABLE.into_iter().flat_map(pages_for).collect();
    Slides::new(TITLE.into(), pages, Conventions::default(), None)
}

fn pages_for(mechanism: Mechanism) -> Vec<Slide> {
    let rules = Conventions::default();
    let face = |card: Card| rules.suit_order.face(card);
    let mut deck = mechanism.example();
    let (top, output) = (deck.top(), deck.output(rules));
    let marks = Marks::on(&[top], Mark::Packet).and(&[output], Mark::Clue);
    let places = |deck: &Deck| {
        let [top_at, output_at] = [top, output].map(|card| deck.position(card).unwrap_or_default());
        format!("{} is card {top_at}, and {} is card {output_at}", face(top), face(output))
    };

    let opening = format!(
        "Distance {}: {}.\n\nThe top card, {}, counts {}, and {} has just been read. Follow those two.",
        mechanism.distance(),
        mechanism.label(),
        face(top),
        top.count(deck.size()),
        face(output)
    );
    let mut pages = vec![Slide::new(opening, deck, marks.clone())];
    for round in 1..=mechanism.distance() {
        deck = DeckStep::UPDATE[..3]
            .iter()
            .fold(deck, |deck, step| step.apply(deck, rules.wrap));
        let bottom = deck.bottom();
        let words = format!(
            "Round {round}, after the jokers and the triple cut. {}.\n\nThe bottom card, {}, counts {}.",
            places(&deck),
            face(bottom),
            bottom.count(deck.size())
        );
        pages.push(Slide::new(words, deck, marks.clone()));
        deck = DeckStep::CountCut.apply(deck, rules.wrap);
        let words = format!(
            "Round {round}, after the count cut. {}.\n\nThe top card, {}, leads to {}.",
            places(&deck),
            face(deck.top()),
            face(deck.output(rules))
        );
        pages.push(Slide::new(words, deck, marks.clone()));
    }
    pages.push(Slide::new(mechanism.reason(), deck, marks));
    pages
}
