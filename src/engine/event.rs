//! What the learner did, in the only form that a session keeps.
//!
//! Whatever is saved must open again. So an [`Event`] can be made in one way only, which is by reading the
//! [`EventFields`] that a session file holds. A new action is first written out as those fields. If it does not come
//! back from them as it was, it is refused, and neither the trainer nor the file ever sees it.

use std::time::Duration;

use super::{Refusal, Setup};
use crate::cipher::{Card, Deck, Round, Rules};
use crate::notation::{Command, CommandError, read_saved_command};
use crate::work::{Move, Pace};

/// Something that the learner did. A session is a list of these, and nothing else about it is saved.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    Move(Move),
    Hint,
    Show,
    Undo,
    Redo,
    Finish,
    /// Answering a puzzle with one of its choices, from 1.
    Answer(usize),
    Cards(RealAction),
}

/// Something that only a learner with real cards does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RealAction {
    /// In keying, naming the top card.
    Top(Card),
    /// Confirming the order of the deck, which is then put right for the end of this round.
    Held(Deck, Round),
    /// Going on from the end of this round without a check.
    Worked(Round),
    Every(Pace),
    /// In a session of format 1, being told the order of the deck. Nobody confirmed it.
    Guessed(Deck),
}

impl Action {
    /// The action as it is typed, but for any deck.
    pub fn words(self, rules: Rules) -> String {
        match self {
            Self::Move(made) => made.words(rules),
            Self::Hint => "hint".into(),
            Self::Show => "show".into(),
            Self::Undo => "undo".into(),
            Self::Redo => "redo".into(),
            Self::Finish => "finish".into(),
            Self::Answer(choice) => format!("answer {choice}"),
            Self::Cards(RealAction::Top(card)) => format!("top {:#}", rules.face(card)),
            Self::Cards(RealAction::Held(..) | RealAction::Guessed(_)) => "held".into(),
            Self::Cards(RealAction::Worked(_)) => "skip".into(),
            Self::Cards(RealAction::Every(pace)) => format!("every {pace}"),
        }
    }

    /// The action that a command asks for, unless it is for the session to deal with.
    pub fn of(command: &Command) -> Option<Self> {
        Some(match *command {
            Command::Move(made) => Self::Move(made),
            Command::Hint => Self::Hint,
            Command::Show => Self::Show,
            Command::Undo => Self::Undo,
            Command::Redo => Self::Redo,
            Command::Finish => Self::Finish,
            Command::Answer(choice) => Self::Answer(choice),
            Command::Retry | Command::Restart => return None,
            Command::Top(card) => Self::Cards(RealAction::Top(card)),
            Command::Every(pace) => Self::Cards(RealAction::Every(pace)),
            Command::Letters(_) | Command::Held(_) | Command::Look | Command::Skip | Command::Down(..) => return None,
            Command::Deck | Command::Help | Command::Quit | Command::Save(_) => return None,
        })
    }
}

/// An action and the time that it took, both of which a session file can hold exactly.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Event {
    action: Action,
    milliseconds: u32,
}

/// An event as a line of a session file has it. Nothing here has been checked.
pub struct EventFields {
    pub milliseconds: u32,
    pub words: String,
    pub deck: Option<Deck>,
    /// The round at whose end a real deck is left.
    pub after: Option<Round>,
}

/// Why some fields are no event of a session.
#[derive(Debug, thiserror::Error)]
pub enum NotAnEvent {
    #[error(transparent)]
    Command(#[from] CommandError),
    #[error("expected a move")]
    NoAction,
    #[error("the deck is of another size")]
    OtherSize,
}

impl Event {
    /// `took` is the time since the event before, or since the session was opened.
    pub fn new(action: Action, took: Duration, setup: &Setup) -> Result<Self, Refusal> {
        let milliseconds = took.as_millis().try_into().unwrap_or(u32::MAX);
        let fields = Self { action, milliseconds }.fields(setup);
        match Self::read(&fields, setup) {
            Ok(event) if event.action == action => Ok(event),
            Ok(_) | Err(_) => Err(Refusal::Unsaveable),
        }
    }

    pub fn read(fields: &EventFields, setup: &Setup) -> Result<Self, NotAnEvent> {
        let size = setup.deck.size();
        let action = match (fields.words.as_str(), fields.deck, fields.after) {
            // Version 1 has no rounds, and its decks were the program's guesses.
            ("held", Some(deck), None) => Action::Cards(RealAction::Guessed(deck)),
            ("held", Some(deck), Some(round)) => {
                if deck.size() != size {
                    return Err(NotAnEvent::OtherSize);
                }
                Action::Cards(RealAction::Held(deck, round))
            }
            ("skip", _, Some(round)) => Action::Cards(RealAction::Worked(round)),
            (words, ..) => {
                let command = read_saved_command(words, setup.rules)?;
                Action::of(&command).ok_or(NotAnEvent::NoAction)?
            }
        };
        Ok(Self { action, milliseconds: fields.milliseconds })
    }

    pub fn fields(self, setup: &Setup) -> EventFields {
        let mut fields = EventFields {
            milliseconds: self.milliseconds,
            words: self.action.words(setup.rules),
            deck: None,
            after: None,
        };
        let Action::Cards(action) = self.action else {
            return fields;
        };
        match action {
            RealAction::Held(deck, round) => {
                fields.deck = Some(deck);
                fields.after = Some(round);
            }
            RealAction::Worked(round) => fields.after = Some(round),
            RealAction::Guessed(deck) => fields.deck = Some(deck),
            RealAction::Top(_) | RealAction::Every(_) => {}
        }
        fields
    }

    pub fn action(self) -> Action {
        self.action
    }

    pub fn took(self) -> Duration {
        Duration::from_millis(self.milliseconds.into())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::cipher::{DeckSize, Rules};
    use crate::engine::Goal;
    use crate::work::Place;

    #[test]
    fn an_action_that_a_file_could_not_hold_is_no_event() {
        let setup = Setup::new(Deck::ordered(DeckSize::Classroom), Rules::default(), Goal::Keystream);
        let ace = setup.deck.top();
        let king_of_spades = Deck::ordered(DeckSize::Full).at(52);
        for action in [
            Action::Move(Move::Key(256)),
            Action::Move(Move::Value(100)),
            Action::Move(Move::Cut(29)),
            Action::Move(Move::Triple { top: 20, bottom: 20 }),
            Action::Move(Move::Card(ace, Place::At(0))),
            Action::Move(Move::Card(ace, Place::After(ace))),
            Action::Move(Move::Output(king_of_spades)),
            Action::Answer(100),
            Action::Cards(RealAction::Held(Deck::ordered(DeckSize::Full), Round::LAYOUT)),
        ] {
            assert_eq!(Event::new(action, Duration::ZERO, &setup), Err(Refusal::Unsaveable), "{action:?}");
        }
        let hint = Event::new(Action::Hint, Duration::from_micros(2_999), &setup).unwrap();
        assert_eq!(hint.took(), Duration::from_millis(2));
    }
}
