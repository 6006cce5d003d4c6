//! `pontifex learn`, `drill` and `progress`.

use anyhow::Result;
use clap::builder::PossibleValuesParser;

use super::front::Front;
use super::key::{one_of, random};
use super::{Outcome, console};
use crate::course::{LESSONS, Next, Progress, Skill, drill as build_drill};
use crate::engine::Trainer;
use crate::notation::counted;
use crate::tui::Start;

#[derive(clap::Args)]
pub struct LearnArgs {
    /// The lesson to open; without one, they are listed
    #[arg(value_parser = PossibleValuesParser::new(LESSONS.iter().map(|lesson| lesson.name)))]
    lesson: Option<String>,
    #[command(flatten)]
    front: Front,
}

#[derive(clap::Args)]
pub struct DrillArgs {
    /// The skill to drill; without one, a mix that leans on your weakest
    #[arg(value_parser = one_of(Skill::ALL, Skill::name))]
    skill: Option<Skill>,
    /// Build the same drill every time
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    #[command(flatten)]
    front: Front,
}

#[derive(clap::Args)]
pub struct ProgressArgs {
    /// Print JSON
    #[arg(long)]
    json: bool,
}

pub fn learn(LearnArgs { lesson, front }: LearnArgs) -> Result<Outcome> {
    match LESSONS.iter().find(|known| Some(known.name) == lesson.as_deref()) {
        Some(lesson) => {
            let (slides, setup) = lesson.open();
            front.train(slides, front.desk().start(Trainer::new(setup)), Vec::new())?;
            if let (true, Some(next)) = (front.plain, lesson.next()) {
                console::note(&format!("the next lesson is `pontifex learn {} --plain`", next.name));
            }
            Ok(Outcome::Success)
        }
        None if front.plain => list_lessons(front),
        None => front.open(Start::Lessons),
    }
}

pub fn list_lessons(front: Front) -> Result<Outcome> {
    let (progress, _) = front.desk().progress();
    for lesson in LESSONS {
        let done = if progress.lessons_done.contains(&lesson.name) { " (done)" } else { "" };
        console::print(format_args!("{:<12} {}{done}", lesson.name, lesson.heading()))?;
    }
    console::note("open one with `pontifex learn NAME --plain`; `drill` and `train` take --plain too");
    Ok(Outcome::Success)
}

pub fn drill(DrillArgs { skill, seed, front }: DrillArgs) -> Result<Outcome> {
    let setup = build_drill(skill, &front.desk().progress().0, &mut random(seed));
    front.train(Vec::new(), front.desk().start(Trainer::new(setup)), Vec::new())
}

pub fn progress(args: ProgressArgs) -> Result<Outcome> {
    let (progress, unreadable) = Front::default().desk().progress();
    if unreadable > 0 {
        console::note(&format!(
            "left out {} that cannot be opened; see `pontifex sessions`",
            counted(unreadable, "file")
        ));
    }
    let command = match progress.next() {
        Next::Lesson(lesson) => format!("pontifex learn {}", lesson.name),
        Next::Drill(skill) => format!("pontifex drill {skill}"),
        Next::RealCards => "pontifex train --unkeyed --real-cards".into(),
        Next::MixedDrill => "pontifex drill".into(),
    };
    if args.json {
        let mut figures = serde_json::to_value(&progress)?;
        figures["next"] = command.into();
        console::print_json(&figures)?;
    } else {
        console::print(format_args!("{}\nNext: {} (`{command}`)", table(&progress), progress.next()))?;
    }
    Ok(Outcome::Success)
}

fn table(progress: &Progress) -> String {
    let heading = ["Skill", "Tries", "Right", "Time"].map(String::from);
    let rows = std::iter::once(heading).chain(progress.skills.iter().map(|figures| figures.cells()));
    let mut lines = vec![progress.overview(), String::new()];
    lines.extend(rows.map(|[skill, tries, right, time]| format!("{skill:<12}{tries:>6}{right:>7}{time:>9}")));
    lines.extend([String::new(), progress.pace()]);
    let accuracies: Vec<_> = progress.trend.iter().filter_map(|point| point.accuracy).collect();
    let times: Vec<_> = progress.trend.iter().filter_map(|point| point.seconds_per_letter).collect();
    lines.extend(chart("Right by session", &accuracies, |accuracy| format!("{:.0}%", 100.0 * accuracy)));
    lines.extend(chart("Seconds a letter", &times, |seconds| format!("{seconds:.0}")));
    if !progress.slips.is_empty() {
        lines.push("Commonest slips:".into());
        lines.extend(progress.slips.iter().take(5).map(|slip| format!("  {slip}")));
    }
    lines.join("\n")
}

/// A one-line chart between its first and last values.
fn chart(name: &str, values: &[f64], label: fn(f64) -> String) -> Option<String> {
    let &[first, .., last] = values else { return None };
    let highest = values.iter().copied().fold(f64::MIN_POSITIVE, f64::max);
    let bar = |value: &f64| ['▁', '▂', '▃', '▄', '▅', '▆', '▇', '█'][(value / highest * 7.0).round() as usize];
    Some(format!("{name}: {} {} {}", label(first), values.iter().map(bar).collect::<String>(), label(last)))
}
