//! Cards, which are the numbers 1 to 54 in the order of an unkeyed deck, and their names.

pub const JOKER_A: u8 = 53;
pub const JOKER_B: u8 = 54;

/// The cards' names as they would be typed, with `T` for ten.
pub fn names(cards: &[u8]) -> String {
    let names: Vec<_> = cards.iter().copied().map(name).collect();
    names.join(" ")
}

fn name(card: u8) -> String {
    match card {
        JOKER_A => "JA".into(),
        JOKER_B => "JB".into(),
        _ => {
            let index = usize::from(card) - 1;
            let rank = char::from(b"A23456789TJQK"[index % 13]);
            let suit = char::from(b"CDHS"[index / 13]);
            format!("{rank}{suit}")
        }
    }
}

/// An ordinary card as a report prints it.
pub fn face(card: u8) -> String {
    let name = name(card).replace('T', "10");
    name.replace('C', "♣").replace('D', "♦").replace('H', "♥").replace('S', "♠")
}
