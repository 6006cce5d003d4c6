//! The conversation with someone who holds real cards.
//!
//! After a wrong report it asks which output card was read, since a wrong sum needs no more than that. Failing that it
//! has the deck confirmed, says what happened, gives the repair, and has the mended deck confirmed in its turn.

use std::time::Duration;

use super::awaiting::Awaiting;
use super::error::LineError;
use super::typed::lone_result;
use super::{Job, Reply, Session};
use crate::cipher::{Card, Deck, Letter, Phase, RightRound, Round};
use crate::course::{Discrepancy, Heard, Inquiry, Standing, Thumbing};
use crate::diagnosis::forecast::Forecast;
use crate::diagnosis::repair::repair;
use crate::engine::{Action, Entry, Goal, RealAction, Stage, Tone, Verdict};
use crate::notation::{Command, DeckAnswer, read_card, read_deck_answer};
use crate::wording::session::{
    DECK_NOT_RIGHT_YET, DECK_OUT_OF_ORDER, DECK_RIGHT_AGAIN, DECK_UNCHECKED, FORECASTING, OUTPUT_CARD_WRONG_TOO,
    QUESTION_SKIPPED, SEEKING_THE_CAUSE,
};
use crate::wording::{self, Instructions, Purpose};
use crate::work::{Move, Output};

/// How long a poll waits for a search. One that ends sooner is never shown as running.
const POLL_WAIT: Duration = Duration::from_millis(50);

impl Session {
    /// The deck that the learner is going through, if they are.
    pub fn thumbing(&self) -> Option<(&Thumbing, Purpose)> {
        match self.awaiting.as_deref()? {
            Awaiting::Deck(_, thumbing) => Some((thumbing, Purpose::FindOut)),
            Awaiting::Proof(_, thumbing) => Some((thumbing, Purpose::Prove)),
            Awaiting::OutputCard(..) | Awaiting::Forecast(..) | Awaiting::Repair(..) => None,
        }
    }

    /// Whether the next line answers a question about the real deck.
    pub fn is_inquiring(&self) -> bool {
        self.awaiting.is_some()
    }

    /// Whether a search is running. [`Session::poll`] and [`Session::wait`] give what it finds.
    pub fn is_working(&self) -> bool {
        self.percent_searched().is_some()
    }

    /// How far a running search has got.
    pub fn percent_searched(&self) -> Option<u8> {
        match self.awaiting.as_deref()? {
            Awaiting::Forecast(_, job) => Some(job.watch.percent()),
            Awaiting::Repair(_, job) => Some(job.watch.percent()),
            Awaiting::OutputCard(..) | Awaiting::Deck(..) | Awaiting::Proof(..) => None,
        }
    }

    pub(super) fn question(&self) -> Option<String> {
        let rules = self.trainer.setup().rules;
        Some(match self.awaiting.as_deref()? {
            Awaiting::OutputCard(..) => wording::WHICH_OUTPUT_CARD.into(),
            Awaiting::Forecast(..) => FORECASTING.into(),
            Awaiting::Repair(..) => SEEKING_THE_CAUSE.into(),
            Awaiting::Deck(_, thumbing) => wording::thumbing_question(thumbing, Purpose::FindOut, rules),
            Awaiting::Proof(_, thumbing) => wording::thumbing_question(thumbing, Purpose::Prove, rules),
        })
    }

    /// What a running search has found, if it ends within a moment.
    pub fn poll(&mut self) -> Vec<Reply> {
        match self.stop_awaiting() {
            Some(Awaiting::Forecast(inquiry, job)) if let Some(forecast) = job.take_within(POLL_WAIT) => {
                self.show_forecast(inquiry, forecast)
            }
            Some(Awaiting::Repair(right, job)) if let Some(instructions) = job.take_within(POLL_WAIT) => {
                self.show_repair(right, instructions)
            }
            other => {
                self.awaiting = other.map(Box::new);
                Vec::new()
            }
        }
    }

    /// What a running search finds, however long that takes. `report` is told its percentage now and then.
    pub fn wait(&mut self, mut report: impl FnMut(u8)) -> Vec<Reply> {
        let mut replies = Vec::new();
        while let Some(percent) = self.percent_searched() {
            report(percent);
            replies.extend(self.poll());
        }
        replies
    }

    /// Whether the search that is running is one that [`Session::hurry`] stops.
    pub fn can_hurry(&self) -> bool {
        matches!(self.awaiting.as_deref(), Some(Awaiting::Repair(..)))
    }

    /// Stops looking for the cause. The repair does not depend on it, and still follows.
    pub fn hurry(&self) {
        if let Some(Awaiting::Repair(_, job)) = self.awaiting.as_deref() {
            job.watch.cancel();
        }
    }

    fn stop_awaiting(&mut self) -> Option<Awaiting> {
        self.awaiting.take().map(|awaiting| *awaiting)
    }

