//! Telling a paste from typing, on consoles that deliver both as keys.
//!
//! Windows and the Linux console do not mark a paste. Its first line end would then submit a form with the rest of the
//! deck still to come.

use std::io;
use std::time::Duration;

use crossterm::event::{self, Event, KeyCode, KeyModifiers};

/// Nobody types this many characters before the first of them has been read.
const LEAST_PASTED: usize = 8;
/// A long paste comes in parts, with no more than this between them.
const GAP_IN_A_PASTE: Duration = Duration::from_millis(25);

pub fn is_unmarked_here() -> bool {
    cfg!(windows) || std::env::var_os("TERM").is_some_and(|term| term == "linux")
}

/// Waits for input, and returns all that came with it.
pub fn read_burst() -> io::Result<Vec<Event>> {
    let mut events = vec![event::read()?];
    let mut characters = 0;
    while event::poll(if characters >= LEAST_PASTED / 2 {
        GAP_IN_A_PASTE
    } else {
        Duration::ZERO
    })? {
        let event = event::read()?;
        characters += usize::from(character_of(&event).is_some());
        events.push(event);
    }
    Ok(gathered(events))
}

/// One paste, if the burst is long and is nothing but text.
fn gathered(events: Vec<Event>) -> Vec<Event> {
    let presses = events.iter().filter(|event| !event.is_key_release());
    match presses.map(character_of).collect::<Option<String>>() {
        Some(text) if text.chars().count() >= LEAST_PASTED => vec![Event::Paste(text)],
        _ => events,
    }
}

fn character_of(event: &Event) -> Option<char> {
    let key = event.as_key_press_event()?;
    // Windows sends AltGr as Ctrl+Alt.
    let is_command = key.modifiers.contains(KeyModifiers::CONTROL) != key.modifiers.contains(KeyModifiers::ALT);
    match key.code {
        KeyCode::Enter => Some('\n'),
        KeyCode::Char('j') if is_command => Some('\n'),
        KeyCode::Tab => Some('\t'),
        KeyCode::Char(c) if !is_command => Some(c),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use crossterm::event::{KeyEvent, KeyEventKind};

    use super::*;

    /// Each key pressed and released, as Windows reports it.
    fn keys(text: &str) -> Vec<Event> {
        let code = |c| if c == '\n' { KeyCode::Enter } else { KeyCode::Char(c) };
        let event = |c, kind| Event::Key(KeyEvent::new_with_kind(code(c), KeyModifiers::NONE, kind));
        text.chars()
            .flat_map(|c| [event(c, KeyEventKind::Press), event(c, KeyEventKind::Release)])
            .collect()
    }

    #[test]
    fn a_burst_of_text_is_one_paste_and_a_few_keys_stay_keys() {
        assert_eq!(gathered(keys("KD 10C\n4S 6C\n")), [Event::Paste("KD 10C\n4S 6C\n".into())]);
        assert_eq!(gathered(keys("a1\n")), keys("a1\n"));
        let with_arrow = [keys("cut 14\nout"), vec![Event::Key(KeyCode::Down.into())]].concat();
        assert_eq!(gathered(with_arrow.clone()), with_arrow);
    }
}
