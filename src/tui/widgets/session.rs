//! A session's header, log and message, as the trainer and replay both show them.

use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use super::deck::{DeckView, Showing};
use crate::cipher::{Direction, GROUP, Letter, Step};
use crate::course::Lesson;
use crate::engine::{Entry, Goal, Hands, Stage, Tone, Trainer};
use crate::session::remark;
use crate::tui::canvas::Canvas;

/// The deck as the session's level lets it be seen.
pub fn deck_view(trainer: &Trainer) -> DeckView {
    let showing = if trainer.shows_values() { Showing::Values } else { Showing::Faces };
    DeckView {
        deck: trainer.deck(),
        order: trainer.setup().rules.suit_order,
        marks: trainer.marks(),
        showing,
        cursor: None,
    }
}

/// What is being done and how far it has got, and when guided the steps of the round.
pub fn draw_header(canvas: &mut Canvas, area: Rect, trainer: &Trainer) {
    let (theme, setup) = (canvas.theme, trainer.setup());
    let name = match (Lesson::of(setup), &setup.goal) {
        (Some(lesson), _) => lesson.heading(),
        (_, Goal::Message(direction, _)) if setup.title.is_none() => format!("{direction:?}"),
        _ => setup.description(),
    };
    let right = match step_tracker(canvas, trainer) {
        Some(tracker) => tracker,
        None if setup.hands == Hands::RealCards => Span::styled("real cards ", theme.faint()).into(),
        None => Span::styled(format!("{} ", setup.level), theme.faint()).into(),
    };
    let progress = Span::from(trainer.progress());
    let named = Line::from(vec![Span::styled(format!(" {name}"), theme.accent()), " · ".into(), progress.clone()]);
    let fits = named.width() + right.width() < area.width.into();
    canvas.widget(area, if fits { named } else { Line::from(vec![" ".into(), progress]) });
    canvas.widget(area, right.right_aligned());
}

fn step_tracker(canvas: &Canvas, trainer: &Trainer) -> Option<Line<'static>> {
    let (steps, done) = trainer.steps();
    if !trainer.shows_values() || steps.is_empty() {
        return None;
    }
    let is_keying = matches!(trainer.position().stage, Stage::Keying { .. });
    // With several updates to a letter, only the one in hand is shown.
    let first = if is_keying { 0 } else { done.min(steps.len() - 1) / 4 * 4 };
    let mut names: Vec<_> = steps[first..].iter().take(if is_keying { 5 } else { 4 }).map(|step| step.step()).collect();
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

/// Draws the message at the foot of `side`, if there is one, and returns the area left above it.
pub fn draw_message(canvas: &mut Canvas, side: Rect, trainer: &Trainer) -> Rect {
    let (at, setup) = (trainer.position(), trainer.setup());
    let known = |letters: &[Letter]| letters.iter().copied().map(Some).collect::<Vec<_>>();
    let (title, rows, current) = match &setup.goal {
        Goal::Exercises(_) => return side,
        Goal::Keying if trainer.is_finished() => {
            ("Passphrase", vec![("phrase", known(&setup.keying))], setup.keying.len())
        }
        _ if matches!(at.stage, Stage::Keying { .. }) => {
            ("Passphrase", vec![("phrase", known(&setup.keying))], at.round - 1)
        }
        Goal::Message(direction, text) => {
            let [from, to] = if *direction == Direction::Encrypt { ["plain", "cipher"] } else { ["cipher", "plain"] };
            (
                "Message",
                vec![(from, known(text)), ("key", trainer.visible_keys()), (to, known(&trainer.letters()))],
                at.letters,
            )
        }
        _ => ("Keystream", vec![("key", trainer.visible_keys())], at.letters),
    };
    let per_line = (usize::from(side.width).saturating_sub(2 + 7) + 1) / (GROUP + 1) * GROUP;
    let length = rows[0].1.len().max(current + usize::from(!trainer.is_finished()));
    let room = (usize::from(side.height) / 2 - 1) / (rows.len() + 1);
    let blocks = length.div_ceil(per_line).clamp(1, room.max(1));
    let first = (current.min(length.saturating_sub(1)) / per_line + 1).saturating_sub(blocks);
    let theme = canvas.theme;
    let in_hand = trainer.letters_in_hand();
    let mut lines = Vec::new();
    for block in first..first + blocks {
        for (row, (label, letters)) in rows.iter().enumerate() {
            let cell = |index: usize| {
                let is_current = in_hand.contains(&index);
                let symbol =
                    letters.get(index).map_or(if is_current { '_' } else { ' ' }, |it| it.map_or('·', Letter::to_char));
                let style = match row {
                    0 if is_current => theme.selected(),
                    2 => Style::new().bold(),
                    _ => Style::new(),
                };
                Span::styled(symbol.to_string(), style)
            };
            let gap = |index: usize| (index % GROUP == GROUP - 1).then(|| Span::raw(" "));
            let cells =
                (block * per_line..(block + 1) * per_line).flat_map(|index| [Some(cell(index)), gap(index)]).flatten();
            lines.push([Span::styled(format!("{label:<7}"), theme.faint())].into_iter().chain(cells).collect::<Line>());
        }
        lines.push(Line::default());
    }
    let [rest, area] = Layout::vertical([Constraint::Fill(1), Constraint::Length(lines.len() as u16 + 1)]).areas(side);
    let inside = canvas.panel(area, title);
    canvas.lines(inside, lines);
    rest
}
