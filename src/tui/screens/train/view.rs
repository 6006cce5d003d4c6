//! Drawing the trainer's main screen.

use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use super::gesture::Trigger;
use super::{Interlude, Train};
use crate::engine::{Goal, Mark, MarkedDeck, Marks, Stage, Tone, Verdict, deck_after};
use crate::tui::canvas::Canvas;
use crate::tui::intent::{Intent, Target};
use crate::tui::widgets::arithmetic::{Arithmetic, draw_letter_strip, draw_values};
use crate::tui::widgets::dialogue::Dialogue;
use crate::tui::widgets::message::draw_message;
use crate::tui::widgets::session::{deck_view, draw_header, draw_log};
use crate::tui::widgets::table::Table;
use crate::tui::widgets::thumbing::draw_thumbing;
use crate::work::Move;

impl Train {
    /// The task that has the screen in place of the deck, if one has.
    pub(super) fn arithmetic(&self) -> Option<Arithmetic> {
        let trainer = self.trainer();
        let (task, answer) = match &self.interlude {
            Some(Interlude::ExerciseDone(entry)) if let Verdict::Right(made, task) = entry.verdict => {
                (task, Some(made))
            }
            Some(_) => return None,
            None => (trainer.announced_task()?, self.session.preview(self.line.text())),
        };
        let card = if let Stage::Letter(card) = trainer.position().stage {
            Some(card)
        } else {
            None
        };
        (Arithmetic::is_for(task) && !trainer.has_real_cards()).then(|| Arithmetic {
            task,
            card,
            answer,
            shows_values: trainer.shows_values(),
            size: trainer.deck().size(),
            order: trainer.setup().rules.suit_order,
        })
    }

    /// The deck as it is to be seen, which may be a preview or a move that has been taken back.
    pub(super) fn shown_deck(&self) -> MarkedDeck {
        let deck = self.trainer().deck();
        if let Some((thumbing, _)) = self.session.thumbing() {
            return MarkedDeck { deck: thumbing.shown(), marks: thumbing.marks() };
        }
        match (&self.interlude, self.draft()) {
            (Some(Interlude::WrongMove(flip)), _) => flip.shown().clone(),
            (Some(Interlude::ExerciseDone(entry)), _) if let Verdict::Right(made, _) = entry.verdict => MarkedDeck {
                deck: deck_after(made, &entry.before.deck),
                marks: Marks::of_move(made, &entry.before.deck),
            },
            // A card is seen where it will land; packets are seen where they will be cut.
            (_, Some(made @ (Move::Card(..) | Move::Swap(..)))) => MarkedDeck {
                deck: deck_after(made, &deck),
                marks: Marks::of_move(made, &deck),
            },
            (_, Some(made @ (Move::Triple { .. } | Move::Cut(_) | Move::Output(_)))) => {
                MarkedDeck { deck, marks: Marks::of_move(made, &deck) }
            }
            _ => {
                let held = Vec::from_iter(self.gesture.held().filter(|_| self.has_hands_on_deck()));
                MarkedDeck { deck, marks: self.trainer().marks().and(&held, Mark::Packet) }
            }
        }
    }

    pub(super) fn draw_table(&self, canvas: &mut Canvas, area: Rect) {
        let table = Table::new(area);
        let trainer = self.trainer();
        let progress = match &self.interlude {
            Some(Interlude::ExerciseDone(entry)) if !trainer.is_finished() => trainer.progress_at(&entry.before),
            _ => trainer.progress(),
        };
        draw_header(canvas, table.header, trainer, &progress);
        match self.session.thumbing() {
            Some((thumbing, purpose)) => {
                draw_thumbing(canvas, &table, thumbing, purpose, trainer.setup().rules.suit_order)
            }
            None => {
                self.draw_main_panel(canvas, &table);
                self.draw_side(canvas, table.side);
            }
        }
        self.draw_dialogue(canvas, table.words);
    }

