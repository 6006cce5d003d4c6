//! `pontifex learn`, `drill`, `review`, `find-slip`, `daily` and `next`.

use anyhow::Result;
use clap::builder::PossibleValuesParser;
use jiff::Timestamp;
use jiff::civil::Date;

use super::choices::one_of;
use super::console;
use super::front::Front;
use super::progress::require_figures;
use super::random::random;
use super::status::ExitStatus;
use crate::course::{self, LESSONS, Next, Rung, Skill};
use crate::engine::{Hands, Level};
use crate::notation::ascii;
use crate::tui::Start;
use crate::wording::commands::course::{
    HOW_TO_OPEN_A_LESSON, how_to_climb, listed_lesson, next_lesson, nothing_to_review, test_for_rung,
};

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

#[derive(Debug, thiserror::Error)]
#[error("expected a day of the calendar, written like 2027-01-31")]
struct BadDate;

fn read_date(text: &str) -> Result<Date, BadDate> {
    Date::strptime("%Y-%m-%d", text).map_err(|_| BadDate)
}

pub fn learn(LearnArgs { lesson, restart, front }: LearnArgs) -> Result<ExitStatus> {
    let Some(lesson) = LESSONS.iter().find(|known| Some(known.name) == lesson.as_deref()) else {
        if front.plain {
            return list_lessons(front);
        }
        return front.open(Start::Lessons);
    };
    let desk = front.desk();
    let opening = if restart {
        desk.open_lesson_afresh(lesson)
    } else {
        desk.open_lesson(lesson)
    };
    front.train(opening)?;
    if front.plain
        && let Some(next) = lesson.next()
    {
        console::note(&next_lesson(next));
    }
    Ok(ExitStatus::Success)
}

pub fn list_lessons(front: Front) -> Result<ExitStatus> {
    let progress = front.desk().progress();
    console::notes(&progress.caveats());
    for lesson in LESSONS {
        console::print(ascii(&listed_lesson(lesson, &progress)))?;
    }
    console::note(&how_to_climb(&progress));
    console::note(HOW_TO_OPEN_A_LESSON);
    Ok(ExitStatus::Success)
}

pub fn drill(args: DrillArgs) -> Result<ExitStatus> {
    let RunArgs { seed, front } = args.run;
    let desk = front.desk();
    let progress = desk.progress();
    let setup = course::drill(args.skill, &progress, &mut random(seed));
    front.train(desk.open(setup).with_caveats_of(&progress))
}

pub fn find_slip(RunArgs { seed, front }: RunArgs) -> Result<ExitStatus> {
    let setup = course::find_the_slip(&mut random(seed));
    front.train(front.desk().open(setup))
}

pub fn review(RunArgs { seed, front }: RunArgs) -> Result<ExitStatus> {
    let desk = front.desk();
    let progress = desk.progress();
    let now = Timestamp::now();
    if let Some(setup) = progress.schedule.review(now, &mut random(seed)) {
        return front.train(desk.open(setup).with_caveats_of(&progress));
    }
    require_figures(&progress)?;
    console::print(nothing_to_review(&progress, now))?;
    Ok(ExitStatus::Success)
}

pub fn daily(DailyArgs { date, level, real_cards, front }: DailyArgs) -> Result<ExitStatus> {
    let desk = front.desk();
    let progress = desk.progress();
    // A level is for the screen, so to ask for one is to ask for the screen.
    let hands = if real_cards {
        Some(Hands::RealCards)
    } else if level.is_some() {
        Some(Hands::Screen)
    } else {
        None
    };
    front.train(desk.open_daily(date, hands, level, &progress))
}

pub fn next(NextArgs { rung, front }: NextArgs) -> Result<ExitStatus> {
    let desk = front.desk();
    let progress = desk.progress();
    let next = match rung {
        Some(rung) => progress.way_to(rung),
        None => progress.next(),
    };
    if let Next::Test(rung) = next {
        console::note(&test_for_rung(rung));
    }
    match desk.begin(next, &progress) {
        Some(opening) => front.train(opening),
        // Only a review with nothing due has no session to open.
        None => Ok(ExitStatus::Success),
    }
}
