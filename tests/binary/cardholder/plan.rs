//! A session with real cards, and the slips that are to be made in it, drawn from a seed.

use rand::RngExt;
use rand::seq::IndexedRandom;

use super::mending::MENDING_SLIPS;
use crate::sender::{
    CHOICES, Chance, KINDS, Kind, MORE_NAMED, MOVES, Slip, UNNAMED, UNNAMED_HELD_OUT, When, send, send_from,
};

/// What a run of sessions has in common.
#[derive(Clone, Debug)]
pub struct Mix {
    /// Each slip is drawn from one of these lists, with the same chance for each list.
    pub kinds: Vec<Vec<Kind>>,
    pub slips: usize,
    /// Whether they are all made in one round. If not, each after the first is in a repair one time in three.
    pub is_in_one_round: bool,
    pub is_in_keying: bool,
    /// How many letters are worked between checks.
    pub every: usize,
    pub makes_a_typo: bool,
}

impl Mix {
    /// Slips of any kind in the message, half of them with names.
    pub fn of(slips: usize) -> Self {
        let kinds = vec![Self::named(), Self::unnamed()];
        Self {
            kinds,
            slips,
            is_in_one_round: false,
            is_in_keying: false,
            every: 1,
            makes_a_typo: false,
        }
    }

    pub fn named() -> Vec<Kind> {
        [&KINDS[..], &MORE_NAMED].concat()
    }

    pub fn unnamed() -> Vec<Kind> {
        [&UNNAMED[..], &UNNAMED_HELD_OUT].concat()
    }
}

/// One session.
#[derive(Clone, Debug)]
pub struct Plan {
    pub passphrase: String,
    pub plaintext: String,
    pub keys_by_hand: bool,
    /// How many letters are worked between checks.
    pub every: usize,
    pub slips: Vec<Slip>,
    /// One is made in each repair, until they run out.
    pub mending_slips: Vec<&'static str>,
    /// Whether the first card that differs is mistyped, and that goes unnoticed.
    pub makes_a_typo: bool,
    /// Decides whatever those leave open.
    pub choice: usize,
}

impl Plan {
    pub fn drawn(mix: &Mix, chance: &mut Chance) -> Self {
        let mut plan = Self {
            passphrase: chance.letters(80),
            plaintext: chance.letters(if mix.is_in_keying { 5 } else { 20 }),
            keys_by_hand: mix.is_in_keying,
            every: mix.every,
            slips: Vec::new(),
            mending_slips: Vec::new(),
            makes_a_typo: mix.makes_a_typo,
            choice: chance.rng.random_range(0..1000),
        };
        for nth in 0..mix.slips {
            if nth > 0 && !mix.is_in_one_round && chance.rng.random_ratio(1, 3) {
                plan.mending_slips.push(MENDING_SLIPS.choose(&mut chance.rng).unwrap());
            } else {
                let slip = plan.further_slip(mix, chance);
                plan.slips.push(slip);
            }
        }
        plan
    }

    fn further_slip(&self, mix: &Mix, chance: &mut Chance) -> Slip {
        loop {
            if let Some(slip) = self.try_further_slip(mix, chance) {
                return slip;
            }
        }
    }

    /// A slip that would change the deck or the letters, if the one that is drawn does.
    fn try_further_slip(&self, mix: &Mix, chance: &mut Chance) -> Option<Slip> {
        let rng = &mut chance.rng;
        let kind = *mix.kinds.choose(rng)?.choose(rng)?;
        let step = *kind.steps.choose(rng)?;
        let fits = if mix.is_in_keying {
            MOVES.contains(&step)
        } else {
            !kind.is_of_keying() && step != "letter-cut"
        };
        let when = if mix.is_in_one_round && !self.slips.is_empty() {
            self.slips[0].when
        } else if mix.is_in_keying {
            When::Keying(rng.random_range(0..self.passphrase.len()))
        } else {
            When::Message(rng.random_range(0..self.plaintext.len()))
        };
        let slip = Slip {
            kind: kind.name,
            step,
            when,
            choice: rng.random_range(0..CHOICES),
        };
        let is_free = !self.slips.iter().any(|other| other.when == when && other.step == step);
        let right = send(&self.passphrase, &self.plaintext, &[]);
        let sent = send(&self.passphrase, &self.plaintext, &[slip]);
        let has_effect = sent.deck != right.deck || sent.ciphertext != right.ciphertext;
        (fits && is_free && has_effect).then_some(slip)
    }

    pub fn args(&self) -> Vec<String> {
        let every = self.every.to_string();
        let mut args = vec!["train", "--real-cards", "--plain", "--ascii", "--no-save", "--every", &every];
        args.extend(["--passphrase", &self.passphrase, "--encrypt", &self.plaintext]);
        if self.keys_by_hand {
            args.push("--key-by-hand");
        }
        args.into_iter().map(String::from).collect()
    }

    /// Whether the right work has this deck at the end of some round.
    pub fn is_a_right_deck(&self, deck: &[u8]) -> bool {
        let mut right: Vec<u8> = (1..=54).collect();
        let mut is_met = right == deck;
        for index in 0..self.passphrase.len() {
            right = send_from(right, &self.passphrase[index..=index], "", &[]).deck;
            is_met |= right == deck;
        }
        // Taking a joker for a letter makes each round a letter of its own.
        let every_round = [Slip::new("joker as a letter", "output", When::Always)];
        for _ in 0..2 * self.plaintext.len() {
            right = send_from(right, "", "A", &every_round).deck;
            is_met |= right == deck;
        }
        is_met
    }
}
