//! The session file: a JSON header, then one JSON event to a line. `docs/formats.md` describes it.

use std::io::Read;

use serde::Deserialize;
use serde_json::Deserializer;

use super::error::{Damage, SIZE_LIMIT, StoreError};
use super::event::{EventRecord, write_event};
use super::fields::json_line;
use super::header::{FORMAT, Header, NEWEST_VERSION};
use crate::course::StartTime;
use crate::engine::Trainer;
use crate::notation::{decode, read_bytes};
use crate::wording::session::cut_short;

/// A session as read from a file. Every verdict in it was worked out afresh.
#[derive(Clone, Debug)]
pub struct Saved {
    pub trainer: Trainer,
    pub started: StartTime,
    /// The file's last write was cut short: it ends in zeros, or part way through an event.
    pub torn: bool,
}

impl Saved {
    pub fn notice(&self) -> Option<String> {
        self.torn.then(|| cut_short(self.trainer.log().len()))
    }
}

/// What every version's header starts with.
#[derive(Deserialize)]
struct Stamp {
    format: String,
    version: u64,
}

/// The whole file for a session.
pub fn write_session(trainer: &Trainer, started: StartTime) -> String {
    let mut text = json_line(&Header::of(trainer.setup(), started));
    for entry in trainer.log() {
        text += &write_event(entry.event, trainer.setup());
    }
    text
}

pub fn read_session(source: impl Read) -> Result<Saved, StoreError> {
    parse(&read_bytes(source, SIZE_LIMIT)?)
}

pub fn parse(bytes: &[u8]) -> Result<Saved, StoreError> {
    let written = without_trailing_zeros(bytes);
    let text = decode(written).map_err(|_| StoreError::NotASession)?;
    check_stamp(&text)?;

    let mut headers = Deserializer::from_str(&text).into_iter::<Header>();
    let header = headers.next().ok_or(StoreError::NotASession)?;
    let mut saved = before_any_event(header).map_err(|damage| damaged_at(&text, 0, damage))?;
    saved.torn = written.len() < bytes.len();
    replay_events(&text, headers.byte_offset(), &mut saved)?;
    Ok(saved)
}

/// A power cut can leave zeros where the last write should be. One zero may be half of a UTF-16 character.
fn without_trailing_zeros(bytes: &[u8]) -> &[u8] {
    let zeros = bytes.iter().rev().take_while(|&&byte| byte == 0).count();
    if zeros > 1 {
        &bytes[..bytes.len() - zeros]
    } else {
        bytes
    }
}

/// The version is looked at first, since a newer header may not be readable at all.
fn check_stamp(text: &str) -> Result<(), StoreError> {
    let Some(Ok(stamp)) = Deserializer::from_str(text).into_iter::<Stamp>().next() else {
        return Err(StoreError::NotASession);
    };
    if stamp.format != FORMAT || stamp.version == 0 {
        return Err(StoreError::NotASession);
    }
    if stamp.version > NEWEST_VERSION {
        return Err(StoreError::Newer(stamp.version));
    }
    Ok(())
}

fn before_any_event(header: serde_json::Result<Header>) -> Result<Saved, Damage> {
    let header = header?;
    let started = header.started()?;
    Ok(Saved { trainer: Trainer::new(header.setup()?), started, torn: false })
}

/// Replays the events that start at this offset in the text.
fn replay_events(text: &str, start: usize, saved: &mut Saved) -> Result<(), StoreError> {
    let mut records = Deserializer::from_str(&text[start..]).into_iter::<EventRecord>();
    loop {
        let offset = start + records.byte_offset();
        let replayed = match records.next() {
            None => return Ok(()),
            Some(Ok(record)) => record.replay(&mut saved.trainer),
            // Only the last line can have been cut short by a crash.
            Some(Err(error)) if error.is_eof() && !text[offset..].trim().contains('\n') => {
                saved.torn = true;
                return Ok(());
            }
            Some(Err(error)) => Err(error.into()),
        };
        replayed.map_err(|damage| damaged_at(text, offset, damage))?;
    }
}

/// The error for the first record after this offset.
fn damaged_at(text: &str, offset: usize, damage: Damage) -> StoreError {
    let start = text.len() - text[offset..].trim_start().len();
    let line = text[..start].matches('\n').count() + 1;
    StoreError::Damaged { line, damage }
}
