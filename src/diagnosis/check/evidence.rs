//! The user's work as evidence: a story must reproduce all of it.
//!
//! The work is several lists, each in the order in which it was done: letters, outputs and decks. As a story's rounds
//! are played, each output and each deck is held against the next item of those lists, and a [`WorkCursor`] moves past
//! what matches. To *take* an item is to account for it in this way, and each one gains the story some bits.
//!
//! An output or a letter that does not match rules the story out at once, which the functions here say by returning
//! None. A deck that does not match may yet turn up later, so it counts against the story only when it is overdue.
//!
//! The search calls all of this for every round of every story that it tries, so nothing here allocates.

use super::cursor::WorkCursor;
use super::extent::{is_padding, text_letter};
use crate::cipher::{Deck, Letter, Phase, Round, Rules, Step};
use crate::diagnosis::evidence::Evidence;
use crate::slips::{BIT, Bits, Copying, Drawn, PaperEffect, PlacedSlip, Player, Slip, Spot, one_in, slip_at};
use crate::work::{Output, Spelling, Work};

/// What an output card is worth if it is foretold exactly: it is one of 52.
const CARD: Bits = 57;
/// The most that a matching deck gains, which is enough to pay for any few slips. A full deck's true worth is 237 bits,
/// but a story that gained so much at once would push every rival out of the beam.
const MOST_FOR_A_DECK: Bits = 80 * BIT;
/// A key number that is used twice gives two letters in one round.
const MOST_LETTERS_IN_A_ROUND: usize = 2;

impl Evidence for Work {
    type Cursor = WorkCursor;

    fn start(&self, player: &Player) -> WorkCursor {
        WorkCursor {
            written_in_all: self.written_in(player.spelling).len() as u16,
            ..WorkCursor::default()
        }
    }

    fn spelling(&self) -> Spelling {
        self.plaintext.spelling()
    }

    fn letters(&self) -> usize {
        self.horizon()
    }

    fn letters_done(&self, at: WorkCursor) -> usize {
        at.text.into()
    }

    #[inline]
    fn take(&self, at: &mut WorkCursor, drawn: Drawn, slips: &[PlacedSlip], player: &Player) -> Option<Bits> {
        let mut key = drawn.key;
        let mut for_outputs = 0;
        if self.has_outputs() {
            let mut output = PlayedOutput::new(drawn, slips, player);
            for_outputs = self.take_outputs(at, &mut output)?;
            key = output.key_used;
        }
        let Some(key) = key else { return Some(for_outputs) };
        let for_letters = self.take_letters(at, key, slip_at(slips, Spot::Writing), player)?;
        // A letter says nothing new where its key number was written down too.
        Some(if for_outputs > 0 { for_outputs } else { for_letters })
    }

    #[inline]
    fn awaits_a_deck(&self, at: WorkCursor, round: Round) -> bool {
        if at.decks_left(self) == 0 {
            return false;
        }
        if self.has_unplaced_decks() || at.next_round_deck(self).is_some_and(|noted| noted.round == round) {
            return true;
        }
        // A deck that was noted after some letters is awaited once keying is over and this round could get that far.
        let most_letters_done = usize::from(at.text) + MOST_LETTERS_IN_A_ROUND;
        round >= Round::KEYED
            && at
                .next_letter_deck(self)
                .is_some_and(|noted| noted.letters <= most_letters_done)
    }

    fn see(&self, at: &mut WorkCursor, round: Round, step: Option<Step>, deck: &Deck) -> Bits {
        let met_before = at.decks_met();
        self.take_decks(at, round, step, deck);
        let newly_met = at.decks_met() - met_before;
        // Most decks match nothing, and working out a deck's worth takes time.
        if newly_met == 0 {
            return 0;
        }
        deck_worth(deck) * Bits::from(newly_met)
    }

