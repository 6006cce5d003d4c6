//! The user's own text with each part marked by its role, where they can give a part another.
//!
//! A part's role is said by its colour and also in words, in the margin of its first line. After each change the sheet
//! is read again, so that what the change settles is seen before anything is checked.

use std::ops::Range;
use std::time::Duration;

use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use super::progress_bar::{PATIENCE, READING, draw_progress_bar};
use crate::engine::Tone;
use crate::notation::printable;
use crate::reading::{Given, MarkedPart, Question, Reading, Role, Sheet};
use crate::session::Job;
use crate::tui::canvas::{BORDERS, Canvas};
use crate::tui::intent::{Intent, Target};
use crate::tui::screen::KeyHint;
use crate::tui::theme::Theme;
use crate::wording::capitalised;

const MOST_LINES_OF_QUESTION: usize = 4;

pub enum SheetEvent {
    None,
    Check(Box<Reading>),
    Close,
}

pub struct MarkedSheet {
    sheet: Sheet,
    reading: Reading,
    /// The first of those that the check raised, or after a change the first that the reading raises.
    question: Option<Question>,
    selected: usize,
    /// The reading that follows a change to the selected part, until it is done.
    rereading: Option<Job<Reading>>,
}

/// One row of the screen, which is a line of the sheet or as much of one as fits.
struct Row {
    /// None for the later rows of a long line.
    number: Option<usize>,
    bytes: Range<usize>,
}

impl MarkedSheet {
    /// It opens at the line that is asked about. None for work that is not from a sheet.
    pub fn of(reading: &Reading, questions: &[Question]) -> Option<Self> {
        let sheet = reading.sheet.clone().filter(|_| !reading.parts.is_empty())?;
        let question = questions.first().cloned();
        let line = question.as_ref().and_then(|question| question.line).unwrap_or(1);
        let start: usize = sheet.text().split_inclusive('\n').take(line - 1).map(str::len).sum();
        let is_asked_about = |part: &MarkedPart| part.spans[0].start >= start && (part.is_stray || part.role.is_some());
        let selected = reading.parts.iter().position(is_asked_about).unwrap_or(0);
        Some(Self {
            sheet,
            reading: reading.clone(),
            question,
            selected,
            rereading: None,
        })
    }

    fn part(&self) -> &MarkedPart {
        &self.reading.parts[self.selected]
    }

    pub fn react(&mut self, intent: &Intent) -> SheetEvent {
        if self.is_rereading() && *intent != Intent::Back {
            return SheetEvent::None;
        }
        let count = self.reading.parts.len();
        match *intent {
            Intent::Up | Intent::Left | Intent::BackTab => self.selected = (self.selected + count - 1) % count,
            Intent::Down | Intent::Right | Intent::Tab => self.selected = (self.selected + 1) % count,
            Intent::PageUp => self.selected = self.selected.saturating_sub(10),
            Intent::PageDown => self.selected = (self.selected + 10).min(count - 1),
            Intent::Press(Target::Row(part)) => self.selected = part.min(count - 1),
            Intent::Char('0') => self.choose(None),
            Intent::Char(digit @ '1'..='9') => {
                if let Some(&role) = self.part().possible.get(digit as usize - '1' as usize) {
                    self.choose(Some(role));
                }
            }
            Intent::Enter => return SheetEvent::Check(Box::new(self.reading.clone())),
            Intent::Back => return SheetEvent::Close,
            _ => {}
        }
        SheetEvent::None
    }

    fn choose(&mut self, role: Option<Role>) {
        let part = self.part().clone();
        self.sheet.choose(&part, role);
        let sheet = self.sheet.clone();
        // The setting was read when the sheet was first opened, and its text has not changed.
        let job = Job::start(move |watch| sheet.read(sheet.setting().unwrap_or_default(), Given::default(), watch));
        self.rereading = Some(job);
        self.await_rereading(PATIENCE);
    }

    pub fn is_rereading(&self) -> bool {
        self.rereading.is_some()
    }

    /// Shows the sheet as it now reads, if that is known within this time.
    pub fn await_rereading(&mut self, patience: Duration) {
        let Some(reading) = self.rereading.as_ref().and_then(|job| job.take_within(patience)) else {
            return;
        };
        let part = self.part().clone();
        self.rereading = None;
        self.reading = reading;
        self.question = self.reading.questions.first().cloned();
        let after = self
            .reading
            .parts
            .partition_point(|other| other.spans[0].start <= part.spans[0].start);
        self.selected = after.saturating_sub(1);
        // A part that was too slight to be offered is gone once its role is taken back.
        if self.reading.parts.is_empty() {
            self.reading.parts.push(MarkedPart { role: None, ..part });
        }
    }

    pub fn keys(&self) -> Vec<KeyHint> {
        if self.is_rereading() {
            return Vec::new();
        }
        KeyHint::list(&[("↑↓", "choose a part"), ("1-5", "give it a role"), ("Enter", "check")])
    }

    pub fn draw(&self, canvas: &mut Canvas, area: Rect) {
        if let Some(job) = &self.rereading {
            return draw_progress_bar(canvas, area, READING, job.watch.percent());
        }
        let mut lines = canvas.toned(&self.prompt(), area.width.saturating_sub(2 * BORDERS));
        lines.truncate(MOST_LINES_OF_QUESTION);
        let height = Constraint::Length(lines.len() as u16 + 1 + BORDERS);
        let [text_area, choice_area] = Layout::vertical([Constraint::Fill(1), height]).areas(area);
        let inside = canvas.text_panel(text_area, "Your sheet, as it was read");
        self.draw_text(canvas, inside);

        let inside = canvas.text_panel(choice_area, &format!("The chosen part: {}", name_of(self.part())));
        canvas.lines(inside, lines);
        self.draw_roles(canvas, inside);
    }

