//! How often `check` and `rescue` are right and how long they take, on the real binary, from seeded simulations.
//!
//! `cargo bench --bench search -- WORD...` runs the rows whose table or name holds one of the words. `--share=N` runs
//! one trial in N, `--seed=N` draws other trials, and `--misses` lists the trials that were missed. Rescue needs
//! `PONTIFEX_UNSEEN` to name a file of English that the statistics were not counted from. `PONTIFEX_PEER` names another
//! build to measure instead.

#![allow(dead_code, reason = "the tests' helpers do more than this needs")]

mod catalogue;
mod habits;
mod missing_card;
mod plans;
mod rescue;
#[path = "../shared/rows.rs"]
mod rows;
#[path = "../../tests/binary/sender/mod.rs"]
mod sender;
#[path = "../../tests/binary/support.rs"]
mod support;
mod table;
mod unnamed;

fn main() {
    catalogue::measure();
    unnamed::measure();
    missing_card::measure();
    habits::measure();
    rescue::measure();
}
