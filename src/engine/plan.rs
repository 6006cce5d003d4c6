//! The order of a session's tasks, and the place reached in it.

use std::borrow::Cow;

use super::hands::{joker_move, right_move};
use super::{Goal, Hands, Puzzle, Question, Setup};
use crate::cipher::{Card, Deck, DeckStep, Joker, Round, Wrap};
use crate::work::{Move, Task};

/// The part of a round that comes next. Steps and tasks count from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stage {
    Keying {
        step: usize,
    },
    Update {
        step: usize,
    },
    Output,
    /// The card has been read, and its letter is to be written.
    Letter(Card),
    Exercise {
        task: usize,
    },
    Puzzle(Question),
    Done,
}

/// All that changes from move to move.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Position {
    pub deck: Deck,
    pub stage: Stage,
    /// The round within keying or the message, or the exercise, from 1.
    pub round: usize,
    /// How many letters of the message or keystream are done.
    pub letters: usize,
    /// The output that ended the round just gone, while its key number may still be stated.
    pub last_output: Option<Card>,
    /// Joker B has made the first of two separate moves.
    pub(super) half_moved: bool,
}

impl Setup {
    /// The puzzle at a position, and what is asked about it.
    pub fn puzzle_at(&self, at: &Position) -> Option<(&Puzzle, Question)> {
        match (&self.goal, at.stage) {
            (Goal::Puzzles(puzzles), Stage::Puzzle(question)) => Some((&puzzles[at.round - 1], question)),
            _ => None,
        }
    }
}

/// What never changes in a session: its setup, and the order of the tasks that follows from it.
#[derive(Clone, Debug)]
pub struct Plan {
    pub setup: Setup,
}

impl Plan {
    pub fn new(mut setup: Setup) -> Self {
        // Whoever makes a setup may choose its deck after its rules.
        setup.rules = setup.rules.for_deck(&setup.deck);
        Self { setup }
    }

    pub fn start(&self) -> Position {
        let deck = self.setup.deck;
        let start = Position {
            deck,
            stage: Stage::Done,
            round: 0,
            letters: 0,
            last_output: None,
            half_moved: false,
        };
        // Keying that is never reported is taken as done, so the session starts with the message.
        if self.setup.hands == Hands::RealCards && !self.setup.checks_keying {
            return self.next_round(Position { deck: self.keyed_deck(), ..start });
        }
        self.next_keying_round(start)
    }

    /// The deck with which the message should start.
    pub fn keyed_deck(&self) -> Deck {
        self.setup.rules.keyed(self.setup.deck, &self.setup.keying)
    }

    fn next_keying_round(&self, at: Position) -> Position {
        if at.round < self.setup.rules.end_of_keying(&self.setup.keying).number {
            Position { stage: Stage::Keying { step: 0 }, round: at.round + 1, ..at }
        } else {
            self.next_round(Position { round: 0, ..at })
        }
    }

    /// The start of the next round or exercise, or the end of the session.
    pub fn next_round(&self, at: Position) -> Position {
        let done = Position { stage: Stage::Done, ..at };
        let next = Position { round: at.round + 1, half_moved: false, ..at };
        match &self.setup.goal {
            Goal::Keying => done,
            Goal::Message(_, text) if at.letters >= text.len() => done,
            Goal::Exercises(exercises) => exercises.get(at.round).map_or(done, |exercise| Position {
                deck: exercise.deck,
                stage: Stage::Exercise { task: 0 },
                ..next
            }),
            Goal::Puzzles(puzzles) => puzzles.get(at.round).map_or(done, |puzzle| Position {
                deck: puzzle.start,
                stage: Stage::Puzzle(Question::WhichStep),
                ..next
            }),
            Goal::Keystream | Goal::Message(..) => match self.setup.hands {
                Hands::Screen => Position { stage: Stage::Update { step: 0 }, ..next },
                // The steps are made unseen, so the next thing to be told is the output.
                Hands::RealCards => Position {
                    deck: self.setup.rules.after_round(at.deck),
                    stage: Stage::Output,
                    ..next
                },
            },
        }
    }

    /// The steps of a round that move cards.
    pub fn steps_of(&self, round: Round) -> Cow<'static, [DeckStep]> {
        self.setup.rules.steps(round, &self.setup.keying)
    }

    /// The round's steps that move cards, and how many of them are done.
    pub fn steps(&self, at: &Position) -> (Cow<'static, [DeckStep]>, usize) {
        let of_message = self.setup.rules.round_steps();
        match at.stage {
            Stage::Keying { step } => (self.steps_of(Round::keying(at.round)), step),
            Stage::Update { step } => (of_message.into(), step),
            Stage::Output | Stage::Letter(_) => (of_message.into(), of_message.len()),
            Stage::Exercise { .. } | Stage::Puzzle(_) | Stage::Done => (Cow::default(), 0),
        }
    }

    /// The position with `deck` on the table and `done` of the round's steps behind it.
    pub fn after_steps(&self, at: Position, deck: Deck, done: usize) -> Position {
        let (steps, _) = self.steps(&at);
        let has_more = done < steps.len();
        let is_keying = matches!(at.stage, Stage::Keying { .. });
        let at = Position { deck, last_output: None, half_moved: false, ..at };
        if is_keying && has_more {
            Position { stage: Stage::Keying { step: done }, ..at }
        } else if is_keying {
            self.next_keying_round(at)
        } else if has_more {
            Position { stage: Stage::Update { step: done }, ..at }
        } else {
            Position { stage: Stage::Output, ..at }
        }
    }

    /// What is to be done at this position. A puzzle's question is no task.
    pub fn task(&self, at: &Position) -> Option<Task> {
        let (steps, done) = self.steps(at);
        match (at.stage, &self.setup.goal) {
            // Real cards are seen only at the end of a round, so a hint is for the step that differs from letter to letter.
            (Stage::Keying { .. }, _) if self.setup.hands == Hands::RealCards => steps.last().copied().map(Task::Deck),
            (Stage::Keying { .. } | Stage::Update { .. }, _) => Some(Task::Deck(steps[done])),
            (Stage::Output, _) => Some(Task::Output),
            (Stage::Letter(card), Goal::Message(direction, text)) => Some(Task::Sum {
                text: text[at.letters],
                key: self.setup.rules.key(card)?,
                direction: *direction,
            }),
            (Stage::Exercise { task }, Goal::Exercises(exercises)) => exercises[at.round - 1].tasks().nth(task),
            (Stage::Letter(_) | Stage::Exercise { .. } | Stage::Puzzle(_) | Stage::Done, _) => None,
        }
    }

    /// Whether joker B takes two separate moves here: no one move of the hands both trades it and carries it.
    pub fn moves_by_halves(&self, at: &Position) -> bool {
        let wraps_by_trading =
            self.setup.rules.wrap == Wrap::Swap && at.deck.joker_position(Joker::B) >= at.deck.len() - 1;
        self.task(at) == Some(Task::Deck(DeckStep::Joker(Joker::B))) && (at.half_moved || wraps_by_trading)
    }

    pub fn right_move(&self, task: Task, at: &Position) -> Move {
        if matches!(task, Task::Deck(_)) && self.moves_by_halves(at) {
            joker_move(Joker::B.card(), &at.deck, &at.deck.joker_moved_down(Joker::B, 1, Wrap::Swap))
        } else {
            right_move(task, &at.deck, self.setup.rules)
        }
    }
}
