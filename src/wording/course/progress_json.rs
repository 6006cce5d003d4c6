//! The learner's progress as JSON. Scripts rely on the names of these fields.

use serde::{Serialize, Serializer};

use crate::course::{DayFigures, Progress, SkillFigures, SlipCount, TrendPoint};

#[derive(Serialize)]
struct ProgressJson<'a> {
    sessions: usize,
    lessons_done: &'a [&'static str],
    ladder: Vec<RungJson>,
    skills: &'a [SkillFigures],
    seconds_per_letter: Option<f64>,
    seconds_per_letter_real_cards: Option<f64>,
    trend: &'a [TrendPoint],
    days: &'a [DayFigures],
    slips: &'a [SlipCount],
    reviews_due: usize,
    streak: usize,
}

#[derive(Serialize)]
struct RungJson {
    name: &'static str,
    test: &'static str,
    passed: bool,
}

impl Serialize for Progress {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let ladder = self.ladder.iter().map(|standing| RungJson {
            name: standing.rung.name(),
            test: standing.rung.test(),
            passed: standing.passed,
        });
        let json = ProgressJson {
            sessions: self.sessions,
            lessons_done: &self.lessons_done,
            ladder: ladder.collect(),
            skills: &self.skills,
            seconds_per_letter: self.seconds_per_letter,
            seconds_per_letter_real_cards: self.seconds_per_letter_real_cards,
            trend: &self.trend,
            days: &self.days,
            slips: &self.slips,
            reviews_due: self.reviews_due,
            streak: self.streak,
        };
        json.serialize(serializer)
    }
}
