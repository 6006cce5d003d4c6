//! The words for one card.

use super::printable;
use crate::cipher::{Card, DeckSize, Face, Joker, Suit, SuitOrder, named};

/// A joker's colour, for decks that tell their jokers apart that way.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Colour {
    Red,
    Black,
}
named!(Colour { Red = "red", Black = "black" });

/// How a writer marked a joker. Some marks mean nothing until the other joker's is known.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum JokerMark {
    Named(Joker),
    Coloured(Colour),
    /// `B` stands for joker B beside an `A`, and for black beside an `R`.
    LetterB,
    /// The character 🃏 is joker A beside 🃟, and black beside a red joker.
    Glyph,
    Unmarked,
}

/// One entry of a deck.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Written {
    Suited(u8, Suit),
    Joker(JokerMark),
    Number(usize),
}

/// Which half of a card's name comes first when the halves could be paired either way.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum NameOrder {
    RankFirst,
    SuitFirst,
}

/// One card by its name or number, as typed in a move or a form.
pub fn read_card(text: &str, size: DeckSize, order: SuitOrder) -> Result<Card, String> {
    let words = words(text);
    let whole = |name_order| match next_cards(&words, Some(name_order)) {
        Some((cards, used)) if used == words.len() && cards.len() == 1 => Some(cards[0]),
        _ => None,
    };
    let card = match whole(NameOrder::RankFirst).or_else(|| whole(NameOrder::SuitFirst)) {
        Some(Written::Suited(rank, suit)) => order.card(Face::Suited(rank, suit)),
        Some(Written::Number(number)) => Card::from_number(number, size),
        Some(Written::Joker(JokerMark::Named(joker))) => Some(joker.card()),
        Some(Written::Joker(JokerMark::LetterB)) => Some(Joker::B.card()),
        Some(Written::Joker(_)) => return Err("say which joker: JA or JB".into()),
        None => None,
    };
    match card {
        Some(card) if Card::from_number(card.number(size), size) == Some(card) => Ok(card),
        Some(card) => Err(format!("{} is not in the {size}-card deck", order.face(card))),
        None => Err(format!("\"{}\" is not a card; write cards like AC, 10H, KS or JA", printable(text))),
    }
}

fn is_card_glyph(c: char) -> bool {
    matches!(c, '\u{1F0A0}'..='\u{1F0FF}')
}

/// The words of a line. Anything that cannot be part of a card's name separates them.
pub(super) fn words(line: &str) -> Vec<String> {
    let mut spaced = String::with_capacity(line.len());
    for c in line.chars().filter(|c| !matches!(c, '\u{FE0E}' | '\u{FE0F}' | '\u{200B}'..='\u{200F}' | '\u{FEFF}')) {
        match c {
            _ if is_card_glyph(c) => spaced.extend([' ', c, ' ']),
            '♠'..='♧' | '❤' | '*' | '.' | '?' => spaced.push(c),
            _ if c.is_alphanumeric() => unicode_normalization::char::decompose_compatible(c, |part| spaced.push(part)),
            _ => spaced.push(' '),
        }
    }
    // Spreadsheets write 26 as 26.0.
    let whole_number = |word: &str| match word.split_once('.') {
        Some((whole, zeros)) if !zeros.is_empty() && zeros.bytes().all(|digit| digit == b'0') => whole.to_owned(),
        _ => word.to_owned(),
    };
    let words = spaced.split_whitespace().map(whole_number);
    words
        .flat_map(|word| word.split('.').filter(|part| !part.is_empty()).map(str::to_owned).collect::<Vec<_>>())
        .collect()
}

/// The cards that `words` start with, and how many words they take. With no `order`, only numbers and jokers.
pub(super) fn next_cards(words: &[String], order: Option<NameOrder>) -> Option<(Vec<Written>, usize)> {
    let lower: Vec<_> = words.iter().take(3).map(|word| word.to_lowercase()).collect();
    let lower: Vec<_> = lower.iter().map(String::as_str).collect();
    let first = words.first()?;
    let one = |card, used| Some((vec![card], used));
    if let Some(order) = order {
        let pair = match (order, &lower[..]) {
            (_, [rank_word, "of", suit_word]) => rank(rank_word).zip(suit(suit_word)).zip(Some(3)),
            (NameOrder::RankFirst, [left, right, ..]) => rank(left).zip(suit(right)).zip(Some(2)),
            (NameOrder::SuitFirst, [left, right, ..]) => rank(right).zip(suit(left)).zip(Some(2)),
            _ => None,
        };
        if let Some(((rank, suit), used)) = pair {
            return one(Written::Suited(rank, suit), used);
        }
    }
    if let [left, right, ..] = lower[..] {
        let is_joker = |word| matches!(word, "joker" | "🃏");
        // Among numbers, the 1 of "joker 1" is the next card.
        let after = joker_mark(right).filter(|_| is_joker(left) && (order.is_some() || right.parse::<u8>().is_err()));
        let before = joker_mark(left).filter(|_| is_joker(right) && left.parse::<u8>().is_err());
        if let Some(mark) = after.or(before) {
            return one(Written::Joker(mark), 2);
        }
    }
    if let Some(mark) = joker_word(first) {
        return one(Written::Joker(mark), 1);
    }
    if let Ok(number) = first.parse() {
        return one(Written::Number(number), 1);
    }
    let order = order?;
    let other = if order == NameOrder::RankFirst { NameOrder::SuitFirst } else { NameOrder::RankFirst };
    let cards = glyph(first).map(|card| vec![card]).or_else(|| run_together(lower[0], order));
    cards.or_else(|| run_together(lower[0], other).filter(|cards| cards.len() == 1)).map(|cards| (cards, 1))
}

