//! What the search is told about the user's work.

use std::ops::RangeInclusive;

use super::cursor::WorkCursor;
use super::evidence::deck_worth;
use crate::cipher::{Deck, Round};
use crate::diagnosis::problem::Outcome;
use crate::diagnosis::search::{Breadth, Moment, Searchable, Sighting, Tuning};
use crate::slips::{BIT, Bits, Habit, PlacedSlip, Player, Slip, Spot, letter_worth};
use crate::work::{Spelling, Work};

const OF_COPYING: [Slip; 6] = [
    Slip::WrongSum,
    Slip::LetterDropped,
    Slip::LetterDoubled,
    Slip::LetterAdded,
    Slip::MessageLetterSkipped,
    Slip::MessageLetterRepeated,
];
const OUT_OF_STEP: [Slip; 2] = [Slip::KeyDropped, Slip::KeyUsedTwice];
const FROM_ZERO: [Slip; 2] = [Slip::KeyLetterFromZero, Slip::KeyNumberFromZero];

impl Searchable for Work {
    const TUNING: Tuning = Tuning {
        is_exact: true,
        // The first is enough to try every single slip.
        breadths: &[
            Breadth { reach: 5 * BIT, parents: 8, width: 200_000 },
            Breadth { reach: 18 * BIT, parents: 160, width: 200_000 },
            Breadth { reach: 27 * BIT, parents: 600, width: 200_000 },
        ],
        give_up_below_peak: 45 * BIT,
        most_claims: 20,
        // A wrong letter rules a guess out at once, so none is given up for being slow.
        pace: 0,
        slack: 0,
        hasty_slack: 0,
        near: 10,
        least_worth: 0,
        margin: 3 * BIT,
        cluster_margin: 16 * BIT,
    };

    fn slips(&self, round: Round) -> Vec<PlacedSlip> {
        let has_letters = !self.written().is_empty();
        let mut placed = Vec::new();
        placed.extend(placed_at(round, Spot::Output, &Slip::of_output()));
        placed.extend(placed_at(round, Spot::Key, &Slip::KEY));
        placed.extend(placed_at(round, Spot::Key, &OUT_OF_STEP));
        if self.has_outputs() {
            // Only a note of the key number can tell a misread card from a wrong sum.
            placed.push(PlacedSlip::new(round, Spot::Key, Slip::WrongKey));
        }
        if has_letters {
            placed.extend(placed_at(round, Spot::Writing, &Slip::ARITHMETIC));
            placed.extend(placed_at(round, Spot::Writing, &OF_COPYING));
        }
        // With both written down, a slip can be in one and not in the other.
        if has_letters && self.has_outputs() {
            placed.extend(placed_at(round, Spot::Writing, &OUT_OF_STEP));
            placed.push(PlacedSlip::new(round, Spot::List, Slip::WrongKey));
            placed.extend(placed_at(round, Spot::List, &OUT_OF_STEP));
        }
        placed
    }

    fn habits(&self) -> Vec<Habit> {
        let mut habits = Vec::new();
        if !self.written().is_empty() {
            habits.extend(Slip::ARITHMETIC.map(|slip| Habit::always(slip, &[Spot::Writing])));
        }
        if self.has_outputs() {
            habits.extend(FROM_ZERO.map(|slip| Habit::always(slip, &[Spot::List])));
        }
        habits
    }

    fn is_changed_by(&self, spelling: Spelling) -> bool {
        !self.written().is_empty() && self.plaintext.spelled(spelling) != self.plaintext.agreed()
    }

    #[inline]
    fn letters_left(&self, at: WorkCursor) -> usize {
        at.letters_left(self)
    }

    fn worth_left(&self, outcome: &Outcome<WorkCursor>) -> Bits {
        let at = outcome.end.cursor;
        let for_letters = letter_worth(self.rules.alphabet) * at.letters_left(self) as Bits;
        let for_decks = deck_worth(&outcome.end.deck) * at.decks_left(self) as Bits;
        for_letters + for_decks
    }

    fn next_deck(&self, at: WorkCursor, player: &Player) -> Option<Sighting> {
        next_placed_deck(self, at, player).or_else(|| next_unplaced_deck(self, at, player))
    }
}

fn placed_at(round: Round, spot: Spot, slips: &[Slip]) -> impl Iterator<Item = PlacedSlip> {
    slips.iter().map(move |&slip| PlacedSlip::new(round, spot, slip))
}

/// The earliest deck still to be met of those that were noted in a round or after a number of letters.
fn next_placed_deck(work: &Work, at: WorkCursor, player: &Player) -> Option<Sighting> {
    let by_round = at.next_round_deck(work).map(|noted| Sighting {
        moment: noted.step.map_or(Moment::End, Moment::After),
        ..Sighting::at_end_of(noted.round, noted.deck)
    });
    let by_letters = at.next_letter_deck(work).map(|noted| Sighting {
        deck: noted.deck,
        // A key number that is used twice saves a round.
        rounds: Round::message(noted.letters.saturating_sub(1))..=player.last_round_for(noted.letters),
        likely_rounds: likely_rounds(noted.letters, &noted.deck),
        moment: Moment::Unknown,
    });
    by_round
        .into_iter()
        .chain(by_letters)
        .min_by_key(|sighting| *sighting.rounds.start())
}

/// The next deck still to be met of those at no stated place. The deck in hand comes last.
fn next_unplaced_deck(work: &Work, at: WorkCursor, player: &Player) -> Option<Sighting> {
    let deck_now = if at.has_met_deck_now { None } else { work.deck_now };
    let deck = at.next_other_deck(work).copied().or(deck_now)?;
    Some(Sighting {
        deck,
        rounds: Round::LAYOUT..=player.last_round_for(work.horizon()),
        likely_rounds: likely_rounds(work.reach(), &deck),
        moment: Moment::Unknown,
    })
}

/// The rounds in which so many letters are most likely done: with no jokers, or up to twice their usual share.
fn likely_rounds(letters: usize, deck: &Deck) -> RangeInclusive<Round> {
    const JOKERS: usize = 2;
    let twice_the_usual = (2 * JOKERS * letters).div_ceil(deck.len());
    let one_to_spare = usize::from(letters > 0);
    Round::message(letters)..=Round::message(letters + twice_the_usual + one_to_spare)
}
