//! What goes around the reports on a sheet's messages: what was read of each, and what is still to be asked.

use super::paragraph::{Paragraph, bulleted, capitalised};
use super::receipt::{Receipt, not_read_sentence};
use crate::notation::{counted, listed};
use crate::reading::{CheckedMessage, Outcome, Question, Reading, Verdict};

/// The most questions that are put at once.
const MOST_ASKED: usize = 4;

/// What a message's report opens with. Work that is not from a sheet has nothing.
pub fn opening_paragraph(reading: &Reading, checked: &CheckedMessage) -> Option<Paragraph> {
    let message = &reading.messages[checked.index];
    let receipt = Receipt::of(message).sentences();
    let lines = if reading.messages.len() > 1 {
        vec![format!("Message {}, from line {}.", checked.index + 1, message.line), receipt]
    } else {
        [receipt].into_iter().chain(not_read_sentence(reading)).collect()
    };
    reading.is_from_sheet().then(|| Paragraph::Remark(lines.join("\n")))
}

/// How several messages came out, which is said before any of them.
pub fn summary_paragraph(reading: &Reading, outcome: &Outcome) -> Option<Paragraph> {
    if reading.messages.len() < 2 {
        return None;
    }
    let wrong = outcome.checked.iter().filter(|message| !message.assessment.is_right());
    let wrong: Vec<_> = wrong.map(|message| message.index + 1).collect();
    let how = match wrong[..] {
        [] if outcome.checked.len() == reading.messages.len() => "Each is right.".into(),
        [] => format!("Only {} could be checked.", outcome.checked.len()),
        [number] => format!("Message {number} is wrong."),
        _ => format!("Messages {} are wrong.", listed(wrong)),
    };
    let count = format!("There are {}. {how}", counted(reading.messages.len(), "message"));
    let lines: Vec<_> = [count].into_iter().chain(not_read_sentence(reading)).collect();
    Some(Paragraph::Remark(lines.join("\n")))
}

/// What was read, where nothing could be checked. It may be the reason why.
pub fn receipt_of_unchecked(reading: &Reading) -> String {
    let receipts = reading
        .messages
        .iter()
        .take(MOST_ASKED)
        .map(|message| Receipt::of(message).sentences());
    let lines: Vec<_> = receipts.chain(not_read_sentence(reading)).collect();
    lines.join("\n")
}

/// The first few questions, a line each.
pub fn asked(questions: &[Question]) -> Vec<String> {
    let mut lines: Vec<_> = questions.iter().take(MOST_ASKED).map(Question::to_string).collect();
    if questions.len() > MOST_ASKED {
        lines.push(format!("there are {} more such questions", questions.len() - MOST_ASKED));
    }
    lines
}

/// Says that the check did not cover everything, if it did not.
pub fn closing_paragraph(outcome: &Outcome) -> Option<Paragraph> {
    match outcome.verdict() {
        _ if outcome.questions.is_empty() => None,
        Verdict::Unsure => {
            Some(Paragraph::Wrong("That is not all of the work, so the work is not called right.".into()))
        }
        Verdict::Right | Verdict::Wrong => {
            let lines: Vec<_> = asked(&outcome.questions).iter().map(|line| capitalised(line) + ".").collect();
            Some(Paragraph::Remark(bulleted("Some of the work was not checked:", &lines)))
        }
    }
}
