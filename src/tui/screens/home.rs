//! The first screen.

use std::path::PathBuf;
use std::time::Duration;

use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::text::{Line, Span};

use super::browser::Browser;
use super::check::CheckForm;
use super::course::{Drills, Lessons, begin, open_daily};
use super::lab::Lab;
use super::progress::ProgressScreen;
use super::saved::resume;
use super::setup::SetupForm;
use super::worksheet::WorksheetForm;
use crate::cipher::{Alphabet, Card, DeckSize, Direction, Rules};
use crate::course::{Activity, Next, Progress};
use crate::engine::{Goal, Hands, Setup, Tone, Trainer};
use crate::session::{Desk, Job};
use crate::store::{Summary, load};
use crate::tui::canvas::Canvas;
use crate::tui::intent::Intent;
use crate::tui::screen::{Flow, KeyHint, Screen, ScreenRequest};
use crate::tui::widgets::card::{CardSize, CardView};
use crate::tui::widgets::menu::Menu;
use crate::wording::capitalised;
use crate::wording::screens::home as prose;

const PAGE_WIDTH: u16 = 76;
const PAGE_HEIGHT: u16 = 23;
const MENU_INDENT: u16 = 5;
/// The room for the words beside an item.
const ABOUT_WIDTH: usize = 56;
/// The first frame waits this long for the sessions to be read. If there are too many, it is drawn without them.
const PATIENCE: Duration = Duration::from_millis(15);
/// The cards whose key numbers spell the program's name.
const BANNER: [usize; 8] = [42, 15, 40, 20, 9, 32, 5, 24];
const BANNER_HEIGHT: u16 = 5;
const BANNER_INDENT: u16 = 6;
/// The columns from one card of the banner to the next.
const BANNER_STEP: usize = 8;

#[derive(Clone, Copy, PartialEq, Eq)]
enum HomeItem {
    Next,
    Continue,
    Daily,
    Learn,
    TryItNow,
    Drill,
    Practise,
    RealCards,
    Worksheet,
    Check,
    Replay,
    Progress,
    Lab,
}

impl HomeItem {
    const ALL: [Self; 13] = [
        Self::Next,
        Self::Continue,
        Self::Daily,
        Self::Learn,
        Self::TryItNow,
        Self::Drill,
        Self::Practise,
        Self::RealCards,
        Self::Worksheet,
        Self::Check,
        Self::Replay,
        Self::Progress,
        Self::Lab,
    ];

    fn label(self) -> &'static str {
        match self {
            Self::Next => "Next",
            Self::Continue => "Continue",
            Self::Daily => "Daily",
            Self::Learn => "Learn",
            Self::TryItNow => "Try it now",
            Self::Drill => "Drill",
            Self::Practise => "Practise",
            Self::RealCards => "Real cards",
            Self::Worksheet => "Worksheet",
            Self::Check => "Check",
            Self::Replay => "Replay",
            Self::Progress => "Progress",
            Self::Lab => "Lab",
        }
    }
}

/// The session last worked on, where it is not finished.
struct Unfinished {
    path: PathBuf,
    summary: Summary,
    activity: Activity,
}

impl Unfinished {
    fn find(desk: &Desk) -> Option<Self> {
        let path = desk.folder.files().ok()?.into_iter().next()?;
        let saved = load(&path).ok().filter(|saved| !saved.trainer.is_finished())?;
        Some(Self {
            path,
            summary: Summary::of(&saved),
            activity: Activity::of(saved.trainer.setup()),
        })
    }

    /// Its title, and how far it has got if that fits too.
    fn about(&self) -> String {
        let in_full = format!("{}, at {}", self.summary.title, self.summary.progress);
        if in_full.chars().count() <= ABOUT_WIDTH {
            in_full
        } else {
            self.summary.title.clone()
        }
    }
}

#[derive(Default)]
pub struct Home {
    menu: Menu,
    unfinished: Option<Unfinished>,
    /// None while the sessions are being read.
    progress: Option<Progress>,
    reading: Option<Job<Progress>>,
    /// What has gone wrong, in the words that the foot shows.
    trouble: Option<String>,
}

impl Home {
    fn items(&self) -> Vec<HomeItem> {
        HomeItem::ALL
            .into_iter()
            .filter(|&item| item != HomeItem::Continue || self.unfinished.is_some())
            .collect()
    }

