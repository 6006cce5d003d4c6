//! How the cycle that a deck falls into grows with the deck, from sampled starts.

use std::f64::consts::PI;

use statrs::distribution::{ContinuousCDF, StudentsT};

use crate::cipher::{Deck, DeckSize};
use crate::kernel::Pack;
use crate::lab::backwards::placings_by_pre_images;
use crate::lab::chart::{Chart, ChartSeries, Point, Scale};
use crate::lab::estimate::Estimate;
use crate::lab::finding::{DifferenceReason, LabFinding};
use crate::lab::table::{LabTable, TableCell};
use crate::lab::tally::UPPER_QUANTILE;

pub const FEWEST_SAMPLED: usize = 8;
/// One card more would take several minutes, in batches too long to interrupt.
const MOST_SAMPLED: usize = 16;
/// The least that gives a slope an interval.
const FEWEST_SIZES: usize = 3;
/// The shuffles that are followed for each size.
pub const STARTS: u64 = 8;

fn states(cards: usize) -> f64 {
    (1..=cards).map(|factor| factor as f64).product()
}

/// How many sizes are sampled: those whose number of orders has a square root of at most `rounds`, since
/// a cycle takes roughly that root to find. There are always enough to fit a slope to.
pub fn sampled_sizes(rounds: u64) -> u64 {
    (FEWEST_SAMPLED..=MOST_SAMPLED)
        .filter(|&cards| states(cards).sqrt() <= rounds as f64)
        .count()
        .max(FEWEST_SIZES) as u64
}

pub struct Descent {
    /// The length of the cycle that the deck fell into.
    pub cycle: u64,
    /// The updates that it took to find that out.
    pub updates: u64,
}

/// Follows a deck into its cycle by Brent's method, which holds only two decks.
pub fn descend(start: Pack<2>) -> Descent {
    let mut landmark = start;
    let mut pack = start;
    let mut since_landmark = 0;
    for updates in 1u64.. {
        pack = pack.updated();
        since_landmark += 1;
        if pack == landmark {
            return Descent { cycle: since_landmark, updates };
        }
        if updates.is_power_of_two() {
            landmark = pack;
            since_landmark = 0;
        }
    }
    unreachable!("a deck has too few orders to go on for ever")
}

/// The mean length of the cycles that the starts with one size of deck fell into.
#[derive(Clone, Copy)]
pub struct SampledSize {
    pub cards: usize,
    pub mean_cycle: f64,
}

/// The mean cycle from a random start, in a random map whose counts of pre-images have this variance. It is 1 for a map
/// with no constraint, and the nearer it is to 0, the more seldom two paths meet.
fn in_random_map(cards: usize, variance: f64) -> f64 {
    (PI * states(cards) / (8.0 * variance)).sqrt()
}

/// The same for a random map with Solitaire's counts of pre-images, whose mean is 1.
fn in_map_like_ours(cards: usize) -> f64 {
    let placings = placings_by_pre_images(Deck::ordered(DeckSize::of(cards).unwrap_or_default()));
    // The variance is the mean squared distance of a deck's count of pre-images from 1.
    let squares: f64 = (0..)
        .zip(placings)
        .map(|(count, placings)| f64::from(count - 1).powi(2) * f64::from(placings))
        .sum();
    in_random_map(cards, squares / f64::from(placings.iter().sum::<u32>()))
}

/// The slope of log cycle against log states. Starts with one size mostly share a cycle, so each size is one sample.
fn exponent(sampled: &[SampledSize]) -> Option<Estimate> {
    if sampled.len() < FEWEST_SIZES {
        return None;
    }
    let count = sampled.len() as f64;
    let points: Vec<(f64, f64)> = sampled
        .iter()
        .map(|size| (states(size.cards).ln(), size.mean_cycle.ln()))
        .collect();
    let mean_x = points.iter().map(|(x, _)| x).sum::<f64>() / count;
    let mean_y = points.iter().map(|(_, y)| y).sum::<f64>() / count;
    let spread: f64 = points.iter().map(|(x, _)| (x - mean_x).powi(2)).sum();
    let slope = points.iter().map(|(x, y)| (x - mean_x) * (y - mean_y)).sum::<f64>() / spread;
    let residue: f64 = points.iter().map(|(x, y)| (y - mean_y - slope * (x - mean_x)).powi(2)).sum();
    // Fitting the line uses up two degrees of freedom.
    let freedom = count - 2.0;
    let quantile = StudentsT::new(0.0, 1.0, freedom).ok()?.inverse_cdf(UPPER_QUANTILE);
    Some(Estimate::around(slope, quantile * (residue / freedom / spread).sqrt()))
}

pub fn findings(sampled: &[SampledSize]) -> Vec<LabFinding> {
    let mut findings = Vec::new();
    if let Some(exponent) = exponent(sampled) {
        let finding = LabFinding::new("cycle_growth_exponent", "cycles grow as the states to the power", exponent);
        findings.push(
            finding
                .claimed("near 1", 0.9..=1.1)
                .differing_by(DifferenceReason::MeetingPaths),
        );
    }
    let digits = in_map_like_ours(DeckSize::Full.cards()).log10().round();
    findings.push(LabFinding::exact(
        "extrapolated_cycle_digits",
        "54 cards, extrapolated: 10 to the",
        digits,
    ));
    findings
}

pub fn table(sampled: &[SampledSize]) -> LabTable {
    let rows = sampled.iter().map(|size| {
        let over_root = size.mean_cycle / states(size.cards).sqrt();
        [
            TableCell::text(size.cards),
            TableCell::rounded(size.mean_cycle),
            TableCell::text(format!("{over_root:.1}")),
            TableCell::rounded(in_map_like_ours(size.cards)),
        ]
    });
    let columns = ["cards", "mean cycle", "over the root of the states", "a map like ours"];
    LabTable::new("Sampled starts", columns, rows)
}

pub fn chart(sampled: &[SampledSize]) -> Chart {
    let sizes = sampled.iter().map(|size| size.cards);
    let measured = sampled
        .iter()
        .map(|size| Point { x: size.cards as f64, y: Estimate::exact(size.mean_cycle) });
    Chart {
        title: "The cycle that a small deck falls into",
        x_label: "cards, two of them jokers",
        y_label: "mean cycle",
        y_scale: Scale::Log,
        series: vec![
            ChartSeries { name: "Solitaire".into(), points: measured.collect() },
            ChartSeries::exact("random map", sizes.clone(), |cards| in_random_map(cards, 1.0)),
            ChartSeries::exact("bijection", sizes.clone(), |cards| states(cards) / 2.0),
            ChartSeries::exact("map like ours", sizes, in_map_like_ours),
        ],
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_start_ends_in_one_of_the_cycles_that_a_full_enumeration_finds() {
        assert!([66, 39, 11].contains(&descend(Pack::new(1..=6)).cycle));
        assert_eq!(descend(Pack::new([1, 5, 2, 6, 4, 3])).cycle, 11);
    }

    #[test]
    fn the_exponent_of_a_power_law_is_its_power() {
        let sampled: Vec<_> = (8..12)
            .map(|cards| SampledSize { cards, mean_cycle: 3.0 * states(cards).powf(0.7) })
            .collect();
        let found = exponent(&sampled).unwrap();
        assert!((found.value - 0.7).abs() < 1e-9 && found.margin() < 1e-6);
    }
}
