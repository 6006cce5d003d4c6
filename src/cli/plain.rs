//! The trainer as lines of text, for screen readers and pipes.

use std::io::{self, BufRead, IsTerminal, Read};

use anyhow::{Result, bail};

use super::console;
use crate::cipher::{Card, Deck, SuitOrder};
use crate::course::{Slide, Thumbing, title_of};
use crate::engine::{Hands, Marks, Stage, Tone, Trainer};
use crate::notation::{Command, ascii, decode};
use crate::session::{Opening, Reply, Session, Typist};
use crate::slips::reference;
use crate::wording::{Purpose, choices, step_as_done, thumbing_example, thumbing_title};
use crate::work::Task;

const LINE_LIMIT: u64 = 4096;

pub struct Plain {
    pub ascii: bool,
}

impl Plain {
    /// Shows `introduction`, then plays the session until it is quit or the input ends. Returns any that is to follow it.
    pub fn run(&self, introduction: &[Slide], mut session: Session) -> Result<Option<Opening>> {
        let setup = session.trainer().setup();
        self.say(&format!(
            "{}. Type help for the moves, deck to see the cards, or quit to stop.",
            title_of(setup)
        ))?;
        self.show(introduction, setup.rules.suit_order)?;
        if !io::stdin().is_terminal() {
            session.typist = Typist::Script;
        }
        self.tell_results(&session)?;
        session.restart_clock();
        let (mut deck_shown, mut trouble_told) = (None, false);
        loop {
            if let Some(trouble) = session.trouble().filter(|_| !trouble_told) {
                console::tell("warning", &trouble);
            }
            trouble_told = session.trouble().is_some();
            self.prompt(&session, &mut deck_shown)?;
            let replies = match next_command()? {
                None => break,
                Some(Ok(line)) => session.submit(&line),
                Some(Err(unreadable)) => vec![Reply::Refused(unreadable)],
            };
            if replies.iter().any(|reply| matches!(reply, Reply::Judged(..))) {
                deck_shown = None;
            }
            self.replies(&replies, &session)?;
            self.await_search(&mut session)?;
            if replies.iter().any(|reply| matches!(reply, Reply::Answered(..))) {
                self.tell_results(&session)?;
            }
            match replies.into_iter().last() {
                Some(Reply::Quit) => break,
                Some(Reply::Replaced(opening)) => return leave(session).map(|()| Some(*opening)),
                _ => {}
            }
        }
        leave(session).map(|()| None)
    }

    fn tell_results(&self, session: &Session) -> Result<()> {
        // An exam's verdict is in the summary, which follows.
        let skipped = usize::from(session.trainer().exam_result().is_some());
        session
            .results_lines()
            .iter()
            .skip(skipped)
            .try_for_each(|(_, line)| self.say(line))?;
        if session.can_retry() {
            self.say("Type retry to do just those that you missed again.")
        } else {
            Ok(())
        }
    }

    /// A puzzle's round when it is new, and the choices for each of its questions.
    fn show_puzzle(&self, trainer: &Trainer, deck_shown: &mut Option<Deck>) -> Result<()> {
        let Some((puzzle, question)) = trainer.setup().puzzle_at(&trainer.position()) else {
            return Ok(());
        };
        let rules = trainer.setup().rules;
        if deck_shown.replace(puzzle.start) != Some(puzzle.start) {
            self.say(&format!(
                "\nBefore their round:\n{}",
                rows(&puzzle.start, &Marks::default(), rules.suit_order)
            ))?;
            for (index, deck) in puzzle.decks.iter().enumerate() {
                let heading = format!("After step {}, {}", index + 1, step_as_done(puzzle, index, rules));
                self.say(&format!("{heading}:\n{}", rows(deck, &Marks::default(), rules.suit_order)))?;
            }
        }
        (1..)
            .zip(choices(puzzle, question, rules))
            .try_for_each(|(number, choice)| self.say(&format!("  {number}. {choice}")))
    }

    /// Waits for any search that a line has started, and says so if it is slow.
    fn await_search(&self, session: &mut Session) -> Result<()> {
        let mut replies = session.poll();
        if session.is_working() {
            self.say(&session.prompt())?;
            replies = session.wait();
        }
        self.replies(&replies, session)
    }

