//! What a check found, for people. What is certain is stated, and what is only likely is called that.

use super::comparison::{comparison, moment};
use super::explained::{Worker, explanation};
use super::paragraph::Paragraph;
use crate::cipher::{Deck, Phase, Round};
use crate::diagnosis::check::{Confidence, Finding, Mystery, Report};
use crate::diagnosis::{Cause, ExplainedSlip, Incident};
use crate::notation::grouped;
use crate::slips::Spot;

/// The most alternatives that are put in words.
const MOST_SHOWN: usize = 4;

/// The report, but for its decks and its advice. `how_to_try_harder` says how a thorough search is asked for.
pub fn check_paragraphs(report: &Report, how_to_try_harder: &str) -> Vec<Paragraph> {
    let facts = comparison(report);
    let mut paragraphs = match &report.finding {
        Finding::Right => return vec![Paragraph::Right(facts)],
        Finding::Explained { slips, alternatives, confidence, leave_one_deck } => {
            let mut paragraphs = vec![Paragraph::Remark(format!("{facts}{}", lead_in(*confidence)))];
            paragraphs.extend(told(slips));
            let remarks = [
                (*confidence != Confidence::Thin).then(|| what_follows(report, slips)),
                rivals(slips, alternatives),
                (*confidence == Confidence::Thin || !alternatives.is_empty())
                    .then(|| how_to_settle(report, *leave_one_deck).into()),
            ];
            paragraphs.extend(remarks.into_iter().flatten().map(Paragraph::Remark));
            paragraphs
        }
        Finding::Unexplained { slips, mystery, fits } => {
            let lead_in = if slips.is_empty() {
                ""
            } else {
                " This is the likeliest start of it:"
            };
            let mut paragraphs = vec![Paragraph::Remark(format!("{facts}{lead_in}"))];
            paragraphs.extend(told(slips));
            paragraphs.push(Paragraph::Wrong(unnamed(report, slips, *mystery)));
            // A pile of slips that merely fits would only mislead.
            let fits: Vec<_> = fits.iter().filter(|story| story.len() <= slips.len() + 1).cloned().collect();
            let remarks = [
                rivals(slips, &fits).filter(|_| mystery.is_too_late),
                Some(how_to_go_further(report, *mystery, how_to_try_harder)),
            ];
            paragraphs.extend(remarks.into_iter().flatten().map(Paragraph::Remark));
            paragraphs
        }
        Finding::OutOfStep { .. } => {
            let doubt = "Either that count is wrong, or key numbers were dropped or used twice. The two texts would tell which.";
            vec![Paragraph::Remark(facts), Paragraph::Remark(doubt.into())]
        }
        Finding::OutOfReach(most) => {
            let limit = format!(
                "Slips are sought in at most {most} letters of which nothing is written down, and this is further."
            );
            vec![Paragraph::Remark(facts), Paragraph::Remark(limit)]
        }
        Finding::Interrupted => {
            let stopped = "The search was stopped before its end, so nothing is concluded about the cause.";
            vec![Paragraph::Remark(facts), Paragraph::Remark(stopped.into())]
        }
    };
    if report.comparison.letters.is_some_and(|letters| letters.mismatch.is_some()) {
        let letters = grouped(&report.comparison.right_letters);
        paragraphs.push(Paragraph::Right(format!("The right {} is {letters}.", report.work.result_name())));
    }
    paragraphs
}

fn told(slips: &[ExplainedSlip]) -> impl Iterator<Item = Paragraph> {
    slips.iter().map(|slip| Paragraph::Wrong(explanation(slip, Worker::You)))
}

fn lead_in(confidence: Confidence) -> &'static str {
    match confidence {
        Confidence::Certain => "",
        Confidence::Likely => " This is the likeliest cause:",
        Confidence::Thin => " Too little work follows to be sure why, but this is the likeliest cause:",
    }
}

/// `that one slip`, `those 2 habits`.
fn those(slips: &[ExplainedSlip]) -> String {
    let are_habits = slips.iter().all(|slip| matches!(slip.cause, Cause::Habit { .. }));
    let noun = if are_habits { "habit" } else { "slip" };
    if slips.len() == 1 {
        format!("that one {noun}")
    } else {
        format!("those {} {noun}s", slips.len())
    }
}

fn what_follows(report: &Report, slips: &[ExplainedSlip]) -> String {
    let written = report.work.written().len();
    let following = report
        .comparison
        .first_wrong_letter()
        .map_or(0, |first| written.saturating_sub(first));
    if following > 1 && slips.len() == 1 {
        return format!("With {}, all of your other {following} letters follow.", those(slips));
    }
    format!("With {}, everything that you gave follows.", those(slips))
}

