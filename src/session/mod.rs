//! A session in progress: a line in, a reply out, and each event on disk before it is answered.
//!
//! This joins the engine to the clock and the store. The screen and `--plain` both drive it.

mod companion;
mod desk;
mod job;
mod opening;
mod remark;
mod report;
mod typed;

use std::cell::OnceCell;
use std::path::Path;
use std::time::{Duration, Instant};

use companion::Awaiting;
pub use desk::Desk;
use jiff::Timestamp;
use jiff::tz::TimeZone;
pub use job::Job;
pub use opening::Opening;
pub use remark::remark;
pub use typed::Typist;
use typed::{interpret, moves_of};

use crate::course::{Activity, Lesson, Progress, Record, Results, Slide, streak};
use crate::engine::{Action, Entry, Event, Level, RealAction, Refusal, Tone, Trainer};
use crate::notation::{Command, as_argument, printable, read_command};
use crate::store::{Journal, StoreError};
use crate::wording::{Instructions, laying_out, results_lines};
use crate::work::Move;

pub enum Reply {
    /// The engine took an action, and this was the answer at the time.
    Answered(Box<Entry>, Tone, String),
    /// An answer about a real deck was taken.
    Judged(Tone, String),
    /// Not understood, or not possible now. Nothing changed.
    Refused(String),
    Said(String),
    Shown(Vec<Slide>),
    Repair(Instructions),
    /// Another session takes the place of this one.
    Replaced(Box<Opening>),
    Deck,
    Help,
    Quit,
}

impl Reply {
    /// Whether the rest of a line of moves is dropped after it.
    fn ends_the_line(&self) -> bool {
        matches!(
            self,
            Self::Answered(_, Tone::Wrong, _)
                | Self::Judged(Tone::Wrong, _)
                | Self::Refused(_)
                | Self::Replaced(_)
                | Self::Quit
        )
    }
}

enum Saving {
    Off,
    /// A session gets its file with its first event, so that merely looking leaves nothing behind.
    NotYet,
    To(Journal),
    Failed(String),
}

pub struct Session {
    trainer: Trainer,
    started: Timestamp,
    desk: Desk,
    saving: Saving,
    last_event: Instant,
    awaiting: Option<Box<Awaiting>>,
    pub typist: Typist,
    /// They take reading every other session, so they are kept until something happens.
    results: OnceCell<Option<Results>>,
}

impl Session {
    fn new(trainer: Trainer, started: Timestamp, desk: Desk, saving: Saving) -> Self {
        Self {
            trainer,
            started,
            desk,
            saving,
            last_event: Instant::now(),
            awaiting: None,
            typist: Typist::Person,
            results: OnceCell::new(),
        }
    }

    pub fn trainer(&self) -> &Trainer {
        &self.trainer
    }

    /// What to do now, or how the session came out.
    pub fn prompt(&self) -> String {
        let closing = Lesson::of(self.trainer.setup())
            .filter(|_| self.trainer.is_complete())
            .map(Lesson::closing);
        match (self.question(), closing) {
            (Some(question), _) => question,
            (_, Some(closing)) => format!("{}\n{closing}", self.trainer.prompt()),
            _ => self.trainer.prompt(),
        }
    }

    /// None until the session is finished, and for one that is no kind of test.
    pub fn results(&self) -> Option<&Results> {
        if !self.trainer.is_finished() || Activity::of(self.trainer.setup()) == Activity::Free {
            return None;
        }
        self.results.get_or_init(|| self.work_out_results()).as_ref()
    }

    fn work_out_results(&self) -> Option<Results> {
        let (mut records, _) = self.desk.records();
        // A file has its time to the millisecond, and it may be this session's own.
        records.retain(|record| record.started.as_millisecond() < self.started.as_millisecond());
        let before = Progress::of(&records, self.started);
        let own = Record::of(&self.trainer, self.started, &TimeZone::system());
        let is_on_its_day = own.activity == Activity::Daily(own.date);
        records.push(own);
        Results::of(
            &self.trainer,
            &before,
            if is_on_its_day {
                streak(&records, before.today)
            } else {
                0
            },
        )
    }

    /// The results in words.
    pub fn results_lines(&self) -> Vec<(Tone, String)> {
        self.results()
            .map_or(Vec::new(), |results| results_lines(results, &self.trainer))
    }

