//! The decks on a sheet: those noted along the way, and those that a step is to be checked from.

use super::fields::Field;
use super::label::Label;
use super::reader::Reader;
use super::setting::read_letter_count;
use super::texts::{keystream, letters_of};
use super::{Setting, SheetError};
use crate::cipher::{Deck, DeckStep, Round, Step};
use crate::notation::{LETTER_LIMIT, Read, read_deck, read_outputs};
use crate::work::{LoneStep, Output, RoundDeck, RoundOutput, StepResult, Work};

pub fn is_unkeyed(value: &str) -> bool {
    ["unkeyed", "ordered", "none"]
        .iter()
        .any(|word| value.eq_ignore_ascii_case(word))
}

pub fn read_deck_field(field: &Field, setting: Setting) -> Result<Read<Deck>, SheetError> {
    let value = field.value();
    if is_unkeyed(&value) {
        return Ok(Read::plain(setting.ordered_deck()));
    }
    let read = |text: &str| read_deck(text, setting.deck_options());
    read(&value).map_err(|error| {
        // The blank lines make the deck's own errors count lines as the sheet does.
        let first_line = field
            .pieces
            .iter()
            .find(|piece| !piece.text.is_empty())
            .map_or(field.line, |piece| piece.line);
        let in_place = read(&("\n".repeat(first_line - 1) + &value))
            .err()
            .filter(|_| first_line < 10_000);
        SheetError(format!("the deck at line {}: {}", field.line, in_place.unwrap_or(error)))
    })
}

impl Reader {
    pub(super) fn deck(&mut self, field: &Field) -> Result<Deck, SheetError> {
        let Read { value, notices } = read_deck_field(field, self.setting)?.about("a deck");
        for notice in notices {
            if !self.notices.contains(&notice) {
                self.notices.push(notice);
            }
        }
        Ok(value)
    }

    pub(super) fn outputs(&mut self, field: &Field) -> Result<Vec<Output>, SheetError> {
        let text = keystream(&field.pieces, self.setting, &mut self.unread);
        read_outputs(&text, self.setting.size(), self.setting.rules.suit_order).map_err(|error| field.error(error))
    }

    /// Takes each deck given before a step, with the steps that follow it. Under a round of a known key, they stay.
    pub(super) fn take_lone_steps(&mut self, has_key: bool) -> Result<Vec<LoneStep>, SheetError> {
        let in_rounds = self.fields.0.split_off(if has_key {
            self.fields.before_rounds()
        } else {
            self.fields.0.len()
        });
        let mut fields = std::mem::take(&mut self.fields.0).into_iter().peekable();
        let mut lone_steps = Vec::new();
        while let Some(field) = fields.next() {
            let Label::Before(_, step) = field.label else {
                self.fields.0.push(field);
                continue;
            };
            let follows = |next: &Field| {
                matches!(
                    next.label,
                    Label::Place(None, _) | Label::Place(_, Some(_)) | Label::Output | Label::Answer
                )
            };
            let results: Vec<_> = std::iter::from_fn(|| fields.next_if(follows))
                .filter(Field::is_filled)
                .collect();
            lone_steps.extend(self.steps_from(&field, step, &results)?);
        }
        self.fields.0.extend(in_rounds);
        Ok(lone_steps)
    }

