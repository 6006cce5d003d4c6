//! The other slips that fit as well as one that was found.
//!
//! The search stops at the first story that it believes, but an honest report has to say what else could have
//! happened. So each slip of that story is taken out in turn, and every slip that could take its place is sought. Most
//! of those are one event that could have happened at any of several times, and each such group is told once.

use std::cmp::Reverse;

use foldhash::{HashMap, HashSet};
use rayon::prelude::*;

use super::exchange::same_exchange_in_other_rounds;
use super::letter_sieve::LetterSieve;
use super::listed::named_slips;
use super::meeting::Meeting;
use super::repertoire::Tier;
use super::searchable::Searchable;
use super::searcher::Searcher;
use super::sweep::Sweep;
use crate::cipher::{Deck, Phase, Round, Step};
use crate::diagnosis::problem::{Outcome, Reached};
use crate::diagnosis::story::{Claim, PlacedSlip};
use crate::diagnosis::suspect::Suspect;
use crate::slips::{BIT, Bits, LETTER, Slip, Spot};

/// How many rounds before a slip shows its named rivals are sought in.
const LOOK_BACK: usize = 14;
/// How many rounds before a slip another can be that leaves the same deck. Only an exchange lasts longer.
const SAME_DECK_WITHIN: usize = 24;
/// How many rounds after it shows a rival's deck must have become the same, or its letters stayed the same.
const LOOK_AHEAD: usize = 24;
/// A large rearrangement that fits this many letters is all but the same event as the slip, so it is not sought.
const TELLING: Bits = 20 * LETTER;
/// Rearrangements are described one by one if they are among this many, and this near in odds to the likeliest slip.
const MOST_DESCRIBED: usize = 3;
const WORTH_DESCRIBING: Bits = 8 * BIT;
/// More moments than this are a long stretch.
const LONG_STRETCH: usize = 8;

/// How hard rivals are looked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rivalry {
    /// Only slips that leave the very same deck.
    SameDeck,
    /// Any slip that the evidence cannot tell from it.
    SameEvidence,
}

/// A slip that fits, and what comes of it.
#[derive(Clone, Copy)]
struct Fit {
    slip: PlacedSlip,
    /// At the end of the evidence.
    deck: Deck,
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
        if rivalry == Rivalry::SameEvidence {
            slips.extend(self.named_near(&base, rounds));
            slips.extend(self.rearranged_near(whole, &base, horizon));
            slips.extend(self.among_the_endings(&base));
        }
        let mut seen = HashSet::default();
        slips.retain(|&slip| seen.insert(slip));

