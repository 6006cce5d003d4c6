//! Where the learner stands, worked out from the records of their sessions.

mod skills;
#[cfg(test)]
mod tests;
mod trend;

use jiff::Timestamp;
use jiff::civil::Date;
use jiff::tz::TimeZone;
use serde::Serialize;
pub use skills::{SkillFigures, SlipCount};
pub use trend::{DayFigures, PUBLISHED_BEGINNER, TrendPoint};

use super::record::Footing;
use super::review::Schedule;
use super::{Activity, LESSONS, Lesson, Record, Rung, Score, Skill, daily};

/// How many of the latest tries, letters or sessions count, so that old weaknesses fade.
const RECENT: usize = 40;

#[derive(Clone, Debug, Serialize)]
pub struct RungStanding {
    #[serde(skip)]
    pub rung: Rung,
    name: &'static str,
    test: &'static str,
    pub passed: bool,
}

#[derive(Clone, Debug, Serialize)]
pub struct Progress {
    pub sessions: usize,
    pub lessons_done: Vec<&'static str>,
    pub ladder: Vec<RungStanding>,
    pub skills: Vec<SkillFigures>,
    pub seconds_per_letter: Option<f64>,
    pub seconds_per_letter_real_cards: Option<f64>,
    /// Oldest first, as the next is too.
    pub trend: Vec<TrendPoint>,
    pub days: Vec<DayFigures>,
    /// Commonest first.
    pub slips: Vec<SlipCount>,
    pub reviews_due: usize,
    pub streak: usize,
    #[serde(skip)]
    pub is_daily_done: bool,
    #[serde(skip)]
    pub today: Date,
    #[serde(skip)]
    pub schedule: Schedule,
    #[serde(skip)]
    pub messages_seen: Vec<&'static str>,
    #[serde(skip)]
    scores: Vec<(Activity, Score)>,
    /// The lessons whose latest session was left half way.
    #[serde(skip)]
    lessons_begun: Vec<&'static Lesson>,
}

impl Progress {
    /// From records in the order that they were made.
    pub fn of(records: &[Record], now: Timestamp) -> Self {
        let today = now.to_zoned_datetime(TimeZone::system()).date();
        let scores: Vec<_> = records
            .iter()
            .filter_map(|record| Some((record.activity, record.score?)))
            .collect();
        let done = LESSONS
            .iter()
            .filter(|lesson| scores.iter().any(|&(activity, _)| activity == Activity::Lesson(lesson)));
        let lessons_done: Vec<_> = done.map(|lesson| lesson.name).collect();
        let schedule = Schedule::of(records);
        Self {
            sessions: records.len(),
            ladder: Rung::ALL.iter().map(|&rung| standing(rung, records, &lessons_done)).collect(),
            lessons_done,
            skills: Skill::ALL.iter().map(|&skill| SkillFigures::of(skill, records)).collect(),
            seconds_per_letter: recent_pace(records, &[Footing::Guided, Footing::Unaided]),
            seconds_per_letter_real_cards: recent_pace(records, &[Footing::RealCards]),
            trend: trend::by_session(records),
            days: trend::by_day(records),
            slips: skills::commonest_slips(records),
            reviews_due: schedule.count_due(now),
            streak: daily::streak(records, today),
            is_daily_done: daily::is_done(records, today),
            today,
            schedule,
            messages_seen: records.iter().filter_map(|record| record.message).collect(),
            scores,
            lessons_begun: LESSONS.iter().filter(|lesson| is_left_half_way(lesson, records)).collect(),
        }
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
        let any_tried = self.skills.iter().any(|figures| figures.tries > 0);
        self.shakiest().or(neediest(self.skills.iter()).filter(|_| any_tried))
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

fn standing(rung: Rung, records: &[Record], lessons_done: &[&str]) -> RungStanding {
    let passed = match rung {
        // Any lesson will do, since a learner may have begun when another was the first.
        Rung::FirstLesson => !lessons_done.is_empty(),
        Rung::Steps => rung.lessons().all(|lesson| lessons_done.contains(&lesson.name)),
        _ => records.iter().any(|record| record.rungs.contains(&rung)),
    };
    RungStanding { rung, name: rung.name(), test: rung.test(), passed }
}

fn is_left_half_way(lesson: &'static Lesson, records: &[Record]) -> bool {
    records
        .iter()
        .rfind(|record| record.activity == Activity::Lesson(lesson))
        .is_some_and(|record| !record.is_finished)
}

fn recent_pace(records: &[Record], footings: &[Footing]) -> Option<f64> {
    let latest_first = records.iter().rev().filter(|record| footings.contains(&record.footing));
    median(
        latest_first
            .flat_map(|record| record.letter_seconds.iter().rev())
            .take(RECENT)
            .copied(),
    )
}

fn median(values: impl Iterator<Item = f64>) -> Option<f64> {
    let values: Vec<_> = values.collect();
    (!values.is_empty())
        .then(|| statrs::statistics::OrderStatistics::median(&mut statrs::statistics::Data::new(values)))
}
