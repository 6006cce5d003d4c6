//! A session's header, deck and log, as the trainer and replay both show them.

use std::cmp::Ordering;

use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::deck::{DeckView, Showing};
use crate::cipher::Step;
use crate::engine::{Entry, Goal, Hands, MarkedDeck, Stage, Tone, Trainer};
use crate::session::remark;
use crate::tui::canvas::Canvas;
use crate::tui::theme::Theme;
use crate::wording::course::title_of;
use crate::wording::widgets::EMPTY_LOG;

/// The two jokers' moves, the triple cut and the count cut.
const STEPS_IN_AN_UPDATE: usize = 4;

/// The deck as the session's level lets it be seen.
pub fn deck_view(trainer: &Trainer, MarkedDeck { deck, marks }: MarkedDeck) -> DeckView {
    let showing = if trainer.shows_values() {
        Showing::Values
    } else {
        Showing::Faces
    };
    DeckView {
        deck,
        rules: trainer.setup().rules,
        marks,
        showing,
        cursor: None,
    }
}

/// What is being done and how far it has got, and when guided the steps of the round.
pub fn draw_header(canvas: &mut Canvas, area: Rect, trainer: &Trainer, progress: &str) {
    let theme = canvas.theme;
    let setup = trainer.setup();
    let name = match &setup.goal {
        Goal::Message(direction, _) if setup.title.is_none() => format!("{direction:?}"),
        _ => title_of(setup),
    };
    let right = match step_tracker(theme, trainer) {
        Some(tracker) => tracker,
        None if setup.hands == Hands::RealCards => Span::styled("real cards ", theme.faint()).into(),
        None => Span::styled(format!("{} ", setup.level), theme.faint()).into(),
    };
    let progress = Span::from(progress);
    let named = Line::from(vec![Span::styled(format!(" {name}"), theme.accent()), " · ".into(), progress.clone()]);
    // The name is the first thing to go when there is no room.
    let fits = named.width() + right.width() < area.width.into();
    let left = if fits {
        named
    } else {
        Line::from(vec![" ".into(), progress])
    };
    canvas.widget(area, left);
    canvas.widget(area, right.right_aligned());
}

/// The round's steps in a line, with those that are done ticked. None where the level does not name the steps.
fn step_tracker(theme: Theme, trainer: &Trainer) -> Option<Line<'static>> {
    let (steps, done) = trainer.steps();
    if !trainer.shows_values() || steps.is_empty() {
        return None;
    }
    let stage = trainer.position().stage;
    if matches!(stage, Stage::Keying { .. }) {
        let shown: Vec<_> = steps.iter().map(|step| step.step()).collect();
        return Some(step_line(theme, &shown, done));
    }

    // With several updates to a letter, only the one in hand is shown.
    let update_in_hand = done.min(steps.len() - 1) / STEPS_IN_AN_UPDATE;
    let first = update_in_hand * STEPS_IN_AN_UPDATE;
    let mut shown: Vec<_> = steps[first..].iter().take(STEPS_IN_AN_UPDATE).map(|step| step.step()).collect();
    shown.push(Step::Output);
    if matches!(trainer.setup().goal, Goal::Message(..)) {
        shown.push(Step::Arithmetic);
    }
    let mut current = done - first;
    // Reading the output card moves no cards, so `done` does not count it.
    if matches!(stage, Stage::Letter(_)) {
        current += 1;
    }
    Some(step_line(theme, &shown, current))
}

/// The steps' names, with the one at index `current` highlighted.
fn step_line(theme: Theme, steps: &[Step], current: usize) -> Line<'static> {
    let mut line = Line::default();
    for (index, &step) in steps.iter().enumerate() {
        let name = short_name(step);
        line.push_span(match index.cmp(&current) {
            Ordering::Less => Span::styled(format!("✓{name} "), theme.tone(Tone::Right)),
            Ordering::Equal => Span::styled(format!("▸{name} "), theme.selected()),
            Ordering::Greater => Span::styled(format!(" {name} "), theme.faint()),
        });
    }
    line
}

fn short_name(step: Step) -> &'static str {
    match step {
        Step::JokerA => "JA",
        Step::JokerB => "JB",
        Step::TripleCut => "Triple",
        Step::CountCut => "Count",
        Step::LetterCut | Step::PlaceJokers | Step::Output | Step::Arithmetic => step.title(),
    }
}

/// The end of `entries`, worded by `trainer`.
pub fn draw_log(canvas: &mut Canvas, area: Rect, title: &str, trainer: &Trainer, entries: &[Entry]) {
    let inside = canvas.panel(area, title);
    let height = usize::from(inside.height);
    let theme = canvas.theme;
    // An entry takes at least one line, so any before these would be out of view, and need not be put into words.
    let first = entries.len().saturating_sub(height);
    let mut lines = Vec::new();
    for (index, entry) in entries.iter().enumerate().skip(first) {
        let round = entry.before.round_name();
        let starts_a_round = index == 0 || entries[index - 1].before.round_name() != round;
        if starts_a_round {
            lines.push(Line::styled(round, theme.faint()));
        }
        lines.extend(canvas.toned(&trainer.log_line(entry), inside.width));
        if let Some(remark) = remark(trainer, &entries[..=index]) {
            lines.extend(Canvas::wrapped(&remark, inside.width, theme.tone(Tone::Hint)));
        }
    }
    if lines.is_empty() {
        lines.push(Line::styled(EMPTY_LOG, theme.faint()));
    }
    let hidden = lines.len().saturating_sub(height);
    canvas.lines(inside, lines.into_iter().skip(hidden));
}
