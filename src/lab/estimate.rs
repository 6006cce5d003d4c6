//! A measured number with its 95% confidence interval.

use std::fmt;

use serde::Serialize;

/// Numbers under 0.001 are written with an exponent.
const SMALLEST_PLAIN_MAGNITUDE: i32 = -3;
/// The significant digits to which an exact fraction is written.
const EXACT_DIGITS: i32 = 5;

/// The three numbers are always finite. An exact figure has all three equal.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub struct Estimate {
    pub value: f64,
    pub low: f64,
    pub high: f64,
}

impl Estimate {
    pub(super) fn exact(value: f64) -> Self {
        Self::around(value, 0.0)
    }

    pub(super) fn around(value: f64, margin: f64) -> Self {
        Self { value, low: value - margin, high: value + margin }
    }

    /// The estimate after a function that never decreases.
    pub(super) fn map(self, function: impl Fn(f64) -> f64) -> Self {
        Self {
            value: function(self.value),
            low: function(self.low),
            high: function(self.high),
        }
    }

    pub fn times(self, factor: f64) -> Self {
        self.map(|value| value * factor)
    }

    /// The distance to the further end of the interval.
    pub fn margin(self) -> f64 {
        (self.value - self.low).max(self.high - self.value)
    }

    /// Whether it is far enough above zero to divide by.
    pub(super) fn is_clearly_positive(self) -> bool {
        self.value > 3.0 * self.margin()
    }

    /// The power of ten of the last digit that is worth writing.
    fn last_place(self) -> i32 {
        let margin = self.margin();
        if margin != 0.0 {
            // A margin of 0.0998 is written 0.10.
            return magnitude(margin / 0.995) - 1;
        }
        if self.value.fract() == 0.0 {
            return 0;
        }
        magnitude(self.value) - (EXACT_DIGITS - 1)
    }
}

/// `0.044470 ± 0.000013` or `4.52e-6 ± 0.13e-6`: two digits of the margin, and the value to the same place.
impl fmt::Display for Estimate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let margin = self.margin();
        let size = magnitude(self.value.abs().max(margin));
        let exponent = if size < SMALLEST_PLAIN_MAGNITUDE { size } else { 0 };
        let decimals = (exponent - self.last_place()).max(0) as usize;
        let mut text = written(self.value, decimals, exponent);
        if margin != 0.0 {
            text = format!("{text} ± {}", written(margin, decimals, exponent));
        }
        f.pad(&text)
    }
}

/// The power of ten of a number's first digit.
fn magnitude(number: f64) -> i32 {
    if number == 0.0 {
        return 0;
    }
    number.abs().log10().floor() as i32
}

fn written(number: f64, decimals: usize, exponent: i32) -> String {
    let digits = format!("{:.decimals$}", number / 10f64.powi(exponent));
    if exponent == 0 {
        digits
    } else {
        format!("{digits}e{exponent}")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_digits_that_the_interval_supports_are_written() {
        assert_eq!(Estimate::around(0.044_471_23, 0.000_013_4).to_string(), "0.044471 ± 0.000013");
        assert_eq!(Estimate::around(4.523e-6, 1.31e-7).to_string(), "4.52e-6 ± 0.13e-6");
        assert_eq!(Estimate::around(-2e-6, 1.2e-5).to_string(), "-0.2e-5 ± 1.2e-5");
        assert_eq!(Estimate::around(2223.4, 150.0).to_string(), "2223 ± 150");
        assert_eq!(Estimate::around(0.5, 0.0998).to_string(), "0.50 ± 0.10");
        assert_eq!(Estimate::around(21800.0, 0.0).to_string(), "21800");
        assert_eq!(Estimate::around(0.043_823_49, 0.0).to_string(), "0.043823");
        assert_eq!(Estimate::around(0.0, 0.0).to_string(), "0");
    }
}
