//! Turns the many slips that fit into the few events that are worth telling.
//!
//! Slips that are one event, made at different times or known by different names, become one [`Suspect`] with a stretch
//! of rounds. A rearrangement that only repeats a named slip is left out. Of the other rearrangements the likeliest few
//! are kept, and the rest are told together as one vague suspect. So are all the ways to lose a card.

use std::cmp::Reverse;

use foldhash::HashMap;

use crate::cipher::{Deck, Phase, Round, Step};
use crate::diagnosis::suspect::{StandsFor, Suspect};
use crate::slips::{BIT, Bits, PaperEffect, PlacedSlip, Slip, Spot};

/// Rearrangements are described one by one if they are among this many, and this near in odds to the likeliest slip.
const MOST_DESCRIBED: usize = 3;
const WORTH_DESCRIBING: Bits = 8 * BIT;
/// If more than this many fits lead to one deck, it could have come about at any time in a long stretch.
const LONG_STRETCH: usize = 8;

/// A slip that fits, and what comes of it.
#[derive(Clone, Copy)]
pub struct Fit {
    pub placed: PlacedSlip,
    /// The deck at the end of the evidence.
    pub deck: Deck,
}

/// Joins the fits that are one event, and gives the events with the likeliest first.
pub fn grouped(mut fits: Vec<Fit>, keying_rounds: usize) -> Vec<Suspect> {
    sort_likeliest_first(&mut fits);
    let loss = one_loss(&fits);
    fits.retain(|fit| fit.placed.slip.lost_card().is_none());
    let (mut rearranged, named): (Vec<Fit>, Vec<Fit>) =
        fits.iter().partition(|fit| matches!(fit.placed.slip, Slip::Rearranged(_)));
    rearranged.retain(|fit| !named.iter().any(|name| is_named_by(fit, name, keying_rounds)));

    // The first fit of each event stands for it, and the others only widen its stretch.
    let mut events: Vec<Suspect> = Vec::new();
    let mut index_of = HashMap::default();
    for fit in named.iter().chain(&rearranged) {
        let index = *index_of.entry(EventKey::of(fit)).or_insert(events.len());
        match events.get_mut(index) {
            Some(event) => event.stretch.include(fit.placed.round),
            None => events.push(Suspect::just(fit.placed)),
        }
    }
    events.extend(loss);
    events.sort_by_cached_key(|event| (event.placed.cost(), Reverse(event.placed.time())));
    with_the_unlikely_folded(events)
}

/// One suspect for all of the fits that lose a card, the likeliest of which comes first.
fn one_loss(fits: &[Fit]) -> Option<Suspect> {
    let mut suspect = None;
    let mut cards = Vec::new();
    for fit in fits {
        if let Some(card) = fit.placed.slip.lost_card() {
            suspect
                .get_or_insert(Suspect::just(fit.placed))
                .stretch
                .include(fit.placed.round);
            cards.push(card);
        }
    }
    cards.sort_unstable();
    cards.dedup();
    let stands_for = if cards.len() > 1 {
        StandsFor::LossOfOneOf(cards)
    } else {
        StandsFor::Itself
    };
    Some(Suspect { stands_for, ..suspect? })
}

/// Of equally likely fits, the later comes first.
fn sort_likeliest_first(fits: &mut [Fit]) {
    let mut fits_with_deck: HashMap<Deck, usize> = HashMap::default();
    for fit in fits.iter() {
        *fits_with_deck.entry(fit.deck).or_default() += 1;
    }
    fits.sort_by_cached_key(|fit| {
        // Laying out is likelier than any one other moment, but not likelier than a long stretch of them.
        // So in a long stretch a slip is priced without regard to its spot.
        let is_in_long_stretch = fits_with_deck[&fit.deck] > LONG_STRETCH;
        let cost = if is_in_long_stretch {
            fit.placed.slip.cost()
        } else {
            fit.placed.cost()
        };
        (cost, Reverse(fit.placed.time()))
    });
}

/// What makes two fits the same event. Each `deck` is the one at the end of the evidence.
#[derive(PartialEq, Eq, Hash)]
enum EventKey {
    /// The same cards moved, at whatever time.
    Rearrangement { deck: Deck },
    /// A letter or a key number lost or gained in the same way, in whatever round.
    OutOfStep { slip: Slip, spot: Spot, deck: Deck },
    /// Two slips in one step can leave the same deck, and the likelier then stands for both.
    Step { round: Round, step: Step, deck: Deck },
    /// The same goes for two ways of finding a wrong output card.
    WrongCard { round: Round, deck: Deck },
    /// A slip that is an event by itself.
    Other(PlacedSlip),
}

impl EventKey {
    fn of(fit: &Fit) -> Self {
        let PlacedSlip { spot, slip, .. } = fit.placed;
        let deck = fit.deck;
        if matches!(slip, Slip::Rearranged(_)) {
            Self::Rearrangement { deck }
        } else if PaperEffect::of(Some(slip)).puts_out_of_step() {
            Self::OutOfStep { slip, spot, deck }
        } else {
            Self::in_its_own_round(fit)
        }
    }

    /// The key for a slip that is another event if it is made in another round.
    fn in_its_own_round(fit: &Fit) -> Self {
        let PlacedSlip { round, spot, .. } = fit.placed;
        match spot {
            Spot::Cards(_) | Spot::Passphrase | Spot::After(_) => {
                Self::Step { round, step: spot.step(), deck: fit.deck }
            }
            Spot::Output => Self::WrongCard { round, deck: fit.deck },
            Spot::Layout | Spot::Key | Spot::List | Spot::Writing => Self::Other(fit.placed),
        }
    }
}

/// Whether a rearrangement is just a named slip over again: the same deck, in that round or on the way into it.
fn is_named_by(rearranged: &Fit, named: &Fit, keying_rounds: usize) -> bool {
    let round = rearranged.placed.round;
    let ends_keying = round.phase == Phase::Keying && round.number == keying_rounds;
    let next_round = if ends_keying {
        Round::message(1)
    } else {
        Round { number: round.number + 1, ..round }
    };
    let ends_its_round = matches!(rearranged.placed.spot, Spot::Layout | Spot::After(Step::Output | Step::LetterCut));
    let is_there = named.placed.round == round || (ends_its_round && named.placed.round == next_round);
    is_there && rearranged.deck == named.deck && named.placed.moves_cards()
}

/// Puts one vague suspect in the place of all the rearrangements that are too many or too unlikely to describe.
fn with_the_unlikely_folded(events: Vec<Suspect>) -> Vec<Suspect> {
    let dearest = events.first().map_or(0, |likeliest| likeliest.placed.cost()) + WORTH_DESCRIBING;
    let mut kept = Vec::new();
    let mut described = 0;
    let mut folded: Option<Suspect> = None;
    for event in events {
        if !matches!(event.placed.slip, Slip::Rearranged(_)) {
            kept.push(event);
        } else if described < MOST_DESCRIBED && event.placed.cost() <= dearest {
            described += 1;
            kept.push(event);
        } else if let Some(folded) = &mut folded {
            folded.stands_for = StandsFor::ManyRearrangements;
            folded.stretch.join(event.stretch);
        } else {
            // It becomes vague only if a second joins it. One alone is described after all.
            folded = Some(event);
        }
    }
    kept.extend(folded);
    kept
}
