//! Finds the packet moves that put a real deck right with the least work.
//!
//! After a slip or two, a deck is still made of long runs of cards that are in the right order among themselves. The
//! gaps between those runs are its *breaks*. Cutting inside a run would only make a new break, so the only moves that
//! are tried lift a packet out at two breaks, and lay it beside a card that it belongs next to or turn it round.
//!
//! That still leaves too many sequences of moves to try them all. So the search goes one move at a time, and keeps only
//! a few dozen part-mended decks: those for which the work so far, plus an estimate of the work left, is least. It ends
//! when none of them looks able to beat the best repair so far. The answer always mends the deck, but it is not
//! proved to be the quickest.
//!
//! The first repair to beat is laying the whole deck out afresh, so that is the answer for a deck that is badly mixed.

mod labour;
mod packet_move;
mod places;
#[cfg(test)]
mod tests;

use foldhash::HashSet;
use labour::{LAY_OUT, Labour};
pub use packet_move::PacketMove;
use places::Places;

use crate::cipher::Deck;

/// How many part-mended decks are kept, when there are few breaks and when there are many.
const WIDE_BEAM: usize = 40;
const NARROW_BEAM: usize = 8;
const MANY_BREAKS: usize = 16;

/// How to put a deck right.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Repair {
    Moves(Vec<PacketMove>),
    /// No moves were found that are quicker than laying the whole deck out.
    LayOut,
}

/// How far `held` is from `right`, in no particular unit. It is zero only if they are the same.
pub fn disorder(held: &Deck, right: &Deck) -> usize {
    Places::new(held, right).labour_left()
}

/// The quickest way that can be found to turn `held` into `right`.
pub fn repair(held: Deck, right: &Deck) -> Repair {
    let mut best = Repair::LayOut;
    let mut least_labour = LAY_OUT * held.len();
    let width = if Places::new(&held, right).breaks().len() > MANY_BREAKS {
        NARROW_BEAM
    } else {
        WIDE_BEAM
    };
    let mut beam = vec![PartialRepair { deck: held, moves: Vec::new(), labour: 0 }];
    while !beam.is_empty() {
        for finished in beam.extract_if(.., |partial| partial.deck == *right) {
            if finished.labour < least_labour {
                least_labour = finished.labour;
                best = Repair::Moves(finished.moves);
            }
        }
        beam = one_move_further(&beam, right, least_labour, width);
    }
    best
}

/// Some moves, the deck that they leave, and the work that they take.
struct PartialRepair {
    deck: Deck,
    moves: Vec<PacketMove>,
    labour: Labour,
}

/// One more move for a partial repair.
struct ScoredMove<'a> {
    from: &'a PartialRepair,
    made: PacketMove,
    deck: Deck,
    /// The work so far, with this move.
    labour: Labour,
    /// The same, with an estimate of the work that is left.
    expected_labour: Labour,
}

/// The most promising repairs that are one move further on, and that may yet be finished for less than `limit`.
fn one_move_further(beam: &[PartialRepair], right: &Deck, limit: Labour, width: usize) -> Vec<PartialRepair> {
    let mut scored = Vec::new();
    for from in beam {
        for made in Places::new(&from.deck, right).mending_moves(&from.deck) {
            let deck = made.apply(from.deck);
            let labour = from.labour + made.labour(&from.deck);
            let left = disorder(&deck, right);
            // Moves at the ends of the deck are cheap, so the work that is left may be only half of the estimate.
            if labour + left / 2 < limit {
                scored.push(ScoredMove { from, made, deck, labour, expected_labour: labour + left });
            }
        }
    }
    scored.sort_by_key(|next| next.expected_labour);

    // Of several ways to one deck, only the first and cheapest is kept.
    let mut seen = HashSet::default();
    let mut kept = Vec::new();
    for next in scored.into_iter().filter(|next| seen.insert(next.deck)).take(width) {
        let moves = next.from.moves.iter().copied().chain([next.made]).collect();
        kept.push(PartialRepair { deck: next.deck, moves, labour: next.labour });
    }
    kept
}
