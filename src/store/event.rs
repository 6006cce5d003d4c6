//! One event of a session file.

use serde::{Deserialize, Serialize};

use super::error::Damage;
use super::fields::{by_name, deck_from, json_line};
use crate::cipher::{Phase, Round};
use crate::engine::{Event, EventFields, Setup, Trainer};

#[derive(Serialize, Deserialize)]
pub struct EventRecord {
    ms: u32,
    #[serde(rename = "do")]
    words: String,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    deck: Option<Vec<usize>>,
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

pub fn write_event(event: Event, setup: &Setup) -> String {
    let fields = event.fields(setup);
    json_line(&EventRecord {
        ms: fields.milliseconds,
        words: fields.words,
        deck: fields.deck.map(|deck| deck.numbers()),
        after: fields.after.map(RoundRecord::of),
    })
}

impl EventRecord {
    /// Puts the event to the trainer, which works its verdict out again.
    pub fn replay(self, trainer: &mut Trainer) -> Result<(), Damage> {
        let fields = EventFields {
            milliseconds: self.ms,
            words: self.words,
            deck: self.deck.as_deref().map(deck_from).transpose()?,
            after: self.after.as_ref().map(RoundRecord::round),
        };
        trainer.replay(Event::read(&fields, trainer.setup())?)?;
        Ok(())
    }
}
