//! The form that sets up a session.

use ratatui::layout::Rect;

use super::key_fields::{BY_BOTH, BY_DECK, BY_KEYSTREAM, BY_PASSPHRASE, KEY_NUMBERS, SHUFFLED, UNKEYED};
use crate::cipher::{Deck, DeckSize, Direction};
use crate::engine::{Exercise, Goal, Hands, Level, Setup, Trainer};
use crate::notation::{Read, within_limit};
use crate::session::Desk;
use crate::tui::canvas::Canvas;
use crate::tui::intent::Intent;
use crate::tui::screen::{Flow, KeyHint, Screen, ScreenRequest};
use crate::tui::widgets::form::{Field, FieldError, Form, at};
use crate::wording::screens::setup as prose;
use crate::work::{Pace, Task, keys_of};

const MODE: Field = Field { label: "Mode", help: prose::MODE_HELP };
const MESSAGE: Field = Field { label: "Message", help: prose::MESSAGE_HELP };
const EACH_LINE: Field = Field { label: "Each line", help: prose::EACH_LINE_HELP };
const LEVEL: Field = Field { label: "Level", help: prose::LEVEL_HELP };
const BY_HAND: Field = Field { label: "Key by hand", help: prose::BY_HAND_HELP };
const REPORT_EVERY: Field = Field { label: "Report every", help: prose::REPORT_EVERY_HELP };

pub struct SetupForm {
    form: Form,
    hands: Hands,
}

impl SetupForm {
    pub fn new(hands: Hands, desk: &Desk) -> Self {
        let (name, other_essential) = match hands {
            Hands::Screen => ("session", LEVEL),
            Hands::RealCards => ("real-cards", BY_HAND),
        };
        let form = Form::named(name)
            .with_choice(MODE, ["encrypt", "decrypt", "unseen", "keystream", "keying"])
            .with_text(MESSAGE, "SOLITAIRE")
            .with_choice(LEVEL, Level::ALL)
            .with_key(&[BY_PASSPHRASE, BY_DECK, BY_BOTH, BY_KEYSTREAM, SHUFFLED, UNKEYED], "CRYPTONOMICON")
            .with_choice(BY_HAND, ["no", "yes"])
            .with_choice(EACH_LINE, ["no", "yes"])
            .with_choice(REPORT_EVERY, Pace::ALL)
            .with_conventions()
            .with_essentials(&[MODE, MESSAGE, other_essential])
            .recalled(desk);
        let mut screen = Self { form, hands };
        screen.fit();
        screen
    }

    /// Hides the fields that are of no use with the choices made.
    fn fit(&mut self) {
        let is_keying = self.form.text(MODE) == "keying";
        let has_message = matches!(self.form.text(MODE), "encrypt" | "decrypt");
        self.form.show(MESSAGE, has_message);
        self.form.show(LEVEL, self.hands == Hands::Screen);
        self.form.show(EACH_LINE, self.form.text(MODE) == "encrypt");
        self.form.show(REPORT_EVERY, self.hands == Hands::RealCards);
        self.form.fit_to_key();
        self.form.show(BY_HAND, self.form.can_key_by_hand() && !is_keying);
    }

    fn message(&self, direction: Direction, notices: &mut Vec<String>) -> Result<Goal, FieldError> {
        let text = self.form.text_or_file(MESSAGE)?.noting(notices);
        let setting = self.form.setting()?;
        let whole = Goal::letters(direction, &text, setting).map_err(at(MESSAGE))?.noting(notices);
        if !self.form.is_yes(EACH_LINE) {
            return Ok(Goal::Message(direction, whole));
        }
        // The whole text has been read without error, so a line that fails is one with no letters.
        let lines = text.lines().filter_map(|line| Goal::letters(direction, line, setting).ok());
        let letters: Vec<_> = lines.flat_map(|line| line.value).collect();
        // Padding each line can take the message over the limit.
        within_limit(letters.len()).map_err(at(MESSAGE))?;
        Ok(Goal::Message(direction, letters))
    }

