//! Someone who works the cipher by hand and slips to order. It shares no code with the product.

use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

const A: u8 = 53;
const B: u8 = 54;

const MOVES: &[&str] = &["joker-a", "joker-b", "triple-cut", "count-cut", "letter-cut"];
const JOKERS: &[&str] = &["joker-a", "joker-b"];
const CUTS: &[&str] = &["count-cut", "letter-cut"];
const COUNTS: &[&str] = &["count-cut", "letter-cut", "output"];
const CARD_COUNTS: &[&str] = &["count-cut", "output"];

/// Each kind of slip, and the steps at which it can be made.
pub const KINDS: [(&str, &[&str]); 42] = [
    ("skipped", MOVES),
    ("done twice", MOVES),
    ("out of order", &["joker-b", "triple-cut", "count-cut"]),
    ("wrong joker", JOKERS),
    ("one place short", &["joker-b"]),
    ("one place long", JOKERS),
    ("moved up", JOKERS),
    ("B before A", &["joker-a"]),
    ("wrap by swap", JOKERS),
    ("wrap to top", JOKERS),
    ("joker travels", &["triple-cut"]),
    ("boundary off by one", &["triple-cut"]),
    ("one packet", &["triple-cut"]),
    ("empty packet", &["triple-cut"]),
    ("off by one", COUNTS),
    ("off by two", COUNTS),
    ("off by a suit", CARD_COUNTS),
    ("hearts for diamonds", CARD_COUNTS),
    ("rank alone", CARD_COUNTS),
    ("court card as ten", CARD_COUNTS),
    ("joker B as 54", CARD_COUNTS),
    ("wrong end", CARD_COUNTS),
    ("under the bottom card", CUTS),
    ("packet reversed", CUTS),
    ("one card moved", CUTS),
    ("counted-to card", &["output"]),
    ("joker as a letter", &["output"]),
    ("key dropped", &["output"]),
    ("key twice", &["output"]),
    ("A=0", &["arithmetic"]),
    ("subtracted", &["arithmetic"]),
    ("no wrap at 26", &["arithmetic"]),
    ("wrong sum", &["arithmetic"]),
    ("letter dropped", &["arithmetic"]),
    ("letter doubled", &["arithmetic"]),
    ("key: no count cut", &["count-cut"]),
    ("key: letter skipped", &["letter-cut"]),
    ("key: letter repeated", &["letter-cut"]),
    ("key: space given a round", &["letter-cut"]),
    ("key: last two left out", &["letter-cut"]),
    ("neighbours exchanged", MOVES),
    ("bottom first", &["joker-a"]),
];

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum When {
    /// At this letter of the passphrase, from 0.
    Keying(usize),
    /// In the first round after this many letters.
    Message(usize),
    Always,
}

#[derive(Clone, Copy, Debug)]
pub struct Slip {
    pub kind: &'static str,
    pub step: &'static str,
    pub when: When,
    /// Decides whatever the kind leaves open, such as which way a count is off.
    pub choice: usize,
}

#[derive(Clone, Debug)]
pub struct Sent {
    pub ciphertext: String,
    pub cards: Vec<u8>,
    pub deck: Vec<u8>,
    /// The round of each slip that was made once, from 1 within its phase.
    pub rounds: Vec<usize>,
}

impl Sent {
    /// The output cards, jokers too.
    pub fn card_names(&self) -> String {
        names(&self.cards)
    }
}

pub fn names(cards: &[u8]) -> String {
    let name = |&card: &u8| match usize::from(card) - 1 {
        52 => "JA".into(),
        53 => "JB".into(),
        index => format!("{}{}", &"A23456789TJQK"[index % 13..][..1], &"CDHS"[index / 13..][..1]),
    };
    Vec::from_iter(cards.iter().map(name)).join(" ")
}

struct Hands<'a> {
    deck: Vec<u8>,
    slips: &'a [Slip],
    now: Option<When>,
}

