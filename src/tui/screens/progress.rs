//! The ladder, the learner's skills, and how they have changed by date.

use jiff::civil::Date;
use ratatui::layout::{Constraint, Layout, Margin, Rect};
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use super::course::begin;
use crate::course::{DayFigures, Footing, PUBLISHED_BEGINNER, Progress, Rung};
use crate::engine::Tone;
use crate::session::Desk;
use crate::tui::canvas::Canvas;
use crate::tui::intent::Intent;
use crate::tui::screen::{Flow, KeyHint, Screen};
use crate::tui::widgets::chart::{Series, draw_dated_chart};
use crate::tui::widgets::menu::Menu;
use crate::wording::capitalised;
use crate::wording::screens::progress as prose;

const BAR_WIDTH: usize = 10;
const SKILLS_WIDTH: u16 = 46;

#[derive(Clone, Copy, PartialEq, Eq)]
enum ProgressPage {
    Ladder,
    Skills,
    Charts,
}

impl ProgressPage {
    fn next(self) -> Self {
        match self {
            Self::Ladder => Self::Skills,
            Self::Skills => Self::Charts,
            Self::Charts => Self::Ladder,
        }
    }

    fn previous(self) -> Self {
        match self {
            Self::Ladder => Self::Charts,
            Self::Skills => Self::Ladder,
            Self::Charts => Self::Skills,
        }
    }
}

pub struct ProgressScreen {
    progress: Progress,
    page: ProgressPage,
    ladder: Menu,
}

impl ProgressScreen {
    pub fn new(progress: Progress) -> Self {
        // The pointer starts on the rung that is being worked for, or on the last if none is left.
        let selected = progress.rung().map_or(Rung::ALL.len() - 1, |rung| rung as usize);
        Self {
            progress,
            page: ProgressPage::Ladder,
            ladder: Menu { selected },
        }
    }

    fn react_on_page(&mut self, intent: &Intent, desk: &Desk) -> Flow {
        if self.page == ProgressPage::Ladder
            && let Some(row) = self.ladder.react(intent, Rung::ALL.len())
        {
            return begin(self.progress.way_to(Rung::ALL[row]), &self.progress, desk);
        }
        if *intent == Intent::Enter {
            return begin(self.progress.next(), &self.progress, desk);
        }
        Flow::back_on(intent)
    }

    fn draw_ladder(&self, canvas: &mut Canvas, area: Rect) {
        let inside = canvas.text_panel(area, "The ladder");
        let [introduction, list] = Layout::vertical([Constraint::Length(3), Constraint::Fill(1)]).areas(inside);
        canvas.lines(introduction, Canvas::wrapped(prose::LADDER_INTRODUCTION, inside.width, Style::new()));
        let mut rows = Vec::new();
        for (number, standing) in (1..).zip(&self.progress.ladder) {
            let tick = if standing.passed { '✓' } else { ' ' };
            let label = format!("{number:>2} {tick} {}", standing.rung.title());
            rows.push((label, standing.rung.test().to_owned()));
        }
        self.ladder.draw(canvas, list, &rows);
    }

    fn draw_skills(&self, canvas: &mut Canvas, area: Rect) {
        let theme = canvas.theme;
        let [table, slips] = Layout::horizontal([Constraint::Length(SKILLS_WIDTH), Constraint::Fill(1)]).areas(area);
        let headings = skill_row(["", "Tries", "Right", "Time"].map(String::from));
        let mut lines = vec![Line::styled(headings, theme.faint())];
        for figures in &self.progress.skills {
            let filled = figures.accuracy.map_or(0, |accuracy| (accuracy * BAR_WIDTH as f64) as usize);
            lines.push(Line::from(vec![
                skill_row(figures.cells()).into(),
                Span::styled("━".repeat(filled), theme.accent()),
                Span::styled("·".repeat(BAR_WIDTH - filled), theme.faint()),
            ]));
        }
        let table = canvas.text_panel(table, "Skills");
        canvas.lines(table, lines);
        self.draw_slips(canvas, slips);
    }

    fn draw_slips(&self, canvas: &mut Canvas, area: Rect) {
        let inside = canvas.text_panel(area, "Commonest slips");
        let mut lines = Vec::new();
        for slip in &self.progress.slips {
            lines.extend(Canvas::wrapped(&slip.to_string(), inside.width, Style::new()));
        }
        if lines.is_empty() {
            lines.push(Line::styled(prose::NO_SLIPS, canvas.theme.faint()));
        }
        canvas.lines(inside, lines);
    }

