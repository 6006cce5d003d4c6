//! The paper's changes to the cipher, in any combination, and what each costs by hand.

use super::batch::Batch;
use super::experiments::keystreams;
use super::tally::Tally;
use crate::cipher::Extraction;
use crate::kernel::{LANES, ORDINARY, Rule, look_ups};

/// A step is taken to be as much work as counting off this many cards.
const CARDS_TO_A_STEP: f64 = 10.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Variant {
    pub extraction: Extraction,
    pub updates: u8,
    pub has_third_joker: bool,
}

/// The mean for one letter, joker outputs allowed for.
pub(super) struct HandWork {
    pub steps: f64,
    pub cards_counted: f64,
}

impl Variant {
    pub const STANDARD: Self = Self {
        extraction: Extraction::Standard,
        updates: 1,
        has_third_joker: false,
    };

    /// Each output rule, with one to three updates, and with two jokers or three.
    pub(super) fn combinations() -> Vec<Self> {
        let mut variants = Vec::new();
        for has_third_joker in [false, true] {
            for &extraction in Extraction::ALL {
                variants.extend((1..=3).map(|updates| Self { extraction, updates, has_third_joker }));
            }
        }
        variants
    }

    /// Different for each variant, and under 2¹⁶.
    pub(super) fn number(self) -> u64 {
        u64::from(self.updates) << 8 | (self.extraction as u64) << 1 | u64::from(self.has_third_joker)
    }

    pub(super) fn name(self) -> String {
        let changes = [
            self.has_third_joker.then(|| "third joker".into()),
            (self.extraction != Extraction::Standard).then(|| self.extraction.to_string()),
            (self.updates > 1).then(|| format!("{} updates", self.updates)),
        ];
        if self == Self::STANDARD {
            "standard".into()
        } else {
            Vec::from_iter(changes.into_iter().flatten()).join(", ")
        }
    }

    pub(super) fn command(self) -> String {
        let extract = (self.extraction != Extraction::Standard).then(|| format!(" --extract {}", self.extraction));
        let updates = (self.updates > 1).then(|| format!(" --updates {}", self.updates));
        format!("pontifex train --shuffle{}{}", extract.unwrap_or_default(), updates.unwrap_or_default())
    }

    pub(super) fn keystreams(self, batch: Batch, tally: &mut Tally<impl Ord>) -> [Vec<u8>; LANES] {
        let rule = Rule { extraction: self.extraction, updates: self.updates };
        if self.has_third_joker {
            keystreams::<3>(batch, rule, tally)
        } else {
            keystreams::<2>(batch, rule, tally)
        }
    }

    pub(super) fn hand_work(self) -> HandWork {
        let updates = f64::from(self.updates);
        let look_ups = f64::from(look_ups(self.extraction));
        let ordinary = f64::from(ORDINARY);
        let jokers = if self.has_third_joker { 3.0 } else { 2.0 };
        let cards = ordinary + jokers;
        let cut = ordinary * (ordinary + 1.0) / 2.0 / cards;
        let look_up = cut + jokers * (cards - 1.0) / cards;
        let additions = f64::from(self.extraction == Extraction::Sum);
        let rounds = cards / ordinary;
        HandWork {
            steps: rounds * (updates * (jokers + 2.0) + look_ups + additions),
            cards_counted: rounds * (updates * cut + look_ups * look_up),
        }
    }

    /// The hand work as one number.
    pub(super) fn cost(self) -> u64 {
        let work = self.hand_work();
        (work.cards_counted + CARDS_TO_A_STEP * work.steps).round() as u64
    }
}

impl Ord for Variant {
    fn cmp(&self, other: &Self) -> std::cmp::Ordering {
        self.number().cmp(&other.number())
    }
}

impl PartialOrd for Variant {
    fn partial_cmp(&self, other: &Self) -> Option<std::cmp::Ordering> {
        Some(self.cmp(other))
    }
}
