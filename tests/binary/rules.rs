//! Other alphabets, a joker that gives a key number, and a layout that is kept.
//!
//! The expected letters are worked out here, from the output cards of the sender, who shares no code with the product.

use crate::sender::{Chance, JOKER_A, Slip, When, names, send, send_from};
use crate::support::Home;

const SPANISH: &str = "ABCDEFGHIJKLMNÑOPQRSTUVWXYZ";
const RUSSIAN: &str = "АБВГДЕЁЖЗИЙКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯ";
const ALPHANUMERIC: &str = "ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789";
const WITH_SIGNS: &str = "ABCDEFGHIJKLMNOPQRSTUVWXYZ .,";

/// An alphabet, as the option gives it and as its symbols.
struct Symbols {
    option: String,
    all: Vec<char>,
}

impl Symbols {
    fn named(name: &str, symbols: &str) -> Self {
        Self {
            option: format!("--alphabet={name}"),
            all: symbols.chars().collect(),
        }
    }

    fn of(symbols: &str) -> Self {
        Self::named(symbols, symbols)
    }

    fn value(&self, symbol: char) -> usize {
        self.all.iter().position(|&own| own == symbol).unwrap() + 1
    }

    /// Twenty symbols from all over the alphabet.
    fn text(&self) -> String {
        (1..=20).map(|nth| self.all[nth * nth * 7 / 3 % self.all.len()]).collect()
    }

    /// The plaintext with a key number from each of these output cards added to it.
    fn add(&self, plaintext: &str, cards: impl IntoIterator<Item = u8>) -> String {
        let sum = |(symbol, card)| self.all[(self.value(symbol) - 1 + usize::from(card)) % self.all.len()];
        plaintext.chars().zip(cards).map(sum).collect()
    }

    /// The ciphertext of a sender who keys an ordered deck and makes these slips.
    fn encrypt(&self, passphrase: &str, plaintext: &str, slips: &[Slip]) -> String {
        // The sender takes a passphrase's values from where its bytes stand after A.
        let as_bytes = passphrase.chars().map(|symbol| char::from(b'A' + self.value(symbol) as u8 - 1));
        let cards = send(&as_bytes.collect::<String>(), &"A".repeat(plaintext.chars().count()), slips).cards;
        self.add(plaintext, cards.into_iter().filter(|&card| card < JOKER_A))
    }

    /// As the commands print it: in fives, unless a space is a symbol.
    fn written(&self, text: &str) -> String {
        let symbols: Vec<_> = text.chars().collect();
        let groups: Vec<String> = symbols.chunks(5).map(String::from_iter).collect();
        groups.join(if self.all.contains(&' ') { "" } else { " " }) + "\n"
    }
}

/// The three that have names, the shortest, the longest, and those whose symbols could be taken for something else.
fn alphabets() -> Vec<Symbols> {
    vec![
        Symbols::named("spanish", SPANISH),
        Symbols::named("russian", RUSSIAN),
        Symbols::named("alphanumeric", ALPHANUMERIC),
        Symbols::of("01"),
        Symbols::of("0123456789"),
        Symbols::of("abcABC"),
        Symbols::of(WITH_SIGNS),
        Symbols::of(&String::from_iter(' '..='~')),
        Symbols::of(&String::from_iter(('一'..).take(100))),
    ]
}

/// The second symbol and the first, which every alphabet has.
fn passphrase(symbols: &Symbols) -> String {
    [1, 0, 1, 1].map(|index| symbols.all[index]).iter().collect()
}

#[test]
fn every_alphabet_encrypts_as_the_cards_say_and_decrypts_again() {
    for symbols in alphabets() {
        let (passphrase, plaintext) = (passphrase(&symbols), symbols.text());
        let run = |command, text: &str| {
            let ran = Home::new().run(&[command, &symbols.option, &format!("--passphrase={passphrase}")], text);
            ran.out
        };
        let ciphertext = symbols.written(&symbols.encrypt(&passphrase, &plaintext, &[]));
        assert_eq!(run("encrypt", &plaintext), ciphertext);
        assert_eq!(run("decrypt", &ciphertext), symbols.written(&plaintext));
    }
}

#[test]
fn padding_is_x_or_else_the_last_symbol_and_one_case_takes_the_other() {
    for (symbols, typed, padded) in [
        (Symbols::named("spanish", SPANISH), "niño", "NIÑOX"),
        (Symbols::named("russian", RUSSIAN), "ёж", "ЁЖЯЯЯ"),
    ] {
        let ran = Home::new().run(&["encrypt", "--unkeyed", &symbols.option], typed);
        assert_eq!(ran.out.trim(), symbols.encrypt("", padded, &[]));
    }
}

