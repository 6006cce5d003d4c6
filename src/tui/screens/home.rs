//! The first screen.

use std::path::PathBuf;

use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::text::Line;

use super::browser::Browser;
use super::check::CheckForm;
use super::course::{Drills, Lessons};
use super::lab::Lab;
use super::progress::ProgressScreen;
use super::setup::SetupForm;
use super::train::Train;
use super::worksheet::WorksheetForm;
use crate::cipher::{Card, Conventions, Deck, DeckSize, Direction, Letter, SuitOrder, padded};
use crate::engine::{Goal, Hands, Setup, Tone, Trainer};
use crate::session::Desk;
use crate::store::{Summary, load};
use crate::tui::canvas::Canvas;
use crate::tui::intent::Intent;
use crate::tui::screen::{Flow, KeyHint, Screen};
use crate::tui::widgets::card::{CardSize, CardView};
use crate::tui::widgets::menu::Menu;

/// The room for the words beside an item.
const ABOUT_WIDTH: usize = 52;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Item {
    Continue,
    FirstMove,
    Learn,
    Drill,
    Practise,
    RealCards,
    Worksheet,
    Check,
    Sessions,
    Progress,
    Lab,
    Quit,
}

const ITEMS: [(Item, &str, &str); 12] = [
    (Item::Continue, "Continue", ""),
    (Item::Learn, "Learn", "Short lessons, from card values to a real deck"),
    (Item::FirstMove, "Try it now", "Encrypt SOLITAIRE, with each step explained"),
    (Item::Drill, "Drill", "Quick runs of one skill, or of your weakest"),
    (Item::Practise, "Practise", "Any key and message, guided or unaided"),
    (Item::RealCards, "Real cards", "Work with a deck in your hands, and be checked"),
    (Item::Worksheet, "Worksheet", "Print an exercise to do away from the screen"),
    (Item::Check, "Check", "Find the slip in paper work, or rescue a message"),
    (Item::Sessions, "Replay", "Your saved sessions, and examples"),
    (Item::Progress, "Progress", "Your accuracy and speed, and what to do next"),
    (Item::Lab, "Lab", "See why the keystream repeats itself too often"),
    (Item::Quit, "Quit", ""),
];

#[derive(Default)]
pub struct Home {
    menu: Menu,
    /// The session last worked on, if it is not finished.
    unfinished: Option<(PathBuf, Summary)>,
    error: Option<String>,
}

impl Home {
    fn items(&self) -> &'static [(Item, &'static str, &'static str)] {
        &ITEMS[usize::from(self.unfinished.is_none())..]
    }

    fn choose(&mut self, item: Item, desk: &Desk) -> Flow {
        match (item, &self.unfinished) {
            (Item::Continue, Some((path, _))) => Train::resume(path, desk).unwrap_or_else(|error| {
                self.error = Some(error);
                Flow::Stay
            }),
            (Item::FirstMove | Item::Continue, _) => {
                Flow::Open(Train::start(sample(), desk, &["X fills up the last group of five letters".into()]))
            }
            (Item::Learn, _) => Flow::open(Lessons::default()),
            (Item::Drill, _) => Flow::open(Drills::default()),
            (Item::Practise, _) => Flow::open(SetupForm::new(Hands::Screen, desk)),
            (Item::RealCards, _) => Flow::open(SetupForm::new(Hands::RealCards, desk)),
            (Item::Worksheet, _) => Flow::open(WorksheetForm::new(desk)),
            (Item::Check, _) => Flow::open(CheckForm::new(desk)),
            (Item::Sessions, _) => Flow::open(Browser::default()),
            (Item::Progress, _) => Flow::open(ProgressScreen::new()),
            (Item::Lab, _) => Flow::open(Lab::default()),
            (Item::Quit, _) => Flow::Quit,
        }
    }
}

/// Schneier's third sample.
fn sample() -> Trainer {
    let letters = |text: &str| text.chars().filter_map(Letter::from_char).collect::<Vec<_>>();
    let rules = Conventions::default();
    let deck = Deck::keyed(DeckSize::Full, &letters("CRYPTONOMICON"), rules);
    Trainer::new(Setup::new(deck, rules, Goal::Message(Direction::Encrypt, padded(letters("SOLITAIRE")))))
}

impl Screen for Home {
    fn react(&mut self, intent: Intent, desk: &Desk) -> Flow {
        match (self.menu.react(&intent, self.items().len()), intent) {
            (Some(row), _) => self.choose(self.items()[row].0, desk),
            (_, Intent::Back | Intent::Char('q')) => Flow::Quit,
            _ => Flow::Stay,
        }
    }

    fn shown(&mut self, desk: &Desk) {
        let selected = self.items()[self.menu.selected].0;
        let latest = desk.folder.files().unwrap_or_default().into_iter().next();
        let summary =
            |path: PathBuf| Some(Summary::of(&load(&path).ok()?)).filter(|it| !it.finished).map(|it| (path, it));
        let had_none = std::mem::replace(&mut self.unfinished, latest.and_then(summary)).is_none();
        let is_new = had_none && self.unfinished.is_some();
        self.menu.selected = self.items().iter().position(|item| item.0 == selected && !is_new).unwrap_or(0);
        self.error = desk.settings().err().map(|error| error.to_string());
    }

    fn draw(&self, canvas: &mut Canvas, area: Rect) {
        let page = area.centered(Constraint::Length(68), Constraint::Length(23));
        let heights = [5, 3, ITEMS.len() as u16, 3].map(Constraint::Length);
        let [banner, tagline, menu, foot] = Layout::vertical(heights).areas(page);
        let theme = canvas.theme;
        // Each card's key number is its letter.
        for (x, number) in (banner.x + 2..).step_by(8).zip([42, 15, 40, 20, 9, 32, 5, 24]) {
            let Some(card) = Card::from_number(number, DeckSize::Full) else { continue };
            let face = SuitOrder::default().face(card);
            let emblem = card.key().map(Letter::to_char);
            let view = CardView { emblem, ..CardView::plain(face, canvas) };
            view.draw(canvas, x, banner.y, CardSize::Face(5));
        }
        let name = Line::styled("Pontifex", theme.accent());
        canvas.lines(tagline, [name, "Learn Solitaire, the cipher for a deck of cards".into()].map(Line::centered));
        let about = |item, about: &str| match (item, &self.unfinished) {
            (Item::Continue, Some((_, summary))) => {
                let in_full = format!("{}, at {}", summary.title, summary.progress);
                if in_full.chars().count() <= ABOUT_WIDTH { in_full } else { summary.title.clone() }
            }
            _ => about.into(),
        };
        let rows: Vec<_> = self.items().iter().map(|&(item, label, text)| (label.into(), about(item, text))).collect();
        self.menu.draw(canvas, Rect { x: menu.x + 2, width: menu.width - 2, ..menu }, &rows);
        let lines = match &self.error {
            Some(error) => canvas.toned(&(Tone::Wrong, error.clone()), foot.width),
            None => vec![
                Line::default(),
                Line::styled("Solitaire is biased. Do not trust it with real secrets.", theme.faint()).centered(),
            ],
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
