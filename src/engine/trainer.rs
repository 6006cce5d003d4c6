//! The state of a session, built up event by event.

use std::ops::Range;

use super::log::{HeldDeck, HintStage, RealAction};
use super::plan::Plan;
use super::{Action, Entry, Event, Goal, Hands, Level, Position, RightRound, Setup, Stage, Verdict, Written};
use crate::cipher::{Card, Deck, DeckStep, Letter, Round};
use crate::slips::Slip;
use crate::work::{Move, Pace, Task};

/// Why an action was not taken. It changes nothing and is no mistake.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Refusal {
    #[error("the session is finished; \"undo\" steps back into it")]
    Finished,
    #[error("there is nothing to undo")]
    NothingToUndo,
    #[error("there is nothing to redo")]
    NothingToRedo,
    #[error("an exam gives no hints; \"finish\" ends it and shows how it went")]
    NoHints,
    #[error("no card's value is asked for here; to state a key number, type \"key\" and the number")]
    NoValueAsked,
    #[error("the cards are in your hands; give only the output card or the letter")]
    CardsInHand,
    #[error("that is for a session with real cards; start one with --real-cards, or from the home screen")]
    CardsOnScreen,
    #[error("the deck is not keyed yet; type its top card, or \"skip\" to go on without a check")]
    StillKeying,
    #[error("the top card is asked for only in keying; give the output card or the letter")]
    NotKeying,
    #[error("the deck cannot have reached that round")]
    NoSuchRound,
}

/// Further ahead than any report reaches, jokers and all. It keeps a damaged file from asking for endless work.
const MOST_ROUNDS_AHEAD: usize = 100;

/// A move that stands.
#[derive(Clone, Copy, Debug)]
struct Advance {
    by: Action,
    to: Position,
    wrote: Option<Written>,
}

#[derive(Clone, Debug)]
pub struct Trainer {
    pub(crate) plan: Plan,
    start: Position,
    line: Vec<Advance>,
    undone: Vec<Advance>,
    /// The longest that the line has been: tasks short of it have been seen before.
    furthest: usize,
    hint: Option<HintStage>,
    missed: bool,
    /// With real cards, the last round that the hands are known to have worked.
    worked: Round,
    pace: Pace,
    log: Vec<Entry>,
}

impl Trainer {
    pub fn new(setup: Setup) -> Self {
        let plan = Plan::new(setup);
        let start = plan.start();
        Self {
            worked: plan.worked_by(&start),
            pace: plan.setup.pace,
            start,
            plan,
            line: Vec::new(),
            undone: Vec::new(),
            furthest: 0,
            hint: None,
            missed: false,
            log: Vec::new(),
        }
    }

    /// The same session as it stood after its first `events` events.
    pub fn rewound(&self, events: usize) -> Self {
        let mut earlier = Self::new(self.setup().clone());
        for entry in &self.log[..events] {
            earlier.act(entry.event).expect("an event that was taken once is taken again");
        }
        earlier
    }

    /// A new session that goes on from here.
    pub fn branch(mut self) -> Self {
        self.plan.setup.inherited = self.log.len();
        self
    }

    pub fn act(&mut self, event: Event) -> Result<Entry, Refusal> {
        let before = self.position();
        let unaided = self.hint.is_none() && !self.missed && self.line.len() >= self.furthest;
        let verdict = match event.action {
            Action::Move(made) => self.make(made)?,
            Action::Hint | Action::Show => self.give_hint(event.action == Action::Show)?,
            Action::Undo => self.undo()?,
            Action::Redo => {
                let next = self.undone.pop().ok_or(Refusal::NothingToRedo)?;
                self.advance(next);
                Verdict::Redone(next.by)
            }
            Action::Finish => {
                self.task().ok_or(Refusal::Finished)?;
                self.go_on(Action::Finish, Position { stage: Stage::Done, ..before }, None);
                Verdict::Finished
            }
            Action::Cards(action) => self.take_from_real_cards(action)?,
        };
        let entry = Entry { before, event, verdict, unaided };
        self.log.push(entry);
        Ok(entry)
    }

    fn make(&mut self, made: Move) -> Result<Verdict, Refusal> {
        let at = self.position();
        if self.top_card_due().is_some() {
            return Err(Refusal::StillKeying);
        }
        let judged = self.plan.judge(at, made).ok_or(Refusal::Finished)?;
        let task = judged.task;
        let is_report = matches!(made, Move::Output(_) | Move::Key(_) | Move::Letter(_));
        if matches!(made, Move::Value(_)) && !matches!(task, Task::Value(_)) {
            return Err(Refusal::NoValueAsked);
        }
        if self.has_real_cards() && !is_report {
            return Err(Refusal::CardsInHand);
        }
        self.missed |= !judged.is_right;
        if let Some((to, wrote)) = judged.leads_to {
            self.go_on(Action::Move(made), to, wrote);
        }
        if judged.is_right {
            return Ok(Verdict::Right(made, task));
        }
        // One wrong output from a real deck could come from any step, so it names no slip. The right card's value,
        // given for its key number, is the exception: the cards cannot have caused that.
        let is_unseen = self.has_real_cards() && at.stage == Stage::Output;
        let slip = self.plan.slip(&at, task, made).filter(|&(slip, _)| !is_unseen || slip == Slip::NoWrapAt26);
        Ok(Verdict::Wrong { made, task, slip })
    }

