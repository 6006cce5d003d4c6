//! `check`, on habits alone and together.

use rand::seq::IndexedRandom;
use serde_json::Value;

use crate::catalogue::{EXPLAINED, is_explained};
use crate::plans::{KEY_LENGTH, Order, any_kind, on_random_text, one_habit};
use crate::sender::{Chance, HABITS, Kind, Planned, Trial, When, send, stories};
use crate::table::{Column, Run, Table};

/// The habits that courses teach and published programs have.
const COMMON: [&str; 9] = [
    "wrap by swap",
    "wrap to top",
    "key: no count cut",
    "counted-to card",
    "A=0",
    "joker as a letter",
    "joker B as 54",
    "key: space as X",
    "B before A",
];

const NAMED: Column = Column {
    name: "named",
    holds: |trial, report| stories(report).any(|story| names_each(trial, story)),
};
const NAMED_FIRST: Column = Column {
    name: "named first",
    holds: |trial, report| is_explained(report) && names_each(trial, &report["slips"]),
};
const CALLED_A_HABIT: Column = Column {
    name: "a habit first",
    holds: |_, report| {
        is_explained(report)
            && report["slips"]
                .as_array()
                .unwrap()
                .iter()
                .any(|reported| reported["round"].is_null())
    },
};

/// Whether a story has as many slips as the trial, with each of its habits under the right name.
fn names_each(trial: &Trial, story: &Value) -> bool {
    let story = story.as_array().unwrap();
    let mut habits = trial.slips.iter().filter(|slip| slip.when == When::Always);
    story.len() == trial.slips.len()
        && habits.all(|habit| {
            let (_, kind) = HABITS.iter().find(|(name, _)| *name == habit.kind).unwrap();
            story
                .iter()
                .any(|reported| reported["round"].is_null() && reported["kind"] == *kind)
        })
}

/// A trial with so many habits, and perhaps a slip on top. Leaving any one of them out would change the ciphertext.
fn with_habits(chance: &mut Chance, choices: &[&str], count: usize, slips: usize) -> Run {
    let plaintext = chance.letters(30);
    loop {
        let mut plan: Vec<_> = choices
            .sample(&mut chance.rng, count)
            .map(|name| Planned::Habit(Kind::named(name)))
            .collect();
        for _ in 0..slips {
            plan.push(Planned::Once(any_kind(chance, Order::Later), 0..20));
        }
        let Some(trial) = (0..5).find_map(|_| chance.try_trial(KEY_LENGTH, &plaintext, &plan)) else {
            continue;
        };
        if (0..plan.len()).all(|index| is_needed(&trial, index)) {
            return Run::of_texts(trial);
        }
    }
}

/// Whether leaving out the slip at this index would change the ciphertext.
fn is_needed(trial: &Trial, index: usize) -> bool {
    let mut others = trial.slips.clone();
    others.remove(index);
    send(&trial.passphrase, &trial.plaintext, &others).ciphertext != trial.sent.ciphertext
}

pub fn measure() {
    let table = Table::new("habits", &[NAMED, NAMED_FIRST, CALLED_A_HABIT, EXPLAINED]);
    // One key number for every letter leaves nothing by which to tell any other habit.
    let any: Vec<_> = HABITS
        .iter()
        .map(|&(name, _)| name)
        .filter(|&name| name != "one key for all")
        .collect();
    table.row("one habit, 30 letters", 340, |chance, nth| {
        Run::of_texts(on_random_text(chance, 30, &one_habit(nth)))
    });
    table.row("any two", 100, |chance, _| with_habits(chance, &any, 2, 0));
    table.row("three common ones", 20, |chance, _| with_habits(chance, &COMMON, 3, 0));
    table.row("any one, and a slip", 30, |chance, _| with_habits(chance, &any, 1, 1));
    table.row("two common ones, and a slip", 20, |chance, _| with_habits(chance, &COMMON, 2, 1));
}
