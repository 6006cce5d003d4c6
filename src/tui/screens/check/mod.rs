//! The form that takes work to check, or a message to rescue.

mod findings;
mod job;
mod pair;
mod search;

use std::fs::File;
use std::path::PathBuf;

use findings::Findings;
use ratatui::layout::Rect;
use search::Search;

use super::key_fields::{BY_DECK, BY_PASSPHRASE, UNKEYED};
use crate::diagnosis::check::Case;
use crate::diagnosis::rescue::{Cribs, Rescue};
use crate::notation::{Given, Read, Sheet, read_letters, read_outputs};
use crate::session::Desk;
use crate::tui::canvas::Canvas;
use crate::tui::intent::Intent;
use crate::tui::screen::{Flow, KeyHint, Screen};
use crate::tui::widgets::form::{Fault, Field, Form};

const WORK: Field = Field(
    "Work",
    "Check what you encrypted or decrypted, or a sheet that you typed it on. Or rescue a message whose sender slipped.",
);
const PLAINTEXT: Field =
    Field("Plaintext", "Give whatever you have: the two texts, your keystream, or the deck in your hand.");
const CIPHERTEXT: Field =
    Field("Ciphertext", "Type or paste it, or give a file's name. Case and spaces do not matter.");
const KEYSTREAM: Field =
    Field("Keystream", "If you wrote it down: letters (DWJX), numbers (4 49 10) or cards (4C 10S JA).");
const DECK_NOW: Field =
    Field("Deck now", "If you still hold it: the cards from the top, or a file's name. It settles most doubts.");
const DONE: Field =
    Field("Letters done", "How many letters you had done with that deck. Leave it empty if you do not know.");
const SHEET: Field = Field(
    "Sheet",
    "A file's name, or paste its text: labelled lines such as Passphrase:, Plaintext:, Ciphertext: and Deck now:.",
);
const CRIB: Field = Field("Crib", "Words that you know to be in the message, if any. Names help most.");
const SAMPLE: Field =
    Field("Language", "For a language other than English, the name of a file with a long text in it.");

pub struct CheckForm(Form);

impl CheckForm {
    pub fn new() -> Self {
        let form = Form::default()
            .with_choice(WORK, ["encrypted", "decrypted", "sheet", "rescue"])
            .with_key(&[BY_PASSPHRASE, BY_DECK, UNKEYED], "");
        let texts = [PLAINTEXT, CIPHERTEXT, KEYSTREAM, DECK_NOW, DONE, SHEET, CRIB, SAMPLE];
        let mut screen = Self(texts.into_iter().fold(form, |form, field| form.with_text(field, "")).with_conventions());
        screen.fit();
        screen
    }

    fn fit(&mut self) {
        let form = &mut self.0;
        let (is_sheet, is_rescue) = (form.text(WORK) == "sheet", form.text(WORK) == "rescue");
        for field in [PLAINTEXT, KEYSTREAM, DECK_NOW] {
            form.show(field, !is_sheet && !is_rescue);
        }
        let has_deck = !form.text(DECK_NOW).is_empty();
        for (field, is_shown) in
            [(CIPHERTEXT, !is_sheet), (DONE, has_deck), (SHEET, is_sheet), (CRIB, is_rescue), (SAMPLE, is_rescue)]
        {
            form.show(field, is_shown);
        }
        form.show_key(!is_sheet);
        if !is_sheet {
            form.fit_to_key(has_deck);
        }
    }