    fn replies(&self, replies: &[Reply], session: &Session) -> Result<()> {
        replies.iter().try_for_each(|reply| self.reply(reply, session))
    }

    fn reply(&self, reply: &Reply, session: &Session) -> Result<()> {
        let (trainer, rules) = (session.trainer(), session.trainer().setup().rules);
        match reply {
            Reply::Answered(_, Tone::Hint, text) => self.say(&format!("hint: {text}")),
            Reply::Answered(_, Tone::Wrong, text) | Reply::Judged(Tone::Wrong, text) => {
                self.print(&format!("wrong: {text}"))
            }
            Reply::Answered(_, _, text) | Reply::Judged(_, text) => self.print(&format!("ok: {text}")),
            Reply::Repair(instructions) => {
                instructions.lines.iter().try_for_each(|line| self.say(line))?;
                instructions
                    .to_lay_out
                    .iter()
                    .try_for_each(|deck| self.say(&rows(deck, &Marks::default(), rules.suit_order)))
            }
            Reply::Deck if let Some((thumbing, purpose)) = session.thumbing() => {
                self.show_thumbed(thumbing, purpose, rules.suit_order)
            }
            Reply::Refused(expected) => self.print(&format!("error: {expected}")),
            Reply::Said(text) => self.say(text),
            Reply::Shown(slides) => self.show(slides, rules.suit_order),
            Reply::Deck => self.say(&rows(&trainer.deck(), &Marks::default(), rules.suit_order)),
            Reply::Help => {
                let guide: &[_] = if trainer.has_real_cards() {
                    &Command::REAL_CARDS_GUIDE
                } else {
                    &Command::GUIDE
                };
                let moves = guide.iter().map(|(typed, does)| format!("  {typed:<18} {does}"));
                moves
                    .chain(reference::rules(trainer.deck().size(), rules))
                    .try_for_each(|line| self.say(&line))?;
                self.say(&Task::Value(trainer.deck().top()).rule(&trainer.deck(), rules))
            }
            Reply::Replaced(_) | Reply::Quit => Ok(()),
        }
    }

    /// The deck is long to listen to, so it is read out only when it is new or has to be counted through.
    fn prompt(&self, session: &Session, deck_shown: &mut Option<Deck>) -> Result<()> {
        if let Some((thumbing, purpose)) = session.thumbing() {
            return self.ask_about_deck(session, thumbing, purpose, deck_shown);
        }
        if session.trainer().has_real_cards() {
            *deck_shown = None;
        }
        let (trainer, deck) = (session.trainer(), session.trainer().deck());
        let (setup, task) = (trainer.setup(), trainer.announced_task());
        self.show_puzzle(trainer, deck_shown)?;
        let needs_deck = match (trainer.position().stage, task) {
            (Stage::Done, _) | (_, Some(Task::Value(_) | Task::Key(_) | Task::Sum { .. })) => false,
            (Stage::Exercise { task: 0 }, _) | (_, Some(Task::Output)) => *deck_shown != Some(deck),
            _ => deck_shown.is_none(),
        };
        if needs_deck && setup.hands == Hands::Screen {
            *deck_shown = Some(deck);
            self.say(&rows(&deck, &Marks::default(), setup.rules.suit_order))?;
        }
        if trainer.is_finished() {
            return self.say(&session.prompt());
        }
        let on_screen = task.filter(|_| setup.hands == Hands::Screen);
        let clue = on_screen.filter(|task| trainer.shows_values() && matches!(task, Task::Deck(_) | Task::Output));
        let extras = [
            clue.map(|task| task.clue(&deck, setup.rules)),
            on_screen.map(|task| format!("Type {}.", trainer.how_to_type(task))),
            trainer
                .letter_in_hand()
                .filter(|_| task.is_none())
                .map(|letter| format!("This round is for {letter}.")),
        ];
        let extras: String = extras.into_iter().flatten().map(|extra| format!(" {extra}")).collect();
        let step_name = trainer
            .step_name()
            .filter(|_| !session.is_inquiring())
            .map_or(String::new(), |name| format!("{name}. "));
        self.say(&format!("next ({}): {step_name}{}{extras}", trainer.progress(), session.prompt()))
    }

