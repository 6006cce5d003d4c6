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
    let mut deck = held;
    for made in &moves {
        deck = made.apply(deck);
    }
    assert_eq!(deck, *right);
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
            let mut held = right;
            for change in every.sample(&mut rng, 3) {
                held = change.apply(held);
            }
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