/// The alternatives, each by the slips in which it differs from the story that is told.
fn rivals(slips: &[ExplainedSlip], alternatives: &[Vec<ExplainedSlip>]) -> Option<String> {
    let told: Vec<_> = slips.iter().map(|slip| explanation(slip, Worker::You)).collect();
    let mut said = told.clone();
    let mut lines = Vec::new();
    let mut vague = Vec::new();
    for story in alternatives {
        let mut own: Vec<_> = story.iter().map(|slip| explanation(slip, Worker::You)).collect();
        own.retain(|sentence| !told.contains(sentence));
        // A story that only combines rivals which have had their own lines would say those again.
        if own.is_empty() || own.iter().any(|sentence| said.contains(sentence)) {
            continue;
        }
        said.extend(own.iter().cloned());
        let is_vague = story
            .iter()
            .any(|slip| matches!(slip.cause, Cause::SomeRearrangement | Cause::SeveralCards));
        if is_vague {
            vague.push(own.join(" "));
        } else {
            lines.push(own.join(" "));
        }
    }
    // The vague ones cover the most rounds, so they are never among those left out.
    let room = MOST_SHOWN.saturating_sub(vague.len()).max(2);
    let left_out = if lines.len() > room + 1 {
        lines.split_off(room).len()
    } else {
        0
    };
    lines.extend(vague);
    let heading = match (slips.is_empty(), lines.len()) {
        (_, 0) => return None,
        (true, 1) => "This would fit, but so might chance:",
        (true, _) => "Any of these would fit, but so might chance:",
        (false, 1) => "This fits as well:",
        (false, _) => "These fit as well:",
    };
    if left_out > 0 {
        lines.push(format!("There are {left_out} more."));
    }
    Some(format!("{heading}\n- {}", lines.join("\n- ")))
}

fn how_to_settle(report: &Report, leave_one_deck: bool) -> &'static str {
    let moves_no_card = report.finding.slips().iter().all(|slip| slip.decks.is_none());
    let has_rivals = !report.finding.alternatives().is_empty();
    if has_rivals && leave_one_deck && moves_no_card && !report.work.has_outputs() && !report.work.written().is_empty()
    {
        "They all leave the same deck. Your keystream, if you wrote it down, may tell them apart."
    } else if has_rivals && (leave_one_deck || report.work.has_decks()) {
        "They all leave the same deck, so only notes made at the time could tell them apart."
    } else {
        "To settle it, give the deck now in your hand, or ten more letters worked from it as it lies."
    }
}

/// What can be said of a cause that has no name.
fn unnamed(report: &Report, slips: &[ExplainedSlip], mystery: Mystery) -> String {
    let mut text = String::new();
    if !slips.is_empty() && mystery.letters_followed > 0 {
        text += &format!("With {}, your work follows up to letter {}. ", those(slips), mystery.letters_followed);
    }
    let something = if slips.is_empty() {
        "Something"
    } else {
        "Something else"
    };
    let is_from_the_start = slips.is_empty() && mystery.letters_followed == 0 && report.work.letters_given() > 0;
    text += &match mystery.near {
        Some(Round::LAYOUT) => format!("{something} happened near the start that I can't name."),
        Some(round) if is_from_the_start && round.phase == Phase::Message => {
            format!("{something} happened that I can't name, with the key or in the first round.")
        }
        Some(Round::KEYED) => format!("{something} happened in keying that I can't name."),
        Some(round) => format!("{something} happened near {round} that I can't name."),
        None => format!("{something} happened that I can't name, and the deck alone does not say when."),
    };
    if mystery.is_too_late {
        text += " Too few letters follow to tell what.";
    }
    text
}

fn how_to_go_further(report: &Report, mystery: Mystery, how_to_try_harder: &str) -> String {
    let mut text = String::new();
    if mystery.letters_followed == 0 {
        text += "See that the key is the one that you used. ";
    }
    text += if report.work.has_decks() {
        "See that each deck is typed as it lies, and give any decks or keystream that you noted along the way."
    } else {
        "The deck now in your hand would say more than the letters can."
    };
    if mystery.could_try_harder {
        text += &format!(" A slower search may find it: {how_to_try_harder}.");
    }
    text
}

/// The right deck and the wrong one, where the first slip of the cards was made.
pub struct ShownDecks {
    pub caption: String,
    pub right: Deck,
    pub made: Deck,
}

pub fn shown_decks(report: &Report) -> Option<ShownDecks> {
    let (slip, decks) = report.finding.slips().iter().find_map(|slip| Some((slip, slip.decks?)))?;
    let moment = match slip.cause {
        Cause::Once(Incident { spot: Spot::Passphrase, .. }) => format!("after the slip in {}", slip.round),
        _ => moment(slip.round, Some(slip.step)),
    };
    let is_certain = matches!(report.finding, Finding::Explained { confidence: Confidence::Certain, .. });
    let caption = if is_certain {
        format!("The decks {moment}")
    } else {
        format!("The likely decks {moment}")
    };
    Some(ShownDecks { caption, right: decks.right, made: decks.made })
}
