//! Whether a move is right, and where it leads.
//!
//! Where a move leads never depends on the slip catalogue, so a saved session keeps its meaning as that grows.

use super::hands::attempt;
use super::plan::Plan;
use super::tries::TryAt;
use super::{Goal, Hands, Level, Position, Stage};
use crate::cipher::{Card, DeckStep, Letter};
use crate::slips::{Attempt, Neighbours, Slip, recognise};
use crate::work::{Move, Task};

/// A finished letter.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Written {
    /// None where an exam's letter was written without a card to give it.
    pub key: Option<Letter>,
    pub letter: Letter,
}

pub struct Judged {
    pub task: Task,
    pub is_right: bool,
    pub try_at: TryAt,
    /// None if the move leaves the session where it was.
    pub leads_to: Option<(Position, Option<Written>)>,
}

impl Plan {
    /// None once the session is over.
    pub fn judge(&self, at: Position, made: Move) -> Option<Judged> {
        let tried = attempt(made, &at.deck);
        let at = self.past_unreported_steps(at, tried);
        let (task, is_aside) = match (self.task(&at)?, self.card_for_key(&at, tried)) {
            (_, Some(card)) => (Task::Key(card), true),
            (task, None) => (task, false),
        };
        let is_right = match (task, tried) {
            (Task::Key(card), Attempt::Letter(letter)) => card.key() == Some(letter),
            (Task::Key(card), _) if card.joker().is_some() => false,
            _ => tried == attempt(self.right_move(task, &at), &at.deck),
        };
        let writes_anyway = matches!((tried, &self.setup.goal), (Attempt::Letter(_), Goal::Message(..)));
        let leads_to = match (is_right, self.setup.level) {
            (true, _) if is_aside && self.setup.hands == Hands::RealCards && at.stage == Stage::Output => {
                Some(self.after_output(at, at.deck.output(self.setup.rules)))
            }
            (true, _) if !is_aside => Some(self.after_right(at, made, tried)),
            (false, Level::Exam) if self.setup.hands == Hands::Screen && (!is_aside || writes_anyway) => {
                Some(self.after_any(at, made, tried))
            }
            _ => None,
        };
        // With real cards, a key number for the output is the report itself.
        let is_report = self.setup.hands == Hands::RealCards && at.stage == Stage::Output;
        let try_at = if is_aside && !is_report {
            TryAt::KeyNumber
        } else {
            TryAt::Task
        };
        Some(Judged { task, is_right, try_at, leads_to })
    }

    /// With real cards, jokers need not be reported, nor the output card that gives a letter or a key number.
    fn past_unreported_steps(&self, mut at: Position, tried: Attempt) -> Position {
        let is_joker = matches!(tried, Attempt::Output(card) if card.joker().is_some());
        if self.setup.hands != Hands::RealCards || at.stage != Stage::Output || is_joker {
            return at;
        }
        while at.deck.output(self.setup.rules).joker().is_some() {
            at = self.next_round(at);
        }
        match (tried, &self.setup.goal) {
            (Attempt::Letter(_), Goal::Message(..)) => self.after_output(at, at.deck.output(self.setup.rules)).0,
            _ => at,
        }
    }

    /// The card whose key number the learner is stating, if that is what the move does.
    fn card_for_key(&self, at: &Position, tried: Attempt) -> Option<Card> {
        match (at.stage, tried) {
            (Stage::Letter(card), Attempt::Key(_)) => Some(card),
            (Stage::Output, Attempt::Key(_) | Attempt::Letter(_)) if self.setup.hands == Hands::RealCards => {
                Some(at.deck.output(self.setup.rules))
            }
            (Stage::Letter(_), _) => None,
            (_, Attempt::Key(_) | Attempt::Letter(_)) => at.last_output,
            _ => None,
        }
    }

    fn after_right(&self, at: Position, made: Move, tried: Attempt) -> (Position, Option<Written>) {
        match (tried, at.stage) {
            (Attempt::Deck(deck), _) if self.moves_by_halves(&at) && !at.half_moved => {
                (Position { deck, half_moved: true, ..at }, None)
            }
            (Attempt::Deck(deck), Stage::Keying { step } | Stage::Update { step }) => {
                (self.after_steps(at, deck, step + 1), None)
            }
            _ => self.after_any(at, made, tried),
        }
    }

