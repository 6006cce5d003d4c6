//! What one session says about the learner.

use std::time::Duration;

use super::companion::slip_shown_by;
use super::{Lesson, Skill};
use crate::engine::{Action, Entry, Hands, Stage, Trainer, Verdict};
use crate::slips::Slip;

/// A first, unhinted try at a task.
#[derive(Clone, Copy, Debug)]
pub struct Try {
    pub skill: Skill,
    pub is_right: bool,
    /// None if the learner seems to have been away.
    pub seconds: Option<f64>,
}

#[derive(Clone, Debug)]
pub struct Record {
    pub(super) hands: Hands,
    pub(super) tries: Vec<Try>,
    pub(super) slips: Vec<(Skill, Slip)>,
    /// The time for each letter that was worked without a hint, an undo or a break.
    pub(super) letter_seconds: Vec<f64>,
    pub(super) finished_lesson: Option<&'static Lesson>,
}

impl Record {
    pub fn of(trainer: &Trainer) -> Self {
        let setup = trainer.setup();
        let first = if trainer.is_silent() { usize::MAX } else { setup.inherited };
        let own = trainer.log().get(first..).unwrap_or_default();
        // One report from real cards covers a whole round, or two.
        let away = Duration::from_secs(if setup.hands == Hands::RealCards { 600 } else { 120 });
        let tried = |entry: &Entry| match entry.verdict {
            Verdict::Right(_, task) | Verdict::Wrong { task, .. } if entry.unaided && setup.hands == Hands::Screen => {
                let seconds = Some(entry.event.took).filter(|&took| took < away).map(|took| took.as_secs_f64());
                Some(Try { skill: Skill::of(task), is_right: !entry.is_mistake(), seconds })
            }
            _ => None,
        };
        Self {
            hands: setup.hands,
            tries: own.iter().filter_map(tried).collect(),
            slips: (trainer.log().len() - own.len()..trainer.log().len())
                .filter_map(|index| slip_at(trainer, index))
                .collect(),
            letter_seconds: letter_seconds(own, trainer.position().letters, away),
            finished_lesson: Lesson::of(setup).filter(|_| trainer.is_complete() && !own.is_empty()),
        }
    }
}

/// The slip that the log's entry with this index made or brought to light.
fn slip_at(trainer: &Trainer, index: usize) -> Option<(Skill, Slip)> {
    let log = trainer.log();
    let verdict = log[index].verdict;
    // The same wrong move again is the same slip.
    if index > 0 && log[index - 1].verdict == verdict {
        return None;
    }
    let (slip, task) = match verdict {
        Verdict::Wrong { slip, .. } => slip?,
        _ if trainer.has_real_cards() => slip_shown_by(&trainer.plan, &log[..=index])?,
        _ => return None,
    };
    Some((Skill::of(task), slip))
}

fn letter_seconds(entries: &[Entry], letters_done: usize, away: Duration) -> Vec<f64> {
    let in_message =
        |entry: &&Entry| matches!(entry.before.stage, Stage::Update { .. } | Stage::Output | Stage::Letter(_));
    let entries: Vec<_> = entries.iter().filter(in_message).collect();
    let letters = entries.chunk_by(|one, next| one.before.letters == next.before.letters);
    let is_fair = |letter: &&[&Entry]| {
        let is_plain_move = |entry: &&Entry| matches!(entry.event.action, Action::Move(_)) && entry.event.took < away;
        let from_the_start = matches!(letter[0].before.stage, Stage::Update { step: 0 } | Stage::Output);
        from_the_start
            && letter[0].unaided
            && letter[0].before.letters < letters_done
            && letter.iter().all(is_plain_move)
    };
    letters.filter(is_fair).map(|letter| letter.iter().map(|entry| entry.event.took.as_secs_f64()).sum()).collect()
}
