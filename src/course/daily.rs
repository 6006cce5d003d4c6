//! A short message to decrypt, the same for everyone on a date.

use jiff::civil::Date;
use rand::Rng;
use rand::seq::IndexedRandom;

use super::{Activity, Record};
use crate::cipher::{Conventions, Deck, DeckSize, Direction, Keystream, Letter, decrypt, encrypt};
use crate::engine::{Goal, Setup, Trainer};

/// One for each day of a leap year. A line that has been released stays as it is, or that day's message would change.
const MESSAGES: &str = include_str!("../../assets/daily.txt");
const LEAP_YEAR: i16 = 2028;
/// An unseen message is one of those from this many days back, so that it spoils none that is soon to come.
const DAYS_BACK: usize = 180;

fn letters_of(text: &str) -> Vec<Letter> {
    text.chars().filter_map(Letter::from_char).collect()
}

fn message_for(date: Date) -> &'static str {
    let day = Date::constant(LEAP_YEAR, date.month(), date.day()).day_of_year();
    MESSAGES
        .lines()
        .nth(day as usize - 1)
        .expect("there is a message for every day")
}

/// It comes from the cipher alone, since a random shuffle could change from one release to the next.
fn deck_for(date: Date) -> Deck {
    let digits = date
        .to_string()
        .into_bytes()
        .into_iter()
        .map(|byte| Letter::wrapping(byte.into()));
    let seed: Vec<_> = digits.cycle().take(30).collect();
    let rules = Conventions::default();
    let passphrase: Vec<_> = Keystream::new(Deck::keyed(DeckSize::Full, &seed, rules), rules)
        .take(80)
        .collect();
    Deck::keyed(DeckSize::Full, &passphrase, rules)
}

/// The session holds only the ciphertext.
pub fn daily(date: Date) -> Setup {
    let deck = deck_for(date);
    let rules = Conventions::default();
    Activity::Daily(date).marking(Setup::new(deck, rules, sent(message_for(date), deck, rules)))
}

/// The goal of reading this message, sent from this keyed deck.
pub fn sent(message: &str, deck: Deck, rules: Conventions) -> Goal {
    Goal::Message(Direction::Decrypt, encrypt(deck, rules, &letters_of(message)))
}

/// A recent day's message that is not among those `seen`, or any of them if all have been.
pub fn unseen_message(today: Date, seen: &[&str], rng: &mut impl Rng) -> &'static str {
    let days = std::iter::successors(today.yesterday().ok(), |day| day.yesterday().ok());
    let recent: Vec<_> = days.take(DAYS_BACK).map(message_for).collect();
    let unseen: Vec<_> = recent.iter().copied().filter(|message| !seen.contains(message)).collect();
    unseen.choose(rng).or(recent.first()).copied().unwrap_or(message_for(today))
}

/// The message, with its spaces and stops, that a daily or unseen session is about. It is not to be shown too soon.
pub fn message_of(trainer: &Trainer) -> Option<&'static str> {
    let setup = trainer.setup();
    let Goal::Message(Direction::Decrypt, ciphertext) = &setup.goal else {
        return None;
    };
    setup.title.as_ref()?;
    let plaintext = decrypt(trainer.plan.keyed_deck(), setup.rules, ciphertext);
    MESSAGES
        .lines()
        .find(|message| message.chars().filter_map(Letter::from_char).eq(plaintext.iter().copied()))
}

/// Whether that day's message was begun on the day and worked to its end.
pub fn is_done(records: &[Record], date: Date) -> bool {
    records
        .iter()
        .any(|record| record.activity == Activity::Daily(date) && record.date == date && record.score.is_some())
}

/// How many days running that has been so. Today does not break the run until it is over.
pub fn streak(records: &[Record], today: Date) -> usize {
    let last = if is_done(records, today) {
        Some(today)
    } else {
        today.yesterday().ok()
    };
    std::iter::successors(last, |day| day.yesterday().ok())
        .take_while(|&day| is_done(records, day))
        .count()
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use jiff::ToSpan;

    use super::*;
    use crate::cipher::testing::rng;
    use crate::course::testing::{day, record_on};

    #[test]
    fn every_day_of_the_year_has_its_own_message_of_10_to_25_letters() {
        let days = Date::constant(2028, 1, 1).series(1.day()).take(366);
        let messages: HashSet<_> = days.map(message_for).collect();
        assert_eq!(messages.len(), 366);
        assert!(messages.iter().all(|message| (10..=25).contains(&letters_of(message).len())));
        assert_ne!(daily(Date::constant(2027, 3, 1)).goal, daily(Date::constant(2028, 3, 1)).goal);
    }

    #[test]
    fn a_streak_counts_only_messages_that_were_finished_on_their_day() {
        let done = |number: i8, on: i64, moves| {
            let mut trainer = Trainer::new(daily(Date::constant(2027, 1, number)));
            trainer.play_rightly(moves);
            record_on(&trainer, day(on - 1))
        };
        let records = [done(1, 1, 999), done(2, 3, 999), done(3, 3, 999), done(4, 4, 999), done(5, 5, 9)];
        assert_eq!(
            [1, 2, 4, 5, 6].map(|number| streak(&records, Date::constant(2027, 1, number))),
            [1, 1, 2, 2, 0]
        );
    }

    #[test]
    fn an_unseen_message_is_not_one_that_was_seen_or_is_soon_to_come() {
        let today = Date::constant(2027, 1, 1);
        let mut seen = Vec::new();
        for seed in 0..DAYS_BACK as u64 {
            let message = unseen_message(today, &seen, &mut rng(seed));
            assert!(!seen.contains(&message) && today.series(1.day()).take(180).all(|day| message_for(day) != message));
            seen.push(message);
        }
    }
}
