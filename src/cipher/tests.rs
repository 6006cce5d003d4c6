use super::testing::{deck, every_joker_placing, letters, paper_deck};
use super::*;

fn assert_tables(start: Deck, after_jokers: Deck, after_triple_cut: Deck, after_count_cut: Deck) {
    let after_joker_a = DeckStep::Joker(Joker::A).apply(start, Wrap::Standard);
    assert_eq!(DeckStep::Joker(Joker::B).apply(after_joker_a, Wrap::Standard), after_jokers);
    assert_eq!(DeckStep::TripleCut.apply(after_jokers, Wrap::Standard), after_triple_cut);
    assert_eq!(DeckStep::CountCut.apply(after_triple_cut, Wrap::Standard), after_count_cut);
}

fn output_number(deck: Deck) -> usize {
    deck.output(Conventions::default()).number(deck.size())
}

#[test]
fn the_papers_first_example_table_by_table() {
    let after_jokers = deck(
        "26 10 43 6 29 1 28 14 53 38 27 47 32 20 34 9 19 4 18 24 2 39 35 33 51 7 3 \
         36 8 16 15 11 54 25 21 31 44 52 40 50 49 17 41 22 5 23 42 37 13 48 46 12 30 45",
    );
    let after_triple_cut = deck(
        "25 21 31 44 52 40 50 49 17 41 22 5 23 42 37 13 48 46 12 30 45 53 38 27 47 32 20 \
         34 9 19 4 18 24 2 39 35 33 51 7 3 36 8 16 15 11 54 26 10 43 6 29 1 28 14",
    );
    let after_count_cut = deck(
        "37 13 48 46 12 30 45 53 38 27 47 32 20 34 9 19 4 18 24 2 39 35 33 51 7 3 36 \
         8 16 15 11 54 26 10 43 6 29 1 28 25 21 31 44 52 40 50 49 17 41 22 5 23 42 14",
    );
    assert_tables(paper_deck(), after_jokers, after_triple_cut, after_count_cut);
    assert_eq!((output_number(paper_deck()), output_number(after_count_cut)), (3, 1));
}

#[test]
fn the_papers_repeat_example_table_by_table() {
    let start = deck(
        "3 10 43 6 29 1 28 53 46 38 27 14 32 20 34 9 19 4 18 24 2 39 35 33 51 7 26 \
         36 8 16 54 15 11 25 21 31 44 52 40 50 49 17 41 22 5 23 42 37 13 48 47 12 30 45",
    );
    let after_jokers = deck(
        "3 10 43 6 29 1 28 46 53 38 27 14 32 20 34 9 19 4 18 24 2 39 35 33 51 7 26 \
         36 8 16 15 11 54 25 21 31 44 52 40 50 49 17 41 22 5 23 42 37 13 48 47 12 30 45",
    );
    let after_triple_cut = deck(
        "25 21 31 44 52 40 50 49 17 41 22 5 23 42 37 13 48 47 12 30 45 53 38 27 14 32 20 \
         34 9 19 4 18 24 2 39 35 33 51 7 26 36 8 16 15 11 54 3 10 43 6 29 1 28 46",
    );
    let after_count_cut = deck(
        "3 10 43 6 29 1 28 25 21 31 44 52 40 50 49 17 41 22 5 23 42 37 13 48 47 12 30 \
         45 53 38 27 14 32 20 34 9 19 4 18 24 2 39 35 33 51 7 26 36 8 16 15 11 54 46",
    );
    assert_tables(start, after_jokers, after_triple_cut, after_count_cut);
    assert_eq!((output_number(start), output_number(after_count_cut)), (6, 6));
}

#[test]
fn schneiers_three_samples() {
    let rules = Conventions::default();
    for (passphrase, plaintext, ciphertext) in [
        ("", "AAAAA AAAAA", "EXKYI ZSGEH"),
        ("FOO", "AAAAA AAAAA AAAAA", "ITHZU JIWGR FARMW"),
        ("CRYPTONOMICON", "SOLITAIRE", "KIRAK SFJAN"),
    ] {
        let deck = Deck::keyed(DeckSize::Full, &letters(passphrase), rules);
        let plaintext = padded(letters(plaintext));
        assert_eq!(encrypt(deck, rules, &plaintext), letters(ciphertext));
        assert_eq!(decrypt(deck, rules, &letters(ciphertext)), plaintext);
    }
}

#[test]
fn each_wrap_rule_gives_its_own_stream() {
    for (wrap, ciphertext) in [(Wrap::Standard, "EXKYIZSGEH"), (Wrap::Swap, "IQLIGADCZC"), (Wrap::Top, "GKGWDKZEIC")] {
        let rules = Conventions { wrap, ..Conventions::default() };
        assert_eq!(encrypt(Deck::ordered(DeckSize::Full), rules, &letters("AAAAAAAAAA")), letters(ciphertext));
    }
}