    fn steps_from(&mut self, start: &Field, first: Step, results: &[Field]) -> Result<Vec<LoneStep>, SheetError> {
        let letter = results.iter().find(|field| field.label == Label::Answer);
        let letter = letter.and_then(|field| letters_of(&field.value(), self.setting.spelling).first().copied());
        let mut round = DeckStep::UPDATE.to_vec();
        round.extend(letter.map(DeckStep::LetterCut));
        round.retain(|step| step.step() >= first);

        let mut before = self.deck(start)?;
        let mut lone_steps = Vec::new();
        for field in results.iter().filter(|field| field.label != Label::Answer) {
            let named = match field.label {
                Label::Place(_, step) => step.unwrap_or(first),
                _ => Step::Output,
            };
            let steps: Vec<_> = round.extract_if(.., |step| step.step() <= named).collect();
            let result = match named {
                Step::Output => StepResult::Output(self.one_output(field)?),
                _ if steps.last().is_some_and(|last| last.step() == named) => StepResult::Deck(self.deck(field)?),
                Step::LetterCut => {
                    return Err(field.error("a letter cut needs its letter; add a line such as \"Letter: K\""));
                }
                _ => {
                    return Err(field.error(format!(
                        "{} does not follow on from the deck at line {}",
                        named.noun(),
                        start.line
                    )));
                }
            };
            lone_steps.push(LoneStep { line: Some(field.line), before, steps, result });
            match result {
                StepResult::Deck(after) if after.size() != before.size() => {
                    return Err(field.error("this deck and the one before it differ in size"));
                }
                StepResult::Deck(after) => before = after,
                StepResult::Output(_) => {}
            }
        }
        if lone_steps.is_empty() {
            return Err(start.error(format!(
                "nothing follows this deck; give what you got on a line \"{}: ...\"",
                first.title()
            )));
        }
        Ok(lone_steps)
    }

    fn one_output(&mut self, field: &Field) -> Result<Output, SheetError> {
        match self.outputs(field)?[..] {
            [output] => Ok(output),
            _ => Err(field.error("give one output card or key number for the deck above")),
        }
    }

    /// Adds to `work` the decks that are left, and the outputs that stand under a round.
    pub(super) fn note_decks(&mut self, work: &mut Work) -> Result<(), SheetError> {
        let letters_done = self.fields.choice(Label::LettersDone, read_letter_count)?;
        let mut round = None;
        for field in std::mem::take(&mut self.fields.0) {
            if let Label::Place(Some((phase, number)), _) | Label::Before(Some((phase, number)), _) = field.label {
                round = Some(Round { phase, number });
            }
            let noted = |round, step, deck| RoundDeck { round, step, deck };
            match (field.label, round) {
                (Label::AfterLetters(number), _) | (_, Some(Round { number, .. })) if number > LETTER_LIMIT => {
                    return Err(field.error(format!("{number} is past the limit of {LETTER_LIMIT}")));
                }
                _ if !field.is_filled() => {}
                (Label::Output | Label::Key, Some(round)) => {
                    work.round_outputs
                        .extend(self.outputs(&field)?.into_iter().map(|output| RoundOutput { round, output }));
                }
                (Label::Place(_, step), _) => {
                    work.round_decks
                        .push(noted(round.unwrap_or(Round::message(1)), step, self.deck(&field)?))
                }
                (Label::Before(_, step), Some(round)) => {
                    let (round, step) = just_before(round, step);
                    work.round_decks.push(noted(round, step, self.deck(&field)?));
                }
                (Label::AfterLetters(letters), _) => work.hold(self.deck(&field)?, Some(letters)),
                (Label::KeyedDeck, _) => work.round_decks.push(noted(Round::KEYED, None, self.deck(&field)?)),
                (Label::DeckNow, _) => work.hold(self.deck(&field)?, letters_done),
                (Label::Deck, _) if is_unkeyed(&field.value()) => {}
                (Label::Deck | Label::StartingDeck, _) => work.other_decks.push(self.deck(&field)?),
                (Label::Passphrase | Label::DeckToKey, _) => {
                    return Err(field.error("the key belongs above the first round, once"));
                }
                (label, _) if label.holds_a_choice() => {}
                _ => self.leave(&field),
            }
        }
        work.round_outputs.sort_by_key(|noted| noted.round);
        work.round_decks.sort_by_key(|noted| (noted.round, noted.step.is_none()));
        Ok(())
    }
}

/// The moment after which a step comes.
fn just_before(round: Round, step: Step) -> (Round, Option<Step>) {
    let earlier = DeckStep::UPDATE
        .map(DeckStep::step)
        .into_iter()
        .rfind(|&earlier| earlier < step);
    match earlier {
        Some(step) => (round, Some(step)),
        None => (Round { number: round.number.saturating_sub(1), ..round }, None),
    }
}