    pub fn can_retry(&self) -> bool {
        self.results().is_some_and(|results| results.retry.is_some())
    }

    fn retry(&self) -> Reply {
        match self.results().and_then(|results| results.retry.clone()) {
            Some(setup) => Reply::Replaced(Box::new(self.desk.open(setup))),
            None => {
                Reply::Refused("there are no slips to retry; that comes at the end of a lesson, drill or exam".into())
            }
        }
    }

    fn restart(&self) -> Reply {
        match Lesson::of(self.trainer.setup()) {
            Some(lesson) => Reply::Replaced(Box::new(self.desk.open_lesson_afresh(lesson))),
            None => Reply::Refused("only a lesson can be restarted; \"undo\" steps back in any session".into()),
        }
    }

    /// With real cards, how the deck should lie before the learner goes on.
    pub fn preparation(&self) -> Vec<Slide> {
        let is_needed = self.trainer.has_real_cards() && !self.trainer.is_finished();
        if is_needed {
            laying_out(&self.trainer)
        } else {
            Vec::new()
        }
    }

    /// Leaves the time spent reading out of the next move's time.
    pub fn restart_clock(&mut self) {
        self.last_event = Instant::now();
    }

    /// Takes a typed line, as far as its first wrong move. It may leave a search running: see [`Session::is_working`].
    pub fn submit(&mut self, line: &str) -> Vec<Reply> {
        let moves = moves_of(line);
        // The time since the last line was spent on all of them.
        let each = self.last_event.elapsed() / moves.len() as u32;
        let mut replies = Vec::new();
        for typed in moves {
            self.last_event = Instant::now().checked_sub(each).unwrap_or(self.last_event);
            replies.extend(self.take(typed));
            if self.is_inquiring() || replies.last().is_some_and(Reply::ends_the_line) {
                break;
            }
        }
        replies
    }

    fn take(&mut self, typed: &str) -> Vec<Reply> {
        let command = read_command(typed, self.trainer.deck().size(), self.trainer.setup().rules.suit_order);
        if self.is_inquiring() {
            return match (self.answer_question(typed, command.as_ref().ok()), command) {
                (Ok(replies), _) => replies,
                (Err(_), Ok(command)) => self.obey(command),
                (Err(expected), Err(_)) => vec![Reply::Refused(expected)],
            };
        }
        let past_keying = self.pass_over_keying(typed, command.as_ref().ok());
        match past_keying.map_or_else(|| interpret(&self.trainer, typed, self.typist), Ok) {
            Ok(command) => self.obey(command),
            Err(expected) => vec![Reply::Refused(expected)],
        }
    }

    /// The first move that a line would make.
    pub fn preview(&self, line: &str) -> Option<Move> {
        match interpret(&self.trainer, moves_of(line)[0], self.typist) {
            Ok(Command::Move(made)) if !self.is_inquiring() && !self.trainer.is_finished() => Some(made),
            _ => None,
        }
    }

    pub fn obey(&mut self, command: Command) -> Vec<Reply> {
        let is_for_real_cards =
            matches!(command, Command::Letters(_) | Command::Held(_) | Command::Look | Command::Skip);
        if is_for_real_cards && !self.trainer.has_real_cards() {
            return vec![Reply::Refused(Refusal::CardsOnScreen.to_string())];
        }
        match command {
            Command::Hint | Command::Show if self.is_inquiring() => vec![Reply::Help],
            Command::Letters(letters) => self.take_letters(&letters),
            Command::Held(deck) => self.take_confirmed(deck),
            Command::Retry => vec![self.retry()],
            Command::Restart => vec![self.restart()],
            Command::Look => self.look(),
            Command::Down(..) => vec![Reply::Refused(Refusal::CardsInHand.to_string())],
            Command::Skip => self.skip(),
            Command::Deck if self.thumbing().is_none() && self.trainer.has_real_cards() => {
                vec![Reply::Shown(laying_out(&self.trainer))]
            }
            Command::Deck => vec![Reply::Deck],
            Command::Save(path) => vec![self.save(path.as_deref())],
            Command::Help => vec![Reply::Help],
            Command::Quit => vec![Reply::Quit],
            other => Vec::from_iter(Action::of(&other).map(|action| self.act(action))),
        }
    }

