//! A ciphertext as evidence: a story is as good as the plaintext that it gives.

use super::Language;
use super::cribs::{Cribs, Matched};
use super::language::Context;
use crate::cipher::{Direction, GROUP, Letter, PADDING, Phase, Round, Step};
use crate::diagnosis::search::{BIT, Bits, Breadth, Drawn, Evidence, Fault, LETTER, Manner};
use crate::slips::{Slip, Spot};

/// The further odds against mending one letter, lest a rare word be mended into a common one.
const RELUCTANCE: Bits = 8 * BIT;

pub struct Message<'a> {
    pub ciphertext: &'a [Letter],
    pub language: &'a Language,
    pub cribs: &'a Cribs,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Cursor {
    read: u16,
    pub context: Context,
    pub matched: Matched,
}

impl Message<'_> {
    /// Takes the ciphertext that a key number accounts for, and gives the plaintext letter and what it gains.
    #[inline]
    pub fn letter(
        &self,
        at: &mut Cursor,
        key: Letter,
        fault: Option<Fault>,
        manner: &Manner,
    ) -> Option<(Letter, Bits)> {
        let slip = Fault::slip_at(fault, Spot::Writing);
        let here = usize::from(at.read) + usize::from(slip == Some(Slip::LetterAdded));
        let cipher = *self.ciphertext.get(here)?;
        // Z adds nothing, so what the habit makes of it is the key number that was in effect used.
        let as_used = |habit: Slip| habit.letter(Letter::wrapping(26), key, Direction::Encrypt);
        let key = manner.habit(Phase::Message, Spot::Writing).and_then(as_used).unwrap_or(key);
        let letter = fault.and_then(|fault| fault.guess).unwrap_or(Direction::Decrypt.apply(cipher, key));
        let (used, gain) = match slip {
            Some(Slip::LetterDropped) => (0, -LETTER),
            Some(Slip::LetterAdded) => (2, LETTER),
            Some(Slip::LetterDoubled) => (self.ciphertext.get(here + 1) == Some(&cipher)).then_some((2, LETTER))?,
            Some(_) => (1, -RELUCTANCE),
            None if fault.is_some_and(is_output_read_early) => (1, -RELUCTANCE),
            None => (1, 0),
        };
        at.read += used;
        let is_padding = letter == PADDING && self.ciphertext.len() - here < GROUP;
        let (foretold, found) = self.cribs.read_letter(&mut at.matched, letter);
        Some((
            letter,
            gain + found + self.language.read(&mut at.context, letter, foretold.max(is_padding.then_some(3 * BIT))),
        ))
    }
}

/// The one slip of the cards that spoils only its own letter.
fn is_output_read_early(fault: Fault) -> bool {
    (fault.spot, fault.slip) == (Spot::Cards(Step::CountCut), Slip::OutOfOrder)
}

impl Evidence for Message<'_> {
    type Cursor = Cursor;

    const BREADTHS: &'static [Breadth] = &[
        Breadth { reach: 12 * BIT, parents: 4, width: 1_000 },
        Breadth { reach: 20 * BIT, parents: 40, width: 6_000 },
    ];
    const LOST: Bits = 24 * BIT;
    const MOST_SLIPS: usize = 1000;
    const KEEPS_EQUALS: bool = false;

    /// Every slip that spoils one letter and leaves the deck right looks like a wrong sum.
    fn faults(&self) -> Vec<Fault> {
        use Slip::*;
        let guessing =
            |slip| Letter::alphabet().map(move |guess| Fault { guess: Some(guess), ..Fault::new(Spot::Writing, slip) });
        let of_keys = [KeyDropped, KeyUsedTwice, JokerAsLetter, JokerAsNumber].map(|slip| Fault::new(Spot::Key, slip));
        let of_copying = [LetterDoubled, LetterAdded].map(|slip| Fault::new(Spot::Writing, slip));
        of_keys.into_iter().chain(of_copying).chain(guessing(LetterDropped)).chain(guessing(WrongSum)).collect()
    }

    fn letters(&self) -> usize {
        self.ciphertext.len()
    }

    fn letters_done(&self, at: Cursor) -> usize {
        at.read.into()
    }

    #[inline]
    fn take(&self, at: &mut Cursor, _: Round, drawn: Drawn, fault: Option<Fault>, manner: &Manner) -> Option<Bits> {
        drawn.key.map_or(Some(0), |key| Some(self.letter(at, key, fault, manner)?.1))
    }

    #[inline]
    fn is_done(&self, at: Cursor) -> bool {
        usize::from(at.read) >= self.ciphertext.len()
    }
}
