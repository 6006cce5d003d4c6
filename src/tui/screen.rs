//! What every screen provides, and how it asks for another.

use std::time::Duration;

use ratatui::layout::Rect;

use super::canvas::Canvas;
use super::intent::Intent;
use crate::cipher::Rules;
use crate::diagnosis::check::Papers;
use crate::engine::{MarkedDeck, Trainer};
use crate::session::{Desk, Opening};

/// A screen that is asked for. Screens that lead to each other cannot each build the other without importing in a
/// circle, so they say what is to be shown, and the app builds it.
pub enum ScreenRequest {
    /// One that the asking screen has built itself.
    Built(Box<dyn Screen>),
    /// Whichever screen suits this session.
    Session(Box<Opening>),
    Replay(Box<Trainer>),
    /// The screen that takes the deck in hand, and then checks these papers with it.
    DeckNow {
        papers: Box<Papers>,
        notices: Vec<String>,
    },
}

impl ScreenRequest {
    pub fn session(opening: Opening) -> Self {
        Self::Session(Box::new(opening))
    }

    /// Starts a session, whose screen shows the notices first.
    pub fn new_session(trainer: Trainer, desk: &Desk, notices: Vec<String>) -> Self {
        Self::session(Opening::of(desk.start(trainer), notices))
    }
}

/// Where to go after an intent.
pub enum Flow {
    Stay,
    /// To a screen in front of this one, which [`Flow::Back`] returns from.
    Open(ScreenRequest),
    /// To a screen in place of this one.
    Replace(ScreenRequest),
    Help,
    Back,
    Quit,
}

impl Flow {
    pub fn open(screen: impl Screen + 'static) -> Self {
        Self::Open(ScreenRequest::Built(Box::new(screen)))
    }

    pub fn replace(screen: impl Screen + 'static) -> Self {
        Self::Replace(ScreenRequest::Built(Box::new(screen)))
    }

    /// For an intent that the screen has no other use for.
    pub fn back_on(intent: &Intent) -> Self {
        if *intent == Intent::Back {
            Self::Back
        } else {
            Self::Stay
        }
    }
}

/// A key that works now. The footer and the help are both made from these.
#[derive(Clone)]
pub struct KeyHint {
    pub label: &'static str,
    pub does: &'static str,
    /// What a click on it means.
    pub intent: Option<Intent>,
}

impl KeyHint {
    pub fn new(label: &'static str, does: &'static str) -> Self {
        let intent = match label {
            "Enter" => Some(Intent::Enter),
            "Tab" => Some(Intent::Tab),
            "Esc" => Some(Intent::Back),
            "Space" => Some(Intent::Char(' ')),
            "←" => Some(Intent::Left),
            "→" => Some(Intent::Right),
            "?" | "F1" => Some(Intent::Help),
            "F2" => Some(Intent::ToggleMotion),
            // A label of one character is that key. Any other, such as "↑↓", cannot be clicked.
            _ => label.parse().ok().map(Intent::Char),
        };
        Self { label, does, intent }
    }

    pub fn list(hints: &[(&'static str, &'static str)]) -> Vec<Self> {
        hints.iter().map(|&(label, does)| Self::new(label, does)).collect()
    }
}

pub trait Screen {
    fn react(&mut self, intent: Intent, desk: &Desk) -> Flow;

    fn draw(&self, canvas: &mut Canvas, area: Rect);

    /// The deck that is in view, if any, so that a change to it can be shown as motion.
    fn deck_on_show(&self) -> Option<MarkedDeck> {
        None
    }

    /// The keys that work now, the most useful first. Help and Esc are added to them.
    fn keys(&self) -> Vec<KeyHint>;

    /// What Esc does now.
    fn escape(&self) -> &'static str {
        "back"
    }

    /// Whether `?` is part of some text being typed, and so no call for help.
    fn is_typing_prose(&self) -> bool {
        false
    }

    /// The rules of the work that is on show, which the help explains.
    fn rules(&self) -> Rules {
        Rules::default()
    }

    /// What the help says in place of the cipher's rules, on a screen that is about something else.
    fn own_help(&self) -> Option<String> {
        None
    }

    /// Called whenever the screen comes to the front.
    fn shown(&mut self, _desk: &Desk) {}

    /// How soon [`Screen::tick`] is wanted, if at all.
    fn wake_in(&self) -> Option<Duration> {
        None
    }

    fn tick(&mut self, _desk: &Desk) -> Flow {
        Flow::Stay
    }

    /// False, once, where leaving would lose work; the screen then says so.
    fn may_leave(&mut self) -> bool {
        true
    }

    /// What to print once the terminal is restored.
    fn farewell(&self) -> Option<String> {
        None
    }
}
