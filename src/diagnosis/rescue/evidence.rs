//! A ciphertext as evidence: a story is as good as the plaintext that it gives.

use super::cribs::{Cribs, Matched};
use super::language::{Context, Language};
use crate::cipher::{Alphabet, Direction, GROUP, Letter, Phase, Round, Step};
use crate::diagnosis::evidence::Evidence;
use crate::diagnosis::problem::Outcome;
use crate::diagnosis::search::{Breadth, Searchable, Tuning};
use crate::slips::{BIT, Bits, Copying, Drawn, Habit, PaperEffect, PlacedSlip, Player, Slip, Spot};
use crate::work::{Spaces, Spelling};

/// The further odds against mending one letter, lest a rare word be mended into a common one.
const RELUCTANCE: Bits = 8 * BIT;
/// What an X gains in the last group, where it may be padding.
const AS_PADDING: Bits = 3 * BIT;
/// Where a space is sent as X, about one letter in five is a space, so an X gains this much.
const AS_SPACE: Bits = 23;
/// Every other letter is then a fifth less likely.
const NOT_A_SPACE: Bits = -3;

/// A ciphertext, and all by which its plaintext is scored.
pub struct CiphertextEvidence<'a> {
    pub ciphertext: &'a [Letter],
    pub language: &'a Language,
    pub cribs: &'a Cribs,
    pub spelling: Spelling,
    pub alphabet: Alphabet,
    /// That of the alphabet, which the search needs too often to look for it each time.
    pub padding: Letter,
}

/// How far a story has read, and what its plaintext so far means for the next letter.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct CiphertextCursor {
    /// How many letters of the ciphertext are accounted for.
    read: u16,
    pub context: Context,
    pub matched: Matched,
    /// Two spaces never come together.
    follows_space: bool,
}

/// A letter of the plaintext, and what it gains.
pub struct Decrypted {
    pub letter: Letter,
    pub gain: Bits,
}

impl CiphertextEvidence<'_> {
    /// Takes the ciphertext that a key number accounts for.
    #[inline]
    pub fn decrypt(
        &self,
        at: &mut CiphertextCursor,
        key: Letter,
        slips: &[PlacedSlip],
        player: &Player,
    ) -> Option<Decrypted> {
        let in_writing = slips.iter().find(|placed| placed.spot == Spot::Writing);
        let copying = PaperEffect::of(in_writing.map(|placed| placed.slip)).copying;
        let index = usize::from(at.read) + usize::from(copying == Copying::AfterAStray);
        let cipher = *self.ciphertext.get(index)?;
        let decrypted = player
            .rules
            .alphabet
            .combine(Direction::Decrypt, cipher, key_in_effect(key, player));
        let letter = in_writing.and_then(|placed| placed.guess).unwrap_or(decrypted);

        // A slip that accounts for a letter more or less of the ciphertext gains or loses what a letter is worth.
        let mut gain = 0;
        match copying {
            Copying::Dropped => gain -= player.letter_worth,
            Copying::Doubled if self.ciphertext.get(index + 1) != Some(&cipher) => return None,
            Copying::Doubled | Copying::AfterAStray => {
                at.read += 2;
                gain += player.letter_worth;
            }
            Copying::Faithful | Copying::Wrong => {
                at.read += 1;
                // These slips change this one letter and no other.
                if in_writing.is_some() || slips.iter().any(is_output_read_early) {
                    gain -= RELUCTANCE;
                }
            }
        }
        gain += self.score(at, letter, index, player.spelling.spaces);
        Some(Decrypted { letter, gain })
    }

    /// What a letter of the plaintext gains. `index` is its place in the ciphertext.
    #[inline]
    fn score(&self, at: &mut CiphertextCursor, letter: Letter, index: usize, spaces: Spaces) -> Bits {
        let may_be_padding = letter == self.padding && self.ciphertext.len() - index < GROUP;
        let mut gain = 0;
        if spaces == Spaces::X {
            let is_space = letter == self.padding && !at.follows_space;
            at.follows_space = is_space;
            if is_space {
                return AS_SPACE;
            }
            gain += NOT_A_SPACE;
        }
        let crib = self.cribs.read_letter(&mut at.matched, letter);
        let expected = crib.foretold.max(may_be_padding.then_some(AS_PADDING));
        gain + crib.for_words + self.language.read(&mut at.context, letter, expected)
    }
}

