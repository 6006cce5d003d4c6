//! Starting a session, or going on with one where it was left.

use std::path::Path;

use jiff::Timestamp;
use jiff::civil::Date;

use super::error::SaveError;
use super::state::Saving;
use super::{Desk, Session};
use crate::cipher::Keystream;
use crate::course::{self, Activity, Lesson, Next, Progress, Rung, Slide, StartTime, date_here};
use crate::engine::{Hands, Level, Setup, Trainer};
use crate::store::{Journal, Saved, StoreError, load};
use crate::wording::session::LESSON_RESUMED;

/// A session, and what is to be shown before it.
pub struct Opening {
    pub introduction: Vec<Slide>,
    pub session: Session,
    pub notices: Vec<String>,
}

impl Opening {
    pub fn of(session: Session, notices: Vec<String>) -> Self {
        Self { introduction: session.preparation(), session, notices }
    }

    /// For a session that was chosen by the learner's progress, which may not be all that it seems.
    pub fn with_caveats_of(mut self, progress: &Progress) -> Self {
        self.notices.extend(progress.caveats());
        self
    }
}

impl Desk {
    /// A new session, to be saved in the data folder.
    pub fn start(&self, trainer: Trainer) -> Session {
        let saving = if self.saves { Saving::NotYet } else { Saving::Off };
        Session::new(trainer, StartTime::now(), self.clone(), saving)
    }

    /// A new session in a file of the caller's choosing.
    pub fn start_in(&self, path: &Path, trainer: Trainer) -> Result<Session, StoreError> {
        let started = StartTime::now();
        let journal = Journal::create(path, &trainer, started)?;
        Ok(Session::new(trainer, started, self.clone(), Saving::To(journal)))
    }

    /// A saved session, and anything that its owner should be told about its file.
    pub fn resume(&self, path: &Path) -> Result<(Session, Option<String>), StoreError> {
        let (saving, saved) = if self.saves {
            open_to_write(path)?
        } else {
            (Saving::Off, load(path)?)
        };
        // This is too slow for every file that is read, and matters only to someone who goes on.
        let setup = saved.trainer.setup();
        Keystream::under(saved.trainer.plan.keyed_deck(), setup.rules).check_supply()?;
        let notice = saved.notice();
        Ok((Session::new(saved.trainer, saved.started, self.clone(), saving), notice))
    }

    pub fn open(&self, setup: Setup) -> Opening {
        Opening::of(self.start(Trainer::new(setup)), Vec::new())
    }

    /// None only for a review when nothing is due.
    pub fn begin(&self, next: Next, progress: &Progress) -> Option<Opening> {
        let rng = &mut rand::rng();
        let opening = match next {
            Next::Lesson(lesson) => self.open_lesson(lesson),
            Next::Drill(skill) => self.open(course::drill(Some(skill), progress, rng)),
            Next::MixedDrill => self.open(course::drill(None, progress, rng)),
            Next::Review => self.open(progress.schedule.review(Timestamp::now(), rng)?),
            Next::FindTheSlip => self.open(course::find_the_slip(rng)),
            Next::Daily => return Some(self.open_daily(None, None, None, progress)),
            Next::Test(rung) => self.open(course::test_for(rung, progress, rng)),
        };
        Some(opening.with_caveats_of(progress))
    }

    pub fn open_lesson(&self, lesson: &'static Lesson) -> Opening {
        if let Some(mut begun) = self.latest(Activity::Lesson(lesson), None)
            && !begun.session.trainer().is_finished()
        {
            begun.notices.push(LESSON_RESUMED.into());
            return begun;
        }
        self.open_lesson_afresh(lesson)
    }

    pub fn open_lesson_afresh(&self, lesson: &'static Lesson) -> Opening {
        let (introduction, setup) = lesson.open();
        Opening { introduction, ..self.open(setup) }
    }

    /// The message of that date, or of today. An earlier session of it is opened if there is one, unless that was given
    /// up or something else is asked for.
    pub fn open_daily(
        &self,
        date: Option<Date>,
        hands: Option<Hands>,
        level: Option<Level>,
        progress: &Progress,
    ) -> Opening {
        // The clock is read afresh, since a screen may have been open since yesterday.
        let today = date_here(Timestamp::now());
        let date = date.unwrap_or(today);
        // A look ahead at today's message cannot earn the day, so it must not stand in the way of a session that can.
        let begun_on = (date == today).then_some(today);
        let earlier = self.latest(Activity::Daily(date), begun_on).filter(|Opening { session, .. }| {
            let setup = session.trainer().setup();
            let is_as_asked =
                hands.is_none_or(|hands| hands == setup.hands) && level.is_none_or(|level| level == setup.level);
            is_as_asked && !session.trainer().is_given_up()
        });
        if let Some(earlier) = earlier {
            return earlier.with_caveats_of(progress);
        }
        let hands = hands.unwrap_or_default();
        let needs_no_help = hands == Hands::Screen && progress.has_passed(Rung::Practice);
        let level = level.unwrap_or(if needs_no_help { Level::Practice } else { Level::Guided });
        self.open(Setup { hands, level, ..course::daily(date) })
            .with_caveats_of(progress)
    }

    /// The session of this kind that was started last, or last on that day, if it can be opened to go on with.
    fn latest(&self, activity: Activity, begun_on: Option<Date>) -> Option<Opening> {
        let listings = self
            .folder
            .read_all(|saved| (Activity::of(saved.trainer.setup()), saved.started))
            .ok()?;
        let alike = listings.into_iter().filter_map(|listing| {
            let (own, started) = listing.read.ok()?;
            let is_in_time = begun_on.is_none_or(|day| started.is_on(day));
            (own == activity && is_in_time).then_some((started.instant, listing.path))
        });
        let (_, path) = alike.max()?;
        let (session, notice) = self.resume(&path).ok()?;
        Some(Opening::of(session, notice.into_iter().collect()))
    }
}

fn open_to_write(path: &Path) -> Result<(Saving, Saved), StoreError> {
    match Journal::resume(path) {
        Ok((journal, saved)) => Ok((Saving::To(journal), saved)),
        // A file that can be read but not written still opens.
        Err(cause @ (StoreError::Io(_) | StoreError::TooLarge)) => {
            let saved = load(path)?;
            let cause = SaveError::new(Some(path), cause);
            Ok((Saving::ReadOnly { cause, events: saved.trainer.log().len() }, saved))
        }
        Err(error) => Err(error),
    }
}
