//! Ways for tests to play a session.

use std::time::Duration;

use super::{Action, Entry, Goal, Level, RealAction, Setup, Trainer};
use crate::cipher::Rules;
use crate::cipher::testing::paper_deck;
use crate::notation::read_command;

impl Trainer {
    /// Keystream from the deck of the paper's first example.
    pub fn on_paper_deck(level: Level) -> Self {
        Self::new(Setup {
            level,
            ..Setup::new(paper_deck(), Rules::default(), Goal::Keystream)
        })
    }

    /// Takes an action that must be allowed.
    pub fn take(&mut self, action: Action, seconds: u64) -> Entry {
        self.act(action, Duration::from_secs(seconds)).unwrap()
    }

    /// The answer to an entry, without its tone.
    pub fn answer_text(&self, entry: &Entry) -> String {
        let (_, text) = self.answer(entry);
        text
    }

    /// Takes actions typed with `;` between them, a second each, and returns the last answer.
    pub fn play(&mut self, script: &str) -> String {
        let mut answer = String::new();
        for line in script.split(';') {
            let command = read_command(line, self.setup().rules).unwrap();
            let entry = self.take(Action::of(&command).unwrap(), 1);
            answer = self.answer_text(&entry);
        }
        answer
    }

    /// Makes up to `moves` right moves.
    pub fn play_rightly(&mut self, moves: usize) {
        for _ in 0..moves {
            let Some(action) = self.right_action() else { return };
            assert!(!self.take(action, 1).is_mistake());
        }
    }

    /// What a learner who makes no mistakes would do next, in any kind of session.
    pub fn right_action(&self) -> Option<Action> {
        if let Some((puzzle, question)) = self.setup().puzzle_at(&self.position()) {
            return puzzle.right_choice(question, self.setup().rules).map(Action::Answer);
        }
        match self.top_card_due() {
            Some(round) => {
                let top = self.plan.right_round(round)?.deck.top();
                Some(Action::Cards(RealAction::Top(top)))
            }
            None => self.right_move().map(Action::Move),
        }
    }
}

/// A line with a command in it that may or may not make sense.
pub fn any_line() -> impl proptest::strategy::Strategy<Value = String> {
    concat!(
        "move (JA|JB|[1-9][CDHS]) ([1-9]|[1-5][0-9]|after JB|before 2C)|swap JA [1-9]C|triple [12]?[0-9] [12]?[0-9]",
        "|cut [1-5]?[0-9]|output (JA|[1-9][CD])|key [12]?[0-9]|value [0-9]|letter [A-Z]|hint|show|undo|redo",
        "|top [1-9][CD]|every [15]|look|skip|yes|back|[1-9][CD]|[1-5][0-4] [1-9][CD]|letters [A-Z]{2,6}"
    )
}
