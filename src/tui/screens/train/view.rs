//! Drawing the trainer's main screen.

use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use super::gesture::Trigger;
use super::state::{Interlude, Train};
use crate::cipher::Deck;
use crate::engine::{Goal, Mark, MarkedDeck, Marks, Tone, Verdict, deck_after};
use crate::tui::canvas::Canvas;
use crate::tui::intent::{Intent, Target};
use crate::tui::widgets::arithmetic::{draw_letter_strip, draw_values};
use crate::tui::widgets::dialogue::Dialogue;
use crate::tui::widgets::message::draw_message;
use crate::tui::widgets::session::{deck_view, draw_header, draw_log};
use crate::tui::widgets::table::Table;
use crate::tui::widgets::thumbing::draw_thumbing;
use crate::wording::screens::train as prose;
use crate::wording::session::HOW_TO_SAVE_ELSEWHERE;
use crate::work::Move;

/// The columns between two buttons.
const BUTTON_GAP: u16 = 2;

/// Something to confirm, at the right of the input line.
struct InputButton {
    trigger: Trigger,
    does: String,
    target: Target,
}

impl Train {
    /// The deck as it is to be seen, which may be a preview or a move that has been taken back.
    pub(super) fn shown_deck(&self) -> MarkedDeck {
        if let Some((thumbing, _)) = self.session.thumbing() {
            return MarkedDeck { deck: thumbing.shown(), marks: thumbing.marks() };
        }
        // After a wrong move the learner can flip between two decks, and this is whichever is turned up.
        if let Some(flip) = self.wrong_move() {
            return flip.shown().clone();
        }
        if let Some(Interlude::ExerciseDone(entry)) = &self.interlude
            && let Verdict::Right(made, _) = entry.verdict
        {
            return marked_after(made, &entry.before.deck);
        }
        if let Some(preview) = self.preview() {
            return preview;
        }
        let held = self.gesture.held().filter(|_| self.has_hands_on_deck());
        MarkedDeck {
            deck: self.trainer().deck(),
            marks: self.trainer().marks().and(held.as_slice(), Mark::Packet),
        }
    }

    /// The move that is being typed or built, shown on the deck. None if there is none, or it is not made on the deck.
    fn preview(&self) -> Option<MarkedDeck> {
        let made = self.draft()?;
        let deck = self.trainer().deck();
        // A card is seen where it will land; packets are seen where they will be cut.
        match made {
            Move::Card(..) | Move::Swap(..) => Some(marked_after(made, &deck)),
            Move::Triple { .. } | Move::Cut(_) | Move::Output(_) => {
                Some(MarkedDeck { deck, marks: Marks::of_move(made, &deck) })
            }
            Move::Value(_) | Move::Key(_) | Move::Letter(_) => None,
        }
    }

    /// Draws the whole screen. [`Table`] is its layout, as in a card table.
    pub(super) fn draw_table(&self, canvas: &mut Canvas, area: Rect) {
        let table = Table::new(area);
        let trainer = self.trainer();
        // Between exercises, the header counts the one that is still in view.
        let progress = if let Some(Interlude::ExerciseDone(entry)) = &self.interlude
            && !trainer.is_finished()
        {
            trainer.progress_at(&entry.before)
        } else {
            trainer.progress()
        };
        draw_header(canvas, table.header, trainer, &progress);
        if let Some((thumbing, purpose)) = self.session.thumbing() {
            draw_thumbing(canvas, &table, thumbing, purpose, trainer.setup().rules);
        } else {
            self.draw_main_panel(canvas, &table);
            self.draw_side(canvas, table.side);
        }
        self.draw_dialogue(canvas, table.words);
    }

    fn draw_main_panel(&self, canvas: &mut Canvas, table: &Table) {
        let trainer = self.trainer();
        if self.session.results().is_some() {
            self.draw_results(canvas, table.deck);
        } else if let Some(arithmetic) = self.arithmetic() {
            arithmetic.draw(canvas, table.deck);
        } else if trainer.has_real_cards() && !trainer.is_finished() {
            draw_values(canvas, table.deck, trainer.setup().rules);
        } else {
            let mut view = deck_view(trainer, self.shown_deck());
            view.cursor = self.has_hands_on_deck().then_some(self.gesture.cursor);
            view.draw(canvas, table.deck, table.cards, self.deck_title());
        }
    }

