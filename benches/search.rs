//! How often `check` and `rescue` are right and how long they take, on the real binary, from seeded simulations.
//!
//! `cargo bench --bench search -- check`, `rescue` or `speed` runs one part, and `--misses` lists the trials that
//! were missed. Rescue needs `PONTIFEX_UNSEEN` to name a
//! file of English that the statistics were not counted from.

#![allow(dead_code, reason = "the tests' helpers do more than this needs")]

#[path = "../tests/binary/sender.rs"]
mod sender;
#[path = "../tests/binary/support.rs"]
mod support;

use std::ops::Range;
use std::time::Instant;

use rand::RngExt;
use rayon::prelude::*;
use sender::{Chance, KINDS, Trial};
use serde_json::Value;
use support::Home;

const KEYED: usize = 80;
/// Kinds that make no sense, or leave no message, if made every time.
const NEVER_HABITS: [&str; 8] = [
    "key dropped",
    "wrong sum",
    "letter dropped",
    "letter doubled",
    "key: letter skipped",
    "key: last two left out",
    "neighbours exchanged",
    "bottom first",
];

fn check(home: &Home, trial: &Trial) -> Value {
    check_with(home, trial, &[])
}

fn check_with(home: &Home, trial: &Trial, more: &[&str]) -> Value {
    home.run(&[&trial.check_args()[..], &["--json"], more].concat(), "").json()
}

fn rescue(home: &Home, trial: &Trial) -> Value {
    home.run(&["rescue", "--json", "--passphrase", &trial.passphrase], &trial.sent.ciphertext).json()
}

fn list_miss(trial: &Trial, report: &Value) {
    if std::env::args().any(|arg| arg == "--misses") {
        let Trial { passphrase, plaintext, slips, sent } = trial;
        eprintln!("{passphrase}\t{plaintext}\t{}\t{slips:?}\t{:?}\t{report}", sent.ciphertext, sent.rounds);
    }
}

/// Prints a row: of `trials` seeded trials, the share for which each outcome holds.
fn row<const N: usize>(name: &str, trials: u64, outcomes: impl Fn(&mut Chance, usize) -> [bool; N] + Sync) {
    let seed = name.bytes().fold(0u64, |seed, byte| seed.wrapping_mul(31).wrapping_add(byte.into()));
    let all: Vec<_> =
        (0..trials).into_par_iter().map(|nth| outcomes(&mut Chance::seeded(seed ^ nth), nth as usize)).collect();
    let share = |column| format!("{:.1}%", 100.0 * all.iter().filter(|row| row[column]).count() as f64 / trials as f64);
    println!("| {name} | {trials} | {} |", Vec::from_iter((0..N).map(share)).join(" | "));
}

/// Only the first slip can be one of keying.
fn any_kind(chance: &mut Chance, is_first: bool) -> usize {
    let mut kinds = std::iter::repeat_with(|| chance.0.random_range(0..KINDS.len()));
    kinds.find(|&kind| is_first || !KINDS[kind].0.starts_with("key:")).unwrap()
}

/// Slips in stretches of the message that leave `after` letters behind each.
fn spread(chance: &mut Chance, slips: usize, letters: usize, after: usize) -> Vec<(usize, Range<usize>)> {
    let stretch = |nth| nth * (letters / slips)..(nth + 1) * (letters / slips) - after;
    (0..slips).map(|nth| (any_kind(chance, nth == 0), stretch(nth))).collect()
}

fn habit(nth: usize) -> [(usize, Range<usize>); 1] {
    let kinds: Vec<_> = (0..KINDS.len()).filter(|&kind| !NEVER_HABITS.contains(&KINDS[kind].0)).collect();
    [(kinds[nth % kinds.len()], 0..0)]
}

fn measure_check(home: &Home) {
    let judged_by = |trial: &Trial, report: &Value| {
        let is_first = trial.is_told_by(&report["slips"]);
        if !is_first {
            list_miss(trial, report);
        }
        [
            is_first,
            is_first || report["alternatives"].as_array().unwrap().iter().any(|told| trial.is_told_by(told)),
            report["explained"] == true,
        ]
    };
    let judged = |trial: &Trial| judged_by(trial, &check(home, trial));
    let random = |chance: &mut Chance, letters, plan: &[_]| {
        let plaintext = chance.letters(letters);
        chance.trial(KEYED, &plaintext, plan)
    };
    println!("| check | trials | first | listed | explained |");
    row("one slip, 30 letters", 2100, |chance, nth| judged(&random(chance, 30, &[(nth % KINDS.len(), 0..20)])));
    row("one slip, output cards given too", 840, |chance, nth| {
        let trial = random(chance, 30, &[(nth % KINDS.len(), 0..20)]);
        judged_by(&trial, &check_with(home, &trial, &["--keystream", &trial.sent.card_names()]))
    });
    for (name, slips) in [("two slips ten letters apart", 2), ("three slips ten letters apart", 3)] {
        row(name, 500, |chance, _| {
            let first = chance.0.random_range(0..10);
            let plan: Vec<_> =
                (0..slips).map(|nth| (any_kind(chance, nth == 0), first + 10 * nth..first + 10 * nth + 1)).collect();
            judged(&random(chance, 10 + 10 * slips, &plan))
        });
    }
    println!("\n| check | trials | called a habit first | explained |");
    row("one habit, 30 letters", 340, |chance, nth| {
        let report = check(home, &random(chance, 30, &habit(nth)));
        [report["explained"] == true && report["slips"][0]["round"].is_null(), report["explained"] == true]
    });
    println!("\n| check | trials | faulted | explained by slips |");
    for (name, letters, trials) in
        [("right work", 30, 1000), ("unrelated, 5 letters", 5, 300), ("unrelated, 30 letters", 30, 300)]
    {
        row(name, trials, |chance, _| {
            let mut trial = random(chance, letters, &[]);
            if name != "right work" {
                trial.sent.ciphertext = chance.letters(letters);
            }
            let report = check(home, &trial);
            [report["ok"] == false, report["ok"] == false && report["explained"] == true]
        });
    }
}

