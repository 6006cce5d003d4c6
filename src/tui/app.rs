//! The stack of screens, and what they all share: the footer, help, and the notice for a small window.

use std::time::{Duration, Instant};

use crossterm::event::Event;
use ratatui::Frame;
use ratatui::layout::{Constraint, Layout, Position, Rect, Size};
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use super::canvas::Canvas;
use super::intent::{Intent, Target};
use super::motion::{FRAME_INTERVAL, Motion};
use super::screen::{Flow, KeyHint, Screen, ScreenRequest};
use super::screens::{DeckNow, Help, Home, Lessons, Replay, session_screen};
use super::theme::Theme;
use crate::engine::{MarkedDeck, Trainer};
use crate::session::{Desk, Opening};
use crate::wording::screens::notice::window_too_small;

const SMALLEST_WINDOW: Size = Size::new(80, 24);
/// Lines any longer are hard to follow.
const LARGEST_PAGE: Size = Size::new(160, 54);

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
            // Home reads the saved sessions on coming to the front, so it is brought there like any other screen.
            Start::Home => Flow::replace(Home::default()),
            Start::Lessons => Flow::open(Lessons::default()),
            Start::Train(opening) => Flow::Open(ScreenRequest::Session(opening)),
            Start::Replay(trainer) => Flow::Open(ScreenRequest::Replay(trainer)),
        });
        app
    }

    pub fn handle(&mut self, event: &Event) -> Status {
        if matches!(event, Event::Resize(..)) {
            return Status::Changed;
        }
        let Some(intent) = self.intent_of(event) else {
            return Status::Unchanged;
        };
        // The end of a click is no new input, and would cut short what its start began.
        if !matches!(intent, Intent::Release(_)) {
            self.motion = None;
        }
        if intent == Intent::Suspend {
            return Status::Suspend;
        }
        if intent == Intent::Quit {
            return self.follow(Flow::Quit);
        }
        // While the window is too small, the user could not see what a key did.
        if self.targets.is_none() {
            return Status::Unchanged;
        }
        let flow = self.react(intent);
        self.follow(flow)
    }

    fn intent_of(&self, event: &Event) -> Option<Intent> {
        let intent = Intent::of(event, |position| self.target_at(position))?;
        if intent == Intent::Char('?') && !self.front.is_typing_prose() {
            return Some(Intent::Help);
        }
        Some(intent)
    }

    /// Of the targets at a place, the one that was drawn last, and so is on top.
    fn target_at(&self, position: Position) -> Option<Target> {
        let targets = self.targets.as_ref()?;
        let (_, target) = targets.iter().rfind(|(area, _)| area.contains(position))?;
        Some(target.clone())
    }

    fn react(&mut self, intent: Intent) -> Flow {
        if intent == Intent::ToggleMotion {
            self.has_motion = !self.has_motion;
            self.desk.change_settings(|settings| settings.motion = self.has_motion);
            return Flow::Stay;
        }
        if let Some(help) = &mut self.help {
            let stays_open = help.react(&intent);
            if !stays_open {
                self.help = None;
            }
            return Flow::Stay;
        }
        if intent == Intent::Help {
            return Flow::Help;
        }
        self.front.react(intent, &self.desk)
    }

    /// Goes where the flow leads, and sets the cards in motion if the deck on show has changed.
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
        let is_leaving = matches!(flow, Flow::Replace(_) | Flow::Back | Flow::Quit);
        if is_leaving && !self.front.may_leave() {
            // The help would hide the screen's warning.
            self.help = None;
            return Status::Changed;
        }
        match flow {
            Flow::Stay => return Status::Changed,
            Flow::Help => {
                self.help = Some(Help::default());
                return Status::Changed;
            }
            Flow::Open(request) => {
                let covered = std::mem::replace(&mut self.front, screen_for(request));
                self.behind.push(covered);
            }
            Flow::Replace(request) => self.front = screen_for(request),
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
        let for_screen = self.front.wake_in();
        if self.motion.is_none() {
            return for_screen;
        }
        Some(for_screen.unwrap_or(FRAME_INTERVAL).min(FRAME_INTERVAL))
    }

    pub fn tick(&mut self) -> Status {
        let flow = self.front.tick(&self.desk);
        self.follow(flow)
    }

    /// The farewell of the frontmost screen that has one.
    pub fn farewell(&self) -> Option<String> {
        self.front
            .farewell()
            .or_else(|| self.behind.iter().rev().find_map(|screen| screen.farewell()))
    }

    pub fn draw(&mut self, frame: &mut Frame) {
        let window = frame.area();
        let mut canvas = Canvas::new(frame.buffer_mut(), self.theme);
        canvas.motion = self.motion.and_then(|motion| motion.frame(Instant::now()));
        if canvas.motion.is_none() {
            self.motion = None;
        }
        let fits = window.width >= SMALLEST_WINDOW.width && window.height >= SMALLEST_WINDOW.height;
        if fits {
            self.draw_page(&mut canvas, window);
        } else {
            let notice = window_too_small(window.width, window.height);
            canvas.lines(window, Canvas::wrapped(&notice, window.width, Style::new()));
        }
        let (targets, cursor) = canvas.finish(self.front.rules().alphabet);
        self.targets = fits.then_some(targets);
        if let Some(cursor) = cursor {
            frame.set_cursor_position(cursor);
        }
    }

    fn draw_page(&self, canvas: &mut Canvas, window: Rect) {
        let page = window.centered(Constraint::Max(LARGEST_PAGE.width), Constraint::Max(LARGEST_PAGE.height));
        let [body, footer] = Layout::vertical([Constraint::Fill(1), Constraint::Length(1)]).areas(page);
        if let Some(help) = &self.help {
            self.draw_help(canvas, body, help);
            let keys = vec![KeyHint::new("↑↓", "scroll"), self.motion_key()];
            draw_footer(canvas, footer, keys, vec![KeyHint::new("Esc", "close the help")]);
        } else {
            self.front.draw(canvas, body);
            draw_footer(canvas, footer, self.front.keys(), vec![self.help_key(), self.escape_key()]);
        }
    }

    fn draw_help(&self, canvas: &mut Canvas, area: Rect, help: &Help) {
        let mut keys = self.front.keys();
        keys.extend([self.escape_key(), KeyHint::new("Ctrl-C", "quit"), self.motion_key()]);
        if let Some(words) = self.front.own_help() {
            help.draw_own(canvas, area, &keys, &words);
        } else {
            let rules = self.front.rules();
            help.draw(canvas, area, &keys, rules);
        }
    }

    fn help_key(&self) -> KeyHint {
        let label = if self.front.is_typing_prose() { "F1" } else { "?" };
        KeyHint::new(label, "help")
    }

    fn escape_key(&self) -> KeyHint {
        KeyHint::new("Esc", self.front.escape())
    }

    fn motion_key(&self) -> KeyHint {
        let does = if self.has_motion {
            "turn motion off"
        } else {
            "turn motion on"
        };
        KeyHint::new("F2", does)
    }
}

