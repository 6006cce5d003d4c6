//! The packet moves that put a real deck right with the least work.
//!
//! A wrong deck is some unbroken runs of the right one, and a good move cuts only at the breaks between them. The
//! search keeps a few dozen part-mended decks at a time, judged by the work done so far and a guess at the work left.
//! It does not prove that its answer is the quickest.
//!
//! The times below are judgments of what a pair of hands takes, and not measurements. Only their ratios matter.

use std::ops::Range;

use foldhash::HashSet;

use crate::cipher::{Card, Deck};

/// Tenths of a second.
type Labour = usize;

/// Finding a card that is not at either end of the deck.
const FIND: Labour = 30;
/// Lifting a packet out and putting it back.
const LIFT: Labour = 30;
/// Passing one card from hand to hand, to reverse a packet.
const REVERSE: Labour = 6;
/// Sorting one card into its suit, finding it again and picking it up, in laying a whole deck out.
const LAY_OUT: Labour = 40;
/// What one break is expected to cost. A move mends two or three.
const BREAK: Labour = 45;

/// How many part-mended decks are kept, when there are few breaks and when there are many.
const WIDE_BEAM: usize = 40;
const NARROW_BEAM: usize = 8;
const MANY_BREAKS: usize = 16;

/// A packet is lifted out and put back. Cards are named as the deck lies before the move.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PacketMove {
    pub first: Card,
    pub last: Card,
    pub is_reversed: bool,
    /// None puts it on top.
    pub under: Option<Card>,
}

impl PacketMove {
    /// The indices of the packet's cards.
    pub fn packet(self, deck: &Deck) -> Range<usize> {
        position(deck, self.first) - 1..position(deck, self.last)
    }

    #[must_use]
    pub fn apply(self, mut deck: Deck) -> Deck {
        let packet = self.packet(&deck);
        let gap = self.under.map_or(0, |card| position(&deck, card));
        if self.is_reversed {
            deck = deck.reversed(packet.start + 1..=packet.end);
        }
        if gap <= packet.start {
            deck.packets_traded(gap, packet.start, packet.end)
        } else {
            deck.packets_traded(packet.start, packet.end, gap)
        }
    }

    fn labour(self, deck: &Deck) -> Labour {
        let packet = self.packet(deck);
        let is_inside = packet.start > 0 && packet.end < deck.len();
        let ends_to_find = match packet.len() {
            1 => usize::from(is_inside),
            _ => usize::from(packet.start > 0) + usize::from(packet.end < deck.len()),
        };
        let gap = self.under.map_or(0, |card| position(deck, card));
        let is_place_at_hand = [0, packet.start, deck.len()].contains(&gap);
        let reversing = if self.is_reversed { REVERSE * packet.len() } else { 0 };
        FIND * (ends_to_find + usize::from(!is_place_at_hand)) + LIFT + reversing
    }

    /// The packet with these indices, put into the gap above the card with index `gap`.
    fn of(deck: &Deck, packet: Range<usize>, gap: usize, is_reversed: bool) -> Self {
        let cards = deck.cards();
        let under = gap.checked_sub(1).map(|index| cards[index]);
        Self {
            first: cards[packet.start],
            last: cards[packet.end - 1],
            is_reversed,
            under,
        }
    }

    /// Moving a packet past some cards is the same as moving those past it. This is the easier of the two.
    fn easier_way(self, deck: &Deck) -> Self {
        if self.is_reversed {
            return self;
        }
        let packet = self.packet(deck);
        let gap = self.under.map_or(0, |card| position(deck, card));
        let other = if gap < packet.start {
            Self::of(deck, gap..packet.start, packet.end, false)
        } else {
            Self::of(deck, packet.end..gap, packet.start, false)
        };
        std::cmp::min_by_key(self, other, |way| (way.labour(deck), way.packet(deck).len()))
    }
}

fn position(deck: &Deck, card: Card) -> usize {
    deck.position(card).expect("a move names cards of its own deck")
}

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

