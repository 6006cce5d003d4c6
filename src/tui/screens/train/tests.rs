//! The hints on the trainer's screen say what the keys really do.

use crossterm::event::{Event, KeyCode};
use ratatui::Terminal;
use ratatui::backend::TestBackend;
use tempfile::TempDir;

use crate::engine::{Level, Trainer};
use crate::session::{Desk, Opening};
use crate::store::Folder;
use crate::tui::app::{App, Start};
use crate::tui::theme::{Palette, Theme};

/// What a window of 80 by 24 shows after these keys.
fn screen_after(trainer: Trainer, keys: &[KeyCode]) -> String {
    let home = TempDir::new().unwrap();
    let desk = Desk { folder: Folder::within(home.path()), saves: false };
    let start = Start::Train(Box::new(Opening::of(desk.start(trainer), Vec::new())));
    let mut app = App::new(start, desk, Theme { palette: Palette::Full, ascii: false }, false);
    let mut terminal = Terminal::new(TestBackend::new(80, 24)).unwrap();
    terminal.draw(|frame| app.draw(frame)).unwrap();
    for &key in keys {
        app.handle(&Event::Key(key.into()));
        terminal.draw(|frame| app.draw(frame)).unwrap();
    }
    terminal.backend().to_string()
}

#[track_caller]
fn assert_shows(screen: &str, text: &str) {
    assert!(screen.contains(text), "no {text:?} in\n{screen}");
}

#[test]
fn while_a_joker_is_held_the_foot_says_that_tab_takes_the_other() {
    let guided = Trainer::on_paper_deck(Level::Guided);
    let practice = Trainer::on_paper_deck(Level::Practice);
    assert_shows(&screen_after(guided, &[]), "Tab take other joker");
    assert_shows(&screen_after(practice.clone(), &[]), "Tab joker");
    // "Esc cancel" makes this the longest foot with a joker in the hand, and it still has room for undo and redo.
    assert_shows(
        &screen_after(practice, &[KeyCode::Tab]),
        "Tab take other joker  ←↑↓→ move  ! hint  < undo  > redo  ? help  Esc cancel",
    );
}