    fn take_progress(&mut self, patience: Duration) {
        if let Some(progress) = self.reading.as_ref().and_then(|job| job.take_within(patience)) {
            // The foot has room for one trouble, and those with the sessions matter more than those with the settings.
            if !progress.is_known() {
                self.trouble = Some(prose::SESSIONS_UNREADABLE.into());
            } else if let Some(caveat) = progress.caveats().first() {
                self.trouble = Some(capitalised(caveat));
            }
            self.progress = Some(progress);
            self.reading = None;
        }
    }

    /// The learner's progress, read here and now if it has not yet come from the background.
    fn progress(&self, desk: &Desk) -> Progress {
        self.progress.clone().unwrap_or_else(|| desk.progress())
    }

    fn choose(&mut self, item: HomeItem, desk: &Desk) -> Flow {
        match item {
            HomeItem::Next => {
                let progress = self.progress(desk);
                match progress.next() {
                    Next::Daily => open_daily(progress, desk),
                    next => begin(next, &progress, desk),
                }
            }
            HomeItem::Continue => self.resume_unfinished(desk),
            HomeItem::Daily => open_daily(self.progress(desk), desk),
            HomeItem::Learn => Flow::open(Lessons::default()),
            HomeItem::TryItNow => {
                Flow::Open(ScreenRequest::new_session(sample(), desk, vec![prose::SAMPLE_IS_PADDED.into()]))
            }
            HomeItem::Drill => Flow::open(Drills::default()),
            HomeItem::Practise => Flow::open(SetupForm::new(Hands::Screen, desk)),
            HomeItem::RealCards => Flow::open(SetupForm::new(Hands::RealCards, desk)),
            HomeItem::Worksheet => Flow::open(WorksheetForm::new(desk)),
            HomeItem::Check => Flow::open(CheckForm::new(desk)),
            HomeItem::Replay => Flow::open(Browser::default()),
            HomeItem::Progress => Flow::open(ProgressScreen::new(self.progress(desk))),
            HomeItem::Lab => Flow::open(Lab::default()),
        }
    }

    fn resume_unfinished(&mut self, desk: &Desk) -> Flow {
        let Some(unfinished) = &self.unfinished else {
            return Flow::Stay;
        };
        match resume(&unfinished.path, desk) {
            Ok(flow) => flow,
            Err(error) => {
                self.trouble = Some(error.to_string());
                Flow::Stay
            }
        }
    }

    /// Looks for an unfinished session afresh. That may add or remove a row, so the pointer is placed again.
    fn find_unfinished(&mut self, desk: &Desk) {
        // From its first showing on, this screen always has the progress or is reading it.
        let is_first_time = self.progress.is_none() && self.reading.is_none();
        let mut selected = self.items()[self.menu.selected];
        let path_before = self.unfinished.take().map(|before| before.path);
        self.unfinished = Unfinished::find(desk);
        // Someone who has just left a session most likely wants it back, so the pointer goes to Continue. A lesson is
        // the exception, because opening it from Next or Learn resumes it.
        if !is_first_time
            && let Some(now) = &self.unfinished
            && Some(&now.path) != path_before.as_ref()
            && !matches!(now.activity, Activity::Lesson(_))
        {
            selected = HomeItem::Continue;
        }
        self.menu.selected = self.items().iter().position(|&item| item == selected).unwrap_or(0);
    }

    fn about(&self, item: HomeItem) -> String {
        match item {
            HomeItem::Next => match &self.progress {
                Some(progress) => progress.next_in_words(),
                None => prose::READING_SESSIONS.into(),
            },
            HomeItem::Continue => self.unfinished.as_ref().map(Unfinished::about).unwrap_or_default(),
            HomeItem::Daily => match &self.progress {
                Some(progress) => progress.daily_in_words(),
                None => prose::ABOUT_DAILY.into(),
            },
            HomeItem::Learn => prose::ABOUT_LEARN.into(),
            HomeItem::TryItNow => prose::ABOUT_TRY_IT_NOW.into(),
            HomeItem::Drill => prose::ABOUT_DRILL.into(),
            HomeItem::Practise => prose::ABOUT_PRACTISE.into(),
            HomeItem::RealCards => prose::ABOUT_REAL_CARDS.into(),
            HomeItem::Worksheet => prose::ABOUT_WORKSHEET.into(),
            HomeItem::Check => prose::ABOUT_CHECK.into(),
            HomeItem::Replay => prose::ABOUT_REPLAY.into(),
            HomeItem::Progress => prose::ABOUT_PROGRESS.into(),
            HomeItem::Lab => prose::ABOUT_LAB.into(),
        }
    }

