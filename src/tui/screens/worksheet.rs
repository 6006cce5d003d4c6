//! The form that writes a worksheet to print.

use std::path::Path;

use ratatui::layout::Rect;

use super::key_fields::{BY_BOTH, BY_DECK, BY_PASSPHRASE, SHUFFLED, UNKEYED};
use crate::cipher::{Direction, Letter};
use crate::course::{Medium, Worksheet};
use crate::engine::Goal;
use crate::notation::typed_path;
use crate::session::Desk;
use crate::store::write_worksheet;
use crate::tui::canvas::Canvas;
use crate::tui::intent::Intent;
use crate::tui::screen::{Flow, KeyHint, Screen};
use crate::tui::widgets::form::{Field, FieldError, Form, at};
use crate::wording::screens::worksheet as prose;
use crate::work::Key;

const TASK: Field = Field { label: "Task", help: prose::TASK_HELP };
const MESSAGE: Field = Field { label: "Message", help: prose::MESSAGE_HELP };
const BY_HAND: Field = Field { label: "Key by hand", help: prose::BY_HAND_HELP };
const CHECK_CARDS: Field = Field { label: "Check cards", help: prose::CHECK_CARDS_HELP };
const FORMAT: Field = Field { label: "Format", help: prose::FORMAT_HELP };
const FOLDER: Field = Field { label: "Folder", help: prose::FOLDER_HELP };

const MOST_NUMBERED_FOLDERS: usize = 999;

pub struct WorksheetForm {
    form: Form,
}

impl WorksheetForm {
    pub fn new(desk: &Desk) -> Self {
        let form = Form::named("worksheet")
            .with_choice(TASK, ["encrypt", "decrypt"])
            .with_text(MESSAGE, "")
            .with_key(&[SHUFFLED, BY_PASSPHRASE, BY_DECK, BY_BOTH, UNKEYED], "")
            .with_choice(BY_HAND, ["no", "yes"])
            .with_choice(CHECK_CARDS, ["yes", "no"])
            .with_choice(FORMAT, Medium::ALL)
            .with_text(FOLDER, &unused_folder())
            .with_conventions()
            .with_essentials(&[TASK, MESSAGE, CHECK_CARDS, FOLDER])
            .recalled(desk);
        let mut screen = Self { form };
        screen.fit();
        screen
    }

    /// Hides the fields that are of no use with the choices made.
    fn fit(&mut self) {
        self.form.fit_to_key();
        self.form.show(BY_HAND, self.form.can_key_by_hand());
    }

    /// The message that was given, or one picked at random if the field is empty.
    fn plaintext(&self, notices: &mut Vec<String>) -> Result<Vec<Letter>, FieldError> {
        if self.form.filled_text(MESSAGE).is_none() {
            return Worksheet::any_message(self.form.setting()?.rules.alphabet, &mut rand::rng()).map_err(at(MESSAGE));
        }
        let text = self.form.text_or_file(MESSAGE)?.noting(notices);
        let letters = Goal::letters(Direction::Encrypt, &text, self.form.setting()?).map_err(at(MESSAGE))?;
        Ok(letters.noting(notices))
    }

    fn worksheet(&self, notices: &mut Vec<String>) -> Result<Worksheet, FieldError> {
        let form = &self.form;
        let key = form.key()?.noting(notices);
        let rules = key.rules(form.setting()?.rules);
        let deck = key.deck(rules);
        let plaintext = self.plaintext(notices)?;
        let (direction, text) = if form.text(TASK) == "decrypt" {
            (Direction::Decrypt, rules.encrypted(deck, &plaintext))
        } else {
            (Direction::Encrypt, plaintext)
        };
        // Unless the keying is part of the exercise, the sheet gives the deck ready keyed.
        let key = if form.is_yes(BY_HAND) { key } else { Key::Deck(deck) };
        let has_check_cards = form.is_yes(CHECK_CARDS);
        Ok(Worksheet { title: None, key, rules, direction, text, has_check_cards })
    }

    /// Writes the files, and says where they are.
    fn write(&self) -> Result<String, FieldError> {
        let mut notices = Vec::new();
        let worksheet = self.worksheet(&mut notices)?;
        let Some(folder) = self.form.filled_text(FOLDER) else {
            return Err(FieldError::new(FOLDER, prose::NEEDS_A_FOLDER));
        };
        let medium = self.form.chosen(FORMAT).unwrap_or(Medium::Html);
        let paths = write_worksheet(&worksheet, medium, &typed_path(folder)).map_err(at(FOLDER))?;
        let exercise = std::path::absolute(&paths[0]).unwrap_or_else(|_| paths[0].clone());
        Ok(prose::written(&exercise, &notices))
    }
}

/// `worksheet`, or `worksheet-2` if that is taken, and so on.
fn unused_folder() -> String {
    for number in 1..=MOST_NUMBERED_FOLDERS {
        let name = if number == 1 {
            "worksheet".into()
        } else {
            format!("worksheet-{number}")
        };
        if !Path::new(&name).exists() {
            return name;
        }
    }
    String::new()
}

impl Screen for WorksheetForm {
    fn react(&mut self, intent: Intent, desk: &Desk) -> Flow {
        if !self.form.is_submitted_by(&intent) {
            self.form.react(&intent);
            self.fit();
            return Flow::back_on(&intent);
        }
        match self.write() {
            Ok(written) => {
                self.form.remember(desk);
                self.form.confirm(written);
            }
            Err(error) => self.form.refuse(error),
        }
        Flow::Stay
    }

    fn draw(&self, canvas: &mut Canvas, area: Rect) {
        self.form.draw(canvas, area, "A worksheet to print");
    }

    fn keys(&self) -> Vec<KeyHint> {
        self.form.keys("write it")
    }

    fn is_typing_prose(&self) -> bool {
        self.form.is_on_text()
    }
}