pub fn repair(held: Deck, right: &Deck) -> Repair {
    let mut best = Repair::LayOut;
    let mut least = LAY_OUT * held.len();
    let width = if Places::new(&held, right).breaks().len() > MANY_BREAKS {
        NARROW_BEAM
    } else {
        WIDE_BEAM
    };
    let mut beam = vec![Progress { deck: held, moves: Vec::new(), labour: 0 }];
    while !beam.is_empty() {
        for finished in beam.extract_if(.., |progress| progress.deck == *right) {
            if finished.labour < least {
                least = finished.labour;
                best = Repair::Moves(finished.moves);
            }
        }
        beam = advanced(&beam, right, least, width);
    }
    best
}

struct Progress {
    deck: Deck,
    moves: Vec<PacketMove>,
    labour: Labour,
}

/// One more move on a deck of the beam.
struct Trial<'a> {
    from: &'a Progress,
    made: PacketMove,
    deck: Deck,
    labour: Labour,
    expected: Labour,
}

/// The most promising decks that are one move further on, and that may yet be mended for less than `limit`.
fn advanced(beam: &[Progress], right: &Deck, limit: Labour, width: usize) -> Vec<Progress> {
    let mut trials = Vec::new();
    for from in beam {
        for made in Places::new(&from.deck, right).mending_moves(&from.deck) {
            let deck = made.apply(from.deck);
            let labour = from.labour + made.labour(&from.deck);
            let left = disorder(&deck, right);
            // Moves at the ends of the deck are cheap, so the guess at what is left may be too high by half.
            if labour + left / 2 < limit {
                trials.push(Trial { from, made, deck, labour, expected: labour + left });
            }
        }
    }
    trials.sort_by_key(|trial| trial.expected);
    let mut seen = HashSet::default();
    let distinct = trials.into_iter().filter(|trial| seen.insert(trial.deck)).take(width);
    let progress = distinct.map(|Trial { from, made, deck, labour, .. }| {
        let moves = from.moves.iter().copied().chain([made]).collect();
        Progress { deck, moves, labour }
    });
    progress.collect()
}

/// The position at which each card of a deck belongs, between a 0 above the deck and one more than its size below it.
struct Places(Vec<usize>);

impl Places {
    fn new(held: &Deck, right: &Deck) -> Self {
        let mut places = Vec::with_capacity(held.len() + 2);
        places.push(0);
        places.extend(held.cards().iter().map(|&card| position(right, card)));
        places.push(held.len() + 1);
        Self(places)
    }

    /// Gap 0 is above the top card.
    fn gaps(&self) -> Range<usize> {
        0..self.0.len() - 1
    }

    fn is_sound(&self, gap: usize) -> bool {
        self.0[gap] + 1 == self.0[gap + 1]
    }

    fn is_backwards(&self, gap: usize) -> bool {
        self.0[gap] == self.0[gap + 1] + 1
    }

    /// Two cards that lie backwards are better moved than reversed, so a reversed run has at least three.
    fn is_in_reversed_run(&self, gap: usize) -> bool {
        self.is_backwards(gap) && (self.is_backwards(gap - 1) || self.is_backwards(gap + 1))
    }

    fn breaks(&self) -> Vec<usize> {
        self.gaps()
            .filter(|&gap| !self.is_sound(gap) && !self.is_in_reversed_run(gap))
            .collect()
    }

    fn labour_left(&self) -> Labour {
        let unsound = self.gaps().filter(|&gap| !self.is_sound(gap));
        unsound
            .map(|gap| if self.is_in_reversed_run(gap) { REVERSE } else { BREAK })
            .sum()
    }

    /// The gap under the card that belongs at this position.
    fn gap_under(&self, place: usize) -> usize {
        self.0.iter().position(|&own| own == place).expect("every place has its card")
    }

