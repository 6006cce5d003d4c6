//! The list of saved sessions and examples.

use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::style::Style;
use ratatui::text::Line;
use tui_input::InputRequest;

use super::saved::{SavedSessionError, resume};
use crate::engine::Tone;
use crate::session::Desk;
use crate::store::{EXAMPLES, Listing, Summary, delete, load};
use crate::tui::canvas::Canvas;
use crate::tui::intent::{Intent, Target};
use crate::tui::screen::{Flow, KeyHint, Screen, ScreenRequest};
use crate::tui::widgets::menu::Menu;
use crate::wording::screens::browser as prose;

/// No title of ours is as long. One from an edited file may be, and is given in full under the list.
const LONGEST_TITLE: usize = 44;
/// The columns that a menu puts around a row's label.
const LABEL_MARGINS: usize = 4;
/// The columns that a date and time take.
const WHEN_WIDTH: usize = 16;
const FOOT_HEIGHT: u16 = 5;

#[derive(Default)]
pub struct Browser {
    menu: Menu,
    /// The examples follow these in the list.
    sessions: Vec<Listing<Summary>>,
    examples: Vec<Summary>,
    is_confirming_delete: bool,
    error: Option<SavedSessionError>,
}

impl Browser {
    fn row_count(&self) -> usize {
        self.sessions.len() + self.examples.len()
    }

    /// None if it is an example that is selected.
    fn selected(&self) -> Option<&Listing<Summary>> {
        self.sessions.get(self.menu.selected)
    }

    fn can_resume(&self) -> bool {
        self.selected()
            .is_some_and(|listing| listing.read.as_ref().is_ok_and(|summary| !summary.finished))
    }

    fn replay(&self) -> Result<Flow, SavedSessionError> {
        let saved = match self.selected() {
            Some(listing) => load(&listing.path).map_err(SavedSessionError::Open)?,
            None => EXAMPLES[self.menu.selected - self.sessions.len()].open(),
        };
        Ok(Flow::Open(ScreenRequest::Replay(Box::new(saved.trainer))))
    }

    fn delete_selected(&mut self, desk: &Desk) -> Result<(), SavedSessionError> {
        if let Some(listing) = self.selected() {
            delete(&listing.path).map_err(SavedSessionError::Delete)?;
        }
        self.read_lists(desk);
        Ok(())
    }

    fn read_lists(&mut self, desk: &Desk) {
        match desk.folder.read_all(Summary::of) {
            Ok(sessions) => self.sessions = sessions,
            Err(error) => {
                self.sessions.clear();
                self.error = Some(SavedSessionError::List(error));
            }
        }
        self.examples = EXAMPLES.iter().map(|example| Summary::of(&example.open())).collect();
        self.menu.selected = self.menu.selected.min(self.row_count() - 1);
    }

    fn try_to_react(&mut self, intent: &Intent, desk: &Desk) -> Result<Flow, SavedSessionError> {
        if self.is_confirming_delete {
            self.is_confirming_delete = false;
            if matches!(intent, Intent::Char('y' | 'Y')) {
                self.delete_selected(desk)?;
            }
            return Ok(Flow::Stay);
        }
        // A click selects, so that a session can be deleted or replayed with the mouse; a second click opens.
        let was_selected = self.menu.selected;
        let is_chosen = self.menu.react(intent, self.row_count()) == Some(was_selected);
        if is_chosen
            && self.can_resume()
            && let Some(listing) = self.selected()
        {
            return resume(&listing.path, desk);
        }
        if is_chosen || *intent == Intent::Char('r') {
            return self.replay();
        }
        let is_delete_key = matches!(intent, Intent::Char('d') | Intent::Edit(InputRequest::DeleteNextChar));
        self.is_confirming_delete = is_delete_key && self.selected().is_some();
        Ok(Flow::back_on(intent))
    }

    fn title_width(&self) -> usize {
        let readable = self.sessions.iter().filter_map(|listing| listing.read.as_ref().ok());
        let widths = readable.chain(&self.examples).map(|summary| summary.title.chars().count());
        widths.max().unwrap_or(0).min(LONGEST_TITLE)
    }

