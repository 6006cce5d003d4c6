//! One inquiry into a real deck: what to expect of it, and what to make of it once it is confirmed.
//!
//! An inquiry opens when a report is wrong, or when the learner asks to have the deck looked over. The right deck is
//! known for every round, but not which round the real one has reached: the learner may have worked ahead, and a wrong
//! deck meets jokers, and so extra rounds, of its own. The inquiry therefore keeps a stretch of right rounds, from the
//! last one that is known to have been worked to some letters past the work in hand.
//!
//! It is then asked three things in turn. [`Inquiry::forecast`] guesses how the deck lies, for the learner to correct.
//! [`Inquiry::standing`] places the confirmed deck among the right rounds. If the deck is wrong, [`Inquiry::cause`]
//! searches for the slip that made it so.

use super::recent::{Recent, Stints};
use crate::cipher::{Card, Deck, Direction, RightRound, Round, Step};
use crate::diagnosis::check::{Case, Finding};
use crate::diagnosis::forecast::{Candidate, Forecast, Observation, Stint};
use crate::diagnosis::repair::disorder;
use crate::diagnosis::{Effort, Watch};
use crate::engine::{Plan, Position, Trainer};
use crate::slips::{BIT, Bits, Slip};
use crate::work::{Output, RoundDeck, Work};

/// The odds against a right deck that is a round or more from where its owner thinks that it is.
const OUT_OF_STEP: Bits = 12 * BIT;
/// How many letters further on than anything reported a right deck is still recognised.
const LETTERS_AHEAD: usize = 10;
/// How many rounds more than the right deck a wrong one is taken to have had at most, through jokers of its own.
const MOST_EXTRA_ROUNDS: usize = 2;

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
    /// Where the session stood when the inquiry opened.
    pub at: Position,
    pub discrepancy: Discrepancy,
    recent: Recent,
    /// The last round that is known to have been worked.
    worked: RightRound,
    /// The rounds after that one, as far as a deck may have got.
    ahead: Vec<RightRound>,
    /// The last round of the work in hand.
    due: Round,
}

impl Inquiry {
    pub fn open(trainer: &Trainer, discrepancy: Discrepancy) -> Self {
        let plan = trainer.plan.clone();
        let at = trainer.position();
        let letters_due = letters_due(trainer, &discrepancy);
        let mut rounds = trainer.plan.right_rounds().skip_while(|right| right.round < trainer.worked());
        let worked = rounds.next().expect("the round that was worked is one of the session's");
        let ahead: Vec<_> = rounds
            .take_while(|right| right.letters <= letters_due + LETTERS_AHEAD)
            .collect();
        let due = trainer
            .top_card_due()
            .unwrap_or_else(|| round_that_finishes(letters_due, worked, &ahead));
        let recent = Recent::of(trainer.log(), at.letters);
        Self { plan, at, discrepancy, recent, worked, ahead, due }
    }

    /// Whether the learner has reported anything, and so takes the work in hand to be finished.
    pub fn has_report(&self) -> bool {
        self.discrepancy != Discrepancy::Nothing
    }

    /// The right round at whose end the learner takes the deck to be.
    pub fn supposed(&self) -> RightRound {
        let round = if self.has_report() { self.due } else { self.worked.round };
        self.rounds().find(|right| right.round == round).unwrap_or(self.worked)
    }

    /// The right round for the letter that is due, unless the deck has passed it.
    pub fn round_of_next_letter(&self) -> Option<RightRound> {
        self.rounds().find(|right| right.letters == self.at.letters + 1)
    }

    /// The right rounds that the deck may have reached, in order.
    fn rounds(&self) -> impl Iterator<Item = RightRound> {
        std::iter::once(self.worked).chain(self.ahead.iter().copied())
    }

    /// The rounds, beside the supposed one, that a wrong deck may be put right for.
    fn other_likely_rounds(&self) -> Vec<RightRound> {
        let supposed = self.supposed();
        // With no report, the deck may be anywhere in the work in hand. Keying has no extra rounds to allow for.
        let likely = match self.discrepancy {
            Discrepancy::Nothing => self.worked.round..=self.due,
            Discrepancy::Top(_) => self.due..=self.due,
            // A wrong deck has its own jokers, and so may have had a round more or fewer than the right one.
            Discrepancy::Outputs(_) => {
                Round::message(self.at.round)..=Round::message(supposed.round.number + MOST_EXTRA_ROUNDS)
            }
        };
        self.rounds()
            .filter(|right| likely.contains(&right.round) && *right != supposed)
            .collect()
    }

