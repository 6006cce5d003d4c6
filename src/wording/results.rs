//! The results of a lesson, drill, exam or daily message.

use jiff::civil::Date;

use super::ending::{duration, exam_verdict};
use crate::cipher::GROUP;
use crate::course::{Activity, Results, Score, message_of};
use crate::engine::{Tone, Trainer};
use crate::notation::counted;

pub fn results_lines(results: &Results, trainer: &Trainer) -> Vec<(Tone, String)> {
    let mut lines = Vec::new();
    let exam = trainer.exam_result();
    if let Some(exam) = &exam {
        lines.push((if exam.is_passed { Tone::Right } else { Tone::Wrong }, exam_verdict(exam)));
    }
    let is_earned = trainer.is_complete() && trainer.letters() == trainer.right_letters(trainer.position().letters);
    lines.extend(
        message_of(trainer)
            .filter(|_| is_earned)
            .map(|message| (Tone::Right, format!("\"{message}\""))),
    );

    let score = results.score;
    lines.push((
        Tone::Neutral,
        format!("Right first time: {} of {} ({}%).", score.right, score.tasks, score.percent()),
    ));
    lines.push((
        Tone::Neutral,
        format!("Time: {}, or {:.1} s a move.", duration(score.took), score.seconds_each()),
    ));
    lines.extend(against_the_best(results));
    if let (Activity::Daily(date), true) = (results.activity, results.is_whole) {
        lines.push((Tone::Neutral, streak(results.streak)));
        lines.push((Tone::Hint, format!("To share: {}", line_to_share(date, results, trainer))));
    }

    if exam.is_some() {
        lines.extend(trainer.debrief());
    } else {
        lines.extend(
            results
                .slips
                .iter()
                .map(|(slip, count)| (Tone::Wrong, format!("{count}x {}", slip.title()))),
        );
    }
    lines
}

fn in_brief(score: Score) -> String {
    format!("{}% at {:.1} s a move", score.percent(), score.seconds_each())
}

fn against_the_best(results: &Results) -> Option<(Tone, String)> {
    // A retry is of other exercises each time.
    if results.activity == Activity::Retry {
        return None;
    }
    Some(match results.best {
        Some(best) if results.is_whole && results.score.compare(&best).is_gt() => {
            (Tone::Right, format!("A personal best. It was {}.", in_brief(best)))
        }
        Some(best) => (Tone::Neutral, format!("Your best: {}.", in_brief(best))),
        None if results.is_whole => (Tone::Neutral, "This is your first, and so your best to beat.".into()),
        None => (Tone::Neutral, "Only a whole run can be your best.".into()),
    })
}

fn streak(days: usize) -> String {
    match days {
        0 => "A message counts for your streak only on its own day.".into(),
        _ => format!("Your streak is {}.", counted(days, "day")),
    }
}

/// A full mark for each letter that took no miss and no hint. The letters themselves are not in it.
fn line_to_share(date: Date, results: &Results, trainer: &Trainer) -> String {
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
    let how = if trainer.has_real_cards() {
        "with real cards"
    } else {
        trainer.setup().level.name()
    };
    let streak = if results.streak > 0 {
        format!(", day {}", results.streak)
    } else {
        String::new()
    };
    format!("Pontifex {date} {marks} {}, {how}{streak}", duration(results.score.took))
}
