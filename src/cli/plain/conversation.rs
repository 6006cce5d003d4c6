//! One session in plain lines: a prompt, a typed line and its replies, over and over.

use std::io::{self, IsTerminal};

use anyhow::Result;

use super::input::{InputLine, next_command, next_line};
use super::printer::Printer;
use crate::cipher::{Deck, Rules};
use crate::cli::console;
use crate::cli::error::CliError;
use crate::cli::progress_bar::ProgressBar;
use crate::course::Slide;
use crate::engine::{Hands, Stage, Tone};
use crate::session::{Opening, Reply, Session, Typist};
use crate::wording::commands::plain::{
    HOW_TO_RETRY, HOW_TO_TURN_THE_PAGE, deck_rows, greeting, help_lines, marked_deck_rows, move_prompt,
    numbered_choices, puzzle_round, thumbed_deck, thumbing_prompt,
};
use crate::wording::session::{HOW_TO_SAVE_ELSEWHERE, LEAVING_LOSES_THE_SESSION};
use crate::work::Task;

/// Shows the introduction, then plays the session until it is quit or the input ends. Returns any that is to follow it.
pub fn play(opening: Opening, printer: Printer) -> Result<Option<Opening>> {
    console::notes(&opening.notices);
    let mut conversation = Conversation {
        session: opening.session,
        printer,
        deck_shown: None,
        is_trouble_told: false,
    };
    conversation.begin(&opening.introduction)?;
    let next = conversation.take_lines()?;
    conversation.leave()?;
    Ok(next)
}

struct Conversation {
    session: Session,
    printer: Printer,
    /// The deck that a prompt last read out. None if the next prompt that has a deck must read it out.
    deck_shown: Option<Deck>,
    /// Whether the learner has been warned that the session is not being saved.
    is_trouble_told: bool,
}

impl Conversation {
    fn begin(&mut self, introduction: &[Slide]) -> Result<()> {
        self.printer.say(&greeting(self.session.trainer().setup()))?;
        self.show_slides(introduction)?;
        if !io::stdin().is_terminal() {
            self.session.typist = Typist::Script;
        }
        self.tell_results()?;
        self.session.restart_clock();
        Ok(())
    }

    /// Returns the session that takes the place of this one, if a line asks for that.
    fn take_lines(&mut self) -> Result<Option<Opening>> {
        loop {
            self.warn_of_trouble();
            self.prompt()?;
            let mut replies = match next_command()? {
                InputLine::Text(line) => self.session.submit(&line),
                InputLine::Unreadable(error) => vec![Reply::Refused(error.to_string())],
                InputLine::End => return Ok(None),
            };
            self.answer_line(&replies)?;
            match replies.pop() {
                Some(Reply::Quit) if self.may_leave() => return Ok(None),
                Some(Reply::Replaced(opening)) if self.may_leave() => return Ok(Some(*opening)),
                _ => {}
            }
        }
    }

    /// A person who is about to lose work is stopped once, so that they can save it. A script cannot heed that.
    fn may_leave(&mut self) -> bool {
        if !io::stdin().is_terminal() || self.session.may_leave() {
            return true;
        }
        self.warn_of_trouble();
        console::tell("warning", LEAVING_LOSES_THE_SESSION);
        false
    }

    fn leave(mut self) -> Result<()> {
        // A session that could not be saved gets one more try before it is lost.
        self.session.try_saving_again();
        if let Some(loss) = self.session.loss() {
            return Err(CliError::SessionNotSaved(loss).into());
        }
        if let Some(farewell) = self.session.farewell() {
            console::note(&farewell);
        }
        Ok(())
    }

    fn warn_of_trouble(&mut self) {
        let trouble = self.session.trouble();
        if let Some(trouble) = &trouble
            && !self.is_trouble_told
        {
            console::tell("warning", &format!("{trouble} {HOW_TO_SAVE_ELSEWHERE}"));
        }
        self.is_trouble_told = trouble.is_some();
    }

    fn prompt(&mut self) -> Result<()> {
        let rules = self.rules();
        if let Some((thumbing, purpose)) = self.session.thumbing() {
            if self.deck_shown != Some(thumbing.shown()) {
                self.deck_shown = Some(thumbing.shown());
                self.printer.say(&thumbed_deck(thumbing, purpose, rules))?;
            }
            return self.printer.say(&thumbing_prompt(thumbing, &self.session.prompt(), rules));
        }
        // Any questions about a real deck are over, and the next ones start by showing a deck, even the same one.
        if self.session.trainer().has_real_cards() {
            self.deck_shown = None;
        }
        self.show_puzzle()?;

        let trainer = self.session.trainer();
        if trainer.is_finished() {
            return self.printer.say(&self.session.prompt());
        }
        if self.needs_deck() {
            self.deck_shown = Some(trainer.deck());
            self.printer.say(&deck_rows(&trainer.deck(), rules))?;
        }
        // A question about the real deck is not the step that is due, so it does not go under that step's name.
        let step_name = if self.session.is_inquiring() {
            None
        } else {
            trainer.step_name()
        };
        self.printer.say(&move_prompt(trainer, step_name, &self.session.prompt()))
    }

