//! Which screen a session opens on.

use super::puzzle::PuzzleScreen;
use super::slides::Slides;
use super::train::Train;
use crate::course::Lesson;
use crate::session::Opening;
use crate::tui::screen::Screen;

/// The screen for a session, behind any slides that introduce it.
pub fn session_screen(opening: Opening) -> Box<dyn Screen> {
    let Opening { introduction, session, notices } = opening;
    let trainer = session.trainer();
    if trainer.setup().puzzle_at(&trainer.position()).is_some() {
        return Box::new(PuzzleScreen::new(session));
    }
    // Once a lesson has moves in it, any slides are about laying the deck out, and are not the lesson's own pages.
    let fresh_lesson = Lesson::of(trainer.setup()).filter(|_| trainer.log().is_empty());
    let rules = trainer.setup().rules;
    let train = Box::new(Train::new(session, &notices));
    if introduction.is_empty() {
        return train;
    }
    match fresh_lesson {
        Some(lesson) => Box::new(Slides::of_lesson(lesson, introduction, rules, train)),
        None => Box::new(Slides::new("Your deck".into(), introduction, rules, Some(train))),
    }
}
