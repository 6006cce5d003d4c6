//! Taking a card from the start of some words.

use super::names::{LONGEST_NAME, court_initial, is_joker, is_of, joker_mark, rank, suit};
use super::words::{ELLIPSIS, is_card_glyph};
use super::written::{Colour, JokerMark, WrittenCard};
use crate::cipher::{Card, DeckSize, Joker, Suit};

/// Which half of a card's name comes first when the halves could be paired either way.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NameOrder {
    RankFirst,
    SuitFirst,
}

impl NameOrder {
    fn opposite(self) -> Self {
        match self {
            Self::RankFirst => Self::SuitFirst,
            Self::SuitFirst => Self::RankFirst,
        }
    }

    /// The two halves of a name, as its rank and its suit.
    fn rank_and_suit<'a>(self, left: &'a str, right: &'a str) -> (&'a str, &'a str) {
        match self {
            Self::RankFirst => (left, right),
            Self::SuitFirst => (right, left),
        }
    }
}

/// The cards that `words` start with, and how many words they take. With no `order`, only numbers and jokers.
pub fn next_cards(words: &[String], order: Option<NameOrder>) -> Option<(Vec<WrittenCard>, usize)> {
    let (cards, used) = next_name(words, order)?;
    if let [card] = cards[..]
        && let Some((joker, more)) = joker_named_again(card, &words[used..], order)
    {
        return Some((vec![WrittenCard::Joker(JokerMark::Named(joker))], used + more));
    }
    Some((cards, used))
}

/// A joker may have a second name of another kind, as in `Joker Noir (A)`, `JA (red)`, `JB 54` or `53 (A)`.
///
/// If `rest` starts with such a name for `card`, this gives the joker and how many words that name takes.
fn joker_named_again(card: WrittenCard, rest: &[String], order: Option<NameOrder>) -> Option<(Joker, usize)> {
    let by_letter = lettered_joker(card);
    let Some((cards, used)) = next_name(rest, order) else {
        // A word that is no card by itself may be a colour or a size.
        joker_mark(&rest.first()?.to_lowercase())?;
        return Some((by_letter?, 1));
    };
    let second = *cards.first()?;
    let is_bare_letter = used == 1 && rest[0].len() == 1;
    let joker = match (card, second) {
        (WrittenCard::Joker(JokerMark::Coloured(_) | JokerMark::BySize(_)), _) if is_bare_letter => {
            lettered_joker(second)?
        }
        (_, WrittenCard::Number(number)) => by_letter.filter(|&joker| joker_of_number(number) == Some(joker))?,
        (WrittenCard::Number(number), _) => {
            joker_of_number(number).filter(|&joker| lettered_joker(second) == Some(joker))?
        }
        _ => return None,
    };
    Some((joker, used))
}

/// The joker that is named by its letter, if one is.
fn lettered_joker(card: WrittenCard) -> Option<Joker> {
    match card {
        WrittenCard::Joker(JokerMark::Named(joker)) => Some(joker),
        WrittenCard::Joker(JokerMark::LetterB) => Some(Joker::B),
        _ => None,
    }
}

/// Only a full deck's numbers are known to be jokers. The 27 after a joker may be the next card.
fn joker_of_number(number: usize) -> Option<Joker> {
    Card::from_number(number, DeckSize::Full)?.joker()
}

fn next_name(words: &[String], order: Option<NameOrder>) -> Option<(Vec<WrittenCard>, usize)> {
    let first = words.first()?;
    // The longest name is like "king of diamonds".
    let lower: Vec<_> = words.iter().take(3).map(|word| word.to_lowercase()).collect();
    let lower: Vec<_> = lower.iter().map(String::as_str).collect();

    if let Some(order) = order
        && let Some((card, used)) = name_in_several_words(&lower, order)
    {
        return Some((vec![card], used));
    }
    if let [left, right, ..] = lower[..]
        && let Some(mark) = joker_in_two_words(left, right, order)
    {
        return Some((vec![WrittenCard::Joker(mark)], 2));
    }
    if let Some(card) = joker_or_number(first) {
        return Some((vec![card], 1));
    }
    let cards = names_in_one_word(first, order?)?;
    Some((cards, 1))
}

/// `king of diamonds` or `K ♦`, and how many words that took.
fn name_in_several_words(words: &[&str], order: NameOrder) -> Option<(WrittenCard, usize)> {
    match *words {
        [rank_word, of, suit_word] if is_of(of) => Some((named(rank_word, suit_word)?, 3)),
        [left, right, ..] => {
            let (rank_word, suit_word) = order.rank_and_suit(left, right);
            Some((named(rank_word, suit_word)?, 2))
        }
        _ => None,
    }
}

fn named(rank_word: &str, suit_word: &str) -> Option<WrittenCard> {
    let suit = suit(suit_word)?;
    Some(WrittenCard::Suited(rank(rank_word, suit_word)?, suit))
}

/// `joker A` or `red joker`.
fn joker_in_two_words(left: &str, right: &str, order: Option<NameOrder>) -> Option<JokerMark> {
    // Among numbers, the 1 of "joker 1" is the next card.
    let is_next_card = order.is_none() && right.parse::<u8>().is_ok();
    if is_joker(left)
        && !is_next_card
        && let Some(mark) = joker_mark(right)
    {
        return Some(mark);
    }
    // A number before "joker" is a card or a position, and not the joker's mark.
    if is_joker(right) && left.parse::<u8>().is_err() {
        return joker_mark(left);
    }
    None
}

