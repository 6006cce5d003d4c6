//! The trainer's main screen: its state, and what each intent does to it.

mod gesture;
mod history;
mod view;

use std::path::Path;
use std::time::Duration;

use gesture::{Gesture, Tool};
use history::History;
use ratatui::layout::Rect;

use super::course::{open_drill, open_lesson};
use super::replay::Replay;
use super::slides::Slides;
use crate::cipher::{Conventions, Deck, DeckSize};
use crate::course::{Lesson, Skill, Slide, drilled};
use crate::engine::{Entry, Hands, Marks, Stage, Tone, Trainer, Verdict, deck_after};
use crate::notation::{Command, DeckAnswer, read_command};
use crate::session::{Desk, Reply, Session};
use crate::tui::canvas::Canvas;
use crate::tui::intent::{Intent, Target};
use crate::tui::screen::{Flow, KeyHint, Screen};
use crate::tui::widgets::dialogue::sentence;
use crate::tui::widgets::line_editor::LineEditor;
use crate::tui::widgets::scroll::Scroll;
use crate::tui::widgets::thumbing::{pointed_at, thumbing_keys};
use crate::work::{Move, Task};

/// What Enter leads to once the session is finished.
#[derive(Clone, Copy)]
enum Sequel {
    Lesson(&'static Lesson),
    Drill(Option<Skill>),
    Replay,
}

pub struct Train {
    session: Session,
    line: LineEditor,
    history: History,
    gesture: Gesture,
    said: Option<(Tone, String)>,
    /// An exercise's deck as the move left it, shown until the learner goes on to the next.
    lingering: Option<(Deck, Marks)>,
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

    /// The screen for a session, behind any slides that introduce it.
    pub fn after(introduction: Vec<Slide>, session: Session, notices: &[String]) -> Box<dyn Screen> {
        let setup = session.trainer().setup();
        let (title, rules) = (Lesson::of(setup).map_or("Your deck".into(), Lesson::heading), setup.rules);
        let mut train = Box::new(Self {
            gesture: Gesture::new(if setup.hands == Hands::RealCards { Tool::Letter } else { Tool::Move }),
            session,
            line: LineEditor::default(),
            history: History::default(),
            said: (!notices.is_empty()).then(|| (Tone::Neutral, format!("Note: {}.", notices.join("; ")))),
            lingering: None,
            log_back: 0,
            debrief: Scroll::default(),
            warned_unsaved: false,
        });
        train.ready_hands();
        if introduction.is_empty() { train } else { Box::new(Slides::new(title, introduction, rules, Some(train))) }
    }

    fn trainer(&self) -> &Trainer {
        self.session.trainer()
    }

    fn tools(&self) -> &'static [Tool] {
        if self.trainer().setup().hands == Hands::RealCards { &[Tool::Number, Tool::Letter] } else { &Tool::ALL }
    }

    fn ready_hands(&mut self) {
        let trainer = self.session.trainer();
        self.gesture.let_go();
        if let (Some(task), Some(right), Hands::Screen) =
            (trainer.announced_task(), trainer.right_move(), trainer.setup().hands)
        {
            self.gesture.prepare_for(task, right, &trainer.deck(), trainer.shows_values());
        }
    }

    /// The typed line as a command. Where only a number or a letter is asked for, that alone will do.
    fn typed(&self) -> String {
        let (line, trainer) = (self.line.text().trim(), self.trainer());
        let is_number = line.parse::<u8>().is_ok();
        match trainer.announced_task().filter(|_| trainer.setup().hands == Hands::Screen) {
            Some(Task::Value(_)) if is_number => format!("value {line}"),
            Some(Task::Key(_)) if is_number => format!("key {line}"),
            Some(Task::Sum { .. }) if line.len() == 1 && !is_number => format!("letter {line}"),
            _ => line.to_owned(),
        }
    }

    /// The move that Enter would make.
    fn draft(&self) -> Option<Move> {
        let (deck, order) = (self.trainer().deck(), self.trainer().setup().rules.suit_order);
        match read_command(&self.typed(), deck.size(), order) {
            Ok(Command::Move(made)) => Some(made),
            _ => self.gesture.draft(&deck),
        }
    }