    /// The deck is long to listen to, so it is read out only when it is new or has to be counted through.
    fn needs_deck(&self) -> bool {
        let trainer = self.session.trainer();
        if trainer.setup().hands != Hands::Screen {
            return false;
        }
        let has_changed = self.deck_shown != Some(trainer.deck());
        let starts_exercise = trainer.position().stage == Stage::Exercise { task: 0 };
        match trainer.announced_task() {
            Some(Task::Value(_) | Task::Key(_) | Task::Sum { .. }) => false,
            Some(Task::Output) => has_changed,
            // The learner follows their own moves, so a deck is new only at the start, or when an exercise deals one.
            Some(Task::Deck(_)) | None => self.deck_shown.is_none() || (starts_exercise && has_changed),
        }
    }

    /// A puzzle's round when it is new, and the choices for each of its questions.
    fn show_puzzle(&mut self) -> Result<()> {
        let trainer = self.session.trainer();
        let Some((puzzle, question)) = trainer.setup().puzzle_at(&trainer.position()) else {
            return Ok(());
        };
        let rules = trainer.setup().rules;
        if self.deck_shown != Some(puzzle.start) {
            self.deck_shown = Some(puzzle.start);
            self.printer.say(&puzzle_round(puzzle, rules))?;
        }
        self.printer.say_each(&numbered_choices(puzzle, question, rules))
    }

    /// Shows the replies to a line, and all that follows from them.
    fn answer_line(&mut self, replies: &[Reply]) -> Result<()> {
        let was_deck_judged = replies.iter().any(|reply| matches!(reply, Reply::Judged(..)));
        let was_action_taken = replies.iter().any(|reply| matches!(reply, Reply::Answered(..)));
        // After any verdict or receipt about a real deck, the next question reads its deck out, even the same one.
        if was_deck_judged {
            self.deck_shown = None;
        }
        self.show_replies(replies)?;
        self.await_search()?;
        if was_action_taken {
            self.tell_results()?;
        }
        Ok(())
    }

    /// Waits for any search that a line has started, and says so if it is slow.
    fn await_search(&mut self) -> Result<()> {
        let mut replies = self.session.poll();
        if self.session.is_working() {
            // Whether this is said depends on timing, and stdout must be the same on every run.
            self.printer.note(&self.session.prompt());
            let bar = ProgressBar::of_percent("searching");
            replies = self.session.wait(|percent| bar.show(percent.into()));
        }
        self.show_replies(&replies)
    }

    /// Says nothing until the session has results.
    fn tell_results(&self) -> Result<()> {
        // An exam's first line is its verdict. That is in the summary, which follows.
        let skipped = usize::from(self.session.trainer().exam_result().is_some());
        for (_, line) in self.session.results_lines().iter().skip(skipped) {
            self.printer.say(line)?;
        }
        if self.session.can_retry() {
            self.printer.say(HOW_TO_RETRY)?;
        }
        Ok(())
    }

    fn show_replies(&self, replies: &[Reply]) -> Result<()> {
        for reply in replies {
            self.show_reply(reply)?;
        }
        Ok(())
    }

    fn show_reply(&self, reply: &Reply) -> Result<()> {
        let printer = self.printer;
        let trainer = self.session.trainer();
        let rules = self.rules();
        match reply {
            Reply::Answered(_, Tone::Hint, text) => printer.say(&format!("hint: {text}")),
            Reply::Answered(_, Tone::Wrong, text) | Reply::Judged(Tone::Wrong, text) => printer.wrong(text),
            Reply::Answered(_, Tone::Right | Tone::Neutral, text)
            | Reply::Judged(Tone::Right | Tone::Neutral | Tone::Hint, text) => printer.ok(text),
            Reply::Refused(reason) => printer.error(reason),
            Reply::Said(text) => printer.say(text),
            Reply::Shown(slides) => self.show_slides(slides),
            Reply::Repair(instructions) => {
                printer.say_each(&instructions.lines)?;
                if let Some(deck) = &instructions.to_lay_out {
                    printer.say(&deck_rows(deck, rules))?;
                }
                Ok(())
            }
            Reply::Deck => match self.session.thumbing() {
                Some((thumbing, purpose)) => printer.say(&thumbed_deck(thumbing, purpose, rules)),
                None => printer.say(&deck_rows(&trainer.deck(), rules)),
            },
            Reply::Help => printer.say_each(&help_lines(trainer)),
            Reply::Replaced(_) | Reply::Quit => Ok(()),
        }
    }

    /// A slide's deck is left out if it looks the same as the one before. A person at a terminal turns each page.
    fn show_slides(&self, slides: &[Slide]) -> Result<()> {
        if slides.is_empty() {
            return Ok(());
        }
        let mut previous: Option<&Slide> = None;
        for slide in slides {
            if previous.is_some() && io::stdin().is_terminal() {
                self.printer.say(HOW_TO_TURN_THE_PAGE)?;
                next_line()?;
            }
            if previous.is_none_or(|previous| previous.deck != slide.deck || previous.marks != slide.marks) {
                let rows = marked_deck_rows(&slide.deck, &slide.marks, self.rules());
                self.printer.say(&format!("\n{rows}"))?;
            }
            self.printer.say(&format!("\n{}", slide.text))?;
            previous = Some(slide);
        }
        self.printer.blank_line()
    }

    fn rules(&self) -> Rules {
        self.session.trainer().setup().rules
    }
}