fn rank(word: &str) -> Option<u8> {
    const NAMES: [&str; 13] =
        ["ace", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten", "jack", "queen", "king"];
    match word {
        "a" => Some(1),
        "deuce" => Some(2),
        "t" => Some(10),
        "j" | "knave" => Some(11),
        "q" => Some(12),
        "k" => Some(13),
        _ => (1..).zip(NAMES).find(|named| named.1 == word).map(|named| named.0).or_else(|| word.parse().ok()),
    }
    .filter(|rank| (1..=13).contains(rank))
}

fn suit(word: &str) -> Option<Suit> {
    match word {
        "c" | "♣" | "♧" | "club" | "clubs" => Some(Suit::Clubs),
        "d" | "♦" | "♢" | "diamond" | "diamonds" => Some(Suit::Diamonds),
        "h" | "♥" | "♡" | "❤" | "heart" | "hearts" => Some(Suit::Hearts),
        "s" | "♠" | "♤" | "spade" | "spades" => Some(Suit::Spades),
        _ => None,
    }
}

/// The word beside "joker" that says which one it is.
fn joker_mark(word: &str) -> Option<JokerMark> {
    match word {
        // Schneier makes the joker with the bigger picture B; Shiu calls A slow and B fast.
        "a" | "1" | "little" | "small" | "slow" => Some(JokerMark::Named(Joker::A)),
        "2" | "big" | "large" | "fast" => Some(JokerMark::Named(Joker::B)),
        "b" => Some(JokerMark::LetterB),
        "r" | "red" => Some(JokerMark::Coloured(Colour::Red)),
        "black" => Some(JokerMark::Coloured(Colour::Black)),
        _ => None,
    }
}

fn joker_word(word: &str) -> Option<JokerMark> {
    let lower = word.to_lowercase();
    match (word, lower.as_str()) {
        // Shiu's paper tells the jokers apart by letter case, or by a star.
        ("jo", _) | (_, "a") => Some(JokerMark::Named(Joker::A)),
        ("JO" | "53*" | "27*" | "🃟", _) => Some(JokerMark::Named(Joker::B)),
        (_, "b") => Some(JokerMark::LetterB),
        ("🃏", _) => Some(JokerMark::Glyph),
        ("🂿", _) => Some(JokerMark::Coloured(Colour::Red)),
        (_, "joker" | "jo" | "jk" | "j") => Some(JokerMark::Unmarked),
        (_, lower) => ["joker", "jk", "j", "53", "27"].iter().find_map(|&stem| {
            let mark = lower.strip_prefix(stem).or_else(|| lower.strip_suffix(stem))?;
            joker_mark(mark).filter(|_| stem.starts_with('j') || mark == "a" || mark == "b")
        }),
    }
}

/// A card from Unicode's Playing Cards block, which has a knight between jack and queen.
fn glyph(word: &str) -> Option<Written> {
    let code = u32::from(word.chars().next().filter(|&c| is_card_glyph(c))?) - 0x1F0A0;
    let suit = *[Suit::Spades, Suit::Hearts, Suit::Diamonds, Suit::Clubs].get(code as usize / 16)?;
    match code as u8 % 16 {
        rank @ 1..=11 => Some(Written::Suited(rank, suit)),
        rank @ 13..=14 => Some(Written::Suited(rank - 1, suit)),
        _ => None,
    }
}

/// One or more names with nothing between them: `kd`, `kingofdiamonds` or `k♦10♣ja`.
fn run_together(mut word: &str, order: NameOrder) -> Option<Vec<Written>> {
    const LONGEST_NAME: usize = "queenofdiamonds".len();
    let mut cards = Vec::new();
    while !word.is_empty() {
        let mut ends = (1..=word.len().min(LONGEST_NAME)).rev().filter(|&end| word.is_char_boundary(end));
        let (card, end) = ends.find_map(|end| Some((short_name(&word[..end], order)?, end)))?;
        cards.push(card);
        word = &word[end..];
    }
    Some(cards)
}

fn short_name(name: &str, order: NameOrder) -> Option<Written> {
    if matches!(name, "ja" | "jb") {
        return joker_word(name).map(Written::Joker);
    }
    name.char_indices().skip(1).find_map(|(middle, _)| {
        let (left, right) = name.split_at(middle);
        let (rank_word, suit_word) = if order == NameOrder::RankFirst { (left, right) } else { (right, left) };
        Some(Written::Suited(rank(rank_word)?, suit(suit_word.trim_start_matches("of"))?))
    })
}
