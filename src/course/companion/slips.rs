//! Naming the slips that real cards have shown, without a search.

use super::recent::Recent;
use crate::cipher::{Card, Deck};
use crate::diagnosis::forecast::SeenSlip;
use crate::engine::{Action, Entry, Goal, HeldDeck, Plan, Position, RealAction, Setup, Verdict, attempt};
use crate::slips::{Neighbours, Slip, recognise};
use crate::work::{Move, Output, Task};

/// The slip behind a wrong letter or key number from the right output card.
pub fn slip_in_writing(setup: &Setup, at: &Position, card: Card, made: Move) -> Option<(Slip, Task)> {
    let task = match (made, setup.rules.key(card), &setup.goal) {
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
    let verdict_before = earlier.last().map(|before| before.verdict);

    // The right output card after a wrong answer shows that the slip was in what was made of the card.
    if let Verdict::Right(Move::Output(card), _) = entry.verdict
        && let Some(Verdict::Wrong { made, slip: None, .. }) = verdict_before
    {
        let (slip, task) = slip_in_writing(&plan.setup, &entry.before, card, made)?;
        // A letter that no named slip gives may as well come from a wrong key number as from a wrong sum.
        return (slip != Slip::WrongSum).then_some(SeenSlip { slip, task, deck: entry.before.deck });
    }

    let Action::Cards(RealAction::Held(deck, round)) = entry.event.action() else {
        return None;
    };
    match (entry.verdict, verdict_before) {
        // A right deck after a wrong output card shows that the slip was in reading the deck.
        (Verdict::Held(HeldDeck::Right), Some(Verdict::Wrong { made: Move::Output(card), .. })) => {
            let (slip, task) = slip_in_reading(&plan.setup, &deck, Output::Card(card))?;
            Some(SeenSlip { slip, task, deck })
        }
        (Verdict::Held(HeldDeck::Wrong | HeldDeck::WrongAsReported), _) => {
            let mut work = Recent::of(earlier, entry.before.letters).stints(plan, round);
            // A wrong deck need not have the joker that the right one ends on.
            work.set_last_report(None);
            work.history(plan).slip_that_leaves(deck)
        }
        _ => None,
    }
}
