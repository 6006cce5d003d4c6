use proptest::prelude::*;

use super::*;
use crate::cipher::testing::{paper_deck, rng, seeded};
use crate::cipher::{Face, Joker, Suit, SuitOrder};
use crate::notation::Colour;

const RANKS: [&str; 13] = ["A", "2", "3", "4", "5", "6", "7", "8", "9", "10", "J", "Q", "K"];
const WORDS: [&str; 13] = [
    "Ace", "Two", "Three", "Four", "Five", "Six", "Seven", "Eight", "Nine", "Ten", "Jack", "Queen", "King",
];

/// Each card of the deck by `name(rank from 0, suit from 0)`.
fn named(deck: &Deck, jokers: [&str; 2], name: impl Fn(usize, usize) -> String) -> Vec<String> {
    let last_king = deck.len() - 2;
    let mut names = Vec::new();
    for number in deck.numbers() {
        if number > last_king {
            names.push(jokers[number - last_king - 1].into());
        } else {
            names.push(name((number - 1) % 13, (number - 1) / 13));
        }
    }
    names
}

fn short(deck: &Deck, jokers: [&str; 2]) -> Vec<String> {
    named(deck, jokers, |rank, suit| format!("{}{}", RANKS[rank], ["C", "D", "H", "S"][suit]))
}

fn court(rank: usize, names: [&'static str; 3]) -> &'static str {
    match rank {
        0 => "As",
        10.. => names[rank - 10],
        _ => RANKS[rank],
    }
}

fn symbol(suit: usize) -> &'static str {
    ["♧", "♦\u{FE0F}", "♡", "♠"][suit]
}

fn suit_name(suit: usize) -> &'static str {
    ["clubs", "diamonds", "hearts", "spades"][suit]
}

/// Unicode has a knight between the jack and the queen.
fn glyph(rank: usize, suit: usize) -> String {
    let code = [0x1F0D1, 0x1F0C1, 0x1F0B1, 0x1F0A1][suit] + rank + usize::from(rank > 10);
    char::from_u32(code as u32).unwrap().to_string()
}

fn notations(deck: &Deck) -> Vec<Vec<String>> {
    let count = (deck.len() - 1).to_string();
    vec![
        short(deck, ["JA", "JB"]),
        short(deck, ["A", "B"]),
        short(deck, ["jo", "JO"]),
        short(deck, ["J1", "J2"]),
        named(deck, ["ja", "jb"], |rank, suit| {
            format!("{}{}", RANKS[rank].replace("10", "t"), &suit_name(suit)[..1])
        }),
        named(deck, ["A🃏", "B🃏"], |rank, suit| format!("{}{}", RANKS[rank], symbol(suit))),
        named(deck, ["Joker A", "Joker B"], |rank, suit| format!("{} {}", RANKS[rank], symbol(suit))),
        named(deck, ["JA", "JB"], |rank, suit| format!("{}{}", &suit_name(suit)[..1], rank + 1)),
        named(deck, ["JokerA", "JokerB"], |rank, suit| format!("{} {}", symbol(suit), RANKS[rank])),
        named(deck, ["little joker", "big joker"], |rank, suit| {
            format!("{} of {}", WORDS[rank], suit_name(suit))
        }),
        named(deck, ["Joker (A)", "Joker (B)"], |rank, suit| {
            format!("{} of {}", RANKS[rank], suit_name(suit))
        }),
        named(deck, ["🃏", "🃟"], glyph),
        named(deck, ["A", "B"], |rank, suit| (13 * suit + rank + 1).to_string()),
        named(deck, [&count, &format!("{count}*")], |rank, suit| (13 * suit + rank + 1).to_string()),
        deck.numbers().iter().map(|number| format!("{number}.0")).collect(),
        deck.numbers().iter().map(|number| (number - 1).to_string()).collect(),
        named(deck, ["*A", "*B"], |rank, suit| {
            format!("{}{}", RANKS[rank].replace("10", "0"), &suit_name(suit)[..1])
        }),
        named(deck, ["OA", "OB"], |rank, suit| {
            format!("{}{}", &suit_name(suit)[..1], 13 * suit + rank + 1)
        }),
        named(deck, ["JOKa", "JOKb"], |rank, suit| {
            format!("{}{}", court(rank, ["V", "D", "R"]), symbol(suit))
        }),
        named(deck, ["Joker A", "Joker B"], |rank, suit| {
            format!(
                "{} de {}",
                court(rank, ["Valet", "Dame", "Roi"]),
                ["trèfle", "carreau", "cœur", "pique"][suit]
            )
        }),
        named(deck, ["Joker A", "Joker B"], |rank, suit| {
            format!(
                "{}-{}",
                ["Kreuz", "Karo", "Herz", "Pik"][suit],
                court(rank, ["Bube", "Dame", "Ko\u{308}nig"])
            )
        }),
        named(deck, ["Comodín A", "Comodín B"], |rank, suit| {
            let suits = ["tréboles", "diamantes", "corazones", "picas"];
            format!("{} de {}", court(rank, ["Jota", "Reina", "Rey"]), suits[suit])
        }),
    ]
}

