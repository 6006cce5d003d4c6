//! A session's header, deck and log, as the trainer and replay both show them.

use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::deck::{DeckView, Showing};
use crate::cipher::Step;
use crate::course::title_of;
use crate::engine::{Entry, Goal, Hands, MarkedDeck, Stage, Tone, Trainer};
use crate::session::remark;
use crate::tui::canvas::Canvas;

/// The deck as the session's level lets it be seen.
pub fn deck_view(trainer: &Trainer, MarkedDeck { deck, marks }: MarkedDeck) -> DeckView {
    let showing = if trainer.shows_values() {
        Showing::Values
    } else {
        Showing::Faces
    };
    DeckView {
        deck,
        order: trainer.setup().rules.suit_order,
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
    let right = match step_tracker(canvas, trainer) {
        Some(tracker) => tracker,
        None if setup.hands == Hands::RealCards => Span::styled("real cards ", theme.faint()).into(),
        None => Span::styled(format!("{} ", setup.level), theme.faint()).into(),
    };
    let progress = Span::from(progress);
    let named = Line::from(vec![Span::styled(format!(" {name}"), theme.accent()), " · ".into(), progress.clone()]);
    let fits = named.width() + right.width() < area.width.into();
    canvas.widget(
        area,
        if fits {
            named
        } else {
            Line::from(vec![" ".into(), progress])
        },
    );
    canvas.widget(area, right.right_aligned());
}

fn step_tracker(canvas: &Canvas, trainer: &Trainer) -> Option<Line<'static>> {
    let (steps, done) = trainer.steps();
    if !trainer.shows_values() || steps.is_empty() {
        return None;
    }
    let is_keying = matches!(trainer.position().stage, Stage::Keying { .. });
    // With several updates to a letter, only the one in hand is shown.
    let first = if is_keying {
        0
    } else {
        done.min(steps.len() - 1) / 4 * 4
    };
    let mut names: Vec<_> = steps[first..]
        .iter()
        .take(if is_keying { 5 } else { 4 })
        .map(|step| step.step())
        .collect();
    if !is_keying {
        names.push(Step::Output);
        names.extend(matches!(trainer.setup().goal, Goal::Message(..)).then_some(Step::Arithmetic));
    }
    let current = done - first + usize::from(matches!(trainer.position().stage, Stage::Letter(_)));
    let short = |step: Step| match step {
        Step::JokerA => "JA",
        Step::JokerB => "JB",
        Step::TripleCut => "Triple",
        Step::CountCut => "Count",
        other => other.title(),
    };
    let theme = canvas.theme;
    let span = |(index, step): (usize, Step)| match index.cmp(&current) {
        std::cmp::Ordering::Less => Span::styled(format!("✓{} ", short(step)), theme.tone(Tone::Right)),
        std::cmp::Ordering::Equal => Span::styled(format!("▸{} ", short(step)), theme.selected()),
        std::cmp::Ordering::Greater => Span::styled(format!(" {} ", short(step)), theme.faint()),
    };
    Some(names.into_iter().enumerate().map(span).collect())
}

/// The end of `entries`, worded by `trainer`. Only what fits is put into words.
pub fn draw_log(canvas: &mut Canvas, area: Rect, title: &str, trainer: &Trainer, entries: &[Entry]) {
    let inside = canvas.panel(area, title);
    let mut lines = Vec::new();
    for (index, entry) in entries.iter().enumerate().rev().take(inside.height.into()) {
        let mut own = canvas.toned(&trainer.log_line(entry), inside.width);
        own.extend(
            remark(trainer, &entries[..=index])
                .iter()
                .flat_map(|remark| Canvas::wrapped(remark, inside.width, canvas.theme.tone(Tone::Hint))),
        );
        let name = entry.before.round_name();
        if index == 0 || entries[index - 1].before.round_name() != name {
            own.insert(0, Line::styled(name, canvas.theme.faint()));
        }
        lines.splice(0..0, own);
    }
    if lines.is_empty() {
        lines.push(Line::styled("Moves will appear here.", canvas.theme.faint()));
    }
    let hidden = lines.len().saturating_sub(inside.height.into());
    canvas.lines(inside, lines.into_iter().skip(hidden));
}
