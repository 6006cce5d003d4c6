//! Help for someone with a real deck: laying it out, and finding out what happened to it.

mod inquiry;
mod suspects;
#[cfg(test)]
mod tests;

pub use inquiry::{Conclusion, Inquiry};
pub use suspects::slip_behind;

use super::Slide;
use crate::cipher::{Deck, Keystream};
use crate::engine::{Mark, Marks, Setup, Trainer};
use crate::notation::grouped;

/// The right deck before a round of the message.
fn deck_before(setup: &Setup, round: usize) -> Deck {
    let mut stream = Keystream::new(setup.key().deck(setup.rules), setup.rules);
    for _ in 1..round {
        stream.next_card();
    }
    stream.deck()
}

/// How the deck should lie for the learner to go on.
pub fn laying_out(trainer: &Trainer) -> Vec<Slide> {
    let (setup, round) = (trainer.setup(), trainer.position().round);
    let face = |card| setup.rules.suit_order.face(card);
    let is_to_be_keyed = !setup.keying.is_empty() && trainer.log().is_empty();
    let (deck, moment) = match trainer.is_round_worked() {
        _ if is_to_be_keyed => (setup.deck, "before keying".into()),
        true => (trainer.deck(), format!("after the cuts of round {round}")),
        false => (deck_before(setup, round), format!("at the start of round {round}")),
    };
    let dealing = format!(
        "This is the deck {moment}. To lay it out, sort your cards into suits, then deal them face up on the table in \
         these rows. Mark the jokers A and B if they look alike."
    );
    let gathering = format!(
        "Pick up {} and gather the rest behind it, left to right and row by row. Hold the deck face up: you see {0}, \
         the top card, and {} is at the bottom.",
        face(deck.top()),
        face(deck.bottom())
    );
    let ends = Marks::on(&[deck.top(), deck.bottom()], Mark::Clue);
    let mut slides = vec![Slide::new(dealing, deck, Marks::default()), Slide::new(gathering, deck, ends)];
    if is_to_be_keyed {
        let placing = if setup.rules.place_jokers { " Then place the jokers by the last two letters." } else { "" };
        let keying = format!(
            "Now key it. For each letter do steps 1 to 4, then a count cut by the letter's value.{placing}\n{}",
            grouped(&setup.keying)
        );
        slides.push(Slide::new(keying, deck, Marks::default()));
    }
    slides
}
