//! Why a figure of ours differs from the paper's, and what was tried in order to get the paper's.

use crate::lab::{DifferenceReason, LabFinding};
use crate::notation::listed;

pub fn reason(why: DifferenceReason) -> &'static str {
    match why {
        DifferenceReason::UnreproducedRuns => {
            "We believe ours, which a separate program also gives. We tried letters and cards, jokers dropped and \
             kept, runs of exactly that length, and the excess over chance; none gives the paper's, whose runs of five \
             are half as common as its runs of four."
        }
        DifferenceReason::RoundedEntropy => {
            "The paper's formula gives 3.25763 nats, and it prints 3.2577. Turning that rounded figure into bits gives \
             its 4.6999 and its leak of 0.0005 exactly, so the difference is rounding."
        }
        DifferenceReason::RoundedRepeatRate => {
            "The paper rounds the repeat rate to 1/22.5, which gives its 2222. The measured rate of 0.04447 gives ours."
        }
        DifferenceReason::JokerPlacings => {
            "The paper's sums take in some placings where the jokers move each other, and take all placings to be \
             equally likely. We count those placings apart; with all of them added, ours is above the paper's."
        }
        DifferenceReason::RejoinedPairs => {
            "The paper's formula, which we reproduce, has each update part pairs afresh. But a joker puts back \
             together the pair that it parted a round before, so the deck mixes far more slowly."
        }
        DifferenceReason::MeetingPaths => {
            "The paper reasons that so few decks have two pre-images that cycles are like a bijection's. Any fixed \
             share of them makes paths meet after about the root of the states, as a random map with our counts shows."
        }
        DifferenceReason::Luck => {
            "This one agrees at the usual seed and rounds. One 95% interval in twenty misses by luck, so try more \
             rounds, or another seed."
        }
    }
}

/// Why our findings differ from the paper's. Those that come in turn and differ for one reason share a paragraph.
pub fn reason_paragraphs(findings: &[LabFinding]) -> Vec<String> {
    let mut groups: Vec<(DifferenceReason, Vec<String>)> = Vec::new();
    for finding in findings {
        let Some(why) = finding.why_it_differs() else {
            continue;
        };
        let label = format!("\"{}\"", finding.label);
        match groups.last_mut() {
            Some((last, labels)) if *last == why => labels.push(label),
            _ => groups.push((why, vec![label])),
        }
    }
    groups
        .into_iter()
        .map(|(why, labels)| format!("Why we differ on {}. {}", listed(labels), reason(why)))
        .collect()
}

/// A line that sends the reader to the reasons, where a small screen has no room for them.
pub fn pointer_to_reasons(findings: &[LabFinding]) -> Option<String> {
    match findings.iter().filter(|finding| finding.why_it_differs().is_some()).count() {
        0 => None,
        1 => Some("One figure differs from the paper's. Tab says why, and which to believe.".into()),
        count => Some(format!("{count} figures differ from the paper's. Tab says why, and which to believe.")),
    }
}
