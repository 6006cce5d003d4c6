//! The first screen.

use std::path::PathBuf;
use std::time::Duration;

use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::text::{Line, Span};

use super::browser::Browser;
use super::check::CheckForm;
use super::course::{DailyChoice, Drills, Lessons, begin};
use super::lab::Lab;
use super::progress::ProgressScreen;
use super::setup::SetupForm;
use super::train::Train;
use super::worksheet::WorksheetForm;
use crate::cipher::{Card, Conventions, Deck, DeckSize, Direction, Letter, SuitOrder, padded};
use crate::course::{Activity, Next, Progress};
use crate::engine::{Goal, Hands, Setup, Tone, Trainer};
use crate::session::{Desk, Job};
use crate::store::{Summary, load};
use crate::tui::canvas::Canvas;
use crate::tui::intent::Intent;
use crate::tui::screen::{Flow, KeyHint, Screen};
use crate::tui::widgets::card::{CardSize, CardView};
use crate::tui::widgets::menu::Menu;

/// The room for the words beside an item.
const ABOUT_WIDTH: usize = 56;
/// The first frame waits this long for the sessions to be read. If there are too many, it is drawn without them.
const PATIENCE: Duration = Duration::from_millis(15);
/// The cards whose key numbers spell the program's name.
const BANNER: [usize; 8] = [42, 15, 40, 20, 9, 32, 5, 24];

#[derive(Clone, Copy, PartialEq, Eq)]
enum Item {
    Next,
    Continue,
    Daily,
    Learn,
    FirstMove,
    Drill,
    Practise,
    RealCards,
    Worksheet,
    Check,
    Sessions,
    Progress,
    Lab,
}

const ITEMS: [(Item, &str, &str); 13] = [
    (Item::Next, "Next", ""),
    (Item::Continue, "Continue", ""),
    (Item::Daily, "Daily", "Decrypt today's message"),
    (Item::Learn, "Learn", "Short lessons, from your first round to a real deck"),
    (Item::FirstMove, "Try it now", "Encrypt SOLITAIRE, with each step explained"),
    (Item::Drill, "Drill", "Quick runs of one skill, or of what you have missed"),
    (Item::Practise, "Practise", "Any key and message, guided or unaided"),
    (Item::RealCards, "Real cards", "Work with a deck in your hands, and be checked"),
    (Item::Worksheet, "Worksheet", "Print an exercise to do away from the screen"),
    (Item::Check, "Check", "Find the slip in paper work, or rescue a message"),
    (Item::Sessions, "Replay", "Your saved sessions, and examples"),
    (Item::Progress, "Progress", "The ladder, your accuracy and your speed"),
    (Item::Lab, "Lab", "See why the cipher's numbers repeat too often"),
];

/// The session last worked on, where it is not finished.
struct Unfinished {
    path: PathBuf,
    summary: Summary,
    activity: Activity,
}

#[derive(Default)]
pub struct Home {
    menu: Menu,
    unfinished: Option<Unfinished>,
    /// None while the sessions are being read.
    progress: Option<Progress>,
    reading: Option<Job<Progress>>,
    error: Option<String>,
}

impl Home {
    fn items(&self) -> Vec<(Item, &'static str, &'static str)> {
        ITEMS
            .into_iter()
            .filter(|&(item, ..)| item != Item::Continue || self.unfinished.is_some())
            .collect()
    }

    fn take_progress(&mut self, patience: Duration) {
        if let Some(progress) = self.reading.as_ref().and_then(|job| job.take_within(patience)) {
            self.progress = Some(progress);
            self.reading = None;
        }
    }

    fn progress(&self, desk: &Desk) -> Progress {
        self.progress.clone().unwrap_or_else(|| desk.progress().0)
    }

    fn choose(&mut self, item: Item, desk: &Desk) -> Flow {
        match item {
            Item::Next => {
                let progress = self.progress(desk);
                match progress.next() {
                    Next::Daily => Flow::Open(DailyChoice::or_session(progress, desk)),
                    next => begin(next, &progress, desk).map_or(Flow::Stay, Flow::Open),
                }
            }
            Item::Continue => self.resume(desk),
            Item::Daily => Flow::Open(DailyChoice::or_session(self.progress(desk), desk)),
            Item::Learn => Flow::open(Lessons::default()),
            Item::FirstMove => {
                Flow::Open(Train::start(sample(), desk, &["X fills up the last group of five letters".into()]))
            }
            Item::Drill => Flow::open(Drills::default()),
            Item::Practise => Flow::open(SetupForm::new(Hands::Screen, desk)),
            Item::RealCards => Flow::open(SetupForm::new(Hands::RealCards, desk)),
            Item::Worksheet => Flow::open(WorksheetForm::new(desk)),
            Item::Check => Flow::open(CheckForm::new(desk)),
            Item::Sessions => Flow::open(Browser::default()),
            Item::Progress => Flow::open(ProgressScreen::new(self.progress(desk))),
            Item::Lab => Flow::open(Lab::default()),
        }
    }

    fn resume(&mut self, desk: &Desk) -> Flow {
        let Some(unfinished) = &self.unfinished else {
            return Flow::Stay;
        };
        Train::resume(&unfinished.path, desk).unwrap_or_else(|error| {
            self.error = Some(error);
            Flow::Stay
        })
    }

