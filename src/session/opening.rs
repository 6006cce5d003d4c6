//! Starting what the course has in store, or going on with it where it was left.

use jiff::Timestamp;
use jiff::civil::Date;

use super::{Desk, Session};
use crate::course::{self, Activity, Lesson, Next, Progress, Rung, Slide};
use crate::engine::{Hands, Level, Setup, Trainer};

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
}

impl Desk {
    pub fn open(&self, setup: Setup) -> Opening {
        Opening::of(self.start(Trainer::new(setup)), Vec::new())
    }

    /// None only for a review when nothing is due.
    pub fn begin(&self, next: Next, progress: &Progress) -> Option<Opening> {
        let rng = &mut rand::rng();
        Some(match next {
            Next::Lesson(lesson) => self.open_lesson(lesson),
            Next::Drill(skill) => self.open(course::drill(Some(skill), progress, rng)),
            Next::MixedDrill => self.open(course::drill(None, progress, rng)),
            Next::Review => self.open(progress.schedule.review(Timestamp::now(), rng)?),
            Next::FindTheSlip => self.open(course::find_the_slip(rng)),
            Next::Daily => self.open_daily(progress.today, None, None, progress),
            Next::Test(rung) => self.open(course::test_for(rung, progress, rng)),
        })
    }

    pub fn open_lesson(&self, lesson: &'static Lesson) -> Opening {
        let begun = self
            .latest(Activity::Lesson(lesson))
            .filter(|session| !session.trainer().is_finished());
        if let Some(session) = begun {
            return Opening::of(
                session,
                vec!["this goes on from where you left it; \"restart\" starts it afresh".into()],
            );
        }
        self.open_lesson_afresh(lesson)
    }

    pub fn open_lesson_afresh(&self, lesson: &'static Lesson) -> Opening {
        let (introduction, setup) = lesson.open();
        Opening { introduction, ..self.open(setup) }
    }

    /// That day's session if there is one, unless it was given up or something else is asked for.
    pub fn open_daily(&self, date: Date, hands: Option<Hands>, level: Option<Level>, progress: &Progress) -> Opening {
        let earlier = self.latest(Activity::Daily(date)).filter(|session| {
            let setup = session.trainer().setup();
            let is_as_asked =
                hands.is_none_or(|hands| hands == setup.hands) && level.is_none_or(|level| level == setup.level);
            is_as_asked && !session.trainer().is_given_up()
        });
        if let Some(session) = earlier {
            return Opening::of(session, Vec::new());
        }
        let hands = hands.unwrap_or_default();
        let needs_no_help = hands == Hands::Screen && progress.has_passed(Rung::Practice);
        let level = level.unwrap_or(if needs_no_help { Level::Practice } else { Level::Guided });
        self.open(Setup { hands, level, ..course::daily(date) })
    }

    /// The session of this kind that was started last, if it can be opened to go on with.
    fn latest(&self, activity: Activity) -> Option<Session> {
        let listings = self
            .folder
            .read_all(|saved| (Activity::of(saved.trainer.setup()), saved.started))
            .ok()?;
        let alike = listings.into_iter().filter_map(|listing| {
            let (own, started) = listing.read.ok()?;
            (own == activity).then_some((started, listing.path))
        });
        let (_, path) = alike.max()?;
        self.resume(&path).ok().map(|(session, _)| session)
    }
}
