//! The stack of screens, and what they all share: the footer, help, and the notice for a small window.

use std::time::{Duration, Instant};

use crossterm::event::Event;
use ratatui::Frame;
use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::text::{Line, Span};

use super::canvas::Canvas;
use super::intent::{Intent, Target};
use super::motion::{FRAME, Motion};
use super::screen::{Flow, KeyHint, Screen};
use super::screens::{Help, Home, Lessons, Replay, Train};
use super::theme::Theme;
use crate::engine::{MarkedDeck, Trainer};
use crate::session::{Desk, Opening};

const LEAST: (u16, u16) = (80, 24);
/// Lines any longer are hard to follow.
const MOST: (u16, u16) = (160, 54);

/// The screen to open on. Home lies under it.
pub enum Start {
    Home,
    Lessons,
    Train(Box<Opening>),
    Replay(Box<Trainer>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    Changed,
    Unchanged,
    Suspend,
    Quit,
}

pub struct App {
    front: Box<dyn Screen>,
    behind: Vec<Box<dyn Screen>>,
    help: Option<Help>,
    desk: Desk,
    theme: Theme,
    has_motion: bool,
    /// The deck that the front screen was last showing, and the motion by which it is getting there.
    deck: Option<MarkedDeck>,
    motion: Option<Motion>,
    /// What the last frame drew where, or None if the window was too small to draw in.
    targets: Option<Vec<(Rect, Target)>>,
}

impl App {
    pub fn new(start: Start, desk: Desk, theme: Theme, has_motion: bool) -> Self {
        let mut app = Self {
            front: Box::new(Home::default()),
            behind: Vec::new(),
            help: None,
            desk,
            theme,
            has_motion,
            deck: None,
            motion: None,
            targets: None,
        };
        app.follow(match start {
            Start::Home => Flow::Replace(Box::new(Home::default())),
            Start::Lessons => Flow::open(Lessons::default()),
            Start::Train(opening) => Flow::Open(Train::opening(*opening)),
            Start::Replay(trainer) => Flow::open(Replay::new(*trainer)),
        });
        app
    }

    pub fn handle(&mut self, event: &Event) -> Status {
        let target_at = |at| {
            Some(
                self.targets
                    .as_ref()?
                    .iter()
                    .rev()
                    .find(|(area, _)| area.contains(at))?
                    .1
                    .clone(),
            )
        };
        let intent = match Intent::of(event, target_at) {
            Some(Intent::Char('?')) if !self.front.is_typing_prose() => Intent::Help,
            Some(intent) => intent,
            None => {
                return if matches!(event, Event::Resize(..)) {
                    Status::Changed
                } else {
                    Status::Unchanged
                };
            }
        };
        // The end of a click is no new input, and would cut short what its start began.
        if !matches!(intent, Intent::Release(_)) {
            self.motion = None;
        }
        let flow = match (intent, &mut self.help) {
            (Intent::Suspend, _) => return Status::Suspend,
            (Intent::Quit, _) => Flow::Quit,
            // Nothing is done blind.
            _ if self.targets.is_none() => return Status::Unchanged,
            (Intent::ToggleMotion, _) => {
                self.has_motion = !self.has_motion;
                self.desk.change_settings(|settings| settings.motion = self.has_motion);
                Flow::Stay
            }
            (intent, Some(help)) => {
                if !help.scroll(&intent) {
                    self.help = None;
                }
                Flow::Stay
            }
            (Intent::Help, None) => Flow::Help,
            (intent, None) => self.front.react(intent, &self.desk),
        };
        self.follow(flow)
    }

    fn follow(&mut self, flow: Flow) -> Status {
        let status = self.change_screen(flow);
        let before = std::mem::replace(&mut self.deck, self.front.deck_on_show());
        if before != self.deck && self.has_motion {
            self.motion = self
                .deck
                .as_ref()
                .and_then(|after| Motion::between(before.as_ref(), after, Instant::now()));
        }
        status
    }