struct Unseen(String);

impl Unseen {
    fn open() -> Option<Self> {
        let text =
            std::fs::read_to_string(std::env::var_os("PONTIFEX_UNSEEN")?).expect("PONTIFEX_UNSEEN names a text file");
        Some(Self(text.to_ascii_uppercase()))
    }

    /// So many letters, from the start of a word.
    fn passage(&self, chance: &mut Chance, letters: usize) -> String {
        let rest = self.0.bytes().skip(chance.0.random_range(0..self.0.len() - 10 * letters));
        rest.skip_while(|&byte| byte != b' ').filter(u8::is_ascii_uppercase).take(letters).map(char::from).collect()
    }
}

fn measure_rescue(home: &Home, unseen: &Unseen) {
    let judged = |trial: &Trial| {
        let report = rescue(home, trial);
        let wrong = strsim::levenshtein(report["plaintext"].as_str().unwrap(), &trial.plaintext);
        if wrong > trial.slips.len() {
            list_miss(trial, &report);
        }
        [wrong <= trial.slips.len(), wrong == 0, report["confident"] == true]
    };
    println!("| rescue | trials | read | exact | confident |");
    for (letters, slips, trials) in [
        (30, 1, 420),
        (60, 1, 840),
        (100, 1, 420),
        (60, 2, 400),
        (100, 2, 400),
        (100, 3, 300),
        (200, 5, 400),
        (1000, 10, 50),
    ] {
        row(&format!("{letters} letters, {slips} slips"), trials, |chance, nth| {
            let (plaintext, mut plan) = (unseen.passage(chance, letters), spread(chance, slips, letters, 20));
            plan[0].0 = nth % KINDS.len();
            judged(&chance.trial(KEYED, &plaintext, &plan))
        });
    }
    row("60 letters, one habit", 340, |chance, nth| {
        let plaintext = unseen.passage(chance, 60);
        judged(&chance.trial(KEYED, &plaintext, &habit(nth)))
    });
    println!("\n| rescue | trials | given a slip | confident |");
    for (name, letters) in [
        ("clean, 20 letters", 20),
        ("clean, 100 letters", 100),
        ("wrong key, 20 letters", 20),
        ("wrong key, 100 letters", 100),
    ] {
        row(name, 1000, |chance, _| {
            let plaintext = unseen.passage(chance, letters);
            let mut trial = chance.trial(KEYED, &plaintext, &[]);
            if name.starts_with("wrong") {
                trial.passphrase = chance.passphrase(KEYED);
            }
            let report = rescue(home, &trial);
            [report["slips"] != Value::Array(Vec::new()), report["confident"] == true]
        });
    }
}

/// Whole runs of the binary, one at a time.
fn measure_speed(home: &Home, unseen: Option<&Unseen>) {
    println!("| time | trials | median | slowest |");
    let time = |name: &str, trials: usize, make: &dyn Fn(&mut Chance) -> Trial, run: fn(&Home, &Trial) -> Value| {
        let milliseconds = |seed| {
            let (trial, start) = (make(&mut Chance::seeded(seed as u64)), Instant::now());
            run(home, &trial);
            start.elapsed().as_millis()
        };
        let mut times: Vec<_> = (0..trials).map(milliseconds).collect();
        times.sort();
        println!("| {name} | {trials} | {} ms | {} ms |", times[trials / 2], times[trials - 1]);
    };
    let with_slips = |chance: &mut Chance, plaintext: &str, slips: usize| {
        let plan = spread(chance, slips, plaintext.len(), 20);
        chance.trial(KEYED, plaintext, &plan)
    };
    let unrelated = |chance: &mut Chance| {
        let plaintext = chance.letters(100);
        Trial { passphrase: chance.passphrase(KEYED), ..chance.trial(KEYED, &plaintext, &[]) }
    };
    for (letters, slips) in [(100, 1), (100, 3), (1000, 3)] {
        let make = |chance: &mut Chance| {
            let plaintext = chance.letters(letters);
            with_slips(chance, &plaintext, slips)
        };
        time(&format!("check, {letters} letters, {slips} slips"), 100, &make, check);
    }
    time("check, 100 unrelated letters", 20, &unrelated, check);
    for (unseen, letters) in unseen.iter().flat_map(|unseen| [100, 300, 1000].map(|letters| (unseen, letters))) {
        let make = |chance: &mut Chance| {
            let plaintext = unseen.passage(chance, letters);
            with_slips(chance, &plaintext, letters / 100)
        };
        time(&format!("rescue, {letters} letters, a slip in each 100"), 50, &make, rescue);
    }
    time("rescue, 100 letters, wrong key", 20, &unrelated, rescue);
}

fn main() {
    let (home, unseen) = (Home::new(), Unseen::open());
    let parts: Vec<_> = std::env::args().skip(1).filter(|arg| !arg.starts_with('-')).collect();
    let is_wanted = |part: &str| parts.is_empty() || parts.iter().any(|wanted| wanted == part);
    if is_wanted("check") {
        measure_check(&home);
    }
    match &unseen {
        Some(unseen) if is_wanted("rescue") => measure_rescue(&home, unseen),
        Some(_) => {}
        None => println!("PONTIFEX_UNSEEN is not set, so rescue is not measured on English."),
    }
    if is_wanted("speed") {
        measure_speed(&home, unseen.as_ref());
    }
}
