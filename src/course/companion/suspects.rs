//! The slips that could be behind a wrong report from real cards.

use super::deck_before;
use crate::cipher::{Deck, Direction, Keystream, Letter, Round};
use crate::course::Skill;
use crate::diagnosis::check::{Case, PossibleDeck};
use crate::diagnosis::{Cause, Habits};
use crate::engine::{Entry, Goal, Setup, Stage, Trainer, Verdict};
use crate::slips::Slip;
use crate::work::{Key, Move, Output, RoundDeck, Work};

/// The work of someone who wrote `letters` rightly and then reported `made`, from letter `first` of the message on.
fn reported(setup: &Setup, first: usize, letters: Vec<Letter>, outputs: Vec<Output>, made: Move) -> Work {
    let mut work = Work { outputs, ..Work::new(Direction::Encrypt) };
    match (made, &setup.goal) {
        (Move::Letter(letter), Goal::Message(direction, text)) => {
            let written = [letters, vec![letter]].concat();
            work = Work { outputs: work.outputs, ..Work::of_letters(*direction, text[first..].into(), written) };
        }
        (Move::Letter(key), _) => work.outputs.push(Output::Key(key)),
        (Move::Key(key), _) => work.outputs.push(Output::Key(Letter::wrapping(key as i32))),
        (Move::Output(card), _) => work.outputs.push(Output::Card(card)),
        _ => {}
    }
    work
}

/// Each deck that the learner could be holding after one slip, and that slip. `made` is the last thing in the log.
pub fn suspects(trainer: &Trainer, made: Move) -> Vec<PossibleDeck> {
    let (setup, key) = (trainer.setup(), trainer.setup().key());
    let mut stream = Keystream::new(key.deck(setup.rules), setup.rules);
    let cards: Vec<_> = (1..trainer.position().round).map(|_| stream.next_card()).collect();
    // Jokers need not have been reported, but those since the last letter were.
    let (earlier, jokers) =
        cards.split_at(cards.iter().rposition(|card| card.key().is_some()).map_or(0, |last| last + 1));
    let outputs =
        earlier.iter().filter_map(|card| card.key()).map(Output::Key).chain(jokers.iter().copied().map(Output::Card));
    let mut work = reported(setup, 0, trainer.letters(), outputs.collect(), made);

    let put_right = trainer.log().iter().rev().skip(1).find_map(|entry| match entry.verdict {
        Verdict::Noted => Some(entry.before.round),
        Verdict::Wrong { .. } if entry.before.stage == Stage::Output => Some(entry.before.round - 1),
        _ => None,
    });
    let put_right = put_right.filter(|&round| round <= trainer.position().round);
    work.round_decks.extend(put_right.map(|round| RoundDeck {
        round: Round::message(round),
        step: None,
        deck: deck_before(setup, round + 1),
    }));
    // Each slip is put right as it shows, so a habit can have built up only in keying or before the first report.
    let habits = if cards.is_empty() { Habits::Any } else { Habits::None };
    Case::new(key, setup.rules, work).map_or(Vec::new(), |case| case.possible_decks(habits))
}

/// The slip, if it was made in that very round, behind a wrong report and the deck that was then found to be held.
pub fn slip_behind(setup: &Setup, report: &Entry, held: Deck) -> Option<(Skill, Slip)> {
    let Verdict::Wrong { made, .. } = report.verdict else { return None };
    let mut work = reported(setup, report.before.letters, Vec::new(), Vec::new(), made);
    work.round_decks.push(RoundDeck { round: Round::message(1), step: None, deck: held });
    let case = Case::new(Key::Deck(deck_before(setup, report.before.round)), setup.rules, work).ok()?;
    match case.possible_decks(Habits::None).into_iter().next()?.slip.cause {
        Cause::Once(incident) => Some((Skill::of(incident.task), incident.slip)),
        Cause::SomeRearrangement | Cause::SeveralCards | Cause::Habit { .. } => None,
    }
}