    fn change_screen(&mut self, flow: Flow) -> Status {
        match flow {
            Flow::Stay => return Status::Changed,
            Flow::Help => {
                self.help = Some(Help::default());
                return Status::Changed;
            }
            Flow::Open(screen) => self.behind.push(std::mem::replace(&mut self.front, screen)),
            _ if !self.front.may_leave() => {
                self.help = None;
                return Status::Changed;
            }
            Flow::Replace(screen) => self.front = screen,
            Flow::Back => match self.behind.pop() {
                Some(screen) => self.front = screen,
                None => return Status::Quit,
            },
            // A screen further back may hold unsaved work, and then comes forward to say so.
            Flow::Quit => match self.behind.iter_mut().rposition(|screen| !screen.may_leave()) {
                Some(index) => {
                    self.behind.truncate(index + 1);
                    self.front = self.behind.remove(index);
                }
                None => return Status::Quit,
            },
        }
        self.front.shown(&self.desk);
        Status::Changed
    }

    pub fn wake_in(&self) -> Option<Duration> {
        self.front.wake_in().into_iter().chain(self.motion.map(|_| FRAME)).min()
    }

    pub fn tick(&mut self) -> Status {
        let flow = self.front.tick(&self.desk);
        self.follow(flow)
    }

    pub fn farewell(&self) -> Option<String> {
        self.behind
            .iter()
            .chain([&self.front])
            .rev()
            .find_map(|screen| screen.farewell())
    }

    pub fn draw(&mut self, frame: &mut Frame) {
        let window = frame.area();
        let mut canvas = Canvas::new(frame.buffer_mut(), self.theme);
        canvas.motion = self.motion.and_then(|motion| motion.frame(Instant::now()));
        if canvas.motion.is_none() {
            self.motion = None;
        }
        let fits = window.width >= LEAST.0 && window.height >= LEAST.1;
        if fits {
            let area = window.centered(Constraint::Max(MOST.0), Constraint::Max(MOST.1));
            let [body, footer] = Layout::vertical([Constraint::Fill(1), Constraint::Length(1)]).areas(area);
            self.draw_screen(&mut canvas, body, footer);
        } else {
            let (width, height) = (window.width, window.height);
            let notice = format!(
                "Too small: {width}x{height}. Pontifex needs 80x24. Enlarge the window, or press Ctrl-C and use --plain."
            );
            canvas.lines(window, Canvas::wrapped(&notice, width, Default::default()));
        }
        let (targets, cursor) = canvas.finish();
        self.targets = fits.then_some(targets);
        if let Some(cursor) = cursor {
            frame.set_cursor_position(cursor);
        }
    }

    fn draw_screen(&self, canvas: &mut Canvas, body: Rect, footer: Rect) {
        let help_key = KeyHint::new(if self.front.is_typing_prose() { "F1" } else { "?" }, "help");
        let escape = KeyHint::new("Esc", self.front.escape());
        match &self.help {
            Some(help) => {
                let motion_key = KeyHint::new(
                    "F2",
                    if self.has_motion {
                        "turn motion off"
                    } else {
                        "turn motion on"
                    },
                );
                let keys =
                    [self.front.keys(), vec![escape, KeyHint::new("Ctrl-C", "quit"), motion_key.clone()]].concat();
                match self.front.own_help() {
                    Some(words) => help.draw_own(canvas, body, &keys, &words),
                    None => help.draw(canvas, body, &keys, self.front.rules()),
                }
                draw_footer(
                    canvas,
                    footer,
                    vec![KeyHint::new("↑↓", "scroll"), motion_key],
                    KeyHint::list(&[("Esc", "close the help")]),
                );
            }
            None => {
                self.front.draw(canvas, body);
                draw_footer(canvas, footer, self.front.keys(), vec![help_key, escape]);
            }
        }
    }
}

/// As many of `keys` as leave room for `always`.
fn draw_footer(canvas: &mut Canvas, area: Rect, mut keys: Vec<KeyHint>, always: Vec<KeyHint>) {
    let theme = canvas.theme;
    let line = |key: &KeyHint| {
        Line::from(vec![
            Span::styled(format!(" {}", key.label), theme.accent()),
            format!(" {} ", key.does).into(),
        ])
    };
    while keys.iter().chain(&always).map(|key| line(key).width()).sum::<usize>() > area.width.into()
        && keys.pop().is_some()
    {}
    let mut x = area.x;
    for key in keys.into_iter().chain(always) {
        let spot = canvas.put(x, area.y, line(&key));
        x = spot.right();
        if let Some(intent) = key.intent {
            canvas.target(spot, Target::Button(Box::new(intent)));
        }
    }
}