    fn draw_main_panel(&self, canvas: &mut Canvas, table: &Table) {
        let trainer = self.trainer();
        if self.session.results().is_some() {
            return self.draw_results(canvas, table.deck);
        }
        if let Some(arithmetic) = self.arithmetic() {
            return arithmetic.draw(canvas, table.deck);
        }
        if trainer.has_real_cards() && !trainer.is_finished() {
            return draw_values(canvas, table.deck, trainer.deck().size(), trainer.setup().rules.suit_order);
        }
        let title = match (&self.interlude, self.draft()) {
            (Some(Interlude::WrongMove(flip)), _) => flip.title(),
            (None, Some(Move::Card(..) | Move::Swap(..) | Move::Triple { .. } | Move::Cut(_) | Move::Output(_))) => {
                "Preview"
            }
            _ => "Deck",
        };
        let mut view = deck_view(trainer, self.shown_deck());
        view.cursor = self.has_hands_on_deck().then_some(self.gesture.cursor);
        view.draw(canvas, table.deck, table.cards, title);
    }

    fn draw_results(&self, canvas: &mut Canvas, area: Rect) {
        let inside = canvas.text_panel(area, "Results");
        let lines = self
            .session
            .results_lines()
            .iter()
            .flat_map(|line| canvas.toned(line, inside.width))
            .collect();
        self.debrief.draw(canvas, inside, lines);
    }

    fn draw_side(&self, canvas: &mut Canvas, side: Rect) {
        let trainer = self.trainer();
        let log = draw_message(canvas, side, trainer);
        let title = if self.log_back > 0 {
            "Log · PgDn for later"
        } else {
            "Log"
        };
        draw_log(canvas, log, title, trainer, &trainer.log()[..trainer.log().len() - self.log_back]);
    }

    fn draw_dialogue(&self, canvas: &mut Canvas, area: Rect) {
        let trainer = self.trainer();
        let (title, prompt) = match &self.interlude {
            Some(Interlude::WrongMove(_)) => (trainer.step_name(), "Press Enter to take the move back.".into()),
            Some(Interlude::ExerciseDone(_)) if !trainer.is_finished() => {
                (None, "Press Enter for the next exercise.".into())
            }
            _ if self.session.is_inquiring() => (Some("Your deck"), self.session.prompt()),
            _ => (trainer.step_name(), self.session.prompt()),
        };
        let trouble = self.session.trouble().map(|trouble| (Tone::Wrong, trouble));
        let said = trouble.into_iter().chain(self.said.clone()).collect();
        let input = Dialogue {
            title: title.unwrap_or_default(),
            said,
            prompt,
            advice: self.advice(),
        }
        .draw(canvas, area);
        let buttons = self.draw_buttons(canvas, input);
        self.line
            .draw(canvas, Rect { width: input.width.saturating_sub(buttons), ..input }, true);

        let takes_letters = matches!(trainer.setup().goal, Goal::Message(..)) && !trainer.is_finished();
        if takes_letters && !trainer.shows_values() && !self.session.is_inquiring() {
            draw_letter_strip(canvas, area, self.draft());
        }
    }

    /// Draws what can be confirmed at the right of the input line, and returns how many columns that takes.
    fn draw_buttons(&self, canvas: &mut Canvas, input: Rect) -> u16 {
        let order = self.trainer().setup().rules.suit_order;
        let mut buttons = Vec::new();
        if self.is_typing() {
            let enter = Target::Button(Box::new(Intent::Enter));
            buttons.extend(self.draft().map(|made| (Trigger::Enter, made, enter)));
        } else if self.has_hands_on_deck() {
            let offers = self.gesture.offers().into_iter().enumerate();
            buttons.extend(offers.map(|(index, offer)| (offer.trigger, offer.made, Target::Offer(index))));
        }
        let mut right = input.right();
        for (trigger, made, target) in buttons.into_iter().rev() {
            let key = match trigger {
                Trigger::Enter => " Enter",
                Trigger::Space => " Space",
                Trigger::Equals => " =",
                Trigger::Click => "",
            };
            let style = canvas.theme.selected();
            let label = Line::from(vec![
                Span::styled(key, style),
                Span::styled(format!(" {} ", made.words(order)), style.patch(Style::new().not_bold())),
            ]);
            let spot = canvas.put(right.saturating_sub(label.width() as u16), input.y, label);
            canvas.target(spot, target);
            right = spot.x.saturating_sub(2);
        }
        input.right() - right
    }
}
