//! Decides how much of a story deserves to be believed.
//!
//! That a story fits proves little, because any work at all can be matched by claiming a wrong sum at every letter. So
//! each claim has a cost, which is the odds against it, and a gain, which is the evidence that fits with it and not
//! without it. The gain less the cost is its *surplus*. A claim is believed only if its surplus reaches a margin.
//!
//! The claims are judged in the order in which they show in the evidence, each on top of those already believed. One
//! that falls short is not thrown away, but is judged again together with the next. When two habits both spoil the
//! first letter, for instance, neither gains anything without the other. Claims that are judged together are a
//! *cluster*.
//!
//! Slips that show within a few rounds of each other are put in one cluster, and a cluster needs a larger margin for
//! each further claim. The reason is that Solitaire mixes poorly, so a deck that is nearly right gives several right
//! letters. When something has happened that no search covers, a near miss patched with a wrong sum or two will often
//! fit. It is better to report an unnamed mishap than to tell that false story.

use super::searchable::Searchable;
use crate::diagnosis::problem::{Outcome, Problem};
use crate::diagnosis::story::{Claim, Story};
use crate::slips::{BIT, Bits};

/// Slips that show fewer rounds apart than this are one cluster...
const CLUSTER_ROUNDS: usize = 7;
/// ...unless the first has this much surplus, which in so few rounds only a deck that was written down can give.
const PROVEN_SURPLUS: Bits = 45 * BIT;
/// Three or more slips of the cards in one cluster that cost more than this are less likely than one unnamed mishap.
const MOST_COST_OF_CARD_SLIPS: Bits = 33 * BIT;

/// Claims that are judged together.
#[derive(Clone, Debug)]
pub struct Cluster<C> {
    /// The story with only the claims that show earlier.
    pub before: Outcome<C>,
    pub claims: Vec<Claim>,
    /// What the claims gain, less the odds against them.
    pub surplus: Bits,
}

impl<C> Cluster<C> {
    /// How many of its claims are slips, and not habits.
    pub fn slips(&self) -> usize {
        self.claims.iter().filter(|claim| matches!(claim, Claim::Slip(_))).count()
    }

    fn is_less_likely_than_one_mishap(&self) -> bool {
        let mut count = 0;
        let mut cost = 0;
        for claim in &self.claims {
            if let Claim::Slip(placed) = claim
                && placed.moves_cards()
            {
                count += 1;
                cost += placed.cost();
            }
        }
        count > 2 && cost > MOST_COST_OF_CARD_SLIPS
    }
}

/// The part of a story that is believed, which may be none of it.
#[derive(Clone, Debug)]
pub struct Belief<C> {
    pub outcome: Outcome<C>,
    pub clusters: Vec<Cluster<C>>,
    /// The same with one more slip, which has enough surplus but is not believed because another follows it closely.
    pub with_doubted_slip: Option<Outcome<C>>,
}

impl<C: Clone> Belief<C> {
    /// Judges a story claim by claim.
    pub fn in_story<E: Searchable<Cursor = C>>(problem: &Problem<E>, story: &Story) -> Self {
        let mut claims: Vec<_> = story.claims().collect();
        // The sooner a claim shows, the less the story gains without it.
        claims.sort_by_cached_key(|&claim| problem.run(&story.without(claim)).peak.gain);

        let mut belief = Self {
            outcome: problem.run(&Story::default()),
            clusters: Vec::new(),
            with_doubted_slip: None,
        };
        // `latest` has every claim so far, and `pending` has those of them that are not yet believed.
        let mut latest = belief.outcome.clone();
        let mut pending = Vec::new();
        for (index, &claim) in claims.iter().enumerate() {
            let shows_in = latest.trouble().in_message();
            latest = problem.run(&latest.story.with(claim));
            pending.push(claim);
            let surplus = latest.merit() - belief.outcome.merit();
            let cluster = Cluster {
                before: belief.outcome.clone(),
                claims: pending.clone(),
                surplus,
            };

            let is_slip_before_slip = matches!((claim, claims.get(index + 1)), (Claim::Slip(_), Some(Claim::Slip(_))));
            let is_trouble_soon_after = latest.trouble().in_message() < shows_in + CLUSTER_ROUNDS;
            let is_followed_closely = is_slip_before_slip && is_trouble_soon_after && surplus < PROVEN_SURPLUS;
            let margin = E::TUNING.margin + E::TUNING.cluster_margin * (pending.len() as Bits - 1);
            if !is_followed_closely && surplus >= margin && !cluster.is_less_likely_than_one_mishap() {
                belief.clusters.push(cluster);
                belief.outcome = latest.clone();
                belief.with_doubted_slip = None;
                pending.clear();
            } else if pending.len() == 1 && surplus >= margin {
                // It has the margin by itself, so only the slip close behind it holds it back.
                belief.with_doubted_slip = Some(latest.clone());
            }
        }
        belief
    }

    /// The story without those of its last clusters whose surplus is less than this.
    pub fn solid_part(&self, least_surplus: Bits) -> &Outcome<C> {
        let weak = self.clusters.iter().rev().take_while(|cluster| cluster.surplus < least_surplus);
        weak.last().map_or(&self.outcome, |first_weak| &first_weak.before)
    }
}

/// Orders stories: by merit, with a preference for fewer claims.
pub fn rank<E: Searchable>(outcome: &Outcome<E::Cursor>) -> Bits {
    outcome.merit() - E::TUNING.margin * outcome.story.len() as Bits
}
