//! `pontifex train`.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail};

use super::Outcome;
use super::front::Front;
use super::key::{KeyOrShuffle, handed_out, one_of, random};
use crate::cipher::Direction;
use crate::engine::{Goal, Hands, Level, Setup, Trainer};
use crate::notation::Read;
use crate::session::{Desk, Opening, Session};
use crate::work::Pace;

#[derive(clap::Args)]
#[group(skip)]
pub struct Args {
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
    /// Encrypt this message; with neither this nor --decrypt, practise the keystream
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true, conflicts_with = "decrypt")]
    encrypt: Option<String>,
    /// Decrypt this message
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    decrypt: Option<String>,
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

pub fn run(Args { session, new, front }: Args) -> Result<Outcome> {
    front.require_terminal()?;
    let desk = front.desk();
    let existing = session
        .as_deref()
        .map(|given| desk.folder.find(given))
        .filter(|path| path.exists());
    let (session, notices) = match (existing, session) {
        (Some(path), _) if new == NewSession::default() => resume(&path, front)?,
        (_, Some(path)) if new == NewSession::default() => {
            bail!(
                "there is no session {}; give a key to start one there, or see `pontifex sessions`",
                path.display()
            )
        }
        (_, Some(path)) if path.exists() => bail!(
            "{} exists, and a new session never replaces a file; give --session alone to resume it, or another name",
            path.display()
        ),
        (_, path) => {
            let Read { value: setup, notices } = new.setup(&desk)?;
            let session = match path.filter(|_| desk.saves) {
                Some(path) => (desk.start_in(&path, Trainer::new(setup)))
                    .with_context(|| format!("cannot start a session in {}", path.display()))?,
                None => desk.start(Trainer::new(setup)),
            };
            (session, notices)
        }
    };
    front.train(Opening::of(session, notices))
}

fn resume(path: &Path, front: Front) -> Result<(Session, Vec<String>)> {
    let (session, notice) = front
        .desk()
        .resume(path)
        .with_context(|| format!("cannot resume {}", path.display()))?;
    Ok((session, notice.into_iter().collect()))
}

impl NewSession {
    fn setup(mut self, desk: &Desk) -> Result<Read<Setup>> {
        self.key.shuffle |= self.unseen && !self.key.key.has_key();
        if !self.unseen {
            self.key.refuse_idle_seed()?;
        }
        let spelling = self.key.key.conventions.spelling();
        let goal = match (&self.encrypt, &self.decrypt) {
            (Some(text), _) => Goal::message(Direction::Encrypt, text, spelling),
            (_, Some(text)) => Goal::message(Direction::Decrypt, text, spelling),
            _ => Ok(Read { value: Goal::Keystream, notices: Vec::new() }),
        };
        let goal = goal.map_err(anyhow::Error::msg)?;
        let (key, rules) = (self.key.read()?, self.key.key.conventions.rules());
        let mut setup = Setup::keyed_by_hand(&handed_out(key.value, rules, self.key_by_hand)?, rules, goal.value);
        if self.unseen {
            setup = desk.progress().0.with_unseen_message(setup, &mut random(self.key.seed));
        }
        let hands = if self.real_cards {
            Hands::RealCards
        } else {
            Hands::Screen
        };
        let setup = Setup {
            level: self.level.unwrap_or_default(),
            hands,
            pace: self.every.unwrap_or_default(),
            ..setup
        };
        Ok(Read { value: setup, notices: [key.notices, goal.notices].concat() })
    }
}
