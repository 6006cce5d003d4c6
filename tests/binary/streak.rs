//! The daily streak, for a learner who travels or looks ahead.

use std::fs;

use jiff::civil::Date;
use jiff::tz::Offset;
use jiff::{Timestamp, ToSpan};
use serde_json::Value;

use crate::learner::Learner;
use crate::support::Home;

/// A time zone that is given by its offset alone, so that no database of zones is needed.
#[derive(Clone, Copy)]
struct Zone(i8);

impl Zone {
    /// One in which it is now about noon, so that midnight cannot come during a test.
    fn at_noon() -> Self {
        Self(12 - Offset::UTC.to_datetime(Timestamp::now()).hour())
    }

    fn offset(self) -> Offset {
        Offset::constant(self.0)
    }

    fn today(self) -> Date {
        self.offset().to_datetime(Timestamp::now()).date()
    }

    /// The value of `TZ`, which counts its hours westwards.
    fn name(self) -> String {
        format!("ZON{:+}", -self.0)
    }

    fn streak(self, home: &Home) -> Value {
        home.run_with(("TZ", &self.name()), &["progress", "--json"], "").json()["streak"].clone()
    }
}

/// The lines of a session in which that day's message is worked to its end, the header first.
fn worked_daily(date: Date, zone: Zone) -> Vec<Value> {
    let home = Home::new();
    let args = ["daily", "--plain", "--date", &date.to_string()];
    home.run_with(("TZ", &zone.name()), &args, "hint\n");
    home.run_with(("TZ", &zone.name()), &args, moves_for(&only_session(&home)[0]));
    only_session(&home)
}

fn only_session(home: &Home) -> Vec<Value> {
    let mut files = fs::read_dir(home.path().join("data/sessions")).unwrap();
    let text = fs::read_to_string(files.next().unwrap().unwrap().path()).unwrap();
    assert!(files.next().is_none());
    text.lines().map(|line| line.parse().unwrap()).collect()
}

fn moves_for(header: &Value) -> String {
    let deck = serde_json::from_value(header["deck"].clone()).unwrap();
    Learner { deck }.decrypt(header["goal"]["decrypt"].as_str().unwrap()).join("\n") + "\n"
}

/// Saves the session under this name, as if it had begun then.
fn save_as_begun(home: &Home, name: &str, mut lines: Vec<Value>, begun: Timestamp) {
    lines[0]["started"] = begun.to_string().into();
    let lines: Vec<_> = lines.iter().map(Value::to_string).collect();
    fs::create_dir_all(home.path().join("data/sessions")).unwrap();
    home.write(&format!("data/sessions/{name}.jsonl"), lines.join("\n"));
}

fn at_hour(date: Date, hour: i8, zone: Zone) -> Timestamp {
    zone.offset().to_timestamp(date.at(hour, 0, 0, 0)).unwrap()
}

fn without_offset(mut lines: Vec<Value>) -> Vec<Value> {
    lines[0].as_object_mut().unwrap().remove("utc_offset_seconds").unwrap();
    lines
}

#[test]
fn evenings_in_new_york_still_count_in_any_other_zone_whichever_release_saved_them() {
    let new_york = Zone(-5);
    let here = Zone::at_noon();
    let [current, older, older_and_renamed] = [Home::new(), Home::new(), Home::new()];
    for days_ago in 1..=5 {
        let date = here.today() - days_ago.days();
        let lines = worked_daily(date, new_york);
        // It is then the next day in London.
        let begun = at_hour(date, 21, new_york);
        save_as_begun(&current, &format!("day {days_ago}"), lines.clone(), begun);
        let lines = without_offset(lines);
        save_as_begun(&older, &date.strftime("%Y%m%d-210000").to_string(), lines.clone(), begun);
        save_as_begun(&older_and_renamed, &format!("day {days_ago}"), lines, begun);
    }
    for home in [current, older, older_and_renamed] {
        assert_eq!(here.streak(&home), 5);
    }
}

#[test]
fn a_message_that_was_begun_a_day_late_earns_nothing_in_any_zone() {
    let london = Zone(0);
    let here = Zone::at_noon();
    let yesterday = here.today() - 1.day();
    let lines = worked_daily(yesterday, london);
    // It is then still the message's own day in New York.
    let begun = at_hour(here.today(), 1, london);
    let [current, older] = [Home::new(), Home::new()];
    save_as_begun(&current, "late", lines.clone(), begun);
    save_as_begun(&older, &here.today().strftime("%Y%m%d-010000").to_string(), without_offset(lines), begun);
    assert_eq!([here.streak(&current), here.streak(&older)], [0, 0]);
}

#[test]
fn a_look_at_a_message_before_its_day_does_not_forfeit_the_day() {
    let here = Zone::at_noon();
    let worked = worked_daily(here.today(), here);
    // The look may be one hint, or the whole message.
    for lines_kept in [2, worked.len()] {
        let home = Home::new();
        save_as_begun(&home, "look", worked[..lines_kept].to_vec(), at_hour(here.today() - 1.day(), 12, here));
        assert_eq!(here.streak(&home), 0);
        let ran = home.run_with(("TZ", &here.name()), &["daily", "--plain"], moves_for(&worked[0]));
        assert!(ran.out.contains("Your streak is 1 day."), "{ran:?}");
        assert_eq!(here.streak(&home), 1);
    }
}

#[test]
fn a_daily_that_is_not_in_the_data_folder_claims_no_streak() {
    let here = Zone::at_noon();
    let moves = moves_for(&worked_daily(here.today(), here)[0]);
    for (args, first_line) in [(&["daily", "--plain", "--no-save"][..], ""), (&["daily", "--plain"], "save mine")] {
        let home = Home::new();
        let ran = home.run_with(("TZ", &here.name()), args, format!("{first_line}\n{moves}"));
        assert!(ran.out.contains("does not count for your streak"), "{ran:?}");
        assert!(!ran.out.contains("Your streak is") && !ran.out.contains("day 1"), "{ran:?}");
        assert_eq!(here.streak(&home), 0);
    }
}

#[test]
fn an_unknown_time_zone_gets_a_notice_wherever_a_date_matters() {
    let home = Home::new();
    for args in [&["progress"][..], &["sessions"], &["daily", "--plain"], &["next", "--plain"]] {
        let unknown = home.run_with(("TZ", "Europe/Lundon"), args, "");
        assert!(
            unknown.status == 0 && unknown.err.contains("\"Europe/Lundon\", which is no known"),
            "{unknown:?}"
        );
        assert!(!home.run_with(("TZ", "EST5"), args, "").err.contains("time zone"));
    }
}
