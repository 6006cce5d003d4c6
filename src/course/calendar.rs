//! Which day it is, and which day it was, where the learner is.
//!
//! A learner may travel, so a session keeps the offset from UTC under which it began. Its day is then settled for good,
//! whatever time zone it is read in later.

use jiff::civil::{Date, DateTime};
use jiff::tz::{Offset, TimeZone};
use jiff::{SignedDuration, Timestamp};

/// The clocks that are furthest behind UTC, and furthest ahead of it.
const FURTHEST_BEHIND: Offset = Offset::constant(-12);
const FURTHEST_AHEAD: Offset = Offset::constant(14);

/// When a session began.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct StartTime {
    pub instant: Timestamp,
    /// How far the learner's clock was from UTC. Sessions from before release 0.3.0 may not say.
    pub offset: Option<Offset>,
}

impl StartTime {
    /// To the millisecond, which is all that a session file keeps.
    pub fn now() -> Self {
        let now = Timestamp::now();
        let instant = now - SignedDuration::from_nanos(i64::from(now.subsec_nanosecond() % 1_000_000));
        Self { instant, offset: Some(TimeZone::system().to_offset(instant)) }
    }

    /// The date and time that the learner's clock showed, or else that the clock here did.
    pub fn on_the_clock(self) -> DateTime {
        let offset = self.offset.unwrap_or_else(|| TimeZone::system().to_offset(self.instant));
        offset.to_datetime(self.instant)
    }

    /// Whether it was that date for the learner. Where nothing says where they were, they get the benefit of the doubt,
    /// and it is enough that it was that date somewhere.
    pub fn is_on(self, date: Date) -> bool {
        let earliest = self.offset.unwrap_or(FURTHEST_BEHIND).to_datetime(self.instant);
        let latest = self.offset.unwrap_or(FURTHEST_AHEAD).to_datetime(self.instant);
        (earliest.date()..=latest.date()).contains(&date)
    }

    /// With the offset under which a clock showed `shown` at that instant, if none is known and a clock could have.
    /// `shown` is to the second.
    pub fn with_clock_showing(self, shown: DateTime) -> Self {
        const QUARTER_HOUR: i64 = 15 * 60;
        let in_utc = Offset::UTC.to_datetime(self.instant);
        let whole_second = in_utc - SignedDuration::from_nanos(in_utc.subsec_nanosecond().into());
        let seconds = shown.duration_since(whole_second).as_secs();
        let possible = i64::from(FURTHEST_BEHIND.seconds())..=i64::from(FURTHEST_AHEAD.seconds());
        if self.offset.is_some() || !possible.contains(&seconds) || seconds % QUARTER_HOUR != 0 {
            return self;
        }
        Self { offset: Offset::from_seconds(seconds as i32).ok(), ..self }
    }
}

/// The date here at that instant.
pub fn date_here(instant: Timestamp) -> Date {
    TimeZone::system().to_datetime(instant).date()
}

/// The value of `TZ`, if it names no time zone. Dates are then those of UTC.
pub fn unknown_zone() -> Option<String> {
    let named = std::env::var_os("TZ")?;
    TimeZone::try_system().is_err().then(|| named.to_string_lossy().into_owned())
}

#[cfg(test)]
mod tests {
    use jiff::civil::date;

    use super::*;

    /// Nine in the evening on the first of January in New York, with nothing to say so.
    fn unplaced() -> StartTime {
        StartTime {
            instant: "2027-01-02T02:00:07.250Z".parse().unwrap(),
            offset: None,
        }
    }

    fn days_on(start: StartTime) -> Vec<i8> {
        (1..=4).filter(|&day| start.is_on(date(2027, 1, day))).collect()
    }

    #[test]
    fn a_start_is_on_one_day_once_its_clock_is_known() {
        assert_eq!(days_on(unplaced()), [1, 2]);
        let in_new_york = unplaced().with_clock_showing(date(2027, 1, 1).at(21, 0, 7, 0));
        assert_eq!(days_on(in_new_york), [1]);
        let in_kathmandu = unplaced().with_clock_showing(date(2027, 1, 2).at(7, 45, 7, 0));
        assert_eq!(days_on(in_kathmandu), [2]);
        assert_eq!(in_new_york.with_clock_showing(date(2027, 1, 2).at(2, 0, 7, 0)), in_new_york);
    }

    #[test]
    fn a_time_that_no_clock_showed_places_nothing() {
        for shown in [
            date(2027, 1, 1).at(21, 0, 8, 0),
            date(2027, 1, 1).at(13, 0, 7, 0),
            date(1999, 1, 1).at(2, 0, 7, 0),
        ] {
            assert_eq!(unplaced().with_clock_showing(shown), unplaced());
        }
    }
}
