//! The best next thing to do. The home screen, `progress` and `next` all ask here.

use rand::Rng;

use super::ladder::{TEST_LETTERS, TEST_PASSPHRASE};
use super::messages::{NoEnglish, any_short_message, goal_to_decrypt};
use super::{Activity, Lesson, Progress, Rung, Skill, daily};
use crate::cipher::{Alphabet, Deck, DeckSize, Direction, Letter, Rules};
use crate::engine::{Goal, Hands, Level, Setup};

/// With fewer than this due, a review can wait until the ladder is climbed.
const WORTH_A_REVIEW: usize = 3;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Next {
    Lesson(&'static Lesson),
    Drill(Skill),
    MixedDrill,
    Review,
    FindTheSlip,
    Daily,
    /// A session in which this rung can be passed.
    Test(Rung),
}

impl Progress {
    /// The rung to work on. Someone who has shown that they can do without help is not sent back below that.
    pub fn rung(&self) -> Option<Rung> {
        let proven = Rung::ALL.iter().rposition(|&rung| rung.is_unaided() && self.has_passed(rung));
        let above_proven = &Rung::ALL[proven.map_or(0, |index| index + 1)..];
        above_proven.iter().copied().find(|&rung| !self.has_passed(rung))
    }

    pub fn next(&self) -> Next {
        if let Some(skill) = self.shakiest() {
            return Next::Drill(skill);
        }
        if self.reviews_due >= WORTH_A_REVIEW {
            return Next::Review;
        }
        if let Some(rung) = self.rung() {
            return self.way_to(rung);
        }
        if self.reviews_due > 0 {
            return Next::Review;
        }
        if self.is_daily_done {
            Next::MixedDrill
        } else {
            Next::Daily
        }
    }

    /// The setup, with its goal replaced by that of decrypting a message that the learner has not met.
    pub fn with_unseen_message(&self, setup: Setup, rng: &mut impl Rng) -> Result<Setup, NoEnglish> {
        if !setup.rules.alphabet.has_a_to_z() {
            return Err(NoEnglish);
        }
        let message = daily::unseen_message(self.today, &self.messages_seen, rng);
        let goal = goal_to_decrypt(message, setup.key().deck(setup.rules), setup.rules);
        Ok(Activity::UnseenMessage.marking(Setup { goal, ..setup }))
    }

    /// The next lesson that leads to a rung, or else its test.
    pub fn way_to(&self, rung: Rung) -> Next {
        if let Some(undone) = rung.lessons().find(|lesson| !self.lessons_done.contains(&lesson.name)) {
            return Next::Lesson(undone);
        }
        // A rung that is passed by lessons alone has no test, so going back to it means taking its lessons again.
        if rung.is_only_lessons()
            && let Some(first) = rung.lessons().next()
        {
            return Next::Lesson(first);
        }
        if rung == Rung::FindTheSlip {
            Next::FindTheSlip
        } else {
            Next::Test(rung)
        }
    }
}

/// A session for a rung's test, with a fresh deck and message.
pub fn test_for(rung: Rung, progress: &Progress, rng: &mut impl Rng) -> Setup {
    let rules = Rules::default();
    let ordered = Deck::ordered(DeckSize::Full);
    // These two are drawn even for a rung that does not use them. Leaving one out would change what a seed gives.
    let shuffled = Deck::shuffled(DeckSize::Full, rng);
    let encrypting = Goal::Message(Direction::Encrypt, message_letters(TEST_LETTERS, rng));
    match rung {
        // Of these, only `Message` has a test. `way_to` sends the others to a lesson or to puzzles.
        Rung::FirstLesson | Rung::Steps | Rung::Message | Rung::FindTheSlip => Setup::new(shuffled, rules, encrypting),
        Rung::Decrypt => progress
            .with_unseen_message(Setup::new(shuffled, rules, Goal::Keystream), rng)
            .expect("the ladder is in A to Z"),
        Rung::Practice => Setup {
            level: Level::Practice,
            ..Setup::new(shuffled, rules, encrypting)
        },
        Rung::Exam => Setup {
            level: Level::Exam,
            ..Setup::new(shuffled, rules, encrypting)
        },
        Rung::Keying => {
            let keying = message_letters(TEST_LETTERS, rng);
            Setup {
                level: Level::Practice,
                keying,
                ..Setup::new(ordered, rules, Goal::Keying)
            }
        }
        // A sorted deck is the quickest to lay out.
        Rung::RealCards => Setup {
            hands: Hands::RealCards,
            ..Setup::new(ordered, rules, encrypting)
        },
        Rung::KeyedByHand => {
            let keying = message_letters(TEST_PASSPHRASE, rng);
            Setup {
                hands: Hands::RealCards,
                keying,
                ..Setup::new(ordered, rules, encrypting)
            }
        }
    }
}

/// The first so many letters of short messages that are run together.
fn message_letters(count: usize, rng: &mut impl Rng) -> Vec<Letter> {
    let mut letters = Vec::new();
    while letters.len() < count {
        letters.extend(any_short_message(Alphabet::STANDARD, rng));
    }
    letters.truncate(count);
    letters
}