    fn sequel(&self) -> Option<Sequel> {
        let setup = Some(self.trainer()).filter(|trainer| trainer.is_finished())?.setup();
        Some(match (Lesson::of(setup).map(Lesson::next), drilled(setup)) {
            (Some(Some(lesson)), _) => Sequel::Lesson(lesson),
            (Some(None), _) => Sequel::Drill(None),
            (_, Some(skill)) => Sequel::Drill(skill),
            _ => Sequel::Replay,
        })
    }

    fn enter(&mut self, desk: &Desk) -> Flow {
        if self.session.is_working() {
            self.session.hurry();
            return Flow::Stay;
        }
        if !self.typed().is_empty() {
            let replies = self.session.submit(&self.typed());
            // A line that was not understood stays, to be mended, unless it is quicker to type again.
            if !matches!(replies[..], [Reply::Refused(_)]) || self.line.text().len() <= 3 {
                self.history.remember(std::mem::take(&mut self.line).text());
            }
            return self.hear(replies);
        }
        match (self.sequel(), self.draft()) {
            _ if self.session.is_inquiring() => Flow::Stay,
            (Some(Sequel::Lesson(lesson)), _) => Flow::Replace(open_lesson(lesson, desk)),
            (Some(Sequel::Drill(skill)), _) => Flow::Replace(open_drill(skill, desk)),
            (Some(Sequel::Replay), _) => Flow::open(Replay::new(self.trainer().clone())),
            (None, Some(made)) => self.obey(Command::Move(made)),
            (None, None) if !self.is_awaiting_move() => Flow::Stay,
            (None, None) => {
                self.gesture.mark(&self.trainer().deck());
                Flow::Stay
            }
        }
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
        for reply in replies {
            match reply {
                Reply::Answered(entry) => self.answered(&entry),
                Reply::Refused(expected) => self.said = Some((Tone::Hint, sentence(&expected))),
                Reply::Said(text) => self.said = Some((Tone::Neutral, text)),
                Reply::Judged(tone, text) => {
                    self.said = Some((tone, text));
                    self.log_back = 0;
                }
                Reply::Repair(instructions) => {
                    self.said = None;
                    return Flow::open(Slides::of_repair(instructions, self.trainer().setup().rules));
                }
                Reply::Shown(slides) => {
                    self.said = None;
                    return Flow::open(Slides::new("Your deck".into(), slides, self.trainer().setup().rules, None));
                }
                Reply::Deck => {}
                Reply::Help => return Flow::Help,
                Reply::Quit => return Flow::Quit,
            }
        }
        Flow::Stay
    }

    fn answered(&mut self, entry: &Entry) {
        (self.said, self.log_back, self.warned_unsaved) = (Some(self.session.answer(entry)), 0, false);
        let (before, now) = (entry.before, self.trainer().position());
        match entry.verdict {
            Verdict::Hinted(..) => return,
            Verdict::Right(made, Task::Deck(_))
                if matches!(now.stage, Stage::Exercise { task: 0 }) && now.round > before.round =>
            {
                self.lingering = Some((deck_after(made, &before.deck), Marks::of_move(made, &before.deck)));
            }
            _ => {}
        }
        self.ready_hands();
    }

    fn change_tool(&mut self, by: isize) {
        let tools = self.tools();
        let index = tools.iter().position(|&tool| tool == self.gesture.tool).unwrap_or(0);
        self.gesture.take_up(tools[(index as isize + by).rem_euclid(tools.len() as isize) as usize]);
    }

    /// An intent while nothing is typed: the arrows and Space are then the hands.
    fn handle_cards(&mut self, intent: &Intent, desk: &Desk) -> Flow {
        let deck = self.trainer().deck();
        if let Some(answer) = self.session.thumbing().and_then(|(thumbing, _)| pointed_at(thumbing, intent)) {
            let replies = self.session.answer_about_deck(answer);
            return self.hear(replies);
        }
        match *intent {
            Intent::Char('<') if self.session.thumbing().is_some() => {
                let replies = self.session.answer_about_deck(DeckAnswer::Back);
                return self.hear(replies);
            }
            Intent::Char('<') => return self.obey(Command::Undo),
            Intent::Char('>') => return self.obey(Command::Redo),
            Intent::Char(']') => self.change_tool(1),
            Intent::Char('[') => self.change_tool(-1),
            Intent::Char(' ') if self.is_awaiting_move() => self.gesture.mark(&deck),
            Intent::Char(' ') => {}
            Intent::Char(_) | Intent::Paste(_) => {
                self.gesture.let_go();
                self.line.react(intent);
            }
            Intent::Back if self.gesture.is_idle() => return Flow::Back,
            Intent::Back | Intent::Edit(_) => self.gesture.let_go(),
            _ if self.trainer().is_finished() => _ = self.debrief.react(intent),
            _ if self.is_awaiting_move() && self.gesture.react(intent, &deck) => return self.enter(desk),
            _ => {}
        }
        Flow::Stay
    }
}

