//! `pontifex train`.

use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

use super::choices::one_of;
use super::error::CliError;
use super::front::Front;
use super::key::{KeyAndSetting, KeyOrShuffle, key_for_learner};
use super::random::random;
use super::status::ExitStatus;
use super::text::{self, Text};
use crate::cipher::Direction;
use crate::engine::{Goal, Hands, Level, Setup, Trainer};
use crate::notation::Read;
use crate::session::{Desk, Opening};
use crate::store::{Journal, StoreError};
use crate::work::Pace;

#[derive(clap::Args)]
#[group(skip)]
pub struct TrainArgs {
    /// Save the session in this file; alone, resume it
    #[arg(long, value_name = "FILE")]
    session: Option<PathBuf>,
    #[command(flatten)]
    new: NewSession,
    #[command(flatten)]
    front: Front,
}

#[derive(clap::Args, Default, PartialEq)]
struct NewSession {
    /// Encrypt this message, or the one in this file; with neither this nor --decrypt, practise the keystream
    #[arg(
        long,
        value_name = "TEXT",
        value_parser = text::or_file,
        allow_hyphen_values = true,
        conflicts_with = "decrypt"
    )]
    encrypt: Option<Text>,
    /// Decrypt this message, or the one in this file
    #[arg(long, value_name = "TEXT", value_parser = text::or_file, allow_hyphen_values = true)]
    decrypt: Option<Text>,
    /// Decrypt a short message that you have not seen; with no key, from a shuffled deck
    #[arg(long, conflicts_with_all = ["encrypt", "decrypt"])]
    unseen: bool,
    /// How much help to give [default: guided]
    #[arg(long, ignore_case = true, value_parser = one_of(Level::ALL, Level::name))]
    level: Option<Level>,
    /// Key the deck with the passphrase yourself
    #[arg(long)]
    key_by_hand: bool,
    /// Work with a real deck, typing only each output card or letter
    #[arg(long, conflicts_with = "level")]
    real_cards: bool,
    /// With real cards, report after this many letters of the passphrase or the message [default: 1]
    #[arg(long, value_name = "LETTERS", requires = "real_cards", value_parser = one_of(Pace::ALL, Pace::name))]
    every: Option<Pace>,
    #[command(flatten)]
    key: KeyOrShuffle,
}

pub fn run(TrainArgs { session, new, front }: TrainArgs) -> Result<ExitStatus> {
    front.require_terminal()?;
    let desk = front.desk();
    let has_no_other_options = new == NewSession::default();
    let opening = match session.as_deref() {
        Some(given) if has_no_other_options => resume(&desk, given)?,
        path => start(&desk, path, new)?,
    };
    front.train(opening)
}

/// `given` is a session's file, or its name in the data folder.
fn resume(desk: &Desk, given: &Path) -> Result<Opening> {
    let path = desk.folder.find(given);
    if !path.exists() {
        return Err(CliError::NoSuchSession(given.to_owned()).into());
    }
    let (session, notice) = desk
        .resume(&path)
        .with_context(|| format!("cannot resume {}", path.display()))?;
    Ok(Opening::of(session, notice.into_iter().collect()))
}

/// With no path, the session goes to the data folder.
fn start(desk: &Desk, path: Option<&Path>, new: NewSession) -> Result<Opening> {
    // This comes before the key is read, so that no one types a passphrase and is then refused for the file.
    if let Some(path) = path {
        check_new_file(desk, path)?;
    }
    let setup = new.setup(desk)?;
    let trainer = Trainer::new(setup.value);
    let session = match path {
        Some(path) if desk.saves => desk.start_in(path, trainer).map_err(|cause| cannot_create(path, cause))?,
        _ => desk.start(trainer),
    };
    Ok(Opening::of(session, setup.notices))
}

fn check_new_file(desk: &Desk, path: &Path) -> Result<(), CliError> {
    if path.is_dir() {
        return Err(cannot_create(path, StoreError::Io(ErrorKind::IsADirectory.into())));
    }
    if path.exists() {
        return Err(CliError::SessionExists(path.to_owned()));
    }
    if desk.saves {
        Journal::check_folder_of(path).map_err(|cause| cannot_create(path, cause))?;
    }
    Ok(())
}

fn cannot_create(path: &Path, cause: StoreError) -> CliError {
    CliError::SessionNotCreated { path: path.to_owned(), cause }
}

impl NewSession {
    fn setup(mut self, desk: &Desk) -> Result<Read<Setup>> {
        if self.unseen && !self.key.has_key() {
            self.key.shuffle = true;
        }
        // An unseen message is chosen by the seed, so then it has a use even with no shuffle.
        if !self.unseen {
            self.key.refuse_unused_seed()?;
        }
        // The message is read first, so that no one is asked for a passphrase and then refused for the message.
        let goal = self.goal()?;
        let mut notices = Vec::new();
        let KeyAndSetting { key, setting } = self.key.read()?.noting(&mut notices);
        notices.extend(goal.notices);

        let key = key_for_learner(key, setting.rules, self.key_by_hand)?;
        // Without `--key-by-hand` the key is already a deck, which leaves nothing to key.
        let mut setup = Setup::keyed_by_hand(&key, setting.rules, goal.value);
        if self.unseen {
            let progress = desk.progress();
            notices.extend(progress.caveats());
            setup = progress.with_unseen_message(setup, &mut random(self.key.seed))?;
        }
        setup.level = self.level.unwrap_or_default();
        setup.hands = if self.real_cards {
            Hands::RealCards
        } else {
            Hands::Screen
        };
        setup.pace = self.every.unwrap_or_default();
        Ok(Read { value: setup, notices })
    }

    fn goal(&self) -> Result<Read<Goal>> {
        let setting = self.key.conventions().setting();
        if let Some(text) = &self.encrypt {
            return Ok(text.and_then(|text| Goal::message(Direction::Encrypt, text, setting))?);
        }
        if let Some(text) = &self.decrypt {
            return Ok(text.and_then(|text| Goal::message(Direction::Decrypt, text, setting))?);
        }
        Ok(Read::plain(Goal::Keystream))
    }
}
