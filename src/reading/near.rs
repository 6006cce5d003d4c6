//! The keys, plaintexts and keystreams that a ciphertext is tried with, and their odds as things now stand.
//!
//! One rule here is above the odds: a documented label that is not yet used shuts out every other candidate for its
//! role.

use std::cell::OnceCell;

use super::extent::{SAME_LENGTH, are_same_length};
use super::hints::Hint;
use super::keys::{KeyFinder, KeyOption, KeySource, Warrant, could_be_keystream};
use super::label::Documented;
use super::message::Assignment;
use super::odds::odds_if;
use super::pairing::KeyNumbers;
use super::role::Role;
use super::run::Run;
use super::scan::Scan;
use super::texts::{TextOption, plaintext_options};
use crate::slips::{BIT, Bits};
use crate::work::Key;

/// How many runs on each side of a ciphertext are tried with it, beside those at the start of the file. This limit is
/// what keeps the time in proportion to the length of the file.
pub const NEAR: usize = 120;
/// A file with many ciphertexts has each one's parts close by. So it shares out this many runs, down to the fewest.
const RUNS_FOR_ALL: usize = 4000;
const FEWEST_NEAR: usize = 8;
/// A log has its key and its text this near to the start of the file, however far away its result is.
const AT_THE_START: usize = 30;
/// What is used for one message may serve another, as a key does for a class, but with no more than these odds.
const USED_AGAIN: Bits = 2 * BIT;

pub struct Candidates<'a> {
    scan: &'a Scan,
    is_key_given: bool,
    /// How many runs on each side are near.
    reach: usize,
    pub keys: KeyFinder<'a>,
    /// Those of each run, once they have been asked for.
    plaintexts: Vec<OnceCell<Vec<TextOption<'a>>>>,
}

impl<'a> Candidates<'a> {
    pub fn new(scan: &'a Scan, given: Option<&Key>, ciphertexts: usize) -> Self {
        let plaintexts = vec![OnceCell::new(); scan.runs.len()];
        Self {
            scan,
            is_key_given: given.is_some(),
            reach: (RUNS_FOR_ALL / ciphertexts.max(1)).clamp(FEWEST_NEAR, NEAR),
            keys: KeyFinder::new(scan, given),
            plaintexts,
        }
    }

    fn runs_near(&self, run: &Run) -> impl Iterator<Item = &'a Run> + use<'a> {
        let runs = &self.scan.runs;
        let from = run.id.saturating_sub(self.reach);
        runs[..from.min(AT_THE_START)]
            .iter()
            .chain(&runs[from..runs.len().min(run.id + self.reach)])
    }

    pub fn plaintexts(&self, file: &Assignment, ciphertext: &Run) -> Vec<TextOption<'a>> {
        let lengths = self.lengths_of(ciphertext);
        let mut options = Vec::new();
        for run in self.runs_near(ciphertext) {
            for option in self.plaintexts[run.id].get_or_init(|| plaintext_options(self.scan, run)) {
                let odds = match file.roles[option.start.token] {
                    None => option.odds,
                    Some(Role::Plaintext) => option.odds.min(USED_AGAIN),
                    Some(_) => continue,
                };
                let fits = option.start.is_first() && lengths.iter().any(|&own| are_same_length(run.items.len(), own));
                let odds = odds + odds_by_distance(ciphertext, run) + odds_if(fits, SAME_LENGTH);
                options.push(TextOption { odds, ..*option });
            }
        }
        let is_bound = |option: &TextOption| option.start.run.label.is(Documented::Plaintext);
        if options
            .iter()
            .any(|option| is_bound(option) && file.roles[option.start.token].is_none())
        {
            options.retain(is_bound);
        }
        options
    }

    /// How many letters a ciphertext has by the end of each of its first lines.
    fn lengths_of(&self, ciphertext: &Run) -> Vec<usize> {
        let mut lengths = vec![ciphertext.items.len()];
        let mut line = ciphertext;
        while let Some(below) = line.below.filter(|_| line.is_text() && lengths.len() < 8) {
            line = &self.scan.runs[below];
            lengths.push(lengths[lengths.len() - 1] + line.items.len());
        }
        lengths
    }

    pub fn keys(&self, file: &Assignment, near: &Run) -> Vec<KeyOption<'a>> {
        let mut options = self.keys.unwritten.clone();
        for run in self.runs_near(near).filter(|_| !self.is_key_given) {
            for option in self.keys.options_in(run) {
                let mut option = option.clone();
                match [option.tokens.start, option.tokens.end - 1].map(|token| file.roles[token]) {
                    [None, None] => {}
                    [Some(Role::Passphrase), Some(Role::Passphrase)]
                    | [Some(Role::StartingDeck), Some(Role::StartingDeck)] => {
                        option.odds = option.odds.min(USED_AGAIN);
                        // The keystream and the decks that bear it out are those of the message that has it.
                        option.support = 0;
                        option.warrant = option.warrant.min(Warrant::Mentioned);
                    }
                    _ => continue,
                }
                option.odds += odds_by_distance(near, run);
                options.push(option);
            }
        }
        if options.iter().any(|option| option.warrant == Warrant::Binding) {
            options.retain(|option| option.warrant == Warrant::Binding || is_used(file, option));
        }
        options.extend(self.carried_on(file, near));
        options
    }

    /// The deck as the message before this run left it.
    fn carried_on(&self, file: &Assignment, run: &Run) -> Option<KeyOption<'a>> {
        let before = file.messages.get(file.owner(run))?;
        let mut stream = before.key.as_ref()?.stream.clone();
        stream.nth(before.ciphertext.letters.len().checked_sub(1)?);
        Some(
            self.keys
                .tried(KeyOption::new(KeySource::CarriedOn, None, stream.deck()), stream.deck()),
        )
    }

    pub fn keystreams(&self, file: &Assignment, ciphertext: &Run) -> Vec<&'a Run> {
        let others = self.runs_near(ciphertext).filter(|run| run.id != ciphertext.id);
        others.filter(|run| could_be_keystream(run) && file.is_free(run)).collect()
    }

    /// The plaintext and the keystream can trade places in a sum, so their labels and their signs must tell them apart.
    pub fn numbers_of_keystream(&self, run: &Run, ciphertext: &Run) -> KeyNumbers {
        let by_label = odds_if(run.label.says(&[Hint::Key, Hint::Keystream]), 8 * BIT);
        let by_sign = odds_if(self.scan.page.before(run.first()).contains('+'), 2 * BIT);
        KeyNumbers {
            opening: run.opening_keys(self.scan.rules()),
            odds: by_label + by_sign + odds_by_distance(ciphertext, run),
            start: Some(run.first()),
        }
    }
}

/// Whether a key that is written in the file is already some message's.
pub fn is_used(file: &Assignment, option: &KeyOption) -> bool {
    option.run.is_some() && file.roles[option.tokens.start].is_some()
}

/// The parts of a message are near each other, and a key is more often above its texts than below them.
fn odds_by_distance(ciphertext: &Run, other: &Run) -> Bits {
    -3 * ciphertext.line.abs_diff(other.line).min(12) as Bits - odds_if(other.id > ciphertext.id, 4)
}