        let walker = self.problem.walker(&base.story.habits);
        let fits = slips.par_iter().filter_map(|&rival| {
            let reached = rounds.iter().find(|reached| reached.round() == rival.round);
            let before = reached.map_or_else(|| walker.start(), |reached| reached.before);
            let outcome = walker.run_from(before, base.story.with_slip(rival));
            let fits_as_well = outcome.end.gain + LETTER > whole.end.gain && (outcome.is_done || !whole.is_done);
            fits_as_well.then_some(Fit { slip: rival, deck: outcome.end.deck })
        });
        let mut fits: Vec<_> = fits.collect();
        let mut decks = HashSet::default();
        for fit in fits.clone() {
            if matches!(fit.slip.slip, Slip::Rearranged(_)) && decks.insert(fit.deck) {
                let others = same_exchange_in_other_rounds(&walker, &base.story, &all_rounds, fit.slip);
                fits.extend(others.into_iter().map(|slip| Fit { slip, ..fit }));
            }
        }
        grouped(fits, walker.manner.keying_rounds())
    }

    /// For each slip of a story, the likeliest way in which the same deck could have come about.
    pub fn likeliest_suspects(&self, whole: &Outcome<E::Cursor>) -> Vec<Suspect> {
        let mut chosen = Vec::new();
        let mut whole = whole.clone();
        for slip in whole.story.slips.clone() {
            let suspects = self.suspects(&whole, slip, Rivalry::SameDeck);
            let likeliest = suspects.first().copied().unwrap_or(Suspect::just(slip));
            whole.story = whole.story.without(Claim::Slip(slip)).with_slip(likeliest.slip);
            chosen.push(likeliest);
        }
        chosen
    }

    fn with_the_same_deck(
        &self,
        whole: &Outcome<E::Cursor>,
        slip: PlacedSlip,
        rounds: &[Reached<E::Cursor>],
        horizon: Round,
    ) -> Vec<PlacedSlip> {
        let walker = self.blind_walker(&whole.story);
        let own = rounds.partition_point(|reached| reached.round() < slip.round);
        let first = rounds
            .get(own.saturating_sub(SAME_DECK_WITHIN))
            .map_or(Round::LAYOUT, Reached::round);
        let Some(trail) = self.own_trail(&whole.story, first, horizon) else {
            return Vec::new();
        };
        Meeting { walker: &walker, trail: &trail }.joining_slips(rounds)
    }

    fn named_near(&self, base: &Outcome<E::Cursor>, rounds: &[Reached<E::Cursor>]) -> Vec<PlacedSlip> {
        let evidence = self.problem.evidence;
        let walker = self.problem.walker(&base.story.habits);
        let mut slips = Vec::new();
        for reached in rounds.iter().rev().take(self.scaled(LOOK_BACK)) {
            let round = reached.round();
            if round > Round::KEYED && evidence.letters_left(reached.before.cursor) > 0 {
                slips.extend(named_slips(&walker.manner, round));
                slips.extend(evidence.slips(round));
            }
        }
        slips
    }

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
        let is_telling = whole.peak.gain - base.peak.gain >= TELLING;
        let mut slips = Vec::new();
        for tier in Tier::ALL.into_iter().filter(|&tier| tier == Tier::Small || !is_telling) {
            let near = &rounds[rounds.len() - self.near_count(&rounds, base, tier)..];
            slips.extend(sweep.rearranged(near, &self.repertoire, tier).iter().map(|lead| lead.slip));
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

/// The last round in which a slip's rivals are held against it without the story's later slips.
fn horizon<C>(whole: &Outcome<C>, base: &Outcome<C>, slip: PlacedSlip) -> Round {
    let ahead = Round::message(base.trouble().max(slip.round).in_message() + LOOK_AHEAD);
    let next_slip = whole
        .story
        .slips
        .iter()
        .map(|placed| placed.round)
        .find(|&round| round > slip.round);
    next_slip.map_or(ahead, |next| ahead.min(Round { number: next.number.saturating_sub(1), ..next }))
}

/// Joins the fits that are one event, the likeliest first.
fn grouped(mut fits: Vec<Fit>, keying_rounds: usize) -> Vec<Suspect> {
    // Laying out is likelier than any one other moment, but not likelier than a long stretch of them.
    let mut alike: HashMap<Deck, usize> = HashMap::default();
    fits.iter().for_each(|fit| *alike.entry(fit.deck).or_default() += 1);
    fits.sort_by_cached_key(|fit| {
        let cost = if alike[&fit.deck] > LONG_STRETCH {
            fit.slip.slip.cost()
        } else {
            fit.slip.cost()
        };
        (cost, Reverse(fit.slip.time()))
    });
    let (rearranged, named): (Vec<Fit>, Vec<Fit>) =
        fits.iter().partition(|fit| matches!(fit.slip.slip, Slip::Rearranged(_)));

    let mut events: Vec<Suspect> = Vec::new();
    let mut index_of = HashMap::default();
    let unnamed = rearranged
        .iter()
        .filter(|fit| !named.iter().any(|name| is_named_by(fit, name, keying_rounds)));
    for fit in named.iter().chain(unnamed) {
        let index = *index_of.entry(Event::of(fit)).or_insert(events.len());
        match events.get_mut(index) {
            Some(event) => event.stretch.include(fit.slip.round),
            None => events.push(Suspect::just(fit.slip)),
        }
    }
    events.sort_by_cached_key(|event| (event.slip.cost(), Reverse(event.slip.time())));
    with_the_unlikely_folded(events)
}

/// What makes two fits the same event.
#[derive(PartialEq, Eq, Hash)]
enum Event {
    /// The same cards moved, at whatever time.
    Rearrangement(Deck),
    /// The same thing done to the letters or the passphrase, in whatever round.
    OutOfStep(Slip, Spot, Deck),
    /// One step can leave one deck by two names, and the likelier name stands for both.
    Step(Round, Step, Deck),
    /// So can a wrong output card.
    WrongCard(Round, Deck),
    Other(PlacedSlip),
}

impl Event {
    fn of(fit: &Fit) -> Self {
        let PlacedSlip { round, spot, slip, .. } = fit.slip;
        match (slip, spot) {
            (Slip::Rearranged(_), _) => Self::Rearrangement(fit.deck),
            (
                Slip::KeyDropped | Slip::KeyUsedTwice | Slip::LetterDropped | Slip::LetterDoubled | Slip::LetterAdded,
                _,
            ) => Self::OutOfStep(slip, spot, fit.deck),
            (_, Spot::Cards(_) | Spot::Passphrase | Spot::After(_)) => Self::Step(round, spot.step(), fit.deck),
            (_, Spot::Output) => Self::WrongCard(round, fit.deck),
            (_, Spot::Layout | Spot::Key | Spot::List | Spot::Writing) => Self::Other(fit.slip),
        }
    }
}

/// Whether a rearrangement is just a named slip over again: the same deck, in that round or on the way into it.
fn is_named_by(rearranged: &Fit, named: &Fit, keying_rounds: usize) -> bool {
    let round = rearranged.slip.round;
    let next_round = match round.phase {
        Phase::Keying if round.number == keying_rounds => Round::message(1),
        Phase::Keying | Phase::Message => Round { number: round.number + 1, ..round },
    };
    let ends_its_round = matches!(rearranged.slip.spot, Spot::Layout | Spot::After(Step::Output | Step::LetterCut));
    let is_there = named.slip.round == round || (ends_its_round && named.slip.round == next_round);
    is_there && rearranged.deck == named.deck && named.slip.moves_cards()
}

/// Puts one vague suspect in the place of all the rearrangements that are too many or too unlikely to describe.
fn with_the_unlikely_folded(events: Vec<Suspect>) -> Vec<Suspect> {
    let dearest = events.first().map_or(0, |likeliest| likeliest.slip.cost()) + WORTH_DESCRIBING;
    let mut kept = Vec::new();
    let mut described = 0;
    let mut vague: Option<Suspect> = None;
    for event in events {
        let is_rearrangement = matches!(event.slip.slip, Slip::Rearranged(_));
        if !is_rearrangement || (described < MOST_DESCRIBED && event.slip.cost() <= dearest) {
            described += usize::from(is_rearrangement);
            kept.push(event);
        } else {
            // One alone is described after all.
            match &mut vague {
                None => vague = Some(event),
                Some(vague) => {
                    vague.is_vague = true;
                    vague.stretch.join(event.stretch);
                }
            }
        }
    }
    kept.extend(vague);
    kept
}
