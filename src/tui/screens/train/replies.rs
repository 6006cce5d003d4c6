//! Bringing the trainer's screen up to date with what the session answers.

use super::state::{Interlude, Train};
use crate::engine::{Entry, Stage, Tone, Verdict};
use crate::session::Reply;
use crate::tui::screen::{Flow, ScreenRequest};
use crate::tui::screens::slides::Slides;
use crate::wording::capitalised;

impl Train {
    /// Shows the replies to something that the learner did, in place of whatever was said before.
    pub(super) fn hear(&mut self, mut replies: Vec<Reply>) -> Flow {
        self.said = None;
        // If that started a search which ends at once, its result is shown in the same frame.
        replies.extend(self.session.poll());
        self.show(replies)
    }

    pub(super) fn show(&mut self, replies: Vec<Reply>) -> Flow {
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
                Reply::Refused(expected) => self.said = Some((Tone::Hint, capitalised(&expected))),
                Reply::Said(text) => self.said = Some((Tone::Neutral, text)),
                Reply::Repair(instructions) => {
                    self.said = None;
                    return Flow::open(Slides::of_repair(instructions, rules));
                }
                Reply::Shown(slides) => return Flow::open(Slides::new("Your deck".into(), slides, rules, None)),
                Reply::Replaced(opening) => return Flow::Replace(ScreenRequest::Session(opening)),
                // This asks for the deck to be printed, which only `--plain` needs.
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
        let now = self.trainer().position();

        let is_miss_or_hint = matches!(entry.verdict, Verdict::Wrong { .. } | Verdict::Hinted(..));
        // In an exam a wrong move stands and the position moves on, so there is no second try to be ready for.
        if is_miss_or_hint && now == entry.before {
            self.gesture = self.gesture.after_a_miss(self.trainer());
        } else {
            self.reset_gesture();
        }

        let is_right = matches!(entry.verdict, Verdict::Right(..));
        let was_in_exercise = matches!(entry.before.stage, Stage::Exercise { .. });
        // Each exercise is a round of its own, and may have several tasks.
        let has_moved_on = now.round > entry.before.round || now.stage == Stage::Done;
        let has_ended_exercise = is_right && was_in_exercise && has_moved_on;
        self.interlude = has_ended_exercise.then(|| Interlude::ExerciseDone(Box::new(entry)));
        self.show_last_wrong_move();
    }
}
