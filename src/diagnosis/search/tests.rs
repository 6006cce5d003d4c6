use std::num::NonZeroU8;

use super::*;
use crate::cipher::testing::{letters, paper_deck};
use crate::cipher::{Conventions, DeckSize, Direction, Extraction, Letter, Round, Wrap, encrypt};
use crate::notation::{Setting, read_passphrase};
use crate::slips::Habit;
use crate::wording::Who;
use crate::work::Key;

fn settings() -> Vec<(Key, Conventions)> {
    let usual = Conventions::default();
    let passphrase = |size| read_passphrase("to be or", Setting { size, ..Setting::default() }).unwrap().value;
    let unusual =
        Conventions { wrap: Wrap::Swap, extraction: Extraction::Sum, updates: NonZeroU8::new(2).unwrap(), ..usual };
    vec![
        (passphrase(DeckSize::Full), usual),
        (passphrase(DeckSize::Classroom), Conventions { place_jokers: true, ..usual }),
        (Key::Deck(paper_deck()), unusual),
    ]
}

fn keys(walk: &Walk, story: &Story) -> Vec<Letter> {
    walk.follow(&Unseen(20), story, 20).iter().filter_map(|played| played.drawn?.key).collect()
}

#[test]
fn the_empty_story_is_the_cipher_and_a_convention_kept_by_habit_is_that_cipher() {
    let zs = letters(&"Z".repeat(20));
    for (key, rules) in settings() {
        let walk = Walk::new(&key, rules);
        assert_eq!(keys(&walk, &Story::default()), encrypt(key.deck(rules), rules, &zs));
        for (habit, theirs) in [
            (Habit::Wrap(Wrap::Top), Conventions { wrap: Wrap::Top, ..rules }),
            (Habit::PlaceJokers(!rules.place_jokers), Conventions { place_jokers: !rules.place_jokers, ..rules }),
            (Habit::Extraction(Extraction::Double), Conventions { extraction: Extraction::Double, ..rules }),
        ] {
            assert_eq!(
                keys(&walk, &Story { habits: vec![habit], faults: vec![] }),
                encrypt(key.deck(theirs), theirs, &zs)
            );
        }
    }
}

#[test]
fn every_habit_and_every_slip_that_can_happen_is_told_in_a_sentence() {
    let text = letters("SOLITAIREX");
    for (key, rules) in settings() {
        let (walk, who) = (Walk::new(&key, rules), Who { name: "you", direction: Direction::Encrypt, text: &text });
        let habits = Habit::sets(&key, rules).into_iter().map(|habits| Story { habits, faults: vec![] });
        let once = |round: Round| {
            walk.faults(round).into_iter().map(move |fault| Story { habits: vec![], faults: vec![(round, fault)] })
        };
        let slips = walk.rounds(0).take(10).flat_map(once).filter(|story| keys(&walk, story).len() == 20);
        for story in habits.chain(slips) {
            let told = walk.tell(&Unseen(20), &story, who);
            assert_eq!(told.len(), story.len(), "{story:?}");
            assert!(
                told.iter().all(|told| told.explanation.contains("you ") && told.explanation.ends_with('.')),
                "{told:?}"
            );
        }
    }
}
