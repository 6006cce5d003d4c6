//! Taking over the terminal, and giving it back however the program ends.

use std::io::{self, BufWriter, IsTerminal, Stdout};
use std::sync::atomic::{AtomicBool, Ordering};

use crossterm::event::{DisableBracketedPaste, DisableMouseCapture, EnableBracketedPaste, EnableMouseCapture};
use crossterm::terminal::{
    Clear, ClearType, EnterAlternateScreen, LeaveAlternateScreen, disable_raw_mode, enable_raw_mode,
};
use crossterm::{cursor, execute};
use ratatui::backend::CrosstermBackend;

pub type Terminal = ratatui::Terminal<CrosstermBackend<BufWriter<Stdout>>>;

static TAKEN: AtomicBool = AtomicBool::new(false);

/// Whether there is a terminal that can show the screen.
pub fn has_terminal() -> bool {
    io::stdin().is_terminal()
        && io::stdout().is_terminal()
        && std::env::var_os("TERM").is_none_or(|term| term != "dumb")
}

pub fn take() -> io::Result<Terminal> {
    enable_raw_mode()?;
    TAKEN.store(true, Ordering::SeqCst);
    execute!(io::stdout(), EnterAlternateScreen, Clear(ClearType::All), EnableMouseCapture)?;
    // Older Windows consoles refuse this, and work without it.
    let _ = execute!(io::stdout(), EnableBracketedPaste);
    // A frame goes out in one write, so it never shows half drawn.
    Terminal::new(CrosstermBackend::new(BufWriter::with_capacity(1 << 17, io::stdout())))
}

/// The one routine for quitting, a panic, a signal and suspending. A terminal that has gone cannot be mended.
pub fn restore() {
    if TAKEN.swap(false, Ordering::SeqCst) {
        let _ = execute!(io::stdout(), DisableBracketedPaste);
        let _ = execute!(io::stdout(), DisableMouseCapture, LeaveAlternateScreen, cursor::Show);
        let _ = disable_raw_mode();
    }
}

/// A panic on any thread ends the program, with its message on a working terminal.
pub fn restore_on_panic() {
    let report = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        let _no_more_frames = io::stdout().lock();
        restore();
        report(panic);
        std::process::exit(101);
    }));
}

#[cfg(unix)]
pub mod job_control {
    use std::io;
    use std::thread;

    use rustix::event::{PollFd, PollFlags, poll};
    use rustix::process::{Signal, kill_current_process_group};
    use signal_hook::consts::{SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP};
    use signal_hook::iterator::Signals;
    use signal_hook::low_level::emulate_default_handler;

    /// Ends the process on a signal or a closed terminal. Every answered move is on disk already.
    pub fn watch(on_stop: impl Fn() + Send + 'static) -> io::Result<()> {
        let mut signals = Signals::new([SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP])?;
        thread::spawn(move || {
            for signal in signals.forever() {
                if signal == SIGTSTP {
                    on_stop();
                    continue;
                }
                let _no_more_frames = io::stdout().lock();
                super::restore();
                let _ = emulate_default_handler(signal);
            }
        });
        // A hang-up's signal may go only to the shell, and crossterm would then read the dead terminal for ever.
        thread::spawn(|| {
            let stdin = io::stdin();
            let mut watched = [PollFd::new(&stdin, PollFlags::empty())];
            while poll(&mut watched, None) == Err(rustix::io::Errno::INTR) {}
            if watched[0].revents().contains(PollFlags::HUP) {
                let _ = emulate_default_handler(SIGHUP);
            }
        });
        Ok(())
    }

    /// Does what Ctrl-Z does outside raw mode: stops the whole job.
    pub fn request_stop() -> io::Result<()> {
        super::restore();
        Ok(kill_current_process_group(Signal::TSTP)?)
    }

    /// Returns once the shell has resumed the process.
    pub fn stop() -> io::Result<()> {
        super::restore();
        emulate_default_handler(SIGTSTP)
    }
}

#[cfg(not(unix))]
pub mod job_control {
    use std::io;

    pub fn watch(_on_stop: impl Fn() + Send + 'static) -> io::Result<()> {
        Ok(())
    }

    pub fn request_stop() -> io::Result<()> {
        Err(io::ErrorKind::Unsupported.into())
    }

    pub fn stop() -> io::Result<()> {
        Ok(())
    }
}
