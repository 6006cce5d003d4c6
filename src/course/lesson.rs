//! The course. Each lesson is a script in `assets/lessons`; `docs/architecture.md` lists the directives.

use super::{Activity, Rung, Slide, daily};
use crate::cipher::{Conventions, Deck, DeckSize, Direction, Keystream};
use crate::engine::{Exercise, Goal, Hands, Mark, Marks, Setup, deck_after, read_task, right_move};
use crate::notation::{read_card, read_letters};

/// A lesson under the stable name that commands and saved sessions know it by.
#[derive(Debug, PartialEq, Eq)]
pub struct Lesson {
    pub name: &'static str,
    script: &'static str,
}

macro_rules! lessons {
    ($($name:literal),+ $(,)?) => {
        &[$(Lesson { name: $name, script: include_str!(concat!("../../assets/lessons/", $name, ".txt")) }),+]
    };
}

pub const LESSONS: &[Lesson] = lessons!(
    "first-round",
    "card-values",
    "joker-a",
    "joker-b",
    "wrapping",
    "triple-cut",
    "count-cut",
    "output",
    "letters",
    "message",
    "decrypting",
    "keying",
    "safety",
    "recovering",
    "real-cards",
);

impl Lesson {
    /// The lesson that a session was started from.
    pub fn of(setup: &Setup) -> Option<&'static Self> {
        if let Activity::Lesson(lesson) = Activity::of(setup) {
            Some(lesson)
        } else {
            None
        }
    }

    /// Its place in the course, from 1.
    pub fn number(&self) -> usize {
        LESSONS.iter().take_while(|lesson| lesson.name != self.name).count() + 1
    }

    pub fn next(&self) -> Option<&'static Self> {
        LESSONS.get(self.number())
    }

    pub fn title(&self) -> &'static str {
        self.script
            .lines()
            .find_map(|line| line.strip_prefix("@title "))
            .unwrap_or(self.name)
    }

    /// The rung of the ladder that it leads to.
    pub fn rung(&self) -> Rung {
        let named = self.script.lines().find_map(|line| line.strip_prefix("@rung ")?.parse().ok());
        named.unwrap_or(Rung::Steps)
    }

    /// `Lesson 2: Joker A`.
    pub fn heading(&self) -> String {
        format!("Lesson {}: {}", self.number(), self.title())
    }

    /// What is said once the learner has done the exercises.
    pub fn closing(&self) -> &'static str {
        self.script.split_once("@end").map_or("", |(_, closing)| closing.trim())
    }

    /// What is shown, and then what the learner does.
    pub fn open(&'static self) -> (Vec<Slide>, Setup) {
        let deck = Deck::ordered(DeckSize::Full);
        let setup = Setup::new(deck, Conventions::default(), Goal::Exercises(Vec::new()));
        let setup = Activity::Lesson(self).marking(setup);
        let mut script = Script { slides: Vec::new(), setup, deck, marks: Marks::default() };
        for line in self
            .script
            .lines()
            .take_while(|&line| line != "@end")
            .filter(|line| !line.is_empty())
        {
            script
                .follow(line)
                .unwrap_or_else(|| panic!("the tests open every lesson: {line}"));
        }
        (script.slides, script.setup)
    }
}

struct Script {
    slides: Vec<Slide>,
    setup: Setup,
    deck: Deck,
    marks: Marks,
}

impl Script {
    fn follow(&mut self, line: &str) -> Option<()> {
        let Some(directive) = line.strip_prefix('@') else {
            self.slides.push(Slide::new(line, self.deck, std::mem::take(&mut self.marks)));
            return Some(());
        };
        let (size, rules) = (self.deck.size(), self.setup.rules);
        let card = |name: &str| read_card(name, size, rules.suit_order).ok();
        let task = |words: &str| read_task(words, size, rules.suit_order);
        let letters = |text: &str| Some(read_letters(text).ok()?.value);
        match directive.split_once(' ').unwrap_or((directive, "")) {
            ("title" | "rung", _) => {}
            ("ask-keys", "") => self.setup.asks_keys = true,
            ("skip", count) => {
                let mut stream = Keystream::new(self.deck, rules);
                stream.nth(count.parse::<usize>().ok()?.checked_sub(1)?);
                self.deck = stream.deck();
            }
            ("decrypt", plaintext) => {
                self.setup.deck = self.deck;
                self.setup.goal = daily::sent(plaintext, self.deck, rules);
            }
            ("deck", "ordered") => self.deck = Deck::ordered(size),
            ("cards", size) => self.deck = Deck::ordered(size.parse().ok()?),
            ("deck", keyed) if let Some(word) = keyed.strip_prefix("keyed ") => {
                self.deck = Deck::keyed(size, &letters(word)?, rules)
            }
            ("deck", names) => {
                self.deck =
                    Deck::sized_from_cards(size, &names.split(' ').map(card).collect::<Option<Vec<_>>>()?).ok()?;
            }
            ("put", placing) => {
                let (name, position) = placing.split_once(' ')?;
                self.deck = self.deck.exchanged(self.deck.position(card(name)?)?, position.parse().ok()?);
            }
            ("look", names) => {
                self.marks = Marks::on(&names.split(' ').map(card).collect::<Option<Vec<_>>>()?, Mark::Clue);
            }
            ("plan", words) => {
                let planned = Marks::of_working(task(words)?, &self.deck, rules);
                self.marks = std::mem::take(&mut self.marks).under(planned);
            }
            ("do", words) => {
                let made = right_move(task(words)?, &self.deck, rules);
                (self.marks, self.deck) = (Marks::of_move(made, &self.deck), deck_after(made, &self.deck));
            }
            ("try", tasks) => {
                let mut then = tasks.split(',').map(task).collect::<Option<Vec<_>>>()?;
                let Goal::Exercises(exercises) = &mut self.setup.goal else {
                    return None;
                };
                exercises.push(Exercise { deck: self.deck, task: then.remove(0), then });
            }
            ("level", level) => self.setup.level = level.parse().ok()?,
            ("real-cards", "") => self.setup.hands = Hands::RealCards,
            ("encrypt", text) => {
                (self.setup.deck, self.setup.goal) = (self.deck, Goal::Message(Direction::Encrypt, letters(text)?));
            }
            ("key", passphrase) => (self.setup.keying, self.setup.goal) = (letters(passphrase)?, Goal::Keying),
            _ => return None,
        }
        Some(())
    }
}

#[cfg(test)]
mod tests {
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
            match ANSWERS.iter().find(|answers| answers.0 == lesson.name) {
                Some((_, moves)) => drop(trainer.play(moves)),
                None => trainer.play_rightly(100),
            }
            assert!(trainer.is_finished() && trainer.mistakes() == 0, "{}", lesson.name);
        }
    }
}
