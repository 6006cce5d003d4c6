//! The lists of lessons and drills, and the choice of how to do the daily message.

use jiff::Timestamp;
use ratatui::layout::{Constraint, Margin, Rect};
use ratatui::style::Style;

use crate::course::{LESSONS, Next, Progress, Skill, date_here};
use crate::engine::{Hands, Level, Tone};
use crate::session::Desk;
use crate::tui::canvas::Canvas;
use crate::tui::intent::Intent;
use crate::tui::screen::{Flow, KeyHint, Screen, ScreenRequest};
use crate::tui::widgets::menu::Menu;
use crate::wording::screens::course as prose;

const LIST_WIDTH: u16 = 74;
const INTRODUCTION_HEIGHT: u16 = 3;
/// A border and a margin, both above and below.
const FRAME_HEIGHT: u16 = 4;

/// Opens a session of the course. The screen stays only for a review when nothing is due.
pub fn begin(next: Next, progress: &Progress, desk: &Desk) -> Flow {
    match desk.begin(next, progress) {
        Some(opening) => Flow::Open(ScreenRequest::session(opening)),
        None => Flow::Stay,
    }
}

/// A menu under a few words of introduction, in the middle of the screen.
struct MenuPanel<'a> {
    title: &'a str,
    introduction: &'a str,
    /// What the rows were made from. If that is unknown, the introduction gives way to saying so.
    progress: Option<&'a Progress>,
    rows: &'a [(String, String)],
}

impl MenuPanel<'_> {
    fn draw(&self, canvas: &mut Canvas, area: Rect, menu: Menu) {
        let height = self.rows.len() as u16 + INTRODUCTION_HEIGHT + FRAME_HEIGHT;
        let page = area.centered(Constraint::Length(LIST_WIDTH), Constraint::Length(height));
        let inside = canvas.panel(page, self.title).inner(Margin::new(2, 1));
        let introduction = if self.progress.is_none_or(Progress::is_known) {
            Canvas::wrapped(self.introduction, inside.width, Style::new())
        } else {
            canvas.toned(&(Tone::Wrong, prose::PROGRESS_UNKNOWN.into()), inside.width)
        };
        canvas.lines(inside, introduction);
        let list = Rect {
            y: inside.y + INTRODUCTION_HEIGHT,
            height: inside.height.saturating_sub(INTRODUCTION_HEIGHT),
            ..inside
        };
        menu.draw(canvas, list, self.rows);
    }
}

#[derive(Default)]
pub struct Lessons {
    menu: Menu,
    progress: Option<Progress>,
}

impl Screen for Lessons {
    fn react(&mut self, intent: Intent, desk: &Desk) -> Flow {
        match self.menu.react(&intent, LESSONS.len()) {
            Some(row) => Flow::Open(ScreenRequest::session(desk.open_lesson(&LESSONS[row]))),
            None => Flow::back_on(&intent),
        }
    }

    fn shown(&mut self, desk: &Desk) {
        let progress = desk.progress();
        // The pointer moves to the next lesson only at first and when one has been finished. It thus stays on a lesson
        // that was opened and left.
        let is_unchanged = self
            .progress
            .as_ref()
            .is_some_and(|before| before.lessons_done == progress.lessons_done);
        if !is_unchanged {
            self.menu.selected = progress.next_lesson().map_or(0, |lesson| lesson.number() - 1);
        }
        self.progress = Some(progress);
    }

    fn draw(&self, canvas: &mut Canvas, area: Rect) {
        let Some(progress) = &self.progress else { return };
        let rows: Vec<_> = LESSONS
            .iter()
            .map(|lesson| (format!("{:>2}  {}", lesson.number(), lesson.title()), progress.lesson_in_words(lesson)))
            .collect();
        let panel = MenuPanel {
            title: "Lessons",
            introduction: prose::LESSONS_INTRODUCTION,
            progress: Some(progress),
            rows: &rows,
        };
        panel.draw(canvas, area, self.menu);
    }

    fn keys(&self) -> Vec<KeyHint> {
        KeyHint::list(&[("↑↓", "choose"), ("Enter", "open the lesson")])
    }
}

#[derive(Default)]
pub struct Drills {
    menu: Menu,
    progress: Option<Progress>,
    rows: Vec<(String, String)>,
}

