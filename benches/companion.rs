//! What it costs to get a real deck back on track, from simulated hands that play the real binary in plain lines.
//!
//! `cargo bench --bench companion -- WORD...` runs the rows whose name holds one of the words. `--share=N` runs one
//! session in N, and `--misses` prints each session that ended wrongly or was told something false. `--all` prints
//! every session.

#![allow(dead_code, reason = "the tests' helpers do more than this needs")]

#[path = "../tests/binary/cardholder/mod.rs"]
mod cardholder;
#[path = "shared/rows.rs"]
mod rows;
#[path = "../tests/binary/sender/mod.rs"]
mod sender;
#[path = "../tests/binary/support.rs"]
mod support;

use std::time::Duration;

use cardholder::{Mix, Plan, Tally, play};
use sender::{BEYOND, BEYOND_HELD_OUT, Chance};

fn main() {
    println!(
        "| slips | sessions | end right | false statements | repaired | cards typed | packet moves | laid out again | silence | wait |"
    );
    let beyond = [&BEYOND[..], &BEYOND_HELD_OUT].concat();
    row("one with a name", 200, &Mix { kinds: vec![Mix::named()], ..Mix::of(1) });
    row("one with no name", 200, &Mix { kinds: vec![Mix::unnamed()], ..Mix::of(1) });
    row("two, some in repairs", 150, &Mix::of(2));
    row("three, some in repairs", 150, &Mix::of(3));
    row("two in one round", 150, &Mix { is_in_one_round: true, ..Mix::of(2) });
    row("three in one round", 100, &Mix { is_in_one_round: true, ..Mix::of(3) });
    row("one, and an unnoticed typo", 100, &Mix { makes_a_typo: true, ..Mix::of(1) });
    row("one, five letters at a time", 150, &Mix { every: 5, ..Mix::of(1) });
    row("one in keying", 150, &Mix { is_in_keying: true, ..Mix::of(1) });
    row(
        "one in keying, five letters at a time",
        100,
        &Mix { is_in_keying: true, every: 5, ..Mix::of(1) },
    );
    row("one mishap with many cards", 90, &Mix { kinds: vec![beyond], ..Mix::of(1) });
}

/// Plays the sessions one at a time, so that each has the machine to itself. The row's name is its seed.
fn row(name: &str, sessions: usize, mix: &Mix) {
    if !rows::is_chosen(name) {
        return;
    }
    let mut tallies = Vec::new();
    for nth in 0..rows::share_of(sessions) {
        let plan = Plan::drawn(mix, &mut Chance::seeded(rows::seed(name, nth)));
        let tally = play(&plan);
        let is_missed = !tally.ends_right || tally.false_statements > 0;
        if rows::has_flag("--all") || (rows::has_flag("--misses") && is_missed) {
            eprintln!("{plan:?}\n{}", tally.transcript);
        }
        tallies.push(tally);
    }
    println!("| {name} | {} |", cells(&tallies).join(" | "));
}

fn cells(tallies: &[Tally]) -> [String; 9] {
    // A slip that left the deck right costs no moves, and would flatter the medians.
    let repaired: Vec<_> = tallies.iter().filter(|tally| tally.repairs > 0).collect();
    let silences = tallies.iter().flat_map(|tally| &tally.silences);
    let longest_silence = silences.map(milliseconds).max().unwrap_or(0);
    let longest_waits = tallies.iter().filter_map(|tally| tally.waits.iter().max());
    [
        tallies.len().to_string(),
        tallies.iter().filter(|tally| tally.ends_right).count().to_string(),
        tallies.iter().map(|tally| tally.false_statements).sum::<usize>().to_string(),
        repaired.len().to_string(),
        spread(repaired.iter().map(|tally| tally.cards_typed).collect()),
        spread(repaired.iter().map(|tally| tally.packet_moves).collect()),
        tallies.iter().filter(|tally| tally.is_laid_out_again).count().to_string(),
        format!("{longest_silence} ms"),
        format!("{} ms", spread(longest_waits.map(milliseconds).collect())),
    ]
}

fn milliseconds(time: &Duration) -> usize {
    time.as_millis() as usize
}

/// The median, and what 95% are within.
fn spread(mut values: Vec<usize>) -> String {
    values.sort_unstable();
    format!("{}, {}", percentile(&values, 50), percentile(&values, 95))
}

/// The least of the sorted values that this share of them are within, or 0 if there are none.
fn percentile(sorted: &[usize], percent: usize) -> usize {
    if sorted.is_empty() {
        return 0;
    }
    sorted[(sorted.len() * percent).div_ceil(100) - 1]
}
