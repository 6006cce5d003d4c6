//! Draws an experiment's report: a chart over its findings, or its tables.

use ratatui::layout::{Constraint, Layout, Margin, Rect};
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use crate::engine::Tone;
use crate::lab::{Agreement, Chart, Experiment, LabFinding, LabReport};
use crate::tui::canvas::{BORDERS, Canvas};
use crate::tui::theme::Theme;
use crate::tui::widgets::chart::{Axes, Series, draw_notice, draw_plot, legend};
use crate::tui::widgets::scroll::Scroll;
use crate::wording::lab as words;

const PROGRESS_BAR_WIDTH: usize = 20;
/// A chart of this many rows has room for its title.
const TALL_CHART: u16 = 20;
const WIDEST_PARAGRAPH: u16 = 100;
/// The columns that a margin on each side of some prose takes.
const MARGINS: u16 = 2;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum LabPage {
    Chart,
    Tables,
}

impl LabPage {
    pub fn other(self) -> Self {
        match self {
            Self::Chart => Self::Tables,
            Self::Tables => Self::Chart,
        }
    }
}

pub struct LabReportView<'a> {
    pub experiment: Experiment,
    pub report: Option<&'a LabReport>,
    pub is_running: bool,
    pub page: LabPage,
    pub scroll: &'a Scroll,
}

impl LabReportView<'_> {
    pub fn draw(&self, canvas: &mut Canvas, area: Rect) {
        let [header, body] = Layout::vertical([Constraint::Length(1), Constraint::Fill(1)]).areas(area);
        canvas.widget(header, Span::styled(format!(" {}", words::title(self.experiment)), canvas.theme.accent()));
        canvas.widget(header, self.progress(canvas.theme).right_aligned());
        match (self.report, self.page) {
            (Some(report), LabPage::Chart) => self.draw_chart_page(canvas, body, report),
            (Some(report), LabPage::Tables) => self.draw_tables(canvas, body, report),
            (None, _) => {
                let inside = canvas.panel(body, "");
                draw_notice(canvas, inside, "Shuffling");
            }
        }
    }

    fn progress(&self, theme: Theme) -> Line<'static> {
        let done = self.report.map_or(0.0, |report| report.progress);
        let percent = (done * 100.0) as usize;
        let state = if self.is_running {
            format!("running, {percent:>2}% ")
        } else if self.report.is_some_and(LabReport::is_complete) {
            "finished ".into()
        } else {
            format!("stopped at {percent}% ")
        };
        let filled = percent * PROGRESS_BAR_WIDTH / 100;
        Line::from(vec![
            Span::raw(state),
            Span::styled("━".repeat(filled), theme.accent()),
            Span::styled("·".repeat(PROGRESS_BAR_WIDTH - filled) + " ", theme.faint()),
        ])
    }

    /// The lines over the chart: the experiment's question while it runs, and then its answer.
    fn lead(&self, report: &LabReport, width: u16, theme: Theme) -> Vec<Line<'static>> {
        let mut lines = if self.is_running {
            prose(words::question(self.experiment), width, theme)
        } else {
            prose(&words::labelled_answer(report), width, theme)
        };
        if let Some(pointer) = words::pointer_to_reasons(&report.results.findings) {
            lines.extend(prose(&pointer, width, theme));
        }
        lines
    }

    fn draw_chart_page(&self, canvas: &mut Canvas, area: Rect, report: &LabReport) {
        let results = &report.results;
        let theme = canvas.theme;
        let lead = self.lead(report, area.width.saturating_sub(MARGINS), theme);
        let mut findings = finding_lines(&results.findings, theme);
        let height_without_reasons = findings.len() as u16 + BORDERS;
        for reason in words::reason_paragraphs(&results.findings) {
            findings.extend(prose(&reason, area.width.saturating_sub(BORDERS + MARGINS), theme));
        }
        let height_with_reasons = findings.len() as u16 + BORDERS;
        // The panel may take two fifths of the page, or up to half if the findings alone need it.
        let most_height = (area.height * 2 / 5).max(height_without_reasons).min(area.height / 2);
        let height = height_with_reasons.min(most_height);

        let heights = [Constraint::Length(lead.len() as u16), Constraint::Fill(1), Constraint::Length(height)];
        let [top, chart, below] = Layout::vertical(heights).areas(area);
        canvas.lines(top.inner(Margin::new(1, 0)), lead);
        draw_chart(canvas, chart, &results.chart);
        let inside = canvas.text_panel(below, &format!("Findings from {}", words::rounds_and_seed(report)));
        self.scroll.draw(canvas, inside, findings);
    }

    fn draw_tables(&self, canvas: &mut Canvas, area: Rect, report: &LabReport) {
        let results = &report.results;
        let theme = canvas.theme;
        let inside = canvas.text_panel(area, "Reasons and tables");
        let width = inside.width.min(WIDEST_PARAGRAPH);
        let mut parts = vec![prose(words::question(self.experiment), width, theme)];
        for reason in words::reason_paragraphs(&results.findings) {
            parts.push(prose(&reason, width, theme));
        }
        for table in &results.tables {
            let mut lines = vec![Line::styled(table.title, Style::new().bold())];
            lines.extend(grid(words::table_rows(table), theme));
            parts.push(lines);
        }
        for &note in &results.notes {
            parts.push(prose(&words::note(note), width, theme));
        }
        parts.push(prose(words::INTERVALS, width, theme));
        parts.push(prose(&words::labelled_answer(report), width, theme));
        self.scroll.draw(canvas, inside, parts.join(&Line::default()));
    }
}

