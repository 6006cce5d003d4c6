//! The form that takes work to check, or a message to rescue.

mod deck_now;
mod findings;
mod pair;
mod progress_bar;
mod search;

use std::fs::File;

pub use deck_now::DeckNow;
use findings::Findings;
use ratatui::layout::Rect;
use search::Search;

use super::key_fields::{BY_BOTH, BY_DECK, BY_KEYSTREAM, BY_PASSPHRASE, UNKEYED};
use crate::cipher::{DeckStep, Direction, Step};
use crate::diagnosis::check::{Inspection, Papers};
use crate::diagnosis::rescue::{Cribs, Rescue};
use crate::notation::{Given, Sheet, SheetError, read_letters, typed_path};
use crate::session::Desk;
use crate::tui::canvas::Canvas;
use crate::tui::intent::Intent;
use crate::tui::screen::{Flow, KeyHint, Screen};
use crate::tui::widgets::form::{Fault, Field, Form, at};
use crate::wording::Receipt;
use crate::work::{Key, LoneStep, Paper, StepResult, Work};

const WORK: Field = Field(
    "Work",
    "Check what you encrypted or decrypted, one step by itself, or a sheet that you typed it on. Or rescue a message whose sender slipped.",
);
const PLAINTEXT: Field = Field(
    "Plaintext",
    "Give whatever you have: the two texts, your keystream, or the deck in your hand.",
);
const CIPHERTEXT: Field =
    Field("Ciphertext", "Type or paste it, or give a file's name. Case and spaces do not matter.");
const KEYSTREAM: Field = Field(
    "Keystream",
    "If you wrote it down: letters (DWJX), numbers (4 49 10) or cards (4C 10S JA).",
);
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
const STEP: Field = Field("Step", "The step to check, from the deck that you had before it.");
const BEFORE: Field = Field("Deck before", "The cards from the top before the step, or a file's name.");
const AFTER: Field = Field("You got", "The cards from the top after the step, or the output card that you read.");
const CRIB: Field = Field("Crib", "Words that you know to be in the message, if any. Names help most.");
const SAMPLE: Field = Field(
    "Language",
    "For a language other than English, the name of a file with a long text in it.",
);

pub struct CheckForm(Form);

impl CheckForm {
    pub fn new(desk: &Desk) -> Self {
        let form = Form::named("check")
            .with_choice(WORK, ["encrypted", "decrypted", "sheet", "one step", "rescue"])
            .with_key(&[BY_PASSPHRASE, BY_DECK, BY_BOTH, BY_KEYSTREAM, UNKEYED], "");
        let form = form
            .with_text(PLAINTEXT, "")
            .with_text(CIPHERTEXT, "")
            .with_text(KEYSTREAM, "")
            .with_choice(IN_HAND, ["no", THUMBED, TYPED])
            .with_choice(STEP, DeckStep::UPDATE.map(DeckStep::step).into_iter().chain([Step::Output]));
        let texts = [DECK_NOW, DONE, BEFORE, AFTER, SHEET, CRIB, SAMPLE];
        let form = texts
            .into_iter()
            .fold(form, |form, field| form.with_text(field, ""))
            .with_conventions();
        // The last few appear only for the kind of work that needs them.
        let essentials = [WORK, PLAINTEXT, CIPHERTEXT, DECK_NOW, DONE, STEP, BEFORE, AFTER, SHEET, CRIB];
        let mut screen = Self(form.with_essentials(&essentials).recalled(desk));
        screen.fit();
        screen
    }

    fn fit(&mut self) {
        let form = &mut self.0;
        let [is_step, is_sheet, is_rescue] = ["one step", "sheet", "rescue"].map(|work| form.text(WORK) == work);
        let has_key = !is_step && !is_sheet;
        form.show_conventions(!is_sheet);
        form.show_key(has_key);
        form.show(CIPHERTEXT, has_key);
        form.show(PLAINTEXT, has_key && !is_rescue);
        for field in [KEYSTREAM, IN_HAND] {
            form.show(field, has_key && !is_rescue && !form.has_keystream());
        }
        let has_deck = [THUMBED, TYPED].contains(&form.text(IN_HAND));
        form.show(DECK_NOW, form.text(IN_HAND) == TYPED);
        form.show(DONE, has_deck);
        form.show(SHEET, is_sheet);
        for field in [STEP, BEFORE, AFTER] {
            form.show(field, is_step);
        }
        for field in [CRIB, SAMPLE] {
            form.show(field, is_rescue);
        }
        if has_key {
            form.fit_to_key(has_deck);
        }
    }

    fn typed_texts(&self, notices: &mut Vec<String>) -> Result<Work, Fault> {
        let form = &self.0;
        let plaintext = form.text_or_file(PLAINTEXT)?.noting(notices);
        let ciphertext = form.text_or_file(CIPHERTEXT)?.noting(notices);
        let mut work = Work::new(if form.text(WORK) == "decrypted" {
            Direction::Decrypt
        } else {
            Direction::Encrypt
        });
        notices.extend(
            work.read_message(&plaintext, &ciphertext, form.setting().spelling)
                .map_err(at(PLAINTEXT))?,
        );
        Ok(work)
    }

