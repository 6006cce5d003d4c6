use super::*;
use crate::engine::Trainer;

/// Each lesson's exercises, answered from the rules that it teaches.
const ANSWERS: [(&str, &str); 12] = [
    ("first-round", "move JA 4; move JB 8; triple 3 1; cut 4; output 5C; letter M"),
    ("card-values", "value 7; value 15; value 31; value 25; value 43; value 53"),
    ("joker-a", "move JA 5; move JA 28; move JA 41"),
    ("joker-b", "move JB 8; move JB 22; move JA 34; move JB 35"),
    ("wrapping", "move JA 2; move JB 2; move JB 3; move JA 54"),
    ("triple-cut", "triple 4 6; triple 21 31; triple 11 0; triple 0 0"),
    ("count-cut", "cut 6; cut 28; cut 0; cut 51"),
    ("output", "output 7D; key 20; output 9S; key 22; output JB; move JA 31"),
    ("letters", "letter G; letter F; letter Z; letter K; letter T; letter Z"),
    (
        "keying",
        "move JA 54; move JB 2; triple 1 0; cut 1; cut 7; move JA 46; move JB 47; triple 44 7; cut 52; cut 15",
    ),
    ("safety", "letter R; letter U; letter N"),
    // HELLO plus Schneier's 4, 23, 10, 24 and 8.
    ("real-cards", "letter L; letter B; letter V; letter J; letter W"),
];

#[test]
fn a_word_is_introduced_before_it_is_used() {
    let course: String = LESSONS.iter().map(|lesson| lesson.script).collect();
    for (word, introduction) in [
        ("Schneier", "Bruce Schneier, a cryptographer,"),
        ("keystream", "called the keystream"),
        ("crib", "a crib, which is"),
        ("ciphertext", "called the ciphertext"),
        ("plaintext", "are the plaintext"),
    ] {
        let introduced = course.find(introduction).unwrap() + introduction.find(word).unwrap();
        assert_eq!(course.find(word), Some(introduced), "{word}");
    }
}

#[test]
fn every_lesson_shows_something_and_plays_through() {
    for lesson in LESSONS {
        let (slides, setup) = lesson.open();
        assert!(!slides.is_empty() && !lesson.closing().is_empty(), "{}", lesson.name);
        assert_eq!(Lesson::of(&setup), Some(lesson));
        let mut trainer = Trainer::new(setup);
        match ANSWERS.iter().find(|(name, _)| *name == lesson.name) {
            Some((_, moves)) => drop(trainer.play(moves)),
            None => trainer.play_rightly(100),
        }
        assert!(trainer.is_finished() && trainer.mistakes() == 0, "{}", lesson.name);
    }
}