#[test]
fn an_alphabet_that_cannot_be_one_is_refused_and_an_uneven_one_is_noted() {
    let run = |alphabet: &str| Home::new().run(&["keystream", "--unkeyed", "--count", "1", "--alphabet", alphabet], "");
    let too_long = String::from_iter(('一'..).take(101));
    for (alphabet, cause) in [("ABCA", "A twice"), ("A", "this has 1"), (&too_long, "this has 101")] {
        let ran = run(alphabet);
        assert!(ran.status == 2 && ran.err.contains(cause), "{ran:?}");
    }
    // 52 cards are 36 and 16 more.
    assert!(
        run("alphanumeric")
            .err
            .contains("1 to 16 each come from 2 cards; 17 to 36 each come from 1 card")
    );
    assert_eq!(run("ACGT").err, "");
}

#[test]
fn in_every_alphabet_a_worksheet_and_a_tidied_sheet_are_read_back_as_right() {
    let home = Home::new();
    for symbols in alphabets() {
        let key = format!("--passphrase={}", passphrase(&symbols));
        let text = format!("--encrypt={}", symbols.text());
        for kind in ["--key-by-hand", "--decrypting"] {
            let answers = home
                .run(&["worksheet", "--pages=answers", &symbols.option, &key, &text, kind], "")
                .out;
            let checked = home.run(&["check"], &answers);
            assert!(
                checked.status == 0 && checked.out.contains("The working is right"),
                "{answers}{checked:?}"
            );
            let tidied = home.run(&["check", "--tidy"], &answers).out;
            assert_eq!(home.run(&["check"], &tidied).status, 0, "{tidied}");
        }
    }
}

#[test]
fn in_every_alphabet_the_bars_of_a_worksheet_line_up() {
    for symbols in alphabets() {
        let text = format!("--encrypt={}", String::from_iter(&symbols.all));
        let answers = Home::new()
            .run(&["worksheet", "--pages=answers", "--unkeyed", &symbols.option, &text], "")
            .out;
        // Of these symbols, only the Chinese ones take two columns.
        let width = |row: &str| row.chars().map(|symbol| 1 + usize::from(symbol >= '一')).sum::<usize>();
        let widths: Vec<_> = answers.lines().filter(|line| line.starts_with('|')).map(width).collect();
        assert!(widths.len() > 5 && widths.iter().all(|&own| own == widths[0]), "{answers}");
    }
}

#[test]
fn check_places_a_slip_in_another_alphabet() {
    for symbols in alphabets().into_iter().filter(|symbols| symbols.all.len() >= 10) {
        let (passphrase, plaintext) = (passphrase(&symbols), symbols.text());
        let ciphertext =
            symbols.encrypt(&passphrase, &plaintext, &[Slip::new("skipped", "triple-cut", When::Message(0))]);
        let sheet = [("passphrase", passphrase), ("plaintext", plaintext), ("ciphertext", ciphertext)];
        let options = sheet.map(|(name, text)| format!("--{name}={text}"));
        let report = Home::new()
            .run(&["check", "--json", &symbols.option, &options[0], &options[1], &options[2]], "")
            .json();
        let slip = &report["slips"][0];
        assert!(
            report["explained"] == true && slip["step"] == "triple-cut" && slip["round"] == 1,
            "{report}"
        );
    }
}

#[test]
fn rescue_reads_another_alphabet_given_a_sample_and_asks_for_one_otherwise() {
    let symbols = Symbols::named("alphanumeric", ALPHANUMERIC);
    let home = Home::new();
    let mut sample = String::new();
    for number in 0..600 {
        sample += &format!(
            "the box lies {} paces north of the gate and {} east of the well ",
            number % 97,
            number % 13
        );
    }
    home.write("sample.txt", sample);
    let plaintext = "THEBOXLIES41PACESNORTHOFTHEWELLAND7EASTOFTHEGATEX";
    let ciphertext = symbols.encrypt("CACHE9", plaintext, &[Slip::new("skipped", "count-cut", When::Message(8))]);
    let args = [
        "rescue",
        "--json",
        "--passphrase",
        "cache9",
        &symbols.option,
        "--language-sample",
        "sample.txt",
    ];
    assert_eq!(home.run(&args, &ciphertext).json()["plaintext"], plaintext);
    let refused = home.run(&args[..5], &ciphertext);
    assert!(refused.status == 2 && refused.err.contains("--language-sample"), "{refused:?}");
}

#[test]
fn real_cards_take_the_letters_of_another_alphabet_across_a_break() {
    let symbols = Symbols::named("russian", RUSSIAN);
    let ciphertext = symbols.encrypt("", "ПРИВЕ", &[]);
    let letters: Vec<_> = ciphertext.to_lowercase().chars().map(|letter| format!("{letter}\n")).collect();
    let home = Home::new();
    let resume = ["train", "--plain", "--session", "s"];
    let new = [&resume[..], &["--unkeyed", "--real-cards", &symbols.option, "--encrypt", "приве"]].concat();
    home.run(&new, letters[..2].concat());
    home.run(&resume, letters[2..].concat());
    let replayed = home.run(&["replay", "s", "--json"], "").json();
    assert!(replayed["letters"] == ciphertext && replayed["mistakes"] == 0, "{replayed}");
}

