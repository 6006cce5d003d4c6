//! How to lay a real deck out.

use crate::cipher::{Deck, Phase, Round, Rules};
use crate::course::Slide;
use crate::engine::{Mark, Marks, Trainer};

/// How the deck should lie for the learner to go on.
pub fn laying_out(trainer: &Trainer) -> Vec<Slide> {
    let Some(right) = trainer.plan.right_round(trainer.worked()) else {
        return Vec::new();
    };
    let opening = format!("This is the deck {}.", end_of(right.round));
    let mut slides = dealing_slides(right.deck, &opening, trainer.setup().rules).to_vec();
    let has_begun = !trainer.log().is_empty();
    if has_begun && let Some(last) = slides.last_mut() {
        last.text += " If your deck is still in order, leave it, and type \"look\" to have it checked.";
    }
    slides
}

/// The moment at which this round ends: `after keying round 4`.
pub fn end_of(round: Round) -> String {
    match (round.phase, round.number) {
        (_, 0) => "at the start".into(),
        (Phase::Keying, number) => format!("after keying round {number}"),
        (Phase::Message, number) => format!("after the cuts of round {number}"),
    }
}

/// One slide for dealing the cards onto the table, and one for gathering them up.
pub fn dealing_slides(deck: Deck, opening: &str, rules: Rules) -> [Slide; 2] {
    let dealing = format!(
        "{opening} To lay it out, sort your cards into suits, then deal them face up on the table in these rows. Mark \
         the jokers A and B if they look alike."
    );
    let top = rules.face(deck.top());
    let bottom = rules.face(deck.bottom());
    let gathering = format!(
        "Pick up {top} and gather the rest behind it, left to right and row by row. Hold the deck face up: you see \
         {top}, the top card, and {bottom} is at the bottom."
    );
    let ends = Marks::on(&[deck.top(), deck.bottom()], Mark::Clue);
    [Slide::new(dealing, deck, Marks::default()), Slide::new(gathering, deck, ends)]
}
