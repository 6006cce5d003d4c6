//! What ranks, suits and jokers are called, in English, French, German and Spanish. Accents are already gone.

use super::written::{Colour, JokerMark};
use crate::cipher::{Joker, Suit};

const ENGLISH_RANKS: [&str; 13] = [
    "ace a",
    "two deuce",
    "three",
    "four",
    "five",
    "six",
    "seven",
    "eight",
    "nine",
    "ten t 0",
    "jack j knave",
    "queen q",
    "king k",
];

const OTHER_RANKS: [&str; 13] = [
    "as ass",
    "deux zwei dos",
    "trois drei tres",
    "quatre vier cuatro",
    "cinq funf fuenf cinco",
    "sechs seis",
    "sept sieben siete",
    "huit acht ocho",
    "neuf neun nueve",
    "dix zehn diez",
    "valet bube jota sota",
    "dame reine reina dama",
    "roi konig koenig rey",
];

const SUITS: [(Suit, &str); 4] = [
    (Suit::Clubs, "c ♣ ♧ club clubs trefle trefles kreuz treff trebol treboles"),
    (Suit::Diamonds, "d ♦ ♢ diamond diamonds carreau carreaux karo diamante diamantes"),
    (Suit::Hearts, "h ♥ ♡ ❤ heart hearts cœur cœurs coeur coeurs herz corazon corazones"),
    (Suit::Spades, "s ♠ ♤ spade spades pique piques pik pica picas"),
];

/// The longest name that is written as one word.
pub const LONGEST_NAME: usize = "queenofdiamonds".len();

fn is_among(word: &str, names: &str) -> bool {
    names.split(' ').any(|name| name == word)
}

fn rank_among(word: &str, ranks: [&str; 13]) -> Option<u8> {
    (1..).zip(ranks).find(|(_, names)| is_among(word, names)).map(|(rank, _)| rank)
}

pub fn suit(word: &str) -> Option<Suit> {
    SUITS.iter().find(|(_, names)| is_among(word, names)).map(|&(suit, _)| suit)
}

/// The rank that a word gives beside this word for a suit.
pub fn rank(word: &str, suit_word: &str) -> Option<u8> {
    if let Ok(number @ 1..=13) = word.parse() {
        return Some(number);
    }
    if let Some(rank) = rank_among(word, ENGLISH_RANKS) {
        return Some(rank);
    }
    // Beside a suit's initial only English ranks count. Otherwise `AS`, the ace of spades, could pass for the French
    // word for an ace. A suit's symbol is longer than one byte, so it takes any language.
    if suit_word.len() <= 1 {
        return None;
    }
    rank_among(word, OTHER_RANKS)
}

/// The initial on a French or German court card, which is told from a suit or a joker only by the symbol joined to it.
pub fn court_initial(word: &str, suit_word: &str) -> Option<u8> {
    let is_symbol = !suit_word.contains(char::is_alphabetic);
    match word {
        "v" | "b" if is_symbol => Some(11),
        "d" if is_symbol => Some(12),
        "r" if is_symbol => Some(13),
        _ => None,
    }
}

pub fn is_of(word: &str) -> bool {
    is_among(word, "of de")
}

pub fn is_joker(word: &str) -> bool {
    is_among(word, "joker comodin 🃏")
}

/// The word beside "joker" that says which one it is.
pub fn joker_mark(word: &str) -> Option<JokerMark> {
    // Schneier makes the joker with the bigger picture B; Shiu calls A slow and B fast.
    let marks = [
        (JokerMark::Named(Joker::A), "a 1 slow"),
        (JokerMark::Named(Joker::B), "2 fast"),
        (JokerMark::BySize(Joker::A), "little small petit kleiner pequeno"),
        (JokerMark::BySize(Joker::B), "big large grand großer grosser grande"),
        (JokerMark::LetterB, "b"),
        (JokerMark::Coloured(Colour::Red), "r red rouge rot roter rojo"),
        (JokerMark::Coloured(Colour::Black), "black noir schwarz schwarzer negro"),
    ];
    marks.into_iter().find(|(_, names)| is_among(word, names)).map(|(mark, _)| mark)
}
