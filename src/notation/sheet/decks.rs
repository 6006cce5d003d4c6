//! The decks and outputs that a sheet notes along the way.

use super::error::{SheetError, SheetFault};
use super::fields::SheetField;
use super::label::Label;
use super::setting::read_letter_count;
use super::state::{SheetReader, is_unkeyed};
use crate::cipher::{Deck, DeckStep, Round, Step};
use crate::notation::LETTER_LIMIT;
use crate::work::{RoundDeck, RoundOutput, Work};

impl SheetReader {
    /// Adds to `work` the decks that are left, and the outputs that stand under a round. No field is left after this.
    pub fn note_decks(&mut self, work: &mut Work) -> Result<(), SheetError> {
        let letters_done = self.fields.choice(Label::LettersDone, read_letter_count)?;
        let mut round = None;
        for field in std::mem::take(&mut self.fields.all) {
            refuse_past_limit(&field)?;
            round = field.label.round().or(round);
            if field.is_filled() {
                self.note_field(&field, round, letters_done, work)?;
            }
        }
        work.round_outputs.sort_by_key(|noted| noted.round);
        // A deck with no step is from the end of its round.
        work.round_decks.sort_by_key(|noted| (noted.round, noted.step.is_none()));
        Ok(())
    }

    /// `round` is the last that was named at or above this field.
    fn note_field(
        &mut self,
        field: &SheetField,
        round: Option<Round>,
        letters_done: Option<usize>,
        work: &mut Work,
    ) -> Result<(), SheetError> {
        match (field.label, round) {
            (Label::Output | Label::Key, Some(round)) => {
                for output in self.outputs(field)? {
                    work.round_outputs.push(RoundOutput { round, output });
                }
            }
            // `After:` says neither which round nor which step.
            (Label::Place(_, None), None) => work.other_decks.push(self.deck(field)?),
            (Label::Place(_, step), _) => {
                // A step that has no round named above it is taken to be in the first.
                let round = round.unwrap_or(Round::message(1));
                work.round_decks.push(RoundDeck { round, step, deck: self.deck(field)? });
            }
            (Label::Before(_, step), Some(round)) => {
                work.round_decks.push(noted_before(round, step, self.deck(field)?))
            }
            (Label::KeyedDeck, _) => {
                let deck = self.deck(field)?;
                work.round_decks.push(RoundDeck { round: Round::KEYED, step: None, deck });
            }
            (Label::AfterLetters(letters), _) => work.hold(self.deck(field)?, Some(letters)),
            (Label::DeckNow, _) => work.hold(self.deck(field)?, letters_done),
            // `Deck: unkeyed` is taken to say how the work began, and not to be a deck noted along the way.
            (Label::Deck, None) if is_unkeyed(&field.value()) => {}
            (Label::Deck | Label::StartingDeck, _) => work.other_decks.push(self.deck(field)?),
            // The key has been taken out already, so this is a second one, or stands under a round.
            (Label::Passphrase | Label::DeckToKey, _) => return Err(field.error(SheetFault::MisplacedKey)),
            // Choices are read where they stand, and never taken out.
            (label, _) if label.holds_a_choice() => {}
            // Whatever else no step has used is reported.
            _ => self.leave(field),
        }
        Ok(())
    }
}

/// Refuses a label such as `Round 99999999`.
fn refuse_past_limit(field: &SheetField) -> Result<(), SheetError> {
    let number = match field.label {
        Label::AfterLetters(letters) => Some(letters),
        label => label.round().map(|round| round.number),
    };
    match number {
        Some(number) if number > LETTER_LIMIT => Err(field.error(SheetFault::PastLimit(number))),
        _ => Ok(()),
    }
}

/// The deck before a step is the deck after the step before it, or else at the end of the round before.
fn noted_before(round: Round, step: Step, deck: Deck) -> RoundDeck {
    let earlier_step = DeckStep::UPDATE
        .map(DeckStep::step)
        .into_iter()
        .rfind(|&earlier| earlier < step);
    if earlier_step.is_some() {
        return RoundDeck { round, step: earlier_step, deck };
    }
    let earlier_round = Round { number: round.number.saturating_sub(1), ..round };
    RoundDeck { round: earlier_round, step: None, deck }
}
