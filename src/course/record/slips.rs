//! The slips that a session's log shows.

use crate::course::companion::slip_shown_by;
use crate::diagnosis::forecast::SeenSlip;
use crate::engine::Trainer;

/// Each slip with a name that the learner made in this session, as far as that may be told.
pub fn slips_seen(trainer: &Trainer) -> Vec<SeenSlip> {
    let log = trainer.disclosed_log();
    let mut seen = Vec::new();
    for (index, entry) in log.iter().enumerate().skip(trainer.setup().inherited) {
        // The same wrong move again is the same slip.
        if index > 0 && log[index - 1].verdict == entry.verdict {
            continue;
        }
        if let Some(miss) = trainer.miss(entry) {
            if let Some((slip, task)) = miss.slip() {
                seen.push(SeenSlip { slip, task, deck: entry.before.deck });
            }
        } else if trainer.has_real_cards() {
            seen.extend(slip_shown_by(&trainer.plan, &log[..=index]));
        }
    }
    seen
}
