//! What is said before a move.

use super::puzzle;
use crate::cipher::{DeckStep, Direction, Letter};
use crate::engine::{Goal, Level, Position, Stage, Trainer, Verdict};
use crate::work::{Move, Task};

impl Trainer {
    /// The name of the announced task.
    pub fn step_name(&self) -> Option<&'static str> {
        if self.top_card_due().is_some() {
            return Some("Keying");
        }
        self.announced_task().map(Task::title)
    }

    /// `letter 3 of 10`.
    pub fn progress(&self) -> String {
        if self.is_given_up() {
            "stopped early".into()
        } else {
            self.progress_at(&self.position())
        }
    }

    pub fn progress_at(&self, at: &Position) -> String {
        let setup = self.setup();
        match (at.stage, &setup.goal) {
            (Stage::Done, _) => "finished".into(),
            (Stage::Keying { .. }, _) => {
                // Placing the jokers is a round of keying beyond the passphrase's last letter.
                format!("keying {} of {}", at.round.min(setup.keying.len()), setup.keying.len())
            }
            (_, Goal::Message(_, text)) => format!("letter {} of {}", at.letters + 1, text.len()),
            (_, Goal::Exercises(exercises)) => format!("exercise {} of {}", at.round, exercises.len()),
            (_, Goal::Puzzles(puzzles)) => format!("round {} of {}", at.round, puzzles.len()),
            (_, Goal::Keying | Goal::Keystream) => format!("round {}", at.round),
        }
    }

    /// What to do now.
    pub fn prompt(&self) -> String {
        let at = self.position();
        if self.has_real_cards()
            && let Some(prompt) = self.real_cards_prompt()
        {
            return prompt;
        }
        let Some(task) = self.announced_task() else {
            return match (at.stage, self.setup().level) {
                (Stage::Done, _) => self.summary(),
                (Stage::Puzzle(question), _) => puzzle::question(question).into(),
                (Stage::Exercise { .. }, _) => "And what comes next?".into(),
                (_, Level::Exam) => "Make the next move. Nothing is marked before the end, or \"finish\".".into(),
                (_, Level::Guided | Level::Practice) => "Make the next move.".into(),
            };
        };
        match (self.question(task, &at), self.shows_values()) {
            (Some(question), true) => format!("{question} {}", self.rule(task, &at)),
            (Some(question), false) => question,
            (None, true) => self.rule(task, &at),
            (None, false) if task == Task::Output => "Find the output card.".into(),
            (None, false) => format!("Make {}.", task.step().noun()),
        }
    }

    /// What is asked, where the task's name does not say it all.
    fn question(&self, task: Task, at: &Position) -> Option<String> {
        let rules = self.setup().rules;
        Some(match task {
            Task::Value(card) => format!("What does {} count?", rules.face(card)),
            Task::Key(card) => format!("Which key number does {} give?", rules.face(card)),
            Task::Sum { text, key, direction } => {
                let verb = if direction == Direction::Encrypt {
                    "Encrypt"
                } else {
                    "Decrypt"
                };
                let shown = rules.named(text);
                match (at.stage, self.shows_values()) {
                    (_, true) => format!("{verb} {shown} ({}) with key number {}.", text.value(), key.value()),
                    (Stage::Letter(card), false) => format!("{verb} {shown} with {}.", rules.face(card)),
                    (_, false) => format!("{verb} {shown} with key number {}.", key.value()),
                }
            }
            Task::Deck(DeckStep::LetterCut(letter) | DeckStep::Place(_, letter)) if self.shows_values() => {
                format!("{} is {}.", rules.named(letter), letter.value())
            }
            Task::Deck(DeckStep::LetterCut(letter)) => format!("Make the letter cut for {}.", rules.named(letter)),
            Task::Deck(_) | Task::Output => return None,
        })
    }

    /// The letter of the passphrase or message that this round is for.
    pub fn letter_in_hand(&self) -> Option<Letter> {
        let at = self.position();
        match (at.stage, &self.setup().goal) {
            (Stage::Keying { .. }, _) => self.setup().keying.get(at.round - 1).copied(),
            (_, Goal::Message(_, text)) => text.get(at.letters).copied(),
            _ => None,
        }
    }

    /// How an announced task's move is typed, with the answer left out.
    pub fn how_to_type(&self, task: Task) -> String {
        match (task, self.plan.right_move(task, &self.position())) {
            (_, Move::Swap(..)) => "swap and two cards".into(),
            // A joker that wraps does not simply go down, so a number of places cannot say where it ends.
            (Task::Deck(DeckStep::Joker(joker)), _)
                if self.deck().joker_position(joker) + joker.places() > self.deck().len() =>
            {
                format!("\"move J{joker}\" and the position that it ends at")
            }
            (Task::Deck(DeckStep::Joker(_)), _) => "how many places it goes down".into(),
            (Task::Deck(DeckStep::Place(..)), _) => "its new position".into(),
            (Task::Deck(DeckStep::TripleCut), _) => "the two packets' sizes, top first".into(),
            (Task::Deck(DeckStep::CountCut | DeckStep::LetterCut(_)) | Task::Value(_) | Task::Key(_), _) => {
                "the number".into()
            }
            (Task::Output, _) => "the card's name".into(),
            (Task::Sum { .. }, _) => "the letter".into(),
        }
    }

    pub(super) fn rule(&self, task: Task, at: &Position) -> String {
        if self.plan.moves_by_halves(at) {
            return "Make joker B's two moves separately: from the bottom it trades with the top card.".into();
        }
        task.rule(&at.deck, self.setup().rules)
    }

    /// The key numbers of the letters so far, and of the one in hand if that may be shown. Any that is kept back is None.
    pub fn visible_keys(&self) -> Vec<Option<Letter>> {
        let at = self.position();
        let mut keys: Vec<_> = self
            .written()
            .iter()
            .map(|written| written.key.filter(|_| !self.is_silent()))
            .collect();
        let was_stated = matches!(self.log().last().map(|entry| entry.verdict), Some(Verdict::Right(_, Task::Key(_))));
        let may_show_newest = !self.is_silent() && (self.shows_key_numbers() || was_stated || self.is_finished());
        if may_show_newest {
            if let Stage::Letter(card) = at.stage {
                keys.push(self.setup().rules.key(card));
            }
            return keys;
        }
        // With no message, a letter is written as soon as its card is read, but its key number may still be stated.
        let may_still_be_stated = at.last_output.is_some_and(|card| self.setup().rules.key(card).is_some());
        if may_still_be_stated && let Some(newest) = keys.last_mut() {
            *newest = None;
        }
        keys
    }
}
