//! Asking for a passphrase on the terminal, unseen.

use std::io;
use std::time::Duration;

use anyhow::{Context, Result};
use crossterm::event::{self, Event, KeyCode};
use crossterm::terminal;

use crate::notation::{Read, counted};

/// The rest of a paste comes within this time, and no typist's next key does.
const PASTE_GAP: Duration = Duration::from_millis(60);

pub fn ask_passphrase() -> Result<Read<String>> {
    let passphrase = rpassword::prompt_password("Passphrase (not shown): ").context("cannot ask for the passphrase")?;
    let discarded = discard_rest_of_paste().context("cannot clear what followed the passphrase")?;
    let notice = (discarded > 0).then(|| {
        format!(
            "only the first line is the passphrase, and {} after it were discarded; put a passphrase of several lines \
             in a file, and give --passphrase-file",
            counted(discarded, "character")
        )
    });
    Ok(Read { value: passphrase, notices: notice.into_iter().collect() })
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
            Event::Key(key) if key.is_press() && !key.modifiers.contains(event::KeyModifiers::CONTROL) => {
                count += usize::from(matches!(key.code, KeyCode::Char(_)));
            }
            Event::Paste(text) => count += text.chars().count(),
            _ => {}
        }
    }
    Ok(count)
}
