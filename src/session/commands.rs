//! Taking a typed line, and doing what it asks.

use std::time::Instant;

use super::error::LineError;
use super::typed::{interpret, is_result_due, moves_of};
use super::{Reply, Session, remark};
use crate::cipher::Letter;
use crate::course::Lesson;
use crate::engine::{Action, Entry, Level, Refusal, Tone};
use crate::notation::{Command, read_command};
use crate::wording::laying_out;
use crate::work::Move;

impl Session {
    /// What to do now, or how the session came out.
    pub fn prompt(&self) -> String {
        if let Some(question) = self.question() {
            return question;
        }
        match Lesson::of(self.trainer.setup()) {
            Some(lesson) if self.trainer.is_complete() => format!("{}\n{}", self.trainer.prompt(), lesson.closing()),
            _ => self.trainer.prompt(),
        }
    }

    /// The letter that a key would type, if it is one of the symbols and a letter is due.
    pub fn letter_due(&self, typed: char) -> Option<Letter> {
        let is_due = is_result_due(&self.trainer) && !self.is_inquiring();
        self.trainer.setup().rules.alphabet.letter(typed).filter(|_| is_due)
    }

    /// The first move that a line would make.
    pub fn preview(&self, line: &str) -> Option<Move> {
        match interpret(&self.trainer, moves_of(line, self.trainer.setup().rules.alphabet)[0], self.typist) {
            Ok(Command::Move(made)) if !self.is_inquiring() && !self.trainer.is_finished() => Some(made),
            _ => None,
        }
    }

    /// Takes a typed line, as far as its first wrong move. It may leave a search running: see [`Session::is_working`].
    pub fn submit(&mut self, line: &str) -> Vec<Reply> {
        let moves = moves_of(line, self.trainer.setup().rules.alphabet);
        // The time since the last line is shared among the moves, by setting the clock back before each.
        let each = self.last_event.elapsed() / moves.len() as u32;
        let mut replies = Vec::new();
        for typed in moves {
            self.last_event = Instant::now().checked_sub(each).unwrap_or(self.last_event);
            match self.take(typed) {
                Ok(more) => replies.extend(more),
                Err(error) => replies.push(Reply::refused(error)),
            }
            if self.is_inquiring() || replies.last().is_some_and(Reply::ends_the_line) {
                break;
            }
        }
        replies
    }

    fn take(&mut self, typed: &str) -> Result<Vec<Reply>, LineError> {
        let command = read_command(typed, self.trainer.setup().rules).ok();
        if self.is_inquiring() {
            // What is no answer to the question may still be a command, such as "undo".
            return match (self.answer_question(typed, command.as_ref()), command) {
                (Err(_), Some(command)) => Ok(self.obey(command)),
                (answered, _) => answered,
            };
        }
        let command = match self.pass_over_keying(typed, command.as_ref()) {
            Some(report) => report,
            None => interpret(&self.trainer, typed, self.typist)?,
        };
        Ok(self.obey(command))
    }

    pub fn obey(&mut self, command: Command) -> Vec<Reply> {
        let is_for_real_cards =
            matches!(command, Command::Letters(_) | Command::Held(_) | Command::Look | Command::Skip);
        if is_for_real_cards && !self.trainer.has_real_cards() {
            return vec![Reply::refused(Refusal::CardsOnScreen)];
        }
        match command {
            // A hint is an event, and would close the open question, so help is given in its place.
            Command::Hint | Command::Show if self.is_inquiring() => vec![Reply::Help],
            Command::Letters(letters) => self.take_letters(&letters),
            Command::Held(deck) => self.take_confirmed(deck),
            Command::Look => self.look(),
            Command::Skip => self.skip(),
            // On screen, this has been turned into a move by now.
            Command::Down(..) => vec![Reply::refused(Refusal::CardsInHand)],
            // A real deck is shown as it should lie, unless a guess at it is already being gone through.
            Command::Deck if self.thumbing().is_none() && self.trainer.has_real_cards() => {
                vec![Reply::Shown(laying_out(&self.trainer))]
            }
            Command::Deck => vec![Reply::Deck],
            Command::Retry => vec![self.retry()],
            Command::Restart => vec![self.restart()],
            Command::Save(path) => vec![self.save(path.as_deref())],
            Command::Help => vec![Reply::Help],
            Command::Quit => vec![Reply::Quit],
            Command::Move(_)
            | Command::Hint
            | Command::Show
            | Command::Undo
            | Command::Redo
            | Command::Finish
            | Command::Answer(_)
            | Command::Top(_)
            | Command::Every(_) => Action::of(&command).map_or(Vec::new(), |action| vec![self.act(action)]),
        }
    }

    fn act(&mut self, action: Action) -> Reply {
        let entry = match self.record(action) {
            Ok(entry) => entry,
            Err(refusal) => return Reply::refused(refusal),
        };
        if self.trainer.has_real_cards() {
            self.inquire_into(&entry, &[]);
        }
        self.answered(entry)
    }

    /// The answer to the latest entry, with a remark if its output card repeats by the cipher's bias.
    pub(super) fn answered(&self, entry: Entry) -> Reply {
        let (tone, mut text) = match entry.event.action() {
            // An exam only echoes a move. The trainer would judge the last one, since the exam is over by then.
            Action::Move(made) if self.trainer.setup().level == Level::Exam => {
                (Tone::Neutral, made.words(self.trainer.setup().rules))
            }
            _ => self.trainer.answer(&entry),
        };
        if let Some(remark) = remark(&self.trainer, self.trainer.log()) {
            text = format!("{text}. {remark}");
        }
        Reply::Answered(Box::new(entry), tone, text)
    }

    fn retry(&self) -> Reply {
        match self.results().and_then(|results| results.retry.clone()) {
            Some(setup) => Reply::Replaced(Box::new(self.desk.open(setup))),
            None => Reply::refused(LineError::NothingToRetry),
        }
    }

    fn restart(&self) -> Reply {
        match Lesson::of(self.trainer.setup()) {
            Some(lesson) => Reply::Replaced(Box::new(self.desk.open_lesson_afresh(lesson))),
            None => Reply::refused(LineError::NotALesson),
        }
    }
}
