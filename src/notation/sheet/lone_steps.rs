//! Steps that are checked alone, from a deck that the sheet gives as it was before them.
//!
//! ```text
//! Before triple cut: ...
//! Triple cut: ...
//! Count cut: ...
//! ```

use super::error::{SheetError, SheetFault};
use super::fields::SheetField;
use super::label::Label;
use super::state::SheetReader;
use super::texts::letters_of;
use crate::cipher::{DeckStep, Step};
use crate::work::{Key, LoneStep, Output, StepResult};

impl SheetReader {
    /// Takes each deck given before a step, with the steps that follow it.
    ///
    /// If there is a key, the fields from the first round's heading on are left, to be checked against that key.
    pub fn take_lone_steps(&mut self, given: Option<&Key>) -> Result<Vec<LoneStep>, SheetError> {
        let has_key = given.is_some() || self.fields.all.iter().any(|field| field.label.may_be_the_key());
        let end = if has_key {
            self.fields.above_rounds().len()
        } else {
            self.fields.all.len()
        };
        let under_rounds = self.fields.all.split_off(end);

        let mut fields = std::mem::take(&mut self.fields.all).into_iter().peekable();
        let mut lone_steps = Vec::new();
        while let Some(field) = fields.next() {
            let Label::Before(_, step) = field.label else {
                self.fields.all.push(field);
                continue;
            };
            let mut results = Vec::new();
            while let Some(result) = fields.next_if(belongs_to_step) {
                if result.is_filled() {
                    results.push(result);
                }
            }
            lone_steps.extend(self.steps_from(&field, step, &results)?);
        }
        self.fields.all.extend(under_rounds);
        Ok(lone_steps)
    }

    /// Each of the `results` is checked from the deck before it, through any steps that were not written down.
    fn steps_from(
        &mut self,
        start: &SheetField,
        first: Step,
        results: &[SheetField],
    ) -> Result<Vec<LoneStep>, SheetError> {
        let mut steps_left = self.rest_of_round(first, results);
        let mut before = self.deck(start)?;
        let mut lone_steps = Vec::new();
        // A line such as `Letter: K` is not a result; `rest_of_round` reads it.
        for field in results.iter().filter(|field| field.label != Label::Answer) {
            let named = match field.label {
                // `After:` names no step, so it is the one that the starting deck came before.
                Label::Place(_, step) => step.unwrap_or(first),
                _ => Step::Output,
            };
            let steps: Vec<_> = steps_left.extract_if(.., |step| step.step() <= named).collect();
            let is_reached = steps.last().is_some_and(|last| last.step() == named);
            let result = if named == Step::Output {
                StepResult::Output(self.one_output(field)?)
            } else if is_reached {
                StepResult::Deck(self.deck(field)?)
            } else if named == Step::LetterCut {
                return Err(field.error(SheetFault::LetterCutWithoutLetter));
            } else {
                return Err(field.error(SheetFault::StepOutOfOrder { step: named, deck_line: start.line }));
            };
            lone_steps.push(LoneStep { line: Some(field.line), before, steps, result });
            if let StepResult::Deck(after) = result {
                if after.size() != before.size() {
                    return Err(field.error(SheetFault::DeckSizeChanged));
                }
                before = after;
            }
        }
        self.leave_unused_answers(results, &lone_steps);
        if lone_steps.is_empty() {
            return Err(start.error(SheetFault::NoStepResult(first)));
        }
        Ok(lone_steps)
    }

    /// Only the first such line has a use, and only if a letter cut was made by it.
    fn leave_unused_answers(&mut self, results: &[SheetField], lone_steps: &[LoneStep]) {
        let mut steps = lone_steps.iter().flat_map(|lone| &lone.steps);
        let used = usize::from(steps.any(|step| matches!(step, DeckStep::LetterCut(_))));
        for field in results.iter().filter(|field| field.label == Label::Answer).skip(used) {
            self.leave(field);
        }
    }

    /// The steps from `first` on. They end in a letter cut if a line such as `Letter: K` gives its letter.
    fn rest_of_round(&self, first: Step, results: &[SheetField]) -> Vec<DeckStep> {
        let mut steps = DeckStep::UPDATE.to_vec();
        if let Some(field) = results.iter().find(|field| field.label == Label::Answer)
            && let Some(&letter) = letters_of(&field.value(), self.setting.spelling).first()
        {
            steps.push(DeckStep::LetterCut(letter));
        }
        steps.retain(|step| step.step() >= first);
        steps
    }

    fn one_output(&mut self, field: &SheetField) -> Result<Output, SheetError> {
        match self.outputs(field)?[..] {
            [output] => Ok(output),
            _ => Err(field.error(SheetFault::NotOneOutput)),
        }
    }
}

/// Whether it is what a step gave, or the letter for a letter cut. The heading of a whole round is neither.
fn belongs_to_step(field: &SheetField) -> bool {
    matches!(
        field.label,
        Label::Place(None, _) | Label::Place(_, Some(_)) | Label::Output | Label::Answer
    )
}