    #[inline]
    fn is_overdue(&self, at: WorkCursor, round: Round) -> bool {
        at.next_round_deck(self).is_some_and(|noted| noted.round <= round)
            || at.next_round_output(self).is_some_and(|noted| noted.round <= round)
            || at
                .next_letter_deck(self)
                .is_some_and(|noted| noted.letters < usize::from(at.text))
    }

    #[inline]
    fn is_done(&self, at: WorkCursor) -> bool {
        at.letters_left(self) == 0 && at.decks_left(self) == 0
    }
}

impl Work {
    /// Accounts for what was noted of a round's output, under that round and in the keystream.
    fn take_outputs(&self, at: &mut WorkCursor, output: &mut PlayedOutput) -> Option<Bits> {
        let drawn = output.drawn;
        let mut gain = 0;
        while let Some(noted) = at.next_round_output(self)
            && noted.round == drawn.round
        {
            gain += output.take(noted.output)?;
            at.round_outputs += 1;
        }
        // The keystream has the output once, unless it was left out or written twice.
        for _ in 0..PaperEffect::of(output.in_listing).key_uses {
            let Some(noted) = at.next_output(self) else { break };
            // A keystream may have its jokers or leave them out.
            if drawn.key.is_some() || (noted.is_joker() && drawn.card.joker().is_some()) {
                gain += output.take(noted)?;
                at.outputs += 1;
            }
        }
        Some(gain)
    }

    /// Accounts for the letters that a key number gave: one, unless it was dropped or used twice.
    #[inline]
    fn take_letters(&self, at: &mut WorkCursor, key: Letter, slip: Option<Slip>, player: &Player) -> Option<Bits> {
        let key_uses = PaperEffect::of(slip).key_uses;
        // If the slip is in how often the key number was used, the letters themselves were worked without one.
        let slip_in_letter = if key_uses == 1 { slip } else { None };
        let mut gain = 0;
        for _ in 0..key_uses {
            gain += self.take_letter(at, key, slip_in_letter, player)?;
        }
        Some(gain)
    }

    /// Accounts for one letter of the text, worked with this key number, and for what was written for it.
    ///
    /// A slip may move either place: the one in the text, by a letter that is skipped or worked again, and the one in
    /// what was written, by a letter that is dropped, doubled or added. Each written letter that is passed is a gain.
    #[inline]
    fn take_letter(&self, at: &mut WorkCursor, key: Letter, slip: Option<Slip>, player: &Player) -> Option<Bits> {
        let effect = PaperEffect::of(slip);
        let written_before = at.written;
        at.text = at.text.checked_add_signed(effect.text_shift)?;
        let index = usize::from(at.text);
        at.text += 1;
        if effect.copying == Copying::AfterAStray {
            at.written += 1;
        }

        let all_written = self.written_in(player.spelling);
        let Some(&written) = all_written.get(usize::from(at.written)) else {
            // The rounds may go on past the last written letter, but no slip in writing can be made there.
            return if slip.is_none() { Some(0) } else { None };
        };
        let text = text_letter(self, player.spelling, index)?;
        let worked = self.worked_letter(text, key, slip, player);
        let is_as_worked = written == worked;
        if !is_as_worked && slip.is_none() && is_padding(self, player.spelling, index) {
            // Any letter will do as padding, so this one is neither wrong nor evidence of anything.
            at.written += 1;
            return Some(0);
        }

        match effect.copying {
            Copying::Dropped => {}
            Copying::Wrong => at.written += 1,
            Copying::Faithful | Copying::AfterAStray => {
                if !is_as_worked {
                    return None;
                }
                at.written += 1;
            }
            Copying::Doubled => {
                if !is_as_worked || all_written.get(usize::from(at.written) + 1) != Some(&worked) {
                    return None;
                }
                at.written += 2;
            }
        }
        Some(player.letter_worth * Bits::from(at.written - written_before))
    }

