//! Drawing the trainer's main screen.

use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::style::Style;
use ratatui::text::Span;

use super::Train;
use super::gesture::Tool;
use crate::cipher::Letter;
use crate::engine::{Hands, Marks, Tone, deck_after};
use crate::tui::canvas::Canvas;
use crate::tui::intent::{Intent, Target};
use crate::tui::widgets::deck::{PER_ROW, Showing};
use crate::tui::widgets::dialogue::Dialogue;
use crate::tui::widgets::session::{deck_view, draw_header, draw_log, draw_message};
use crate::tui::widgets::table::Table;
use crate::tui::widgets::thumbing::draw_thumbing;
use crate::work::{Move, Pace};

impl Train {
    pub(super) fn draw_table(&self, canvas: &mut Canvas, area: Rect) {
        let (table, trainer) = (Table::new(area), self.trainer());
        draw_header(canvas, table.header, trainer);
        if let Some((thumbing, purpose)) = self.session.thumbing() {
            draw_thumbing(canvas, &table, thumbing, purpose, trainer.setup().rules.suit_order);
            return self.draw_words(canvas, table.words);
        }
        match trainer.debrief() {
            debrief if debrief.is_empty() => self.draw_deck(canvas, &table),
            debrief => {
                let inside = canvas.text_panel(table.deck, "Debrief");
                let lines =
                    debrief.into_iter().flat_map(|line| canvas.toned(&(Tone::Neutral, line), inside.width)).collect();
                self.debrief.draw(canvas, inside, lines);
            }
        }
        let mut side = draw_message(canvas, table.side, trainer);
        if self.gesture.tool.picks() && self.is_awaiting_move() {
            side = self.draw_picker(canvas, side);
        }
        if side.height > 2 {
            let title = if self.log_back > 0 { "Log · PgDn for later" } else { "Log" };
            draw_log(canvas, side, title, trainer, &trainer.log()[..trainer.log().len() - self.log_back]);
        }
        self.draw_words(canvas, table.words);
    }

    /// Whether the cursor and the mouse can build a move now.
    pub(super) fn is_awaiting_move(&self) -> bool {
        let is_top_card_due = self.trainer().top_card_due().is_some();
        !self.trainer().is_finished() && self.lingering.is_none() && !self.session.is_inquiring() && !is_top_card_due
    }

    fn draw_deck(&self, canvas: &mut Canvas, table: &Table) {
        let (trainer, mut view) = (self.trainer(), deck_view(self.trainer()));
        let is_in_hand = trainer.setup().hands == Hands::RealCards && !trainer.is_finished();
        let has_cursor = self.is_awaiting_move() && !self.gesture.tool.picks() && self.line.text().is_empty();
        view.cursor = has_cursor.then_some(self.gesture.position);
        let title = match (&self.lingering, self.draft()) {
            _ if is_in_hand => {
                view.showing = Showing::Backs;
                "The deck is in your hands"
            }
            (Some((deck, marks)), _) => {
                (view.deck, view.marks) = (*deck, marks.clone());
                "Deck"
            }
            (
                _,
                Some(made @ (Move::Card(..) | Move::Swap(..) | Move::Triple { .. } | Move::Cut(_) | Move::Output(_))),
            ) => {
                view.marks = Marks::of_move(made, &view.deck);
                // A card is seen where it will land; packets are seen where they will be cut.
                if matches!(made, Move::Card(..) | Move::Swap(..)) {
                    view.deck = deck_after(made, &view.deck);
                }
                "Preview"
            }
            _ => "Deck",
        };
        view.draw(canvas, table.deck, table.cards, title);
        if self.is_awaiting_move() {
            self.draw_tools(canvas, table.deck);
        }
    }

    fn draw_tools(&self, canvas: &mut Canvas, deck: Rect) {
        let mut x = deck.x + 2;
        for (index, &tool) in self.tools().iter().enumerate() {
            let (sign, style) =
                if tool == self.gesture.tool { ('▸', canvas.theme.selected()) } else { (' ', Style::reset()) };
            let spot = canvas.put(x, deck.bottom() - 1, Span::styled(format!("{sign}{tool:?} "), style));
            canvas.target(spot, Target::Tool(index));
            x = spot.right();
        }
    }

