//! The form that sets up a session.

use ratatui::layout::Rect;

use super::key_fields::{BY_BOTH, BY_DECK, BY_KEYSTREAM, BY_PASSPHRASE, SHUFFLED, UNKEYED};
use crate::cipher::{Deck, DeckSize, Direction};
use crate::engine::{Exercise, Goal, Hands, Level, Setup, Trainer};
use crate::notation::{Read, within_limit};
use crate::session::Desk;
use crate::tui::canvas::Canvas;
use crate::tui::intent::Intent;
use crate::tui::screen::{Flow, KeyHint, Screen, ScreenRequest};
use crate::tui::widgets::form::{Fault, Field, Form, at};
use crate::work::{Pace, Task};

const MODE: Field = Field(
    "Mode",
    "Work your own message, or decrypt an unseen one. Keystream draws the deck's key numbers for as long as you like. \
     Keying only puts the deck in order from the passphrase.",
);
const MESSAGE: Field = Field(
    "Message",
    "Type it, or give a file's name. Case, spaces and punctuation do not matter. To encrypt, it is padded with X.",
);
const EACH_LINE: Field = Field(
    "Each line",
    "Take each line as a message, padded by itself. The deck carries on from one to the next.",
);
const LEVEL: Field = Field(
    "Level",
    "Guided names each step and shows values. Practice checks each move, but you must know the steps. \
     Exam says nothing until the end.",
);
const BY_HAND: Field = Field("Key by hand", "Key the deck with the passphrase yourself, five moves to a letter.");
const EVERY: Field = Field(
    "Report every",
    "How many letters you work between reports. In keying you report the top card. \"every 5\" changes it later.",
);

pub struct SetupForm {
    form: Form,
    hands: Hands,
}

impl SetupForm {
    pub fn new(hands: Hands, desk: &Desk) -> Self {
        let (name, fourth) = match hands {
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
            .with_choice(EVERY, Pace::ALL)
            .with_conventions()
            .with_essentials(&[MODE, MESSAGE, fourth])
            .recalled(desk);
        let mut screen = Self { form, hands };
        screen.fit();
        screen
    }

    fn fit(&mut self) {
        let (is_keying, has_message) = (self.form.text(MODE) == "keying", self.form.text(MODE).ends_with("crypt"));
        self.form.show(MESSAGE, has_message);
        self.form.show(LEVEL, self.hands == Hands::Screen);
        self.form.show(EACH_LINE, self.form.text(MODE) == "encrypt");
        self.form.show(EVERY, self.hands == Hands::RealCards);
        self.form.fit_to_key(false);
        self.form.show(BY_HAND, self.form.can_key_by_hand() && !is_keying);
    }

    fn message(&self, direction: Direction, notices: &mut Vec<String>) -> Result<Goal, Fault> {
        let text = self.form.text_or_file(MESSAGE)?.noting(notices);
        let spelling = self.form.setting().spelling;
        let whole = Goal::letters(direction, &text, spelling).map_err(at(MESSAGE))?.noting(notices);
        if self.form.text(EACH_LINE) != "yes" {
            return Ok(Goal::Message(direction, whole));
        }
        let lines = text.lines().filter_map(|line| Goal::letters(direction, line, spelling).ok());
        let letters: Vec<_> = lines.flat_map(|line| line.value).collect();
        within_limit(letters.len()).map_err(at(MESSAGE))?;
        Ok(Goal::Message(direction, letters))
    }

    /// With the key numbers given, a message is a run of sums.
    fn sums(&self, goal: Goal) -> Result<Setup, Fault> {
        let Goal::Message(direction, text) = goal else {
            return Err(at(MODE)("key numbers with no deck can only encrypt or decrypt a message of your own"));
        };
        let keys: Vec<_> = self.form.key_numbers()?.iter().filter_map(|output| output.key()).collect();
        if keys.len() < text.len() {
            let cause = format!("there are {} key numbers for {} letters; give the rest", keys.len(), text.len());
            return Err(self.form.short_of_key_numbers(cause));
        }
        let deck = Deck::ordered(DeckSize::Full);
        let sum = |(text, key)| Exercise {
            deck,
            task: Task::Sum { text, key, direction },
            then: Vec::new(),
        };
        let goal = Goal::Exercises(text.into_iter().zip(keys).map(sum).collect());
        Ok(Setup {
            level: self.form.chosen(LEVEL).unwrap_or_default(),
            ..Setup::new(deck, self.form.conventions(), goal)
        })
    }

    fn setup(&self, desk: &Desk) -> Result<Read<Setup>, Fault> {
        let mut notices = Vec::new();
        let goal = match self.form.text(MODE) {
            "encrypt" => self.message(Direction::Encrypt, &mut notices)?,
            "decrypt" => self.message(Direction::Decrypt, &mut notices)?,
            "keystream" | "unseen" => Goal::Keystream,
            _ if self.form.can_key_by_hand() => Goal::Keying,
            _ => return Err(at(MODE)("keying needs a passphrase, and no letters before; set Key to passphrase")),
        };
        if self.form.has_keystream() {
            return Ok(Read { value: self.sums(goal)?, notices });
        }
        let key = self.form.key()?.noting(&mut notices);
        let rules = self.form.conventions();
        let mut setup = if self.form.text(BY_HAND) == "yes" || goal == Goal::Keying {
            Setup::keyed_by_hand(&key, rules, goal)
        } else {
            Setup::new(key.deck(rules), rules, goal)
        };
        if self.form.text(MODE) == "unseen" {
            let (progress, _) = desk.progress();
            setup = progress.with_unseen_message(setup, &mut rand::rng());
        }
        let setup = Setup {
            level: self.form.chosen(LEVEL).unwrap_or_default(),
            hands: self.hands,
            pace: self.form.chosen(EVERY).unwrap_or_default(),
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
            Err(fault) => {
                self.form.refuse(fault);
                Flow::Stay
            }
        }
    }

    fn draw(&self, canvas: &mut Canvas, area: Rect) {
        self.form.draw(
            canvas,
            area,
            if self.hands == Hands::Screen {
                "A new session"
            } else {
                "A session with real cards"
            },
        );
    }

    fn keys(&self) -> Vec<KeyHint> {
        self.form.keys("start")
    }

    fn is_typing_prose(&self) -> bool {
        self.form.is_on_text()
    }
}