    fn take_from_real_cards(&mut self, action: RealAction) -> Result<Verdict, Refusal> {
        // A release took a guessed deck in any session.
        if !self.has_real_cards() && !matches!(action, RealAction::Guessed(_)) {
            return Err(Refusal::CardsOnScreen);
        }
        match action {
            RealAction::Top(card) => {
                let due = self.top_card_due().ok_or(Refusal::NotKeying)?;
                let is_right = self.is_right_top(card);
                self.missed |= !is_right;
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
        let last = self.log.last();
        let was_reported = last.is_some_and(|last| last.is_mistake() && !matches!(last.verdict, Verdict::Held(_)));
        Ok(if was_reported { HeldDeck::WrongAsReported } else { HeldDeck::Wrong })
    }

    fn within_reach(&self, round: Round) -> Result<RightRound, Refusal> {
        let is_near = round.in_message() <= self.position().round + MOST_ROUNDS_AHEAD;
        is_near.then(|| self.plan.right_round(round)).flatten().ok_or(Refusal::NoSuchRound)
    }

    /// Takes the deck in hand to lie at the end of `round`.
    fn catch_up(&mut self, round: Round, by: RealAction) {
        self.worked = round;
        let to = self.plan.caught_up(self.position(), round);
        if to != self.position() {
            self.go_on(Action::Cards(by), to, None);
        }
    }

    fn undo(&mut self) -> Result<Verdict, Refusal> {
        let last = self.line.pop().ok_or(Refusal::NothingToUndo)?;
        self.undone.push(last);
        self.hint = None;
        self.missed = false;
        self.worked = self.plan.worked_by(&self.position());
        Ok(Verdict::Undone(last.by))
    }

    /// Advances by a new action, after which nothing can be redone.
    fn go_on(&mut self, by: Action, mut to: Position, wrote: Option<Written>) {
        if self.has_real_cards() {
            to = self.plan.caught_up(to, self.worked);
        }
        self.undone.clear();
        self.advance(Advance { by, to, wrote });
    }

    fn advance(&mut self, advance: Advance) {
        if advance.by != Action::Finish {
            self.worked = self.worked.max(self.plan.worked_by(&advance.to));
        }
        self.line.push(advance);
        self.furthest = self.furthest.max(self.line.len());
        self.hint = None;
        self.missed = false;
    }

    fn give_hint(&mut self, all_the_way: bool) -> Result<Verdict, Refusal> {
        let task = self.task().ok_or(Refusal::Finished)?;
        let stage = match self.hint {
            _ if self.setup().level == Level::Exam => return Err(Refusal::NoHints),
            None if !all_the_way => HintStage::Rule,
            Some(HintStage::Rule) if !all_the_way => HintStage::Clue,
            _ => HintStage::Shown,
        };
        self.hint = Some(stage);
        Ok(Verdict::Hinted(stage, task))
    }

    pub fn setup(&self) -> &Setup {
        &self.plan.setup
    }

    pub fn position(&self) -> Position {
        self.line.last().map_or(self.start, |advance| advance.to)
    }

    pub fn deck(&self) -> Deck {
        self.position().deck
    }

    /// What is to be done next, until the session is over.
    pub fn task(&self) -> Option<Task> {
        self.plan.task(&self.position())
    }

    pub fn right_move(&self) -> Option<Move> {
        self.task().map(|task| self.plan.right_move(task, &self.position()))
    }

    /// Whether the move would be right, without making it.
    pub fn is_right(&self, made: Move) -> bool {
        self.plan.judge(self.position(), made).is_some_and(|judged| judged.is_right)
    }

    /// Whether this is the top card that is due.
    pub fn is_right_top(&self, card: Card) -> bool {
        let right = self.top_card_due().and_then(|due| self.plan.right_round(due));
        right.is_some_and(|right| right.deck.top() == card)
    }

    /// This round's steps that move cards, and how many of them are done.
    pub fn steps(&self) -> (&[DeckStep], usize) {
        self.plan.steps(&self.position())
    }

    pub fn is_finished(&self) -> bool {
        self.position().stage == Stage::Done
    }

    /// Finished by reaching the goal, and not by giving up.
    pub fn is_complete(&self) -> bool {
        self.is_finished() && self.line.last().is_some_and(|last| last.by != Action::Finish)
    }

    /// Whether verdicts are being kept back for the end.
    pub fn is_silent(&self) -> bool {
        self.setup().level == Level::Exam && !self.is_finished()
    }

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
            (Stage::Output, Goal::Message(_, text)) if self.worked < Round::message(at.round) => {
                (at.letters, text.len())
            }
            _ => return at.letters..at.letters + 1,
        };
        done..self.pace.next_stop(done, total)
    }

    pub fn written(&self) -> Vec<Written> {
        self.line.iter().filter_map(|advance| advance.wrote).collect()
    }

    pub fn letters(&self) -> Vec<Letter> {
        self.written().iter().map(|written| written.letter).collect()
    }

    /// The last move that stands, and the deck that it was made on.
    pub(crate) fn last_move(&self) -> Option<(Move, Position)> {
        let (last, earlier) = self.line.split_last()?;
        let Action::Move(made) = last.by else { return None };
        Some((made, earlier.last().map_or(self.start, |advance| advance.to)))
    }

    pub fn log(&self) -> &[Entry] {
        &self.log
    }

    pub fn mistakes(&self) -> usize {
        self.log.iter().filter(|entry| entry.is_mistake()).count()
    }
}