    /// How the deck is likely to lie. Under the usual rules this takes up to a few tenths of a second.
    pub fn forecast(&self, watch: &Watch) -> Forecast {
        // If a report was wrong, the deck can be right only if it was misread.
        let misreading_cost = if self.has_report() { Slip::WrongKey.cost() } else { 0 };
        let as_supposed = Candidate { deck: self.supposed().deck, cost: misreading_cost };

        // The other candidates are the decks that slips would leave, and right decks of other rounds.
        let mut others = self.reported_work().history(&self.plan).candidates(watch);
        let mut out_of_step = self.other_likely_rounds();
        // The learner may not have moved the cards at all.
        out_of_step.push(self.worked);
        for right in out_of_step {
            others.push(Candidate { deck: right.deck, cost: misreading_cost + OUT_OF_STEP });
        }
        Forecast::of(as_supposed, others)
    }

    /// The work since the deck was last confirmed, ending with the report that was wrong.
    fn reported_work(&self) -> Stints {
        match &self.discrepancy {
            Discrepancy::Nothing => self.recent.stints(&self.plan, self.worked.round),
            Discrepancy::Top(card) => {
                let mut work = self.recent.stints(&self.plan, self.due);
                work.set_last_report(Some(Observation::Top(*card)));
                work
            }
            Discrepancy::Outputs(outputs) => {
                let mut work = self.recent.stints(&self.plan, self.worked.round);
                // A deck that was put right after its cuts has had the first of these rounds already.
                let already_worked = self.worked.letters.saturating_sub(self.at.letters);
                for &output in outputs.iter().skip(already_worked) {
                    work.push(Stint {
                        keying_round: None,
                        report: Some(Observation::Output(output)),
                    });
                }
                work
            }
        }
    }

    /// Where a confirmed deck is among the right rounds, or else which of them it is to be put right for.
    pub fn standing(&self, held: Deck) -> Standing {
        if let Some(right) = self.rounds().find(|right| right.deck == held) {
            return Standing::Right(right);
        }
        // Whoever has reported on a round takes it to be finished, so for them a missing step is a slip.
        if !self.has_report()
            && let Some(standing) = self.mid_round(held)
        {
            return standing;
        }
        Standing::Wrong(self.nearest_likely_round(held))
    }

    /// The step of the work in hand after which a right deck lies like this, if there is one.
    fn mid_round(&self, held: Deck) -> Option<Standing> {
        let mut deck = self.worked.deck;
        for right in self.ahead.iter().take_while(|right| right.round <= self.due) {
            for step in self.plan.steps_of(right.round).iter() {
                deck = step.apply(deck, self.plan.setup.rules.wrap);
                if deck == held {
                    return Some(Standing::MidRound(right.round, step.step()));
                }
            }
        }
        None
    }

    /// The likely round whose deck is most like this one. The supposed round wins a tie.
    fn nearest_likely_round(&self, held: Deck) -> RightRound {
        let supposed = self.supposed();
        let likely = std::iter::once(supposed).chain(self.other_likely_rounds());
        likely.min_by_key(|right| disorder(&held, &right.deck)).unwrap_or(supposed)
    }

    /// What happened to a confirmed deck that should have been `right`. None if there is nothing that can be searched.
    ///
    /// What is known is written down as paper work, and checked as that would be.
    pub fn cause(&self, held: Deck, right: RightRound, watch: &Watch) -> Option<Finding> {
        let mut work = Work::new(Direction::Encrypt, self.plan.setup.rules);
        if let Some(confirmed) = self.recent.confirmed {
            if confirmed >= right.round {
                // No round has been worked since the deck was right, so there is no step to look at.
                return None;
            }
            if let Some(known) = self.plan.right_round(confirmed) {
                work.round_decks
                    .push(RoundDeck { round: known.round, step: None, deck: known.deck });
            }
        }
        work.round_decks.push(RoundDeck { round: right.round, step: None, deck: held });

        // The letters that were read rightly from the deck are evidence too, and their key numbers are the right ones.
        let rounds_worked = self.plan.right_rounds().take_while(|earlier| earlier.round <= right.round);
        let keys = rounds_worked.filter_map(|earlier| earlier.key);
        work.outputs = keys.take(self.recent.letters_read).map(Output::Key).collect();
        let case = Case::new(self.plan.setup.key(), work).ok()?;
        Some(case.check(Effort::Brief, watch).finding)
    }
}

/// How many letters of the message are done once the work in hand is. In keying that is none.
fn letters_due(trainer: &Trainer, discrepancy: &Discrepancy) -> usize {
    if trainer.top_card_due().is_some() {
        return 0;
    }
    match discrepancy {
        Discrepancy::Outputs(outputs) => trainer.position().letters + outputs.len(),
        Discrepancy::Nothing | Discrepancy::Top(_) => trainer.letters_in_hand().end,
    }
}

/// The first of these rounds by whose end so many letters are done, or `worked` if there is none.
fn round_that_finishes(letters: usize, worked: RightRound, ahead: &[RightRound]) -> Round {
    let mut rounds = std::iter::once(&worked).chain(ahead);
    rounds.find(|right| right.letters >= letters).unwrap_or(&worked).round
}
