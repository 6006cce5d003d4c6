//! What one session says about the learner.

use std::time::Duration;

use super::companion::slip_shown_by;
use super::{Lesson, Skill};
use crate::engine::{Action, Entry, Hands, Level, Stage, Trainer, Verdict};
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
        let log = trainer.disclosed_log();
        let own = log.get(setup.inherited..).unwrap_or_default();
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
            slips: (setup.inherited..log.len()).filter_map(|index| slip_at(trainer, index)).collect(),
            letter_seconds: letter_seconds(own, trainer, away),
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
        Verdict::Wrong { .. } => trainer.miss(&log[index])?.slip()?,
        _ if trainer.has_real_cards() => slip_shown_by(&trainer.plan, &log[..=index])?,
        _ => return None,
    };
    Some((Skill::of(task), slip))
}

fn letter_seconds(entries: &[Entry], trainer: &Trainer, away: Duration) -> Vec<f64> {
    let mut entries = entries.to_vec();
    entries.retain(|entry| matches!(entry.before.stage, Stage::Update { .. } | Stage::Output | Stage::Letter(_)));
    let letters = entries.chunk_by(|one, next| one.before.letters == next.before.letters);
    let fair = letters.filter(|letter| is_fairly_timed(letter, trainer, away));
    fair.map(|letter| letter.iter().map(|entry| entry.event.took.as_secs_f64()).sum()).collect()
}

/// Whether these entries are the whole work of one letter, and nothing else.
fn is_fairly_timed(letter: &[Entry], trainer: &Trainer, away: Duration) -> bool {
    let first = &letter[0];
    let is_from_the_start = matches!(first.before.stage, Stage::Update { step: 0 } | Stage::Output) && first.unaided;
    let is_finished = first.before.letters < trainer.position().letters;
    let is_all_moves =
        letter.iter().all(|entry| matches!(entry.event.action, Action::Move(_)) && entry.event.took < away);
    // An exam lets a guess stand, and a guess takes no time.
    let is_guessed = trainer.setup().level == Level::Exam && letter.iter().any(Entry::is_mistake);
    is_from_the_start && is_finished && is_all_moves && !is_guessed
}
