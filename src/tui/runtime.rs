//! The event loop. It sleeps until there is input, or until a screen asks to be woken.

use std::io;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::thread;

use crossterm::event::{self, Event};

use super::app::{App, Start, Status};
use super::terminal::{self, job_control};
use super::theme::Theme;
use crate::session::Desk;

enum Message {
    Input(io::Result<Event>),
    Stop,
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
    let mut app = App::new(start, desk, Theme::from_environment(looks.ascii), has_motion);
    let (sender, messages) = mpsc::channel();
    let stops = sender.clone();
    job_control::watch(move || drop(stops.send(Message::Stop)))?;
    terminal::restore_on_panic();
    let outcome = terminal::take().and_then(|terminal| {
        thread::spawn(move || while sender.send(Message::Input(event::read())).is_ok() {});
        serve(&mut app, terminal, &messages)
    });
    terminal::restore();
    outcome.map(|()| app.farewell())
}

fn serve(app: &mut App, mut terminal: terminal::Terminal, messages: &Receiver<Message>) -> io::Result<()> {
    // The tests need a real panic, to see the terminal restored after one.
    #[cfg(debug_assertions)]
    assert!(std::env::var_os("PONTIFEX_TEST_PANIC").is_none(), "panic on request");
    let mut status = Status::Changed;
    loop {
        match status {
            Status::Changed => _ = terminal.draw(|frame| app.draw(frame))?,
            Status::Unchanged => {}
            Status::Suspend => {
                if job_control::request_stop().is_err() {
                    terminal = terminal::take()?;
                    terminal.draw(|frame| app.draw(frame))?;
                }
            }
            Status::Quit => return Ok(()),
        }
        let message = match app.wake_in() {
            Some(delay) => messages.recv_timeout(delay),
            None => messages.recv().map_err(RecvTimeoutError::from),
        };
        status = match message {
            Ok(Message::Input(event)) => app.handle(&event?),
            Ok(Message::Stop) => {
                job_control::stop()?;
                // The old one shows the cursor as it is dropped, so it must go first.
                drop(terminal);
                terminal = terminal::take()?;
                Status::Changed
            }
            Err(RecvTimeoutError::Timeout) => app.tick(),
            Err(RecvTimeoutError::Disconnected) => Status::Quit,
        };
    }
}
