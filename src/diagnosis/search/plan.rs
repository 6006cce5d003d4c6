//! Decides which tactic the search tries next, and on which story.
//!
//! A story can be in doubt at several places. It may stop fitting before the evidence ends. Or it may fit by means of
//! several slips where one slip, or one habit, would be a simpler account. Each such *weak point* gives a story to
//! build on, which is the part that comes before it.
//!
//! The tactics have a fixed order, and each is tried at every weak point before the next is tried at any. A weak point
//! drops out after the last tactic that could help there, so the slowest tactics are kept for a story that stops
//! fitting.

use super::belief::Belief;
use super::habits::HabitSetLimits;
use super::repertoire::Tier;
use crate::diagnosis::problem::Outcome;
use crate::slips::{BIT, Bits};

/// One way of looking for what a story lacks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tactic {
    /// One slip, from a deck that is run backwards.
    Meet,
    /// A card that was lost shortly before the trouble, or left in the box.
    LostCardNear,
    LostCardInKeying,
    /// One more habit.
    AddHabit,
    /// One rearrangement shortly before the trouble.
    SweepNear(Tier),
    /// Two slips, from a deck that is run backwards.
    MeetTwo(FirstSlip),
    /// One rearrangement longer before the trouble, or in keying.
    SweepFar(Tier),
    /// The beam at the breadth with this index.
    Widen(usize),
    /// Sets of several habits.
    Habits(HabitSetLimits),
    HabitAndKeyingSlip,
    TwoKeyingSlips,
}

/// What is tried as the first of two slips.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FirstSlip {
    Listed,
    Rearranged(Tier),
}

/// In the order in which they are tried, which weighs what each costs against how often it helps.
const TACTICS: [Tactic; 20] = [
    Tactic::Meet,
    Tactic::LostCardNear,
    Tactic::SweepNear(Tier::Small),
    Tactic::AddHabit,
    Tactic::SweepNear(Tier::Simple),
    Tactic::SweepNear(Tier::Packets),
    Tactic::MeetTwo(FirstSlip::Listed),
    Tactic::SweepFar(Tier::Small),
    Tactic::SweepFar(Tier::Simple),
    Tactic::LostCardInKeying,
    Tactic::SweepFar(Tier::Packets),
    Tactic::MeetTwo(FirstSlip::Rearranged(Tier::Small)),
    Tactic::MeetTwo(FirstSlip::Rearranged(Tier::Simple)),
    Tactic::MeetTwo(FirstSlip::Rearranged(Tier::Packets)),
    Tactic::Widen(1),
    Tactic::Habits(HabitSetLimits::ANY_TWO),
    Tactic::Habits(HabitSetLimits::THREE),
    Tactic::HabitAndKeyingSlip,
    Tactic::Widen(2),
    Tactic::TwoKeyingSlips,
];

/// Slips this few rounds apart may be one hidden slip that shows twice.
const SAME_CAUSE_WITHIN: usize = 25;
/// How many of a story's first clusters are asked whether they are a habit. A habit that shows later is a rare one.
const EARLY_CLUSTERS: usize = 3;

/// What a story's last cluster must gain, beyond its cost, for the slow tactics to take it as given.
const SOLID_SURPLUS: Bits = 14 * BIT;

impl Tactic {
    /// Whether it is worth waiting for with a deck in hand. The rest are slow, or work from letters.
    pub fn is_brief(self) -> bool {
        match self {
            Self::Meet | Self::AddHabit => true,
            Self::MeetTwo(first) => first != FirstSlip::Rearranged(Tier::Packets),
            Self::LostCardNear
            | Self::LostCardInKeying
            | Self::SweepNear(_)
            | Self::SweepFar(_)
            | Self::Widen(_)
            | Self::Habits(_)
            | Self::HabitAndKeyingSlip
            | Self::TwoKeyingSlips => false,
        }
    }

