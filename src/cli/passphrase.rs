//! Asking for a passphrase on the terminal, unseen.

use std::io;
use std::time::Duration;

use anyhow::{Context, Result};
use crossterm::event::{self, Event, KeyCode, KeyEvent, KeyModifiers};
use crossterm::terminal;

use crate::notation::Read;
use crate::wording::commands::input::{PASSPHRASE_PROMPT, rest_of_paste_discarded};

/// The rest of a paste comes within this time, and no typist's next key does.
const PASTE_GAP: Duration = Duration::from_millis(60);

pub fn ask_passphrase() -> Result<Read<String>> {
    let passphrase = rpassword::prompt_password(PASSPHRASE_PROMPT).context("cannot ask for the passphrase")?;
    let discarded = discard_rest_of_paste().context("cannot clear what followed the passphrase")?;
    let mut notices = Vec::new();
    if discarded > 0 {
        notices.push(rest_of_paste_discarded(discarded));
    }
    Ok(Read { value: passphrase, notices })
}

/// Whatever is left unread would go to the shell, which would run it and keep it in its history.
fn discard_rest_of_paste() -> io::Result<usize> {
    // Only in raw mode can a line with no end be read.
    terminal::enable_raw_mode()?;
    let discarded = read_waiting_characters();
    terminal::disable_raw_mode()?;
    discarded
}

fn read_waiting_characters() -> io::Result<usize> {
    let mut count = 0;
    while event::poll(PASTE_GAP)? {
        match event::read()? {
            Event::Key(key) if types_a_character(key) => count += 1,
            Event::Paste(text) => count += text.chars().count(),
            _ => {}
        }
    }
    Ok(count)
}

fn types_a_character(key: KeyEvent) -> bool {
    key.is_press() && !key.modifiers.contains(KeyModifiers::CONTROL) && matches!(key.code, KeyCode::Char(_))
}