/// The update again, on a list of numbers and sharing no code with the cipher.
fn update_by_list(mut cards: Vec<usize>, wrap: Wrap) -> Vec<usize> {
    let joker_a = cards.len() - 1;
    let joker_b = cards.len();
    let bottom = cards.len() - 1;

    // Joker B goes down one place twice.
    for joker in [joker_a, joker_b, joker_b] {
        let at = cards.iter().position(|&card| card == joker).unwrap();
        if at == bottom && wrap == Wrap::Swap {
            cards.swap(0, at);
            continue;
        }
        let to = if at < bottom {
            at + 1
        } else if wrap == Wrap::Standard {
            1
        } else {
            0
        };
        cards.remove(at);
        cards.insert(to, joker);
    }

    // The triple cut.
    let upper = cards.iter().position(|&card| card >= joker_a).unwrap();
    let lower = cards.iter().rposition(|&card| card >= joker_a).unwrap();
    let cards = [&cards[lower + 1..], &cards[upper..=lower], &cards[..upper]].concat();

    // The count cut, in which either joker counts as joker A.
    let count = cards[bottom].min(joker_a);
    [&cards[count..bottom], &cards[..count], &cards[bottom..]].concat()
}

#[test]
fn every_placing_of_the_jokers_updates_as_the_rules_say() {
    for &size in DeckSize::ALL {
        assert_eq!(every_joker_placing(size).count(), size.cards() * (size.cards() - 1));
        for deck in every_joker_placing(size) {
            for &wrap in Wrap::ALL {
                assert_eq!(deck.updated(wrap).numbers(), update_by_list(deck.numbers(), wrap), "{deck:?} {wrap}");
            }
        }
    }
}

/// Where the sum rule looks for the output in a deck that starts with these two numbers.
fn position_by_sum(top: usize, second: usize) -> usize {
    let deck = Deck::ordered(DeckSize::Full).exchanged(1, top).exchanged(2, second);
    Extraction::Sum.position(&deck)
}

#[test]
fn modified_extractions_follow_the_papers_formulas() {
    // S[1] = 26, S[2] = 10, S[36] = 31; S[27] = 3, S[4] = 6, S[7] = 28.
    for (extraction, number) in [(Extraction::Sum, 31), (Extraction::Double, 6), (Extraction::Triple, 28)] {
        let card = paper_deck().output(Conventions { extraction, ..Conventions::default() });
        assert_eq!(card.number(DeckSize::Full), number);
    }
    assert_eq!((position_by_sum(50, 4), position_by_sum(50, 5)), (54, 1));
}

#[test]
fn repeated_updates_read_only_every_nth_deck() {
    // Schneier's first sample outputs 4 49 10 joker 24 8 51 44 6 4.
    let rules = Conventions { updates: 2.try_into().unwrap(), ..Conventions::default() };
    let keys: Vec<_> = Keystream::new(Deck::ordered(DeckSize::Full), rules)
        .take(4)
        .map(Letter::value)
        .collect();
    assert_eq!(keys, [49 - 26, 8, 44 - 26, 4]);
}

#[test]
fn joker_placement_follows_the_last_two_letters() {
    let mut cards = Deck::keyed(DeckSize::Full, &letters("FOOCZ"), Conventions::default()).numbers();
    for (joker, under) in [(53, 3), (54, 26)] {
        cards.retain(|&card| card != joker);
        cards.insert(under, joker);
    }
    let rules = Conventions { place_jokers: true, ..Conventions::default() };
    assert_eq!(Deck::keyed(DeckSize::Full, &letters("FOOCZ"), rules).numbers(), cards);
}

#[test]
fn a_suit_order_renames_the_numbers() {
    let card = Card::from_number(14, DeckSize::Full).unwrap();
    assert_eq!(SuitOrder::default().face(card).to_string(), "A♦");
    assert_eq!(format!("{:#}", "shcd".parse::<SuitOrder>().unwrap().face(card)), "AH");
    assert_eq!(SuitOrder::all().count(), 24);
    assert!("CDHH".parse::<SuitOrder>().is_err());
}

#[test]
fn only_a_permutation_is_a_deck() {
    let mut numbers: Vec<usize> = (1..=28).collect();
    assert_eq!(Deck::from_numbers(&numbers), Ok(Deck::ordered(DeckSize::Classroom)));
    for wrong in [0, 2, 29] {
        numbers[0] = wrong;
        assert_eq!(Deck::from_numbers(&numbers), Err(NotADeck));
    }
    assert_eq!(Deck::from_numbers(&[1, 2, 3]), Err(NotADeck));
}
