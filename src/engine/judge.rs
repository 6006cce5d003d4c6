//! Whether a move is right, and where it leads.
//!
//! A move is right if it has the same result as the right move, however it was made. At the guided and practice levels
//! only a right move leads anywhere. An exam lets a wrong one stand, so there the engine has to follow the learner: it
//! decides which step the move was meant for, and goes on from the deck that it left.
//!
//! Where a move leads never depends on the slip catalogue, so a saved session keeps its meaning as that grows.

use super::hands::attempt;
use super::plan::Plan;
use super::tries::TryAt;
use super::{Goal, Hands, Level, Position, Stage};
use crate::cipher::{Card, Deck, DeckStep, Letter, MOST_JOKERS_IN_A_ROW};
use crate::slips::{Attempt, Neighbours, Slip, recognise};
use crate::work::{Move, Task};

/// A finished letter.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct WrittenLetter {
    /// None where an exam's letter was written without a card to give it.
    pub key: Option<Letter>,
    pub letter: Letter,
}

pub struct Judgment {
    /// What the move was taken to be a try at.
    pub task: Task,
    pub is_right: bool,
    pub try_at: TryAt,
    /// None if the move leaves the session where it was.
    pub leads_to: Option<Destination>,
}

/// Where a move leads, and the letter that it finishes on the way, if any.
pub struct Destination {
    pub position: Position,
    pub wrote: Option<WrittenLetter>,
}

impl From<Position> for Destination {
    fn from(position: Position) -> Self {
        Self { position, wrote: None }
    }
}

impl Plan {
    /// None once the session is over, as it is when the deck gives nothing more to report.
    pub fn judge(&self, at: Position, made: Move) -> Option<Judgment> {
        let tried = attempt(made, &at.deck);
        let at = self.past_unreported_steps(at, tried)?;
        let task = self.task(&at)?;
        if let Some(card) = self.card_for_key(&at, tried) {
            return Some(self.judge_key_number(at, made, card));
        }
        let is_right = self.is_right(&at, task, tried);
        let leads_to = if is_right {
            Some(self.after_right_move(at, made, tried))
        } else if self.lets_wrong_moves_stand() {
            Some(self.after_any_move(at, made, tried))
        } else {
            None
        };
        Some(Judgment { task, is_right, try_at: TryAt::Task, leads_to })
    }

    /// Stating a card's key number is optional, so it is judged apart from the task that is due. It leaves the session
    /// where it was, but for the two cases below.
    fn judge_key_number(&self, at: Position, made: Move, card: Card) -> Judgment {
        let tried = attempt(made, &at.deck);
        let task = Task::Key(card);
        let is_right = self.is_right(&at, task, tried);

        // With real cards, a key number for the output is the report itself.
        if self.setup.hands == Hands::RealCards && at.stage == Stage::Output {
            let leads_to = is_right.then(|| self.after_output(at, card));
            return Judgment { task, is_right, try_at: TryAt::Task, leads_to };
        }
        // In an exam, a letter that is not the key number's is taken as the message's next letter.
        let writes_a_letter = matches!((tried, &self.setup.goal), (Attempt::Letter(_), Goal::Message(..)));
        let stands = !is_right && writes_a_letter && self.lets_wrong_moves_stand();
        let leads_to = stands.then(|| self.after_any_move(at, made, tried));
        Judgment { task, is_right, try_at: TryAt::KeyNumber, leads_to }
    }

    fn is_right(&self, at: &Position, task: Task, tried: Attempt) -> bool {
        let rules = self.setup.rules;
        match (task, tried) {
            // A key number may be written as its letter. For a card that gives none, no answer is right.
            (Task::Key(card), Attempt::Letter(letter)) => rules.key(card) == Some(letter),
            (Task::Key(card), _) if rules.key(card).is_none() => false,
            _ => tried == attempt(self.right_move(task, at), &at.deck),
        }
    }

