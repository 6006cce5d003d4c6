//! `rescue`, on English that its statistics were not counted from.

use rand::RngExt;
use serde_json::Value;

use crate::plans::{KEY_LENGTH, in_turn, one_habit, spread};
use crate::sender::{
    CARD_LOST, Chance, KINDS, Kind, MORE_NAMED, PASSPHRASE_SLIPS, Planned, Trial, UNNAMED, UNNAMED_HELD_OUT,
};
use crate::table::{Column, Run, Table};

const READ: Column = Column {
    name: "read",
    holds: |trial, report| wrong_letters(trial, report) <= trial.slips.len(),
};
const EXACT: Column = Column {
    name: "exact",
    holds: |trial, report| wrong_letters(trial, report) == 0,
};
const CONFIDENT: Column = Column {
    name: "confident",
    holds: |_, report| report["confident"] == true,
};
const NO_SLIP: Column = Column {
    name: "given no slip",
    holds: |_, report| report["slips"][0].is_null(),
};

fn wrong_letters(trial: &Trial, report: &Value) -> usize {
    strsim::levenshtein(report["plaintext"].as_str().unwrap(), &trial.plaintext)
}

/// English that the statistics were not counted from, in capitals.
struct Unseen(String);

impl Unseen {
    fn open() -> Option<Self> {
        let path = std::env::var_os("PONTIFEX_UNSEEN")?;
        let text = std::fs::read_to_string(path).expect("PONTIFEX_UNSEEN names a text file");
        Some(Self(text.to_ascii_uppercase()))
    }

    /// So many letters, from the start of a word.
    fn passage(&self, chance: &mut Chance, letters: usize) -> String {
        let start = chance.rng.random_range(0..self.0.len() - 10 * letters);
        let rest = self.0.bytes().skip(start);
        rest.skip_while(|&byte| byte != b' ')
            .filter(u8::is_ascii_uppercase)
            .take(letters)
            .map(char::from)
            .collect()
    }

    /// The text ends thirty letters after a slip in the message.
    fn thirty_letters_after(&self, chance: &mut Chance, kind: Kind) -> Run {
        let before = chance.rng.random_range(0..20);
        let plaintext = self.passage(chance, before + 30);
        rescue(chance.trial(KEY_LENGTH, &plaintext, &[Planned::Once(kind, before..before + 1)]))
    }
}

fn rescue(trial: Trial) -> Run {
    let passphrase = trial.passphrase.clone();
    let ciphertext = trial.sent.ciphertext.clone();
    Run::new(trial, &["rescue", "--passphrase", &passphrase], ciphertext)
}

pub fn measure() {
    let Some(unseen) = Unseen::open() else {
        return println!("\nPONTIFEX_UNSEEN is not set, so rescue is not measured.");
    };
    measure_slips(&unseen);
    measure_clean(&unseen);
}

fn measure_slips(unseen: &Unseen) {
    let table = Table::new("rescue", &[READ, EXACT, CONFIDENT]);
    let sizes = [(30, 1, 420), (60, 1, 420), (60, 2, 200), (100, 3, 100), (200, 5, 100), (1000, 10, 10)];
    for (letters, slips, trials) in sizes {
        table.row(&format!("{letters} letters, {slips} slips"), trials, |chance, nth| {
            let plaintext = unseen.passage(chance, letters);
            let mut plan = spread(chance, slips, letters, 20);
            plan[0] = Planned::Once(in_turn(&KINDS, nth), 0..letters / slips - 20);
            rescue(chance.trial(KEY_LENGTH, &plaintext, &plan))
        });
    }
    table.row("60 letters, one habit", 170, |chance, nth| {
        let plaintext = unseen.passage(chance, 60);
        rescue(chance.trial(KEY_LENGTH, &plaintext, &one_habit(nth)))
    });
    let tuned = [&UNNAMED[..], &MORE_NAMED].concat();
    table.row("any slip", 98, |chance, nth| unseen.thirty_letters_after(chance, in_turn(&tuned, nth)));
    table.row("held out, any slip", 100, |chance, nth| {
        unseen.thirty_letters_after(chance, in_turn(&UNNAMED_HELD_OUT, nth))
    });
    table.row("card lost, 30 letters after", 100, |chance, _| {
        unseen.thirty_letters_after(chance, CARD_LOST)
    });
    table.row("card left in the box, 30 letters", 100, |chance, _| {
        let plaintext = unseen.passage(chance, 30);
        rescue(chance.card_left_in_the_box(KEY_LENGTH, &plaintext))
    });
    table.row("passphrase miscopied", 120, |chance, nth| {
        let plaintext = unseen.passage(chance, 30);
        rescue(chance.miscopied_passphrase(KEY_LENGTH, &plaintext, PASSPHRASE_SLIPS[nth % PASSPHRASE_SLIPS.len()]))
    });
}

fn measure_clean(unseen: &Unseen) {
    let table = Table::new("rescue with no slip", &[NO_SLIP, EXACT, CONFIDENT]);
    for letters in [20, 100] {
        table.row(&format!("clean, {letters} letters"), 500, |chance, _| {
            let plaintext = unseen.passage(chance, letters);
            rescue(chance.trial(KEY_LENGTH, &plaintext, &[]))
        });
    }
    table.row("clean, with 5 to 30 code letters", 75, |chance, nth| {
        let mut plaintext = unseen.passage(chance, 40);
        let count = chance.rng.random_range(5..=30);
        // At the start, in the middle and at the end, in turn.
        plaintext.insert_str(20 * (nth % 3), &chance.letters(count));
        rescue(chance.trial(KEY_LENGTH, &plaintext, &[]))
    });
    for (letters, trials) in [(20, 20), (100, 5)] {
        table.row(&format!("wrong key, {letters} letters"), trials, |chance, _| {
            let plaintext = unseen.passage(chance, letters);
            let trial = chance.trial(KEY_LENGTH, &plaintext, &[]);
            rescue(Trial { passphrase: chance.passphrase(KEY_LENGTH), ..trial })
        });
    }
}
