//! Draws an experiment's report: a chart over its findings, or its tables.

use ratatui::layout::{Constraint, Layout, Margin, Rect};
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use crate::engine::Tone;
use crate::lab::{Chart, Experiment, Finding, Report, Verdict, text};
use crate::tui::canvas::Canvas;
use crate::tui::theme::Theme;
use crate::tui::widgets::chart::{Axes, Series, draw_notice, draw_plot, legend};
use crate::tui::widgets::scroll::Scroll;

const BAR: usize = 20;
const TALL_CHART: u16 = 20;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Page {
    Chart,
    Tables,
}

impl Page {
    pub fn other(self) -> Self {
        if self == Self::Chart { Self::Tables } else { Self::Chart }
    }
}

pub struct View<'a> {
    pub experiment: Experiment,
    pub report: Option<&'a Report>,
    pub is_running: bool,
    pub page: Page,
    pub scroll: &'a Scroll,
}

impl View<'_> {
    pub fn draw(&self, canvas: &mut Canvas, area: Rect) {
        let [header, body] = Layout::vertical([Constraint::Length(1), Constraint::Fill(1)]).areas(area);
        canvas.widget(header, Span::styled(format!(" {}", self.experiment.title()), canvas.theme.accent()));
        canvas.widget(header, self.progress(canvas.theme).right_aligned());
        match (self.report, self.page) {
            (Some(report), Page::Chart) => self.draw_chart_page(canvas, body, report),
            (Some(report), Page::Tables) => self.draw_tables(canvas, body, report),
            (None, _) => {
                let inside = canvas.panel(body, "");
                draw_notice(canvas, inside, "Shuffling");
            }
        }
    }

    fn progress(&self, theme: Theme) -> Line<'static> {
        let done = self.report.map_or(0.0, |report| report.progress);
        let percent = (done * 100.0) as usize;
        let state = match self.is_running {
            true => format!("running, {percent:>2}% "),
            false if self.report.is_some_and(Report::is_complete) => "finished ".into(),
            false => format!("stopped at {percent}% "),
        };
        let filled = percent * BAR / 100;
        let bar = [("━".repeat(filled), theme.accent()), ("·".repeat(BAR - filled) + " ", theme.faint())];
        std::iter::once(state.into())
            .chain(bar.map(|(part, style)| Span::styled(part, style)))
            .collect()
    }

    fn draw_chart_page(&self, canvas: &mut Canvas, area: Rect, report: &Report) {
        let (results, theme) = (&report.results, canvas.theme);
        // It opens with its question, and ends with its answer.
        let words = if self.is_running {
            self.experiment.explanation().into()
        } else {
            text::answer(report)
        };
        let mut lead = prose(&words, area.width.saturating_sub(2), theme);
        if let Some(pointer) = text::pointer_to_reasons(&results.findings) {
            lead.extend(prose(&pointer, area.width.saturating_sub(2), theme));
        }
        let mut findings = finding_lines(&results.findings, theme);
        let findings_height = findings.len() as u16 + 2;
        for reason in text::reasons(&results.findings) {
            findings.extend(prose(&reason, area.width.saturating_sub(4), theme));
        }
        let height = (findings.len() as u16 + 2)
            .min((area.height * 2 / 5).max(findings_height))
            .min(area.height / 2);
        let heights = [Constraint::Length(lead.len() as u16), Constraint::Fill(1), Constraint::Length(height)];
        let [top, chart, below] = Layout::vertical(heights).areas(area);
        canvas.lines(top.inner(Margin::new(1, 0)), lead);
        draw_chart(canvas, chart, &results.chart);
        let inside = canvas.text_panel(below, &format!("Findings from {}", text::rounds_and_seed(report)));
        self.scroll.draw(canvas, inside, findings);
    }

    fn draw_tables(&self, canvas: &mut Canvas, area: Rect, report: &Report) {
        let results = &report.results;
        let (inside, theme) = (canvas.text_panel(area, "Reasons and tables"), canvas.theme);
        let paragraph = |words: &str| prose(words, inside.width.min(100), theme);
        let tables = results.tables.iter().map(|table| {
            let title = Line::styled(table.title, Style::new().bold());
            std::iter::once(title).chain(grid(text::table(table), theme)).collect()
        });
        let mut parts = vec![paragraph(self.experiment.explanation())];
        parts.extend(text::reasons(&results.findings).iter().map(|reason| paragraph(reason)));
        parts.extend(tables);
        parts.extend(results.notes.iter().map(|note| paragraph(note)));
        parts.extend([paragraph(text::INTERVALS), paragraph(&text::answer(report))]);
        self.scroll.draw(canvas, inside, parts.join(&Line::default()));
    }
}

fn draw_chart(canvas: &mut Canvas, area: Rect, chart: &Chart) {
    // A short panel cannot spare a row for the title.
    let is_tall = area.height >= TALL_CHART;
    let (inside, theme) = (canvas.text_panel(area, if is_tall { chart.title } else { chart.y_label }), canvas.theme);
    let curves = chart
        .series
        .iter()
        .map(|series| chart.visible(series).map(|point| (point.x, point.y.value)));
    let curves = Vec::from_iter(curves.map(Vec::from_iter));
    let series = Vec::from_iter(
        chart
            .series
            .iter()
            .zip(&curves)
            .map(|(it, points)| Series { name: &it.name, points }),
    );
    let [top, plot] = Layout::vertical([Constraint::Length(is_tall.into()), Constraint::Fill(1)]).areas(inside);
    canvas.widget(top, Line::styled(chart.y_label, theme.faint()));
    if series.len() > 1 {
        let legend = legend(theme, &series);
        canvas.put(inside.right().saturating_sub(legend.width() as u16), area.y, legend);
    }
    draw_plot(
        canvas,
        plot,
        &series,
        Axes {
            including: &Vec::from_iter(chart.heights()),
            scale: chart.y_scale,
            first_day: None,
        },
    );
    let x_label = Span::styled(format!(" {} ", chart.x_label), theme.faint());
    canvas.put(area.x + area.width.saturating_sub(x_label.width() as u16) / 2, inside.bottom(), x_label);
}

fn finding_lines(findings: &[Finding], theme: Theme) -> Vec<Line<'static>> {
    let mut lines = grid(text::findings(findings), theme);
    for (line, finding) in lines.iter_mut().skip(1).zip(findings) {
        let Some(verdict) = finding.paper.as_ref().map(|claim| claim.verdict) else {
            continue;
        };
        let style = match verdict {
            Verdict::Agrees => theme.tone(Tone::Right),
            Verdict::Differs => theme.tone(Tone::Wrong),
            Verdict::Open => theme.faint(),
        };
        let (row, word) = (line.to_string(), verdict.to_string());
        *line = Line::from(vec![row.trim_end_matches(&word).to_owned().into(), Span::styled(word, style)]);
    }
    lines
}

/// Rows under a heading.
fn grid(rows: Vec<String>, theme: Theme) -> Vec<Line<'static>> {
    let line = |(index, row): (usize, String)| {
        // One character for another would leave a plus sign; this keeps the columns too.
        let row = if theme.ascii { row.replace(" ± ", "+/-") } else { row };
        Line::styled(row, if index == 0 { theme.faint() } else { Style::new() })
    };
    rows.into_iter().enumerate().map(line).collect()
}

fn prose(words: &str, width: u16, theme: Theme) -> Vec<Line<'static>> {
    Canvas::wrapped(&words.replace('±', if theme.ascii { "+/-" } else { "±" }), width, Style::new())
}
