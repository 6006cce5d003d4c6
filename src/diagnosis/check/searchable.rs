//! What the search is told about the user's work.

use std::ops::RangeInclusive;

use super::evidence::{Cursor, deck_worth, next};
use crate::cipher::{Deck, Round};
use crate::diagnosis::manner::Manner;
use crate::diagnosis::problem::Outcome;
use crate::diagnosis::search::{Breadth, Moment, Searchable, Sighting, Tuning};
use crate::diagnosis::story::PlacedSlip;
use crate::slips::{BIT, Bits, Habit, LETTER, Slip, Spot};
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

impl Searchable for Work {
    const TUNING: Tuning = Tuning {
        is_exact: true,
        // The first is enough to try every single slip.
        breadths: &[
            Breadth { reach: 5 * BIT, parents: 8, width: 200_000 },
            Breadth { reach: 18 * BIT, parents: 160, width: 200_000 },
            Breadth { reach: 27 * BIT, parents: 600, width: 200_000 },
        ],
        lost: 45 * BIT,
        most_slips: 20,
        // A wrong letter rules a guess out at once, so none is given up for being slow.
        pace: 0,
        slack: 0,
        hasty_slack: 0,
        near: 10,
        least_worth: 0,
        margin: 3 * BIT,
        huddle_margin: 16 * BIT,
    };

    fn slips(&self, round: Round) -> Vec<PlacedSlip> {
        let has_letters = !self.written().is_empty();
        let mut groups = vec![(Spot::Output, Slip::of_output()), (Spot::Key, [&Slip::KEY[..], &OUT_OF_STEP].concat())];
        if self.has_outputs() {
            groups.push((Spot::Key, vec![Slip::WrongKey]));
        }
        if has_letters {
            groups.push((Spot::Writing, [&Slip::ARITHMETIC[..], &OF_COPYING].concat()));
        }
        // With both written down, a slip can be in one and not in the other.
        if has_letters && self.has_outputs() {
            groups.push((Spot::Writing, OUT_OF_STEP.into()));
            groups.push((Spot::List, [&[Slip::WrongKey][..], &OUT_OF_STEP].concat()));
        }
        let mut placed = Vec::new();
        for (spot, slips) in groups {
            placed.extend(slips.into_iter().map(|slip| PlacedSlip::new(round, spot, slip)));
        }
        placed
    }

    fn habits(&self) -> Vec<Habit> {
        let mut habits = Vec::new();
        if !self.written().is_empty() {
            habits.extend(Slip::ARITHMETIC.map(|slip| Habit::always(slip, &[Spot::Writing])));
        }
        if self.has_outputs() {
            habits.extend(
                [Slip::KeyLetterFromZero, Slip::KeyNumberFromZero].map(|slip| Habit::always(slip, &[Spot::List])),
            );
        }
        habits
    }

    fn is_changed_by(&self, spelling: Spelling) -> bool {
        !self.written().is_empty() && self.plaintext.spelled(spelling) != self.plaintext.agreed()
    }

    #[inline]
    fn letters_left(&self, at: Cursor) -> usize {
        Work::letters_left(self, at)
    }

    fn worth_left(&self, outcome: &Outcome<Cursor>) -> Bits {
        let at = outcome.end.cursor;
        LETTER * Work::letters_left(self, at) as Bits + deck_worth(&outcome.end.deck) * self.decks_left(at) as Bits
    }

    fn next_deck(&self, at: Cursor, manner: &Manner) -> Option<Sighting> {
        let by_round = next(&self.round_decks, at.round_decks).map(|noted| Sighting {
            moment: noted.step.map_or(Moment::End, Moment::After),
            ..Sighting::at_end_of(noted.round, noted.deck)
        });
        let by_letters = next(&self.letter_decks, at.letter_decks).map(|noted| Sighting {
            deck: noted.deck,
            // A key number that is used twice saves a round.
            rounds: Round::message(noted.letters.saturating_sub(1))..=manner.last_round_for(noted.letters),
            likely_rounds: likely_rounds(noted.letters, &noted.deck),
            moment: Moment::Unknown,
        });
        let placed = by_round
            .into_iter()
            .chain(by_letters)
            .min_by_key(|sighting| *sighting.rounds.start());

        let deck_now = self.deck_now.filter(|_| !at.has_met_deck_now);
        let unplaced = next(&self.other_decks, at.other_decks)
            .copied()
            .or(deck_now)
            .map(|deck| Sighting {
                deck,
                rounds: Round::LAYOUT..=manner.last_round_for(self.horizon()),
                likely_rounds: likely_rounds(self.reach(), &deck),
                moment: Moment::Unknown,
            });
        placed.or(unplaced)
    }
}

/// The rounds in which so many letters are most likely done: with no jokers, or up to twice their usual share.
fn likely_rounds(letters: usize, deck: &Deck) -> RangeInclusive<Round> {
    Round::message(letters)..=Round::message(letters + (4 * letters).div_ceil(deck.len()) + letters.min(1))
}