/// Each card by `line(position from 1, card)`.
fn each_card(cards: &[String], line: impl Fn(usize, &String) -> String) -> String {
    (1..).zip(cards).map(|(at, card)| line(at, card)).collect()
}

/// Each nine cards by `line(index from 0, cards between tabs)`.
fn each_row(cards: &[String], line: impl Fn(usize, String) -> String) -> String {
    cards
        .chunks(9)
        .enumerate()
        .map(|(index, row)| line(index, row.join("\t")))
        .collect()
}

fn layouts(cards: &[String]) -> Vec<String> {
    vec![
        cards.join(" "),
        cards.join("\r"),
        format!("{{\"deck\": [\"{}\"]}}", cards.join("\", \"")),
        format!(
            "A deck for 18 May\n\n# top card first\n{}\nKeep it safe",
            each_row(cards, |_, row| format!("{row} // 9\n\n"))
        ),
        format!("Position;Card\r\n{};\r\n", each_card(cards, |at, card| format!("{at};{card}\r\n"))),
        each_card(cards, |at, card| format!("{at}. {card}\n")),
        each_row(cards, |index, row| format!("{}: {row}\n", 9 * index + 1)),
    ]
}

fn read(text: &str) -> Result<Deck, DeckError> {
    read_deck(text, DeckOptions::default()).map(|read| read.value)
}

#[test]
fn every_notation_in_every_layout_is_the_same_deck() {
    for deck in [
        paper_deck(),
        Deck::ordered(DeckSize::Full),
        Deck::shuffled(DeckSize::Classroom, &mut rng(3)),
    ] {
        for text in notations(&deck).iter().flat_map(|cards| layouts(cards)) {
            assert_eq!(read(&text), Ok(deck), "{text}");
        }
    }
}

#[test]
fn cards_and_digits_need_no_separator() {
    let deck = paper_deck();
    assert_eq!(read(&short(&deck, ["JA", "JB"]).concat()), Ok(deck));
    let digits: String = deck.numbers().iter().map(|number| format!("{number:02}")).collect();
    assert_eq!(
        read(&format!("-----BEGIN KEY-----\n{}\n{}\n-----END KEY-----", &digits[..65], &digits[65..])),
        Ok(deck)
    );
}

#[test]
fn a_refusal_gives_the_cause_and_the_place() {
    let good = write_cards(&paper_deck(), Rules::default());
    let column = short(&paper_deck(), ["JA", "JB"]).join("\n");
    for (text, cause) in [
        (
            good.replace("7H", "7D"),
            "7♦ is there twice (card 14 on line 2 and card 24 on line 3); 7♥ is missing",
        ),
        (good.replace("QS", ""), "Q♠ is missing; that makes 53 cards and not 54"),
        (good.replace("9H", "9G"), "line 3: \"9G\" is not a card (9♥ is missing)"),
        (column.replace("9H", "9G"), "line 23: \"9G\" is not a card"),
        (column.replace("KD", "KG"), "line 1 was taken as a title, as \"KG\" is not a card"),
        (good.replace("JA", "").replace("JB", ""), "joker A and joker B are missing"),
        (good.replace("JA", "Joker").replace("JB", "Joker"), "line 1 does not say which joker"),
        (good.replace("JA", "JR"), "--joker-a red"),
        (write_numbers(&paper_deck()).replace("54", "53"), "joker A is there twice"),
        (
            write_numbers(&paper_deck()).replace("47", "74"),
            "line 2: \"74\" is not a card (8♠ (value 47) is missing)",
        ),
        (format!("# bottom card first\n{good}"), "write the deck top card first"),
        (format!("{good}\n{good}"), "108 cards"),
        (
            write_numbers(&paper_deck()).replace("53", "0").replace("54", "-1"),
            "line 4: -1 is not a card",
        ),
        (write_numbers(&paper_deck()).replace("26", "−26"), "line 1: -26 is not a card"),
        ("Asso di quadri\nJoker A\nSei di picche".into(), "line 1: \"Asso\" is not a card"),
        (format!("# {}\nAC 2C", good.replace('\n', " ")), "are missing"),
        (short(&paper_deck(), ["53a", "27b"]).join(" "), "\"27b\" is not a card"),
        (good.replace("KD", "C26"), "\"C26\" is not a card"),
        ("... 2 3 ... 52 A B".into(), "\"…\" is not a card"),
        ("4 1 6 5 3 7 2".into(), "say so with --cards 7"),
        ("# nothing here\n".into(), "no cards"),
    ] {
        let refusal = read(&text).unwrap_err().to_string();
        assert!(refusal.contains(cause), "{refusal}");
    }
}

