//! The sender's hands, which make the steps rightly unless a slip is due.
//!
//! Each step asks which slip is due at it, and acts on the kinds that concern it. Any other kind falls through to the
//! right move, and may then be made as a mishap between this step and the next.

use super::cards::{JOKER_A, JOKER_B, names};
use super::kinds::MOVES;
use super::mishaps::make_mishap;
use super::slip::{NO_SLIP, Slip, When};

/// A habit can leave every round without a letter, so the sender gives up after this many for each letter.
const MOST_ROUNDS_PER_LETTER: usize = 10;

/// What the sender has at the end of a message.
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

    /// The card that the deck lacks, if any.
    pub fn lost_card(&self) -> Option<u8> {
        (1..=54).find(|card| !self.deck.contains(card))
    }
}

/// Encrypts capital letters under a passphrase of capitals and spaces. Slips are given in order.
pub fn send(passphrase: &str, plaintext: &str, slips: &[Slip]) -> Sent {
    send_from((1..=54).collect(), passphrase, plaintext, slips)
}

/// As [`send`], from a deck that is laid out in this order.
pub fn send_from(deck: Vec<u8>, passphrase: &str, plaintext: &str, slips: &[Slip]) -> Sent {
    let mut hands = Hands { deck, slips, now: None, slip_rounds: Vec::new() };
    hands.key(passphrase);
    hands.encrypt(plaintext)
}

/// A capital letter's place in the alphabet, from 1.
fn value_of(letter: u8) -> u8 {
    letter - b'A' + 1
}

struct Hands<'a> {
    deck: Vec<u8>,
    slips: &'a [Slip],
    /// Where the work has got to. It is `None` in the further rounds for a letter whose first round gave no key.
    now: Option<When>,
    slip_rounds: Vec<usize>,
}

