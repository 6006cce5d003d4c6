//! What a rescue found, for people. A sender's slips are only ever inferred, so they are always called likely.

use super::explained::{Worker, explanation};
use super::paragraph::{Paragraph, number_range};
use crate::cipher::Alphabet;
use crate::diagnosis::rescue::{Doubt, Plaintext, Rescued};
use crate::notation::listed;

/// The plaintext in fives, with the letters in doubt in lower case if they can be marked so.
pub fn marked_plaintext(plaintext: &Plaintext) -> String {
    let alphabet = plaintext.alphabet;
    let marks_doubts = can_mark_by_case(alphabet);
    let mut marked = String::new();
    for (index, &letter) in plaintext.letters.iter().enumerate() {
        if alphabet.starts_later_group(index) {
            marked.push(' ');
        }
        if marks_doubts && plaintext.is_unsure[index] {
            marked.extend(alphabet.shown(letter).to_lowercase());
        } else {
            marked.push(alphabet.shown(letter));
        }
    }
    marked
}

fn can_mark_by_case(alphabet: Alphabet) -> bool {
    alphabet.letters().all(|letter| alphabet.symbol(letter).is_uppercase())
}

/// What is to be said of the plaintext. `how_to_try_harder` says how a thorough search is asked for.
pub fn rescue_paragraphs(rescued: &Rescued, how_to_try_harder: &str) -> Vec<Paragraph> {
    let mut paragraphs = Vec::new();
    if !rescued.slips.is_empty() {
        paragraphs.push(Paragraph::Remark("It does not decrypt as it stands. This is the likeliest cause:".into()));
        for slip in &rescued.slips {
            paragraphs.push(Paragraph::Wrong(explanation(slip, Worker::Sender)));
        }
    } else if rescued.is_confident() && rescued.plaintext.unsure_letters() > 0 {
        paragraphs.push(Paragraph::Remark("No slip was found, so this is the plain decryption.".into()));
    } else if rescued.is_confident() {
        paragraphs.push(Paragraph::Right("No slip was found: the message decrypts as it is.".into()));
    }
    let unsure = rescued.plaintext.unsure_letters();
    // If every letter is in doubt, a list of them would say nothing.
    if unsure > 0 && unsure < rescued.plaintext.letters.len() {
        let stretches = rescued.plaintext.unsure_stretches();
        let stretches = listed(stretches.iter().map(|letters| number_range(*letters.start(), *letters.end())));
        let lead_in = if can_mark_by_case(rescued.plaintext.alphabet) {
            "Lower case marks the letters in doubt"
        } else {
            "These letters are in doubt"
        };
        paragraphs.push(Paragraph::Remark(format!("{lead_in}: {stretches}.")));
    }
    paragraphs.extend(why_not_confident(rescued, how_to_try_harder).map(Paragraph::Remark));
    paragraphs
}

pub fn why_not_confident(rescued: &Rescued, how_to_try_harder: &str) -> Option<String> {
    let mut text = match rescued.doubt.as_ref()? {
        Doubt::Interrupted => {
            "The search was stopped before its end, so nothing is concluded. This is the plain decryption.".into()
        }
        Doubt::Noise => {
            "This is the plain decryption, and no reading can be told from noise. The key may be wrong, or the \
             message too short or in code; for another language, give a sample of it."
                .into()
        }
        Doubt::Thin => "This is a guess: there are too few letters like the language to tell it from noise.".into(),
        Doubt::BreaksOff(letters) => format!(
            "Only the first {letters} letters could be read. The rest is in code, or something happened there that I \
             can't name. Words that are known to be in it may help, as a crib."
        ),
        Doubt::MostlyOdd => {
            "More than half of it is unlike the language, so it cannot be vouched for. If that much is \
             names or code groups, it may well be right."
                .into()
        }
        Doubt::LacksCrib(words) => {
            format!(
                "This reading lacks {}, from the crib.",
                listed(words.iter().map(|word| rescued.plaintext.alphabet.spelled(word)))
            )
        }
    };
    if rescued.could_try_harder {
        text += &format!(" A slower search may find more: {how_to_try_harder}.");
    }
    Some(text)
}