impl Screen for Train {
    fn react(&mut self, intent: Intent, desk: &Desk) -> Flow {
        if !matches!(intent, Intent::Release(_) | Intent::Drag(_)) && self.lingering.take().is_some() {
            self.session.restart_clock();
            if !matches!(intent, Intent::Char('!'..) | Intent::Paste(_) | Intent::Back) {
                self.said = None;
                return Flow::Stay;
            }
        }
        let is_typing = !self.line.text().is_empty();
        match intent {
            Intent::Enter => return self.enter(desk),
            Intent::Tab => return self.obey(Command::Hint),
            Intent::BackTab => self.change_tool(1),
            Intent::PageUp | Intent::PageDown if !self.trainer().debrief().is_empty() => {
                _ = self.debrief.react(&intent)
            }
            Intent::PageUp => self.log_back = (self.log_back + 3).min(self.trainer().log().len().saturating_sub(1)),
            Intent::PageDown => self.log_back = self.log_back.saturating_sub(3),
            Intent::Press(Target::Tool(index)) => self.gesture.take_up(self.tools()[index]),
            Intent::EarlierLine | Intent::LaterLine => {
                self.gesture.let_go();
                self.history.recall(&mut self.line, intent == Intent::EarlierLine);
            }
            Intent::Up | Intent::Down if is_typing => self.history.recall(&mut self.line, intent == Intent::Up),
            Intent::Back if is_typing => self.line = LineEditor::default(),
            Intent::Press(_) if is_typing => {
                self.line = LineEditor::default();
                return self.handle_cards(&intent, desk);
            }
            _ if is_typing => _ = self.line.react(&intent),
            _ => return self.handle_cards(&intent, desk),
        }
        Flow::Stay
    }

    fn draw(&self, canvas: &mut Canvas, area: Rect) {
        self.draw_table(canvas, area);
    }

    fn keys(&self) -> Vec<KeyHint> {
        let now: &[_] = match self.sequel() {
            _ if self.session.is_working() => return KeyHint::list(&[("Enter", "skip the search")]),
            _ if self.session.thumbing().is_some() => return thumbing_keys(),
            _ if self.session.is_inquiring() => return KeyHint::list(&[("Enter", "answer")]),
            None if self.trainer().top_card_due().is_some() => &[("Enter", "report it"), ("Tab", "hint")],
            _ if !self.line.text().is_empty() => {
                &[("Enter", "make the move"), ("←→", "edit"), ("↑↓", "history"), ("Tab", "hint")]
            }
            _ if self.lingering.is_some() => &[("Enter", "next exercise")],
            Some(Sequel::Lesson(_)) => &[("Enter", "next lesson")],
            Some(Sequel::Drill(_)) => &[("Enter", "a new drill")],
            Some(Sequel::Replay) => &[("Enter", "replay it")],
            None if self.trainer().setup().hands == Hands::RealCards => {
                &[("←↑↓→", "pick"), ("Enter", "report it"), ("]", "tool"), ("Tab", "hint")]
            }
            None if self.trainer().is_silent() => {
                &[("←↑↓→", "cursor"), ("Space", "mark"), ("Enter", "move"), ("]", "tool")]
            }
            None => &[("←↑↓→", "cursor"), ("Space", "mark"), ("Enter", "move"), ("]", "tool"), ("Tab", "hint")],
        };
        let always = [("<", "undo"), (">", "redo"), ("PgUp", "scroll the log"), ("Ctrl-P", "an earlier line")];
        KeyHint::list(&[now, &always[if self.line.text().is_empty() { 0 } else { 2 }..]].concat())
    }

    fn escape(&self) -> &'static str {
        if self.line.text().is_empty() && self.gesture.is_idle() { "menu" } else { "clear" }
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
            self.said =
                Some((Tone::Wrong, "Leaving now loses this session. Save it, or do the same again to leave.".into()));
        }
        may
    }

    fn farewell(&self) -> Option<String> {
        self.session.farewell()
    }
}