impl Hands<'_> {
    fn key(&mut self, passphrase: &str) {
        let letter_count = passphrase.replace(' ', "").len();
        let letters = passphrase.bytes().enumerate().filter(|&(_, letter)| letter != b' ');
        for (index, (offset, letter)) in letters.enumerate() {
            let value = value_of(letter);
            let follows_space = passphrase[..offset].ends_with(' ');
            self.now = Some(When::Keying(index));
            self.note_slips_due(index + 1);
            let (kind, choice) = self.slip_at("letter-cut");
            match kind {
                "key: last two left out" if index + 2 == letter_count => break,
                "key: letter skipped" => continue,
                "key: letter repeated" => {
                    self.play_round(Some(value));
                }
                "key: space as X" if follows_space => {
                    self.play_round(Some(value_of(b'X')));
                }
                "key: space given a round" if follows_space => {
                    self.play_round(None);
                }
                "key: space given a cut" if follows_space => {
                    self.play_round(None);
                    self.cut_above_bottom(choice);
                }
                _ => {}
            }
            self.play_round(Some(value));
        }
    }

    fn encrypt(mut self, plaintext: &str) -> Sent {
        let mut ciphertext = String::new();
        let mut cards = Vec::new();
        let mut done = 0;
        let mut is_first_round_of_letter = true;
        for round in 1..=MOST_ROUNDS_PER_LETTER * plaintext.len() {
            self.now = is_first_round_of_letter.then_some(When::Message(done));
            self.note_slips_due(round);
            let read_from = self.play_round(None);
            let card = self.read_output(&read_from);
            let uses = self.letters_keyed_by(card, plaintext.len());
            let times_noted = if card >= JOKER_A { 1 } else { uses };
            cards.extend(std::iter::repeat_n(card, times_noted));
            for letter in plaintext[done..].bytes().take(uses) {
                ciphertext += &self.write_letter(letter, card);
                done += 1;
            }
            if done == plaintext.len() {
                break;
            }
            is_first_round_of_letter = uses > 0;
        }
        Sent { ciphertext, cards, deck: self.deck, rounds: self.slip_rounds }
    }

    /// Notes this round once for each slip that is made in it.
    fn note_slips_due(&mut self, round: usize) {
        for slip in self.slips {
            if Some(slip.when) == self.now {
                self.slip_rounds.push(round);
            }
        }
    }

    /// The kind and the choice of the first slip that is due at a step.
    fn slip_at(&self, step: &str) -> (&'static str, usize) {
        match self.slips.iter().find(|slip| slip.step == step && self.is_due(slip)) {
            Some(slip) => (slip.kind, slip.choice),
            None => (NO_SLIP, 0),
        }
    }

    fn is_due(&self, slip: &Slip) -> bool {
        if slip.when != When::Always {
            return Some(slip.when) == self.now;
        }
        let is_keying = matches!(self.now, Some(When::Keying(_)));
        if slip.kind.starts_with("key:") && !is_keying {
            return false;
        }
        // No output is read in keying.
        if slip.step == "output" && is_keying {
            return false;
        }
        // A wrap rule goes with whatever else is done to a joker, so `wrap_rule` looks for it separately.
        !slip.kind.starts_with("wrap")
    }

    /// Makes a round's moves, with a letter cut if it is given a letter's value. Returns the deck that the output is
    /// read from, which a slip can make different from the deck that is left.
    fn play_round(&mut self, letter: Option<u8>) -> Vec<u8> {
        let mut steps = MOVES.to_vec();
        if letter.is_none() {
            steps.retain(|&step| step != "letter-cut");
        }
        steps.push("output");
        if let Some(index) = steps.iter().position(|step| self.is_made_late(step)) {
            steps.swap(index, index + 1);
        }
        let mut read_from = Vec::new();
        for step in steps {
            let (kind, choice) = self.slip_at(step);
            if step == "output" {
                read_from = self.deck.clone();
            } else {
                self.make_step(step, letter.unwrap_or(0));
            }
            make_mishap(kind, &mut self.deck, choice);
        }
        read_from
    }

    /// Whether a step changes places with the one after it.
    fn is_made_late(&self, step: &str) -> bool {
        let (kind, _) = self.slip_at(step);
        matches!(kind, "out of order" | "B before A")
    }

    /// Makes a step's move, with the slips that can be made at any move.
    fn make_step(&mut self, step: &str, letter: u8) {
        let (kind, choice) = self.slip_at(step);
        match kind {
            "skipped" | "key: no count cut" => {}
            "bottom first" => {
                self.deck.reverse();
                self.make_move(step, letter);
            }
            "done twice" => {
                self.make_move(step, letter);
                self.make_move(step, letter);
            }
            "neighbours exchanged" => {
                self.make_move(step, letter);
                self.deck.swap(choice % 53, choice % 53 + 1);
            }
            _ => self.make_move(step, letter),
        }
    }

    fn make_move(&mut self, step: &str, letter: u8) {
        match step {
            "joker-a" => self.move_joker(step, JOKER_A, 1),
            "joker-b" => self.move_joker(step, JOKER_B, 2),
            "triple-cut" => self.triple_cut(),
            "count-cut" => self.cut(step, self.deck[self.bottom()]),
            "letter-cut" => self.cut(step, letter),
            _ => unreachable!("{step} is not a move"),
        }
    }

    /// The index of the bottom card.
    fn bottom(&self) -> usize {
        self.deck.len() - 1
    }

    fn index_of(&self, card: u8) -> usize {
        self.deck.iter().position(|&own| own == card).unwrap()
    }

    fn move_joker(&mut self, step: &str, joker: u8, places: u8) {
        let (kind, _) = self.slip_at(step);
        let other_joker = if joker == JOKER_A { JOKER_B } else { JOKER_A };
        match kind {
            "wrong joker" => self.move_down(other_joker, places, kind),
            "one place short" => self.move_down(joker, places - 1, kind),
            "one place long" => self.move_down(joker, places + 1, kind),
            "moved up" => {
                self.deck.reverse();
                self.move_down(joker, places, kind);
                self.deck.reverse();
            }
            _ => self.move_down(joker, places, kind),
        }
    }

    fn move_down(&mut self, joker: u8, places: u8, kind: &'static str) {
        let wrap_rule = self.wrap_rule(kind);
        for _ in 0..places {
            let index = self.index_of(joker);
            match wrap_rule {
                _ if index < self.bottom() => self.deck.swap(index, index + 1),
                "wrap by swap" => self.deck.swap(0, index),
                "wrap to top" => self.deck.rotate_right(1),
                _ => self.deck[1..].rotate_right(1),
            }
        }
    }

    /// The wrong way of wrapping that applies to a move: that of the move's own slip, or else a habit.
    fn wrap_rule(&self, kind: &'static str) -> &'static str {
        if kind.starts_with("wrap") {
            return kind;
        }
        let habit = self
            .slips
            .iter()
            .find(|slip| slip.when == When::Always && slip.kind.starts_with("wrap"));
        habit.map_or(NO_SLIP, |habit| habit.kind)
    }

    fn triple_cut(&mut self) {
        let (kind, choice) = self.slip_at("triple-cut");
        let joker_a = self.index_of(JOKER_A);
        let joker_b = self.index_of(JOKER_B);
        // The sizes of the top and bottom packets, and which of the two a slip falls on.
        let mut sizes = [joker_a.min(joker_b), self.bottom() - joker_a.max(joker_b)];
        let side = choice % 2;
        match kind {
            "joker travels" => sizes[side] += 1,
            "boundary off by one" => sizes[side] = sizes[side].saturating_sub(1),
            "one packet" => sizes[side] = 0,
            "empty packet" if sizes.contains(&0) => sizes = [0, 0],
            _ => {}
        }
        let (top, rest) = self.deck.split_at(sizes[0]);
        let (middle, bottom) = rest.split_at(rest.len() - sizes[1]);
        let packets = match (kind, side) {
            ("packets restacked", 0) => [middle, top, bottom],
            ("packets restacked", _) => [top, bottom, middle],
            _ => [bottom, middle, top],
        };
        self.deck = packets.concat();
    }

    /// The count cut or the letter cut, by the value of the bottom card or of the letter.
    fn cut(&mut self, step: &str, value: u8) {
        let (kind, choice) = self.slip_at(step);
        let count = self.count(step, value, self.deck[0]);
        match kind {
            "under the bottom card" => self.deck.rotate_left(count),
            "one card moved" => {
                let moved = if choice.is_multiple_of(2) { 0 } else { count - 1 };
                let bottom = self.bottom();
                self.deck[moved..bottom].rotate_left(1);
            }
            "packet reversed" => {
                self.deck[..count].reverse();
                self.cut_above_bottom(count);
            }
            _ => self.cut_above_bottom(count),
        }
    }

    /// In a deck that has lost a card, a count that runs out of cards stops at the last one.
    fn cut_above_bottom(&mut self, count: usize) {
        let bottom = self.bottom();
        self.deck[..bottom].rotate_left((count % 53).min(bottom));
    }

    /// How many cards are counted off for `card`. `other_end` is the card that might be looked at by mistake.
    fn count(&self, step: &str, card: u8, other_end: u8) -> usize {
        let (kind, choice) = self.slip_at(step);
        let right = i32::from(card.min(JOKER_A));
        let rank = (right - 1) % 13 + 1;
        let either_way = if choice.is_multiple_of(2) { 1 } else { -1 };
        let count = match (kind, card) {
            ("off by one", _) => right + either_way,
            ("off by two", _) => right + 2 * either_way,
            ("far off", _) => (choice % 53) as i32,
            ("off by a suit", ..JOKER_A) => right + 13 * either_way,
            ("hearts for diamonds", 14..=26) => right + 13,
            ("hearts for diamonds", 27..=39) => right - 13,
            ("rank alone", ..JOKER_A) => rank,
            ("court card as ten", ..JOKER_A) => right - rank + rank.min(10),
            ("joker B as 54", JOKER_B) => return 54,
            ("wrong end", _) => other_end.min(JOKER_A).into(),
            _ => right,
        };
        // A miscount that would run off the deck is not made.
        if (0..54).contains(&count) {
            count as usize
        } else {
            right as usize
        }
    }

    fn read_output(&self, deck: &[u8]) -> u8 {
        let (kind, _) = self.slip_at("output");
        let bottom = deck.len() - 1;
        let index = (self.count("output", deck[0], deck[bottom]) % 54).min(bottom);
        if kind == "counted-to card" {
            deck[index - 1]
        } else {
            deck[index]
        }
    }

    /// How many letters of the message an output card is used for.
    fn letters_keyed_by(&self, card: u8, message_length: usize) -> usize {
        let (kind, _) = self.slip_at("output");
        match (kind, card) {
            ("joker as a letter", _) => 1,
            ("key dropped", _) | (_, JOKER_A..) => 0,
            ("key twice", _) => 2,
            ("one key for all", _) => message_length,
            _ => 1,
        }
    }

    /// What is written for one letter of the plaintext: one letter, unless a slip drops or doubles it.
    fn write_letter(&self, letter: u8, card: u8) -> String {
        let (kind, choice) = self.slip_at("arithmetic");
        let text = i32::from(value_of(letter));
        let key = (i32::from(card.min(JOKER_A)) - 1) % 26 + 1;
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
        let written = char::from(b'A' + (total - 1).rem_euclid(26) as u8);
        written.to_string().repeat(times)
    }
}
