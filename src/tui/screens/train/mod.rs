//! The trainer's main screen: its state, and what each intent does to it.

mod gesture;
mod history;
mod keys;
mod view;

use std::path::Path;
use std::time::Duration;

use gesture::{Gesture, READ};
use history::History;
use ratatui::layout::Rect;

use super::course::begin;
use super::puzzle::PuzzleScreen;
use super::replay::Replay;
use super::slides::Slides;
use crate::cipher::{Conventions, DeckSize};
use crate::course::{Activity, Lesson, Next, Slide};
use crate::engine::{Action, Entry, MarkedDeck, Refusal, Stage, Tone, Trainer, Verdict};
use crate::notation::{Command, DeckAnswer};
use crate::session::{Desk, Opening, Reply, Session};
use crate::tui::canvas::Canvas;
use crate::tui::intent::{Intent, Target};
use crate::tui::screen::{Flow, KeyHint, Screen};
use crate::tui::widgets::dialogue::sentence;
use crate::tui::widgets::flip::{FLIP, Flip};
use crate::tui::widgets::line_editor::LineEditor;
use crate::tui::widgets::scroll::Scroll;
use crate::tui::widgets::thumbing::pointed_at;
use crate::work::Move;

/// A refused line that is no longer than this is quicker to type again than to mend.
const SHORT_LINE: usize = 3;
const LOG_PAGE: usize = 3;

/// What Enter leads to once the session is finished.
#[derive(Clone, Copy)]
enum Sequel {
    /// The next lesson, or another run of the same kind.
    Course(Next),
    /// Whatever the ladder has next.
    BestNext,
    Replay,
}

/// Something that stays in view, in place of the deck as it stands, until the learner goes on.
enum Interlude {
    WrongMove(Box<Flip>),
    /// The entry that finished an exercise.
    ExerciseDone(Box<Entry>),
}

pub struct Train {
    session: Session,
    line: LineEditor,
    /// A line that was not understood stays, to be mended. Typing without mending it starts afresh.
    is_line_refused: bool,
    history: History,
    gesture: Gesture,
    said: Option<(Tone, String)>,
    interlude: Option<Interlude>,
    /// How many of the latest entries the log is scrolled back past.
    log_back: usize,
    debrief: Scroll,
    warned_unsaved: bool,
}

impl Train {
    pub fn start(trainer: Trainer, desk: &Desk, notices: &[String]) -> Box<dyn Screen> {
        let session = desk.start(trainer);
        Self::after(session.preparation(), session, notices)
    }

    pub fn resume(path: &Path, desk: &Desk) -> Result<Flow, String> {
        let (session, notice) = desk.resume(path).map_err(|error| format!("Cannot resume it: {error}"))?;
        Ok(Flow::Open(Self::after(session.preparation(), session, notice.as_slice())))
    }

    pub fn opening(Opening { introduction, session, notices }: Opening) -> Box<dyn Screen> {
        Self::after(introduction, session, &notices)
    }

    /// The screen for a session, behind any slides that introduce it.
    pub fn after(introduction: Vec<Slide>, session: Session, notices: &[String]) -> Box<dyn Screen> {
        let setup = session.trainer().setup();
        if setup.puzzle_at(&session.trainer().position()).is_some() {
            return Box::new(PuzzleScreen::new(session));
        }
        let lesson = Lesson::of(setup).filter(|_| session.trainer().log().is_empty());
        let rules = setup.rules;
        let train = Box::new(Self {
            gesture: Gesture::ready_for(session.trainer()),
            session,
            line: LineEditor::default(),
            is_line_refused: false,
            history: History::default(),
            said: (!notices.is_empty()).then(|| (Tone::Neutral, format!("Note: {}.", notices.join("; ")))),
            interlude: None,
            log_back: 0,
            debrief: Scroll::default(),
            warned_unsaved: false,
        });
        match lesson {
            _ if introduction.is_empty() => train,
            Some(lesson) => Box::new(Slides::of_lesson(lesson, introduction, rules, train)),
            None => Box::new(Slides::new("Your deck".into(), introduction, rules, Some(train))),
        }
    }

