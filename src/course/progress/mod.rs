//! Where the learner stands, worked out from the records of their sessions.

mod skills;
mod statistics;
#[cfg(test)]
mod tests;
mod trend;

use jiff::Timestamp;
use jiff::civil::Date;
pub use skills::{SkillFigures, SlipCount};
use statistics::{RECENT, median};
pub use trend::{DayFigures, PUBLISHED_BEGINNER, TrendPoint};

use super::record::Footing;
use super::review::Schedule;
use super::streak::{is_daily_done, streak};
use super::{Activity, LESSONS, Lesson, Record, Rung, Score, Skill, date_here};

#[derive(Clone, Debug)]
pub struct RungStanding {
    pub rung: Rung,
    pub passed: bool,
}

/// The saved sessions that could not be read, and so are in none of the figures.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum LeftOut {
    Files(usize),
    /// Their folder could not be read, for this reason.
    All(String),
}

#[derive(Clone, Debug)]
pub struct Progress {
    pub left_out: Option<LeftOut>,
    pub sessions: usize,
    pub lessons_done: Vec<&'static str>,
    pub ladder: Vec<RungStanding>,
    pub skills: Vec<SkillFigures>,
    pub seconds_per_letter: Option<f64>,
    pub seconds_per_letter_real_cards: Option<f64>,
    /// A point for each of the latest sessions, oldest first.
    pub trend: Vec<TrendPoint>,
    /// Oldest first.
    pub days: Vec<DayFigures>,
    /// Commonest first.
    pub slips: Vec<SlipCount>,
    pub reviews_due: usize,
    pub streak: usize,
    pub is_daily_done: bool,
    pub today: Date,
    pub schedule: Schedule,
    /// The daily messages that the learner has met, on their day or as unseen ones.
    pub messages_seen: Vec<&'static str>,
    scores: Vec<(Activity, Score)>,
    /// The lessons whose latest session was left half way.
    lessons_begun: Vec<&'static Lesson>,
}

impl Progress {
    /// From records in the order that they were made.
    pub fn of(records: &[Record], now: Timestamp) -> Self {
        let today = date_here(now);
        let scores: Vec<_> = records
            .iter()
            .filter_map(|record| Some((record.activity, record.score?)))
            .collect();
        let lessons_done: Vec<_> = LESSONS
            .iter()
            .filter(|lesson| is_done(lesson, records))
            .map(|lesson| lesson.name)
            .collect();
        let schedule = Schedule::of(records);
        Self {
            left_out: None,
            sessions: records.len(),
            ladder: Rung::ALL
                .iter()
                .map(|&rung| RungStanding { rung, passed: is_passed(rung, records, &lessons_done) })
                .collect(),
            lessons_done,
            skills: Skill::ALL.iter().map(|&skill| SkillFigures::of(skill, records)).collect(),
            seconds_per_letter: recent_pace(records, &[Footing::Guided, Footing::Unaided]),
            seconds_per_letter_real_cards: recent_pace(records, &[Footing::RealCards]),
            trend: trend::by_session(records),
            days: trend::by_day(records),
            slips: skills::commonest_slips(records),
            reviews_due: schedule.count_due(now),
            streak: streak(records, today),
            is_daily_done: is_daily_done(records, today),
            today,
            schedule,
            messages_seen: records.iter().filter_map(|record| record.message).collect(),
            scores,
            lessons_begun: LESSONS.iter().filter(|lesson| is_left_half_way(lesson, records)).collect(),
        }
    }

    /// False if no session could be read. The figures are then a beginner's, whoever the learner is.
    pub fn is_known(&self) -> bool {
        !matches!(self.left_out, Some(LeftOut::All(_)))
    }

    pub fn has_passed(&self, rung: Rung) -> bool {
        self.ladder.iter().any(|standing| standing.rung == rung && standing.passed)
    }

    pub fn best_at(&self, activity: Activity) -> Option<Score> {
        let alike = self.scores.iter().filter(|(own, _)| own.is_like(activity));
        alike.map(|&(_, score)| score).max_by(Score::compare)
    }

    pub fn is_begun(&self, lesson: &Lesson) -> bool {
        self.lessons_begun.contains(&lesson)
    }

    /// The skill that is missed so often that nothing else should come before it.
    pub(super) fn shakiest(&self) -> Option<Skill> {
        neediest(self.skills.iter().filter(|figures| figures.is_shaky()))
    }

    /// The skill that most needs practice, once any has been tried. The mixed drill leans on it.
    pub fn weakest(&self) -> Option<Skill> {
        if self.skills.iter().all(|figures| figures.tries == 0) {
            return None;
        }
        self.shakiest().or_else(|| neediest(self.skills.iter()))
    }

    /// The first lesson not yet done.
    pub fn next_lesson(&self) -> Option<&'static Lesson> {
        LESSONS.iter().find(|lesson| !self.lessons_done.contains(&lesson.name))
    }
}

fn neediest<'a>(skills: impl Iterator<Item = &'a SkillFigures>) -> Option<Skill> {
    skills
        .max_by(|one, other| one.need().total_cmp(&other.need()))
        .map(|figures| figures.skill)
}

fn is_passed(rung: Rung, records: &[Record], lessons_done: &[&str]) -> bool {
    if rung == Rung::FirstLesson {
        // Any lesson will do, so that the rung stays passed if a release puts another lesson first.
        return !lessons_done.is_empty();
    }
    if rung.is_only_lessons() {
        return rung.lessons().all(|lesson| lessons_done.contains(&lesson.name));
    }
    records.iter().any(|record| record.rungs.contains(&rung))
}

fn is_done(lesson: &'static Lesson, records: &[Record]) -> bool {
    records
        .iter()
        .any(|record| record.activity == Activity::Lesson(lesson) && record.score.is_some())
}

fn is_left_half_way(lesson: &'static Lesson, records: &[Record]) -> bool {
    records
        .iter()
        .rfind(|record| record.activity == Activity::Lesson(lesson))
        .is_some_and(|record| !record.is_finished)
}

/// The median seconds for the latest letters that were worked in any of these ways.
fn recent_pace(records: &[Record], footings: &[Footing]) -> Option<f64> {
    let latest_first = records.iter().rev().filter(|record| footings.contains(&record.footing));
    let seconds = latest_first.flat_map(|record| record.letter_seconds.iter().rev());
    median(seconds.take(RECENT).copied())
}