    fn ask_about_deck(
        &self,
        session: &Session,
        thumbing: &Thumbing,
        purpose: Purpose,
        deck_shown: &mut Option<Deck>,
    ) -> Result<()> {
        let order = session.trainer().setup().rules.suit_order;
        if deck_shown.replace(thumbing.shown()) != Some(thumbing.shown()) {
            self.show_thumbed(thumbing, purpose, order)?;
        }
        let example = if thumbing.half_answer().is_none() {
            thumbing_example(thumbing, order)
        } else {
            String::new()
        };
        self.say(format!("next (your deck): {} {example}", session.prompt()).trim_end())
    }

    fn show_thumbed(&self, thumbing: &Thumbing, purpose: Purpose, order: SuitOrder) -> Result<()> {
        self.say(&format!(
            "{}:\n{}",
            thumbing_title(purpose),
            rows(&thumbing.shown(), &thumbing.marks(), order)
        ))
    }

    fn show(&self, slides: &[Slide], order: SuitOrder) -> Result<()> {
        let mut shown = None;
        for (index, slide) in slides.iter().enumerate() {
            if shown.replace((slide.deck, &slide.marks)) != Some((slide.deck, &slide.marks)) {
                self.say(&format!("\n{}", rows(&slide.deck, &slide.marks, order)))?;
            }
            self.say(&format!("\n{}", slide.text))?;
            if io::stdin().is_terminal() && index + 1 < slides.len() {
                self.say("(Enter to go on)")?;
                next_line()?;
            }
        }
        if slides.is_empty() { Ok(()) } else { self.print("") }
    }

    /// Prints lines that are not the answer to a move, and so must not start like one.
    fn say(&self, text: &str) -> Result<()> {
        text.lines().try_for_each(|line| {
            let looks_like_answer = ["ok", "wrong", "error"]
                .iter()
                .any(|word| line.to_lowercase().starts_with(word));
            self.print(&format!("{}{line}", if looks_like_answer { "- " } else { "" }))
        })
    }

    fn print(&self, line: &str) -> Result<()> {
        if self.ascii {
            console::print(ascii(line))
        } else {
            console::print(line)
        }
    }
}

fn leave(mut session: Session) -> Result<()> {
    if session.trouble().is_some()
        && let Reply::Refused(cause) = session.save(None)
    {
        bail!("the session was not saved: {cause}");
    }
    if let Some(farewell) = session.farewell() {
        console::note(&farewell);
    }
    Ok(())
}

/// The deck in rows of nine, each led by its first position. Marked cards are starred.
fn rows(deck: &Deck, marks: &Marks, order: SuitOrder) -> String {
    let cell = |&card: &Card| format!("{:>4}{}", order.face(card), if marks.of(card).is_some() { '*' } else { ' ' });
    let row = |(index, cards): (usize, &[Card])| {
        format!("{:>4}:{}", 9 * index + 1, cards.iter().map(cell).collect::<String>())
    };
    deck.cards()
        .chunks(9)
        .enumerate()
        .map(row)
        .map(|row| row.trim_end().to_owned())
        .collect::<Vec<_>>()
        .join("\n")
}

/// The next line that is neither blank nor a comment.
fn next_command() -> Result<Option<Result<String, String>>> {
    loop {
        match next_line()? {
            Some(Ok(line)) if line.is_empty() || line.starts_with('#') => {}
            other => return Ok(other),
        }
    }
}

fn next_line() -> Result<Option<Result<String, String>>> {
    let (mut stdin, mut bytes) = (io::stdin().lock(), Vec::new());
    if stdin.by_ref().take(LINE_LIMIT).read_until(b'\n', &mut bytes)? == 0 {
        return Ok(None);
    }
    if bytes.len() as u64 == LINE_LIMIT && !bytes.ends_with(b"\n") {
        stdin.skip_until(b'\n')?;
        return Ok(Some(Err(format!("the line is over {LINE_LIMIT} bytes; expected one move"))));
    }
    // Moves are ASCII or nearly, so UTF-16 is read by dropping its mark and its zeros.
    bytes.retain(|&byte| !matches!(byte, 0 | 0xFE | 0xFF));
    Ok(Some(
        decode(&bytes)
            .map(|line| line.trim().to_owned())
            .map_err(|error| error.to_string()),
    ))
}