    fn lets_wrong_moves_stand(&self) -> bool {
        self.setup.level == Level::Exam && self.setup.hands == Hands::Screen
    }

    /// The position at which a report from real cards is judged. Rounds that give a joker need not be reported, so they
    /// are passed over. So is the output card, when a letter of the message is reported without it.
    fn past_unreported_steps(&self, at: Position, tried: Attempt) -> Option<Position> {
        let is_joker = matches!(tried, Attempt::Output(card) if card.joker().is_some());
        if self.setup.hands != Hands::RealCards || at.stage != Stage::Output || is_joker {
            return Some(at);
        }
        let rules = self.setup.rules;
        let mut rounds = std::iter::successors(Some(at), |&at| Some(self.next_round(at))).take(MOST_JOKERS_IN_A_ROW);
        let at = rounds.find(|at| rules.key(rules.output(&at.deck)).is_some())?;
        Some(match (tried, &self.setup.goal) {
            (Attempt::Letter(_), Goal::Message(..)) => self.after_output(at, rules.output(&at.deck)).position,
            _ => at,
        })
    }

    /// The card whose key number the learner is stating, if that is what the move does.
    fn card_for_key(&self, at: &Position, tried: Attempt) -> Option<Card> {
        match (at.stage, tried) {
            (Stage::Letter(card), Attempt::Key(_)) => Some(card),
            // While a sum is due, a letter is its result and not a key number.
            (Stage::Letter(_), _) => None,
            (Stage::Output, Attempt::Key(_) | Attempt::Letter(_)) if self.setup.hands == Hands::RealCards => {
                Some(self.setup.rules.output(&at.deck))
            }
            // The round is over, but its key number may still be stated.
            (_, Attempt::Key(_) | Attempt::Letter(_)) => at.last_output,
            (_, Attempt::Deck(_) | Attempt::Output(_) | Attempt::Value(_)) => None,
        }
    }

    fn after_right_move(&self, at: Position, made: Move, tried: Attempt) -> Destination {
        match (tried, at.stage) {
            // Joker B has made the first of its two moves, so the same step is still due.
            (Attempt::Deck(deck), _) if self.moves_by_halves(&at) && !at.half_moved => {
                Position { deck, half_moved: true, ..at }.into()
            }
            (Attempt::Deck(deck), Stage::Keying { step } | Stage::Update { step }) => {
                self.after_steps(at, deck, step + 1).into()
            }
            _ => self.after_any_move(at, made, tried),
        }
    }

    /// Follows the learner, wherever in the round the move belongs.
    fn after_any_move(&self, at: Position, made: Move, tried: Attempt) -> Destination {
        if let Stage::Exercise { task } = at.stage {
            return self.after_exercise_task(at, task, tried).into();
        }
        let is_keying = matches!(at.stage, Stage::Keying { .. });
        match tried {
            Attempt::Deck(deck) => self.after_moving_cards(at, made, deck).into(),
            // Keying has no outputs and no letters.
            Attempt::Output(_) | Attempt::Letter(_) if is_keying => at.into(),
            Attempt::Output(card) => self.after_output(at, card),
            Attempt::Letter(letter) => self.after_letter(at, letter),
            Attempt::Value(_) | Attempt::Key(_) => at.into(),
        }
    }

    fn after_exercise_task(&self, at: Position, task: usize, tried: Attempt) -> Position {
        let mut next = Position {
            stage: Stage::Exercise { task: task + 1 },
            last_output: None,
            half_moved: false,
            ..at
        };
        if let Attempt::Deck(deck) = tried {
            next.deck = deck;
        }
        if self.task(&next).is_none() {
            return self.next_round(next);
        }
        // The learner may go on to give a joker a key number, and should be told that it has none.
        if let Attempt::Output(card) = tried
            && self.setup.rules.key(card).is_none()
        {
            next.last_output = Some(card);
        }
        next
    }

