//! Counts, kept so that their intervals allow for correlation.
//!
//! The outputs of one deck depend on each other, which is the lab's whole subject. Separately shuffled decks do not.
//! So a deck is one sample, and an interval comes from the scatter between samples.

use std::collections::BTreeMap;

use statrs::distribution::{ContinuousCDF, StudentsT};

use super::estimate::Estimate;

/// A 95% interval leaves out 2.5% at each end, so its upper end is at this quantile.
pub const UPPER_QUANTILE: f64 = 0.975;
/// Past this many degrees of freedom, Student's t has all but stopped shrinking.
const MOST_FREEDOM: u64 = 1000;
/// A sum is clearly positive once it is this many standard deviations above zero.
const CLEAR_DEVIATIONS: f64 = 5.0;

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
        let hits = hits.try_into().unwrap_or_default();
        let trials = trials.try_into().unwrap_or_default();
        let sample = Ratio {
            samples: 1,
            hits,
            trials,
            hits_squared: hits * hits,
            hits_by_trials: hits * trials,
            trials_squared: trials * trials,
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
    /// The sums of each sample's own products, from which the scatter is found.
    hits_squared: i128,
    hits_by_trials: i128,
    trials_squared: i128,
}

impl Ratio {
    fn absorb(&mut self, other: Self) {
        self.samples += other.samples;
        self.hits += other.hits;
        self.trials += other.trials;
        self.hits_squared += other.hits_squared;
        self.hits_by_trials += other.hits_by_trials;
        self.trials_squared += other.trials_squared;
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
        let value = self.value();
        let samples = self.samples as f64;
        // This is the sum over the samples of (hits - value × trials)², multiplied out.
        let residuals = self.hits_squared as f64 - 2.0 * value * self.hits_by_trials as f64
            + value * value * self.trials_squared as f64;
        residuals.max(0.0) / self.trials().powi(2) * samples / (samples - 1.0)
    }

    /// How many standard errors make a 95% interval.
    fn quantile(self) -> f64 {
        // One sample has no scatter to judge by. Its trials are taken to be independent, as in `design_effect`, so
        // the large-sample quantile serves.
        let freedom = if self.samples < 2 {
            MOST_FREEDOM
        } else {
            (self.samples - 1).min(MOST_FREEDOM)
        };
        StudentsT::new(0.0, 1.0, freedom as f64)
            .expect("freedom is positive")
            .inverse_cdf(UPPER_QUANTILE)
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
        // This is the z²/n of Wilson's formula.
        let spread = self.quantile().powi(2) * self.design_effect().max(1.0) / self.trials();
        let reach = (spread * value * (1.0 - value) + spread * spread / 4.0).sqrt();
        let centre = value + spread / 2.0;
        let low = (centre - reach) / (1.0 + spread);
        let high = (centre + reach) / (1.0 + spread);
        Estimate {
            value,
            low: low.clamp(0.0, value),
            high: high.clamp(value, 1.0),
        }
    }

    /// The ratio of two sums that may have either sign, once the denominator is clearly positive.
    pub fn quotient(self) -> Option<Estimate> {
        // The samples' squared distances from their mean add up to about the variance of the denominator.
        let scatter = self.trials_squared as f64 - self.trials().powi(2) / self.samples as f64;
        let is_clear = self.samples >= 2 && self.trials() > CLEAR_DEVIATIONS * scatter.max(0.0).sqrt();
        is_clear.then(|| Estimate::around(self.value(), self.quantile() * self.variance().sqrt()))
    }
}

#[cfg(test)]
mod tests {
    use rand::{Rng, RngExt};

    use super::*;
    use crate::cipher::testing::rng;

    fn ratio(samples: impl IntoIterator<Item = (i32, i32)>) -> Ratio {
        let mut tally = Tally::new();
        for (hits, trials) in samples {
            tally.add((), hits, trials);
        }
        tally.get(())
    }

    /// Forty tosses that hit one time in five, each counted 25 times over.
    fn clumped_sample(rng: &mut impl Rng) -> (i32, i32) {
        let hits = (0..40).filter(|_| rng.random_bool(0.2)).count() as i32;
        (25 * hits, 1000)
    }

    #[test]
    fn intervals_cover_the_truth_even_when_trials_come_in_clumps() {
        // An interval that took these trials as independent would cover 30% of runs.
        let mut rng = rng(1);
        let rates = (0..1000).map(|_| ratio((0..32).map(|_| clumped_sample(&mut rng))).rate());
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