    fn act(&mut self, action: Action) -> Reply {
        match self.record(action) {
            Ok(entry) => {
                if self.trainer.has_real_cards() {
                    self.inquire_into(&entry, &[]);
                }
                self.answered(entry)
            }
            Err(refusal) => Reply::Refused(refusal),
        }
    }

    fn record(&mut self, action: Action) -> Result<Entry, String> {
        self.record_after(action, self.last_event.elapsed())
    }

    fn record_after(&mut self, action: Action, took: Duration) -> Result<Entry, String> {
        let event = Event { action, took };
        self.trainer.allows(action).map_err(|refusal| refusal.to_string())?;
        let entry = self.trainer.act(event).map_err(|refusal| refusal.to_string())?;
        self.results.take();
        // Whatever was being asked was about the session as it stood. Only a change of pace leaves that as it is.
        if !matches!(action, Action::Cards(RealAction::Every(_))) {
            self.awaiting = None;
        }
        match &mut self.saving {
            Saving::NotYet => self.keep(self.desk.folder.create(&self.trainer, self.started), None),
            Saving::To(journal) => {
                if let Err(error) = journal.append(event, self.trainer.setup().rules.suit_order) {
                    self.saving = Saving::Failed(cannot_write(Some(journal.path()), &error));
                }
            }
            Saving::Off | Saving::Failed(_) => {}
        }
        self.restart_clock();
        Ok(entry)
    }

    fn keep(&mut self, created: Result<Journal, StoreError>, path: Option<&Path>) {
        let failed = |error| Saving::Failed(cannot_write(path.or(self.desk.folder.path().ok()), &error));
        self.saving = created.map_or_else(failed, Saving::To);
    }

    /// Writes the whole session to a new file and goes on saving there.
    pub fn save(&mut self, path: Option<&Path>) -> Reply {
        let created = match (path, &self.saving) {
            (Some(path), _) => Journal::create(path, &self.trainer, self.started),
            (None, Saving::Off) => {
                return Reply::Refused("saving is off; \"save FILE\" writes this session to a file".into());
            }
            (None, Saving::To(journal)) => {
                return Reply::Said(format!("Every move is saved in {}", shown(journal.path())));
            }
            (None, _) => self.desk.folder.create(&self.trainer, self.started),
        };
        match created {
            Ok(journal) => {
                let said = format!("Saved, and saving from now on, in {}", shown(journal.path()));
                self.saving = Saving::To(journal);
                Reply::Said(said)
            }
            Err(error) => Reply::Refused(cannot_write(path.or(self.desk.folder.path().ok()), &error)),
        }
    }

    /// Where the session can be found again.
    pub fn farewell(&self) -> Option<String> {
        let Saving::To(journal) = &self.saving else { return None };
        let (verb, command) = if self.trainer.is_finished() {
            ("replay", "replay")
        } else {
            ("go on with", "train --session")
        };
        Some(format!("saved; {verb} it by `pontifex {command} {}`", as_argument(journal.path())))
    }

    /// Why the session is only in memory, when it was meant to be saved.
    pub fn trouble(&self) -> Option<String> {
        let Saving::Failed(cause) = &self.saving else {
            return None;
        };
        Some(format!("Not saved: {cause}. Go on, and type \"save FILE\" to keep it elsewhere."))
    }

    /// The answer to the latest entry, with a word on the bias where it has just shown itself.
    fn answered(&self, entry: Entry) -> Reply {
        let (tone, mut text) = match entry.event.action {
            // An exam's last move is answered like its others, and the debrief follows.
            Action::Move(made) if self.trainer.setup().level == Level::Exam => {
                (Tone::Neutral, made.words(self.trainer.setup().rules.suit_order))
            }
            _ => self.trainer.answer(&entry),
        };
        text.extend(remark(&self.trainer, self.trainer.log()).map(|remark| format!(". {remark}")));
        Reply::Answered(Box::new(entry), tone, text)
    }
}

fn shown(path: &Path) -> String {
    printable(&path.display().to_string())
}

fn cannot_write(path: Option<&Path>, error: &StoreError) -> String {
    match path {
        Some(path) => format!("cannot write {}: {error}", shown(path)),
        None => error.to_string(),
    }
}
