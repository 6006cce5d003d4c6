//! Telling a paste from typing, on consoles that deliver both as keys.
//!
//! Windows and the Linux console do not mark a paste. Its first line end would then submit a form with the rest of the
//! deck still to come.

use std::io;
use std::time::Duration;

use crossterm::event::{self, Event, KeyCode};

use super::intent::is_shortcut;

/// Nobody types this many characters before the first of them has been read.
const LEAST_PASTED: usize = 8;
/// A long paste comes in parts, with no more than this between them.
const GAP_IN_A_PASTE: Duration = Duration::from_millis(25);

/// Given no time at all, crossterm does not look for input.
const SHORTEST_WAIT: Duration = Duration::from_millis(1);

/// Whether this console delivers a paste as keys.
pub fn is_unmarked_here() -> bool {
    cfg!(windows) || std::env::var_os("TERM").is_some_and(|term| term == "linux")
}

/// Waits for input, and returns all that came with it.
pub fn read_burst() -> io::Result<Vec<Event>> {
    let mut events = vec![event::read()?];
    let mut characters = 0;
    while event::poll(wait_for_more(characters))? {
        let event = event::read()?;
        if character_of(&event).is_some() {
            characters += 1;
        }
        events.push(event);
    }
    Ok(gathered(events))
}

/// Only a burst that begins to look like a paste is waited for, so that typing is never held up.
fn wait_for_more(characters: usize) -> Duration {
    if characters >= LEAST_PASTED / 2 {
        GAP_IN_A_PASTE
    } else {
        SHORTEST_WAIT
    }
}

/// One paste, if the burst is long and is nothing but text.
fn gathered(events: Vec<Event>) -> Vec<Event> {
    let presses = events.iter().filter(|event| !event.is_key_release());
    match presses.map(character_of).collect::<Option<String>>() {
        Some(text) if text.chars().count() >= LEAST_PASTED => vec![Event::Paste(text)],
        _ => events,
    }
}

/// The character of a paste that this event would stand for.
fn character_of(event: &Event) -> Option<char> {
    let key = event.as_key_press_event()?;
    match key.code {
        KeyCode::Enter => Some('\n'),
        // In raw mode a line feed arrives as Ctrl-J.
        KeyCode::Char('j') if is_shortcut(key) => Some('\n'),
        KeyCode::Tab => Some('\t'),
        KeyCode::Char(c) if !is_shortcut(key) => Some(c),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use crossterm::event::{KeyEvent, KeyEventKind, KeyModifiers};

    use super::*;

    /// Each key pressed and released, as Windows reports it.
    fn keys(text: &str) -> Vec<Event> {
        let mut events = Vec::new();
        for c in text.chars() {
            let code = if c == '\n' { KeyCode::Enter } else { KeyCode::Char(c) };
            for kind in [KeyEventKind::Press, KeyEventKind::Release] {
                events.push(Event::Key(KeyEvent::new_with_kind(code, KeyModifiers::NONE, kind)));
            }
        }
        events
    }

    #[test]
    fn a_burst_of_text_is_one_paste_and_a_few_keys_stay_keys() {
        assert_eq!(gathered(keys("KD 10C\n4S 6C\n")), [Event::Paste("KD 10C\n4S 6C\n".into())]);
        assert_eq!(gathered(keys("a1\n")), keys("a1\n"));
        let with_arrow = [keys("cut 14\nout"), vec![Event::Key(KeyCode::Down.into())]].concat();
        assert_eq!(gathered(with_arrow.clone()), with_arrow);
    }
}
