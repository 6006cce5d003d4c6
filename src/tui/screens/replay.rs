//! Stepping through a saved session.

use std::time::{Duration, Instant};

use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::train::Train;
use crate::cipher::{Conventions, DeckSize};
use crate::engine::{Entry, MarkedDeck, Stage, Tone, Trainer};
use crate::session::Desk;
use crate::tui::canvas::Canvas;
use crate::tui::intent::{Intent, Target};
use crate::tui::screen::{Flow, KeyHint, Screen};
use crate::tui::widgets::flip::{FLIP, Flip};
use crate::tui::widgets::message::draw_message;
use crate::tui::widgets::session::{deck_view, draw_header, draw_log};
use crate::tui::widgets::table::Table;

/// Moves a second.
const SPEEDS: [f64; 6] = [0.25, 0.5, 1.0, 2.0, 5.0, 20.0];

pub struct Replay {
    whole: Trainer,
    /// The session as far as it has been replayed.
    shown: Trainer,
    /// The move that has just been replayed, if it was wrong.
    flip: Option<Flip>,
    speed: usize,
    /// When the next move is due, while playing.
    due: Option<Instant>,
    /// A round's number being typed, led by `k` for a round of keying.
    round: String,
    remark: Option<String>,
}

impl Replay {
    pub fn new(whole: Trainer) -> Self {
        Self {
            shown: whole.rewound(0),
            whole,
            flip: None,
            speed: 2,
            due: None,
            round: String::new(),
            remark: None,
        }
    }

    fn at(&self) -> usize {
        self.shown.log().len()
    }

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

    fn play(&mut self) {
        let has_more = self.at() < self.whole.log().len();
        self.due = has_more.then(|| Instant::now() + Duration::from_secs_f64(1.0 / SPEEDS[self.speed]));
    }

    /// How many events come before each round.
    fn round_starts(&self) -> impl DoubleEndedIterator<Item = usize> {
        let log = self.whole.log();
        let phase = |entry: &Entry| (entry.before.round, is_keying(entry));
        (0..log.len()).filter(move |&index| index == 0 || phase(&log[index]) != phase(&log[index - 1]))
    }

    fn go_to_typed_round(&mut self) {
        let typed = std::mem::take(&mut self.round);
        let number = typed.trim_start_matches('k').parse().ok();
        let is_it = |entry: &Entry| Some(entry.before.round) == number && is_keying(entry) == typed.starts_with('k');
        match self.whole.log().iter().position(is_it) {
            Some(start) => self.go_to(start),
            None => {
                self.remark = Some(format!("There is no round {typed}. Rounds of keying are typed k1, k2 and so on."))
            }
        }
    }

    fn go_to_next_mistake(&mut self) {
        match self.whole.log()[self.at()..].iter().position(Entry::is_mistake) {
            _ if self.whole.is_silent() => {
                self.remark = Some("This exam is not finished, so its mistakes stay hidden.".into())
            }
            Some(ahead) => self.go_to(self.at() + ahead + 1),
            None => self.remark = Some("There is no mistake after this point.".into()),
        }
    }

    /// The whole session as a bar, with its mistakes on it. A click on it goes there.
    fn draw_timeline(&self, canvas: &mut Canvas, area: Rect) {
        let (log, theme, width) = (self.whole.log(), canvas.theme, usize::from(area.width));
        let column = |events: usize| events * (width - 1) / log.len().max(1);
        let mut cells: Vec<_> = (0..width)
            .map(|x| {
                if x < column(self.at()) {
                    Span::styled("━", theme.accent())
                } else {
                    Span::styled("─", theme.faint())
                }
            })
            .collect();
        for (index, _) in log
            .iter()
            .enumerate()
            .filter(|(_, entry)| entry.is_mistake() && !self.whole.is_silent())
        {
            cells[column(index + 1)] = Span::styled("✗", theme.tone(Tone::Wrong));
        }
        cells[column(self.at())] = Span::styled("●", theme.accent());
        canvas.widget(area, Line::from(cells));
        for (x, spot) in area.columns().enumerate() {
            canvas.target(spot, Target::Row((x * log.len()).div_ceil(width - 1)));
        }
    }
}

fn is_keying(entry: &Entry) -> bool {
    matches!(entry.before.stage, Stage::Keying { .. })
}

impl Screen for Replay {
    fn react(&mut self, intent: Intent, desk: &Desk) -> Flow {
        let (at, was_playing) = (self.at(), self.due.take().is_some());
        self.remark = None;
        match intent {
            Intent::Char(c @ ('0'..='9' | 'k')) if self.round.len() < 6 => self.round.push(c),
            Intent::Edit(_) => drop(self.round.pop()),
            Intent::Enter if !self.round.is_empty() => self.go_to_typed_round(),
            Intent::Back if !self.round.is_empty() => self.round.clear(),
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
            Intent::Char(sign @ ('+' | '=' | '-')) => {
                self.speed = self
                    .speed
                    .saturating_add_signed(if sign == '-' { -1 } else { 1 })
                    .min(SPEEDS.len() - 1);
                if was_playing {
                    self.play();
                }
            }
            Intent::Char('b') => {
                let notice = "this is a new session, branched from the replay".to_owned();
                return Flow::Open(Train::start(self.shown.clone().branch(), desk, &[notice]));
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
        let (table, entries) = (Table::new(area), &self.whole.log()[..self.at()]);
        draw_header(canvas, table.header, &self.shown, &self.shown.progress());
        let title = self.flip.as_ref().map_or("Deck", Flip::title);
        deck_view(&self.shown, self.shown_deck()).draw(canvas, table.deck, table.cards, title);
        let log = draw_message(canvas, table.side, &self.shown);
        draw_log(canvas, log, "Log", &self.whole, entries);
        let state = if self.due.is_some() { "playing" } else { "paused" };
        let title = format!(
            "Replay · {} of {} · {state}, {} a second",
            self.at(),
            self.whole.log().len(),
            SPEEDS[self.speed]
        );
        let words = canvas.text_panel(table.words, &title);
        let mut lines = match entries.last() {
            Some(entry) => canvas.toned(&self.whole.answer(entry), words.width),
            None => vec![Line::from("This is the deck at the start.")],
        };
        let typed = (!self.round.is_empty()).then(|| format!("Go to round {}, with Enter", self.round));
        let ending = self.shown.is_finished().then(|| self.shown.summary());
        if let Some(text) = typed.or(self.remark.clone()).or(ending) {
            lines.extend(Canvas::wrapped(&text, words.width, canvas.theme.accent()));
        }
        canvas.lines(Rect { height: words.height - 1, ..words }, lines);
        self.draw_timeline(canvas, Rect { y: words.bottom() - 1, height: 1, ..words });
    }

    fn deck_on_show(&self) -> Option<MarkedDeck> {
        Some(self.shown_deck())
    }

    fn keys(&self) -> Vec<KeyHint> {
        let mut keys = KeyHint::list(&[("←→", "step"), ("m", "next mistake")]);
        keys.extend(self.flip.as_ref().map(Flip::key));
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

    fn rules(&self) -> (DeckSize, Conventions) {
        (self.whole.deck().size(), self.whole.setup().rules)
    }
}
