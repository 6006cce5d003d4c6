//! `pontifex trace`. Its text is a sheet that `check` reads.

use std::io::{self, BufWriter, Write};

use anyhow::Result;
use serde::{Serialize, Serializer};
use serde_json::json;

use super::key::KeyArgs;
use super::progress_bar::ProgressBar;
use super::status::ExitStatus;
use crate::cipher::{Card, Conventions, Deck, DeckStep, Letter, Phase, Round, Step, SuitOrder, keying_rounds};
use crate::notation::{LETTER_LIMIT, Setting, labelled, spelled, write_cards};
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
    round: Round,
    steps: Vec<TracedStep>,
    /// None in keying.
    output: Option<Card>,
}

struct TracedStep {
    step: Step,
    deck_after: Deck,
}

#[derive(Serialize)]
struct TraceJson<'a> {
    deck: Vec<usize>,
    rounds: RoundsJson<'a>,
}

/// Each round is played as it is written, so memory does not grow with their number.
struct RoundsJson<'a> {
    key: &'a Key,
    rules: Conventions,
    rounds: usize,
}

impl Serialize for RoundsJson<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(trace(self.key, self.rules, self.rounds).map(|traced| round_json(&traced)))
    }
}

pub fn run(args: TraceArgs) -> Result<ExitStatus> {
    let rules = args.key.conventions.rules();
    let key = args.key.key()?;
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
            write_round(&mut out, &traced, rules.suit_order)?;
        }
    }
    out.flush()?;
    Ok(ExitStatus::Success)
}

/// The rounds of any keying, then so many of the message.
fn trace(key: &Key, rules: Conventions, rounds: usize) -> impl Iterator<Item = TracedRound> {
    let keying = (1..).map(Round::keying).zip(keying_rounds(key.letters(), rules));
    let message = (1..=rounds).map(move |number| (Round::message(number), rules.round_steps().collect()));
    let mut deck = key.start();
    // A short trace is slow only when it waits for a pager, and a bar would be drawn over that.
    let is_long = rounds * usize::from(rules.updates.get()) > LETTER_LIMIT;
    let bar = is_long.then(|| ProgressBar::of_steps("tracing", rounds).unless_output_is_seen());
    keying.chain(message).map(move |(round, steps)| {
        if let Some(bar) = &bar {
            bar.show(round.in_message());
        }
        play_round(&mut deck, round, steps, rules)
    })
}

fn play_round(deck: &mut Deck, round: Round, steps: Vec<DeckStep>, rules: Conventions) -> TracedRound {
    let mut traced = Vec::with_capacity(steps.len());
    for step in steps {
        *deck = step.apply(*deck, rules.wrap);
        traced.push(TracedStep { step: step.step(), deck_after: *deck });
    }
    let output = match round.phase {
        Phase::Keying => None,
        Phase::Message => Some(deck.output(rules)),
    };
    TracedRound { round, steps: traced, output }
}

/// The head of the sheet: its conventions, and the deck or the passphrase that it starts from.
fn write_key(out: &mut impl Write, key: &Key, rules: Conventions) -> io::Result<()> {
    for line in Setting::of(key, rules).lines() {
        writeln!(out, "{line}")?;
    }
    let start = key.start();
    if key.letters().is_empty() {
        return write_deck(out, "Deck:", &start, rules.suit_order);
    }
    if !start.is_ordered() {
        write_deck(out, "Deck to key:", &start, rules.suit_order)?;
    }
    writeln!(out, "Passphrase: {}", spelled(key.letters()))
}

fn write_round(out: &mut impl Write, traced: &TracedRound, order: SuitOrder) -> io::Result<()> {
    let heading = match traced.round.phase {
        Phase::Keying => "Keying round",
        Phase::Message => "Round",
    };
    writeln!(out, "\n{heading} {}", traced.round.number)?;
    for TracedStep { step, deck_after } in &traced.steps {
        write_deck(out, &format!("  {}:", step.title()), deck_after, order)?;
    }
    if let Some(card) = traced.output {
        let comment = match card.key() {
            Some(key) => format!("key number {}, {key}", key.value()),
            None => "no letter".into(),
        };
        writeln!(out, "  {:13}{:>#3}  # {comment}", "Output:", order.face(card))?;
    }
    Ok(())
}

fn write_deck(out: &mut impl Write, label: &str, deck: &Deck, order: SuitOrder) -> io::Result<()> {
    writeln!(out, "{}", labelled(label, &write_cards(deck, order)))
}

fn round_json(TracedRound { round, steps, output }: &TracedRound) -> serde_json::Value {
    let size = steps[0].deck_after.size();
    let steps: Vec<_> = steps
        .iter()
        .map(|traced| json!({"step": traced.step.name(), "deck": traced.deck_after.numbers()}))
        .collect();
    json!({
        "phase": round.phase.name(),
        "round": round.number,
        "steps": steps,
        "output": output.map(|card| card.number(size)),
        "key": output.and_then(Card::key).map(Letter::value),
    })
}