impl Hands<'_> {
    fn slip(&self, step: &str) -> (&'static str, usize) {
        let is_due = |slip: &&Slip| match slip.when {
            When::Always if slip.kind.starts_with("key:") && !matches!(self.now, Some(When::Keying(_))) => false,
            When::Always => slip.step == step || (slip.kind.starts_with("wrap") && JOKERS.contains(&step)),
            when => slip.step == step && Some(when) == self.now,
        };
        self.slips.iter().find(is_due).map_or(("", 0), |slip| (slip.kind, slip.choice))
    }

    fn at(&self, card: u8) -> usize {
        self.deck.iter().position(|&own| own == card).unwrap()
    }

    fn down(&mut self, joker: u8, places: u8, wrap: &str) {
        for _ in 0..places {
            match (self.at(joker), wrap) {
                (53, "wrap by swap") => self.deck.swap(0, 53),
                (53, "wrap to top") => self.deck.rotate_right(1),
                (53, _) => self.deck[1..].rotate_right(1),
                (at, _) => self.deck.swap(at, at + 1),
            }
        }
    }

    fn count(&self, step: &str, card: u8, other_end: u8) -> usize {
        let ((kind, choice), right) = (self.slip(step), i32::from(card.min(53)));
        let (rank, either_way) = ((right - 1) % 13 + 1, [1, -1][choice % 2]);
        let count = match (kind, card) {
            ("off by one", _) => right + either_way,
            ("off by two", _) => right + 2 * either_way,
            ("off by a suit", ..A) => right + 13 * either_way,
            ("hearts for diamonds", 14..=26) => right + 13,
            ("hearts for diamonds", 27..=39) => right - 13,
            ("rank alone", ..A) => rank,
            ("court card as ten", ..A) => right - rank + rank.min(10),
            ("joker B as 54", B) => return 54,
            ("wrong end", _) => other_end.min(53).into(),
            _ => right,
        };
        (if (0..54).contains(&count) { count } else { right }) as usize
    }

    fn make(&mut self, step: &str, letter: u8) {
        let (kind, choice) = self.slip(step);
        match step {
            "joker-a" | "joker-b" => {
                let (joker, other, places) = if step == "joker-a" { (A, B, 1) } else { (B, A, 2) };
                match kind {
                    "wrong joker" => self.down(other, places, kind),
                    "one place short" => self.down(joker, places - 1, kind),
                    "one place long" => self.down(joker, places + 1, kind),
                    "moved up" => {
                        self.deck.reverse();
                        self.down(joker, places, kind);
                        self.deck.reverse();
                    }
                    _ => self.down(joker, places, kind),
                }
            }
            "triple-cut" => {
                let mut packets = [self.at(A).min(self.at(B)), 53 - self.at(A).max(self.at(B))];
                match kind {
                    "joker travels" => packets[choice % 2] += 1,
                    "boundary off by one" => packets[choice % 2] = packets[choice % 2].saturating_sub(1),
                    "one packet" => packets[choice % 2] = 0,
                    "empty packet" if packets.contains(&0) => packets = [0, 0],
                    _ => {}
                }
                let (top, bottom) = (packets[0], 54 - packets[1]);
                self.deck = [&self.deck[bottom..], &self.deck[top..bottom], &self.deck[..top]].concat();
            }
            _ => {
                let count = self.count(step, if step == "count-cut" { self.deck[53] } else { letter }, self.deck[0]);
                match kind {
                    "under the bottom card" => return self.deck.rotate_left(count),
                    "packet reversed" => self.deck[..count].reverse(),
                    "one card moved" => return self.deck[[0, count - 1][choice % 2]..53].rotate_left(1),
                    _ => {}
                }
                self.deck[..53].rotate_left(count % 53);
            }
        }
    }

    /// Makes a round's moves, and returns the deck that its output is read from.
    fn round(&mut self, letter: Option<u8>) -> Vec<u8> {
        let mut steps = MOVES[..4 + usize::from(letter.is_some())].to_vec();
        steps.push("output");
        if let Some(at) = steps.iter().position(|step| ["out of order", "B before A"].contains(&self.slip(step).0)) {
            steps.swap(at, at + 1);
        }
        let mut read_from = Vec::new();
        for step in steps {
            let (kind, choice) = self.slip(step);
            match (step, kind) {
                ("output", _) => read_from = self.deck.clone(),
                (_, "skipped" | "key: no count cut") => {}
                _ => {
                    if kind == "bottom first" {
                        self.deck.reverse();
                    }
                    (0..1 + usize::from(kind == "done twice")).for_each(|_| self.make(step, letter.unwrap_or(0)));
                    if kind == "neighbours exchanged" {
                        self.deck.swap(choice % 53, choice % 53 + 1);
                    }
                }
            }
        }
        read_from
    }
}