    /// Follows the learner, wherever in the round the move belongs.
    fn after_any(&self, at: Position, made: Move, tried: Attempt) -> (Position, Option<Written>) {
        match (tried, at.stage) {
            (_, Stage::Exercise { task }) => {
                let deck = if let Attempt::Deck(deck) = tried { deck } else { at.deck };
                let last_output = if let Attempt::Output(card) = tried {
                    card.joker().map(|_| card)
                } else {
                    None
                };
                let next = Position {
                    deck,
                    stage: Stage::Exercise { task: task + 1 },
                    last_output,
                    half_moved: false,
                    ..at
                };
                let finished = Position { last_output: None, ..next };
                (
                    if self.task(&next).is_some() {
                        next
                    } else {
                        self.next_round(finished)
                    },
                    None,
                )
            }
            (Attempt::Deck(deck), stage) => {
                let starts_anew = matches!(made, Move::Card(..)) && matches!(stage, Stage::Output | Stage::Letter(_));
                let at = if starts_anew { self.next_round(at) } else { at };
                match self.step_meant(&at, made, tried) {
                    Some(step) => (self.after_steps(at, deck, step + 1), None),
                    None => (Position { deck, ..at }, None),
                }
            }
            (_, Stage::Keying { .. }) | (Attempt::Value(_) | Attempt::Key(_), _) => (at, None),
            (Attempt::Output(card), _) => self.after_output(at, card),
            (Attempt::Letter(letter), stage) => {
                let key = if let Stage::Letter(card) = stage {
                    card.key()
                } else {
                    None
                };
                // A letter at the very start of a round belongs to the round before.
                let round = at.round - usize::from(stage == Stage::Update { step: 0 });
                let at = Position { letters: at.letters + 1, round, last_output: None, ..at };
                (self.next_round(at), Some(Written { key, letter }))
            }
        }
    }

    fn after_output(&self, at: Position, card: Card) -> (Position, Option<Written>) {
        let ended = Position { last_output: Some(card), ..at };
        match (card.key(), &self.setup.goal) {
            (None, _) => (self.next_round(ended), None),
            (Some(_), Goal::Message(..)) => (Position { stage: Stage::Letter(card), last_output: None, ..at }, None),
            (Some(key), _) => {
                let written = Written { key: Some(key), letter: key };
                (self.next_round(Position { letters: at.letters + 1, ..ended }), Some(written))
            }
        }
    }

    /// Which of the round's steps a wrong move stands for: one that it gets right, or else the next of its kind.
    fn step_meant(&self, at: &Position, made: Move, tried: Attempt) -> Option<usize> {
        let (steps, done) = self.steps(at);
        let ahead = || (done..steps.len()).take(DeckStep::UPDATE.len());
        let moves_cards = tried != Attempt::Deck(at.deck);
        let is_made = |&step: &usize| tried == Attempt::Deck(steps[step].apply(at.deck, self.setup.rules.wrap));
        let is_alike = |&step: &usize| match steps[step] {
            DeckStep::Joker(_) | DeckStep::Place(..) => matches!(made, Move::Card(..) | Move::Swap(..)),
            DeckStep::TripleCut => matches!(made, Move::Triple { .. }),
            DeckStep::CountCut | DeckStep::LetterCut(_) => matches!(made, Move::Cut(_)),
        };
        ahead().find(is_made).filter(|_| moves_cards).or_else(|| ahead().find(is_alike))
    }

    /// The slip behind a wrong move, and the task to explain it against.
    pub fn slip(&self, at: &Position, task: Task, made: Move) -> Option<(Slip, Task)> {
        let (steps, done) = match (at.stage, &self.setup.goal) {
            (Stage::Exercise { task }, Goal::Exercises(exercises)) => {
                let step = |task| if let Task::Deck(step) = task { Some(step) } else { None };
                (exercises[at.round - 1].tasks().map_while(step).collect(), task)
            }
            _ => (self.steps(at).0.to_vec(), self.steps(at).1),
        };
        let around = Neighbours {
            previous: done
                .checked_sub(1)
                .filter(|_| !at.half_moved)
                .and_then(|step| steps.get(step).copied()),
            later: steps.get(done + 1..).unwrap_or_default(),
        };
        recognise(task, attempt(made, &at.deck), &at.deck, around, self.setup.rules).filter(|_| !at.half_moved)
    }
}
