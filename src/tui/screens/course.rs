//! The lists of lessons and drills.

use ratatui::layout::{Constraint, Margin, Rect};

use super::train::Train;
use crate::course::{LESSONS, Lesson, Progress, Skill, drill};
use crate::engine::Trainer;
use crate::session::Desk;
use crate::tui::canvas::Canvas;
use crate::tui::intent::Intent;
use crate::tui::screen::{Flow, KeyHint, Screen};
use crate::tui::widgets::menu::Menu;

pub fn open_lesson(lesson: &Lesson, desk: &Desk) -> Box<dyn Screen> {
    let (slides, setup) = lesson.open();
    Train::after(slides, desk.start(Trainer::new(setup)), &[])
}

pub fn open_drill(skill: Option<Skill>, desk: &Desk) -> Box<dyn Screen> {
    Train::start(Trainer::new(drill(skill, &desk.progress().0, &mut rand::rng())), desk, &[])
}

fn draw_list(
    canvas: &mut Canvas,
    area: Rect,
    (title, introduction): (&str, &str),
    menu: Menu,
    rows: &[(String, String)],
) {
    let page = area.centered(Constraint::Length(72), Constraint::Length(rows.len() as u16 + 7));
    let inside = canvas.panel(page, title).inner(Margin::new(2, 1));
    canvas.lines(inside, Canvas::wrapped(introduction, inside.width, Default::default()));
    menu.draw(canvas, Rect { y: inside.y + 3, height: inside.height.saturating_sub(3), ..inside }, rows);
}

#[derive(Default)]
pub struct Lessons {
    menu: Menu,
    done: Vec<&'static str>,
}

impl Screen for Lessons {
    fn react(&mut self, intent: Intent, desk: &Desk) -> Flow {
        match self.menu.react(&intent, LESSONS.len()) {
            Some(row) => Flow::Open(open_lesson(&LESSONS[row], desk)),
            None => Flow::back_on(&intent),
        }
    }

    fn shown(&mut self, desk: &Desk) {
        let (progress, _) = desk.progress();
        self.menu.selected = progress.next_lesson().map_or(0, |lesson| lesson.number() - 1);
        self.done = progress.lessons_done;
    }

    fn draw(&self, canvas: &mut Canvas, area: Rect) {
        let row = |lesson: &Lesson| {
            let done = if self.done.contains(&lesson.name) { "✓ done" } else { "" };
            (format!("{:>2}  {}", lesson.number(), lesson.title()), done.into())
        };
        let introduction = "Each lesson shows one idea on the deck, and then you do it. Take them in order, or open any. \
                            Only the last needs real cards.";
        draw_list(canvas, area, ("Lessons", introduction), self.menu, &LESSONS.iter().map(row).collect::<Vec<_>>());
    }

    fn keys(&self) -> Vec<KeyHint> {
        KeyHint::list(&[("↑↓", "choose"), ("Enter", "open the lesson")])
    }
}

#[derive(Default)]
pub struct Drills {
    menu: Menu,
    progress: Option<Progress>,
}

impl Screen for Drills {
    fn react(&mut self, intent: Intent, desk: &Desk) -> Flow {
        match self.menu.react(&intent, 1 + Skill::ALL.len()) {
            Some(row) => Flow::Open(open_drill(row.checked_sub(1).map(|row| Skill::ALL[row]), desk)),
            None => Flow::back_on(&intent),
        }
    }

    fn shown(&mut self, desk: &Desk) {
        self.progress = Some(desk.progress().0);
    }

    fn draw(&self, canvas: &mut Canvas, area: Rect) {
        let Some(progress) = &self.progress else { return };
        let mix =
            progress.weakest().map_or("A little of everything".into(), |skill| format!("Leans on: {}", skill.title()));
        let skills = progress.skills.iter().map(|figures| match figures.cells() {
            [name, ..] if figures.tries == 0 => (name, "not tried yet".into()),
            [name, _, right, time] => (name, format!("{right:>4} right, {time}")),
        });
        let rows: Vec<_> = std::iter::once(("Mixed".into(), mix)).chain(skills).collect();
        let introduction = "Twelve quick exercises, on decks built to bring up the awkward cases. \
                            Aim to be right first; speed follows.";
        draw_list(canvas, area, ("Drills", introduction), self.menu, &rows);
    }

    fn keys(&self) -> Vec<KeyHint> {
        KeyHint::list(&[("↑↓", "choose"), ("Enter", "start the drill")])
    }
}
