//! Reading the filled form, and starting the search that it asks for.

use std::fs::File;

use super::deck_now::DeckNow;
use super::fields::{
    CIPHERTEXT, CRIB, DECK_BEFORE, DECK_NOW, DECRYPTED, FROM_SHEET, IN_HAND, KEYSTREAM, LANGUAGE, LETTERS_DONE,
    ONE_STEP, PLAINTEXT, RESCUE, SHEET, STEP, THUMBED, TYPED, WORK, YOU_GOT,
};
use super::findings::Findings;
use super::search::Search;
use crate::cipher::{Alphabet, DeckStep, Direction};
use crate::diagnosis::Watch;
use crate::diagnosis::check::{Inspection, Papers};
use crate::diagnosis::rescue::{BadSample, Cribs, Rescue};
use crate::notation::{Read, Setting, read_letters, typed_path};
use crate::reading::{Given, Reading, Sheet};
use crate::session::Job;
use crate::tui::screen::Flow;
use crate::tui::widgets::form::{Field, FieldError, Form, at};
use crate::wording::screens::check as prose;
use crate::work::{Key, LoneStep, Paper, StepResult, Work};

/// What a form that is rightly filled leads to.
pub enum Submitted {
    Screen(Flow),
    /// A long sheet is slow to read, and only reading it shows whether the form must refuse it.
    Reading(Job<Result<ReadSheet, FieldError>>),
}

pub struct ReadSheet {
    reading: Reading,
    notices: Vec<String>,
}

impl ReadSheet {
    pub fn check(self) -> Flow {
        Flow::open(Findings::start(self.notices, Search::Check(Box::new(self.reading))))
    }
}

pub fn submit(form: &Form) -> Result<Submitted, FieldError> {
    let flow = match form.text(WORK) {
        FROM_SHEET => {
            let text = form.text_or_file(SHEET)?;
            return Ok(Submitted::Reading(Job::start(|watch| read_sheet(text, watch))));
        }
        RESCUE => rescue(form)?,
        ONE_STEP => check_one_step(form)?,
        _ => check_message(form)?,
    };
    Ok(Submitted::Screen(flow))
}

/// Starts the check of a message, or first opens the screen that takes the deck in hand.
fn check_message(form: &Form) -> Result<Flow, FieldError> {
    if form.has_keystream() {
        return check_sums(form);
    }
    let mut notices = Vec::new();
    let key = form.key()?.noting(&mut notices);
    let setting = form.setting()?.for_key(&key);
    let mut work = typed_texts(form, setting, &mut notices)?;
    work.outputs = form.outputs(KEYSTREAM, setting)?;

    let done = letters_done(form)?;
    if form.text(IN_HAND) == THUMBED {
        let papers = Papers::new(key, work, done).map_err(at(LETTERS_DONE))?;
        return Ok(Flow::open(DeckNow::start(papers, notices)));
    }
    if form.text(IN_HAND) == TYPED {
        work.hold(form.deck(DECK_NOW, setting)?.noting(&mut notices), done);
    }
    let result_field = match work.direction {
        Direction::Encrypt => CIPHERTEXT,
        Direction::Decrypt => PLAINTEXT,
    };
    check_paper(Paper::new(Some(key), work), notices, result_field)
}

/// With key numbers in place of a deck, only the sums can be checked.
fn check_sums(form: &Form) -> Result<Flow, FieldError> {
    let mut notices = Vec::new();
    let outputs = form.key_numbers()?;
    let work = Work { outputs, ..typed_texts(form, form.setting()?, &mut notices)? };
    check_paper(Paper::new(None, work), notices, CIPHERTEXT)
}

fn typed_texts(form: &Form, setting: Setting, notices: &mut Vec<String>) -> Result<Work, FieldError> {
    let plaintext = form.text_or_file(PLAINTEXT)?.noting(notices);
    let ciphertext = form.text_or_file(CIPHERTEXT)?.noting(notices);
    let direction = if form.text(WORK) == DECRYPTED {
        Direction::Decrypt
    } else {
        Direction::Encrypt
    };
    let mut work = Work::new(direction, setting.rules);
    let about_message = work
        .read_message(&plaintext, &ciphertext, setting.spelling)
        .map_err(at(PLAINTEXT))?;
    notices.extend(about_message);
    Ok(work)
}

