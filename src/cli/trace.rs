//! `pontifex trace`. Its text is a sheet that `check` reads.

use std::io::{self, BufWriter, Write};

use anyhow::Result;
use serde::{Serialize, Serializer};
use serde_json::json;

use super::Outcome;
use super::key::KeyArgs;
use crate::cipher::{Card, Conventions, Deck, DeckStep, Letter, Phase, Round, Step, keying_rounds};
use crate::notation::{LETTER_LIMIT, Setting, labelled, spelled, write_cards};
use crate::work::Key;

#[derive(clap::Args)]
pub struct Args {
    /// How many rounds of the message, those whose output is a joker too
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u16).range(..=LETTER_LIMIT as i64))]
    rounds: u16,
    /// Start from the unkeyed deck, and show the passphrase's rounds as well
    #[arg(long)]
    keying: bool,
    /// Print JSON
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    key: KeyArgs,
}

struct Traced {
    round: Round,
    steps: Vec<(Step, Deck)>,
    output: Option<Card>,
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
        serializer.collect_seq(trace(self.key, self.rules, self.rounds).map(|traced| as_json(&traced)))
    }
}

pub fn run(args: Args) -> Result<Outcome> {
    let (key, rules) = args.key.key()?;
    let key = if args.keying { key } else { Key::Deck(key.deck(rules)) };
    let mut out = BufWriter::new(io::stdout().lock());
    if args.json {
        let trace = TraceJson {
            deck: key.start().numbers(),
            rounds: RoundsJson { key: &key, rules, rounds: args.rounds.into() },
        };
        serde_json::to_writer_pretty(&mut out, &trace)?;
        writeln!(out)?;
        out.flush()?;
        return Ok(Outcome::Success);
    }
    let rounds = trace(&key, rules, args.rounds.into());
    let labelled = |label: &str, deck: &Deck| labelled(label, &write_cards(deck, rules.suit_order));
    for line in Setting::of(&key, rules).lines() {
        writeln!(out, "{line}")?;
    }
    let start = key.start();
    if key.letters().is_empty() {
        writeln!(out, "{}", labelled("Deck:", &start))?;
    } else {
        if start != Deck::ordered(start.size()) {
            writeln!(out, "{}", labelled("Deck to key:", &start))?;
        }
        writeln!(out, "Passphrase: {}", spelled(key.letters()))?;
    }
    for Traced { round, steps, output } in rounds {
        writeln!(
            out,
            "\n{} {}",
            if round.phase == Phase::Keying {
                "Keying round"
            } else {
                "Round"
            },
            round.number
        )?;
        for (step, deck) in steps {
            writeln!(out, "{}", labelled(&format!("  {}:", step.title()), &deck))?;
        }
        if let Some(card) = output {
            let key = card
                .key()
                .map_or("no letter".into(), |key| format!("key number {}, {key}", key.value()));
            writeln!(out, "  {:13}{:>#3}  # {key}", "Output:", rules.suit_order.face(card))?;
        }
    }
    out.flush()?;
    Ok(Outcome::Success)
}

fn trace(key: &Key, rules: Conventions, rounds: usize) -> impl Iterator<Item = Traced> {
    let keying = (1..).map(Round::keying).zip(keying_rounds(key.letters(), rules));
    let message = (1..=rounds).map(move |number| (Round::message(number), rules.round_steps().collect()));
    keying
        .chain(message)
        .scan(key.start(), move |deck, (round, steps): (Round, Vec<DeckStep>)| {
            let mut made = |step: DeckStep| {
                *deck = step.apply(*deck, rules.wrap);
                (step.step(), *deck)
            };
            let steps = steps.into_iter().map(&mut made).collect();
            Some(Traced {
                round,
                steps,
                output: (round.phase == Phase::Message).then(|| deck.output(rules)),
            })
        })
}

fn as_json(Traced { round, steps, output }: &Traced) -> serde_json::Value {
    let size = steps[0].1.size();
    json!({
        "phase": round.phase.name(),
        "round": round.number,
        "steps": Vec::from_iter(steps.iter().map(|(step, deck)| json!({"step": step.name(), "deck": deck.numbers()}))),
        "output": output.map(|card| card.number(size)),
        "key": output.and_then(Card::key).map(Letter::value),
    })
}
