//! Key numbers as evidence for one reading of a sheet over another.

use crate::cipher::Letter;

/// A reading must fit so many letters more than its rival to win by that, since one in 26 fits by chance.
pub const CONVINCING: usize = 3;

/// At how many places the two have the same letter.
pub fn agreement(ours: &[Letter], theirs: &[Letter]) -> usize {
    ours.iter().zip(theirs).filter(|(our, their)| our == their).count()
}
