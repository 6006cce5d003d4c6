//! Which slips the trials are given.

use rand::RngExt;

use crate::sender::{Chance, HABITS, KINDS, Kind, Planned, Trial};

/// How many letters every trial's passphrase has.
pub const KEY_LENGTH: usize = 80;
/// How many of the habits are among the 42 kinds.
const HABITS_AMONG_KINDS: usize = 34;

/// The kinds in turn.
pub fn in_turn(kinds: &[Kind], nth: usize) -> Kind {
    kinds[nth % kinds.len()]
}

/// Where a slip comes among those of its trial.
#[derive(Clone, Copy, PartialEq)]
pub enum Order {
    First,
    Later,
}

impl Order {
    pub fn of(nth: usize) -> Self {
        if nth == 0 { Self::First } else { Self::Later }
    }
}

/// One of the 42 kinds. Only the first slip can be one of keying.
pub fn any_kind(chance: &mut Chance, order: Order) -> Kind {
    loop {
        let kind = KINDS[chance.rng.random_range(0..KINDS.len())];
        if order == Order::First || !kind.is_of_keying() {
            return kind;
        }
    }
}

/// Slips in stretches of the message that leave `after` letters behind each.
pub fn spread(chance: &mut Chance, slips: usize, letters: usize, after: usize) -> Vec<Planned> {
    let stretch = letters / slips;
    let mut plan = Vec::new();
    for nth in 0..slips {
        let start = nth * stretch;
        plan.push(Planned::Once(any_kind(chance, Order::of(nth)), start..start + stretch - after));
    }
    plan
}

/// The habits among the 42 kinds, in turn.
pub fn one_habit(nth: usize) -> [Planned; 1] {
    let (name, _) = HABITS[nth % HABITS_AMONG_KINDS];
    [Planned::Habit(Kind::named(name))]
}

/// A trial whose plaintext is random letters.
pub fn on_random_text(chance: &mut Chance, letters: usize, plan: &[Planned]) -> Trial {
    let plaintext = chance.letters(letters);
    chance.trial(KEY_LENGTH, &plaintext, plan)
}
