//! The user's work as evidence: a story must reproduce all of it.

use super::extent::{is_padding, text_letter};
use crate::cipher::{Deck, Letter, Phase, Round, Step};
use crate::diagnosis::evidence::{Drawn, Evidence};
use crate::diagnosis::manner::Manner;
use crate::diagnosis::story::{PlacedSlip, slip_at};
use crate::slips::{BIT, Bits, LETTER, Slip, Spot, one_in};
use crate::work::{LetterDeck, Output, Spelling, Work};

/// An output card says a bit more than its key number does.
const CARD: Bits = LETTER + BIT;
/// Enough to pay for any few slips. A full deck is worth 237 bits, but then no rival in the beam would outlive it.
const MOST_FOR_A_DECK: Bits = 80 * BIT;

/// How much of each part of the work is accounted for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Cursor {
    text: u16,
    written: u16,
    /// How many letters were written, which depends on the spelling if they are a plaintext.
    written_in_all: u16,
    outputs: u16,
    round_outputs: u16,
    pub(super) round_decks: u16,
    pub(super) letter_decks: u16,
    pub(super) other_decks: u16,
    pub(super) has_met_deck_now: bool,
}

impl Cursor {
    fn decks_met(self) -> u16 {
        self.round_decks + self.letter_decks + self.other_decks + u16::from(self.has_met_deck_now)
    }
}

/// The first item of a list that is not yet accounted for.
pub(super) fn next<T>(list: &[T], done: u16) -> Option<&T> {
    list.get(usize::from(done))
}

/// What a deck is worth if it is foretold exactly.
pub(super) fn deck_worth(deck: &Deck) -> Bits {
    (2..=deck.len()).map(one_in).sum::<Bits>().min(MOST_FOR_A_DECK)
}

impl Output {
    pub(super) fn fits(self, drawn: Drawn) -> bool {
        match self {
            Self::Key(key) => drawn.key.or(drawn.card.key()) == Some(key),
            Self::Card(card) => card == drawn.card,
            Self::Joker => drawn.card.joker().is_some(),
        }
    }

    fn worth(self) -> Bits {
        match self {
            Self::Card(_) => CARD,
            Self::Key(_) | Self::Joker => LETTER,
        }
    }
}

/// A round's output as it is held against what was noted of it.
struct Noting {
    drawn: Drawn,
    /// The slips in taking the key number from the card, and in listing it.
    in_reading: Option<Slip>,
    in_listing: Option<Slip>,
    /// The key number that the letter was then worked with.
    key: Option<Letter>,
    gain: Bits,
}

impl Noting {
    fn take(&mut self, noted: Output) -> Option<()> {
        let shift = match self.in_listing {
            Some(Slip::KeyLetterFromZero) => 1,
            Some(Slip::KeyNumberFromZero) => -1,
            _ => 0,
        };
        let listed_key = self.drawn.key.map(|key| Letter::wrapping(i32::from(key.value()) + shift));
        if !noted.fits(Drawn { key: listed_key, ..self.drawn }) {
            if self.in_reading == Some(Slip::WrongKey) {
                self.key = Some(noted.key()?);
            } else if self.in_listing != Some(Slip::WrongKey) {
                return None;
            }
        }
        self.gain += noted.worth();
        Some(())
    }
}

/// How many times a key number is used, with this slip.
fn uses(slip: Option<Slip>) -> usize {
    match slip {
        Some(Slip::KeyDropped) => 0,
        Some(Slip::KeyUsedTwice) => 2,
        _ => 1,
    }
}

impl Work {
    /// How many written letters, key numbers or outputs are still to be accounted for.
    #[inline]
    pub(super) fn letters_left(&self, at: Cursor) -> usize {
        let outputs = self.outputs.len() - usize::from(at.outputs);
        let round_outputs = self.round_outputs.len() - usize::from(at.round_outputs);
        outputs
            .max(round_outputs)
            .max(at.written_in_all.saturating_sub(at.written).into())
    }

    /// How many of the written letters or key numbers are accounted for.
    pub(super) fn letters_followed(&self, at: Cursor) -> usize {
        if at.written_in_all > 0 {
            at.written.into()
        } else {
            self.letters_given().min(at.text.into())
        }
    }

    #[inline]
    pub(super) fn decks_left(&self, at: Cursor) -> usize {
        self.deck_count() - usize::from(at.decks_met())
    }

    #[inline]
    fn deck_count(&self) -> usize {
        self.round_decks.len() + self.letter_decks.len() + self.other_decks.len() + usize::from(self.deck_now.is_some())
    }

    fn take_outputs(&self, at: &mut Cursor, noting: &mut Noting) -> Option<()> {
        let drawn = noting.drawn;
        while let Some(noted) = next(&self.round_outputs, at.round_outputs).filter(|noted| noted.round == drawn.round) {
            noting.take(noted.output)?;
            at.round_outputs += 1;
        }
        for _ in 0..uses(noting.in_listing) {
            let Some(&noted) = next(&self.outputs, at.outputs) else {
                break;
            };
            // A keystream may have its jokers or leave them out.
            if drawn.key.is_some() || (noted.is_joker() && drawn.card.joker().is_some()) {
                noting.take(noted)?;
                at.outputs += 1;
            }
        }
        Some(())
    }