    /// With less evidence left than this, nothing that it finds could be believed.
    pub fn least_worth(self) -> Bits {
        BIT * match self {
            Self::Meet | Self::AddHabit | Self::LostCardNear | Self::SweepNear(_) => 0,
            Self::LostCardInKeying | Self::SweepFar(_) | Self::Widen(..=1) => 22,
            Self::MeetTwo(_)
            | Self::Habits(HabitSetLimits::ANY_TWO)
            | Self::HabitAndKeyingSlip
            | Self::TwoKeyingSlips => 32,
            Self::Habits(_) | Self::Widen(_) => 55,
        }
    }
}

/// A place where a story may lack something.
struct WeakPoint<C> {
    /// The story up to there.
    base: Outcome<C>,
    /// The last tactic that is worth trying there.
    last: Tactic,
}

/// The places to look at: wherever something simpler might replace a cluster, and where the story stops fitting.
fn weak_points<C: Clone>(belief: &Belief<C>, is_unfinished: bool) -> Vec<WeakPoint<C>> {
    let mut points = Vec::new();
    for (index, cluster) in belief.clusters.iter().enumerate() {
        if let Some(last) = last_tactic_for_cluster(belief, index, is_unfinished) {
            points.push(WeakPoint { base: cluster.before.clone(), last });
        }
    }
    if !is_unfinished {
        return points;
    }

    // Among thousands of slips, one will fit a few more letters by chance. So only the quick tactics build on the
    // whole story, and the slow ones build on the part of it that is well supported.
    points.push(WeakPoint {
        base: belief.outcome.clone(),
        last: Tactic::SweepNear(Tier::Packets),
    });
    // A slip that is doubted only because more trouble follows at once may be right, and that trouble be another slip.
    if let Some(base) = &belief.with_doubted_slip {
        points.push(WeakPoint { base: base.clone(), last: Tactic::SweepNear(Tier::Simple) });
    }
    points.push(WeakPoint {
        base: belief.solid_part(SOLID_SURPLUS).clone(),
        last: Tactic::TwoKeyingSlips,
    });
    points
}

/// How far to go in looking for something to replace the cluster with this index. None if it is not in doubt.
fn last_tactic_for_cluster<C>(belief: &Belief<C>, index: usize, is_unfinished: bool) -> Option<Tactic> {
    let cluster = &belief.clusters[index];
    let next_trouble = match belief.clusters.get(index + 1) {
        Some(next) => Some(next.before.trouble()),
        None => is_unfinished.then(|| belief.outcome.trouble()),
    };
    let shows_in = cluster.before.trouble().in_message();
    let is_trouble_soon_after = next_trouble.is_some_and(|next| next.in_message() < shows_in + SAME_CAUSE_WITHIN);

    if cluster.slips() == 0 {
        // A habit that mattered only once could as well be a slip.
        Some(Tactic::Meet)
    } else if cluster.claims.len() > cluster.slips() {
        // A habit and a slip that show together could be two habits.
        Some(Tactic::Habits(HabitSetLimits::ANY_TWO))
    } else if cluster.slips() > 1 {
        // Several slips that show together could be one rearrangement, perhaps made long before.
        Some(Tactic::SweepFar(Tier::Packets))
    } else if is_trouble_soon_after {
        // This slip and the next trouble could be one rearrangement that shows twice.
        Some(Tactic::SweepNear(Tier::Packets))
    } else if index < EARLY_CLUSTERS && belief.outcome.story.len() > 1 {
        // An early slip, in a story that has other claims too, could be the first sign of a habit.
        Some(Tactic::AddHabit)
    } else {
        None
    }
}

/// The first tactic that is worth trying at some weak point, and the story to try it on.
pub fn next_tactic<C: Clone>(
    belief: &Belief<C>,
    is_unfinished: bool,
    is_worth_trying: impl Fn(Tactic, &Outcome<C>) -> bool,
) -> Option<(Tactic, Outcome<C>)> {
    let mut weak_points = weak_points(belief, is_unfinished);
    for tactic in TACTICS {
        if let Some(point) = weak_points.iter().find(|point| is_worth_trying(tactic, &point.base)) {
            return Some((tactic, point.base.clone()));
        }
        weak_points.retain(|point| point.last != tactic);
    }
    None
}
