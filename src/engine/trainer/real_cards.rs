//! The trainer's part in a session with real cards.

use std::ops::Range;

use super::state::{Advance, Trainer};
use crate::cipher::{Card, Deck, RightRound, Round};
use crate::engine::tries::TryAt;
use crate::engine::{Action, Goal, Hands, HeldDeck, RealAction, Refusal, Stage, Verdict};
use crate::work::Pace;

/// Further ahead than any report reaches, jokers and all. It keeps a damaged file from asking for endless work.
const MOST_ROUNDS_AHEAD: usize = 100;

impl Trainer {
    pub fn has_real_cards(&self) -> bool {
        self.setup().hands == Hands::RealCards
    }

    /// With real cards, the round at whose end the deck in hand should lie, if nothing has been done to it since.
    pub fn worked(&self) -> Round {
        self.worked
    }

    pub fn pace(&self) -> Pace {
        self.pace
    }

    /// With real cards, the round of keying after which the top card is next to be reported.
    pub fn top_card_due(&self) -> Option<Round> {
        let at = self.position();
        let is_due = self.has_real_cards() && matches!(at.stage, Stage::Keying { .. });
        is_due.then(|| Round::keying(self.pace.next_stop(at.round - 1, self.plan.end_of_keying().number)))
    }

    /// The indices of the letters that are being worked, in the passphrase or else in the message.
    pub fn letters_in_hand(&self) -> Range<usize> {
        let at = self.position();
        let (done, total) = match (at.stage, &self.setup().goal) {
            (Stage::Done, _) => return at.letters..at.letters,
            (Stage::Keying { .. }, _) => (at.round - 1, self.setup().keying.len()),
            // The round is still to be worked, so the learner may go on as far as the next report.
            (Stage::Output, Goal::Message(_, text)) if self.worked < Round::message(at.round) => {
                (at.letters, text.len())
            }
            // Otherwise only one letter is in hand, whatever the pace.
            _ => return at.letters..at.letters + 1,
        };
        done..self.pace.next_stop(done, total)
    }

    /// Whether this is the top card that is due.
    pub fn is_right_top(&self, card: Card) -> bool {
        let right = self.top_card_due().and_then(|due| self.plan.right_round(due));
        right.is_some_and(|right| right.deck.top() == card)
    }

    pub(super) fn take_from_real_cards(&mut self, action: RealAction) -> Result<Verdict, Refusal> {
        // A file of format 1 may hold a guessed deck even in a session on screen, and must still open.
        if !self.has_real_cards() && !matches!(action, RealAction::Guessed(_)) {
            return Err(Refusal::CardsOnScreen);
        }
        match action {
            RealAction::Top(card) => {
                let due = self.top_card_due().ok_or(Refusal::NotKeying)?;
                let is_right = self.is_right_top(card);
                self.tries.note(TryAt::Task, is_right);
                if is_right {
                    self.catch_up(due, action);
                }
                return Ok(Verdict::Top { card, round: due.number, is_right });
            }
            RealAction::Held(deck, round) => {
                let held = self.judge_held(deck, round)?;
                self.catch_up(round, action);
                return Ok(Verdict::Held(held));
            }
            RealAction::Worked(round) => {
                self.within_reach(round)?;
                self.catch_up(round, action);
            }
            RealAction::Every(pace) => self.pace = pace,
            // A guessed deck names no round. It was for the round whose output is due.
            RealAction::Guessed(_) if self.position().stage == Stage::Output => {
                self.worked = Round::message(self.position().round);
            }
            RealAction::Guessed(_) => {}
        }
        Ok(Verdict::Noted)
    }

    fn judge_held(&self, deck: Deck, round: Round) -> Result<HeldDeck, Refusal> {
        if self.within_reach(round)?.deck == deck {
            return Ok(HeldDeck::Right);
        }
        // A wrong report and the wrong deck behind it are one mistake. A deck that is wrong again is another.
        let last = self.log.last();
        let was_reported = last.is_some_and(|last| last.is_mistake() && !matches!(last.verdict, Verdict::Held(_)));
        Ok(if was_reported {
            HeldDeck::WrongAsReported
        } else {
            HeldDeck::Wrong
        })
    }

    /// The right round, unless the session has no such round or it is too far ahead.
    fn within_reach(&self, round: Round) -> Result<RightRound, Refusal> {
        if round.in_message() > self.position().round + MOST_ROUNDS_AHEAD {
            return Err(Refusal::NoSuchRound);
        }
        self.plan.right_round(round).ok_or(Refusal::NoSuchRound)
    }

    /// Takes the deck in hand to lie at the end of `round`.
    fn catch_up(&mut self, round: Round, by: RealAction) {
        self.worked = round;
        let to = self.plan.caught_up(self.position(), round);
        if to != self.position() {
            self.go_on(Advance::plain(Action::Cards(by), to));
        }
    }
}