    /// The check of the work that the fields give, or first the screen that takes the deck in hand.
    fn typed_work(&self) -> Result<Flow, Fault> {
        let form = &self.0;
        let rules = form.conventions();
        let mut notices = Vec::new();
        let key = form.key()?.noting(&mut notices);
        let setting = form.setting().for_key(&key);
        let mut work = self.typed_texts(&mut notices)?;
        work.outputs = form.outputs(KEYSTREAM, setting)?;

        let done = Some(form.text(DONE).trim())
            .filter(|done| !done.is_empty())
            .map(str::parse)
            .transpose();
        let done = done.map_err(|_| at(DONE)("expected a number of letters, or nothing"))?;
        if form.text(IN_HAND) == THUMBED {
            let papers = Papers::new(key, rules, work, done).map_err(at(DONE))?;
            return Ok(Flow::open(DeckNow::start(papers, notices)));
        }
        if form.text(IN_HAND) == TYPED {
            work.hold(form.deck(DECK_NOW, setting)?.noting(&mut notices), done);
        }
        let result = if work.direction == Direction::Decrypt {
            PLAINTEXT
        } else {
            CIPHERTEXT
        };
        findings(Paper::new(Some(key), rules, work), notices, result)
    }

    fn sums(&self) -> Result<Flow, Fault> {
        let mut notices = Vec::new();
        let work = Work {
            outputs: self.0.key_numbers()?,
            ..self.typed_texts(&mut notices)?
        };
        findings(Paper::new(None, self.0.conventions(), work), notices, CIPHERTEXT)
    }

    fn one_step(&self) -> Result<Flow, Fault> {
        let form = &self.0;
        let mut notices = Vec::new();
        let before = form.deck(BEFORE, form.setting())?.noting(&mut notices);
        let setting = form.setting().for_key(&Key::Deck(before));
        let steps = Vec::from_iter(
            DeckStep::UPDATE
                .into_iter()
                .filter(|step| form.chosen(STEP) == Some(step.step())),
        );
        let result = if steps.is_empty() {
            let [output] = form.outputs(AFTER, setting)?[..] else {
                return Err(at(AFTER)("give one card, or its number"));
            };
            StepResult::Output(output)
        } else {
            StepResult::Deck(form.deck(AFTER, setting)?.noting(&mut notices))
        };
        let lone_steps = vec![LoneStep { line: None, before, steps, result }];
        findings(
            Paper {
                lone_steps,
                ..Paper::new(None, setting.rules, Work::new(Direction::Encrypt))
            },
            notices,
            AFTER,
        )
    }

    fn sheet(&self) -> Result<Flow, Fault> {
        let mut notices = Vec::new();
        let text = self.0.text_or_file(SHEET)?.noting(&mut notices);
        // The form has no room for an example of several lines.
        let in_one_line =
            |error: SheetError| at(SHEET)(error.to_string().replace(":\n  ", ": ").replace("\n  ", " / "));
        let sheet = Sheet::read(&text).map_err(in_one_line)?;
        let reading = sheet
            .paper(sheet.setting().map_err(in_one_line)?, Given::default())
            .map_err(in_one_line)?;
        let receipt = Some(Receipt::of(&reading));
        notices.extend(reading.notices);
        let inspection = Box::new(Inspection::new(reading.paper).map_err(at(SHEET))?);
        Ok(Flow::open(Findings::start(notices, Search::Check { inspection, receipt })))
    }

    fn rescue(&self) -> Result<Flow, Fault> {
        let form = &self.0;
        let mut notices = Vec::new();
        let key = form.key()?.noting(&mut notices);
        let text = form.text_or_file(CIPHERTEXT)?.noting(&mut notices);
        let message = read_letters(&text).map_err(at(CIPHERTEXT))?.noting(&mut notices);
        let cribs = Cribs::read(Some(form.text(CRIB)).filter(|crib| !crib.trim().is_empty())).map_err(at(CRIB))?;
        let rescue = Rescue::new(key, form.setting(), message, cribs.noting(&mut notices)).map_err(at(CIPHERTEXT))?;
        let sample = Some(form.text(SAMPLE).trim()).filter(|path| !path.is_empty()).map(typed_path);
        if let Some(path) = &sample {
            File::open(path).map_err(|error| at(SAMPLE)(format!("cannot read that file: {error}")))?;
        }
        Ok(Flow::open(Findings::start(notices, Search::Rescue { rescue: Box::new(rescue), sample })))
    }

    fn start(&self) -> Result<Flow, Fault> {
        match self.0.text(WORK) {
            "rescue" => self.rescue(),
            "sheet" => self.sheet(),
            "one step" => self.one_step(),
            _ if self.0.has_keystream() => self.sums(),
            _ => self.typed_work(),
        }
    }
}

/// Starts the check of a paper. If there is nothing to check, the fault is with `field`.
fn findings(paper: Paper, notices: Vec<String>, field: Field) -> Result<Flow, Fault> {
    let inspection = Box::new(Inspection::new(paper).map_err(at(field))?);
    Ok(Flow::open(Findings::start(notices, Search::Check { inspection, receipt: None })))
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
        self.0.keys(if self.0.text(WORK) == "rescue" {
            "rescue"
        } else {
            "check"
        })
    }

    fn is_typing_prose(&self) -> bool {
        self.0.is_on_text()
    }
}
