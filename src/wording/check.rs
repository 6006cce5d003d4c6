//! What a check found, for people. What is certain is stated, and what is only likely is called that.

use super::comparison::{comparison, moment};
use super::explained::{Worker, explanation};
use super::paragraph::{Paragraph, bulleted};
use crate::cipher::{Deck, Phase, Round};
use crate::diagnosis::check::{Confidence, Finding, Mystery, Report};
use crate::diagnosis::{Cause, ExplainedSlip, Incident};
use crate::slips::Spot;

/// How many alternatives a list aims to show. [`rivals`] says when it shows more.
const MOST_SHOWN: usize = 4;
/// There is room for this many exact alternatives, however many vague ones there are.
const LEAST_EXACT_SHOWN: usize = 2;

/// The report, but for its decks and its advice. `how_to_try_harder` says how a thorough search is asked for.
pub fn check_paragraphs(report: &Report, how_to_try_harder: &str) -> Vec<Paragraph> {
    let facts = comparison(report);
    let mut paragraphs = match &report.finding {
        Finding::Right => return vec![Paragraph::Right(facts)],
        Finding::Explained { confidence, leave_one_deck, .. } => {
            let mut paragraphs = explained(report, &facts, *confidence);
            if *confidence == Confidence::Thin || !leave_one_deck || !report.finding.alternatives().is_empty() {
                paragraphs.push(Paragraph::Remark(how_to_settle(report, *leave_one_deck).into()));
            }
            paragraphs
        }
        Finding::Unexplained { mystery, .. } => {
            let mut paragraphs = unexplained(report, &facts, *mystery);
            paragraphs.push(Paragraph::Remark(how_to_go_further(report, *mystery, how_to_try_harder)));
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
        let letters = report.work.rules.alphabet.grouped(&report.comparison.right_letters);
        paragraphs.push(Paragraph::Right(format!("The right {} is {letters}.", report.work.result_name())));
    }
    paragraphs
}

/// The facts, the slips that account for them, and whatever else would.
fn explained(report: &Report, facts: &str, confidence: Confidence) -> Vec<Paragraph> {
    let slips = report.finding.slips();
    let mut paragraphs = vec![Paragraph::Remark(format!("{facts}{}", lead_in(confidence)))];
    paragraphs.extend(explanations(slips).map(Paragraph::Wrong));
    // That the rest follows from a story is no support for it when there is hardly any rest.
    if confidence != Confidence::Thin {
        paragraphs.push(Paragraph::Remark(what_follows(report, slips)));
    }
    if let Some(rivals) = rivals(slips, report.finding.alternatives()) {
        paragraphs.push(Paragraph::Remark(rivals));
    }
    paragraphs
}

/// The facts, any slips that account for the start of them, and where the rest begins.
fn unexplained(report: &Report, facts: &str, mystery: Mystery) -> Vec<Paragraph> {
    let slips = report.finding.slips();
    let lead_in = if slips.is_empty() {
        ""
    } else {
        " This is the likeliest start of it:"
    };
    let mut paragraphs = vec![Paragraph::Remark(format!("{facts}{lead_in}"))];
    paragraphs.extend(explanations(slips).map(Paragraph::Wrong));
    paragraphs.push(Paragraph::Wrong(unnamed(report, slips, mystery)));
    if mystery.is_too_late {
        // With so little work left, the true cause may be among the stories that fit but are not borne out.
        // Those that add more than one slip are left out, since a pile of slips can be made to fit anything.
        let mut fits = report.finding.alternatives().to_vec();
        fits.retain(|story| story.len() <= slips.len() + 1);
        if let Some(rivals) = rivals(slips, &fits) {
            paragraphs.push(Paragraph::Remark(rivals));
        }
    }
    paragraphs
}

fn explanations(slips: &[ExplainedSlip]) -> impl Iterator<Item = String> {
    slips.iter().map(|slip| explanation(slip, Worker::You))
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

/// Says that the slips account for the rest of the work.
fn what_follows(report: &Report, slips: &[ExplainedSlip]) -> String {
    let written = report.work.written().len();
    let letters_after_first_wrong = report
        .comparison
        .first_wrong_letter()
        .map_or(0, |first| written.saturating_sub(first));
    if letters_after_first_wrong > 1 && slips.len() == 1 {
        return format!("With {}, all of your other {letters_after_first_wrong} letters follow.", those(slips));
    }
    format!("With {}, everything that you gave follows.", those(slips))
}

/// A line for each alternative, which has the slips in which it differs from the story that is told.
#[derive(Default)]
struct RivalLines {
    exact: Vec<String>,
    /// Those of stories that do not say just which cards were moved.
    vague: Vec<String>,
}

fn rival_lines(slips: &[ExplainedSlip], alternatives: &[Vec<ExplainedSlip>]) -> RivalLines {
    let told: Vec<_> = explanations(slips).collect();
    let mut said = told.clone();
    let mut lines = RivalLines::default();
    for story in alternatives {
        let own: Vec<_> = explanations(story).filter(|sentence| !told.contains(sentence)).collect();
        // A story is left out if it adds nothing, or if it would repeat a sentence from an earlier rival's line.
        if own.is_empty() || own.iter().any(|sentence| said.contains(sentence)) {
            continue;
        }
        said.extend(own.iter().cloned());
        let is_vague = story
            .iter()
            .any(|slip| matches!(slip.cause, Cause::SomeRearrangement | Cause::SeveralCards));
        if is_vague {
            lines.vague.push(own.join(" "));
        } else {
            lines.exact.push(own.join(" "));
        }
    }
    lines
}

/// A list of as many alternatives as there is room for. None if none of them has anything to add.
fn rivals(slips: &[ExplainedSlip], alternatives: &[Vec<ExplainedSlip>]) -> Option<String> {
    let RivalLines { exact: mut lines, vague } = rival_lines(slips, alternatives);
    // The vague ones cover the most rounds, so they are never among those left out.
    let room = MOST_SHOWN.saturating_sub(vague.len()).max(LEAST_EXACT_SHOWN);
    // To leave out just one would save nothing, as saying so takes a line.
    let left_out = if lines.len() > room + 1 {
        lines.split_off(room).len()
    } else {
        0
    };
    lines.extend(vague);
    if lines.is_empty() {
        return None;
    }
    let heading = rivals_heading(slips, lines.len());
    if left_out > 0 {
        lines.push(format!("There are {left_out} more."));
    }
    Some(bulleted(heading, &lines))
}

fn rivals_heading(told: &[ExplainedSlip], rivals: usize) -> &'static str {
    match (told, rivals) {
        ([], 1) => "This would fit, but so might chance:",
        ([], _) => "Any of these would fit, but so might chance:",
        (_, 1) => "This fits as well:",
        (_, _) => "These fit as well:",
    }
}

/// What further evidence would confirm the story, or tell it from its rivals.
fn how_to_settle(report: &Report, leave_one_deck: bool) -> &'static str {
    let moves_no_card = report.finding.slips().iter().all(|slip| slip.decks.is_none());
    let has_rivals = !report.finding.alternatives().is_empty();
    let has_letters_but_no_keys = !report.work.written().is_empty() && !report.work.has_outputs();
    // A key number that was written down shows whether a slip came in finding it or in using it.
    let keystream_may_help = moves_no_card && has_letters_but_no_keys;
    if report.finding.slips().iter().any(ExplainedSlip::is_missing_card) {
        "To settle it, see whether your deck has every card."
    } else if has_rivals && leave_one_deck && keystream_may_help {
        "They all leave the same deck. Your keystream, if you wrote it down, may tell them apart."
    } else if has_rivals && (leave_one_deck || report.has_final_deck) {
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
    // If not even the first letter is right, the key is as much in doubt as the first round.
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
    text += if report.has_final_deck {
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
    // A slip in following the passphrase is not made in any one step.
    let moment = if matches!(slip.cause, Cause::Once(Incident { spot: Spot::Passphrase, .. })) {
        format!("after the slip in {}", slip.round)
    } else {
        moment(slip.round, Some(slip.step))
    };
    let is_certain = matches!(report.finding, Finding::Explained { confidence: Confidence::Certain, .. });
    let caption = if is_certain {
        format!("The decks {moment}")
    } else {
        format!("The likely decks {moment}")
    };
    Some(ShownDecks { caption, right: decks.right, made: decks.made })
}
