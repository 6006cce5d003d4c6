//! How the cycle that a deck falls into grows with the deck, from sampled starts.

use std::f64::consts::PI;

use statrs::distribution::{ContinuousCDF, StudentsT};

use crate::cipher::{Deck, DeckSize};
use crate::kernel::Pack;
use crate::lab::Estimate;
use crate::lab::backwards::placings_by_pre_images;
use crate::lab::report::*;

pub const FEWEST_SAMPLED: usize = 8;
/// One card more would take several minutes, in batches too long to interrupt.
const MOST_SAMPLED: usize = 16;
/// The least that gives a slope an interval.
const FEWEST_SIZES: usize = 3;
pub const STARTS: u64 = 8;

fn states(cards: usize) -> f64 {
    (1..=cards).map(|factor| factor as f64).product()
}

/// How many sizes are sampled: those whose number of orders has a square root of at most `rounds`.
pub fn sampled_sizes(rounds: u64) -> u64 {
    (FEWEST_SAMPLED..=MOST_SAMPLED)
        .filter(|&cards| states(cards).sqrt() <= rounds as f64)
        .count()
        .max(FEWEST_SIZES) as u64
}

pub struct Descent {
    pub cycle: u64,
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
pub struct Sampled {
    pub cards: usize,
    pub mean_cycle: f64,
}

/// The mean cycle from a random start, in a random map whose counts of pre-images have this variance. It is 1 for a map
/// with no constraint, and the nearer it is to 0, the more seldom two paths meet.
fn in_random_map(cards: usize, variance: f64) -> f64 {
    (PI * states(cards) / (8.0 * variance)).sqrt()
}

fn in_map_like_ours(cards: usize) -> f64 {
    let placings = placings_by_pre_images(Deck::ordered(DeckSize::of(cards).unwrap_or_default()));
    let squares: f64 = (0..)
        .zip(placings)
        .map(|(count, placings)| f64::from(count - 1).powi(2) * f64::from(placings))
        .sum();
    in_random_map(cards, squares / f64::from(placings.iter().sum::<u32>()))
}

/// The slope of log cycle against log states. Starts with one size mostly share a cycle, so each size is one sample.
fn exponent(sampled: &[Sampled]) -> Option<Estimate> {
    let count = Some(sampled.len()).filter(|&count| count >= FEWEST_SIZES)? as f64;
    let points = Vec::from_iter(sampled.iter().map(|size| (states(size.cards).ln(), size.mean_cycle.ln())));
    let mean_x = points.iter().map(|(x, _)| x).sum::<f64>() / count;
    let mean_y = points.iter().map(|(_, y)| y).sum::<f64>() / count;
    let spread: f64 = points.iter().map(|(x, _)| (x - mean_x).powi(2)).sum();
    let slope = points.iter().map(|(x, y)| (x - mean_x) * (y - mean_y)).sum::<f64>() / spread;
    let residue: f64 = points.iter().map(|(x, y)| (y - mean_y - slope * (x - mean_x)).powi(2)).sum();
    let quantile = StudentsT::new(0.0, 1.0, count - 2.0).ok()?.inverse_cdf(0.975);
    Some(Estimate::around(slope, quantile * (residue / (count - 2.0) / spread).sqrt()))
}

pub fn findings(sampled: &[Sampled]) -> Vec<Finding> {
    let growth = exponent(sampled).map(|exponent| {
        Finding::new("cycle_growth_exponent", "cycles grow as the states to the power", exponent)
            .claimed("near 1", 0.9..=1.1)
    });
    let digits = Estimate::exact(in_map_like_ours(DeckSize::Full.cards()).log10().round());
    growth
        .into_iter()
        .chain([Finding::new("extrapolated_cycle_digits", "54 cards, extrapolated: 10 to the", digits)])
        .collect()
}

pub fn table(sampled: &[Sampled]) -> Table {
    let row = |size: &Sampled| {
        let [cycle, like_ours] = [size.mean_cycle, in_map_like_ours(size.cards)].map(|mean| Cell::Exact(mean.round()));
        [
            Cell::text(size.cards),
            cycle,
            Cell::text(format!("{:.1}", size.mean_cycle / states(size.cards).sqrt())),
            like_ours,
        ]
    };
    Table::new(
        "Sampled starts",
        ["cards", "mean cycle", "over the root of the states", "a map like ours"],
        sampled.iter().map(row),
    )
}

pub fn chart(sampled: &[Sampled]) -> Chart {
    let sizes = || sampled.iter().map(|size| size.cards);
    let measured = sampled
        .iter()
        .map(|size| Point { x: size.cards as f64, y: Estimate::exact(size.mean_cycle) });
    Chart {
        title: "The cycle that a small deck falls into",
        x_label: "cards, two of them jokers",
        y_label: "mean cycle",
        y_scale: Scale::Log,
        series: vec![
            Series { name: "Solitaire".into(), points: measured.collect() },
            Series::exact("random map", sizes(), |cards| in_random_map(cards, 1.0)),
            Series::exact("bijection", sizes(), |cards| states(cards) / 2.0),
            Series::exact("map like ours", sizes(), in_map_like_ours),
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
        let sampled = Vec::from_iter((8..12).map(|cards| Sampled { cards, mean_cycle: 3.0 * states(cards).powf(0.7) }));
        let found = exponent(&sampled).unwrap();
        assert!((found.value - 0.7).abs() < 1e-9 && found.margin() < 1e-6);
    }
}
