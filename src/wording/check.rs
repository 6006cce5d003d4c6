//! What the check found, in words for people and in fields for scripts.

use serde::Serialize;

use crate::cipher::{Deck, Round, SuitOrder};
use crate::diagnosis::check::{Candidate, Comparison, Finding, Restart, moment};
use crate::diagnosis::search::{Evidence, Story, Walk};
use crate::notation::grouped;
use crate::slips::Slip;
use crate::wording::{ExplainedSlip, Paragraph};
use crate::work::Work;

/// The most alternatives that are put in words.
const MOST_SHOWN: usize = 5;

#[derive(Clone, Debug, Serialize)]
pub struct Report {
    pub ok: bool,
    first_wrong_letter: Option<usize>,
    explained: bool,
    /// No other story fits as well, and enough work follows each slip to bear it out.
    settled: bool,
    slips: Vec<ExplainedSlip>,
    alternatives: Vec<Vec<ExplainedSlip>>,
    #[serde(skip)]
    pub parts: Vec<Paragraph>,
    /// Where the first slip in the cards was made, the deck that should have resulted, and the one that did.
    #[serde(skip)]
    pub decks: Option<(String, Deck, Deck)>,
    #[serde(skip)]
    pub restart: Option<Restart>,
    #[serde(skip)]
    pub order: SuitOrder,
}

impl Report {
    pub(crate) fn of(walk: &Walk, work: &Work, finding: &Finding) -> Self {
        let comparison = Comparison::new(walk, work);
        let tell = |story: &Story| walk.tell(work, story, work.who());
        let tell_all =
            |stories: &[Candidate]| distinct(stories.iter().map(|(story, deck)| (tell(story), *deck)).collect());
        let (slips, mut others) = match finding {
            Finding::Right | Finding::OutOfReach(_) => Default::default(),
            Finding::Explained { stories, .. } => (tell(&stories[0].0), tell_all(stories)),
            Finding::TooShort(stories) => (Vec::new(), tell_all(stories)),
            Finding::Unexplained(story) => (tell(story), Vec::new()),
        };
        let ends_alike = others.iter().all(|other| other.1 == others[0].1);
        others.retain(|other| other.0 != slips);
        let alternatives: Vec<_> = others.into_iter().map(|other| other.0).collect();

        let compared = comparison.parts();
        let first_wrong_letter = compared.iter().filter_map(|part| part.wrong?.1).min();
        let sentences = compared.iter().map(|part| part.sentence.as_str()).collect::<Vec<_>>().join(" ");
        let ok = matches!(finding, Finding::Right);
        let mut parts = vec![if ok { Paragraph::Right(sentences) } else { Paragraph::Remark(sentences) }];
        if matches!(finding, Finding::Explained { is_sure: false, .. }) {
            parts.push(Paragraph::Remark(
                "Too few letters follow to tell what happened. This is the likeliest story that fits:".into(),
            ));
        }
        parts.extend(slips.iter().map(|slip| Paragraph::Wrong(slip.explanation.clone())));
        let following =
            first_wrong_letter.map_or(0, |first| work.written().len().max(work.outputs.len()).saturating_sub(first));
        parts.extend(outcome(walk, work, finding, following).map(Paragraph::Remark));
        parts.extend(rivals(&slips, &alternatives).map(Paragraph::Remark));
        let is_sure = matches!(finding, Finding::Right | Finding::Explained { is_sure: true, .. });
        let settled = is_sure && alternatives.is_empty();
        if !settled {
            parts.push(Paragraph::Remark(further_evidence(work, is_sure && ends_alike, &slips)));
        }
        if first_wrong_letter.is_some() && !work.written().is_empty() {
            parts.push(Paragraph::Right(format!(
                "The right {} is {}.",
                work.result_name(),
                grouped(&comparison.letters)
            )));
        }

        let shown = slips.iter().find_map(|slip| Some((slip.at, slip.decks?)));
        let decks = shown.map(|((round, step), (right, made))| (moment(round, Some(step)), right, made));

        let rounds = slips.iter().map(|slip| slip.at.0).chain(compared.iter().filter_map(|part| Some(part.wrong?.0)));
        let round = rounds.min().map(|round| if round == Round::KEYED { Round::message(1) } else { round });
        let right = comparison.rounds.iter().find(|played| Some(played.round) == round.filter(|_| !ok));
        Self {
            ok,
            first_wrong_letter,
            explained: matches!(finding, Finding::Right | Finding::Explained { .. }),
            settled,
            slips,
            alternatives,
            parts,
            decks,
            restart: right.map(|right| Restart::at(walk, work, right)),
            order: walk.rules.suit_order,
        }
    }
}

