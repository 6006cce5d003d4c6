//! What is said after a move.

use super::task::{place_of, sign_of};
use crate::cipher::{Card, DeckStep, Letter};
use crate::engine::{
    Action, Entry, Goal, HeldDeck, HintStage, Position, RealAction, Stage, Tone, Trainer, Verdict, deck_after,
};
use crate::work::{Move, Pace, Task};

impl Trainer {
    /// The entry in a few words, for the log.
    pub fn log_line(&self, entry: &Entry) -> (Tone, String) {
        let rules = self.setup().rules;
        match entry.verdict {
            Verdict::Right(made, _) | Verdict::Wrong { made, .. } if self.is_silent() => {
                (Tone::Neutral, made.words(rules))
            }
            Verdict::Right(made, task) => self.right_move_in_log(made, task, &entry.before),
            Verdict::Wrong { made, .. } => {
                let slip = self.miss(entry).and_then(|miss| miss.slip());
                (
                    Tone::Wrong,
                    format!("{}: {}", made.words(rules), slip.map_or("Not right", |(slip, _)| slip.title())),
                )
            }
            Verdict::Hinted(HintStage::Rule, _) => (Tone::Hint, "Hint: the rule".into()),
            Verdict::Hinted(HintStage::Clue, _) => (Tone::Hint, "Hint: where to look".into()),
            Verdict::Hinted(HintStage::Shown, _) => (Tone::Hint, "Hint: the move".into()),
            Verdict::Undone(action) => (Tone::Neutral, format!("Undid {}", action.words(rules))),
            Verdict::Redone(action) => (Tone::Neutral, format!("Redid {}", action.words(rules))),
            Verdict::Finished => (Tone::Neutral, "Ended here".into()),
            Verdict::Top { card, round, is_right: true } => {
                (Tone::Right, format!("{} on top after keying round {round}", rules.face(card)))
            }
            Verdict::Top { card, is_right: false, .. } => {
                (Tone::Wrong, format!("{} is not the right top card.", rules.face(card)))
            }
            Verdict::Held(HeldDeck::Right) => (Tone::Right, "Deck confirmed right".into()),
            Verdict::Held(HeldDeck::Wrong | HeldDeck::WrongAsReported) => (Tone::Wrong, "Deck out of order".into()),
            Verdict::Answered { choice, is_right } => {
                (if is_right { Tone::Right } else { Tone::Wrong }, format!("Answer {choice}"))
            }
            Verdict::Noted => match entry.event.action() {
                Action::Cards(action) => (Tone::Neutral, noted(action).into()),
                other => (Tone::Neutral, other.words(rules)),
            },
        }
    }

    /// The entry in as many words as the level allows by now.
    pub fn answer(&self, entry: &Entry) -> (Tone, String) {
        let at = &entry.before;
        if let Some(miss) = self.miss(entry).filter(|_| !self.is_silent()) {
            return (Tone::Wrong, self.miss_in_full(miss, at));
        }
        match entry.verdict {
            Verdict::Answered { choice, .. } => self.puzzle_answer(entry, choice),
            Verdict::Hinted(stage, task) => (Tone::Hint, self.hint(stage, task, at)),
            Verdict::Right(Move::Output(card), _) if self.may_say_why_there_is_no_letter(card, entry) => {
                let joker = self.setup().rules.face(card);
                (
                    Tone::Right,
                    format!("Output {joker}. A joker gives no key number, so another round follows."),
                )
            }
            Verdict::Right(Move::Output(card), _) if self.shows_key_numbers() && at.stage == Stage::Output => {
                (Tone::Right, self.output_and_its_key(card))
            }
            _ => self.log_line(entry),
        }
    }

    fn output_and_its_key(&self, card: Card) -> String {
        let rules = self.setup().rules;
        let count = rules.count(card);
        let key = rules.alphabet.wrapping(count as i32);
        let working = match count - usize::from(key.value()) {
            0 => count.to_string(),
            taken_off => format!("{count} - {taken_off} = {}", key.value()),
        };
        format!(
            "Output {}. Its key number is {working}, which is written {}.",
            rules.face(card),
            rules.named(key)
        )
    }

    /// Whether the card gives no letter, and that may be said. An exam says nothing yet, and an
    /// exercise may go on to ask that very thing.
    fn may_say_why_there_is_no_letter(&self, card: Card, entry: &Entry) -> bool {
        self.setup().rules.key(card).is_none()
            && !self.is_silent()
            && !matches!(entry.before.stage, Stage::Exercise { .. })
    }

