//! The best next thing to do. The home screen, `progress` and `next` all ask here.

use rand::Rng;

use super::ladder::{TEST_LETTERS, TEST_PASSPHRASE};
use super::{Activity, Lesson, Progress, Rung, Skill, Worksheet, daily};
use crate::cipher::{Conventions, Deck, DeckSize, Direction, Letter};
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
        let proven = Rung::ALL
            .iter()
            .copied()
            .rfind(|&rung| rung.is_unaided() && self.has_passed(rung));
        Rung::ALL
            .iter()
            .copied()
            .find(|&rung| Some(rung) > proven && !self.has_passed(rung))
    }

    pub fn next(&self) -> Next {
        if let Some(skill) = self.shakiest() {
            return Next::Drill(skill);
        }
        match self.rung() {
            _ if self.reviews_due >= WORTH_A_REVIEW => Next::Review,
            Some(rung) => self.way_to(rung),
            None if self.reviews_due > 0 => Next::Review,
            None if !self.is_daily_done => Next::Daily,
            None => Next::MixedDrill,
        }
    }

    /// The setup, with its goal to decrypt a message that the learner has not met.
    pub fn with_unseen_message(&self, setup: Setup, rng: &mut impl Rng) -> Setup {
        let message = daily::unseen_message(self.today, &self.messages_seen, rng);
        let goal = daily::sent(message, setup.key().deck(setup.rules), setup.rules);
        Activity::UnseenMessage.marking(Setup { goal, ..setup })
    }

    /// The next lesson that leads to a rung, or else its test.
    pub fn way_to(&self, rung: Rung) -> Next {
        let undone = rung.lessons().find(|lesson| !self.lessons_done.contains(&lesson.name));
        let again = rung.lessons().next().filter(|_| rung.is_only_lessons());
        match undone.or(again) {
            Some(lesson) => Next::Lesson(lesson),
            None if rung == Rung::FindTheSlip => Next::FindTheSlip,
            None => Next::Test(rung),
        }
    }
}

/// A session for a rung's test, with a fresh deck and message.
pub fn test_for(rung: Rung, progress: &Progress, rng: &mut impl Rng) -> Setup {
    let rules = Conventions::default();
    let ordered = Deck::ordered(DeckSize::Full);
    let shuffled = Deck::shuffled(DeckSize::Full, rng);
    let encrypting = Goal::Message(Direction::Encrypt, some_letters(TEST_LETTERS, rng));
    match rung {
        Rung::FirstLesson | Rung::Steps | Rung::Message | Rung::FindTheSlip => Setup::new(shuffled, rules, encrypting),
        Rung::Decrypt => progress.with_unseen_message(Setup::new(shuffled, rules, Goal::Keystream), rng),
        Rung::Practice => Setup {
            level: Level::Practice,
            ..Setup::new(shuffled, rules, encrypting)
        },
        Rung::Exam => Setup {
            level: Level::Exam,
            ..Setup::new(shuffled, rules, encrypting)
        },
        Rung::Keying => {
            let keying = some_letters(TEST_LETTERS, rng);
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
            let keying = some_letters(TEST_PASSPHRASE, rng);
            Setup {
                hands: Hands::RealCards,
                keying,
                ..Setup::new(ordered, rules, encrypting)
            }
        }
    }
}

fn some_letters(count: usize, rng: &mut impl Rng) -> Vec<Letter> {
    std::iter::repeat_with(|| Worksheet::any_message(rng))
        .flatten()
        .take(count)
        .collect()
}
