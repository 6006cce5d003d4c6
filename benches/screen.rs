//! The screen's speed and memory, measured on the real binary through a pseudo-terminal.
//!
//! Times run from outside the process, so they include the terminal's round trip and reading the frame back.

#![allow(dead_code, reason = "the tests' helpers do more than this needs")]

#[path = "../tests/binary/learner.rs"]
mod learner;
#[path = "../tests/binary/pty.rs"]
mod pty;
#[path = "../tests/binary/support.rs"]
mod support;

use std::fs;
use std::time::{Duration, Instant};

use learner::Learner;
use pty::Pty;
use support::Home;

fn milliseconds_since(start: Instant) -> f64 {
    start.elapsed().as_secs_f64() * 1000.0
}

/// Prints the times' median and 95th percentile, and returns the median.
fn report(what: &str, mut times: Vec<f64>) -> f64 {
    times.sort_by(f64::total_cmp);
    let median = times[times.len() / 2];
    println!(
        "{what:<58} median {median:6.2} ms, 95th percentile {:6.2} ms",
        times[times.len() * 95 / 100]
    );
    median
}

/// Times the program from its start until it shows the text.
fn first_frame(what: &str, home: &Home, args: &[&str], text: &str) {
    let mut times = Vec::new();
    for _ in 0..20 {
        let start = Instant::now();
        // It is held in a variable, so that ending the program is not part of the time.
        let mut pty = Pty::open(home, args);
        pty.sees(text);
        times.push(milliseconds_since(start));
    }
    report(what, times);
}

/// Undoes and redoes the last move, which changes the deck, the log and the prompt.
fn key_to_frame(what: &str, pty: &mut Pty) {
    let mut times = Vec::new();
    for _ in 0..200 {
        for (key, answer) in [("<", "│ · Undid"), (">", "│ · Redid")] {
            let start = Instant::now();
            pty.send(key).sees(answer);
            times.push(milliseconds_since(start));
        }
    }
    report(what, times);
}

/// The most memory that the process has held, in kilobytes, where the system has `/proc`.
fn peak_memory(pty: &Pty) -> Option<f64> {
    let status = fs::read_to_string(format!("/proc/{}/status", pty.child.process_id()?)).ok()?;
    let field = status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?;
    field.split_whitespace().next()?.parse().ok()
}

/// Nanoseconds on a processor, over all of the process's threads.
fn processor_time(pty: &Pty) -> Option<u64> {
    let threads = fs::read_dir(format!("/proc/{}/task", pty.child.process_id()?)).ok()?;
    let mut total = 0;
    for thread in threads.flatten() {
        let figures = fs::read_to_string(thread.path().join("schedstat")).ok()?;
        total += figures.split(' ').next()?.parse::<u64>().ok()?;
    }
    Some(total)
}

/// Saves a faultless session of so many letters.
fn record(home: &Home, file: &str, letters: usize) {
    let plaintext = "A".repeat(letters);
    let moves = Learner::unkeyed().encrypt(&plaintext).join("\n");
    home.run(&["train", "--unkeyed", "--plain", "--encrypt", &plaintext, "--session", file], moves);
}

fn main() {
    let home = Home::new();
    first_frame("first frame, home", &home, &[], "Esc quit");
    for letters in [100, 1000] {
        measure_one_session(&home, letters);
    }
    measure_many_sessions(&home);
    compare_deck_sizes();
}

fn measure_one_session(home: &Home, letters: usize) {
    let file = format!("{letters}.jsonl");
    record(home, &file, letters);
    let unsaved = ["train", "--session", &file, "--no-save"];
    first_frame(&format!("first frame, resuming {letters} letters"), home, &unsaved, "Esc menu");
    let mut pty = Pty::open(home, &unsaved);
    key_to_frame(&format!("key to frame, {letters} letters, 80x24"), pty.sees("Esc menu"));
    key_to_frame(&format!("key to frame, {letters} letters, 140x45"), pty.resize(140, 45).sees("▄▄▄"));
    let mut saving = Pty::open(home, &unsaved[..3]);
    key_to_frame(
        &format!("key to frame, {letters} letters, 80x24, with the disk's sync"),
        saving.sees("Esc menu"),
    );
    let before = processor_time(&pty);
    std::thread::sleep(Duration::from_secs(2));
    if let Some(before) = before
        && let Some(after) = processor_time(&pty)
        && let Some(peak) = peak_memory(&pty)
    {
        println!(
            "{letters} letters: peak memory {:.1} MB; processor time in 2 s idle {} ns",
            peak / 1000.0,
            after - before
        );
    }
}

fn measure_many_sessions(home: &Home) {
    record(home, "20.jsonl", 20);
    fs::create_dir_all(home.path().join("data/sessions")).unwrap();
    for copy in 0..1000 {
        fs::copy(home.path().join("20.jsonl"), home.path().join(format!("data/sessions/{copy}.jsonl"))).unwrap();
    }
    first_frame("first frame, home, 1,000 sessions", home, &[], "Esc quit");
    first_frame("home with the ladder, 1,000 sessions", home, &[], "Rung ");
    report("progress, 1,000 sessions of 20 letters", progress_times(home, 1000));
}

/// Reading a session should cost the same whatever the size of its deck.
fn compare_deck_sizes() {
    let [small, full] = ["20", "54"].map(|cards| {
        let home = Home::new();
        for _ in 0..100 {
            home.run(&["train", "--shuffle", "--cards", cards, "--plain"], "hint\n");
        }
        report(
            &format!("progress, 100 sessions of one event and {cards} cards"),
            progress_times(&home, 100),
        )
    });
    println!("progress, 20 cards against 54: {:.2} times as long", small / full);
}

fn progress_times(home: &Home, sessions: usize) -> Vec<f64> {
    let mut times = Vec::new();
    for _ in 0..20 {
        let start = Instant::now();
        assert_eq!(home.run(&["progress", "--json"], "").json()["sessions"], sessions);
        times.push(milliseconds_since(start));
    }
    times
}
