//! Right work, set out in several of the ways that people and programs set it out.
//!
//! Every figure comes from the sender or from the few lines of cipher here, and none from the product.

use super::sender::{JOKER_A, JOKER_B, names, send};

/// The steps of an update, as a home-made program might name them.
const STEP_NAMES: [&str; 4] = ["first", "second", "swap", "rotate"];

pub fn in_groups(letters: &str) -> String {
    let groups: Vec<_> = letters.as_bytes().chunks(5).map(String::from_utf8_lossy).collect();
    groups.join(" ")
}

pub fn numbers(cards: &[u8]) -> String {
    let numbers: Vec<_> = cards.iter().map(u8::to_string).collect();
    numbers.join(" ")
}

/// One message in each layout. The plaintext is capitals, in whole groups.
pub fn layouts(passphrase: &str, plaintext: &str) -> Vec<String> {
    let sent = send(passphrase, plaintext, &[]);
    let plain = in_groups(plaintext);
    let cipher = in_groups(&sent.ciphertext);
    let keys: Vec<_> = sent
        .cards
        .iter()
        .filter(|&&card| card < JOKER_A)
        .map(|card| (card - 1) % 26 + 1)
        .collect();
    let mut table = format!("avain,{passphrase}\n\nnro,kirjain,luku,tulos\n");
    for (index, ((letter, key), result)) in plaintext.chars().zip(&keys).zip(sent.ciphertext.chars()).enumerate() {
        table += &format!("{},{letter},{key},{result}\n", index + 1);
    }
    let spaced = |letters: &str| letters.chars().map(|letter| format!("\t{letter}")).collect::<String>();
    let keys_across = numbers(&keys).replace(' ', "\t");
    vec![
        format!(
            "Passphrase: {passphrase}\nPlaintext: {plain}\nCiphertext: {cipher}\nDeck now: {}\n",
            names(&sent.deck)
        ),
        format!(
            "Tiistai\nSalasana: {passphrase}\nViesti: {plain}\nLuvut: {}\nTulos: {cipher}\n",
            numbers(&keys)
        ),
        format!("{passphrase}\n\n{plain}\n\n{cipher}\n"),
        format!("Hello,\n\nI keyed with \"{passphrase}\" and sent \"{plain}\".\nIt came out as {cipher}.\n\nThanks\n"),
        table,
        format!(
            "pw\t{passphrase}\nin{}\nk\t{keys_across}\nout{}\n",
            spaced(plaintext),
            spaced(&sent.ciphertext)
        ),
    ]
}

/// What a program prints of some rounds from this deck. It moves joker B by `joker_b_places`, which should be 2.
pub fn log(mut deck: Vec<u8>, rounds: usize, joker_b_places: usize) -> String {
    let mut text = format!("init {deck:?}\n");
    for _ in 0..rounds {
        for (step, name) in STEP_NAMES.iter().enumerate() {
            match step {
                0 => move_down(&mut deck, JOKER_A, 1),
                1 => move_down(&mut deck, JOKER_B, joker_b_places),
                2 => triple_cut(&mut deck),
                _ => count_cut(&mut deck),
            }
            text += &format!("{name} {deck:?}\n");
        }
        text += &format!("out {}\n", deck[usize::from(deck[0].min(JOKER_A))]);
    }
    text
}

fn move_down(deck: &mut Vec<u8>, joker: u8, places: usize) {
    let from = deck.iter().position(|&card| card == joker).unwrap();
    deck.remove(from);
    let to = from + places;
    deck.insert(if to > deck.len() { to - deck.len() } else { to }, joker);
}

fn triple_cut(deck: &mut Vec<u8>) {
    let first = deck.iter().position(|&card| card >= JOKER_A).unwrap();
    let last = deck.iter().rposition(|&card| card >= JOKER_A).unwrap();
    *deck = [&deck[last + 1..], &deck[first..=last], &deck[..first]].concat();
}

fn count_cut(deck: &mut [u8]) {
    let count = usize::from(deck[53].min(JOKER_A));
    deck[..53].rotate_left(count);
}