/// The key number that gives, by a right sum, what the sender's habit in arithmetic gave.
#[inline]
fn key_in_effect(key: Letter, player: &Player) -> Letter {
    let alphabet = player.rules.alphabet;
    // The last letter adds nothing, so what a habit makes of it is the key number that was in effect used.
    let habit = player.habit(Phase::Message, Spot::Writing);
    habit
        .and_then(|habit| habit.letter(alphabet.last(), key, Direction::Encrypt, alphabet))
        .unwrap_or(key)
}

/// The one slip of the cards that spoils only its own letter.
fn is_output_read_early(placed: &PlacedSlip) -> bool {
    placed.spot == Spot::Cards(Step::CountCut) && placed.slip == Slip::OutOfOrder
}

impl Evidence for CiphertextEvidence<'_> {
    type Cursor = CiphertextCursor;

    // This is 1.2 bits, safely under the 1.8 that a letter of English gains on average.
    const USUAL_GAIN: Bits = 12;

    fn start(&self, _: &Player) -> CiphertextCursor {
        CiphertextCursor::default()
    }

    fn spelling(&self) -> Spelling {
        self.spelling
    }

    fn letters(&self) -> usize {
        self.ciphertext.len()
    }

    fn letters_done(&self, at: CiphertextCursor) -> usize {
        at.read.into()
    }

    #[inline]
    fn take(&self, at: &mut CiphertextCursor, drawn: Drawn, slips: &[PlacedSlip], player: &Player) -> Option<Bits> {
        match drawn.key {
            // A key number that is used twice may find no second letter.
            Some(key) if !self.is_done(*at) => Some(self.decrypt(at, key, slips, player)?.gain),
            Some(_) | None => Some(0),
        }
    }

    #[inline]
    fn is_done(&self, at: CiphertextCursor) -> bool {
        self.letters_left(at) == 0
    }
}

impl Searchable for CiphertextEvidence<'_> {
    const TUNING: Tuning = Tuning {
        is_exact: false,
        breadths: &[
            Breadth { reach: 12 * BIT, parents: 4, width: 1_000 },
            Breadth { reach: 20 * BIT, parents: 40, width: 6_000 },
        ],
        give_up_below_peak: 24 * BIT,
        most_claims: 1000,
        pace: 12,
        slack: 20 * BIT,
        hasty_slack: 15 * BIT,
        near: 18,
        least_worth: 26 * BIT,
        margin: 5 * BIT,
        cluster_margin: 4 * BIT,
    };

    fn slips(&self, round: Round) -> Vec<PlacedSlip> {
        let of_keys = [Slip::KeyDropped, Slip::KeyUsedTwice, Slip::JokerAsLetter, Slip::JokerAsNumber];
        let mut slips = Vec::from(of_keys.map(|slip| PlacedSlip::new(round, Spot::Key, slip)));
        slips.extend([Slip::LetterDoubled, Slip::LetterAdded].map(|slip| PlacedSlip::new(round, Spot::Writing, slip)));
        // Every slip that spoils one letter and leaves the deck right looks like a wrong sum.
        for slip in [Slip::LetterDropped, Slip::WrongSum] {
            let placed = PlacedSlip::new(round, Spot::Writing, slip);
            slips.extend(self.alphabet.letters().map(|guess| PlacedSlip { guess: Some(guess), ..placed }));
        }
        slips
    }

    /// Stopping at the last letter is not among them: it loses the letter, so no key number gives it back.
    fn habits(&self) -> Vec<Habit> {
        [Slip::AIsZero, Slip::WrongDirection]
            .map(|slip| Habit::always(slip, &[Spot::Writing]))
            .into()
    }

    /// An X for each space changes how the plaintext is scored. An umlaut that is spelled out reads as it is.
    fn is_changed_by(&self, spelling: Spelling) -> bool {
        spelling.spaces != self.spelling.spaces
    }

    #[inline]
    fn letters_left(&self, at: CiphertextCursor) -> usize {
        self.ciphertext.len().saturating_sub(at.read.into())
    }

    /// A slip that moves few cards spoils a letter here and there before it spoils them all, and that counts too.
    fn worth_left(&self, outcome: &Outcome<CiphertextCursor>) -> Bits {
        let shortfall = outcome.shortfall + Self::USUAL_GAIN * self.letters_left(outcome.end.cursor) as Bits;
        // `USUAL_GAIN` is about two thirds of what a letter gains on average, so the shortfall is scaled up.
        shortfall * 3 / 2
    }
}
