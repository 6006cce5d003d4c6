//! Taking over the terminal, and giving it back however the program ends.

use std::io::{self, IsTerminal};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, LazyLock};

use crossterm::event::{DisableBracketedPaste, DisableMouseCapture, EnableBracketedPaste, EnableMouseCapture};
use crossterm::terminal::{
    Clear, ClearType, EnterAlternateScreen, LeaveAlternateScreen, disable_raw_mode, enable_raw_mode,
    is_raw_mode_enabled,
};
use crossterm::{cursor, execute};
use ratatui::backend::CrosstermBackend;

use super::output::FrameWriter;
use super::theme::Palette;

pub type Terminal = ratatui::Terminal<CrosstermBackend<FrameWriter>>;

/// The status with which Rust ends a program that panics.
const PANIC_STATUS: i32 = 101;

/// Whether the terminal is as it was found. Signal handlers read this.
pub static IS_GIVEN_BACK: LazyLock<Arc<AtomicBool>> = LazyLock::new(|| Arc::new(AtomicBool::new(true)));

pub fn is_taken() -> bool {
    !IS_GIVEN_BACK.load(Ordering::SeqCst)
}

/// Whether there is a terminal that can show the screen.
pub fn has_terminal() -> bool {
    io::stdin().is_terminal()
        && io::stdout().is_terminal()
        && std::env::var_os("TERM").is_none_or(|term| term != "dumb")
}

/// A job in the background is stopped if it touches the terminal's modes. Without job control there is no background.
#[cfg(unix)]
pub fn is_in_foreground() -> bool {
    match rustix::termios::tcgetpgrp(io::stdin()) {
        Ok(foreground_group) => foreground_group == rustix::process::getpgrp(),
        Err(_) => true,
    }
}

#[cfg(not(unix))]
pub fn is_in_foreground() -> bool {
    true
}

/// Puts the terminal in raw mode on a clear alternate screen, with the mouse and pastes reported.
pub fn take(palette: Palette) -> io::Result<Terminal> {
    // Crossterm does nothing if it takes raw mode to be on already, as it does after a stop that gave no warning.
    if is_raw_mode_enabled()? {
        disable_raw_mode()?;
    }
    IS_GIVEN_BACK.store(false, Ordering::SeqCst);
    enable_raw_mode()?;
    execute!(io::stdout(), EnterAlternateScreen, Clear(ClearType::All), EnableMouseCapture)?;
    // Older Windows consoles refuse this, and work without it.
    let _ = execute!(io::stdout(), EnableBracketedPaste);
    Terminal::new(CrosstermBackend::new(FrameWriter::new(palette)))
}

/// Gives the terminal back, on quitting, a panic, a signal or suspending. Errors are ignored, because the terminal may
/// have gone, and nothing could then be done for it.
pub fn restore() {
    let _one_at_a_time = io::stdout().lock();
    if !is_taken() {
        return;
    }
    let _ = execute!(io::stdout(), DisableBracketedPaste);
    let _ = execute!(io::stdout(), DisableMouseCapture, LeaveAlternateScreen, cursor::Show);
    if is_in_foreground() {
        let _ = disable_raw_mode();
    }
    IS_GIVEN_BACK.store(true, Ordering::SeqCst);
}

/// A panic on any thread ends the program, with its message on a working terminal.
pub fn restore_on_panic() {
    let report = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        let _no_more_frames = io::stdout().lock();
        restore();
        report(panic);
        std::process::exit(PANIC_STATUS);
    }));
}