    fn hint(&self, stage: HintStage, task: Task, at: &Position) -> String {
        let rules = self.setup().rules;
        match (stage, task) {
            (HintStage::Rule, _) => format!("{}. {}", task.title(), self.rule(task, at)),
            (HintStage::Clue, _) => task.clue(&at.deck, rules),
            (HintStage::Shown, Task::Deck(_)) if self.has_real_cards() => self.top_card_shown(at),
            (HintStage::Shown, _) => {
                let words = self.plan.right_move(task, at).words(rules);
                format!("{} The move is: {words}", self.right_answer(task, at))
            }
        }
    }

    /// The log's line for a right move.
    ///
    /// In an exam a move can be right for a deck that is wrong, and then the letter that it writes is wrong.
    fn right_move_in_log(&self, made: Move, task: Task, at: &Position) -> (Tone, String) {
        let done = self.right_move_in_brief(made, task, at);
        let Some(written) = self.letter_written_by(made, task) else {
            return (Tone::Right, done);
        };
        let right = self
            .exam_result()
            .and_then(|result| result.right_letters.get(at.letters).copied());
        match right.filter(|&right| right != written) {
            Some(right) => (Tone::Wrong, format!("{done}, but it should be {}", self.setup().rules.named(right))),
            None => (Tone::Right, done),
        }
    }

    fn letter_written_by(&self, made: Move, task: Task) -> Option<Letter> {
        match (made, task) {
            (Move::Letter(letter), Task::Sum { .. }) => Some(letter),
            (Move::Output(card), _) if self.setup().goal == Goal::Keystream => self.setup().rules.key(card),
            _ => None,
        }
    }

    /// A right move in a few words. However it was made, it is told as the usual move for its task.
    fn right_move_in_brief(&self, made: Move, task: Task, at: &Position) -> String {
        let rules = self.setup().rules;
        let after = deck_after(made, &at.deck);
        match (task, self.plan.right_move(task, at)) {
            (Task::Deck(step @ (DeckStep::Joker(joker) | DeckStep::Place(joker, _))), _) => {
                let from = at.deck.joker_position(joker);
                let to = after.joker_position(joker);
                format!("J{joker} {}, {}", how_joker_went(step, from, to), place_of(to, &after, rules))
            }
            (_, Move::Triple { top, bottom }) => format!("Triple cut, {top} and {bottom}"),
            (Task::Deck(DeckStep::LetterCut(letter)), _) => {
                format!("Letter cut {}, for {}", rules.size.count_for(letter), rules.named(letter))
            }
            (_, Move::Cut(count)) => format!("Count cut {count}, for {}", rules.face(after.bottom())),
            (_, Move::Output(_)) if let Move::Output(card) = made => self.output_read(card, at),
            (Task::Value(card), Move::Value(count)) => format!("{} counts {count}", rules.face(card)),
            (Task::Key(card), Move::Key(key)) => format!("{} gives key {key}", rules.face(card)),
            (Task::Sum { text, key, direction }, Move::Letter(letter)) => {
                format!("{} {} {} = {}", rules.named(text), sign_of(direction), key.value(), rules.named(letter))
            }
            (_, other) => other.words(rules),
        }
    }

    fn output_read(&self, card: Card, at: &Position) -> String {
        let output = format!("Output {}", self.setup().rules.face(card));
        // An exercise may go on to ask for the key number.
        if matches!(at.stage, Stage::Exercise { .. }) {
            return output;
        }
        match self.setup().rules.key(card) {
            None => format!("{output}, no letter"),
            Some(key) if self.shows_key_numbers() => format!("{output}, key {}", key.value()),
            Some(_) => output,
        }
    }
}

/// `placed`, `wrapped` or `down 2`, for a joker that this step took from one position to another.
fn how_joker_went(step: DeckStep, from: usize, to: usize) -> String {
    if matches!(step, DeckStep::Place(..)) {
        "placed".into()
    } else if to <= from {
        "wrapped".into()
    } else {
        format!("down {}", to - from)
    }
}

fn noted(action: RealAction) -> &'static str {
    match action {
        RealAction::Every(Pace::EachLetter) => "A report after each letter",
        RealAction::Every(Pace::FiveLetters) => "A report after every five letters",
        RealAction::Guessed(_) => "The deck's order was guessed",
        RealAction::Worked(_) | RealAction::Top(_) | RealAction::Held(..) => "Went on without a check",
    }
}
