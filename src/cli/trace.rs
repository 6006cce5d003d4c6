//! `pontifex trace`. Its text is a sheet that `check` reads.

use std::io::{self, BufWriter, Write};

use anyhow::Result;
use serde::{Serialize, Serializer};
use serde_json::json;

use super::key::{KeyAndSetting, KeyArgs};
use super::progress_bar::ProgressBar;
use super::status::ExitStatus;
use crate::cipher::{Deck, Letter, Phase, RightRound, Round, Rules, StepDeck};
use crate::notation::{LETTER_LIMIT, Setting, labelled, write_cards};
use crate::work::Key;

#[derive(clap::Args)]
pub struct TraceArgs {
    /// How many rounds of the message, those whose output is a joker too
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(..=LETTER_LIMIT as i64))]
    rounds: u16,
    /// Start from the unkeyed deck, and show the passphrase's rounds as well
    #[arg(long, conflicts_with = "skip")]
    keying: bool,
    /// Print JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    key: KeyArgs,
}

struct TracedRound {
    right: RightRound,
    steps: Vec<StepDeck>,
}

#[derive(Serialize)]
struct TraceJson<'a> {
    deck: Vec<usize>,
    rounds: RoundsJson<'a>,
}

/// Each round is played as it is written, so memory does not grow with their number.
struct RoundsJson<'a> {
    key: &'a Key,
    rules: Rules,
    rounds: usize,
}

impl Serialize for RoundsJson<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(trace(self.key, self.rules, self.rounds).map(|traced| round_json(&traced)))
    }
}

pub fn run(args: TraceArgs) -> Result<ExitStatus> {
    let KeyAndSetting { key, setting: Setting { rules, .. } } = args.key.key()?;
    let key = if args.keying { key } else { Key::Deck(key.deck(rules)) };
    let rounds = usize::from(args.rounds);
    let mut out = BufWriter::new(io::stdout().lock());
    if args.json {
        let json = TraceJson {
            deck: key.start().numbers(),
            rounds: RoundsJson { key: &key, rules, rounds },
        };
        serde_json::to_writer_pretty(&mut out, &json)?;
        writeln!(out)?;
    } else {
        write_key(&mut out, &key, rules)?;
        for traced in trace(&key, rules, rounds) {
            write_round(&mut out, &traced, rules)?;
        }
    }
    out.flush()?;
    Ok(ExitStatus::Success)
}

/// The rounds of any keying, then so many of the message.
fn trace(key: &Key, rules: Rules, rounds: usize) -> impl Iterator<Item = TracedRound> {
    let last = Round::message(rounds);
    // The deck as it is laid out is no round of the trace.
    let right_rounds = rules.right_rounds(key.start(), key.letters()).skip(1);
    // A short trace is slow only when it waits for a pager, and a bar would be drawn over that.
    let is_long = rounds * usize::from(rules.updates.get()) > LETTER_LIMIT;
    let bar = is_long.then(|| ProgressBar::of_steps("tracing", rounds).unless_output_is_seen());
    right_rounds.take_while(move |right| right.round <= last).map(move |right| {
        if let Some(bar) = &bar {
            bar.show(right.round.in_message());
        }
        TracedRound { right, steps: rules.step_decks(&right, key.letters()) }
    })
}

/// The head of the sheet: its conventions, and the deck or the passphrase that it starts from.
fn write_key(out: &mut impl Write, key: &Key, rules: Rules) -> io::Result<()> {
    for line in Setting::of(key, rules).lines() {
        writeln!(out, "{line}")?;
    }
    let start = key.start();
    if key.letters().is_empty() {
        return write_deck(out, "Deck:", &start, rules);
    }
    if !start.is_ordered() {
        write_deck(out, "Deck to key:", &start, rules)?;
    }
    writeln!(out, "Passphrase: {}", rules.alphabet.spelled(key.letters()))
}

fn write_round(out: &mut impl Write, traced: &TracedRound, rules: Rules) -> io::Result<()> {
    let heading = match traced.right.round.phase {
        Phase::Keying => "Keying round",
        Phase::Message => "Round",
    };
    writeln!(out, "\n{heading} {}", traced.right.round.number)?;
    for StepDeck { step, deck } in &traced.steps {
        write_deck(out, &format!("  {}:", step.title()), deck, rules)?;
    }
    if let Some(card) = traced.right.output {
        let comment = match traced.right.key {
            Some(key) => format!("key number {}, {}", key.value(), rules.alphabet.symbol(key)),
            None => "no letter".into(),
        };
        writeln!(out, "  {:13}{:>#3}  # {comment}", "Output:", rules.face(card))?;
    }
    Ok(())
}

fn write_deck(out: &mut impl Write, label: &str, deck: &Deck, rules: Rules) -> io::Result<()> {
    writeln!(out, "{}", labelled(label, &write_cards(deck, rules)))
}

fn round_json(TracedRound { right, steps }: &TracedRound) -> serde_json::Value {
    let size = right.deck.size();
    let steps: Vec<_> = steps
        .iter()
        .map(|traced| json!({"step": traced.step.name(), "deck": traced.deck.numbers()}))
        .collect();
    json!({
        "phase": right.round.phase.name(),
        "round": right.round.number,
        "steps": steps,
        "output": right.output.map(|card| card.number(size)),
        "key": right.key.map(Letter::value),
    })
}
