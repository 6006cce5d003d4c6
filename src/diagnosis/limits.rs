//! What is too much to search.

use crate::cipher::Rules;
use crate::work::Key;

/// Every slip in keying is followed to its end, so the work grows as the square of the passphrase.
const PASSPHRASE_LIMIT: usize = 500;
/// The most that the number of letters, times the square of the updates for each letter, may come to.
const WORK_LIMIT: usize = 100_000;

/// A search that would take too long.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum TooMuch {
    #[error(
        "the passphrase has {0} letters, and slips are sought in at most {PASSPHRASE_LIMIT}; \
         save the keyed deck with `pontifex deck`, and give that as the key"
    )]
    Passphrase(usize),
    #[error(
        "with {updates} updates a letter, slips are sought in at most {most} letters; give only the start of the work"
    )]
    Updates { updates: usize, most: usize },
}

pub fn within_limits(key: &Key, rules: Rules, letters: usize) -> Result<(), TooMuch> {
    if key.letters().len() > PASSPHRASE_LIMIT {
        return Err(TooMuch::Passphrase(key.letters().len()));
    }
    let updates = usize::from(rules.updates.get());
    let most = WORK_LIMIT / (updates * updates);
    if letters > most {
        return Err(TooMuch::Updates { updates, most });
    }
    Ok(())
}
