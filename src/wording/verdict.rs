//! What is said after a move.

use super::paragraph::capitalised;
use super::rearrangement::what_moved;
use crate::cipher::{Deck, DeckStep, Direction, SuitOrder, decrypt, encrypt};
use crate::engine::{
    Action, Entry, Goal, Hands, HeldDeck, HintStage, Level, Position, RealAction, Stage, Tone, Trainer, Verdict,
    attempt, deck_after,
};
use crate::notation::grouped;
use crate::slips::{Attempt, Rearrangement};
use crate::work::{Move, Pace, Task, cards};

impl Trainer {
    /// The entry in a few words, for the log.
    pub fn log_line(&self, entry: &Entry) -> (Tone, String) {
        let order = self.setup().rules.suit_order;
        match entry.verdict {
            Verdict::Right(made, _) | Verdict::Wrong { made, .. } if self.is_silent() => {
                (Tone::Neutral, made.words(order))
            }
            Verdict::Right(made, task) => (Tone::Right, self.done(made, task, &entry.before)),
            Verdict::Wrong { made, slip, .. } => {
                let name = slip.map_or("Not right", |(slip, _)| slip.title());
                (Tone::Wrong, format!("{}: {name}", made.words(order)))
            }
            Verdict::Hinted(HintStage::Rule, _) => (Tone::Hint, "Hint: the rule".into()),
            Verdict::Hinted(HintStage::Clue, _) => (Tone::Hint, "Hint: where to look".into()),
            Verdict::Hinted(HintStage::Shown, _) => (Tone::Hint, "Hint: the move".into()),
            Verdict::Undone(action) => (Tone::Neutral, format!("Undid {}", action.words(order))),
            Verdict::Redone(action) => (Tone::Neutral, format!("Redid {}", action.words(order))),
            Verdict::Finished => (Tone::Neutral, "Finished".into()),
            Verdict::Top { card, round, is_right: true } => {
                (Tone::Right, format!("{} on top after keying round {round}", order.face(card)))
            }
            Verdict::Top { card, is_right: false, .. } => {
                (Tone::Wrong, format!("{} is not the right top card.", order.face(card)))
            }
            Verdict::Held(HeldDeck::Right) => (Tone::Right, "Deck confirmed right".into()),
            Verdict::Held(HeldDeck::Wrong | HeldDeck::WrongAsReported) => (Tone::Wrong, "Deck out of order".into()),
            Verdict::Noted => (Tone::Neutral, noted(entry.event.action)),
        }
    }

    /// The answer to an entry. Above guided, a first mistake is named but the right move is kept back.
    pub fn answer(&self, entry: &Entry) -> (Tone, String) {
        match entry.verdict {
            Verdict::Wrong { .. } if !self.is_silent() && !self.shows_values() && entry.unaided => {
                (Tone::Wrong, self.mistake(entry, false))
            }
            _ => self.review(entry),
        }
    }

    /// The entry explained in full, for looking back.
    pub fn review(&self, entry: &Entry) -> (Tone, String) {
        let (at, rules) = (&entry.before, self.setup().rules);
        match entry.verdict {
            _ if self.is_silent() => self.log_line(entry),
            Verdict::Wrong { .. } => (Tone::Wrong, self.mistake(entry, true)),
            Verdict::Right(made, task) => (Tone::Right, self.done(made, task, at)),
            Verdict::Hinted(HintStage::Rule, task) => {
                (Tone::Hint, format!("{}. {}", task.title(), self.rule(task, at)))
            }
            Verdict::Hinted(HintStage::Clue, task) => (Tone::Hint, task.clue(&at.deck, rules)),
            Verdict::Hinted(HintStage::Shown, Task::Deck(_)) if self.has_real_cards() => {
                (Tone::Hint, self.top_card_shown(at))
            }
            Verdict::Hinted(HintStage::Shown, task) => {
                let words = self.plan.right_move(task, at).words(rules.suit_order);
                (Tone::Hint, format!("{} The move is: {words}", self.right_answer(task, at)))
            }
            _ => self.log_line(entry),
        }
    }

