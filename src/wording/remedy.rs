//! What to do about wrong work.

use super::explained::option;
use crate::diagnosis::check::{Confidence, Correction, Finding, Remedy, Report, Restart};
use crate::diagnosis::{Cause, ExplainedSlip};
use crate::notation::{counted, listed};

/// More wrong letters than this are not listed one by one.
const MOST_CORRECTIONS: usize = 4;

/// For [`Remedy::LayOut`], the deck is to be shown after it.
pub fn advice(report: &Report) -> Option<String> {
    Some(match report.remedy.as_ref()? {
        Remedy::GoOnFrom(letters) => {
            format!("The cards themselves are right, for going on with letter {}.", letters + 1)
        }
        Remedy::Rewrite(corrections) => {
            // A final deck that was given is known to be right. Otherwise that follows only from the story.
            let is_known = report.has_final_deck
                || matches!(report.finding, Finding::Explained { confidence: Confidence::Certain, .. });
            let cards = if is_known {
                "Your deck is right as it is."
            } else {
                "Your deck is most likely right as it is."
            };
            format!("{} {cards}", to_put_it_right(report, &rewriting(report, corrections)))
        }
        Remedy::LayOut(restart) if report.finding.slips().iter().any(ExplainedSlip::is_missing_card) => {
            to_put_it_right(report, &format!("find the card; then {}", laying_out(restart)))
        }
        Remedy::LayOut(restart) => to_put_it_right(report, &laying_out(restart)),
    })
}

/// Work that keeps to another convention is wrong only if the other end does not.
fn to_put_it_right(report: &Report, how: &str) -> String {
    match options_that_make_it_right(&report.finding) {
        Some(options) => format!("If both ends agreed on {}, your work is right. If not, {how}.", listed(options)),
        None => format!("To put it right, {how}."),
    }
}

/// None unless the whole cause is habits that each have an option.
fn options_that_make_it_right(finding: &Finding) -> Option<Vec<String>> {
    let Finding::Explained { slips, .. } = finding else {
        return None;
    };
    let mut options = Vec::new();
    for slip in slips {
        if !matches!(slip.cause, Cause::Habit { .. }) {
            return None;
        }
        options.push(option(slip)?);
    }
    Some(options)
}

fn rewriting(report: &Report, corrections: &[Correction]) -> String {
    let wrong_letter = report.comparison.letters.filter(|letters| letters.mismatch.is_some());
    let Some(letters) = wrong_letter else {
        return "correct the key numbers that you noted".into();
    };
    if corrections.is_empty() || corrections.len() > MOST_CORRECTIONS {
        return format!("copy the right {} from letter {} on", report.work.result_name(), letters.right + 1);
    }
    let rules = report.work.rules;
    let changes = corrections.iter().map(|change| {
        format!(
            "letter {} from {} to {}",
            change.letter,
            rules.named(change.written),
            rules.named(change.right)
        )
    });
    format!("change {}", listed(changes))
}

fn laying_out(restart: &Restart) -> String {
    let kept = match restart.letters {
        0 => String::new(),
        1 => "keep your first letter, ".into(),
        letters => format!("keep your first {}, ", counted(letters, "letter")),
    };
    let comma = if kept.is_empty() { "" } else { "," };
    format!("{kept}lay out this deck{comma} and start again at {}", restart.round)
}
