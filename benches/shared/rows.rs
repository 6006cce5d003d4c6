//! What the benchmarks that print rows of seeded simulations have in common: their options and their seeds.

/// Whether a row is to be run: its name holds one of the words on the command line, or there are none.
pub fn is_chosen(name: &str) -> bool {
    let words: Vec<_> = std::env::args().skip(1).filter(|arg| !arg.starts_with('-')).collect();
    words.is_empty() || words.iter().any(|word| name.contains(word))
}

pub fn has_flag(flag: &str) -> bool {
    std::env::args().any(|arg| arg == flag)
}

/// How many of a row's simulations to run: all of them, or one in N under `--share=N`.
pub fn share_of(count: usize) -> usize {
    count.div_ceil(number_after("--share=").unwrap_or(1))
}

fn number_after(option: &str) -> Option<usize> {
    std::env::args().find_map(|arg| arg.strip_prefix(option)?.parse().ok())
}

/// The seed of a row's `nth` simulation. It comes from the row's name, so it is the same whichever rows are run.
/// `--seed=N` gives other simulations, which nothing has been tuned on.
pub fn seed(name: &str, nth: usize) -> u64 {
    let mut hash = number_after("--seed=").unwrap_or(0) as u64;
    for byte in name.bytes() {
        hash = hash.wrapping_mul(31).wrapping_add(byte.into());
    }
    hash ^ nth as u64
}