/// One step can give one result by two names; the likelier name stands for both.
fn distinct(stories: Vec<(Vec<ExplainedSlip>, Deck)>) -> Vec<(Vec<ExplainedSlip>, Deck)> {
    let is_same = |one: &ExplainedSlip, other: &ExplainedSlip| {
        (one.round, one.at, one.decks) == (other.round, other.at, other.decks) && (one.decks.is_some() || one == other)
    };
    let mut kept: Vec<(Vec<ExplainedSlip>, Deck)> = Vec::new();
    for (story, deck) in stories {
        if !kept.iter().any(|(other, _)| story.iter().zip(other).all(|(one, other)| is_same(one, other))) {
            kept.push((story, deck));
        }
    }
    kept
}

fn outcome(walk: &Walk, work: &Work, finding: &Finding, following: usize) -> Option<String> {
    let those = |story: &Story| match (story.len(), story.faults.len()) {
        (1, 0) => "that one habit".into(),
        (1, _) => "that one slip".into(),
        (count, _) => format!("those {count} slips"),
    };
    Some(match finding {
        Finding::Right | Finding::Explained { is_sure: false, .. } => return None,
        Finding::OutOfReach(most) => {
            format!("Slips are sought in at most {most} letters of which nothing is written down, and this is further.")
        }
        Finding::Explained { stories, is_sure: true } if following > 1 && !work.written().is_empty() => {
            format!("With {}, all of your other {following} letters follow.", those(&stories[0].0))
        }
        Finding::Explained { stories, is_sure: true } => {
            format!("With {}, everything that you gave follows.", those(&stories[0].0))
        }

        Finding::TooShort(_) => {
            "There are too few letters to tell what happened: some slip would fit almost any.".into()
        }
        Finding::Unexplained(story) if story.len() > 0 => {
            let reached = walk
                .follow(work, story, work.letters())
                .last()
                .map_or(0, |played| work.letters_done(played.after.cursor));
            format!(
                "With {}, your work follows up to letter {reached}. Nothing that is known explains the rest.",
                those(story)
            )
        }
        Finding::Unexplained(_) if (1..6).contains(&following) && work.decks().next().is_none() => {
            "No one slip explains that, and too few letters follow to tell what did.".into()
        }
        Finding::Unexplained(_) => "No known slip or habit, and no few of them together, explains that.".into(),
    })
}

/// The alternatives, each by the slips in which it differs.
fn rivals(slips: &[ExplainedSlip], alternatives: &[Vec<ExplainedSlip>]) -> Option<String> {
    let is_exchange = |told: &&ExplainedSlip| matches!(told.slip, Some((Slip::NeighboursExchanged(_), _)));
    let own =
        |story: &'_ [ExplainedSlip]| story.iter().filter(|told| !slips.contains(told)).cloned().collect::<Vec<_>>();
    let differences = alternatives.iter().map(|story| own(story));
    let (exchanges, others): (Vec<_>, Vec<_>) =
        differences.partition(|told| told.iter().all(|told| is_exchange(&told)));
    let mut lines: Vec<_> =
        others.iter().map(|told| Vec::from_iter(told.iter().map(|told| told.explanation.as_str())).join(" ")).collect();
    // An exchange shows only when one of its cards is used, so it has many places.
    let rounds = || exchanges.iter().flatten().map(|told| told.at.0);
    match (&exchanges[..], rounds().min().zip(rounds().max())) {
        ([only], _) => lines.push(only[0].explanation.clone()),
        (_, Some((first, last))) if first == last => {
            lines.push(format!("Two cards changed places at another step of {first}."))
        }
        (_, Some((first, last))) => {
            lines.push(format!("Two cards changed places at some other time from {first} to {last}."))
        }
        _ => {}
    }
    if lines.len() > MOST_SHOWN {
        let more = lines.split_off(MOST_SHOWN - 1).len();
        lines.push(format!("And {more} more."));
    }
    let heading = if slips.is_empty() { "Any of these fits:" } else { "This fits as well:" };
    let heading = if lines.len() > 1 && !slips.is_empty() { "These fit as well:" } else { heading };
    (!lines.is_empty()).then(|| format!("{heading}\n- {}", lines.join("\n- ")))
}

fn further_evidence(work: &Work, rivals_end_alike: bool, slips: &[ExplainedSlip]) -> String {
    let has_deck = work.decks().next().is_some();
    let has_outputs = !work.outputs.is_empty() || !work.round_outputs.is_empty();

    match (rivals_end_alike, has_deck) {
        (true, _) if slips.iter().all(|slip| slip.decks.is_none()) && !has_outputs => {
            "They all leave the deck as it should be. Your keystream, if you wrote it down, would tell them apart."
                .into()
        }
        (true, _) => "They all leave the same deck, so only notes made at the time could tell them apart.".into(),
        (false, false) => {
            "To settle it, give the deck now in your hand, or ten more letters worked from it as it lies.".into()
        }
        (false, true) => {
            "To settle it, see that the key and the decks are typed rightly, and give any keystream, or decks \
                          noted along the way."
                .into()
        }
    }
}
