//! `check`, on slips that the catalogue does not name, on slips in the key, and on causes that no search covers.

use rand::RngExt;
use rand::seq::IndexedRandom;
use serde_json::Value;

use crate::catalogue::{EXPLAINED, LISTED, is_explained};
use crate::plans::{KEY_LENGTH, in_turn, on_random_text};
use crate::sender::{
    BEYOND, BEYOND_HELD_OUT, Chance, KINDS, Kind, MORE_NAMED, PASSPHRASE_SLIPS, Planned, Slip, Trial, UNNAMED,
    UNNAMED_HELD_OUT, When, names, rounds_of, send, send_from, stories,
};
use crate::table::{Column, Run, Table};

const PLACED_FIRST: Column = Column {
    name: "placed first",
    holds: |trial, report| trial.is_placed_by(&report["slips"]),
};
pub const FALSE_STORY: Column = Column { name: "false story", holds: is_false_story };
const NO_FALSE_STORY: Column = Column {
    name: "no false story",
    holds: |trial, report| !is_false_story(trial, report),
};
const NARROW: Column = Column {
    name: "within three rounds",
    holds: |trial, report| is_narrow(&report["slips"]) && trial.is_placed_by(&report["slips"]),
};
const UNNAMED_NEAR: Column = Column {
    name: "called unnamed, within three rounds",
    holds: is_unnamed_near,
};

fn is_false_story(trial: &Trial, report: &Value) -> bool {
    // A mishap that is told as two slips, both in its own round, is told truly.
    let is_told_in_parts = trial.slips.len() == 1 && stories(report).any(|story| trial.is_placed_by_each_of(story));
    is_explained(report) && !trial.is_listed_in(report) && !is_told_in_parts
}

/// A long stretch of rounds is sure to hold the true one, so this says how often a stretch is short.
fn is_narrow(story: &Value) -> bool {
    story
        .as_array()
        .unwrap()
        .iter()
        .filter_map(rounds_of)
        .all(|rounds| rounds.end() - rounds.start() < 3)
}

/// A slip in keying is near if it is put down to keying or to the first rounds.
fn is_unnamed_near(trial: &Trial, report: &Value) -> bool {
    let Some(round) = report["unnamed"]["round"].as_u64() else {
        return false;
    };
    let is_put_in_keying = report["unnamed"]["phase"] == "keying";
    let is_near = (round as usize).abs_diff(trial.sent.rounds[0]) <= 3;
    match trial.slips[0].when {
        When::Keying(_) if !is_put_in_keying => round <= 3,
        When::Message(_) if is_put_in_keying => false,
        When::Keying(_) | When::Message(_) | When::Always => is_near,
    }
}

/// The text ends ten letters after a slip in the message, and has 10 to 29 letters after one in keying.
fn ten_letters_after(chance: &mut Chance, kind: Kind) -> Run {
    let before = chance.rng.random_range(0..20);
    Run::of_texts(on_random_text(chance, before + 10, &[Planned::Once(kind, before..before + 1)]))
}

/// Only the deck is given, 1 to 100 letters after a slip in the message. Every other trial says how many were done.
fn deck_alone(chance: &mut Chance, kind: Kind, nth: usize) -> Run {
    let before = chance.rng.random_range(0..20);
    let mut trial = on_random_text(chance, before + 100, &[Planned::Once(kind, before..before + 1)]);
    let letters = before + chance.rng.random_range(1..=100);
    trial.sent = send(&trial.passphrase, &trial.plaintext[..letters], &trial.slips);
    let run = with_deck(trial);
    if nth.is_multiple_of(2) {
        run.and(&["--after", &letters.to_string()])
    } else {
        run
    }
}

fn with_deck(trial: Trial) -> Run {
    let passphrase = trial.passphrase.clone();
    let deck = names(&trial.sent.deck);
    Run::new(trial, &["check", "--passphrase", &passphrase, "--deck-now", "-"], deck)
}

/// The kinds among the 42 that move cards wrongly, and so show in a deck.
fn kinds_of_the_cards() -> Vec<Kind> {
    // The last of the further kinds is left out, as it is made at the output.
    let mut kinds = [&KINDS[..], &MORE_NAMED[..2]].concat();
    kinds.retain(|kind| !kind.steps.contains(&"output") || kind.steps.len() > 1);
    kinds.retain(|kind| !kind.steps.contains(&"arithmetic"));
    for kind in &mut kinds {
        // Reading the output is the last step of those that have it.
        kind.steps = kind.steps.strip_suffix(&["output"]).unwrap_or(kind.steps);
    }
    // One ends the keying, and the other can be the output read early, which leaves the deck right.
    kinds.retain(|kind| !["key: last two left out", "out of order"].contains(&kind.name));
    kinds
}

