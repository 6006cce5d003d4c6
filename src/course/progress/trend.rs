//! How accuracy and speed have changed, with each way of working kept apart from the others.

use jiff::civil::Date;
use serde::{Serialize, Serializer};

use super::statistics::{RECENT, accuracy, median};
use crate::course::Record;
use crate::course::record::Footing;

/// The seconds a letter that one beginner with real cards reported, in the README of solitaire-aide.
pub const PUBLISHED_BEGINNER: f64 = 79.0;

/// One session's figures.
#[derive(Clone, Debug, Serialize)]
pub struct TrendPoint {
    accuracy: Option<f64>,
    seconds_per_letter: Option<f64>,
}

/// One day's figures for one way of working.
#[derive(Clone, Debug, Serialize)]
pub struct DayFigures {
    #[serde(serialize_with = "as_text")]
    pub date: Date,
    #[serde(rename = "kind")]
    pub footing: Footing,
    pub accuracy: Option<f64>,
    pub seconds_per_letter: Option<f64>,
}

/// The figures for these sessions taken together, unless they have none.
fn figures(records: &[&Record]) -> Option<TrendPoint> {
    let point = TrendPoint {
        accuracy: accuracy(records.iter().flat_map(|record| &record.tries)),
        seconds_per_letter: median(records.iter().flat_map(|record| record.letter_seconds.iter().copied())),
    };
    (point.accuracy.is_some() || point.seconds_per_letter.is_some()).then_some(point)
}

pub(super) fn by_session(records: &[Record]) -> Vec<TrendPoint> {
    let mut points: Vec<_> = records
        .iter()
        .rev()
        .filter_map(|record| figures(&[record]))
        .take(RECENT)
        .collect();
    points.reverse();
    points
}

pub(super) fn by_day(records: &[Record]) -> Vec<DayFigures> {
    let mut days = Vec::new();
    // After a journey west, a later session may have an earlier date.
    let mut by_date: Vec<_> = records.iter().collect();
    by_date.sort_by_key(|record| record.date);
    for day in by_date.chunk_by(|one, next| one.date == next.date) {
        for footing in Footing::ALL {
            let alike: Vec<_> = day.iter().copied().filter(|record| record.footing == footing).collect();
            if let Some(TrendPoint { accuracy, seconds_per_letter }) = figures(&alike) {
                days.push(DayFigures { date: day[0].date, footing, accuracy, seconds_per_letter });
            }
        }
    }
    days
}

fn as_text<S: Serializer>(date: &Date, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_str(date)
}