fn draw_chart(canvas: &mut Canvas, area: Rect, chart: &Chart) {
    // A short panel cannot spare a row for the y axis's label, which then takes the title's place on the upper edge.
    let is_tall = area.height >= TALL_CHART;
    let theme = canvas.theme;
    let inside = canvas.text_panel(area, if is_tall { chart.title } else { chart.y_label });
    let mut curves: Vec<Vec<(f64, f64)>> = Vec::new();
    for series in &chart.series {
        curves.push(chart.visible(series).map(|point| (point.x, point.y.value)).collect());
    }
    let series: Vec<_> = chart
        .series
        .iter()
        .zip(&curves)
        .map(|(series, points)| Series { name: &series.name, points })
        .collect();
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
            including: &chart.heights(),
            scale: chart.y_scale,
            first_day: None,
        },
    );
    let x_label = Span::styled(format!(" {} ", chart.x_label), theme.faint());
    canvas.put(area.x + area.width.saturating_sub(x_label.width() as u16) / 2, inside.bottom(), x_label);
}

/// The table of findings, with the verdict at the end of each line in its own colour.
fn finding_lines(findings: &[LabFinding], theme: Theme) -> Vec<Line<'static>> {
    let mut lines = grid(words::finding_rows(findings), theme);
    // The first line is the heading.
    for (line, finding) in lines.iter_mut().skip(1).zip(findings) {
        let Some(verdict) = finding.verdict() else {
            continue;
        };
        let style = match verdict {
            Agreement::Agrees => theme.tone(Tone::Right),
            Agreement::Differs => theme.tone(Tone::Wrong),
            Agreement::Open => theme.faint(),
        };
        let row = line.to_string();
        let word = verdict.to_string();
        *line = Line::from(vec![row.trim_end_matches(&word).to_owned().into(), Span::styled(word, style)]);
    }
    lines
}

/// Rows under a heading.
fn grid(rows: Vec<String>, theme: Theme) -> Vec<Line<'static>> {
    let mut lines = Vec::new();
    for row in rows {
        // The canvas would turn "±" into a bare "+". This has as many characters as it replaces, so the columns stay.
        let row = if theme.ascii { row.replace(" ± ", "+/-") } else { row };
        let is_heading = lines.is_empty();
        lines.push(Line::styled(row, if is_heading { theme.faint() } else { Style::new() }));
    }
    lines
}

fn prose(text: &str, width: u16, theme: Theme) -> Vec<Line<'static>> {
    Canvas::wrapped(&text.replace('±', if theme.ascii { "+/-" } else { "±" }), width, Style::new())
}