    fn prompt(&self) -> (Tone, String) {
        match &self.question {
            Some(question) => {
                (Tone::Hint, capitalised(&Question { remedy: None, ..question.clone() }.to_string()) + ".")
            }
            None => (
                Tone::Neutral,
                "If a part has the wrong role, give it the right one, and then check again.".into(),
            ),
        }
    }

    fn draw_roles(&self, canvas: &mut Canvas, inside: Rect) {
        let roles = self.part().possible.iter().map(|role| role.label().to_lowercase());
        let mut x = inside.x;
        for (digit, name) in ('1'..='9').zip(roles).chain([('0', "as read".into())]) {
            let button =
                Line::from(vec![Span::styled(digit.to_string(), canvas.theme.accent()), format!(" {name}").into()]);
            let area = canvas.put(x, inside.bottom().saturating_sub(1), button);
            canvas.target(area, Target::Button(Box::new(Intent::Char(digit))));
            x = area.right() + 2;
        }
    }

    fn draw_text(&self, canvas: &mut Canvas, area: Rect) {
        let rows = rows_of(self.sheet.text(), usize::from(area.width).saturating_sub(margin_of(area).into()).max(1));
        let selected_row = rows.partition_point(|row| row.bytes.end <= self.part().spans[0].start);
        let height = usize::from(area.height);
        let first = selected_row.saturating_sub(height / 2).min(rows.len().saturating_sub(height));
        for (row, spot) in rows[first..].iter().zip(area.rows()) {
            self.draw_row(canvas, row, spot);
        }
    }

    fn draw_row(&self, canvas: &mut Canvas, row: &Row, spot: Rect) {
        let mut stretches = Vec::new();
        for (index, part) in self.reading.parts.iter().enumerate() {
            let from = part.spans.partition_point(|span| span.end <= row.bytes.start);
            let in_row = part.spans[from..].iter().take_while(|span| span.start < row.bytes.end);
            stretches.extend(in_row.map(|span| (span.start.max(row.bytes.start)..span.end.min(row.bytes.end), index)));
        }
        stretches.sort_by_key(|(bytes, _)| bytes.start);

        let theme = canvas.theme;
        let text_of = |bytes: Range<usize>| printable(&self.sheet.text()[bytes].replace('\t', " "));
        let mut x = spot.x + margin_of(spot);
        let mut drawn = row.bytes.start;
        let mut names = Vec::new();
        for (bytes, index) in &stretches {
            let part = &self.reading.parts[*index];
            x = canvas
                .put(x, spot.y, Span::styled(text_of(drawn..bytes.start.max(drawn)), theme.faint()))
                .right();
            let style = if *index == self.selected {
                theme.selected()
            } else {
                style_of(part, theme)
            };
            let area = canvas.put(x, spot.y, Span::styled(text_of(bytes.clone()), style));
            canvas.target(area, Target::Row(*index));
            x = area.right();
            drawn = bytes.end;
            if bytes.start == part.spans[0].start && (part.role.is_some() || part.is_stray) {
                names.push(Span::styled(format!("{} ", name_of(part)), style_of(part, theme).not_underlined()));
            }
        }
        canvas.put(x, spot.y, Span::styled(text_of(drawn..row.bytes.end), theme.faint()));

        names.dedup();
        let is_chosen = stretches.iter().any(|(_, index)| *index == self.selected);
        let number = row.number.map_or(String::new(), |number| number.to_string());
        names.insert(
            0,
            Span::styled(format!("{}{number:>3} ", if is_chosen { '▸' } else { ' ' }), theme.faint()),
        );
        canvas.widget(Rect { width: margin_of(spot) - 1, ..spot }, Line::from(names));
    }
}

/// The columns for a line's number and the roles of its parts. A table's first row has several of those.
fn margin_of(area: Rect) -> u16 {
    (area.width / 3).clamp(24, 48)
}

fn name_of(part: &MarkedPart) -> String {
    match part.role {
        Some(role) => role.label().to_lowercase(),
        None if part.is_stray => "unread work".into(),
        None => "not read".into(),
    }
}

fn style_of(part: &MarkedPart, theme: Theme) -> Style {
    match part.role {
        Some(Role::Passphrase | Role::StartingDeck) => theme.series(0).underlined(),
        Some(Role::Plaintext) => theme.series(1).underlined(),
        Some(Role::Ciphertext) => theme.series(2).underlined(),
        Some(Role::Keystream) => theme.series(3).underlined(),
        Some(Role::Working | Role::Deck | Role::Setting) => Style::new().underlined(),
        None if part.is_stray => theme.tone(Tone::Wrong),
        Some(Role::Remark) | None => theme.faint(),
    }
}

/// The text in rows of at most this many columns.
fn rows_of(text: &str, width: usize) -> Vec<Row> {
    let mut rows = Vec::new();
    let mut start = 0;
    for (line, number) in text.trim_end().split('\n').zip(1..) {
        let mut row = Row { number: Some(number), bytes: start..start };
        let mut columns = 0;
        for (at, c) in line.char_indices() {
            let own = Span::raw(&line[at..at + c.len_utf8()]).width().max(1);
            if columns + own > width {
                rows.push(std::mem::replace(&mut row, Row { number: None, bytes: start + at..start + at }));
                columns = 0;
            }
            columns += own;
            row.bytes.end += c.len_utf8();
        }
        rows.push(row);
        start += line.len() + 1;
    }
    rows
}