impl Drills {
    /// What each row starts, in the order in which `shown` makes the rows.
    fn choices() -> Vec<Next> {
        let mut choices = vec![Next::MixedDrill, Next::Review, Next::FindTheSlip];
        choices.extend(Skill::ALL.iter().copied().map(Next::Drill));
        choices
    }
}

impl Screen for Drills {
    fn react(&mut self, intent: Intent, desk: &Desk) -> Flow {
        if let Some(row) = self.menu.react(&intent, self.rows.len())
            && let Some(progress) = &self.progress
        {
            return begin(Self::choices()[row], progress, desk);
        }
        Flow::back_on(&intent)
    }

    fn shown(&mut self, desk: &Desk) {
        let progress = desk.progress();
        self.rows = vec![
            ("Mixed".into(), prose::about_mixed_drill(progress.weakest())),
            ("Review".into(), progress.review_in_words(Timestamp::now())),
            ("Find the slip".into(), prose::ABOUT_FIND_THE_SLIP.into()),
        ];
        for figures in &progress.skills {
            let [name, _tries, right, time] = figures.cells();
            let about = if figures.tries == 0 {
                prose::NOT_TRIED.into()
            } else {
                format!("{right:>4} right, {time}")
            };
            self.rows.push((name, about));
        }
        self.progress = Some(progress);
    }

    fn draw(&self, canvas: &mut Canvas, area: Rect) {
        let panel = MenuPanel {
            title: "Drills",
            introduction: prose::DRILLS_INTRODUCTION,
            progress: self.progress.as_ref(),
            rows: &self.rows,
        };
        panel.draw(canvas, area, self.menu);
    }

    fn keys(&self) -> Vec<KeyHint> {
        KeyHint::list(&[("↑↓", "choose"), ("Enter", "start the drill")])
    }
}

/// A way to do the daily message.
struct DailyWay {
    label: &'static str,
    about: &'static str,
    hands: Hands,
    level: Level,
}

const DAILY_WAYS: [DailyWay; 3] = [
    DailyWay {
        label: "Guided",
        about: prose::ABOUT_DAILY_GUIDED,
        hands: Hands::Screen,
        level: Level::Guided,
    },
    DailyWay {
        label: "Practice",
        about: prose::ABOUT_DAILY_PRACTICE,
        hands: Hands::Screen,
        level: Level::Practice,
    },
    DailyWay {
        label: "Real cards",
        about: prose::ABOUT_DAILY_REAL_CARDS,
        hands: Hands::RealCards,
        level: Level::Guided,
    },
];

/// Opens today's session if it is begun, or else the choice of how to begin it.
pub fn open_daily(progress: Progress, desk: &Desk) -> Flow {
    let usual = desk.open_daily(None, None, None, &progress);
    let trainer = usual.session.trainer();
    if !trainer.log().is_empty() {
        return Flow::Open(ScreenRequest::session(usual));
    }
    let level = trainer.setup().level;
    let selected = DAILY_WAYS.iter().position(|way| way.level == level).unwrap_or(0);
    Flow::open(DailyChoice { menu: Menu { selected }, progress })
}

struct DailyChoice {
    menu: Menu,
    progress: Progress,
}

impl Screen for DailyChoice {
    fn react(&mut self, intent: Intent, desk: &Desk) -> Flow {
        let Some(row) = self.menu.react(&intent, DAILY_WAYS.len()) else {
            return Flow::back_on(&intent);
        };
        let way = &DAILY_WAYS[row];
        let opening = desk.open_daily(None, Some(way.hands), Some(way.level), &self.progress);
        Flow::Replace(ScreenRequest::session(opening))
    }

    fn draw(&self, canvas: &mut Canvas, area: Rect) {
        let title = format!("The message for {}", date_here(Timestamp::now()));
        let rows: Vec<_> = DAILY_WAYS.iter().map(|way| (way.label.into(), way.about.into())).collect();
        let panel = MenuPanel {
            title: &title,
            introduction: prose::DAILY_INTRODUCTION,
            progress: Some(&self.progress),
            rows: &rows,
        };
        panel.draw(canvas, area, self.menu);
    }

    fn keys(&self) -> Vec<KeyHint> {
        KeyHint::list(&[("↑↓", "choose"), ("Enter", "start")])
    }
}
