//! What the user means by a key, a click or a paste.

use crossterm::event::{Event, KeyCode, KeyEvent, KeyEventKind, KeyModifiers, MouseButton, MouseEventKind};
use ratatui::layout::Position;
use tui_input::InputRequest;
use tui_input::backend::crossterm::to_input_request;

/// Something on screen that can be clicked.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Target {
    /// A position in the deck.
    Card(usize),
    /// A number or a letter, which a click types.
    Pick(String),
    /// One of the moves that a gesture may mean, from 0.
    Offer(usize),
    /// A row of a menu or form, from 0. A puzzle numbers its choices with it, from 1, and a replay its timeline, by the
    /// events replayed.
    Row(usize),
    /// A button that stands for a key.
    Button(Box<Intent>),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Intent {
    Up,
    Down,
    Left,
    Right,
    Home,
    End,
    PageUp,
    PageDown,
    Enter,
    Tab,
    BackTab,
    Back,
    Char(char),
    Edit(InputRequest),
    Paste(String),
    /// Ctrl-P and Ctrl-N, which go through the lines typed so far.
    EarlierLine,
    LaterLine,
    Press(Target),
    Drag(Target),
    Release(Target),
    Help,
    ToggleMotion,
    Suspend,
    Quit,
}

impl Intent {
    /// `target_at` says what the last frame drew at a place.
    pub fn of(event: &Event, target_at: impl Fn(Position) -> Option<Target>) -> Option<Self> {
        match event {
            // Windows reports releases too.
            Event::Key(key) if key.kind != KeyEventKind::Release => Self::of_key(*key),
            Event::Paste(text) => Some(Self::Paste(text.replace("\r\n", "\n").replace('\r', "\n"))),
            Event::Mouse(mouse) => Self::of_mouse(mouse.kind, target_at(Position::new(mouse.column, mouse.row))),
            _ => None,
        }
    }

    fn of_mouse(kind: MouseEventKind, target: Option<Target>) -> Option<Self> {
        match kind {
            MouseEventKind::Down(MouseButton::Left) => match target? {
                Target::Button(intent) => Some(*intent),
                other => Some(Self::Press(other)),
            },
            // A button has done its work when it is pressed, and the rest of the click would count as another key.
            MouseEventKind::Drag(_) | MouseEventKind::Up(_) if matches!(target, Some(Target::Button(_))) => None,
            MouseEventKind::Drag(MouseButton::Left) => target.map(Self::Drag),
            MouseEventKind::Up(MouseButton::Left) => target.map(Self::Release),
            MouseEventKind::ScrollUp => Some(Self::PageUp),
            MouseEventKind::ScrollDown => Some(Self::PageDown),
            _ => None,
        }
    }

    fn of_key(key: KeyEvent) -> Option<Self> {
        let control = key.modifiers.contains(KeyModifiers::CONTROL);
        let alt = key.modifiers.contains(KeyModifiers::ALT);
        let intent = match key.code {
            KeyCode::Char(c) if !is_shortcut(key) => Self::Char(c),
            KeyCode::Char('c') if control => Self::Quit,
            KeyCode::Char('z') if control => Self::Suspend,
            KeyCode::Char('p') if control => Self::EarlierLine,
            KeyCode::Char('n') if control => Self::LaterLine,
            // In raw mode a line feed arrives as Ctrl-J.
            KeyCode::Char('j') if control => Self::Enter,
            // With Ctrl or Alt, these move through a text by words.
            KeyCode::Left | KeyCode::Right if control || alt => Self::of_editing_key(key)?,
            KeyCode::Up => Self::Up,
            KeyCode::Down => Self::Down,
            KeyCode::Left => Self::Left,
            KeyCode::Right => Self::Right,
            KeyCode::Home => Self::Home,
            KeyCode::End => Self::End,
            KeyCode::PageUp => Self::PageUp,
            KeyCode::PageDown => Self::PageDown,
            KeyCode::Enter => Self::Enter,
            KeyCode::Tab => Self::Tab,
            KeyCode::BackTab => Self::BackTab,
            KeyCode::Esc => Self::Back,
            KeyCode::F(1) => Self::Help,
            KeyCode::F(2) => Self::ToggleMotion,
            _ => Self::of_editing_key(key)?,
        };
        Some(intent)
    }

    /// What the key does to a line of text, if anything.
    fn of_editing_key(key: KeyEvent) -> Option<Self> {
        to_input_request(&Event::Key(key)).map(Self::Edit)
    }
}

/// Whether Ctrl or Alt is held, but not both: Windows sends AltGr, which types a character, as Ctrl+Alt.
pub fn is_shortcut(key: KeyEvent) -> bool {
    key.modifiers.contains(KeyModifiers::CONTROL) != key.modifiers.contains(KeyModifiers::ALT)
}
