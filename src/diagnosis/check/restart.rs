//! Taking the work up again where it was last right.

use std::time::Duration;

use crate::cipher::{Conventions, Deck, Direction, Phase, Round, padded};
use crate::diagnosis::search::{Played, Walk};
use crate::engine::{Action, Event, Goal, Setup, Stage, Trainer};
use crate::notation::counted;
use crate::work::Work;

#[derive(Clone, Debug)]
pub struct Restart {
    /// The round to do again, the deck to do it on, and the letters that stand.
    pub round: Round,
    pub deck: Deck,
    pub letters: usize,
    setup: Setup,
}

impl Restart {
    pub(crate) fn at(walk: &Walk, work: &Work, right: &Played<usize>) -> Self {
        let goal = match work.direction {
            _ if work.text().len() <= right.before.cursor => Goal::Keystream,
            Direction::Encrypt => Goal::Message(work.direction, padded(work.text().to_vec())),
            Direction::Decrypt => Goal::Message(work.direction, work.text().to_vec()),
        };
        let setup = match right.round.phase {
            Phase::Keying => Setup::keyed_by_hand(walk.key, walk.rules, goal),
            Phase::Message => Setup::new(walk.key.deck(walk.rules), walk.rules, goal),
        };
        Self { round: right.round, deck: right.before.deck, letters: right.before.cursor, setup }
    }

    pub fn rules(&self) -> Conventions {
        self.setup.rules
    }

    /// What to do with the deck.
    pub fn advice(&self) -> String {
        let kept = if self.letters == 0 {
            String::new()
        } else {
            format!("keep your first {}, ", counted(self.letters, "letter"))
        };
        format!("To put it right, {kept}lay out this deck, and start again at {}.", self.round)
    }

    /// A session in which the earlier rounds are done.
    pub fn trainer(&self) -> Trainer {
        let mut trainer = Trainer::new(self.setup.clone());
        let is_early = |trainer: &Trainer| {
            let at = trainer.position();
            let phase = if matches!(at.stage, Stage::Keying { .. }) { Phase::Keying } else { Phase::Message };
            Round { phase, number: at.round } < self.round
        };
        while let Some(made) = trainer.right_move().filter(|_| is_early(&trainer)) {
            trainer.act(Event { action: Action::Move(made), took: Duration::ZERO }).expect("the right move is taken");
        }
        trainer.branch()
    }
}
