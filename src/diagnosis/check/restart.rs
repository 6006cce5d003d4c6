//! Taking the work up again where it was last right.

use std::time::Duration;

use crate::cipher::{Deck, Direction, Phase, RightRound, Round, Rules};
use crate::diagnosis::problem::Problem;
use crate::engine::{Action, Goal, Setup, Stage, Trainer};
use crate::work::Work;

/// A round of the right work, to go on from with cards or in the trainer.
#[derive(Clone, Debug)]
pub struct Restart {
    pub round: Round,
    /// The deck to do that round on.
    pub deck: Deck,
    /// How many letters come before it.
    pub letters: usize,
    setup: Setup,
}

impl Restart {
    pub(super) fn at(problem: &Problem<Work>, right: &RightRound) -> Self {
        let Problem { key, rules, evidence: work } = *problem;
        let letters = right.letters_before();
        let goal = goal_after(work, letters);
        let setup = match right.round.phase {
            Phase::Keying => Setup::keyed_by_hand(key, rules, goal),
            Phase::Message => Setup::new(key.deck(rules), rules, goal),
        };
        Self { round: right.round, deck: right.before, letters, setup }
    }

    pub fn rules(&self) -> Rules {
        self.setup.rules
    }

    /// A session in which the earlier rounds are done.
    pub fn trainer(&self) -> Trainer {
        let mut trainer = Trainer::new(self.setup.clone());
        while let Some(made) = trainer.right_move()
            && round_of(&trainer) < self.round
        {
            trainer
                .act(Action::Move(made), Duration::ZERO)
                .expect("the right move is taken");
        }
        trainer.branch()
    }
}

/// The goal for a session that starts after so many letters: the whole message if any of it is left, and otherwise
/// just the keystream.
fn goal_after(work: &Work, letters: usize) -> Goal {
    if letters >= work.text().len() {
        return Goal::Keystream;
    }
    let text = match work.direction {
        Direction::Encrypt => work.rules.alphabet.padded(work.text().to_vec()),
        Direction::Decrypt => work.text().to_vec(),
    };
    Goal::Message(work.direction, text)
}

fn round_of(trainer: &Trainer) -> Round {
    let position = trainer.position();
    let phase = if matches!(position.stage, Stage::Keying { .. }) {
        Phase::Keying
    } else {
        Phase::Message
    };
    Round { phase, number: position.round }
}
