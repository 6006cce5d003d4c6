//! The words for one card.

use unicode_normalization::char::{decompose_compatible, is_combining_mark};

use super::card_names::{LONGEST_NAME, court_initial, is_joker, is_of, joker_mark, rank, suit};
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
    /// Little or big.
    BySize(Joker),
    /// What it counts, with a letter or a star: `53A`, `53*`.
    Counted(usize, Joker),
    Coloured(Colour),
    /// `B` stands for joker B beside an `A`, and for black beside an `R`.
    LetterB,
    /// The character 🃏 is joker A beside 🃟, and black beside a red joker.
    Glyph,
    Unmarked,
}

/// One entry of a deck.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum WrittenCard {
    Suited(u8, Suit),
    Joker(JokerMark),
    Number(usize),
    /// A suit with the card's whole value, as in `D26`.
    Valued(usize, Suit),
    /// A number below zero, which is never a card.
    Negative,
    /// It stands for the cards between its neighbours.
    Ellipsis,
}

impl WrittenCard {
    /// The card that it is whatever the rest of the deck says, with numbers counted from 1.
    pub fn card(self, size: DeckSize, order: SuitOrder) -> Option<Card> {
        match self {
            Self::Suited(rank, suit) => order.card(Face::Suited(rank, suit)),
            Self::Number(number) => Card::from_number(number, size),
            Self::Valued(value, suit) => Card::from_number(value, size)
                .filter(|&card| matches!(order.face(card), Face::Suited(_, own) if own == suit)),
            Self::Joker(JokerMark::Named(joker) | JokerMark::BySize(joker)) => Some(joker.card()),
            Self::Joker(JokerMark::Counted(count, joker)) => (count == size.cards() - 1).then(|| joker.card()),
            Self::Joker(JokerMark::LetterB) => Some(Joker::B.card()),
            Self::Joker(_) | Self::Negative | Self::Ellipsis => None,
        }
    }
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
        Some(WrittenCard::Joker(JokerMark::Coloured(_) | JokerMark::Glyph | JokerMark::Unmarked)) => {
            return Err("say which joker: JA or JB".into());
        }
        Some(written) => written.card(size, order),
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

pub(super) const ELLIPSIS: &str = "…";

/// The words of a line. Anything that cannot be part of a card's name separates them.
pub(super) fn words(line: &str) -> Vec<String> {
    let is_invisible = |c: &char| matches!(c, '\u{FE0E}' | '\u{FE0F}' | '\u{200B}'..='\u{200F}' | '\u{FEFF}');
    let line = line.replace(". . .", ELLIPSIS).replace("...", ELLIPSIS).replace("..", ELLIPSIS);
    let chars: Vec<_> = line.chars().filter(|c| !is_invisible(c) && !is_combining_mark(*c)).collect();
    let mut spaced = String::with_capacity(line.len());
    for (index, &c) in chars.iter().enumerate() {
        match c {
            _ if is_card_glyph(c) || c == '…' => spaced.extend([' ', c, ' ']),
            '♠'..='♧' | '❤' | '*' | '.' | '?' => spaced.push(c),
            '-' | '−' | '–' if is_minus_sign(&chars, index) => spaced.push_str(" -"),
            _ if c.is_alphanumeric() => {
                decompose_compatible(c, |part| spaced.extend(Some(part).filter(|&part| !is_combining_mark(part))));
            }
            _ => spaced.push(' '),
        }
    }
    let parts = spaced
        .split_whitespace()
        .flat_map(|word| without_decimal_zeros(word).split('.'));
    parts.filter(|part| !part.is_empty()).map(str::to_owned).collect()
}

/// Whether the dash at this index starts a number, and does not join two cards or lead a line of a list.
pub(super) fn is_minus_sign(chars: &[char], index: usize) -> bool {
    let digits = chars[index + 1..].iter().take_while(|c| c.is_ascii_digit()).count();
    let is_in_a_name = |c: &char| c.is_alphanumeric() || matches!(c, '♠'..='♧' | '❤' | '*' | '-');
    let before = index.checked_sub(1).map(|index| &chars[index]);
    digits > 0 && !before.is_some_and(is_in_a_name) && !chars.get(index + 1 + digits).is_some_and(is_in_a_name)
}

/// Spreadsheets write 26 as 26.0.
pub(super) fn without_decimal_zeros(word: &str) -> &str {
    match word.split_once('.') {
        Some((whole, zeros)) if !zeros.is_empty() && zeros.bytes().all(|digit| digit == b'0') => whole,
        _ => word,
    }
}

/// The cards that `words` start with, and how many words they take. With no `order`, only numbers and jokers.
pub(super) fn next_cards(words: &[String], order: Option<NameOrder>) -> Option<(Vec<WrittenCard>, usize)> {
    let lower: Vec<_> = words.iter().take(3).map(|word| word.to_lowercase()).collect();
    let lower: Vec<_> = lower.iter().map(String::as_str).collect();
    let first = words.first()?;
    let one = |card, used| Some((vec![card], used));
    if let Some(order) = order {
        let pair = match (order, &lower[..]) {
            (_, [rank_word, of, suit_word]) if is_of(of) => named(rank_word, suit_word).zip(Some(3)),
            (NameOrder::RankFirst, [left, right, ..]) => named(left, right).zip(Some(2)),
            (NameOrder::SuitFirst, [left, right, ..]) => named(right, left).zip(Some(2)),
            _ => None,
        };
        if let Some((card, used)) = pair {
            return one(card, used);
        }
    }
    if let [left, right, ..] = lower[..] {
        // Among numbers, the 1 of "joker 1" is the next card.
        let after = joker_mark(right).filter(|_| is_joker(left) && (order.is_some() || right.parse::<u8>().is_err()));
        let before = joker_mark(left).filter(|_| is_joker(right) && left.parse::<u8>().is_err());
        if let Some(mark) = after.or(before) {
            return one(WrittenCard::Joker(mark), 2);
        }
    }
    if let Some(mark) = joker_word(first) {
        return one(WrittenCard::Joker(mark), 1);
    }
    if let Ok(number) = first.parse() {
        return one(WrittenCard::Number(number), 1);
    }
    if first == ELLIPSIS {
        return one(WrittenCard::Ellipsis, 1);
    }
    if first.starts_with('-') {
        return one(WrittenCard::Negative, 1);
    }
    let order = order?;
    let other = if order == NameOrder::RankFirst {
        NameOrder::SuitFirst
    } else {
        NameOrder::RankFirst
    };
    let cards = glyph(first).map(|card| vec![card]).or_else(|| run_together(lower[0], order));
    cards
        .or_else(|| run_together(lower[0], other).filter(|cards| cards.len() == 1))
        .map(|cards| (cards, 1))
}

fn named(rank_word: &str, suit_word: &str) -> Option<WrittenCard> {
    let suit = suit(suit_word)?;
    Some(WrittenCard::Suited(rank(rank_word, suit_word)?, suit))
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
    ["joker", "jkr", "jok", "jo", "jk", "j", "*", "o", "x"]
        .iter()
        .find_map(|&stem| {
            let mark = word.strip_prefix(stem).or_else(|| word.strip_suffix(stem))?;
            joker_mark(mark).filter(|_| stem.starts_with('j') || mark == "a" || mark == "b")
        })
}

fn counted_joker(word: &str) -> Option<JokerMark> {
    let count = word.trim_matches(|c: char| !c.is_ascii_digit());
    let joker = match word.strip_prefix(count).or_else(|| word.strip_suffix(count))? {
        "a" => Joker::A,
        "b" | "*" => Joker::B,
        _ => return None,
    };
    Some(JokerMark::Counted(count.parse().ok()?, joker))
}

/// A card from Unicode's Playing Cards block, which has a knight between jack and queen.
fn glyph(word: &str) -> Option<WrittenCard> {
    let code = u32::from(word.chars().next().filter(|&c| is_card_glyph(c))?) - 0x1F0A0;
    let suit = *[Suit::Spades, Suit::Hearts, Suit::Diamonds, Suit::Clubs].get(code as usize / 16)?;
    match code as u8 % 16 {
        rank @ 1..=11 => Some(WrittenCard::Suited(rank, suit)),
        rank @ 13..=14 => Some(WrittenCard::Suited(rank - 1, suit)),
        _ => None,
    }
}

/// One or more names with nothing between them: `kd`, `kingofdiamonds` or `k♦10♣ja`.
fn run_together(mut word: &str, order: NameOrder) -> Option<Vec<WrittenCard>> {
    let mut cards = Vec::new();
    while !word.is_empty() {
        let mut ends = (1..=word.len().min(LONGEST_NAME))
            .rev()
            .filter(|&end| word.is_char_boundary(end));
        let (card, end) = ends.find_map(|end| Some((short_name(&word[..end], order)?, end)))?;
        cards.push(card);
        word = &word[end..];
    }
    Some(cards)
}

fn short_name(name: &str, order: NameOrder) -> Option<WrittenCard> {
    if matches!(name, "ja" | "jb") {
        return joker_word(name).map(WrittenCard::Joker);
    }
    name.char_indices().skip(1).find_map(|(middle, _)| {
        let (left, right) = name.split_at(middle);
        let (rank_word, suit_word) = if order == NameOrder::RankFirst {
            (left, right)
        } else {
            (right, left)
        };
        let suit_word = suit_word.trim_start_matches("of");
        let suit = suit(suit_word)?;
        match rank(rank_word, suit_word).or_else(|| court_initial(rank_word, suit_word)) {
            Some(rank) => Some(WrittenCard::Suited(rank, suit)),
            None => rank_word
                .parse()
                .ok()
                .filter(|value| (14..=52).contains(value))
                .map(|value| WrittenCard::Valued(value, suit)),
        }
    })
}
