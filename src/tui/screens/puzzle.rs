//! Finding the slip in someone else's round.

use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::Line;

use crate::engine::{Mark, MarkedDeck, Marks, Position, Puzzle, Question, Tone};
use crate::notation::Command;
use crate::session::{Desk, Opening, Reply, Session};
use crate::tui::canvas::Canvas;
use crate::tui::intent::{Intent, Target};
use crate::tui::screen::{Flow, KeyHint, Screen, ScreenRequest};
use crate::tui::widgets::deck::{DeckView, Showing};
use crate::tui::widgets::dialogue::Dialogue;
use crate::tui::widgets::session::draw_header;
use crate::tui::widgets::table::Table;
use crate::wording::screens::puzzle as prose;
use crate::wording::{capitalised, choices, step_as_done};

/// The columns for a choice's number, to the left of its words.
const NUMBER_WIDTH: u16 = 3;

pub struct PuzzleScreen {
    /// It is handed on, to show its results, once it is finished.
    session: Option<Session>,
    /// The question that is on screen. Once it is answered, the session is past it.
    at: Position,
    /// How many of the round's steps have been done to the deck that is shown.
    steps_shown: usize,
    said: Option<(Tone, String)>,
}

impl PuzzleScreen {
    /// The session must not be finished.
    pub fn new(session: Session) -> Self {
        Self {
            at: session.trainer().position(),
            session: Some(session),
            steps_shown: 0,
            said: None,
        }
    }

    fn puzzle(&self) -> Option<(&Puzzle, Question)> {
        self.session.as_ref()?.trainer().setup().puzzle_at(&self.at)
    }

    /// Whether the round on screen needs no more answers, and waits for Enter.
    fn is_solved(&self) -> bool {
        self.session
            .as_ref()
            .is_some_and(|session| session.trainer().position() != self.at)
    }

    fn choose(&mut self, choice: usize) {
        let Some(session) = &mut self.session else { return };
        for reply in session.obey(Command::Answer(choice)) {
            match reply {
                Reply::Answered(_, tone, text) => self.said = Some((tone, text)),
                Reply::Refused(expected) => self.said = Some((Tone::Hint, capitalised(&expected))),
                // This screen shows only the verdict on an answer.
                Reply::Judged(..)
                | Reply::Said(_)
                | Reply::Shown(_)
                | Reply::Repair(_)
                | Reply::Replaced(_)
                | Reply::Deck
                | Reply::Help
                | Reply::Quit => {}
            }
        }
        let now = session.trainer().position();
        // Once the step is found, the question of which slip follows at once, over the deck as that step left it. A new
        // round waits for Enter instead.
        if now != self.at && now.round == self.at.round && !session.trainer().is_finished() {
            self.at = now;
            self.steps_shown = choice;
        }
    }

    /// A first click on a step shows it, and a second chooses it. A slip is chosen at once.
    fn click(&mut self, choice: usize) {
        let is_step = matches!(self.puzzle(), Some((_, Question::WhichStep)));
        if is_step && choice != self.steps_shown {
            self.steps_shown = choice;
        } else {
            self.choose(choice);
        }
    }

    /// Goes to the next round, or after the last to the results.
    fn go_on(&mut self) -> Flow {
        let Some(mut session) = self.session.take() else {
            return Flow::Back;
        };
        if session.trainer().is_finished() {
            let opening = Opening { introduction: Vec::new(), session, notices: Vec::new() };
            return Flow::Replace(ScreenRequest::session(opening));
        }
        session.restart_clock();
        *self = Self::new(session);
        Flow::Stay
    }

