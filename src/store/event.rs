//! One event of a session file.

use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::error::Damage;
use super::fields::{by_name, deck_from, json_line};
use crate::cipher::{DeckSize, Phase, Round, SuitOrder};
use crate::engine::{Action, Event, RealAction, Trainer};
use crate::notation::read_saved_command;

#[derive(Serialize, Deserialize)]
pub struct EventRecord {
    ms: u32,
    #[serde(rename = "do")]
    words: String,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    deck: Option<Vec<usize>>,
    /// The round at whose end a real deck is left.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    after: Option<RoundRecord>,
}

#[derive(Serialize, Deserialize)]
struct RoundRecord {
    #[serde(with = "by_name")]
    phase: Phase,
    round: usize,
}

impl RoundRecord {
    fn of(round: Round) -> Self {
        Self { phase: round.phase, round: round.number }
    }

    fn round(&self) -> Round {
        Round { phase: self.phase, number: self.round }
    }
}

pub fn write_event(event: Event, order: SuitOrder) -> String {
    let ms = event.took.as_millis().try_into().unwrap_or(u32::MAX);
    let mut record = EventRecord {
        ms,
        words: event.action.words(order),
        deck: None,
        after: None,
    };
    match event.action {
        Action::Cards(RealAction::Held(deck, round)) => {
            record.deck = Some(deck.numbers());
            record.after = Some(RoundRecord::of(round));
        }
        Action::Cards(RealAction::Worked(round)) => record.after = Some(RoundRecord::of(round)),
        Action::Cards(RealAction::Guessed(deck)) => record.deck = Some(deck.numbers()),
        Action::Cards(RealAction::Top(_) | RealAction::Every(_)) => {}
        Action::Answer(_)
        | Action::Move(_)
        | Action::Hint
        | Action::Show
        | Action::Undo
        | Action::Redo
        | Action::Finish => {}
    }
    json_line(&record)
}

impl EventRecord {
    /// Puts the event to the trainer, which works its verdict out again.
    pub fn replay(self, trainer: &mut Trainer) -> Result<(), Damage> {
        let action = self.action(trainer.deck().size(), trainer.setup().rules.suit_order)?;
        trainer.act(Event { action, took: Duration::from_millis(self.ms.into()) })?;
        Ok(())
    }

    fn action(&self, size: DeckSize, order: SuitOrder) -> Result<Action, Damage> {
        match (self.words.as_str(), &self.deck, &self.after) {
            // Version 1 has no rounds, and its decks were the program's guesses.
            ("held", Some(numbers), None) => Ok(Action::Cards(RealAction::Guessed(deck_from(numbers)?))),
            ("held", Some(numbers), Some(after)) => {
                let deck = deck_from(numbers)?;
                if deck.size() != size {
                    return Err(Damage::OtherSize);
                }
                Ok(Action::Cards(RealAction::Held(deck, after.round())))
            }
            ("skip", _, Some(after)) => Ok(Action::Cards(RealAction::Worked(after.round()))),
            (words, ..) => Action::of(&read_saved_command(words, size, order)?).ok_or(Damage::NotAnAction),
        }
    }
}
