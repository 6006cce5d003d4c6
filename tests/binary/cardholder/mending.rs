//! Making one move of a repair, and slipping in that too.

use super::printed::card_number;
use crate::sender::make_mishap;

/// What can go wrong in one move of a repair. The last three are mishaps that the sender knows.
pub const MENDING_SLIPS: [&str; 8] = [
    "move left out",
    "packet one short",
    "packet one long",
    "put above",
    "turned the other way",
    "card dropped",
    "small packet dropped",
    "far cards exchanged",
];

/// The cards do not lie in such a way that the move can be made as it is described.
pub struct ImpossibleMove;

/// Follows an instruction such as `4D..6C reversed under KD`, or `9S on top`. `choice` seeds a slip that is a mishap.
pub fn make_packet_move(
    deck: &mut Vec<u8>,
    instruction: &str,
    slip: &str,
    choice: usize,
) -> Result<(), ImpossibleMove> {
    let words: Vec<_> = instruction.split(' ').collect();
    let (first, last) = words[0].split_once("..").unwrap_or((words[0], words[0]));
    let start = index_of(deck, card_number(first));
    if slip == "move left out" {
        return Ok(());
    }
    let right_end = index_of(deck, card_number(last)) + 1;
    let end = match slip {
        "packet one short" => right_end - 1,
        "packet one long" => (right_end + 1).min(54),
        _ => right_end,
    };
    let goes_under = match words[words.len() - 1] {
        "top" => None,
        name => Some(card_number(name)),
    };
    if start > end || goes_under.is_some_and(|card| deck[start..end].contains(&card)) {
        return Err(ImpossibleMove);
    }

    let mut packet: Vec<_> = deck.drain(start..end).collect();
    if words.contains(&"reversed") {
        packet.reverse();
    }
    if slip == "turned the other way" {
        packet.reverse();
    }
    let gap = match goes_under {
        None => 0,
        Some(card) if slip == "put above" => index_of(deck, card),
        Some(card) => index_of(deck, card) + 1,
    };
    deck.splice(gap..gap, packet);
    make_mishap(slip, deck, choice);
    Ok(())
}

fn index_of(deck: &[u8], card: u8) -> usize {
    deck.iter().position(|&own| own == card).unwrap()
}
