//! Choosing what to say of a gesture.

use super::state::{Gesture, Grip, LONGEST_JOKER_MOVE};
use crate::tui::widgets::deck::PER_ROW;
use crate::wording::screens::gesture as prose;
use crate::work::Task;

impl Gesture {
    /// How to go on, in a line.
    pub fn advice(&self) -> &'static str {
        match self.grip {
            Grip::Carrying(from) => self.advice_for_carrying(from),
            Grip::Spanning(anchor) if anchor == self.cursor => prose::SPAN_BEGUN,
            Grip::Spanning(_) => prose::SPAN_MARKED,
            Grip::OnJoker if self.announced.is_some() => prose::TRIPLE_CUT_DUE,
            Grip::OnJoker => prose::ON_A_JOKER,
            Grip::Resting | Grip::Pointing if let Some(task) = self.announced => self.advice_for_task(task),
            Grip::Pointing if self.joker_for_space().is_some() => prose::POINTING_AT_A_JOKER,
            Grip::Pointing => prose::POINTING,
            Grip::Resting => prose::RESTING,
        }
    }

    fn advice_for_carrying(&self, from: usize) -> &'static str {
        // A joker that is now near the top, and more than a row above where it was, has most likely been carried past
        // the bottom.
        let has_gone_round = from > self.cursor + PER_ROW && self.cursor <= LONGEST_JOKER_MOVE;
        if has_gone_round {
            prose::CARRIED_ROUND
        } else if self.cursor == self.deck.len() {
            prose::CARRIED_TO_THE_BOTTOM
        } else if self.is_joker_announced() {
            prose::CARRYING_WHEN_DUE
        } else if from == self.cursor {
            prose::JUST_PICKED_UP
        } else {
            prose::CARRYING
        }
    }

    /// For a learner who has been told the task, and holds no card.
    fn advice_for_task(&self, task: Task) -> &'static str {
        if task == Task::Output {
            prose::OUTPUT_DUE
        } else if self.is_counting() && self.grip == Grip::Resting {
            prose::CUT_DUE_AT_REST
        } else if self.is_counting() {
            prose::CUT_DUE
        } else {
            prose::JOKER_WANTED
        }
    }
}
