//! The passphrase, message or keystream of a session, as far as it has got.
//!
//! The panel has up to three rows of letters, one under another: the text, the key letters and the result. Rows that
//! are too long for it are broken into blocks, each with one line of every row.

use std::ops::Range;

use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use crate::cipher::{Alphabet, Direction, GROUP, Letter};
use crate::engine::{Goal, Stage, Tone, Trainer};
use crate::notation::{aligned_left, symbol_columns};
use crate::tui::canvas::{BORDERS, Canvas};
use crate::tui::theme::Theme;

const LABEL_WIDTH: usize = 7;

struct LetterRow {
    label: &'static str,
    /// None for a letter that is kept back.
    letters: Vec<Option<Letter>>,
    /// What they should be, once an exam has told that.
    right: Vec<Letter>,
    style: Style,
}

impl LetterRow {
    fn of(label: &'static str, letters: &[Letter]) -> Self {
        Self {
            label,
            letters: letters.iter().copied().map(Some).collect(),
            right: Vec::new(),
            style: Style::new(),
        }
    }

    /// The letter at `index`. One that is still to come is a blank, or `_` if it is being worked.
    fn cell(&self, index: usize, is_in_hand: bool, alphabet: Alphabet, theme: Theme) -> Span<'static> {
        let filled = |symbol: char| aligned_left(symbol, symbol_columns(alphabet));
        let Some(&letter) = self.letters.get(index) else {
            return Span::raw(filled(if is_in_hand { '_' } else { ' ' }));
        };
        let Some(letter) = letter else {
            return Span::styled(filled('·'), self.style);
        };
        let is_wrong = self.right.get(index).is_some_and(|&right| letter != right);
        let style = if is_wrong {
            theme.tone(Tone::Wrong).underlined()
        } else {
            self.style
        };
        Span::styled(filled(alphabet.shown(letter)), style)
    }
}

struct MessagePanel {
    title: &'static str,
    alphabet: Alphabet,
    rows: Vec<LetterRow>,
    /// The indexes of the letters that are being worked.
    in_hand: Range<usize>,
}

impl MessagePanel {
    /// None for a session that has no letters to show.
    fn of(trainer: &Trainer) -> Option<Self> {
        let setup = trainer.setup();
        if setup.goal == Goal::Keying || matches!(trainer.position().stage, Stage::Keying { .. }) {
            return Some(Self::new("Passphrase", vec![LetterRow::of("phrase", &setup.keying)], trainer));
        }
        let right = trainer.exam_result().map(|result| result.right_letters).unwrap_or_default();
        let keys = LetterRow { letters: trainer.visible_keys(), ..LetterRow::of("key", &[]) };
        match &setup.goal {
            Goal::Message(direction, text) => {
                let (text_label, result_label) = match direction {
                    Direction::Encrypt => ("plain", "cipher"),
                    Direction::Decrypt => ("cipher", "plain"),
                };
                let result = LetterRow {
                    right,
                    style: Style::new().bold(),
                    ..LetterRow::of(result_label, &trainer.letters())
                };
                Some(Self::new("Message", vec![LetterRow::of(text_label, text), keys, result], trainer))
            }
            Goal::Keystream => Some(Self::new("Keystream", vec![LetterRow { right, ..keys }], trainer)),
            Goal::Keying | Goal::Exercises(_) | Goal::Puzzles(_) => None,
        }
    }

    fn new(title: &'static str, rows: Vec<LetterRow>, trainer: &Trainer) -> Self {
        Self {
            title,
            alphabet: trainer.setup().rules.alphabet,
            rows,
            in_hand: trainer.letters_in_hand(),
        }
    }

    /// The indexes of the letters of each block that is in view. The block that is being worked is always among them.
    fn blocks_in_view(&self, side: Rect) -> Vec<Range<usize>> {
        // Each group has a space after it, which the last on a line can do without.
        let columns = usize::from(side.width).saturating_sub(usize::from(BORDERS) + LABEL_WIDTH);
        let per_block = (columns + 1) / (GROUP * symbol_columns(self.alphabet) + 1) * GROUP;

        // The panel keeps to half of the height, unless one block alone needs more. Each block is counted with a blank
        // line under it. The last has none, so the two borders cost only one line more.
        let lines_per_block = self.rows.len() + 1;
        let most_blocks = (usize::from(side.height) / 2 - 1) / lines_per_block;
        // A keystream has no text, so the letter in hand lies just past the end of its row.
        let length = self.rows[0].letters.len().max(self.in_hand.end);
        let count = length.div_ceil(per_block).clamp(1, most_blocks.max(1));

        let block_in_hand = self.in_hand.start.min(length.saturating_sub(1)) / per_block;
        let first = (block_in_hand + 1).saturating_sub(count);
        (first..first + count)
            .map(|block| block * per_block..(block + 1) * per_block)
            .collect()
    }

    /// One row's part of a block, in groups. The letters in hand are highlighted in the first row only.
    fn line(&self, row_index: usize, block: Range<usize>, theme: Theme) -> Line<'static> {
        let row = &self.rows[row_index];
        let mut line = Line::from(Span::styled(format!("{:<LABEL_WIDTH$}", row.label), theme.faint()));
        for index in block {
            let is_in_hand = self.in_hand.contains(&index);
            let mut cell = row.cell(index, is_in_hand, self.alphabet, theme);
            if row_index == 0 && is_in_hand {
                cell = cell.style(theme.selected());
            }
            line.push_span(cell);
            if (index + 1).is_multiple_of(GROUP) {
                line.push_span(" ");
            }
        }
        line
    }
}

/// Draws the message at the foot of `side`, if there is one, and returns the area left above it.
pub fn draw_message(canvas: &mut Canvas, side: Rect, trainer: &Trainer) -> Rect {
    let Some(panel) = MessagePanel::of(trainer) else {
        return side;
    };
    let mut lines = Vec::new();
    for block in panel.blocks_in_view(side) {
        if !lines.is_empty() {
            lines.push(Line::default());
        }
        for row_index in 0..panel.rows.len() {
            lines.push(panel.line(row_index, block.clone(), canvas.theme));
        }
    }
    let height = lines.len() as u16 + BORDERS;
    let [rest, area] = Layout::vertical([Constraint::Fill(1), Constraint::Length(height)]).areas(side);
    let inside = canvas.panel(area, panel.title);
    canvas.lines(inside, lines);
    rest
}