    fn trainer(&self) -> &Trainer {
        self.session.trainer()
    }

    fn is_typing(&self) -> bool {
        !self.line.text().is_empty()
    }

    /// Whether the cursor and the mouse can build a move on the deck now.
    fn has_hands_on_deck(&self) -> bool {
        let is_deck_in_play = !self.trainer().has_real_cards() && !self.trainer().is_finished();
        is_deck_in_play && self.interlude.is_none() && !self.is_typing() && self.arithmetic().is_none()
    }

    /// Whether one exercise is done, and the next is waiting for Enter.
    fn is_between_exercises(&self) -> bool {
        matches!(self.interlude, Some(Interlude::ExerciseDone(_))) && !self.trainer().is_finished()
    }

    /// The move that is being typed or built.
    fn draft(&self) -> Option<Move> {
        if self.is_typing() {
            return self.session.preview(self.line.text());
        }
        self.gesture
            .offers()
            .first()
            .filter(|_| self.has_hands_on_deck())
            .map(|offer| offer.made)
    }

    fn sequel(&self) -> Option<Sequel> {
        if !self.trainer().is_finished() || self.session.is_inquiring() {
            return None;
        }
        Some(match Activity::of(self.trainer().setup()) {
            Activity::Lesson(lesson) => lesson
                .next()
                .map_or(Sequel::BestNext, |next| Sequel::Course(Next::Lesson(next))),
            Activity::Drill(skill) => Sequel::Course(Next::Drill(skill)),
            Activity::MixedDrill => Sequel::Course(Next::MixedDrill),
            Activity::FindTheSlip => Sequel::Course(Next::FindTheSlip),
            Activity::Review | Activity::Retry | Activity::Daily(_) | Activity::UnseenMessage => Sequel::BestNext,
            Activity::Exam(_) | Activity::Free => Sequel::Replay,
        })
    }

    /// Deals with an intent while something is kept in view. Returns false if the intent is used up by that.
    fn end_interlude(&mut self, intent: &Intent) -> bool {
        let is_finished = self.trainer().is_finished();
        match (&mut self.interlude, intent) {
            (None, _) | (_, Intent::PageUp | Intent::PageDown) => return true,
            (Some(_), Intent::Release(_) | Intent::Drag(_)) => return false,
            (Some(Interlude::WrongMove(flip)), &FLIP) => {
                flip.flip();
                return false;
            }
            (Some(Interlude::ExerciseDone(_)), _) if is_finished => return true,
            (Some(Interlude::ExerciseDone(_)), Intent::Back) => return true,
            (Some(Interlude::ExerciseDone(_)), _) => {
                self.session.restart_clock();
                self.said = None;
            }
            (Some(Interlude::WrongMove(_)), _) => {}
        }
        let was_wrong_move = matches!(self.interlude.take(), Some(Interlude::WrongMove(_)));
        // Typing goes straight on. So do the cursor keys after a wrong move, but a click was aimed at the old deck.
        match intent {
            Intent::Char(' ') | Intent::Enter | Intent::Back | Intent::Press(_) => false,
            Intent::Char(_) | Intent::Paste(_) | Intent::EarlierLine => true,
            _ => was_wrong_move,
        }
    }

    fn react_while_typing(&mut self, intent: Intent, desk: &Desk) -> Flow {
        if std::mem::take(&mut self.is_line_refused) && matches!(intent, Intent::Char(_) | Intent::Paste(_)) {
            self.history.remember(std::mem::take(&mut self.line).text());
            return self.react_with_nothing_typed(intent, desk);
        }
        match intent {
            Intent::Enter => return self.submit_line(),
            Intent::Press(Target::Pick(text)) if text.eq_ignore_ascii_case(self.line.text()) => {
                return self.submit_line();
            }
            Intent::Up | Intent::Down => self.history.recall(&mut self.line, intent == Intent::Up),
            Intent::Back => self.line = LineEditor::default(),
            Intent::Press(_) => {
                self.line = LineEditor::default();
                return self.react_with_nothing_typed(intent, desk);
            }
            _ => _ = self.line.react(&intent),
        }
        Flow::Stay
    }

