//! How many days running the daily message has been done.

use jiff::civil::Date;

use super::{Activity, Record};

/// Whether that day's message was begun on the day and worked to its end.
pub fn is_daily_done(records: &[Record], date: Date) -> bool {
    records
        .iter()
        .any(|record| record.activity == Activity::Daily(date) && record.date == date && record.score.is_some())
}

/// How many days running that has been so. Today does not break the run until it is over.
pub fn streak(records: &[Record], today: Date) -> usize {
    let mut days = usize::from(is_daily_done(records, today));
    let mut day = today;
    while let Ok(day_before) = day.yesterday()
        && is_daily_done(records, day_before)
    {
        days += 1;
        day = day_before;
    }
    days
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
        assert_eq!(
            [1, 2, 4, 5, 6].map(|number| streak(&records, Date::constant(2027, 1, number))),
            [1, 1, 2, 2, 0]
        );
    }
}