    /// Accounts for the letter that a key number gave, and returns what it gains.
    #[inline]
    fn take_letter(&self, at: &mut Cursor, key: Letter, slip: Option<Slip>, manner: &Manner) -> Option<Bits> {
        let written_before = at.written;
        match slip {
            Some(Slip::MessageLetterSkipped) => at.text += 1,
            Some(Slip::MessageLetterRepeated) => at.text = at.text.checked_sub(1)?,
            Some(Slip::LetterAdded) => at.written += 1,
            _ => {}
        }
        let index = usize::from(at.text);
        at.text += 1;
        let all_written = self.written_in(manner.spelling);
        let Some(&written) = next(all_written, at.written) else {
            return slip.is_none().then_some(0);
        };

        let text = text_letter(self, manner.spelling, index)?;
        let habit = manner.habit(Phase::Message, Spot::Writing);
        let miscalculated = [slip, habit]
            .into_iter()
            .flatten()
            .find_map(|slip| slip.letter(text, key, self.direction));
        let worked = miscalculated.unwrap_or(self.direction.apply(text, key));
        if written != worked && slip.is_none() && is_padding(self, manner.spelling, index) {
            // Any letter will do as padding, so this one is neither wrong nor evidence of anything.
            at.written += 1;
            return Some(0);
        }
        at.written += match slip {
            Some(Slip::LetterDropped) => 0,
            Some(Slip::WrongSum) => 1,
            Some(Slip::LetterDoubled) => {
                (written == worked && next(all_written, at.written + 1) == Some(&worked)).then_some(2)?
            }
            _ => (written == worked).then_some(1)?,
        };
        Some(LETTER * Bits::from(at.written - written_before))
    }

    /// Accounts for whichever noted decks are this one, at this point.
    fn take_deck(&self, at: &mut Cursor, round: Round, step: Option<Step>, deck: &Deck) {
        while next(&self.round_decks, at.round_decks)
            .is_some_and(|noted| noted.round == round && noted.step == step && noted.deck == *deck)
        {
            at.round_decks += 1;
        }
        // The count cut's deck is seen again at the round's end, once its letter is done.
        if step == Some(Step::CountCut) && round.phase == Phase::Message {
            return;
        }
        while next(&self.letter_decks, at.letter_decks).is_some_and(|noted| {
            round.phase == Phase::Message && noted.letters == usize::from(at.text) && noted.deck == *deck
        }) {
            at.letter_decks += 1;
        }
        while next(&self.other_decks, at.other_decks) == Some(deck) {
            at.other_decks += 1;
        }
        // The deck in hand may be behind the rest of the work, or ahead of it.
        at.has_met_deck_now |= self.deck_now.as_ref() == Some(deck);
    }
}

impl Evidence for Work {
    type Cursor = Cursor;

    fn start(&self, manner: &Manner) -> Cursor {
        Cursor {
            written_in_all: self.written_in(manner.spelling).len() as u16,
            ..Cursor::default()
        }
    }

    fn spelling(&self) -> Spelling {
        self.plaintext.spelling()
    }

    fn letters(&self) -> usize {
        self.horizon()
    }

    fn letters_done(&self, at: Cursor) -> usize {
        at.text.into()
    }

    #[inline]
    fn take(&self, at: &mut Cursor, drawn: Drawn, slips: &[PlacedSlip], manner: &Manner) -> Option<Bits> {
        let mut key = drawn.key;
        let mut for_outputs = 0;
        if self.has_outputs() {
            let in_listing = slip_at(slips, Spot::List).or_else(|| manner.habit(Phase::Message, Spot::List));
            let mut noting = Noting {
                drawn,
                in_reading: slip_at(slips, Spot::Key),
                in_listing,
                key,
                gain: 0,
            };
            self.take_outputs(at, &mut noting)?;
            key = noting.key;
            for_outputs = noting.gain;
        }
        let Some(key) = key else { return Some(for_outputs) };

        let slip = slip_at(slips, Spot::Writing);
        let times = uses(slip);
        let mut for_letters = 0;
        for _ in 0..times {
            for_letters += self.take_letter(at, key, slip.filter(|_| times == 1), manner)?;
        }
        // A letter says nothing new where its key number was written down too.
        Some(if for_outputs > 0 { for_outputs } else { for_letters })
    }

    #[inline]
    fn awaits_a_deck(&self, at: Cursor, round: Round) -> bool {
        if self.decks_left(at) == 0 {
            return false;
        }
        // A key number that is used twice gives two letters in one round.
        let is_due_by_letters = |noted: &LetterDeck| round >= Round::KEYED && noted.letters <= usize::from(at.text) + 2;
        self.has_unplaced_decks()
            || next(&self.round_decks, at.round_decks).is_some_and(|noted| noted.round == round)
            || next(&self.letter_decks, at.letter_decks).is_some_and(is_due_by_letters)
    }

    fn see(&self, at: &mut Cursor, round: Round, step: Option<Step>, deck: &Deck) -> Bits {
        let met_before = at.decks_met();
        self.take_deck(at, round, step, deck);
        match at.decks_met() - met_before {
            0 => 0,
            met => deck_worth(deck) * Bits::from(met),
        }
    }

    #[inline]
    fn is_overdue(&self, at: Cursor, round: Round) -> bool {
        next(&self.round_decks, at.round_decks).is_some_and(|noted| noted.round <= round)
            || next(&self.round_outputs, at.round_outputs).is_some_and(|noted| noted.round <= round)
            || next(&self.letter_decks, at.letter_decks).is_some_and(|noted| noted.letters < usize::from(at.text))
    }

    #[inline]
    fn is_done(&self, at: Cursor) -> bool {
        self.letters_left(at) == 0 && self.decks_left(at) == 0
    }
}
