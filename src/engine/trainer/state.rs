//! The trainer, and how each action changes it.

use std::borrow::Cow;
use std::time::Duration;

use crate::cipher::{Deck, DeckStep, Letter, Round};
use crate::engine::tries::{Tries, TryAt};
use crate::engine::{
    Action, Entry, Event, Goal, HintStage, Level, Plan, Position, Question, Refusal, Setup, Stage, Verdict,
    WrittenLetter, deck_after,
};
use crate::slips::Slip;
use crate::work::{Move, Pace, Task};

/// An action that took the session on, and so can be undone.
#[derive(Clone, Copy, Debug)]
pub(super) struct Advance {
    by: Action,
    to: Position,
    wrote: Option<WrittenLetter>,
    /// Only an exam lets a wrong move stand.
    is_right: bool,
}

impl Advance {
    /// One that is no move, and writes nothing.
    pub(super) fn plain(by: Action, to: Position) -> Self {
        Self { by, to, wrote: None, is_right: true }
    }
}

#[derive(Clone, Debug)]
pub struct Trainer {
    pub(crate) plan: Plan,
    start: Position,
    /// The advances that stand, in order.
    standing: Vec<Advance>,
    /// Those that can be redone, the next one last.
    undone: Vec<Advance>,
    /// The most advances that have ever stood. Tasks short of that have been seen before.
    furthest: usize,
    pub(super) tries: Tries,
    /// The tries at the furthest task, kept while the learner has stepped back from it.
    tries_ahead: Tries,
    /// How long the log was when the session first ended.
    first_finish: Option<usize>,
    /// With real cards, the last round that the hands are known to have worked.
    pub(super) worked: Round,
    pub(super) pace: Pace,
    pub(super) log: Vec<Entry>,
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
            standing: Vec::new(),
            undone: Vec::new(),
            furthest: 0,
            tries: Tries::default(),
            tries_ahead: Tries::default(),
            first_finish: None,
            log: Vec::new(),
        }
    }

    /// The same session as it stood after its first `events` events.
    pub fn rewound(&self, events: usize) -> Self {
        let mut earlier = Self::new(self.setup().clone());
        for entry in &self.log[..events] {
            earlier
                .replay(entry.event)
                .expect("an event that was taken once is taken again");
        }
        earlier
    }

    /// A new session that goes on from here.
    pub fn branch(mut self) -> Self {
        self.plan.setup.inherited = self.log.len();
        self
    }

    /// Refuses what a learner may not do. This is kept apart from [`Trainer::replay`], which must take such events,
    /// since a session saved by an earlier release may hold them.
    pub fn allows(&self, action: Action) -> Result<(), Refusal> {
        if self.setup().level == Level::Exam && self.is_finished() {
            return Err(Refusal::ExamOver);
        }
        // A card that is picked up and put back is no move, and so no miss, unless the right move leaves it there too.
        if let Action::Move(made @ Move::Card(..)) = action
            && self.task().is_some()
            && deck_after(made, &self.deck()) == self.deck()
            && !self.is_right(made)
        {
            return Err(Refusal::PutBack);
        }
        Ok(())
    }

    /// Takes a new action, and logs it with its verdict. A refused one changes nothing.
    pub fn act(&mut self, action: Action, took: Duration) -> Result<Entry, Refusal> {
        self.replay(Event::new(action, took, self.setup())?)
    }

    /// As [`Trainer::act`], for an event that was read from this session's file or log.
    pub fn replay(&mut self, event: Event) -> Result<Entry, Refusal> {
        let before = self.position();
        let depth = self.standing.len();
        let try_at = match event.action() {
            Action::Move(made) => self.plan.judge(before, made).map_or(TryAt::Task, |judged| judged.try_at),
            _ => TryAt::Task,
        };
        // Where a key number is shown with its output card, stating it proves nothing.
        let is_answer_shown = try_at == TryAt::KeyNumber && self.shows_key_numbers();
        // After an undo, the tasks up to the furthest have been seen already.
        let is_new_task = depth >= self.furthest;
        let unaided = self.tries.is_first(try_at) && is_new_task && !is_answer_shown;
        let has_had_a_try = self.tries.is_spent(try_at);
        let verdict = self.carry_out(event.action())?;
        let entry = Entry { before, event, verdict, unaided, has_had_a_try, depth };
        self.log.push(entry);
        if self.is_finished() {
            self.first_finish.get_or_insert(self.log.len());
        }
        Ok(entry)
    }

    fn carry_out(&mut self, action: Action) -> Result<Verdict, Refusal> {
        if let Some((puzzle, question)) = self.setup().puzzle_at(&self.position())
            && matches!(action, Action::Move(_) | Action::Hint | Action::Show)
        {
            return Err(Refusal::NoSuchChoice(puzzle.choices(question)));
        }
        match action {
            Action::Move(made) => self.make(made),
            Action::Answer(choice) => self.answer_puzzle(choice),
            Action::Hint => self.give_hint(self.tries.next_hint()),
            Action::Show => self.give_hint(HintStage::Shown),
            Action::Undo => self.undo(),
            Action::Redo => self.redo(),
            Action::Finish => self.finish(),
            Action::Cards(action) => self.take_from_real_cards(action),
        }
    }

    fn make(&mut self, made: Move) -> Result<Verdict, Refusal> {
        let at = self.position();
        if self.top_card_due().is_some() {
            return Err(Refusal::StillKeying);
        }
        let judged = self.plan.judge(at, made).ok_or(Refusal::Finished)?;
        let task = judged.task;
        if matches!(made, Move::Value(_)) && !matches!(task, Task::Value(_)) {
            return Err(Refusal::NoValueAsked);
        }
        let is_report = matches!(made, Move::Output(_) | Move::Key(_) | Move::Letter(_));
        if self.has_real_cards() && !is_report {
            return Err(Refusal::CardsInHand);
        }
        // The hints so far were for the key number, and the sum starts with none.
        if self.key_wanted() == Some(task) && judged.is_right {
            self.tries.hint = None;
        }
        self.tries.note(judged.try_at, judged.is_right);
        if let Some(destination) = judged.leads_to {
            self.go_on(Advance {
                by: Action::Move(made),
                to: destination.position,
                wrote: destination.wrote,
                is_right: judged.is_right,
            });
        }
        if judged.is_right {
            return Ok(Verdict::Right(made, task));
        }
        Ok(Verdict::Wrong { made, task, slip: self.slip_to_name(&at, task, made) })
    }

    /// The slip behind a wrong move and the task to explain it against, if the move is enough to tell.
    fn slip_to_name(&self, at: &Position, task: Task, made: Move) -> Option<(Slip, Task)> {
        let (slip, against) = self.plan.slip(at, task, made)?;
        // One wrong report from a real deck could come from any step, so it names no slip. The exception is the right
        // card's value, given for its key number: a wrong deck could give no number above the last letter's.
        let follows_unseen_steps = self.has_real_cards() && at.stage == Stage::Output;
        let is_unwrapped_value = slip == Slip::NoWrap && matches!(task, Task::Key(_));
        if follows_unseen_steps && !is_unwrapped_value {
            return None;
        }
        Some((slip, against))
    }

    fn answer_puzzle(&mut self, choice: usize) -> Result<Verdict, Refusal> {
        let at = self.position();
        let refusal = if self.is_finished() {
            Refusal::Finished
        } else {
            Refusal::NoPuzzle
        };
        let (puzzle, question) = self.setup().puzzle_at(&at).ok_or(refusal)?;
        if !(1..=puzzle.choices(question)).contains(&choice) {
            return Err(Refusal::NoSuchChoice(puzzle.choices(question)));
        }
        let is_right = puzzle.right_choice(question, self.setup().rules) == Some(choice);
        self.tries.note(TryAt::Task, is_right);
        if is_right {
            let to = match question {
                Question::WhichStep => Position { stage: Stage::Puzzle(Question::WhichSlip), ..at },
                Question::WhichSlip => self.plan.next_round(at),
            };
            self.go_on(Advance::plain(Action::Answer(choice), to));
        }
        Ok(Verdict::Answered { choice, is_right })
    }

    /// The key number that is asked for before the letter, where the session asks for them.
    pub(in crate::engine) fn key_wanted(&self) -> Option<Task> {
        let Stage::Letter(card) = self.position().stage else {
            return None;
        };
        (self.setup().asks_keys && !self.tries.knows_key).then_some(Task::Key(card))
    }

    fn undo(&mut self) -> Result<Verdict, Refusal> {
        let is_at_furthest = self.standing.len() == self.furthest;
        let last = self.standing.pop().ok_or(Refusal::NothingToUndo)?;
        self.undone.push(last);
        let tries = std::mem::take(&mut self.tries);
        if is_at_furthest {
            self.tries_ahead = tries;
        }
        self.worked = self.plan.worked_by(&self.position());
        Ok(Verdict::Undone(last.by))
    }

    fn redo(&mut self) -> Result<Verdict, Refusal> {
        let next = self.undone.pop().ok_or(Refusal::NothingToRedo)?;
        self.advance(next);
        Ok(Verdict::Redone(next.by))
    }

    fn finish(&mut self) -> Result<Verdict, Refusal> {
        if self.is_finished() {
            return Err(Refusal::Finished);
        }
        let done = Position { stage: Stage::Done, ..self.position() };
        self.go_on(Advance::plain(Action::Finish, done));
        Ok(Verdict::Finished)
    }

    /// Advances by a new action, after which nothing can be redone.
    pub(super) fn go_on(&mut self, mut advance: Advance) {
        if self.has_real_cards() {
            advance.to = self.plan.caught_up(advance.to, self.worked);
        }
        self.undone.clear();
        self.advance(advance);
    }

    fn advance(&mut self, advance: Advance) {
        // Stopping early ends the session without the round in hand having been worked.
        if advance.by != Action::Finish {
            self.worked = self.worked.max(self.plan.worked_by(&advance.to));
        }
        self.standing.push(advance);
        // Stepping back and forward again does not make a miss into a first try.
        self.tries = if self.standing.len() == self.furthest {
            self.tries_ahead
        } else {
            Tries::default()
        };
        self.furthest = self.furthest.max(self.standing.len());
    }

    fn give_hint(&mut self, stage: HintStage) -> Result<Verdict, Refusal> {
        let task = self.key_wanted().or(self.task()).ok_or(Refusal::Finished)?;
        if self.setup().level == Level::Exam {
            return Err(Refusal::NoHints);
        }
        self.tries.hint = Some(stage);
        Ok(Verdict::Hinted(stage, task))
    }

    pub fn setup(&self) -> &Setup {
        &self.plan.setup
    }

    pub fn position(&self) -> Position {
        self.standing.last().map_or(self.start, |advance| advance.to)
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

    /// This round's steps that move cards, and how many of them are done.
    pub fn steps(&self) -> (Cow<'static, [DeckStep]>, usize) {
        self.plan.steps(&self.position())
    }

    pub fn is_finished(&self) -> bool {
        self.position().stage == Stage::Done
    }

    /// Finished by reaching the goal, and not by giving up.
    pub fn is_complete(&self) -> bool {
        self.is_finished() && self.standing.last().is_some_and(|last| last.by != Action::Finish)
    }

    /// Ended before its goal. Drawing key numbers has no goal, so that is given up only if none was drawn.
    pub fn is_given_up(&self) -> bool {
        let has_drawn_keys = self.setup().goal == Goal::Keystream && self.position().letters > 0;
        self.is_finished() && !self.is_complete() && !has_drawn_keys
    }

    /// Where the session stood before its last advance.
    pub fn last_position(&self) -> Position {
        self.standing.iter().rev().nth(1).map_or(self.start, |advance| advance.to)
    }

    pub(in crate::engine) fn first_finish(&self) -> Option<usize> {
        self.first_finish
    }

    /// Whether the learner has ever got past the task of this entry.
    pub(in crate::engine) fn has_passed(&self, entry: &Entry) -> bool {
        self.furthest > entry.depth
    }

    pub(in crate::engine) fn has_wrong_move_standing(&self) -> bool {
        self.standing.iter().any(|advance| !advance.is_right)
    }

    pub fn written(&self) -> Vec<WrittenLetter> {
        self.standing.iter().filter_map(|advance| advance.wrote).collect()
    }

    pub fn letters(&self) -> Vec<Letter> {
        self.written().iter().map(|written| written.letter).collect()
    }

    /// The last advance that stands, if it was a move, and the position that it was made in.
    pub fn last_move(&self) -> Option<(Move, Position)> {
        let Action::Move(made) = self.standing.last()?.by else {
            return None;
        };
        Some((made, self.last_position()))
    }

    pub fn log(&self) -> &[Entry] {
        &self.log
    }

    pub fn mistakes(&self) -> usize {
        self.log.iter().filter(|entry| entry.is_mistake()).count()
    }
}