    fn ladder_line(&self, canvas: &Canvas) -> Line<'static> {
        let Some(progress) = &self.progress else {
            return Line::default();
        };
        if !progress.is_known() {
            return progress.place_on_ladder().into();
        }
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

    fn draw_menu(&self, canvas: &mut Canvas, area: Rect) {
        let rows: Vec<_> = self
            .items()
            .into_iter()
            .map(|item| (item.label().into(), self.about(item)))
            .collect();
        let indented = Rect {
            x: area.x + MENU_INDENT,
            width: area.width - MENU_INDENT,
            ..area
        };
        self.menu.draw(canvas, indented, &rows);
    }

    fn draw_foot(&self, canvas: &mut Canvas, area: Rect) {
        let lines = match &self.trouble {
            Some(trouble) => canvas.toned(&(Tone::Wrong, trouble.clone()), area.width),
            None => vec![Line::styled(prose::WARNING, canvas.theme.faint()).centered()],
        };
        canvas.lines(area, lines);
    }
}

/// Schneier's third sample.
fn sample() -> Trainer {
    let passphrase: Vec<_> = Alphabet::STANDARD.letters_in("CRYPTONOMICON").collect();
    let message: Vec<_> = Alphabet::STANDARD.letters_in("SOLITAIRE").collect();
    let rules = Rules::default();
    let deck = rules.keyed(rules.ordered_deck(), &passphrase);
    Trainer::new(Setup::new(deck, rules, Goal::Message(Direction::Encrypt, rules.alphabet.padded(message))))
}

fn draw_banner(canvas: &mut Canvas, area: Rect) {
    let columns = (area.x + BANNER_INDENT..).step_by(BANNER_STEP);
    for (x, number) in columns.zip(BANNER) {
        let Some(card) = Card::from_number(number, DeckSize::Full) else {
            continue;
        };
        let plain = CardView::plain(Rules::default().face(card), canvas);
        let lettered = CardView {
            emblem: Rules::default().key(card).map(|key| Alphabet::STANDARD.symbol(key)),
            ..plain
        };
        lettered.draw(canvas, x, area.y, CardSize::Face(BANNER_HEIGHT));
    }
}

impl Screen for Home {
    fn react(&mut self, intent: Intent, desk: &Desk) -> Flow {
        let items = self.items();
        if let Some(row) = self.menu.react(&intent, items.len()) {
            return self.choose(items[row], desk);
        }
        if matches!(intent, Intent::Back | Intent::Char('q')) {
            Flow::Quit
        } else {
            Flow::Stay
        }
    }

    fn shown(&mut self, desk: &Desk) {
        self.find_unfinished(desk);
        self.trouble = desk.settings().err().map(|error| error.to_string());
        self.progress = None;
        let desk = desk.clone();
        self.reading = Some(Job::start(move |_| desk.progress()));
        self.take_progress(PATIENCE);
    }

    fn wake_in(&self) -> Option<Duration> {
        self.reading.is_some().then_some(PATIENCE)
    }

    fn tick(&mut self, _desk: &Desk) -> Flow {
        self.take_progress(Duration::ZERO);
        Flow::Stay
    }

    fn draw(&self, canvas: &mut Canvas, area: Rect) {
        let page = area.centered(Constraint::Length(PAGE_WIDTH), Constraint::Length(PAGE_HEIGHT));
        let heights = [BANNER_HEIGHT, 1, 2, HomeItem::ALL.len() as u16, 2].map(Constraint::Length);
        let [banner, tagline, ladder, menu, foot] = Layout::vertical(heights).areas(page);
        draw_banner(canvas, banner);
        let name = Span::styled("Pontifex", canvas.theme.accent());
        canvas.widget(tagline, Line::from(vec![name, prose::TAGLINE.into()]).centered());
        canvas.widget(ladder, self.ladder_line(canvas).centered());
        self.draw_menu(canvas, menu);
        self.draw_foot(canvas, foot);
    }

    fn keys(&self) -> Vec<KeyHint> {
        KeyHint::list(&[("↑↓", "choose"), ("Enter", "open")])
    }

    fn escape(&self) -> &'static str {
        "quit"
    }
}
