//! Counts, kept so that their intervals allow for correlation.
//!
//! The outputs of one deck depend on each other, which is the lab's whole subject. Separately shuffled decks do not.
//! So a deck is one sample, and an interval comes from the scatter between samples.

use std::collections::BTreeMap;

use statrs::distribution::{ContinuousCDF, StudentsT};

use super::Estimate;

/// What an experiment has counted, under keys of its own.
#[derive(Clone)]
pub struct Tally<K> {
    pub rounds: u64,
    pub letters: u64,
    ratios: BTreeMap<K, Ratio>,
}

impl<K: Ord> Tally<K> {
    pub fn new() -> Self {
        Self { rounds: 0, letters: 0, ratios: BTreeMap::new() }
    }

    /// Adds what one independent sample gave.
    pub fn add(&mut self, key: K, hits: impl TryInto<i128>, trials: impl TryInto<i128>) {
        let (x, n) = (hits.try_into().unwrap_or_default(), trials.try_into().unwrap_or_default());
        let sample = Ratio {
            samples: 1,
            hits: x,
            trials: n,
            squares: [x * x, x * n, n * n],
        };
        self.ratios.entry(key).or_default().absorb(sample);
    }

    pub fn absorb(&mut self, other: Self) {
        self.rounds += other.rounds;
        self.letters += other.letters;
        for (key, ratio) in other.ratios {
            self.ratios.entry(key).or_default().absorb(ratio);
        }
    }

    pub fn get(&self, key: K) -> Ratio {
        self.ratios.get(&key).copied().unwrap_or_default()
    }

    pub fn rate(&self, key: K) -> Estimate {
        self.get(key).rate()
    }

    pub fn iter(&self) -> impl Iterator<Item = (&K, &Ratio)> {
        self.ratios.iter()
    }
}

/// Hits over trials, summed over samples. Whole numbers add up the same in any order.
#[derive(Clone, Copy, Default)]
pub struct Ratio {
    samples: u64,
    hits: i128,
    trials: i128,
    /// The sums of hits², hits × trials and trials².
    squares: [i128; 3],
}

impl Ratio {
    fn absorb(&mut self, other: Self) {
        self.samples += other.samples;
        self.hits += other.hits;
        self.trials += other.trials;
        self.squares.iter_mut().zip(other.squares).for_each(|(sum, term)| *sum += term);
    }

    pub fn hits(self) -> f64 {
        self.hits as f64
    }

    pub fn trials(self) -> f64 {
        self.trials as f64
    }

    fn value(self) -> f64 {
        self.hits() / self.trials()
    }

    /// The variance of the value, from the scatter between two or more samples.
    fn variance(self) -> f64 {
        let ([xx, xn, nn], value, samples) = (self.squares.map(|sum| sum as f64), self.value(), self.samples as f64);
        (xx - 2.0 * value * xn + value * value * nn).max(0.0) / self.trials().powi(2) * samples / (samples - 1.0)
    }

    /// How many standard errors make a 95% interval.
    fn quantile(self) -> f64 {
        // Past a thousand samples Student's t has all but stopped shrinking; one sample has no scatter to judge by.
        let freedom = if self.samples < 2 {
            1000
        } else {
            (self.samples - 1).min(1000)
        };
        StudentsT::new(0.0, 1.0, freedom as f64)
            .expect("freedom is positive")
            .inverse_cdf(0.975)
    }

    /// How many times the variance exceeds what independent trials would give.
    pub fn design_effect(self) -> f64 {
        if self.samples < 2 || self.hits == 0 || self.hits == self.trials {
            return 1.0;
        }
        self.variance() * self.trials() / (self.value() * (1.0 - self.value()))
    }

    /// The proportion of hits, with Wilson's interval on the effective number of trials. That is never taken to be more
    /// than the real number, so a rare event that has not yet shown its scatter gets no false precision.
    pub fn rate(self) -> Estimate {
        if self.trials == 0 {
            return Estimate { value: 0.0, low: 0.0, high: 1.0 };
        }
        let value = self.value();
        let spread = self.quantile().powi(2) * self.design_effect().max(1.0) / self.trials();
        let reach = (spread * value * (1.0 - value) + spread * spread / 4.0).sqrt();
        let end = |reach: f64| (value + spread / 2.0 + reach) / (1.0 + spread);
        Estimate {
            value,
            low: end(-reach).clamp(0.0, value),
            high: end(reach).clamp(value, 1.0),
        }
    }

    /// The ratio of two sums that may have either sign, once the lower one is clearly positive.
    pub fn quotient(self) -> Option<Estimate> {
        let scatter = self.squares[2] as f64 - self.trials().powi(2) / self.samples as f64;
        let is_clear = self.samples >= 2 && self.trials() > 5.0 * scatter.max(0.0).sqrt();
        is_clear.then(|| Estimate::around(self.value(), self.quantile() * self.variance().sqrt()))
    }
}

#[cfg(test)]
mod tests {
    use rand::RngExt;

    use super::*;
    use crate::cipher::testing::rng;

    fn ratio(samples: impl IntoIterator<Item = (i32, i32)>) -> Ratio {
        let mut tally = Tally::new();
        samples.into_iter().for_each(|(hits, trials)| tally.add((), hits, trials));
        tally.get(())
    }

    #[test]
    fn intervals_cover_the_truth_even_when_trials_come_in_clumps() {
        // Each toss is counted 25 times over, so an interval that took trials as independent would cover 30% of runs.
        let mut rng = rng(1);
        let mut sample = || (25 * (0..40).filter(|_| rng.random_bool(0.2)).count() as i32, 1000);
        let rates = (0..1000).map(|_| ratio((0..32).map(|_| sample())).rate());
        let covered = rates.filter(|rate| (rate.low..=rate.high).contains(&0.2)).count();
        assert!((930..=970).contains(&covered), "{covered}");
    }

    #[test]
    fn no_hits_is_not_certainty() {
        // Wilson's upper end for none in n is 3.84 / (n + 3.84).
        let rate = ratio([(0, 100)]).rate();
        assert!(rate.low == 0.0 && (rate.high - 0.037).abs() < 0.001, "{rate:?}");
        assert_eq!(ratio([]).rate().high, 1.0);
    }

    #[test]
    fn a_quotient_waits_for_its_denominator() {
        assert_eq!(ratio([(1, 5), (2, -4)]).quotient(), None);
        assert_eq!(ratio([(-50, 100), (-51, 102)]).quotient().unwrap().value, -0.5);
    }
}
