//! Checking work done with paper and cards: where it first goes wrong, and the simplest story of why.

mod comparison;
mod evidence;
mod restart;
mod weighing;

use crate::wording::{ExplainedSlip, Report};
pub use comparison::{Comparison, moment};
pub use restart::Restart;
pub use weighing::{Candidate, Finding};

use crate::cipher::{Conventions, Deck, Phase, Round};
use crate::diagnosis::search::{Evidence, Found, Story, TooMuch, Walk, Watch};
use crate::notation::LETTER_LIMIT;
use crate::slips::Habit;
use crate::work::{Key, Work};

/// The rounds that may be played, over all stories, after the pass that tries every single slip.
const SPARE_EFFORT: usize = 7_000_000;

/// Every slip is followed until something rules it out, so the work grows as the square of a gap in the evidence.
const LONGEST_GAP: usize = 500;
/// The last few letters cannot bear out two slips, so no wider pass is made for them.
const TOO_FEW: usize = 4;

/// A key, and work on it that can be checked.
#[derive(Clone, Debug)]
pub struct Case {
    key: Key,
    rules: Conventions,
    work: Work,
}

/// Why work cannot be checked.
#[derive(Debug, thiserror::Error)]
pub enum Unfit {
    #[error("there is nothing to check; give your {0}, your keystream or the deck now in your hand")]
    Nothing(&'static str),
    #[error("the deck to check has {0} cards, but the key's has {1}")]
    OtherSize(usize, usize),
    #[error("{0} letters are past the limit of {LETTER_LIMIT}")]
    TooFar(usize),
    #[error("something is noted in keying round {0}, but this key has {1}; give the passphrase that was keyed")]
    NoSuchRound(usize, usize),
    #[error(transparent)]
    TooMuch(#[from] TooMuch),
}

impl Case {
    pub fn new(key: Key, rules: Conventions, work: Work) -> Result<Self, Unfit> {
        let (cards, keying_rounds) = (key.start().len(), key.letters().len() + usize::from(rules.place_jokers));
        let last_keyed =
            work.noted_rounds().filter(|round| round.phase == Phase::Keying).max().map_or(0, |round| round.number);
        if let Some(deck) = work.decks().find(|deck| deck.len() != cards) {
            return Err(Unfit::OtherSize(deck.len(), cards));
        }
        match work.reach() {
            _ if work.is_empty() => return Err(Unfit::Nothing(work.result_name())),
            _ if last_keyed > keying_rounds => return Err(Unfit::NoSuchRound(last_keyed, keying_rounds)),
            reach if reach > LETTER_LIMIT => return Err(Unfit::TooFar(reach)),
            _ => Walk::new(&key, rules).within_limits(work.letters())?,
        }
        Ok(Self { key, rules, work })
    }

    pub fn check(&self, watch: &Watch) -> Report {
        let (walk, work) = (Walk::new(&self.key, self.rules), &self.work);
        let longest_gap = LONGEST_GAP / usize::from(self.rules.updates.get());
        let right = walk.follow(work, &Story::default(), LETTER_LIMIT);
        let finding = match right.last().filter(|last| work.is_done(last.after.cursor)) {
            Some(_) => Finding::Right,
            None if work.longest_gap() > longest_gap => Finding::OutOfReach(longest_gap),
            None => {
                let weigh = |found: &_| weighing::weigh(&walk, work, found);
                let trouble = |found: &Found| match weigh(found) {
                    Finding::Explained { stories, .. } => huddle(&stories[0].0),
                    _ if work.decks().next().is_none() && found.peak.0.number + TOO_FEW >= work.letters() => None,
                    _ => Some(found.peak.0),
                };
                weigh(&walk.search(work, Habit::sets(&self.key, self.rules), (SPARE_EFFORT, watch), trouble))
            }
        };
        Report::of(&walk, work, &finding)
    }

    /// Each deck that a single slip, or one of `habits`, could have left, the likeliest first, and that slip.
    pub fn suspects(&self, habits: Vec<Vec<Habit>>) -> Vec<(Deck, ExplainedSlip)> {
        let (walk, work) = (Walk::new(&self.key, self.rules), &self.work);
        let found = walk.search(work, habits, (0, &Watch::default()), |_| None);
        let single = found.endings.iter().filter(|ending| ending.stories[0].len() == 1);
        single
            .filter_map(|ending| Some((ending.deck, walk.tell(work, &ending.stories[0], work.who()).pop()?)))
            .collect()
    }
}

/// Where a story of three or more slips has two close together: a narrow search may have patched over a simpler one.
fn huddle(story: &Story) -> Option<Round> {
    let close = story.faults.windows(2).find(|pair| pair[1].0.in_message() - pair[0].0.in_message() < TOO_FEW);
    close.filter(|_| story.len() > 2).map(|pair| pair[0].0)
}