    fn draw_charts(&self, canvas: &mut Canvas, area: Rect) {
        let first = self.progress.days.first().map_or(self.progress.today, |day| day.date);
        let [upper, lower] = Layout::vertical([Constraint::Fill(1); 2]).areas(area);
        let right = self.curves(first, |day| Some(100.0 * day.accuracy?));
        draw_dated_chart(canvas, upper, "Percent right", &series_of(&right), &[50.0, 100.0], first);

        let mut pace = self.curves(first, |day| day.seconds_per_letter);
        if pace.iter().any(|curve| !curve.points.is_empty()) {
            let last = days_between(first, self.progress.today).max(1.0);
            let points = vec![(0.0, PUBLISHED_BEGINNER), (last, PUBLISHED_BEGINNER)];
            // The first curve is that of exercises. They have no letters, so its place and colour are free for a level
            // line to compare the others with.
            pace[0] = Curve { name: "a beginner's 79", points };
        }
        draw_dated_chart(canvas, lower, "Seconds a letter", &series_of(&pace), &[0.0], first);
    }

    /// A curve for each way of working, so that each keeps its colour in both charts.
    fn curves(&self, first: Date, figure: fn(&DayFigures) -> Option<f64>) -> [Curve; 4] {
        Footing::ALL.map(|footing| {
            let days = self.progress.days.iter().filter(|day| day.footing == footing);
            Curve {
                name: footing.title(),
                points: days
                    .filter_map(|day| Some((days_between(first, day.date), figure(day)?)))
                    .collect(),
            }
        })
    }
}

struct Curve {
    name: &'static str,
    points: Vec<(f64, f64)>,
}

fn series_of(curves: &[Curve]) -> Vec<Series<'_>> {
    curves
        .iter()
        .map(|curve| Series { name: curve.name, points: &curve.points })
        .collect()
}

fn days_between(first: Date, date: Date) -> f64 {
    date.duration_since(first).as_hours() as f64 / 24.0
}

fn skill_row([skill, tries, right, time]: [String; 4]) -> String {
    format!("{skill:<12}{tries:>5}{time:>8}{right:>6} ")
}

impl Screen for ProgressScreen {
    fn react(&mut self, intent: Intent, desk: &Desk) -> Flow {
        if !self.progress.is_known() {
            return Flow::back_on(&intent);
        }
        match intent {
            Intent::Tab | Intent::Right => self.page = self.page.next(),
            Intent::BackTab | Intent::Left => self.page = self.page.previous(),
            _ => return self.react_on_page(&intent, desk),
        }
        Flow::Stay
    }

    fn shown(&mut self, desk: &Desk) {
        self.progress = desk.progress();
    }

    fn draw(&self, canvas: &mut Canvas, area: Rect) {
        let theme = canvas.theme;
        let caveat = self.progress.caveats().first().map(|caveat| (Tone::Wrong, capitalised(caveat)));
        if let Some(caveat) = &caveat
            && !self.progress.is_known()
        {
            let inside = canvas.text_panel(area, "Progress");
            return canvas.lines(inside, canvas.toned(caveat, inside.width));
        }
        let foot_height = if self.page == ProgressPage::Charts { 0 } else { 3 };
        let heights = [Constraint::Length(1), Constraint::Fill(1), Constraint::Length(foot_height)];
        let [header, body, foot] = Layout::vertical(heights).areas(area);
        let overview = format!(" · {}", self.progress.overview());
        canvas.widget(header, Line::from(vec![Span::styled(" Progress", theme.accent()), overview.into()]));
        match self.page {
            ProgressPage::Ladder => self.draw_ladder(canvas, body),
            ProgressPage::Skills => self.draw_skills(canvas, body),
            ProgressPage::Charts => self.draw_charts(canvas, body),
        }
        let foot = foot.inner(Margin::new(1, 0));
        let mut lines = match &caveat {
            Some(caveat) => canvas.toned(caveat, foot.width),
            None => Canvas::wrapped(&self.progress.pace(), foot.width, Style::new()),
        };
        lines.push(Line::from(vec![
            "Next: ".into(),
            Span::styled(self.progress.next_in_words(), theme.accent()),
        ]));
        canvas.lines(foot, lines);
    }

    fn keys(&self) -> Vec<KeyHint> {
        if !self.progress.is_known() {
            return Vec::new();
        }
        KeyHint::list(match self.page {
            ProgressPage::Ladder => &[("Tab", "skills"), ("↑↓", "choose"), ("Enter", "work on this rung")],
            ProgressPage::Skills => &[("Tab", "charts"), ("Enter", "do what is next")],
            ProgressPage::Charts => &[("Tab", "the ladder"), ("Enter", "do what is next")],
        })
    }
}
