//! What each intent does on the trainer's screen.

use super::gesture::READ;
use super::state::{Interlude, Sequel, Train};
use crate::engine::{Action, Refusal};
use crate::notation::{Command, DeckAnswer, read_letter};
use crate::session::{Desk, Reply};
use crate::tui::intent::{Intent, Target};
use crate::tui::screen::{Flow, ScreenRequest};
use crate::tui::widgets::flip::FLIP;
use crate::tui::widgets::line_editor::LineEditor;
use crate::tui::widgets::thumbing::pointed_at;
use crate::work::Move;

/// A refused line that is no longer than this is quicker to type again than to mend.
const SHORT_LINE: usize = 3;
/// How many entries of the log one press of PgUp or PgDn scrolls past.
const LOG_PAGE: usize = 3;

impl Train {
    pub(super) fn take_intent(&mut self, intent: Intent, desk: &Desk) -> Flow {
        if matches!(intent, Intent::PageUp | Intent::PageDown) {
            self.scroll(&intent);
            return Flow::Stay;
        }
        let is_used_up = self.react_in_interlude(&intent);
        if is_used_up {
            return Flow::Stay;
        }
        match intent {
            Intent::EarlierLine => self.history.recall_earlier(&mut self.line),
            Intent::LaterLine => self.history.recall_later(&mut self.line),
            _ => return self.react_to_line_or_deck(intent, desk),
        }
        Flow::Stay
    }

    /// Scrolls the results if there are any, and otherwise the log.
    fn scroll(&mut self, intent: &Intent) {
        if self.session.results().is_some() {
            self.results_scroll.react(intent);
        } else if *intent == Intent::PageUp {
            let furthest = self.trainer().log().len().saturating_sub(1);
            self.log_back = (self.log_back + LOG_PAGE).min(furthest);
        } else {
            self.log_back = self.log_back.saturating_sub(LOG_PAGE);
        }
    }

    /// Most intents end an interlude. Returns whether this one is used up, and so must do nothing more.
    fn react_in_interlude(&mut self, intent: &Intent) -> bool {
        let is_finished = self.trainer().is_finished();
        let Some(interlude) = &mut self.interlude else {
            return false;
        };
        // These may be the rest of the click that made the move.
        if matches!(intent, Intent::Release(_) | Intent::Drag(_)) {
            return true;
        }
        match interlude {
            Interlude::WrongMove(flip) if *intent == FLIP => {
                flip.flip();
                true
            }
            Interlude::WrongMove(_) => {
                self.interlude = None;
                // Typing and the cursor keys go straight on, but a click was aimed at the old deck.
                matches!(intent, Intent::Char(' ') | Intent::Enter | Intent::Back | Intent::Press(_))
            }
            // The last exercise has no next one to give way to, and Esc leaves the screen without starting the next.
            Interlude::ExerciseDone(_) if is_finished || *intent == Intent::Back => false,
            Interlude::ExerciseDone(_) => {
                self.interlude = None;
                self.session.restart_clock();
                self.said = None;
                // Only typing goes straight on into the next exercise.
                let is_typed = matches!(intent, Intent::Char(_) | Intent::Paste(_) | Intent::EarlierLine);
                !is_typed || *intent == Intent::Char(' ')
            }
        }
    }

    fn react_to_line_or_deck(&mut self, intent: Intent, desk: &Desk) -> Flow {
        if self.is_typing() {
            self.react_while_typing(intent, desk)
        } else {
            self.react_with_nothing_typed(intent, desk)
        }
    }

    fn react_while_typing(&mut self, intent: Intent, desk: &Desk) -> Flow {
        let was_refused = std::mem::take(&mut self.is_line_refused);
        // Typing straight after a refusal starts a new line. The refused one can still be called up.
        if was_refused && matches!(intent, Intent::Char(_) | Intent::Paste(_)) {
            self.move_line_to_history();
            return self.react_with_nothing_typed(intent, desk);
        }
        match intent {
            Intent::Enter => return self.submit_line(),
            // A first click on a number or a letter types it, and a second confirms it.
            Intent::Press(Target::Pick(text)) if self.is_typed_already(&text) => {
                return self.submit_line();
            }
            Intent::Up => self.history.recall_earlier(&mut self.line),
            Intent::Down => self.history.recall_later(&mut self.line),
            Intent::Back => self.line = LineEditor::default(),
            // Any other click drops the line, and then acts as usual.
            Intent::Press(_) => {
                self.line = LineEditor::default();
                return self.react_with_nothing_typed(intent, desk);
            }
            _ => {
                self.line.react(&intent);
            }
        }
        Flow::Stay
    }

