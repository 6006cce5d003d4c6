//! What `pontifex progress` says.

use jiff::Timestamp;

use super::prose::filled;
use crate::course::{Next, Progress};
use crate::wording::percent;

const MOST_DAYS: usize = 14;
const MOST_SLIPS: usize = 5;

/// The command line that starts it.
pub fn command_for(next: Next) -> String {
    match next {
        Next::Lesson(lesson) => format!("pontifex learn {}", lesson.name),
        Next::Drill(skill) => format!("pontifex drill {skill}"),
        Next::MixedDrill => "pontifex drill".into(),
        Next::Review => "pontifex review".into(),
        Next::FindTheSlip => "pontifex find-slip".into(),
        Next::Daily => "pontifex daily".into(),
        Next::Test(rung) => format!("pontifex next --rung {rung}"),
    }
}

pub fn report_text(progress: &Progress, now: Timestamp) -> String {
    let mut blocks = vec![progress.overview(), ladder(progress), skills(progress)];
    if !progress.days.is_empty() {
        blocks.push(latest_days(progress));
    }
    if !progress.slips.is_empty() {
        blocks.push(commonest_slips(progress));
    }
    blocks.push(what_is_due(progress, now));
    blocks.join("\n\n")
}

fn ladder(progress: &Progress) -> String {
    let mut lines = Vec::new();
    for standing in &progress.ladder {
        let state = if standing.passed {
            "passed"
        } else if progress.rung() == Some(standing.rung) {
            "now"
        } else {
            ""
        };
        lines.push(format!("{:<14}{state:<8}{}", standing.rung.name(), standing.rung.test()));
    }
    lines.join("\n")
}

fn skills(progress: &Progress) -> String {
    let mut lines = vec![skill_row(["Skill", "Tries", "Right", "Time"].map(String::from))];
    for figures in &progress.skills {
        lines.push(skill_row(figures.cells()));
    }
    format!("{}\n\n{}", lines.join("\n"), filled(&progress.pace()))
}

fn skill_row([skill, tries, right, time]: [String; 4]) -> String {
    format!("{skill:<12}{tries:>6}{right:>7}{time:>9}")
}

fn latest_days(progress: &Progress) -> String {
    let mut lines = vec![format!("{:<12}{:<12}{:>5}{:>10}", "Date", "Work", "Right", "A letter")];
    let first = progress.days.len().saturating_sub(MOST_DAYS);
    for day in &progress.days[first..] {
        let pace = day.seconds_per_letter.map_or("-".into(), |seconds| format!("{seconds:.0} s"));
        lines.push(format!("{}  {:<12}{:>5}{pace:>10}", day.date, day.footing.title(), percent(day.accuracy)));
    }
    lines.join("\n")
}

fn commonest_slips(progress: &Progress) -> String {
    let mut lines = vec!["Commonest slips:".to_owned()];
    for slip in progress.slips.iter().take(MOST_SLIPS) {
        lines.push(format!("  {slip}"));
    }
    lines.join("\n")
}

fn what_is_due(progress: &Progress, now: Timestamp) -> String {
    let lines = [
        format!("Review: {}.", progress.review_in_words(now)),
        format!("Daily: {}.", progress.daily_in_words().trim_start_matches("✓ ")),
        format!("Next: {} (`{}`)", progress.next_in_words(), command_for(progress.next())),
    ];
    lines.join("\n")
}