    fn react_with_nothing_typed(&mut self, intent: Intent, desk: &Desk) -> Flow {
        if let Some((thumbing, _)) = self.session.thumbing() {
            let back = (intent == Intent::Char('<')).then_some(DeckAnswer::Back);
            if let Some(answer) = pointed_at(thumbing, &intent).or(back) {
                let replies = self.session.answer_about_deck(answer);
                return self.hear(replies);
            }
        }
        match intent {
            Intent::Char('<') => return self.obey(Command::Undo),
            Intent::Char('>') => return self.obey(Command::Redo),
            Intent::Char('!') => return self.obey(Command::Hint),
            Intent::Tab if self.sequel().is_some() && self.session.can_retry() => return self.obey(Command::Retry),
            FLIP => self.see_the_wrong_move_again(),
            Intent::Enter if let Some(sequel) = self.sequel() => return self.go_on_to(sequel, desk),
            Intent::Enter if self.session.is_working() => self.session.hurry(),
            Intent::Back if self.gesture.is_idle() || !self.has_hands_on_deck() => return Flow::Back,
            Intent::Back | Intent::Edit(_) => self.gesture = Gesture::ready_for(self.trainer()),
            Intent::Press(Target::Pick(text)) => self.line = LineEditor::holding(&text),
            Intent::Char('!'..) | Intent::Paste(_) if intent != READ => {
                self.gesture = Gesture::ready_for(self.trainer());
                self.line.react(&intent);
            }
            _ if self.has_hands_on_deck() => {
                if let Some(made) = self.gesture.react(&intent) {
                    return self.make(made);
                }
            }
            _ => _ = self.debrief.react(&intent),
        }
        Flow::Stay
    }

    fn see_the_wrong_move_again(&mut self) {
        let ways = self.trainer().log().last().and_then(|entry| self.trainer().two_ways(entry));
        if let Some(ways) = ways.filter(|_| !self.trainer().is_finished()) {
            self.interlude = Some(Interlude::WrongMove(Box::new(Flip::new(ways))));
        }
    }

    fn go_on_to(&self, sequel: Sequel, desk: &Desk) -> Flow {
        let (progress, _) = desk.progress();
        let next = match sequel {
            Sequel::Course(next) => next,
            Sequel::BestNext => progress.next(),
            Sequel::Replay => return Flow::open(Replay::new(self.trainer().clone())),
        };
        begin(next, &progress, desk).map_or(Flow::Back, Flow::Replace)
    }

    fn submit_line(&mut self) -> Flow {
        if self.session.is_working() {
            self.session.hurry();
            return Flow::Stay;
        }
        let replies = self.session.submit(self.line.text());
        self.is_line_refused = matches!(replies[..], [Reply::Refused(_)]) && self.line.text().len() > SHORT_LINE;
        if !self.is_line_refused {
            self.history.remember(std::mem::take(&mut self.line).text());
        }
        self.hear(replies)
    }

    fn make(&mut self, made: Move) -> Flow {
        if self.trainer().allows(Action::Move(made)) == Err(Refusal::PutBack) {
            self.gesture = Gesture::ready_for(self.trainer());
            return Flow::Stay;
        }
        self.obey(Command::Move(made))
    }

    fn obey(&mut self, command: Command) -> Flow {
        let replies = self.session.obey(command);
        self.hear(replies)
    }

    fn hear(&mut self, mut replies: Vec<Reply>) -> Flow {
        self.said = None;
        replies.extend(self.session.poll());
        self.show(replies)
    }

