//! The user's work as evidence: a story must reproduce all of it.

use crate::cipher::{Deck, Letter, Phase, Round, Step};
use crate::diagnosis::search::{BIT, Bits, Breadth, Drawn, Evidence, Fault, LETTER, Manner};
use crate::slips::{Slip, Spot};
use crate::wording::Who;
use crate::work::{Output, Work};

/// Enough to settle any story. A deck is worth far more, but then no rival would outlive it.
const DECK: Bits = 32 * BIT;
const CARD: Bits = 57;
/// How many letters past the rest of the work a deck at no stated place is sought, with and without such a rest.
const HORIZON: (usize, usize) = (20, 120);

/// How much of each part of the work is accounted for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Cursor {
    text: u16,
    written: u16,
    outputs: u16,
    round_outputs: u16,
    round_decks: u16,
    letter_decks: u16,
    /// The deck now is the last of these.
    other_decks: u16,
}

fn next<T: Copy>(list: &[T], done: u16) -> Option<T> {
    list.get(usize::from(done)).copied()
}

impl Output {
    pub(crate) fn fits(self, drawn: Drawn) -> bool {
        match self {
            Self::Key(key) => drawn.key.or(drawn.card.key()) == Some(key),
            Self::Card(card) => card == drawn.card,
            Self::Joker => drawn.card.joker().is_some(),
        }
    }

    fn worth(self) -> Bits {
        if matches!(self, Self::Card(_)) { CARD } else { LETTER }
    }
}

impl Work {
    /// The letter worked from after this many. A plaintext goes on in padding.
    pub fn text_letter(&self, done: usize) -> Option<Letter> {
        let padding = (self.direction == crate::cipher::Direction::Encrypt).then_some(crate::cipher::PADDING);
        self.text().get(done).copied().or(padding)
    }

    pub(crate) fn who(&self) -> Who<'_> {
        Who { name: "you", direction: self.direction, text: self.text() }
    }

    pub(crate) fn noted_rounds(&self) -> impl Iterator<Item = Round> {
        self.round_decks.iter().map(|noted| noted.round).chain(self.round_outputs.iter().map(|noted| noted.round))
    }

    /// The letters that the placed parts of the work reach to.
    pub(crate) fn reach(&self) -> usize {
        let rounds =
            self.round_decks.last().map(|noted| noted.round).max(self.round_outputs.last().map(|noted| noted.round));
        let rounds = rounds.map_or(0, Round::in_message);
        let keys = self.outputs.iter().filter(|output| !output.is_joker()).count();
        self.written().len().max(keys).max(rounds).max(self.letter_decks.last().map_or(0, |noted| noted.letters))
    }

    /// The most letters in a row of which nothing was written down.
    pub(crate) fn longest_gap(&self) -> usize {
        let rounds = self.noted_rounds().map(Round::in_message);
        let unbroken = 0..=self.written().len().max(self.outputs.len());
        let mut known: Vec<_> = unbroken
            .chain(rounds)
            .chain(self.letter_decks.iter().map(|noted| noted.letters))
            .chain([self.letters()])
            .collect();
        known.sort_unstable();
        known.windows(2).map(|pair| pair[1] - pair[0]).max().unwrap_or(0)
    }

    /// Accounts for the output as it was noted, and gives the key number that the letter was then worked with.
    fn take_output(
        &self,
        at: &mut Cursor,
        round: Round,
        drawn: Drawn,
        fault: Option<Fault>,
    ) -> Option<(Bits, Option<Letter>)> {
        let slip = Fault::slip_at(fault, Spot::List);
        let is_misread = Fault::slip_at(fault, Spot::Key) == Some(Slip::WrongKey);
        let (mut gain, mut key) = (0, drawn.key);
        let mut take = |output: Output| {
            if !output.fits(drawn) {
                (is_misread || slip == Some(Slip::WrongKey)).then_some(())?;
                key = if is_misread { Some(output.key()?) } else { key };
            }
            gain += output.worth();
            Some(())
        };
        while let Some(crate::work::RoundOutput { output, .. }) =
            next(&self.round_outputs, at.round_outputs).filter(|noted| noted.round == round)
        {
            take(output)?;
            at.round_outputs += 1;
        }
        let times = match slip {
            Some(Slip::KeyDropped) => 0,
            Some(Slip::KeyUsedTwice) => 2,
            _ => 1,
        };
        for _ in 0..times {
            let is_due = |output: &Output| drawn.key.is_some() || (output.is_joker() && drawn.card.joker().is_some());
            if let Some(output) = next(&self.outputs, at.outputs).filter(is_due) {
                take(output)?;
                at.outputs += 1;
            }
        }
        Some((gain, key))
    }

    /// Accounts for the letter that a key number gave.
    fn take_letter(&self, at: &mut Cursor, key: Letter, slip: Option<Slip>, habit: Option<Slip>) -> Option<()> {
        at.text = at.text.checked_add_signed(match slip {
            Some(Slip::MessageLetterSkipped) => 1,
            Some(Slip::MessageLetterRepeated) => -1,
            _ => 0,
        })?;
        at.written += u16::from(slip == Some(Slip::LetterAdded));
        let (text, written) = (self.text_letter(at.text.into()), next(self.written(), at.written));
        at.text += 1;
        let Some(written) = written else { return slip.is_none().then_some(()) };
        let with = |slip: Option<Slip>| slip?.letter(text?, key, self.direction);
        let worked = with(slip).or(with(habit)).unwrap_or(self.direction.apply(text?, key));
        at.written += match slip {
            Some(Slip::LetterDropped) => 0,
            Some(Slip::WrongSum) => 1,
            _ if written != worked => return None,
            Some(Slip::LetterDoubled) => (next(self.written(), at.written + 1) == Some(worked)).then_some(2)?,
            _ => 1,
        };
        Some(())
    }

    fn has_only_unplaced_decks_left(&self, at: Cursor) -> bool {
        let done = [at.written, at.outputs, at.round_outputs, at.round_decks, at.letter_decks].map(usize::from);
        done == [
            self.written().len(),
            self.outputs.len(),
            self.round_outputs.len(),
            self.round_decks.len(),
            self.letter_decks.len(),
        ]
    }

    fn next_unplaced_deck(&self, at: Cursor) -> Option<Deck> {
        let is_last = usize::from(at.other_decks) == self.other_decks.len();
        next(&self.other_decks, at.other_decks)
            .or_else(|| self.deck_now.filter(|_| is_last && self.has_only_unplaced_decks_left(at)))
    }
}