    fn is_typed_already(&self, picked: &str) -> bool {
        let alphabet = self.trainer().setup().rules.alphabet;
        let typed = self.line.text();
        picked == typed || read_letter(picked, alphabet).is_some_and(|own| read_letter(typed, alphabet) == Some(own))
    }

    fn react_with_nothing_typed(&mut self, intent: Intent, desk: &Desk) -> Flow {
        if let Some(answer) = self.deck_answer_meant_by(&intent) {
            let replies = self.session.answer_about_deck(answer);
            return self.hear(replies);
        }
        match intent {
            // A sign that is one of the symbols is no shortcut while a letter is due.
            Intent::Char(sign)
                if !sign.is_alphanumeric()
                    && let Some(letter) = self.session.letter_due(sign) =>
            {
                self.reset_gesture();
                self.line = LineEditor::holding(&self.trainer().setup().rules.shown(letter).to_string());
            }
            Intent::Char('<') => return self.obey(Command::Undo),
            Intent::Char('>') => return self.obey(Command::Redo),
            Intent::Char('!') => return self.obey(Command::Hint),
            // Only once the session is over, since Tab otherwise belongs to the gesture.
            Intent::Tab if self.sequel().is_some() && self.session.can_retry() => return self.obey(Command::Retry),
            FLIP => self.show_last_wrong_move(),
            Intent::Enter if let Some(sequel) = self.sequel() => return self.go_on_to(sequel, desk),
            Intent::Enter if self.session.is_working() => self.session.hurry(),
            Intent::Back if !self.is_building_a_move() => return Flow::Back,
            Intent::Back | Intent::Edit(_) => self.reset_gesture(),
            Intent::Press(Target::Pick(text)) => self.line = LineEditor::holding(&text),
            // The range leaves out Space, which belongs to the gesture.
            Intent::Char('!'..) | Intent::Paste(_) if intent != READ => {
                self.reset_gesture();
                self.line.react(&intent);
            }
            _ => return self.react_in_main_panel(&intent),
        }
        Flow::Stay
    }

    /// What a key or a click says about a real deck, while one is being thumbed through.
    fn deck_answer_meant_by(&self, intent: &Intent) -> Option<DeckAnswer> {
        let (thumbing, _) = self.session.thumbing()?;
        // Here the key for undo takes back an answer about the deck, and not a move.
        if *intent == Intent::Char('<') {
            return Some(DeckAnswer::Back);
        }
        pointed_at(thumbing, intent)
    }

    fn react_in_main_panel(&mut self, intent: &Intent) -> Flow {
        if !self.has_hands_on_deck() {
            self.results_scroll.react(intent);
            return Flow::Stay;
        }
        match self.gesture.react(intent) {
            Some(made) => self.make(made),
            None => Flow::Stay,
        }
    }

    fn go_on_to(&self, sequel: Sequel, desk: &Desk) -> Flow {
        let progress = desk.progress();
        let next = match sequel {
            Sequel::Course(next) => next,
            Sequel::BestNext => progress.next(),
            Sequel::Replay => return Flow::Open(ScreenRequest::Replay(Box::new(self.trainer().clone()))),
        };
        match desk.begin(next, &progress) {
            Some(opening) => Flow::Replace(ScreenRequest::session(opening)),
            None => Flow::Back,
        }
    }

    fn submit_line(&mut self) -> Flow {
        if self.session.is_working() {
            self.session.hurry();
            return Flow::Stay;
        }
        let replies = self.session.submit(self.line.text());
        self.is_line_refused = matches!(replies[..], [Reply::Refused(_)]) && self.line.text().len() > SHORT_LINE;
        if !self.is_line_refused {
            self.move_line_to_history();
        }
        self.hear(replies)
    }

    fn move_line_to_history(&mut self) {
        self.history.remember(self.line.text());
        self.line = LineEditor::default();
    }

    /// Makes the move that a gesture has built. Putting a card back where it was only cancels the gesture.
    fn make(&mut self, made: Move) -> Flow {
        if self.trainer().allows(Action::Move(made)) == Err(Refusal::PutBack) {
            self.reset_gesture();
            return Flow::Stay;
        }
        self.obey(Command::Move(made))
    }

    fn obey(&mut self, command: Command) -> Flow {
        let replies = self.session.obey(command);
        self.hear(replies)
    }
}