    fn show(&mut self, replies: Vec<Reply>) -> Flow {
        let rules = self.trainer().setup().rules;
        for reply in replies {
            match reply {
                Reply::Answered(entry, tone, text) => {
                    self.said = Some((tone, text));
                    self.follow(*entry);
                }
                Reply::Judged(tone, text) => {
                    self.said = Some((tone, text));
                    self.log_back = 0;
                }
                Reply::Refused(expected) => self.said = Some((Tone::Hint, sentence(&expected))),
                Reply::Said(text) => self.said = Some((Tone::Neutral, text)),
                Reply::Repair(instructions) => {
                    self.said = None;
                    return Flow::open(Slides::of_repair(instructions, rules));
                }
                Reply::Shown(slides) => return Flow::open(Slides::new("Your deck".into(), slides, rules, None)),
                Reply::Replaced(opening) => return Flow::Replace(Self::opening(*opening)),
                Reply::Deck => {}
                Reply::Help => return Flow::Help,
                Reply::Quit => return Flow::Quit,
            }
        }
        Flow::Stay
    }

    /// Brings the screen up to date with an entry that has just been made.
    fn follow(&mut self, entry: Entry) {
        self.log_back = 0;
        self.warned_unsaved = false;
        self.gesture = match entry.verdict {
            Verdict::Wrong { .. } | Verdict::Hinted(..) if self.trainer().position() == entry.before => {
                self.gesture.after_a_miss(self.trainer())
            }
            _ => Gesture::ready_for(self.trainer()),
        };
        let now = self.trainer().position();
        let has_ended_exercise =
            matches!((entry.verdict, entry.before.stage), (Verdict::Right(..), Stage::Exercise { .. }))
                && (now.round > entry.before.round || now.stage == Stage::Done);
        self.interlude = has_ended_exercise.then(|| Interlude::ExerciseDone(Box::new(entry)));
        self.see_the_wrong_move_again();
    }
}

impl Screen for Train {
    fn react(&mut self, intent: Intent, desk: &Desk) -> Flow {
        if !self.end_interlude(&intent) {
            return Flow::Stay;
        }
        match intent {
            Intent::PageUp | Intent::PageDown if self.session.results().is_some() => _ = self.debrief.react(&intent),
            Intent::PageUp => {
                self.log_back = (self.log_back + LOG_PAGE).min(self.trainer().log().len().saturating_sub(1))
            }
            Intent::PageDown => self.log_back = self.log_back.saturating_sub(LOG_PAGE),
            Intent::EarlierLine | Intent::LaterLine => {
                self.history.recall(&mut self.line, intent == Intent::EarlierLine)
            }
            _ if self.is_typing() => return self.react_while_typing(intent, desk),
            _ => return self.react_with_nothing_typed(intent, desk),
        }
        Flow::Stay
    }

    fn draw(&self, canvas: &mut Canvas, area: Rect) {
        self.draw_table(canvas, area);
    }

    fn deck_on_show(&self) -> Option<MarkedDeck> {
        let is_hidden = self.trainer().has_real_cards() && self.session.thumbing().is_none();
        (!is_hidden && self.arithmetic().is_none()).then(|| self.shown_deck())
    }

    fn keys(&self) -> Vec<KeyHint> {
        self.keys_now()
    }

    fn escape(&self) -> &'static str {
        if self.is_typing() {
            return "clear";
        }
        let is_building = self.has_hands_on_deck() && !self.gesture.is_idle();
        if is_building || matches!(self.interlude, Some(Interlude::WrongMove(_))) {
            "cancel"
        } else {
            "menu"
        }
    }

    fn rules(&self) -> (DeckSize, Conventions) {
        (self.trainer().deck().size(), self.trainer().setup().rules)
    }

    fn shown(&mut self, _desk: &Desk) {
        self.session.restart_clock();
    }

    fn wake_in(&self) -> Option<Duration> {
        // Polling waits a moment itself.
        self.session.is_working().then_some(Duration::ZERO)
    }

    fn tick(&mut self, _desk: &Desk) -> Flow {
        let replies = self.session.poll();
        self.show(replies)
    }

    fn may_leave(&mut self) -> bool {
        let may = self.session.trouble().is_none() || std::mem::replace(&mut self.warned_unsaved, true);
        if !may {
            let warning = "Leaving now loses this session. Save it, or do the same again to leave.";
            self.said = Some((Tone::Wrong, warning.into()));
        }
        may
    }

    fn farewell(&self) -> Option<String> {
        self.session.farewell()
    }
}
