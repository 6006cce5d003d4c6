//! The learner's skills, worked out from the records of their sessions.

use std::fmt;

use serde::{Serialize, Serializer};

use super::record::Try;
use super::{LESSONS, Lesson, Record, Skill};
use crate::engine::Hands;
use crate::notation::counted;
use crate::slips::Slip;

/// How many of the latest tries, letters or sessions count, so that old weaknesses fade.
const RECENT: usize = 40;

#[derive(Clone, Debug, Serialize)]
pub struct SkillFigures {
    #[serde(serialize_with = "as_text")]
    pub skill: Skill,
    pub tries: usize,
    pub accuracy: Option<f64>,
    /// The median for a right move.
    pub seconds: Option<f64>,
}

#[derive(Clone, Debug, Serialize)]
pub struct SlipCount {
    #[serde(serialize_with = "as_text")]
    pub skill: Skill,
    #[serde(serialize_with = "as_kind")]
    pub slip: Slip,
    pub count: usize,
}

/// One session's place on the chart.
#[derive(Clone, Debug, Serialize)]
pub struct TrendPoint {
    pub accuracy: Option<f64>,
    pub seconds_per_letter: Option<f64>,
}

/// What to do next.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Next {
    Lesson(&'static Lesson),
    Drill(Skill),
    RealCards,
    MixedDrill,
}

#[derive(Clone, Debug, Serialize)]
pub struct Progress {
    pub sessions: usize,
    pub lessons_done: Vec<&'static str>,
    pub skills: Vec<SkillFigures>,
    pub seconds_per_letter: Option<f64>,
    pub seconds_per_letter_real_cards: Option<f64>,
    /// Oldest first.
    pub trend: Vec<TrendPoint>,
    /// Commonest first.
    pub slips: Vec<SlipCount>,
}

impl Progress {
    /// From records in the order that they were made.
    pub fn of(records: &[Record]) -> Self {
        let latest_first = || records.iter().rev();
        let figures = |&skill: &Skill| {
            let of_skill = latest_first().flat_map(|record| record.tries.iter().rev()).filter(|it| it.skill == skill);
            let tries: Vec<Try> = of_skill.take(RECENT).copied().collect();
            let seconds = median(tries.iter().filter(|it| it.is_right).filter_map(|it| it.seconds));
            SkillFigures { skill, tries: tries.len(), accuracy: accuracy(&tries), seconds }
        };
        let per_letter = |hands| {
            let times =
                latest_first().filter(|record| record.hands == hands).flat_map(|it| it.letter_seconds.iter().rev());
            median(times.take(RECENT).copied())
        };
        let point = |record: &Record| TrendPoint {
            accuracy: accuracy(&record.tries),
            seconds_per_letter: median(record.letter_seconds.iter().copied()),
        };
        let charted = latest_first().map(point).filter(|point| point.accuracy.or(point.seconds_per_letter).is_some());
        let mut trend: Vec<_> = charted.take(RECENT).collect();
        trend.reverse();
        let is_done = |lesson: &&Lesson| records.iter().any(|record| record.finished_lesson == Some(lesson));
        Self {
            sessions: records.len(),
            lessons_done: LESSONS.iter().filter(is_done).map(|lesson| lesson.name).collect(),
            skills: Skill::ALL.iter().map(figures).collect(),
            seconds_per_letter: per_letter(Hands::Screen),
            seconds_per_letter_real_cards: per_letter(Hands::RealCards),
            trend,
            slips: commonest(latest_first().take(RECENT).flat_map(|record| record.slips.iter().rev()).take(RECENT)),
        }
    }

    /// The skill that most needs practice, once any has been tried.
    pub fn weakest(&self) -> Option<Skill> {
        let any_tried = self.skills.iter().any(|figures| figures.tries > 0);
        let weakest = self.skills.iter().max_by(|one, other| one.need().total_cmp(&other.need()));
        weakest.filter(|_| any_tried).map(|figures| figures.skill)
    }

    /// `3 sessions, 2 of 12 lessons`.
    pub fn overview(&self) -> String {
        format!("{}, {} of {} lessons", counted(self.sessions, "session"), self.lessons_done.len(), LESSONS.len())
    }

    pub fn pace(&self) -> String {
        let time = |seconds: Option<f64>| seconds.map_or("not timed yet".into(), |seconds| format!("{seconds:.0} s"));
        let (screen, real) = (time(self.seconds_per_letter), time(self.seconds_per_letter_real_cards));
        format!("A letter on screen: {screen}. With real cards: {real}.")
    }

