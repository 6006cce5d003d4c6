//! Keeps score of a guess, so that a bad one can be given up early.
//!
//! Exact evidence rules a wrong guess out at its first wrong letter. A language never does, since any letter is
//! possible. So a guess is expected to gain at a certain pace, and has a reserve that shrinks when it gains less and
//! refills when it gains more. It is given up when the reserve runs out.

use super::searchable::Searchable;
use crate::cipher::Round;
use crate::diagnosis::story::Story;
use crate::diagnosis::walker::{State, Walker};
use crate::slips::Bits;

/// How one guess is doing.
#[derive(Clone, Copy)]
pub struct Prospect {
    gain: Bits,
    /// The highest that its gain has been.
    pub peak: Bits,
    /// How much further it may fall behind the pace of a right guess.
    reserve: Bits,
}

impl Prospect {
    /// `slack` is the size of a full reserve.
    #[inline]
    pub fn new(gain: Bits, slack: Bits) -> Self {
        Self { gain, peak: gain, reserve: slack }
    }

    #[inline]
    pub fn add_round<E: Searchable>(&mut self, gained: Bits, slack: Bits) {
        self.gain += gained;
        self.peak = self.peak.max(self.gain);
        self.reserve = (self.reserve + gained - E::TUNING.pace).min(slack);
    }

    #[inline]
    pub fn is_alive(&self) -> bool {
        self.reserve >= 0
    }

    #[inline]
    pub fn rule_out(&mut self) {
        self.reserve = -1;
    }

    /// Plays a story on, without the kernel, until it looks wrong or has played the round `horizon`.
    pub fn of<E: Searchable>(walker: &Walker<E>, mut state: State<E::Cursor>, story: &Story, horizon: Round) -> Self {
        let mut prospect = Self::new(state.gain, E::TUNING.slack);
        while prospect.is_alive() && state.round <= horizon && walker.goes_on(&state) {
            let slips = story.slips_in(state.round);
            match walker.play(&mut state, slips) {
                Err(_) => prospect.rule_out(),
                // A round with no output, such as one of keying, is not expected to gain anything.
                Ok(None) if state.gain == prospect.gain => {}
                Ok(_) => prospect.add_round::<E>(state.gain - prospect.gain, E::TUNING.slack),
            }
        }
        prospect
    }
}
