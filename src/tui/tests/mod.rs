//! Tests that feed keys and clicks to the whole app and read its screen.

mod check;
mod course;
mod disclosure;
mod fuzz;
mod lab;
mod looks;
mod real_cards;
mod screens;
mod training;

use crossterm::event::{Event, KeyCode, KeyEvent, KeyModifiers, MouseButton, MouseEvent, MouseEventKind};
use ratatui::Terminal;
use ratatui::backend::TestBackend;
use ratatui::buffer::Buffer;
use ratatui::layout::Position;
use tempfile::TempDir;

use super::app::{App, Start, Status};
use super::theme::{Palette, Theme};
use crate::cipher::{Deck, Rules, SuitOrder};
use crate::engine::{Level, Trainer};
use crate::session::{Desk, Opening};
use crate::store::Folder;

const COLOUR: Theme = Theme { palette: Palette::Full, ascii: false };
const NO_COLOUR: Theme = Theme { palette: Palette::None, ascii: false };
const ASCII: Theme = Theme { palette: Palette::None, ascii: true };

/// The lines above the first row of cards: the header, and the upper edge of the deck's panel.
const LINES_ABOVE_THE_CARDS: usize = 2;

/// The app on a terminal in memory, with a data folder of its own. It is drawn again after every event.
struct Player {
    app: App,
    terminal: Terminal<TestBackend>,
    desk: Desk,
    status: Status,
    _home: TempDir,
}

impl Player {
    fn new(theme: Theme, start: impl FnOnce(&mut Desk) -> Start) -> Self {
        let home = TempDir::new().unwrap();
        let mut desk = Desk { folder: Folder::within(home.path()), saves: true };
        let has_motion = false;
        let app = App::new(start(&mut desk), desk.clone(), theme, has_motion);
        let terminal = Terminal::new(TestBackend::new(1, 1)).unwrap();
        let mut player = Self { app, terminal, desk, status: Status::Changed, _home: home };
        player.resize(80, 24).settle();
        player
    }

    fn at_home() -> Self {
        Self::new(COLOUR, |_| Start::Home)
    }

    fn training(theme: Theme, trainer: Trainer) -> Self {
        Self::new(theme, |desk| {
            Start::Train(Box::new(Opening {
                introduction: vec![],
                session: desk.start(trainer),
                notices: vec![],
            }))
        })
    }

    fn on_paper_deck(level: Level) -> Self {
        Self::training(COLOUR, Trainer::on_paper_deck(level))
    }

    fn send(&mut self, event: Event) -> &mut Self {
        self.status = self.app.handle(&event);
        self.terminal.draw(|frame| self.app.draw(frame)).unwrap();
        // Keys do nothing while a sheet is being read, and a slow machine may take long enough to show that.
        while self.app.wake_in().is_some() && self.screen().contains("Reading your sheet") {
            std::thread::yield_now();
            self.status = self.app.tick();
            self.terminal.draw(|frame| self.app.draw(frame)).unwrap();
        }
        self
    }

    /// Waits for the home screen to have read the sessions, which a slow machine may not have done at once.
    fn settle(&mut self) -> &mut Self {
        while self.screen().contains("Reading your sessions") {
            std::thread::yield_now();
            self.app.tick();
            self.send(Event::FocusGained);
        }
        self
    }

    fn resize(&mut self, width: u16, height: u16) -> &mut Self {
        self.terminal.backend_mut().resize(width, height);
        self.send(Event::Resize(width, height))
    }

    /// Types text in which arrows, `\n` (Enter), `\t`, `⌫` and `⎋` (Esc) stand for their keys.
    fn keys(&mut self, keys: &str) -> &mut Self {
        for key in keys.chars() {
            let code = match key {
                '←' => KeyCode::Left,
                '→' => KeyCode::Right,
                '↑' => KeyCode::Up,
                '↓' => KeyCode::Down,
                '\n' => KeyCode::Enter,
                '\t' => KeyCode::Tab,
                '⌫' => KeyCode::Backspace,
                '⎋' => KeyCode::Esc,
                _ => KeyCode::Char(key),
            };
            self.send(Event::Key(code.into()));
        }
        self
    }

