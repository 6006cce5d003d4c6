//! What is concluded from a search: how sure it is, and what it cannot name.

use super::accounts::Accounts;
use super::cursor::WorkCursor;
use crate::cipher::Round;
use crate::diagnosis::explained::ExplainedSlip;
use crate::diagnosis::problem::Outcome;
use crate::diagnosis::search::{Searchable, Searcher};
use crate::diagnosis::story::Story;
use crate::diagnosis::suspect::Suspect;
use crate::slips::{BIT, Bits, PlacedSlip, Spot};
use crate::work::Work;

/// By how much the whole work must favour a story over its being unrelated to the key.
const RELATED: Bits = 9 * BIT;
/// By how much the work after a slip must favour it, for the slip to be stated as a fact.
const CERTAIN: Bits = 12 * BIT;
/// By how much it must favour a slip, for the slip to be told when something after it has no name.
const BEYOND_DOUBT: Bits = 24 * BIT;
/// If the work favours a slip by less than this, too few letters follow it to tell it from many others.
const THIN: Bits = 7 * BIT;
/// A lone slip in the last letters gains less than it costs. A likely one is still told, if it falls short by no
/// more than this.
const FORGIVEN: Bits = 8 * BIT;
/// A slip that costs less than this is a likely one.
const LIKELY: Bits = 17 * BIT;
/// With less evidence than this after the trouble, some slip would fit almost any letters. Six letters of A to Z
/// are just enough.
const TOO_LITTLE_LEFT: Bits = 28 * BIT;
/// A story that fits but is not believed is still listed, if it has at most this many more claims than what is.
const MOST_UNBELIEVED: usize = 3;

/// What can be said of why the work is as it is.
#[derive(Clone, Debug)]
pub enum Finding {
    Right,
    /// These slips reproduce all of the work.
    Explained {
        slips: Vec<ExplainedSlip>,
        alternatives: Vec<Vec<ExplainedSlip>>,
        confidence: Confidence,
        /// Whether the deck in hand would be the same by all of these stories.
        leave_one_deck: bool,
    },
    /// These slips, which may be none, reproduce the work as far as the mystery.
    Unexplained {
        slips: Vec<ExplainedSlip>,
        mystery: Mystery,
        /// Stories that reproduce it all, but that the work does not bear out.
        fits: Vec<Vec<ExplainedSlip>>,
    },
    /// The deck is a right one, but for another number of letters than was given. The count may simply be wrong, so
    /// the one slip that could also do that, if there is one, is no more than a fit.
    OutOfStep {
        fits: Vec<Vec<ExplainedSlip>>,
    },
    /// No search was made, as more than this many letters lie between two pieces of evidence.
    OutOfReach(usize),
    Interrupted,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Confidence {
    /// Nothing else fits, and plenty of work follows each slip.
    Certain,
    Likely,
    /// The likeliest of many, as few letters follow.
    Thin,
}

/// Something that went wrong and has no name.
#[derive(Clone, Copy, Debug)]
pub struct Mystery {
    /// None if a deck is wrong and nothing says since when.
    pub near: Option<Round>,
    /// How many letters follow from the slips that are named.
    pub letters_followed: usize,
    /// Whether too few letters follow it to tell.
    pub is_too_late: bool,
    /// Whether a thorough search would try more.
    pub could_try_harder: bool,
}

impl Finding {
    pub fn slips(&self) -> &[ExplainedSlip] {
        match self {
            Self::Explained { slips, .. } | Self::Unexplained { slips, .. } => slips,
            Self::Right | Self::OutOfStep { .. } | Self::OutOfReach(_) | Self::Interrupted => &[],
        }
    }