impl Evidence for Work {
    type Cursor = Cursor;

    // The first is enough to try every single slip.
    const BREADTHS: &'static [Breadth] = &[
        Breadth { reach: 5 * BIT, parents: 8, width: 200_000 },
        Breadth { reach: 18 * BIT, parents: 160, width: 200_000 },
        Breadth { reach: 27 * BIT, parents: 1200, width: 200_000 },
    ];
    const LOST: Bits = 45 * BIT;
    const MOST_SLIPS: usize = 20;
    const KEEPS_EQUALS: bool = true;

    fn faults(&self) -> Vec<Fault> {
        use Slip::*;
        let (has_letters, has_outputs) =
            (!self.written().is_empty(), !self.outputs.is_empty() || !self.round_outputs.is_empty());
        let of_copying =
            [WrongSum, LetterDropped, LetterDoubled, LetterAdded, MessageLetterSkipped, MessageLetterRepeated];
        let groups: [(bool, Spot, &[Slip]); 8] = [
            (true, Spot::Output, &Slip::of_output()),
            (true, Spot::Key, &Slip::KEY),
            (true, Spot::Key, &[KeyDropped, KeyUsedTwice]),
            (has_outputs, Spot::Key, &[WrongKey]),
            (has_letters, Spot::Writing, &Slip::ARITHMETIC),
            (has_letters, Spot::Writing, &of_copying),
            // With both written down, a slip can be in one and not in the other.
            (has_letters && has_outputs, Spot::Writing, &[KeyDropped, KeyUsedTwice]),
            (has_letters && has_outputs, Spot::List, &[WrongKey, KeyDropped, KeyUsedTwice]),
        ];
        let seen = groups.into_iter().filter(|group| group.0);
        seen.flat_map(|(_, spot, slips)| slips.iter().map(move |&slip| Fault::new(spot, slip))).collect()
    }

    fn letters(&self) -> usize {
        match self.reach() {
            reach if self.other_decks.is_empty() && self.deck_now.is_none() => reach,
            0 => HORIZON.1,
            reach => reach + HORIZON.0,
        }
    }

    fn letters_done(&self, at: Cursor) -> usize {
        at.text.into()
    }

    #[inline]
    fn take(&self, at: &mut Cursor, round: Round, drawn: Drawn, fault: Option<Fault>, manner: &Manner) -> Option<Bits> {
        let (gain, key) = self.take_output(at, round, drawn, fault)?;
        let (Some(key), written) = (key, at.written) else { return Some(gain) };
        let (slip, times) = match Fault::slip_at(fault, Spot::Writing) {
            Some(Slip::KeyDropped) => (None, 0),
            Some(Slip::KeyUsedTwice) => (None, 2),
            slip => (slip, 1),
        };
        (0..times).try_for_each(|_| self.take_letter(at, key, slip, manner.habit(Phase::Message, Spot::Writing)))?;
        // A letter says nothing new where its key number was written down too.
        Some(if gain > 0 { gain } else { LETTER * Bits::from(at.written - written) })
    }

    #[inline(always)]
    fn see(&self, at: &mut Cursor, round: Round, step: Option<Step>, deck: impl Fn() -> Deck) -> Bits {
        if self.round_decks.len() + self.letter_decks.len() + self.other_decks.len() == 0 && self.deck_now.is_none() {
            return 0;
        }
        let before = at.round_decks + at.letter_decks + at.other_decks;
        let is_here =
            |noted: &&crate::work::RoundDeck| noted.round == round && noted.step == step && noted.deck == deck();
        at.round_decks += self.round_decks[at.round_decks.into()..].iter().take_while(is_here).count() as u16;
        // The count cut's deck is seen again at the round's end, once its letter is done.
        if step != Some(Step::CountCut) || round.phase == Phase::Keying {
            let is_here = |noted: &&crate::work::LetterDeck| {
                round.phase == Phase::Message && noted.letters == usize::from(at.text) && noted.deck == deck()
            };
            at.letter_decks += self.letter_decks[at.letter_decks.into()..].iter().take_while(is_here).count() as u16;
            while self.next_unplaced_deck(*at).is_some_and(|noted| noted == deck()) {
                at.other_decks += 1;
            }
        }
        DECK * Bits::from(at.round_decks + at.letter_decks + at.other_decks - before)
    }

    #[inline]
    fn is_overdue(&self, at: Cursor, round: Round) -> bool {
        self.round_decks.get(usize::from(at.round_decks)).is_some_and(|noted| noted.round <= round)
            || self.round_outputs.get(usize::from(at.round_outputs)).is_some_and(|noted| noted.round <= round)
            || self
                .letter_decks
                .get(usize::from(at.letter_decks))
                .is_some_and(|noted| noted.letters < usize::from(at.text))
    }

    #[inline]
    fn is_done(&self, at: Cursor) -> bool {
        self.has_only_unplaced_decks_left(at) && self.next_unplaced_deck(at).is_none()
    }
}
