//! Finds the other slips that fit the evidence as well as one that the search found.
//!
//! The search stops at the first story that it believes, but that is seldom the only one that fits. The same two cards
//! could have been exchanged a few rounds earlier, or another slip could give the very same letters. A report that
//! named only the first would sound surer than it is.
//!
//! So each slip of the story is taken out in turn, and whatever could take its place is gathered: slips that leave the
//! same deck, named slips and rearrangements near the trouble, and slips from the search's other complete stories. Each
//! is played with the rest of the story, and is a *rival* if it fits as well, to within one letter's gain.
//!
//! Most rivals are one event that could have happened at any of several times. [`grouping`](super::grouping) joins
//! those, so that each event is told once.

use foldhash::HashSet;
use rayon::prelude::*;

use super::exchange::same_exchange_in_other_rounds;
use super::grouping::{Fit, grouped};
use super::letter_sieve::LetterSieve;
use super::meeting::Meeting;
use super::repertoire::Tier;
use super::searchable::Searchable;
use super::searcher::Searcher;
use super::sweep::Sweep;
use crate::cipher::Round;
use crate::diagnosis::problem::{Outcome, Reached};
use crate::diagnosis::story::{Claim, Story};
use crate::diagnosis::suspect::Suspect;
use crate::diagnosis::walker::Walker;
use crate::slips::{BIT, Bits, PaperEffect, PlacedSlip, Slip};

/// A slip's named rivals are sought in this many rounds, counting back from where the story stops fitting without it,
/// or from the horizon if that is sooner.
const LOOK_BACK: usize = 14;
/// A rival that leaves the same deck is sought up to this many rounds before the slip. Only an exchange of two cards
/// can be earlier still.
const SAME_DECK_WITHIN: usize = 24;
/// Another card is tried as the lost one this many rounds to either side. The cuts soon part any two cards, or else
/// count one of them.
const OTHER_LOSS_WITHIN: usize = 8;
/// How many rounds after it shows a rival's deck must have become the same, or its letters stayed the same.
const LOOK_AHEAD: usize = 24;
/// If a slip accounts for this much, which twenty letters of A to Z do, a large rearrangement that fits as well is all
/// but the same event, so none is sought.
const AMPLE_GAIN: Bits = 94 * BIT;

/// How hard rivals are looked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rivalry {
    /// Only slips that leave the very same deck.
    SameDeck,
    /// Any slip that the evidence cannot tell from it.
    SameEvidence,
}

