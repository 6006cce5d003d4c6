//! The lists of lessons and drills, and the choice of how to do the daily message.

use jiff::Timestamp;
use ratatui::layout::{Constraint, Margin, Rect};

use super::train::Train;
use crate::course::{LESSONS, Next, Progress, Skill};
use crate::engine::{Hands, Level};
use crate::session::Desk;
use crate::tui::canvas::Canvas;
use crate::tui::intent::Intent;
use crate::tui::screen::{Flow, KeyHint, Screen};
use crate::tui::widgets::menu::Menu;

/// None only for a review when nothing is due.
pub fn begin(next: Next, progress: &Progress, desk: &Desk) -> Option<Box<dyn Screen>> {
    desk.begin(next, progress).map(Train::opening)
}

struct List<'a> {
    title: &'a str,
    introduction: &'a str,
    rows: Vec<(String, String)>,
}

impl List<'_> {
    fn draw(&self, canvas: &mut Canvas, area: Rect, menu: Menu) {
        let page = area.centered(Constraint::Length(74), Constraint::Length(self.rows.len() as u16 + 7));
        let inside = canvas.panel(page, self.title).inner(Margin::new(2, 1));
        canvas.lines(inside, Canvas::wrapped(self.introduction, inside.width, Default::default()));
        menu.draw(
            canvas,
            Rect {
                y: inside.y + 3,
                height: inside.height.saturating_sub(3),
                ..inside
            },
            &self.rows,
        );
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
            Some(row) => Flow::Open(Train::opening(desk.open_lesson(&LESSONS[row]))),
            None => Flow::back_on(&intent),
        }
    }

    fn shown(&mut self, desk: &Desk) {
        let (progress, _) = desk.progress();
        // The pointer stays on a lesson that was only looked at.
        if self
            .progress
            .as_ref()
            .is_none_or(|before| before.lessons_done != progress.lessons_done)
        {
            self.menu.selected = progress.next_lesson().map_or(0, |lesson| lesson.number() - 1);
        }
        self.progress = Some(progress);
    }

    fn draw(&self, canvas: &mut Canvas, area: Rect) {
        let Some(progress) = &self.progress else { return };
        let rows = LESSONS
            .iter()
            .map(|lesson| (format!("{:>2}  {}", lesson.number(), lesson.title()), progress.lesson_in_words(lesson)));
        let introduction = "Each lesson shows one idea on the deck, and then you do it. Take them in order, or open any. \
                            Only the last needs real cards.";
        List { title: "Lessons", introduction, rows: rows.collect() }.draw(canvas, area, self.menu);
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
    fn choices() -> Vec<Next> {
        [Next::MixedDrill, Next::Review, Next::FindTheSlip]
            .into_iter()
            .chain(Skill::ALL.iter().copied().map(Next::Drill))
            .collect()
    }
}

impl Screen for Drills {
    fn react(&mut self, intent: Intent, desk: &Desk) -> Flow {
        match (self.menu.react(&intent, self.rows.len()), &self.progress) {
            (Some(row), Some(progress)) => begin(Self::choices()[row], progress, desk).map_or(Flow::Stay, Flow::Open),
            _ => Flow::back_on(&intent),
        }
    }

    fn shown(&mut self, desk: &Desk) {
        let (progress, _) = desk.progress();
        let mix = progress
            .weakest()
            .map_or("A little of everything".into(), |skill| format!("Leans on: {}", skill.title()));
        self.rows = vec![
            ("Mixed".into(), mix),
            ("Review".into(), progress.review_in_words(Timestamp::now())),
            ("Find the slip".into(), "Say what went wrong in someone else's round".into()),
        ];
        self.rows.extend(progress.skills.iter().map(|figures| match figures.cells() {
            [name, ..] if figures.tries == 0 => (name, "not tried yet".into()),
            [name, _, right, time] => (name, format!("{right:>4} right, {time}")),
        }));
        self.progress = Some(progress);
    }

    fn draw(&self, canvas: &mut Canvas, area: Rect) {
        let introduction = "A few quick exercises, on decks built to bring up the awkward cases. \
                            Aim to be right first; speed follows.";
        List { title: "Drills", introduction, rows: self.rows.clone() }.draw(canvas, area, self.menu);
    }

    fn keys(&self) -> Vec<KeyHint> {
        KeyHint::list(&[("↑↓", "choose"), ("Enter", "start the drill")])
    }
}

/// The ways to do the daily message.
const WAYS: [(&str, &str, Hands, Level); 3] = [
    ("Guided", "On screen, with each step named", Hands::Screen, Level::Guided),
    ("Practice", "On screen, with nothing shown", Hands::Screen, Level::Practice),
    (
        "Real cards",
        "Lay the deck out, and work it in your hands",
        Hands::RealCards,
        Level::Guided,
    ),
];

pub struct DailyChoice {
    menu: Menu,
    progress: Progress,
}

impl DailyChoice {
    /// Today's session if it is begun, or else the choice of how to begin it.
    pub fn or_session(progress: Progress, desk: &Desk) -> Box<dyn Screen> {
        let usual = desk.open_daily(progress.today, None, None, &progress);
        let trainer = usual.session.trainer();
        if !trainer.log().is_empty() {
            return Train::opening(usual);
        }
        let selected = usize::from(trainer.setup().level == Level::Practice);
        Box::new(Self { menu: Menu { selected }, progress })
    }
}

impl Screen for DailyChoice {
    fn react(&mut self, intent: Intent, desk: &Desk) -> Flow {
        let Some(row) = self.menu.react(&intent, WAYS.len()) else {
            return Flow::back_on(&intent);
        };
        let (_, _, hands, level) = WAYS[row];
        Flow::Replace(Train::opening(desk.open_daily(
            self.progress.today,
            Some(hands),
            Some(level),
            &self.progress,
        )))
    }

    fn draw(&self, canvas: &mut Canvas, area: Rect) {
        let rows = WAYS.iter().map(|&(label, about, ..)| (label.into(), about.into())).collect();
        let introduction =
            "Everyone gets the same short message today. You see each letter of it only once you have decrypted it.";
        List {
            title: &format!("The message for {}", self.progress.today),
            introduction,
            rows,
        }
        .draw(canvas, area, self.menu);
    }

    fn keys(&self) -> Vec<KeyHint> {
        KeyHint::list(&[("↑↓", "choose"), ("Enter", "start")])
    }
}