    /// The other stories that reproduce all of the work.
    pub fn alternatives(&self) -> &[Vec<ExplainedSlip>] {
        match self {
            Self::Explained { alternatives, .. } => alternatives,
            Self::Unexplained { fits, .. } | Self::OutOfStep { fits } => fits,
            Self::Right | Self::OutOfReach(_) | Self::Interrupted => &[],
        }
    }
}

/// A finding, and the story that it tells.
pub(super) struct Conclusion {
    pub finding: Finding,
    /// None unless the story accounts for all of the work.
    pub story: Option<Story>,
}

impl Conclusion {
    pub fn without_story(finding: Finding) -> Self {
        Self { finding, story: None }
    }
}

/// What comes of a search that has ended.
pub(super) fn conclude(searcher: &Searcher<Work>) -> Conclusion {
    let Some(told) = story_to_tell(searcher) else {
        return Conclusion::without_story(unexplained(searcher));
    };
    let mut accounts = Accounts::of(searcher).with_rivals(told.outcome);
    if accounts.is_empty() {
        return Conclusion::without_story(unexplained(searcher));
    }
    let likeliest = accounts.remove(0);
    let leave_one_deck = likeliest.deck.is_some() && accounts.iter().all(|other| other.deck == likeliest.deck);
    let alternatives: Vec<_> = accounts.into_iter().map(|account| account.slips).collect();
    let has_close_slips = searcher.best.clusters.iter().any(|cluster| cluster.slips() > 1);
    let has_rivals = !alternatives.is_empty() || likeliest.deck.is_none();
    let confidence = if told.least_surplus < THIN {
        Confidence::Thin
    } else if told.least_surplus < CERTAIN || has_close_slips || has_rivals {
        Confidence::Likely
    } else {
        Confidence::Certain
    };
    Conclusion {
        finding: Finding::Explained {
            slips: likeliest.slips,
            alternatives,
            confidence,
            leave_one_deck,
        },
        story: Some(likeliest.story),
    }
}

/// The finding for a right deck whose count of letters is wrong.
pub(super) fn out_of_step(searcher: &mut Searcher<Work>) -> Finding {
    searcher.meet_from_the_start();
    let slips = searcher.endings.iter().flat_map(|ending| &ending.story.slips);
    let suspects = one_suspect_per_slip(slips.filter(|placed| placed.spot == Spot::Key));
    let accounts = Accounts::of(searcher);
    let fits = suspects.into_iter().map(|suspect| accounts.explain(&[], &[suspect])).collect();
    Finding::OutOfStep { fits }
}

/// Each different slip where it is first placed, with a stretch that covers all the rounds in which it is placed.
fn one_suspect_per_slip<'a>(placings: impl Iterator<Item = &'a PlacedSlip>) -> Vec<Suspect> {
    let mut suspects: Vec<Suspect> = Vec::new();
    for &placed in placings {
        match suspects.iter_mut().find(|suspect| suspect.placed.slip == placed.slip) {
            Some(suspect) => suspect.stretch.include(placed.round),
            None => suspects.push(Suspect::just(placed)),
        }
    }
    suspects
}

/// A story that accounts for all of the work, and is likely enough to be given as its cause.
struct StoryToTell<'a> {
    outcome: &'a Outcome<WorkCursor>,
    /// By how much the work favours its weakest part.
    least_surplus: Bits,
}

fn story_to_tell<'a>(searcher: &'a Searcher<Work>) -> Option<StoryToTell<'a>> {
    let best = &searcher.best;
    if best.outcome.is_done {
        let least_surplus = best.clusters.iter().map(|cluster| cluster.surplus).min()?;
        let is_related = best.outcome.merit() >= RELATED;
        return is_related.then_some(StoryToTell { outcome: &best.outcome, least_surplus });
    }
    // What the search believes stops short of the end, but one likely slip in the last letters may be forgiven that.
    let ending = searcher.endings.first()?;
    let is_one_likely_slip = ending.story.len() == 1 && ending.story.cost() < LIKELY;
    let least_surplus = ending.merit() - best.outcome.merit();
    let is_forgiven = is_one_likely_slip && ending.merit() >= RELATED && least_surplus >= -FORGIVEN;
    is_forgiven.then_some(StoryToTell { outcome: ending, least_surplus })
}

fn unexplained(searcher: &Searcher<Work>) -> Finding {
    let work = searcher.problem.evidence;
    // A slip is told beside a mystery only if it is beyond doubt, since it may be a near miss for the mystery itself.
    let best = &searcher.best;
    let known = best.solid_part(BEYOND_DOUBT);

    let has_letters_left = known.end.cursor.letters_left(work) > 0;
    let parting = searcher.parting_round(known);
    // Only letters, and decks that are noted by round, tie the trouble to a round.
    let by_evidence = (has_letters_left || !work.round_decks.is_empty()).then(|| known.trouble());
    let mystery = Mystery {
        near: parting.or(by_evidence),
        letters_followed: known.end.cursor.letters_followed(work),
        is_too_late: work.worth_left(known) < TOO_LITTLE_LEFT,
        could_try_harder: searcher.could_try_harder,
    };
    let accounts = Accounts::of(searcher);
    let fitting = searcher
        .endings
        .first()
        .filter(|ending| ending.story.len() <= best.outcome.story.len() + MOST_UNBELIEVED);
    let fits = fitting.map_or(Vec::new(), |ending| accounts.with_rivals(ending));
    Finding::Unexplained {
        slips: accounts.without_rivals(known),
        mystery,
        fits: fits.into_iter().map(|account| account.slips).collect(),
    }
}
