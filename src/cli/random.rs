//! The source of a command's random choices.

use rand::SeedableRng;
use rand_chacha::ChaCha8Rng;

/// Random numbers from a seed, or from the system's source.
pub fn random(seed: Option<u64>) -> ChaCha8Rng {
    match seed {
        Some(seed) => ChaCha8Rng::seed_from_u64(seed),
        None => rand::make_rng(),
    }
}
