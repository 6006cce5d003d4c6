//! One figure of ours, and how it stands beside the paper's.

use std::fmt;
use std::ops::RangeInclusive;

use serde::Serialize;

use super::estimate::Estimate;
use super::variant::Variant;

/// One figure of ours, beside the paper's if it has one.
#[derive(Clone, Debug, PartialEq)]
pub struct LabFinding {
    /// A stable name for scripts.
    pub id: String,
    pub label: String,
    pub ours: Estimate,
    pub paper: Option<PaperClaim>,
    /// The variant that the figure is of, where the experiment has picked one out.
    pub variant: Option<Variant>,
    /// What is to blame, should ours differ from the paper's.
    blame: DifferenceReason,
}

impl LabFinding {
    pub(super) fn new(id: impl Into<String>, label: impl Into<String>, ours: Estimate) -> Self {
        Self {
            id: id.into(),
            label: label.into(),
            ours,
            paper: None,
            variant: None,
            blame: DifferenceReason::Luck,
        }
    }

    /// A count, or a figure from a formula.
    pub(super) fn exact(id: impl Into<String>, label: impl Into<String>, value: f64) -> Self {
        Self::new(id, label, Estimate::exact(value))
    }

    /// Beside a number as the paper prints it. The paper sometimes truncates, so its last digit may be out by one.
    pub(super) fn printed(self, text: &str) -> Self {
        let value: f64 = text.parse().expect("a printed figure is a number");
        let unit = unit_of_last_digit(text);
        let mut agreement = Agreement::of(self.ours, value - unit..=value + unit);
        // An interval can seldom fit inside so narrow a range, so it is enough that one of ±5% or less overlaps it.
        let is_precise = self.ours.margin() <= value.abs() / 20.0;
        if agreement == Agreement::Open && is_precise {
            agreement = Agreement::Agrees;
        }
        self.beside(text, agreement)
    }

    /// Beside a statement that holds for values in a range.
    pub(super) fn claimed(self, text: &str, range: RangeInclusive<f64>) -> Self {
        let agreement = Agreement::of(self.ours, range);
        self.beside(text, agreement)
    }

    fn beside(self, text: &str, verdict: Agreement) -> Self {
        let claim = PaperClaim { says: text.to_owned(), verdict };
        Self { paper: Some(claim), ..self }
    }

    /// For a figure that is known to differ from the paper's, and not by luck.
    pub(super) fn differing_by(self, blame: DifferenceReason) -> Self {
        Self { blame, ..self }
    }

    pub(super) fn of_variant(self, variant: Variant) -> Self {
        Self { variant: Some(variant), ..self }
    }

    /// None if the paper has no such figure.
    pub fn verdict(&self) -> Option<Agreement> {
        self.paper.as_ref().map(|claim| claim.verdict)
    }

    /// Why ours differs from the paper's, if it does.
    pub fn why_it_differs(&self) -> Option<DifferenceReason> {
        (self.verdict() == Some(Agreement::Differs)).then_some(self.blame)
    }
}

/// 0.0001 for `0.0444`, and 1e-8 for `6.81e-6`.
fn unit_of_last_digit(number: &str) -> f64 {
    let (digits, exponent) = number.split_once('e').unwrap_or((number, "0"));
    let exponent: i32 = exponent.parse().unwrap_or_default();
    let decimals = digits.split_once('.').map_or(0, |(_, decimals)| decimals.len() as i32);
    10f64.powi(exponent - decimals)
}

/// What the paper says, in a few characters, and whether our figure bears it out.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct PaperClaim {
    pub says: String,
    pub verdict: Agreement,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Agreement {
    Agrees,
    Differs,
    /// The interval is still too wide to say.
    Open,
}

impl Agreement {
    fn of(ours: Estimate, claimed: RangeInclusive<f64>) -> Self {
        if ours.high < *claimed.start() || ours.low > *claimed.end() {
            Self::Differs
        } else if claimed.contains(&ours.low) && claimed.contains(&ours.high) {
            Self::Agrees
        } else {
            Self::Open
        }
    }
}

impl fmt::Display for Agreement {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Agrees => "agrees",
            Self::Differs => "differs",
            Self::Open => "open",
        })
    }
}

/// Why a figure of ours differs from the paper's. `wording::lab` explains each.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DifferenceReason {
    /// No way of counting runs gives the paper's rates.
    UnreproducedRuns,
    /// The paper rounds its entropy in nats before turning it into bits.
    RoundedEntropy,
    /// The paper works from a repeat rate that is rounded to 1/22.5.
    RoundedRepeatRate,
    /// The paper's sums take in placings where the jokers move each other.
    JokerPlacings,
    /// The paper's model does not let a joker put a pair back together.
    RejoinedPairs,
    /// The paper takes cycles to be like a bijection's.
    MeetingPaths,
    /// No other reason is known. The figure usually agrees, so this interval is taken to have missed by chance.
    Luck,
}

#[cfg(test)]
mod tests {
    use super::*;

    fn finding(value: f64, margin: f64) -> LabFinding {
        LabFinding::new("", "", Estimate::around(value, margin))
    }

    #[test]
    fn a_verdict_needs_a_narrow_interval_and_allows_one_in_the_last_digit() {
        assert_eq!(finding(0.04447, 0.00001).printed("0.0444").verdict(), Some(Agreement::Agrees));
        assert_eq!(finding(0.04460, 0.00001).printed("0.0444").verdict(), Some(Agreement::Differs));
        assert_eq!(finding(0.04, 0.02).printed("0.0444").verdict(), Some(Agreement::Open));
        assert_eq!(finding(6.815e-6, 0.0).printed("6.81e-6").verdict(), Some(Agreement::Agrees));
        assert_eq!(finding(6.83e-6, 0.0).printed("6.81e-6").verdict(), Some(Agreement::Differs));
        for (value, verdict) in [(44.0, Agreement::Differs), (45.0, Agreement::Open), (46.0, Agreement::Agrees)] {
            assert_eq!(finding(value, 0.5).claimed("", 45.0..=53.0).verdict(), Some(verdict));
        }
    }
}
