//! The lab: the list of experiments, after two walks through what they measure.

mod mechanisms;
mod run;
mod view;
mod walk;

use ratatui::layout::{Constraint, Layout, Margin, Rect};
use ratatui::style::Style;

use crate::lab::{Experiment, Settings, text};
use crate::session::Desk;
use crate::tui::canvas::Canvas;
use crate::tui::intent::Intent;
use crate::tui::screen::{Flow, KeyHint, Screen};
use crate::tui::widgets::menu::Menu;
use run::Run;

const ROWS: usize = 2 + Experiment::ALL.len();
const INTRODUCTION: &str = "Daniel Shiu's paper \"Analysis of Solitaire\" explains why key letters repeat too often. \
                            Watch it happen, then measure it for yourself.";

#[derive(Default)]
pub struct Lab {
    menu: Menu,
}

#[derive(Clone, Copy)]
enum Item {
    Story,
    Mechanisms,
    Experiment(Experiment),
}

impl Item {
    fn in_row(row: usize) -> Self {
        match row {
            0 => Self::Story,
            1 => Self::Mechanisms,
            _ => Self::Experiment(Experiment::ALL[row - 2]),
        }
    }

    fn title_and_hint(self) -> (String, String) {
        match self {
            Self::Story => (walk::TITLE.into(), "start here".into()),
            Self::Mechanisms => (mechanisms::TITLE.into(), String::new()),
            Self::Experiment(experiment) => (experiment.title().into(), format!("pontifex lab {experiment}")),
        }
    }

    fn explanation(self) -> &'static str {
        match self {
            Self::Story => walk::EXPLANATION,
            Self::Mechanisms => mechanisms::EXPLANATION,
            Self::Experiment(experiment) => experiment.explanation(),
        }
    }
}

impl Screen for Lab {
    fn react(&mut self, intent: Intent, _desk: &Desk) -> Flow {
        match self.menu.react(&intent, ROWS).map(Item::in_row) {
            Some(Item::Story) => Flow::open(walk::slides()),
            Some(Item::Mechanisms) => Flow::open(mechanisms::slides()),
            Some(Item::Experiment(experiment)) => Flow::open(Run::start(experiment, Settings::default())),
            None => Flow::back_on(&intent),
        }
    }

    fn draw(&self, canvas: &mut Canvas, area: Rect) {
        let page = area.centered(Constraint::Length(76), Constraint::Length(ROWS as u16 + 9));
        let inside = canvas.panel(page, "Experiments").inner(Margin::new(2, 0));
        let heights = [2, ROWS as u16, 3].map(Constraint::Length);
        let [introduction, menu, about] = Layout::vertical(heights).spacing(1).areas(inside);
        canvas.lines(introduction, Canvas::wrapped(INTRODUCTION, inside.width, Style::new()));
        self.menu
            .draw(canvas, menu, &Vec::from_iter((0..ROWS).map(|row| Item::in_row(row).title_and_hint())));
        let explanation = Item::in_row(self.menu.selected).explanation();
        canvas.lines(about, Canvas::wrapped(explanation, inside.width, canvas.theme.accent().not_bold()));
    }

    fn keys(&self) -> Vec<KeyHint> {
        let is_experiment = matches!(Item::in_row(self.menu.selected), Item::Experiment(_));
        KeyHint::list(&[("↑↓", "choose"), ("Enter", if is_experiment { "run it" } else { "watch" })])
    }

    fn own_help(&self) -> Option<String> {
        let Item::Experiment(experiment) = Item::in_row(self.menu.selected) else {
            return None;
        };
        Some(text::help(experiment))
    }
}
