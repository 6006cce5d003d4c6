//! Stepping through a saved session.

use std::time::{Duration, Instant};

use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use crate::cipher::Rules;
use crate::engine::{Entry, MarkedDeck, Stage, Tone, Trainer};
use crate::session::Desk;
use crate::tui::canvas::Canvas;
use crate::tui::intent::{Intent, Target};
use crate::tui::screen::{Flow, KeyHint, Screen, ScreenRequest};
use crate::tui::widgets::flip::{FLIP, Flip};
use crate::tui::widgets::message::draw_message;
use crate::tui::widgets::session::{deck_view, draw_header, draw_log};
use crate::tui::widgets::table::Table;
use crate::wording::screens::replay as prose;

/// Moves a second.
const SPEEDS: [f64; 6] = [0.25, 0.5, 1.0, 2.0, 5.0, 20.0];
/// The place in [`SPEEDS`] of one move a second.
const FIRST_SPEED: usize = 2;
const LONGEST_TYPED_ROUND: usize = 6;

pub struct Replay {
    whole: Trainer,
    /// The session as far as it has been replayed.
    shown: Trainer,
    /// The move that has just been replayed, if it was wrong.
    flip: Option<Flip>,
    /// A place in [`SPEEDS`].
    speed: usize,
    /// When the next move is due, while playing.
    due: Option<Instant>,
    /// A round's number being typed, led by `k` for a round of keying.
    typed_round: String,
    remark: Option<String>,
}

impl Replay {
    pub fn new(whole: Trainer) -> Self {
        Self {
            shown: whole.rewound(0),
            whole,
            flip: None,
            speed: FIRST_SPEED,
            due: None,
            typed_round: String::new(),
            remark: None,
        }
    }

    /// How many events have been replayed.
    fn at(&self) -> usize {
        self.shown.log().len()
    }

    /// Shows the session after so many events, or at its end if it has fewer.
    fn go_to(&mut self, events: usize) {
        self.shown = self.whole.rewound(events.min(self.whole.log().len()));
        self.flip = self
            .shown
            .log()
            .last()
            .and_then(|entry| self.whole.two_ways(entry))
            .map(Flip::new);
    }

    fn shown_deck(&self) -> MarkedDeck {
        if let Some(flip) = &self.flip {
            return flip.shown().clone();
        }
        // What may be shown of a miss depends on how far the whole session has got.
        let miss = self.shown.log().last().and_then(|entry| self.whole.marks_for_a_miss(entry));
        MarkedDeck {
            deck: self.shown.deck(),
            marks: miss.unwrap_or_else(|| self.shown.marks()),
        }
    }

    /// Sets the time at which the next event is replayed, or pauses if there is none.
    fn play(&mut self) {
        let has_more = self.at() < self.whole.log().len();
        self.due = has_more.then(|| Instant::now() + Duration::from_secs_f64(1.0 / SPEEDS[self.speed]));
    }

    /// How many events come before each round.
    fn round_starts(&self) -> impl DoubleEndedIterator<Item = usize> {
        let log = self.whole.log();
        (0..log.len()).filter(move |&index| index == 0 || !is_same_round(&log[index - 1], &log[index]))
    }

    fn go_to_typed_round(&mut self) {
        let typed = std::mem::take(&mut self.typed_round);
        let number = typed.trim_start_matches('k').parse().ok();
        let wants_keying = typed.starts_with('k');
        let log = self.whole.log();
        match log
            .iter()
            .position(|entry| Some(entry.before.round) == number && is_keying(entry) == wants_keying)
        {
            Some(start) => self.go_to(start),
            None => self.remark = Some(prose::no_such_round(&typed)),
        }
    }

    fn go_to_next_mistake(&mut self) {
        if self.whole.is_silent() {
            self.remark = Some(prose::MISTAKES_ARE_HIDDEN.into());
            return;
        }
        match self.whole.log()[self.at()..].iter().position(Entry::is_mistake) {
            Some(ahead) => self.go_to(self.at() + ahead + 1),
            None => self.remark = Some(prose::NO_MORE_MISTAKES.into()),
        }
    }

    /// What is said under the answer to the last move, if anything is.
    fn status(&self) -> Option<String> {
        if !self.typed_round.is_empty() {
            return Some(prose::go_to_round(&self.typed_round));
        }
        if self.remark.is_some() {
            return self.remark.clone();
        }
        self.shown.is_finished().then(|| self.shown.summary())
    }

    fn draw_commentary(&self, canvas: &mut Canvas, area: Rect, last: Option<&Entry>) {
        let state = if self.due.is_some() { "playing" } else { "paused" };
        let title = format!(
            "Replay · {} of {} · {state}, {} a second",
            self.at(),
            self.whole.log().len(),
            SPEEDS[self.speed]
        );
        let inside = canvas.text_panel(area, &title);
        let mut lines = match last {
            Some(entry) => canvas.toned(&self.whole.answer(entry), inside.width),
            None => vec![Line::from(prose::AT_THE_START)],
        };
        if let Some(status) = self.status() {
            lines.extend(Canvas::wrapped(&status, inside.width, canvas.theme.accent()));
        }
        canvas.lines(Rect { height: inside.height - 1, ..inside }, lines);
        self.draw_timeline(canvas, Rect { y: inside.bottom() - 1, height: 1, ..inside });
    }

    /// The column of a timeline that stands for the session after so many events.
    fn timeline_column(&self, events: usize, width: usize) -> usize {
        events * (width - 1) / self.whole.log().len().max(1)
    }