    /// A row for each session and example.
    fn rows(&self, width: u16) -> Vec<(String, String)> {
        let title_width = self.title_width();
        let room = usize::from(width).saturating_sub(title_width + LABEL_MARGINS);
        let mut rows = Vec::new();
        for listing in &self.sessions {
            rows.push(match &listing.read {
                Ok(summary) => (shortened(&summary.title, title_width), about(summary, &summary.started, room)),
                Err(_) => (prose::UNREADABLE.into(), String::new()),
            });
        }
        for summary in &self.examples {
            rows.push((shortened(&summary.title, title_width), about(summary, "example", room)));
        }
        rows
    }

    /// What is said under the list: an error, a question, or more about the selected row.
    fn foot_lines(&self, canvas: &Canvas, width: u16) -> Vec<Line<'static>> {
        if let Some(error) = &self.error {
            return canvas.toned(&(Tone::Wrong, error.to_string()), width);
        }
        let Some(listing) = self.selected() else {
            return Canvas::wrapped(prose::ABOUT_AN_EXAMPLE, width, Style::new());
        };
        if self.is_confirming_delete {
            let title = match &listing.read {
                Ok(summary) => summary.title.clone(),
                Err(_) => listing.name(),
            };
            return canvas.toned(&(Tone::Wrong, prose::confirm_deleting(&title)), width);
        }
        match &listing.read {
            Ok(summary) => {
                let details = format!("{}: {}", summary.title, summary.details());
                let mut lines = Canvas::wrapped(&details, width, Style::new());
                lines.extend(Canvas::wrapped(&listing.path.display().to_string(), width, canvas.theme.faint()));
                lines
            }
            Err(error) => canvas.toned(&(Tone::Wrong, format!("{}: {error}", listing.name())), width),
        }
    }
}

fn shortened(title: &str, width: usize) -> String {
    if title.chars().count() <= width {
        title.into()
    } else {
        title.chars().take(width - 1).chain(['…']).collect()
    }
}

/// As much about a session as fits whole in `room` columns.
fn about(summary: &Summary, when: &str, room: usize) -> String {
    let long = format!("{when:<WHEN_WIDTH$}  {}", summary.details());
    let short = format!("{when:<WHEN_WIDTH$}  {}", summary.progress);
    let fitting = [long, short].into_iter().find(|about| about.chars().count() <= room);
    fitting.unwrap_or_else(|| when.into())
}

impl Screen for Browser {
    fn react(&mut self, intent: Intent, desk: &Desk) -> Flow {
        // The rest of a click must not clear the error that its start led to.
        if matches!(intent, Intent::Release(Target::Row(_)) | Intent::Drag(_)) {
            return Flow::Stay;
        }
        self.error = None;
        match self.try_to_react(&intent, desk) {
            Ok(flow) => flow,
            Err(error) => {
                self.error = Some(error);
                Flow::Stay
            }
        }
    }

    fn shown(&mut self, desk: &Desk) {
        self.read_lists(desk);
    }

    fn draw(&self, canvas: &mut Canvas, area: Rect) {
        let [list, foot] = Layout::vertical([Constraint::Fill(1), Constraint::Length(FOOT_HEIGHT)]).areas(area);
        let list = canvas.panel(list, "Sessions");
        self.menu.draw(canvas, list, &self.rows(list.width));
        let foot = canvas.text_panel(foot, "");
        let lines = self.foot_lines(canvas, foot.width);
        canvas.lines(foot, lines);
    }

    fn keys(&self) -> Vec<KeyHint> {
        if self.is_confirming_delete {
            KeyHint::list(&[("y", "delete it"), ("n", "keep it")])
        } else if self.can_resume() {
            KeyHint::list(&[("↑↓", "choose"), ("Enter", "resume"), ("r", "replay"), ("d", "delete")])
        } else if self.selected().is_some() {
            KeyHint::list(&[("↑↓", "choose"), ("Enter", "replay"), ("d", "delete")])
        } else {
            KeyHint::list(&[("↑↓", "choose"), ("Enter", "replay")])
        }
    }
}