impl<E: Searchable> Searcher<'_, E> {
    /// Whatever could stand for one slip of a story, the likeliest first. The slip itself is among them.
    pub fn suspects(&self, whole: &Outcome<E::Cursor>, slip: PlacedSlip, rivalry: Rivalry) -> Vec<Suspect> {
        let base = self.problem.run(&whole.story.without(Claim::Slip(slip)));
        let all_rounds = self.problem.reach(&base.story);
        let horizon = horizon(whole, &base, slip);
        let rounds = &all_rounds[..all_rounds.partition_point(|reached| reached.round() <= horizon)];

        let mut slips = vec![slip];
        slips.extend(self.with_the_same_deck(whole, slip, rounds, horizon));
        slips.extend(self.other_losses(&base.story, slip, rounds));
        if rivalry == Rivalry::SameEvidence {
            slips.extend(self.named_near(&base, rounds));
            slips.extend(self.rearranged_near(whole, &base, horizon));
            slips.extend(self.among_the_endings(&base));
        }
        let mut seen = HashSet::default();
        slips.retain(|&slip| seen.insert(slip));

        let walker = self.problem.walker(&base.story.habits);
        let mut fits: Vec<_> = slips
            .par_iter()
            .filter_map(|&rival| fit_in_place(&walker, whole, &base.story, rounds, rival))
            .collect();
        add_exchanges_in_other_rounds(&mut fits, &walker, &base.story, &all_rounds);
        grouped(fits, walker.player.keying_rounds())
    }

    /// For each slip of a story, the likeliest way in which the same deck could have come about.
    pub fn likeliest_suspects(&self, whole: &Outcome<E::Cursor>) -> Vec<Suspect> {
        let mut chosen = Vec::new();
        let mut whole = whole.clone();
        for slip in whole.story.slips.clone() {
            let suspects = self.suspects(&whole, slip, Rivalry::SameDeck);
            // A lost letter and a lost key number leave the same deck, but not a message of the same length.
            let likeliest = suspects
                .into_iter()
                .find(|suspect| letters_gained(suspect.placed) == letters_gained(slip))
                .unwrap_or(Suspect::just(slip));
            whole.story = whole.story.without(Claim::Slip(slip)).with_slip(likeliest.placed);
            chosen.push(likeliest);
        }
        chosen
    }

    /// The slips in these rounds that lead to the deck which the whole story has at the horizon.
    fn with_the_same_deck(
        &self,
        whole: &Outcome<E::Cursor>,
        slip: PlacedSlip,
        rounds: &[Reached<E::Cursor>],
        horizon: Round,
    ) -> Vec<PlacedSlip> {
        let walker = self.walker_without_evidence(&whole.story);
        let own = rounds.partition_point(|reached| reached.round() < slip.round);
        let first = rounds
            .get(own.saturating_sub(SAME_DECK_WITHIN))
            .map_or(Round::LAYOUT, Reached::round);
        let Some(trail) = self.own_trail(&whole.story, first, horizon) else {
            return Vec::new();
        };
        Meeting { walker: &walker, trail: &trail }.joining_slips(rounds)
    }

    /// If the slip is the loss of a card, the loss of every card in the rounds around it, whether it fits or not.
    fn other_losses(&self, base: &Story, slip: PlacedSlip, rounds: &[Reached<E::Cursor>]) -> Vec<PlacedSlip> {
        if slip.slip.lost_card().is_none() {
            return Vec::new();
        }
        let player = self.problem.walker(&base.habits).player;
        let own = rounds.partition_point(|reached| reached.round() < slip.round);
        let around = &rounds[own.saturating_sub(OTHER_LOSS_WITHIN)..rounds.len().min(own + OTHER_LOSS_WITHIN + 1)];
        around.iter().flat_map(|reached| player.losses(reached.round())).collect()
    }

    /// Every named slip in the last few of these rounds, whether it fits or not.
    fn named_near(&self, base: &Outcome<E::Cursor>, rounds: &[Reached<E::Cursor>]) -> Vec<PlacedSlip> {
        let evidence = self.problem.evidence;
        let walker = self.problem.walker(&base.story.habits);
        let mut slips = Vec::new();
        for reached in rounds.iter().rev().take(self.scaled(LOOK_BACK)) {
            let round = reached.round();
            if round > Round::KEYED && evidence.letters_left(reached.before.cursor) > 0 {
                slips.extend(walker.player.named_slips(round));
                slips.extend(evidence.slips(round));
            }
        }
        slips
    }

    /// The rearrangements and the losses of a card near the trouble whose letters look right as far as the horizon.
    fn rearranged_near(
        &self,
        whole: &Outcome<E::Cursor>,
        base: &Outcome<E::Cursor>,
        horizon: Round,
    ) -> Vec<PlacedSlip> {
        let rounds = self.suspect_rounds(base);
        let walker = self.problem.walker(&base.story.habits);
        let sweep = Sweep {
            walker: &walker,
            sieve: LetterSieve::new(&walker, horizon, Bits::MAX),
            watch: self.watch,
        };
        let has_ample_gain = whole.peak.gain - base.peak.gain >= AMPLE_GAIN;
        let mut slips = Vec::new();
        for tier in Tier::ALL.into_iter().filter(|&tier| tier == Tier::Small || !has_ample_gain) {
            let near = &rounds[rounds.len() - self.near_count(&rounds, base, tier)..];
            slips.extend(sweep.rearranged(near, &self.repertoire, tier).iter().map(|lead| lead.slip));
        }
        if !has_ample_gain {
            slips.extend(sweep.losses(&self.rounds_for_a_near_loss(base)).iter().map(|lead| lead.slip));
        }
        slips
    }

    /// The slips that the search has already found to complete this story.
    fn among_the_endings(&self, base: &Outcome<E::Cursor>) -> Vec<PlacedSlip> {
        let alike = self.endings.iter().filter(|ending| {
            ending.story.habits == base.story.habits && ending.story.slips.len() == base.story.slips.len() + 1
        });
        alike
            .flat_map(|ending| &ending.story.slips)
            .filter(|slip| !base.story.slips.contains(slip))
            .copied()
            .collect()
    }
}

fn letters_gained(placed: PlacedSlip) -> i32 {
    PaperEffect::of(Some(placed.slip)).letters_gained()
}

/// The last round in which a slip's rivals are sought: some way past where it shows, but before the story's next slip.
fn horizon<C>(whole: &Outcome<C>, base: &Outcome<C>, slip: PlacedSlip) -> Round {
    let ahead = Round::message(base.trouble().max(slip.round).in_message() + LOOK_AHEAD);
    let next_slip = whole
        .story
        .slips
        .iter()
        .map(|placed| placed.round)
        .find(|&round| round > slip.round);
    match next_slip {
        Some(next) => ahead.min(Round { number: next.number.saturating_sub(1), ..next }),
        None => ahead,
    }
}

/// What comes of adding a rival to `base`, if it does as well as the `whole` story. `rounds` are those of `base`.
fn fit_in_place<E: Searchable>(
    walker: &Walker<E>,
    whole: &Outcome<E::Cursor>,
    base: &Story,
    rounds: &[Reached<E::Cursor>],
    rival: PlacedSlip,
) -> Option<Fit> {
    // The rounds before the rival's own need not be played again.
    let before = match rounds.iter().find(|reached| reached.round() == rival.round) {
        Some(reached) => reached.before,
        None => walker.start(),
    };
    let outcome = walker.run_from(before, base.with_slip(rival));
    let gains_as_much = outcome.end.gain + walker.player.letter_worth > whole.end.gain;
    let gets_as_far = outcome.is_done || !whole.is_done;
    (gains_as_much && gets_as_far).then_some(Fit { placed: rival, deck: outcome.end.deck })
}

/// An exchange of two cards can stay hidden for longer than rivals are sought, so its other rounds are worked out.
fn add_exchanges_in_other_rounds<E: Searchable>(
    fits: &mut Vec<Fit>,
    walker: &Walker<E>,
    base: &Story,
    rounds: &[Reached<E::Cursor>],
) {
    let mut decks = HashSet::default();
    let mut more = Vec::new();
    for fit in fits.iter() {
        if matches!(fit.placed.slip, Slip::Rearranged(_)) && decks.insert(fit.deck) {
            for placed in same_exchange_in_other_rounds(walker, base, rounds, fit.placed) {
                more.push(Fit { placed, deck: fit.deck });
            }
        }
    }
    fits.extend(more);
}
