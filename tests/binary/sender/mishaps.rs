//! What happens to the cards between steps, for the kinds of slip that have no name in the product's catalogue.

use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::cards::JOKER_A;
use super::slip::NO_SLIP;

/// Makes the mishap of this kind, if it is one. `choice` seeds whatever the kind leaves open.
pub fn make_mishap(kind: &str, deck: &mut Vec<u8>, choice: usize) {
    if kind == NO_SLIP {
        return;
    }
    let rng = &mut ChaCha8Rng::seed_from_u64(choice as u64);
    let counted = usize::from(deck[0].min(JOKER_A));
    let jokers: Vec<_> = (0..deck.len()).filter(|&index| deck[index] >= JOKER_A).collect();
    let anywhere = rng.random_range(0..54);
    match kind {
        "counted cards reversed" => deck[..counted].reverse(),

        "card lost" => deck.retain(|&card| usize::from(card) != choice % 52 + 1),

        "card dropped" => drop_packet(deck, 1, rng),
        "small packet dropped" => drop_packet(deck, rng.random_range(2..6), rng),
        "large packet dropped" => drop_packet(deck, rng.random_range(6..30), rng),
        "cards reversed" => {
            let length = rng.random_range(3..30);
            some_packet(deck, length, rng).reverse();
        }
        "far cards exchanged" => deck.swap(anywhere, rng.random_range(0..54)),
        "stray cut" => deck.rotate_left(anywhere),
        "stray count cut" => deck[..53].rotate_left(anywhere % 53),
        "card falls to the bottom" => deck[anywhere..].rotate_left(1),
        "top cards reversed" => deck[..anywhere].reverse(),
        "counted cards put underneath" => deck.rotate_left(counted),

        "output card put on top" => deck[..=counted].rotate_right(1),
        "joker put back anywhere" => {
            let joker = deck.remove(jokers[choice % 2]);
            deck.insert(anywhere, joker);
        }
        "middle packet reversed" => deck[jokers[0]..=jokers[1]].reverse(),
        "top packet pushed into the deck" => deck[..=anywhere].rotate_left(rng.random_range(0..=anywhere)),
        "ends exchanged" => deck.swap(0, 53),

        _ => make_larger_mishap(kind, deck, anywhere, rng),
    }
}

/// The mishaps that no one slip in the product's search describes. `anywhere` is an index that was drawn at random.
fn make_larger_mishap(kind: &str, deck: &mut Vec<u8>, anywhere: usize, rng: &mut ChaCha8Rng) {
    match kind {
        "three cards go round" => {
            deck.swap(anywhere, rng.random_range(0..54));
            deck.swap(anywhere, rng.random_range(0..54));
        }
        "packet jumbled" => {
            let length = rng.random_range(5..12);
            some_packet(deck, length, rng).shuffle(rng);
        }
        "packet dropped and reversed" => {
            let mut packet = take_packet(deck, rng.random_range(3..15), rng);
            packet.reverse();
            put_back(deck, packet, rng);
        }
        "three cards dropped" => {
            for _ in 0..3 {
                drop_packet(deck, 1, rng);
            }
        }
        "overhand shuffle" => {
            for _ in 0..4 {
                drop_packet(deck, rng.random_range(5..20), rng);
            }
        }
        "deck shuffled" => deck.shuffle(rng),

        "packet dealt into two piles" => {
            let length = rng.random_range(6..20);
            let packet = some_packet(deck, length, rng);
            let first_pile = packet.iter().step_by(2);
            let second_pile = packet.iter().skip(1).step_by(2);
            let piles: Vec<_> = first_pile.chain(second_pile).copied().collect();
            packet.copy_from_slice(&piles);
        }
        "two packets exchanged" => {
            let (upper, lower) = deck.split_at_mut(27);
            let length = rng.random_range(2..9);
            some_packet(upper, length, rng).swap_with_slice(some_packet(lower, length, rng));
        }
        "spilled cards put on top" => {
            for _ in 0..4 {
                deck[..rng.random_range(2..=54)].rotate_right(1);
            }
        }
        _ => {}
    }
}

fn some_packet<'a>(cards: &'a mut [u8], length: usize, rng: &mut ChaCha8Rng) -> &'a mut [u8] {
    let start = rng.random_range(0..=cards.len() - length);
    &mut cards[start..start + length]
}

fn take_packet(deck: &mut Vec<u8>, length: usize, rng: &mut ChaCha8Rng) -> Vec<u8> {
    let start = rng.random_range(0..=deck.len() - length);
    deck.drain(start..start + length).collect()
}

fn put_back(deck: &mut Vec<u8>, packet: Vec<u8>, rng: &mut ChaCha8Rng) {
    let place = rng.random_range(0..=deck.len());
    deck.splice(place..place, packet);
}

/// Takes a packet out from anywhere, and puts it back anywhere.
fn drop_packet(deck: &mut Vec<u8>, length: usize, rng: &mut ChaCha8Rng) {
    let packet = take_packet(deck, length, rng);
    put_back(deck, packet, rng);
}
