//! Where the learner stands, and what they should do next.

use jiff::Timestamp;

use super::ending::duration;
use crate::course::{
    Activity, Footing, LESSONS, LeftOut, Lesson, Next, PUBLISHED_BEGINNER, Progress, Rung, SkillFigures, SlipCount,
    unknown_zone,
};
use crate::notation::{counted, shortened_word};

impl Progress {
    /// What the figures cannot be trusted for, if anything. Whatever shows them, or chooses by them, says this too.
    pub fn caveats(&self) -> Vec<String> {
        let left_out = self.left_out.as_ref().map(|left_out| match left_out {
            LeftOut::Files(count) => {
                format!("left out {} that cannot be opened; see `pontifex sessions`", counted(*count, "file"))
            }
            LeftOut::All(reason) => format!("your progress is not known: {reason}"),
        });
        left_out.into_iter().chain(unknown_zone_notice()).collect()
    }

    /// `3 sessions, 2 of 15 lessons`.
    pub fn overview(&self) -> String {
        format!(
            "{}, {} of {} lessons",
            counted(self.sessions, "session"),
            self.lessons_done.len(),
            LESSONS.len()
        )
    }

    pub fn pace(&self) -> String {
        format!(
            "A letter on screen: {}. With cards: {}. One beginner with cards reported {PUBLISHED_BEGINNER} s.",
            seconds(self.seconds_per_letter),
            seconds(self.seconds_per_letter_real_cards)
        )
    }

    /// `Rung 3 of 10: Finish a message of five letters on screen`.
    pub fn place_on_ladder(&self) -> String {
        if !self.is_known() {
            return "Your place on the ladder is not known".into();
        }
        match self.rung() {
            Some(rung) => format!("Rung {} of {}: {}", rung as usize + 1, Rung::ALL.len(), rung.test()),
            None => "You are at the top of the ladder".into(),
        }
    }

    pub fn next_in_words(&self) -> String {
        match self.next() {
            Next::Lesson(lesson) if self.is_begun(lesson) => format!("Go on with {}", lesson.heading()),
            Next::Lesson(lesson) => lesson.heading(),
            Next::Drill(skill) => format!("Drill: {}", skill.title()),
            Next::MixedDrill => "A mixed drill".into(),
            Next::Review => format!("Review {} that you missed", kinds_of_move(self.reviews_due)),
            Next::FindTheSlip => "Find the slip in someone else's round".into(),
            Next::Daily => "Today's message".into(),
            Next::Test(rung) => rung.test().into(),
        }
    }

    pub fn review_in_words(&self, now: Timestamp) -> String {
        if self.reviews_due > 0 {
            return format!("{} to try again", kinds_of_move(self.reviews_due));
        }
        match self.schedule.next_due() {
            Some(due) => format!("Nothing is due for {}", duration(due.duration_since(now).unsigned_abs())),
            None => "Nothing to review".into(),
        }
    }

    pub fn daily_in_words(&self) -> String {
        if self.is_daily_done {
            format!("✓ Done today, {} running", counted(self.streak, "day"))
        } else if self.streak > 0 {
            format!("Decrypt today's message, for {} running", counted(self.streak + 1, "day"))
        } else {
            "Decrypt today's message".into()
        }
    }

    /// A tick is only for a lesson that has been done without a miss.
    pub fn lesson_in_words(&self, lesson: &'static Lesson) -> String {
        if self.is_begun(lesson) {
            return "half way".into();
        }
        match self.best_at(Activity::Lesson(lesson)) {
            Some(best) if best.is_perfect() => "✓ perfect".into(),
            Some(best) => format!("done, {} of {} right", best.right, best.tasks),
            None => String::new(),
        }
    }
}

/// None unless `TZ` is set to something that is no time zone.
pub fn unknown_zone_notice() -> Option<String> {
    let zone = shortened_word(&unknown_zone()?);
    Some(format!(
        "TZ is \"{zone}\", which is no known time zone, so dates are in UTC; set it like Europe/London"
    ))
}

fn kinds_of_move(count: usize) -> String {
    format!("{} of move", counted(count, "kind"))
}

fn seconds(seconds: Option<f64>) -> String {
    seconds.map_or("not timed".into(), |seconds| format!("{seconds:.0} s"))
}

pub fn percent(accuracy: Option<f64>) -> String {
    accuracy.map_or("-".into(), |accuracy| format!("{:.0}%", 100.0 * accuracy))
}

impl SkillFigures {
    /// The name, tries, accuracy and time, as a table shows them.
    pub fn cells(&self) -> [String; 4] {
        let seconds = self.seconds.map_or("-".into(), |seconds| format!("{seconds:.1} s"));
        [self.skill.title().into(), self.tries.to_string(), percent(self.accuracy), seconds]
    }
}

impl std::fmt::Display for SlipCount {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "{}x {} ({})", self.count, self.slip.title(), self.skill.title())
    }
}

impl Footing {
    pub fn title(self) -> &'static str {
        match self {
            Self::Exercises => "exercises",
            Self::Guided => "guided",
            Self::Unaided => "unaided",
            Self::RealCards => "real cards",
        }
    }
}
