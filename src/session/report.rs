//! Reports from real cards that cover more than one round.

use std::time::Duration;

use super::error::LineError;
use super::typed::bare_report;
use super::{Reply, Session};
use crate::cipher::Letter;
use crate::engine::{Action, Goal, RealAction};
use crate::notation::Command;
use crate::work::Move;

/// How many letters are taken at once. The further a wrong deck is worked, the more there is to mend.
const MOST_LETTERS: usize = 10;

impl Session {
    /// Takes letters one by one, as far as the first that is wrong.
    pub(super) fn take_letters(&mut self, letters: &[Letter]) -> Vec<Reply> {
        let Goal::Message(_, text) = &self.trainer.setup().goal else {
            return vec![Reply::refused(LineError::NoMessage)];
        };
        let left = text.len() - self.trainer.position().letters;
        let most = left.min(MOST_LETTERS);
        if letters.len() > most {
            return vec![Reply::refused(LineError::TooManyLetters { given: letters.len(), most })];
        }
        // The time since the last report was spent on all of them.
        let each = self.last_event.elapsed() / letters.len() as u32;
        let mut replies = Vec::new();
        for (index, &letter) in letters.iter().enumerate() {
            let entry = match self.record_after(Action::Move(Move::Letter(letter)), each) {
                Ok(entry) => entry,
                Err(refusal) => return vec![Reply::refused(refusal)],
            };
            replies.push(self.answered(entry));
            if entry.is_mistake() {
                self.inquire_into(&entry, &letters[index + 1..]);
                break;
            }
        }
        replies
    }

    /// Someone who keys the whole passphrase unchecked starts by reporting on the message. If that report is right, and
    /// is not the top card that was asked for, this passes over the keying and returns the report.
    pub(super) fn pass_over_keying(&mut self, line: &str, command: Option<&Command>) -> Option<Command> {
        if self.trainer.top_card_due().is_none() || !self.trainer.log().is_empty() {
            return None;
        }
        if let Some(Command::Top(card)) = bare_report(&self.trainer, line, command)
            && self.trainer.is_right_top(card)
        {
            return None;
        }
        let keyed = Action::Cards(RealAction::Worked(self.trainer.plan.end_of_keying()));
        let mut trial = self.trainer.clone();
        trial.act(keyed, Duration::ZERO).ok()?;
        let Command::Move(made) = bare_report(&trial, line, command).or(command.cloned())? else {
            return None;
        };
        if !trial.is_right(made) {
            return None;
        }
        self.record(keyed).ok()?;
        Some(Command::Move(made))
    }
}
