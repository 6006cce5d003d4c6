//! What is said and shown before a move.

use crate::cipher::{Card, DeckStep, Direction, Letter};
use crate::engine::{Goal, Hands, HintStage, Level, Mark, Marks, Position, Stage, Trainer, Verdict, deck_after};
use crate::notation::{counted, grouped};
use crate::work::{Move, Task};

impl Trainer {
    /// Whether values and positions may be shown beside the cards.
    pub fn shows_values(&self) -> bool {
        self.setup().level == Level::Guided && self.setup().hands == Hands::Screen
    }

    /// The next task, if the learner is told it.
    pub fn announced_task(&self) -> Option<Task> {
        let opens_exercise = self.position().stage == Stage::Exercise { task: 0 };
        self.task().filter(|_| self.shows_values() || opens_exercise || self.setup().hands == Hands::RealCards)
    }

    /// The name of the announced task.
    pub fn step_name(&self) -> Option<&'static str> {
        if self.top_card_due().is_some() {
            return Some("Keying");
        }
        self.announced_task().map(Task::title)
    }

    /// `letter 3 of 10`.
    pub fn progress(&self) -> String {
        let (at, setup) = (self.position(), self.setup());
        match (at.stage, &setup.goal) {
            (Stage::Done, _) => "finished".into(),
            (Stage::Keying { .. }, _) => {
                format!("keying {} of {}", at.round.min(setup.keying.len()), setup.keying.len())
            }
            (_, Goal::Message(_, text)) => format!("letter {} of {}", at.letters + 1, text.len()),
            (_, Goal::Exercises(exercises)) => format!("{} of {}", at.round, exercises.len()),
            _ => format!("round {}", at.round),
        }
    }

    /// What to do now.
    pub fn prompt(&self) -> String {
        let (at, setup) = (self.position(), self.setup());
        let face = |card| setup.rules.suit_order.face(card);
        if let Some(prompt) = self.has_real_cards().then(|| self.real_cards_prompt()).flatten() {
            return prompt;
        }
        let Some(task) = self.announced_task() else {
            return match (at.stage, setup.level) {
                (Stage::Done, _) => self.summary(),
                (Stage::Exercise { .. }, _) => "And what comes next?".into(),
                (_, Level::Exam) => "Make the next move. Nothing is marked until the end, or \"finish\".".into(),
                _ => "Make the next move.".into(),
            };
        };
        let question = match task {
            Task::Value(card) => format!("What does {} count?", face(card)),
            Task::Key(card) => format!("Which key number does {} give?", face(card)),
            Task::Sum { text, key, direction } => {
                let verb = if direction == Direction::Encrypt { "Encrypt" } else { "Decrypt" };
                match at.stage {
                    Stage::Letter(card) if !self.shows_values() => format!("{verb} {text} with {}.", face(card)),
                    _ if self.shows_values() => {
                        format!("{verb} {text} ({}) with key number {}.", text.value(), key.value())
                    }
                    _ => format!("{verb} {text} with key number {}.", key.value()),
                }
            }
            Task::Deck(DeckStep::LetterCut(letter) | DeckStep::Place(_, letter)) if self.shows_values() => {
                format!("{letter} is {}.", letter.value())
            }
            _ if self.shows_values() => return self.rule(task, &at),
            Task::Deck(DeckStep::LetterCut(letter)) => format!("Make the letter cut for {letter}."),
            Task::Output => "Find the output card.".into(),
            _ => format!("Make {}.", task.step().noun()),
        };
        if self.shows_values() { format!("{question} {}", self.rule(task, &at)) } else { question }
    }

    /// The letter of the passphrase or message that this round is for.
    pub fn letter_in_hand(&self) -> Option<Letter> {
        let at = self.position();
        match (at.stage, &self.setup().goal) {
            (Stage::Keying { .. }, _) => self.setup().keying.get(at.round - 1).copied(),
            (_, Goal::Message(_, text)) => text.get(at.letters).copied(),
            _ => None,
        }
    }

    /// How a task's move is typed, with the answer left out.
    pub fn move_pattern(&self, task: Task) -> String {
        match (task, self.plan.right_move(task, &self.position())) {
            (_, Move::Swap(..)) => "swap CARD CARD".into(),
            (Task::Deck(DeckStep::Joker(joker) | DeckStep::Place(joker, _)), _) => format!("move J{joker} POSITION"),
            (Task::Deck(DeckStep::TripleCut), _) => "triple TOP-SIZE BOTTOM-SIZE".into(),
            (Task::Deck(_), _) => "cut NUMBER".into(),
            (Task::Output, _) => "output CARD".into(),
            (Task::Value(_), _) => "value NUMBER".into(),
            (Task::Key(_), _) => "key NUMBER".into(),
            (Task::Sum { .. }, _) => "letter LETTER".into(),
        }
    }

    pub(super) fn rule(&self, task: Task, at: &Position) -> String {
        if self.plan.moves_by_halves(at) {
            return "Make joker B's two moves separately: from the bottom it trades with the top card.".into();
        }
        task.rule(&at.deck, self.setup().rules)
    }

    /// How the session came out.
    pub fn summary(&self) -> String {
        let mistakes = match self.mistakes() {
            0 => "no mistakes".into(),
            count => counted(count, "mistake"),
        };
        let letters = self.letters();
        match letters.len() {
            0 => format!("Finished, with {mistakes}."),
            1..=40 => format!("Finished, with {mistakes}: {}", grouped(&letters)),
            count => format!("Finished {count} letters, with {mistakes}."),
        }
    }

    /// The key numbers of the letters so far, and of the one in hand. Those that would give an answer away are None.
    pub fn visible_keys(&self) -> Vec<Option<Letter>> {
        let (at, written) = (self.position(), self.written());
        let mut keys: Vec<_> = written.iter().map(|written| written.key.filter(|_| !self.is_silent())).collect();
        let was_stated = matches!(self.log().last().map(|entry| entry.verdict), Some(Verdict::Right(_, Task::Key(_))));
        let may_show = !self.is_silent() && (self.shows_values() || was_stated || self.is_finished());
        match (at.stage, keys.last_mut()) {
            (Stage::Letter(card), _) => keys.push(card.key().filter(|_| may_show)),
            (_, Some(last)) if !may_show && at.last_output.and_then(Card::key).is_some() => *last = None,
            _ => {}
        }
        keys
    }

    /// The cards to pick out: misplaced ones after a mistake, a hint's, or else those of the last move.
    pub fn marks(&self) -> Marks {
        let (at, rules) = (self.position(), self.setup().rules);
        let last = self.log().last().filter(|_| self.setup().level != Level::Exam || self.is_finished());
        match last.map(|entry| (entry.verdict, entry.before)) {
            Some((Verdict::Wrong { made: Move::Output(card), .. }, _)) => Marks::on(&[card], Mark::Misplaced),
            Some((Verdict::Wrong { made, task: task @ Task::Deck(_), .. }, before)) => {
                match deck_after(made, &before.deck) {
                    deck if deck == before.deck => Marks::default(),
                    deck => Marks::misplaced(&deck, &deck_after(self.plan.right_move(task, &before), &before.deck)),
                }
            }
            Some((Verdict::Hinted(HintStage::Clue, task), _)) => {
                Marks::on(&task.deciding_cards(&at.deck, rules), Mark::Clue)
            }
            Some((Verdict::Hinted(HintStage::Shown, task), _)) => {
                Marks::of_move(self.plan.right_move(task, &at), &at.deck)
            }
            _ => match (self.last_move(), self.announced_task()) {
                (_, Some(Task::Value(card) | Task::Key(card))) => Marks::on(&[card], Mark::Clue),
                (Some((made, before)), _) if deck_after(made, &before.deck) == at.deck => {
                    Marks::of_move(made, &before.deck)
                }
                _ => Marks::default(),
            },
        }
    }
}
