//! `check`, on work that was done with a card missing.

use rand::RngExt;
use serde_json::Value;

use crate::catalogue::is_explained;
use crate::plans::{KEY_LENGTH, on_random_text};
use crate::sender::{CARD_LOST, Planned, Trial, face};
use crate::table::{Column, Run, Table};
use crate::unnamed::FALSE_STORY;

const NAMED: Column = Column { name: "named", holds: is_named };
const NAMED_ALONE: Column = Column {
    name: "named alone",
    holds: |trial, report| is_named(trial, report) && cards_named(report).len() == 1,
};

/// The cards that the first story gives as missing.
fn cards_named(report: &Value) -> Vec<u8> {
    let first = &report["slips"][0];
    let explanation = first["explanation"].as_str().filter(|_| first["kind"] == "card-missing");
    let is_mentioned = |&card: &u8| explanation.is_some_and(|text| text.contains(&format!(" {}", face(card))));
    (1..=52).filter(is_mentioned).collect()
}

/// Whether the right card is among those, and the true round among the rounds that are given.
fn is_named(trial: &Trial, report: &Value) -> bool {
    let lost = trial.sent.lost_card().expect("a card was lost");
    is_explained(report) && cards_named(report).contains(&lost) && trial.is_listed_in(report)
}

pub fn measure() {
    let table = Table::new("missing card", &[NAMED, NAMED_ALONE, FALSE_STORY]);
    for letters_after in [10, 30, 60] {
        table.row(&format!("lost, {letters_after} letters after"), 200, |chance, _| {
            let before = chance.rng.random_range(0..20);
            let plan = [Planned::Once(CARD_LOST, before..before + 1)];
            Run::of_texts(on_random_text(chance, before + letters_after, &plan))
        });
    }
    for letters in [10, 30] {
        table.row(&format!("left in the box, {letters} letters"), 200, |chance, _| {
            let plaintext = chance.letters(letters);
            Run::of_texts(chance.card_left_in_the_box(KEY_LENGTH, &plaintext))
        });
    }
}
