//! `pontifex learn`, `drill`, `review`, `find-slip`, `daily` and `next`.

use anyhow::Result;
use clap::builder::PossibleValuesParser;
use jiff::Timestamp;
use jiff::civil::Date;

use super::front::Front;
use super::key::{one_of, random};
use super::{Outcome, console};
use crate::course::{self, LESSONS, Next, Rung, Skill};
use crate::engine::{Hands, Level};
use crate::notation::ascii;
use crate::tui::Start;

#[derive(clap::Args)]
pub struct LearnArgs {
    /// The lesson to open; without one, they are listed
    #[arg(value_parser = PossibleValuesParser::new(LESSONS.iter().map(|lesson| lesson.name)))]
    lesson: Option<String>,
    /// Start it afresh, even if it was left half way
    #[arg(long, requires = "lesson")]
    restart: bool,
    #[command(flatten)]
    front: Front,
}

#[derive(clap::Args)]
pub struct DrillArgs {
    /// The skill to drill; without one, a mix that leans on your weakest
    #[arg(value_parser = one_of(Skill::ALL, Skill::name))]
    skill: Option<Skill>,
    #[command(flatten)]
    run: RunArgs,
}

#[derive(clap::Args)]
pub struct RunArgs {
    /// Make the same random choices every time; a mixed drill and a review also depend on your sessions
    #[arg(long, value_name = "N")]
    seed: Option<u64>,
    #[command(flatten)]
    front: Front,
}

#[derive(clap::Args)]
pub struct DailyArgs {
    /// Another day's message; only today's counts for your streak
    #[arg(long, value_name = "YYYY-MM-DD", value_parser = read_date)]
    date: Option<Date>,
    /// How much help to give [default: guided, until you have passed the practice rung]
    #[arg(long, ignore_case = true, value_parser = one_of(&[Level::Guided, Level::Practice], Level::name))]
    level: Option<Level>,
    /// Work it with a real deck
    #[arg(long, conflicts_with = "level")]
    real_cards: bool,
    #[command(flatten)]
    front: Front,
}

#[derive(clap::Args)]
pub struct NextArgs {
    /// Work on this rung of the ladder instead
    #[arg(long, value_parser = one_of(Rung::ALL, Rung::name))]
    rung: Option<Rung>,
    #[command(flatten)]
    front: Front,
}

fn read_date(text: &str) -> Result<Date, &'static str> {
    Date::strptime("%Y-%m-%d", text).map_err(|_| "expected a day of the calendar, written like 2027-01-31")
}

pub fn learn(LearnArgs { lesson, restart, front }: LearnArgs) -> Result<Outcome> {
    let Some(lesson) = LESSONS.iter().find(|known| Some(known.name) == lesson.as_deref()) else {
        return if front.plain {
            list_lessons(front)
        } else {
            front.open(Start::Lessons)
        };
    };
    let desk = front.desk();
    front.train(if restart {
        desk.open_lesson_afresh(lesson)
    } else {
        desk.open_lesson(lesson)
    })?;
    if let (true, Some(next)) = (front.plain, lesson.next()) {
        console::note(&format!("the next lesson is `pontifex learn {} --plain`", next.name));
    }
    Ok(Outcome::Success)
}

pub fn list_lessons(front: Front) -> Result<Outcome> {
    let (progress, _) = front.desk().progress();
    for lesson in LESSONS {
        let state = progress.lesson_in_words(lesson).replace("✓ ", "done, ");
        let state = if state.is_empty() { state } else { format!(" ({state})") };
        console::print(ascii(&format!("{:<12} {}{state}", lesson.name, lesson.heading())))?;
    }
    console::note(&format!(
        "{}; `pontifex next --plain` starts the best next thing",
        progress.place_on_ladder()
    ));
    console::note("open a lesson with `pontifex learn NAME --plain`; `drill`, `daily` and `train` take --plain too");
    Ok(Outcome::Success)
}

pub fn drill(DrillArgs { skill, run: RunArgs { seed, front } }: DrillArgs) -> Result<Outcome> {
    let desk = front.desk();
    front.train(desk.open(course::drill(skill, &desk.progress().0, &mut random(seed))))
}

pub fn find_slip(RunArgs { seed, front }: RunArgs) -> Result<Outcome> {
    front.train(front.desk().open(course::find_the_slip(&mut random(seed))))
}

pub fn review(RunArgs { seed, front }: RunArgs) -> Result<Outcome> {
    let desk = front.desk();
    let (progress, _) = desk.progress();
    let now = Timestamp::now();
    if let Some(setup) = progress.schedule.review(now, &mut random(seed)) {
        return front.train(desk.open(setup));
    }
    console::print(format_args!(
        "{}. A move comes back here after you have missed it.",
        progress.review_in_words(now)
    ))?;
    Ok(Outcome::Success)
}

pub fn daily(DailyArgs { date, level, real_cards, front }: DailyArgs) -> Result<Outcome> {
    let desk = front.desk();
    let (progress, _) = desk.progress();
    let hands = if real_cards {
        Some(Hands::RealCards)
    } else {
        level.map(|_| Hands::Screen)
    };
    front.train(desk.open_daily(date.unwrap_or(progress.today), hands, level, &progress))
}

pub fn next(NextArgs { rung, front }: NextArgs) -> Result<Outcome> {
    let desk = front.desk();
    let (progress, _) = desk.progress();
    let next = rung.map_or_else(|| progress.next(), |rung| progress.way_to(rung));
    if let Next::Test(rung) = next {
        console::note(&format!("the test for this rung: {}", rung.test()));
    }
    desk.begin(next, &progress)
        .map_or(Ok(Outcome::Success), |opening| front.train(opening))
}