    /// What the sum comes to: by this slip if it changes the sum, or else by a habit, or else rightly.
    #[inline]
    fn worked_letter(&self, text: Letter, key: Letter, slip: Option<Slip>, player: &Player) -> Letter {
        let alphabet = self.rules.alphabet;
        let habit = player.habit(Phase::Message, Spot::Writing);
        slip.and_then(|slip| slip.letter(text, key, self.direction, alphabet))
            .or_else(|| habit?.letter(text, key, self.direction, alphabet))
            .unwrap_or(alphabet.combine(self.direction, text, key))
    }

    /// Accounts for whichever noted decks are this one, at this point.
    fn take_decks(&self, at: &mut WorkCursor, round: Round, step: Option<Step>, deck: &Deck) {
        while let Some(noted) = at.next_round_deck(self)
            && noted.round == round
            && noted.step == step
            && noted.deck == *deck
        {
            at.round_decks += 1;
        }
        // The count cut's deck is seen again at the round's end. The other kinds of deck wait until then, so that the
        // round's letter counts as done.
        if step == Some(Step::CountCut) && round.phase == Phase::Message {
            return;
        }
        while let Some(noted) = at.next_letter_deck(self)
            && round.phase == Phase::Message
            && noted.letters == usize::from(at.text)
            && noted.deck == *deck
        {
            at.letter_decks += 1;
        }
        while at.next_other_deck(self) == Some(deck) {
            at.other_decks += 1;
        }
        // The deck in hand may be behind the rest of the work, or ahead of it.
        at.has_met_deck_now |= self.deck_now.as_ref() == Some(deck);
    }
}

/// What a deck is worth if it is foretold exactly.
pub(super) fn deck_worth(deck: &Deck) -> Bits {
    (2..=deck.len()).map(one_in).sum::<Bits>().min(MOST_FOR_A_DECK)
}

/// The output of one of a story's rounds, with the slips that bear on how it was noted.
struct PlayedOutput<'a> {
    player: &'a Player<'a>,
    drawn: Drawn,
    /// The slip in taking the key number from the card.
    in_reading: Option<Slip>,
    /// The slip or habit in writing the key number down.
    in_listing: Option<Slip>,
    /// The key number that the letter was then worked with.
    key_used: Option<Letter>,
}

impl<'a> PlayedOutput<'a> {
    #[inline]
    fn new(drawn: Drawn, slips: &[PlacedSlip], player: &'a Player) -> Self {
        Self {
            player,
            drawn,
            in_reading: slip_at(slips, Spot::Key),
            in_listing: slip_at(slips, Spot::List).or_else(|| player.habit(Phase::Message, Spot::List)),
            key_used: drawn.key,
        }
    }

    /// Accounts for one note of this output.
    fn take(&mut self, noted: Output) -> Option<Bits> {
        let rules = self.player.rules;
        let shift = PaperEffect::of(self.in_listing).key_shift;
        let listed_key = self
            .drawn
            .key
            .map(|key| rules.alphabet.wrapping(i32::from(key.value()) + shift));
        if noted.fits(Drawn { key: listed_key, ..self.drawn }, rules) {
            return Some(noted.worth(self.player));
        }
        if self.in_reading == Some(Slip::WrongKey) {
            // The card was misread, so the note is what shows which key number went into the sum.
            self.key_used = Some(noted.key(rules)?);
            return Some(noted.worth(self.player));
        }
        if self.in_listing == Some(Slip::WrongKey) {
            // Only the note is wrong, and the sum had the right key number.
            return Some(noted.worth(self.player));
        }
        None
    }
}

impl Output {
    /// Whether this could be the note of that output. A key number that was dropped may still have been noted.
    fn fits(self, drawn: Drawn, rules: Rules) -> bool {
        match self {
            Self::Key(key) => drawn.key.or_else(|| rules.key(drawn.card)) == Some(key),
            Self::Card(card) => card == drawn.card,
            Self::Joker => drawn.card.joker().is_some(),
        }
    }

    fn worth(self, player: &Player) -> Bits {
        match self {
            Self::Card(_) => CARD,
            Self::Key(_) | Self::Joker => player.letter_worth,
        }
    }
}