    fn typed_work(&self) -> Result<Read<Case>, Fault> {
        let (form, rules) = (&self.0, self.0.conventions());
        let (key, texts) = (form.key()?, [form.text_or_file(PLAINTEXT)?, form.text_or_file(CIPHERTEXT)?]);
        let is_decrypting = form.text(WORK) == "decrypted";
        let given = Given { has_key: true, is_decrypting, plaintext: Some(&texts[0]), ciphertext: Some(&texts[1]) };
        let work = Sheet::default().work(&key.value, form.setting(), given).map_err(at(PLAINTEXT))?;
        let Read { value: mut work, notices } = work;
        work.outputs = read_outputs(&form.text_or_file(KEYSTREAM)?, key.value.start().size(), rules.suit_order)
            .map_err(at(KEYSTREAM))?;
        if !form.text(DECK_NOW).trim().is_empty() {
            let done = Some(form.text(DONE).trim()).filter(|done| !done.is_empty()).map(str::parse).transpose();
            work.hold(form.deck(DECK_NOW)?, done.map_err(|_| at(DONE)("expected a number of letters, or nothing"))?);
        }
        let case = Case::new(key.value, rules, work).map_err(at(if is_decrypting { PLAINTEXT } else { CIPHERTEXT }))?;
        Ok(Read { value: case, notices: [key.notices, notices].concat() })
    }

    fn sheet(&self) -> Result<Read<Case>, Fault> {
        let sheet =
            Sheet::read(&self.0.text_or_file(SHEET)?).map_err(|error| match self.0.text(SHEET).contains('\n') {
                false => at(SHEET)(format!("that is no file that can be read as a sheet: {error}")),
                true => at(SHEET)(error.to_string()),
            })?;
        let setting = sheet.setting().map_err(at(SHEET))?;
        let key = sheet.key(setting, false).map_err(at(SHEET))?;
        let key = key.ok_or_else(|| {
            at(SHEET)("the sheet has no key; add a line \"Passphrase: ...\", \"Deck: ...\" or \"Unkeyed\"")
        })?;
        let work = sheet.work(&key.value, setting, Given::default()).map_err(at(SHEET))?;
        let case = Case::new(key.value, setting.rules, work.value).map_err(at(SHEET))?;
        Ok(Read { value: case, notices: [key.notices, work.notices].concat() })
    }

    fn rescue(&self) -> Result<Findings, Fault> {
        let (form, key) = (&self.0, self.0.key()?);
        let message = read_letters(&form.text_or_file(CIPHERTEXT)?).map_err(at(CIPHERTEXT))?;
        let cribs = Cribs::read(Some(form.text(CRIB)).filter(|crib| !crib.trim().is_empty())).map_err(at(CRIB))?;
        let rescue = Rescue::new(key.value, form.setting(), message.value, cribs.value).map_err(at(CIPHERTEXT))?;
        let path = Some(form.text(SAMPLE).trim()).filter(|path| !path.is_empty());
        if let Some(path) = path {
            File::open(path).map_err(|error| at(SAMPLE)(format!("cannot read that file: {error}")))?;
        }
        let search = Search::Rescue { rescue: Box::new(rescue), sample: path.map(PathBuf::from) };
        Ok(Findings::start([key.notices, message.notices, cribs.notices].concat(), search))
    }

    fn start(&self) -> Result<Findings, Fault> {
        let Read { value: case, notices } = match self.0.text(WORK) {
            "rescue" => return self.rescue(),
            "sheet" => self.sheet()?,
            _ => self.typed_work()?,
        };
        Ok(Findings::start(notices, Search::Check(Box::new(case))))
    }
}

fn at<E: ToString>(field: Field) -> impl Fn(E) -> Fault {
    move |error| Fault(field, error.to_string())
}

impl Screen for CheckForm {
    fn react(&mut self, intent: Intent, _desk: &Desk) -> Flow {
        if intent != Intent::Enter {
            self.0.react(&intent);
            self.fit();
            return Flow::back_on(&intent);
        }
        self.start().map_or_else(
            |fault| {
                self.0.refuse(fault);
                Flow::Stay
            },
            Flow::open,
        )
    }

    fn draw(&self, canvas: &mut Canvas, area: Rect) {
        self.0.draw(canvas, area, "Check work, or rescue a message");
    }

    fn keys(&self) -> Vec<KeyHint> {
        self.0.keys(if self.0.text(WORK) == "rescue" { "rescue" } else { "check" })
    }

    fn is_typing_prose(&self) -> bool {
        self.0.is_on_text()
    }
}