    /// Each move that cuts only at breaks, and that lays an end of its packet beside the card that belongs there.
    fn mending_moves(&self, deck: &Deck) -> Vec<PacketMove> {
        let breaks = self.breaks();
        let mut moves = Vec::new();
        for (index, &start) in breaks.iter().enumerate() {
            for &end in &breaks[index + 1..] {
                moves.extend(self.moves_of_packet(start..end, deck, false));
                if (start + 1..end).any(|gap| self.is_in_reversed_run(gap)) {
                    moves.extend(self.moves_of_packet(start..end, deck, true));
                }
            }
        }
        moves
    }

    fn moves_of_packet(&self, packet: Range<usize>, deck: &Deck, is_reversed: bool) -> Vec<PacketMove> {
        let mut ends = [self.0[packet.start + 1], self.0[packet.end]];
        if is_reversed {
            ends.reverse();
        }
        let [upper, lower] = ends;
        let mut moves = Vec::new();
        for gap in [self.gap_under(upper - 1), self.gap_under(lower + 1) - 1] {
            let is_elsewhere = gap < packet.start || gap > packet.end;
            if is_elsewhere {
                moves.push(PacketMove::of(deck, packet.clone(), gap, is_reversed).easier_way(deck));
            }
        }
        if is_reversed {
            moves.push(PacketMove::of(deck, packet.clone(), packet.start, true));
        }
        moves
    }
}

#[cfg(test)]
mod tests {
    use rand::RngExt;
    use rand::seq::IndexedRandom;

    use super::*;
    use crate::cipher::DeckSize;
    use crate::cipher::testing::rng;
    use crate::slips::Rearrangement;

    fn moves(held: Deck, right: &Deck) -> Vec<PacketMove> {
        let Repair::Moves(moves) = repair(held, right) else {
            panic!("{held:?} is laid out again")
        };
        assert_eq!(moves.iter().fold(held, |deck, made| made.apply(deck)), *right);
        moves
    }

    #[test]
    fn a_few_packet_moves_are_undone_in_no_more() {
        let mut rng = rng(5);
        for count in (1..=4).cycle().take(40) {
            let right = Deck::shuffled(DeckSize::Full, &mut rng);
            let mut held = right;
            for _ in 0..count {
                held = held.card_moved(rng.random_range(1..55), rng.random_range(1..55));
            }
            assert!(moves(held.cut(rng.random_range(1..53)), &right).len() <= count + 2);
        }
    }

    #[test]
    fn any_three_rearrangements_are_undone() {
        let mut rng = rng(6);
        for &size in DeckSize::ALL {
            let right = Deck::ordered(size);
            let every = Rearrangement::all(size);
            for _ in 0..40 {
                let held = every.sample(&mut rng, 3).fold(right, |deck, change| change.apply(deck));
                assert!(moves(held, &right).len() <= 6);
            }
        }
    }

    #[test]
    fn no_long_packet_is_reversed_where_moving_cards_will_do() {
        // Reversing 52 cards and then all 54 would exchange the ends, too.
        let right = Deck::ordered(DeckSize::Full);
        let found = moves(right.exchanged(1, 54), &right);
        assert!(found.len() == 2 && found.iter().all(|made| !made.is_reversed), "{found:?}");
    }

    #[test]
    fn a_reversed_packet_is_turned_as_it_is_moved() {
        let right = Deck::ordered(DeckSize::Full);
        let found = moves(right.reversed(1..=14).cut(14), &right);
        assert_eq!(
            found,
            [PacketMove {
                first: right.at(14),
                last: right.at(1),
                is_reversed: true,
                under: None
            }]
        );
    }

    #[test]
    fn only_a_deck_in_pieces_is_laid_out_again() {
        let right = Deck::ordered(DeckSize::Full);
        assert_eq!(repair(right, &right), Repair::Moves(Vec::new()));
        assert_eq!(moves(right.reversed(1..=54), &right).len(), 1);
        assert_eq!(repair(Deck::shuffled(DeckSize::Full, &mut rng(7)), &right), Repair::LayOut);
    }
}