#[test]
fn only_a_session_that_needs_version_3_is_saved_in_it() {
    for (option, version) in [("--alphabet=standard", 1), ("--alphabet=spanish", 3), ("--joker-output=key", 3)] {
        let home = Home::new();
        home.run(&["train", "--plain", "--unkeyed", "--session", "s", option], "move JA 54\n");
        let saved = std::fs::read_to_string(home.path().join("s")).unwrap();
        assert!(saved.contains(&format!("\"version\":{version},")), "{saved}");
    }
}

#[test]
fn a_session_of_version_3_opens_with_its_alphabet() {
    let home = Home::new();
    home.write("s", include_str!("../../saves/alphabet-version-3.jsonl"));
    // Y is 25, the first key number is 4, and the 29th symbol is a comma. Two moves were wrong.
    let replayed = home.run(&["replay", "s", "--json"], "").json();
    assert!(replayed["letters"] == "," && replayed["mistakes"] == 2, "{replayed}");
}

#[test]
fn a_joker_gives_the_key_number_of_its_count_and_check_offers_the_option() {
    let home = Home::new();
    let deck = Chance::seeded(24).deck();
    home.write("deck", names(&deck));
    let plaintext = "THEKEYISUNDERTHEMAT".repeat(10);
    let sent = send_from(deck, "", &plaintext, &[Slip::new("joker as a letter", "output", When::Always)]);
    assert!(sent.cards.iter().filter(|&&card| card >= JOKER_A).count() > 2);
    let encrypted = home.run(&["encrypt", "--deck", "deck", "--joker-output", "key"], &plaintext);
    assert_eq!(encrypted.out.split_whitespace().collect::<String>(), sent.ciphertext);

    let check = [
        "check",
        "--json",
        "--deck",
        "deck",
        "--plaintext",
        &plaintext,
        "--ciphertext",
        &sent.ciphertext,
    ];
    assert_eq!(home.run(&check, "").json()["slips"][0]["option"], "--joker-output key");
    assert_eq!(home.run(&[&check[..], &["--joker-output", "key"]].concat(), "").status, 0);

    // In another alphabet, the count of 53 is brought into range like any other.
    let symbols = Symbols::named("spanish", SPANISH);
    let in_spanish = home.run(&["encrypt", "--deck", "deck", "--joker-output", "key", &symbols.option], &plaintext);
    let counts = sent.cards.iter().map(|&card| card.min(JOKER_A));
    assert_eq!(in_spanish.out.split_whitespace().collect::<String>(), symbols.add(&plaintext, counts));
}

#[test]
fn a_kept_layout_changes_only_the_letters_and_says_what_it_gives_away() {
    let home = Home::new();
    // Schneier's first sample turns ten As into EXKYI ZSGEH.
    let encrypted = home.run(&["encrypt", "--unkeyed", "--keep-layout"], "Aaa, aa!\n  A 12 aaaa\n");
    assert_eq!(encrypted.out, "Exk, yi!\n  Z 12 sgeh\n");
    assert!(encrypted.err.contains("lengths of the words"), "{encrypted:?}");
    let decrypted = home.run(&["decrypt", "--unkeyed", "--keep-layout"], &encrypted.out);
    assert_eq!(decrypted.out, "Aaa, aa!\n  A 12 aaaa\n");
}

#[test]
fn what_an_alphabet_does_to_a_text_unasked_gets_a_notice() {
    for (options, text, notice) in [
        (&["--alphabet", WITH_SIGNS][..], "meet at\nten\n", "left out line breaks"),
        (&["--alphabet", "0123456789"], "1234599", "--no-pad"),
        (&["--alphabet", "alphanumeric", "--keep-layout"], "The quick fox", "loses its case"),
        (&["--keep-layout"], "at 0123456789", "5, 6 and others"),
        (&[], "gate 42", "choose another alphabet"),
    ] {
        let ran = Home::new().run(&[&["encrypt", "--unkeyed"], options].concat(), text);
        assert!(ran.status == 0 && ran.err.contains(notice), "{ran:?}");
    }
}

#[test]
fn a_sheet_whose_alphabet_cannot_be_read_is_not_judged_in_a_to_z() {
    let ciphertext = Symbols::of(ALPHANUMERIC).encrypt("", "HELAA", &[]);
    let sheet = format!("Alphabet: A-Z, 0-9\nUnkeyed\nPlaintext: HELAA\nCiphertext: {ciphertext}\n");
    assert_eq!(Home::new().run(&["check"], &sheet).status, 2);
    assert_eq!(Home::new().run(&["check"], sheet.replace("A-Z, 0-9", "alphanumeric")).status, 0);
}

#[test]
fn a_digit_that_is_a_symbol_is_quoted_in_a_sum() {
    let args = [
        "train",
        "--plain",
        "--real-cards",
        "--unkeyed",
        "--alphabet",
        "0123456789",
        "--encrypt",
        "12345",
    ];
    let answers = Home::new().run(&args, "5\n").out;
    assert!(answers.contains("ok: \"1\" + 4 = \"5\""), "{answers}");
}
