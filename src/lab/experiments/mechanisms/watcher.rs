//! Measuring the classes on real keystreams.

use super::mechanism::{Mechanism, OutputReading};
use crate::kernel::Glimpse;
use crate::lab::letters::letter_of_card;
use crate::lab::tally::Tally;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum MechanismsKey {
    /// Of the pairs at its distance, those in the class.
    Frequency(Mechanism),
    /// Of the pairs in the class, those that match.
    Matches(Mechanism),
    /// Its matches beyond chance, out of all the pairs at its distance.
    Excess(Mechanism),
    /// Of all the pairs at this distance, those that match.
    AllMatches(usize),
}

/// Follows one deck from round to round.
#[derive(Clone, Copy, Default)]
pub struct MechanismWatcher {
    /// The last four rounds and the last four letters, the latest last.
    readings: [OutputReading; 4],
    letters: [u8; 4],
    letters_seen: u64,
    /// How many rounds running have given a letter.
    run: usize,
    by_class: [ClassCount; Mechanism::ALL.len()],
}

#[derive(Clone, Copy, Default)]
struct ClassCount {
    pairs: u32,
    matches: u32,
}

impl MechanismWatcher {
    #[inline]
    pub fn see(&mut self, glimpse: &Glimpse, lane: usize) {
        let reading = OutputReading {
            top: glimpse.top[lane],
            bottom: glimpse.bottom[lane],
            output: glimpse.output[lane],
        };
        self.readings = [self.readings[1], self.readings[2], self.readings[3], reading];
        let Some(letter) = letter_of_card(reading.output) else {
            self.run = 0;
            return;
        };
        self.letters = [self.letters[1], self.letters[2], self.letters[3], letter];
        self.letters_seen += 1;
        self.run += 1;
        // The new letter ends a pair with the letter before it, and another with the letter three before it. A pair
        // is classed by its readings only if the run reaches back to its first letter, with no joker output between.
        if self.letters_seen > 1 {
            let class = if self.run > 1 {
                Mechanism::of_neighbours(self.readings[2], reading)
            } else {
                Mechanism::JokerBetween
            };
            self.add_pair(class, self.letters[2] == letter);
        }
        if self.letters_seen > 3 {
            let class = if self.run > 3 {
                Mechanism::of_three_apart(&self.readings)
            } else {
                Mechanism::AllElse
            };
            self.add_pair(class, self.letters[0] == letter);
        }
    }

    fn add_pair(&mut self, class: Mechanism, is_match: bool) {
        let count = &mut self.by_class[class as usize];
        count.pairs += 1;
        count.matches += u32::from(is_match);
    }

    /// The deck is one sample of each figure.
    pub fn add_to(&self, tally: &mut Tally<MechanismsKey>) {
        for distance in Mechanism::DISTANCES {
            let mut all = ClassCount::default();
            for class in Mechanism::at_distance(distance) {
                all.pairs += self.by_class[class as usize].pairs;
                all.matches += self.by_class[class as usize].matches;
            }
            tally.add(MechanismsKey::AllMatches(distance), all.matches, all.pairs);
            for class in Mechanism::at_distance(distance) {
                let ClassCount { pairs, matches } = self.by_class[class as usize];
                // Both sides of the ratio are multiplied by 26, so that they are whole numbers.
                let scaled_excess = 26 * i64::from(matches) - i64::from(pairs);
                tally.add(MechanismsKey::Excess(class), scaled_excess, 26 * all.pairs);
                tally.add(MechanismsKey::Frequency(class), pairs, all.pairs);
                tally.add(MechanismsKey::Matches(class), matches, pairs);
            }
        }
        tally.letters += self.letters_seen;
    }
}
