//! `pontifex progress`.

use anyhow::Result;
use jiff::Timestamp;

use super::front::Front;
use super::{Outcome, console};
use crate::course::{Next, Progress};
use crate::notation::{ascii, counted};
use crate::wording::percent;

const MOST_DAYS: usize = 14;
const MOST_SLIPS: usize = 5;

#[derive(clap::Args)]
pub struct Args {
    /// Print JSON
    #[arg(long)]
    json: bool,
}

pub fn run(args: Args) -> Result<Outcome> {
    let (progress, unreadable) = Front::default().desk().progress();
    if unreadable > 0 {
        let files = counted(unreadable, "file");
        console::note(&format!("left out {files} that cannot be opened; see `pontifex sessions`"));
    }
    let command = command_for(progress.next());
    if args.json {
        let mut figures = serde_json::to_value(&progress)?;
        figures["next"] = command.into();
        console::print_json(&figures)?;
        return Ok(Outcome::Success);
    }
    let today = vec![
        format!("Review: {}.", progress.review_in_words(Timestamp::now())),
        format!("Daily: {}.", progress.daily_in_words().trim_start_matches("✓ ")),
        format!("Next: {} (`{command}`)", progress.next_in_words()),
    ];
    let blocks = [
        vec![progress.overview()],
        ladder(&progress),
        skills(&progress),
        days(&progress),
        slips(&progress),
        today,
    ];
    let blocks = blocks.iter().filter(|block| !block.is_empty()).map(|block| block.join("\n"));
    console::print(ascii(&Vec::from_iter(blocks).join("\n\n")))?;
    Ok(Outcome::Success)
}

fn command_for(next: Next) -> String {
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

fn ladder(progress: &Progress) -> Vec<String> {
    let rungs = progress.ladder.iter().map(|standing| {
        let state = if standing.passed {
            "passed"
        } else if progress.rung() == Some(standing.rung) {
            "now"
        } else {
            ""
        };
        format!("{:<14}{state:<8}{}", standing.rung.name(), standing.rung.test())
    });
    rungs.collect()
}

fn skills(progress: &Progress) -> Vec<String> {
    let heading = ["Skill", "Tries", "Right", "Time"].map(String::from);
    let rows = std::iter::once(heading).chain(progress.skills.iter().map(|figures| figures.cells()));
    let rows = rows.map(|[skill, tries, right, time]| format!("{skill:<12}{tries:>6}{right:>7}{time:>9}"));
    rows.chain([String::new(), console::filled(&progress.pace(), "")]).collect()
}

fn days(progress: &Progress) -> Vec<String> {
    let mut lines = Vec::new();
    for day in &progress.days[progress.days.len().saturating_sub(MOST_DAYS)..] {
        let pace = day.seconds_per_letter.map_or("-".into(), |seconds| format!("{seconds:.0} s"));
        lines.push(format!("{}  {:<12}{:>5}{pace:>10}", day.date, day.footing.title(), percent(day.accuracy)));
    }
    if !lines.is_empty() {
        lines.insert(0, format!("{:<12}{:<12}{:>5}{:>10}", "Date", "Work", "Right", "A letter"));
    }
    lines
}

fn slips(progress: &Progress) -> Vec<String> {
    let heading = (!progress.slips.is_empty()).then(|| "Commonest slips:".to_owned());
    heading
        .into_iter()
        .chain(progress.slips.iter().take(MOST_SLIPS).map(|slip| format!("  {slip}")))
        .collect()
}
