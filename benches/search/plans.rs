//! Which slips the trials are given.

use rand::RngExt;

use crate::sender::{Chance, HABITS, KINDS, Kind, Planned, Trial};

/// How many letters every trial's passphrase has.
pub const KEYED: usize = 80;
/// How many of the habits are among the 42 kinds.
const HABITS_AMONG_KINDS: usize = 34;

/// The kinds in turn.
pub fn in_turn(kinds: &[Kind], nth: usize) -> Kind {
    kinds[nth % kinds.len()]
}

/// One of the 42 kinds. Only the first slip can be one of keying.
pub fn any_kind(chance: &mut Chance, is_first: bool) -> Kind {
    let mut kinds = std::iter::repeat_with(|| KINDS[chance.0.random_range(0..KINDS.len())]);
    kinds.find(|kind| is_first || !kind.is_of_keying()).unwrap()
}

/// Slips in stretches of the message that leave `after` letters behind each.
pub fn spread(chance: &mut Chance, slips: usize, letters: usize, after: usize) -> Vec<Planned> {
    let each = letters / slips;
    (0..slips)
        .map(|nth| Planned::Once(any_kind(chance, nth == 0), nth * each..(nth + 1) * each - after))
        .collect()
}

/// The habits among the 42 kinds, in turn.
pub fn one_habit(nth: usize) -> [Planned; 1] {
    let (name, _) = HABITS[nth % HABITS_AMONG_KINDS];
    [Planned::Habit(Kind::named(name))]
}

/// A trial whose plaintext is random letters.
pub fn on_random_text(chance: &mut Chance, letters: usize, plan: &[Planned]) -> Trial {
    let plaintext = chance.letters(letters);
    chance.trial(KEYED, &plaintext, plan)
}
