//! The sender's hands, which make the steps rightly unless a slip is due.

use super::kinds::MOVES;
use super::mishaps::befall;

const A: u8 = 53;
const B: u8 = 54;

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
            // No output is read in keying, and a wrap rule goes with whatever else is done to a joker.
            When::Always if step == "output" && matches!(self.now, Some(When::Keying(_))) => false,
            When::Always => slip.step == step && !slip.kind.starts_with("wrap"),
            when => slip.step == step && Some(when) == self.now,
        };
        self.slips.iter().find(is_due).map_or(("", 0), |slip| (slip.kind, slip.choice))
    }

    fn at(&self, card: u8) -> usize {
        self.deck.iter().position(|&own| own == card).unwrap()
    }

    fn down(&mut self, joker: u8, places: u8, kind: &str) {
        let habit = self
            .slips
            .iter()
            .find(|slip| slip.when == When::Always && slip.kind.starts_with("wrap"));
        let wrap = habit.filter(|_| !kind.starts_with("wrap")).map_or(kind, |habit| habit.kind);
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
        let (kind, choice) = self.slip(step);
        let right = i32::from(card.min(53));
        let rank = (right - 1) % 13 + 1;
        let either_way = [1, -1][choice % 2];
        let count = match (kind, card) {
            ("off by one", _) => right + either_way,
            ("off by two", _) => right + 2 * either_way,
            ("far off", _) => (choice % 53) as i32,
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
                let (top, rest) = self.deck.split_at(packets[0]);
                let (middle, bottom) = rest.split_at(rest.len() - packets[1]);
                self.deck = match kind {
                    "packets restacked" => [[middle, top, bottom], [top, bottom, middle]][choice % 2].concat(),
                    _ => [bottom, middle, top].concat(),
                };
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
        if let Some(at) = steps
            .iter()
            .position(|step| ["out of order", "B before A"].contains(&self.slip(step).0))
        {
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
            befall(kind, &mut self.deck, choice);
        }
        read_from
    }
}

impl Hands<'_> {
    /// The round of each slip that is due now.
    fn rounds_due(&self, round: usize) -> impl Iterator<Item = usize> {
        self.slips.iter().filter(|slip| Some(slip.when) == self.now).map(move |_| round)
    }

    /// Keys the deck, and returns the round of each slip that is made once.
    fn key(&mut self, passphrase: &str) -> Vec<usize> {
        let letters = passphrase.replace(' ', "").len();
        let mut rounds = Vec::new();
        let mut index = 0;
        for (place, letter) in passphrase.bytes().enumerate().filter(|&(_, letter)| letter != b' ') {
            let value = letter - b'@';
            let follows_space = passphrase[..place].ends_with(' ');
            self.now = Some(When::Keying(index));
            index += 1;
            rounds.extend(self.rounds_due(index));
            let (kind, choice) = self.slip("letter-cut");
            match kind {
                "key: last two left out" if index + 1 == letters => break,
                "key: letter skipped" => continue,
                "key: letter repeated" => drop(self.round(Some(value))),
                "key: space as X" if follows_space => drop(self.round(Some(24))),
                "key: space given a round" if follows_space => drop(self.round(None)),
                "key: space given a cut" if follows_space => {
                    self.round(None);
                    self.deck[..53].rotate_left(choice % 53);
                }
                _ => {}
            }
            self.round(Some(value));
        }
        rounds
    }

    /// The letters that are written for one letter of the plaintext: mostly one.
    fn write(&self, letter: u8, card: u8) -> impl Iterator<Item = char> + use<> {
        let (kind, choice) = self.slip("arithmetic");
        let text = i32::from(letter - b'@');
        let key = (i32::from(card.min(53)) - 1) % 26 + 1;
        let total = match kind {
            "A=0" => text + key - 1,
            "subtracted" => text - key,
            "no wrap at 26" => (text + key).min(26),
            "wrong sum" => text + key + 1 + (choice % 25) as i32,
            _ => text + key,
        };
        let times = match kind {
            "letter dropped" => 0,
            "letter doubled" => 2,
            _ => 1,
        };
        std::iter::repeat_n(char::from(b'A' + (total - 1).rem_euclid(26) as u8), times)
    }
}

/// Encrypts capital letters under a passphrase of capitals and spaces. Slips are given in order.
pub fn send(passphrase: &str, plaintext: &str, slips: &[Slip]) -> Sent {
    send_from((1..=54).collect(), passphrase, plaintext, slips)
}

/// As [`send`], from a deck that is laid out in this order.
pub fn send_from(deck: Vec<u8>, passphrase: &str, plaintext: &str, slips: &[Slip]) -> Sent {
    let mut hands = Hands { deck, slips, now: None };
    let mut rounds = hands.key(passphrase);
    let mut ciphertext = String::new();
    let mut cards = Vec::new();
    let mut done = 0;
    let mut begun = None;
    // A habit can leave every round without a letter.
    for round in 1..=10 * plaintext.len() {
        hands.now = Some(When::Message(done)).filter(|_| begun.replace(done) != Some(done));
        rounds.extend(hands.rounds_due(round));
        let deck = hands.round(None);
        let (reading, _) = hands.slip("output");
        let card = deck[hands.count("output", deck[0], deck[53]) % 54 - usize::from(reading == "counted-to card")];
        let uses = match (reading, card) {
            ("joker as a letter", _) => 1,
            ("key dropped", _) | (_, A..) => 0,
            ("key twice", _) => 2,
            ("one key for all", _) => plaintext.len(),
            _ => 1,
        };
        cards.extend(std::iter::repeat_n(card, if card >= A { 1 } else { uses }));
        for letter in plaintext[done..].bytes().take(uses) {
            ciphertext.extend(hands.write(letter, card));
            done += 1;
        }
        if done == plaintext.len() {
            break;
        }
    }
    Sent { ciphertext, cards, deck: hands.deck, rounds }
}
