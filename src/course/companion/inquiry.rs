//! One inquiry into a real deck: what to expect of it, and what to make of it once it is confirmed.

use super::recent::Recent;
use crate::cipher::{Card, Deck, Direction, Round, Step};
use crate::diagnosis::check::{Case, Finding};
use crate::diagnosis::forecast::{Candidate, Forecast, Observation, Stint};
use crate::diagnosis::repair::disorder;
use crate::diagnosis::{Effort, Watch};
use crate::engine::{Plan, Position, RightRound, Trainer};
use crate::slips::{BIT, Bits, Slip};
use crate::work::{Output, RoundDeck, Work};

/// The odds against a right deck that is a round or more from where its owner thinks that it is.
const OUT_OF_STEP: Bits = 12 * BIT;
/// How many letters further on than anything reported a right deck is still recognised.
const LETTERS_AHEAD: usize = 10;

/// What the learner has said that the right deck does not bear out.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Discrepancy {
    /// They only want the deck looked over.
    Nothing,
    Top(Card),
    /// The output for the letter that is due, which is wrong, and for any that were given with it.
    Outputs(Vec<Output>),
}

/// How a confirmed deck stands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Standing {
    Right(RightRound),
    /// Right, but part way through a round, with this step made last.
    MidRound(Round, Step),
    /// It is to be put right for this round.
    Wrong(RightRound),
}

#[derive(Clone, Debug)]
pub struct Inquiry {
    pub plan: Plan,
    pub at: Position,
    pub claim: Discrepancy,
    recent: Recent,
    /// The last round that is known to have been worked.
    worked: RightRound,
    /// The rounds after that one, as far as a deck may have got.
    ahead: Vec<RightRound>,
    /// The last round of the work in hand.
    due: Round,
}

impl Inquiry {
    pub fn open(trainer: &Trainer, claim: Discrepancy) -> Self {
        let plan = trainer.plan.clone();
        let at = trainer.position();
        let letters = match &claim {
            Discrepancy::Outputs(outputs) => at.letters + outputs.len(),
            Discrepancy::Nothing | Discrepancy::Top(_) => trainer.letters_in_hand().end,
        };
        let letters = if trainer.top_card_due().is_some() { 0 } else { letters };
        let mut rounds = plan.right_rounds().skip_while(|right| right.round < trainer.worked());
        let worked = rounds.next().expect("the round that was worked is one of the session's");
        let ahead: Vec<_> = rounds.take_while(|right| right.letters <= letters + LETTERS_AHEAD).collect();
        let last_letter = std::iter::once(&worked).chain(&ahead).find(|right| right.letters >= letters);
        let due = trainer
            .top_card_due()
            .or(last_letter.map(|right| right.round))
            .unwrap_or(worked.round);
        let recent = Recent::of(trainer.log(), at.letters);
        Self { plan, at, claim, recent, worked, ahead, due }
    }

    /// The right round at whose end the learner takes the deck to be.
    pub fn supposed(&self) -> RightRound {
        let round = if self.claim == Discrepancy::Nothing {
            self.worked.round
        } else {
            self.due
        };
        self.rounds().find(|right| right.round == round).unwrap_or(self.worked)
    }

    /// The right round for the letter that is due, unless the deck has passed it.
    pub fn round_of_next_letter(&self) -> Option<RightRound> {
        self.rounds().find(|right| right.letters == self.at.letters + 1)
    }

    fn rounds(&self) -> impl Iterator<Item = RightRound> {
        std::iter::once(self.worked).chain(self.ahead.iter().copied())
    }

    /// The rounds that a wrong deck may be put right for.
    fn likely_rounds(&self) -> Vec<RightRound> {
        let supposed = self.supposed();
        let (first, last) = match self.claim {
            Discrepancy::Nothing => (self.worked.round, self.due),
            Discrepancy::Top(_) => (self.due, self.due),
            // A wrong deck has its own jokers, and so may have had a round more or fewer than the right one.
            Discrepancy::Outputs(_) => (Round::message(self.at.round), Round::message(supposed.round.number + 2)),
        };
        let mut rounds = vec![supposed];
        rounds.extend(
            self.rounds()
                .filter(|right| (first..=last).contains(&right.round) && *right != supposed),
        );
        rounds
    }