    fn control(&mut self, key: char) -> &mut Self {
        self.send(Event::Key(KeyEvent::new(KeyCode::Char(key), KeyModifiers::CONTROL)))
    }

    fn paste(&mut self, text: &str) -> &mut Self {
        self.send(Event::Paste(text.into()))
    }

    fn mouse(&mut self, kind: MouseEventKind, at: Position) -> &mut Self {
        self.send(Event::Mouse(MouseEvent { kind, column: at.x, row: at.y, modifiers: KeyModifiers::NONE }))
    }

    /// Presses on the first text, drags to the second, and lets go.
    fn drag(&mut self, from: &str, to: &str) -> &mut Self {
        let from = self.find(from);
        let to = self.find(to);
        self.mouse(MouseEventKind::Down(MouseButton::Left), from)
            .mouse(MouseEventKind::Drag(MouseButton::Left), to)
            .mouse(MouseEventKind::Up(MouseButton::Left), to)
    }

    fn click(&mut self, text: &str) -> &mut Self {
        self.drag(text, text)
    }

    /// Lets background work run until the text appears.
    fn wait_for(&mut self, text: &str) -> &mut Self {
        while !self.screen().contains(text) {
            let Some(delay) = self.app.wake_in() else {
                panic!("no {text:?} in\n{}", self.screen());
            };
            std::thread::sleep(delay);
            self.status = self.app.tick();
            self.send(Event::FocusGained);
        }
        self
    }

    /// Goes through `held` beside the deck on screen until they match, and returns how many cards were typed.
    fn thumb_through(&mut self, held: Deck) -> usize {
        let names: Vec<_> = held
            .cards()
            .iter()
            .map(|&card| Rules::default().face(card).to_string())
            .collect();
        for typed in 0..names.len() {
            let shown = self.cards_on_screen();
            let Some(index) = shown.iter().zip(&names).position(|(shown, held)| shown != held) else {
                self.keys("yes\n");
                return typed;
            };
            self.keys(&format!("{} {}\n", index + 1, names[index]));
        }
        panic!("the deck never matches:\n{}", self.screen());
    }

    /// The names of the cards, from six rows of chips that each have a line of numbers under them.
    fn cards_on_screen(&self) -> Vec<String> {
        let mut names = Vec::new();
        for row in self.screen().lines().skip(LINES_ABOVE_THE_CARDS).step_by(2).take(6) {
            let inside_panel = row.split('│').nth(1).unwrap();
            for name in inside_panel.split_whitespace() {
                names.push(name.trim_matches('*').to_owned());
            }
        }
        names
    }

    fn buffer(&self) -> &Buffer {
        self.terminal.backend().buffer()
    }

    fn screen(&self) -> String {
        let buffer = self.buffer();
        let mut lines = Vec::new();
        for row in buffer.content.chunks(buffer.area.width.into()) {
            let line: String = row.iter().map(|cell| cell.symbol()).collect();
            lines.push(line.trim_end().to_owned());
        }
        lines.join("\n")
    }

    /// Where the text first stands, under the header and the title line.
    fn find(&self, text: &str) -> Position {
        let screen = self.screen();
        for (y, line) in screen.lines().enumerate().skip(LINES_ABOVE_THE_CARDS) {
            if let Some(start) = line.find(text) {
                let x = line[..start].chars().count();
                return Position::new(x as u16, y as u16);
            }
        }
        panic!("no {text:?} in\n{screen}");
    }

    #[track_caller]
    fn sees(&mut self, text: &str) -> &mut Self {
        assert!(self.screen().contains(text), "no {text:?} in\n{}", self.screen());
        self
    }

    #[track_caller]
    fn does_not_see(&mut self, text: &str) -> &mut Self {
        assert!(!self.screen().contains(text), "{text:?} in\n{}", self.screen());
        self
    }
}
