//! Reading cards and decks out of what the trainer prints.

use crate::sender::{JOKER_A, JOKER_B};

pub fn card_number(name: &str) -> u8 {
    let (rank, suit) = name.split_at(name.len() - 1);
    match (rank, suit) {
        ("J", "A") => JOKER_A,
        ("J", "B") => JOKER_B,
        _ => {
            let rank = "A23456789TJQK".find(if rank == "10" { "T" } else { rank }).unwrap();
            (13 * "CDHS".find(suit).unwrap() + rank + 1) as u8
        }
    }
}

/// The first deck that the lines print.
pub fn first_deck(lines: &[impl AsRef<str>]) -> Vec<u8> {
    card_names(lines).into_iter().take(54).map(card_number).collect()
}

pub fn last_deck(lines: &[String]) -> Vec<u8> {
    let cards: Vec<_> = card_names(lines).into_iter().map(card_number).collect();
    cards[cards.len() - 54..].to_vec()
}

/// The names in every row of cards. A row is led by its first position and a colon.
fn card_names(lines: &[impl AsRef<str>]) -> Vec<&str> {
    let mut names = Vec::new();
    for line in lines {
        if let Some((position, cards)) = line.as_ref().split_once(':')
            && position.trim().parse::<u8>().is_ok()
        {
            names.extend(cards.split([' ', '*']).filter(|name| !name.is_empty()));
        }
    }
    names
}
