//! The event loop.
//!
//! One thread reads the terminal and another waits for signals. Both send what they get down one channel, so the loop
//! has only one thing to wait on, and it sleeps until a message comes or a screen asks to be woken. Each turn draws the
//! app if it has changed, waits, and hands the app what came.
//!
//! After Ctrl-Z the terminal is the shell's. The loop then draws nothing, and takes the terminal again only once the
//! process is back in the foreground.

use std::io;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::thread;
use std::time::Duration;

use crossterm::event::{self, Event};

use super::app::{App, Start, Status};
use super::job_control::{self, Notice};
use super::theme::{Palette, Theme};
use super::{paste, terminal};
use crate::session::Desk;

/// How often a job that is away from the terminal looks whether it is back. No signal tells a running job that.
const FOREGROUND_CHECK_INTERVAL: Duration = Duration::from_millis(200);

enum Message {
    Input(io::Result<Event>),
    Job(Notice),
}

/// What the command line asks of the screen.
#[derive(Clone, Copy)]
pub struct Looks {
    pub ascii: bool,
    pub is_still: bool,
}

/// Runs the screen until it is quit, and returns any last words for the user.
pub fn run(start: Start, desk: Desk, looks: Looks) -> io::Result<Option<String>> {
    let has_motion = !looks.is_still && desk.settings().unwrap_or_default().motion;
    let palette = Palette::from_environment();
    let mut app = App::new(start, desk, Theme { palette, ascii: looks.ascii }, has_motion);
    let (sender, messages) = mpsc::channel();
    let notices = sender.clone();
    job_control::watch(move |notice| {
        // Sending fails only when the loop has ended, and then no notice matters.
        let _ = notices.send(Message::Job(notice));
    })
    .map_err(cannot_start)?;
    terminal::restore_on_panic();
    let outcome = terminal::take(palette).and_then(|terminal| {
        thread::Builder::new()
            .spawn(move || pass_on_input(&sender))
            .map_err(cannot_start)?;
        serve(&mut app, terminal, palette, &messages)
    });
    terminal::restore();
    outcome?;
    Ok(app.farewell())
}

/// Unlike a search, the event loop cannot do without its threads.
fn cannot_start(cause: io::Error) -> io::Error {
    io::Error::other(format!(
        "cannot start the threads that the screen needs: {cause}; close some programs, or add --plain"
    ))
}

/// Reads the terminal for as long as the event loop is there to listen.
fn pass_on_input(sender: &Sender<Message>) {
    let is_paste_unmarked = paste::is_unmarked_here();
    loop {
        let read = if is_paste_unmarked {
            paste::read_burst()
        } else {
            event::read().map(|event| vec![event])
        };
        let inputs = match read {
            Ok(events) => events.into_iter().map(Ok).collect(),
            Err(error) => vec![Err(error)],
        };
        for input in inputs {
            if sender.send(Message::Input(input)).is_err() {
                return;
            }
        }
    }
}

/// Draws the app and feeds it messages until it quits.
fn serve(
    app: &mut App,
    mut terminal: terminal::Terminal,
    palette: Palette,
    messages: &Receiver<Message>,
) -> io::Result<()> {
    // The tests need a real panic, to see the terminal restored after one.
    #[cfg(debug_assertions)]
    assert!(std::env::var_os("PONTIFEX_TEST_PANIC").is_none(), "panic on request");
    let mut status = Status::Changed;
    loop {
        match status {
            Status::Changed if terminal::is_taken() => {
                terminal.draw(|frame| app.draw(frame))?;
            }
            Status::Changed | Status::Unchanged => {}
            Status::Suspend => job_control::request_stop(),
            Status::Quit => return Ok(()),
        }
        status = match next_message(app, messages) {
            Ok(Message::Input(event)) => app.handle(&event?),
            Ok(Message::Job(Notice::Stop)) => {
                job_control::stop()?;
                Status::Unchanged
            }
            Err(RecvTimeoutError::Timeout) if terminal::is_taken() => app.tick(),
            // A timeout while the terminal is not ours is the cue to see whether the job is back in the foreground.
            Ok(Message::Job(Notice::Continue)) | Err(RecvTimeoutError::Timeout) => {
                // After SIGSTOP, which gives no warning, the shell has changed the terminal's modes behind our back.
                terminal::restore();
                if terminal::is_in_foreground() {
                    // The old `Terminal` shows the cursor as it is dropped, so it must go first.
                    drop(terminal);
                    terminal = terminal::take(palette)?;
                }
                Status::Changed
            }
            Err(RecvTimeoutError::Disconnected) => Status::Quit,
        };
    }
}

/// Sleeps until a message comes, or times out when there is something to do without one.
fn next_message(app: &App, messages: &Receiver<Message>) -> Result<Message, RecvTimeoutError> {
    let timeout = if terminal::is_taken() {
        app.wake_in()
    } else {
        Some(FOREGROUND_CHECK_INTERVAL)
    };
    match timeout {
        Some(timeout) => messages.recv_timeout(timeout),
        None => messages.recv().map_err(RecvTimeoutError::from),
    }
}
