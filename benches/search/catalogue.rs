//! `check`, on the slips that the catalogue names, and on work with none.

use rand::RngExt;
use serde_json::Value;

use crate::plans::{KEY_LENGTH, Order, any_kind, in_turn, on_random_text, spread};
use crate::sender::{Chance, KINDS, Planned, Trial};
use crate::table::{Column, Run, Table};

pub const LISTED: Column = Column { name: "listed", holds: Trial::is_listed_in };
pub const EXPLAINED: Column = Column { name: "explained", holds: |_, report| is_explained(report) };
const FIRST: Column = Column {
    name: "first",
    holds: |trial, report| trial.is_told_by(&report["slips"]),
};
const SETTLED: Column = Column {
    name: "settled",
    holds: |_, report| report["settled"] == true,
};
const FAULTED: Column = Column { name: "faulted", holds: |_, report| report["ok"] == false };

pub fn is_explained(report: &Value) -> bool {
    report["ok"] == false && report["explained"] == true
}

/// Thirty letters, with a slip of each kind in turn.
fn with_one_slip(chance: &mut Chance, nth: usize) -> Trial {
    on_random_text(chance, 30, &[Planned::Once(in_turn(&KINDS, nth), 0..20)])
}

fn with_slips_ten_apart(chance: &mut Chance, slips: usize) -> Trial {
    let first = chance.rng.random_range(0..10);
    let mut plan = Vec::new();
    for nth in 0..slips {
        let place = first + 10 * nth;
        plan.push(Planned::Once(any_kind(chance, Order::of(nth)), place..place + 1));
    }
    on_random_text(chance, 10 + 10 * slips, &plan)
}

pub fn measure() {
    measure_slips();
    measure_no_slip();
}

fn measure_slips() {
    let table = Table::new("catalogued slips", &[LISTED, FIRST, EXPLAINED, SETTLED]);
    table.row("one slip, 30 letters", 2100, |chance, nth| Run::of_texts(with_one_slip(chance, nth)));
    table.row("one slip, output cards given too", 840, |chance, nth| {
        let trial = with_one_slip(chance, nth);
        let cards = trial.sent.card_names();
        Run::of_texts(trial).and(&["--keystream", &cards])
    });
    for (name, slips) in [("two slips ten letters apart", 2), ("three slips ten letters apart", 3)] {
        table.row(name, 500, |chance, _| Run::of_texts(with_slips_ten_apart(chance, slips)));
    }
    for (letters, slips) in [(100, 1), (100, 3), (1000, 3)] {
        table.row(&format!("{letters} letters with {slips}"), 100, |chance, _| {
            let plan = spread(chance, slips, letters, 20);
            Run::of_texts(on_random_text(chance, letters, &plan))
        });
    }
}

fn measure_no_slip() {
    let table = Table::new("no slip", &[FAULTED, EXPLAINED]);
    table.row("right work", 1000, |chance, _| Run::of_texts(on_random_text(chance, 30, &[])));
    for (letters, trials) in [(5, 150), (100, 10)] {
        table.row(&format!("unrelated, {letters} letters"), trials, |chance, _| {
            let trial = on_random_text(chance, letters, &[]);
            Run::of_texts(Trial { passphrase: chance.passphrase(KEY_LENGTH), ..trial })
        });
    }
}
