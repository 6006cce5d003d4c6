//! The state of a session, built up event by event.

use super::log::HintStage;
use super::plan::Plan;
use super::{Action, Entry, Event, Hands, Level, Position, Setup, Stage, Verdict, Written};
use crate::cipher::{Deck, DeckStep, Letter};
use crate::work::{Move, Task};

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
}

/// A move that stands.
#[derive(Clone, Copy, Debug)]
struct Advance {
    /// None for finishing early.
    made: Option<Move>,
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
    log: Vec<Entry>,
}

impl Trainer {
    pub fn new(setup: Setup) -> Self {
        let plan = Plan::new(setup);
        let (line, undone, log) = Default::default();
        Self { start: plan.start(), plan, line, undone, furthest: 0, hint: None, missed: false, log }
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
            Action::Undo => {
                let last = self.line.pop().ok_or(Refusal::NothingToUndo)?;
                self.undone.push(last);
                (self.hint, self.missed) = (None, false);
                Verdict::Undone(last.made)
            }
            Action::Redo => {
                let next = self.undone.pop().ok_or(Refusal::NothingToRedo)?;
                self.advance(next);
                Verdict::Redone(next.made)
            }
            Action::Finish => {
                self.task().ok_or(Refusal::Finished)?;
                self.undone.clear();
                self.advance(Advance { made: None, to: Position { stage: Stage::Done, ..before }, wrote: None });
                Verdict::Finished
            }
            Action::Held(_) => Verdict::Noted,
        };
        let entry = Entry { before, event, verdict, unaided };
        self.log.push(entry);
        Ok(entry)
    }

    fn make(&mut self, made: Move) -> Result<Verdict, Refusal> {
        let at = self.position();
        let judged = self.plan.judge(at, made).ok_or(Refusal::Finished)?;
        match made {
            Move::Value(_) if !matches!(judged.task, Task::Value(_)) => return Err(Refusal::NoValueAsked),
            Move::Output(_) | Move::Key(_) | Move::Letter(_) => {}
            _ if self.setup().hands == Hands::RealCards => return Err(Refusal::CardsInHand),
            _ => {}
        }
        self.missed |= !judged.is_right;
        if let Some((to, wrote)) = judged.leads_to {
            self.undone.clear();
            self.advance(Advance { made: Some(made), to, wrote });
        }
        let task = judged.task;
        // One wrong output from a real deck could come from any step, so it names no slip.
        let is_visible = self.setup().hands == Hands::Screen || at.stage != Stage::Output;
        Ok(match judged.is_right {
            true => Verdict::Right(made, task),
            false => Verdict::Wrong { made, task, slip: self.plan.slip(&at, task, made).filter(|_| is_visible) },
        })
    }

    fn advance(&mut self, advance: Advance) {
        self.line.push(advance);
        self.furthest = self.furthest.max(self.line.len());
        (self.hint, self.missed) = (None, false);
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

    /// This round's steps that move cards, and how many of them are done.
    pub fn steps(&self) -> (&[DeckStep], usize) {
        self.plan.steps(&self.position())
    }

    pub fn is_finished(&self) -> bool {
        self.position().stage == Stage::Done
    }

    /// Finished by reaching the goal, and not by giving up.
    pub fn is_complete(&self) -> bool {
        self.is_finished() && self.line.last().is_some_and(|last| last.made.is_some())
    }

    /// Whether verdicts are being kept back for the end.
    pub fn is_silent(&self) -> bool {
        self.setup().level == Level::Exam && !self.is_finished()
    }

    /// With real cards, whether this round's moves are known to have been made.
    pub fn is_round_worked(&self) -> bool {
        let at = self.position();
        let since_arriving = self.log.iter().rev().take_while(|entry| entry.before == at);
        let last_mismatch =
            since_arriving.map(|entry| entry.verdict).find(|verdict| !matches!(verdict, Verdict::Hinted(..)));
        at.stage != Stage::Output || last_mismatch == Some(Verdict::Noted)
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
        Some((last.made?, earlier.last().map_or(self.start, |advance| advance.to)))
    }

    pub fn log(&self) -> &[Entry] {
        &self.log
    }

    pub fn mistakes(&self) -> usize {
        self.log.iter().filter(|entry| entry.is_mistake()).count()
    }
}
