//! Reports from real cards. With cards in hand, typing should be brief, so a report needs no verb.

use std::time::Duration;

use super::{Reply, Session};
use crate::cipher::Letter;
use crate::engine::{Action, Event, Goal, RealAction, Trainer};
use crate::notation::{Command, counted, read_card, read_group};
use crate::work::{Move, Pace};

/// How many letters are taken at once. The further a wrong deck is worked, the more there is to mend.
const MOST_LETTERS: usize = 10;

/// A letter or a key number by itself.
pub fn lone_result(line: &str) -> Option<Move> {
    let line = line.trim();
    let letter = line.parse().ok().and_then(Letter::from_char).map(Move::Letter);
    letter.or_else(|| line.parse::<u8>().ok().map(|key| Move::Key(key.into())))
}

/// The report that a line is, if it is one. `command` is what the line would be otherwise.
pub fn bare_report(trainer: &Trainer, line: &str, command: Option<&Command>) -> Option<Command> {
    let line = line.trim();
    let setup = trainer.setup();
    let card = read_card(line, setup.deck.size(), setup.rules.suit_order).ok();
    if let Some(made) = lone_result(line) {
        return Some(Command::Move(made));
    }
    if trainer.top_card_due().is_some() {
        return card.map(Command::Top);
    }
    // The right letters may happen to spell a card or a command. Other letters are a group only when one is due.
    let group = read_group(line);
    if group.as_ref().is_some_and(|group| are_the_next_letters(trainer, group)) {
        return group.map(Command::Letters);
    }
    let is_group_due = trainer.pace() == Pace::FiveLetters && command.is_none();
    let group = group.filter(|group| is_group_due && group.len() <= trainer.letters_in_hand().len());
    card.map(|card| Command::Move(Move::Output(card)))
        .or(group.map(Command::Letters))
}

fn are_the_next_letters(trainer: &Trainer, group: &[Letter]) -> bool {
    let done = trainer.position().letters;
    let is_message = matches!(trainer.setup().goal, Goal::Message(..)) && !trainer.is_finished();
    is_message && trainer.right_letters(done + group.len()).get(done..) == Some(group)
}

impl Session {
    /// Takes letters one by one, as far as the first that is wrong.
    pub(super) fn take_letters(&mut self, letters: &[Letter]) -> Vec<Reply> {
        let Goal::Message(_, text) = &self.trainer.setup().goal else {
            return vec![Reply::Refused(
                "there is no message in this session; give one key number at a time".into(),
            )];
        };
        let left = text.len() - self.trainer.position().letters;
        if letters.len() > left.min(MOST_LETTERS) {
            let most = counted(left.min(MOST_LETTERS), "letter");
            return vec![Reply::Refused(format!("that is {} letters; give at most {most}", letters.len()))];
        }
        // The time since the last report was spent on all of them.
        let each = self.last_event.elapsed() / letters.len() as u32;
        let mut replies = Vec::new();
        for (index, &letter) in letters.iter().enumerate() {
            let entry = match self.record_after(Action::Move(Move::Letter(letter)), each) {
                Ok(entry) => entry,
                Err(refusal) => return vec![Reply::Refused(refusal)],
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
        trial.act(Event { action: keyed, took: Duration::ZERO }).ok()?;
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
