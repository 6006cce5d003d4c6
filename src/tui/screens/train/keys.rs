//! What the trainer's screen says can be done now: the keys in its footer, and the advice under its prompt.

use super::state::{Interlude, Sequel, Train};
use crate::course::Next;
use crate::engine::Goal;
use crate::tui::screen::KeyHint;
use crate::tui::widgets::thumbing::thumbing_keys;
use crate::wording::screens::train as prose;
use crate::wording::thumbing_example;
use crate::work::Pace;

impl Train {
    pub(super) fn keys_now(&self) -> Vec<KeyHint> {
        if self.session.can_hurry() {
            return KeyHint::list(&[("Enter", "skip the search")]);
        }
        if self.session.is_working() {
            return Vec::new();
        }
        if self.session.thumbing().is_some() {
            return thumbing_keys();
        }
        if self.session.is_inquiring() {
            return KeyHint::list(&[("Enter", "answer")]);
        }
        if self.is_typing() {
            return KeyHint::list(&[("Enter", "make the move"), ("←→", "edit"), ("↑↓", "history")]);
        }
        let mut keys = self.keys_to_go_on();
        if self.session.can_retry() {
            keys.push(KeyHint::new("Tab", "retry what you missed"));
        }
        let trainer = self.trainer();
        if !trainer.is_silent() && !trainer.is_finished() && !self.is_between_exercises() {
            keys.push(KeyHint::new("!", "hint"));
        }
        if trainer.exam_result().is_none() && self.session.results().is_none() {
            keys.extend(KeyHint::list(&[("<", "undo"), (">", "redo"), ("PgUp", "scroll the log")]));
        }
        keys.push(KeyHint::new("Ctrl-P", "an earlier line"));
        keys
    }

    fn keys_to_go_on(&self) -> Vec<KeyHint> {
        if let Some(sequel) = self.sequel() {
            let does = match sequel {
                Sequel::Course(Next::Lesson(_)) => "next lesson",
                Sequel::Course(_) => "another run",
                Sequel::BestNext => "what is next",
                Sequel::Replay => "replay it",
            };
            return vec![KeyHint::new("Enter", does)];
        }
        match &self.interlude {
            Some(Interlude::ExerciseDone(_)) => vec![KeyHint::new("Enter", "next exercise")],
            Some(Interlude::WrongMove(flip)) => vec![KeyHint::new("Enter", "try again"), flip.key()],
            None if self.has_hands_on_deck() => {
                let tab = if self.gesture.held().is_some() {
                    "take other joker"
                } else {
                    "joker"
                };
                KeyHint::list(&[("Tab", tab), ("←↑↓→", "move")])
            }
            None => Vec::new(),
        }
    }

    pub(super) fn escape_now(&self) -> &'static str {
        if self.is_typing() {
            "clear"
        } else if self.is_building_a_move() || self.wrong_move().is_some() {
            "cancel"
        } else {
            "menu"
        }
    }

    /// The line under the prompt that says how to give the next move or answer, if one is called for.
    pub(super) fn advice(&self) -> Option<String> {
        let trainer = self.trainer();
        if let Some((thumbing, _)) = self.session.thumbing()
            && thumbing.half_answer().is_none()
        {
            return Some(thumbing_example(thumbing, trainer.setup().rules));
        }
        if trainer.is_finished() || self.session.is_inquiring() || self.interlude.is_some() || self.is_typing() {
            return None;
        }
        if trainer.has_real_cards() {
            return Some(self.advice_with_real_cards());
        }
        Some(self.advice_on_screen())
    }

    fn advice_with_real_cards(&self) -> String {
        let trainer = self.trainer();
        let other_pace = if trainer.pace() == Pace::EachLetter {
            Pace::FiveLetters
        } else {
            Pace::EachLetter
        };
        if trainer.top_card_due().is_some() {
            prose::real_cards_advice_in_keying(other_pace)
        } else if matches!(trainer.setup().goal, Goal::Message(..)) {
            prose::real_cards_advice_in_a_message(other_pace)
        } else {
            prose::REAL_CARDS_ADVICE.into()
        }
    }

    fn advice_on_screen(&self) -> String {
        let trainer = self.trainer();
        let announced = trainer.announced_task();
        if let Some(task) = announced
            && self.arithmetic().is_some()
        {
            return prose::type_or_click(&trainer.how_to_type(task));
        }
        let gesture = self.gesture.advice();
        // Someone who has begun a move with the cursor is not told how to type it.
        if !self.gesture.is_idle() {
            return gesture.into();
        }
        match announced {
            Some(task) => prose::gesture_or_type(gesture, &trainer.how_to_type(task)),
            None => prose::gesture_or_type_any_move(gesture),
        }
    }
}