fn letters_done(form: &Form) -> Result<Option<usize>, FieldError> {
    let Some(text) = form.filled_text(LETTERS_DONE) else {
        return Ok(None);
    };
    let count = text
        .parse()
        .map_err(|_| FieldError::new(LETTERS_DONE, prose::NOT_A_LETTER_COUNT))?;
    Ok(Some(count))
}

fn check_one_step(form: &Form) -> Result<Flow, FieldError> {
    let mut notices = Vec::new();
    let before = form.deck(DECK_BEFORE, form.setting()?)?.noting(&mut notices);
    let setting = form.setting()?.for_key(&Key::Deck(before));
    let chosen = form.chosen(STEP);
    let steps: Vec<_> = DeckStep::UPDATE
        .into_iter()
        .filter(|step| chosen == Some(step.step()))
        .collect();
    // Reading the output is the one step on offer that moves no card.
    let result = if steps.is_empty() {
        let [output] = form.outputs(YOU_GOT, setting)?[..] else {
            return Err(FieldError::new(YOU_GOT, prose::NOT_ONE_OUTPUT));
        };
        StepResult::Output(output)
    } else {
        StepResult::Deck(form.deck(YOU_GOT, setting)?.noting(&mut notices))
    };
    // A lone step has no key and no message, so the work is empty and its direction does not matter.
    let paper = Paper {
        lone_steps: vec![LoneStep { line: None, before, steps, result }],
        ..Paper::new(None, Work::new(Direction::Encrypt, setting.rules))
    };
    check_paper(paper, notices, YOU_GOT)
}

/// Starts the check of a paper. If there is nothing to check, the error is in `field`.
fn check_paper(paper: Paper, notices: Vec<String>, field: Field) -> Result<Flow, FieldError> {
    Inspection::new(paper.clone()).map_err(at(field))?;
    Ok(Flow::open(Findings::start(notices, Search::Check(Box::new(paper.into())))))
}

fn read_sheet(text: Read<String>, watch: &Watch) -> Result<ReadSheet, FieldError> {
    let sheet = Sheet::new(&text.value);
    let reading = sheet.read(sheet.setting().map_err(at(SHEET))?, Given::default(), watch);
    // With no part to give a role to, the form is the place to mend it.
    if reading.parts.is_empty() {
        return Err(FieldError::new(SHEET, prose::NOTHING_IN_SHEET));
    }
    Ok(ReadSheet { reading, notices: text.notices })
}

fn rescue(form: &Form) -> Result<Flow, FieldError> {
    let mut notices = Vec::new();
    let key = form.key()?.noting(&mut notices);
    let text = form.text_or_file(CIPHERTEXT)?.noting(&mut notices);
    let setting = form.setting()?.for_key(&key);
    let message = read_letters(&text, setting.rules.alphabet)
        .map_err(at(CIPHERTEXT))?
        .noting(&mut notices);
    let crib = form.words_or_file(CRIB)?.noting(&mut notices);
    let crib = Some(crib.as_str()).filter(|crib| !crib.trim().is_empty());
    let cribs = Cribs::read(crib, setting.rules.alphabet)
        .map_err(at(CRIB))?
        .noting(&mut notices);
    let rescue = Box::new(Rescue::new(key, setting, message, cribs).map_err(at(CIPHERTEXT))?);
    let sample = form.filled_text(LANGUAGE).map(typed_path);
    // The search reads the sample, but a wrong name is best mended while the form is still in view.
    if let Some(path) = &sample {
        File::open(path).map_err(|error| FieldError::new(LANGUAGE, prose::unreadable_sample(&error)))?;
    } else if setting.rules.alphabet != Alphabet::STANDARD {
        return Err(at(LANGUAGE)(BadSample::Needed));
    }
    Ok(Flow::open(Findings::start(notices, Search::Rescue { rescue, sample })))
}
