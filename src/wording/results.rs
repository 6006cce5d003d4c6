//! The results of a lesson, drill, exam or daily message.

use jiff::civil::Date;

use super::ending::{duration, exam_verdict};
use crate::cipher::GROUP;
use crate::course::{Activity, Results, Score, StreakEffect, message_of};
use crate::engine::{Tone, Trainer};
use crate::notation::counted;
use crate::slips::Slip;

/// The lines of a session's results, each in its tone.
pub fn results_lines(results: &Results, trainer: &Trainer) -> Vec<(Tone, String)> {
    let mut lines = Vec::new();
    let exam = trainer.exam_result();
    if let Some(exam) = &exam {
        let tone = if exam.is_passed { Tone::Right } else { Tone::Wrong };
        lines.push((tone, exam_verdict(exam)));
    }
    if let Some(message) = message_earned(trainer) {
        lines.push((Tone::Right, format!("\"{message}\"")));
    }

    let score = results.score;
    let accuracy = format!("Right first time: {} of {} ({}%).", score.right, score.tasks, score.percent());
    let time = format!("Time: {}, or {:.1} s a move.", duration(score.took), score.seconds_each());
    lines.push((Tone::Neutral, accuracy));
    lines.push((Tone::Neutral, time));
    if !results.knows_earlier_sessions {
        lines.push((
            Tone::Neutral,
            "Your earlier sessions cannot be read, so this is compared with none.".into(),
        ));
    } else if results.activity != Activity::Retry {
        // A retry is of other exercises each time, so it has no best.
        lines.push(against_the_best(results));
    }
    if let Activity::Daily(date) = results.activity
        && results.is_whole
    {
        if results.knows_earlier_sessions {
            lines.push((Tone::Neutral, streak(results.streak)));
        }
        lines.push((Tone::Hint, format!("To share: {}", line_to_share(date, results, trainer))));
    }

    if exam.is_some() {
        lines.extend(trainer.debrief());
    } else {
        for (title, count) in count_by_title(&results.slips) {
            lines.push((Tone::Wrong, format!("{count}x {title}")));
        }
    }
    lines
}

/// A daily or unseen message with its spaces and stops, once every letter of it has been worked out rightly.
fn message_earned(trainer: &Trainer) -> Option<&'static str> {
    let is_earned = trainer.is_complete() && trainer.letters() == trainer.right_letters(trainer.position().letters);
    if is_earned { message_of(trainer) } else { None }
}

/// How many of the slips have each title, in the order that the titles first come.
fn count_by_title(slips: &[Slip]) -> Vec<(&'static str, usize)> {
    let mut counts: Vec<(&str, usize)> = Vec::new();
    for slip in slips {
        match counts.iter_mut().find(|(title, _)| *title == slip.title()) {
            Some((_, count)) => *count += 1,
            None => counts.push((slip.title(), 1)),
        }
    }
    counts
}

fn in_brief(score: Score) -> String {
    format!("{}% at {:.1} s a move", score.percent(), score.seconds_each())
}

fn against_the_best(results: &Results) -> (Tone, String) {
    match results.best {
        Some(best) if results.is_whole && results.score.compare(&best).is_gt() => {
            (Tone::Right, format!("A personal best. It was {}.", in_brief(best)))
        }
        Some(best) => (Tone::Neutral, format!("Your best: {}.", in_brief(best))),
        None if results.is_whole => (Tone::Neutral, "This is your first, and so your best to beat.".into()),
        None => (Tone::Neutral, "Only a whole run can be your best.".into()),
    }
}

fn streak(effect: StreakEffect) -> String {
    match effect {
        StreakEffect::Days(days) => format!("Your streak is {}.", counted(days, "day")),
        StreakEffect::NotTheDaysMessage => "A message counts for your streak only on its own day.".into(),
        StreakEffect::NotKept => "This is not saved in your data folder, so it does not count for your streak.".into(),
    }
}

/// It gives away none of the message's letters.
fn line_to_share(date: Date, results: &Results, trainer: &Trainer) -> String {
    let marks = letter_marks(trainer);
    let how = if trainer.has_real_cards() {
        "with real cards"
    } else {
        trainer.setup().level.name()
    };
    let streak = match results.streak {
        StreakEffect::Days(days) => format!(", day {days}"),
        StreakEffect::NotTheDaysMessage | StreakEffect::NotKept => String::new(),
    };
    format!("Pontifex {date} {marks} {}, {how}{streak}", duration(results.score.took))
}

/// A full mark for each letter that took no miss and no hint, and a hollow one for any other.
fn letter_marks(trainer: &Trainer) -> String {
    let mut marks = String::new();
    for letter in 0..trainer.position().letters {
        if letter > 0 && letter.is_multiple_of(GROUP) {
            marks.push(' ');
        }
        let is_clean = trainer
            .log()
            .iter()
            .all(|entry| entry.before.letters != letter || entry.is_faultless());
        marks.push(if is_clean { '●' } else { '○' });
    }
    marks
}
