//! Decks of any size, and the ways of giving a key, against a few lines of Solitaire that share nothing with the product.

use crate::support::Home;

#[derive(Clone)]
struct Pack(Vec<usize>);

impl Pack {
    fn count(&self, index: usize) -> usize {
        self.0[index].min(self.0.len() - 1)
    }

    fn cut(&mut self, count: usize) {
        let above_bottom = self.0.len() - 1;
        self.0[..above_bottom].rotate_left(count % above_bottom);
    }

    fn update(&mut self) {
        let size = self.0.len();
        for joker in [size - 1, size, size] {
            let from = self.0.iter().position(|&card| card == joker).unwrap();
            self.0.remove(from);
            self.0.insert(from % (size - 1) + 1, joker);
        }
        let upper = self.0.iter().position(|&card| card >= size - 1).unwrap();
        let lower = self.0.iter().rposition(|&card| card >= size - 1).unwrap();
        self.0 = [&self.0[lower + 1..], &self.0[upper..=lower], &self.0[..upper]].concat();
        self.cut(self.count(size - 1));
    }

    fn keyed(mut self, passphrase: &str) -> Self {
        for letter in passphrase.bytes() {
            self.update();
            self.cut(usize::from(letter - b'@'));
        }
        self
    }

    fn encrypt(&mut self, plaintext: &str) -> String {
        let mut next = |letter: u8| loop {
            self.update();
            let output = self.0[self.count(0)];
            if output < self.0.len() - 1 {
                return char::from(b'A' + (letter - b'A' + output as u8) % 26);
            }
        };
        plaintext.bytes().map(&mut next).collect()
    }

    fn text(&self) -> String {
        Vec::from_iter(self.0.iter().map(usize::to_string)).join(" ")
    }
}

const MESSAGE: &str = "WEWILLWAITFORYOUATTHEFOOTOFTHEHILLUNTILTHECLOCKSTRIKESNINEXX";

fn letters(text: &str) -> String {
    text.replace([' ', '\n'], "")
}

#[test]
fn every_size_encrypts_from_a_deck_of_ones_own_and_a_passphrase() {
    let home = Home::new();
    for size in 6..=54 {
        let own = Pack((1..=size).rev().collect());
        home.write("own", own.text());
        let ran = home.run(
            &["encrypt", "--cards", &size.to_string(), "--deck", "own", "--passphrase", "ZEBRA"],
            MESSAGE,
        );
        assert_eq!(letters(&ran.out), own.keyed("ZEBRA").encrypt(MESSAGE), "{size}: {ran:?}");
    }
}

#[test]
fn a_small_deck_is_checked_rescued_traced_and_printed() {
    let home = Home::new();
    for size in [6, 7, 9, 12, 15, 22, 27, 38, 53] {
        let cards = size.to_string();
        let run = |args: &[&str], input: &str| {
            home.run(&[args, &["--cards", &cards, "--passphrase", "ZEBRA KEY"]].concat(), input)
        };
        let mut pack = Pack((1..=size).collect()).keyed("ZEBRAKEY");
        let mut slipped = pack.encrypt(&MESSAGE[..10]);
        pack.cut(2);
        slipped += &pack.encrypt(&MESSAGE[10..]);
        home.write("now", pack.text());
        let checked = run(
            &["check", "--json", "--plaintext", MESSAGE, "--ciphertext", &slipped, "--deck-now", "now"],
            "",
        );
        assert!(checked.status == 1 && checked.json()["explained"] == true, "{size}: {checked:?}");
        let rescued = run(&["rescue", "--json"], &slipped);
        assert!(
            rescued.json()["plaintext"].as_str().unwrap().starts_with("WEWILLWAI"),
            "{size}: {rescued:?}"
        );

        let trace = run(&["trace", "--keying", "--place-jokers", "--rounds", "3"], "").out;
        let answers = run(&["worksheet", "--key-by-hand", "--pages", "answers"], "").out;
        for sheet in [trace, answers] {
            assert_eq!(home.run(&["check"], &sheet).status, 0, "{sheet}");
        }
    }
}

