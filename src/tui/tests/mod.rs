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
use tempfile::TempDir;

use super::app::{App, Start, Status};
use super::theme::{Palette, Theme};
use crate::cipher::{Deck, SuitOrder};
use crate::engine::{Level, Trainer};
use crate::session::{Desk, Opening};
use crate::store::Folder;

const COLOUR: Theme = Theme { palette: Palette::Full, ascii: false };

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
        let (app, terminal) = (
            App::new(start(&mut desk), desk.clone(), theme, false),
            Terminal::new(TestBackend::new(1, 1)).unwrap(),
        );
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

    /// Types text in which arrows, `\n` (Enter), `\t` and `⎋` (Esc) stand for their keys.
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

    fn mouse(&mut self, kind: MouseEventKind, (column, row): (u16, u16)) -> &mut Self {
        self.send(Event::Mouse(MouseEvent { kind, column, row, modifiers: KeyModifiers::NONE }))
    }

    /// Presses on the first text, drags to the second, and lets go.
    fn drag(&mut self, from: &str, to: &str) -> &mut Self {
        let (from, to, left) = (self.find(from), self.find(to), MouseButton::Left);
        self.mouse(MouseEventKind::Down(left), from)
            .mouse(MouseEventKind::Drag(left), to)
            .mouse(MouseEventKind::Up(left), to)
    }

    fn click(&mut self, text: &str) -> &mut Self {
        self.drag(text, text)
    }

    /// Lets background work run until the text appears.
    fn wait_for(&mut self, text: &str) -> &mut Self {
        while !self.screen().contains(text) {
            std::thread::sleep(
                self.app
                    .wake_in()
                    .unwrap_or_else(|| panic!("no {text:?} in\n{}", self.screen())),
            );
            self.status = self.app.tick();
            self.send(Event::FocusGained);
        }
        self
    }

    /// Goes through `held` beside the deck on screen until they match, and returns how many cards were typed.
    fn thumb_through(&mut self, held: Deck) -> usize {
        let names = Vec::from_iter(held.cards().iter().map(|&card| SuitOrder::default().face(card).to_string()));
        for typed in 0..names.len() {
            let screen = self.screen();
            let rows = screen
                .lines()
                .skip(2)
                .step_by(2)
                .take(6)
                .map(|row| row.split('│').nth(1).unwrap());
            let shown = rows.flat_map(str::split_whitespace).map(|name| name.trim_matches('*'));
            let Some(index) = shown.zip(&names).position(|(shown, held)| shown != held) else {
                self.keys("yes\n");
                return typed;
            };
            self.keys(&format!("{} {}\n", index + 1, names[index]));
        }
        panic!("the deck never matches:\n{}", self.screen());
    }

    fn buffer(&self) -> &Buffer {
        self.terminal.backend().buffer()
    }

    fn screen(&self) -> String {
        let rows = self.buffer().content.chunks(self.buffer().area.width.into());
        let rows = rows.map(|row| row.iter().map(|cell| cell.symbol()).collect::<String>().trim_end().to_owned());
        rows.collect::<Vec<_>>().join("\n")
    }

    /// Where the text first stands, under the header and the title line.
    fn find(&self, text: &str) -> (u16, u16) {
        let screen = self.screen();
        let found = screen
            .lines()
            .enumerate()
            .skip(2)
            .find_map(|(y, row)| Some((row[..row.find(text)?].chars().count(), y)));
        found
            .map(|(x, y)| (x as u16, y as u16))
            .unwrap_or_else(|| panic!("no {text:?} in\n{screen}"))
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