    fn about(&self, item: Item, usual: &str) -> String {
        match (item, &self.progress, &self.unfinished) {
            (Item::Next, Some(progress), _) => progress.next_in_words(),
            (Item::Next, None, _) => "Reading your sessions…".into(),
            (Item::Daily, Some(progress), _) => progress.daily_in_words(),
            (Item::Continue, _, Some(Unfinished { summary, .. })) => {
                let in_full = format!("{}, at {}", summary.title, summary.progress);
                if in_full.chars().count() <= ABOUT_WIDTH {
                    in_full
                } else {
                    summary.title.clone()
                }
            }
            _ => usual.into(),
        }
    }

    fn ladder_line(&self, canvas: &Canvas) -> Line<'static> {
        let Some(progress) = &self.progress else {
            return Line::default();
        };
        let rungs: String = progress
            .ladder
            .iter()
            .map(|standing| if standing.passed { '●' } else { '○' })
            .collect();
        Line::from(vec![
            Span::styled(rungs, canvas.theme.accent()),
            format!(" {}", progress.place_on_ladder()).into(),
        ])
    }
}

/// Schneier's third sample.
fn sample() -> Trainer {
    let [passphrase, message] =
        ["CRYPTONOMICON", "SOLITAIRE"].map(|text| Vec::from_iter(text.chars().filter_map(Letter::from_char)));
    let rules = Conventions::default();
    let deck = Deck::keyed(DeckSize::Full, &passphrase, rules);
    Trainer::new(Setup::new(deck, rules, Goal::Message(Direction::Encrypt, padded(message))))
}

fn unfinished_session(desk: &Desk) -> Option<Unfinished> {
    let path = desk.folder.files().ok()?.into_iter().next()?;
    let saved = load(&path).ok().filter(|saved| !saved.trainer.is_finished())?;
    Some(Unfinished {
        path,
        summary: Summary::of(&saved),
        activity: Activity::of(saved.trainer.setup()),
    })
}

impl Screen for Home {
    fn react(&mut self, intent: Intent, desk: &Desk) -> Flow {
        let items = self.items();
        match (self.menu.react(&intent, items.len()), intent) {
            (Some(row), _) => {
                let (item, ..) = items[row];
                self.choose(item, desk)
            }
            (None, Intent::Back | Intent::Char('q')) => Flow::Quit,
            (None, _) => Flow::Stay,
        }
    }

    fn shown(&mut self, desk: &Desk) {
        let theirs = desk.clone();
        let is_first_time = self.progress.is_none() && self.reading.is_none();
        let (mut selected, ..) = self.items()[self.menu.selected];
        let before = std::mem::replace(&mut self.unfinished, unfinished_session(desk)).map(|before| before.path);
        // Someone who has just left a session most likely wants it back. Next goes on with a lesson by itself.
        let has_just_left = self
            .unfinished
            .as_ref()
            .is_some_and(|now| Some(&now.path) != before.as_ref() && !matches!(now.activity, Activity::Lesson(_)));
        if has_just_left && !is_first_time {
            selected = Item::Continue;
        }
        self.menu.selected = self.items().iter().position(|&(item, ..)| item == selected).unwrap_or(0);
        self.error = desk.settings().err().map(|error| error.to_string());
        self.progress = None;
        self.reading = Some(Job::start(move |_| theirs.progress().0));
        self.take_progress(PATIENCE);
    }

    fn wake_in(&self) -> Option<Duration> {
        self.reading.as_ref().map(|_| PATIENCE)
    }

    fn tick(&mut self, _desk: &Desk) -> Flow {
        self.take_progress(Duration::ZERO);
        Flow::Stay
    }

    fn draw(&self, canvas: &mut Canvas, area: Rect) {
        let theme = canvas.theme;
        let page = area.centered(Constraint::Length(76), Constraint::Length(23));
        let heights = [5, 1, 2, ITEMS.len() as u16, 2].map(Constraint::Length);
        let [banner, tagline, ladder, menu, foot] = Layout::vertical(heights).areas(page);
        for (x, number) in (banner.x + 6..).step_by(8).zip(BANNER) {
            let Some(card) = Card::from_number(number, DeckSize::Full) else {
                continue;
            };
            let plain = CardView::plain(SuitOrder::default().face(card), canvas);
            CardView { emblem: card.key().map(Letter::to_char), ..plain }.draw(canvas, x, banner.y, CardSize::Face(5));
        }
        let name = Span::styled("Pontifex", theme.accent());
        canvas.widget(
            tagline,
            Line::from(vec![name, " teaches Solitaire, the cipher for a deck of cards".into()]).centered(),
        );
        canvas.widget(ladder, self.ladder_line(canvas).centered());
        let rows: Vec<_> = self
            .items()
            .into_iter()
            .map(|(item, label, about)| (label.into(), self.about(item, about)))
            .collect();
        self.menu
            .draw(canvas, Rect { x: menu.x + 5, width: menu.width - 5, ..menu }, &rows);
        let lines = match &self.error {
            Some(error) => canvas.toned(&(Tone::Wrong, error.clone()), foot.width),
            None => {
                vec![Line::styled("Solitaire is biased. Do not trust it with real secrets.", theme.faint()).centered()]
            }
        };
        canvas.lines(foot, lines);
    }

    fn keys(&self) -> Vec<KeyHint> {
        KeyHint::list(&[("↑↓", "choose"), ("Enter", "open")])
    }

    fn escape(&self) -> &'static str {
        "quit"
    }
}
