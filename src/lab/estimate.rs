//! A measured number with its 95% confidence interval.

use std::fmt;

use serde::Serialize;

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

    pub(super) fn times(self, factor: f64) -> Self {
        self.map(|value| value * factor)
    }

    /// The distance to the further end of the interval.
    pub fn margin(self) -> f64 {
        (self.value - self.low).max(self.high - self.value)
    }
}

/// `0.044470 ± 0.000013` or `4.52e-6 ± 0.13e-6`: two digits of the margin, and the value to the same place.
impl fmt::Display for Estimate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (value, margin) = (self.value, self.margin());
        let magnitude = |number: f64| {
            if number == 0.0 {
                0
            } else {
                number.abs().log10().floor() as i32
            }
        };
        let exponent = Some(magnitude(value.abs().max(margin)))
            .filter(|&power| power < -3)
            .unwrap_or(0);
        let last_place = match margin {
            0.0 if value.fract() == 0.0 => 0,
            0.0 => magnitude(value) - 4,
            // A margin of 0.0998 is written 0.10.
            _ => magnitude(margin / 0.995) - 1,
        };
        let decimals = (exponent - last_place).max(0) as usize;
        let suffix = if exponent == 0 {
            String::new()
        } else {
            format!("e{exponent}")
        };
        let written = |number: f64| format!("{:.decimals$}{suffix}", number / 10f64.powi(exponent));
        f.pad(&if margin == 0.0 {
            written(value)
        } else {
            format!("{} ± {}", written(value), written(margin))
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_digits_that_the_interval_supports_are_written() {
        for (value, margin, text) in [
            (0.044_471_23, 0.000_013_4, "0.044471 ± 0.000013"),
            (4.523e-6, 1.31e-7, "4.52e-6 ± 0.13e-6"),
            (-2e-6, 1.2e-5, "-0.2e-5 ± 1.2e-5"),
            (2223.4, 150.0, "2223 ± 150"),
            (0.5, 0.0998, "0.50 ± 0.10"),
            (21800.0, 0.0, "21800"),
            (0.043_823_49, 0.0, "0.043823"),
            (0.0, 0.0, "0"),
        ] {
            assert_eq!(Estimate::around(value, margin).to_string(), text);
        }
    }
}
