//! The learner's skills, their trend, and what to do next.

use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use super::course::{open_drill, open_lesson};
use super::setup::SetupForm;
use crate::course::{Next, Progress};
use crate::engine::Hands;
use crate::session::Desk;
use crate::tui::canvas::Canvas;
use crate::tui::intent::Intent;
use crate::tui::screen::{Flow, KeyHint, Screen};
use crate::tui::widgets::chart::{Series, draw_chart};

const BAR: usize = 10;

pub struct ProgressScreen(Progress);

impl ProgressScreen {
    pub fn new() -> Self {
        Self(Progress::of(&[]))
    }

    fn draw_skills(&self, canvas: &mut Canvas, area: Rect) {
        let (inside, theme) = (canvas.text_panel(area, "Skills"), canvas.theme);
        let text = |[skill, tries, right, time]: [String; 4]| format!("{skill:<12}{tries:>5}{time:>8}{right:>6} ");
        let heading = Line::styled(text(["", "Tries", "Right", "Time"].map(String::from)), theme.faint());
        let rows = self.0.skills.iter().map(|figures| {
            let filled = figures.accuracy.map_or(0, |accuracy| (accuracy * BAR as f64) as usize);
            let bar = [
                Span::styled("━".repeat(filled), theme.accent()),
                Span::styled("·".repeat(BAR - filled), theme.faint()),
            ];
            std::iter::once(Span::from(text(figures.cells()))).chain(bar).collect()
        });
        canvas.lines(inside, std::iter::once(heading).chain(rows));
    }
}

impl Screen for ProgressScreen {
    fn react(&mut self, intent: Intent, desk: &Desk) -> Flow {
        match (&intent, self.0.next()) {
            (Intent::Enter, Next::Lesson(lesson)) => Flow::Open(open_lesson(lesson, desk)),
            (Intent::Enter, Next::Drill(skill)) => Flow::Open(open_drill(Some(skill), desk)),
            (Intent::Enter, Next::MixedDrill) => Flow::Open(open_drill(None, desk)),
            (Intent::Enter, Next::RealCards) => Flow::open(SetupForm::new(Hands::RealCards, desk)),
            _ => Flow::back_on(&intent),
        }
    }

    fn shown(&mut self, desk: &Desk) {
        self.0 = desk.progress().0;
    }

    fn draw(&self, canvas: &mut Canvas, area: Rect) {
        let (progress, theme) = (&self.0, canvas.theme);
        let heights = [Constraint::Length(1), Constraint::Length(12), Constraint::Fill(1), Constraint::Length(2)];
        let [header, tables, charts, foot] = Layout::vertical(heights).areas(area);
        canvas.widget(
            header,
            Line::from(vec![Span::styled(" Progress", theme.accent()), format!(" · {}", progress.overview()).into()]),
        );
        let [skills, slips] = Layout::horizontal([Constraint::Length(46), Constraint::Fill(1)]).areas(tables);
        self.draw_skills(canvas, skills);
        let slips = canvas.text_panel(slips, "Commonest slips");
        let lines =
            progress.slips.iter().flat_map(|slip| Canvas::wrapped(&slip.to_string(), slips.width, Style::new()));
        canvas
            .lines(slips, lines.chain(progress.slips.is_empty().then(|| Line::styled("None so far.", theme.faint()))));

        let numbered = |values: Vec<f64>| (1..).map(f64::from).zip(values).collect::<Vec<_>>();
        let right = numbered(progress.trend.iter().filter_map(|point| Some(100.0 * point.accuracy?)).collect());
        let pace = numbered(progress.trend.iter().filter_map(|point| point.seconds_per_letter).collect());
        let [left_chart, right_chart] = Layout::horizontal([Constraint::Fill(1); 2]).areas(charts);
        draw_chart(
            canvas,
            left_chart,
            "Percent right, by session",
            &[Series { name: "", points: &right }],
            &[50.0, 100.0],
        );
        draw_chart(canvas, right_chart, "Seconds a letter, by session", &[Series { name: "", points: &pace }], &[0.0]);
        let next = Line::from(vec![" Next: ".into(), Span::styled(progress.next().to_string(), theme.accent())]);
        canvas.lines(foot, [format!(" {}", progress.pace()).into(), next]);
    }

    fn keys(&self) -> Vec<KeyHint> {
        KeyHint::list(&[("Enter", "do what is next")])
    }
}
