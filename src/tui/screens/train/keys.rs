//! What the trainer's screen says can be done now: the keys in its footer, and the advice under its prompt.

use super::{Interlude, Sequel, Train};
use crate::course::Next;
use crate::engine::Goal;
use crate::tui::screen::KeyHint;
use crate::tui::widgets::thumbing::thumbing_keys;
use crate::wording::thumbing_example;
use crate::work::Pace;

impl Train {
    pub(super) fn keys_now(&self) -> Vec<KeyHint> {
        if self.session.is_working() {
            return KeyHint::list(&[("Enter", "skip the search")]);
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
        let mut keys = match (self.sequel(), &self.interlude) {
            (Some(Sequel::Course(Next::Lesson(_))), _) => KeyHint::list(&[("Enter", "next lesson")]),
            (Some(Sequel::Course(_)), _) => KeyHint::list(&[("Enter", "another run")]),
            (Some(Sequel::BestNext), _) => KeyHint::list(&[("Enter", "what is next")]),
            (Some(Sequel::Replay), _) => KeyHint::list(&[("Enter", "replay it")]),
            (None, Some(Interlude::ExerciseDone(_))) => KeyHint::list(&[("Enter", "next exercise")]),
            (None, Some(Interlude::WrongMove(flip))) => vec![KeyHint::new("Enter", "try again"), flip.key()],
            (None, None) if self.has_hands_on_deck() => KeyHint::list(&[("Tab", "joker"), ("←↑↓→", "move")]),
            (None, None) => Vec::new(),
        };
        keys.extend(self.session.can_retry().then(|| KeyHint::new("Tab", "retry what you missed")));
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

    /// How the next move is made, for someone who has not made one.
    pub(super) fn advice(&self) -> Option<String> {
        let trainer = self.trainer();
        if let Some((thumbing, _)) = self.session.thumbing().filter(|(thumbing, _)| thumbing.half_answer().is_none()) {
            return Some(thumbing_example(thumbing, trainer.setup().rules.suit_order));
        }
        if trainer.is_finished() || self.session.is_inquiring() || self.interlude.is_some() || self.is_typing() {
            return None;
        }
        if trainer.has_real_cards() {
            let other = if trainer.pace() == Pace::EachLetter {
                Pace::FiveLetters
            } else {
                Pace::EachLetter
            };
            return Some(match (trainer.top_card_due(), &trainer.setup().goal) {
                (Some(_), _) => format!("Like 7H. You can also type \"every {other}\", \"look\" or \"skip\"."),
                (None, Goal::Message(..)) => {
                    format!("\"look\" goes over your deck. \"every {other}\" changes how often you report.")
                }
                (None, _) => "\"look\" goes over your deck.".into(),
            });
        }
        Some(match trainer.announced_task() {
            Some(task) if self.arithmetic().is_some() => format!("Type {}, or click it.", trainer.how_to_type(task)),
            _ if !self.gesture.is_idle() => self.gesture.advice().into(),
            Some(task) => format!("{}\nOr type {}.", self.gesture.advice(), trainer.how_to_type(task)),
            None => {
                format!(
                    "{}\nOr type: a or b and a distance, t and two sizes, c and a count, a card.",
                    self.gesture.advice()
                )
            }
        })
    }
}