    /// The whole session as a bar, with its mistakes on it. A click on it goes there.
    fn draw_timeline(&self, canvas: &mut Canvas, area: Rect) {
        let log = self.whole.log();
        let theme = canvas.theme;
        let width = usize::from(area.width);
        let now = self.timeline_column(self.at(), width);

        let mut cells = vec![Span::styled("─", theme.faint()); width];
        cells[..now].fill(Span::styled("━", theme.accent()));
        for (index, entry) in log.iter().enumerate() {
            // An exam that is not finished must not give its mistakes away.
            if entry.is_mistake() && !self.whole.is_silent() {
                cells[self.timeline_column(index + 1, width)] = Span::styled("✗", theme.tone(Tone::Wrong));
            }
        }
        cells[now] = Span::styled("●", theme.accent());
        canvas.widget(area, Line::from(cells));

        for (x, spot) in area.columns().enumerate() {
            // This is the inverse of `timeline_column`.
            let events = (x * log.len()).div_ceil(width - 1);
            canvas.target(spot, Target::Row(events));
        }
    }
}

fn is_keying(entry: &Entry) -> bool {
    matches!(entry.before.stage, Stage::Keying { .. })
}

/// The rounds of keying are numbered apart from those that follow.
fn is_same_round(one: &Entry, other: &Entry) -> bool {
    one.before.round == other.before.round && is_keying(one) == is_keying(other)
}

impl Screen for Replay {
    fn react(&mut self, intent: Intent, desk: &Desk) -> Flow {
        let at = self.at();
        // Every intent pauses the replay, and a change of speed then plays on.
        let was_playing = self.due.take().is_some();
        self.remark = None;
        match intent {
            Intent::Char(c @ ('0'..='9' | 'k')) if self.typed_round.len() < LONGEST_TYPED_ROUND => {
                self.typed_round.push(c)
            }
            Intent::Edit(_) => {
                self.typed_round.pop();
            }
            Intent::Enter if !self.typed_round.is_empty() => self.go_to_typed_round(),
            Intent::Back if !self.typed_round.is_empty() => self.typed_round.clear(),
            Intent::Right | Intent::Enter | Intent::PageDown => self.go_to(at + 1),
            Intent::Left | Intent::PageUp => self.go_to(at.saturating_sub(1)),
            Intent::Down => {
                let next = self.round_starts().find(|&start| start > at);
                self.go_to(next.unwrap_or(usize::MAX));
            }
            Intent::Up => {
                let previous = self.round_starts().rfind(|&start| start < at);
                self.go_to(previous.unwrap_or(0));
            }
            Intent::Home => self.go_to(0),
            Intent::End => self.go_to(usize::MAX),
            Intent::Press(Target::Row(events)) | Intent::Drag(Target::Row(events)) => self.go_to(events),
            FLIP if let Some(flip) = &mut self.flip => flip.flip(),
            Intent::Char('m') => self.go_to_next_mistake(),
            Intent::Char(' ') if !was_playing => self.play(),
            // On many keyboards `=` is `+` without Shift.
            Intent::Char(sign @ ('+' | '=' | '-')) => {
                let speed = if sign == '-' {
                    self.speed.saturating_sub(1)
                } else {
                    self.speed + 1
                };
                self.speed = speed.min(SPEEDS.len() - 1);
                if was_playing {
                    self.play();
                }
            }
            Intent::Char('b') => {
                let branch = self.shown.clone().branch();
                return Flow::Open(ScreenRequest::new_session(branch, desk, vec![prose::BRANCHED.into()]));
            }
            _ => return Flow::back_on(&intent),
        }
        Flow::Stay
    }

    fn wake_in(&self) -> Option<Duration> {
        self.due.map(|due| due.saturating_duration_since(Instant::now()))
    }

    fn tick(&mut self, _desk: &Desk) -> Flow {
        // Motion wakes the screen too.
        if self.due.is_some_and(|due| due <= Instant::now()) {
            self.go_to(self.at() + 1);
            self.play();
        }
        Flow::Stay
    }

    fn draw(&self, canvas: &mut Canvas, area: Rect) {
        let table = Table::new(area);
        let entries = &self.whole.log()[..self.at()];
        draw_header(canvas, table.header, &self.shown, &self.shown.progress());
        let title = self.flip.as_ref().map_or("Deck", Flip::title);
        deck_view(&self.shown, self.shown_deck()).draw(canvas, table.deck, table.cards, title);
        let log = draw_message(canvas, table.side, &self.shown);
        draw_log(canvas, log, "Log", &self.whole, entries);
        self.draw_commentary(canvas, table.words, entries.last());
    }

    fn deck_on_show(&self) -> Option<MarkedDeck> {
        Some(self.shown_deck())
    }

    fn keys(&self) -> Vec<KeyHint> {
        let mut keys = KeyHint::list(&[("←→", "step"), ("m", "next mistake")]);
        if let Some(flip) = &self.flip {
            keys.push(flip.key());
        }
        keys.extend(KeyHint::list(&[
            ("↑↓", "round"),
            ("Space", if self.due.is_some() { "pause" } else { "play" }),
            ("+-", "speed"),
            ("b", "branch"),
            ("0-9", "go to a round"),
            ("Home", "the start"),
            ("End", "the end"),
        ]));
        keys
    }

    fn rules(&self) -> Rules {
        self.whole.setup().rules
    }
}