    /// The first lesson not yet done.
    pub fn next_lesson(&self) -> Option<&'static Lesson> {
        LESSONS.iter().find(|lesson| !self.lessons_done.contains(&lesson.name))
    }

    pub fn next(&self) -> Next {
        let is_shaky = |it: &&SkillFigures| it.tries >= 5 && it.accuracy.is_some_and(|accuracy| accuracy < 0.85);
        let shakiest = self.skills.iter().filter(is_shaky).max_by(|one, other| one.need().total_cmp(&other.need()));
        let knows_the_cipher = self.lessons_done.is_empty() && self.seconds_per_letter.is_some();
        match (shakiest, self.next_lesson()) {
            (Some(figures), _) => Next::Drill(figures.skill),
            (_, Some(lesson)) if !knows_the_cipher => Next::Lesson(lesson),
            _ if self.seconds_per_letter_real_cards.is_none() => Next::RealCards,
            _ => Next::MixedDrill,
        }
    }
}

impl SkillFigures {
    /// The error rate, drawn towards one in ten while tries are few. Slowness adds less than one error would.
    fn need(&self) -> f64 {
        let tries = self.tries as f64;
        let errors = tries * (1.0 - self.accuracy.unwrap_or(1.0));
        let slowness = self.seconds.map_or(0.0, |seconds| seconds / (seconds + 10.0));
        (errors + 0.3) / (tries + 3.0) + slowness / (RECENT + 4) as f64
    }

    /// The name, tries, accuracy and time, as a table shows them.
    pub fn cells(&self) -> [String; 4] {
        let accuracy = self.accuracy.map_or("-".into(), |accuracy| format!("{:.0}%", 100.0 * accuracy));
        let seconds = self.seconds.map_or("-".into(), |seconds| format!("{seconds:.1} s"));
        [self.skill.title().into(), self.tries.to_string(), accuracy, seconds]
    }
}

impl fmt::Display for SlipCount {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}x {} ({})", self.count, self.slip.title(), self.skill.title())
    }
}

impl fmt::Display for Next {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Lesson(lesson) => f.write_str(&lesson.heading()),
            Self::Drill(skill) => write!(f, "Drill: {}", skill.title()),
            Self::RealCards => f.write_str("A message with real cards"),
            Self::MixedDrill => f.write_str("A mixed drill"),
        }
    }
}

fn accuracy(tries: &[Try]) -> Option<f64> {
    (!tries.is_empty()).then(|| tries.iter().filter(|it| it.is_right).count() as f64 / tries.len() as f64)
}

fn median(values: impl Iterator<Item = f64>) -> Option<f64> {
    let values: Vec<_> = values.collect();
    (!values.is_empty())
        .then(|| statrs::statistics::OrderStatistics::median(&mut statrs::statistics::Data::new(values)))
}

fn commonest<'a>(slips: impl Iterator<Item = &'a (Skill, Slip)>) -> Vec<SlipCount> {
    let mut counts: Vec<SlipCount> = Vec::new();
    for &(skill, slip) in slips {
        match counts.iter_mut().find(|seen| seen.skill == skill && seen.slip.kind() == slip.kind()) {
            Some(seen) => seen.count += 1,
            None => counts.push(SlipCount { skill, slip, count: 1 }),
        }
    }
    counts.sort_by_key(|seen| std::cmp::Reverse(seen.count));
    counts
}

fn as_text<S: Serializer>(skill: &Skill, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.serialize_str(skill.name())
}

fn as_kind<S: Serializer>(slip: &Slip, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.serialize_str(slip.kind())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::{Action, Level, Trainer};

    fn figures(trainer: &Trainer, skill: Skill) -> (usize, Option<f64>, Option<f64>) {
        let figures = Progress::of(&[Record::of(trainer)]).skills.swap_remove(skill as usize);
        (figures.tries, figures.accuracy, figures.seconds)
    }

    #[test]
    fn only_first_unhinted_tries_count() {
        let mut trainer = Trainer::on_paper_deck(Level::Practice);
        trainer.play("move JA 9; undo; move JA 9; hint; move JB 33; triple 9 21; triple 8 20; triple 8 21");
        assert_eq!(figures(&trainer, Skill::JokerA), (1, Some(1.0), Some(1.0)));
        assert_eq!(figures(&trainer, Skill::JokerB), (0, None, None));
        assert_eq!(figures(&trainer, Skill::TripleCut), (1, Some(0.0), None));
        assert_eq!(figures(&trainer.branch(), Skill::JokerA), (0, None, None));
    }

    #[test]
    fn a_break_spoils_neither_a_skills_time_nor_a_letters() {
        let mut trainer = Trainer::on_paper_deck(Level::Practice);
        trainer.take(Action::Move(trainer.right_move().unwrap()), 3600);
        trainer.play_rightly(9);
        assert_eq!(trainer.written().len(), 2);
        assert_eq!(figures(&trainer, Skill::JokerA), (2, Some(1.0), Some(1.0)));
        assert_eq!(Progress::of(&[Record::of(&trainer)]).seconds_per_letter, Some(5.0));
    }

    #[test]
    fn an_exam_in_progress_gives_nothing_away() {
        let mut trainer = Trainer::on_paper_deck(Level::Exam);
        trainer.play("move JA 10");
        assert_eq!(figures(&trainer, Skill::JokerA).0, 0);
        trainer.play("finish");
        assert_eq!(figures(&trainer, Skill::JokerA), (1, Some(0.0), None));
    }
}