    /// This takes up to a few tenths of a second.
    pub fn forecast(&self) -> Forecast {
        let misread = if self.claim == Discrepancy::Nothing {
            0
        } else {
            Slip::WrongKey.cost()
        };
        let as_supposed = Candidate { deck: self.supposed().deck, cost: misread };
        let mut others = self.candidates();
        let nearby = self.likely_rounds().into_iter().skip(1).chain([self.worked]);
        others.extend(nearby.map(|right| Candidate { deck: right.deck, cost: misread + OUT_OF_STEP }));
        Forecast::of(as_supposed, others)
    }

    fn candidates(&self) -> Vec<Candidate> {
        let mut work = match self.claim {
            Discrepancy::Nothing | Discrepancy::Outputs(_) => self.recent.stints(&self.plan, self.worked.round),
            Discrepancy::Top(_) => self.recent.stints(&self.plan, self.due),
        };
        match &self.claim {
            Discrepancy::Nothing => {}
            Discrepancy::Top(card) => {
                if let Some(last) = work.stints.last_mut() {
                    last.report = Some(Observation::Top(*card));
                }
            }
            Discrepancy::Outputs(outputs) => {
                // A deck that was put right after its cuts has had the first of these rounds already.
                let to_come = outputs.iter().skip(self.worked.letters.saturating_sub(self.at.letters));
                let stints = to_come.map(|&output| Stint {
                    keying_round: None,
                    report: Some(Observation::Output(output)),
                });
                work.stints.extend(stints);
            }
        }
        work.history(&self.plan).candidates()
    }

    pub fn standing(&self, held: Deck) -> Standing {
        if let Some(right) = self.rounds().find(|right| right.deck == held) {
            return Standing::Right(right);
        }
        // Whoever has reported on a round takes it to be finished, so for them a missing step is a slip.
        if let Some(standing) = self.mid_round(held).filter(|_| self.claim == Discrepancy::Nothing) {
            return standing;
        }
        let nearest = self
            .likely_rounds()
            .into_iter()
            .min_by_key(|right| disorder(&held, &right.deck));
        Standing::Wrong(nearest.unwrap_or(self.worked))
    }

    fn mid_round(&self, held: Deck) -> Option<Standing> {
        for (before, right) in self.rounds().zip(&self.ahead).take_while(|(_, right)| right.round <= self.due) {
            let mut deck = before.deck;
            for step in self.plan.steps_of(right.round) {
                deck = step.apply(deck, self.plan.setup.rules.wrap);
                if deck == held {
                    return Some(Standing::MidRound(right.round, step.step()));
                }
            }
        }
        None
    }

    /// What happened to a confirmed deck that should have been `right`. None if that is past what can be searched.
    pub fn cause(&self, held: Deck, right: RightRound, watch: &Watch) -> Option<Finding> {
        let mut work = Work::new(Direction::Encrypt);
        let confirmed = self.recent.confirmed.filter(|&round| round < right.round);
        if self.recent.confirmed.is_some() && confirmed.is_none() {
            // No round has been worked since the deck was right, so there is no step to look at.
            return None;
        }
        let known = confirmed.and_then(|round| self.plan.right_round(round));
        work.round_decks
            .extend(known.map(|known| RoundDeck { round: known.round, step: None, deck: known.deck }));
        work.round_decks.push(RoundDeck { round: right.round, step: None, deck: held });

        let keys = self.plan.right_rounds().take_while(|earlier| earlier.round <= right.round);
        let keys = keys.filter_map(|earlier| earlier.output?.key());
        work.outputs = keys.take(self.recent.letters_read).map(Output::Key).collect();
        let case = Case::new(self.plan.setup.key(), self.plan.setup.rules, work).ok()?;
        Some(case.check(Effort::Brief, watch).finding)
    }
}