    /// Draws the numbers or letters to pick from at the foot of `side`, and returns the area left above them.
    fn draw_picker(&self, canvas: &mut Canvas, side: Rect) -> Rect {
        let (theme, is_letters) = (canvas.theme, self.gesture.tool == Tool::Letter);
        let places = self.gesture.places(&self.trainer().deck());
        let pitch = if is_letters && self.trainer().shows_values() { 2 } else { 1 };
        let height = places.div_ceil(PER_ROW) as u16 * pitch + 2;
        let height = if side.height < height + 3 { side.height } else { height };
        let [rest, area] = Layout::vertical([Constraint::Fill(1), Constraint::Length(height)]).areas(side);
        let inside = canvas.panel(area, if is_letters { "Letters" } else { "Numbers" });
        for number in 1..=places {
            let (x, y) =
                (inside.x + ((number - 1) % PER_ROW) as u16 * 3, inside.y + ((number - 1) / PER_ROW) as u16 * pitch);
            let label =
                if is_letters { format!(" {} ", Letter::wrapping(number as i32)) } else { format!("{number:>2} ") };
            let style = if number == self.gesture.pick { theme.selected() } else { Style::new().bold() };
            let spot = canvas.put(x, y, Span::styled(label, style));
            canvas.target(Rect { height: pitch, ..spot }, Target::Pick(number));
            if pitch == 2 {
                canvas.put(x, y + 1, Span::styled(format!("{number:>2}"), theme.faint()));
            }
        }
        rest
    }

    /// How the next move is made, for someone who has not made one.
    fn advice(&self) -> Option<String> {
        let trainer = self.trainer();
        if trainer.top_card_due().is_some() && !self.session.is_inquiring() {
            let other = if trainer.pace() == Pace::EachLetter { Pace::FiveLetters } else { Pace::EachLetter };
            return Some(format!("Like 7H. You can also type \"every {other}\", \"look\" or \"skip\"."));
        }
        if !self.is_awaiting_move() || !self.line.text().is_empty() {
            return None;
        }
        Some(match trainer.announced_task() {
            _ if !self.gesture.is_idle() => format!("{}.", self.gesture.advice()),
            _ if trainer.setup().hands == Hands::RealCards => "Type \"look\" at any time to go over your deck.".into(),
            Some(task) => format!("{}, or type: {}", self.gesture.advice(), trainer.move_pattern(task)),
            None => format!("] changes tool. {}. Or type the move.", self.gesture.advice()),
        })
    }

    fn draw_words(&self, canvas: &mut Canvas, area: Rect) {
        let title = match self.trainer().step_name() {
            _ if self.session.is_inquiring() => "Your deck",
            Some(name) if self.lingering.is_none() => name,
            _ => "",
        };
        let trouble = self.session.trouble().map(|trouble| (Tone::Wrong, trouble));
        let said = trouble.into_iter().chain(self.said.clone()).collect();
        let prompt =
            if self.lingering.is_some() { "Press Enter for the next one.".into() } else { self.session.prompt() };
        let input = Dialogue { title, said, prompt, advice: self.advice() }.draw(canvas, area);

        let theme = canvas.theme;
        let [text, button] = Layout::horizontal([Constraint::Fill(1), Constraint::Length(7)]).areas(input);
        let drafted = self.gesture.draft(&self.trainer().deck()).filter(|_| self.line.text().is_empty());
        match drafted {
            Some(made) => {
                canvas.widget(text, Span::styled(made.words(self.trainer().setup().rules.suit_order), theme.accent()))
            }
            None => self.line.draw(canvas, text, true),
        }
        if self.draft().is_some() {
            canvas.widget(button, Span::styled(" Enter ", theme.selected()));
            canvas.target(button, Target::Button(Box::new(Intent::Enter)));
        }
    }
}
