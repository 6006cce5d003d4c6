//! The lab: the list of experiments, after a walk through the story that they measure.

mod run;
mod view;
mod walk;

use ratatui::layout::{Constraint, Layout, Margin, Rect};
use ratatui::style::Style;

use crate::lab::{Experiment, Settings};
use crate::session::Desk;
use crate::tui::canvas::Canvas;
use crate::tui::intent::Intent;
use crate::tui::screen::{Flow, KeyHint, Screen};
use crate::tui::widgets::menu::Menu;
use run::Run;

const ROWS: usize = 1 + Experiment::ALL.len();
const INTRODUCTION: &str = "Daniel Shiu's paper \"Analysis of Solitaire\" explains why key letters repeat too often. \
                            Watch it happen, then measure it for yourself.";

#[derive(Default)]
pub struct Lab {
    menu: Menu,
}

/// The first row is the walk.
fn experiment_in(row: usize) -> Option<Experiment> {
    row.checked_sub(1).map(|index| Experiment::ALL[index])
}

impl Screen for Lab {
    fn react(&mut self, intent: Intent, _desk: &Desk) -> Flow {
        match self.menu.react(&intent, ROWS).map(experiment_in) {
            Some(Some(experiment)) => Flow::open(Run::start(experiment, Settings::default())),
            Some(None) => Flow::open(walk::slides()),
            None => Flow::back_on(&intent),
        }
    }

    fn draw(&self, canvas: &mut Canvas, area: Rect) {
        let page = area.centered(Constraint::Length(76), Constraint::Length(ROWS as u16 + 11));
        let inside = canvas.panel(page, "Experiments").inner(Margin::new(2, 1));
        let heights = [2, ROWS as u16, 3].map(Constraint::Length);
        let [introduction, menu, about] = Layout::vertical(heights).spacing(1).areas(inside);
        canvas.lines(introduction, Canvas::wrapped(INTRODUCTION, inside.width, Style::new()));
        let row = |row| match experiment_in(row) {
            Some(experiment) => (experiment.title().into(), format!("pontifex lab {experiment}")),
            None => (walk::TITLE.into(), "start here".into()),
        };
        self.menu.draw(canvas, menu, &Vec::from_iter((0..ROWS).map(row)));
        let explanation = experiment_in(self.menu.selected).map_or(walk::EXPLANATION, Experiment::explanation);
        canvas.lines(about, Canvas::wrapped(explanation, inside.width, canvas.theme.accent().not_bold()));
    }

    fn keys(&self) -> Vec<KeyHint> {
        KeyHint::list(&[("↑↓", "choose"), ("Enter", if self.menu.selected == 0 { "watch" } else { "run it" })])
    }
}
