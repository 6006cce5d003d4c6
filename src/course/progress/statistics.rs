//! The measures that the figures of progress share.

use statrs::statistics::{Data, OrderStatistics};

use crate::course::record::FirstTry;

/// How many of the latest tries, letters or sessions count, so that old weaknesses fade.
pub const RECENT: usize = 40;

/// None if there are no values.
pub fn median(values: impl Iterator<Item = f64>) -> Option<f64> {
    let values: Vec<_> = values.collect();
    if values.is_empty() {
        return None;
    }
    Some(OrderStatistics::median(&mut Data::new(values)))
}

/// The share of the tries that were right. None if there are no tries.
pub fn accuracy<'a>(tries: impl Iterator<Item = &'a FirstTry>) -> Option<f64> {
    let mut total = 0_usize;
    let mut right = 0_usize;
    for tried in tries {
        total += 1;
        right += usize::from(tried.is_right);
    }
    (total > 0).then(|| right as f64 / total as f64)
}
