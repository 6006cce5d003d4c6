//! What the learner has already tried, or been told, at the task in hand.

use super::HintStage;

#[derive(Clone, Copy, Debug, Default)]
pub struct Tries {
    /// The latest hint.
    pub hint: Option<HintStage>,
    has_missed: bool,
    /// Stating a key number is optional, and is tried apart from the task that it comes before.
    has_missed_key: bool,
    has_stated_key: bool,
    /// The key number has been stated rightly.
    pub knows_key: bool,
}

/// Which of the two a move is a try at.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TryAt {
    Task,
    KeyNumber,
}

impl Tries {
    /// Whether a try now shows what the learner can do alone.
    pub fn is_first(self, at: TryAt) -> bool {
        let has_tried = match at {
            TryAt::Task => self.has_missed,
            TryAt::KeyNumber => self.has_stated_key,
        };
        self.hint.is_none() && !has_tried
    }

    /// Whether a miss now would be the second, or would come after the answer.
    pub fn is_spent(self, at: TryAt) -> bool {
        let has_missed = match at {
            TryAt::Task => self.has_missed,
            TryAt::KeyNumber => self.has_missed_key,
        };
        has_missed || self.hint == Some(HintStage::Shown)
    }

    /// Each hint goes one stage further than the last.
    pub fn next_hint(self) -> HintStage {
        match self.hint {
            None => HintStage::Rule,
            Some(HintStage::Rule) => HintStage::Clue,
            Some(HintStage::Clue | HintStage::Shown) => HintStage::Shown,
        }
    }

    pub fn note(&mut self, at: TryAt, is_right: bool) {
        match at {
            TryAt::Task => self.has_missed |= !is_right,
            TryAt::KeyNumber => {
                self.has_stated_key = true;
                self.has_missed_key |= !is_right;
                self.knows_key |= is_right;
            }
        }
    }
}
