//! How much of a story deserves to be believed.
//!
//! With enough slips, a story can be made to fit any work at all. So each claim in it has to earn its place: the
//! evidence that fits with it, and not without it, must outweigh the odds against it. Claims are taken in the order in
//! which they show. Some cannot be judged alone, as when two habits both spoil the first letter, and those are judged
//! together as a cluster.
//!
//! Slips that show within a few rounds of each other are always one cluster, and face a higher bar. Solitaire mixes
//! poorly, so a deck that is nearly right gives several right letters. When something has happened that no search
//! covers, a near miss patched with a wrong sum or two will often fit, and that is the story that must not be told.

use super::searchable::Searchable;
use crate::diagnosis::problem::{Outcome, Problem};
use crate::diagnosis::story::{Claim, Story};
use crate::slips::{BIT, Bits};

/// Slips that show fewer rounds apart than this are one cluster...
const HUDDLE: usize = 7;
/// ...unless the first has this much to spare, which in so few rounds takes a noted deck.
const PROVEN: Bits = 45 * BIT;
/// Three or more slips of the cards in one cluster that cost more than this are less likely than one unnamed mishap.
const DEAREST_PILE: Bits = 33 * BIT;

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
    pub fn slips(&self) -> usize {
        self.claims.iter().filter(|claim| matches!(claim, Claim::Slip(_))).count()
    }

    fn is_a_pile(&self) -> bool {
        let of_cards: Vec<_> = self
            .claims
            .iter()
            .filter(|claim| matches!(claim, Claim::Slip(placed) if placed.moves_cards()))
            .collect();
        of_cards.len() > 2 && of_cards.iter().map(|claim| claim.cost()).sum::<Bits>() > DEAREST_PILE
    }
}

/// The part of a story that is believed, which may be none of it.
#[derive(Clone, Debug)]
pub struct Belief<C> {
    pub outcome: Outcome<C>,
    pub clusters: Vec<Cluster<C>>,
    /// The same with one more slip, which pays for itself but is not believed because another comes hard on it.
    pub huddled: Option<Outcome<C>>,
}

impl<C: Clone> Belief<C> {
    pub fn in_story<E: Searchable<Cursor = C>>(problem: &Problem<E>, story: &Story) -> Self {
        let mut claims: Vec<_> = story.claims().collect();
        claims.sort_by_cached_key(|&claim| problem.run(&story.without(claim)).peak.gain);

        let mut belief = Self {
            outcome: problem.run(&Story::default()),
            clusters: Vec::new(),
            huddled: None,
        };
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
            let is_huddled =
                is_slip_before_slip && latest.trouble().in_message() < shows_in + HUDDLE && surplus < PROVEN;
            let bar = E::TUNING.margin + E::TUNING.huddle_margin * (pending.len() as Bits - 1);
            if !is_huddled && surplus >= bar && !cluster.is_a_pile() {
                belief.clusters.push(cluster);
                belief.outcome = latest.clone();
                belief.huddled = None;
                pending.clear();
            } else if pending.len() == 1 && surplus >= bar {
                belief.huddled = Some(latest.clone());
            }
        }
        belief
    }

    /// The story without those of its last clusters that have less than this to spare.
    pub fn solid_part(&self, least_surplus: Bits) -> &Outcome<C> {
        let weak = self.clusters.iter().rev().take_while(|cluster| cluster.surplus < least_surplus);
        weak.last().map_or(&self.outcome, |first_weak| &first_weak.before)
    }
}

/// Orders stories: by merit, with a preference for fewer claims.
pub fn rank<E: Searchable>(outcome: &Outcome<E::Cursor>) -> Bits {
    outcome.merit() - E::TUNING.margin * outcome.story.len() as Bits
}
