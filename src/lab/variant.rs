//! The paper's changes to the cipher, in any combination, and what each costs by hand.

use crate::cipher::Extraction;
use crate::kernel::{ORDINARY, Rule};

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
    pub(super) const NUMBER_BITS: u32 = 16;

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
                for updates in 1..=3 {
                    variants.push(Self { extraction, updates, has_third_joker });
                }
            }
        }
        variants
    }

    /// Different for each variant, and no wider than [`Self::NUMBER_BITS`].
    pub(super) fn number(self) -> u64 {
        u64::from(self.updates) << 8 | (self.extraction as u64) << 1 | u64::from(self.has_third_joker)
    }

    /// Its changes, such as "double, 2 updates".
    pub fn name(self) -> String {
        if self == Self::STANDARD {
            return "standard".into();
        }
        let mut changes = Vec::new();
        if self.has_third_joker {
            changes.push("third joker".into());
        }
        if self.extraction != Extraction::Standard {
            changes.push(self.extraction.to_string());
        }
        if self.updates > 1 {
            changes.push(format!("{} updates", self.updates));
        }
        changes.join(", ")
    }

    /// The command that practises it. The trainer has no third joker.
    pub(super) fn command(self) -> String {
        let mut command = String::from("pontifex train --shuffle");
        if self.extraction != Extraction::Standard {
            command += &format!(" --extract {}", self.extraction);
        }
        if self.updates > 1 {
            command += &format!(" --updates {}", self.updates);
        }
        command
    }

    pub(super) fn rule(self) -> Rule {
        Rule { extraction: self.extraction, updates: self.updates }
    }

    pub(super) fn hand_work(self) -> HandWork {
        let updates = f64::from(self.updates);
        let look_ups = f64::from(self.extraction.look_ups());
        let ordinary = f64::from(ORDINARY);
        let jokers = if self.has_third_joker { 3.0 } else { 2.0 };
        let cards = ordinary + jokers;
        // A joker at the bottom needs no count cut, but a look-up from one counts down the whole deck.
        let counted_in_cut = ordinary * (ordinary + 1.0) / 2.0 / cards;
        let counted_in_look_up = counted_in_cut + jokers * (cards - 1.0) / cards;
        // Each joker's move is a step, and so is each of the two cuts.
        let steps_in_update = jokers + 2.0;
        let additions = f64::from(self.extraction == Extraction::Sum);
        let rounds_a_letter = cards / ordinary;
        HandWork {
            steps: rounds_a_letter * (updates * steps_in_update + look_ups + additions),
            cards_counted: rounds_a_letter * (updates * counted_in_cut + look_ups * counted_in_look_up),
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
