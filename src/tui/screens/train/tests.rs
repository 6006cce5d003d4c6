//! The hints on the trainer's screen say what the keys really do.

use crossterm::event::{Event, KeyCode};
use ratatui::Terminal;
use ratatui::backend::TestBackend;
use tempfile::TempDir;

use super::gesture::{Gesture, READ, Trigger};
use crate::cipher::{Deck, DeckSize, Rules};
use crate::engine::{Goal, Level, Setup, Trainer};
use crate::session::{Desk, Opening};
use crate::store::Folder;
use crate::tui::app::{App, Start};
use crate::tui::intent::Intent;
use crate::tui::theme::{Palette, Theme};
use crate::wording::screens::gesture as prose;
use crate::work::Move;

const SPACE: Intent = Intent::Char(' ');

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

fn unkeyed(level: Level) -> Trainer {
    Trainer::new(Setup {
        level,
        ..Setup::new(Deck::ordered(DeckSize::Full), Rules::default(), Goal::Keystream)
    })
}

#[test]
fn on_a_joker_the_foot_says_that_space_picks_it_up() {
    // These moves leave joker B on top.
    let mut keys: Vec<_> = "a1;move JB 2;t1 0".chars().map(KeyCode::Char).collect();
    keys.extend([KeyCode::Enter, KeyCode::Home]);
    let screen = screen_after(unkeyed(Level::Practice), &keys);
    assert_shows(&screen, "Space pick up JB");
    assert_shows(&screen, "Space picks this joker up");
    assert_shows(&screen, "cut 1");
    assert!(!screen.contains("Space cut"), "{screen}");

    keys.push(KeyCode::Char(' '));
    assert_shows(&screen_after(unkeyed(Level::Practice), &keys), "Tab take other joker");
}

/// Holds the buttons and the advice to what Space then does.
fn assert_space_does_as_hinted(gesture: &Gesture) {
    let mut after = gesture.clone();
    let made = after.react(&SPACE);

    if let Some(offer) = gesture.offers().iter().find(|offer| offer.trigger == Trigger::Space) {
        assert_eq!(made, Some(offer.made), "{gesture:?}");
    }
    let picked_up = after.held().filter(|_| gesture.held().is_none());
    assert_eq!(gesture.joker_for_space(), picked_up, "{gesture:?}");

    let is_true = match gesture.advice() {
        prose::POINTING | prose::CUT_DUE => matches!(made, Some(Move::Cut(_))),
        prose::POINTING_AT_A_JOKER => picked_up.is_some(),
        prose::CUT_DUE_AT_REST => made.is_none() && matches!(after.react(&SPACE), Some(Move::Cut(_))),
        prose::ON_A_JOKER | prose::TRIPLE_CUT_DUE | prose::JUST_PICKED_UP => after.advice() == prose::SPAN_BEGUN,
        other => !other.contains("Space"),
    };
    assert!(is_true, "{:?} in {gesture:?}", gesture.advice());
}

/// Tries the gesture, and all that so many more keys can make of it.
fn try_space_within(gesture: &Gesture, keys_left: usize) {
    assert_space_does_as_hinted(gesture);
    if keys_left == 0 {
        return;
    }
    for intent in [SPACE, READ, Intent::Tab, Intent::Home, Intent::End, Intent::Left, Intent::Right] {
        let mut next = gesture.clone();
        if next.react(&intent).is_none() {
            try_space_within(&next, keys_left - 1);
        }
    }
}

#[test]
fn space_does_as_hinted_at_every_step_of_a_round() {
    const STEPS_IN_A_ROUND: usize = 5;
    for level in [Level::Guided, Level::Practice, Level::Exam] {
        let mut trainer = unkeyed(level);
        for _ in 0..STEPS_IN_A_ROUND {
            try_space_within(&Gesture::ready_for(&trainer), 4);
            trainer.play_rightly(1);
        }
    }
}
