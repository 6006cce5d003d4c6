//! What to try next: the cheapest attempt not yet made, at any place where the best story is in doubt.

use super::belief::Belief;
use super::habits::Together;
use super::repertoire::Tier;
use crate::diagnosis::problem::Outcome;
use crate::slips::{BIT, Bits};

/// One way of looking for what a story lacks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Attempt {
    /// One slip, from a deck that is run backwards.
    Meet,
    AddHabit,
    /// One rearrangement shortly before the trouble.
    SweepNear(Tier),
    /// Two slips from a deck, the first of them listed or of a tier.
    MeetTwo(Option<Tier>),
    /// One rearrangement longer before the trouble, or in keying.
    SweepFar(Tier),
    /// The beam at the breadth with this index.
    Widen(usize),
    Habits(Together),
    HabitAndKeyingSlip,
    TwoKeyingSlips,
}

/// In the order in which they are made, which weighs what each costs against how often it helps.
const ATTEMPTS: [Attempt; 18] = [
    Attempt::Meet,
    Attempt::SweepNear(Tier::Small),
    Attempt::AddHabit,
    Attempt::SweepNear(Tier::Simple),
    Attempt::SweepNear(Tier::Packets),
    Attempt::MeetTwo(None),
    Attempt::SweepFar(Tier::Small),
    Attempt::SweepFar(Tier::Simple),
    Attempt::SweepFar(Tier::Packets),
    Attempt::MeetTwo(Some(Tier::Small)),
    Attempt::MeetTwo(Some(Tier::Simple)),
    Attempt::MeetTwo(Some(Tier::Packets)),
    Attempt::Widen(1),
    Attempt::Habits(Together::ANY_TWO),
    Attempt::Habits(Together::THREE),
    Attempt::HabitAndKeyingSlip,
    Attempt::Widen(2),
    Attempt::TwoKeyingSlips,
];

/// Slips this few rounds apart may be one hidden slip that shows twice.
const ECHO: usize = 25;
/// How many of a story's first clusters are asked whether they are a habit. A habit that shows later is a rare one.
const EARLY_CLUSTERS: usize = 3;

/// What a story's last cluster must gain, beyond its cost, for the slow attempts to take it as given.
const SOLID: Bits = 14 * BIT;

impl Attempt {
    /// Whether it is worth waiting for with a deck in hand. The rest are slow, or work from letters.
    pub fn is_brief(self) -> bool {
        matches!(self, Self::Meet | Self::AddHabit | Self::MeetTwo(None | Some(Tier::Small | Tier::Simple)))
    }

    /// With less evidence left than this, nothing that it finds could be believed.
    pub fn least_worth(self) -> Bits {
        BIT * match self {
            Self::Meet | Self::AddHabit | Self::SweepNear(_) => 0,
            Self::SweepFar(_) | Self::Widen(..=1) => 22,
            Self::MeetTwo(_) | Self::Habits(Together::ANY_TWO) | Self::HabitAndKeyingSlip | Self::TwoKeyingSlips => 32,
            Self::Habits(_) | Self::Widen(_) => 55,
        }
    }
}

/// A place where a story may lack something.
pub struct Snag<C> {
    /// The story up to there.
    pub base: Outcome<C>,
    /// The last attempt that is worth making.
    last: Attempt,
}

/// The places to look at: where the story stops fitting, and wherever a simpler one might take the place of a part.
fn snags<C: Clone>(belief: &Belief<C>, is_unfinished: bool) -> Vec<Snag<C>> {
    let mut snags = Vec::new();
    for (index, cluster) in belief.clusters.iter().enumerate() {
        let next_trouble = match belief.clusters.get(index + 1) {
            Some(next) => Some(next.before.trouble()),
            None => is_unfinished.then(|| belief.outcome.trouble()),
        };
        let echoes = next_trouble.is_some_and(|next| next.in_message() < cluster.before.trouble().in_message() + ECHO);
        let last = if cluster.slips() == 0 {
            // A habit that mattered only once could as well be a slip.
            Attempt::Meet
        } else if cluster.claims.len() > cluster.slips() {
            Attempt::Habits(Together::ANY_TWO)
        } else if cluster.slips() > 1 {
            Attempt::SweepFar(Tier::Packets)
        } else if echoes {
            Attempt::SweepNear(Tier::Packets)
        } else if index < EARLY_CLUSTERS && belief.outcome.story.len() > 1 {
            Attempt::AddHabit
        } else {
            continue;
        };
        snags.push(Snag { base: cluster.before.clone(), last });
    }
    if is_unfinished {
        // Among thousands of slips, one will fit a few more letters by chance, so the slow attempts do not build on it.
        snags.push(Snag {
            base: belief.outcome.clone(),
            last: Attempt::SweepNear(Tier::Packets),
        });
        // A slip that is in doubt only for what comes just after it may be right, and that be one more slip.
        snags.extend(
            belief
                .huddled
                .clone()
                .map(|base| Snag { base, last: Attempt::SweepNear(Tier::Simple) }),
        );
        snags.push(Snag {
            base: belief.solid_part(SOLID).clone(),
            last: Attempt::TwoKeyingSlips,
        });
    }
    snags
}

/// The first attempt that `is_open`, and the story to make it on.
pub fn next_attempt<C: Clone>(
    belief: &Belief<C>,
    is_unfinished: bool,
    is_open: impl Fn(Attempt, &Outcome<C>) -> bool,
) -> Option<(Attempt, Outcome<C>)> {
    let mut snags = snags(belief, is_unfinished);
    for attempt in ATTEMPTS {
        if let Some(snag) = snags.iter().find(|snag| is_open(attempt, &snag.base)) {
            return Some((attempt, snag.base.clone()));
        }
        snags.retain(|snag| snag.last != attempt);
    }
    None
}
