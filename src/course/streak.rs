//! How many days running the daily message has been done.

use std::collections::BTreeSet;

use jiff::ToSpan;
use jiff::civil::Date;

use super::Record;

/// The most that the dates in two time zones can differ by.
const MOST_DAYS_APART: i32 = 2;

pub fn is_daily_done(records: &[Record], date: Date) -> bool {
    records.iter().any(|record| record.day_earned == Some(date))
}

/// How many days in a row have been earned. Today does not break the run until it is over.
pub fn streak(records: &[Record], today: Date) -> usize {
    let earned: BTreeSet<Date> = records.iter().filter_map(|record| record.day_earned).collect();
    // Someone who has travelled west may have earned a day that has not yet come here.
    let recent = today.saturating_sub(1.day())..=today.saturating_add(MOST_DAYS_APART.days());
    let Some(latest) = earned.range(recent).next_back() else {
        return 0;
    };
    latest.series(-1.day()).take_while(|day| earned.contains(day)).count()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::course::daily;
    use crate::course::testing::{day, record_on};
    use crate::engine::Trainer;

    /// So many right moves of one day's message, made on some day. Both days are of January 2027.
    fn daily_record(message_day: i8, worked_on: i64, moves: usize) -> Record {
        let mut trainer = Trainer::new(daily(Date::constant(2027, 1, message_day)));
        trainer.play_rightly(moves);
        record_on(&trainer, day(worked_on - 1))
    }

    #[test]
    fn a_streak_counts_only_messages_that_were_finished_on_their_day() {
        let records = [
            daily_record(1, 1, 999),
            daily_record(2, 3, 999),
            daily_record(3, 3, 999),
            daily_record(4, 4, 999),
            daily_record(5, 5, 9),
        ];
        assert_eq!([4, 5, 6].map(|number| streak(&records, Date::constant(2027, 1, number))), [2, 2, 0]);
        assert_eq!(streak(&records[..2], Date::constant(2027, 1, 2)), 1);
        assert_eq!(streak(&records[..2], Date::constant(2027, 1, 3)), 0);
    }

    #[test]
    fn a_day_that_was_earned_further_east_counts_before_it_has_come() {
        let records = [3, 4, 5].map(|day| daily_record(day, day.into(), 999));
        assert_eq!([3, 4, 5].map(|number| streak(&records, Date::constant(2027, 1, number))), [3, 3, 3]);
    }
}