    /// A right move as it was made.
    fn done(&self, made: Move, task: Task, at: &Position) -> String {
        let face = |card| self.setup().rules.suit_order.face(card);
        let after = deck_after(made, &at.deck);
        match (task, self.plan.right_move(task, at)) {
            (Task::Deck(step @ (DeckStep::Joker(joker) | DeckStep::Place(joker, _))), _) => {
                let (from, to) = (at.deck.joker_position(joker), after.joker_position(joker));
                let how = match step {
                    DeckStep::Place(..) => "placed".into(),
                    _ if to <= from => "wrapped".into(),
                    _ => format!("down {}", to - from),
                };
                let place = if to == 1 { "on top".into() } else { format!("under {}", face(after.at(to - 1))) };
                format!("J{joker} {how}, {place}")
            }
            (_, Move::Triple { top, bottom }) => format!("Triple cut, {top} and {bottom}"),
            (Task::Deck(DeckStep::LetterCut(letter)), _) => format!("Letter cut {}, for {letter}", letter.value()),
            (_, Move::Cut(count)) => format!("Count cut {count}, for {}", face(after.bottom())),
            (_, Move::Output(_)) if let Move::Output(card) = made => match card.key() {
                None if self.setup().hands == Hands::RealCards => format!("Output {}, no letter", face(card)),
                // An exercise may go on to ask for the key number.
                _ if !self.shows_values() || matches!(at.stage, Stage::Exercise { .. }) => {
                    format!("Output {}", face(card))
                }
                Some(key) => format!("Output {}, key {}", face(card), key.value()),
                None => format!("Output {}, no letter", face(card)),
            },
            (Task::Value(card), Move::Value(count)) => format!("{} counts {count}", face(card)),
            (Task::Key(card), Move::Key(key)) => format!("{} gives key {key}", face(card)),
            (Task::Sum { text, key, direction }, Move::Letter(letter)) => {
                format!("{text} {} {} = {letter}", if direction == Direction::Encrypt { '+' } else { '-' }, key.value())
            }
            (_, other) => other.words(self.setup().rules.suit_order),
        }
    }

    fn mistake(&self, entry: &Entry, with_answer: bool) -> String {
        let Verdict::Wrong { made, task, slip } = entry.verdict else { return String::new() };
        let (at, rules) = (&entry.before, self.setup().rules);
        if self.setup().hands == Hands::RealCards && at.stage == Stage::Output {
            return self.wrong_report(made, slip.map(|(slip, _)| slip));
        }
        let face = |card| rules.suit_order.face(card);
        let named = match (slip, task, attempt(made, &at.deck)) {
            (Some((slip, against)), ..) => format!("{}. You {}.", slip.title(), slip.deed(against, &at.deck, rules)),
            (_, Task::Deck(_), Attempt::Deck(deck)) => {
                format!(
                    "That is not the move. {}.",
                    capitalised(&unnamed_move(made, &at.deck, &deck, rules.suit_order))
                )
            }
            (_, _, Attempt::Deck(_)) => "No cards move at this point.".into(),
            (_, Task::Output, Attempt::Output(card)) => format!("{} is not the output card.", face(card)),
            (_, Task::Value(_), Attempt::Value(said)) | (_, Task::Key(_), Attempt::Key(said)) => format!("Not {said}."),
            _ => "That is not the next thing to do.".into(),
        };
        if with_answer { format!("{named} {}", self.right_answer(task, at)) } else { named }
    }

    fn right_answer(&self, task: Task, at: &Position) -> String {
        if matches!(task, Task::Deck(_)) && self.plan.moves_by_halves(at) {
            return self.rule(task, at);
        }
        task.answer(&at.deck, self.setup().rules)
    }

    /// At the end of an exam: the right result if it was missed, then each mistake.
    pub fn debrief(&self) -> Vec<String> {
        let setup = self.setup();
        if setup.level != Level::Exam || !self.is_finished() {
            return Vec::new();
        }
        let mut lines = Vec::new();
        if let Goal::Message(direction, text) = &setup.goal {
            let cipher = if *direction == Direction::Encrypt { encrypt } else { decrypt };
            let written = self.written();
            let right = cipher(self.plan.keyed_deck(), setup.rules, &text[..written.len()]);
            if let Some(first) = right.iter().zip(&written).position(|(right, written)| *right != written.letter) {
                lines.push(format!(
                    "Your letters go wrong at letter {}. The right ones are {}.",
                    first + 1,
                    grouped(&right)
                ));
            }
        }
        let mistakes = self.log().iter().filter(|entry| entry.is_mistake());
        lines.extend(mistakes.map(|entry| format!("{}: {}", entry.before.round_name(), self.mistake(entry, true))));
        lines
    }
}

fn noted(action: Action) -> String {
    match action {
        Action::Cards(RealAction::Every(Pace::EachLetter)) => "A report after each letter".into(),
        Action::Cards(RealAction::Every(Pace::FiveLetters)) => "A report after every five letters".into(),
        Action::Cards(RealAction::Guessed(_)) => "The deck's order was guessed".into(),
        _ => "Went on without a check".into(),
    }
}

/// What a move did to the cards. It is told from the deck before, and so gives nothing of the right move away.
fn unnamed_move(made: Move, before: &Deck, after: &Deck, order: SuitOrder) -> String {
    match (Rearrangement::between(before, after), made) {
        (Some(rearrangement), _) => what_moved(rearrangement, before, order),
        (None, Move::Triple { top, bottom }) if before != after => {
            format!("the top {} and the bottom {bottom} changed places", cards(top))
        }
        (None, _) => "no card changed its place".into(),
    }
}