    fn draw_choices(&self, canvas: &mut Canvas, area: Rect, choices: &[String], question: Question) {
        let title = match question {
            Question::WhichStep => "Their round",
            Question::WhichSlip => "Slips",
        };
        let inside = canvas.text_panel(area, title);
        let mut y = inside.y;
        for (number, choice) in (1..).zip(choices) {
            let is_in_view = question == Question::WhichStep && number == self.steps_shown;
            let style = if is_in_view {
                canvas.theme.selected()
            } else {
                Style::new()
            };
            let lines = Canvas::wrapped(choice, inside.width.saturating_sub(NUMBER_WIDTH), style);
            let spot = Rect { y, height: lines.len() as u16, ..inside }.intersection(inside);
            canvas.put(inside.x, y, Line::styled(number.to_string(), canvas.theme.accent()));
            let words = Rect {
                x: spot.x + NUMBER_WIDTH,
                width: spot.width.saturating_sub(NUMBER_WIDTH),
                ..spot
            };
            canvas.lines(words, lines);
            canvas.target(spot, Target::Row(number));
            y = spot.bottom() + 1;
        }
    }

    fn draw_dialogue(&self, canvas: &mut Canvas, area: Rect, session: &Session) {
        let (prompt, advice) = if self.is_solved() {
            (prose::GO_ON.into(), None)
        } else {
            (session.prompt(), Some(prose::HOW_TO_STEP.into()))
        };
        let mut said = Vec::new();
        if let Some(trouble) = session.trouble() {
            said.push((Tone::Wrong, trouble));
        }
        said.extend(self.said.clone());
        Dialogue { title: "", said, prompt, advice }.draw(canvas, area);
    }
}

impl Screen for PuzzleScreen {
    fn react(&mut self, intent: Intent, _desk: &Desk) -> Flow {
        match intent {
            Intent::Right | Intent::Down | Intent::Char(' ') => {
                self.steps_shown = (self.steps_shown + 1).min(Puzzle::STEPS.len())
            }
            Intent::Left | Intent::Up => self.steps_shown = self.steps_shown.saturating_sub(1),
            Intent::Enter if self.is_solved() => return self.go_on(),
            Intent::Char(digit @ '1'..='9') if !self.is_solved() => self.choose(usize::from(digit as u8 - b'0')),
            Intent::Press(Target::Row(choice)) if !self.is_solved() => self.click(choice),
            _ => return Flow::back_on(&intent),
        }
        Flow::Stay
    }

    fn draw(&self, canvas: &mut Canvas, area: Rect) {
        let Some(session) = &self.session else { return };
        let Some((puzzle, question)) = self.puzzle() else {
            return;
        };
        let Some(shown) = self.deck_on_show() else { return };
        let trainer = session.trainer();
        let rules = trainer.setup().rules;
        let table = Table::new(area);
        draw_header(canvas, table.header, trainer, &trainer.progress_at(&self.at));
        let title = match self.steps_shown {
            0 => "Before their round".into(),
            number => format!("After step {number}: {}", step_as_done(puzzle, number - 1, rules)),
        };
        let view = DeckView {
            deck: shown.deck,
            rules,
            marks: shown.marks,
            showing: Showing::Values,
            cursor: None,
        };
        view.draw(canvas, table.deck, table.cards, &title);
        self.draw_choices(canvas, table.side, &choices(puzzle, question, rules), question);
        self.draw_dialogue(canvas, table.words, session);
    }

    fn deck_on_show(&self) -> Option<MarkedDeck> {
        let (puzzle, _) = self.puzzle()?;
        // The last step reads the output card, and leaves the deck as it is.
        let deck = match self.steps_shown.min(puzzle.decks.len()) {
            0 => puzzle.start,
            steps => puzzle.decks[steps - 1],
        };
        let output = (self.steps_shown > puzzle.decks.len()).then_some(puzzle.output);
        Some(MarkedDeck { deck, marks: Marks::on(output.as_slice(), Mark::Clue) })
    }

    fn keys(&self) -> Vec<KeyHint> {
        let last = if self.is_solved() {
            ("Enter", "go on")
        } else {
            ("1-6", "answer")
        };
        KeyHint::list(&[("←", "step before"), ("→", "next step"), last])
    }

    fn escape(&self) -> &'static str {
        "menu"
    }

    fn may_leave(&mut self) -> bool {
        if self.session.as_mut().is_none_or(Session::may_leave) {
            return true;
        }
        self.said = Some((Tone::Wrong, prose::LEAVING_LOSES_THE_ANSWERS.into()));
        false
    }

    fn farewell(&self) -> Option<String> {
        self.session.as_ref()?.farewell()
    }
}