fn two_in_keying(chance: &mut Chance, kinds: &[Kind], letters: usize) -> Trial {
    // Some kinds can be made only where the jokers allow, so each slip has a few rounds to find its place in.
    const LEEWAY: usize = 5;
    const KEYS_TRIED_PER_PLAN: usize = 200;
    loop {
        let one = chance.rng.random_range(0..KEY_LENGTH);
        let another = (one + chance.rng.random_range(1..KEY_LENGTH)) % KEY_LENGTH;
        let earlier = one.min(another);
        let later = one.max(another);
        let places = [earlier..later.min(earlier + LEEWAY), later..KEY_LENGTH.min(later + LEEWAY)];
        let plan = places.map(|places| Planned::InKeying(*kinds.choose(&mut chance.rng).unwrap(), places));
        let plaintext = chance.letters(letters);
        for _ in 0..KEYS_TRIED_PER_PLAN {
            if let Some(trial) = chance.try_trial(KEY_LENGTH, &plaintext, &plan) {
                return trial;
            }
        }
    }
}

fn keyed_deck(mut trial: Trial) -> Run {
    trial.sent = send(&trial.passphrase, "", &trial.slips);
    with_deck(trial).and(&["--after", "0"])
}

fn card_misplaced_in_laying_out(chance: &mut Chance) -> Run {
    let deck = chance.deck();
    let plaintext = chance.letters(10);
    let right = send_from(deck.clone(), "", &plaintext, &[]);
    loop {
        let mut laid_out = deck.clone();
        let card = laid_out.remove(chance.rng.random_range(0..54));
        laid_out.insert(chance.rng.random_range(0..54), card);
        let mut sent = send_from(laid_out, "", &plaintext, &[]);
        if sent.ciphertext != right.ciphertext {
            sent.rounds = vec![1];
            let ciphertext = sent.ciphertext.clone();
            let slips = vec![Slip::new("card misplaced", "joker-a", When::Keying(0))];
            let trial = Trial {
                passphrase: String::new(),
                plaintext: plaintext.clone(),
                slips,
                sent,
            };
            return Run::new(
                trial,
                &["check", "--deck", "-", "--plaintext", &plaintext, "--ciphertext", &ciphertext],
                names(&deck),
            );
        }
    }
}

pub fn measure() {
    measure_any_slip();
    measure_the_key();
    measure_beyond_the_search();
}

fn measure_any_slip() {
    let table = Table::new("any slip", &[LISTED, PLACED_FIRST, NARROW, EXPLAINED, FALSE_STORY]);
    let tuned = [&UNNAMED[..], &MORE_NAMED].concat();
    let of_the_cards = kinds_of_the_cards();
    table.row("two texts", 390, |chance, nth| ten_letters_after(chance, in_turn(&tuned, nth)));
    table.row("held out, two texts", 200, |chance, nth| {
        ten_letters_after(chance, in_turn(&UNNAMED_HELD_OUT, nth))
    });
    table.row("deck alone", 390, |chance, nth| deck_alone(chance, in_turn(&tuned, nth), nth));
    table.row("held out, deck alone", 200, |chance, nth| {
        deck_alone(chance, in_turn(&UNNAMED_HELD_OUT, nth), nth)
    });
    table.row("catalogued, deck alone", 300, |chance, nth| {
        deck_alone(chance, in_turn(&of_the_cards, nth / 2), nth)
    });
}

fn measure_the_key() {
    let table = Table::new("the key", &[LISTED, PLACED_FIRST, EXPLAINED, FALSE_STORY]);
    let of_the_cards = kinds_of_the_cards();
    table.row("passphrase miscopied", 300, |chance, nth| {
        let plaintext = chance.letters(10);
        Run::of_texts(chance.miscopied_passphrase(
            KEY_LENGTH,
            &plaintext,
            PASSPHRASE_SLIPS[nth % PASSPHRASE_SLIPS.len()],
        ))
    });
    table.row("card misplaced in laying out", 200, |chance, _| card_misplaced_in_laying_out(chance));
    table.row("two catalogued, keyed deck", 200, |chance, _| {
        keyed_deck(two_in_keying(chance, &of_the_cards, 40))
    });
    // Keying reads no output, which is the only step of the last kind and the last step of the others.
    let anywhere = &UNNAMED[..UNNAMED.len() - 1];
    let in_keying: Vec<_> = anywhere
        .iter()
        .map(|&kind| Kind { steps: &kind.steps[..kind.steps.len() - 1], ..kind })
        .collect();
    table.row("two unnamed, keyed deck", 100, |chance, _| {
        keyed_deck(two_in_keying(chance, &in_keying, 40))
    });
    table.row("two catalogued, forty letters, thorough", 30, |chance, _| {
        Run::of_texts(two_in_keying(chance, &of_the_cards, 40)).and(&["--thorough"])
    });
}

fn measure_beyond_the_search() {
    let table = Table::new("beyond the search", &[NO_FALSE_STORY, EXPLAINED, UNNAMED_NEAR]);
    for (held_out, kinds) in [("", &BEYOND[..]), ("held out, ", &BEYOND_HELD_OUT[..])] {
        let trials = 24 * kinds.len();
        table.row(&format!("{held_out}ten letters after"), trials, |chance, nth| {
            ten_letters_after(chance, in_turn(kinds, nth))
        });
        table.row(&format!("{held_out}thirty letters"), trials * 2 / 3, |chance, nth| {
            Run::of_texts(on_random_text(chance, 30, &[Planned::Once(in_turn(kinds, nth), 0..10)]))
        });
        table.row(&format!("{held_out}deck only"), trials / 3, |chance, nth| {
            deck_alone(chance, in_turn(kinds, nth / 2), nth)
        });
    }
}
