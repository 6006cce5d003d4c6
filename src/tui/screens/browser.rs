//! The list of saved sessions and examples.

use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::style::Style;

use super::replay::Replay;
use super::train::Train;
use crate::engine::Tone;
use crate::session::Desk;
use crate::store::{EXAMPLES, Listing, Summary, delete, load};
use crate::tui::canvas::Canvas;
use crate::tui::intent::{Intent, Target};
use crate::tui::screen::{Flow, KeyHint, Screen};
use crate::tui::widgets::menu::Menu;

/// No title of ours is as long. One from an edited file may be, and is given in full under the list.
const LONGEST_TITLE: usize = 44;

#[derive(Default)]
pub struct Browser {
    menu: Menu,
    /// The examples follow these in the list.
    sessions: Vec<Listing<Summary>>,
    examples: Vec<Summary>,
    is_confirming: bool,
    error: Option<String>,
}

impl Browser {
    fn selected(&self) -> Option<&Listing<Summary>> {
        self.sessions.get(self.menu.selected)
    }

    /// A row for each session and example, with as much about it as fits whole.
    fn rows(&self, width: u16) -> Vec<(String, String)> {
        let own = self
            .sessions
            .iter()
            .map(|listing| listing.read.as_ref().ok().map(|summary| (summary, summary.started.as_str())));
        let all: Vec<_> = own
            .chain(self.examples.iter().map(|summary| Some((summary, "example"))))
            .collect();
        let widest = all
            .iter()
            .flatten()
            .map(|(summary, _)| summary.title.chars().count())
            .max()
            .unwrap_or(0);
        let title_width = widest.min(LONGEST_TITLE);
        let room = usize::from(width).saturating_sub(title_width + 4);
        let rows = all.into_iter().map(|row| {
            let Some((summary, when)) = row else {
                return ("✗ Cannot be opened".into(), String::new());
            };
            let choices = [format!("{when:<16}  {}", summary.details()), format!("{when:<16}  {}", summary.progress)];
            let about = choices
                .into_iter()
                .find(|about| about.chars().count() <= room)
                .unwrap_or(when.into());
            (shortened(&summary.title, title_width), about)
        });
        rows.collect()
    }

    fn can_resume(&self) -> bool {
        self.selected()
            .is_some_and(|listing| listing.read.as_ref().is_ok_and(|summary| !summary.finished))
    }

    fn replay(&self) -> Result<Flow, String> {
        let saved = match self.selected() {
            Some(listing) => load(&listing.path).map_err(|error| format!("Cannot open it: {error}"))?,
            None => EXAMPLES[self.menu.selected - self.sessions.len()].open(),
        };
        Ok(Flow::open(Replay::new(saved.trainer)))
    }

    fn delete(&mut self, desk: &Desk) -> Result<Flow, String> {
        if let Some(listing) = self.selected() {
            delete(&listing.path).map_err(|error| format!("Cannot delete it: {error}"))?;
        }
        self.shown(desk);
        Ok(Flow::Stay)
    }

    fn follow(&mut self, intent: &Intent, desk: &Desk) -> Result<Flow, String> {
        if std::mem::take(&mut self.is_confirming) {
            return if matches!(intent, Intent::Char('y' | 'Y')) {
                self.delete(desk)
            } else {
                Ok(Flow::Stay)
            };
        }
        // A click selects, so that a session can be deleted or replayed with the mouse; a second click opens.
        let was_selected = self.menu.selected;
        let is_chosen = self.menu.react(intent, self.sessions.len() + self.examples.len()) == Some(was_selected);
        match (intent, self.selected()) {
            (_, Some(listing)) if is_chosen && self.can_resume() => Train::resume(&listing.path, desk),
            (Intent::Char('r'), _) => self.replay(),
            _ if is_chosen => self.replay(),
            (Intent::Char('d') | Intent::Edit(tui_input::InputRequest::DeleteNextChar), Some(_)) => {
                self.is_confirming = true;
                Ok(Flow::Stay)
            }
            _ => Ok(Flow::back_on(intent)),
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

impl Screen for Browser {
    fn react(&mut self, intent: Intent, desk: &Desk) -> Flow {
        if matches!(intent, Intent::Release(Target::Row(_)) | Intent::Drag(_)) {
            return Flow::Stay;
        }
        self.error = None;
        self.follow(&intent, desk).unwrap_or_else(|error| {
            self.error = Some(error);
            Flow::Stay
        })
    }

    fn shown(&mut self, desk: &Desk) {
        self.sessions = desk.folder.read_all(Summary::of).unwrap_or_else(|error| {
            self.error = Some(format!("Cannot list your sessions: {error}"));
            Vec::new()
        });
        self.examples = EXAMPLES.iter().map(|example| Summary::of(&example.open())).collect();
        self.menu.selected = self.menu.selected.min(self.sessions.len() + self.examples.len() - 1);
    }

    fn draw(&self, canvas: &mut Canvas, area: Rect) {
        let [list, foot] = Layout::vertical([Constraint::Fill(1), Constraint::Length(5)]).areas(area);
        let list = canvas.panel(list, "Sessions");
        self.menu.draw(canvas, list, &self.rows(list.width));
        let foot = canvas.text_panel(foot, "");
        let wrong = |text: String| canvas.toned(&(Tone::Wrong, text), foot.width);
        let lines = match (self.selected(), &self.error) {
            (_, Some(error)) => wrong(error.clone()),
            (Some(listing), _) if self.is_confirming => {
                let title = listing
                    .read
                    .as_ref()
                    .map_or_else(|_| listing.name(), |summary| summary.title.clone());
                wrong(format!("Delete \"{title}\" for good? Press y to delete it."))
            }
            (Some(listing @ Listing { read: Err(error), .. }), _) => wrong(format!("{}: {error}", listing.name())),
            (Some(Listing { path, read: Ok(summary) }), _) => {
                let mut lines =
                    Canvas::wrapped(&format!("{}: {}", summary.title, summary.details()), foot.width, Style::new());
                lines.extend(Canvas::wrapped(&path.display().to_string(), foot.width, canvas.theme.faint()));
                lines
            }
            (None, _) => Canvas::wrapped(
                "An example that comes with Pontifex. Branch from any point in it to take over.",
                foot.width,
                Style::new(),
            ),
        };
        canvas.lines(foot, lines);
    }

    fn keys(&self) -> Vec<KeyHint> {
        KeyHint::list(match self.selected() {
            _ if self.is_confirming => &[("y", "delete it"), ("n", "keep it")],
            _ if self.can_resume() => &[("↑↓", "choose"), ("Enter", "resume"), ("r", "replay"), ("d", "delete")],
            Some(_) => &[("↑↓", "choose"), ("Enter", "replay"), ("d", "delete")],
            None => &[("↑↓", "choose"), ("Enter", "replay")],
        })
    }
}