    fn await_next(&mut self, awaiting: Awaiting) {
        self.awaiting = Some(Box::new(awaiting));
    }

    fn show_forecast(&mut self, inquiry: Inquiry, forecast: Forecast) -> Vec<Reply> {
        self.await_next(Awaiting::Deck(inquiry, Thumbing::new(forecast)));
        Vec::new()
    }

    fn show_repair(&mut self, right: RightRound, instructions: Instructions) -> Vec<Reply> {
        self.await_next(Awaiting::Proof(right, Thumbing::new(Forecast::expecting(right.deck))));
        vec![Reply::Repair(instructions)]
    }

    fn start_forecast(&mut self, inquiry: Inquiry) {
        let for_job = inquiry.clone();
        self.await_next(Awaiting::Forecast(inquiry, Job::start(move |watch| for_job.forecast(watch))));
    }

    /// Opens an inquiry, if the entry is a wrong report that the cards could be to blame for.
    /// `later` are the letters that were given after it.
    pub(super) fn inquire_into(&mut self, entry: &Entry, later: &[Letter]) {
        match entry.verdict {
            Verdict::Top { card, is_right: false, .. } => {
                self.start_forecast(Inquiry::open(&self.trainer, Discrepancy::Top(card)));
            }
            // A report whose slip has been named needs no inquiry.
            Verdict::Wrong { made, slip: None, .. } if entry.before.stage == Stage::Output => {
                let reports = std::iter::once(made).chain(later.iter().copied().map(Move::Letter));
                let outputs = (entry.before.letters..)
                    .zip(reports)
                    .map(|(index, made)| self.output_behind(made, index));
                let inquiry = Inquiry::open(&self.trainer, Discrepancy::Outputs(outputs.collect()));
                // One wrong letter or key number may come from the right card, so that is asked for before the deck.
                if later.is_empty() && !matches!(made, Move::Output(_)) {
                    self.await_next(Awaiting::OutputCard(inquiry, made));
                } else {
                    self.start_forecast(inquiry);
                }
            }
            _ => {}
        }
    }

    /// The output that a report on the letter with this index stands for.
    fn output_behind(&self, made: Move, index: usize) -> Output {
        let alphabet = self.trainer.setup().rules.alphabet;
        match (made, &self.trainer.setup().goal) {
            (Move::Letter(written), Goal::Message(direction, text)) => {
                Output::Key(alphabet.key_between(*direction, text[index], written))
            }
            (Move::Letter(key), _) => Output::Key(key),
            (Move::Key(number), _) => Output::Key(alphabet.wrapping(number as i32)),
            (Move::Output(card), _) => Output::Card(card),
            // The trainer refuses these from someone with real cards, so any output will do.
            (Move::Card(..) | Move::Swap(..) | Move::Triple { .. } | Move::Cut(_) | Move::Value(_), _) => Output::Joker,
        }
    }

    /// Takes a line as the answer to the question that is open.
    pub(super) fn answer_question(&mut self, line: &str, command: Option<&Command>) -> Result<Vec<Reply>, LineError> {
        let rules = self.trainer.setup().rules;
        if self.thumbing().is_some() {
            return Ok(self.answer_about_deck(read_deck_answer(line, rules)?));
        }
        if self.is_working() {
            return Err(LineError::NoQuestionYet);
        }
        let card = match (command, lone_result(&self.trainer, line)) {
            // A letter or a key number in place of the card is a new try: they have found the slip themselves.
            (_, Some(result)) => return Ok(self.obey(result)),
            (Some(&Command::Move(Move::Output(card))), None) => card,
            _ => read_card(line.trim(), rules)?,
        };
        Ok(self.take_output_card(card))
    }

    fn take_output_card(&mut self, card: Card) -> Vec<Reply> {
        let Some(Awaiting::OutputCard(mut inquiry, made)) = self.stop_awaiting() else {
            return Vec::new();
        };
        if !self.trainer.is_right(Move::Output(card)) {
            inquiry.discrepancy = Discrepancy::Outputs(vec![Output::Card(card)]);
            self.start_forecast(inquiry);
            return vec![Reply::Judged(Tone::Wrong, OUTPUT_CARD_WRONG_TOO.into())];
        }
        let explanation = wording::right_card(self.trainer.setup(), &inquiry.at, card, made);
        vec![self.recorded(Action::Move(Move::Output(card)), Reply::Judged(Tone::Right, explanation))]
    }

    /// Takes an answer from someone who is going through their deck.
    pub fn answer_about_deck(&mut self, answer: DeckAnswer) -> Vec<Reply> {
        let rules = self.trainer.setup().rules;
        let Some(Awaiting::Deck(_, thumbing) | Awaiting::Proof(_, thumbing)) = self.awaiting.as_deref_mut() else {
            return Vec::new();
        };
        match thumbing.hear(answer) {
            Ok(Heard::Confirmed(deck)) => self.take_confirmed(deck),
            Ok(heard) => match wording::thumbing_receipt(heard, rules) {
                Some(receipt) => vec![Reply::Judged(Tone::Neutral, receipt)],
                None => Vec::new(),
            },
            Err(objection) => vec![Reply::Refused(wording::thumbing_objection(objection, rules))],
        }
    }

