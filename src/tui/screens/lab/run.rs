//! One experiment, counted in the background while its figures settle on screen.

use std::time::Duration;

use ratatui::layout::Rect;

use super::view::{LabPage, LabReportView};
use crate::lab::{Experiment, LabReport, LabSettings, Running};
use crate::session::Desk;
use crate::tui::canvas::Canvas;
use crate::tui::intent::Intent;
use crate::tui::screen::{Flow, KeyHint, Screen};
use crate::tui::widgets::scroll::Scroll;
use crate::wording::lab::help;

const REDRAW_EVERY: Duration = Duration::from_millis(100);

pub struct ExperimentScreen {
    experiment: Experiment,
    settings: LabSettings,
    /// Until its last report is in. Leaving the screen drops it, which stops the counting.
    running: Option<Running>,
    report: Option<LabReport>,
    page: LabPage,
    scroll: Scroll,
}

impl ExperimentScreen {
    pub fn start(experiment: Experiment, settings: LabSettings) -> Self {
        let running = Some(Running::start(experiment, settings));
        Self {
            experiment,
            settings,
            running,
            report: None,
            page: LabPage::Chart,
            scroll: Scroll::default(),
        }
    }

    fn stop_or_run_again(&mut self) {
        if let Some(running) = &self.running {
            running.cancel();
            return;
        }
        // The same seed would only give the same figures again.
        self.settings.seed += 1;
        self.running = Some(Running::start(self.experiment, self.settings));
        self.report = None;
    }
}

impl Screen for ExperimentScreen {
    fn react(&mut self, intent: Intent, desk: &Desk) -> Flow {
        match intent {
            Intent::Char(' ') => self.stop_or_run_again(),
            Intent::Tab | Intent::BackTab => {
                self.page = self.page.other();
                self.scroll = Scroll::default();
            }
            _ => {
                if !self.scroll.react(&intent) {
                    return Flow::back_on(&intent);
                }
            }
        }
        // A held key or a moving mouse can keep the timer from ever running out.
        self.tick(desk)
    }

    fn draw(&self, canvas: &mut Canvas, area: Rect) {
        let view = LabReportView {
            experiment: self.experiment,
            report: self.report.as_ref(),
            is_running: self.running.is_some(),
            page: self.page,
            scroll: &self.scroll,
        };
        view.draw(canvas, area);
    }

    fn keys(&self) -> Vec<KeyHint> {
        let tab = match self.page {
            LabPage::Chart => "reasons and tables",
            LabPage::Tables => "chart",
        };
        let space = if self.running.is_some() { "stop" } else { "run again" };
        KeyHint::list(&[("Tab", tab), ("Space", space), ("↑↓", "scroll")])
    }

    fn own_help(&self) -> Option<String> {
        Some(help(self.experiment))
    }

    fn wake_in(&self) -> Option<Duration> {
        self.running.as_ref().map(|_| REDRAW_EVERY)
    }

    fn tick(&mut self, _desk: &Desk) -> Flow {
        let Some(running) = &self.running else {
            return Flow::Stay;
        };
        // This is asked before the report is taken. Otherwise the last report could arrive between the two, and be
        // lost.
        let is_finished = running.is_finished();
        if let Some(report) = running.take_report() {
            self.report = Some(report);
        }
        if is_finished {
            self.running = None;
        }
        Flow::Stay
    }
}
