//! The generator's speed, as ratios to plain scalar programs that are timed in the same run.
//!
//! Every figure is a whole process, start-up and output included. The contenders take turns and each keeps its best
//! time, so that a busy spell on the machine does not fall on one of them alone.

mod contender;
mod rivals;
mod scratch;
mod yardstick;

use std::fs;
use std::path::PathBuf;
use std::time::Instant;

use contender::Contender;
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rivals::Unavailable;

const BINARY: &str = env!("CARGO_BIN_EXE_pontifex");
const TURNS: usize = 5;
const KEY: &str = "CRYPTONOMICON";
const STREAM_LETTERS: u64 = 40_000_000;
/// The peer is slow, and holds the whole message in memory.
const PEER_LETTERS: u64 = 1_000_000;

/// Two outputs in 54 are jokers, which give no letter.
fn rounds_for(letters: u64) -> u64 {
    letters * 54 / 52
}

fn repeats(name: &'static str, rounds: u64, options: &str) -> Contender {
    Contender::new(name, BINARY, &format!("lab repeats --json --rounds {rounds} {options}"), rounds)
}

fn keystream(letters: u64) -> Contender {
    let arguments = format!("keystream --passphrase {KEY} --count {letters}");
    Contender::new("keystream", BINARY, &arguments, rounds_for(letters))
}

fn encrypt(letters: u64) -> Contender {
    Contender::new("encrypt", BINARY, &format!("encrypt --passphrase {KEY}"), rounds_for(letters))
        .reading(message(letters))
}

/// A file of this many letters. Its words have random lengths, so that reading them is no easier than reading prose.
fn message(letters: u64) -> PathBuf {
    let mut rng = rand_chacha::ChaCha8Rng::seed_from_u64(1);
    let mut text = Vec::new();
    for _ in 0..letters {
        text.push(rng.random_range(b'a'..=b'z'));
        if rng.random_ratio(1, 5) {
            text.push(*b"      ,.\n".choose(&mut rng).expect("there are separators"));
        }
    }
    let path = scratch::path(&format!("message-{letters}.txt"));
    fs::write(&path, text).expect("the scratch folder takes a file");
    path
}

fn ciphertext(contender: &Contender) -> String {
    contender.output().split_whitespace().collect()
}

fn peer() -> Result<Contender, Unavailable> {
    let program = rivals::peer()?;
    let arguments = format!("--encrypt --passphrase {KEY}");
    let peer =
        Contender::new(rivals::PEER, program, &arguments, rounds_for(PEER_LETTERS)).reading(message(PEER_LETTERS));
    assert!(
        ciphertext(&peer) == ciphertext(&encrypt(PEER_LETTERS)),
        "the peer's ciphertext differs from ours"
    );
    Ok(peer)
}

fn baseline() -> Result<Contender, Unavailable> {
    const ROUNDS: u64 = 20_000_000;
    Ok(Contender::new("baseline.c", rivals::baseline()?, &ROUNDS.to_string(), ROUNDS))
}

/// The benchmark runs itself as the yardstick, so that it is timed as a whole process like the rest.
fn yardstick() -> Contender {
    const ROUNDS: u64 = 15_000_000;
    let program = std::env::current_exe().expect("the benchmark is a file");
    Contender::new("yardstick", program, &format!("--yardstick {ROUNDS}"), ROUNDS)
}

/// Its rate is in updates, each of which is a round's work for the yardstick. It compares letters at 32 distances too.
fn variant(name: &'static str, updates: u64, options: &str) -> Contender {
    let rounds = 30_000_000 / updates;
    let arguments = format!("lab mend --json --threads 1 --rounds {rounds} --updates {updates} {options}");
    Contender::new(name, BINARY, &arguments, rounds * updates)
}

fn or_left_out(rival: Result<Contender, Unavailable>) -> Option<Contender> {
    rival.inspect_err(|reason| println!("Left out: {reason}\n")).ok()
}

fn print_ratio(what: &str, faster: &Contender, slower: &Contender, needed: Option<f64>) {
    let ratio = faster.rate() / slower.rate();
    let verdict = match needed {
        Some(least) if ratio >= least => format!("  needs {least}x: met"),
        Some(least) => format!("  needs {least}x: MISSED"),
        None => String::new(),
    };
    println!("  {what:<44}{ratio:>7.2}x{verdict}");
}