    /// With the key numbers given, a message is a run of sums.
    fn sums(&self, goal: Goal) -> Result<Setup, FieldError> {
        let Goal::Message(direction, text) = goal else {
            return Err(FieldError::new(MODE, prose::KEY_NUMBERS_NEED_A_MESSAGE));
        };
        let keys = keys_of(&self.form.key_numbers()?, self.form.setting()?.rules);
        if keys.len() < text.len() {
            return Err(FieldError::new(KEY_NUMBERS, prose::too_few_key_numbers(keys.len(), text.len())));
        }
        // An exercise must have a deck, though a sum makes no use of it.
        let deck = Deck::ordered(DeckSize::Full);
        let mut sums = Vec::new();
        for (text, key) in text.into_iter().zip(keys) {
            let task = Task::Sum { text, key, direction };
            sums.push(Exercise { deck, task, then: Vec::new() });
        }
        let goal = Goal::Exercises(sums);
        Ok(Setup {
            level: self.form.chosen(LEVEL).unwrap_or_default(),
            ..Setup::new(deck, self.form.setting()?.rules, goal)
        })
    }

    fn goal(&self, notices: &mut Vec<String>) -> Result<Goal, FieldError> {
        match self.form.text(MODE) {
            "encrypt" => self.message(Direction::Encrypt, notices),
            "decrypt" => self.message(Direction::Decrypt, notices),
            // An unseen message takes the place of this goal once the deck is known.
            "keystream" | "unseen" => Ok(Goal::Keystream),
            "keying" if self.form.can_key_by_hand() => Ok(Goal::Keying),
            _ => Err(FieldError::new(MODE, prose::KEYING_NEEDS_A_PASSPHRASE)),
        }
    }

    fn setup(&self, desk: &Desk) -> Result<Read<Setup>, FieldError> {
        let mut notices = Vec::new();
        let goal = self.goal(&mut notices)?;
        if self.form.has_keystream() {
            return Ok(Read { value: self.sums(goal)?, notices });
        }
        let key = self.form.key()?.noting(&mut notices);
        let rules = self.form.setting()?.rules;
        let mut setup = if self.form.is_yes(BY_HAND) || goal == Goal::Keying {
            Setup::keyed_by_hand(&key, rules, goal)
        } else {
            Setup::new(key.deck(rules), rules, goal)
        };
        if self.form.text(MODE) == "unseen" {
            let progress = desk.progress();
            notices.extend(progress.caveats());
            setup = progress.with_unseen_message(setup, &mut rand::rng()).map_err(at(MODE))?;
        }
        let setup = Setup {
            level: self.form.chosen(LEVEL).unwrap_or_default(),
            hands: self.hands,
            pace: self.form.chosen(REPORT_EVERY).unwrap_or_default(),
            ..setup
        };
        Ok(Read { value: setup, notices })
    }
}

impl Screen for SetupForm {
    fn react(&mut self, intent: Intent, desk: &Desk) -> Flow {
        if !self.form.is_submitted_by(&intent) {
            self.form.react(&intent);
            self.fit();
            return Flow::back_on(&intent);
        }
        match self.setup(desk) {
            Ok(Read { value, notices }) => {
                self.form.remember(desk);
                Flow::Replace(ScreenRequest::new_session(Trainer::new(value), desk, notices))
            }
            Err(error) => {
                self.form.refuse(error);
                Flow::Stay
            }
        }
    }

    fn draw(&self, canvas: &mut Canvas, area: Rect) {
        let title = match self.hands {
            Hands::Screen => "A new session",
            Hands::RealCards => "A session with real cards",
        };
        self.form.draw(canvas, area, title);
    }

    fn keys(&self) -> Vec<KeyHint> {
        self.form.keys("start")
    }

    fn is_typing_prose(&self) -> bool {
        self.form.is_on_text()
    }
}
