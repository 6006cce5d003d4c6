//! The form that takes work to check, or a message to rescue.

mod deck_now;
mod findings;
mod pair;
mod search;

use std::fs::File;
use std::path::PathBuf;

use deck_now::DeckNow;
use findings::Findings;
use ratatui::layout::Rect;
use search::Search;

use super::key_fields::{BY_DECK, BY_PASSPHRASE, UNKEYED};
use crate::diagnosis::check::{Case, Papers};
use crate::diagnosis::rescue::{Cribs, Rescue};
use crate::notation::{Given, Sheet, read_letters, read_outputs};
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
const IN_HAND: Field = Field(
    "Deck in hand",
    "If you still hold it, it settles most doubts. To thumb through it, you are shown a guess at it and type only the \
     cards that differ.",
);
const THUMBED: &str = "thumb through";
const TYPED: &str = "type or paste";
const DECK_NOW: Field = Field("Deck now", "The cards from the top, or a file's name.");
const DONE: Field = Field(
    "Letters done",
    "How many letters you had done with that deck. Leave it empty if they are those above, or if you do not know.",
);
const SHEET: Field = Field(
    "Sheet",
    "A file's name, or paste its text: labelled lines such as Passphrase:, Plaintext:, Ciphertext: and Deck now:.",
);
const CRIB: Field = Field("Crib", "Words that you know to be in the message, if any. Names help most.");
const SAMPLE: Field =
    Field("Language", "For a language other than English, the name of a file with a long text in it.");

pub struct CheckForm(Form);

impl CheckForm {
    pub fn new(desk: &Desk) -> Self {
        let form = Form::named("check")
            .with_choice(WORK, ["encrypted", "decrypted", "sheet", "rescue"])
            .with_key(&[BY_PASSPHRASE, BY_DECK, UNKEYED], "");
        let form = form
            .with_text(PLAINTEXT, "")
            .with_text(CIPHERTEXT, "")
            .with_text(KEYSTREAM, "")
            .with_choice(IN_HAND, ["no", THUMBED, TYPED]);
        let texts = [DECK_NOW, DONE, SHEET, CRIB, SAMPLE];
        let form = texts.into_iter().fold(form, |form, field| form.with_text(field, "")).with_conventions();
        // The last few appear only for the kind of work that needs them.
        let essentials = [WORK, PLAINTEXT, CIPHERTEXT, DECK_NOW, DONE, SHEET, CRIB];
        let mut screen = Self(form.with_essentials(&essentials).recalled(desk));
        screen.fit();
        screen
    }

    fn fit(&mut self) {
        let form = &mut self.0;
        let (is_sheet, is_rescue) = (form.text(WORK) == "sheet", form.text(WORK) == "rescue");
        for field in [PLAINTEXT, KEYSTREAM, IN_HAND] {
            form.show(field, !is_sheet && !is_rescue);
        }
        let has_deck = [THUMBED, TYPED].contains(&form.text(IN_HAND));
        form.show(DECK_NOW, form.text(IN_HAND) == TYPED);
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

    /// The check of the work that the fields give, or first the screen that takes the deck in hand.
    fn typed_work(&self) -> Result<Flow, Fault> {
        let form = &self.0;
        let rules = form.conventions();
        let key = form.key()?;
        let plaintext = form.text_or_file(PLAINTEXT)?;
        let ciphertext = form.text_or_file(CIPHERTEXT)?;
        let is_decrypting = form.text(WORK) == "decrypted";
        let given = Given { has_key: true, is_decrypting, plaintext: Some(&plaintext), ciphertext: Some(&ciphertext) };
        let read = Sheet::default().work(&key.value, form.setting(), given).map_err(at(PLAINTEXT))?;
        let notices = [key.notices, read.notices].concat();
        let mut work = read.value;
        work.outputs = read_outputs(&form.text_or_file(KEYSTREAM)?, key.value.start().size(), rules.suit_order)
            .map_err(at(KEYSTREAM))?;

        let done = Some(form.text(DONE).trim()).filter(|done| !done.is_empty()).map(str::parse).transpose();
        let done = done.map_err(|_| at(DONE)("expected a number of letters, or nothing"))?;
        if form.text(IN_HAND) == THUMBED {
            let papers = Papers::new(key.value, rules, work, done).map_err(at(DONE))?;
            return Ok(Flow::open(DeckNow::start(papers, notices)));
        }
        if form.text(IN_HAND) == TYPED {
            work.hold(form.deck(DECK_NOW)?, done);
        }
        let case = Case::new(key.value, rules, work).map_err(at(if is_decrypting { PLAINTEXT } else { CIPHERTEXT }))?;
        Ok(Flow::open(Findings::start(notices, Search::Check(Box::new(case)))))
    }

    fn sheet(&self) -> Result<Findings, Fault> {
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
        Ok(Findings::start([key.notices, work.notices].concat(), Search::Check(Box::new(case))))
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

    fn start(&self) -> Result<Flow, Fault> {
        match self.0.text(WORK) {
            "rescue" => self.rescue().map(Flow::open),
            "sheet" => self.sheet().map(Flow::open),
            _ => self.typed_work(),
        }
    }
}

fn at<E: ToString>(field: Field) -> impl Fn(E) -> Fault {
    move |error| Fault(field, error.to_string())
}

impl Screen for CheckForm {
    fn react(&mut self, intent: Intent, desk: &Desk) -> Flow {
        if !self.0.is_submitted_by(&intent) {
            self.0.react(&intent);
            self.fit();
            return Flow::back_on(&intent);
        }
        self.start().inspect(|_| self.0.remember(desk)).unwrap_or_else(|fault| {
            self.0.refuse(fault);
            Flow::Stay
        })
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
