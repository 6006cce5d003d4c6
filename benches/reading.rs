//! How long a file of work takes to read, and how that grows with its size.
//!
//! Each time is of the real binary's `check --tidy`, which reads the file and searches for no slip.

#![allow(dead_code, reason = "the tests' helpers do more than this needs")]

#[path = "../tests/binary/layouts.rs"]
mod layouts;
#[path = "../tests/binary/sender/mod.rs"]
mod sender;
#[path = "../tests/binary/support.rs"]
mod support;

use std::time::Instant;

use layouts::{layouts, log};
use sender::Chance;
use support::Home;

const KIB: usize = 1024;
/// A page, and then sizes up to just under the limit of 1 MiB.
const SIZES: [usize; 4] = [4 * KIB, 64 * KIB, 256 * KIB, 1000 * KIB];
const RUNS: usize = 5;
/// About what one round takes in a log.
const BYTES_OF_A_ROUND: usize = 870;
const PROSE: &str = "I had the cards out on the kitchen table for most of the evening, and lost my place twice.\n";

fn median_milliseconds(file: &str) -> f64 {
    let home = Home::new();
    let path = home.write("work.txt", file);
    let mut times = Vec::new();
    for _ in 0..RUNS {
        let start = Instant::now();
        let ran = home.run(&["check", "--tidy", path.to_str().unwrap()], "");
        times.push(start.elapsed().as_secs_f64() * 1000.0);
        assert_eq!(ran.status, 0, "{}", ran.err);
    }
    times.sort_by(f64::total_cmp);
    times[RUNS / 2]
}

fn long_log(size: usize) -> String {
    log(Chance::seeded(1).deck(), size / BYTES_OF_A_ROUND, 2)
}

/// Messages in one of the layouts, each under a key of its own.
fn many_messages(size: usize, layout: usize) -> String {
    let mut chance = Chance::seeded(2);
    let mut file = String::new();
    while file.len() < size {
        file += &layouts(&chance.passphrase(15), "SAILONTHEMORNINGTIDE")[layout];
        file += "\n";
    }
    file
}

fn message_among_prose(size: usize) -> String {
    PROSE.repeat(size / PROSE.len()) + &many_messages(1, 3)
}

fn report(what: &str, file_of_size: impl Fn(usize) -> String) {
    let times = SIZES.map(|size| median_milliseconds(&file_of_size(size)));
    let cells: Vec<_> = times.iter().map(|time| format!("{time:8.0} ms")).collect();
    let growth = (times[3] / times[1]) / (SIZES[3] as f64 / SIZES[1] as f64);
    println!("{what:<28}{}   time per byte, largest over 64 KiB: {growth:.2}", cells.concat());
}

fn main() {
    let sizes: Vec<_> = SIZES.iter().map(|size| format!("{:7} KiB", size / KIB)).collect();
    println!("{:<28}{}", "", sizes.concat());
    report("a log", long_log);
    report("labelled messages", |size| many_messages(size, 0));
    report("tables", |size| many_messages(size, 4));
    report("one message among prose", message_among_prose);
}
