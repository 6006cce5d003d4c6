use std::num::NonZeroU8;

use super::evidence::NoEvidence;
use super::explained::Explainer;
use super::problem::Problem;
use super::story::Story;
use super::suspect::Suspect;
use crate::cipher::testing::{letters, paper_deck};
use crate::cipher::{Deck, DeckSize, Direction, Extraction, Letter, Round, Rules, Wrap};
use crate::diagnosis::check::{Case, Finding};
use crate::diagnosis::{Effort, Watch};
use crate::notation::{Setting, read_passphrase};
use crate::slips::Habit;
use crate::wording::{Worker, explanation};
use crate::work::{Key, Spellings, Work};

const TWENTY_LETTERS: NoEvidence = NoEvidence(20);

fn passphrase(text: &str, size: DeckSize) -> Key {
    read_passphrase(text, Deck::ordered(size), Setting::default()).unwrap().value
}

fn settings() -> Vec<(Key, Rules)> {
    let usual = Rules::default();
    let unusual = Rules {
        wrap: Wrap::Swap,
        extraction: Extraction::Sum,
        updates: NonZeroU8::new(2).unwrap(),
        ..usual
    };
    vec![
        (passphrase("to be or", DeckSize::Full), usual),
        (passphrase("to be or", DeckSize::Classroom), Rules { place_jokers: true, ..usual }),
        (Key::Deck(paper_deck()), unusual),
    ]
}

fn keys(problem: &Problem<NoEvidence>, story: &Story) -> Vec<Letter> {
    problem.follow(story).iter().filter_map(|played| played.drawn?.key).collect()
}

/// Z adds nothing, so it encrypts to the key numbers.
fn reference_keys(key: &Key, rules: Rules) -> Vec<Letter> {
    rules.encrypted(key.deck(rules), &letters(&"Z".repeat(20)))
}

#[test]
fn the_empty_story_is_the_cipher_and_a_convention_kept_by_habit_is_that_cipher() {
    for (key, rules) in settings() {
        let problem = Problem { key: &key, rules, evidence: &TWENTY_LETTERS };
        assert_eq!(keys(&problem, &Story::default()), reference_keys(&key, rules));
        for (habit, theirs) in [
            (Habit::Wrap(Wrap::Top), Rules { wrap: Wrap::Top, ..rules }),
            (
                Habit::PlaceJokers(!rules.place_jokers),
                Rules { place_jokers: !rules.place_jokers, ..rules },
            ),
            (Habit::Extraction(Extraction::Double), Rules { extraction: Extraction::Double, ..rules }),
        ] {
            assert_eq!(keys(&problem, &Story::of_habits(&[habit])), reference_keys(&key, theirs));
        }
    }
}

#[test]
fn every_habit_and_every_slip_that_can_happen_is_told_in_a_sentence() {
    let text = letters("SOLITAIREX");
    for (key, rules) in settings() {
        let problem = Problem { key: &key, rules, evidence: &TWENTY_LETTERS };
        let explainer = Explainer {
            problem: &problem,
            direction: Direction::Encrypt,
            text: &text,
        };
        let mut explained = Vec::new();
        for habit in Habit::all(&key, rules) {
            explained.push(explainer.explain(&[habit], &[]));
        }
        let player = problem.walker(&[]).player;
        for round in problem.follow(&Story::default()).iter().take(11).map(|played| played.round()) {
            let slips = player.listed_slips(round).into_iter();
            let possible = slips.filter(|&slip| problem.run(&Story::default().with_slip(slip)).is_done);
            explained.extend(possible.map(|slip| explainer.explain(&[], &[Suspect::just(slip)])));
        }
        for story in explained {
            let [slip] = &story[..] else { panic!("{story:?}") };
            let sentence = explanation(slip, Worker::You);
            assert!(sentence.ends_with('.') && sentence.starts_with(char::is_uppercase), "{sentence}");
            assert!(!sentence.contains("miscounted"), "{sentence}");
        }
    }
}

/// What `check` makes of work that was done with one key, when it is given another.
fn finding(given: Key, used: &Key, rules: Rules, watch: &Watch) -> Finding {
    let plaintext = Spellings::fixed(letters(&"Z".repeat(20)));
    let work = Work {
        plaintext,
        ciphertext: reference_keys(used, rules),
        ..Work::new(Direction::Encrypt, rules)
    };
    Case::new(given, work).unwrap().check(Effort::Usual, watch).finding
}

#[test]
fn a_miscopied_passphrase_is_found_at_either_size_even_where_it_places_the_jokers() {
    let rules = Rules { place_jokers: true, ..Rules::default() };
    for &size in DeckSize::ALL {
        for (used, round, told) in [
            ("red fox at dusk", 12, None),
            ("red fox at dawg", 12, Some("for the passphrase's N, you keyed G instead")),
            ("red fox at dawns", 12, Some("you went on to key an extra S")),
            ("red fox at", 9, Some("for the passphrase's DAWN, you left that word out")),
            (
                "red ofx at dawn",
                4,
                Some("for the passphrase's FO, you keyed the two letters the other way round"),
            ),
        ] {
            let found = finding(passphrase("red fox at dawn", size), &passphrase(used, size), rules, &Watch::default());
            match (told, &found) {
                (Some(told), Finding::Explained { slips, .. }) => {
                    assert_eq!(slips[0].round, Round::keying(round), "{used}");
                    assert!(explanation(&slips[0], Worker::You).contains(told), "{used}: {slips:?}");
                }
                // Three letters are wrong, which is more than is sought.
                (None, Finding::Unexplained { slips, .. }) => assert!(slips.is_empty(), "{slips:?}"),
                _ => panic!("{used}: {found:?}"),
            }
        }
    }
}

#[test]
fn a_packet_misplaced_in_laying_out_is_found_at_either_size_and_under_any_conventions() {
    for (key, rules) in settings() {
        let rules = Rules { place_jokers: false, ..rules };
        let deck = key.deck(rules);
        let found = finding(Key::Deck(deck), &Key::Deck(deck.packets_traded(2, 9, 21)), rules, &Watch::default());
        assert!(
            matches!(&found, Finding::Explained { slips, .. } if slips[0].round == Round::LAYOUT),
            "{found:?}"
        );
    }
}

#[test]
fn an_interrupted_search_concludes_nothing() {
    let watch = Watch::default();
    watch.cancel();
    let given = passphrase("red fox", DeckSize::Full);
    let used = passphrase("red box", DeckSize::Full);
    assert!(matches!(finding(given, &used, Rules::default(), &watch), Finding::Interrupted));
}