    /// Takes the order of the real deck, whichever question was open, and says how it stands.
    pub(super) fn take_confirmed(&mut self, held: Deck) -> Vec<Reply> {
        let inquiry = match self.stop_awaiting() {
            Some(Awaiting::Proof(right, _) | Awaiting::Repair(right, _)) => return self.take_mended(held, right),
            Some(Awaiting::OutputCard(inquiry, _) | Awaiting::Forecast(inquiry, _) | Awaiting::Deck(inquiry, _)) => {
                inquiry
            }
            None => Inquiry::open(&self.trainer, Discrepancy::Nothing),
        };
        match inquiry.standing(held) {
            Standing::MidRound(round, step) => vec![Reply::Judged(Tone::Right, wording::right_so_far(round, step))],
            Standing::Right(right) => {
                let reply = Reply::Judged(Tone::Right, wording::right_deck(&inquiry, right));
                vec![self.recorded(Action::Cards(RealAction::Held(held, right.round)), reply)]
            }
            Standing::Wrong(right) => self.start_repair(held, right, Some(inquiry)),
        }
    }

    fn take_mended(&mut self, held: Deck, right: RightRound) -> Vec<Reply> {
        if held != right.deck {
            return self.start_repair(held, right, None);
        }
        let reply = Reply::Judged(Tone::Right, DECK_RIGHT_AGAIN.into());
        vec![self.recorded(Action::Cards(RealAction::Held(held, right.round)), reply)]
    }

    /// With no inquiry, the deck went wrong in being mended, and no step of the cipher is to blame.
    fn start_repair(&mut self, held: Deck, right: RightRound, inquiry: Option<Inquiry>) -> Vec<Reply> {
        let verdict = if inquiry.is_some() {
            DECK_OUT_OF_ORDER
        } else {
            DECK_NOT_RIGHT_YET
        };
        if let Err(refusal) = self.record(Action::Cards(RealAction::Held(held, right.round))) {
            return vec![Reply::refused(refusal)];
        }
        let rules = self.trainer.setup().rules;
        let job = Job::start(move |watch| {
            let finding = inquiry.and_then(|inquiry| inquiry.cause(held, right, watch));
            let cause = wording::cause(finding.as_ref());
            wording::instructions(&cause, held, right.deck, &repair(held, &right.deck), rules)
        });
        self.await_next(Awaiting::Repair(right, job));
        vec![Reply::Judged(Tone::Wrong, verdict.into())]
    }

    /// Starts to go through the deck, unless that has begun.
    pub(super) fn look(&mut self) -> Vec<Reply> {
        match self.stop_awaiting() {
            None => self.start_forecast(Inquiry::open(&self.trainer, Discrepancy::Nothing)),
            Some(Awaiting::OutputCard(inquiry, _)) => self.start_forecast(inquiry),
            Some(already_looking) => self.await_next(already_looking),
        }
        Vec::new()
    }

    /// Skips the one question that is open. With none open, it skips the top card that is due in keying.
    pub(super) fn skip(&mut self) -> Vec<Reply> {
        let skipped = Reply::Judged(Tone::Neutral, DECK_UNCHECKED.into());
        let worked = match self.stop_awaiting() {
            Some(Awaiting::OutputCard(inquiry, _)) => {
                self.start_forecast(inquiry);
                return vec![Reply::Judged(Tone::Neutral, QUESTION_SKIPPED.into())];
            }
            Some(Awaiting::Forecast(inquiry, _) | Awaiting::Deck(inquiry, _)) => round_taken_as_worked(&inquiry),
            Some(Awaiting::Repair(..) | Awaiting::Proof(..)) => None,
            None if self.trainer.top_card_due().is_some() => self.trainer.top_card_due(),
            None => return vec![Reply::refused(LineError::NothingToSkip)],
        };
        match worked {
            Some(round) => vec![self.recorded(Action::Cards(RealAction::Worked(round)), skipped)],
            None => vec![skipped],
        }
    }

    /// Takes the action and gives the reply that tells of it, or the refusal if it cannot be taken.
    fn recorded(&mut self, action: Action, reply: Reply) -> Reply {
        self.record(action).map_or_else(Reply::refused, |_| reply)
    }
}

/// The round to go on from when the learner will not go through the deck. None leaves the session where it is.
fn round_taken_as_worked(inquiry: &Inquiry) -> Option<Round> {
    // Whoever reported has worked the rounds, though perhaps wrongly. A wrong top card in keying is asked for again.
    let round = inquiry.supposed().round;
    (inquiry.has_report() && round.phase == Phase::Message).then_some(round)
}