/// Encrypts capital letters under a passphrase of capitals and spaces. Slips are given in order.
pub fn send(passphrase: &str, plaintext: &str, slips: &[Slip]) -> Sent {
    let mut hands = Hands { deck: (1..=54).collect(), slips, now: None };
    let (mut ciphertext, mut cards, mut rounds) = (String::new(), Vec::new(), Vec::new());
    let words = passphrase.split(' ').enumerate();
    let letters: Vec<_> = words
        .flat_map(|(nth, word)| word.bytes().enumerate().map(move |(at, letter)| (letter - b'@', nth > 0 && at == 0)))
        .collect();
    for (index, &(letter, follows_space)) in letters.iter().enumerate() {
        hands.now = Some(When::Keying(index));
        rounds.extend(slips.iter().filter(|slip| Some(slip.when) == hands.now).map(|_| index + 1));
        match hands.slip("letter-cut").0 {
            "key: last two left out" if index + 2 == letters.len() => break,
            "key: letter skipped" => continue,
            "key: letter repeated" => drop(hands.round(Some(letter))),
            "key: space given a round" if follows_space => drop(hands.round(None)),
            _ => {}
        }
        hands.round(Some(letter));
    }
    let (plain, mut done, mut begun) = (plaintext.as_bytes(), 0, None);
    // A habit can leave every round without a letter.
    for round in (1..).take(10 * plain.len()) {
        hands.now = Some(When::Message(done)).filter(|_| begun.replace(done) != Some(done));
        rounds.extend(slips.iter().filter(|slip| Some(slip.when) == hands.now).map(|_| round));
        let deck = hands.round(None);
        let (read, (sum, choice)) = (hands.slip("output").0, hands.slip("arithmetic"));
        let card = deck[hands.count("output", deck[0], deck[53]) % 54 - usize::from(read == "counted-to card")];
        let uses = match read {
            "joker as a letter" => 1,
            _ if card >= A => 0,
            "key dropped" => 0,
            "key twice" => 2,
            _ => 1,
        };
        cards.extend(std::iter::repeat_n(card, if card >= A { 1 } else { uses }));
        for &letter in plain[done..].iter().take(uses) {
            let (text, key) = (i32::from(letter - b'@'), (i32::from(card.min(53)) - 1) % 26 + 1);
            let total = match sum {
                "A=0" => text + key - 1,
                "subtracted" => text - key,
                "no wrap at 26" => (text + key).min(26),
                "wrong sum" => text + key + 1 + (choice % 25) as i32,
                _ => text + key,
            };
            let times = if sum == "letter dropped" { 0 } else { 1 + usize::from(sum == "letter doubled") };
            ciphertext.extend(std::iter::repeat_n(char::from(b'A' + (total - 1).rem_euclid(26) as u8), times));
            done += 1;
        }
        if done == plain.len() {
            break;
        }
    }
    Sent { ciphertext, cards, deck: hands.deck, rounds }
}

/// A message with slips in it, drawn from a seed.
#[derive(Debug)]
pub struct Trial {
    pub passphrase: String,
    pub plaintext: String,
    pub slips: Vec<Slip>,
    pub sent: Sent,
}

pub struct Chance(pub ChaCha8Rng);

impl Chance {
    pub fn seeded(seed: u64) -> Self {
        Self(ChaCha8Rng::seed_from_u64(seed))
    }

    pub fn letters(&mut self, count: usize) -> String {
        (0..count).map(|_| char::from(self.0.random_range(b'A'..=b'Z'))).collect()
    }

    pub fn passphrase(&mut self, letters: usize) -> String {
        Vec::from_iter(self.letters(letters).as_bytes().chunks(5).map(|word| String::from_utf8_lossy(word))).join(" ")
    }

    /// Each of `plan` is a kind, and the letters before which it may come, or none for a habit. Every slip changes the
    /// ciphertext. The first is made in keying one time in four, if its step is made there.
    pub fn trial(&mut self, keyed: usize, plaintext: &str, plan: &[(usize, std::ops::Range<usize>)]) -> Trial {
        'key: loop {
            let (passphrase, mut slips) = (self.passphrase(keyed), Vec::new());
            let mut sent = send(&passphrase, plaintext, &[]);
            for (kind, places) in plan {
                let (kind, steps) = KINDS[*kind];
                let step = *steps.choose(&mut self.0).unwrap();
                let may_key = slips.is_empty() && MOVES.contains(&step);
                let in_keying =
                    kind.starts_with("key:") || (may_key && (step == "letter-cut" || self.0.random_ratio(1, 4)));
                let biting = (0..if in_keying { keyed } else { places.len().max(1) }).find_map(|_| {
                    let when = match () {
                        _ if places.is_empty() => When::Always,
                        _ if in_keying => When::Keying(self.0.random_range(0..keyed)),
                        _ => When::Message(self.0.random_range(places.clone())),
                    };
                    let with =
                        [&slips[..], &[Slip { kind, step, when, choice: self.0.random_range(0..53 * 50) }]].concat();
                    let wrong = send(&passphrase, plaintext, &with);
                    (!sent.ciphertext.starts_with(&wrong.ciphertext)).then_some((with, wrong))
                });
                let Some(bitten) = biting else { continue 'key };
                (slips, sent) = bitten;
            }
            return Trial { passphrase, plaintext: plaintext.into(), slips, sent };
        }
    }
}

impl Trial {
    pub fn check_args(&self) -> [&str; 7] {
        let Self { passphrase, plaintext, sent, .. } = self;
        ["check", "--passphrase", passphrase, "--plaintext", plaintext, "--ciphertext", &sent.ciphertext]
    }

    /// Whether a list of slips from the product's JSON has each of ours in its round and step.
    pub fn is_told_by(&self, told: &serde_json::Value) -> bool {
        let is_told = |((slip, round), told): ((&Slip, &usize), &serde_json::Value)| {
            let phase = if matches!(slip.when, When::Keying(_)) { "keying" } else { "message" };
            told["phase"] == phase && told["round"] == *round && told["step"] == slip.step
        };
        let told = told.as_array().unwrap();
        told.len() == self.slips.len() && self.slips.iter().zip(&self.sent.rounds).zip(told).all(is_told)
    }
}
