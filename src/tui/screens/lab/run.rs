//! One experiment, counted in the background while its figures settle on screen.

use std::time::Duration;

use ratatui::layout::Rect;

use super::view::{Page, View};
use crate::lab::{Experiment, Report, Running, Settings, text};
use crate::session::Desk;
use crate::tui::canvas::Canvas;
use crate::tui::intent::Intent;
use crate::tui::screen::{Flow, KeyHint, Screen};
use crate::tui::widgets::scroll::Scroll;

const REDRAW_EVERY: Duration = Duration::from_millis(100);

pub struct Run {
    experiment: Experiment,
    settings: Settings,
    /// Until its last report is in. Leaving the screen drops it, which stops the counting.
    running: Option<Running>,
    report: Option<Report>,
    page: Page,
    scroll: Scroll,
}

impl Run {
    pub fn start(experiment: Experiment, settings: Settings) -> Self {
        let running = Some(Running::start(experiment, settings));
        Self {
            experiment,
            settings,
            running,
            report: None,
            page: Page::Chart,
            scroll: Scroll::default(),
        }
    }
}

impl Screen for Run {
    fn react(&mut self, intent: Intent, desk: &Desk) -> Flow {
        match (&intent, &self.running) {
            (Intent::Char(' '), Some(running)) => running.cancel(),
            (Intent::Char(' '), None) => {
                self.settings.seed += 1;
                (self.running, self.report) = (Some(Running::start(self.experiment, self.settings)), None);
            }
            (Intent::Tab | Intent::BackTab, _) => (self.page, self.scroll) = (self.page.other(), Scroll::default()),
            _ if self.scroll.react(&intent) => {}
            _ => return Flow::back_on(&intent),
        }
        // A held key or a moving mouse can keep the timer from ever running out.
        self.tick(desk)
    }

    fn draw(&self, canvas: &mut Canvas, area: Rect) {
        let (report, is_running) = (self.report.as_ref(), self.running.is_some());
        View {
            experiment: self.experiment,
            report,
            is_running,
            page: self.page,
            scroll: &self.scroll,
        }
        .draw(canvas, area);
    }

    fn keys(&self) -> Vec<KeyHint> {
        let tab = if self.page == Page::Chart {
            "reasons and tables"
        } else {
            "chart"
        };
        let space = if self.running.is_some() { "stop" } else { "run again" };
        KeyHint::list(&[("Tab", tab), ("Space", space), ("↑↓", "scroll")])
    }

    fn own_help(&self) -> Option<String> {
        Some(text::help(self.experiment))
    }

    fn wake_in(&self) -> Option<Duration> {
        self.running.as_ref().map(|_| REDRAW_EVERY)
    }

    fn tick(&mut self, _desk: &Desk) -> Flow {
        let Some(running) = &self.running else {
            return Flow::Stay;
        };
        let is_finished = running.is_finished();
        self.report = running.take_report().or(self.report.take());
        if is_finished {
            self.running = None;
        }
        Flow::Stay
    }
}
