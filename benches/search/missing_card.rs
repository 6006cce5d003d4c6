//! `check`, on work that was done with a card missing.

use rand::RngExt;
use serde_json::Value;

use crate::catalogue::is_explained;
use crate::plans::{KEY_LENGTH, on_random_text};
use crate::sender::{CARD_LOST, Planned, Trial, face};
use crate::table::{Column, Run, Table};
use crate::unnamed::FALSE_STORY;

const NAMED_FIRST: Column = Column { name: "named first", holds: is_named_first };

/// Whether the first story is the loss of the right card, in a stretch of rounds that holds the true one.
fn is_named_first(trial: &Trial, report: &Value) -> bool {
    let lost = trial.sent.lost_card().expect("a card was lost");
    let said = format!("{} was not in your deck", face(lost));
    let names_card = report["slips"][0]["explanation"]
        .as_str()
        .is_some_and(|text| text.contains(&said));
    is_explained(report) && names_card && trial.is_placed_by(&report["slips"])
}

pub fn measure() {
    let table = Table::new("missing card", &[NAMED_FIRST, FALSE_STORY]);
    for letters_after in [10, 20] {
        table.row(&format!("lost, {letters_after} letters after"), 200, |chance, _| {
            let before = chance.rng.random_range(0..20);
            let plan = [Planned::Once(CARD_LOST, before..before + 1)];
            Run::of_texts(on_random_text(chance, before + letters_after, &plan))
        });
    }
    table.row("left in the box, 10 letters", 200, |chance, _| {
        let plaintext = chance.letters(10);
        Run::of_texts(chance.card_left_in_the_box(KEY_LENGTH, &plaintext))
    });
}