#[test]
fn an_ellipsis_stands_for_the_run_between_its_neighbours() {
    let ordered = Deck::ordered(DeckSize::Full);
    for text in ["1, 2, 3, ..., 52, A, B", "AC … KS JA JB", "1..54", "1 2\n. . .\n52 A B"] {
        assert_eq!(read(text), Ok(ordered), "{text}");
    }
    assert_eq!(read("B 2 3 4 ... 52 A 1"), Ok(ordered.exchanged(1, 54)));
    assert_eq!(read("JB JA 52 51 ... 1"), Ok(ordered.reversed(1..=54)));
    assert_eq!(read(&short(&paper_deck(), ["JA", "JB"]).join("... ")), Ok(paper_deck()));
}

fn notices(text: &str) -> String {
    read_deck(text, DeckOptions::default()).unwrap().notices.join("; ")
}

#[test]
fn a_reading_that_rests_on_an_assumption_says_so() {
    assert!(notices("0 1 ... 53").contains("start at 0"));
    assert!(notices("// keyed: [1, 2, ..., 54]").contains("in a comment"));
    assert!(notices("AC ... KS, small joker, big joker").contains("little joker was read as A"));
    assert_eq!(notices("01 02 ... 54"), "");
}

#[test]
fn a_deck_of_any_size_is_read_once_its_size_is_given() {
    for size in DeckSize::every() {
        let deck = Deck::shuffled(size, &mut rng(5));
        let options = DeckOptions { size: Some(size), ..DeckOptions::default() };
        for cards in notations(&deck) {
            assert_eq!(read_deck(&cards.join(", "), options).map(|read| read.value), Ok(deck), "{cards:?}");
        }
        assert_eq!(read(&write_numbers(&deck)).is_ok(), size.is_usual());
    }
}

fn read_with_joker_a(text: &str, colour: Colour) -> Deck {
    let options = DeckOptions { joker_a: Some(colour), ..DeckOptions::default() };
    read_deck(text, options).unwrap().value
}

#[test]
fn coloured_jokers_follow_the_option() {
    let text = short(&paper_deck(), ["red joker", "BJ"]).join(" ");
    assert_eq!(read_with_joker_a(&text, Colour::Red), paper_deck());
    assert_eq!(read_with_joker_a(&text, Colour::Black).joker_position(Joker::A), 31);
}

#[test]
fn a_joker_may_be_named_twice_over() {
    for jokers in [
        ["Joker Noir (A)", "Joker Rouge (B)"],
        ["JA53", "JB54"],
        ["JA53", "JB53"],
        ["Joker A (red)", "Joker B (black)"],
        ["JA (53)", "JB (54)"],
        ["53 (A)", "54 (JB)"],
        ["big joker (A)", "little joker (B)"],
    ] {
        let text = short(&paper_deck(), jokers).join(", ");
        assert_eq!(read(&text), Ok(paper_deck()), "{jokers:?}");
    }
}

#[test]
fn positions_with_no_cards_are_not_the_ordered_deck() {
    let ordered = Ok(Deck::ordered(DeckSize::Full));
    for (heading, after, expected) in [
        ("Position,Card", ",", &Err(DeckError::OnlyPositions)),
        ("Platz;Karte", ";", &Err(DeckError::OnlyPositions)),
        ("Position", "", &Err(DeckError::OnlyPositions)),
        ("My deck", ". ____", &Err(DeckError::OnlyPositions)),
        ("Card", "", &ordered),
        ("deck = [", ",", &ordered),
    ] {
        let lines: String = (1..=54).map(|number| format!("{number}{after}\n")).collect();
        assert_eq!(&read(&format!("{heading}\n{lines}")), expected, "{heading}");
    }
}

#[test]
fn a_real_card_that_a_small_deck_lacks_is_called_that() {
    let options = DeckOptions { size: DeckSize::of(12), ..DeckOptions::default() };
    let error = read_deck("2D AC JB 4C 3D 5C JA AD 3C 5D 2C 4D", options).unwrap_err();
    assert!(error.to_string().contains("2♦ is a card, but a deck of 12 has only A♣ to 10♣"), "{error}");
}

#[test]
fn a_classroom_deck_of_other_suits_needs_its_suit_order() {
    let deck = Deck::ordered(DeckSize::Classroom);
    let suit_order: SuitOrder = "HSCD".parse().unwrap();
    let text = write_cards(&deck, Rules { suit_order, ..Rules::default() });
    assert_eq!(read(&text), Err(DeckError::OtherSuits("hearts and spades".into())));
    assert_eq!(
        read_deck(&text, DeckOptions { suit_order, ..DeckOptions::default() }),
        Ok(Read::plain(deck))
    );
    assert_eq!(suit_order.face(deck.top()), Face::Suited(1, Suit::Hearts));
}

proptest! {
    #![proptest_config(seeded(64))]

    #[test]
    fn a_deck_with_one_card_changed_is_never_accepted(seed: u64, notation in 0..22usize, from in 0..54usize, step in 1..54usize) {
        let mut cards = notations(&Deck::shuffled(DeckSize::Full, &mut rng(seed))).swap_remove(notation);
        cards[from] = cards[(from + step) % 54].clone();
        for text in layouts(&cards) {
            prop_assert!(read(&text).is_err(), "{}", text);
        }
    }
}