    fn after_moving_cards(&self, mut at: Position, made: Move, deck: Deck) -> Position {
        // Moving one card when the round's steps are all done is the start of the next round.
        if matches!(made, Move::Card(..)) && matches!(at.stage, Stage::Output | Stage::Letter(_)) {
            at = self.next_round(at);
        }
        match self.step_meant(&at, made, deck) {
            Some(step) => self.after_steps(at, deck, step + 1),
            None => Position { deck, ..at },
        }
    }

    fn after_output(&self, at: Position, card: Card) -> Destination {
        let ended = Position { last_output: Some(card), ..at };
        let Some(key) = self.setup.rules.key(card) else {
            return self.next_round(ended).into();
        };
        if matches!(self.setup.goal, Goal::Message(..)) {
            return Position { stage: Stage::Letter(card), last_output: None, ..at }.into();
        }
        // With no message, the key number is itself the letter.
        Destination {
            position: self.next_round(Position { letters: at.letters + 1, ..ended }),
            wrote: Some(WrittenLetter { key: Some(key), letter: key }),
        }
    }

    fn after_letter(&self, at: Position, letter: Letter) -> Destination {
        let mut ended = Position { letters: at.letters + 1, last_output: None, ..at };
        // A letter at the very start of a round belongs to the round before, so the round in hand is not used up.
        if at.stage == (Stage::Update { step: 0 }) {
            ended.round -= 1;
        }
        let key = match at.stage {
            Stage::Letter(card) => self.setup.rules.key(card),
            _ => None,
        };
        Destination {
            position: self.next_round(ended),
            wrote: Some(WrittenLetter { key, letter }),
        }
    }

    /// Which of the round's steps a wrong move stands for: one that it gets right, or else the next of its kind.
    /// `after` is the deck that the move left.
    fn step_meant(&self, at: &Position, made: Move, after: Deck) -> Option<usize> {
        let (steps, done) = self.steps(at);
        // A round may have several updates, and a move is looked for no further ahead than the length of one.
        let mut ahead = (done..steps.len()).take(DeckStep::UPDATE.len());
        // A move that changes nothing would match any step that happens to change nothing, so only its kind counts.
        if after != at.deck
            && let Some(step) = ahead
                .clone()
                .find(|&step| steps[step].apply(at.deck, self.setup.rules.wrap) == after)
        {
            return Some(step);
        }
        ahead.find(|&step| is_like(made, steps[step]))
    }

    /// The slip behind a wrong move, and the task to explain it against.
    pub fn slip(&self, at: &Position, task: Task, made: Move) -> Option<(Slip, Task)> {
        // The catalogue knows only whole steps.
        if at.half_moved {
            return None;
        }
        let (steps, done) = self.steps_in_hand(at);
        let around = Neighbours {
            previous: done.checked_sub(1).and_then(|step| steps.get(step).copied()),
            later: steps.get(done + 1..).unwrap_or_default(),
        };
        recognise(task, attempt(made, &at.deck), &at.deck, around, self.setup.rules)
    }

    /// As [`Plan::steps`], which gives none for an exercise. Here an exercise's steps are its tasks, up to the first
    /// one that moves no cards.
    fn steps_in_hand(&self, at: &Position) -> (Vec<DeckStep>, usize) {
        if let (Stage::Exercise { task }, Goal::Exercises(exercises)) = (at.stage, &self.setup.goal) {
            let steps = exercises[at.round - 1].tasks().map_while(Task::deck_step).collect();
            return (steps, task);
        }
        let (steps, done) = self.steps(at);
        (steps.to_vec(), done)
    }
}

/// Whether the hands did the kind of thing that the step calls for.
fn is_like(made: Move, step: DeckStep) -> bool {
    match step {
        DeckStep::Joker(_) | DeckStep::Place(..) => matches!(made, Move::Card(..) | Move::Swap(..)),
        DeckStep::TripleCut => matches!(made, Move::Triple { .. }),
        DeckStep::CountCut | DeckStep::LetterCut(_) => matches!(made, Move::Cut(_)),
    }
}
