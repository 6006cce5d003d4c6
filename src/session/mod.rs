//! A session in progress: a line in, a reply out, and each event on disk before it is answered.
//!
//! This joins the engine to the clock and the store. The screen and `--plain` both drive it.

mod desk;
mod remark;

use std::path::Path;
use std::time::Instant;

pub use desk::Desk;
use jiff::Timestamp;
pub use remark::remark;

use crate::cipher::Letter;
use crate::course::{Inquiry, Lesson, Slide, laying_out};
use crate::engine::{Action, Entry, Event, Hands, Stage, Tone, Trainer, Verdict};
use crate::notation::{Command, printable, read_card, read_command};
use crate::store::{Journal, StoreError};
use crate::wording::inquiry_slides;
use crate::work::Move;

pub enum Reply {
    /// The engine took an action.
    Answered(Box<Entry>),
    /// Not understood, or not possible now. Nothing changed.
    Refused(String),
    Said(String),
    Shown(Vec<Slide>),
    Deck,
    Help,
    Quit,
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
    inquiry: Option<Inquiry>,
}

impl Session {
    fn new(trainer: Trainer, started: Timestamp, desk: Desk, saving: Saving) -> Self {
        Self { trainer, started, desk, saving, last_event: Instant::now(), inquiry: None }
    }

    pub fn trainer(&self) -> &Trainer {
        &self.trainer
    }

    /// What to do now, or how the session came out.
    pub fn prompt(&self) -> String {
        let closing = Lesson::of(self.trainer.setup()).filter(|_| self.trainer.is_complete()).map(Lesson::closing);
        match (self.inquiry.as_ref().and_then(Inquiry::question), closing) {
            (Some(question), _) => question,
            (_, Some(closing)) => format!("{}\n{closing}", self.trainer.prompt()),
            _ => self.trainer.prompt(),
        }
    }

    /// Whether the next line answers a question about the real deck.
    pub fn is_inquiring(&self) -> bool {
        self.inquiry.is_some()
    }

    /// With real cards, how the deck should lie before the learner goes on.
    pub fn preparation(&self) -> Vec<Slide> {
        let is_needed = self.trainer.setup().hands == Hands::RealCards && !self.trainer.is_finished();
        if is_needed { laying_out(&self.trainer) } else { Vec::new() }
    }

    /// Leaves the time spent reading out of the next move's time.
    pub fn restart_clock(&mut self) {
        self.last_event = Instant::now();
    }

    /// Takes a typed line. A mismatch with real cards may get more than one reply.
    pub fn submit(&mut self, line: &str) -> Vec<Reply> {
        let command = read_command(line, self.trainer.deck().size(), self.trainer.setup().rules.suit_order);
        if let Some(inquiry) = &mut self.inquiry {
            match (inquiry.answer(line), &command) {
                (Ok(()), _) => return self.conclude_inquiry().into_iter().collect(),
                (Err(expected), Err(_) | Ok(Command::Move(_))) => return vec![Reply::Refused(expected)],
                (Err(_), Ok(_)) => {}
            }
        }
        match self.bare_report(line).map(Command::Move).ok_or(()).or(command) {
            Ok(command) => self.obey(command),
            Err(expected) => vec![Reply::Refused(expected)],
        }
    }

    /// With cards in hand, typing should be brief: a lone card, number or letter is the report itself.
    fn bare_report(&self, line: &str) -> Option<Move> {
        let (line, setup) = (line.trim(), self.trainer.setup());
        if setup.hands != Hands::RealCards || self.is_inquiring() {
            return None;
        }
        let letter = line.parse().ok().and_then(Letter::from_char).map(Move::Letter);
        let key = || line.parse::<u8>().ok().map(|key| Move::Key(key.into()));
        letter
            .or_else(key)
            .or_else(|| read_card(line, setup.deck.size(), setup.rules.suit_order).ok().map(Move::Output))
    }

    pub fn obey(&mut self, command: Command) -> Vec<Reply> {
        if let Some(action) = Action::of(&command) {
            self.inquiry = None;
            return self.act(action);
        }
        vec![match command {
            Command::Deck if !self.preparation().is_empty() => Reply::Shown(self.preparation()),
            Command::Deck => Reply::Deck,
            Command::Save(path) => self.save(path.as_deref()),
            Command::Quit => Reply::Quit,
            _ => Reply::Help,
        }]
    }

    fn act(&mut self, action: Action) -> Vec<Reply> {
        let entry = match self.record(action) {
            Ok(entry) => entry,
            Err(refusal) => return vec![Reply::Refused(refusal)],
        };
        let is_mismatch = self.trainer.setup().hands == Hands::RealCards && entry.before.stage == Stage::Output;
        if let (Verdict::Wrong { made, .. }, true) = (entry.verdict, is_mismatch) {
            self.inquiry = Some(Inquiry::open(&self.trainer, made));
        }
        std::iter::once(Reply::Answered(Box::new(entry))).chain(self.conclude_inquiry()).collect()
    }

    fn conclude_inquiry(&mut self) -> Option<Reply> {
        let conclusion = self.inquiry.take_if(|inquiry| inquiry.question().is_none())?.conclusion();
        if let Some(held) = conclusion.held() {
            self.record(Action::Held(held)).ok()?;
        }
        Some(Reply::Shown(inquiry_slides(conclusion, self.trainer.setup().rules.suit_order)))
    }

    fn record(&mut self, action: Action) -> Result<Entry, String> {
        let event = Event { action, took: self.last_event.elapsed() };
        let entry = self.trainer.act(event).map_err(|refusal| refusal.to_string())?;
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
        let (verb, command) =
            if self.trainer.is_finished() { ("replay", "replay") } else { ("go on with", "train --session") };
        Some(format!("saved; {verb} it by `pontifex {command} {}`", shown(journal.path())))
    }

    /// Why the session is only in memory, when it was meant to be saved.
    pub fn trouble(&self) -> Option<String> {
        let Saving::Failed(cause) = &self.saving else { return None };
        Some(format!("Not saved: {cause}. Go on, and type \"save FILE\" to keep it elsewhere."))
    }

    /// The answer to the latest entry, with a word on the bias where it has just shown itself.
    pub fn answer(&self, entry: &Entry) -> (Tone, String) {
        let (tone, answer) = self.trainer.answer(entry);
        match remark(&self.trainer, self.trainer.log()) {
            Some(remark) => (tone, format!("{answer}. {remark}")),
            None => (tone, answer),
        }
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
