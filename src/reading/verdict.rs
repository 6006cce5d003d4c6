//! The one place that says whether work is right.
//!
//! It is right only if there is no question about it and every message passes its check. It is wrong if any message
//! fails, whatever else is in doubt, with one exception. A message that fails on a guess at its parts is not blamed,
//! unless the search finds a slip that explains it. The guess is what is asked about then.

use super::question::Question;
use super::role::{Assumption, Role};
use super::sheet::{ReadMessage, Reading};
use crate::diagnosis::check::{Assessment, Confidence, Finding, Inspection};
use crate::diagnosis::{Effort, Watch};
use crate::work::Quantity;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Right,
    Wrong,
    /// Nothing is known to be wrong, but there is a question.
    Unsure,
}

/// A message that was checked, and whose check can be believed.
#[derive(Clone, Debug)]
pub struct CheckedMessage {
    /// Its index among the reading's messages.
    pub index: usize,
    pub inspection: Inspection,
    pub assessment: Assessment,
}

#[derive(Clone, Debug)]
pub struct Outcome {
    pub checked: Vec<CheckedMessage>,
    pub questions: Vec<Question>,
}

impl Outcome {
    pub fn verdict(&self) -> Verdict {
        if self.checked.iter().any(|message| !message.assessment.is_right()) {
            Verdict::Wrong
        } else if self.questions.is_empty() && !self.checked.is_empty() {
            Verdict::Right
        } else {
            Verdict::Unsure
        }
    }

    /// The message that most needs looking at: the first that is wrong, or else the first.
    pub fn foremost(&self) -> Option<&CheckedMessage> {
        self.checked.iter().min_by_key(|message| message.assessment.is_right())
    }
}

impl Reading {
    pub fn check(&self, effort: Effort, watch: &Watch) -> Outcome {
        let mut checked = Vec::new();
        let mut questions = self.questions.clone();
        for (index, message) in self.messages.iter().enumerate() {
            let inspection = match Inspection::new(message.paper.clone()) {
                Ok(inspection) => inspection,
                Err(error) => {
                    questions.push(Question::new((self.messages.len() > 1).then_some(message.line), error));
                    continue;
                }
            };
            let assessment = inspection.assess(effort, watch);
            if let Some(guess) = doubtful_guess(message, &assessment) {
                questions.push(Question::about_guess(guess));
                continue;
            }
            questions.extend(unchecked_cards(&assessment));
            checked.push(CheckedMessage { index, inspection, assessment });
        }
        questions.sort_by_key(|question| question.line.unwrap_or(usize::MAX));
        Outcome { checked, questions }
    }
}

/// Any letters will do as padding, so of the working only cards can be left unchecked for want of something.
fn unchecked_cards(assessment: &Assessment) -> Option<Question> {
    let mut unchecked = assessment.cells.unchecked.iter();
    let cell = unchecked.find(|cell| matches!(cell.quantity, Quantity::TopCard | Quantity::BottomCard))?;
    let problem = format!("the cards under \"{}\" cannot be checked without the key; give that too", cell.heading);
    Some(Question::new(cell.line, problem))
}

/// A guess that could be why the message fails its check.
fn doubtful_guess<'a>(message: &'a ReadMessage, assessment: &Assessment) -> Option<&'a Assumption> {
    let mut guesses = message.assumptions.iter().filter(|assumed| assumed.is_guess);
    let Some(report) = &assessment.report else {
        let is_mostly_wrong = assessment.sums.as_ref().is_some_and(|sums| 2 * sums.wrong.len() > sums.checked);
        return guesses.next().filter(|_| is_mostly_wrong);
    };
    if matches!(
        report.finding,
        Finding::Right | Finding::Explained { confidence: Confidence::Certain | Confidence::Likely, .. }
    ) {
        return None;
    }
    // A wrong letter is wrong whatever the keystream and the decks beside it may be.
    let has_wrong_letter = report.comparison.letters.is_some_and(|letters| letters.mismatch.is_some());
    // And a deck that has its place in a log is wrong whatever the texts may be.
    let has_wrong_deck = report.comparison.wrong_deck().is_some_and(|wrong| wrong.round.is_some());
    guesses.find(|guess| match guess.role {
        Role::Passphrase | Role::StartingDeck => true,
        Role::Deck | Role::Keystream => !has_wrong_letter && !has_wrong_deck,
        _ => !has_wrong_deck,
    })
}
