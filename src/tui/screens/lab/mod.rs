//! The lab: the list of experiments, after two walks through what they measure.

mod run;
mod view;

use ratatui::layout::{Constraint, Layout, Margin, Rect};
use ratatui::style::Style;

use crate::cipher::Rules;
use crate::lab::{Experiment, LabSettings};
use crate::session::Desk;
use crate::tui::canvas::{BORDERS, Canvas};
use crate::tui::intent::Intent;
use crate::tui::screen::{Flow, KeyHint, Screen};
use crate::tui::screens::slides::Slides;
use crate::tui::widgets::menu::Menu;
use crate::wording::lab::{GuidedWalk, INTRODUCTION, MECHANISMS_WALK, STORY_WALK, help, question, title};
use run::ExperimentScreen;

const PAGE_WIDTH: u16 = 76;
const INTRODUCTION_HEIGHT: u16 = 2;
const EXPLANATION_HEIGHT: u16 = 3;
/// A blank line over the menu, and another under it.
const GAPS_HEIGHT: u16 = 2;
/// The rows of the menu that come before the experiments.
const WALKS: usize = 2;
const ROWS: usize = WALKS + Experiment::ALL.len();

#[derive(Default)]
pub struct Lab {
    menu: Menu,
}

#[derive(Clone, Copy)]
enum LabMenuItem {
    Story,
    Mechanisms,
    Experiment(Experiment),
}

impl LabMenuItem {
    fn in_row(row: usize) -> Self {
        match row {
            0 => Self::Story,
            1 => Self::Mechanisms,
            _ => Self::Experiment(Experiment::ALL[row - WALKS]),
        }
    }

    fn title_and_hint(self) -> (String, String) {
        match self {
            Self::Story => (STORY_WALK.title.into(), "start here".into()),
            Self::Mechanisms => (MECHANISMS_WALK.title.into(), String::new()),
            Self::Experiment(experiment) => (title(experiment).into(), format!("pontifex lab {experiment}")),
        }
    }

    fn explanation(self) -> &'static str {
        match self {
            Self::Story => STORY_WALK.summary,
            Self::Mechanisms => MECHANISMS_WALK.summary,
            Self::Experiment(experiment) => question(experiment),
        }
    }
}

fn slides(walk: &GuidedWalk) -> Slides {
    Slides::new(walk.title.into(), (walk.pages)(), Rules::default(), None)
}

impl Screen for Lab {
    fn react(&mut self, intent: Intent, _desk: &Desk) -> Flow {
        match self.menu.react(&intent, ROWS).map(LabMenuItem::in_row) {
            Some(LabMenuItem::Story) => Flow::open(slides(&STORY_WALK)),
            Some(LabMenuItem::Mechanisms) => Flow::open(slides(&MECHANISMS_WALK)),
            Some(LabMenuItem::Experiment(experiment)) => {
                Flow::open(ExperimentScreen::start(experiment, LabSettings::default()))
            }
            None => Flow::back_on(&intent),
        }
    }

    fn draw(&self, canvas: &mut Canvas, area: Rect) {
        let height = INTRODUCTION_HEIGHT + ROWS as u16 + EXPLANATION_HEIGHT + GAPS_HEIGHT + BORDERS;
        let page = area.centered(Constraint::Length(PAGE_WIDTH), Constraint::Length(height));
        let inside = canvas.panel(page, "Experiments").inner(Margin::new(2, 0));
        let heights = [INTRODUCTION_HEIGHT, ROWS as u16, EXPLANATION_HEIGHT].map(Constraint::Length);
        let [introduction, menu, about] = Layout::vertical(heights).spacing(1).areas(inside);
        canvas.lines(introduction, Canvas::wrapped(INTRODUCTION, inside.width, Style::new()));
        let rows: Vec<_> = (0..ROWS).map(|row| LabMenuItem::in_row(row).title_and_hint()).collect();
        self.menu.draw(canvas, menu, &rows);
        let explanation = LabMenuItem::in_row(self.menu.selected).explanation();
        canvas.lines(about, Canvas::wrapped(explanation, inside.width, canvas.theme.accent().not_bold()));
    }

    fn keys(&self) -> Vec<KeyHint> {
        let is_experiment = matches!(LabMenuItem::in_row(self.menu.selected), LabMenuItem::Experiment(_));
        KeyHint::list(&[("↑↓", "choose"), ("Enter", if is_experiment { "run it" } else { "watch" })])
    }

    fn own_help(&self) -> Option<String> {
        let LabMenuItem::Experiment(experiment) = LabMenuItem::in_row(self.menu.selected) else {
            return None;
        };
        Some(help(experiment))
    }
}
