//! The form that sets up a session.

use ratatui::layout::Rect;

use super::key_fields::{BY_DECK, BY_PASSPHRASE, SHUFFLED, UNKEYED};
use super::train::Train;
use crate::cipher::Direction;
use crate::engine::{Goal, Hands, Level, Setup, Trainer};
use crate::notation::Read;
use crate::session::Desk;
use crate::tui::canvas::Canvas;
use crate::tui::intent::Intent;
use crate::tui::screen::{Flow, KeyHint, Screen};
use crate::tui::widgets::form::{Fault, Field, Form};
use crate::work::Pace;

const MODE: Field = Field(
    "Mode",
    "Work your own message, or decrypt an unseen one. Keystream draws the deck's key numbers for as long as you like. \
     Keying only puts the deck in order from the passphrase.",
);
const MESSAGE: Field = Field("Message", "Case, spaces and punctuation do not matter. To encrypt, it is padded with X.");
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
            .with_key(&[BY_PASSPHRASE, BY_DECK, SHUFFLED, UNKEYED], "CRYPTONOMICON")
            .with_choice(BY_HAND, ["no", "yes"])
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
        self.form.show(BY_HAND, self.form.has_passphrase() && !is_keying);
        self.form.show(EVERY, self.hands == Hands::RealCards);
        self.form.fit_to_key(false);
    }

    fn setup(&self, desk: &Desk) -> Result<Read<Setup>, Fault> {
        let message = |direction| {
            Goal::message(direction, self.form.text(MESSAGE), self.form.setting().spelling)
                .map_err(|error| Fault(MESSAGE, error))
        };
        let goal = match self.form.text(MODE) {
            "encrypt" => message(Direction::Encrypt)?,
            "decrypt" => message(Direction::Decrypt)?,
            "keystream" | "unseen" => Read { value: Goal::Keystream, notices: Vec::new() },
            _ if self.form.has_passphrase() => Read { value: Goal::Keying, notices: Vec::new() },
            _ => return Err(Fault(MODE, "keying needs a passphrase; set Key to passphrase".into())),
        };
        let (key, rules) = (self.form.key()?, self.form.conventions());
        let mut setup = match self.form.text(BY_HAND) == "yes" || goal.value == Goal::Keying {
            true => Setup::keyed_by_hand(&key.value, rules, goal.value),
            false => Setup::new(key.value.deck(rules), rules, goal.value),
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
        Ok(Read { value: setup, notices: [key.notices, goal.notices].concat() })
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
                Flow::Replace(Train::start(Trainer::new(value), desk, &notices))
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
            if self.hands == Hands::Screen { "A new session" } else { "A session with real cards" },
        );
    }

    fn keys(&self) -> Vec<KeyHint> {
        self.form.keys("start")
    }

    fn is_typing_prose(&self) -> bool {
        self.form.is_on_text()
    }
}
