//! The form that writes a worksheet to print.

use std::path::Path;

use ratatui::layout::Rect;

use super::key_fields::{BY_BOTH, BY_DECK, BY_PASSPHRASE, SHUFFLED, UNKEYED};
use crate::cipher::{Direction, encrypt};
use crate::course::{Medium, Worksheet};
use crate::engine::Goal;
use crate::notation::{printable, typed_path};
use crate::session::Desk;
use crate::store::write_worksheet;
use crate::tui::canvas::Canvas;
use crate::tui::intent::Intent;
use crate::tui::screen::{Flow, KeyHint, Screen};
use crate::tui::widgets::form::{Fault, Field, Form};
use crate::work::Key;

const TASK: Field = Field("Task", "To decrypt, the sheet gives the message encrypted.");
const MESSAGE: Field = Field("Message", "The plaintext. Leave it empty for a short one that you have not seen.");
const BY_HAND: Field = Field("Key by hand", "Give the passphrase to key in, and not the keyed deck.");
const CHECK_CARDS: Field = Field(
    "Check cards",
    "The top and bottom cards after every five letters, on a strip to fold under. A slip then costs five rounds at most.",
);
const MEDIUM: Field = Field("Format", "HTML prints from a browser. Text can be filled in and given to Check.");
const FOLDER: Field = Field(
    "Folder",
    "Where to write the exercise, the answers and a reference card. No file is replaced.",
);

pub struct WorksheetForm(Form);

impl WorksheetForm {
    pub fn new(desk: &Desk) -> Self {
        let form = Form::named("worksheet")
            .with_choice(TASK, ["encrypt", "decrypt"])
            .with_text(MESSAGE, "")
            .with_key(&[SHUFFLED, BY_PASSPHRASE, BY_DECK, BY_BOTH, UNKEYED], "")
            .with_choice(BY_HAND, ["no", "yes"])
            .with_choice(CHECK_CARDS, ["yes", "no"])
            .with_choice(MEDIUM, Medium::ALL)
            .with_text(FOLDER, &unused_folder())
            .with_conventions()
            .with_essentials(&[TASK, MESSAGE, CHECK_CARDS, FOLDER])
            .recalled(desk);
        let mut screen = Self(form);
        screen.fit();
        screen
    }

    fn fit(&mut self) {
        self.0.fit_to_key(false);
        self.0.show(BY_HAND, self.0.can_key_by_hand());
    }

    /// Writes the files, and says where they are.
    fn write(&self) -> Result<String, Fault> {
        let form = &self.0;
        let rules = form.conventions();
        let key = form.key()?;
        let mut notices = key.notices;
        let deck = key.value.deck(rules);
        let plaintext = if form.text(MESSAGE).trim().is_empty() {
            Worksheet::any_message(&mut rand::rng())
        } else {
            let text = form.text_or_file(MESSAGE)?.noting(&mut notices);
            let read = Goal::letters(Direction::Encrypt, &text, form.setting().spelling);
            let read = read.map_err(|error| Fault(MESSAGE, error.to_string()))?;
            notices.extend(read.notices);
            read.value
        };
        let (direction, text) = match form.text(TASK) {
            "decrypt" => (Direction::Decrypt, encrypt(deck, rules, &plaintext)),
            _ => (Direction::Encrypt, plaintext),
        };
        let key = if form.text(BY_HAND) == "yes" {
            key.value
        } else {
            Key::Deck(deck)
        };
        let has_check_cards = form.text(CHECK_CARDS) == "yes";
        let worksheet = Worksheet { title: None, key, rules, direction, text, has_check_cards };

        let folder = Some(form.text(FOLDER).trim()).filter(|folder| !folder.is_empty());
        let folder = typed_path(folder.ok_or_else(|| Fault(FOLDER, "name a folder to write the files in".into()))?);
        let medium = form.chosen(MEDIUM).unwrap_or(Medium::Html);
        let paths = write_worksheet(&worksheet, medium, &folder).map_err(|error| Fault(FOLDER, error.to_string()))?;
        let exercise = std::path::absolute(&paths[0]).unwrap_or_else(|_| paths[0].clone());
        let notes: String = notices.iter().map(|notice| format!(" Note: {notice}.")).collect();
        Ok(format!(
            "Print {}. The answers and a reference card are beside it.{notes}",
            printable(&exercise.to_string_lossy())
        ))
    }
}

/// `worksheet`, or `worksheet-2` if that is taken.
fn unused_folder() -> String {
    let names = std::iter::once("worksheet".to_owned()).chain((2..1000).map(|copy| format!("worksheet-{copy}")));
    names.into_iter().find(|name| !Path::new(name).exists()).unwrap_or_default()
}

impl Screen for WorksheetForm {
    fn react(&mut self, intent: Intent, desk: &Desk) -> Flow {
        if !self.0.is_submitted_by(&intent) {
            self.0.react(&intent);
            self.fit();
            return Flow::back_on(&intent);
        }
        match self.write() {
            Ok(written) => {
                self.0.remember(desk);
                self.0.confirm(written);
            }
            Err(fault) => self.0.refuse(fault),
        }
        Flow::Stay
    }

    fn draw(&self, canvas: &mut Canvas, area: Rect) {
        self.0.draw(canvas, area, "A worksheet to print");
    }

    fn keys(&self) -> Vec<KeyHint> {
        self.0.keys("write it")
    }

    fn is_typing_prose(&self) -> bool {
        self.0.is_on_text()
    }
}