/// What a word can be in a deck of names and in a deck of numbers alike.
fn joker_or_number(word: &str) -> Option<WrittenCard> {
    if let Some(mark) = joker_word(word) {
        Some(WrittenCard::Joker(mark))
    } else if let Ok(number) = word.parse() {
        Some(WrittenCard::Number(number))
    } else if word == ELLIPSIS {
        Some(WrittenCard::Ellipsis)
    } else if word.starts_with('-') {
        Some(WrittenCard::Negative)
    } else {
        None
    }
}

fn joker_word(word: &str) -> Option<JokerMark> {
    let lower = word.to_lowercase();
    match (word, lower.as_str()) {
        // Shiu's paper tells the jokers apart by letter case, or by a star.
        ("jo", _) | (_, "a") => Some(JokerMark::Named(Joker::A)),
        ("JO" | "🃟", _) => Some(JokerMark::Named(Joker::B)),
        (_, "b") => Some(JokerMark::LetterB),
        ("🃏", _) => Some(JokerMark::Glyph),
        ("🂿", _) => Some(JokerMark::Coloured(Colour::Red)),
        (_, "joker" | "comodin" | "jok" | "jo" | "jk" | "j") => Some(JokerMark::Unmarked),
        (_, lower) => counted_joker(lower).or_else(|| marked_stem(lower)),
    }
}

/// `JA`, `JOKb`, `*A` or `OB`.
fn marked_stem(word: &str) -> Option<JokerMark> {
    for stem in ["joker", "jkr", "jok", "jo", "jk", "j", "*", "o", "x"] {
        let Some(rest) = word.strip_prefix(stem).or_else(|| word.strip_suffix(stem)) else {
            continue;
        };
        // A stem that does not look like "joker" is believed only with the plainest marks.
        let is_clear = stem.starts_with('j') || rest == "a" || rest == "b";
        if is_clear && let Some(mark) = joker_mark(rest) {
            return Some(mark);
        }
    }
    None
}

/// `53A`, `*53` or `JA53`.
fn counted_joker(word: &str) -> Option<JokerMark> {
    let count = word.trim_matches(|c: char| !c.is_ascii_digit());
    let joker = match word.strip_prefix(count).or_else(|| word.strip_suffix(count))? {
        "a" | "ja" | "jokera" => Joker::A,
        "b" | "jb" | "jokerb" | "*" => Joker::B,
        _ => return None,
    };
    Some(JokerMark::Counted(count.parse().ok()?, joker))
}

fn names_in_one_word(word: &str, order: NameOrder) -> Option<Vec<WrittenCard>> {
    if let Some(card) = glyph(word) {
        return Some(vec![card]);
    }
    let word = word.to_lowercase();
    if let Some(cards) = run_together(&word, order) {
        return Some(cards);
    }
    // One name alone cannot be paired wrongly, so it may be written the other way round.
    run_together(&word, order.opposite()).filter(|cards| cards.len() == 1)
}

/// A card from Unicode's Playing Cards block, which has a row of 16 for each suit, and a knight between jack and queen.
fn glyph(word: &str) -> Option<WrittenCard> {
    let glyph = word.chars().next().filter(|&c| is_card_glyph(c))?;
    let code = u32::from(glyph) - 0x1F0A0;
    let suit = *[Suit::Spades, Suit::Hearts, Suit::Diamonds, Suit::Clubs].get(code as usize / 16)?;
    match code as u8 % 16 {
        rank @ 1..=11 => Some(WrittenCard::Suited(rank, suit)),
        rank @ 13..=14 => Some(WrittenCard::Suited(rank - 1, suit)),
        _ => None,
    }
}

/// One or more names with nothing between them: `kd`, `kingofdiamonds` or `k♦10♣ja`. The longest name is taken first.
fn run_together(mut word: &str, order: NameOrder) -> Option<Vec<WrittenCard>> {
    let mut cards = Vec::new();
    while !word.is_empty() {
        let (card, rest) = longest_name(word, order)?;
        cards.push(card);
        word = rest;
    }
    Some(cards)
}

/// The card that the word starts with, and the rest of the word.
fn longest_name(word: &str, order: NameOrder) -> Option<(WrittenCard, &str)> {
    for end in (1..=word.len().min(LONGEST_NAME)).rev() {
        if let Some((name, rest)) = word.split_at_checked(end)
            && let Some(card) = name_in_one_word(name, order)
        {
            return Some((card, rest));
        }
    }
    None
}

fn name_in_one_word(name: &str, order: NameOrder) -> Option<WrittenCard> {
    if matches!(name, "ja" | "jb") {
        return joker_word(name).map(WrittenCard::Joker);
    }
    name.char_indices().skip(1).find_map(|(middle, _)| {
        let (left, right) = name.split_at(middle);
        let (rank_word, suit_word) = order.rank_and_suit(left, right);
        joined_halves(rank_word, suit_word.trim_start_matches("of"))
    })
}

/// Halves that are joined can be a little less plain than those that stand apart: `D♠` for a queen, or `D26`.
fn joined_halves(rank_word: &str, suit_word: &str) -> Option<WrittenCard> {
    let suit = suit(suit_word)?;
    if let Some(rank) = rank(rank_word, suit_word).or_else(|| court_initial(rank_word, suit_word)) {
        return Some(WrittenCard::Suited(rank, suit));
    }
    match rank_word.parse() {
        Ok(value @ 14..=52) => Some(WrittenCard::Valued(value, suit)),
        _ => None,
    }
}