fn print_papers_sample() {
    // The extra rounds cover the scatter in the number of jokers.
    let run = repeats("", rounds_for(1 << 32) + 1_000_000, "--threads 2");
    let start = Instant::now();
    let report: serde_json::Value = serde_json::from_str(&run.output()).expect("the lab prints JSON");
    let seconds = start.elapsed().as_secs_f64();
    let rate = report["letter_repeat_rate"].as_f64().expect("the report has a rate");
    assert!(report["letters"].as_u64() >= Some(1 << 32));
    println!("\n2^32 letters on two cores, one run: {seconds:.1} s, repeat rate {rate:.6}");
}

fn print_memory() {
    println!("\nPeak memory");
    for letters in [STREAM_LETTERS / 10, STREAM_LETTERS] {
        for contender in [keystream(letters), encrypt(letters)] {
            let peak = contender
                .peak_megabytes()
                .map_or("unknown here".into(), |peak| format!("{peak:.1} MB"));
            println!("  {:<44}{peak:>8}", format!("{}, {letters} letters", contender.name));
        }
    }
}

/// Everything that is timed in turns.
struct Lineup {
    baseline: Option<Contender>,
    yardstick: Contender,
    one_core: Contender,
    two_cores: Contender,
    portable: Contender,
    keystream: Contender,
    encrypt: Contender,
    variants: Vec<Contender>,
    peer: Option<Contender>,
}

impl Lineup {
    fn new() -> Self {
        Self {
            baseline: or_left_out(baseline()),
            peer: or_left_out(peer()),
            yardstick: yardstick(),
            one_core: repeats("lab repeats, one core", 200_000_000, "--threads 1"),
            two_cores: repeats("lab repeats, two cores", 400_000_000, "--threads 2"),
            portable: repeats("lab repeats, one core, --portable", 100_000_000, "--threads 1 --portable"),
            keystream: keystream(STREAM_LETTERS),
            encrypt: encrypt(STREAM_LETTERS),
            variants: vec![
                variant("mend: standard", 1, ""),
                variant("mend: double", 1, "--extract double"),
                variant("mend: triple", 1, "--extract triple"),
                variant("mend: third joker", 1, "--third-joker"),
                variant("mend: 2 updates", 2, ""),
                variant("mend: double, 2 updates", 2, "--extract double"),
                variant("mend: triple, 2 updates", 2, "--extract triple"),
            ],
        }
    }

    /// In the order in which they take their turns and are listed.
    fn contenders(&mut self) -> Vec<&mut Contender> {
        let mut all = Vec::new();
        all.extend(&mut self.baseline);
        all.extend([
            &mut self.yardstick,
            &mut self.one_core,
            &mut self.two_cores,
            &mut self.portable,
            &mut self.keystream,
            &mut self.encrypt,
        ]);
        all.extend(&mut self.variants);
        all.extend(&mut self.peer);
        all
    }

    fn time_and_print_rates(&mut self) {
        for _ in 0..TURNS {
            for contender in self.contenders() {
                contender.take_turn();
            }
        }
        println!("Millions of rounds a second, over {TURNS} turns        best   worst");
        for contender in self.contenders() {
            let best = contender.rate() / 1e6;
            let worst = contender.worst_rate() / 1e6;
            println!("  {:<44}{best:>8.2}{worst:>8.2}", contender.name);
        }
    }

    fn print_ratios_to(&self, scalar: &Contender) {
        println!("\nAgainst {}", scalar.name);
        // The targets are set against baseline.c alone.
        let has_targets = scalar.name != self.yardstick.name;
        for (contender, needed) in [
            (&self.one_core, Some(15.0)),
            (&self.portable, None),
            (&self.keystream, Some(1.5)),
            (&self.encrypt, Some(1.5)),
        ] {
            print_ratio(contender.name, contender, scalar, if has_targets { needed } else { None });
        }
        for contender in self.variants.iter().chain(&self.peer) {
            print_ratio(contender.name, contender, scalar, None);
        }
    }

    fn print_ratios(&self) {
        if let Some(baseline) = &self.baseline {
            self.print_ratios_to(baseline);
        }
        self.print_ratios_to(&self.yardstick);
        println!("\nAgainst each other");
        print_ratio("two cores over one", &self.two_cores, &self.one_core, Some(1.8));
        if let Some(peer) = &self.peer {
            print_ratio(&format!("encrypt over {}", peer.name), &self.encrypt, peer, None);
        }
    }
}

fn main() {
    let args: Vec<_> = std::env::args().collect();
    if let [_, flag, rounds] = &args[..]
        && flag == "--yardstick"
    {
        return yardstick::run(rounds.parse().expect("the rounds are a number"));
    }
    let mut lineup = Lineup::new();
    lineup.time_and_print_rates();
    lineup.print_ratios();
    print_papers_sample();
    print_memory();
}