    fn deck_title(&self) -> &'static str {
        match &self.interlude {
            Some(Interlude::WrongMove(flip)) => flip.title(),
            None if self.preview().is_some() => "Preview",
            Some(Interlude::ExerciseDone(_)) | None => "Deck",
        }
    }

    fn draw_results(&self, canvas: &mut Canvas, area: Rect) {
        let inside = canvas.text_panel(area, "Results");
        let lines = self
            .session
            .results_lines()
            .iter()
            .flat_map(|line| canvas.toned(line, inside.width))
            .collect();
        self.results_scroll.draw(canvas, inside, lines);
    }

    fn draw_side(&self, canvas: &mut Canvas, side: Rect) {
        let trainer = self.trainer();
        let log_area = draw_message(canvas, side, trainer);
        let title = if self.log_back > 0 {
            "Log · PgDn for later"
        } else {
            "Log"
        };
        let entries = &trainer.log()[..trainer.log().len() - self.log_back];
        draw_log(canvas, log_area, title, trainer, entries);
    }

    fn draw_dialogue(&self, canvas: &mut Canvas, area: Rect) {
        let input = self.dialogue().draw(canvas, area);
        let buttons_width = self.draw_buttons(canvas, input);
        let line_area = Rect { width: input.width.saturating_sub(buttons_width), ..input };
        self.line.draw(canvas, line_area, true);

        let trainer = self.trainer();
        let takes_letters = matches!(trainer.setup().goal, Goal::Message(..)) && !trainer.is_finished();
        // A guided session offers the alphabet in its arithmetic panel. Any other needs the strip for the mouse.
        if takes_letters && !trainer.shows_values() && !self.session.is_inquiring() {
            draw_letter_strip(canvas, area, trainer.setup().rules.alphabet, self.draft());
        }
    }

    fn dialogue(&self) -> Dialogue<'_> {
        let step_name = self.trainer().step_name().unwrap_or_default();
        let (title, prompt) = if self.wrong_move().is_some() {
            (step_name, prose::TAKE_THE_MOVE_BACK.into())
        } else if self.is_between_exercises() {
            ("", prose::GO_TO_NEXT_EXERCISE.into())
        } else if let Some(percent) = self.session.percent_searched() {
            ("Your deck", format!("{} {percent}%", self.session.prompt()))
        } else if self.session.is_inquiring() {
            ("Your deck", self.session.prompt())
        } else {
            (step_name, self.session.prompt())
        };
        let mut said = Vec::new();
        if let Some(trouble) = self.session.trouble() {
            said.push((Tone::Wrong, format!("{trouble} {HOW_TO_SAVE_ELSEWHERE}")));
        }
        said.extend(self.said.clone());
        Dialogue { title, said, prompt, advice: self.advice() }
    }

    /// The buttons from left to right.
    fn buttons(&self) -> Vec<InputButton> {
        let rules = self.trainer().setup().rules;
        let mut buttons = Vec::new();
        if self.is_typing()
            && let Some(made) = self.draft()
        {
            buttons.push(InputButton {
                trigger: Trigger::Enter,
                does: made.words(rules),
                target: Target::Button(Box::new(Intent::Enter)),
            });
        }
        if self.has_hands_on_deck() {
            if let Some(joker) = self.gesture.joker_for_space() {
                buttons.push(InputButton {
                    trigger: Trigger::Space,
                    does: format!("pick up {:#}", rules.face(joker)),
                    target: Target::Button(Box::new(Intent::Char(' '))),
                });
            }
            for (index, offer) in self.gesture.offers().into_iter().enumerate() {
                buttons.push(InputButton {
                    trigger: offer.trigger,
                    does: offer.made.words(rules),
                    target: Target::Offer(index),
                });
            }
        }
        buttons
    }

    /// Draws the buttons at the right of the input line, and returns how many columns they take.
    fn draw_buttons(&self, canvas: &mut Canvas, input: Rect) -> u16 {
        let style = canvas.theme.selected();
        let mut right = input.right();
        for button in self.buttons().into_iter().rev() {
            let key = match button.trigger {
                Trigger::Enter => " Enter",
                Trigger::Space => " Space",
                Trigger::Equals => " =",
                Trigger::Click => "",
            };
            let label = Line::from(vec![
                Span::styled(key, style),
                Span::styled(format!(" {} ", button.does), style.patch(Style::new().not_bold())),
            ]);
            let spot = canvas.put(right.saturating_sub(label.width() as u16), input.y, label);
            canvas.target(spot, button.target);
            right = spot.x.saturating_sub(BUTTON_GAP);
        }
        input.right() - right
    }
}

/// The deck after a move, with the cards that it moved marked.
fn marked_after(made: Move, before: &Deck) -> MarkedDeck {
    MarkedDeck {
        deck: deck_after(made, before),
        marks: Marks::of_move(made, before),
    }
}
