//! A short message to decrypt, the same for everyone on a date.

use jiff::civil::Date;
use rand::Rng;
use rand::seq::IndexedRandom;

use super::Activity;
use super::messages::{goal_to_decrypt, letters_of};
use crate::cipher::{Deck, Direction, Keystream, Rules};
use crate::engine::{Goal, Setup, Trainer};

/// One for each day of a leap year. A line that has been released stays as it is, or that day's message would change.
const MESSAGES: &str = include_str!("../../assets/daily.txt");
const LEAP_YEAR: i16 = 2028;
/// An unseen message is one of those from this many days back, so that it spoils none that is soon to come.
const DAYS_BACK: usize = 180;
/// The lengths of the two passphrases by which a day's deck is keyed. Changing either would change every day's deck.
const DATE_PASSPHRASE_LETTERS: usize = 30;
const STREAM_PASSPHRASE_LETTERS: usize = 80;

/// The session for that day's message. It holds only the ciphertext.
pub fn daily(date: Date) -> Setup {
    let deck = deck_for(date);
    let rules = Rules::default();
    let goal = goal_to_decrypt(message_for(date), deck, rules);
    Activity::Daily(date).marking(Setup::new(deck, rules, goal))
}

fn message_for(date: Date) -> &'static str {
    let day = Date::constant(LEAP_YEAR, date.month(), date.day()).day_of_year();
    MESSAGES
        .lines()
        .nth(day as usize - 1)
        .expect("there is a message for every day")
}

/// The date keys one deck, and that deck's keystream keys the day's.
///
/// It comes from the cipher alone, since a random shuffle could change from one release to the next.
fn deck_for(date: Date) -> Deck {
    let rules = Rules::default();
    let written_date = date.to_string();
    let date_letters = written_date.bytes().map(|byte| rules.alphabet.wrapping(byte.into()));
    let date_passphrase: Vec<_> = date_letters.cycle().take(DATE_PASSPHRASE_LETTERS).collect();
    let first_deck = rules.keyed(rules.ordered_deck(), &date_passphrase);
    let stream_passphrase: Vec<_> = Keystream::under(first_deck, rules).take(STREAM_PASSPHRASE_LETTERS).collect();
    rules.keyed(rules.ordered_deck(), &stream_passphrase)
}

/// A recent day's message that is not among those `seen`, or yesterday's if all have been.
pub fn unseen_message(today: Date, seen: &[&str], rng: &mut impl Rng) -> &'static str {
    let mut unseen = messages_before(today);
    unseen.retain(|message| !seen.contains(message));
    match unseen.choose(rng) {
        Some(message) => message,
        None => message_for(today.yesterday().unwrap_or(today)),
    }
}

/// The messages of the [`DAYS_BACK`] days before this one, the latest first.
fn messages_before(mut day: Date) -> Vec<&'static str> {
    let mut messages = Vec::new();
    while messages.len() < DAYS_BACK
        && let Ok(day_before) = day.yesterday()
    {
        day = day_before;
        messages.push(message_for(day));
    }
    messages
}

/// The message, with its spaces and stops, that a daily or unseen session is about. It is not to be shown too soon.
pub fn message_of(trainer: &Trainer) -> Option<&'static str> {
    let setup = trainer.setup();
    // `Activity::of` would take an unseen message in an exam for a plain exam.
    if !matches!(Activity::marked_on(setup), Some(Activity::Daily(_) | Activity::UnseenMessage)) {
        return None;
    }
    let Goal::Message(Direction::Decrypt, ciphertext) = &setup.goal else {
        return None;
    };
    let plaintext = Keystream::under(trainer.plan.keyed_deck(), setup.rules).combined(Direction::Decrypt, ciphertext);
    MESSAGES
        .lines()
        .find(|message| letters_of(message, setup.rules.alphabet) == plaintext)
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use jiff::ToSpan;

    use super::*;
    use crate::cipher::Alphabet;
    use crate::cipher::testing::rng;

    #[test]
    fn every_day_of_the_year_has_its_own_message_of_10_to_25_letters() {
        let days = Date::constant(2028, 1, 1).series(1.day()).take(366);
        let messages: HashSet<_> = days.map(message_for).collect();
        assert_eq!(messages.len(), 366);
        assert!(
            messages
                .iter()
                .all(|message| (10..=25).contains(&letters_of(message, Alphabet::STANDARD).len()))
        );
        assert_ne!(daily(Date::constant(2027, 3, 1)).goal, daily(Date::constant(2028, 3, 1)).goal);
    }

    #[test]
    fn an_unseen_message_is_not_one_that_was_seen_or_is_soon_to_come() {
        let today = Date::constant(2027, 1, 1);
        let mut seen = Vec::new();
        for seed in 0..DAYS_BACK as u64 {
            let message = unseen_message(today, &seen, &mut rng(seed));
            assert!(!seen.contains(&message));
            assert!(today.series(1.day()).take(180).all(|day| message_for(day) != message));
            seen.push(message);
        }
    }
}