#[test]
fn a_session_keeps_its_size_and_its_own_deck() {
    let home = Home::new();
    home.write("own", "4 6 1 5 3 2");
    let start = [
        "train",
        "--cards",
        "6",
        "--deck",
        "own",
        "--passphrase",
        "G",
        "--key-by-hand",
        "--plain",
        "--session",
        "s",
    ];
    // G is 7, which leaves 2 in a deck of six.
    let ran = home.run(&start, "a1; b2; triple 3 1; cut 3; cut 2");
    assert_eq!(ran.out.lines().filter(|line| line.starts_with("ok")).count(), 5, "{ran:?}");
    let deck = home.run(&["replay", "s", "--json"], "").json()["deck"].clone();
    assert_eq!(deck, serde_json::json!(Pack(vec![4, 6, 1, 5, 3, 2]).keyed("G").0));
}

#[test]
fn a_deck_beside_a_passphrase_is_keyed_or_not_as_the_work_shows() {
    let own = Pack((1..=54).rev().collect());
    let usual = Pack((1..=54).collect()).keyed("LANTERN");
    for (deck, mut keyed, read) in
        [(own.clone(), own.keyed("LANTERN"), "deck to key"), (usual.clone(), usual, "1 noted deck")]
    {
        let sheet = format!(
            "Passphrase: lantern\nStarting deck: {}\nPlaintext: hello\nCiphertext: {}",
            deck.text(),
            keyed.encrypt("HELLO")
        );
        let ran = Home::new().run(&["check"], sheet);
        assert!(ran.status == 0 && ran.out.contains(read), "{ran:?}");
    }
}

#[test]
fn the_deck_carries_on_from_one_message_to_the_next() {
    let home = Home::new();
    let mut pack = Pack((1..=54).collect());
    let [first, second] = ["ONEXX", "THEXTWOXXX"].map(|message| pack.encrypt(message));
    let by_line = home
        .run(&["encrypt", "--unkeyed", "--each-line", "--spaces", "x"], "one\r\n\r\nthe two")
        .out;
    assert_eq!(Vec::from_iter(by_line.lines().map(letters)), [first, second.clone()]);
    assert_eq!(home.run(&["decrypt", "--unkeyed", "--each-line"], by_line).out, "ONEXX\nTHEXT WOXXX\n");
    assert_eq!(home.run(&["decrypt", "--unkeyed", "--skip", "5"], &second).out, "THEXT WOXXX\n");
    assert_eq!(
        home.run(&["check"], format!("Unkeyed\nSkip: 5 letters\nPlain: thextwo\nCipher: {second}"))
            .status,
        0
    );
}

#[test]
fn a_keystream_needs_no_deck_and_must_be_long_enough() {
    let home = Home::new();
    // The example that Schneier gives for adding a keystream.
    assert_eq!(home.run(&["encrypt", "--keystream", "KDWUP ONOWT"], "do not use PC").out, "OSKJJ JGTMW\n");
    let short = home.run(&["encrypt", "--keystream", "11 4 23 21"], "done");
    assert!(
        short.status == 2 && short.out.is_empty() && short.err.contains("has 4 key numbers, and 5 are needed"),
        "{short:?}"
    );
}

#[test]
fn no_small_deck_hangs_by_giving_only_jokers() {
    let home = Home::new();
    let mut pack = Pack(vec![1, 5, 2, 6, 4, 3]);
    home.write("own", pack.text());
    // Its output is a joker, and it is back as it was after eleven updates.
    (0..11).for_each(|_| pack.update());
    assert_eq!(pack.0, [1, 5, 2, 6, 4, 3]);
    let ran = home.run(&["keystream", "--count", "1", "--deck", "own", "--cards", "6", "--updates", "11"], "");
    assert!(ran.status == 2 && ran.err.contains("only jokers"), "{ran:?}");
}
