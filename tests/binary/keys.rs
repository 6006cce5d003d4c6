//! Decks of any size, and the ways of giving a key, against a few lines of Solitaire that share nothing with the
//! product.

use crate::support::{Home, Ran};

/// A deck of any size, whose two highest numbers are the jokers.
#[derive(Clone)]
struct Pack {
    cards: Vec<usize>,
}

impl Pack {
    fn new(cards: impl IntoIterator<Item = usize>) -> Self {
        Self { cards: cards.into_iter().collect() }
    }

    /// What the card at an index counts for. Both jokers count as the lower of them.
    fn count(&self, index: usize) -> usize {
        self.cards[index].min(self.cards.len() - 1)
    }

    fn cut(&mut self, count: usize) {
        let above_bottom = self.cards.len() - 1;
        self.cards[..above_bottom].rotate_left(count % above_bottom);
    }

    fn update(&mut self) {
        let size = self.cards.len();
        // Joker A moves one place, and joker B one place twice.
        for joker in [size - 1, size, size] {
            let from = self.cards.iter().position(|&card| card == joker).unwrap();
            self.cards.remove(from);
            self.cards.insert(from % (size - 1) + 1, joker);
        }
        let upper = self.cards.iter().position(|&card| card >= size - 1).unwrap();
        let lower = self.cards.iter().rposition(|&card| card >= size - 1).unwrap();
        self.cards = [&self.cards[lower + 1..], &self.cards[upper..=lower], &self.cards[..upper]].concat();
        self.cut(self.count(size - 1));
    }

    fn keyed(mut self, passphrase: &str) -> Self {
        for letter in passphrase.bytes() {
            self.update();
            self.cut(usize::from(letter - b'A' + 1));
        }
        self
    }

    fn encrypt(&mut self, plaintext: &str) -> String {
        let mut ciphertext = String::new();
        for letter in plaintext.bytes() {
            let key = self.next_key() as u8;
            ciphertext.push(char::from(b'A' + (letter - b'A' + key) % 26));
        }
        ciphertext
    }

    /// The next output that is not a joker.
    fn next_key(&mut self) -> usize {
        loop {
            self.update();
            let output = self.cards[self.count(0)];
            if output < self.cards.len() - 1 {
                return output;
            }
        }
    }

    fn text(&self) -> String {
        let numbers: Vec<_> = self.cards.iter().map(usize::to_string).collect();
        numbers.join(" ")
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
        let own = Pack::new((1..=size).rev());
        home.write("own", own.text());
        let ran = home.run(
            &["encrypt", "--cards", &size.to_string(), "--deck", "own", "--passphrase", "ZEBRA"],
            MESSAGE,
        );
        assert_eq!(letters(&ran.out), own.keyed("ZEBRA").encrypt(MESSAGE), "{size}: {ran:?}");
    }
}

/// Runs a command on a deck of this size, keyed with ZEBRA KEY.
fn run_with_key(home: &Home, size: usize, args: &[&str], input: &str) -> Ran {
    home.run(&[args, &["--cards", &size.to_string(), "--passphrase", "ZEBRA KEY"]].concat(), input)
}

#[test]
fn a_small_deck_is_checked_rescued_traced_and_printed() {
    let home = Home::new();
    for size in [6, 7, 9, 12, 15, 22, 27, 38, 53] {
        let mut pack = Pack::new(1..=size).keyed("ZEBRAKEY");
        let mut slipped = pack.encrypt(&MESSAGE[..10]);
        pack.cut(2);
        slipped += &pack.encrypt(&MESSAGE[10..]);
        home.write("now", pack.text());
        let checked = run_with_key(
            &home,
            size,
            &["check", "--json", "--plaintext", MESSAGE, "--ciphertext", &slipped, "--deck-now", "now"],
            "",
        );
        assert!(checked.status == 1 && checked.json()["explained"] == true, "{size}: {checked:?}");
        let rescued = run_with_key(&home, size, &["rescue", "--json"], &slipped);
        assert!(
            rescued.json()["plaintext"].as_str().unwrap().starts_with("WEWILLWAI"),
            "{size}: {rescued:?}"
        );

        let trace = run_with_key(&home, size, &["trace", "--keying", "--place-jokers", "--rounds", "3"], "").out;
        let answers = run_with_key(&home, size, &["worksheet", "--key-by-hand", "--pages", "answers"], "").out;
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
    assert_eq!(deck, serde_json::json!(Pack::new([4, 6, 1, 5, 3, 2]).keyed("G").cards));
}

#[test]
fn a_deck_beside_a_passphrase_is_keyed_or_not_as_the_work_shows() {
    let own = Pack::new((1..=54).rev());
    let usual = Pack::new(1..=54).keyed("LANTERN");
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
    let mut pack = Pack::new(1..=54);
    let first = pack.encrypt("ONEXX");
    let second = pack.encrypt("THEXTWOXXX");
    let by_line = home
        .run(&["encrypt", "--unkeyed", "--each-line", "--spaces", "x"], "one\r\n\r\nthe two")
        .out;
    let messages: Vec<_> = by_line.lines().map(letters).collect();
    assert_eq!(messages, [first, second.clone()]);
    assert_eq!(home.run(&["decrypt", "--unkeyed", "--each-line"], by_line).out, "ONEXX\nTHEXT WOXXX\n");
    assert_eq!(home.run(&["decrypt", "--unkeyed", "--skip", "5"], &second).out, "THEXT WOXXX\n");
    let sheet = format!("Unkeyed\nSkip: 5 letters\nPlain: thextwo\nCipher: {second}");
    assert_eq!(home.run(&["check"], sheet).status, 0);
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
    let mut pack = Pack::new([1, 5, 2, 6, 4, 3]);
    home.write("own", pack.text());
    // Its output is a joker, and it is back as it was after eleven updates.
    for _ in 0..11 {
        pack.update();
    }
    assert_eq!(pack.cards, [1, 5, 2, 6, 4, 3]);
    let ran = home.run(&["keystream", "--count", "1", "--deck", "own", "--cards", "6", "--updates", "11"], "");
    assert!(ran.status == 2 && ran.err.contains("only jokers"), "{ran:?}");
}

#[test]
fn a_keystream_that_is_too_short_for_a_long_message_is_told_the_whole_length() {
    let short = Home::new().run(&["encrypt", "--keystream", "1 2 3 4"], "A".repeat(50_000));
    assert!(short.err.contains("has 4 key numbers, and 50000 are needed"), "{short:?}");
}
