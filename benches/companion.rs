//! What it costs to get a real deck back on track, from simulated hands that play the real binary in plain lines.
//!
//! `cargo bench --bench companion -- WORD...` runs the rows whose name holds one of the words. `--share=N` runs one
//! session in N, and `--misses` prints each session that ended wrongly or was told something false.

#![allow(dead_code, reason = "the tests' helpers do more than this needs")]

#[path = "../tests/binary/cardholder/mod.rs"]
mod cardholder;
#[path = "../tests/binary/sender/mod.rs"]
mod sender;
#[path = "../tests/binary/support.rs"]
mod support;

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
    let words: Vec<_> = std::env::args().skip(1).filter(|arg| !arg.starts_with('-')).collect();
    if !words.is_empty() && !words.iter().any(|word| name.contains(word)) {
        return;
    }
    let share = std::env::args()
        .find_map(|arg| arg.strip_prefix("--share=")?.parse().ok())
        .unwrap_or(1);
    let seed = name
        .bytes()
        .fold(0u64, |seed, byte| seed.wrapping_mul(31).wrapping_add(byte.into()));
    let mut tallies = Vec::new();
    for nth in 0..sessions.div_ceil(share) {
        let plan = Plan::drawn(mix, &mut Chance::seeded(seed ^ nth as u64));
        let tally = play(&plan);
        let is_missed = !tally.ends_right || tally.false_statements > 0;
        if std::env::args().any(|arg| arg == "--all" || (arg == "--misses" && is_missed)) {
            eprintln!("{plan:?}\n{}", tally.transcript);
        }
        tallies.push(tally);
    }
    println!("| {name} | {} |", cells(&tallies).join(" | "));
}

fn cells(tallies: &[Tally]) -> [String; 9] {
    // A slip that left the deck right costs no moves, and would flatter the medians.
    let repaired: Vec<_> = tallies.iter().filter(|tally| tally.repairs > 0).collect();
    let milliseconds = |times: Vec<&std::time::Duration>| times.iter().map(|time| time.as_millis() as usize).collect();
    let silences: Vec<usize> = milliseconds(tallies.iter().flat_map(|tally| &tally.silences).collect());
    let longest_waits: Vec<usize> = milliseconds(tallies.iter().filter_map(|tally| tally.waits.iter().max()).collect());
    [
        tallies.len().to_string(),
        tallies.iter().filter(|tally| tally.ends_right).count().to_string(),
        tallies.iter().map(|tally| tally.false_statements).sum::<usize>().to_string(),
        repaired.len().to_string(),
        spread(repaired.iter().map(|tally| tally.cards_typed).collect()),
        spread(repaired.iter().map(|tally| tally.packet_moves).collect()),
        tallies.iter().filter(|tally| tally.is_laid_out_again).count().to_string(),
        format!("{} ms", silences.iter().max().unwrap_or(&0)),
        format!("{} ms", spread(longest_waits)),
    ]
}

/// The median, and what 95% are within.
fn spread(mut values: Vec<usize>) -> String {
    values.sort_unstable();
    let within = |percent: usize| {
        values
            .get((values.len() * percent).div_ceil(100).saturating_sub(1))
            .unwrap_or(&0)
    };
    format!("{}, {}", within(50), within(95))
}
