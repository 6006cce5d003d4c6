//! Signals, Ctrl-Z and a terminal that closes. Windows has none of these.

pub use system::{request_stop, stop, watch};

/// What the shell or the user has done to the process.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(not(unix), expect(dead_code))]
pub enum Notice {
    Stop,
    Continue,
}

#[cfg(unix)]
mod system {
    use std::io;
    use std::sync::Arc;
    use std::thread;

    use rustix::event::{PollFd, PollFlags, poll};
    use rustix::process::{Signal, kill_current_process_group};
    use signal_hook::consts::{SIGCONT, SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGTSTP};
    use signal_hook::flag::register_conditional_default;
    use signal_hook::iterator::Signals;
    use signal_hook::low_level::emulate_default_handler;

    use super::Notice;
    use crate::tui::terminal::{IS_GIVEN_BACK, restore};

    const ENDING_SIGNALS: [i32; 4] = [SIGHUP, SIGINT, SIGQUIT, SIGTERM];

    /// Ends the process on a signal or a closed terminal, which is safe because every answered move is on disk already.
    /// The signals that stop and continue the process are passed to `tell`.
    pub fn watch(tell: impl Fn(Notice) + Send + 'static) -> io::Result<()> {
        // While the terminal is given back there is nothing to restore, so the handler ends the process at once. Left
        // to the thread below, a job in the background could first be stopped again for reading the terminal.
        for signal in ENDING_SIGNALS {
            register_conditional_default(signal, Arc::clone(&IS_GIVEN_BACK))?;
        }
        let mut signals = Signals::new(ENDING_SIGNALS.iter().chain(&[SIGTSTP, SIGCONT]))?;
        thread::Builder::new().spawn(move || {
            for signal in signals.forever() {
                match signal {
                    SIGTSTP => tell(Notice::Stop),
                    SIGCONT => tell(Notice::Continue),
                    _ => restore_and_end(signal),
                }
            }
        })?;
        thread::Builder::new().spawn(end_on_hang_up)?;
        Ok(())
    }

    fn restore_and_end(signal: i32) {
        // Holding the lock keeps the event loop from drawing on the restored terminal.
        let _no_more_frames = io::stdout().lock();
        restore();
        let _ = emulate_default_handler(signal);
    }

    /// A hang-up's signal may go only to the shell, and crossterm would then read the dead terminal for ever.
    fn end_on_hang_up() {
        let stdin = io::stdin();
        // A hang-up is reported even when no event is asked for, so this takes no notice of ordinary input.
        let mut watched = [PollFd::new(&stdin, PollFlags::empty())];
        while poll(&mut watched, None) == Err(rustix::io::Errno::INTR) {}
        if watched[0].revents().contains(PollFlags::HUP) {
            let _ = emulate_default_handler(SIGHUP);
        }
    }

    /// Does what Ctrl-Z does outside raw mode: stops the whole job.
    pub fn request_stop() {
        restore();
        // If no signal can be sent, the event loop takes the terminal again.
        let _ = kill_current_process_group(Signal::TSTP);
    }

    /// Returns once the shell has resumed the process.
    pub fn stop() -> io::Result<()> {
        restore();
        emulate_default_handler(SIGTSTP)
    }
}

#[cfg(not(unix))]
mod system {
    use std::io;

    use super::Notice;

    pub fn watch(_tell: impl Fn(Notice) + Send + 'static) -> io::Result<()> {
        Ok(())
    }

    pub fn request_stop() {}

    pub fn stop() -> io::Result<()> {
        Ok(())
    }
}