fn screen_for(request: ScreenRequest) -> Box<dyn Screen> {
    match request {
        ScreenRequest::Built(screen) => screen,
        ScreenRequest::Session(opening) => session_screen(*opening),
        ScreenRequest::Replay(trainer) => Box::new(Replay::new(*trainer)),
        ScreenRequest::DeckNow { papers, notices } => Box::new(DeckNow::start(*papers, notices)),
    }
}

/// Draws as many of `keys` as leave room for `always`.
fn draw_footer(canvas: &mut Canvas, area: Rect, mut keys: Vec<KeyHint>, always: Vec<KeyHint>) {
    let theme = canvas.theme;
    while !keys.is_empty() && footer_width(&keys, theme) + footer_width(&always, theme) > area.width.into() {
        keys.pop();
    }
    let mut x = area.x;
    for key in keys.into_iter().chain(always) {
        let spot = canvas.put(x, area.y, footer_item(&key, theme));
        x = spot.right();
        if let Some(intent) = key.intent {
            canvas.target(spot, Target::Button(Box::new(intent)));
        }
    }
}

fn footer_width(keys: &[KeyHint], theme: Theme) -> usize {
    keys.iter().map(|key| footer_item(key, theme).width()).sum()
}

fn footer_item(key: &KeyHint, theme: Theme) -> Line<'static> {
    Line::from(vec![
        Span::styled(format!(" {}", key.label), theme.accent()),
        format!(" {} ", key.does).into(),
    ])
}
