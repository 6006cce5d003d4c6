//! Naming the slips that real cards have shown, without a search.

use super::recent::Recent;
use crate::cipher::{Card, Deck};
use crate::diagnosis::forecast::SeenSlip;
use crate::engine::{Action, Entry, Goal, HeldDeck, Plan, Position, RealAction, Setup, Verdict, attempt};
use crate::slips::{Neighbours, Slip, recognise};
use crate::work::{Move, Output, Task};

/// The slip behind a wrong letter or key number from the right output card.
pub fn slip_in_writing(setup: &Setup, at: &Position, card: Card, made: Move) -> Option<(Slip, Task)> {
    let task = match (made, card.key(), &setup.goal) {
        (Move::Letter(_), Some(key), Goal::Message(direction, text)) => {
            Task::Sum { text: text[at.letters], key, direction: *direction }
        }
        _ => Task::Key(card),
    };
    recognise(task, attempt(made, &at.deck), &at.deck, Neighbours::default(), setup.rules)
}

/// The slip, if one has a name, by which a right deck was taken to give this output.
pub fn slip_in_reading(setup: &Setup, deck: &Deck, output: Output) -> Option<(Slip, Task)> {
    Slip::that_reads(output, deck, setup.rules).map(|slip| (slip, Task::Output))
}

/// The slip with a name that the last of these entries has brought to light, if there is one.
pub fn slip_shown_by(plan: &Plan, entries: &[Entry]) -> Option<SeenSlip> {
    let (entry, earlier) = entries.split_last()?;
    let before = earlier.last().map(|before| before.verdict);
    match (entry.event.action, entry.verdict, before) {
        (_, Verdict::Right(Move::Output(card), _), Some(Verdict::Wrong { made, slip: None, .. })) => {
            slip_in_writing(&plan.setup, &entry.before, card, made).map(|(slip, task)| SeenSlip {
                slip,
                task,
                deck: entry.before.deck,
            })
        }
        (
            Action::Cards(RealAction::Held(deck, _)),
            Verdict::Held(HeldDeck::Right),
            Some(Verdict::Wrong { made: Move::Output(card), .. }),
        ) => slip_in_reading(&plan.setup, &deck, Output::Card(card)).map(|(slip, task)| SeenSlip { slip, task, deck }),
        (
            Action::Cards(RealAction::Held(deck, round)),
            Verdict::Held(HeldDeck::Wrong | HeldDeck::WrongAsReported),
            _,
        ) => {
            let mut work = Recent::of(earlier, entry.before.letters).stints(plan, round);
            // A wrong deck need not have the joker that the right one ends on.
            if let Some(last) = work.stints.last_mut() {
                last.report = None;
            }
            work.history(plan).slip_that_leaves(deck)
        }
        _ => None,
    }
}
